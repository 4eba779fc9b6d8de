"""Count the objects of a tile that can be read, and what is odd about them."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from enum import Enum
from operator import neg

from mapvet.core import limits
from mapvet.core.errors import DamageError
from mapvet.mapsforge import read_tile, rules
from mapvet.mapsforge.read_grid import MAX_LON, SUB_TILES_PER_SIDE, Box
from mapvet.mapsforge.read_header import Interval
from mapvet.mapsforge.read_roles import is_street
from mapvet.mapsforge.read_tile import Record, TileReader
from mapvet_formats.layouts import mapsforge_tile as layout
from mapvet_formats.mapsforge_tile import MapsforgeTile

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
_SUB_TILE_SLACK = 3
_FOLLOWED_BYTES = limits.MIB
# Up to this many nodes, a way passes through or around the middle of its extent.
_SIMPLE_NODES = 5
# Source data has its duplicates, but they are few in any tile.
_DOUBLED_ONE_IN = 4
_MOST_COMPARED = 1 << 18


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
    ZERO_PADDING = rules.MAPSFORGE_SIGNATURE_PADDING, "Debug signatures that are padded with zeros"
    HIDDEN = (
        rules.MAPSFORGE_WAY_HIDDEN,
        "Ways whose sub-tile bitmap has none of the sub-tiles that they lie in",
    )
    PARTLY_HIDDEN = (
        rules.MAPSFORGE_WAY_HIDDEN,
        "Ways whose sub-tile bitmap lacks some of the sub-tiles that they lie in",
    )
    DOUBLED = rules.MAPSFORGE_OBJECTS_DOUBLED, "Objects that repeat an earlier one of their tile"


KERNEL_ORDER = list(Oddity)


class Content:
    """What a clean tile holds. Raises DamageError for any other."""

    def __init__(self, reader: TileReader) -> None:
        self.totals: Counter[str] = Counter()
        """STATS, `off_map` and `streets`."""
        self.oddities: list[tuple[Oddity, int]] = []
        """Each with its offset in the tile."""
        self.roles = 0
        self._reader = reader
        reader.read_header()
        self._note_padding(0)
        records = [(reader.place.offset, self._count(record)) for record in reader.records()]
        self.totals.update(pois=reader.num_pois, ways=reader.num_ways)
        if max(reader.num_pois, reader.num_ways) > _OLD_MAX_OBJECTS:
            self.oddities.append((Oddity.MANY_OBJECTS, 0))
        if _OLD_MAX_BYTES < len(reader.data) <= READER_MAX_BYTES:
            self.oddities.append((Oddity.MANY_BYTES, 0))
        if 1 < len(records) <= _MOST_COMPARED:
            repeats = list(_repeats(reader, records))
            if _DOUBLED_ONE_IN * len(repeats) >= len(records):
                self.oddities += [(Oddity.DOUBLED, offset) for offset in repeats]

    @classmethod
    def of(cls, reader: TileReader) -> "Content | None":
        try:
            return cls(reader)
        except DamageError:
            return None

    def _note_padding(self, offset: int) -> None:
        reader, end = self._reader, offset + layout.TILE_HEADER_SIGNATURE_SIZE
        if reader.interval.has_signatures and 0 in reader.data[offset:end]:
            self.oddities.append((Oddity.ZERO_PADDING, offset))

    def _count(self, record: Record) -> tuple[int, int]:
        """Take in one record, and return its first node."""
        reader, header = self._reader, self._reader.interval.header
        self._note_padding(reader.place.offset)
        self.oddities += [(oddity, reader.place.offset) for oddity in _oddities(reader, record)]
        lon, lat = record.blocks[0][0][:2]
        self.totals["off_map"] += not header.box.holds(lon, lat)
        if isinstance(record.fields, MapsforgeTile.WayBody):
            roles = 0
            for number in record.fields.tagging.tag_ids:
                roles |= header.way_roles[number.value]
            self.roles |= roles
            self.totals["streets"] += is_street(roles)
            self.totals["way_blocks"] += len(record.blocks)
            self.totals["way_nodes"] += _num_nodes(record)
        return lon, lat


def _num_nodes(record: Record) -> int:
    return sum(len(ring) for block in record.blocks for ring in block) // 2


def _repeats(reader: TileReader, records: list[tuple[int, tuple[int, int]]]) -> Iterator[int]:
    """Find the records that have the same bytes as the first of their position and size."""
    firsts: dict[tuple[int, ...], bytes] = {}
    len_signature = layout.WAY_SIGNATURE_SIZE * reader.interval.has_signatures
    ends = [*(offset for offset, _ in records[1:]), len(reader.data)]
    for (offset, position), end in zip(records, ends, strict=True):
        stored = reader.data[offset + len_signature : end]
        if firsts.get(key := (*position, len(stored))) == stored:
            yield offset
        firsts.setdefault(key, stored)


def follows_every_way(interval: Interval) -> bool:
    """A large sub-file is checked much sooner if most ways are judged by their first node."""
    return interval.end - interval.start <= _FOLLOWED_BYTES


def _nearest_sub_tiles(reader: TileReader, nodes: list[int]) -> Iterator[tuple[int, int]]:
    """Give the bit of each node's sub-tile, and how far inside that the node lies."""
    lons, lats = reader.interval.grid.sub_tile_edges(reader.number)
    side = SUB_TILES_PER_SIDE
    for lon, lat in zip(nodes[::2], nodes[1::2], strict=True):
        column = bisect_right(lons, lon, 1, side) - 1
        row = bisect_right(lats, -lat, 1, side, key=neg) - 1
        room = (lon - lons[column], lons[column + 1] - lon, lats[row] - lat, lat - lats[row + 1])
        yield 1 << side * side - 1 - (side * row + column), min(room)


def _sub_tiles_of(reader: TileReader, nodes: list[int]) -> int:
    """Make the bitmap of the sub-tiles that have one of the nodes well inside them."""
    return sum({bit for bit, room in _nearest_sub_tiles(reader, nodes) if room >= _SUB_TILE_SLACK})


def _hiding(reader: TileReader, record: Record, stated: int) -> Iterator[Oddity]:
    """Judge a way's bitmap. Writers add a margin, so further sub-tiles in it are no fault."""
    first, _ = next(_nearest_sub_tiles(reader, record.blocks[0][0][:2]))
    if first & stated and not follows_every_way(reader.interval):
        return
    visited = _sub_tiles_of(reader, [x for block in record.blocks for ring in block for x in ring])
    if not visited and not stated and _num_nodes(record) <= _SIMPLE_NODES:
        west, south, east, north = record.box
        visited = _sub_tiles_of(reader, [(west + east) // 2, (south + north) // 2])
    if visited & ~stated:
        yield Oddity.PARTLY_HIDDEN if visited & stated else Oddity.HIDDEN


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
    if isinstance(fields, MapsforgeTile.WayBody) and reader.interval.uses_sub_tiles:
        yield from _hiding(reader, record, fields.sub_tiles)


def _is_near(tile: Box, box: Box, slack: int) -> bool:
    return (
        tile.west - slack <= box.east
        and box.west <= tile.east + slack
        and (tile.south - slack <= box.north or tile.south < -_LAST_ROW_EDGE)
        and (box.south <= tile.north + slack or tile.north > _LAST_ROW_EDGE)
    )
