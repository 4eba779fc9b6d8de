"""Compare the report of a check, and the decoded structure, with a golden's."""

from collections.abc import Collection, Iterator
from itertools import zip_longest

from mapvet.compare.content import counted_findings
from mapvet.compare.result import FindingChange, Ignored
from mapvet.compare.values import finding_changes, show_value
from mapvet.core.findings import Finding
from mapvet.core.jsonstream import JsonObject
from mapvet.core.report import Report
from mapvet.core.rules import Rule, Severity
from mapvet.core.text import printable
from mapvet.corpus.golden import Golden, vocabulary_of
from mapvet.corpus.vocabulary import Vocabulary

_ABSENT = object()
_BY_GRAVITY = list(Severity)


def _stored_findings(golden: Golden) -> list[Finding]:
    return [
        Finding(f["code"], Severity(f["severity"]), f["path"], f["subfile"], None, f["message"])
        for f in golden["findings"]
    ]


def _present_rule(code: str) -> Rule | None:
    from mapvet.maps.catalogue import all_rules

    return all_rules().get(code)


def _is_of_the_release(change: FindingChange, golden: Golden, reads_more: bool) -> bool:
    """Tell whether the same map may well give this change, as the rules are newer."""
    code, is_error = change.code, change.severity is Severity.ERROR
    vocabulary = vocabulary_of(golden)
    if change.new > change.old:
        if is_error and golden["valid"]:
            return False
        is_new = not change.old and not vocabulary.knows("rule", code)
        sees_more = reads_more and not is_error and not change.old
        return is_new or sees_more or vocabulary.is_revised("rule", code)
    if vocabulary.is_revised("rule", code) or not (rule := _present_rule(code)):
        return True
    is_lowered = _BY_GRAVITY.index(rule.severity) > _BY_GRAVITY.index(change.severity)
    return is_lowered or (rule.leaves_unchecked and not is_error)


def changed_findings(
    golden: Golden, report: Report, ignored: Ignored, ignored_codes: Collection[str]
) -> list[FindingChange]:
    stored = [x for x in _stored_findings(golden) if x.code not in ignored_codes]
    had = {code: number for code, number in golden["counts"].items() if code not in ignored_codes}
    old = counted_findings(ignored, had, stored)
    new = counted_findings(ignored, report.counts, report.findings)
    by_number = len(golden["files"]) == len(report.files) and not ignored.content_only
    changes = finding_changes(old, new, stored + report.findings, by_number)
    if not vocabulary_of(golden).is_older:
        return changes
    gone = [change.code for change in changes if not change.new]
    reads_more = not golden["complete"] or bool(_gaps(golden, gone))
    return [change for change in changes if not _is_of_the_release(change, golden, reads_more)]


def differences(
    expected: object, actual: object, vocabulary: Vocabulary, where: str = ""
) -> Iterator[str]:
    """Word each difference. Keys that only `actual` has make none."""
    if expected == actual:
        return
    if isinstance(expected, dict) and isinstance(actual, dict):
        for key, value in expected.items():
            if not vocabulary.is_revised("stat" if where.endswith("stats") else "field", key):
                inner = f"{where}.{key}".lstrip(".")
                yield from differences(value, actual.get(key, _ABSENT), vocabulary, inner)
    elif isinstance(expected, list) and isinstance(actual, list):
        for index, (old, new) in enumerate(zip_longest(expected, actual, fillvalue=_ABSENT)):
            yield from differences(old, new, vocabulary, f"{where}[{index}]")
    # What an older release could not give, a newer one may.
    elif expected is not None or not vocabulary.is_older:
        old, new = (show_value(None if x is _ABSENT else x) for x in (expected, actual))
        yield printable(f"{where}: expected {old}, found {new}")


def _without(records: list[JsonObject], *keys: str) -> list[JsonObject]:
    return [{key: value for key, value in x.items() if key not in keys} for x in records]


def _gaps(golden: Golden, codes: Collection[str]) -> set[str]:
    """List which of `codes` kept the check behind a golden from reading on."""
    errors = {x["code"] for x in golden["findings"] if x["severity"] == Severity.ERROR}
    rules = {code: _present_rule(code) for code in codes if code in golden["counts"]}
    return {code for code, x in rules.items() if code in errors or not x or x.leaves_unchecked}


def _common_ground(golden: Golden, fresh: Golden, vocabulary: Vocabulary) -> tuple[Golden, Golden]:
    """Reduce an older golden and a fresh one to what only a change in the map can alter."""
    had, has = golden["counts"], fresh["counts"]
    kept = {
        code
        for code, number in had.items()
        if number == has.get(code) and not vocabulary.is_revised("rule", code)
    }

    def findings(side: Golden) -> list[JsonObject]:
        own = [finding for finding in side["findings"] if finding["code"] in kept]
        own = _without(own, "message", "severity", "lat", "lon", "bounds")
        return sorted(own, key=lambda x: (x["path"], x["subfile"] or "", x["offset"] or 0, str(x)))

    files = _without(golden["files"], "valid", "complete", "coverage", "provides")
    old: Golden = golden | {"files": files, "findings": findings(golden)}
    new: Golden = fresh | {"findings": findings(fresh)}
    if _gaps(golden, had.keys() - kept):
        # More is read now, or read in another way.
        old = {"findings": old["findings"]}
        # What was refused as no map may now be passed over, or unpacked.
        read = [file for file in files if file["format"] != "unknown"]
        old["files"] = _without(read, "stats", "format")
        refused = {file["path"] for file in files} - {file["path"] for file in read}
        new["files"] = [file for file in fresh["files"] if file["path"] not in refused]
    return {key: x for key, x in old.items() if key not in ("valid", "complete", "counts")}, new


def report_differences(golden: Golden, fresh: Golden) -> Iterator[str]:
    """Compare what a golden holds besides the meaning, given that the counts of findings agree."""
    # A date that takes more letters than the golden's shifts every offset behind it.
    lengths = golden.get("len_dates"), fresh.get("len_dates")
    with_offsets = lengths[0] == lengths[1] or not all(lengths)
    is_dated_alike = golden.get("dates") == fresh.get("dates") or not all(lengths)
    if (vocabulary := vocabulary_of(golden)).is_older:
        golden, fresh = _common_ground(golden, fresh, vocabulary)
    keys = ["valid", "complete", "counts", "files", "findings"]
    keys += ["content", "digests"] if with_offsets else []
    keys += ["stored"] if is_dated_alike else []
    expected = {key: golden[key] for key in keys if key in golden}
    # Messages are for people, and a checksum covers the date of the build.
    expected["findings"] = [
        finding
        if "CHECKSUM" not in finding["code"] and "CRC" not in finding["code"]
        else _without([finding], "expected", "actual")[0]
        for finding in _without(expected["findings"], "message")
    ]
    if not with_offsets:
        expected["files"] = _without(expected["files"], "size", "coverage")
        expected["findings"] = _without(expected["findings"], "offset", "expected", "actual")
    return differences(expected, fresh, vocabulary)
