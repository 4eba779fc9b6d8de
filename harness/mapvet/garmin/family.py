"""The Garmin formats as a registered family."""

from mapvet.core.map import Map
from mapvet.core.run import Run
from mapvet.core.source import Source


def open_maps(path: str, sources: list[Source], run: Run) -> list[Map]:
    from mapvet.garmin.map import GarminMap

    return [GarminMap(path, sources, run)]
