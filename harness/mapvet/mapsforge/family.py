"""Mapsforge as a registered family."""

from typing import TYPE_CHECKING

from mapvet.core.run import Run
from mapvet.core.source import Source

if TYPE_CHECKING:
    from mapvet.core.map import Map


def open_maps(path: str, sources: list[Source], run: Run) -> "list[Map]":
    from mapvet.mapsforge.map import MapsforgeMap

    return [MapsforgeMap(source, run) for source in sources]
