"""The rules for NOD2, which leads from each road of the NET into the graph."""

from collections.abc import Iterator
from typing import Any

from mapvet.core.bitset import holds
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning
from mapvet.garmin.net.damage import LOST, OPAQUE, START, Note, UnitError, fill
from mapvet.garmin.net.links import NO_ROUTING, Road, RoadLinks
from mapvet.garmin.nod.network import Network
from mapvet.garmin.nod.walk import NOD_FORM_UNKNOWN
from mapvet_formats.garmin_nod import GarminNod

NOD_ROAD_RECORD_INVALID = error(
    "NOD_ROAD_RECORD_INVALID",
    "A road's routing record is damaged",
    why="No route can start or end on this road.",
    fix=REDOWNLOAD,
)
NET_ROUTING_POINTER_INVALID = error(
    "NET_ROUTING_POINTER_INVALID",
    "A road's pointer into the NOD does not lead to its own first node",
    why="Routes that should start or end on this road do so on another, or fail.",
    fix=REDOWNLOAD,
)
NOD_ROAD_NODES_MISMATCH = warning(
    "NOD_ROAD_NODES_MISMATCH",
    "A road's routing record, polylines and nodes disagree on where its nodes are",
    why="Devices count flagged vertices to find a node, so routes on this road may start or turn "
    "in the wrong place.",
    fix=REBUILD,
)
NOD_ROAD_BITMAP_SHORT = info(
    "NOD_ROAD_BITMAP_SHORT",
    "A road's routing record lacks its last byte",
    why="MapTk stores one byte for the flags of nine nodes. Readers take the ninth from the next "
    "record, whose first bit happens to be set too.",
    fix=NOTHING_TO_DO,
)

_LEN_HEAD = 6


def read_head(data: bytes, start: int) -> Any | None:
    try:
        return GarminNod.RoadHead(stream_of(data[start : start + _LEN_HEAD]))
    except PARSE_ERRORS:
        return None


def read_record(data: bytes, start: int) -> Any:
    """Raises one of PARSE_ERRORS. A last record may be one byte short, as the others may."""
    head = read_head(data, start)
    stored = data[start : start + _len_record(head)] + b"\1" if head else b""
    return GarminNod.Road(stream_of(stored))


def walk_records(data: bytes) -> Iterator[tuple[int, Any]]:
    """Offsets and heads, front to back: the best that can be done without the NET."""
    start = 0
    while head := read_head(data, start):
        yield start, head
        start += _len_record(head)


def _len_record(head: Any) -> int:
    return _LEN_HEAD + (int(head.num_points) + 7) // 8


def routable(roads: RoadLinks | None) -> list[Road]:
    rows = (roads[row] for row in range(len(roads))) if roads else ()
    return [road for road in rows if road.ofs_routing != NO_ROUTING]


def find_seeds(network: Network) -> list[int]:
    """The first nodes of the roads, unverified. Also settles `has_orphans`."""
    data = network.records.data
    linked = (read_head(data, road.ofs_routing) for road in routable(network.roads))
    heads = [head for head in linked if head]
    network.has_orphans = sum(map(_len_record, heads)) < len(data)
    if network.roads is None:
        heads = [head for _, head in walk_records(data)]
    return sorted({head.ofs_first_node for head in heads})


def _is_on(network: Network, head: Any, road: Road) -> bool:
    """Whether nothing speaks against the first node being on the road."""
    assert network.roads is not None
    node = network.trusted_node(head.ofs_first_node) if road.num_points else None
    return not node or bool(network.matches(node.position, network.roads.course(road)))


def lay_out_records(network: Network) -> list[Note]:
    """Front to back, as for NET1: no record may run over one that its road vouches for."""
    sheet, notes = network.records, []
    for road in routable(network.roads):
        head = read_head(sheet.data, road.ofs_routing)
        if head and head.num_points and network.nodes.lands(head.ofs_first_node) is not False:
            network.anchors[road.ofs_routing] |= _is_on(network, head, road)
    start = limit = 0
    while start < sheet.size:
        limit = limit if limit > start else _limit(network, start)
        try:
            head, end = judge_record(network, start, limit)
        except UnitError:
            fill(sheet.layout, start, limit, LOST)
            start = limit
            continue
        sheet.layout[start] = START
        if end > limit:
            notes.append((NOD_ROAD_BITMAP_SHORT, start))
        elif head.has_more and end < limit:
            fill(sheet.layout, end, limit, OPAQUE)
            notes.append((NOD_FORM_UNKNOWN, start))
            end = limit
        start = min(end, limit)
    return notes


def _limit(network: Network, start: int) -> int:
    found = network.anchors.find(1, start + 1)
    return found if found >= 0 else len(network.anchors)


def judge_record(network: Network, start: int, limit: int = 0) -> tuple[Any, int]:
    """Its head and its end."""
    limit = limit or _limit(network, start)
    head = read_head(network.records.data, start)
    needed = _len_record(head) if head else _LEN_HEAD
    lacks_one_bit = bool(head and head.num_points > 8 and head.num_points % 8 == 1)
    if not head or start + needed - lacks_one_bit > limit:
        message = f"The record needs {needed:,} bytes, but there is room for {limit - start:,}."
    elif not head.num_points:
        message = "The record gives its road no nodes."
    elif network.nodes.lands(head.ofs_first_node) is False:
        message = (
            f"The road's first node is said to be at {network.nodes.miss(head.ofs_first_node)}."
        )
    else:
        return head, start + needed
    raise UnitError(NOD_ROAD_RECORD_INVALID, start, message)


def judge_routing_pointer(
    network: Network, start: int, all_nodes_known: bool = False
) -> list[Note]:
    """Of the road at `start` in NET1."""
    roads, sheet = network.roads, network.records
    assert roads is not None
    row = roads.index_at(start)
    road = roads[row]
    course, target = roads.course(road), road.ofs_routing
    at = course[0] if course else None
    lands = sheet.lands(target)
    if lands is False:
        message = f"The road's routing pointer leads to {sheet.miss(target)}."
        raise UnitError(NET_ROUTING_POINTER_INVALID, start, message, at, actual=target)
    head = read_head(sheet.data, target) if lands else None
    if head is None:
        return []
    if not _is_on(network, head, road):
        message = (
            f"The road's record at byte {target:,} of NOD2 starts at a node, at byte "
            f"{head.ofs_first_node:,} of NOD1, that is not on the road."
        )
        raise UnitError(NET_ROUTING_POINTER_INVALID, start, message, at)
    network.classes[row] = 8 * head.road_class + head.speed_class
    if course and not _nodes_agree(network, head, road, all_nodes_known):
        return [(NOD_ROAD_NODES_MISMATCH, target)]
    return []


def _nodes_agree(network: Network, head: Any, road: Road, all_nodes_known: bool) -> bool:
    surplus = head.num_points - road.num_points
    if surplus or network.tolerance:
        # Older writers do not count a last vertex that is no node.
        return bool(surplus >= -1 and (network.tolerance or surplus <= road.num_flagged_ends))
    bits = read_record(network.records.data, road.ofs_routing).routing_points
    flagged = [index for index in range(road.num_points) if holds(bits, index)]
    if not flagged or not all_nodes_known:
        return bool(flagged)
    assert network.roads is not None
    node, first = network.graph.node(head.ofs_first_node), network.roads.course(road)[flagged[0]]
    reached = (network.reached[road.first_point + index] for index in flagged)
    return bool(network.matches(node.position, [first])) and (len(flagged) == 1 or all(reached))
