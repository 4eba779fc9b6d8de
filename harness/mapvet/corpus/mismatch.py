"""Find where a map departs from its golden."""

from collections.abc import Collection, Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from mapvet.compare.result import Diff, Ignored, Tolerance, noting_damage
from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Map
from mapvet.core.report import Report
from mapvet.core.rules import Severity
from mapvet.core.run import Run
from mapvet.corpus.golden import Golden, vocabulary_of
from mapvet.corpus.mismatch_meaning import GoldenComparison
from mapvet.corpus.mismatch_report import changed_findings, report_differences
from mapvet.corpus.recording import record_report
from mapvet.corpus.structure import StoredBytes, structure_like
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


class _Trial:
    """Holds the map at `path`, whose check gave `report`, to its golden."""

    def __init__(self, golden: Golden, path: Path, report: Report, run: Run) -> None:
        self._golden, self._path, self._report = golden, path, report
        self._vocabulary = vocabulary_of(golden)
        self._run = replace(run, vocabulary=self._vocabulary.number)
        self.cleanup = ExitStack()
        self._has_same_bytes = False
        self._stored: StoredBytes | None = None

    @cached
    def _map(self) -> Map:
        return self.cleanup.enter_context(open_with(self._path, self._run))

    def _compare_meaning(self, diff: Diff, fresh: JsonObject) -> list[str]:
        golden = self._golden
        self._stored = StoredBytes(self._map) if "stored" in golden else None
        # Whatever this release reads otherwise than the golden's, such a map has not changed.
        if self._vocabulary.is_older and "input" in golden:
            self._has_same_bytes = (
                golden["input"] == (self._stored or StoredBytes(self._map)).digest()
            )
        if self._has_same_bytes:
            errors = (x for x in diff.findings if x.severity is Severity.ERROR and x.new > x.old)
            diff.findings = list(errors) if golden["valid"] else []
            return []
        comparison = GoldenComparison(diff, golden, self._map, self._run.progress, fresh)
        comparison.compare()
        return comparison.hints

    def departure(self, leeway: Leeway, fresh: Golden | None) -> Departure:
        name, hints = self._path.name, []
        diff = Diff("the golden", name, leeway.tolerance, ignored=leeway.ignored)
        diff.findings = changed_findings(self._golden, self._report, leeway.ignored, leeway.codes)
        if "meaning" in self._golden:
            with noting_damage(diff, name):
                hints = self._compare_meaning(diff, fresh.get("meaning", {}) if fresh else {})
        if self._vocabulary.number > VOCABULARY:
            hints += ["", "A newer mapvet wrote the golden, and may have read more of the map."]
        return Departure(diff, [*map(plain_line, diff_lines(diff)), *hints])

    def storage_differences(self) -> Iterator[str]:
        if self._has_same_bytes:
            return iter(())
        actual = record_report(self._report, self._path)
        with suppress(BadMapError):
            actual |= structure_like(self._golden, self._map, self._stored)
        return report_differences(self._golden, actual)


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
    trial = _Trial(golden, path, report, run)
    with trial.cleanup:
        return trial.departure(leeway, fresh)


def mismatches(
    golden: Golden, path: Path, report: Report, run: Run, fresh: Golden | None = None
) -> list[str]:
    """Word a change of meaning if there is one, or else changes in the report and the structure."""
    trial = _Trial(golden, path, report, run)
    with trial.cleanup:
        diff, lines = trial.departure(Leeway(), fresh)
        if not diff.same or diff.findings:
            return lines[1:]
        found = trial.storage_differences()
    lines = list(islice(found, EXAMPLES))
    more = sum(1 for _ in found)
    return [*lines, f"and {more:,} more"] if more else lines
