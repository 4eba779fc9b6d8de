"""Builds a routable tile from plain data. Positions are (longitude, latitude) in map units.

    subfiles = RoutingBuilder([Street([(0, 0), (90, 0)], "High Street")]).build()

The builder remembers where it put each record, so that `patch` can damage one.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from math import dist

from tests.builders.garmin import patched, subfile, u
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import AREA, MAP_ID, Level, Line, Subdivision, build_tile

SECTION_FIELDS = {
    "NET1": 0x15,
    "NET3": 0x27,
    "NOD1": 0x15,
    "NOD2": 0x25,
    "NOD3": 0x31,
    "NOD4": 0x3F,
    "RGN1": 0x15,
}


def bits(*fields):
    """Fields of (value, width), low bit first and filled up with zeros."""
    text = "".join(f"{value % (1 << width):0{width}b}" for value, width in reversed(fields))
    return u(int(text, 2), -(-len(text) // 8))


def odd_numbers_on_left(*ranges):
    """A house-number block with one rising range of odd numbers for each interval."""
    fields = [(0, 2), (5, 4), (0, 2), (8, 4), (1, 1), (0, 5), (0, 2), (2, 2), (0, 2)]
    base = 0
    for first, last in ranges:
        fields += [(1, 1), (0, 2), (first - base, 10), (last + 1 - first, 10)]
        base = last + 1
    return bits(*fields)


@dataclass
class Street:
    """Every vertex is a node. `city` and `postcode` are a record number or a stored block.

    A third item in a vertex keeps its node apart from others in the same place.
    `flags` are added to the NET's, `tail` to its record, and `routing_tail` to that in NOD2.
    """

    vertices: list
    name: str | None = None
    one_way: bool = False
    road_class: int = 1
    speed_class: int = 2
    access: int = 0
    numbers: bytes | None = None
    city: int | bytes | None = None
    postcode: int | bytes | None = None
    flags: int = 0
    tail: bytes = b""
    routing_tail: bytes = b""
    in_net: bool = True
    has_reverse_arcs: bool = True

    @property
    def attributes(self):
        return self.speed_class | self.one_way << 3 | self.road_class << 4


@dataclass
class RoutingBuilder:
    """`restrictions` are paths of positions. `group_of` gives the group of a node's position."""

    streets: list
    boundary: tuple = ()
    restrictions: tuple = ()
    group_of: object = bool
    lbl: LblBuilder = field(default_factory=LblBuilder)
    map_id: int = MAP_ID
    area: tuple = AREA
    bits: int = 24
    road_shift: int = 0
    table_shift: int = 4
    len_table_road: int = 5
    len_boundary_record: int = 9
    len_net_header: int = 55
    len_nod_header: int = 127
    compact_headings: bool = False
    after_tables: bytes = b""
    short_bitmaps: bool = False
    net_sections: dict = field(default_factory=dict)
    nod_sections: dict = field(default_factory=dict)
    nod_flags: int = 0x227
    latitude_bias: int = 0
    counts_nodes: bool = True
    line_number: object = int
    plain_lines: list = field(default_factory=list)

    def build(self, **tile_options):
        """{"TRE": ..., "RGN": ..., "LBL": ..., "NET": ..., "NOD": ...}"""
        self.road_offsets, self.record_offsets = [], []
        self.node_offsets, self.table_offsets = {}, []
        records = [self._routing_record(street, 0) for street in self.streets]
        self.record_offsets = [sum(map(len, records[:index])) for index in range(len(records))]
        net, lines = self._net()
        lines += self.plain_lines
        # Sizes do not depend on offsets, so a first pass finds those that the second stores.
        self._nodes()
        nod = self._nod()
        levels = [
            Level(1, 18, [Subdivision()], inherited=True),
            Level(
                0, self.bits, [Subdivision(lines[n : n + 255]) for n in range(0, len(lines), 255)]
            ),
        ]
        self.files = build_tile(levels, map_id=self.map_id, area=self.area, **tile_options)
        self.files |= {"LBL": self.lbl.build(), "NET": net, "NOD": nod}
        return self.files

    def patch(self, section, offset, new):
        """Overwrites bytes of a section such as "NOD1", or of the header "NET" or "NOD"."""
        kind = section[:3]
        if section in SECTION_FIELDS:
            position = SECTION_FIELDS[section]
            offset += int.from_bytes(self.files[kind][position : position + 4], "little")
        self.files[kind] = patched(self.files[kind], offset, new)
        return self.files

    def flipped(self, section, offset, bit):
        """Give a copy of the files with one bit of a section changed."""
        kind, position = section[:3], SECTION_FIELDS[section]
        data = self.files[kind]
        offset += int.from_bytes(data[position : position + 4], "little")
        return self.files | {kind: patched(data, offset, bytes([data[offset] ^ 1 << bit]))}

    def _address(self, street):
        items, modes = b"", 0
        tables = [len(self.lbl.tables[name]) for name in ("postcodes", "cities")] + [0]
        for index, item in enumerate((street.postcode, street.city, street.numbers)):
            if isinstance(item, bytes):
                mode = int(len(item) > 0xFF)
                items += u(len(item), 1 + mode) + item
            else:
                mode = 3 if item is None else 2
                items += b"" if item is None else u(item, 1 + (tables[index] > 0xFF))
            modes |= mode << 2 * index
        inner = (len(street.vertices) - 2) * self.counts_nodes
        return u(inner | modes << 10, 2) + items if items else b""

    def _net(self):
        roads, index, lines = bytearray(), b"", []
        for street, ofs_routing in zip(self.streets, self.record_offsets, strict=True):
            self.road_offsets.append(len(roads) if street.in_net else 0)
            if not street.in_net:
                continue
            pointer, address = len(roads) >> self.road_shift, self._address(street)
            subdivision, number = divmod(len(lines), 255)
            vertices = [vertex[:2] for vertex in street.vertices]
            length = round(sum(dist(*pair) for pair in pairwise(vertices)) / 2)
            roads += u(self.lbl.label(street.name) | 1 << 23, 3)
            roads += bytes([0x44 | street.one_way << 1 | bool(address) << 4 | street.flags])
            roads += u(length, 3) + bytes([0x81, self.line_number(number + 1)])
            roads += u(subdivision + 2, 2) + address
            roads += b"\1" + u(ofs_routing, 2) + street.tail
            roads += bytes(-len(roads) % (1 << self.road_shift))
            index += u(pointer, 3) if street.name else b""
            inner = tuple(range(1, len(street.vertices) - 1))
            lines.append(Line(vertices, net=pointer, nodes=inner or None))
        fields = {0x1D: u(self.road_shift, 1), 0x2F: u(3, 2), 0x35: b"\1"}
        sections = {0x15: bytes(roads), 0x1E: b"", 0x27: index} | self.net_sections
        return subfile("NET", self.len_net_header, fields, sections), lines

    def _routing_record(self, street, ofs_node):
        count = len(street.vertices)
        flags = (
            1 | street.speed_class << 1 | street.road_class << 4 | bool(street.routing_tail) << 7
        )
        bitmap = u((1 << count) - 1, 1 if self.short_bitmaps else -(-count // 8))
        return bytes([flags]) + u(ofs_node, 3) + u(count, 2) + bitmap + street.routing_tail

    def _arcs(self):
        """For each node: (street number, runs forward, target)."""
        arcs = {}
        for number, street in enumerate(self.streets):
            for start, end in pairwise(street.vertices):
                arcs.setdefault(start, []).append((number, True, end))
                arcs.setdefault(end, []).extend([(number, False, start)] * street.has_reverse_arcs)
        return arcs

    def _nodes(self):
        arcs, groups, stored = self._arcs(), {}, b""
        for position in arcs:
            groups.setdefault(self.group_of(position), {})[position] = arcs[position]
        self.table_offsets = []
        for group in groups.values():
            stored += self._group(group, len(stored))
        return stored

    def _group(self, group, start):
        leaving = [arc for arcs in group.values() for arc in arcs]
        roads = list(dict.fromkeys(number for number, *_ in leaving))
        outside = list(dict.fromkeys(end for *_, end in leaving if end not in group))
        base = tuple((min(axis) + max(axis)) // 2 for axis in zip(*group, strict=False))
        paths = [path for path in self.restrictions if path[1] in group]
        sizes = [3 * len(path) + 2 for path in paths]
        width = 1 + (sum(sizes) >= 0x80)
        nodes, end = {}, start
        for position, arcs in group.items():
            self.node_offsets[position] = end
            own = [sum(sizes[:n]) for n, path in enumerate(paths) if path[1] == position]
            node = self._node(position, base, arcs, roads, outside, bool(own))
            for offset in own:
                node += u(offset | (offset == own[-1]) << 8 * width - 1, width)
            nodes[end] = node
            end += 1 + len(node)
        ofs_tables = (end >> self.table_shift) + 1 << self.table_shift
        self.table_offsets.append(ofs_tables)
        stored = b"".join(
            bytes([(ofs_tables >> self.table_shift) - (offset >> self.table_shift) - 1]) + node
            for offset, node in nodes.items()
        )
        restrictions = b"".join(self._restriction(p, roads, outside, ofs_tables) for p in paths)
        len_size = bool(restrictions) + (len(restrictions) > 0xFF)
        tables = (
            bytes([len_size]) + u(base[0], 3) + u(base[1], 3) + bytes([len(roads), len(outside)])
        )
        for number in roads:
            street, pointer = self.streets[number], self.road_offsets[number] >> self.road_shift
            entry = pointer | street.attributes << 24 | street.access << 32
            tables += u(entry, self.len_table_road)
        tables += b"".join(u(self.node_offsets.get(position, 0), 3) for position in outside)
        tables += u(len(restrictions), len_size) + restrictions + self.after_tables
        return stored.ljust(ofs_tables - start, b"\0") + tables

    def _node(self, position, base, arcs, roads, outside, has_restrictions):
        """Without its first byte and its restrictions."""
        x, y = position[0] - base[0], position[1] - base[1]
        is_wide = max(abs(x), abs(y)) > 0x7FF
        flags = 0x40 | is_wide << 5 | has_restrictions << 4 | (position in self.boundary) << 3
        stored = bytes([flags | max(self.streets[number].road_class for number, *_ in arcs)])
        stored += u(x, 2) + u(y, 2) if is_wide else bits((x, 12), (y, 12))
        for index, (number, is_forward, end) in enumerate(arcs):
            length = round(dist(position[:2], end[:2]) / 2) & 0x3FFF
            code = 7 if length > 0x3FF else length >> 8
            top = bool(index) or self.compact_headings
            stored += bytes([code << 3 | is_forward << 6 | top << 7])
            last = (index == len(arcs) - 1) << 7
            if end not in outside:
                distance = (self.node_offsets.get(end, 0) - self.node_offsets[position]) % 0x4000
                stored += bytes([last | distance >> 8, distance & 0xFF])
            elif (entry := outside.index(end)) < 0x3F:
                stored += bytes([last | 0x40 | entry])
            else:
                stored += bytes([last | 0x7F, entry])
            stored += bytes([roads.index(number)])
            stored += bytes([0x80 | length & 0x3F, length >> 6]) if code == 7 else u(length, 1)
            stored += b"" if self.compact_headings and index % 2 else b"\x42"
        return stored

    def _restriction(self, path, roads, outside, ofs_tables):
        stored = bytes([5, len(path) - 1 << 5, 0])
        for position in path:
            back = ofs_tables - self.node_offsets.get(position, 0)
            stored += u(outside.index(position) if position in outside else back | 0x8000, 2)
        arcs = self._arcs()
        for start, end in pairwise(path):
            stored += bytes([roads.index(next(n for n, _, to in arcs[start] if to == end))])
        return stored

    def _nod(self):
        nodes = self._nodes()
        records = b"".join(
            self._routing_record(street, self.node_offsets[street.vertices[0]])
            for street in self.streets
        )
        boundary = b"".join(
            u(x, 3)
            + u(y + self.latitude_bias, 3)
            + u(self.node_offsets[x, y], self.len_boundary_record - 6)
            for x, y in sorted(self.boundary)
        )
        fields = {
            0x1D: u(self.nod_flags, 4) + bytes([self.table_shift, 0]) + u(self.len_table_road, 2),
            0x39: u(self.len_boundary_record, 2) + u(2, 4),
            0x47: u(len(nodes), 4),
        }
        sections = {0x15: nodes, 0x25: records, 0x31: boundary, 0x3F: boundary}
        return subfile("NOD", self.len_nod_header, fields, sections | self.nod_sections)


def routable_tile(map_id=MAP_ID, area=AREA, boundary=(), code_page=1252, **tile_options):
    """A healthy tile with a street from its middle to each of the `boundary` positions.

    The area may be up to 65,000 units wide and high.
    """
    middle = ((area[0] + area[2]) // 2, (area[1] + area[3]) // 2)
    ends = list(boundary) or [(middle[0] + 1, middle[1] + 1)]
    streets = [Street([middle, end], f"Street {number}") for number, end in enumerate(ends, 1)]
    lbl = LblBuilder(10 if code_page in (932, 65001) else 9, code_page)
    builder = RoutingBuilder(streets, tuple(boundary), lbl=lbl, map_id=map_id, area=area)
    return builder.build(**tile_options)


WEST, CROSSING, EAST, NORTH, SOUTH = (-1024, 0), (0, 0), (400, 0), (0, 300), (0, -300)


def crossroads(third=None, **options):
    """Three streets in two groups, with a restriction and a boundary node; already built.

    `third` are changes to the last street, which runs from the crossing to the south.
    """
    lbl = LblBuilder()
    lbl.city("Town", country=lbl.country("Land"))
    lbl.postcode("1234")
    streets = [
        Street([WEST, CROSSING, EAST], "High Street"),
        Street([NORTH, CROSSING], "Mill Lane", one_way=True),
        Street(**{"vertices": [CROSSING, SOUTH], "name": "Station Road"} | (third or {})),
    ]
    defaults = {
        "boundary": (WEST,),
        "restrictions": ([NORTH, CROSSING, EAST],),
        "group_of": lambda position: position[1] < 0,
        "lbl": lbl,
    }
    builder = RoutingBuilder(streets, **defaults | options)
    builder.build()
    return builder


def ladder(rungs, **options):
    """A tile of about 17 bytes of NET and 60 of NOD for each rung; already built."""
    streets = [
        Street([(8 * n - 1000, 0), (8 * n - 1000, 50)], f"Rung {n % 5}") for n in range(rungs)
    ]
    for y in (0, 50):
        rail = [(8 * n - 1000, y) for n in range(rungs)]
        streets += [Street(rail[n : n + 11], "Rail") for n in range(0, rungs - 1, 10)]
    defaults = {"group_of": lambda position: position[0] // 160, "table_shift": 6}
    builder = RoutingBuilder(streets, **defaults | options)
    builder.build()
    return builder
