"""What the list files share: they are small, read whole, and of use only if intact."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from mapvet.core import limits
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.core.faults import Fault
from mapvet.garmin.base.transition import Subfile

Entry = TypeVar("Entry")

# Devices stop at a few thousand tiles, which take about 1 MB to list.
MOST_BYTES = 16 * limits.MIB
MOST_RECORDS = 100_000


class ListFile(Subfile):
    def read_whole(self, most: int = MOST_BYTES) -> bytes:
        if self.window.size > most:
            raise TooLargeError(
                f"{self.title} has {self.window.size:,} bytes, above the limit of {most:,}"
            )
        return self.window.read()

    def bound_records(self, count: int) -> None:
        if count > MOST_RECORDS:
            raise TooLargeError(f"{self.title} has over {MOST_RECORDS:,} records")

    def refuse(self, faults: Iterable[Fault]) -> None:
        """Part of a list would pass for the whole, so none is given."""
        for fault in faults:
            raise BadMapError(f"{self.title}: {fault.message}")


def repeats(
    entries: Iterable[Entry], key: Callable[[Entry], Hashable]
) -> Iterator[tuple[Entry, Entry]]:
    """Each entry whose key was seen before, with the first that had it."""
    firsts: dict[Hashable, Entry] = {}
    for entry in entries:
        if (first := firsts.setdefault(key(entry), entry)) is not entry:
            yield entry, first


def version_text(version: int) -> str:
    return f"{version // 100}.{version % 100:02}"
