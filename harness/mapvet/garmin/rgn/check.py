"""Check an RGN."""

import re
from copy import copy

from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault
from mapvet.core.findings import Finding, Log
from mapvet.core.ledger import Ledger
from mapvet.core.rules import Rule
from mapvet.core.triage import Triage
from mapvet.garmin.base.links import LabelTargets, ObjectCounts, RoadLines
from mapvet.garmin.base.read_huffman import HuffmanFormError
from mapvet.garmin.base.units import Area
from mapvet.garmin.rgn import rules
from mapvet.garmin.rgn.check_objects import Census, ObjectRules, check_objects, level_limits
from mapvet.garmin.rgn.read import SECTIONS, ObjectOffsetError, Rgn, Spans, UnusedOffsetError
from mapvet.garmin.rgn.read_coded import FARTHEST
from mapvet.garmin.rgn.read_records import Segment
from mapvet.garmin.tre import rules as tre_rules
from mapvet.garmin.tre.check import area_flaw
from mapvet.garmin.tre.read import Tre
from mapvet.garmin.tre.read_subdivisions import SubdivisionCountError

_RULE_OF: dict[type[DamageError], Rule] = {
    ObjectOffsetError: tre_rules.TRE_OBJECT_OFFSET_INVALID,
    UnusedOffsetError: tre_rules.TRE_UNUSED_OFFSET_WRONG,
    SubdivisionCountError: tre_rules.TRE_SUBDIVISION_COUNT_MISMATCH,
}
# As objects, this would be over 170 blank records or repeats of one vertex.
_ZERO_RUN = bytes(1024)
# Enough subdivisions to tell damage from an unknown form, which may be in all of them.
_TRIED_UNITS = 4
_NOT_ZERO = re.compile(rb"[^\0]|\Z")


def _end_of_zeros(data: bytes, start: int) -> int:
    match = _NOT_ZERO.search(data, start)
    return match.start() if match else len(data)


def _zero_runs(data: bytes, base: int) -> list[tuple[int, int]]:
    """Find the long runs, and any at either end, which may go on in another section."""
    end = _end_of_zeros(data, 0)
    runs = [(base, base + end)] if end else []
    while (start := data.find(_ZERO_RUN, end)) >= 0:
        end = _end_of_zeros(data, start)
        runs.append((base + start, base + end))
    tail = data[max(end, len(data) - len(_ZERO_RUN)) :]
    if length := len(tail) - len(tail.rstrip(b"\0")):
        runs.append((base + len(data) - length, base + len(data)))
    return runs


def _report_zero_runs(rgn: Rgn, log: Log) -> list[tuple[int, int]]:
    """Report the long runs of zeros, and return them in order as (start, end) in the file."""
    offsets = (rgn.sections[name].offset for name in SECTIONS)
    parts = sorted(part for part in zip(offsets, rgn.contents, strict=True) if part[1])
    runs: list[tuple[int, int]] = []
    for start, end in (run for offset, data in parts for run in _zero_runs(data, offset)):
        runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    runs = [(start, end) for start, end in runs if end - start >= len(_ZERO_RUN)]
    if runs:
        start, end = runs[0]
        message = f"The {end - start:,} bytes from offset {start:,} are all zeros."
        fault = Fault(rules.RGN_DATA_ZEROED, message, start, actual=end - start)
        fault.among(len(runs)).report(log)
    return runs


def _tile_area(tre: Tre, tree_faults: list[Fault]) -> Area:
    """Give the area for objects: unlimited where a fault in the TRE would put all outside."""
    has_strays = any(x.rule is tre_rules.TRE_SUBDIVISION_OUTSIDE_PARENT for x in tree_faults)
    if has_strays or area_flaw(tre):
        return Area(-FARTHEST, -FARTHEST, FARTHEST, FARTHEST)
    return tre.area


def check_outline(rgn: Rgn, log: Log) -> None:
    """Check the Huffman table of the shapes, if they have one."""
    if not rgn.header.has_huffman_geometry:
        return
    table = rgn.geometry_table
    if table is None or isinstance(table, HuffmanFormError):
        text = "The shapes of extended lines and polygons are Huffman-coded and were not checked."
        log.add(rules.RGN_HUFFMAN_UNCHECKED, text, offset=rgn.sections["huffman_tables"].ofs_field)
    elif isinstance(table, DamageError):
        Fault.of(rules.RGN_HUFFMAN_TABLE_INVALID, table).report(log)
    elif table.has_usual_form and (table.len_unused or not table.is_complete):
        flaw = "is longer than its parts" if table.len_unused else "has codes missing or doubled"
        text = f"The Huffman table of the shapes {flaw}."
        log.add(rules.RGN_HUFFMAN_TABLE_IRREGULAR, text, offset=table.offset)


def _is_in_proven_form(finding: Finding, spans: Spans) -> bool:
    """Of all that Garmin's tools write, only extended polygons without fractions were seen."""
    section, coding = spans.rgn.sections["extended_polygons"], spans.coding
    if finding.rule is rules.RGN_LABEL_MISALIGNED:
        return False
    if coding and coding.table and (coding.fraction_bits or not coding.table.has_usual_form):
        return False
    return section.offset <= (finding.offset or 0) < section.end


def _check_garmins_objects(spans: Spans, judge: ObjectRules, log: Log, triage: Triage) -> Census:
    """Report what is found, unless it may be due to a form of Garmin's that is unknown."""
    found, own_triage = log.scratch(), Triage(_TRIED_UNITS)
    census = check_objects(spans, judge, found, own_triage)
    if first := next((x for x in found.errors if not _is_in_proven_form(x, spans)), None):
        message = f"The tile is compressed. Read as others are: {first.message}"
        log.add(rules.RGN_FORM_UNKNOWN, message, offset=first.offset)
    else:
        log.absorb(found)
        triage.passed_over += own_triage.passed_over
    return census


def check_content(
    rgn: Rgn,
    tre: Tre | None,
    tree_faults: list[Fault],
    labels: LabelTargets,
    ledgers: dict[str, Ledger],
    triage: Triage,
    no_road_rule: Rule | None,
    *,
    is_garmins_own: bool,
) -> tuple[ObjectCounts, RoadLines] | tuple[None, None]:
    """Check the objects and the TRE's offsets to them. `ledgers` are by kind of subfile."""
    # A copy, so that the sections are let go before the NET and the NOD are read.
    rgn, ledger, log = copy(rgn), ledgers[rgn.kind], ledgers[rgn.kind].log
    zero_runs = _report_zero_runs(rgn, log)
    if (tables := rgn.sections["huffman_tables"]).length:
        len_read = rgn.len_tables_in_use(for_labels=True)
        ledger.bytes.claim(tables.offset, tables.length, decoded=len_read)
    if not tre or not tre.has_levels:
        return None, None
    spans = Spans(tre, rgn)
    for damage, count in spans.tre_damage:
        Fault.of(_RULE_OF[type(damage)], damage).among(count).report(ledgers[tre.kind].log)
    spans.exclude(zero_runs)

    area = _tile_area(tre, tree_faults)
    has_table = bool(spans.coding and spans.coding.table)
    judge = ObjectRules(labels, area, level_limits(tre), has_table, no_road_rule)
    check = _check_garmins_objects if is_garmins_own else check_objects
    census = check(spans, judge, log, triage)
    ledger.stats.update({f"{kind}s": census.totals[kind] for kind in ("point", "line", "polygon")})
    for section, decoded, unused in zip(
        spans.sections, census.len_decoded, spans.unreferenced, strict=True
    ):
        ledger.bytes.claim(section.offset, section.length, decoded=decoded, unreferenced=unused)
        if unused:
            message = (
                f"Of the {section.length:,} bytes of {section.field.label}, {unused:,} "
                "belong to no subdivision."
            )
            log.add(rules.RGN_DATA_UNREFERENCED, message, offset=section.offset, actual=unused)
    if max(spans.subdivisions.column("segments"), default=0) >> Segment.ROAD_REFERENCES:
        message = "Some subdivisions hold references to roads, which were not checked."
        log.add(rules.RGN_ROAD_REFERENCES_UNCHECKED, message)
    return census.object_counts, census.roads
