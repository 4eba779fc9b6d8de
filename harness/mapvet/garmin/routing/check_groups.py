"""Check groups of nodes: their roads, positions, arcs and restrictions."""

from mapvet.garmin.routing import rules
from mapvet.garmin.routing.check_network import CLASSES_UNKNOWN, Network
from mapvet.garmin.routing.check_roads import NO_ROUTING
from mapvet.garmin.routing.check_sheets import INVALID, Note, rejection
from mapvet.garmin.routing.read_graph import Node, Point, Tables
from mapvet_formats.garmin_nod_tables import GarminNodTables
from mapvet_formats.layouts import uint24_le


def _is_doubtful(network: Network, entry: GarminNodTables.Road) -> bool:
    return network.has_orphans and not entry.road_pointer


def _rows(network: Network, tables: Tables) -> list[int | None]:
    """Find the row in `network.roads` of each road of the tables, where that is known."""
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
            message = f"The tables name {roads.title(target)}, which has no routing."
        else:
            rows.append(row)
            continue
        if not _is_doubtful(network, entry):
            offset = tables.ofs_road(index)
            raise rejection(
                rules.NOD_ROAD_POINTER_INVALID, offset, message, tables.base, actual=target
            )
        rows.append(None)
    return rows


def _course(network: Network, row: int | None) -> list[Point]:
    roads = network.roads
    return [] if roads is None or row is None else roads.course(roads[row])


def judge_places(network: Network, start: int) -> list[Note]:
    """Compare a group with the NET and the RGN. This needs no other group."""
    nodes, tables = network.group(start)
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
                notes.append((rules.NOD_ROAD_NOT_IN_NET, node.start))
            elif not matches:
                message = (
                    f"The node has an arc along {roads.title(roads[row].start)}, "
                    "whose polylines have no end or node flag at its position."
                )
                raise rejection(rules.NOD_NODE_OFF_ROAD, node.start, message, node.position)
    return notes


def judge_links(network: Network, start: int) -> list[Note]:
    """Check a group's pointers to nodes, and its copies of what NOD2 and NOD3 say."""
    nodes, tables = network.group(start)
    rows = [
        None if _is_doubtful(network, entry) else row
        for row, entry in zip(_rows(network, tables), tables.parsed.roads, strict=True)
    ]
    courses = [_course(network, row) for row in rows]
    notes = [
        (rules.NOD_ROAD_ATTRIBUTES_DIFFER, tables.ofs_road(index))
        for index, row in enumerate(rows)
        if row is not None and _attributes_differ(network, row, tables.parsed.roads[index])
    ]
    for index, target in enumerate(tables.outside_nodes):
        if flaw := _flaw(network, target, []):
            offset = tables.ofs_road(len(rows)) + uint24_le.SIZE * index
            message = f"The tables list an outside node at {flaw}."
            raise rejection(
                rules.NOD_ARC_TARGET_INVALID, offset, message, tables.base, actual=target
            )
    lists_all = network.boundary.is_sound and INVALID not in network.boundary.faults
    for node in nodes:
        _judge_node(network, node, tables, courses)
        if lists_all and node.parsed.is_boundary != network.listed[node.start]:
            notes.append((rules.NOD_BOUNDARY_FLAG_MISMATCH, node.start))
    for offset, (targets, path) in tables.restrictions.items():
        for step, index in enumerate(path.road_indexes):
            for target in targets[step : step + 2]:
                if flaw := _flaw(network, target, courses[index]):
                    offset += tables.ofs_restrictions
                    message = f"The restriction passes through {flaw}."
                    raise rejection(rules.NOD_RESTRICTION_INVALID, offset, message, tables.base)
    return notes


def _attributes_differ(network: Network, row: int, entry: GarminNodTables.Road) -> bool:
    assert network.roads is not None
    classes = 8 * entry.road_class + entry.speed_class
    return bool(
        network.classes[row] not in (CLASSES_UNKNOWN, classes)
        or network.roads[row].is_one_way != entry.is_one_way
    )


def _flaw(network: Network, target: int, course: list[Point]) -> str | None:
    """Describe an offset that should be that of a node on `course` and is not."""
    if network.nodes.lands(target) is False:
        return network.nodes.miss(target)
    node = network.trusted_node(target) if course else None
    if node and not network.matches(node.position, course):
        return f"byte {target:,} of NOD1, a node that is not on the road"
    return None


def _judge_node(network: Network, node: Node, tables: Tables, courses: list[list[Point]]) -> None:
    for arc in node.arcs:
        if flaw := _flaw(network, arc.target, courses[arc.road_index]):
            message = f"An arc of the node leads to {flaw}."
            raise rejection(
                rules.NOD_ARC_TARGET_INVALID, node.start, message, node.position, actual=arc.target
            )
    size = len(tables.parsed.restrictions)
    for offset in node.restrictions:
        if offset not in tables.restrictions and not tables.len_known_restrictions <= offset < size:
            message = (
                f"The node points to byte {offset:,} of its group's {size:,} bytes of "
                "restrictions, where none starts."
            )
            raise rejection(
                rules.NOD_RESTRICTION_INVALID, node.start, message, node.position, actual=offset
            )
