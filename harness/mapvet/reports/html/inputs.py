"""The inputs of a report, opened again for their bytes, geometry and styles."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack, suppress

from mapvet.core.errors import MapvetError
from mapvet.core.map import Map, View
from mapvet.core.output import StrPath
from mapvet.core.parsing import readable
from mapvet.core.rasters import RasterImage
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.styles import StyleSheet
from mapvet.core.text import counted
from mapvet.core.windows import Window
from mapvet.maps.discovery import Discovery
from mapvet.maps.families import Family, by_family
from mapvet.reports.html.figures import Subject
from mapvet.reports.html.sampling import TileIndex

_MAPS_DRAWN = 4


class Inputs:
    """Whatever cannot be read is left out: the findings have said why."""

    def __init__(self, paths: Sequence[StrPath], cleanup: ExitStack) -> None:
        self._families = list(by_family(Discovery(paths, cleanup).sources))
        self._alone = {
            source.path: _open(family, [source])[0]
            for family, sources in self._families
            for source in sources
        }

    def window(self, path: str, subfile: str | None) -> Window | None:
        with suppress(MapvetError), readable(path):
            return self._alone[path].window(path, subfile) if path in self._alone else None
        return None

    def style_sheets(self) -> Iterator[StyleSheet]:
        for map in self._alone.values():
            with suppress(MapvetError), readable(map.path):
                yield from map.style_sheets()

    def raster_images(self) -> list[RasterImage]:
        """Those of the first map that has any."""
        images: list[RasterImage] = []
        for map in (map for group in self._families for map in _open(*group)):
            with suppress(MapvetError), readable(map.path):
                images += map.view(View(on_damage=lambda damage: None)).raster_images()
            if images:
                break
        return images

    def subjects(self, foremost: Collection[str] = ()) -> tuple[list[Subject], list[str]]:
        """What to draw, the files in `foremost` before others, and a note if some are left out."""
        groups: list[tuple[Map, list[Source]]] = []
        for family, sources in self._families:
            maps = _open(family, sources)
            # A family makes either one map of all its files, or one of each.
            groups += (
                [(maps[0], sources)]
                if len(maps) == 1
                else [(map, [source]) for map, source in zip(maps, sources, strict=True)]
            )
        groups.sort(key=lambda group: not any(source.path in foremost for source in group[1]))
        rest = counted(len(groups) - _MAPS_DRAWN, "more map")
        notes = [f"Not drawn, for lack of room: {rest}."] if len(groups) > _MAPS_DRAWN else []
        return [self._subject(*group) for group in groups[:_MAPS_DRAWN]], notes

    def _subject(self, map: Map, sources: list[Source]) -> Subject:
        index = TileIndex([map])
        first, *others = paths = [source.path for source in sources]
        title = f"{first} and {counted(len(others), 'other file')}" if others else first
        return Subject(title, frozenset(paths), index)


def _open(family: Family, sources: list[Source]) -> list[Map]:
    path = sources[0].path if len(sources) == 1 else sources[0].folder
    return family.open_maps(path, sources, Run())
