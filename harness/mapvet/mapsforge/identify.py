"""Recognise a Mapsforge file by its first bytes."""

from mapvet_formats.layouts.mapsforge_map import MAGIC_CONTENTS

FORMAT = "mapsforge"
TITLES = {FORMAT: "Mapsforge map"}
EXTENSIONS = frozenset({".map"})

_SHORTEST_TELLING_START = 4


def identify(head: bytes, size: int) -> str | None:
    cut_short = size >= _SHORTEST_TELLING_START and MAGIC_CONTENTS.startswith(head)
    return FORMAT if cut_short or head.startswith(MAGIC_CONTENTS) else None
