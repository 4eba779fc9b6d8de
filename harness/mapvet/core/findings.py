"""Findings, and the log that collects them."""

from collections import Counter
from dataclasses import dataclass, replace

from mapvet.core import limits
from mapvet.core.errors import Value
from mapvet.core.jsonstream import JsonObject
from mapvet.core.rules import DECLARED, Rule, Severity
from mapvet.core.shapes import Bounds
from mapvet.core.text import printable


@dataclass(frozen=True, repr=False)
class Finding:
    """One fault or remark, and where it is."""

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
    bounds: Bounds | None = None
    """The area within which data is lost."""

    @property
    def rule(self) -> Rule:
        """The rule that this is a finding of, as the target and the evidence have it."""
        return vars(self).get("_rule") or DECLARED[self.code]

    def under(self, rule: Rule) -> "Finding":
        """Copy it with another version of its rule."""
        copy = replace(self, severity=rule.severity)
        vars(copy)["_rule"] = rule
        return copy

    @property
    def is_loss(self) -> bool:
        """Whether it is about data that cannot be read."""
        return self.severity is Severity.ERROR and self.rule.leaves_unchecked

    def losing(self, area: Bounds | None) -> "Finding":
        """Copy it with the area of its loss, if that is known."""
        if area is None:
            return self
        message = f"{self.message} The loss lies within {area.in_words()}."
        bounds = Bounds(**area.to_json())
        return replace(self, message=message, bounds=bounds).under(self.rule)

    @property
    def title(self) -> str:
        """The rule in one line."""
        return self.rule.title

    @property
    def why(self) -> str:
        """Why it matters."""
        return self.rule.why

    @property
    def fix(self) -> str:
        """What to do about it."""
        return self.rule.fix

    def place(self, with_path: bool = True, folder: str = "") -> str:
        """Say where it is. `folder` is left off the start of the path."""
        steps = [self.path.removeprefix(folder) if with_path else None, self.subfile]
        if self.offset is not None:
            steps.append(f"byte {self.offset:,}")
        if self.lat is not None and self.lon is not None:
            steps.append(f"near {self.lat:.5f}, {self.lon:.5f}")
        return ", ".join(filter(None, steps))

    def to_json(self) -> JsonObject:
        optional = ("lat", "lon", "expected", "actual", "bounds")
        fields = vars(self) | {"severity": self.severity.value}
        fields["bounds"] = self.bounds and self.bounds.to_json()
        fields.pop("_rule", None)
        return {
            key: value for key, value in fields.items() if value is not None or key not in optional
        }

    def __str__(self) -> str:
        return printable(f"{self.severity} {self.code}: {self.place()}: {self.message}")

    def __repr__(self) -> str:
        return printable(f"<Finding {self.severity} {self.code}: {self.place()}>")

    def __getstate__(self) -> dict[str, object]:
        # Rules load with their format, which the process that unpickles this may never load.
        return vars(self) | {"_rule": self.rule}


class Log:
    """The findings about one file or subfile, capped per code with the full count kept.

    Not thread-safe: give each thread a `scratch()` log and `absorb` those in a fixed order.
    """

    def __init__(self, path: str, subfile: str | None = None) -> None:
        self.path = path
        self.subfile = subfile
        self.findings: list[Finding] = []
        self.counts: Counter[str] = Counter()
        self._kept: dict[str, int] = {}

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
        bounds: Bounds | None = None,
    ) -> None:
        self.counts[rule.code] += 1
        place = (self.path, self.subfile, offset)
        lat, lon = (None if angle is None else round(angle, 6) for angle in (lat, lon))
        finding = Finding(
            rule.code, rule.severity, *place, message, lat, lon, expected, actual
        ).losing(bounds)
        self._keep(finding if rule is DECLARED.get(rule.code) else finding.under(rule))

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
        if other.counts:
            self.counts.update(other.counts)
        for finding in other.findings:
            self._keep(finding)

    def _keep(self, finding: Finding) -> None:
        if (kept := self._kept.get(finding.code, 0)) < limits.FINDINGS_PER_CODE:
            self._kept[finding.code] = kept + 1
            self.findings.append(finding)
