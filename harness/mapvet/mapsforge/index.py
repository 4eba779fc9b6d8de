"""Walking a tile index a page at a time, so that memory does not follow its size."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

from mapvet.core import limits
from mapvet.core.findings import Log
from mapvet.core.parsing import stream_of
from mapvet.core.rules import REDOWNLOAD, error
from mapvet.core.text import counted
from mapvet.core.windows import Window
from mapvet.mapsforge.grid import Box, Grid
from mapvet.mapsforge.intervals import Interval
from mapvet.mapsforge.signatures import INDEX_SIGNATURE, MAPSFORGE_SIGNATURE_INVALID
from mapvet_formats.mapsforge_index_entry import MapsforgeIndexEntry

MAPSFORGE_INDEX_GRID_SHIFTED = error(
    "MAPSFORGE_INDEX_GRID_SHIFTED",
    "The index was built for another tile grid than the stored bounding box gives",
    why="A bug in mapsforge-map-writer: it lays out the grid from the exact box, then stores the "
    "box cut to six decimals. When an edge is within a microdegree of a tile border, readers count "
    "other rows or columns, and draw tiles in the wrong place or not at all.",
    fix="Rebuild the map with a bbox of at most six decimals and no edge on a tile border.",
    leaves_unchecked=True,
)
MAPSFORGE_INDEX_SIZE_WRONG = error(
    "MAPSFORGE_INDEX_SIZE_WRONG",
    "The index does not fit the bounding box",
    why="An index has one entry for each tile that the box touches at the base zoom, and the first "
    "tile follows it. The box, the base zoom or the start of the sub-file is wrong, so readers "
    "take the wrong tiles.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_INDEX_OFFSET_INVALID = error(
    "MAPSFORGE_INDEX_OFFSET_INVALID",
    "An index entry does not point to its tile",
    why="Entries must ascend from the end of the index to the end of the sub-file. A reader draws "
    "nothing, or garbage, for any view that includes this tile or the one before.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)

LEN_ENTRY = 5
_PAGE_ENTRIES = 4096
# The entry that ends a page's last tile, and two more that show whether to believe it.
_LOOKAHEAD = 3
_DESCRIBED_PAGES = 8
_BATCH_BYTES = limits.MIB


class Tiles(NamedTuple):
    """Tiles that are not empty, in file order: their numbers in the grid, and their extents."""

    interval: Interval
    numbers: "array[int]"
    starts: "array[int]"
    ends: "array[int]"

    def batches(self) -> Iterator["Tiles"]:
        """Runs that are worth one read. A large tile is alone in its run."""
        first = 0
        while first < len(self.numbers):
            after = max(first + 1, bisect_right(self.ends, self.starts[first] + _BATCH_BYTES))
            yield self.part(first, after)
            first = after

    def part(self, first: int, after: int) -> "Tiles":
        run = slice(first, after)
        return Tiles(self.interval, self.numbers[run], self.starts[run], self.ends[run])


class Page(NamedTuple):
    first_number: int
    start: int
    end: int
    tiles: Tiles
    water: bytes = b""
    """For each entry, 1 if its tile is water and else 0."""
    is_damaged: bool = False
    log: Log | None = None
    """Describes the damage, for the first few damaged pages."""


def read_entries(data: bytes) -> list[Any]:
    stream = stream_of(data)
    return [MapsforgeIndexEntry(stream) for _ in range(len(data) // LEN_ENTRY)]


class Index:
    def __init__(self, interval: Interval, window: Window, kernel: Any | None) -> None:
        self.interval = interval
        self._window = window
        self._kernel = kernel
        self.start = interval.start + (len(INDEX_SIGNATURE) if interval.has_signatures else 0)
        self.end = self.start + LEN_ENTRY * interval.grid.count

    def misfit(self, log: Log) -> bool:
        """Whether the index cannot be the one that the header implies. `log` is told why."""
        interval, grid = self.interval, self.interval.grid
        head = self._window.read(self.start, min(2 * LEN_ENTRY, interval.end - self.start))
        offsets = [interval.start + entry.ofs_tile for entry in read_entries(head)]
        fits = self.end <= interval.end
        if fits and (not offsets or offsets[0] == self.end):
            return False
        stored, rest = divmod(offsets[0] - self.start, LEN_ENTRY) if offsets else (0, 0)
        believable = stored > 0 and not rest and offsets[0] <= interval.end
        believable = believable and (stored == 1 or offsets[0] <= offsets[-1] <= interval.end)
        # A lone bad first entry is for `pages` to find.
        if fits and not believable and self.end <= offsets[-1] <= interval.end:
            return False
        message = (
            f"The bounding box calls for {grid.columns:,} by {counted(grid.rows, 'tile')} at zoom "
            f"{grid.zoom}, but the index of {interval} "
        )
        rule = MAPSFORGE_INDEX_SIZE_WRONG
        if not believable:
            message += "does not start with their entries." if fits else "has no room for them."
        elif shifted := self._shifted_grid(stored):
            rule = MAPSFORGE_INDEX_GRID_SHIFTED
            message += (
                f"was written for {shifted.columns:,} by {shifted.rows:,}: an edge of the box lies "
                "on a tile border, and the writer rounded it after laying out the grid."
            )
        else:
            message += f"has {counted(stored, 'entry', 'entries')}."
        actual = stored if believable else None
        log.add(rule, message, offset=self.start, expected=grid.count, actual=actual)
        return True

    def _shifted_grid(self, count: int) -> Grid | None:
        """A grid of `count` tiles whose box is within a microdegree of the stored one."""
        edges = ((edge, edge - 1, edge + 1) for edge in self.interval.header.box)
        grids = (Grid(Box(*box), self.interval.base_zoom) for box in product(*edges))
        return next((grid for grid in grids if grid.count == count), None)

    def check_signature(self, log: Log) -> None:
        start = self.interval.start
        found = self._window.read(start, self.start - start)
        if not INDEX_SIGNATURE.startswith(found):
            message = (
                f"The index of {self.interval} starts with {found.decode('latin-1')!r}, not "
                f"{INDEX_SIGNATURE.decode()!r}."
            )
            log.add(MAPSFORGE_SIGNATURE_INVALID, message, offset=start)

    def pages(self, log: Log) -> Iterator[Page]:
        """No two tiles overlap, whatever the entries say. `log` only lends its path."""
        count, floor, described = self.interval.grid.count, self.end, 0
        for first in range(0, count, _PAGE_ENTRIES):
            own = min(_PAGE_ENTRIES, count - first)
            start = self.start + first * LEN_ENTRY
            end = start + own * LEN_ENTRY
            data = self._window.read(start, min(end + _LOOKAHEAD * LEN_ENTRY, self.end) - start)
            if clean := self._clean_page(data, first, own, floor):
                *columns, water, floor = clean
                yield Page(first, start, end, Tiles(self.interval, *columns), water)
            elif described < _DESCRIBED_PAGES:
                described += 1
                scratch = log.scratch()
                tiles, floor = self._salvage(data, first, own, floor, scratch)
                yield Page(first, start, end, tiles, is_damaged=True, log=scratch)
            else:
                yield Page(first, start, end, self._tiles(0, [], set()), is_damaged=True)

    def _clean_page(self, data: bytes, first: int, own: int, floor: int) -> Any:
        """The columns of `Tiles`, the water flags and the next floor; None if out of order."""
        interval = self.interval
        if self._kernel:
            return self._kernel.read_page(data, first, own, interval.start, floor, interval.end)
        entries = read_entries(data)
        offsets = self._offsets(entries)
        if any(low > high for low, high in pairwise([floor, *offsets])):
            return None
        tiles = self._tiles(first, offsets[: own + 1], set())
        return *tiles[1:], bytes(entry.is_water for entry in entries[:own]), offsets[own]

    def _offsets(self, entries: list[Any]) -> list[int]:
        """In the file, followed by the end of the sub-file."""
        return [*(self.interval.start + entry.ofs_tile for entry in entries), self.interval.end]

    def _tiles(self, first: int, offsets: list[int], distrusted: set[int]) -> Tiles:
        tiles = Tiles(self.interval, array("q"), array("q"), array("q"))
        for number, (start, end) in enumerate(pairwise(offsets)):
            if start < end and number not in distrusted and number + 1 not in distrusted:
                tiles.numbers.append(first + number)
                tiles.starts.append(start)
                tiles.ends.append(end)
        return tiles

    def _salvage(
        self, data: bytes, first: int, own: int, floor: int, log: Log
    ) -> tuple[Tiles, int]:
        """Report the fewest entries that explain the disorder; return the rest and a new floor."""
        offsets = self._offsets(read_entries(data))
        possible = [n for n, offset in enumerate(offsets) if floor <= offset <= self.interval.end]
        good = _longest_ascent(offsets, possible)
        bad = set(range(len(offsets))) - good
        if reported := sorted(number for number in bad if number < own):
            self._report(first + reported[0], offsets[reported[0]], len(reported) - 1, log)
        # A run of bad entries may reach some bytes into those at its ends.
        bad |= {n + step for n in bad if n + 1 in bad for step in (-1, 2)}
        # Of two neighbours out of order, either may be the wrong one.
        for earlier, later in pairwise(possible):
            if offsets[earlier] > offsets[later]:
                bad |= {earlier, later}
        tiles = self._tiles(first, offsets[: own + 1], bad)
        return tiles, max([floor, *tiles.ends, *(offsets[n] for n in good if n < own)])

    def report_border(self, number: int, stored: int, true: int, log: Log) -> None:
        self._report(number, stored, 0, log, true - self.interval.start)

    def _report(
        self, number: int, target: int, others: int, log: Log, expected: int | None = None
    ) -> None:
        interval = self.interval
        offset = target - interval.start
        if expected is not None:
            fault = f"but the tiles' content puts it at {expected:,}"
        elif target > interval.end:
            fault = f"past the sub-file's end at {interval.end - interval.start:,}"
        elif target < self.end:
            fault = f"before the end of the index at {self.end - interval.start:,}"
        else:
            fault = "out of order with its neighbours"
        more = f" The same goes for {counted(others, 'entry', 'entries')} after it." * bool(others)
        lat, lon = interval.grid.centre(number)
        log.add(
            MAPSFORGE_INDEX_OFFSET_INVALID,
            f"The index puts tile {interval.grid.name(number)} at {offset:,}, {fault}.{more}",
            offset=self.start + number * LEN_ENTRY,
            lat=lat,
            lon=lon,
            expected=expected,
            actual=offset,
        )


def _longest_ascent(values: Sequence[int], places: list[int]) -> set[int]:
    """The most of `places` whose values never fall."""
    tails: list[int] = []
    before: dict[int, int | None] = {}
    for place in places:
        length = bisect_right(tails, values[place], key=values.__getitem__)
        before[place] = tails[length - 1] if length else None
        tails[length : length + 1] = [place]
    kept, link = set(), tails[-1] if tails else None
    while link is not None:
        kept.add(link)
        link = before[link]
    return kept
