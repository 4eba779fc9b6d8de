"""A Mapsforge file as a `Map`."""

import hashlib
from collections.abc import Iterator
from functools import partial
from itertools import compress, count
from typing import Any, NamedTuple, NoReturn

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.core.features import Bounds, FeatureTile
from mapvet.core.findings import Log
from mapvet.core.map import Map, Part
from mapvet.core.rules import DECLARED
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.windows import ReadAheadWindow, Window
from mapvet.mapsforge.features import FeatureDecoder, MapsforgeFeature
from mapvet.mapsforge.grid import MICRO
from mapvet.mapsforge.header import Header, read_header
from mapvet.mapsforge.header_rules import check_fields, has_possible_box
from mapvet.mapsforge.index import Index, Page
from mapvet.mapsforge.intervals import Interval, read_intervals
from mapvet.mapsforge.scanning import KERNEL, LONGEST_TILE
from mapvet.mapsforge.tags import split_tag
from mapvet.mapsforge.zeros import ZeroRuns


class _Outline(NamedTuple):
    header: Header
    intervals: list[Interval]
    log: Log


class _StoredTile(NamedTuple):
    interval: Interval
    number: int
    start: int
    end: int


class MapsforgeMap(Map):
    def __init__(self, source: Source, run: Run) -> None:
        self._window = source.window
        self._tile_window = ReadAheadWindow(source.window)
        self._kernel = run.kernel(KERNEL)
        self.path = source.path
        self.format = source.format
        self.size = source.window.size

    def _refuse(self, log: Log) -> NoReturn:
        errors = [finding for finding in log.findings if finding.severity == "error"]
        worst = max(errors, key=lambda f: DECLARED[f.code].leaves_unchecked, default=None)
        cause = worst.message if worst else "the index is damaged; `mapvet check` says how"
        raise BadMapError(f"{self.path}: {cause}")

    @cached
    def _outline(self) -> _Outline:
        log = Log(self.path)
        header = read_header(self._window, log, ZeroRuns(self._window, log))
        if header is None:
            self._refuse(log)
        check_fields(header, log)
        return _Outline(header, read_intervals(header, self.size, log), log)

    @cached
    def bounds(self) -> Bounds | None:
        return self._outline.header.box.bounds

    @cached
    def levels(self) -> tuple[int, ...]:
        by_detail = sorted(self._outline.intervals, key=lambda each: -each.max_zoom)
        return tuple(dict.fromkeys(interval.base_zoom for interval in by_detail))

    def window(self, path: str, subfile: str | None) -> Window | None:
        return self._window if path == self.path else None

    def info(self) -> dict[str, Any]:
        header, intervals, _ = self._outline
        fields = header.fields
        return {
            "producer": header.text("created_by"),
            "created": header.created,
            "version": fields.version,
            **self._presentation(),
            "debug_signatures": fields.has_signatures,
            "poi_tags": fields.poi_tags.num_tags,
            "way_tags": fields.way_tags.num_tags,
            "intervals": [self._describe(interval) for interval in intervals],
        }

    def _presentation(self) -> dict[str, Any]:
        header = self._outline.header
        fields = header.fields
        start = getattr(fields, "start_position", None)
        return {
            "bounds": header.box.bounds.to_json(),
            "projection": header.text("projection"),
            "tile_pixels": fields.tile_pixels,
            "start_position": start and {"lat": start.lat / MICRO, "lon": start.lon / MICRO},
            "start_zoom": getattr(fields, "start_zoom", None),
            "languages": [code for code in (header.text("languages") or "").split(",") if code],
            "comment": header.text("comment"),
        }

    def _describe(self, interval: Interval) -> dict[str, Any]:
        has_grid = interval.has_possible_zooms and has_possible_box(interval.header)
        return {
            "base_zoom": interval.base_zoom,
            "min_zoom": interval.min_zoom,
            "max_zoom": interval.max_zoom,
            "columns": interval.grid.columns if has_grid else None,
            "rows": interval.grid.rows if has_grid else None,
            "size": interval.end - interval.start,
        }

    def settings(self) -> dict[str, Any]:
        facts = self._presentation()
        start = facts["start_position"]
        settings = facts | {
            "bounds": ", ".join(f"{side} {angle}" for side, angle in facts["bounds"].items()),
            "start_position": start and f"{start['lat']}, {start['lon']}",
            "languages": ",".join(sorted(facts["languages"])),
        }
        for interval in self._outline.intervals:
            name = f"interval {self._name(interval)}"
            settings[f"{name}: zoom"] = f"{interval.min_zoom} to {interval.max_zoom}"
            settings[f"{name}: water_tiles"] = self._water(interval)
        return settings

    def _water(self, interval: Interval) -> str:
        """How many tiles are water, and a digest of which."""
        total, digest = 0, hashlib.sha256()
        for page in self._pages(interval):
            total += page.water.count(1)
            digest.update(page.water)
        return f"{total:,} (pattern {digest.hexdigest()[:8]})" if total else "0"

    def _name(self, interval: Interval) -> str:
        """The base zoom, and the lowest level too in the odd map where two share a base."""
        bases = [other.base_zoom for other in self._outline.intervals]
        shared = bases.count(interval.base_zoom) > 1
        return f"{interval.base_zoom}" + f"@{interval.min_zoom}" * shared

    def _pages(self, interval: Interval) -> Iterator[Page]:
        log = Log(self.path)
        index = Index(interval, self._window, self._kernel) if interval.is_readable else None
        if index and index.misfit(log):
            self._refuse(log)
        if index is None or index.end > self.size:
            self._refuse(self._outline.log)
        for page in index.pages(log):
            # Damage seen ahead is reported by the next page.
            if page.is_damaged and (page.log is None or page.log.has_error):
                self._refuse(page.log or log)
            yield page

    def _stored_tiles(self, interval: Interval) -> Iterator[tuple[str, _StoredTile]]:
        name = self._name(interval)
        for page in self._pages(interval):
            _, numbers, starts, ends = page.tiles
            for number, start, end in zip(numbers, starts, ends, strict=True):
                x, y = interval.grid.position(number)
                yield f"{name}/{x}/{y}", _StoredTile(interval, number, start, end)

    def _read(self, tile: _StoredTile) -> bytes:
        if tile.end > self.size:
            self._refuse(self._outline.log)
        if tile.end - tile.start > LONGEST_TILE:
            raise TooLargeError(
                f"{self.path}: tile {tile.interval.grid.name(tile.number)} has "
                f"{tile.end - tile.start:,} bytes, above the limit of {LONGEST_TILE:,}"
            )
        return self._tile_window.read(tile.start, tile.end - tile.start)

    def _features(self, decoder: FeatureDecoder, tile: _StoredTile) -> list[MapsforgeFeature]:
        data = self._read(tile)
        try:
            return decoder.decode(tile.number, data)
        except BadMapError as fault:
            raise BadMapError(f"{self.path}: {fault}") from None

    def tiles(self) -> Iterator[FeatureTile]:
        for interval in self._outline.intervals:
            yield from self._feature_tiles(interval)

    def default_tiles(self) -> Iterator[FeatureTile]:
        return self._feature_tiles(max(self._outline.intervals, key=lambda each: each.max_zoom))

    def _feature_tiles(self, interval: Interval) -> Iterator[FeatureTile]:
        decoder = FeatureDecoder(interval, self._kernel)
        header = interval.header
        context = hashlib.sha256(
            header.data[header.offsets["poi_tags"] : header.offsets["num_intervals"]]
            + repr((interval.min_zoom, interval.max_zoom, interval.has_signatures)).encode()
        ).digest()

        def fingerprint(key: str, tile: _StoredTile) -> bytes:
            # Comparing a tile's bytes is quicker than hashing them.
            return b"".join((context, f"{key}\n".encode(), self._read(tile)))

        def features(tile: _StoredTile, level: int) -> Iterator[MapsforgeFeature]:
            return iter(self._features(decoder, tile) if level == interval.base_zoom else ())

        for key, tile in self._stored_tiles(interval):
            yield FeatureTile(
                key,
                interval.grid.box(tile.number).bounds,
                (interval.base_zoom,),
                partial(fingerprint, key, tile),
                partial(features, tile),
            )

    def parts(self) -> Iterator[Part]:
        intervals = self._outline.intervals
        yield Part("header", self._dump_header)
        yield Part("tags", self._dump_tags)
        for interval in intervals:
            yield Part(f"index/{self._name(interval)}", partial(self._dump_index, interval))
        for interval in intervals:
            decoder = FeatureDecoder(interval, self._kernel)
            for key, tile in self._stored_tiles(interval):
                yield Part(f"tile/{key}", partial(self._dump_tile, decoder, tile))

    def _dump_header(self) -> dict[str, Any]:
        facts = self.info()
        for described, interval in zip(facts["intervals"], self._outline.intervals, strict=True):
            described["offset"] = interval.start
        return facts

    def _dump_tags(self) -> dict[str, list[str]]:
        fields = self._outline.header.fields
        tables = {"pois": fields.poi_tags, "ways": fields.way_tags}
        return {
            name: ["=".join(split_tag(tag)) for tag in table.tags] for name, table in tables.items()
        }

    def _dump_index(self, interval: Interval) -> Iterator[dict[str, Any]]:
        """The entries of tiles that hold data or are water."""
        for page in self._pages(interval):
            _, numbers, starts, ends = page.tiles
            rows = {
                number: {"offset": start, "size": end - start, "water": False}
                for number, start, end in zip(numbers, starts, ends, strict=True)
            }
            for number in compress(count(page.first_number), page.water):
                rows[number] = rows.get(number, {"size": 0}) | {"water": True}
            for number in sorted(rows):
                yield {"tile": interval.grid.name(number)} | rows[number]

    def _dump_tile(self, decoder: FeatureDecoder, tile: _StoredTile) -> dict[str, Any]:
        features = self._features(decoder, tile)
        return {
            "pois": (_dump_feature(each) for each in features if each.kind == "point"),
            "ways": (_dump_feature(each) for each in features if each.kind != "point"),
        }


def _dump_feature(feature: MapsforgeFeature) -> dict[str, Any]:
    facts = {key: value for key, value in feature.properties.items() if value not in (None, {})}
    if feature.osm_id is not None:
        facts["osm_id"] = feature.osm_id
    if feature.kind == "point":
        return facts | {"coordinates": feature.coordinates[0][0]}
    return facts | {
        "block": feature.block,
        "sub_tiles": feature.sub_tiles,
        "double_delta": feature.is_double_delta,
        "coordinates": feature.coordinates,
    }
