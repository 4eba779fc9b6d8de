"""Read a tile index a page at a time, so that memory does not follow its size."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.errors import DamageError
from mapvet.core.parsing import stream_of
from mapvet.core.text import counted
from mapvet.core.windows import Window
from mapvet.mapsforge.read_grid import Box, Grid
from mapvet.mapsforge.read_header import Interval
from mapvet.mapsforge.read_tile import CleanPage, Kernel
from mapvet_formats.layouts.mapsforge_index_entry import SIZE as LEN_ENTRY
from mapvet_formats.mapsforge_index_entry import MapsforgeIndexEntry

INDEX_SIGNATURE = b"+++IndexStart+++"
_PAGE_ENTRIES = 4096
# The entry that ends a page's last tile, and two more that show whether to believe it.
_LOOKAHEAD = 3
_DESCRIBED_PAGES = 8
_BATCH_BYTES = limits.MIB


class ShiftedGridError(DamageError): ...


class WorldEdgeError(DamageError):
    """The index has a column for tiles east of 180 degrees."""


class Tiles(NamedTuple):
    """Tiles that are not empty, in file order: their numbers in the grid, and their extents."""

    numbers: "array[int]"
    starts: "array[int]"
    ends: "array[int]"

    def batches(self) -> Iterator["Tiles"]:
        """Split into runs that are worth one read. A large tile is alone in its run."""
        first = 0
        while first < len(self.numbers):
            after = max(first + 1, bisect_right(self.ends, self.starts[first] + _BATCH_BYTES))
            yield self.part(first, after)
            first = after

    def part(self, first: int, after: int) -> "Tiles":
        return Tiles(*(column[first:after] for column in self))


class Page(NamedTuple):
    first_number: int
    start: int
    end: int
    tiles: Tiles
    water: bytes = b""
    """For each entry, 1 if its tile is water and else 0."""
    is_damaged: bool = False
    is_described: bool = False
    """Only the first few damaged pages are."""
    damage: DamageError | None = None
    """None too if the bad entries belong to the next page."""
    lost: Sequence[int] = ()
    """The numbers of the tiles that its damage hides, in order."""


def _read_entries(data: bytes) -> list[MapsforgeIndexEntry]:
    stream = stream_of(data)
    return [MapsforgeIndexEntry(stream) for _ in range(len(data) // LEN_ENTRY)]


class Index:
    def __init__(self, interval: Interval, window: Window, kernel: Kernel | None) -> None:
        self.interval = interval
        self._window = window
        self._kernel = kernel
        self.start = interval.start + (len(INDEX_SIGNATURE) if interval.has_signatures else 0)
        self.end = self.start + LEN_ENTRY * interval.grid.count

    @cached
    def misfit(self) -> DamageError | None:
        """Why the index cannot be the one that the header implies, if it cannot."""
        interval, grid = self.interval, self.interval.grid
        head = self._window.read(self.start, min(2 * LEN_ENTRY, interval.end - self.start))
        offsets = [interval.start + entry.ofs_tile for entry in _read_entries(head)]
        fits = self.end <= interval.end
        if fits and (not offsets or offsets[0] == self.end):
            return None
        stored, rest = divmod(offsets[0] - self.start, LEN_ENTRY) if offsets else (0, 0)
        believable = stored > 0 and not rest and offsets[0] <= interval.end
        believable = believable and (stored == 1 or offsets[0] <= offsets[-1] <= interval.end)
        # A lone bad first entry is for `pages` to find.
        if fits and not believable and self.end <= offsets[-1] <= interval.end:
            return None
        message = (
            f"The bounding box calls for {grid.columns:,} by {counted(grid.rows, 'tile')} at zoom "
            f"{grid.zoom}, but the index of {interval} "
        )
        kind = DamageError
        if not believable:
            message += "does not start with their entries." if fits else "has no room for them."
        elif shifted := self._shifted_grid(stored):
            kind = ShiftedGridError
            message += (
                f"was written for {shifted.columns:,} by {shifted.rows:,}: an edge of the box lies "
                "on a tile border, and the writer rounded it after laying out the grid."
            )
        elif grid.left + grid.columns == 1 << grid.zoom and stored == grid.count + grid.rows:
            kind = WorldEdgeError
            message += f"has {stored:,} entries: the writer added a column east of 180 degrees."
        else:
            bases = [x.base_zoom for x in interval.at_other_bases() if x.grid.count == stored]
            hint = f", which would fit base zoom {bases[0]}" if bases else ""
            message += f"has {counted(stored, 'entry', 'entries')}{hint}."
        return kind(message, self.start, grid.count, stored if believable else None)

    def _shifted_grid(self, count: int) -> Grid | None:
        """Find a grid of `count` tiles whose box is within a microdegree of the stored one."""
        edges = ((edge, edge - 1, edge + 1) for edge in self.interval.header.box)
        grids = (Grid(Box(*box), self.interval.base_zoom) for box in product(*edges))
        return next((grid for grid in grids if grid.count == count), None)

    def pages(self) -> Iterator[Page]:
        """Read the entries. No two tiles overlap, whatever those say."""
        count, floor, described = self.interval.grid.count, self.end, 0
        for first in range(0, count, _PAGE_ENTRIES):
            own = min(_PAGE_ENTRIES, count - first)
            start = self.start + first * LEN_ENTRY
            end = start + own * LEN_ENTRY
            data = self._window.read(start, min(end + _LOOKAHEAD * LEN_ENTRY, self.end) - start)
            if clean := self._clean_page(data, first, own, floor):
                numbers, starts, ends, water, floor = clean
                yield Page(first, start, end, Tiles(numbers, starts, ends), water)
            elif described < _DESCRIBED_PAGES:
                described += 1
                tiles, floor, damage, lost = self._salvage(data, first, own, floor)
                yield Page(
                    first,
                    start,
                    end,
                    tiles,
                    is_damaged=True,
                    is_described=True,
                    damage=damage,
                    lost=lost,
                )
            else:
                yield Page(
                    first,
                    start,
                    end,
                    self._tiles(0, [], set()),
                    is_damaged=True,
                    lost=range(first, first + own),
                )

    def _clean_page(self, data: bytes, first: int, own: int, floor: int) -> CleanPage | None:
        """Read a page, unless its entries are out of order."""
        interval = self.interval
        if self._kernel:
            return self._kernel.read_page(data, first, own, interval.start, floor, interval.end)
        entries = _read_entries(data)
        offsets = self._offsets(entries)
        if any(low > high for low, high in pairwise([floor, *offsets])):
            return None
        tiles = self._tiles(first, offsets[: own + 1], set())
        return *tiles, bytes(entry.is_water for entry in entries[:own]), offsets[own]

    def _offsets(self, entries: list[MapsforgeIndexEntry]) -> list[int]:
        """List the tiles' offsets in the file, and then the end of the sub-file."""
        return [*(self.interval.start + entry.ofs_tile for entry in entries), self.interval.end]

    def _tiles(self, first: int, offsets: list[int], distrusted: set[int]) -> Tiles:
        tiles = Tiles(array("q"), array("q"), array("q"))
        for number, (start, end) in enumerate(pairwise(offsets)):
            if start < end and number not in distrusted and number + 1 not in distrusted:
                tiles.numbers.append(first + number)
                tiles.starts.append(start)
                tiles.ends.append(end)
        return tiles

    def _salvage(
        self, data: bytes, first: int, own: int, floor: int
    ) -> tuple[Tiles, int, DamageError | None, list[int]]:
        """Blame the fewest entries for the disorder. Return the other tiles and a new floor too."""
        offsets = self._offsets(_read_entries(data))
        possible = [n for n, offset in enumerate(offsets) if floor <= offset <= self.interval.end]
        good = _longest_ascent(offsets, possible)
        bad = set(range(len(offsets))) - good
        damage = None
        if own_bad := sorted(number for number in bad if number < own):
            damage = self.entry_damage(first + own_bad[0], offsets[own_bad[0]], len(own_bad) - 1)
        # A run of bad entries may reach some bytes into those at its ends.
        bad |= {n + step for n in bad if n + 1 in bad for step in (-1, 2)}
        # Of two neighbours out of order, either may be the wrong one.
        for earlier, later in pairwise(possible):
            if offsets[earlier] > offsets[later]:
                bad |= {earlier, later}
        tiles = self._tiles(first, offsets[: own + 1], bad)
        lost = [first + n for n in range(own) if n in bad or n + 1 in bad]
        return (
            tiles,
            max([floor, *tiles.ends, *(offsets[n] for n in good if n < own)]),
            damage,
            lost,
        )

    def entry_damage(
        self, number: int, target: int, others: int = 0, true_target: int | None = None
    ) -> DamageError:
        """Describe an entry that wrongly points to `target`, and count the `others` like it."""
        interval = self.interval
        offset = target - interval.start
        expected = None if true_target is None else true_target - interval.start
        if expected is not None:
            fault = f"but the tiles' content puts it at {expected:,}"
        elif target > interval.end:
            fault = f"past the sub-file's end at {interval.end - interval.start:,}"
        elif target < self.end:
            fault = f"before the end of the index at {self.end - interval.start:,}"
        else:
            fault = "out of order with its neighbours"
        more = f" The same goes for {counted(others, 'entry', 'entries')} after it." * bool(others)
        message = f"The index puts tile {interval.grid.name(number)} at {offset:,}, {fault}.{more}"
        ofs_entry = self.start + number * LEN_ENTRY
        return DamageError(message, ofs_entry, expected, offset, interval.grid.centre(number))


def _longest_ascent(values: Sequence[int], places: list[int]) -> set[int]:
    """Keep the most of `places` whose values never fall."""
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
