"""The result of `corpus run --reader`, and its text for a terminal."""

from collections.abc import Iterator
from itertools import groupby
from typing import TypedDict

from mapvet.core.text import counted
from mapvet.reports.terminal import Line

_FAILURES = {
    "rejected_valid": "rejected",
    "accepted_broken": "accepted",
    "wrong_values": "gave wrong values",
    "bad_output": "gave bad output",
    "crashed": "crashed",
    "timed_out": "timed out",
}
_NO_RULE = "(no finding)"
_LONGEST_QUOTE = 160


class CaseResult(TypedDict):
    name: str
    format: str
    rule: str | None
    duty: str
    outcome: str
    detail: str | None
    status: int | None
    values_compared: int
    stderr: str


class Row(TypedDict):
    format: str
    rule: str | None
    duty: str
    outcomes: dict[str, int]


class ReaderResult(TypedDict):
    """As in reader.schema.json."""

    schema_version: int
    passed: bool
    rows: list[Row]
    cases: list[CaseResult]
    unknown_keys: list[str]


def _failure_lines(case: CaseResult) -> Iterator[Line]:
    detail = f": {case['detail']}" if case["detail"] else ""
    yield [("FAILED ", "bold red"), f"{case['name']}: {_FAILURES[case['outcome']]}{detail}"]
    # The frames of a stack trace are indented; its message is not.
    said = [line for line in case["stderr"].splitlines() if line[:1].strip()]
    if said and case["status"] != 0:
        yield [f"  {said[-1][:_LONGEST_QUOTE]}"]


def _score(rows: list[Row]) -> str:
    passed = sum(row["outcomes"].get("passed", 0) for row in rows)
    return f"{passed}/{sum(sum(row['outcomes'].values()) for row in rows)}"


def _table_lines(format: str, rows: list[Row]) -> Iterator[Line]:
    width = max(len(name) for name in (format, *(row["rule"] or _NO_RULE for row in rows))) + 2
    yield [(f"{format:{width}}  {'Must':8}{'Passed':>7}  Failures", "bold")]
    for row in rows:
        line: Line = [f"  {row['rule'] or _NO_RULE:{width}}{row['duty']:8}{_score([row]):>7}"]
        failures = [
            f"{n} {_FAILURES[key]}" for key, n in row["outcomes"].items() if key != "passed"
        ]
        if failures:
            line.append((f"  {', '.join(failures)}", "red"))
        yield line
    yield [f"  {'Total':{width + 8}}{_score(rows):>7}"]


def reader_lines(result: ReaderResult) -> Iterator[Line]:
    cases = result["cases"]
    failed = [case for case in cases if case["outcome"] != "passed"]
    for case in failed:
        yield from _failure_lines(case)
    if failed:
        yield []
    for format, rows in groupby(result["rows"], lambda row: row["format"]):
        yield from _table_lines(format, list(rows))
        yield []
    if result["unknown_keys"]:
        yield [f"Not compared, as no golden has them: {', '.join(result['unknown_keys'])}"]
    compared = counted(sum(case["values_compared"] for case in cases), "value")
    yield [f"{len(cases) - len(failed)} passed, {len(failed)} failed; {compared} compared"]
