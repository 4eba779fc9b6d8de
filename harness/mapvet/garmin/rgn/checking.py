"""The check of an RGN as a whole."""

import re
from typing import TYPE_CHECKING

from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.core.rules import NOTHING_TO_DO, error, info
from mapvet.garmin.base.units import Area
from mapvet.garmin.rgn.census import CensusTaker
from mapvet.garmin.rgn.object_rules import EVERYWHERE, ObjectRules
from mapvet.garmin.rgn.records import Segment
from mapvet.garmin.rgn.spans import KERNEL, SECTIONS, Spans
from mapvet.garmin.tre.overviews import level_limits
from mapvet.garmin.tre.read import Tre
from mapvet.garmin.tre.rules import area_flaw
from mapvet.garmin.tre.tree import TRE_SUBDIVISION_OUTSIDE_PARENT

if TYPE_CHECKING:
    from mapvet.garmin.rgn.read import Rgn
    from mapvet.garmin.tile.check import Audit

RGN_DATA_ZEROED = error(
    "RGN_DATA_ZEROED",
    "A long run of zeros has replaced objects",
    why="A failing memory card, or a copy that was interrupted, leaves whole sectors blank. The "
    "objects that were there are gone.",
    fix="Copy the map again, to another card if it is on one.",
    leaves_unchecked=True,
)
RGN_HUFFMAN_UNCHECKED = info(
    "RGN_HUFFMAN_UNCHECKED",
    "The shapes of extended lines and polygons are Huffman-coded",
    why="Garmin's newer maps use a coding that mapvet does not decode.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
RGN_ROAD_REFERENCES_UNCHECKED = info(
    "RGN_ROAD_REFERENCES_UNCHECKED",
    "Roads are stored as references, in a fifth segment",
    why="Garmin's newer maps keep the shapes of roads in the NET and the NOD, in a form that "
    "mapvet does not decode.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)

# As objects, this would be over 170 blank records or repeats of one vertex.
_ZERO_RUN = bytes(1024)
_NOT_ZERO = re.compile(rb"[^\0]|\Z")


def _end_of_zeros(data: bytes, start: int) -> int:
    match = _NOT_ZERO.search(data, start)
    return match.start() if match else len(data)


def _zero_runs(data: bytes, base: int) -> list[tuple[int, int]]:
    """The long runs, and those of any length at either end, which may go on in another section."""
    end = _end_of_zeros(data, 0)
    runs = [(base, base + end)] if end else []
    while (start := data.find(_ZERO_RUN, end)) >= 0:
        end = _end_of_zeros(data, start)
        runs.append((base + start, base + end))
    tail = data[max(end, len(data) - len(_ZERO_RUN)) :]
    if length := len(tail) - len(tail.rstrip(b"\0")):
        runs.append((base + len(data) - length, base + len(data)))
    return runs


def _report_zero_runs(rgn: "Rgn", log: Log) -> list[tuple[int, int]]:
    """Gives them in order, as (start, end) in the file."""
    offsets = (rgn.sections[name].offset for name in SECTIONS)
    parts = sorted(part for part in zip(offsets, rgn.contents, strict=True) if part[1])
    runs: list[tuple[int, int]] = []
    for start, end in (run for offset, data in parts for run in _zero_runs(data, offset)):
        runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, end))
    runs = [(start, end) for start, end in runs if end - start >= len(_ZERO_RUN)]
    if runs:
        start, end = runs[0]
        message = f"The {end - start:,} bytes from offset {start:,} are all zeros."
        Fault(RGN_DATA_ZEROED, message, start, actual=end - start).among(len(runs)).report(log)
    return runs


def _tile_area(tre: Tre) -> Area:
    """Without limits where a fault in the TRE would put every object outside."""
    if area_flaw(tre) or any(f.rule is TRE_SUBDIVISION_OUTSIDE_PARENT for f in tre.tree_faults):
        return EVERYWHERE
    return tre.area


def check_coding(rgn: "Rgn", log: Log) -> None:
    if rgn.header.has_huffman_geometry:
        message = (
            "The shapes of extended lines and polygons are Huffman-coded and were not checked."
        )
        log.add(RGN_HUFFMAN_UNCHECKED, message, offset=rgn.sections["huffman_tables"].ofs_field)


def check_objects(rgn: "Rgn", audit: "Audit") -> None:
    ledger, tre = audit.ledgers[rgn.kind], audit.tile.tre
    zero_runs = _report_zero_runs(rgn, ledger.log)
    if not tre or not tre.has_levels:
        return
    spans = Spans(tre, rgn)
    for fault in spans.tre_faults:
        fault.report(audit.ledgers[tre.kind].log)
    spans.exclude(zero_runs)

    has_huffman = bool(rgn.header.has_huffman_geometry)
    rules = ObjectRules(audit.labels, _tile_area(tre), level_limits(tre), has_huffman)
    taker = CensusTaker(spans, rules, rgn.run.kernel(KERNEL))
    census = taker.take(ledger.log, audit.triage)
    for fault in (*taker.tallied_faults(census), *spans.unreferenced_faults()):
        fault.report(ledger.log)
    if max(spans.subdivisions.column("segments"), default=0) >> Segment.ROAD_REFERENCES:
        message = "Some subdivisions hold references to roads, which were not checked."
        ledger.log.add(RGN_ROAD_REFERENCES_UNCHECKED, message)

    audit.objects, audit.road_lines = census.object_counts, census.road_lines
    ledger.stats.update({f"{kind}s": census.totals[kind] for kind in ("point", "line", "polygon")})
    for section, decoded, unused in zip(
        spans.sections, census.len_decoded, spans.unreferenced, strict=True
    ):
        ledger.bytes.claim(section.offset, section.length, decoded=decoded, unreferenced=unused)
