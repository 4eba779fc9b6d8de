"""The result of a check."""

import warnings
from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Self, overload

from mapvet.core.coverage import Coverage
from mapvet.core.errors import UsageError
from mapvet.core.findings import Finding
from mapvet.core.jsonstream import JsonObject
from mapvet.core.ledger import Ledger
from mapvet.core.provides import Provides
from mapvet.core.rules import DECLARED, Severity
from mapvet.core.text import counted

SCHEMA_VERSION = 1

_PRINTED_PER_CODE = 3


def warn_always_true(name: str, instead: str) -> bool:
    """Warn that `assert result` cannot fail. It stays true, since `if result:` tests for None."""
    warnings.warn(f"a {name} is always true; test its {instead}", stacklevel=3)
    return True


def _severity(word: str) -> Severity:
    try:
        return Severity(word)
    except ValueError:
        raise UsageError(f"a severity is 'error', 'warning' or 'info', not {word!r}") from None


class Passed(int):
    """True or false as it stands, and also when called: `passed`, `passed(strict=True)`."""

    _has_warning: bool

    def __new__(cls, valid: bool, has_warning: bool = False) -> Self:
        self = super().__new__(cls, valid)
        self._has_warning = has_warning
        return self

    def __call__(self, strict: bool = False) -> bool:
        return bool(self) and not (strict and self._has_warning)

    def __repr__(self) -> str:
        return repr(bool(self))


class _PassedAttribute:
    """Gives a report its Passed, and the class a plain method: `map(Report.passed, reports)`."""

    @overload
    def __get__(self, report: None, owner: type) -> Callable[..., bool]: ...
    @overload
    def __get__(self, report: "Report", owner: type) -> Passed: ...
    def __get__(self, report: "Report | None", owner: type) -> Callable[..., bool]:
        def passed(self: Report, strict: bool = False) -> bool:
            """No error was found and, if `strict`, no warning. Also true or false uncalled."""
            return self.passed(strict)

        return passed if report is None else Passed(report.valid, report.count("warning") > 0)


@dataclass(frozen=True, repr=False)
class FileReport:
    """What a check found in one file."""

    path: str
    format: str
    size: int
    stats: dict[str, int]
    coverage: Coverage
    findings: list[Finding]
    counts: dict[str, int]
    """Findings by code, those beyond the cap included."""
    complete: bool
    provides: Provides = field(default_factory=dict)
    """What the file offers, such as `routing`: only what a file of its kind can have."""
    is_part: bool = False
    """It belongs to a map that another file stands for, as a tile does to its TDB."""

    @classmethod
    def of(cls, format: str, ledger: Ledger, ignore: Collection[str] = ()) -> "FileReport":
        log = ledger.log
        findings = [finding for finding in log.findings if finding.code not in ignore]
        findings.sort(key=lambda f: (f.subfile or "", f.offset or 0, f.code, f.message))
        return cls(
            path=log.path,
            format=format,
            size=ledger.bytes.size,
            stats=dict(sorted(ledger.stats.items())),
            coverage=ledger.bytes.total(),
            findings=findings,
            counts={code: n for code, n in sorted(log.counts.items()) if code not in ignore},
            complete=not log.leaves_unchecked,
            provides=ledger.provides,
            is_part=ledger.is_part,
        )

    def count(self, severity: Severity | str) -> int:
        """Count the findings that are an "error", a "warning" or "info", beyond the cap too."""
        wanted = _severity(severity)
        # An unpickled report may have codes that this process has not declared.
        met = {finding.code: finding.severity for finding in self.findings}
        return sum(
            number
            for code, number in self.counts.items()
            if (met.get(code) or DECLARED[code].severity) is wanted
        )

    @property
    def valid(self) -> bool:
        """No error was found."""
        return not self.count(Severity.ERROR)

    def to_json(self) -> JsonObject:
        return {
            "path": self.path,
            "format": self.format,
            "size": self.size,
            "valid": self.valid,
            "complete": self.complete,
            "stats": self.stats,
            "provides": self.provides,
            "coverage": dict(vars(self.coverage)),
        }

    def __bool__(self) -> bool:
        return warn_always_true("FileReport", "`valid`")

    def __str__(self) -> str:
        return str(Report([self]))

    def __repr__(self) -> str:
        return f"<FileReport of {self.path!r}, {': '.join(Report([self]).verdict())}>"


@dataclass(frozen=True, repr=False)
class Report:
    """What a check found in all of its files."""

    files: list[FileReport]
    target: str | None = None
    """The device or program that they were judged for."""

    passed = _PassedAttribute()

    @property
    def valid(self) -> bool:
        """No error was found."""
        return all(file.valid for file in self.files)

    @property
    def complete(self) -> bool:
        """No content was left unchecked."""
        return all(file.complete for file in self.files)

    @property
    def findings(self) -> list[Finding]:
        """The findings of all files, up to the cap for each code."""
        return [finding for file in self.files for finding in file.findings]

    @property
    def counts(self) -> dict[str, int]:
        """Findings by code, those beyond the cap included."""
        counts: Counter[str] = Counter()
        for file in self.files:
            counts.update(file.counts)
        return dict(sorted(counts.items()))

    def count(self, severity: Severity | str) -> int:
        """Count the findings that are an "error", a "warning" or "info", beyond the cap too."""
        wanted = _severity(severity)
        return sum(file.count(wanted) for file in self.files)

    def by_code(self) -> dict[str, list[Finding]]:
        """Group the findings: errors first and, within a severity, in the order met."""
        groups: dict[str, list[Finding]] = {}
        for finding in sorted(self.findings, key=lambda f: list(Severity).index(f.severity)):
            groups.setdefault(finding.code, []).append(finding)
        return groups

    def verdict(self, strict: bool = False) -> tuple[str, str]:
        """Give the verdict in a word or two, and the rest of its line."""
        tallies = [counted(n, word) for word in ("error", "warning") if (n := self.count(word))]
        found, purpose = ", ".join(tallies), f" for {self.target}" if self.target else ""
        if not self.valid:
            return "INVALID", found + purpose
        if not self.passed(strict):
            return "FAILED", f"{found}{purpose}, and --strict was given"
        if not self.complete:
            rest = ", ".join(["no error in what could be checked", *tallies])
            return "PARTLY CHECKED", rest + purpose
        return "VALID", (f"no error, {found}" if found else "no fault found") + purpose

    def to_json(self) -> JsonObject:
        return {
            "schema_version": SCHEMA_VERSION,
            **({"target": self.target} if self.target else {}),
            "valid": self.valid,
            "complete": self.complete,
            "files": [file.to_json() for file in self.files],
            "findings": [finding.to_json() for finding in self.findings],
            "counts": self.counts,
        }

    def __bool__(self) -> bool:
        return warn_always_true("Report", "`passed`")

    def __str__(self) -> str:
        lines, counts = [": ".join(self.verdict())], self.counts
        for code, findings in self.by_code().items():
            shown = findings[:_PRINTED_PER_CODE]
            lines += map(str, shown)
            if more := counts[code] - len(shown):
                lines.append(f"  and {more:,} more")
            if shown[0].severity is not Severity.INFO:
                lines += dict.fromkeys(f"  What to do: {finding.fix}" for finding in shown)
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Report of {counted(len(self.files), 'file')}, {': '.join(self.verdict())}>"
