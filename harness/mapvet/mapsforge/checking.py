"""The check of one Mapsforge file, from the header to the last tile."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import partial

from mapvet.core import limits
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.rules import info, warning
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.triage import Triage
from mapvet.core.unreadable import LIMIT_EXCEEDED, reporting_unreadable
from mapvet.mapsforge.describing import describe_damage, resume_point
from mapvet.mapsforge.header import read_header
from mapvet.mapsforge.header_rules import check_fields
from mapvet.mapsforge.index import Index, Page, Tiles
from mapvet.mapsforge.intervals import (
    Interval,
    read_intervals,
    report_short_sub_file,
    report_unused_bytes,
    report_zoom_table,
)
from mapvet.mapsforge.oddities import WORDING, Oddity
from mapvet.mapsforge.scanning import (
    KERNEL,
    LONGEST_TILE,
    READER_MAX_BYTES,
    STATS,
    Scan,
    Scanner,
    Tally,
    add_tally,
)
from mapvet.mapsforge.signatures import MAPSFORGE_SIGNATURE_WRONG_TILE
from mapvet.mapsforge.tile_rules import Place
from mapvet.mapsforge.zeros import ZeroRuns

MAPSFORGE_TILE_TOO_LARGE = warning(
    "MAPSFORGE_TILE_TOO_LARGE",
    "A tile is larger than readers accept by default",
    why="The Mapsforge reader logs 'current block size too large' and leaves a tile of more than "
    "10,000,000 bytes blank, unless the app has raised that limit.",
    fix="Rebuild the map with a higher base zoom for that interval, or with less detail.",
)
MAPSFORGE_MAP_EMPTY = info(
    "MAPSFORGE_MAP_EMPTY",
    "The map holds no POI and no way",
    why="It is well formed, and draws nothing. The source data missed the bounding box, or the tag "
    "mapping kept none of it.",
    fix="If it should show something, check the source data and rebuild it.",
)

# Starting threads costs as much as scanning this many bytes.
_WORTH_THREADS = 4 * limits.MIB


class FileCheck:
    def __init__(self, source: Source, run: Run) -> None:
        self._window = source.window
        self._run = run
        self._kernel = run.kernel(KERNEL)
        self._ledger = Ledger(source.path, source.window.size)
        self._log = self._ledger.log
        self._zeros = ZeroRuns(self._window, self._log)
        self._triage = Triage()
        self._tallies: dict[int, Tally] = {}
        self._first_seen_in: dict[int, Interval] = {}
        self._advanced = 0
        self._has_misfit = False

    def ledger_of_file(self) -> Ledger:
        with reporting_unreadable(self._log):
            self._check()
        self._advance(self._window.size)
        return self._ledger

    def _advance(self, position: int) -> None:
        if position > self._advanced:
            self._run.progress.advance(position - self._advanced)
            self._advanced = position

    def _check(self) -> None:
        ledger, log, size = self._ledger, self._log, self._window.size
        header = read_header(self._window, log, self._zeros)
        if header is None:
            ledger.bytes.claim(0, size)
            return
        scratch = log.scratch()
        check_fields(header, scratch)
        intervals = read_intervals(header, size, scratch)
        if not (scratch.has_error and self._zeros.explain(0, len(header.data))):
            log.absorb(scratch)
        ledger.bytes.decoded(0, len(header.data))
        ledger.stats.update(dict.fromkeys(("tiles", "water_tiles"), 0))
        if not self._run.quick:
            ledger.stats.update(dict.fromkeys(STATS, 0))
        for interval in sorted(intervals, key=lambda interval: interval.start):
            decoded = self._check_sub_file(interval) if interval.is_readable else 0
            length = min(interval.end, size) - interval.start
            if interval.start >= len(header.data):
                ledger.bytes.claim(interval.start, length, decoded=decoded)
        self._triage.conclude(log)
        self._word_tallies()
        if not log.has_error:
            report_unused_bytes(intervals, log)
            is_whole = not self._run.quick and LIMIT_EXCEEDED.code not in log.counts
            if is_whole and not ledger.stats["pois"] + ledger.stats["ways"]:
                log.add(MAPSFORGE_MAP_EMPTY, "No tile holds a POI or a way.")

    def _check_sub_file(self, interval: Interval) -> int:
        """Returns the bytes decoded."""
        index = Index(interval, self._window, self._kernel)
        if interval.start >= self._zeros.ofs_tail or not self._index_fits(index):
            return 0
        decoded = index.start - interval.start
        scanner = Scanner(interval, self._kernel)
        is_long_work = not self._run.quick and interval.end - index.end > _WORTH_THREADS
        work = partial(self._scan, scanner), self._units(index)
        for unit, scan in self._run.map(*work) if is_long_work else map(*work):
            if isinstance(unit, Page):
                decoded += self._take_page(unit)
            else:
                decoded += self._take_tiles(index, scanner, unit, scan)
        return decoded

    def _index_fits(self, index: Index) -> bool:
        scratch = self._log.scratch()
        misfit = index.misfit(scratch)
        if not misfit:
            index.check_signature(scratch)
        if scratch.has_error and self._zeros.explain(index.interval.start, index.start + 1):
            return False
        # A wrong box spoils every index.
        if not index.interval.is_doubted and not (misfit and self._has_misfit):
            self._log.absorb(scratch)
            self._has_misfit |= misfit
        return not misfit and index.end <= self._window.size

    def _units(self, index: Index) -> Iterator[Page | Tiles]:
        for page in index.pages(self._log):
            yield page
            present = bisect_right(page.tiles.ends, self._window.size)
            yield from page.tiles.part(0, present).batches()

    def _scan(self, scanner: Scanner, unit: Page | Tiles) -> tuple[Page | Tiles, Scan | None]:
        if isinstance(unit, Page):
            return unit, None
        start, end = unit.starts[0], unit.ends[-1]
        # Even a quick check looks at the last tiles of what seems an unfinished download.
        wanted = not self._run.quick or (
            end == self._window.size and self._zeros.file_ends_in_zeros()
        )
        if not wanted or end - start > LONGEST_TILE:
            return unit, None
        if self._run.memory is None:
            return unit, scanner.scan(unit, self._window.read(start, end - start))

        from mapvet.mapsforge.recall import scan_or_recall

        return unit, scan_or_recall(scanner, unit, self._window, self._run.memory)

    def _take_page(self, page: Page) -> int:
        self._ledger.stats.update(tiles=len(page.tiles.numbers), water_tiles=page.water.count(1))
        if not page.is_damaged:
            return page.end - page.start
        interval = page.tiles.interval
        if not self._is_explained(interval, page.start, page.end):
            if interval.len_unused_after:
                report_short_sub_file(interval, self._log)
            elif page.log:
                self._log.absorb(page.log)
            else:
                self._triage.passed_over += 1
        return 0

    def _is_explained(self, interval: Interval, start: int, end: int) -> bool:
        """Whether damage between two offsets has a cause that is reported by itself."""
        return interval.is_doubted or self._zeros.explain(start, end)

    def _take_tiles(self, index: Index, scanner: Scanner, tiles: Tiles, scan: Scan | None) -> int:
        self._advance(tiles.ends[-1])
        if tiles.ends[0] - tiles.starts[0] > READER_MAX_BYTES and not (scan and scan.damaged):
            self._report_large_tile(tiles)
        if scan is None:
            return 0
        decoded = sum(tiles.ends) - sum(tiles.starts)
        damaged = dict(scan.damaged)
        decoded -= sum(tiles.ends[position] - tiles.starts[position] for position in damaged)
        self._report_damage(index, scanner, tiles, damaged)
        if self._run.quick:
            return 0
        self._ledger.stats.update(dict(zip(STATS, scan.totals, strict=True)))
        for oddity, tally in scan.tallies.items():
            add_tally(self._tallies, oddity, tally)
            self._first_seen_in.setdefault(oddity, tiles.interval)
        return decoded

    def _report_damage(
        self, index: Index, scanner: Scanner, tiles: Tiles, damaged: dict[int, Place]
    ) -> None:
        interval, explained = tiles.interval, -1
        for position, place in damaged.items():
            number, start, end = (column[position] for column in tiles[1:])
            if position == explained or self._is_explained(interval, start, end) or self._run.quick:
                continue
            if end == interval.end and interval.len_unused_after:
                report_short_sub_file(interval, self._log)
                continue
            if start == index.end:
                data = self._window.read(start, end - start)
                if rows := scanner.true_num_levels(tiles.part(0, 1), data):
                    report_zoom_table(interval, rows, self._log)
                    continue
            resume = resume_point(interval, place)
            describe = partial(self._describe, interval, number, start, end, resume)
            is_pair = position + 1 in damaged and tiles.starts[position + 1] == end
            if is_pair and not self._triage.spent:
                pair = tiles.part(position, position + 2)
                border = scanner.true_border(pair, self._window.read(start, pair.ends[1] - start))
                if border is not None:
                    describe = partial(index.report_border, pair.numbers[1], end, border)
                    explained = position + 1
            self._triage.examine(self._log, place.offset - resume.offset, describe, suspect=True)

    def _report_large_tile(self, tiles: Tiles) -> None:
        grid, number, start = tiles.interval.grid, tiles.numbers[0], tiles.starts[0]
        size = tiles.ends[0] - start
        lat, lon = grid.centre(number)
        add = partial(self._log.add, offset=start, lat=lat, lon=lon, actual=size)
        stated = f"Tile {grid.name(number)} has {size:,} bytes"
        add(MAPSFORGE_TILE_TOO_LARGE, f"{stated}; readers take {READER_MAX_BYTES:,} by default.")
        if size > LONGEST_TILE:
            add(LIMIT_EXCEEDED, f"{stated}, and mapvet reads none above {LONGEST_TILE:,}.")

    def _describe(
        self, interval: Interval, number: int, start: int, end: int, resume: Place, log: Log
    ) -> None:
        scratch = log.scratch()
        data = self._window.read(start, end - start)
        describe_damage(interval, number, start, data, resume, scratch)
        # Once a grid is shifted, all of its tiles are.
        if MAPSFORGE_SIGNATURE_WRONG_TILE.code not in scratch.counts.keys() & self._log.counts:
            log.absorb(scratch)

    def _word_tallies(self) -> None:
        for oddity, (count, offset, tile) in sorted(self._tallies.items()):
            rule, what = WORDING[Oddity(oddity)]
            grid = self._first_seen_in[oddity].grid
            lat, lon = grid.centre(tile)
            message = f"{what}: {count:,}, the first in tile {grid.name(tile)}."
            self._log.add(rule, message, offset=offset, lat=lat, lon=lon, actual=count)
