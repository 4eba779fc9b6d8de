"""Findings held as values, for faults that both stop a reader and go into a report."""

from collections.abc import Iterable
from typing import NamedTuple

from mapvet.core.findings import Log
from mapvet.core.rules import Rule
from mapvet.garmin.units import degrees


class Fault(NamedTuple):
    rule: Rule
    message: str
    offset: int
    expected: int | None = None
    actual: int | None = None
    position: tuple[int, int] | None = None
    """Longitude and latitude in map units."""

    def among(self, count: int) -> "Fault":
        """This fault as the first of `count` like it."""
        more = f" There {'is' if count == 2 else 'are'} {count - 1:,} more like it."
        return self._replace(message=self.message + more) if count > 1 else self

    def report(self, log: Log) -> None:
        lon, lat = map(degrees, self.position) if self.position else (None, None)
        if lon is None or lat is None or abs(lon) > 180 or abs(lat) > 90:
            lon = lat = None
        values = {"lon": lon, "lat": lat, "expected": self.expected, "actual": self.actual}
        log.add(self.rule, self.message, offset=self.offset, **values)


def first_of_each(faults: Iterable[Fault]) -> list[Fault]:
    """One fault for each rule, which says how many there were."""
    firsts: dict[str, Fault] = {}
    counts: dict[str, int] = {}
    for fault in faults:
        firsts.setdefault(fault.rule.code, fault)
        counts[fault.rule.code] = counts.get(fault.rule.code, 0) + 1
    return [fault.among(counts[code]) for code, fault in firsts.items()]
