"""What NET and NOD share: maps of their bytes, and the way from those maps to findings.

Either engine scans a section and fills two maps with one entry for each byte: its `layout`, and
its `faults`. Findings are then worded by running the rules again where a faulty stretch begins.
"""

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.rules import Rule
from mapvet.core.triage import Triage
from mapvet.garmin.base.transition import SectionedSubfile
from mapvet.garmin.base.units import degrees

# Entries of a layout; damage.pxd has the same. Nothing could be read in LOST bytes, which is
# damage only if something points into them and so makes one WANTED.
BODY, START, PADDING, OPAQUE, LOST, WANTED = range(6)
# Entries of a map of faults: the stage of the scan that rejected the unit.
UNREADABLE, INVALID, MISLINKED = range(1, 4)

_ZEROS_OF_A_SECTOR = 512
_ZEROS_BEYOND_FILLER = 2048

Position = tuple[int, int]
Note = tuple[Rule, int]
"""A warning, and the offset in its section of the record concerned."""


class UnitError(Exception):
    """Ends the judging of one unit. `offset` counts from the start of the section."""

    def __init__(
        self, rule: Rule, offset: int, message: str, at: Position | None = None, **values: int
    ) -> None:
        self.rule, self.offset, self.message = rule, offset, message
        self.details: dict[str, Any] = dict(values)
        if at:
            self.details.update(lon=degrees(at[0]), lat=degrees(at[1]))


def fill(entries: bytearray, start: int, end: int, value: int) -> None:
    if start < end:
        entries[start:end] = bytes([value]) * (end - start)


def stretches(entries: bytearray, *values: int) -> Iterator[tuple[int, int]]:
    if any(value in entries for value in values):
        for match in re.finditer(b"[%s]+" % bytes(values), entries):
            yield match.span()


class Sheet:
    """One section with its two maps. A section that is not sound counts as empty."""

    def __init__(self, subfile: SectionedSubfile, name: str) -> None:
        self.section = subfile.sections[name]
        self.is_sound = subfile.is_sound(name)
        self.data = subfile.read(name) if self.is_sound else b""
        self.size = len(self.data)
        self.layout = bytearray(self.size)
        self.faults = bytearray(self.size)
        self.pointers_known = True
        """All pointers into it could be read, so that what they miss is unreferenced."""

    def lands(self, offset: int) -> bool | None:
        """Whether a record starts there; None where that cannot be known."""
        if not 0 <= offset < self.size:
            return False if self.is_sound else None
        if self.layout[offset] == LOST:
            self.layout[offset] = WANTED
        return None if self.layout[offset] >= OPAQUE else self.layout[offset] == START

    def miss(self, offset: int) -> str:
        """Words for an offset on which no record starts."""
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
            except UnitError:
                fill(self.faults, start, end, stage)
        return notes

    def judge_table(self, len_record: int, judge: Callable[[int], list[Note]]) -> None:
        starts = range(0, self.size, len_record or 1)
        self.judge_each(((x, min(self.size, x + len_record)) for x in starts), INVALID, judge)

    def settle_losses(self) -> None:
        for start, end in stretches(self.layout, LOST, WANTED):
            wanted = self.layout.find(WANTED, start, end) >= 0
            if wanted or self.data.find(bytes(_ZEROS_BEYOND_FILLER), start, end) >= 0:
                fill(self.faults, start, end, UNREADABLE)

    def claim(self, ledger: Ledger, len_known: int = 1, len_record: int = 1) -> None:
        """Of each record of a table, the spec may describe only the first `len_known` bytes."""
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


class Tally:
    """Warnings about bulk data: how often each applies, and where first."""

    def __init__(self, subjects: dict[Rule, str]) -> None:
        self._subjects = subjects
        self._rules = list(subjects)
        self.entries = array("I", [0, 0] * len(subjects))

    def add(self, notes: Iterable[Note]) -> None:
        for rule, offset in notes:
            index = 2 * self._rules.index(rule)
            if not self.entries[index]:
                self.entries[index + 1] = offset
            self.entries[index] += 1

    def report(self, log: Log, sheet: Sheet, *, is_damaged: bool) -> None:
        """Beside damage, records that disagree are its likely effect, and go unmentioned."""
        counts, firsts = self.entries[::2], self.entries[1::2]
        for (rule, subject), count, first in zip(
            self._subjects.items(), counts, firsts, strict=True
        ):
            if count and (rule.leaves_unchecked or not is_damaged):
                offset = sheet.section.offset + first
                log.add(rule, f"{subject}: {count:,}, the first here.", offset=offset, actual=count)


class Stage(NamedTuple):
    sheet: Sheet
    stage: int
    judge: Callable[[int], object]
    """Raises the UnitError of the unit that starts at an offset."""
    unknown_form: Rule | None = None
    """Set where the header shows a variant of the format, in which a fault proves nothing."""


def explain(log: Log, triage: Triage, size: int, base: int, judge: Callable[[], object]) -> None:
    """Word the fault of one unit. `base` is the file offset from which the fault's counts."""

    def rules(scratch: Log) -> None:
        try:
            judge()
        except UnitError as fault:
            scratch.add(fault.rule, fault.message, offset=base + fault.offset, **fault.details)

    triage.examine(log, size, rules, suspect=True)


def report_variant(log: Log, rule: Rule, sheet: Sheet, start: int) -> None:
    """Once for each subfile."""
    if rule.code not in log.counts:
        message = (
            "The tile's headers show a variant of the format, and parts of "
            f"{sheet.section.field.label} do not follow the known layout."
        )
        log.add(rule, message, offset=sheet.section.offset + start)


def _zero_runs(sheets: Iterable[Sheet]) -> list[tuple[int, int]]:
    """As file offsets. A run goes on from one section into the next."""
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


def report_damage(log: Log, triage: Triage, stages: list[Stage], zeroed: Rule) -> bool:
    """One finding for each faulty stretch, or for each run of zeros that causes some.

    Returns whether there is any.
    """
    sheets = list(dict.fromkeys(stage.sheet for stage in stages))
    for sheet in sheets:
        sheet.settle_losses()
    stages = [stage for stage in stages if stage.stage in stage.sheet.faults]
    runs = _zero_runs(sheets) if stages else []
    ends = [end for _, end in runs]
    blamed: set[tuple[int, int]] = set()
    for sheet, stage, judge, unknown_form in stages:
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
