"""Reuse the scan of an identical batch of tiles in an earlier file of the run."""

from collections.abc import Hashable
from hashlib import sha256

from mapvet.core.windows import Window
from mapvet.mapsforge.check_tile import Scan, Scanner
from mapvet.mapsforge.read_index import Tiles


def cached_scan(
    scanner: Scanner, tiles: Tiles, window: Window, memory: dict[Hashable, tuple[Window, int, Scan]]
) -> Scan:
    """Read the earlier bytes again and compare them, which is quicker than hashing both."""
    start, length = tiles.starts[0], tiles.ends[-1] - tiles.starts[0]
    data = window.read(start, length)
    borders = [offset - start for offset in (*tiles.starts, *tiles.ends)]
    key = (scanner.context, sha256(repr((tiles.numbers, borders)).encode()).digest())
    if key in memory:
        earlier, its_start, scan = memory[key]
        if earlier.read(its_start, length) == data:
            return scan
    scan = scanner.scan(tiles, data)
    if not scan.damaged:
        memory[key] = (window, start, scan)
    return scan
