"""Reading one tile through the generated parser, a record at a time, under the rules."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any, NamedTuple

from kaitaistruct import ValidationFailedError, ValidationLessThanError

from mapvet.core.parsing import stream_of
from mapvet.core.text import counted
from mapvet.mapsforge import signatures, text
from mapvet.mapsforge import tile_rules as rules
from mapvet.mapsforge.grid import MAX_LAT, MAX_LON, MICRO, Box
from mapvet.mapsforge.intervals import Interval
from mapvet.mapsforge.oddities import Oddity
from mapvet.mapsforge.partial import parse_partly
from mapvet.mapsforge.tile_rules import Place, TileDamageError
from mapvet_formats.mapsforge_tile import MapsforgeTile

_MAX_COUNT = 32_767
_OLD_MAX_NODES = 8_192
_MAX_LAYER = 5
_MERIDIAN_SNAP = 1_000
# Edges and positions are each cut to whole microdegrees.
_POI_SLACK = 2
# Writers store a way in each tile that it comes near; how near is an option, 20 m by default.
_WAY_SLACK = 100_000
# Beyond this, the outermost row of tiles holds all up to the pole.
_LAST_ROW_EDGE = 85_051_000

Ring = list[int]
"""Longitude, latitude, longitude, ... in microdegrees."""


class Record(NamedTuple):
    """A POI or a way."""

    fields: Any
    blocks: list[list[Ring]]
    osm_id: int | None
    oddities: set[Oddity]
    label: tuple[int, int] | None = None


def decode_axis(origin: int, stored: list[int], double_delta: bool) -> list[int]:
    first, *rest = stored
    return list(accumulate(accumulate(rest) if double_delta else rest, initial=origin + first))


class TileReader:
    """Raises TileDamageError at the first fault; `place` and `subject` then say where."""

    def __init__(self, interval: Interval, number: int, data: bytes, poi_tags: Any = None) -> None:
        fields = interval.header.fields
        self._interval = interval
        self._number = number
        self._data = data
        self._box: Box = interval.grid.box(number)
        self._poi_tags = poi_tags or fields.poi_tags
        self._way_tags = fields.way_tags
        self.place = Place()
        self.subject: str | None = None

    def read_header(self) -> None:
        stream = stream_of(self._data)
        interval = self._interval
        header, failure = parse_partly(
            MapsforgeTile.TileHeader, interval.has_signatures, interval.num_levels, stream
        )
        if match := _match_signature(header, signatures.TILE_SIGNATURE):
            x, y = int(match[1]), int(match[2])
            if (x, y) != interval.grid.position(self._number):
                raise TileDamageError(
                    signatures.MAPSFORGE_SIGNATURE_WRONG_TILE,
                    f"is signed as {interval.base_zoom}/{x}/{y}",
                )
        rule, size = rules.MAPSFORGE_TILE_HEADER_MALFORMED, len(self._data)
        if failure:
            raise _cause(failure) or TileDamageError(
                rule, f"ends inside its zoom table, after {counted(size, 'byte')}"
            )
        self._ofs_pois = stream.pos()
        self.ofs_ways = self._ofs_pois + header.len_poi_section.value
        if self.ofs_ways > size:
            predicate = f"has its first way at byte {self.ofs_ways:,} of its {size:,}"
            raise TileDamageError(rule, predicate, actual=self.ofs_ways)
        self.pois_by_level = [row.num_pois.value for row in header.zoom_rows]
        self.ways_by_level = [row.num_ways.value for row in header.zoom_rows]
        self.num_pois, self.num_ways = sum(self.pois_by_level), sum(self.ways_by_level)

    def records(self, resume: Place = Place()) -> Iterator[Record]:  # noqa: B008 - immutable
        """The POIs and then the ways, after `read_header`."""
        section = self._data[: self.ofs_ways]
        stream = stream_of(section, min(max(resume.offset, self._ofs_pois), self.ofs_ways))
        for number in range(resume.pois_before, self.num_pois + 1):
            self.place = Place(stream.pos(), number, 0)
            if self._has_next(stream, "POI", number, self.num_pois):
                yield self._poi(stream)
        stream = stream_of(self._data, max(resume.offset, self.ofs_ways))
        for number in range(resume.ways_before, self.num_ways + 1):
            self.place = Place(stream.pos(), self.num_pois, number)
            if self._has_next(stream, "way", number, self.num_ways):
                yield self._way(stream)

    def _has_next(self, stream: Any, noun: str, done: int, total: int) -> bool:
        left = stream.size() - stream.pos()
        if (done < total) == (left > 0):
            self.subject = f"{noun} {done + 1:,} of {total:,}"
            return done < total
        self.subject = "the zoom table"
        is_poi = noun == "POI"
        limit = "the first way" if is_poi else "the end of the tile"
        found = (
            f"they end {counted(left, 'byte')} before {limit}"
            if left
            else f"{limit} comes after {done:,}"
        )
        raise TileDamageError(
            rules.MAPSFORGE_POI_SECTION_MISMATCH
            if is_poi
            else rules.MAPSFORGE_WAY_SECTION_MISMATCH,
            f"counts {counted(total, noun)}, but {found}",
        )

    def _poi(self, stream: Any) -> Record:
        poi, failure = parse_partly(
            MapsforgeTile.Poi, self._interval.has_signatures, self._poi_tags, stream
        )
        match = _match_signature(poi, signatures.POI_SIGNATURE)
        if failure:
            raise _cause(failure, self._poi_tags) or TileDamageError(
                rules.MAPSFORGE_POI_SECTION_MISMATCH, "runs into the first way"
            )
        oddities = self._check_attributes(poi)
        lon, lat = self._box.west + poi.position.lon.value, self._box.north + poi.position.lat.value
        _check_position("lies at", lon, lat)
        if not self._is_near(Box(lon, lat, lon, lat), _POI_SLACK):
            oddities.add(Oddity.OUTSIDE_TILE)
        return Record(poi, [[[lon, lat]]], int(match[1]) if match else None, oddities)

    def _way(self, stream: Any) -> Record:
        way, failure = parse_partly(
            MapsforgeTile.Way, self._interval.has_signatures, self._way_tags, stream
        )
        match = _match_signature(way, signatures.WAY_SIGNATURE)
        if failure:
            raise _cause(failure, self._way_tags) or self._way_overrun(way)
        body, size = way.body, way.len_body.value
        _check_counts(body)
        if (used := body._io.pos()) != size:
            predicate = f"gives its size as {size:,} bytes, but its content takes {used:,}"
            raise TileDamageError(rules.MAPSFORGE_WAY_SIZE_WRONG, predicate, used, size)
        oddities = self._check_attributes(body)
        blocks = [[self._ring(ring, body) for ring in block.rings] for block in body.blocks]
        oddities |= self._check_geometry(blocks)
        label = None
        if body.has_label_position:
            (lon, lat), offset = blocks[0][0][:2], body.label_position
            label = lon + offset.lon.value, lat + offset.lat.value
            _check_position("has its label at", *label)
        return Record(body, blocks, int(match[1]) if match else None, oddities, label)

    def _way_overrun(self, way: Any) -> TileDamageError:
        if not hasattr(way, "len_body"):
            return TileDamageError(rules.MAPSFORGE_WAY_SECTION_MISMATCH, "runs out of the tile")
        size = way.len_body.value
        left = len(self._data) - self.place.offset - way.len_body.width
        left -= len(getattr(way, "signature", b""))
        found = f"the tile has only {left:,} left" if size > left else "its content needs more"
        predicate = f"gives its size as {counted(size, 'byte')}, but {found}"
        return TileDamageError(rules.MAPSFORGE_WAY_SIZE_WRONG, predicate, actual=size)

    def _ring(self, ring: Any, body: Any) -> Ring:
        nodes, double = ring.nodes, body.is_double_delta
        flat = [0] * (2 * len(nodes))
        flat[::2] = decode_axis(self._box.west, [node.lon.value for node in nodes], double)
        flat[1::2] = decode_axis(self._box.north, [node.lat.value for node in nodes], double)
        return flat

    def _check_attributes(self, fields: Any) -> set[Oddity]:
        oddities = set()
        if fields.tagging.layer > _MAX_LAYER:
            oddities.add(Oddity.HIGH_LAYER)
        if fields.reserved:
            oddities.add(Oddity.RESERVED_FLAG)
        strings = [(value, "text_value", "tag value") for value in fields.tagging.tag_values]
        strings += [(fields, name, name) for name in ("name", "house_number", "reference")]
        for owner, name, words in strings:
            if string := getattr(owner, name, None):
                if fault := text.utf8_fault(string.data):
                    predicate = f"has a {words.replace('_', ' ')} that {fault}"
                    raise TileDamageError(text.MAPSFORGE_TEXT_NOT_UTF8, predicate)
                if not string.data:
                    oddities.add(Oddity.EMPTY_TEXT)
        if fields.has_name and text.is_multilingual(fields.name.value):
            if self._interval.header.fields.version < 4:
                oddities.add(Oddity.MULTILINGUAL_TOO_EARLY)
            if not text.is_well_formed(fields.name.value):
                oddities.add(Oddity.MALFORMED_NAME)
        return oddities

    def _check_geometry(self, blocks: list[list[Ring]]) -> set[Oddity]:
        oddities = set()
        rings = [ring for block in blocks for ring in block]
        lons = [lon for ring in rings for lon in ring[::2]]
        lats = [lat for ring in rings for lat in ring[1::2]]
        box = Box(min(lons), min(lats), max(lons), max(lats))
        if max(-box.west, box.east) > MAX_LON or max(-box.south, box.north) > MAX_LAT:
            for ring in rings:
                for at in range(0, len(ring), 2):
                    slack = _MERIDIAN_SNAP - 1 if at else 0
                    _check_position("has a node at", ring[at], ring[at + 1], slack)
            oddities.add(Oddity.PAST_MERIDIAN)
        if not self._is_near(box, _WAY_SLACK):
            oddities.add(Oddity.OUTSIDE_TILE)
        if any(len(ring) > 2 * _OLD_MAX_NODES for ring in rings):
            oddities.add(Oddity.MANY_NODES)
        if any(ring[:2] != ring[-2:] for block in blocks if len(block) > 1 for ring in block):
            oddities.add(Oddity.OPEN_RING)
        return oddities

    def _is_near(self, box: Box, slack: int) -> bool:
        tile = self._box
        return (
            tile.west - slack <= box.east
            and box.west <= tile.east + slack
            and (tile.south - slack <= box.north or tile.south < -_LAST_ROW_EDGE)
            and (box.south <= tile.north + slack or tile.north > _LAST_ROW_EDGE)
        )


def _match_signature(record: Any, pattern: re.Pattern[bytes]) -> re.Match[bytes] | None:
    if not hasattr(record, "signature"):
        return None
    if match := pattern.fullmatch(record.signature):
        return match
    found = record.signature.decode("latin-1").rstrip(" ")
    raise TileDamageError(
        signatures.MAPSFORGE_SIGNATURE_INVALID, f"has {found!r} in place of its signature"
    )


def _cause(failure: Exception, table: Any = None) -> TileDamageError | None:
    """What a failed `valid` of the spec means; None if the bytes ran out instead."""
    if not isinstance(failure, ValidationFailedError):
        return None
    if isinstance(failure, ValidationLessThanError):
        tag = table.num_tags - 1 + failure.min
        predicate = f"has tag id {tag:,}, but the header lists {counted(table.num_tags, 'tag')}"
        return TileDamageError(rules.MAPSFORGE_TAG_ID_OUT_OF_RANGE, predicate, actual=tag)
    return TileDamageError(rules.MAPSFORGE_NUMBER_TOO_LONG, "has a number of more than 31 bits")


def _check_counts(body: Any) -> None:
    rule = rules.MAPSFORGE_BLOCK_COUNT_INVALID
    if not body.blocks:
        raise TileDamageError(rule, "has 0 data blocks, but needs at least 1", actual=0)
    for block in body.blocks:
        if not 1 <= (count := len(block.rings)) <= _MAX_COUNT:
            predicate = f"has {count:,} coordinate blocks, not 1 to {_MAX_COUNT:,}"
            raise TileDamageError(rule, predicate, actual=count)
        for ring in block.rings:
            if not 2 <= (count := len(ring.nodes)) <= _MAX_COUNT:
                predicate = f"has a line of {counted(count, 'node')}, not 2 to {_MAX_COUNT:,}"
                raise TileDamageError(rules.MAPSFORGE_NODE_COUNT_INVALID, predicate, actual=count)


def _check_position(verb: str, lon: int, lat: int, lon_slack: int = 0) -> None:
    if abs(lat) > MAX_LAT or abs(lon) > MAX_LON + lon_slack:
        predicate = f"{verb} latitude {lat / MICRO}, longitude {lon / MICRO}"
        raise TileDamageError(rules.MAPSFORGE_COORDINATE_IMPOSSIBLE, predicate)
