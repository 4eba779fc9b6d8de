"""The rules for groups of nodes: their roads, positions, arcs and restrictions."""

from typing import Any

from mapvet.core.rules import NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning
from mapvet.garmin.net.damage import INVALID, Note, Position, UnitError
from mapvet.garmin.net.links import NO_ROUTING
from mapvet.garmin.nod.graph import LEN_TABLES_HEAD, NOD_RESTRICTION_INVALID, Node, Tables
from mapvet.garmin.nod.network import CLASSES_UNKNOWN, Network

NOD_ROAD_POINTER_INVALID = error(
    "NOD_ROAD_POINTER_INVALID",
    "A group of nodes names a road that the NET does not have as routable",
    why="Routes along this road cannot be named or drawn.",
    fix=REDOWNLOAD,
)
NOD_NODE_OFF_ROAD = error(
    "NOD_NODE_OFF_ROAD",
    "A routing node is at no junction of its road",
    why="The routing graph and the drawn roads disagree, so routes here jump or fail.",
    fix=REDOWNLOAD,
)
NOD_ARC_TARGET_INVALID = error(
    "NOD_ARC_TARGET_INVALID",
    "An arc does not lead to a node of its road",
    why="A route that takes the arc goes on from the wrong place, or from bytes that are no node.",
    fix=REDOWNLOAD,
)
NOD_ROAD_ATTRIBUTES_DIFFER = warning(
    "NOD_ROAD_ATTRIBUTES_DIFFER",
    "A road's class, speed or direction is stored twice, and differently",
    why="A route may treat the road in one way where it starts and in another where it passes.",
    fix=REBUILD,
)
NOD_BOUNDARY_FLAG_MISMATCH = warning(
    "NOD_BOUNDARY_FLAG_MISMATCH",
    "A node's boundary flag and the list of boundary nodes disagree",
    why="Routes may be unable to cross into the neighbouring tile there.",
    fix=REBUILD,
)
NOD_ROAD_NOT_IN_NET = info(
    "NOD_ROAD_NOT_IN_NET",
    "Some routable roads have no record in the NET",
    why="mkgmap keeps a road that it draws at no level in the routing graph, and points it to the "
    "first road of the NET. Such maps work.",
    fix=NOTHING_TO_DO,
)


def _ofs_road(network: Network, tables: Tables, index: int) -> int:
    return tables.start + LEN_TABLES_HEAD + index * network.graph.len_table_road


def _is_doubtful(network: Network, entry: Any) -> bool:
    return network.has_orphans and not entry.road_pointer


def _rows(network: Network, tables: Tables) -> list[int | None]:
    """For each road of the tables, its row in `network.roads` if that is known."""
    roads = network.roads
    if roads is None:
        return [None] * tables.parsed.num_roads
    rows: list[int | None] = []
    for index, entry in enumerate(tables.parsed.roads):
        target = entry.road_pointer << roads.shift
        lands = roads.sheet.lands(target)
        row = roads.index_at(target) if lands else None
        if lands is False:
            message = f"A road pointer of the tables leads to {roads.sheet.miss(target)}."
        elif row is not None and roads[row].ofs_routing == NO_ROUTING:
            message = f"The tables name the road at byte {target:,} of NET1, which has no routing."
        else:
            rows.append(row)
            continue
        if not _is_doubtful(network, entry):
            offset = _ofs_road(network, tables, index)
            raise UnitError(NOD_ROAD_POINTER_INVALID, offset, message, tables.base, actual=target)
        rows.append(None)
    return rows


def _course(network: Network, row: int | None) -> list[Position]:
    roads = network.roads
    return [] if roads is None or row is None else roads.course(roads[row])


def judge_places(network: Network, start: int) -> list[Note]:
    """The group against the NET and the RGN. It needs no other group."""
    nodes, tables = network.graph.group(start)
    rows, roads, notes = _rows(network, tables), network.roads, []
    for node in nodes:
        for arc in node.arcs:
            row = rows[arc.road_index]
            course = _course(network, row) if arc.parsed.has_road_index else []
            if not course or roads is None or row is None:
                continue
            matches = network.matches(node.position, course)
            for index in matches:
                network.reached[roads[row].first_point + index] = True
            if not matches and _is_doubtful(network, tables.parsed.roads[arc.road_index]):
                notes.append((NOD_ROAD_NOT_IN_NET, node.start))
            elif not matches:
                message = (
                    f"The node has an arc along the road at byte {roads[row].start:,} of NET1, "
                    "whose polylines have no end or node flag at its position."
                )
                raise UnitError(NOD_NODE_OFF_ROAD, node.start, message, node.position)
    return notes


def judge_links(network: Network, start: int) -> list[Note]:
    """The group's pointers to nodes, and its copies of what NOD2 and NOD3 say."""
    nodes, tables = network.graph.group(start)
    rows = [
        None if _is_doubtful(network, entry) else row
        for row, entry in zip(_rows(network, tables), tables.parsed.roads, strict=True)
    ]
    courses = [_course(network, row) for row in rows]
    notes = [
        (NOD_ROAD_ATTRIBUTES_DIFFER, _ofs_road(network, tables, index))
        for index, row in enumerate(rows)
        if row is not None and _attributes_differ(network, row, tables.parsed.roads[index])
    ]
    for index, target in enumerate(tables.outside_nodes):
        if flaw := _flaw(network, target, []):
            offset = _ofs_road(network, tables, len(rows)) + 3 * index
            message = f"The tables list an outside node at {flaw}."
            raise UnitError(NOD_ARC_TARGET_INVALID, offset, message, tables.base, actual=target)
    lists_all = network.boundary.is_sound and INVALID not in network.boundary.faults
    for node in nodes:
        _judge_node(network, node, tables, courses)
        if lists_all and node.parsed.is_boundary != network.listed[node.start]:
            notes.append((NOD_BOUNDARY_FLAG_MISMATCH, node.start))
    for offset, path in tables.restrictions.items():
        targets = tables.path_nodes(path)
        for step, index in enumerate(path.road_indexes):
            for target in targets[step : step + 2]:
                if flaw := _flaw(network, target, courses[index]):
                    offset += tables.ofs_restrictions
                    message = f"The restriction passes through {flaw}."
                    raise UnitError(NOD_RESTRICTION_INVALID, offset, message, tables.base)
    return notes


def _attributes_differ(network: Network, row: int, entry: Any) -> bool:
    assert network.roads is not None
    classes = 8 * entry.road_class + entry.speed_class
    return bool(
        network.classes[row] not in (CLASSES_UNKNOWN, classes)
        or network.roads[row].is_one_way != entry.is_one_way
    )


def _flaw(network: Network, target: int, course: list[Position]) -> str | None:
    """Words for an offset that should be that of a node on `course` and is not."""
    if network.nodes.lands(target) is False:
        return network.nodes.miss(target)
    node = network.trusted_node(target) if course else None
    if node and not network.matches(node.position, course):
        return f"byte {target:,} of NOD1, a node that is not on the road"
    return None


def _judge_node(
    network: Network, node: Node, tables: Tables, courses: list[list[Position]]
) -> None:
    for arc in node.arcs:
        if flaw := _flaw(network, arc.target, courses[arc.road_index]):
            message = f"An arc of the node leads to {flaw}."
            raise UnitError(
                NOD_ARC_TARGET_INVALID, node.start, message, node.position, actual=arc.target
            )
    size = len(tables.parsed.restrictions)
    for offset in node.restrictions:
        if offset not in tables.restrictions and not tables.len_known_restrictions <= offset < size:
            message = (
                f"The node points to byte {offset:,} of its group's {size:,} bytes of "
                "restrictions, where none starts."
            )
            raise UnitError(
                NOD_RESTRICTION_INVALID, node.start, message, node.position, actual=offset
            )
