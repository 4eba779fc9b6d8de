"""Test another program's reader against a corpus. docs/conformance.md has the protocol."""

import os
from collections import Counter
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from typing import Literal, NamedTuple

from mapvet.core.errors import PathError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.paths import portable
from mapvet.core.run import Progress
from mapvet.corpus.cases import Case
from mapvet.corpus.golden import Golden, load_golden, validate
from mapvet.corpus.reader_process import Ending, Program, crash_of
from mapvet.corpus.reader_values import Comparison, golden_values, printed_object
from mapvet.maps.families import FAMILIES, TITLES
from mapvet.reports.reader_text import CaseResult, ReaderResult, Row

Duty = Literal["accept", "reject", "survive"]

FORMATS = (*TITLES, "garmin_tile_folder", "garmin_gmap", "folder", "zip", "unknown")
_OF_A_TILE = frozenset(f"garmin_{kind}" for kind in ("tre", "rgn", "lbl", "net", "nod", "dem"))
_SEVERITIES = ("error", "warning", "info")
_MOST_DIFFERENCES = 3
_MOST_KEYS = 20
_LONGEST_KEY = 200
_SHOWN_ERRORS = 1000


class Trial(NamedTuple):
    """A case, and what a reader must do with it."""

    case: Case
    format: str
    rule: str | None
    """The code of the first of the most severe findings."""
    duty: Duty
    values: JsonObject


def _claimed_format(suffix: str) -> str:
    """Tell the format by extension: a Mapsforge reader is given an empty `.map` too."""
    for family in FAMILIES:
        if suffix in family.extensions:
            named = (format for format in family.titles if format.endswith(f"_{suffix[1:]}"))
            return next(named, next(iter(family.titles)))
    return "unknown"


def _format_of(path: Path, golden: Golden) -> str:
    formats: set[str] = {file["format"] for file in golden["files"]}
    suffix = path.suffix.lower()
    if path.is_dir():
        if suffix == ".gmap":
            return "garmin_gmap"
        return "garmin_tile_folder" if formats and formats <= _OF_A_TILE else "folder"
    if suffix == ".zip" or any(file["path"] != path.name for file in golden["files"]):
        return "zip"
    return next(iter(formats & TITLES.keys()), None) or _claimed_format(suffix)


def trial_of(case: Case, ignored: Collection[str] = ()) -> Trial:
    """Work out what a reader must do. Raises PathError for an unreadable input or golden."""
    golden = load_golden(case.golden)
    validate(golden, case.golden)
    if not case.input.exists():
        raise PathError(f"{portable(case.golden)} has no input")
    findings = sorted(golden["findings"], key=lambda each: _SEVERITIES.index(each["severity"]))
    gravest = [each["code"] for each in findings if each["severity"] == findings[0]["severity"]]
    heeded = [code for code in gravest if code not in ignored]
    duty: Duty = "accept" if golden["valid"] else "reject"
    # Of a map that was not checked in full, such as a locked one, neither answer is known to hold.
    if (gravest and not heeded) or (golden["valid"] and not golden["complete"]):
        duty = "survive"
    rule = next(iter(heeded + gravest), None)
    values = golden_values(golden) if duty == "accept" else {}
    return Trial(case, _format_of(case.input, golden), rule, duty, values)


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


def _rows(cases: list[CaseResult]) -> list[Row]:
    def key(case: CaseResult) -> tuple[str, str, str]:
        return case["format"], case["duty"], case["rule"] or ""

    rows: list[Row] = []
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
) -> ReaderResult:
    """Run the program on each trial. `rejections`, if any, are its only statuses for a bad map."""

    def attempt(trial: Trial) -> tuple[CaseResult, Comparison]:
        ending = program.run(trial.case.input)
        outcome, detail, comparison = _judge(trial, ending, program.timeout, rejections)
        comparison = comparison or Comparison()
        progress.advance(1)
        case: CaseResult = {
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
