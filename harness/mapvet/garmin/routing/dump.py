"""What `info` and `dump` show of the NET and the NOD."""

from collections.abc import Iterator
from functools import partial

from mapvet.core.bitset import holds
from mapvet.core.budget import Budget
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.garmin.base.dump import header_info
from mapvet.garmin.base.read import Sectioned
from mapvet.garmin.routing.read import Net, Nod, lines_by_level, walk_records
from mapvet.garmin.routing.read_addresses import PlaceCounts, house_numbers, place_runs
from mapvet.garmin.routing.read_graph import Group, Node
from mapvet_formats.garmin_net_road import GarminNetRoad


def info(subfile: Net | Nod) -> JsonObject:
    sections = subfile.sections
    if isinstance(subfile, Net):
        return header_info(subfile) | {"indexed_road_names": sections["sorted_roads"].num_records}
    return header_info(subfile) | {
        "routable": any(sections[name].length for name in ("nodes", "nt_blocks")),
        "drives_on_left": subfile.header.drives_on_left,
        "obeys_turn_restrictions": subfile.header.has_turn_restrictions,
        "boundary_nodes": sections["boundary_nodes"].num_records,
    }


def parts(subfile: Net | Nod, net: Net | None, lbl: Sectioned | None) -> Iterator[Part]:
    """List what follows the header. `net` and `lbl` are those of the subfile's tile."""
    if isinstance(subfile, Net):
        yield Part("roads", lambda: (_road(*road) for road in subfile.roads(lbl)))
        yield Part("sorted_roads", lambda: map(plain, subfile.sorted_roads()))
        return
    yield Part("nodes", lambda: map(_group, subfile.groups()))
    yield Part("roads", partial(_road_records, subfile, net, lbl))
    for name in ("boundary_nodes", "major_boundary_nodes"):
        yield Part(name, partial(_boundary_records, subfile, name))


def _road(pointer: int, record: GarminNetRoad) -> JsonObject:
    outline = record.outline
    return {
        "pointer": pointer,
        "labels": [label.pointer for label in outline.names.labels],
        "one_way": outline.is_one_way,
        "length": outline.length,
        "lines": [plain(line) | {"level": level} for level, line in lines_by_level(outline)],
        "address": _address(record) if outline.has_address else None,
        "ofs_routing": record.routing.ofs_routing.value if outline.has_routing else None,
    }


def _address(record: GarminNetRoad) -> JsonObject:
    places = {
        table: [run._asdict() for run in place_runs(record.address, table)]
        for table in PlaceCounts._fields
    }
    ranges, _ = house_numbers(record.address, record.outline.starts_even_on_left)
    numbers = [found._asdict() for found in ranges]
    return {"inner_nodes": record.address.num_inner_nodes, **places, "house_numbers": numbers}


def _node(node: Node) -> JsonObject:
    arcs = [
        {
            "target": arc.target,
            "road": arc.road_index,
            "forward": arc.parsed.is_forward,
            "class": arc.parsed.destination_class,
            "length": arc.parsed.length,
            "heading": heading,
            "curve": arc.curve,
        }
        for arc, heading in zip(node.arcs, node.headings(), strict=True)
    ]
    return {
        "offset": node.start,
        "position": list(node.position),
        "class": node.parsed.road_class,
        "boundary": node.parsed.is_boundary,
        "arcs": arcs,
        "restrictions": node.restrictions,
    }


def _group(group: Group) -> JsonObject:
    nodes, tables = group
    return {
        "ofs_tables": tables.start,
        "nodes": list(map(_node, nodes)),
        "roads": [
            {"pointer": entry.road_pointer} | tables.road(index)._asdict()
            for index, entry in enumerate(tables.parsed.roads)
        ],
        "restrictions": [
            {"offset": offset, "nodes": x.nodes, "roads": x.parsed.road_indexes, "exempt": x.exempt}
            for offset, x in tables.restrictions.items()
        ],
    }


def _road_records(nod: Nod, net: Net | None, lbl: Sectioned | None) -> Iterator[JsonObject]:
    budget = Budget(len(nod.road_bytes), f"{nod.title}: the routing records overlap")
    if net and lbl:
        routed = (road for _, road in net.roads(lbl) if road.outline.has_routing)
        starts = sorted({road.routing.ofs_routing.value for road in routed})
    else:
        starts = [start for start, _ in walk_records(nod.road_bytes)]
    for start in starts:
        record = nod.road(start)
        budget.spend(len(record.routing_points))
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


def _boundary_records(nod: Nod, name: str) -> Iterator[JsonObject]:
    for position, node in nod.boundary_records(name):
        yield {"position": list(position), "node": node}
