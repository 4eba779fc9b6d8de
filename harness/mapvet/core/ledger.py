"""What a check learns about one file or subfile."""

from collections import Counter

from mapvet.core.coverage import ByteMap
from mapvet.core.findings import Log
from mapvet.core.provides import Provides


class Ledger:
    def __init__(self, path: str, size: int, subfile: str | None = None) -> None:
        self.log = Log(path, subfile)
        self.bytes = ByteMap(size)
        self.stats: Counter[str] = Counter()
        self.provides: Provides = {}
        self.is_part = False
        """The file belongs to a map that another file stands for, as a tile does to its TDB."""

    def absorb(self, other: "Ledger") -> None:
        """Take in another ledger of the same bytes."""
        self.log.absorb(other.log)
        self.bytes.absorb(other.bytes)
        if other.stats:
            self.stats.update(other.stats)
