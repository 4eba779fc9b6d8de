"""Reading NOD1: groups of nodes, and the tables that end each."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import REDOWNLOAD, error
from mapvet.garmin.net.damage import Position, UnitError
from mapvet_formats.garmin_nod_node import GarminNodNode
from mapvet_formats.garmin_nod_tables import GarminNodTables

NOD_NODE_UNREADABLE = error(
    "NOD_NODE_UNREADABLE",
    "A group of routing nodes cannot be read",
    why="Routes through this part of the map fail, go astray, or crash the device.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
NOD_RESTRICTION_INVALID = error(
    "NOD_RESTRICTION_INVALID",
    "A turn restriction is damaged",
    why="The device forbids the wrong turn, or reads other bytes as a restriction.",
    fix=REDOWNLOAD,
)

Item = TypeVar("Item")

LEN_TABLES_HEAD = 9
LEN_KNOWN_TABLE_ROAD = 5
_LEN_SHORTEST_NODE = 5


class Tables(NamedTuple):
    start: int
    end: int
    parsed: Any
    outside_nodes: list[int]
    restrictions: dict[int, Any]
    """The forbidden paths, by their offset in the table."""
    ofs_restrictions: int
    len_known_restrictions: int
    """Up to the first of an unknown kind."""
    restriction_fault: UnitError | None

    @property
    def base(self) -> Position:
        return self.parsed.base_longitude.value, self.parsed.base_latitude.value

    def path_nodes(self, path: Any) -> list[int]:
        return [
            self.start - node.number if node.is_internal else self.outside_nodes[node.number]
            for node in path.nodes
        ]


class Arc(NamedTuple):
    road_index: int
    target: int
    parsed: Any


class Node(NamedTuple):
    start: int
    end: int
    position: Position
    arcs: list[Arc]
    parsed: Any

    @property
    def restrictions(self) -> list[int]:
        return [reference.ofs_restriction for reference in getattr(self.parsed, "restrictions", ())]


class Group(NamedTuple):
    nodes: list[Node]
    tables: Tables


class WalkError(UnitError):
    def __init__(self, fault: UnitError, reached: int) -> None:
        super().__init__(fault.rule, fault.offset, fault.message)
        self.details = fault.details
        self.reached = reached
        """The walk resumes after this offset, so that no byte is tried again and again."""


def _remembered(known: dict[int, Item], most: int, start: int, read: Callable[[int], Item]) -> Item:
    """An `lru_cache` on a method would tie each section into a cycle, and so keep it in memory."""
    if start not in known:
        if len(known) >= most:
            del known[next(iter(known))]
        known[start] = read(start)
    return known[start]


class Graph:
    """Offsets count from the start of NOD1. Whatever cannot be read raises a UnitError."""

    def __init__(self, data: bytes, table_shift: int, len_table_road: int) -> None:
        self.data = data
        self.table_shift = table_shift
        self.len_table_road = len_table_road
        self._known_tables: dict[int, Tables | UnitError | None] = {}
        self._known_nodes: dict[int, Node] = {}

    def node(self, start: int) -> Node:
        return _remembered(self._known_nodes, 1 << 14, start, self._node)

    def ofs_tables(self, start: int) -> int:
        """Of the node at `start`, whose first byte is its locator."""
        return (start >> self.table_shift) + self.data[start] + 1 << self.table_shift

    def tables_of(self, start: int) -> Tables:
        ofs_tables = self.ofs_tables(start)
        tables = _remembered(self._known_tables, 1 << 10, ofs_tables, self._tables)
        if tables is None:
            message = (
                f"The node's tables, at byte {ofs_tables:,} of NOD1, do not fit into its "
                f"{len(self.data):,} bytes."
            )
            raise UnitError(NOD_NODE_UNREADABLE, start, message)
        if isinstance(tables, UnitError):
            raise tables.with_traceback(None)
        return tables

    def _tables(self, start: int) -> Tables | UnitError | None:
        stream = stream_of(self.data, min(start, len(self.data)))
        try:
            parsed = GarminNodTables(self.len_table_road, stream)
        except PARSE_ERRORS:
            return None
        if not any(self.data[start : start + LEN_TABLES_HEAD]):
            return UnitError(NOD_NODE_UNREADABLE, start, "There are zeros in place of the tables.")
        counts = parsed.has_roundabouts + parsed.has_unpaved_roads + parsed.has_ferries
        end = stream.pos()
        ofs_restrictions = end - counts - len(parsed.restrictions)
        for name in ("roundabouts", "unpaved_roads", "ferries"):
            if (count := getattr(parsed, f"num_{name}", 0)) > parsed.num_roads:
                what = name.replace("_", " ")
                message = f"The tables count {count} {what} among {parsed.num_roads} roads."
                return UnitError(NOD_NODE_UNREADABLE, start, message)
        outside = [node.value for node in parsed.outside_nodes]
        try:
            paths, len_known = _read_restrictions(parsed, ofs_restrictions)
        except UnitError as fault:
            return Tables(start, end, parsed, outside, {}, ofs_restrictions, 0, fault)
        return Tables(start, end, parsed, outside, paths, ofs_restrictions, len_known, None)

    def _node(self, start: int) -> Node:
        tables = self.tables_of(start)
        stream = stream_of(self.data, start)
        try:
            parsed = GarminNodNode(tables.parsed.has_wide_restriction_offsets, stream)
        except PARSE_ERRORS:
            parsed = None
        if parsed is None or stream.pos() > tables.start:
            message = f"The node does not end before its tables, at byte {tables.start:,} of NOD1."
            raise UnitError(NOD_NODE_UNREADABLE, start, message)
        arcs, road_index = [], 0
        for arc in parsed.arcs if parsed.has_arcs else ():
            road_index = arc.road_index if arc.has_road_index else road_index
            _judge_index(road_index, tables.parsed.num_roads, "road", start)
            if arc.is_external:
                _judge_index(arc.outside_index, len(tables.outside_nodes), "outside node", start)
                target = tables.outside_nodes[arc.outside_index]
            else:
                target = start + arc.target_distance
            arcs.append(Arc(road_index, target, arc))
        longitude, latitude = tables.base
        position = (longitude + parsed.longitude_delta, latitude + parsed.latitude_delta)
        return Node(start, stream.pos(), position, arcs, parsed)

    def group(self, start: int) -> Group:
        """The nodes from `start` up to their tables. Raises WalkError."""
        nodes: list[Node] = []
        data, ofs_tables = self.data, self.ofs_tables(start)
        try:
            while start < ofs_tables:
                if not any(data[start : min(ofs_tables, start + _LEN_SHORTEST_NODE)]):
                    rest = data[start:ofs_tables].lstrip(b"\0")
                    if nodes and not rest:
                        break
                    fault = UnitError(
                        NOD_NODE_UNREADABLE, start, "There are zeros in place of a node."
                    )
                    start = min(ofs_tables, len(data)) - len(rest) - 1
                    raise fault
                if self.ofs_tables(start) != ofs_tables:
                    message = (
                        f"The node puts its tables at byte {self.ofs_tables(start):,} of NOD1, "
                        f"and the node before it at byte {ofs_tables:,}."
                    )
                    raise UnitError(NOD_NODE_UNREADABLE, start, message, nodes[-1].position)
                nodes.append(self.node(start))
                start = nodes[-1].end
        except UnitError as fault:
            raise WalkError(fault, start) from None
        tables = self.tables_of(nodes[0].start)
        if tables.restriction_fault:
            raise WalkError(tables.restriction_fault, tables.restriction_fault.offset)
        return Group(nodes, tables)


def _judge_index(index: int, count: int, what: str, start: int) -> None:
    if index >= count:
        message = f"An arc of the node names {what} {index}, counted from 0; its group has {count}."
        raise UnitError(NOD_NODE_UNREADABLE, start, message, expected=count, actual=index)


def _read_restrictions(tables: Any, ofs_table: int) -> tuple[dict[int, Any], int]:
    paths: dict[int, Any] = {}
    stream = stream_of(tables.restrictions)
    while not stream.is_eof():
        start = stream.pos()
        try:
            record = GarminNodTables.Restriction(stream)
        except PARSE_ERRORS:
            message = "The restriction runs past the end of its table."
            raise UnitError(NOD_RESTRICTION_INVALID, ofs_table + start, message) from None
        path = getattr(record, "path", None)
        if record.kind and (not path or path.flag_0 or path.flag_4 or path.more_flags):
            return paths, start
        if not path or not path.road_indexes:
            raise UnitError(NOD_RESTRICTION_INVALID, ofs_table + start, "The restriction is empty.")
        outside = [node.number for node in path.nodes if not node.is_internal]
        if max(path.road_indexes) >= tables.num_roads or any(
            number >= tables.num_outside_nodes for number in outside
        ):
            message = "The restriction names a road or node that its group's tables do not have."
            raise UnitError(NOD_RESTRICTION_INVALID, ofs_table + start, message)
        paths[start] = path
    return paths, stream.pos()
