"""Sparing a batch of tiles its scan, when an earlier file of this run had the same."""

from collections.abc import Hashable
from hashlib import sha256
from typing import Any

from mapvet.core.windows import Window
from mapvet.mapsforge.index import Tiles
from mapvet.mapsforge.scanning import Scan, Scanner


def scan_or_recall(
    scanner: Scanner, tiles: Tiles, window: Window, memory: dict[Hashable, Any]
) -> Scan:
    """The earlier bytes are read again and compared, which is quicker than hashing both."""
    start, length = tiles.starts[0], tiles.ends[-1] - tiles.starts[0]
    data = window.read(start, length)
    borders = [offset - start for offset in (*tiles.starts, *tiles.ends)]
    key = (scanner.layout, sha256(repr((tiles.numbers, borders)).encode()).digest())
    if key in memory:
        earlier, its_start, scan = memory[key]
        if earlier.read(its_start, length) == data:
            tallies = {
                oddity: tally._replace(first_offset=tally.first_offset + start - its_start)
                for oddity, tally in scan.tallies.items()
            }
            return Scan(scan.totals, tallies, [])
    scan = scanner.scan(tiles, data)
    if not scan.damaged:
        memory[key] = (window, start, scan)
    return scan
