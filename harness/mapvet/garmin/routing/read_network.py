"""Read a tile's roads and graph into rows that refer to each other by number, not by offset."""

from array import array
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from mapvet.core.bitset import holds
from mapvet.core.errors import BadMapError
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.routing.read import Net, Nod, record_size, sketch_outline
from mapvet.garmin.routing.read_graph import Group, Use
from mapvet_formats.garmin_net_road import GarminNetRoad
from mapvet_formats.garmin_nod import GarminNod
from mapvet_formats.layouts import garmin_net_road as layout

ABSENT = -1
_MOST_LABELS = 4


class NodeRow(NamedTuple):
    x: int
    y: int
    road_class: int
    is_boundary: int
    flag_7: int
    first_arc: int
    num_arcs: int


class ArcRow(NamedTuple):
    source: int
    target: int
    road: int
    """ABSENT for one that the NET lacks."""
    use: int
    is_forward: int
    destination_class: int
    length: int
    heading: int
    """ABSENT for a short cut."""
    straightness: int
    """In 32nds. ABSENT, like the bearing, for an arc without a curve."""
    bearing: int


class RoadRow(NamedTuple):
    labels: int
    node: int
    """The westernmost of its nodes, which is the same from either end. ABSENT without routing."""
    length: int
    unknown_flags: int
    num_points: int
    num_junctions: int
    listings_0: int
    """How often NET3 lists the road under its first label."""
    listings_1: int
    listings_2: int
    listings_3: int


class RestrictionRow(NamedTuple):
    """One reference of a node to a restriction."""

    holder: int
    nodes: list[int]
    """Offsets. Empty, with `undecoded`, for a restriction of an unknown kind."""
    roads: list[int]
    exemption_bits: int
    undecoded: bytes


class Rows(NamedTuple):
    """The arrays hold the fields of one row after those of the other."""

    node_starts: "array[int]"
    nodes: "array[int]"
    arcs: "array[int]"
    roads: "array[int]"
    restrictions: list[tuple[int, list[int], list[int], int, bytes]]
    labels: list[tuple[int, ...]]
    """Each distinct list of label pointers."""
    uses: list[Use]
    twins: set[int]
    """The nodes that share their position with another."""


LONGEST_UNDECODED = 64
"""How much is kept of a restriction whose length is not known."""


def unknown_flags(road: GarminNetRoad, head: GarminNod.RoadHead | None) -> int:
    """Gather the bits of unknown meaning that differ from those that mkgmap writes."""
    outline = road.outline
    flags = [outline.flag_0, not outline.flag_2, outline.flag_3, outline.flag_7]
    flags += [any(label.flag_22 for label in outline.names.labels)]
    flags += [not head.flag_0, head.has_more] if head else []
    link = road.routing.flags << layout.ROUTING_LINK_FLAGS_SHIFT if outline.has_routing else 0
    return link << 8 | sum(flag << bit for bit, flag in enumerate(flags))


def read_rows(net: Net, nod: Nod | None, widths: tuple[int, int]) -> Rows | None:
    """Read all with the generated parsers; None for damage. model_kernel.pyx does the same."""
    try:
        return _Reader(net, nod, widths).rows()
    except (*PARSE_ERRORS, BadMapError, LookupError):
        return None


class _Reader:
    def __init__(self, net: Net, nod: Nod | None, widths: tuple[int, int]) -> None:
        self._net, self._nod, self._widths = net, nod, widths
        self._shift = net.header.road_shift
        self._groups = list(nod.groups()) if nod else []
        self._nodes = [node for group in self._groups for node in group.nodes]
        self._node_at = {node.start: number for number, node in enumerate(self._nodes)}
        self._road_at: dict[int, int] = {}
        self._places: list[int] = []
        self._has_orphans = False
        self._uses: dict[Use, int] = {}
        self._labels: dict[tuple[int, ...], int] = {}

    def rows(self) -> Rows:
        roads = self._read_roads()
        nodes, arcs = array("i"), array("i")
        restrictions: list[tuple[int, list[int], list[int], int, bytes]] = []
        for group in self._groups:
            self._add_group(group, nodes, arcs, restrictions)
        flat = array("i")
        for road, place in zip(roads, self._places, strict=True):
            flat.extend(road._replace(node=place))
        counts = Counter(node.position for node in self._nodes)
        twins = {n for n, node in enumerate(self._nodes) if counts[node.position] > 1}
        starts, labels, uses = array("i", self._node_at), list(self._labels), list(self._uses)
        return Rows(starts, nodes, arcs, flat, restrictions, labels, uses, twins)

    def _road_pointers(self, listed: Counter[tuple[int, int]]) -> list[int]:
        """Walk NET1 as far as its layout is known, and add the roads to which others point."""
        pointers = {pointer for pointer, _ in listed}
        pointers.update(x.road_pointer for group in self._groups for x in group.tables.parsed.roads)
        data, start = self._net.road_bytes, 0
        with suppress(*PARSE_ERRORS):
            while start < len(data):
                stream = stream_of(data, start)
                GarminNetRoad(*self._widths, stream)
                pointers.add(start >> self._shift)
                if (sketch := sketch_outline(data, start)) and sketch.has_unknown_flags:
                    break
                start = stream.pos() + -stream.pos() % (1 << self._shift)
        return sorted(pointers)

    def _read_roads(self) -> list[RoadRow]:
        nod, data = self._nod, self._net.road_bytes
        rows: list[RoadRow] = []
        listed = Counter((x.road_pointer, x.label_index) for x in self._net.sorted_roads())
        len_records = len(nod.road_bytes) if nod else 0
        len_read = len_linked = 0
        for pointer in self._road_pointers(listed):
            start = min(pointer << self._shift, len(data))
            stream = stream_of(data, start)
            road = GarminNetRoad(*self._widths, stream)
            head, points, junctions, place = None, 0, 0, ABSENT
            if nod and road.outline.has_routing:
                record = nod.road(road.routing.ofs_routing.value)
                head, points = record.head, record.head.num_points
                junctions = sum(holds(record.routing_points, n) for n in range(points))
                place = self._node_at[head.ofs_first_node]
                len_linked += record_size(head)
            len_read += stream.pos() - start
            if len_read + len_linked > 2 * (len(data) + len_records):
                raise BadMapError("the records overlap")
            labels = tuple(label.pointer for label in road.outline.names.labels)
            self._road_at[pointer] = len(rows)
            self._places.append(place)
            number = self._labels.setdefault(labels, len(self._labels))
            facts = (road.outline.length, unknown_flags(road, head), points, junctions)
            listings = (listed[pointer, label] for label in range(_MOST_LABELS))
            rows.append(RoadRow(number, place, *facts, *listings))
        self._has_orphans = len_linked < len_records
        return rows

    def _add_group(
        self,
        group: Group,
        nodes: "array[int]",
        arcs: "array[int]",
        restrictions: list[tuple[int, list[int], list[int], int, bytes]],
    ) -> None:
        tables = group.tables
        # mkgmap gives the pointer 0 to the roads that it routes along but does not draw.
        roads = [
            self._road_at[entry.road_pointer]
            if entry.road_pointer or not self._has_orphans
            else ABSENT
            for entry in tables.parsed.roads
        ]
        uses = [self._uses.setdefault(tables.use(n), len(self._uses)) for n in range(len(roads))]
        for node in group.nodes:
            source, stored = self._node_at[node.start], node.parsed
            flags = (stored.road_class, stored.is_boundary, stored.flag_7)
            first_arc = len(arcs) // len(ArcRow._fields)
            nodes.extend((*node.position, *flags, first_arc, len(node.arcs)))
            for arc, heading in zip(node.arcs, node.headings(), strict=True):
                road, parsed = roads[arc.road_index], arc.parsed
                arcs.extend((source, self._node_at[arc.target], road, uses[arc.road_index]))
                arcs.extend((parsed.is_forward, parsed.destination_class, parsed.length))
                arcs.extend((ABSENT if heading is None else heading, *(arc.bend or [ABSENT] * 2)))
                place = ABSENT if road == ABSENT else self._places[road]
                if place != ABSENT and node.position < self._nodes[place].position:
                    self._places[road] = source
            for offset in node.restrictions:
                if tables.len_known_restrictions <= offset < len(tables.parsed.restrictions):
                    undecoded = tables.parsed.restrictions[offset : offset + LONGEST_UNDECODED]
                    restrictions.append((source, [], [], 0, undecoded))
                else:
                    path = tables.restrictions[offset]
                    along = [roads[index] for index in path.parsed.road_indexes]
                    restrictions.append((source, path.nodes, along, path.exemption_bits, b""))
