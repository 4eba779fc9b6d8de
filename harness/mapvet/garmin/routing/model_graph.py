"""The layer `routing`: a tile's graph by content, the same in whatever order it is stored."""

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence

from mapvet.core import digests
from mapvet.core.entries import Entry
from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.units import UNITS_PER_DEGREE
from mapvet.garmin.lbl.model_labels import road_name
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.routing.model import KERNEL
from mapvet.garmin.routing.read import Net, Nod, has_variant_roads
from mapvet.garmin.routing.read_addresses import PlaceCounts
from mapvet.garmin.routing.read_graph import TableRoad, name_exemptions
from mapvet.garmin.routing.read_network import (
    ABSENT,
    ArcRow,
    NodeRow,
    RestrictionRow,
    RoadRow,
    Rows,
    read_rows,
)

_NODE, _ARC, _ROAD = (len(row._fields) for row in (NodeRow, ArcRow, RoadRow))
_BOUNDARY_KINDS = {"boundary_nodes": "boundary_node", "major_boundary_nodes": "major_boundary_node"}
_UNIT_IN_DECIMETRES = 24
# Without a NOD, a road's length is in the unit that mkgmap uses.
_USUAL_DISTANCE_SHIFT = 1
_DEGREES_OF_A_STEP = 360 / 256
_STRAIGHT = 32


def _entry(kind: str, name: str | None, path: Sequence[int], facts: JsonObject) -> Entry:
    known = {key: x for key, x in facts.items() if x is not False and (x or x == 0)}
    return Entry(kind, name, tuple(path), UNITS_PER_DEGREE, known)


def _use_facts(use: Sequence[object], is_forward: int) -> JsonObject:
    """Only a one-way road has a direction: another may be drawn from either end."""
    facts: JsonObject = dict(zip(TableRoad._fields, use, strict=True))
    facts["one_way"] = facts["one_way"] and ("with" if is_forward else "against")
    return {key: x for key, x in facts.items() if x is not False and x is not None}


class RoutingGraph:
    """Its entries are the junctions, arcs, roads, restrictions and boundary nodes, in this order.

    Raises BadMapError for damage.
    """

    def __init__(self, net: Net, nod: Nod | None, lbl: Lbl, is_garmins_own: bool) -> None:
        self._kernel = net.run.kernel(KERNEL)
        self._title = (nod or net).title
        read = self._kernel.read_rows if self._kernel else read_rows
        if (found := read(net, nod, PlaceCounts.of(lbl).widths)) is None:
            is_variant = has_variant_roads(net, nod, is_garmins_own)
            cause = "in a form that is not decoded" if is_variant else "damaged"
            raise BadMapError(f"{self._title}: the routing is {cause}; `mapvet check` says how")
        self._rows = rows = Rows(*found)
        self._names = [road_name(list(map(lbl.stored_text, labels))) for labels in rows.labels]
        self._uses = [_use_facts(use, forward) for use in rows.uses for forward in (0, 1)]
        shift = nod.header.distance_shift if nod else _USUAL_DISTANCE_SHIFT
        self._unit = _UNIT_IN_DECIMETRES << shift
        self._boundary = [
            (kind, record)
            for section, kind in _BOUNDARY_KINDS.items()
            for record in (nod.boundary_records(section) if nod else ())
        ]
        self._parts = (
            (len(rows.nodes) // _NODE, self._junction),
            (len(rows.arcs) // _ARC, self._arc),
            (len(rows.roads) // _ROAD, self._road),
            (len(rows.restrictions), self._restriction),
            (len(self._boundary), self._boundary_node),
        )
        self._count = sum(count for count, _ in self._parts)

    def entries(self, numbers: Sequence[int] | None = None) -> Iterator[Entry]:
        """Give all entries, or those with these numbers."""
        for number in range(self._count) if numbers is None else numbers:
            for count, make in self._parts:
                if number < count:
                    yield make(number)
                    break
                number -= count

    def kinds(self) -> Counter[str]:
        nodes, arcs, roads, restrictions, _ = (count for count, _ in self._parts)
        shortcuts = self._rows.arcs[ArcRow._fields.index("heading") :: _ARC].count(ABSENT)
        counts = Counter(junction=nodes, arc=arcs - shortcuts, shortcut=shortcuts, road=roads)
        return counts + Counter(restriction=restrictions) + Counter(x for x, _ in self._boundary)

    def digests(self) -> Sequence[int]:
        """List the digests of the entries. The kernel leaves the rare kinds to Python."""
        found = array("Q")
        if self._kernel:
            names = sorted(set(filter(None, self._names)))
            ranks = {name: rank for rank, name in enumerate([*names, None])}
            uses = list(map(digests.of_fields, self._uses))
            ranked = array("i", map(ranks.__getitem__, self._names))
            found.frombytes(self._kernel.digest_rows(self._rows, ranked, names, uses, self._unit))
            for node in self._rows.twins:
                found[node] = self._junction(node).digest()
        found.extend(entry.digest() for entry in self.entries(range(len(found), self._count)))
        return found

    def _position(self, node: int) -> tuple[int, int]:
        return self._rows.nodes[node * _NODE], self._rows.nodes[node * _NODE + 1]

    def _node_at(self, start: int) -> int:
        node = bisect_left(self._rows.node_starts, start)
        if start not in self._rows.node_starts[node : node + 1]:
            raise BadMapError(f"{self._title} is damaged; `mapvet check` says how")
        return node

    def _name(self, road: int) -> str | None:
        return None if road == ABSENT else self._names[self._rows.roads[road * _ROAD]]

    def _node_row(self, node: int) -> NodeRow:
        return NodeRow._make(self._rows.nodes[node * _NODE : (node + 1) * _NODE])

    def _arc_row(self, arc: int) -> ArcRow:
        return ArcRow._make(self._rows.arcs[arc * _ARC : (arc + 1) * _ARC])

    def _direct_arcs(self, node: NodeRow) -> list[ArcRow]:
        arcs = map(self._arc_row, range(node.first_arc, node.first_arc + node.num_arcs))
        return [arc for arc in arcs if arc.heading != ABSENT]

    def _roads_of(self, arcs: list[ArcRow]) -> list[str | None]:
        """List the distinct names, sorted, with None for the unnamed roads last."""
        return sorted({self._name(arc.road) for arc in arcs}, key=lambda name: (not name, name))

    def _junction(self, number: int) -> Entry:
        node = self._node_row(number)
        arcs = self._direct_arcs(node)
        facts: JsonObject = {
            "roads": self._roads_of(arcs),
            "arcs": len(arcs),
            "road_class": node.road_class,
            "boundary": bool(node.is_boundary),
            "unknown_flags": node.flag_7 or None,
        }
        if number in self._rows.twins:
            # Positions do not say which of the two an arc joins.
            ends = sorted(self._position(arc.target) for arc in arcs)
            facts["neighbours"] = [[round(x / UNITS_PER_DEGREE, 6) for x in end] for end in ends]
        return _entry("junction", None, node[:2], facts)

    def _arc(self, number: int) -> Entry:
        arc = self._arc_row(number)
        facts = self._uses[2 * arc.use + arc.is_forward] | {
            "destination_class": arc.destination_class,
            "length": arc.length * self._unit / 10,
        }
        if arc.heading != ABSENT:
            facts["heading"] = arc.heading * _DEGREES_OF_A_STEP
        if arc.straightness != ABSENT:
            facts["straightness"] = arc.straightness / _STRAIGHT
            facts["bearing"] = arc.bearing * _DEGREES_OF_A_STEP
        kind = "shortcut" if arc.heading == ABSENT else "arc"
        path = self._position(arc.source) + self._position(arc.target)
        return Entry(kind, self._name(arc.road), path, UNITS_PER_DEGREE, facts)

    def _road(self, number: int) -> Entry:
        road = RoadRow._make(self._rows.roads[number * _ROAD : (number + 1) * _ROAD])
        listings = [road.listings_0, road.listings_1, road.listings_2, road.listings_3]
        while listings and not listings[-1]:
            listings.pop()
        facts: JsonObject = {
            "length": road.length * self._unit / 10,
            "listings": listings,
            "points": road.num_points or None,
            "junctions": road.num_junctions or None,
            "unknown_flags": road.unknown_flags or None,
        }
        path = () if road.node == ABSENT else self._position(road.node)
        return _entry("road", self._name(number), path, facts)

    def _restriction(self, number: int) -> Entry:
        row = RestrictionRow._make(self._rows.restrictions[number])
        nodes = list(map(self._node_at, row.nodes)) or [row.holder]
        roads = list(map(self._name, row.roads))
        facts: JsonObject = {
            "roads": roads,
            "exempt": " ".join(name_exemptions(row.exemption_bits)),
            "via": nodes.index(row.holder) if row.holder in nodes else ABSENT,
            "undecoded": row.undecoded.hex(),
        }
        path = [axis for node in nodes for axis in self._position(node)]
        return _entry("restriction", roads[0] if roads else None, path, facts)

    def _boundary_node(self, number: int) -> Entry:
        kind, record = self._boundary[number]
        roads = self._roads_of(self._direct_arcs(self._node_row(self._node_at(record.ofs_node))))
        return _entry(kind, None, record.position, {"roads": roads})
