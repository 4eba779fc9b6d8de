"""The result of a check."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from mapvet.core.coverage import Coverage
from mapvet.core.findings import Finding
from mapvet.core.ledger import Ledger
from mapvet.core.rules import DECLARED, Severity

SCHEMA_VERSION = 1


@dataclass(frozen=True)
class FileReport:
    path: str
    format: str
    size: int
    stats: dict[str, int]
    coverage: Coverage
    findings: list[Finding]
    counts: dict[str, int]
    """Findings by code, those beyond the cap included."""
    complete: bool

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
        )

    def count(self, severity: Severity) -> int:
        return sum(n for code, n in self.counts.items() if DECLARED[code].severity is severity)

    @property
    def valid(self) -> bool:
        return not self.count(Severity.ERROR)

    def to_json(self) -> dict[str, Any]:
        return {
            "path": self.path,
            "format": self.format,
            "size": self.size,
            "valid": self.valid,
            "complete": self.complete,
            "stats": self.stats,
            "coverage": dict(vars(self.coverage)),
        }


@dataclass(frozen=True)
class Report:
    files: list[FileReport]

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
        return [finding for file in self.files for finding in file.findings]

    @property
    def counts(self) -> dict[str, int]:
        """Findings by code, those beyond the cap included."""
        counts: Counter[str] = Counter()
        for file in self.files:
            counts.update(file.counts)
        return dict(sorted(counts.items()))

    def count(self, severity: Severity) -> int:
        return sum(file.count(severity) for file in self.files)

    def passed(self, strict: bool = False) -> bool:
        """No error was found and, if `strict`, no warning."""
        return self.valid and not (strict and self.count(Severity.WARNING))

    def to_json(self) -> dict[str, Any]:
        return {
            "schema_version": SCHEMA_VERSION,
            "valid": self.valid,
            "complete": self.complete,
            "files": [file.to_json() for file in self.files],
            "findings": [finding.to_json() for finding in self.findings],
            "counts": self.counts,
        }
