"""Recognising a Mapsforge file by its first bytes."""

FORMAT = "mapsforge"
TITLES = {FORMAT: "Mapsforge map"}
EXTENSIONS = frozenset({".map"})

_MAGIC = b"mapsforge binary OSM"
_SHORTEST_TELLING_START = 4


def identify(head: bytes, size: int) -> str | None:
    cut_short = size >= _SHORTEST_TELLING_START and _MAGIC.startswith(head)
    return FORMAT if cut_short or head.startswith(_MAGIC) else None
