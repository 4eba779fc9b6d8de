"""Settle, from all the findings about a file, whether a download or a generator is to blame.

Most rules can be broken by either, and their advice says both until there is evidence.
"""

from dataclasses import replace

from mapvet.core.findings import Finding, Log
from mapvet.core.rules import REBUILD, Cause, Severity
from mapvet.core.triage import DAMAGE_WIDESPREAD

_DAMAGED_TOO = "The file is damaged, which probably explains this. Download or copy the map again."
_BUILT_WRONG_TOO = f"The generator is at fault elsewhere in the file, and probably here. {REBUILD}"
_MANY = 8
# One bad block of a card spoils neighbouring records only.
_FAR_APART = 64 << 10


def _is_systematic(errors: list[Finding], count: int) -> bool:
    """Tell whether a file's errors are one fault, in many records all over it.

    Where a value is out of range, it may be the one limit or the one target that is damaged.
    """
    offsets = [finding.offset or 0 for finding in errors]
    is_spread = len({x.subfile for x in errors}) > 2 or max(offsets) - min(offsets) > _FAR_APART
    is_one_fault = len({(x.code, x.rule.cause) for x in errors}) == 1
    return count >= _MANY and is_spread and is_one_fault and all(x.actual is None for x in errors)


def _report_once(log: Log, errors: list[Finding], count: int) -> None:
    first = errors[0]
    message = f"{first.message} There are {count - 1:,} more like it, all over the file."
    once = replace(first, message=message, bounds=None).under(first.rule.blaming(Cause.GENERATOR))
    log.findings = [once, *(x for x in log.findings if x.code != first.code)]
    log.counts[first.code] = 1


def settle_blame(log: Log, *, may_merge: bool = True) -> None:
    """Sharpen the advice of a file's findings. A generator's bug becomes one, if `may_merge`."""
    errors = [x for x in log.findings if x.severity is Severity.ERROR]
    errors = [x for x in errors if x.code != DAMAGE_WIDESPREAD.code]
    if may_merge and errors and errors[0].rule.cause is Cause.EITHER:
        count = log.counts[errors[0].code]
        if _is_systematic(errors, count):
            _report_once(log, errors, count)
            errors = log.findings[:1]
    causes = {x.rule.cause for x in errors}
    for cause, fix in ((Cause.TRANSIT, _DAMAGED_TOO), (Cause.GENERATOR, _BUILT_WRONG_TOO)):
        if cause in causes:
            log.findings = [
                x.under(x.rule.blaming(cause, fix)) if x.rule.cause is Cause.EITHER else x
                for x in log.findings
            ]
