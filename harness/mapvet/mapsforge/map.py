"""A Mapsforge file as a `Map`."""

from collections.abc import Iterator

from mapvet.core.caching import cached
from mapvet.core.entries import EntryGroup, Layer
from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.features import Bounds, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import ANY_TILE, Map, Part, Sparing, sparing
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.windows import Window
from mapvet.mapsforge import dump, model
from mapvet.mapsforge.model_water import water_groups
from mapvet.mapsforge.read import MapFile
from mapvet.mapsforge.read_header import Interval
from mapvet.mapsforge.read_summary import Summariser


class MapsforgeMap(Map):
    def __init__(self, source: Source, run: Run) -> None:
        self._source, self._run = source, run
        self.path = source.path
        self.format = source.format
        self.size = source.window.size

    @cached
    def _file(self) -> MapFile:
        try:
            return MapFile(self._source, self._run)
        except DamageError as damage:
            raise BadMapError(f"{self.path}: {damage}") from None

    @cached
    def _summariser(self) -> Summariser:
        return Summariser(self._file)

    @cached
    def bounds(self) -> Bounds | None:
        return self._file.header.box.bounds

    @cached
    def levels(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(interval.base_zoom for interval in self._by_detail()))

    def _by_detail(self) -> list[Interval]:
        return sorted(self._file.intervals, key=lambda interval: -interval.max_zoom)

    def stored_digests(self) -> dict[str, str]:
        return {"the file": model.digest_file(self._source.window)}

    def window(self, path: str, subfile: str | None) -> Window | None:
        return self._source.window if path == self.path else None

    def info(self) -> JsonObject:
        return {"provides": self._file.provides} | dump.info(self._file)

    def parts(self) -> Iterator[Part]:
        yield from dump.parts(self._file)

    def _sparing_file(self) -> Sparing:
        return self._sparing("the file", lambda: model.digest_file(self._source.window), ANY_TILE)

    def settings(self) -> JsonObject:
        with self._sparing_file():
            return model.settings(self._file)
        return {}

    def tiles(self) -> Iterator[FeatureTile]:
        with self._sparing_file():
            for interval in self._file.intervals:
                yield from self._tiles_of(interval)

    def _tiles_of(self, interval: Interval) -> Iterator[FeatureTile]:
        lose = self._losing("the file", ANY_TILE, interval.base_zoom)
        box = None if self._file.header.box_damage else self.bounds
        with sparing(self.path, lose, box) if lose else self._sparing_file():
            yield from model.feature_tiles(self._file, interval, self._summariser, lose)

    def entry_groups(self, layer: Layer) -> Iterator[EntryGroup]:
        with self._sparing_file():
            for interval in self._file.intervals if layer == "water" else ():
                with self._sparing_file():
                    yield from water_groups(self._file, interval)

    def default_tiles(self) -> Iterator[FeatureTile]:
        with self._sparing_file():
            yield from self._tiles_of(self._by_detail()[0])
