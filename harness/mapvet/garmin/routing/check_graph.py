"""Check the routing graph as a whole: arcs without their reverse, islands, shared records."""

from collections import Counter
from collections.abc import Iterator
from heapq import nlargest
from typing import NamedTuple

from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.garmin.routing import rules
from mapvet.garmin.routing.check_network import Network
from mapvet.garmin.routing.check_roads import NO_ROUTING
from mapvet.garmin.routing.check_sheets import START
from mapvet.garmin.routing.read import NETWORK_KERNEL
from mapvet.garmin.routing.read_graph import in_degrees

NO_ROAD = -1
_NAMED_ISLANDS = 3

Link = tuple[int, int, bool, bool]
"""An arc: the offsets of its two nodes, whether it runs forward, and whether it is no short cut."""


class Part(NamedTuple):
    """Nodes that arcs join, told by the first of them."""

    size: int
    start: int
    leaves_tile: bool
    longitude: int
    latitude: int
    road_pointer: int
    """That of its first arc, or NO_ROAD."""


def survey(network: Network) -> tuple[list[Part], list[Link]] | None:
    """Find the parts of the graph, and list its arcs; None if one leads to no known node.

    network_kernel.pyx does the same, but lists no arcs if they all pair up.
    """
    graph, layout, links = network.graph, network.nodes.layout, []
    nodes = [node for start, _ in network.group_spans() for node in graph.group(start).nodes]
    parents = {node.start: node.start for node in nodes}

    def root(start: int) -> int:
        while parents[start] != start:
            parents[start] = parents[parents[start]]
            start = parents[start]
        return start

    for node in nodes:
        for _, target, arc in node.arcs:
            if not 0 <= target < len(layout) or layout[target] != START:
                return None
            links.append((node.start, target, arc.is_forward, arc.has_heading))
            first, second = sorted((root(node.start), root(target)))
            parents[second] = first
    sizes = Counter(map(root, parents))
    leaving = {root(node.start) for node in nodes if node.parsed.is_boundary}
    parts = []
    for node in (node for node in nodes if node.start in sizes):
        roads = graph.tables_of(node.start).parsed.roads
        road = roads[node.arcs[0].road_index].road_pointer if node.arcs else NO_ROAD
        parts.append(
            Part(sizes[node.start], node.start, node.start in leaving, *node.position, road)
        )
    return parts, links


def _on_road(network: Network, pointer: int) -> str:
    roads = network.roads
    is_known = pointer != NO_ROAD and (pointer or not network.has_orphans)
    name = roads.name_at(pointer << roads.shift) if roads is not None and is_known else None
    return f' on "{name}"' if name else ""


def _unpaired_arcs(network: Network, links: list[Link]) -> Iterator[Fault]:
    stored = {link[:3] for link in links}
    lone = [x for x in links if x[3] and (x[1], x[0], not x[2]) not in stored]
    if not lone:
        return
    start, target, is_forward, _ = lone[0]
    node, other = network.graph.node(start), network.graph.node(target)
    arc = next(x for x in node.arcs if (x.target, x.parsed.is_forward) == (target, is_forward))
    road = network.graph.tables_of(start).parsed.roads[arc.road_index].road_pointer
    lon, lat = in_degrees(other.position)
    lack = "has none that leads back"
    if (target, start, is_forward) in stored:
        lack = "has one back, but both are marked with the same direction of the road"
    message = (
        f"An arc{_on_road(network, road)} leads to the node at {lat:.5f}, {lon:.5f}, which {lack}."
    )
    position = in_degrees(node.position)
    fault = Fault(rules.NOD_ARC_REVERSE_MISSING, message, start, None, len(lone), position)
    yield fault.among(len(lone))


def _islands(network: Network, parts: list[Part]) -> Iterator[Fault]:
    """The largest part is the network. Another that leaves the tile may join it beyond."""
    main = max(parts, key=lambda part: part.size, default=None)
    islands = [part for part in parts if part is not main and not part.leaves_tile]
    if not islands:
        return
    largest, places = nlargest(_NAMED_ISLANDS, islands, key=lambda part: part.size), []
    for part in largest:
        lon, lat = in_degrees((part.longitude, part.latitude))
        size, road = counted(part.size, "junction"), _on_road(network, part.road_pointer)
        places.append(f"{size}{road} at {lat:.5f}, {lon:.5f}")
    total = sum(part.size for part in parts)
    message = (
        f"No road leads to {counted(len(islands), 'part')} of the network, with "
        f"{sum(part.size for part in islands):,} of the tile's {total:,} junctions. "
        f"The largest: {'; '.join(places)}."
    )
    position = in_degrees((largest[0].longitude, largest[0].latitude))
    yield Fault(rules.FIT_ROUTING_ISLANDS, message, largest[0].start, None, len(islands), position)


def judge_graph(network: Network, is_damaged: bool) -> Iterator[Fault]:
    """Judge a graph whose groups are all readable. Offsets count from the start of NOD1."""
    kernel = network.run.kernel(NETWORK_KERNEL)
    if found := (kernel.survey if kernel else survey)(network):
        yield from _unpaired_arcs(network, found[1])
        if not is_damaged:
            yield from _islands(network, list(map(Part._make, found[0])))


def shared_records(network: Network) -> Iterator[Fault]:
    """Find roads that point at one record of NOD2. Offsets count from the start of NET1."""
    roads = network.roads
    assert roads is not None
    targets = roads.column("ofs_routing")
    if len(set(targets) - {NO_ROUTING}) == len(targets) - targets.count(NO_ROUTING):
        return
    owners: dict[int, int] = {}
    shared = [
        (road.start, owners[road.ofs_routing])
        for road in network.routable_roads()
        if not roads.sheet.faults[road.start] and network.records.lands(road.ofs_routing)
        if owners.setdefault(road.ofs_routing, road.start) != road.start
    ]
    if shared:
        start, other = shared[0]
        message = f"One record of NOD2 serves both {roads.title(start)} and {roads.title(other)}."
        position = roads.position_at(start)
        yield Fault(rules.NET_ROUTING_RECORD_SHARED, message, start, position=position).among(
            len(shared)
        )
