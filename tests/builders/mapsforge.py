"""A Mapsforge writer that does as it is told, faults included. Positions are (lon, lat) in
microdegrees. Wherever a record or a tile is expected, bytes are taken as they are."""

import math
import struct
from dataclasses import dataclass, field
from itertools import pairwise

# Two by two tiles at zoom 14, and one at zoom 10.
BOX = (9_000_000, 47_000_000, 9_010_000, 47_020_000)
POI_TAGS = ("amenity=cafe", "natural=peak")
WAY_TAGS = ("highway=path", "building=yes")
_PACKING = {"%b": ">b", "%h": ">h", "%i": ">i", "%f": ">f"}


def vbe_u(value):
    return bytes([value]) if value < 128 else bytes([128 | value % 128]) + vbe_u(value // 128)


def vbe_s(value):
    rest, stored = abs(value), b""
    while rest >= 64:
        stored += bytes([128 | rest % 128])
        rest //= 128
    return stored + bytes([rest + 64 * (value < 0)])


def string(text):
    data = text.encode() if isinstance(text, str) else text
    return vbe_u(len(data)) + data


def tile_at(lon, lat, zoom):
    side = 2**zoom
    lat = math.radians(max(-89.0, min(89.0, lat / 1e6)))
    x, y = (lon / 1e6 + 180) / 360, (1 - math.asinh(math.tan(lat)) / math.pi) / 2
    return tuple(max(0, min(side - 1, math.floor(share * side))) for share in (x, y))


def corner(x, y, zoom):
    side = 2**zoom
    lat = math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * y / side))))
    return math.trunc((x / side * 360 - 180) * 1e6), math.trunc(lat * 1e6)


def _offset(position, origin):
    return vbe_s(position[1] - origin[1]) + vbe_s(position[0] - origin[0])


def _flags(*present):
    return sum(0x80 >> bit for bit, is_set in enumerate(present) if is_set)


@dataclass(kw_only=True)
class Record:
    tags: tuple = (0,)
    """Ids, or (id, value) for wildcards."""
    layer: int = 0
    zoom: int | None = None
    name: str | bytes | None = None
    house_number: str | None = None
    osm_id: int | str = 7
    extra_flags: int = 0

    def tagging(self, table):
        tags = [tag if isinstance(tag, tuple) else (tag, None) for tag in self.tags]
        stored = bytes([(self.layer + 5) << 4 | len(tags)])
        stored += b"".join(vbe_u(number) for number, _ in tags)
        for number, value in tags:
            if isinstance(value, bytes):
                stored += value
            elif value is not None:
                wildcard = table[number][-2:]
                stored += (
                    string(value) if wildcard == "%s" else struct.pack(_PACKING[wildcard], value)
                )
        return stored


@dataclass
class Poi(Record):
    position: tuple = (9_001_000, 47_001_000)
    elevation: int | None = None

    def encode(self, origin, table, debug):
        texts = (self.name, self.house_number)
        flags = _flags(*(each is not None for each in (*texts, self.elevation))) | self.extra_flags
        return b"".join(
            [
                f"***POIStart{self.osm_id}***".ljust(32).encode() * debug,
                _offset(self.position, origin) + self.tagging(table) + bytes([flags]),
                *(string(text) for text in texts if text is not None),
                b"" if self.elevation is None else vbe_s(self.elevation),
            ]
        )


LINE = [(9_001_000, 47_001_000), (9_001_300, 47_001_100), (9_001_500, 47_000_950)]


@dataclass
class Way(Record):
    blocks: list = field(default_factory=lambda: [[LINE]])
    ref: str | None = None
    label: tuple | None = None
    double_delta: bool = False
    sub_tiles: int = 0xFFFF
    states_block_count: bool = False
    size_error: int = 0

    def _ring(self, nodes, origin):
        steps = [(x - px, y - py) for (px, py), (x, y) in pairwise(nodes)]
        before = [(0, 0), *steps] if self.double_delta else [(0, 0)] * len(steps)
        first = _offset(nodes[0], origin) if nodes else b""
        return vbe_u(len(nodes)) + first + b"".join(map(_offset, steps, before))

    def encode(self, origin, table, debug):
        texts = (self.name, self.house_number, self.ref)
        counted = self.states_block_count or len(self.blocks) != 1
        flags = _flags(
            *(text is not None for text in texts), self.label, counted, self.double_delta
        )
        body = struct.pack(">H", self.sub_tiles) + self.tagging(table)
        body += bytes([flags | self.extra_flags])
        body += b"".join(string(text) for text in texts if text is not None)
        body += _offset(self.label, self.blocks[0][0][0]) if self.label else b""
        body += vbe_u(len(self.blocks)) * counted
        for rings in self.blocks:
            body += vbe_u(len(rings)) + b"".join(self._ring(ring, origin) for ring in rings)
        signature = f"---WayStart{self.osm_id}---".ljust(32).encode() * debug
        return signature + vbe_u(len(body) + self.size_error) + body


@dataclass
class Tile:
    pois: list = field(default_factory=list)
    ways: list = field(default_factory=list)
    signature: str | None = None
    poi_count_error: int = 0
    way_count_error: int = 0
    first_way_error: int = 0

    def encode(self, x, y, interval, map):
        def level(record):
            return max(getattr(record, "zoom", None) or 0, interval.min_zoom)

        def section(records, table):
            origin = corner(x, y, interval.base_zoom)
            return b"".join(
                record if isinstance(record, bytes) else record.encode(origin, table, map.debug)
                for record in sorted(records, key=level)
            )

        stored = (self.signature or f"###TileStart{x},{y}###").ljust(32).encode() * map.debug
        for zoom in range(interval.min_zoom, interval.max_zoom + 1):
            for records, error in (
                (self.pois, self.poi_count_error),
                (self.ways, self.way_count_error),
            ):
                count = sum(level(record) == zoom for record in records)
                stored += vbe_u(count + error * (zoom == interval.min_zoom))
        pois = section(self.pois, map.poi_tags)
        stored += vbe_u(len(pois) + self.first_way_error) + pois
        return stored + section(self.ways, map.way_tags)


def index_entry(offset, is_water=False):
    return (is_water << 39 | offset).to_bytes(5, "big")


@dataclass
class Interval:
    tiles: dict = field(default_factory=dict)
    """By number in the grid."""
    base_zoom: int = 14
    min_zoom: int = 12
    max_zoom: int = 15
    water: frozenset = frozenset()
    offset_errors: dict = field(default_factory=dict)
    start_error: int = 0
    size_error: int = 0
    gap_before: int = 0

    def grid(self, box):
        left, top = tile_at(box[0], box[3], self.base_zoom)
        right, bottom = tile_at(box[2], box[1], self.base_zoom)
        return range(left, right + 1), range(top, bottom + 1)

    def encode(self, map):
        columns, rows = self.grid(map.grid_box or map.box)
        index, data = bytearray(map.index_signature * map.debug), bytearray()
        len_index = len(index) + 5 * len(columns) * len(rows)
        for number, (y, x) in enumerate((y, x) for y in rows for x in columns):
            offset = len_index + len(data) + self.offset_errors.get(number, 0)
            index += index_entry(offset, number in self.water)
            tile = self.tiles.get(number, b"")
            data += tile if isinstance(tile, bytes) else tile.encode(x, y, self, map)
        return bytes(index + data)


@dataclass
class Map:
    intervals: list
    box: tuple = BOX
    grid_box: tuple | None = None
    """The box that the indexes are laid out for, if not the stored one."""
    version: int = 3
    created: int = 1_700_000_000_000
    tile_pixels: int = 256
    projection: str = "Mercator"
    debug: bool = False
    start_position: tuple | None = None
    start_zoom: int | None = None
    languages: str | None = None
    comment: str | bytes | None = None
    created_by: str | None = "builder"
    poi_tags: tuple = POI_TAGS
    way_tags: tuple = WAY_TAGS
    index_signature: bytes = b"+++IndexStart+++"
    extra_flags: int = 0
    header_size_error: int = 0
    file_size_error: int = 0

    def header(self, sizes):
        """For sub-files of these sizes."""
        west, south, east, north = self.box
        texts = (self.languages, self.comment, self.created_by)
        optional = (self.start_position, self.start_zoom, *texts)
        rest = struct.pack(">q4ih", self.created, south, west, north, east, self.tile_pixels)
        rest += string(self.projection)
        rest += bytes([_flags(self.debug, *(x is not None for x in optional)) | self.extra_flags])
        rest += struct.pack(">2i", *self.start_position[::-1]) if self.start_position else b""
        rest += b"" if self.start_zoom is None else bytes([self.start_zoom])
        rest += b"".join(string(text) for text in texts if text is not None)
        for table in (self.poi_tags, self.way_tags):
            rest += struct.pack(">H", len(table)) + b"".join(map(string, table))
        rest += bytes([len(self.intervals)])
        position = len_header = 36 + len(rest) + 19 * len(self.intervals)
        for each, size in zip(self.intervals, sizes, strict=True):
            position += each.gap_before
            zooms = (each.base_zoom, each.min_zoom, each.max_zoom)
            rest += struct.pack(
                ">3b2q", *zooms, position + each.start_error, size + each.size_error
            )
            position += size
        stated = len_header - 24 + self.header_size_error
        start = struct.pack(">2iq", stated, self.version, position + self.file_size_error)
        return b"mapsforge binary OSM" + start + rest

    def __bytes__(self):
        sub_files = [interval.encode(self) for interval in self.intervals]
        return self.header(list(map(len, sub_files))) + b"".join(
            bytes(interval.gap_before) + data
            for interval, data in zip(self.intervals, sub_files, strict=True)
        )


def town(box=(9_000_000, 47_000_000, 9_060_000, 47_040_000), *, per_tile=3, **options):
    """A healthy version 5 map with something of everything in each tile of two intervals."""
    intervals = [Interval({}, 10, 8, 11), Interval({}, water=frozenset({1}))]
    for interval in intervals:
        columns, rows = interval.grid(box)
        for number, (y, x) in enumerate((y, x) for y in rows for x in columns):
            west, north = corner(x, y, interval.base_zoom)
            tile = Tile()
            for n in range(per_tile):
                lon, lat = west + 500 + 70 * n, north - 900 - 30 * n
                zoom = interval.min_zoom + n % 4
                outline = [(lon, lat), (lon + 400, lat), (lon + 400, lat + 300), (lon, lat)]
                hole = [(x + 9, y + 5) for x, y in outline]
                tile.pois += [
                    Poi((lon, lat), name="Säntis\ren\bPeak", elevation=2502, zoom=zoom),
                    Poi((lon, lat), tags=((1, n % 100), (2, "山")), house_number="4a"),
                ]
                tile.ways += [
                    Way([[outline[:3]]], name="Weg 😀", ref="B 1", double_delta=True, zoom=zoom),
                    Way([[outline, hole], [hole]], tags=(0, (1, 2.5), (2, 300)), label=(lon, lat)),
                ]
            if number % 5 != 4:
                interval.tiles[number] = tile
    return Map(
        intervals,
        box,
        version=5,
        poi_tags=("natural=peak", "level=%b", "note=%s"),
        way_tags=("building=yes", "height=%f", "height=%h"),
        **options,
    )
