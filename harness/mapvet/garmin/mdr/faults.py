"""One finding for each rule, however many entries break it.

An index that does not fit its tiles is wrong in most records of several tables, for one cause.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from mapvet.core.findings import Log
from mapvet.core.rules import Rule

_LISTED_TABLES = 6


class Complaint(NamedTuple):
    message: str
    offset: int
    expected: int | None = None
    actual: int | None = None


@dataclass
class _Tally:
    first: Complaint
    count: int = 0
    tables: dict[str, None] = field(default_factory=dict)


class Faults:
    def __init__(self) -> None:
        self._tallies: dict[Rule, _Tally] = {}

    def add(
        self, rule: Rule, table: str, count: int, first: Complaint | Callable[[], Complaint]
    ) -> None:
        """Note `count` faults. A function to word the first is called only if it is needed."""
        if rule not in self._tallies:
            self._tallies[rule] = _Tally(first if isinstance(first, Complaint) else first())
        tally = self._tallies[rule]
        tally.count += count
        if len(tally.tables) < _LISTED_TABLES:
            tally.tables[table] = None

    def report(self, log: Log) -> None:
        for rule, tally in self._tallies.items():
            message, offset, expected, actual = tally.first
            if tally.count > 1:
                more = " and others" if len(tally.tables) == _LISTED_TABLES else ""
                tables = ", ".join(list(tally.tables)[: _LISTED_TABLES - 1])
                message += f" There are {tally.count:,} such faults, in {tables}{more}."
            log.add(rule, message, offset=offset, expected=expected, actual=actual)
