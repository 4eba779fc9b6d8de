"""Check the NET and the NOD of a tile, which point into each other."""

from collections.abc import Mapping
from functools import partial

from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.parsing import optional
from mapvet.core.rules import Rule
from mapvet.core.triage import Triage
from mapvet.garmin.base.links import LabelTargets, ObjectCounts, RoadLines
from mapvet.garmin.routing import check_roads, rules
from mapvet.garmin.routing.check_groups import judge_links, judge_places
from mapvet.garmin.routing.check_network import Network
from mapvet.garmin.routing.check_roads import Lines, RoadCheck
from mapvet.garmin.routing.check_sheets import (
    INVALID,
    LOST,
    MISLINKED,
    OPAQUE,
    UNREADABLE,
    WANTED,
    Stage,
    explain,
    report_damage,
    report_variant,
    stretches,
)
from mapvet.garmin.routing.read import NETWORK_KERNEL, Net, Nod, has_variant_roads
from mapvet.garmin.routing.read_addresses import PlaceCounts
from mapvet.garmin.routing.read_graph import TOTALS
from mapvet.garmin.tre.read import Tre
from mapvet_formats.layouts import garmin_net as net_layout
from mapvet_formats.layouts import garmin_nod as nod_layout

_MAJOR_BOUNDARY_ALIGNMENT = 512
# The kernel counts in this order.
_NODE_WARNINGS = {
    rules.NOD_FORM_UNKNOWN: "Groups of nodes whose tables have parts of unknown layout",
    rules.NOD_ROAD_NOT_IN_NET: "Ends of arcs along roads that the NET does not have",
    rules.NOD_ROAD_ATTRIBUTES_DIFFER: "Entries of the tables that differ from their road",
    rules.NOD_BOUNDARY_FLAG_MISMATCH: "Nodes flagged but not listed, or listed but not flagged",
}
_RECORD_WARNINGS = {
    rules.NOD_FORM_UNKNOWN: "Routing records followed by data of unknown layout",
    rules.NOD_ROAD_BITMAP_SHORT: "Routing records that are one byte short",
    rules.NOD_ROAD_NODES_MISMATCH: "Routing records that disagree with their road's node flags",
}


def check_outline(net: Net | None, nod: Nod | None, ledgers: Mapping[str, Ledger]) -> None:
    """Check the headers. `ledgers` are those of the tile, by kind."""
    if net:
        log = ledgers["NET"].log
        unknown = ("segmented_roads", "nt_roads", "section_5", "section_6")
        _report_unknown_sections(net, unknown, rules.NET_FORM_UNKNOWN, log)
        if net.impossible_value:
            Fault.of(rules.NET_HEADER_INVALID, net.impossible_value).report(log)
    if nod:
        _check_nod_header(nod, ledgers["NOD"])


def _report_unknown_sections(
    subfile: Net | Nod, names: tuple[str, ...], rule: Rule, log: Log
) -> None:
    sections = [subfile.sections[name] for name in names if subfile.is_sound(name)]
    if filled := [section for section in sections if section.length]:
        labels = " and ".join(section.field.label for section in filled)
        size = sum(section.length for section in filled)
        message = f"The {size:,} bytes of {labels} are of a layout that is not decoded."
        log.add(rule, message, offset=filled[0].offset)


def _check_nod_header(nod: Nod, ledger: Ledger) -> None:
    _report_unknown_sections(
        nod, ("nt_blocks", "nt_block_index"), rules.NOD_FORM_UNKNOWN, ledger.log
    )
    # A record size that NOD3 cannot have is already reported as that.
    if nod.impossible_value and nod.is_sound("boundary_nodes"):
        Fault.of(rules.NOD_HEADER_INVALID, nod.impossible_value).report(ledger.log)
    total, size = optional(lambda: sum(nod.header.class_lengths), 0), nod.header.len_nodes
    if total > size and not nod.is_variant:
        message = f"The five road classes are given {total:,} bytes, but NOD1 has {size:,}."
        offset = nod.ofs_header + nod_layout.CLASS_LENGTHS_OFFSET
        Fault(rules.NOD_CLASS_LENGTHS_INVALID, message, offset, size, total).report(ledger.log)
    start = nod.sections["boundary_nodes"].end
    gap = nod.sections["major_boundary_nodes"].offset - start
    if 0 < gap < _MAJOR_BOUNDARY_ALIGNMENT and not any(nod.window.read(start, gap)):
        ledger.bytes.padding(start, gap)


def check_content(
    net: Net | None,
    nod: Nod | None,
    ledgers: Mapping[str, Ledger],
    triage: Triage,
    *,
    tre: Tre | None,
    labels: LabelTargets,
    objects: ObjectCounts | None,
    road_lines: RoadLines | None,
    is_garmins_own: bool,
) -> None:
    """Check the roads and the graph. A polyline's bad road pointer goes to the RGN's ledger."""
    is_variant = has_variant_roads(net, nod, is_garmins_own)
    lines = Lines(road_lines, objects.unknown if objects else b"")
    roads = _scan_roads(net, lines, labels, tre) if net else None
    network = None
    if nod and not nod.impossible_value:
        network = Network(nod, roads)
        if kernel := nod.run.kernel(NETWORK_KERNEL):
            of_nodes, of_records = kernel.scan(network)
            network.nodes.take_counts(_NODE_WARNINGS, of_nodes)
            network.records.take_counts(_RECORD_WARNINGS, of_records)
        else:
            _scan_network(network)
        _report_network(network, ledgers["NOD"], triage, is_variant)
    # The NET comes last, because the NOD's scan finds faults in its bytes too.
    if roads is not None:
        _report_roads(roads, network, ledgers, triage, is_variant)


def _scan_roads(net: Net, lines: Lines, labels: LabelTargets, tre: Tre | None) -> RoadCheck | None:
    # Without the LBL's tables the records have no known length.
    if labels.num_postcodes is None or labels.num_cities is None:
        return None
    if net.impossible_value or not net.is_sound("roads"):
        return None
    bits = tre.levels[-1].bits if tre and tre.has_levels and tre.levels else 24
    counts = PlaceCounts(labels.num_postcodes, labels.num_cities)
    roads = RoadCheck(net, lines, labels, counts, tolerance=(1 << max(0, 24 - bits)) - 1)
    if kernel := net.run.kernel(check_roads.KERNEL):
        roads.sheet.take_counts(check_roads.WARNINGS, kernel.scan(roads))
    else:
        roads.scan()
    return roads


def _scan_network(network: Network) -> None:
    """Run the generated engine, as network_kernel.pyx does. Each stage needs the one before."""
    nodes = network.nodes
    network.lay_out_nodes()
    nodes.note(nodes.judge_each(network.group_spans(), INVALID, partial(judge_places, network)))

    network.lay_out_records()
    if network.roads is not None:
        is_whole = nodes.is_sound and INVALID not in nodes.faults
        is_whole &= not any(kind in nodes.layout for kind in (OPAQUE, LOST, WANTED))
        spans = ((road.start, road.end) for road in network.routable_roads())
        pointers = partial(network.judge_routing_pointer, all_nodes_known=is_whole)
        network.records.note(network.roads.sheet.judge_each(spans, MISLINKED, pointers))

    for sheet in (network.boundary, network.major_boundary):
        judge = partial(network.judge_boundary_record, sheet)
        sheet.judge_table(network.len_boundary_record, judge)
    placed = (span for span in network.group_spans() if not nodes.faults[span[0]])
    nodes.note(nodes.judge_each(placed, MISLINKED, partial(judge_links, network)))


def _report_network(network: Network, ledger: Ledger, triage: Triage, is_variant: bool) -> None:
    boundaries, roads = (network.boundary, network.major_boundary), network.roads
    stages = [
        Stage(network.nodes, UNREADABLE, network.group),
        Stage(network.nodes, INVALID, partial(judge_places, network)),
        Stage(network.nodes, MISLINKED, partial(judge_links, network)),
        Stage(network.records, UNREADABLE, network.judge_record),
        *(Stage(x, INVALID, partial(network.judge_boundary_record, x)) for x in boundaries),
    ]
    unknown_form = rules.NOD_FORM_UNKNOWN if is_variant else None
    is_damaged = report_damage(ledger.log, triage, stages, rules.NOD_BYTES_ZEROED, unknown_form)
    is_whole = roads is not None and not any(x in roads.sheet.layout for x in (LOST, WANTED))
    for sheet, subjects in ((network.nodes, _NODE_WARNINGS), (network.records, _RECORD_WARNINGS)):
        sheet.report_warnings(ledger.log, subjects, is_damaged=is_damaged)
        sheet.pointers_known = is_whole
        sheet.claim(ledger)
    for sheet in boundaries:
        sheet.claim(ledger, nod_layout.BOUNDARY_NODE_SIZE, network.len_boundary_record)
    ledger.stats.update(dict(zip(TOTALS, network.totals, strict=True)))


def _report_roads(
    roads: RoadCheck,
    network: Network | None,
    ledgers: Mapping[str, Ledger],
    triage: Triage,
    is_variant: bool,
) -> None:
    ledger = ledgers["NET"]
    stages = [
        Stage(roads.sheet, UNREADABLE, roads.judge_road),
        Stage(roads.index, INVALID, roads.judge_index_entry),
    ]
    if network:
        stages.append(Stage(roads.sheet, MISLINKED, network.judge_routing_pointer))
    unknown_form = rules.NET_FORM_UNKNOWN if is_variant else None
    is_damaged = report_damage(ledger.log, triage, stages, rules.NET_BYTES_ZEROED, unknown_form)
    roads.sheet.report_warnings(ledger.log, check_roads.WARNINGS, is_damaged=is_damaged)
    for row, _ in stretches(roads.line_faults, INVALID):
        if unknown_form:
            report_variant(ledger.log, unknown_form, roads.sheet, 0)
        else:
            explain(ledgers["RGN"].log, triage, 0, 0, partial(roads.judge_line, row))
    roads.sheet.claim(ledger)
    roads.index.claim(ledger, net_layout.SORTED_ROAD_SIZE, roads.index.section.len_record)
    ledger.stats.update(roads=len(roads))
