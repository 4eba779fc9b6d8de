"""Hold a finding as a value, and count findings of one sort."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

from mapvet.core.errors import DamageError, Position, Value
from mapvet.core.findings import Log
from mapvet.core.rules import Rule
from mapvet.core.shapes import Bounds

Key = TypeVar("Key", bound=Hashable)
Example = TypeVar("Example")


class Fault(NamedTuple):
    """A finding that has not been put in a log yet, and so has no file."""

    rule: Rule
    message: str
    offset: int | None = None
    expected: Value | None = None
    actual: Value | None = None
    position: Position | None = None
    bounds: Bounds | None = None

    @classmethod
    def of(cls, rule: Rule, damage: DamageError) -> "Fault":
        values = (damage.offset, damage.expected, damage.actual, damage.position)
        return cls(rule, damage.message, *values)

    def among(self, count: int) -> "Fault":
        """Reword this fault as the first of `count` like it."""
        more = f" There {'is' if count == 2 else 'are'} {count - 1:,} more like it."
        return self._replace(message=self.message + more) if count > 1 else self

    def report(self, log: Log, base: int = 0) -> None:
        """Add it to `log`. `base` is the file offset from which its own offset counts."""
        lon, lat = self.position or (None, None)
        log.add(
            self.rule,
            self.message,
            offset=None if self.offset is None else base + self.offset,
            lat=lat,
            lon=lon,
            expected=self.expected,
            actual=self.actual,
            bounds=self.bounds,
        )


class FaultError(Exception):
    """Ends the check of one unit at its first fault."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.message)
        self.fault = fault


class Tally(Generic[Key, Example]):
    """How often each sort of thing occurs, with the first example of it."""

    def __init__(self) -> None:
        self.counts: dict[Key, int] = {}
        self.firsts: dict[Key, Example] = {}

    def add(self, key: Key, example: Example, count: int = 1) -> None:
        if count:
            self.firsts.setdefault(key, example)
            self.counts[key] = self.counts.get(key, 0) + count

    def absorb(self, later: "Tally[Key, Example]") -> None:
        for key, example, count in later:
            self.add(key, example, count)

    def __iter__(self) -> Iterator[tuple[Key, Example, int]]:
        """Give each key with its first example and its count, in the order of first occurrence."""
        return ((key, self.firsts[key], count) for key, count in self.counts.items())

    def __len__(self) -> int:
        return len(self.counts)


def first_of_each(faults: Iterable[Fault]) -> list[Fault]:
    """Keep one fault for each rule, reworded to say how many there were."""
    tally: Tally[str, Fault] = Tally()
    for fault in faults:
        tally.add(fault.rule.code, fault)
    return [first.among(count) for _, first, count in tally]
