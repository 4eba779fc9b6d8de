"""How a rule is declared. Each lives beside the code that checks it."""

from dataclasses import dataclass
from enum import StrEnum
from functools import partial


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


@dataclass(frozen=True)
class Rule:
    code: str
    severity: Severity
    title: str
    why: str
    fix: str
    leaves_unchecked: bool = False
    """A finding of this rule means that some content was not checked."""


DECLARED: dict[str, Rule] = {}

REDOWNLOAD = "Download or copy the map again. If that changes nothing, tell its publisher."
REBUILD = "Rebuild the map with a current generator, or send this report to its publisher."
NOTHING_TO_DO = "Nothing needs doing."


def _declare(
    severity: Severity, code: str, title: str, *, why: str, fix: str, leaves_unchecked: bool = False
) -> Rule:
    if code in DECLARED:
        raise ValueError(f"the rule {code} is declared twice")
    DECLARED[code] = Rule(code, severity, title, why, fix, leaves_unchecked)
    return DECLARED[code]


error = partial(_declare, Severity.ERROR)
warning = partial(_declare, Severity.WARNING)
info = partial(_declare, Severity.INFO)
