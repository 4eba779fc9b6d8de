"""Read a Mapsforge file: its header, the pages of its indexes, and its tiles."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from mapvet.core import limits
from mapvet.core.errors import BadMapError, DamageError, TooLargeError
from mapvet.core.provides import Provides
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.windows import ReadAheadWindow
from mapvet.mapsforge.read_header import Interval, read_header, truncation
from mapvet.mapsforge.read_index import Index, Page, Tiles
from mapvet.mapsforge.read_tile import Kernel

if TYPE_CHECKING:
    from mapvet.core.map import Lose

KERNEL = "mapvet.mapsforge.tile_kernel"
LONGEST_TILE = 32 * limits.MIB
"""The largest that mapvet reads."""


class StoredTile(NamedTuple):
    interval: Interval
    number: int
    start: int
    end: int

    @classmethod
    def of(cls, interval: Interval, tiles: Tiles, position: int) -> "StoredTile":
        return cls(interval, *(column[position] for column in tiles))

    @property
    def key(self) -> str:
        x, y = self.interval.grid.position(self.number)
        return f"{self.interval.name}/{x}/{y}"

    @property
    def name(self) -> str:
        return self.interval.grid.name(self.number)


class MapFile:
    """Raises DamageError if the header cannot be read. Later errors name the path."""

    def __init__(self, source: Source, run: Run) -> None:
        self.path, self.window, size = source.path, source.window, source.window.size
        self._tile_window = ReadAheadWindow(source.window)
        self.kernel: Kernel | None = run.kernel(KERNEL)
        self.header = header = read_header(source.window)
        self.intervals = [Interval(header, number) for number in range(header.fields.num_intervals)]
        stated, end = header.fields.len_file, max(interval.end for interval in self.intervals)
        self.truncation = truncation(size, stated) if min(stated, end) > size else None
        self.end = stated if self.truncation or end == stated < size else size
        """Where the file should end."""
        self.misplaced: dict[Interval, DamageError] = {}
        self.overlaps: dict[tuple[Interval, Interval], DamageError] = {}
        self.len_unused_after = dict.fromkeys(self.intervals, 0)
        self._place_sub_files()

    @property
    def provides(self) -> Provides:
        version, languages = self.header.fields.version, list(self.header.languages)
        return {"label_script": "Unicode", "version": version, "languages": languages}

    def _place_sub_files(self) -> None:
        floor = len(self.header.data)
        for interval in self.intervals:
            if not floor <= interval.start < interval.end <= self.end:
                self.misplaced[interval] = DamageError(
                    f"The sub-file of {interval} runs from byte {interval.start:,} to "
                    f"{interval.end:,}, but must lie within {floor:,} to {self.end:,}.",
                    interval.ofs_entry,
                )
        placed = [interval for interval in self.intervals if interval not in self.misplaced]
        placed.sort(key=lambda interval: interval.start)
        for earlier, later in pairwise(placed):
            if later.start < earlier.end:
                self.overlaps[earlier, later] = DamageError(
                    f"The sub-file of {earlier} ends at byte {earlier.end:,}, but that of {later} "
                    f"starts at {later.start:,}.",
                    later.ofs_entry,
                )
        if not self.misplaced:
            next_starts = [*(interval.start for interval in placed[1:]), self.end]
            for interval, next_start in zip(placed, next_starts, strict=True):
                self.len_unused_after[interval] = max(0, next_start - interval.end)

    def index(self, interval: Interval) -> Index | None:
        """Find an interval's index, unless the header is too damaged."""
        # Reading no byte twice bounds the work.
        runs_into_next = any(earlier is interval for earlier, _ in self.overlaps)
        if runs_into_next or interval in self.misplaced or not interval.has_grid:
            return None
        return Index(interval, self.window, self.kernel)

    def pages(self, interval: Interval, lose: "Lose | None" = None) -> Iterator[Page]:
        """Read an interval's index, and refuse any damage unless `lose` is to hear of it."""
        index = self.index(interval)
        if index and index.misfit:
            raise self.refusal(index.misfit)
        if index is None or index.end > self.window.size:
            raise self.refusal(self._header_damage())
        for page in index.pages():
            if lose:
                for number in page.lost:
                    lose(str(self.refusal(page.damage)), interval.grid.box(number).bounds)
            # Damage seen ahead is described by the next page.
            elif page.damage or (page.is_damaged and not page.is_described):
                raise self.refusal(page.damage)
            yield page

    def tiles(self, interval: Interval, lose: "Lose | None" = None) -> Iterator[StoredTile]:
        """List an interval's tiles that are not empty."""
        for page in self.pages(interval, lose):
            for number, start, end in zip(*page.tiles, strict=True):
                yield StoredTile(interval, number, start, end)

    def read(self, tile: StoredTile) -> bytes:
        if tile.end > self.window.size:
            raise self.refusal(self._header_damage())
        if (size := tile.end - tile.start) > LONGEST_TILE:
            excess = f"has {size:,} bytes, above the limit of {LONGEST_TILE:,}"
            raise TooLargeError(f"{self.path}: tile {tile.name} {excess}")
        return self._tile_window.read(tile.start, size)

    def _header_damage(self) -> DamageError | None:
        zooms = (interval.zoom_damage for interval in self.intervals)
        extents = (self.truncation, *self.misplaced.values(), *self.overlaps.values())
        return next(filter(None, (self.header.box_damage, *zooms, *extents)), None)

    def refusal(self, cause: DamageError | str | None) -> BadMapError:
        cause = cause or "the index is damaged; `mapvet check` says how"
        return BadMapError(f"{self.path}: {cause}")
