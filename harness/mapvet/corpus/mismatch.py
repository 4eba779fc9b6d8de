"""Where a map departs from its golden.

Only what the golden has is compared, so that it outlives releases that report more.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from mapvet.compare.result import Diff, Tolerance, noting_damage
from mapvet.compare.values import finding_changes
from mapvet.core.errors import BadMapError
from mapvet.core.findings import Finding
from mapvet.core.report import Report
from mapvet.core.rules import Severity
from mapvet.core.run import Engine
from mapvet.core.text import printable
from mapvet.corpus.golden import Golden, date_cleaner, record_report
from mapvet.corpus.snapshot import compare_meaning
from mapvet.corpus.structure import structure_like
from mapvet.maps.checking import check
from mapvet.maps.opening import open as open_map
from mapvet.reports.diff_text import EXAMPLES, diff_lines, show_value
from mapvet.reports.terminal import plain_line

_ABSENT = object()


class Departure(NamedTuple):
    diff: Diff
    lines: list[str]


def departure(
    golden: Golden, path: Path, report: Report, tolerance: Tolerance, engine: Engine = "auto"
) -> Departure:
    """What the map at `path`, of which `report` is the check, means that `golden` does not."""
    diff, hints = Diff("the golden", path.name, tolerance), []
    stored = [
        Finding(f["code"], Severity(f["severity"]), f["path"], None, None, f["message"])
        for f in golden["findings"]
    ]
    by_number = len(golden["files"]) == len(report.files)
    diff.findings = finding_changes(
        golden["counts"], report.counts, stored + report.findings, by_number
    )
    if golden.get("meaning"):
        with noting_damage(diff, path.name), open_map(path, engine=engine) as map:
            hints = compare_meaning(diff, golden["meaning"], map)
    return Departure(diff, [*(plain_line(line) for line in diff_lines(diff)), *hints])


def differences(expected: object, actual: object, where: str = "") -> Iterator[str]:
    """Keys that only `actual` has make no difference."""
    if expected == actual:
        return
    if isinstance(expected, dict) and isinstance(actual, dict):
        for key, value in expected.items():
            yield from differences(value, actual.get(key, _ABSENT), f"{where}.{key}".lstrip("."))
    elif isinstance(expected, list) and isinstance(actual, list):
        for index, (old, new) in enumerate(zip_longest(expected, actual, fillvalue=_ABSENT)):
            yield from differences(old, new, f"{where}[{index}]")
    else:
        old, new = (show_value(None if x is _ABSENT else x) for x in (expected, actual))
        yield printable(f"{where}: expected {old}, found {new}")


def _without(records: list[Golden], *keys: str) -> list[Golden]:
    return [{key: value for key, value in x.items() if key not in keys} for x in records]


def _expectation(golden: Golden, with_offsets: bool) -> Golden:
    # Messages are for people, and a checksum covers the date of the build.
    findings = [
        finding
        if "CHECKSUM" not in finding["code"] and "CRC" not in finding["code"]
        else _without([finding], "expected", "actual")[0]
        for finding in _without(golden["findings"], "message")
    ]
    expected = {key: golden[key] for key in ("valid", "complete", "counts", "files")}
    if with_offsets:
        return (
            expected | {key: golden[key] for key in ("content", "digests")} | {"findings": findings}
        )
    return expected | {
        "files": _without(golden["files"], "size", "coverage"),
        "findings": _without(findings, "offset", "expected", "actual"),
    }


def mismatches(golden: Golden, path: Path, engine: Engine = "auto") -> list[str]:
    """A change of meaning if there is one, or else changes in the report and the structure."""
    report = check(path, engine=engine)
    diff, lines = departure(golden, path, report, Tolerance(), engine)
    if not diff.same or diff.findings:
        return lines[1:]
    fresh, len_dates = record_report(report, path), 0
    with suppress(BadMapError), open_map(path, engine=engine) as map:
        cleaner = date_cleaner(map)
        len_dates = cleaner.len_dates
        if golden["content"] or golden["digests"]:
            fresh |= structure_like(golden, map, cleaner)
            len_dates = cleaner.len_dates
    # A date that takes more letters than the golden's shifts every offset behind it.
    with_offsets = golden.get("len_dates", 0) == len_dates or not (
        golden.get("len_dates") and len_dates
    )
    found = differences(_expectation(golden, with_offsets), fresh)
    lines = list(islice(found, EXAMPLES))
    more = sum(1 for _ in found)
    return [*lines, f"and {more:,} more"] if more else lines
