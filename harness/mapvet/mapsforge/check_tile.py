"""Sort tiles into clean and damaged, by the kernel or by the generated parser, and say why."""

from array import array
from collections import Counter, deque
from collections.abc import Iterator
from copy import copy
from enum import Enum
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault, Tally
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import Rule
from mapvet.mapsforge import read_tile, rules
from mapvet.mapsforge.check_header import FIRST_VERSION_WITH_WILDCARDS
from mapvet.mapsforge.read_grid import MAX_LON, Box
from mapvet.mapsforge.read_header import MAX_ZOOM, Interval
from mapvet.mapsforge.read_index import Tiles
from mapvet.mapsforge.read_tile import Kernel, KernelReader, Place, Record, TileReader
from mapvet_formats.layouts import mapsforge_tile as layout
from mapvet_formats.mapsforge_tag_table import MapsforgeTagTable
from mapvet_formats.mapsforge_tile import MapsforgeTile
from mapvet_formats.mapsforge_vbe_u import MapsforgeVbeU

STATS = ("pois", "ways", "way_blocks", "way_nodes")
READER_MAX_BYTES = 10_000_000
"""The largest tile that the Mapsforge reader takes by default."""
_OLD_MAX_BYTES = 2_500_000
_OLD_MAX_OBJECTS = 65_536
_OLD_MAX_NODES = 8_192
_MAX_LAYER = 5
# Edges and positions are each cut to whole microdegrees.
_POI_SLACK = 2
# Writers store a way in each tile that it comes near; how near is an option, 20 m by default.
_WAY_SLACK = 100_000
# Beyond this, the outermost row of tiles holds all up to the pole.
_LAST_ROW_EDGE = 85_051_000
_TAG_COUNT_WRAP = 1 << layout.TAG_LIST_NUM_TAGS_BITS
# POIs have no size, so one that is misread may only show some POIs later.
_POIS_IN_DOUBT = 4
_POIS_AS_PROOF = 8

_RULE_OF: dict[type[DamageError], Rule] = {
    read_tile.SignatureError: rules.MAPSFORGE_SIGNATURE_INVALID,
    read_tile.WrongTileError: rules.MAPSFORGE_SIGNATURE_WRONG_TILE,
    read_tile.TileHeaderError: rules.MAPSFORGE_TILE_HEADER_MALFORMED,
    read_tile.PoiSectionError: rules.MAPSFORGE_POI_SECTION_MISMATCH,
    read_tile.WaySectionError: rules.MAPSFORGE_WAY_SECTION_MISMATCH,
    read_tile.WaySizeError: rules.MAPSFORGE_WAY_SIZE_WRONG,
    read_tile.LongNumberError: rules.MAPSFORGE_NUMBER_TOO_LONG,
    read_tile.TagIdError: rules.MAPSFORGE_TAG_ID_OUT_OF_RANGE,
    read_tile.BlockCountError: rules.MAPSFORGE_BLOCK_COUNT_INVALID,
    read_tile.NodeCountError: rules.MAPSFORGE_NODE_COUNT_INVALID,
    read_tile.CoordinateError: rules.MAPSFORGE_COORDINATE_IMPOSSIBLE,
    read_tile.TextError: rules.MAPSFORGE_TEXT_NOT_UTF8,
}


class Oddity(Enum):
    """What a clean tile may hold many times: counted, and reported once."""

    # Each text completes to "<text>: 3, the first in tile 14/1/2."
    WIDE_BYTE = (
        rules.MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE,
        "Tiles whose POIs can be read only if %b tag values have two bytes instead of one, as a "
        "bug in the map writer makes them",
    )
    EMPTY_TEXT = rules.MAPSFORGE_TEXT_EMPTY, "Objects with a string of length 0"
    MALFORMED_NAME = rules.MAPSFORGE_NAME_MALFORMED, "Names with a malformed translation"
    MULTILINGUAL_TOO_EARLY = (
        rules.MAPSFORGE_VERSION_TOO_LOW,
        "Names in several languages, which need version 4, not 3",
    )
    HIGH_LAYER = rules.MAPSFORGE_LAYER_OUT_OF_RANGE, "Objects on a layer above 5"
    RESERVED_FLAG = rules.MAPSFORGE_RESERVED_FLAG_SET, "Objects with a reserved flag set"
    OUTSIDE_TILE = rules.MAPSFORGE_OBJECT_OUTSIDE_TILE, "Objects that lie away from their tile"
    OPEN_RING = rules.MAPSFORGE_RING_OPEN, "Polygons with holes that have an open ring"
    PAST_MERIDIAN = (
        rules.MAPSFORGE_LONGITUDE_PAST_LIMIT,
        "Ways that pass longitude 180 by less than 0.001 degrees",
    )
    MANY_NODES = rules.MAPSFORGE_OLD_READER_LIMIT, "Ways with a ring of more than 8,192 nodes"
    MANY_OBJECTS = rules.MAPSFORGE_OLD_READER_LIMIT, "Tiles with more than 65,536 POIs or ways"
    MANY_BYTES = rules.MAPSFORGE_OLD_READER_LIMIT, "Tiles of more than 2,500,000 bytes"


KERNEL_ORDER = list(Oddity)


class Scan(NamedTuple):
    totals: tuple[int, ...]
    """STATS, over the clean tiles."""
    oddities: Tally[Oddity, tuple[int, int]]
    """Those of the clean tiles. An example is an offset in the batch, and a tile's number."""
    damaged: dict[int, Place]
    """The first faulty record of each such tile, by the tile's position in the batch."""


class Scanner:
    """Scans the tiles of one interval. Threads may share one."""

    def __init__(self, interval: Interval, kernel: Kernel | None) -> None:
        self._interval, self._kernel = interval, kernel

    @cached
    def context(self) -> tuple[bytes | int, ...]:
        return read_tile.tile_context(self._interval)

    @cached
    def _reader(self) -> KernelReader | None:
        return self._kernel.Reader(*self.context) if self._kernel else None

    @cached
    def _wide_tags(self) -> MapsforgeTagTable | None:
        """The POI tags with `%h` for `%b`, which is how the buggy writer stores values."""
        header = self._interval.header
        table = MapsforgeTagTable(stream_of(header.data, header.offsets["poi_tags"]))
        narrow = [tag.text for tag in table.tags if tag.text.value_data == b"%b"]
        for text in narrow:
            text.value_data = b"%h"
        return table if narrow else None

    def scan(self, tiles: Tiles, data: bytes) -> Scan:
        """Scan a batch. `data` runs from the start of its first tile to the end of the last."""
        oddities: Tally[Oddity, tuple[int, int]] = Tally()
        if self._reader:
            totals, counts, places = self._reader.scan(data, *map(bytes, tiles))
            for kind, count, offset, number in counts:
                oddities.add(KERNEL_ORDER[kind], (offset, number), count)
            return Scan(totals, oddities, {position: Place(*place) for position, *place in places})
        sums: Counter[str] = Counter()
        damaged, origin = {}, tiles.starts[0]
        for position, (number, start, end) in enumerate(zip(*tiles, strict=True)):
            outcome = self._scan_tile(number, data[start - origin : end - origin])
            if isinstance(outcome, Place):
                damaged[position] = outcome
                continue
            sums.update(outcome[0])
            for oddity, offset in outcome[1]:
                oddities.add(oddity, (start - origin + offset, number))
        return Scan(tuple(sums[name] for name in STATS), oddities, damaged)

    def true_border(self, pair: Tiles, data: bytes) -> int | None:
        """Find where two damaged neighbours must be divided for both to be clean, if anywhere."""
        first, second = pair.numbers
        start, end = pair.starts[0], pair.ends[1]

        def damage(*tiles: tuple[int, int, int]) -> dict[int, Place]:
            columns = (array("q", column) for column in zip(*tiles, strict=True))
            return self.scan(Tiles(*columns), data).damaged

        if not (joined := damage((first, start, end))):
            return end
        border = start + joined[0].offset
        if border == start:
            return None if damage((second, start, end)) else start
        return None if damage((first, start, border), (second, border, end)) else border

    def true_num_levels(self, tile: Tiles, data: bytes) -> int | None:
        """Find the number of zoom table rows with which a damaged tile is clean, if any."""
        for rows in range(1, MAX_ZOOM + 2):
            interval = copy(self._interval)
            interval.max_zoom = interval.min_zoom + rows - 1
            if not Scanner(interval, self._kernel).scan(tile, data).damaged:
                return rows
        return None

    def _scan_tile(self, number: int, data: bytes) -> "_Content | Place":
        reader = TileReader(self._interval, number, data)
        if content := _content(reader):
            return content
        if self._wide_tags:
            retry = TileReader(self._interval, number, data, self._wide_tags)
            if content := _content(retry):
                content[1].append((Oddity.WIDE_BYTE, 0))
                return content
        return reader.place


_Content = tuple[Counter[str], list[tuple[Oddity, int]]]


def _content(reader: TileReader) -> _Content | None:
    """Total a tile up and list each oddity with its offset; None if the tile is damaged."""
    totals: Counter[str] = Counter()
    oddities = []
    try:
        reader.read_header()
        for position, record in enumerate(reader.records()):
            oddities += [(oddity, reader.place.offset) for oddity in _oddities(reader, record)]
            if position >= reader.num_pois:
                totals["way_blocks"] += len(record.blocks)
                totals["way_nodes"] += sum(len(r) for block in record.blocks for r in block) // 2
    except DamageError:
        return None
    totals.update(pois=reader.num_pois, ways=reader.num_ways)
    if max(reader.num_pois, reader.num_ways) > _OLD_MAX_OBJECTS:
        oddities.append((Oddity.MANY_OBJECTS, 0))
    if _OLD_MAX_BYTES < len(reader.data) <= READER_MAX_BYTES:
        oddities.append((Oddity.MANY_BYTES, 0))
    return totals, oddities


def _oddities(reader: TileReader, record: Record) -> Iterator[Oddity]:
    fields, box = record.fields, record.box
    is_way = isinstance(fields, MapsforgeTile.WayBody)
    if fields.tagging.layer > _MAX_LAYER:
        yield Oddity.HIGH_LAYER
    if fields.reserved:
        yield Oddity.RESERVED_FLAG
    if not all(string.data for string in record.strings):
        yield Oddity.EMPTY_TEXT
    if fields.has_name and read_tile.is_multilingual(fields.name.value):
        if reader.interval.header.fields.version < 4:
            yield Oddity.MULTILINGUAL_TOO_EARLY
        if not read_tile.is_well_formed(fields.name.value):
            yield Oddity.MALFORMED_NAME
    if not _is_near(reader.box, box, _WAY_SLACK if is_way else _POI_SLACK):
        yield Oddity.OUTSIDE_TILE
    if max(-box.west, box.east) > MAX_LON:
        yield Oddity.PAST_MERIDIAN
    if any(len(ring) > 2 * _OLD_MAX_NODES for block in record.blocks for ring in block):
        yield Oddity.MANY_NODES
    if any(ring[:2] != ring[-2:] for block in record.blocks if len(block) > 1 for ring in block):
        yield Oddity.OPEN_RING


def _is_near(tile: Box, box: Box, slack: int) -> bool:
    return (
        tile.west - slack <= box.east
        and box.west <= tile.east + slack
        and (tile.south - slack <= box.north or tile.south < -_LAST_ROW_EDGE)
        and (box.south <= tile.north + slack or tile.north > _LAST_ROW_EDGE)
    )


def resume_point(interval: Interval, fault: Place) -> Place:
    """Start reading at the faulty record, unless an earlier one may be the cause."""
    # The writer that brought version 5 also stopped tag counts from overflowing.
    is_old = interval.header.fields.version < FIRST_VERSION_WITH_WILDCARDS
    return Place() if is_old and fault.ways_before == 0 else fault


def describe_damage(interval: Interval, number: int, data: bytes, resume: Place) -> Fault:
    """Word the fault of a tile that a scan found damaged. Its offset counts from the tile."""
    reader = TileReader(interval, number, data)
    recent: deque[tuple[Place, str | None]] = deque(maxlen=_POIS_IN_DOUBT)
    name = interval.grid.name(number)
    try:
        reader.read_header()
        for _ in reader.records(resume):
            recent.append((reader.place, reader.subject))
    except DamageError as damage:
        fault, place, subject = (
            Fault.of(_RULE_OF[type(damage)], damage),
            reader.place,
            reader.subject,
        )
    else:
        raise AssertionError(f"the engines disagree on tile {name}")
    if subject:
        in_pois = place.offset < reader.ofs_ways or place.pois_before < reader.num_pois
        for suspect in [*(recent if in_pois else ()), (place, subject)]:
            if count := _overflowed_tag_count(reader, suspect[0]):
                predicate = f"has {count} tags, but its count holds no more than 15"
                fault = Fault(rules.MAPSFORGE_TAG_COUNT_OVERFLOW, predicate, actual=count)
                place, subject = suspect
                break
    opening = f"In tile {name}, {subject}" if subject else f"Tile {name}"
    message, centre = f"{opening} {fault.message}.", interval.grid.centre(number)
    return fault._replace(message=message, offset=place.offset, position=centre)


def _overflowed_tag_count(reader: TileReader, place: Place) -> int | None:
    """Find the true count of a record that is whole once 16 distinct tag ids are taken out."""
    interval, data = reader.interval, reader.data
    fields, pois_left = interval.header.fields, reader.num_pois - place.pois_before
    table = fields.poi_tags if pois_left else fields.way_tags
    start = place.offset + layout.POI_SIGNATURE_SIZE * interval.has_signatures
    stream = stream_of(data, start)
    try:
        if pois_left:
            MapsforgeTile.Delta(stream)
            end = reader.ofs_ways
        else:
            size = MapsforgeVbeU(stream).value
            start, end = stream.pos(), stream.pos() + size
            stream.read_bytes(layout.WAY_BODY_TAGGING_OFFSET)
        stream.read_bytes(layout.TAG_LIST_TAG_IDS_OFFSET)
        ofs_ids = stream.pos()
        ids = {MapsforgeVbeU(stream).value for _ in range(_TAG_COUNT_WRAP)}
        if len(ids) < _TAG_COUNT_WRAP or max(ids) >= table.num_tags:
            return None
        rest = stream_of(data[start:ofs_ids] + data[stream.pos() : end])
        record = (
            MapsforgeTile.Poi(False, table, rest)
            if pois_left
            else MapsforgeTile.WayBody(table, rest)
        )
        for _ in range(min(pois_left - 1, _POIS_AS_PROOF)):
            MapsforgeTile.Poi(interval.has_signatures, table, rest)
    except PARSE_ERRORS:
        return None
    ends_well = rest.is_eof() or pois_left - 1 > _POIS_AS_PROOF
    # The fifth bit of the count lands on the lowest of the layer.
    is_whole = ends_well and record.tagging.stored_layer % 2
    return _TAG_COUNT_WRAP + record.tagging.num_tags if is_whole else None
