"""The stages of the check of a NOD, in the order in which each needs the one before."""

from collections.abc import Callable
from functools import partial

from mapvet.core.rules import Rule
from mapvet.garmin.net.damage import (
    INVALID,
    LOST,
    MISLINKED,
    OPAQUE,
    UNREADABLE,
    WANTED,
    Sheet,
    Stage,
    Tally,
)
from mapvet.garmin.nod import boundaries, groups, roads
from mapvet.garmin.nod.network import Network
from mapvet.garmin.nod.walk import NOD_FORM_UNKNOWN, group_spans, lay_out

# The kernel counts in this order.
_NODE_WARNINGS = {
    NOD_FORM_UNKNOWN: "Groups of nodes whose tables have parts of unknown layout",
    groups.NOD_ROAD_NOT_IN_NET: "Ends of arcs along roads that the NET does not have",
    groups.NOD_ROAD_ATTRIBUTES_DIFFER: "Entries of the tables that differ from their road",
    groups.NOD_BOUNDARY_FLAG_MISMATCH: "Nodes flagged but not listed, or listed but not flagged",
}
_RECORD_WARNINGS = {
    NOD_FORM_UNKNOWN: "Routing records followed by data of unknown layout",
    roads.NOD_ROAD_BITMAP_SHORT: "Routing records that are one byte short",
    roads.NOD_ROAD_NODES_MISMATCH: "Routing records that disagree with their road's node flags",
}


class NetworkCheck:
    """`scan` is the generated engine; network_kernel.pyx fills the same attributes."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.node_tally = Tally(_NODE_WARNINGS)
        self.record_tally = Tally(_RECORD_WARNINGS)

    def scan(self) -> None:
        network = self.network
        nodes = network.nodes
        self.node_tally.add(
            lay_out(network.graph, nodes, roads.find_seeds(network), network.totals)
        )
        places = partial(groups.judge_places, network)
        self.node_tally.add(nodes.judge_each(group_spans(network.graph, nodes), INVALID, places))

        self.record_tally.add(roads.lay_out_records(network))
        if network.roads is not None:
            is_whole = nodes.is_sound and INVALID not in nodes.faults
            is_whole &= not any(kind in nodes.layout for kind in (OPAQUE, LOST, WANTED))
            spans = ((road.start, road.end) for road in roads.routable(network.roads))
            pointers = partial(roads.judge_routing_pointer, network, all_nodes_known=is_whole)
            self.record_tally.add(network.roads.sheet.judge_each(spans, MISLINKED, pointers))

        for sheet in (network.boundary, network.major_boundary):
            judge = partial(boundaries.judge_boundary_record, network, sheet)
            sheet.judge_table(network.len_boundary_record, judge)
        placed = (span for span in group_spans(network.graph, nodes) if not nodes.faults[span[0]])
        links = partial(groups.judge_links, network)
        self.node_tally.add(nodes.judge_each(placed, MISLINKED, links))

    def stages(self, unknown_form: Rule | None) -> list[Stage]:
        """Those of the NOD's own sections."""
        network = self.network
        judges: list[tuple[Sheet, int, Callable[[int], object]]] = [
            (network.nodes, UNREADABLE, network.graph.group),
            (network.nodes, INVALID, partial(groups.judge_places, network)),
            (network.nodes, MISLINKED, partial(groups.judge_links, network)),
            (network.records, UNREADABLE, partial(roads.judge_record, network)),
            *(
                (sheet, INVALID, partial(boundaries.judge_boundary_record, network, sheet))
                for sheet in (network.boundary, network.major_boundary)
            ),
        ]
        return [Stage(*judge, unknown_form) for judge in judges]
