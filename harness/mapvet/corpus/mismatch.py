"""Find where a map departs from its golden."""

from collections.abc import Collection
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from mapvet.compare.result import Diff, Ignored, Tolerance, noting_damage
from mapvet.core.errors import BadMapError
from mapvet.core.map import Map
from mapvet.core.report import Report
from mapvet.core.rules import Severity
from mapvet.core.run import Run
from mapvet.corpus.golden import Golden, vocabulary_of
from mapvet.corpus.mismatch_meaning import GoldenComparison
from mapvet.corpus.mismatch_report import changed_findings, report_differences
from mapvet.corpus.recording import digest_input, record_report
from mapvet.corpus.structure import structure_like
from mapvet.corpus.vocabulary import VOCABULARY
from mapvet.maps.opening import open_with
from mapvet.reports.diff_text import EXAMPLES, diff_lines
from mapvet.reports.terminal import plain_line


class Leeway(NamedTuple):
    """What may differ without failing a test."""

    tolerance: Tolerance = Tolerance()
    ignored: Ignored = Ignored()
    codes: Collection[str] = ()


class Departure(NamedTuple):
    diff: Diff
    lines: list[str]
    has_same_bytes: bool = False
    """The golden is older, and was written for these very bytes."""


def _open_for(golden: Golden, path: Path, run: Run) -> Map:
    number = vocabulary_of(golden).number
    return open_with(path, Run(run.engine, progress=run.progress, vocabulary=number))


def departure(
    golden: Golden,
    path: Path,
    report: Report,
    run: Run,
    leeway: Leeway,
    fresh: Golden | None = None,
) -> Departure:
    """Compare the findings and the meaning of the map at `path`, whose check gave `report`.

    `fresh` is its golden under the same leeway, if that is at hand.
    """
    diff, hints = Diff("the golden", path.name, leeway.tolerance, ignored=leeway.ignored), []
    diff.findings = changed_findings(golden, report, leeway.ignored, leeway.codes)
    vocabulary, has_same_bytes = vocabulary_of(golden), False
    if "meaning" in golden:
        with noting_damage(diff, path.name), _open_for(golden, path, run) as map:
            # Whatever this release reads otherwise, the map has not changed.
            has_same_bytes = "input" in golden and vocabulary.is_older
            has_same_bytes = has_same_bytes and golden["input"] == digest_input(map)
            if not has_same_bytes:
                recorded = fresh.get("meaning", {}) if fresh else {}
                comparison = GoldenComparison(diff, golden, map, run.progress, recorded)
                comparison.compare()
                hints = comparison.hints
    if has_same_bytes:
        errors = (x for x in diff.findings if x.severity is Severity.ERROR and x.new > x.old)
        diff.findings = list(errors) if golden["valid"] else []
    if vocabulary.number > VOCABULARY:
        hints += ["", "A newer mapvet wrote the golden, and may have read more of the map."]
    return Departure(diff, [plain_line(x) for x in diff_lines(diff)] + hints, has_same_bytes)


def mismatches(
    golden: Golden, path: Path, report: Report, run: Run, fresh: Golden | None = None
) -> list[str]:
    """Word a change of meaning if there is one, or else changes in the report and the structure."""
    diff, lines, has_same_bytes = departure(golden, path, report, run, Leeway(), fresh)
    if not diff.same or diff.findings:
        return lines[1:]
    if has_same_bytes:
        return []
    actual = record_report(report, path)
    with suppress(BadMapError), _open_for(golden, path, run) as map:
        actual |= structure_like(golden, map)
    found = report_differences(golden, actual)
    lines = list(islice(found, EXAMPLES))
    more = sum(1 for _ in found)
    return [*lines, f"and {more:,} more"] if more else lines
