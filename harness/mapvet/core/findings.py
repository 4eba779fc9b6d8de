"""Findings, and the log that collects them."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from mapvet.core import limits
from mapvet.core.errors import Value
from mapvet.core.rules import DECLARED, Rule, Severity


@dataclass(frozen=True)
class Finding:
    code: str
    severity: Severity
    path: str
    subfile: str | None
    offset: int | None
    message: str
    lat: float | None = None
    lon: float | None = None
    expected: Value | None = None
    actual: Value | None = None

    def to_json(self) -> dict[str, Any]:
        optional = ("lat", "lon", "expected", "actual")
        fields = vars(self) | {"severity": self.severity.value}
        return {
            key: value for key, value in fields.items() if value is not None or key not in optional
        }


class Log:
    """The findings about one file or subfile, capped per code with the full count kept.

    Not thread-safe: give each thread a `scratch()` log and `absorb` those in a fixed order.
    """

    def __init__(self, path: str, subfile: str | None = None) -> None:
        self.path = path
        self.subfile = subfile
        self.findings: list[Finding] = []
        self.counts: Counter[str] = Counter()
        self._kept: Counter[str] = Counter()

    def add(
        self,
        rule: Rule,
        message: str,
        *,
        offset: int | None = None,
        lat: float | None = None,
        lon: float | None = None,
        expected: Value | None = None,
        actual: Value | None = None,
    ) -> None:
        self.counts[rule.code] += 1
        place = (self.path, self.subfile, offset)
        lat, lon = (None if angle is None else round(angle, 6) for angle in (lat, lon))
        self._keep(Finding(rule.code, rule.severity, *place, message, lat, lon, expected, actual))

    @property
    def has_error(self) -> bool:
        return any(DECLARED[code].severity is Severity.ERROR for code in self.counts)

    @property
    def leaves_unchecked(self) -> bool:
        return any(DECLARED[code].leaves_unchecked for code in self.counts)

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity is Severity.ERROR]

    def scratch(self) -> "Log":
        """An empty log about the same place."""
        return Log(self.path, self.subfile)

    def absorb(self, other: "Log") -> None:
        self.counts.update(other.counts)
        for finding in other.findings:
            self._keep(finding)

    def _keep(self, finding: Finding) -> None:
        if self._kept[finding.code] < limits.FINDINGS_PER_CODE:
            self._kept[finding.code] += 1
            self.findings.append(finding)
