"""Sort tiles into clean and damaged, by the kernel or by the generated parser, and say why."""

from array import array
from collections import Counter, deque
from copy import copy
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault, Tally
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import Rule
from mapvet.core.shapes import Bounds
from mapvet.mapsforge import read_tile, rules
from mapvet.mapsforge.check_header import FIRST_VERSION_WITH_WILDCARDS
from mapvet.mapsforge.check_objects import KERNEL_ORDER, STATS, Content, Oddity, follows_every_way
from mapvet.mapsforge.read import StoredTile
from mapvet.mapsforge.read_header import MAX_ZOOM, Interval
from mapvet.mapsforge.read_index import Tiles
from mapvet.mapsforge.read_roles import LAND, SEA
from mapvet.mapsforge.read_tile import ZOOM_TABLE, Glance, Kernel, KernelReader, Place, TileReader
from mapvet_formats.layouts import mapsforge_tile as layout
from mapvet_formats.mapsforge_tag_table import MapsforgeTagTable
from mapvet_formats.mapsforge_tile import MapsforgeTile
from mapvet_formats.mapsforge_vbe_u import MapsforgeVbeU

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


class Survey(NamedTuple):
    """What the rules on whole intervals need to know of the clean tiles."""

    off_map: int
    """The objects that start outside the map's bounding box."""
    has_land: bool
    awash: dict[int, int]
    """The streets of each tile that has sea and no land polygon, by its position in the batch."""


class Scan(NamedTuple):
    totals: tuple[int, ...]
    """STATS, over the clean tiles."""
    oddities: Tally[Oddity, tuple[int, int]]
    """Those of the clean tiles. An example is an offset in the batch, and a tile's number."""
    damaged: dict[int, Place]
    """The first faulty record of each such tile, by the tile's position in the batch."""
    survey: Survey


class Scanner:
    """Scans the tiles of one interval. Threads may share one."""

    def __init__(self, interval: Interval, kernel: Kernel | None) -> None:
        self._interval, self._kernel = interval, kernel

    @cached
    def context(self) -> tuple[bytes | int, ...]:
        return *read_tile.tile_context(self._interval), follows_every_way(self._interval)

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
            totals, counts, places, survey = self._reader.scan(data, *map(bytes, tiles))
            for kind, count, offset, number in counts:
                oddities.add(KERNEL_ORDER[kind], (offset, number), count)
            damaged = {position: Place(*place) for position, *place in places}
            return Scan(totals, oddities, damaged, Survey(*survey))
        sums: Counter[str] = Counter()
        damaged, awash, roles, origin = {}, {}, 0, tiles.starts[0]
        for position, (number, start, end) in enumerate(zip(*tiles, strict=True)):
            content = self._scan_tile(number, data[start - origin : end - origin])
            if isinstance(content, Place):
                damaged[position] = content
                continue
            sums.update(content.totals)
            roles |= content.roles
            if content.totals["streets"] and content.roles & (SEA | LAND) == SEA:
                awash[position] = content.totals["streets"]
            for oddity, offset in content.oddities:
                oddities.add(oddity, (start - origin + offset, number))
        totals = tuple(sums[name] for name in STATS)
        return Scan(totals, oddities, damaged, Survey(sums["off_map"], bool(roles & LAND), awash))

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

    def _scan_tile(self, number: int, data: bytes) -> Content | Place:
        reader = TileReader(self._interval, number, data)
        if content := Content.of(reader):
            return content
        if self._wide_tags:
            retry = TileReader(self._interval, number, data, self._wide_tags)
            if content := Content.of(retry):
                content.oddities.append((Oddity.WIDE_BYTE, 0))
                return content
        return reader.place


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
    glance = reader.glance(place.offset) if subject not in (None, ZOOM_TABLE) else Glance()
    subject = f"{subject} ({glance.label})" if glance.label else subject
    opening = f"In tile {name}, {subject}" if subject else f"Tile {name}"
    # The position of a damaged record is believed only inside its tile.
    position = glance.position
    if not (position and reader.box.bounds.intersects(Bounds(*position, *position))):
        position = interval.grid.centre(number)
    message = f"{opening} {fault.message}."
    return fault._replace(message=message, offset=place.offset, position=position)


def describe_oddity(
    tile: StoredTile, data: bytes, oddity: Oddity, offset: int, count: int
) -> Fault:
    """Word an oddity by its first example, which is at `offset` in the file."""
    glance = Glance()
    if offset > tile.start:
        reader = TileReader(tile.interval, tile.number, data)
        reader.read_header()
        glance = reader.glance(offset - tile.start)
    (rule, what), label = oddity.value, f" ({glance.label})" if glance.label else ""
    message = f"{what}: {count:,}, the first in tile {tile.name}{label}."
    position = glance.position or tile.interval.grid.centre(tile.number)
    return Fault(rule, message, offset, actual=count, position=position)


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
