"""The meaning of roads and of the routing graph, for `export` and `diff`."""

from collections.abc import Sequence
from functools import cache

from mapvet.core import digests
from mapvet.core.budget import Budget
from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.run import Run
from mapvet.garmin.lbl.model_places import Places
from mapvet.garmin.routing import read_graph
from mapvet.garmin.routing.model_addresses import TURNED, Address, describe
from mapvet.garmin.routing.read import Net, Nod, has_variant_roads, read_head
from mapvet.garmin.routing.read_addresses import PlaceCounts, house_numbers, place_runs
from mapvet.garmin.routing.read_graph import TOTALS, Graph, Point, TableRoad, Use
from mapvet_formats.garmin_net_road import GarminNetRoad
from mapvet_formats.layouts.garmin_nod import ROAD_HEAD_SIZE

KERNEL = "mapvet.garmin.routing.model_kernel"

_WORD = 0xFFFFFFFF

Span = tuple[int, int]


class Engine:
    """The steps that model_kernel.pyx does faster. None stands for bytes that cannot be read."""

    @staticmethod
    def of(run: Run) -> "Engine":
        return run.kernel(KERNEL) or Engine()

    def labels(self, data: bytes, start: int) -> list[int] | None:
        """List the label pointers of the road at `start` in NET1, without those that are 0."""
        try:
            names = GarminNetRoad.LabelList(stream_of(data, min(start, len(data))))
        except PARSE_ERRORS:
            return None
        return [label.pointer for label in names.labels if label.pointer]

    def record(
        self, data: bytes, start: int, widths: tuple[int, int]
    ) -> tuple[int, bool, bool, bytes, int | None] | None:
        """Give a road's end, `is_one_way`, `starts_even_on_left`, address, and NOD2 offset."""
        stream, link = stream_of(data, min(start, len(data))), None
        try:
            outline = GarminNetRoad.RoadOutline(stream)
            ofs_address = stream.pos()
            if outline.has_address:
                GarminNetRoad.AddressPart(*widths, stream)
            address = data[ofs_address : stream.pos()]
            if outline.has_routing:
                link = GarminNetRoad.RoutingLink(stream).ofs_routing.value
        except PARSE_ERRORS:
            return None
        return stream.pos(), outline.is_one_way, outline.starts_even_on_left, address, link

    def address(
        self, stored: bytes, widths: tuple[int, int], starts_even_on_left: bool
    ) -> Address | None:
        try:
            address = GarminNetRoad.AddressPart(*widths, stream_of(stored))
            postcodes, cities = (place_runs(address, table) for table in PlaceCounts._fields)
            ranges, covered = house_numbers(address, starts_even_on_left)
        except PARSE_ERRORS:
            return None
        listed = (sum(run.intervals or 0 for run in runs) for runs in (postcodes, cities))
        count = max(address.num_inner_nodes + 1, covered, *listed)
        return Address(count, postcodes, cities, ranges)

    def routing_head(self, data: bytes, start: int) -> tuple[Use, int] | None:
        """Give the classes of the record at `start` in NOD2, and the offset of its first node."""
        head = read_head(data, start)
        return ((head.road_class, head.speed_class), head.ofs_first_node) if head else None

    def table_roads(self, graph: Graph, ofs_node: int) -> tuple[int, dict[int, Use]] | None:
        """Give the length of a node's tables, and the first road with each pointer."""
        try:
            tables = graph.tables_of(ofs_node)
        except read_graph.GraphError:
            return None
        roads: dict[int, Use] = {}
        for index, entry in enumerate(tables.parsed.roads):
            roads.setdefault(entry.road_pointer, tables.use(index))
        return tables.end - tables.start, roads

    def census(self, graph: Graph) -> tuple[list[int], int]:
        """Count TOTALS, and sum the restrictions' places and exemptions in a way blind to order."""
        totals, total = [0] * len(TOTALS), 0
        positions: dict[int, Point] = {}
        restrictions: list[read_graph.Restriction] = []
        for _, group in graph.walk():
            if group:
                group.add_to(totals)
                positions.update((node.start, node.position) for node in group.nodes)
                restrictions += group.tables.restrictions.values()
        for restriction in restrictions:
            digest = restriction.exemption_bits
            for node in restriction.nodes:
                for axis in positions.get(node, ()):
                    digest = ((digest ^ digest >> 15) + axis) * 0x5BD1E995 & _WORD
            total += digest
        return totals, total & _WORD


def settings(nod: Nod, with_sums: bool = True) -> JsonObject:
    """Give what has meaning in the graph and belongs to no single road."""
    return {
        "drives_on_left": nod.header.drives_on_left,
        "obeys_turn_restrictions": nod.header.has_turn_restrictions,
    } | (_sums(nod) if with_sums else {})


def _sums(nod: Nod) -> JsonObject:
    """Give the settings that sum up the graph."""
    totals, digest = Engine.of(nod.run).census(nod.graph)
    return {
        "boundary_nodes": nod.sections["boundary_nodes"].num_records,
        **dict(zip(TOTALS, totals, strict=True)),
        "turn_restrictions_digest": f"{digest:08x}",
    }


def _damaged(what: str) -> BadMapError:
    return BadMapError(f"{what} is damaged; `mapvet check` says how")


class RoadFacts:
    """Describes a tile's roads by the pointers of its lines. Raises BadMapError for damage."""

    def __init__(self, net: Net, nod: Nod | None, places: Places, is_garmins_own: bool) -> None:
        self._net, self._places = net, places
        self._engine = Engine.of(net.run)
        self._shift = net.header.road_shift
        self._is_variant = has_variant_roads(net, nod, is_garmins_own)
        self._widths = PlaceCounts.of(places.lbl).widths
        self._nod = nod
        self._routings = _Routings(nod, self._engine) if nod else None
        # Each road is read once, so only records that overlap can add up to more than there is.
        excess = f"{net.title}: the records of its roads overlap"
        self._budget = Budget(2 * net.sections["roads"].length, excess)
        self._known: dict[tuple[bool, bool, bytes, Use], JsonObject] = {}

    def labels(self, pointer: int) -> list[int]:
        start = pointer << self._shift
        labels = self._engine.labels(self._net.road_bytes, start)
        if labels is None:
            raise BadMapError(f"{self._net.title}: there is no road at {start:,} in NET1")
        return labels

    def locate(self, pointer: int) -> tuple[Span, list[Span]]:
        """Give the ranges of the NET and of the NOD from which a road's properties are read."""
        start, base = pointer << self._shift, self._net.sections["roads"].offset
        record = self._engine.record(self._net.road_bytes, start, self._widths)
        end, link = (record[0], record[-1]) if record else (start + 1, None)
        in_nod = self._routings.locate(link) if self._routings and link is not None else []
        return (base + start, base + end), in_nod

    def properties(self, pointer: int) -> JsonObject:
        """Give what is stored, without offsets or lists. Roads that are alike share the result."""
        if self._is_variant:
            return {}
        start = pointer << self._shift
        record = self._engine.record(self._net.road_bytes, start, self._widths)
        if record is None:
            raise _damaged(f"A road in {self._net.title}")
        end, is_one_way, starts_even_on_left, address, ofs_routing = record
        self._budget.spend(end - start)
        routing: Use = ()
        if self._routings and ofs_routing is not None:
            routing = self._routings.of(pointer, ofs_routing)
        key = (is_one_way, starts_even_on_left, address, routing)
        if key not in self._known:
            facts, turned = self._address(address, starts_even_on_left) if address else ({}, {})
            facts = _use_facts(is_one_way, routing) | facts
            self._known[key] = facts | {TURNED: turned} if turned else facts
        return self._known[key]

    def digests(self, pointers: list[int]) -> tuple[Sequence[int], Sequence[object], Sequence[int]]:
        """Give for each road the digest of its `properties`, its `one_way` or None, and the digest
        of its properties as told from its other end."""

        @cache
        def of_use(is_one_way: bool, use: Use) -> tuple[int, object]:
            facts = _use_facts(is_one_way, use)
            return digests.of_fields(facts), facts["one_way"]

        @cache
        def of_address(stored: bytes, starts_even_on_left: bool) -> tuple[int, int]:
            return both_ways(*self._address(stored, starts_even_on_left))

        def both_ways(facts: JsonObject, turned: JsonObject) -> tuple[int, int]:
            forward = of_fields(facts)
            return forward, of_fields(facts | turned) if turned else forward

        kernel = self._net.run.kernel(KERNEL)
        of_fields = kernel.of_fields if kernel else digests.of_fields
        if kernel and not self._is_variant:
            arguments = (self._net, self._nod, self._widths, pointers, of_use, of_address)
            if found := kernel.digest_roads(*arguments):
                return found[0], found[1], found[2]
        roads = [dict(self.properties(pointer)) for pointer in pointers]
        pairs = [both_ways(road, road.pop(TURNED, {})) for road in roads]
        return [x for x, _ in pairs], [road.get("one_way") for road in roads], [x for _, x in pairs]

    def _address(self, stored: bytes, starts_even_on_left: bool) -> tuple[JsonObject, JsonObject]:
        if (address := self._engine.address(stored, self._widths, starts_even_on_left)) is None:
            raise _damaged(f"A road in {self._net.title}")
        return describe(Address(*address), self._place)

    def _place(self, table: str, number: int) -> dict[str, str]:
        if (place := self._places.address(table, number)) is None:
            raise _damaged(f"A road in {self._net.title}")
        return place


def _use_facts(is_one_way: bool, use: Use) -> JsonObject:
    """`use` is empty for a road without routing, and only the classes for one without arcs."""
    facts = {"one_way": is_one_way} | dict(zip(TableRoad._fields, use, strict=False))
    return {name: fact for name, fact in facts.items() if fact is not None}


class _Routings:
    """Finds a road's access by way of its first node, since only the tables store it."""

    def __init__(self, nod: Nod, engine: Engine) -> None:
        self._nod, self._engine = nod, engine
        excess = f"{nod.title} is damaged: the tables of its nodes overlap"
        self._budget = Budget(2 * nod.sections["nodes"].length, excess)
        self._tables: dict[int, dict[int, Use]] = {}

    def locate(self, ofs_routing: int) -> list[Span]:
        """Give the ranges of a road's record, of its first node's head, and of their tables."""
        graph, sections = self._nod.graph, self._nod.sections
        record = sections["roads"].offset + ofs_routing
        spans = [(record, record + ROAD_HEAD_SIZE)]
        head = self._engine.routing_head(self._nod.road_bytes, ofs_routing)
        if head and head[1] < len(graph.data):
            base, tables = sections["nodes"].offset, graph.ofs_tables(head[1])
            length = found[0] if (found := self._engine.table_roads(graph, head[1])) else 1
            spans += [(base + head[1], base + head[1] + 1), (base + tables, base + tables + length)]
        return spans

    def of(self, pointer: int, ofs_routing: int) -> Use:
        head, graph = self._engine.routing_head(self._nod.road_bytes, ofs_routing), self._nod.graph
        if head is None or head[1] >= len(graph.data):
            raise _damaged(self._nod.title)
        classes, ofs_node = head
        ofs_tables = graph.ofs_tables(ofs_node)
        if ofs_tables not in self._tables:
            found = self._engine.table_roads(graph, ofs_node)
            if found is None:
                raise _damaged(self._nod.title)
            self._budget.spend(found[0])
            self._tables[ofs_tables] = found[1]
        return self._tables[ofs_tables].get(pointer, classes)
