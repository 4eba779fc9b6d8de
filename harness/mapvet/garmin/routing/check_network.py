"""Lay out the sections of the NOD, and check its records of roads and of boundary nodes."""

from collections.abc import Iterator

from mapvet.core.bitset import holds
from mapvet.core.faults import Fault, FaultError
from mapvet.core.parsing import PARSE_ERRORS
from mapvet.garmin.base.units import HALF_TURN
from mapvet.garmin.routing import read, read_graph, rules
from mapvet.garmin.routing.check_roads import NO_ROUTING, Road, RoadCheck
from mapvet.garmin.routing.check_sheets import (
    INVALID,
    LOST,
    OPAQUE,
    PADDING,
    START,
    Note,
    Sheet,
    fill,
    rejection,
)
from mapvet.garmin.routing.read import BoundaryRecord, Nod
from mapvet.garmin.routing.read_graph import TOTALS, Graph, Group, Node, Point
from mapvet_formats.garmin_nod import GarminNod
from mapvet_formats.layouts import garmin_nod_tables as tables_layout

CLASSES_UNKNOWN = 0xFF
_LEN_KNOWN_TABLE_ROAD = tables_layout.ROAD_ACCESS_OFFSET + tables_layout.ROAD_ACCESS_SIZE


def _is_near(a: Point, b: Point, tolerance: int) -> bool:
    """Compare two points. Longitudes of 24 bits wrap at the antimeridian."""
    across = (a[0] - b[0] + HALF_TURN) % (2 * HALF_TURN) - HALF_TURN
    return abs(across) <= tolerance and abs(a[1] - b[1]) <= tolerance


class Network:
    """Checks the sections of a NOD, and keeps what one stage of the scan leaves for the next."""

    def __init__(self, nod: Nod, roads: RoadCheck | None) -> None:
        self.run, self.roads = nod.run, roads
        self.tolerance = roads.tolerance if roads else 0
        self.nodes = Sheet(nod, "nodes")
        self.records = Sheet(nod, "roads", has_anchors=True)
        self.boundary = Sheet(nod, "boundary_nodes")
        self.major_boundary = Sheet(nod, "major_boundary_nodes")
        self.len_boundary_record = nod.header.len_boundary_nodes_record
        self.graph = Graph(self.nodes.data, nod.header.table_shift, nod.header.len_table_road)
        self.totals = [0] * len(TOTALS)
        self.classes = bytearray([CLASSES_UNKNOWN]) * (len(roads) if roads else 0)
        """For each road, 8 * road class + speed class as NOD2 has them."""
        self.reached = bytearray(len(roads.points) // 2 if roads else 0)
        """For each point of each road, whether a node there has an arc along the road."""
        self.listed = bytearray(self.nodes.size)
        """The nodes that NOD3 lists."""
        self.has_orphans = False
        """NOD2 has more than the NET points to. mkgmap gives such roads the NET pointer 0."""

    def group(self, start: int) -> Group:
        try:
            return self.graph.group(start)
        except read_graph.RestrictionError as damage:
            raise FaultError(Fault.of(rules.NOD_RESTRICTION_INVALID, damage)) from None
        except read_graph.GraphError as damage:
            raise FaultError(Fault.of(rules.NOD_NODE_UNREADABLE, damage)) from None

    def group_spans(self) -> Iterator[tuple[int, int]]:
        """Give the start and end of each group that `lay_out_nodes` found."""
        end = 0
        while (start := self.nodes.layout.find(START, end)) >= 0:
            end = self.graph.tables_of(start).end
            yield start, end

    def routable_roads(self) -> list[Road]:
        roads = self.roads
        rows = (roads[row] for row in range(len(roads))) if roads else ()
        return [road for road in rows if road.ofs_routing != NO_ROUTING]

    def trusted_node(self, start: int) -> Node | None:
        """Give the node at an offset, if one starts there and its position is sound."""
        if self.nodes.lands(start) and self.nodes.faults[start] != INVALID:
            return self.graph.node(start)
        return None

    def about_record(self, start: int, fault: Fault) -> Fault:
        """Add to a fault the road whose record is at an offset of NOD2."""
        roads = self.roads
        if roads is None or start not in (targets := roads.column("ofs_routing")):
            return fault
        return roads.about(roads[targets.index(start)].start, fault)

    def about_node(self, start: int, fault: Fault) -> Fault:
        """Add to a fault the node at an offset of NOD1, or the road of the tables there."""
        roads, ofs_node = self.roads, self.nodes.layout.rfind(START, 0, start + 1)
        if ofs_node < 0:
            return fault
        node, tables = self.graph.node(ofs_node), self.graph.tables_of(ofs_node)
        index = (start - tables.ofs_road(0)) // self.graph.len_table_road
        if node.start == start:
            fault = fault._replace(position=fault.position or read_graph.in_degrees(node.position))
            index = node.arcs[0].road_index if node.arcs else -1
        if roads is None or not 0 <= index < tables.parsed.num_roads:
            return fault
        pointer = tables.parsed.roads[index].road_pointer
        target = pointer << roads.shift
        is_road = target < roads.sheet.size and roads.sheet.layout[target] == START
        return (
            roads.about(target, fault) if is_road and (pointer or not self.has_orphans) else fault
        )

    def matches(self, position: Point, course: list[Point]) -> list[int]:
        return [n for n, point in enumerate(course) if _is_near(position, point, self.tolerance)]

    def _find_seeds(self) -> list[int]:
        """List the first nodes of the roads, unverified. Also settles `has_orphans`."""
        data = self.records.data
        linked = (read.read_head(data, road.ofs_routing) for road in self.routable_roads())
        heads = [head for head in linked if head]
        self.has_orphans = sum(map(read.record_size, heads)) < len(data)
        if self.roads is None:
            heads = [head for _, head in read.walk_records(data)]
        return sorted({head.ofs_first_node for head in heads})

    def lay_out_nodes(self) -> None:
        """Fill the layout of NOD1, and count the totals."""
        graph, sheet, layout = self.graph, self.nodes, self.nodes.layout
        covered, between, unreadable = 0, PADDING, LOST
        for start, group in graph.walk(self._find_seeds()):
            fill(layout, covered, start, between)
            if group is None:
                covered, between = start, unreadable
                continue
            nodes, tables = group
            for node in nodes:
                layout[node.start] = START
            # Writers stop within one or two steps of the alignment. More zeros may be erased nodes.
            is_filler = tables.start - nodes[-1].end <= 2 << graph.table_shift
            fill(layout, nodes[-1].end, tables.start, PADDING if is_filler else LOST)
            for index in range(tables.parsed.num_roads):
                road = tables.ofs_road(index)
                fill(layout, road + _LEN_KNOWN_TABLE_ROAD, road + graph.len_table_road, OPAQUE)
            known = tables.ofs_restrictions + tables.len_known_restrictions
            stored = tables.ofs_restrictions + len(tables.parsed.restrictions)
            fill(layout, known, stored, OPAQUE)
            if known < stored or tables.parsed.flags_5_to_7:
                sheet.warnings.add(rules.NOD_FORM_UNKNOWN, tables.start)
            covered, between = tables.end, PADDING
            unreadable = OPAQUE if tables.parsed.flags_5_to_7 else LOST
            group.add_to(self.totals)
        fill(layout, covered, sheet.size, between)

    def _is_on(self, head: GarminNod.RoadHead, road: Road) -> bool:
        """Tell whether nothing speaks against the first node being on the road."""
        assert self.roads is not None
        node = self.trusted_node(head.ofs_first_node) if road.num_points else None
        return not node or bool(self.matches(node.position, self.roads.course(road)))

    def lay_out_records(self) -> None:
        """Fill the layout of NOD2. A record is anchored if it agrees with its road."""
        sheet = self.records
        for road in self.routable_roads():
            head = read.read_head(sheet.data, road.ofs_routing)
            if head and head.num_points and self.nodes.lands(head.ofs_first_node) is not False:
                sheet.anchors[road.ofs_routing] |= self._is_on(head, road)
        start = limit = 0
        while start < sheet.size:
            limit = limit if limit > start else self.records.next_anchor(start)
            try:
                head, end = self.judge_record(start, limit)
            except FaultError:
                fill(sheet.layout, start, limit, LOST)
                start = limit
                continue
            sheet.layout[start] = START
            if end > limit:
                sheet.warnings.add(rules.NOD_ROAD_BITMAP_SHORT, start)
            elif head.has_more and end < limit:
                fill(sheet.layout, end, limit, OPAQUE)
                sheet.warnings.add(rules.NOD_FORM_UNKNOWN, start)
                end = limit
            start = min(end, limit)

    def judge_record(self, start: int, limit: int = 0) -> tuple[GarminNod.RoadHead, int]:
        """Check a record of NOD2. Returns its head and its end."""
        limit = limit or self.records.next_anchor(start)
        head = read.read_head(self.records.data, start)
        needed = read.record_size(head)
        lacks_one_bit = bool(head and head.num_points > 8 and head.num_points % 8 == 1)
        if not head or start + needed - lacks_one_bit > limit:
            message = f"The record needs {needed:,} bytes, but there is room for {limit - start:,}."
        elif not head.num_points:
            message = "The record gives its road no nodes."
        elif self.nodes.lands(head.ofs_first_node) is False:
            message = (
                f"The road's first node is said to be at {self.nodes.miss(head.ofs_first_node)}."
            )
        else:
            return head, start + needed
        raise rejection(rules.NOD_ROAD_RECORD_INVALID, start, message)

    def judge_routing_pointer(self, start: int, all_nodes_known: bool = False) -> list[Note]:
        """Check the pointer into NOD2 of the road at `start` in NET1."""
        roads, sheet = self.roads, self.records
        assert roads is not None
        row = roads.index_at(start)
        road = roads[row]
        course, target = roads.course(road), road.ofs_routing
        at = course[0] if course else None
        lands = sheet.lands(target)
        if lands is False:
            message = f"The road's routing pointer leads to {sheet.miss(target)}."
            raise rejection(rules.NET_ROUTING_POINTER_INVALID, start, message, at, actual=target)
        head = read.read_head(sheet.data, target) if lands else None
        if head is None:
            return []
        if not self._is_on(head, road):
            message = (
                f"The road's record at byte {target:,} of NOD2 starts at a node, at byte "
                f"{head.ofs_first_node:,} of NOD1, that is not on the road."
            )
            raise rejection(rules.NET_ROUTING_POINTER_INVALID, start, message, at)
        self.classes[row] = 8 * head.road_class + head.speed_class
        if course and not self._nodes_agree(head, road, all_nodes_known):
            return [(rules.NOD_ROAD_NODES_MISMATCH, target)]
        return []

    def _nodes_agree(self, head: GarminNod.RoadHead, road: Road, all_nodes_known: bool) -> bool:
        surplus = head.num_points - road.num_points
        if surplus or self.tolerance:
            # Older writers do not count a last vertex that is no node.
            return bool(surplus >= -1 and (self.tolerance or surplus <= road.num_flagged_ends))
        bits = read.read_record(self.records.data, road.ofs_routing).routing_points
        flagged = [index for index in range(road.num_points) if holds(bits, index)]
        if not flagged or not all_nodes_known:
            return bool(flagged)
        assert self.roads is not None
        node, first = self.graph.node(head.ofs_first_node), self.roads.course(road)[flagged[0]]
        reached = (self.reached[road.first_point + index] for index in flagged)
        return bool(self.matches(node.position, [first])) and (len(flagged) == 1 or all(reached))

    def judge_boundary_record(self, sheet: Sheet, start: int) -> list[Note]:
        try:
            position, target = BoundaryRecord.read(sheet.data, start)
        except PARSE_ERRORS:
            message = f"{sheet.section.field.label} ends in the middle of a record."
            raise rejection(rules.NOD_BOUNDARY_NODE_INVALID, start, message) from None
        lands = self.nodes.lands(target)
        if lands is False:
            message = f"The boundary record leads to {self.nodes.miss(target)}."
            raise rejection(
                rules.NOD_BOUNDARY_NODE_INVALID, start, message, position, actual=target
            )
        node = self.trusted_node(target)
        if node and not _is_near(position, node.position, 0):
            message = (
                f"The boundary record is at {position} in map units, but its node, at byte "
                f"{target:,} of NOD1, is at {node.position}."
            )
            raise rejection(rules.NOD_BOUNDARY_NODE_INVALID, start, message, position)
        if lands and sheet is self.boundary:
            self.listed[target] = True
        return []
