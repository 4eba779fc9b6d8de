"""Builds a TRE and an RGN from plain data. Positions are (longitude, latitude) in map units.

    lbl = LblBuilder()
    road = Line([(10, 10), (40, 25)], label=lbl.label("High Street"))
    subfiles = tile([Point((5, 5)), road]) | {"LBL": lbl.build()}

`tile` puts its objects in subdivision 2, at level 0. `build_tile` takes any levels and tree.
A type from 0x10000 up makes an object extended.
"""

from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from tests.builders.garmin import named, subfile, u, varint
from tests.builders.garmin_lbl import LblBuilder

MAP_ID = 63240001
AREA = (-1024, -1024, 1024, 1024)
"""West, south, east, north."""
EXTENDED = 0x10000
POINTS, INDEXED_POINTS, LINES, POLYGONS, ROAD_REFERENCES = range(5)


@dataclass
class Point:
    """`label` and `poi` are pointers as stored. `extra`, `local` and `tail` are stored bytes."""

    position: tuple
    type_code: int = 0x2F01
    label: int = 0
    poi: int | None = None
    indexed: bool = False
    extra: bytes = b""
    local: bytes = b""
    tail: bytes = b""

    @property
    def segment(self):
        return INDEXED_POINTS if self.indexed else POINTS


@dataclass
class Line:
    """`net` is a NET1 pointer as stored; `nodes` are the indexes of the flagged vertices.

    `bases` fixes the two base nibbles, to force escapes; `stream` replaces base byte and bits.
    """

    vertices: list
    type_code: int = 0x06
    label: int = 0
    net: int | None = None
    nodes: tuple | None = None
    directed: bool = False
    bases: tuple | None = None
    stream: bytes | None = None
    extra: bytes = b""
    local: bytes = b""
    tail: bytes = b""
    segment = LINES


@dataclass
class Polygon(Line):
    type_code: int = 0x50
    segment = POLYGONS


@dataclass
class Subdivision:
    """Unless given: the tile's area, and links that hang a level from the first of the one above.

    `raw` is {segment: bytes}, stored after that segment's objects.
    """

    objects: list = ()
    area: tuple | None = None
    first_child: int | None = None
    is_last_child: bool | None = None
    raw: dict = field(default_factory=dict)


@dataclass
class Level:
    number: int
    bits: int
    subdivisions: list
    inherited: bool = False


def _width(base):
    return base + 2 if base <= 9 else 2 * base - 7


def _axis(deltas, base):
    """The base nibble, the sign bits, and the fields of each delta; a field is (value, width)."""
    largest = max(map(abs, deltas), default=0)
    if base is None:
        base = next(b for b in range(16) if largest < 1 << _width(b))
    width = _width(base)
    negative = any(delta < 0 for delta in deltas)
    if largest < 1 << width and not (negative and any(delta > 0 for delta in deltas)):
        return base, [(1, 1), (negative, 1)], [[(abs(delta), width)] for delta in deltas]
    top, fields = 1 << width, []
    for delta in deltas:
        escapes = max(0, abs(delta) - 1) // (top - 1)
        rest = delta - escapes * (top - 1) * (1 if delta > 0 else -1)
        fields.append([(top, width + 1)] * escapes + [(rest % (2 * top), width + 1)])
    return base, [(0, 1)], fields


def bit_stream(steps, *, bases=None, nodes=None, extended=False):
    """Base byte and bits for vertices given in the steps of their level."""
    (x_base, x_signs, xs), (y_base, y_signs, ys) = (
        _axis([b[axis] - a[axis] for a, b in pairwise(steps)], bases and bases[axis])
        for axis in (0, 1)
    )
    fields = x_signs + y_signs + [(0, 1)] * extended
    for index, pair in enumerate([[], *(x + y for x, y in zip(xs, ys, strict=True))]):
        fields += pair + ([] if nodes is None else [(index in nodes, 1)])
    bits = "".join(f"{value:0{width}b}" for value, width in reversed(fields))
    return bytes([y_base << 4 | x_base]) + u(int(bits, 2), -(-len(bits) // 8))


def _record(item, centre, shift):
    is_point, extended = isinstance(item, Point), item.type_code >= EXTENDED
    positions = [item.position] if is_point else item.vertices
    steps = [((x - centre[0]) >> shift, (y - centre[1]) >> shift) for x, y in positions]
    start = u(steps[0][0], 2) + u(steps[0][1], 2)
    if is_point:
        pointer = item.label if item.poi is None else item.poi | 1 << 22
    else:
        pointer = item.label if item.net is None else item.net | 1 << 23
        stream = item.stream
        if stream is None:
            stream = bit_stream(steps, bases=item.bases, nodes=item.nodes, extended=extended)
    main, subtype = divmod(item.type_code % EXTENDED, 0x100)
    if extended:
        flags = bool(pointer) << 5 | bool(item.local) << 6 | bool(item.extra) << 7
        geometry = b"" if is_point else varint(len(stream)) + stream
        ending = (u(pointer, 3) if pointer else b"") + item.extra + item.local + item.tail
        return bytes([main, subtype | flags]) + start + geometry + ending
    if is_point:
        stored = bytes([main]) + u(pointer | bool(subtype) << 23, 3) + start
        return stored + (bytes([subtype]) if subtype else b"")
    long = len(stream) > 0x100
    head = bytes([item.type_code | item.directed << 6 | long << 7])
    pointer |= (item.nodes is not None) << 22
    return head + u(pointer, 3) + start + u(len(stream) - 1, 1 + long) + stream


def _kind(item):
    """0 for polygons, 1 for lines and 2 for points: the order of RGN2 to RGN4."""
    return {POLYGONS: 0, LINES: 1}.get(item.segment, 2)


def _objects(subdivision, centre, shift):
    """The segment flags, and the subdivision's part of each of RGN1 to RGN4."""
    segments, extended = {}, [b"", b"", b""]
    for item in subdivision.objects:
        record = _record(item, centre, shift)
        if item.type_code >= EXTENDED:
            extended[_kind(item)] += record
        else:
            segments[item.segment] = segments.get(item.segment, b"") + record
    for segment, data in subdivision.raw.items():
        segments[segment] = segments.get(segment, b"") + data
    ordered = [segments[segment] for segment in sorted(segments)]
    ends = list(accumulate(map(len, ordered), initial=2 * len(ordered) - 2))
    pointers = b"".join(u(end, 2) for end in ends[1:-1])
    return sum(1 << segment for segment in segments), [pointers + b"".join(ordered), *extended]


def _overviews(levels):
    """The header fields and the sections that list the types in use."""
    highest = {}
    for level in levels:
        for item in (item for part in level.subdivisions for item in part.objects):
            highest.setdefault((_kind(item), item.type_code), level.number)
    tables, extended = [b"", b"", b""], [b"", b"", b""]
    for (kind, code), number in sorted(highest.items()):
        entry = bytes([code >> 8 & 0xFF, number, code & 0xFF])
        if code >= EXTENDED:
            extended[kind] += entry + b"\0"
        else:
            tables[kind] += entry if kind == 2 else bytes([code, number])
    extended = [extended[1], extended[0], extended[2]]
    counts = b"".join(u(len(entries) // 4, 2) for entries in extended)
    fields = {0x52: u(2, 2), 0x60: u(2, 2), 0x6E: u(3, 2), 0x92: u(4, 2), 0x94: counts}
    return fields, {0x4A: tables[1], 0x58: tables[0], 0x66: tables[2], 0x8A: b"".join(extended)}


def _subdivisions(levels, tile_area):
    """TRE2 without its closing word, the records of TRE7, and RGN1 to RGN4."""
    table, starts, sections = bytearray(), [], [bytearray() for _ in range(4)]
    below = 1
    for level in levels:
        shift, count = 24 - level.bits, len(level.subdivisions)
        below += count
        for index, part in enumerate(level.subdivisions):
            west, south, east, north = part.area or tile_area
            centre = ((west + east) // 2, (south + north) // 2)
            width, height = (
                min(0x7FFF, -(-(e - c) >> shift))
                for e, c in zip((east, north), centre, strict=True)
            )
            flags, pieces = _objects(part, centre, shift)
            is_last = index == count - 1 if part.is_last_child is None else part.is_last_child
            table += u(len(sections[0]) | (flags & 15) << 28, 4) + u(centre[0], 3) + u(centre[1], 3)
            table += u(width | is_last << 15, 2) + u(height | flags >> 4 << 15, 2)
            if level is not levels[-1]:
                link = 0 if index else below
                table += u(link if part.first_child is None else part.first_child, 2)
            offsets = b"".join(u(len(section), 4) for section in sections[1:])
            starts.append(offsets + bytes([sum(map(bool, pieces[1:]))]))
            for section, piece in zip(sections, pieces, strict=True):
                section += piece
    starts.append(b"".join(u(len(section), 4) for section in sections[1:]) + b"\0")
    return bytes(table), starts, list(map(bytes, sections))


def build_tile(
    levels,
    *,
    map_id=MAP_ID,
    area=AREA,
    copyrights=(),
    len_tre_header=188,
    len_rgn_header=125,
    closing=True,
    tre_fields=None,
    tre_sections=None,
    rgn_fields=None,
    rgn_sections=None,
    **common,
):
    """{"TRE": ..., "RGN": ...} of `levels`, coarsest first.

    The fields and sections add to or replace ours; they and `common` are as in `subfile`.
    """
    table, starts, objects = _subdivisions(levels, area)
    fields, overviews = _overviews(levels)
    west, south, east, north = area
    fields |= {
        0x15: b"".join(u(side, 3) for side in (north, east, south, west)),
        0x39: u(3, 2),
        0x40: u(25, 3),
        0x74: u(map_id, 4),
        0x84: u(13, 2),
        0x86: u(0x607, 4),
    }
    sections = {
        0x21: b"".join(
            bytes([x.number | x.inherited << 7, x.bits]) + u(len(x.subdivisions), 2) for x in levels
        ),
        0x29: table + u(len(objects[0]), 4) * closing,
        0x31: b"".join(u(pointer, 3) for pointer in copyrights),
        0x7C: b"".join(starts) if any(objects[1:]) else b"",
    }
    sections |= overviews | dict.fromkeys((0xAE, 0xBC, 0xD5, 0xE3, 0xF1, 0xFB, 0x127, 0x135), b"")
    fields, sections = fields | (tre_fields or {}), sections | (tre_sections or {})
    stored = dict(zip((0x15, 0x1D, 0x39, 0x55), objects, strict=True)) | (rgn_sections or {})
    return {
        "TRE": subfile("TRE", len_tre_header, fields, sections, **common),
        "RGN": subfile("RGN", len_rgn_header, rgn_fields, stored, date=common.get("date")),
    }


def two_levels(*subdivisions):
    """An empty root, and these at level 0, numbered from 2."""
    return [Level(1, 20, [Subdivision()], inherited=True), Level(0, 24, list(subdivisions))]


def tile(objects=(), **options):
    """`options` are those of `build_tile`."""
    return build_tile(two_levels(Subdivision(objects)), **options)


def minimal_tile(map_id=MAP_ID, area=AREA, code_page=1252, **options):
    """TRE, RGN and LBL of a healthy tile with one named point in its middle."""
    lbl = LblBuilder(10 if code_page in (932, 65001) else 9, code_page)
    middle = ((area[0] + area[2]) // 2, (area[1] + area[3]) // 2)
    point = Point(middle, label=lbl.label("Middle"))
    return tile([point], map_id=map_id, area=area, **options) | {"LBL": lbl.build()}


def loose_tile(subfiles, lbl=None):
    """The files of a folder. The LBL is empty, unless `subfiles` has one or `lbl` builds it."""
    return named("t", {"LBL": (lbl or LblBuilder()).build()} | subfiles)


def section_offset(data, position):
    """What the offset field at that position of a subfile's header says."""
    return int.from_bytes(data[position : position + 4], "little")
