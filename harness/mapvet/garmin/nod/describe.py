"""The NOD as JSON data."""

from array import array
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from mapvet.core.bitset import holds
from mapvet.core.budget import Budget
from mapvet.core.errors import BadMapError
from mapvet.garmin.net.damage import Sheet
from mapvet.garmin.net.describe import read_roads
from mapvet.garmin.nod.boundaries import read_boundary_record
from mapvet.garmin.nod.graph import Arc, Graph, Node, Tables
from mapvet.garmin.nod.roads import read_record, walk_records
from mapvet.garmin.nod.walk import TOTALS, find_groups, group_spans, lay_out

if TYPE_CHECKING:
    from mapvet.garmin.nod.read import Nod
    from mapvet.garmin.tile.read import Tile

_BANS = ("car", "bus", "taxi", "foot", "bicycle", "truck", "through_traffic")
_EXEMPTIONS = {
    0x01: "car",
    0x02: "bus",
    0x04: "taxi",
    0x10: "delivery",
    0x20: "bicycle",
    0x40: "truck",
}
_SPECIAL_ROADS = {
    "roundabout": "num_roundabouts",
    "unpaved": "num_unpaved_roads",
    "ferry": "num_ferries",
}
_WORD = 0xFFFFFFFF


def table_road(tables: Tables, index: int) -> dict[str, Any]:
    entry, special, first = tables.parsed.roads[index], None, 0
    for name, field in _SPECIAL_ROADS.items():
        count = getattr(tables.parsed, field, 0)
        special = name if first <= index < first + count else special
        first += count
    access = getattr(entry, "access", None)
    bans = [name for name in _BANS if access and getattr(access, f"no_{name}")]
    bans += [name for name in ("delivery", "emergency") if getattr(entry, f"no_{name}")]
    return {
        "road_class": entry.road_class,
        "speed_class": entry.speed_class,
        "one_way": entry.is_one_way,
        "toll": entry.is_toll,
        "closed_to": bans,
        "road_kind": special,
    }


def _arcs(arcs: list[Arc]) -> Iterator[dict[str, Any]]:
    stored = 0
    for road_index, target, arc in arcs:
        heading = None
        if hasattr(arc, "heading"):
            stored = arc.heading
            heading = stored << 4 & 0xF0 if arc.has_compact_headings else stored
        elif arc.has_heading:
            heading = stored & 0xF0
        yield {
            "target": target,
            "road": road_index,
            "forward": arc.is_forward,
            "class": arc.destination_class,
            "length": arc.length,
            "heading": heading,
            "curve": [getattr(arc, name) for name in ("curve_0", "curve_1") if hasattr(arc, name)],
        }


def _node(node: Node) -> dict[str, Any]:
    return {
        "offset": node.start,
        "position": list(node.position),
        "class": node.parsed.road_class,
        "boundary": node.parsed.is_boundary,
        "arcs": list(_arcs(node.arcs)),
        "restrictions": node.restrictions,
    }


def _restriction(tables: Tables, offset: int, path: Any) -> dict[str, Any]:
    exempt = [name for bit, name in _EXEMPTIONS.items() if getattr(path, "exemptions", 0) & bit]
    exempt += [name for name in ("foot", "emergency") if getattr(path, f"exempts_{name}")]
    nodes = tables.path_nodes(path)
    return {"offset": offset, "nodes": nodes, "roads": path.road_indexes, "exempt": exempt}


def groups(nod: "Nod") -> Iterator[dict[str, Any]]:
    for start, group in find_groups(nod.graph, ()):
        if group is None:
            raise BadMapError(f"{nod.title}: the nodes from byte {start:,} of NOD1 cannot be read")
        nodes, tables = group
        yield {
            "ofs_tables": tables.start,
            "nodes": list(map(_node, nodes)),
            "roads": [
                {"pointer": entry.road_pointer} | table_road(tables, index)
                for index, entry in enumerate(tables.parsed.roads)
            ],
            "restrictions": [_restriction(tables, *item) for item in tables.restrictions.items()],
        }


def _record_offsets(nod: "Nod", tile: "Tile") -> Iterable[int]:
    if not tile.net or not tile.lbl:
        return (start for start, _ in walk_records(nod.road_bytes))
    records = (record for _, record in read_roads(tile.net, tile))
    return sorted({x.routing.ofs_routing.value for x in records if x.outline.has_routing})


def road_records(nod: "Nod", tile: "Tile") -> Iterator[dict[str, Any]]:
    allowance = Budget(len(nod.road_bytes), f"{nod.title}: the routing records overlap")
    for start in _record_offsets(nod, tile):
        record = read_record(nod.road_bytes, start)
        allowance.spend(len(record.routing_points))
        head = record.head
        yield {
            "offset": start,
            "road_class": head.road_class,
            "speed_class": head.speed_class,
            "first_node": head.ofs_first_node,
            "routing_points": "".join(
                "01"[holds(record.routing_points, index)] for index in range(head.num_points)
            ),
        }


def boundary_records(nod: "Nod", name: str) -> Iterator[dict[str, Any]]:
    data = nod.read(name)
    for start in range(0, len(data), nod.header.len_boundary_nodes_record or 1):
        position, node = read_boundary_record(data, start)
        yield {"position": list(position), "node": node}


def _mix(digest: int, value: int) -> int:
    return ((digest ^ digest >> 15) + value) * 0x5BD1E995 & _WORD


def _census(sheet: Sheet, graph: Graph) -> tuple[list[int], int]:
    """TOTALS, and a sum over the restrictions' places and exemptions that no order changes."""
    totals, total = array("I", [0] * len(TOTALS)), 0
    lay_out(graph, sheet, (), totals)
    for start, _ in group_spans(graph, sheet):
        tables = graph.tables_of(start)
        for path in tables.restrictions.values():
            digest = getattr(path, "exemptions", 0) << 8
            digest |= path.exempts_emergency << 2 | path.exempts_foot << 1
            for target in filter(sheet.lands, tables.path_nodes(path)):
                longitude, latitude = graph.node(target).position
                digest = _mix(_mix(digest, longitude), latitude)
            total += digest
    return list(totals), total & _WORD


def census(nod: "Nod", kernel: Any | None) -> dict[str, Any]:
    """What has meaning in the graph and belongs to no single road."""
    totals, digest = (kernel.census if kernel else _census)(Sheet(nod, "nodes"), nod.graph)
    counts = dict(zip(TOTALS, totals, strict=True))
    return counts | {"turn_restrictions_digest": f"{digest:08x}"}
