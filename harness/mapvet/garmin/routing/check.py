"""Check the NET and the NOD of a tile, which point into each other."""

from collections.abc import Callable, Collection, Mapping
from functools import partial

from mapvet.core.bitset import holds, pack
from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.parsing import optional
from mapvet.core.rules import Rule
from mapvet.core.triage import Triage
from mapvet.garmin.base.links import LabelTargets, ObjectCounts, RoadLines
from mapvet.garmin.routing import check_roads, rules
from mapvet.garmin.routing.check_graph import judge_graph, shared_records
from mapvet.garmin.routing.check_groups import judge_links, judge_places
from mapvet.garmin.routing.check_network import Network
from mapvet.garmin.routing.check_numbering import find_misnumbering
from mapvet.garmin.routing.check_roads import LISTED, Lines, RoadCheck
from mapvet.garmin.routing.check_sheets import (
    INVALID,
    LOST,
    MISLINKED,
    OPAQUE,
    UNREADABLE,
    WANTED,
    Stage,
    described,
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
        stated, roads = net.header.len_roads, net.sections["roads"]
        if stated != roads.length:
            message = f"NET1 is said to have {stated:,} bytes, but there are {roads.length:,}."
            values = (roads.ofs_field, roads.length, stated)
            Fault(rules.NET_ROADS_LENGTH_OVERSTATED, message, *values).report(log)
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
    text_of: Callable[[int], str | None],
    objects: ObjectCounts | None,
    road_lines: RoadLines | None,
    is_garmins_own: bool,
) -> None:
    """Check the roads and the graph. A polyline's bad road pointer goes to the RGN's ledger."""
    is_variant = has_variant_roads(net, nod, is_garmins_own)
    lines = Lines(road_lines, objects.unknown if objects else b"")
    roads = _scan_roads(net, lines, labels, text_of, tre) if net else None
    if net and roads is not None and not is_variant and (found := find_misnumbering(roads)):
        fault, subdivisions = found
        fault.report(ledgers["NET"].log, roads.sheet.section.offset)
        # The rest is checked as if those subdivisions could not be read.
        unknown, count = lines.unknown_subdivisions, 8 * len(lines.unknown_subdivisions)
        numbers = subdivisions | {number for number in range(count) if holds(unknown, number)}
        lines = Lines(road_lines, pack(numbers, max(numbers) + 1))
        roads = _scan_roads(net, lines, labels, text_of, tre, subdivisions)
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


def _scan_roads(
    net: Net,
    lines: Lines,
    labels: LabelTargets,
    text_of: Callable[[int], str | None],
    tre: Tre | None,
    misnumbered: Collection[int] = (),
) -> RoadCheck | None:
    # Without the LBL's tables the records have no known length.
    if labels.num_postcodes is None or labels.num_cities is None:
        return None
    if net.impossible_value or not net.is_sound("roads"):
        return None
    bits = tre.levels[-1].bits if tre and tre.has_levels and tre.levels else 24
    counts = PlaceCounts(labels.num_postcodes, labels.num_cities)
    roads = RoadCheck(net, lines, labels, counts, (1 << max(0, 24 - bits)) - 1, text_of)
    if misnumbered:
        roads.line_states[:] = (LISTED * (x in misnumbered) for x in lines.column("subdivision"))
    if kernel := net.run.kernel(check_roads.KERNEL):
        roads.sheet.take_counts(check_roads.WARNINGS, kernel.scan(roads))
    else:
        roads.scan()
    # Until 2014 mkgmap stored 0 for every road.
    counts_of = roads.sheet.warnings.counts
    if not roads.counts_nodes and counts_of.pop(rules.NET_NODE_COUNT_MISMATCH, 0):
        counts_of.pop(rules.NET_ADDRESS_TOO_LONG, 0)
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
    at_node, at_record = network.about_node, network.about_record
    stages = [
        Stage(network.nodes, UNREADABLE, network.group),
        Stage(network.nodes, INVALID, partial(judge_places, network)),
        Stage(network.nodes, MISLINKED, described(partial(judge_links, network), at_node)),
        Stage(network.records, UNREADABLE, described(network.judge_record, at_record)),
        *(Stage(x, INVALID, partial(network.judge_boundary_record, x)) for x in boundaries),
    ]
    unknown_form = rules.NOD_FORM_UNKNOWN if is_variant else None
    is_damaged = report_damage(ledger.log, triage, stages, rules.NOD_BYTES_ZEROED, unknown_form)
    is_whole = roads is not None and not any(x in roads.sheet.layout for x in (LOST, WANTED))
    if not is_variant and not any(x in network.nodes.faults for x in (UNREADABLE, MISLINKED)):
        for fault in judge_graph(network, is_damaged):
            fault.report(ledger.log, network.nodes.section.offset)
            is_damaged |= fault.rule is rules.NOD_ARC_REVERSE_MISSING
    for sheet, subjects, about in (
        (network.nodes, _NODE_WARNINGS, at_node),
        (network.records, _RECORD_WARNINGS, at_record),
    ):
        sheet.report_warnings(ledger.log, subjects, about, is_damaged=is_damaged)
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
        Stage(roads.sheet, UNREADABLE, described(roads.judge_road, roads.about)),
        Stage(roads.index, INVALID, roads.judge_index_entry),
    ]
    if network:
        judge = described(network.judge_routing_pointer, roads.about)
        stages.append(Stage(roads.sheet, MISLINKED, judge))
    unknown_form = rules.NET_FORM_UNKNOWN if is_variant else None
    is_damaged = report_damage(ledger.log, triage, stages, rules.NET_BYTES_ZEROED, unknown_form)
    roads.sheet.report_warnings(
        ledger.log, check_roads.WARNINGS, roads.about, is_damaged=is_damaged
    )
    for fault in shared_records(network) if network and not is_variant else ():
        fault.report(ledger.log, roads.sheet.section.offset)
    for row, _ in stretches(roads.line_faults, INVALID):
        if unknown_form:
            report_variant(ledger.log, unknown_form, roads.sheet, 0)
        else:
            explain(ledgers["RGN"].log, triage, 0, 0, partial(roads.judge_line, row))
    roads.sheet.claim(ledger)
    roads.index.claim(ledger, net_layout.SORTED_ROAD_SIZE, roads.index.section.len_record)
    ledger.stats.update(roads=len(roads))
