"""`mapvet.open`."""

import gc
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from itertools import chain, zip_longest
from typing import Self

from mapvet.core.caching import cached
from mapvet.core.entries import EntryGroup, Layer
from mapvet.core.errors import BadMapError, PathError, UsageError
from mapvet.core.features import Bounds, FeatureTile, union
from mapvet.core.heights import HeightGrid
from mapvet.core.jsonstream import JsonObject
from mapvet.core.ledger import Ledger
from mapvet.core.map import Copies, Map, Part, View
from mapvet.core.paths import inner_path
from mapvet.core.rasters import RasterImage
from mapvet.core.run import Engine, Run
from mapvet.core.source import Source
from mapvet.core.styles import StyleSheet
from mapvet.core.unreadable import FILE_UNREADABLE
from mapvet.core.windows import Window
from mapvet.maps.discovery import Discovery
from mapvet.maps.families import by_family
from mapvet.maps.inputs import Data, Input, take_inputs


class MapFolder(Map):
    """A folder or ZIP: one member for each Mapsforge file, and one for all Garmin files."""

    format = "folder"

    def __init__(self, path: str, members: list[Map], is_unpacked: bool) -> None:
        self.path = path
        self.size = sum(member.size for member in members)
        self._members = members
        self._is_unpacked = is_unpacked

    @property
    def members(self) -> list[Map]:
        if not self._members:
            raise UsageError(f"{self.path} was closed")
        return self._members

    def close(self) -> None:
        if self._is_unpacked and self._members:
            # What was unpacked goes with its last reader, which may be a feature still in use.
            # Parsed structures are readers too, and form cycles.
            self._members = []
            gc.collect()
        super().close()

    @cached
    def bounds(self) -> Bounds | None:
        areas = [member.bounds for member in self.members if member.bounds]
        return union(areas) if areas else None

    @cached
    def levels(self) -> tuple[int, ...]:
        by_rank = chain.from_iterable(zip_longest(*(member.levels for member in self.members)))
        return tuple(level for level in dict.fromkeys(by_rank) if level is not None)

    def _prefix(self, member: Map) -> str:
        inner = inner_path(member.path, self.path)
        return "" if inner == "." else f"{inner}/"

    def info(self) -> JsonObject:
        files = []
        for member in self.members:
            facts = member.info()
            head = {"path": member.path, "format": member.format, "size": member.size}
            files += facts.get("files", [head | facts])
        return {"files": files}

    def parts(self) -> Iterator[Part]:
        for member in self.members:
            for part in member.parts():
                yield Part(self._prefix(member) + part.name, part.load)

    def settings(self) -> JsonObject:
        alone = len(self.members) == 1
        return {
            ("" if alone else self._prefix(member)) + key: value
            for member in self.members
            for key, value in member.settings().items()
        }

    def stored_digests(self) -> dict[str, str]:
        digests: dict[str, str] = {}
        for member in self.members:
            name = self._prefix(member).rstrip("/")
            digests |= {name or key: digest for key, digest in member.stored_digests().items()}
        return digests

    def window(self, path: str, subfile: str | None) -> Window | None:
        return next(filter(None, (member.window(path, subfile) for member in self.members)), None)

    def tiles(self) -> Iterator[FeatureTile]:
        return (tile for member in self.members for tile in member.tiles())

    def default_tiles(self) -> Iterator[FeatureTile]:
        return (tile for member in self.members for tile in member.default_tiles())

    def style_sheets(self) -> Iterator[StyleSheet]:
        return (sheet for member in self.members for sheet in member.style_sheets())

    def height_grids(self) -> Iterator[HeightGrid]:
        return (grid for member in self.members for grid in member.height_grids())

    def raster_images(self) -> Iterator[RasterImage]:
        return (image for member in self.members for image in member.raster_images())

    def copies(self) -> Copies:
        return {name: held for member in self.members for name, held in member.copies().items()}

    def view(self, view: View) -> Self:
        def of_member(member: Map) -> Map:
            listener, prefix = view.on_damage, self._prefix(member)
            if not listener or len(self.members) == 1:
                return member.view(view)
            return member.view(
                view._replace(on_damage=lambda x: listener(x._replace(key=prefix + x.key)))
            )

        seen = super().view(view)
        seen._members = list(map(of_member, self.members))
        return seen

    def entry_groups(self, layer: Layer) -> Iterator[EntryGroup]:
        for member in self.members:
            prefix = self._prefix(member) if len(self.members) > 1 else ""
            for group in member.entry_groups(layer):
                yield replace(group, key=prefix + group.key) if prefix else group


def _discover(given: str | Data, cleanup: ExitStack) -> Discovery:
    """Find one or more map files, or else raise an error that says what is there."""
    discovery = Discovery([given], cleanup)
    for log in (entry.log for entry in discovery.found if isinstance(entry, Ledger)):
        # Content that left out a map which could not be read would mislead.
        if not discovery.sources or (log.has_error and log.leaves_unchecked):
            if FILE_UNREADABLE.code in log.counts:
                raise PathError(log.findings[0].message)
            raise BadMapError(f"{log.path}: {log.findings[0].message}")
    return discovery


@contextmanager
def sources_at(path: str) -> Iterator[list[Source]]:
    """Find the map files at `path`, for as long as the block lasts."""
    with ExitStack() as cleanup:
        yield _discover(path, cleanup).sources


def open(path: Input | Data, *, engine: Engine = "auto") -> Map:
    """Open a map file, or the maps in a folder or ZIP, for reading, with or without `with`.

    `path` may also be bytes or a seekable binary stream, which must stay open while it is read.
    Raises PathError if it cannot be read, and BadMapError if it holds no map.
    """
    return open_with(path, Run(engine))


def open_with(path: Input | Data, run: Run) -> Map:
    (given,) = take_inputs([path])
    with ExitStack() as on_failure:
        if isinstance(given, Data):
            on_failure.callback(given.restore)
        discovery = _discover(given, on_failure)
        name, sources = str(given), discovery.sources
        maps = [m for family, own in by_family(sources) for m in family.open_maps(name, own, run)]
        on_failure.pop_all()
    is_file = sources[0].path == name
    map = maps[0] if is_file else MapFolder(name, maps, discovery.unpacked is not None)
    if isinstance(given, Data):
        map._on_close = given.restore
    return map
