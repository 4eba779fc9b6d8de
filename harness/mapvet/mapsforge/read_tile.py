"""Read one tile through the generated parser, a record at a time."""

import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain
from typing import NamedTuple, Protocol, TypeVar

from kaitaistruct import KaitaiStream, ValidationFailedError, ValidationLessThanError

from mapvet.core.errors import DamageError, Position
from mapvet.core.parsing import optional, stream_of
from mapvet.core.text import counted, printable
from mapvet.mapsforge.read_grid import MAX_LAT, MAX_LON, MICRO, Box, is_on_globe
from mapvet.mapsforge.read_header import Interval, category_of, parse_partly
from mapvet_formats.layouts import mapsforge_tile as layout
from mapvet_formats.layouts.mapsforge_tag_table import WILDCARDS_TEXT
from mapvet_formats.mapsforge_string import MapsforgeString
from mapvet_formats.mapsforge_tag_table import MapsforgeTagTable
from mapvet_formats.mapsforge_tile import MapsforgeTile
from mapvet_formats.mapsforge_vbe_u import MapsforgeVbeU

_TILE_SIGNATURE = rb"###TileStart(0|[1-9]\d*),(0|[1-9]\d*)###[ \0]*"
_POI_SIGNATURE = rb"\*\*\*POIStart(-?\d+)\*\*\*[ \0]*"
_WAY_SIGNATURE = rb"---WayStart(-?\d+)---[ \0]*"
_BEFORE_LANGUAGE = "\r"
_AFTER_LANGUAGE = "\b"
_MAX_COUNT = 32_767
_MERIDIAN_SNAP = 1_000
_LONGEST_GLANCE = 100_000
_LONGEST_LABEL = 80
ZOOM_TABLE = "the zoom table"

Made = TypeVar("Made")
Ring = list[int]
"""Longitude, latitude, longitude, ... in microdegrees."""
_Signed = MapsforgeTile.TileHeader | MapsforgeTile.Poi | MapsforgeTile.Way
CleanPage = tuple["array[int]", "array[int]", "array[int]", bytes, int]
KernelScan = tuple[
    tuple[int, ...],
    list[tuple[int, int, int, int]],
    list[Sequence[int]],
    tuple[int, bool, dict[int, int]],
]


class KernelReader(Protocol):
    def scan(self, data: bytes, *columns: bytes) -> KernelScan: ...
    def features(
        self,
        data: bytes,
        number: int,
        picks: Sequence[int] | None,
        make: Callable[..., Made],
        *decoders: object,
    ) -> list[Made] | None: ...
    def summary(
        self, data: bytes, number: int, *tags: object
    ) -> tuple[Sequence[int], dict[str, int], int, int] | None: ...


class Kernel(Protocol):
    """What tile_kernel.pyx offers and describes."""

    def read_page(self, data: bytes, *numbers: int) -> CleanPage | None: ...
    def digest_water(self, flags: bytes, kind: str, *grid: int | bytes) -> Sequence[int]: ...
    def Reader(self, *context: bytes | int) -> KernelReader: ...
    def TagTable(self, facts: bytes, *digesters: Callable[..., int]) -> object: ...


# The message of each completes a sentence about the record that was being read.
class SignatureError(DamageError): ...


class WrongTileError(DamageError): ...


class TileHeaderError(DamageError): ...


class PoiSectionError(DamageError): ...


class WaySectionError(DamageError): ...


class WaySizeError(DamageError): ...


class LongNumberError(DamageError): ...


class TagIdError(DamageError): ...


class BlockCountError(DamageError): ...


class NodeCountError(DamageError): ...


class CoordinateError(DamageError): ...


class TextError(DamageError): ...


class Place(NamedTuple):
    """A point between two records of a tile, from which reading can go on."""

    offset: int = 0
    pois_before: int = 0
    ways_before: int = 0


class Record(NamedTuple):
    """A POI or a way."""

    fields: MapsforgeTile.Poi | MapsforgeTile.WayBody
    blocks: list[list[Ring]]
    box: Box
    strings: list[MapsforgeString]
    label: tuple[int, int] | None
    osm_id: int | None = None


class Glance(NamedTuple):
    """What a user would know an object by, as far as it can be read."""

    label: str | None = None
    """Its name and its first tag."""
    position: Position | None = None


def tile_context(interval: Interval) -> tuple[bytes | int, ...]:
    """Gather all that decides what the bytes of its tiles mean, as the kernel's Reader takes it."""
    header, grid = interval.header, interval.grid
    roles = (bytes(len(header.fields.poi_tags.tags)), header.way_roles)
    wildcards = ([tag.text.wildcard_code for tag in x.tags] for x in header.tag_tables.values())
    return (
        *(bytes(chain(*zip(*table, strict=True))) for table in zip(wildcards, roles, strict=True)),
        header.fields.version,
        interval.has_signatures,
        interval.base_zoom,
        interval.min_zoom,
        interval.max_zoom,
        *header.box,
        grid.left,
        grid.top,
        *map(bytes, grid.sub_edges),
    )


def decode_axis(origin: int, stored: list[int], double_delta: bool) -> list[int]:
    first, *rest = stored
    return list(accumulate(accumulate(rest) if double_delta else rest, initial=origin + first))


def utf8_fault(data: bytes) -> str | None:
    """Say why `data` is not UTF-8, if it is not, as the end of a sentence."""
    try:
        data.decode()
    except UnicodeDecodeError as fault:
        shown = data[max(0, fault.start - 30) : fault.end + 30].decode(errors="replace")
        return f"is not UTF-8: {shown!r} has the byte 0x{data[fault.start]:02x} out of place"
    return None


class TileReader:
    """Raises DamageError at the first fault; `place` and `subject` then say where."""

    def __init__(
        self, interval: Interval, number: int, data: bytes, table: MapsforgeTagTable | None = None
    ) -> None:
        """`table` replaces the header's POI tags."""
        fields = interval.header.fields
        self.interval = interval
        self.data = data
        self.number = number
        self.box = interval.grid.box(number)
        self._poi_tags = table or fields.poi_tags
        self._way_tags = fields.way_tags
        self.place = Place()
        self.subject: str | None = None

    def read_header(self) -> None:
        interval, stream, size = self.interval, stream_of(self.data), len(self.data)
        header, failure = parse_partly(
            MapsforgeTile.TileHeader, interval.has_signatures, interval.num_levels, stream
        )
        signed = _signed_numbers(header, _TILE_SIGNATURE)
        if signed and signed != interval.grid.position(self.number):
            raise WrongTileError(f"is signed as {interval.base_zoom}/{signed[0]}/{signed[1]}")
        if failure:
            raise _cause(failure, self._poi_tags) or TileHeaderError(
                f"ends inside its zoom table, after {counted(size, 'byte')}"
            )
        self._ofs_pois = stream.pos()
        self.ofs_ways = self._ofs_pois + header.len_poi_section.value
        if self.ofs_ways > size:
            predicate = f"has its first way at byte {self.ofs_ways:,} of its {size:,}"
            raise TileHeaderError(predicate, actual=self.ofs_ways)
        self.pois_by_level = [row.num_pois.value for row in header.zoom_rows]
        self.ways_by_level = [row.num_ways.value for row in header.zoom_rows]
        self.num_pois, self.num_ways = sum(self.pois_by_level), sum(self.ways_by_level)

    def records(self, resume: Place = Place()) -> Iterator[Record]:  # noqa: B008 - immutable
        """Read the POIs and then the ways, after `read_header`."""
        section = self.data[: self.ofs_ways]
        stream = stream_of(section, min(max(resume.offset, self._ofs_pois), self.ofs_ways))
        for number in range(resume.pois_before, self.num_pois + 1):
            self.place = Place(stream.pos(), number, 0)
            if self._has_next(stream, "POI", number, self.num_pois):
                yield self._poi(stream)
        stream = stream_of(self.data, max(resume.offset, self.ofs_ways))
        for number in range(resume.ways_before, self.num_ways + 1):
            self.place = Place(stream.pos(), self.num_pois, number)
            if self._has_next(stream, "way", number, self.num_ways):
                yield self._way(stream)

    def glance(self, offset: int) -> Glance:
        """Look at the record at `offset`, after `read_header`. It may be damaged."""
        start = offset + layout.POI_SIGNATURE_SIZE * self.interval.has_signatures
        stream = stream_of(self.data[start : start + _LONGEST_GLANCE])
        fields: MapsforgeTile.Poi | MapsforgeTile.WayBody
        if offset < self.ofs_ways:
            fields = poi = parse_partly(MapsforgeTile.Poi, False, self._poi_tags, stream)[0]
            node = optional(lambda: poi.position, None)
        else:
            parse_partly(MapsforgeVbeU, stream)
            fields = way = parse_partly(MapsforgeTile.WayBody, self._way_tags, stream)[0]
            rings = (ring for block in optional(lambda: way.blocks, []) for ring in block.rings)
            node = next((node for ring in rings for node in ring.nodes), None)
        if node is None:
            return Glance(_label(fields))
        lon, lat = self.box.west + node.lon.value, self.box.north + node.lat.value
        return Glance(_label(fields), (lon / MICRO, lat / MICRO) if is_on_globe(lon, lat) else None)

    def _has_next(self, stream: KaitaiStream, noun: str, done: int, total: int) -> bool:
        left = stream.size() - stream.pos()
        if (done < total) == (left > 0):
            self.subject = f"{noun} {done + 1:,} of {total:,}"
            return done < total
        self.subject = ZOOM_TABLE
        is_poi = noun == "POI"
        limit = "the first way" if is_poi else "the end of the tile"
        found = (
            f"they end {counted(left, 'byte')} before {limit}"
            if left
            else f"{limit} comes after {done:,}"
        )
        kind = PoiSectionError if is_poi else WaySectionError
        raise kind(f"counts {counted(total, noun)}, but {found}")

    def _poi(self, stream: KaitaiStream) -> Record:
        poi, failure = parse_partly(
            MapsforgeTile.Poi, self.interval.has_signatures, self._poi_tags, stream
        )
        osm_id = _signed_numbers(poi, _POI_SIGNATURE)
        if failure:
            raise _cause(failure, self._poi_tags) or PoiSectionError("runs into the first way")
        strings = _strings(poi)
        lon, lat = self.box.west + poi.position.lon.value, self.box.north + poi.position.lat.value
        _require_on_globe("lies at", lon, lat)
        return Record(poi, [[[lon, lat]]], Box(lon, lat, lon, lat), strings, None, *osm_id)

    def _way(self, stream: KaitaiStream) -> Record:
        way, failure = parse_partly(
            MapsforgeTile.Way, self.interval.has_signatures, self._way_tags, stream
        )
        osm_id = _signed_numbers(way, _WAY_SIGNATURE)
        if failure:
            raise _cause(failure, self._way_tags) or self._way_overrun(way)
        body, size = way.body, way.len_body.value
        _require_counts(body)
        if (used := body._io.pos()) != size:
            predicate = f"gives its size as {size:,} bytes, but its content takes {used:,}"
            raise WaySizeError(predicate, expected=used, actual=size)
        strings = _strings(body)
        blocks = [[self._ring(ring, body) for ring in block.rings] for block in body.blocks]
        box, label = _box_of([ring for block in blocks for ring in block]), None
        if body.has_label_position:
            (lon, lat), offset = blocks[0][0][:2], body.label_position
            label = lon + offset.lon.value, lat + offset.lat.value
            _require_on_globe("has its label at", *label)
        return Record(body, blocks, box, strings, label, *osm_id)

    def _way_overrun(self, way: MapsforgeTile.Way) -> DamageError:
        if optional(lambda: way.len_body, None) is None:
            return WaySectionError("runs out of the tile")
        size = way.len_body.value
        left = len(self.data) - self.place.offset - way.len_body.width
        left -= len(optional(lambda: way.signature, b""))
        found = f"the tile has only {left:,} left" if size > left else "its content needs more"
        predicate = f"gives its size as {counted(size, 'byte')}, but {found}"
        return WaySizeError(predicate, actual=size)

    def _ring(self, ring: MapsforgeTile.Ring, body: MapsforgeTile.WayBody) -> Ring:
        nodes, double = ring.nodes, body.is_double_delta
        flat = [0] * (2 * len(nodes))
        flat[::2] = decode_axis(self.box.west, [node.lon.value for node in nodes], double)
        flat[1::2] = decode_axis(self.box.north, [node.lat.value for node in nodes], double)
        return flat


def _label(fields: MapsforgeTile.Poi | MapsforgeTile.WayBody) -> str | None:
    stored, tagging = optional(lambda: fields.name, None), optional(lambda: fields.tagging, None)
    name = stored and default_name(stored.data.decode(errors="replace"))
    tags = [tagging.table.tags[number.value] for number in tagging.tag_ids] if tagging else []
    tag = printable("=".join(category_of(tags[0]))[:_LONGEST_LABEL]) if tags else None
    if name and len(name) <= _LONGEST_LABEL and name.isprintable():
        return f"{name!r}, {tag}" if tag else repr(name)
    return tag


def _strings(fields: MapsforgeTile.Poi | MapsforgeTile.WayBody) -> list[MapsforgeString]:
    """List the strings of a record, which must be UTF-8."""
    values = fields.tagging.tag_values
    named = [
        ("tag value", each.text_value) for each in values if each.wildcard_code == WILDCARDS_TEXT
    ]
    if fields.has_name:
        named.append(("name", fields.name))
    if fields.has_house_number:
        named.append(("house number", fields.house_number))
    if isinstance(fields, MapsforgeTile.WayBody) and fields.has_reference:
        named.append(("reference", fields.reference))
    for noun, string in named:
        if fault := utf8_fault(string.data):
            raise TextError(f"has a {noun} that {fault}")
    return [string for _, string in named]


def _box_of(rings: list[Ring]) -> Box:
    """Find the extent of a way, whose nodes must be on the globe."""
    lons = [lon for ring in rings for lon in ring[::2]]
    lats = [lat for ring in rings for lat in ring[1::2]]
    box = Box(min(lons), min(lats), max(lons), max(lats))
    if max(-box.west, box.east) > MAX_LON or max(-box.south, box.north) > MAX_LAT:
        for ring in rings:
            for at in range(0, len(ring), 2):
                slack = _MERIDIAN_SNAP - 1 if at else 0
                _require_on_globe("has a node at", ring[at], ring[at + 1], slack)
    return box


def _signed_numbers(record: _Signed, pattern: bytes) -> tuple[int, ...]:
    """Read the numbers in a record's debug signature, if it has one."""
    if not record.has_signature or optional(lambda: record.signature, None) is None:
        return ()
    if match := re.fullmatch(pattern, record.signature):
        return tuple(map(int, match.groups()))
    found = record.signature.decode("latin-1").rstrip(" ")
    raise SignatureError(f"has {found!r} in place of its signature")


def _cause(failure: Exception, table: MapsforgeTagTable) -> DamageError | None:
    """Say what a failed `valid` of the spec means; None if the bytes ran out instead."""
    if not isinstance(failure, ValidationFailedError):
        return None
    if isinstance(failure, ValidationLessThanError):
        tag = table.num_tags - 1 + failure.min
        predicate = f"has tag id {tag:,}, but the header lists {counted(table.num_tags, 'tag')}"
        return TagIdError(predicate, actual=tag)
    return LongNumberError("has a number of more than 31 bits")


def _require_counts(body: MapsforgeTile.WayBody) -> None:
    if not body.blocks:
        raise BlockCountError("has 0 data blocks, but needs at least 1", actual=0)
    for block in body.blocks:
        if not 1 <= (count := len(block.rings)) <= _MAX_COUNT:
            predicate = f"has {count:,} coordinate blocks, not 1 to {_MAX_COUNT:,}"
            raise BlockCountError(predicate, actual=count)
        for ring in block.rings:
            if not 2 <= (count := len(ring.nodes)) <= _MAX_COUNT:
                predicate = f"has a line of {counted(count, 'node')}, not 2 to {_MAX_COUNT:,}"
                raise NodeCountError(predicate, actual=count)


def _require_on_globe(verb: str, lon: int, lat: int, lon_slack: int = 0) -> None:
    if abs(lat) > MAX_LAT or abs(lon) > MAX_LON + lon_slack:
        raise CoordinateError(f"{verb} latitude {lat / MICRO}, longitude {lon / MICRO}")


def is_multilingual(stored: str) -> bool:
    return _AFTER_LANGUAGE in stored


def is_well_formed(stored: str) -> bool:
    """Tell whether each translation of a multilingual name is a language code and a text."""
    first, *rest = (part.count(_AFTER_LANGUAGE) for part in stored.split(_BEFORE_LANGUAGE))
    return first <= 1 and all(count == 1 for count in rest)


def default_name(stored: str) -> str | None:
    if not is_multilingual(stored):
        return stored or None
    first = stored.partition(_BEFORE_LANGUAGE)[0]
    return None if is_multilingual(first) else first or None


def translations(stored: str) -> dict[str, str]:
    pairs = (part.split(_AFTER_LANGUAGE) for part in stored.split(_BEFORE_LANGUAGE))
    return dict(sorted((pair[0], pair[1]) for pair in pairs if len(pair) == 2))
