"""What a check learns about one file or subfile."""

from collections import Counter

from mapvet.core.coverage import ByteMap
from mapvet.core.findings import Log


class Ledger:
    def __init__(self, path: str, size: int, subfile: str | None = None) -> None:
        self.log = Log(path, subfile)
        self.bytes = ByteMap(size)
        self.stats: Counter[str] = Counter()

    def absorb(self, other: "Ledger") -> None:
        """Take in another ledger of the same bytes."""
        self.log.absorb(other.log)
        self.bytes.absorb(other.bytes)
        self.stats.update(other.stats)
