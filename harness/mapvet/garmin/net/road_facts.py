"""What a road's features say of it, for `export` and `diff`."""

from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, Any

from mapvet.core.budget import Budget
from mapvet.core.errors import BadMapError
from mapvet.core.parsing import readable, stream_of
from mapvet.garmin.lbl.read_records import TABLES, Label
from mapvet.garmin.net import road_parts
from mapvet.garmin.net.addresses import PlaceCounts, number_ranges, place_runs
from mapvet.garmin.net.read import Net, has_variant_roads
from mapvet.garmin.net.road_parts import KERNEL, ROUTING, Routing
from mapvet_formats.garmin_net_road import GarminNetRoad

if TYPE_CHECKING:
    from mapvet.garmin.lbl.read import Lbl
    from mapvet.garmin.nod.read import Nod
    from mapvet.garmin.tile.read import Tile


def _damaged(what: str) -> BadMapError:
    return BadMapError(f"{what} is damaged; `mapvet check` says how")


class RoadFacts:
    """Of one tile's roads, by the pointers that its lines have. Raises BadMapError for damage."""

    def __init__(self, tile: "Tile", net: Net, lbl: "Lbl") -> None:
        self._net, self._lbl = net, lbl
        self._parts = net.run.kernel(KERNEL) or road_parts
        self._shift = net.header.road_shift
        self._is_variant = has_variant_roads(tile)
        self._text = cache(lbl.text)
        counts = PlaceCounts(*(lbl.sections[table].num_records for table in PlaceCounts._fields))
        self._widths = counts.widths
        self._routings = tile.nod and _Routings(tile.nod, self._parts)
        # Each road is read once, so only records that overlap can add up to more than there is.
        excess = f"{net.title}: the records of its roads overlap"
        self._allowance = Budget(2 * net.sections["roads"].length, excess)
        self._known: dict[tuple[bool, bool, bytes, Routing], dict[str, Any]] = {}

    def names(self, pointer: int) -> Iterator[str]:
        start = pointer << self._shift
        labels = self._parts.labels(self._net.road_bytes, start)
        if labels is None:
            raise BadMapError(f"{self._net.title}: there is no road at {start:,} in NET1")
        return filter(None, map(self._text, labels))

    def properties(self, pointer: int) -> dict[str, Any]:
        """Only what is stored, and no offset or list. Roads that are alike share the result."""
        if self._is_variant:
            return {}
        start = pointer << self._shift
        record = self._parts.record(self._net.road_bytes, start, self._widths)
        if record is None:
            raise _damaged(f"A road in {self._net.title}")
        end, is_one_way, starts_even_on_left, address, ofs_routing = record
        self._allowance.spend(end - start)
        routing: Routing = ()
        if self._routings and ofs_routing is not None:
            routing = self._routings.of(pointer, ofs_routing)
        key = (is_one_way, starts_even_on_left, address, routing)
        if key not in self._known:
            facts = {"one_way": is_one_way} | dict(zip(ROUTING, routing, strict=False))
            facts |= self._address(address, starts_even_on_left) if address else {}
            self._known[key] = {name: fact for name, fact in facts.items() if fact is not None}
        return self._known[key]

    def _address(self, stored: bytes, starts_even_on_left: bool) -> dict[str, Any]:
        with readable(f"A road in {self._net.title}"):
            address = GarminNetRoad.AddressPart(*self._widths, stream_of(stored))
            places = {table: self._places(address, table) for table in PlaceCounts._fields}
            ranges, _ = number_ranges(address, starts_even_on_left)
        numbers = "; ".join(f"{x.side} {x.style} {x.first}-{x.last}" for x in ranges)
        return places | {"house_numbers": numbers or None}

    def _places(self, address: Any, table: str) -> str | None:
        """A city that is named only by its point in the RGN is left out."""
        data, size = self._lbl.tables.get(table, b""), self._lbl.sections[table].len_record
        numbers = {side for run in place_runs(address, table) for side in run[1:] if side}
        labels = (TABLES[table].read(data[(n - 1) * size : n * size]).get("name") for n in numbers)
        names = {self._text(label.pointer) for label in labels if isinstance(label, Label)}
        return "; ".join(sorted(filter(None, names))) or None


class _Routings:
    """Access is stored only in the tables, so go by way of a road's first node."""

    def __init__(self, nod: "Nod", parts: Any) -> None:
        self._nod, self._parts = nod, parts
        excess = f"{nod.title} is damaged: the tables of its nodes overlap"
        self._allowance = Budget(2 * nod.sections["nodes"].length, excess)
        self._tables: dict[int, dict[int, Routing]] = {}

    def of(self, pointer: int, ofs_routing: int) -> Routing:
        head, graph = self._parts.routing_head(self._nod.road_bytes, ofs_routing), self._nod.graph
        if head is None or head[1] >= len(graph.data):
            raise _damaged(self._nod.title)
        classes, ofs_node = head
        ofs_tables = graph.ofs_tables(ofs_node)
        if ofs_tables not in self._tables:
            found = self._parts.table_roads(graph, ofs_node)
            if found is None:
                raise _damaged(self._nod.title)
            self._allowance.spend(found[0])
            self._tables[ofs_tables] = found[1]
        return self._tables[ofs_tables].get(pointer, classes)
