"""Tell when tiles were written for another base zoom than the header states.

The index shows that by its length, unless the map is so small that both grids have the same shape.
"""

from collections.abc import Iterator

from mapvet.core import limits
from mapvet.core.faults import Fault
from mapvet.mapsforge import rules
from mapvet.mapsforge.check_objects import Oddity
from mapvet.mapsforge.check_tile import Scan, Scanner
from mapvet.mapsforge.read import MapFile
from mapvet.mapsforge.read_header import Interval
from mapvet.mapsforge.read_index import Tiles

LARGEST_GRID = 4
"""One of more tiles has another shape at every other zoom."""
SYMPTOMS = (Oddity.OUTSIDE_TILE, Oddity.HIDDEN, Oddity.PARTLY_HIDDEN)
# Another zoom may suit fewer objects by chance.
_FEWEST_MENDED = 3
_MOST_RESCANNED = 64 * limits.MIB


def _misfits(scans: list[Scan]) -> tuple[int, int]:
    """Count the objects that disagree with their tile, and those outside the map."""
    strays = sum(scan.oddities.counts.get(oddity, 0) for scan in scans for oddity in SYMPTOMS)
    return strays, sum(scan.survey.off_map for scan in scans)


def _rescans(
    file: MapFile, interval: Interval, batches: list[Tiles]
) -> Iterator[tuple[Interval, list[Scan]]]:
    size = sum(tiles.ends[-1] - tiles.starts[0] for tiles in batches)
    shape = (interval.grid.columns, interval.grid.rows)
    others = [x for x in interval.at_other_bases() if (x.grid.columns, x.grid.rows) == shape]
    for other in others[: max(2, _MOST_RESCANNED // size)]:
        scanner = Scanner(other, file.kernel)
        extents = ((x, x.starts[0], x.ends[-1] - x.starts[0]) for x in batches)
        yield other, [scanner.scan(x, file.window.read(start, n)) for x, start, n in extents]


def check_base_zoom(
    file: MapFile, interval: Interval, scanned: list[tuple[Tiles, Scan]]
) -> Fault | None:
    """Try the other base zooms, if many objects are out of place at this one."""
    scans = [scan for _, scan in scanned]
    strays, off_map = _misfits(scans)
    pois, ways = (sum(scan.totals[column] for scan in scans) for column in range(2))
    is_suspect = 4 * strays >= max(1, ways) or 2 * off_map > pois + ways
    if not is_suspect or any(scan.damaged for scan in scans):
        return None
    hides_ways = any(Oddity.HIDDEN in scan.oddities.counts for scan in scans)
    fits = [
        (_misfits(again), other)
        for other, again in _rescans(file, interval, [tiles for tiles, _ in scanned])
        # Where bitmaps are not used, none can be wrong.
        if not any(scan.damaged for scan in again) and (other.uses_sub_tiles or not hides_ways)
    ]
    if not fits:
        return None
    (its_strays, its_off_map), other = min(fits, key=lambda fit: fit[0])
    if 20 * its_strays > strays or its_off_map > (off_map if strays else off_map // 4):
        return None
    if strays + off_map - its_strays - its_off_map < _FEWEST_MENDED:
        return None
    stated, true = interval.base_zoom, other.base_zoom
    message = (
        f"The interval of {interval} has base zoom {stated}, but its tiles were written for "
        f"{true}: only then do their objects lie where they belong."
    )
    centre = other.grid.centre(scanned[0][0].numbers[0])
    return Fault(rules.MAPSFORGE_BASE_ZOOM_WRONG, message, interval.ofs_entry, true, stated, centre)
