"""How a rule is declared. Each lives beside the code that checks it."""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


class Cause(StrEnum):
    """What breaks a rule."""

    TRANSIT = "transit"
    """A download, a copy or a card: a cut, a blank stretch, a wrong checksum or signature."""
    GENERATOR = "generator"
    EITHER = "either"


@dataclass(frozen=True)
class Rule:
    code: str
    severity: Severity
    title: str
    why: str
    fix: str
    leaves_unchecked: bool = False
    """A finding of this rule means that some content was not checked."""
    cause: Cause | None = None

    def blaming(self, cause: Cause, fix: str | None = None) -> "Rule":
        """Give the version for a finding whose cause is known."""
        known = (
            REDOWNLOAD if cause is Cause.TRANSIT else f"This is a bug of the generator. {REBUILD}"
        )
        return replace(self, cause=cause, fix=fix or known)


DECLARED: dict[str, Rule] = {}

REDOWNLOAD = "Download or copy the map again. If that changes nothing, tell its publisher."
REBUILD = "Rebuild the map with a current generator, or send this report to its publisher."
EITHER_CAUSE = (
    "If the file was damaged on its way, a fresh copy is sound. Otherwise its generator is at "
    "fault: rebuild the map, or tell its publisher."
)
_CAUSES = {REDOWNLOAD: Cause.TRANSIT, REBUILD: Cause.GENERATOR, EITHER_CAUSE: Cause.EITHER}
NOTHING_TO_DO = "Nothing needs doing."


def _declare(
    severity: Severity,
    code: str,
    title: str,
    *,
    why: str,
    fix: str,
    leaves_unchecked: bool = False,
    cause: Cause | None = None,
) -> Rule:
    if code in DECLARED:
        raise ValueError(f"the rule {code} is declared twice")
    DECLARED[code] = Rule(
        code, severity, title, why, fix, leaves_unchecked, cause or _CAUSES.get(fix)
    )
    return DECLARED[code]


error = partial(_declare, Severity.ERROR)
warning = partial(_declare, Severity.WARNING)
info = partial(_declare, Severity.INFO)
