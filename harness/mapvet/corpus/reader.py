"""Judging someone else's reader by a corpus. docs/conformance.md has the protocol."""

import os
from collections import Counter
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from typing import Any, NamedTuple

from mapvet.core.run import Progress
from mapvet.corpus.reader_cases import Trial
from mapvet.corpus.reader_process import Ending, Program, crash_of
from mapvet.corpus.reader_values import Comparison, printed_object

_MOST_DIFFERENCES = 3
_MOST_KEYS = 20
_LONGEST_KEY = 200
_SHOWN_ERRORS = 1000


class Verdict(NamedTuple):
    outcome: str
    detail: str | None = None
    comparison: Comparison | None = None


def _judge_values(trial: Trial, output: bytes) -> Verdict:
    if (printed := printed_object(output)) is None:
        return Verdict("bad_output", "neither its output nor the last line is a JSON object")
    comparison = Comparison()
    comparison.add(printed, trial.values)
    comparison.unknown_keys = {
        key[:_LONGEST_KEY] for key in sorted(comparison.unknown_keys)[:_MOST_KEYS]
    }
    if not (differences := comparison.differences):
        return Verdict("passed", None, comparison)
    if (more := len(differences) - _MOST_DIFFERENCES) > 0:
        differences[_MOST_DIFFERENCES:] = [f"and {more:,} more"]
    return Verdict("wrong_values", "; ".join(differences), comparison)


def _judge(trial: Trial, ending: Ending, timeout: float, rejections: Collection[int]) -> Verdict:
    status = ending.status
    if status is None:
        return Verdict("timed_out", f"still running after {timeout:g} s")
    if status == 0:
        if trial.duty == "reject":
            return Verdict("accepted_broken")
        return _judge_values(trial, ending.output) if trial.duty == "accept" else Verdict("passed")
    if status not in rejections and (crash := crash_of(status)):
        return Verdict("crashed", crash)
    if rejections and status not in rejections:
        return Verdict("crashed", f"exit status {status} is not that of a rejection")
    if trial.duty == "accept":
        return Verdict("rejected_valid", f"exit status {status}")
    return Verdict("passed")


def _rows(cases: list[dict[str, Any]]) -> list[dict[str, Any]]:
    def key(case: dict[str, Any]) -> tuple[str, str, str]:
        return case["format"], case["duty"], case["rule"] or ""

    rows = []
    for (format, duty, rule), group in groupby(sorted(cases, key=key), key):
        outcomes = dict(sorted(Counter(case["outcome"] for case in group).items()))
        rows.append({"format": format, "rule": rule or None, "duty": duty, "outcomes": outcomes})
    return rows


def try_reader(
    program: Program,
    trials: list[Trial],
    progress: Progress,
    *,
    rejections: Collection[int] = (),
    jobs: int | None = None,
) -> dict[str, Any]:
    """The result as in reader.schema.json. `rejections`, if any, are the only clean statuses."""

    def attempt(trial: Trial) -> tuple[dict[str, Any], Comparison]:
        ending = program.run(trial.case.input)
        outcome, detail, comparison = _judge(trial, ending, program.timeout, rejections)
        comparison = comparison or Comparison()
        progress.advance(1)
        case = {
            "name": trial.case.name,
            "format": trial.format,
            "rule": trial.rule,
            "duty": trial.duty,
            "outcome": outcome,
            "detail": detail,
            "status": ending.status,
            "values_compared": comparison.num_values,
            "stderr": ending.errors[-_SHOWN_ERRORS:].decode(errors="replace").strip(),
        }
        return case, comparison

    progress.expect(len(trials))
    pool = ThreadPoolExecutor(jobs or min(4, os.cpu_count() or 1))
    try:
        results = list(pool.map(attempt, trials))
    finally:
        program.stop()
        pool.shutdown(cancel_futures=True)
    cases = [case for case, _ in results]
    unknown = {key for _, comparison in results for key in comparison.unknown_keys}
    unknown -= {key for _, comparison in results for key in comparison.known_keys}
    return {
        "schema_version": 1,
        "passed": all(case["outcome"] == "passed" for case in cases),
        "rows": _rows(cases),
        "cases": cases,
        "unknown_keys": sorted(unknown)[:_MOST_KEYS],
    }
