"""Where a map departs from its golden.

Only what the golden has is compared, so that it outlives releases that report more.
"""

from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from mapvet.compare.result import Diff, Tolerance, noting_damage
from mapvet.core.errors import BadMapError
from mapvet.core.report import Report
from mapvet.core.run import Engine, Run
from mapvet.corpus.golden import Golden, date_cleaner, record_report, vocabulary_of
from mapvet.corpus.mismatch_report import changed_findings, report_differences
from mapvet.corpus.snapshot import compare_meaning
from mapvet.corpus.structure import structure_like
from mapvet.maps.checking import check
from mapvet.maps.opening import open_with
from mapvet.reports.diff_text import EXAMPLES, diff_lines
from mapvet.reports.terminal import plain_line


class Departure(NamedTuple):
    diff: Diff
    lines: list[str]


def departure(
    golden: Golden, path: Path, report: Report, tolerance: Tolerance, engine: Engine = "auto"
) -> Departure:
    """What the map at `path`, of which `report` is the check, means that `golden` does not."""
    diff, hints = Diff("the golden", path.name, tolerance), []
    diff.findings, vocabulary = changed_findings(golden, report), vocabulary_of(golden)
    if golden.get("meaning"):
        with (
            noting_damage(diff, path.name),
            open_with(path, Run(engine, vocabulary=vocabulary_of(golden).number)) as map,
        ):
            hints = compare_meaning(diff, golden["meaning"], map, vocabulary)
    return Departure(diff, [*(plain_line(line) for line in diff_lines(diff)), *hints])


def mismatches(golden: Golden, path: Path, engine: Engine = "auto") -> list[str]:
    """A change of meaning if there is one, or else changes in the report and the structure."""
    report = check(path, engine=engine)
    diff, lines = departure(golden, path, report, Tolerance(), engine)
    if not diff.same or diff.findings:
        return lines[1:]
    fresh, len_dates = record_report(report, path), 0
    with (
        suppress(BadMapError),
        open_with(path, Run(engine, vocabulary=vocabulary_of(golden).number)) as map,
    ):
        cleaner = date_cleaner(map)
        len_dates = cleaner.len_dates
        if golden["content"] or golden["digests"]:
            fresh |= structure_like(golden, map, cleaner)
            len_dates = cleaner.len_dates
    # A date that takes more letters than the golden's shifts every offset behind it.
    with_offsets = golden.get("len_dates", 0) == len_dates or not (
        golden.get("len_dates") and len_dates
    )
    found = report_differences(golden, fresh, with_offsets)
    lines = list(islice(found, EXAMPLES))
    more = sum(1 for _ in found)
    return [*lines, f"and {more:,} more"] if more else lines
