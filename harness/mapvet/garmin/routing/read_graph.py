"""Read NOD1: groups of nodes, and the tables that end each."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from mapvet.core.errors import DamageError
from mapvet.core.parsing import PARSE_ERRORS, optional, stream_of
from mapvet.garmin.base.units import degrees
from mapvet_formats.garmin_nod_node import GarminNodNode
from mapvet_formats.garmin_nod_tables import GarminNodTables
from mapvet_formats.layouts import garmin_nod_node as node_layout
from mapvet_formats.layouts import garmin_nod_tables as tables_layout
from mapvet_formats.layouts import uint24_le

Item = TypeVar("Item")
Point = tuple[int, int]
"""Longitude and latitude in map units."""
Use = tuple[int | str | None, ...]
"""The values of a TableRoad, with `closed_to` as text, and None for no `carpool`."""

TOTALS = ("routing_nodes", "routing_arcs", "turn_restrictions")
_ROAD_KINDS = {"roundabout": "roundabouts", "unpaved": "unpaved roads", "ferry": "ferries"}
_HIGH_NIBBLE = 0xF0
# A curve's first byte from here on holds the straightness and the bearing together.
_SHORT_CURVES = 0x20
_EXEMPTIONS = {
    **{kind.name: kind << 8 for kind in GarminNodTables.Exemption},
    "foot": tables_layout.FORBIDDEN_PATH_EXEMPTS_FOOT_MASK,
    "emergency": tables_layout.FORBIDDEN_PATH_EXEMPTS_EMERGENCY_MASK,
}


class GraphError(DamageError):
    """A node or its tables cannot be read. The offset counts from the start of NOD1."""

    reached = 0
    """Set by `Graph.group`. A walk resumes after it, so that no byte is tried again and again."""


class RestrictionError(GraphError):
    """A turn restriction cannot be read."""


class TableRoad(NamedTuple):
    """How a road may be used."""

    road_class: int
    speed_class: int
    one_way: bool
    toll: bool
    closed_to: list[str]
    road_kind: str | None
    carpool: bool


class Restriction(NamedTuple):
    """A path that may not be taken: along `parsed.road_indexes`, through the `nodes`."""

    nodes: list[int]
    parsed: GarminNodTables.ForbiddenPath

    @property
    def exemption_bits(self) -> int:
        """The byte of exemptions, above the two flags that exempt."""
        path = self.parsed
        flags = (
            path.exempts_foot * _EXEMPTIONS["foot"]
            | path.exempts_emergency * _EXEMPTIONS["emergency"]
        )
        return optional(lambda: path.exemptions, 0) << 8 | flags

    @property
    def exempt(self) -> list[str]:
        return name_exemptions(self.exemption_bits)


def name_exemptions(bits: int) -> list[str]:
    """Name the kinds of traffic to which a restriction does not apply, or else their bits."""
    unknown = (bits & ~sum(_EXEMPTIONS.values())) >> 8
    return [name for name, bit in _EXEMPTIONS.items() if bits & bit] + [hex(unknown)] * bool(
        unknown
    )


class Tables:
    """What the nodes of a group share. Raises GraphError, or keeps it as `restriction_damage`."""

    def __init__(self, parsed: GarminNodTables, start: int, end: int) -> None:
        self.parsed, self.start, self.end = parsed, start, end
        self.base: Point = (parsed.base_longitude.value, parsed.base_latitude.value)
        self.outside_nodes = [node.value for node in parsed.outside_nodes]
        self._kind_counts = (
            optional(lambda: parsed.num_roundabouts, 0),
            optional(lambda: parsed.num_unpaved_roads, 0),
            optional(lambda: parsed.num_ferries, 0),
        )
        for plural, count in zip(_ROAD_KINDS.values(), self._kind_counts, strict=True):
            if count > parsed.num_roads:
                message = f"The tables count {count} {plural} among {parsed.num_roads} roads."
                raise GraphError(message, start)
        self.ofs_restrictions = self.ofs_road(parsed.num_roads) + parsed.len_len_restrictions
        self.ofs_restrictions += uint24_le.SIZE * parsed.num_outside_nodes
        self.restrictions: dict[int, Restriction] = {}
        """By their offset from `ofs_restrictions`."""
        self.len_known_restrictions = 0
        """Up to the first of an unknown kind."""
        self.restriction_damage: RestrictionError | None = None
        if cause := self._read_restrictions():
            offset = self.ofs_restrictions + self.len_known_restrictions
            self.restriction_damage = RestrictionError(f"The restriction {cause}.", offset)

    def _read_restrictions(self) -> str | None:
        """Give what is wrong with the first damaged one."""
        stream = stream_of(self.parsed.restrictions)
        while not stream.is_eof():
            try:
                record = GarminNodTables.Restriction(stream)
            except PARSE_ERRORS:
                return "runs past the end of its table"
            path = optional(lambda: record.path, None)  # noqa: B023 - called at once
            if record.kind and (not path or path.flag_0 or path.flag_4 or path.more_flags):
                break
            if not path or not path.road_indexes:
                return "is empty"
            outside = self.outside_nodes
            if max(path.road_indexes) >= self.parsed.num_roads or any(
                node.number >= len(outside) for node in path.nodes if not node.is_internal
            ):
                return "names a road or node that its group's tables do not have"
            nodes = [
                self.start - node.number if node.is_internal else outside[node.number]
                for node in path.nodes
            ]
            self.restrictions[self.len_known_restrictions] = Restriction(nodes, path)
            self.len_known_restrictions = stream.pos()
        return None

    def ofs_road(self, index: int) -> int:
        return self.start + tables_layout.ROADS_OFFSET + index * self.parsed.len_road

    def road(self, index: int) -> TableRoad:
        entry, kind, first = self.parsed.roads[index], None, 0
        for name, count in zip(_ROAD_KINDS, self._kind_counts, strict=True):
            kind = name if first <= index < first + count else kind
            first += count
        bans = {}
        if access := optional(lambda: entry.access, None):
            bans = {
                "car": access.no_car,
                "bus": access.no_bus,
                "taxi": access.no_taxi,
                "foot": access.no_foot,
                "bicycle": access.no_bicycle,
                "truck": access.no_truck,
                "through_traffic": access.no_through_traffic,
            }
        bans |= {"delivery": entry.no_delivery, "emergency": entry.no_emergency}
        closed_to = [name for name, is_banned in bans.items() if is_banned]
        classes, carpool = (entry.road_class, entry.speed_class), bool(access and access.flag_3)
        return TableRoad(*classes, entry.is_one_way, entry.is_toll, closed_to, kind, carpool)

    def use(self, index: int) -> Use:
        road = self.road(index)
        told = {"closed_to": " ".join(road.closed_to) or None, "carpool": road.carpool or None}
        return tuple((road._asdict() | told).values())


class Arc(NamedTuple):
    road_index: int
    target: int
    parsed: GarminNodNode.Arc

    @property
    def curve(self) -> list[int]:
        arc = self.parsed
        stored = (optional(lambda: arc.curve_0, None), optional(lambda: arc.curve_1, None))
        return [byte for byte in stored if byte is not None]

    @property
    def bend(self) -> tuple[int, int] | None:
        """The straight distance in 32nds of the length, and its bearing in 256ths of a turn."""
        curve = self.curve
        if len(curve) != 1:
            return (curve[0], curve[1]) if curve else None
        straightness, bearing = divmod(curve[0], _SHORT_CURVES)
        return 2 * (straightness + 8), 8 * bearing


class Node(NamedTuple):
    start: int
    end: int
    position: Point
    arcs: list[Arc]
    parsed: GarminNodNode

    @property
    def restrictions(self) -> list[int]:
        """Keys of its tables' `restrictions`."""
        references = self.parsed.restrictions if self.parsed.has_restrictions else []
        return [reference.ofs_restriction for reference in references]

    def headings(self) -> Iterator[int | None]:
        """Give that of each arc, in 256ths of a turn; None for a short cut."""
        stored = 0
        for _, _, arc in self.arcs:
            if not arc.has_heading:
                yield None
            elif arc.previous_leaves_heading_nibble:
                yield stored & _HIGH_NIBBLE
            else:
                stored = arc.heading
                yield stored << 4 & _HIGH_NIBBLE if arc.has_compact_headings else stored


class Group(NamedTuple):
    nodes: list[Node]
    tables: Tables

    def add_to(self, totals: list[int]) -> None:
        """Count it in TOTALS."""
        totals[0] += len(self.nodes)
        totals[1] += sum(len(node.arcs) for node in self.nodes)
        totals[2] += len(self.tables.restrictions)


def _remembered(known: dict[int, Item], most: int, start: int, read: Callable[[int], Item]) -> Item:
    """Cache a result. An `lru_cache` on a method makes a cycle that keeps the section alive."""
    if start not in known:
        if len(known) >= most:
            del known[next(iter(known))]
        known[start] = read(start)
    return known[start]


class Graph:
    """Offsets count from the start of NOD1. Whatever cannot be read raises GraphError."""

    def __init__(self, data: bytes, table_shift: int, len_table_road: int) -> None:
        self.data = data
        self.table_shift = table_shift
        self.len_table_road = len_table_road
        self._known_tables: dict[int, Tables | GraphError | None] = {}
        self._known_nodes: dict[int, Node] = {}

    def node(self, start: int) -> Node:
        return _remembered(self._known_nodes, 1 << 14, start, self._node)

    def ofs_tables(self, start: int) -> int:
        """Locate the tables of the node at `start`, whose first byte is its locator."""
        return (start >> self.table_shift) + self.data[start] + 1 << self.table_shift

    def tables_of(self, start: int) -> Tables:
        ofs_tables = self.ofs_tables(start)
        tables = _remembered(self._known_tables, 1 << 10, ofs_tables, self._tables)
        if tables is None:
            message = (
                f"The node's tables, at byte {ofs_tables:,} of NOD1, do not fit into its "
                f"{len(self.data):,} bytes."
            )
            raise GraphError(message, start)
        if isinstance(tables, GraphError):
            raise tables.with_traceback(None)
        return tables

    def _tables(self, start: int) -> Tables | GraphError | None:
        stream = stream_of(self.data, min(start, len(self.data)))
        try:
            parsed = GarminNodTables(self.len_table_road, stream)
            if not any(self.data[start : start + tables_layout.ROADS_OFFSET]):
                return GraphError("There are zeros in place of the tables.", start)
            return Tables(parsed, start, stream.pos())
        except PARSE_ERRORS:
            return None
        except GraphError as damage:
            return damage.with_traceback(None)

    def _node(self, start: int) -> Node:
        tables = self.tables_of(start)
        stream = stream_of(self.data, start)
        try:
            parsed = GarminNodNode(tables.parsed.has_wide_restriction_offsets, stream)
        except PARSE_ERRORS:
            parsed = None
        if parsed is None or stream.pos() > tables.start:
            message = f"The node does not end before its tables, at byte {tables.start:,} of NOD1."
            raise GraphError(message, start)
        arcs, road_index = [], 0
        for arc in parsed.arcs if parsed.has_arcs else ():
            road_index = arc.road_index if arc.has_road_index else road_index
            _require_index(road_index, tables.parsed.num_roads, "road", start)
            if arc.outside_index is not None:
                _require_index(arc.outside_index, len(tables.outside_nodes), "outside node", start)
                target = tables.outside_nodes[arc.outside_index]
            else:
                target = start + (arc.target_distance or 0)
            arcs.append(Arc(road_index, target, arc))
        longitude, latitude = tables.base
        position = (longitude + parsed.longitude_delta, latitude + parsed.latitude_delta)
        return Node(start, stream.pos(), position, arcs, parsed)

    def group(self, start: int) -> Group:
        """Read the nodes from `start` up to their tables."""
        nodes: list[Node] = []
        data, ofs_tables = self.data, self.ofs_tables(start)
        try:
            while start < ofs_tables:
                if not any(data[start : min(ofs_tables, start + node_layout.MIN_SIZE)]):
                    rest = data[start:ofs_tables].lstrip(b"\0")
                    if nodes and not rest:
                        break
                    offset, start = start, min(ofs_tables, len(data)) - len(rest) - 1
                    raise GraphError("There are zeros in place of a node.", offset)
                if self.ofs_tables(start) != ofs_tables:
                    message = (
                        f"The node puts its tables at byte {self.ofs_tables(start):,} of NOD1, "
                        f"and the node before it at byte {ofs_tables:,}."
                    )
                    raise GraphError(message, start, position=in_degrees(nodes[-1].position))
                nodes.append(self.node(start))
                start = nodes[-1].end
            tables = self.tables_of(nodes[0].start)
            if tables.restriction_damage:
                start = tables.ofs_restrictions + tables.len_known_restrictions
                raise tables.restriction_damage.with_traceback(None)
        except GraphError as damage:
            damage.reached = start
            raise
        return Group(nodes, tables)

    def walk(self, seeds: Sequence[int] = ()) -> Iterator[tuple[int, Group | None]]:
        """Give each group with its start, and None with the start of an unreadable stretch.

        After such a stretch the walk resumes at one of `seeds`, sorted offsets said to be nodes.
        """
        start, size, is_lost = 0, len(self.data), False
        while start < size:
            start += not is_lost and self._is_spacer(start)
            if start == size:
                break
            try:
                group = self.group(start)
            except GraphError as damage:
                index = bisect_right(seeds, damage.reached)
                if not is_lost:
                    yield start, None
                start, is_lost = seeds[index] if index < len(seeds) else size, True
            else:
                yield start, group
                start, is_lost = group.tables.end, False

    def _is_spacer(self, start: int) -> bool:
        """Recognise the one zero that cGPSmapper, and mkgmap until 2014, write after tables.

        It can pass for the locator of a tiny group, so the reading with more arcs is believed.
        """
        if self.data[start] or not start:
            return False
        return start + 1 == len(self.data) or self._num_arcs(start + 1) > self._num_arcs(start)

    def _num_arcs(self, start: int) -> int:
        try:
            return sum(len(node.arcs) for node in self.group(start).nodes)
        except GraphError:
            return -1


def in_degrees(point: Point) -> tuple[float, float]:
    return degrees(point[0]), degrees(point[1])


def _require_index(index: int, count: int, what: str, start: int) -> None:
    if index >= count:
        message = f"An arc of the node names {what} {index}, counted from 0; its group has {count}."
        raise GraphError(message, start, expected=count, actual=index)
