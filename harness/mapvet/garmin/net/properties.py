"""What a road's features say of it, for `export` and `diff`."""

from typing import TYPE_CHECKING, Any

from mapvet.core.allowance import Allowance
from mapvet.core.errors import BadMapError
from mapvet.core.parsing import readable
from mapvet.garmin.lbl.records import TABLES, Label
from mapvet.garmin.net.addresses import PlaceCounts, house_numbers, place_runs
from mapvet.garmin.net.damage import Fault
from mapvet.garmin.net.describe import read_road
from mapvet.garmin.net.subfile import has_variant_roads
from mapvet.garmin.nod.describe import table_road
from mapvet.garmin.nod.roads import read_head

if TYPE_CHECKING:
    from mapvet.garmin.lbl.subfile import Lbl
    from mapvet.garmin.nod.subfile import Nod
    from mapvet.garmin.tile.tile import Tile

_ROUTING = ("road_class", "speed_class", "toll", "closed_to", "road_kind")
# Tables that have left the cache are read again, but only overlapping ones so often.
_MOST_READINGS = 16


def road_properties(
    tile: "Tile", net_pointer: int, allowance: Allowance | None = None
) -> dict[str, Any]:
    """Every key is present, with None for what is not stored. No value is an offset or a list.

    Keep `tile` between calls: it caches the NOD's tables. `allowance` pays for the record's bytes.
    """
    properties: dict[str, Any] = dict.fromkeys(
        ("one_way", *_ROUTING, *PlaceCounts._fields, "house_numbers")
    )
    net, lbl, nod = tile.net, tile.lbl, tile.nod
    if net is None or lbl is None or has_variant_roads(tile):
        return properties
    with readable(f"A road in {net.title}"):
        start = net_pointer << net.header.road_shift
        record, end = read_road(net, tile, start)
        if allowance:
            allowance.spend(end - start)
        properties["one_way"] = record.outline.is_one_way
        if record.outline.has_address:
            properties |= {table: _places(lbl, record, table) for table in PlaceCounts._fields}
            ranges = (f"{x.side} {x.style} {x.first}-{x.last}" for x in house_numbers(record)[0])
            properties["house_numbers"] = "; ".join(ranges) or None
    if record.outline.has_routing and nod:
        properties |= _routing(nod, record.routing.ofs_routing.value, net_pointer)
    return properties


def _places(lbl: "Lbl", record: Any, table: str) -> str | None:
    """A city that is named only by its point in the RGN is left out."""
    data, size = lbl.tables.get(table, b""), lbl.sections[table].len_record
    numbers = {side for run in place_runs(record.address, table) for side in run[1:] if side}
    labels = (TABLES[table].read(data[(n - 1) * size : n * size]).get("name") for n in numbers)
    names = {lbl.text(label.pointer) for label in labels if isinstance(label, Label)}
    return "; ".join(sorted(filter(None, names))) or None


def _routing(nod: "Nod", ofs_routing: int, net_pointer: int) -> dict[str, Any]:
    """Access is stored only in the tables, so go by way of the road's first node."""
    head, graph = read_head(nod.road_bytes, ofs_routing), nod.graph
    damaged = BadMapError(f"{nod.title} is damaged; `mapvet check` says how")
    is_overlapped = graph.len_tables_read > _MOST_READINGS * len(graph.data)
    if head is None or head.ofs_first_node >= len(graph.data) or is_overlapped:
        raise damaged
    try:
        tables = graph.tables_of(head.ofs_first_node)
    except Fault:
        raise damaged from None
    pointers = [entry.road_pointer for entry in tables.parsed.roads]
    if net_pointer not in pointers:
        return {"road_class": head.road_class, "speed_class": head.speed_class}
    facts = table_road(tables, pointers.index(net_pointer))
    return facts | {"closed_to": " ".join(facts["closed_to"]) or None}
