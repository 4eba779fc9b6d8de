"""Map the bytes of a section of NET or NOD, and turn the maps into findings.

Either engine scans a section and fills two maps with one entry for each byte: its `layout`, and
its `faults`. The findings come from running the rules again where a faulty stretch begins.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from mapvet.core.faults import Fault, FaultError, Tally
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.rules import Rule
from mapvet.core.triage import Triage
from mapvet.garmin.base.read import Sectioned
from mapvet.garmin.routing.read_graph import Point, in_degrees

# Entries of a layout; the .pxd has the same. Nothing could be read in LOST bytes, which is
# damage only if something points into them and so makes one WANTED.
BODY, START, PADDING, OPAQUE, LOST, WANTED = range(6)
# Entries of a map of faults: the stage of the scan that rejected the unit.
UNREADABLE, INVALID, MISLINKED = range(1, 4)

_ZEROS_OF_A_SECTOR = 512
_ZEROS_BEYOND_FILLER = 2048

Note = tuple[Rule, int]
"""A warning, and the offset in its section of the record concerned."""
Describer = Callable[[int, Fault], Fault]
"""Adds to a fault the name and the position of what lies at an offset of a section."""


def rejection(
    rule: Rule, offset: int, message: str, at: Point | None = None, **values: int
) -> FaultError:
    """Make the error that ends the check of a unit. `offset` counts from the section's start."""
    position = in_degrees(at) if at else None
    return FaultError(Fault(rule, message, offset, position=position, bounds=None, **values))


def fill(entries: bytearray, start: int, end: int, value: int) -> None:
    if start < end:
        entries[start:end] = bytes([value]) * (end - start)


def stretches(entries: bytearray, *values: int) -> Iterator[tuple[int, int]]:
    if any(value in entries for value in values):
        for match in re.finditer(b"[%s]+" % bytes(values), entries):
            yield match.span()


class Sheet:
    """One section with its two maps. A section that is not sound counts as empty."""

    def __init__(self, subfile: Sectioned, name: str, *, has_anchors: bool = False) -> None:
        self.section = subfile.sections[name]
        self.is_sound = subfile.is_sound(name)
        self.data = subfile.read(name) if self.is_sound else b""
        self.size = len(self.data)
        self.layout = bytearray(self.size)
        self.faults = bytearray(self.size)
        self.anchors = bytearray(self.size if has_anchors else 0)
        """The starts of records that what points to them confirms. No record may run over one."""
        self.warnings: Tally[Rule, int] = Tally()
        """Each with the offset of the first record concerned."""
        self.pointers_known = True
        """All pointers into it could be read, so that what they miss is unreferenced."""

    def next_anchor(self, start: int) -> int:
        found = self.anchors.find(1, start + 1)
        return found if found >= 0 else self.size

    def note(self, notes: Iterable[Note]) -> None:
        for rule, offset in notes:
            self.warnings.add(rule, offset)

    def take_counts(self, rules: Iterable[Rule], counted: list[tuple[int, int]]) -> None:
        """Take a kernel's warnings: for each of `rules`, the first offset and the count."""
        for rule, (first, count) in zip(rules, counted, strict=False):
            self.warnings.add(rule, first, count)

    def report_warnings(
        self, log: Log, subjects: dict[Rule, str], about: Describer, *, is_damaged: bool
    ) -> None:
        """Leave out disagreements between records where damage is their likely cause."""
        for rule, subject in subjects.items():
            count = self.warnings.counts.get(rule)
            if count and (rule.leaves_unchecked or not is_damaged):
                start = self.warnings.firsts[rule]
                fault = Fault(rule, f"{subject}: {count:,}, the first here.", start, actual=count)
                about(start, fault).report(log, self.section.offset)

    def lands(self, offset: int) -> bool | None:
        """Tell whether a record starts there; None where that cannot be known."""
        if not 0 <= offset < self.size:
            return False if self.is_sound else None
        if self.layout[offset] == LOST:
            self.layout[offset] = WANTED
        return None if self.layout[offset] >= OPAQUE else self.layout[offset] == START

    def miss(self, offset: int) -> str:
        """Describe an offset on which no record starts."""
        label = self.section.field.label
        if 0 <= offset < self.size:
            return f"byte {offset:,} of {label}, where no record starts"
        return f"byte {offset:,} of {label}, which has {self.size:,} bytes"

    def judge_each(
        self, units: Iterable[tuple[int, int]], stage: int, judge: Callable[[int], list[Note]]
    ) -> list[Note]:
        """Mark the units, as (start, end), that `judge` rejects. Returns the others' notes."""
        notes = []
        for start, end in units:
            try:
                notes += judge(start)
            except FaultError:
                fill(self.faults, start, end, stage)
        return notes

    def judge_table(self, len_record: int, judge: Callable[[int], list[Note]]) -> None:
        starts = range(0, self.size, len_record or 1)
        self.judge_each(((x, min(self.size, x + len_record)) for x in starts), INVALID, judge)

    def settle_losses(self) -> None:
        """Mark as faults the lost stretches that something points into, or that are blank."""
        for start, end in stretches(self.layout, LOST, WANTED):
            wanted = self.layout.find(WANTED, start, end) >= 0
            if wanted or self.data.find(bytes(_ZEROS_BEYOND_FILLER), start, end) >= 0:
                fill(self.faults, start, end, UNREADABLE)

    def claim(self, ledger: Ledger, len_known: int = 1, len_record: int = 1) -> None:
        """Claim the bytes. The spec may describe only `len_known` of each record of a table."""
        layout = self.layout
        for start, end in stretches(self.faults, UNREADABLE, INVALID, MISLINKED):
            layout = bytearray(layout) if layout is self.layout else layout
            fill(layout, start, end, OPAQUE)
        padding, opaque, lost = (
            layout.count(value) if value in layout else 0 for value in (PADDING, OPAQUE, LOST)
        )
        decoded = (self.size - padding - opaque - lost) * len_known // max(len_known, len_record)
        unreferenced = lost if self.pointers_known else 0
        ledger.bytes.claim(
            self.section.offset,
            self.size,
            decoded=decoded,
            padding=padding,
            unreferenced=unreferenced,
        )


def described(judge: Callable[[int], object], about: Describer) -> Callable[[int], None]:
    """Make a judge whose faults say which road they concern."""

    def judge_and_describe(start: int) -> None:
        try:
            judge(start)
        except FaultError as error:
            offset = start if error.fault.offset is None else error.fault.offset
            raise FaultError(about(offset, error.fault)) from None

    return judge_and_describe


class Stage(NamedTuple):
    sheet: Sheet
    stage: int
    judge: Callable[[int], object]
    """Raises the FaultError of the unit that starts at an offset."""


def explain(log: Log, triage: Triage, size: int, base: int, judge: Callable[[], object]) -> None:
    """Report the fault of one unit. `base` is the file offset from which the fault's counts."""

    def rules(scratch: Log) -> None:
        try:
            judge()
        except FaultError as error:
            error.fault.report(scratch, base)

    triage.examine(log, size, rules, suspect=True)


def report_variant(log: Log, rule: Rule, sheet: Sheet, start: int) -> None:
    """Report an unknown layout, once for each subfile."""
    if rule.code not in log.counts:
        message = (
            "The tile's headers show a variant of the format, and parts of "
            f"{sheet.section.field.label} do not follow the known layout."
        )
        log.add(rule, message, offset=sheet.section.offset + start)


def _zero_runs(sheets: Iterable[Sheet]) -> list[tuple[int, int]]:
    """Find long runs of zeros, as file offsets. A run goes on from one section into the next."""
    runs: list[tuple[int, int]] = []
    is_open = False
    for sheet in sorted(sheets, key=lambda sheet: sheet.section.offset):
        base = sheet.section.offset
        for match in re.finditer(rb"\0\0\0+", sheet.data):
            start, end = match.span()
            if is_open and not start and base - runs[-1][1] <= _ZEROS_OF_A_SECTOR:
                runs[-1] = (runs[-1][0], base + end)
            elif end - start >= _ZEROS_OF_A_SECTOR or end == sheet.size:
                runs.append((base + start, base + end))
        is_open = sheet.data.endswith(bytes(3)) if sheet.size else is_open
    return [(start, end) for start, end in runs if end - start >= _ZEROS_OF_A_SECTOR]


def report_damage(
    log: Log, triage: Triage, stages: list[Stage], zeroed: Rule, unknown_form: Rule | None
) -> bool:
    """Report each faulty stretch, or the run of zeros that causes it. True if there is any.

    `unknown_form` is given for a variant of the format, in which a fault proves nothing.
    """
    sheets = list(dict.fromkeys(stage.sheet for stage in stages))
    for sheet in sheets:
        sheet.settle_losses()
    stages = [stage for stage in stages if stage.stage in stage.sheet.faults]
    runs = _zero_runs(sheets) if stages else []
    ends = [end for _, end in runs]
    blamed: set[tuple[int, int]] = set()
    for sheet, stage, judge in stages:
        base = sheet.section.offset
        for start, end in stretches(sheet.faults, stage):
            first = index = bisect_right(ends, base + start)
            while index < len(runs) and runs[index][0] < base + end:
                blamed.add(runs[index])
                index += 1
            if index > first:
                continue
            if unknown_form:
                report_variant(log, unknown_form, sheet, start)
            else:
                explain(log, triage, end - start, base, partial(judge, start))
    for start, end in sorted(blamed):
        message = f"{end - start:,} bytes are all zero where there should be records."
        log.add(zeroed, message, offset=start)
    return bool(stages)
