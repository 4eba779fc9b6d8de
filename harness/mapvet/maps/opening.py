"""`mapvet.open`."""

import os
import posixpath
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from mapvet.core.errors import BadMapError, PathError
from mapvet.core.features import FeatureTile
from mapvet.core.heights import HeightGrid
from mapvet.core.ledger import Ledger
from mapvet.core.map import Map, Part
from mapvet.core.output import StrPath
from mapvet.core.run import Engine, Run
from mapvet.core.source import Source
from mapvet.core.styles import StyleSheet
from mapvet.core.unreadable import FILE_UNREADABLE
from mapvet.core.windows import Window
from mapvet.maps.discovery import Discovery
from mapvet.maps.families import by_family


class MapFolder(Map):
    """A folder or ZIP: one member for each Mapsforge file, and one for all Garmin files."""

    format = "folder"

    def __init__(self, path: str, members: list[Map]) -> None:
        self.path = path
        self.members = members
        self.size = sum(member.size for member in members)

    def _prefix(self, member: Map) -> str:
        inner = posixpath.relpath(member.path, self.path)
        return "" if inner == "." else f"{inner}/"

    def info(self) -> dict[str, Any]:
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

    def settings(self) -> dict[str, Any]:
        alone = len(self.members) == 1
        return {
            ("" if alone else self._prefix(member)) + key: value
            for member in self.members
            for key, value in member.settings().items()
        }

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


@contextmanager
def sources_at(path: str) -> Iterator[list[Source]]:
    """The map files at `path`: one or more, or else an error that says what is there."""
    with ExitStack() as cleanup:
        discovery = Discovery([path], cleanup)
        for log in (entry.log for entry in discovery.found if isinstance(entry, Ledger)):
            # Content that left out a map which could not be read would mislead.
            if not discovery.sources or (log.has_error and log.leaves_unchecked):
                if FILE_UNREADABLE.code in log.counts:
                    raise PathError(log.findings[0].message)
                raise BadMapError(f"{log.path}: {log.findings[0].message}")
        yield discovery.sources


@contextmanager
def open(path: StrPath, *, engine: Engine = "auto") -> Iterator[Map]:
    """Open a map file, or the maps in a folder or ZIP, for reading.

    Raises PathError if the path cannot be read, and BadMapError if it holds no map.
    """
    path, run = os.fspath(path), Run(engine)
    with sources_at(path) as sources:
        maps = [
            map for family, own in by_family(sources) for map in family.open_maps(path, own, run)
        ]
        yield maps[0] if sources[0].path == path else MapFolder(path, maps)
