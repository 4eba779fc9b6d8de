"""Check one Mapsforge file, from the header to the last tile."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from mapvet.core import limits
from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault, Tally
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.rules import Cause
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.text import counted
from mapvet.core.triage import Triage
from mapvet.core.unreadable import LIMIT_EXCEEDED, reporting_unreadable
from mapvet.mapsforge import check_header, check_tile, rules
from mapvet.mapsforge.check_base_zoom import LARGEST_GRID, SYMPTOMS, check_base_zoom
from mapvet.mapsforge.check_objects import KERNEL_ORDER, READER_MAX_BYTES, STATS, Oddity
from mapvet.mapsforge.check_tile import Scan, Scanner, Survey
from mapvet.mapsforge.read import LONGEST_TILE, MapFile, StoredTile
from mapvet.mapsforge.read_blanks import ZerosError, ends_in_zeros, find_zeros
from mapvet.mapsforge.read_grid import Grid
from mapvet.mapsforge.read_header import Interval, IntervalCountError, TruncatedError, VersionError
from mapvet.mapsforge.read_index import (
    INDEX_SIGNATURE,
    Index,
    Page,
    ShiftedGridError,
    Tiles,
    WorldEdgeError,
)
from mapvet.mapsforge.read_tile import Place

# Starting threads costs as much as scanning this many bytes.
_WORTH_THREADS = 4 * limits.MIB
# Below these, repeated objects may as well be duplicates in the source data.
_FEWEST_DOUBLED = 3
_DOUBLED_ONE_IN = 100
_KEPT_AWASH = 32
_RULE_OF = {
    TruncatedError: rules.MAPSFORGE_TRUNCATED,
    VersionError: rules.MAPSFORGE_VERSION_UNSUPPORTED,
    IntervalCountError: rules.MAPSFORGE_INTERVAL_COUNT_INVALID,
    DamageError: rules.MAPSFORGE_HEADER_MALFORMED,
}


class Coast:
    """What the tiles of one interval hold of sea and land."""

    def __init__(self) -> None:
        self.has_land = False
        self.num_awash = 0
        """The tiles that have streets and sea, and no land polygon."""
        self.awash: list[tuple[int, StoredTile]] = []
        """Those of them with the most streets, each after that count."""

    def add(self, interval: Interval, tiles: Tiles, survey: Survey) -> None:
        self.has_land |= survey.has_land
        self.num_awash += len(survey.awash)
        self.awash += [(n, StoredTile.of(interval, tiles, at)) for at, n in survey.awash.items()]
        self.awash = sorted(self.awash, key=lambda each: -each[0])[:_KEPT_AWASH]


class Checked(NamedTuple):
    ledger: Ledger
    file: MapFile | None
    """None if the header cannot be read."""
    coasts: dict[Interval, Coast]


def check(source: Source, run: Run) -> Checked:
    ledger, size = Ledger(source.path, source.window.size), source.window.size
    file = file_check = None
    with reporting_unreadable(ledger.log):
        try:
            file = MapFile(source, run)
        except DamageError as damage:
            _fault_of(damage).report(ledger.log)
            ledger.bytes.claim(0, size)
        else:
            ledger.provides = file.provides
            file_check = _FileCheck(file, ledger, run)
            file_check.check()
    run.progress.advance(size - (file_check.advanced if file_check else 0))
    return Checked(ledger, file, file_check.coasts if file_check else {})


def _fault_of(damage: DamageError) -> Fault:
    if not isinstance(damage, ZerosError):
        return Fault.of(_RULE_OF[type(damage)], damage)
    rule = rules.MAPSFORGE_TAIL_ZEROED if damage.is_tail else rules.MAPSFORGE_DATA_ZEROED
    return Fault.of(rule, damage)


class _FileCheck:
    def __init__(self, file: MapFile, ledger: Ledger, run: Run) -> None:
        self._file, self._window, self._run = file, file.window, run
        self._ledger, self._log = ledger, ledger.log
        self._triage = Triage()
        self._oddities: Tally[Oddity, tuple[StoredTile, int]] = Tally()
        self.coasts = {interval: Coast() for interval in file.intervals}
        self._doubted = check_header.doubted_intervals(file)
        self._last_zeros: ZerosError | None = None
        self._ofs_zero_tail = file.window.size
        self._has_misfit = False
        self._lost_ends = {file.window.size: file.end}
        self.advanced = 0

    def check(self) -> None:
        file, ledger, log = self._file, self._ledger, self._log
        len_header = len(file.header.data)
        self._report(check_header.check_header_size(file.header))
        faults = list(check_header.check_header(file))
        has_error = any(fault.rule.severity == "error" for fault in faults)
        if not (has_error and self._zeros_explain(0, len_header)):
            self._report(faults)
        ledger.bytes.decoded(0, len_header)
        ledger.stats.update(dict.fromkeys(("tiles", "water_tiles"), 0))
        if not self._run.quick:
            ledger.stats.update(dict.fromkeys(STATS, 0))
        for interval in sorted(file.intervals, key=lambda interval: interval.start):
            index = file.index(interval)
            decoded = self._check_sub_file(index) if index else 0
            length = min(interval.end, self._window.size) - interval.start
            if interval.start >= len_header:
                ledger.bytes.claim(interval.start, length, decoded=decoded)
        self._triage.conclude(log)
        self._report(self._describe_oddities())
        if log.has_error:
            from mapvet.mapsforge.check_places import place_losses

            place_losses(file, log, self._lost_ends)
        else:
            self._report(check_header.check_unused_bytes(file))
            is_whole = not self._run.quick and LIMIT_EXCEEDED.code not in log.counts
            if is_whole and not ledger.stats["pois"] + ledger.stats["ways"]:
                log.add(rules.MAPSFORGE_MAP_EMPTY, "No tile holds a POI or a way.")

    def _report(self, faults: Iterable[Fault]) -> None:
        for fault in faults:
            fault.report(self._log)

    def _describe_oddities(self) -> Iterator[Fault]:
        objects = self._ledger.stats["pois"] + self._ledger.stats["ways"]
        fewest = {Oddity.DOUBLED: max(_FEWEST_DOUBLED, objects // _DOUBLED_ONE_IN)}
        for oddity in KERNEL_ORDER:
            if (count := self._oddities.counts.get(oddity, 0)) >= fewest.get(oddity, 1):
                tile, offset = self._oddities.firsts[oddity]
                data = self._file.read(tile)
                fault = check_tile.describe_oddity(tile, data, oddity, offset, count)
                yield self._placed(fault, tile.interval, tile.number)

    def _placed(self, fault: Fault, interval: Interval, number: int) -> Fault:
        """Older goldens hold the centre of the tile, not the object's own position."""
        centre = interval.grid.centre(number)
        return fault._replace(position=centre) if self._run.predates(2) else fault

    def _zeros_explain(self, start: int, end: int) -> bool:
        """Look for zeros between two offsets, and report each run once. Ask in file order."""
        last = self._last_zeros
        if last and start < last.end and last.start < end:
            return True
        if zeros := find_zeros(self._window, start, end):
            self._last_zeros, self._lost_ends[zeros.start] = zeros, zeros.end
            if zeros.is_tail:
                self._ofs_zero_tail = zeros.start
            _fault_of(zeros).report(self._log)
        return zeros is not None

    def _is_explained(self, interval: Interval, start: int, end: int) -> bool:
        """Tell whether damage between two offsets has a cause that is reported by itself."""
        return interval in self._doubted or self._zeros_explain(start, end)

    def _check_sub_file(self, index: Index) -> int:
        """Check an index and its tiles. Return the bytes decoded."""
        interval = index.interval
        if interval.start >= self._ofs_zero_tail or not self._index_fits(index):
            return 0
        decoded = index.start - interval.start
        scanner = Scanner(interval, self._file.kernel)
        is_long_work = not self._run.quick and interval.end - index.end > _WORTH_THREADS
        work = partial(self._scan, scanner), self._units(index)
        oddities: Tally[Oddity, tuple[StoredTile, int]] = Tally()
        scanned = []
        for unit, scan in self._run.map(*work) if is_long_work else map(*work):
            if isinstance(unit, Page):
                decoded += self._take_page(interval, unit)
                continue
            decoded += self._take_tiles(index, scanner, unit, scan)
            if scan and not self._run.quick:
                self.coasts[interval].add(interval, unit, scan.survey)
                for oddity, (offset, number), count in scan.oddities:
                    tile = StoredTile.of(interval, unit, bisect_left(unit.numbers, number))
                    oddities.add(oddity, (tile, unit.starts[0] + offset), count)
                if interval.grid.count <= LARGEST_GRID:
                    scanned.append((unit, scan))
        if fault := check_base_zoom(self._file, interval, scanned):
            fault.report(self._log)
        for oddity, example, count in oddities:
            if not (fault and oddity in SYMPTOMS):
                self._oddities.add(oddity, example, count)
        return decoded

    def _index_fits(self, index: Index) -> bool:
        interval, misfit = index.interval, index.misfit
        if misfit:
            is_shifted = isinstance(misfit, ShiftedGridError)
            rule = (
                rules.MAPSFORGE_INDEX_GRID_SHIFTED
                if is_shifted
                else rules.MAPSFORGE_INDEX_SIZE_WRONG
            )
            if isinstance(misfit, WorldEdgeError):
                rule = rule.blaming(Cause.GENERATOR)
            fault: Fault | None = Fault.of(rule, misfit)
        else:
            fault = _check_signature(
                interval, self._window.read(interval.start, index.start - interval.start)
            )
        if fault and self._zeros_explain(interval.start, index.start + 1):
            return False
        # A wrong box spoils every index.
        if fault and interval not in self._doubted and not (misfit and self._has_misfit):
            fault.report(self._log)
            self._has_misfit |= misfit is not None
        return not misfit and index.end <= self._window.size

    def _units(self, index: Index) -> Iterator[Page | Tiles]:
        for page in index.pages():
            yield page
            present = bisect_right(page.tiles.ends, self._window.size)
            yield from page.tiles.part(0, present).batches()

    def _scan(self, scanner: Scanner, unit: Page | Tiles) -> tuple[Page | Tiles, Scan | None]:
        if isinstance(unit, Page):
            return unit, None
        start, end = unit.starts[0], unit.ends[-1]
        # Even a quick check looks at the last tiles of what seems an unfinished download.
        wanted = not self._run.quick or (end == self._window.size and ends_in_zeros(self._window))
        if not wanted or end - start > LONGEST_TILE:
            return unit, None
        if self._run.memory is None:
            return unit, scanner.scan(unit, self._window.read(start, end - start))

        from mapvet.mapsforge.scan_cache import cached_scan

        return unit, cached_scan(scanner, unit, self._window, self._run.memory)

    def _take_page(self, interval: Interval, page: Page) -> int:
        self._ledger.stats.update(tiles=len(page.tiles.numbers), water_tiles=page.water.count(1))
        if not page.is_damaged:
            return page.end - page.start
        if not self._is_explained(interval, page.start, page.end):
            if self._file.len_unused_after[interval]:
                self._report_short_sub_file(interval)
            elif page.damage:
                Fault.of(rules.MAPSFORGE_INDEX_OFFSET_INVALID, page.damage).report(self._log)
            elif not page.is_described:
                self._triage.passed_over += 1
        return 0

    def _take_tiles(self, index: Index, scanner: Scanner, tiles: Tiles, scan: Scan | None) -> int:
        if tiles.ends[-1] > self.advanced:
            self._run.progress.advance(tiles.ends[-1] - self.advanced)
            self.advanced = tiles.ends[-1]
        if tiles.ends[0] - tiles.starts[0] > READER_MAX_BYTES and not (scan and scan.damaged):
            self._report_large_tile(index.interval.grid, tiles)
        if scan is None:
            return 0
        decoded = sum(tiles.ends) - sum(tiles.starts)
        decoded -= sum(tiles.ends[position] - tiles.starts[position] for position in scan.damaged)
        self._report_damage(index, scanner, tiles, scan.damaged)
        if self._run.quick:
            return 0
        self._ledger.stats.update(dict(zip(STATS, scan.totals, strict=True)))
        return decoded

    def _report_damage(
        self, index: Index, scanner: Scanner, tiles: Tiles, damaged: dict[int, Place]
    ) -> None:
        interval, explained = index.interval, -1
        for position, place in damaged.items():
            number, start, end = (column[position] for column in tiles)
            if position == explained or self._is_explained(interval, start, end) or self._run.quick:
                continue
            if end == interval.end and self._file.len_unused_after[interval]:
                self._report_short_sub_file(interval)
                continue
            if start == index.end:
                data = self._window.read(start, end - start)
                if rows := scanner.true_num_levels(tiles.part(0, 1), data):
                    self._report_zoom_table(interval, rows)
                    continue
            resume = check_tile.resume_point(interval, place)
            describe = partial(self._describe, interval, number, start, end, resume)
            is_pair = position + 1 in damaged and tiles.starts[position + 1] == end
            if is_pair and not self._triage.spent:
                pair = tiles.part(position, position + 2)
                border = scanner.true_border(pair, self._window.read(start, pair.ends[1] - start))
                if border is not None:
                    damage = index.entry_damage(pair.numbers[1], end, true_target=border)
                    describe = partial(
                        Fault.of(rules.MAPSFORGE_INDEX_OFFSET_INVALID, damage).report
                    )
                    explained = position + 1
            self._triage.examine(self._log, place.offset - resume.offset, describe, suspect=True)

    def _describe(
        self, interval: Interval, number: int, start: int, end: int, resume: Place, log: Log
    ) -> None:
        data = self._window.read(start, end - start)
        fault = check_tile.describe_damage(interval, number, data, resume)
        # Once a grid is shifted, all of its tiles are.
        is_shifted = fault.rule is rules.MAPSFORGE_SIGNATURE_WRONG_TILE
        if not (is_shifted and fault.rule.code in self._log.counts):
            self._placed(fault, interval, number).report(log, start)

    def _report_large_tile(self, grid: Grid, tiles: Tiles) -> None:
        number, start, size = tiles.numbers[0], tiles.starts[0], tiles.ends[0] - tiles.starts[0]
        fault = partial(Fault, offset=start, actual=size, position=grid.centre(number))
        stated = f"Tile {grid.name(number)} has {size:,} bytes"
        message = f"{stated}; readers take {READER_MAX_BYTES:,} by default."
        fault(rules.MAPSFORGE_TILE_TOO_LARGE, message).report(self._log)
        if size > LONGEST_TILE:
            message = f"{stated}, and mapvet reads none above {LONGEST_TILE:,}."
            fault(LIMIT_EXCEEDED, message).report(self._log)

    def _report_short_sub_file(self, interval: Interval) -> None:
        """Report one that is damaged where it ends, and is followed by bytes that nothing uses."""
        size, rule = interval.end - interval.start, rules.MAPSFORGE_SUB_FILE_SIZE_WRONG
        room = size + self._file.len_unused_after[interval]
        text = f"The sub-file of {interval} gives its size as {size:,} bytes, but takes {room:,}."
        Fault(rule, text, interval.ofs_entry, room, size).report(self._log)
        self._doubted.add(interval)

    def _report_zoom_table(self, interval: Interval, rows: int) -> None:
        levels, rule = interval.num_levels, rules.MAPSFORGE_ZOOM_TABLE_SIZE_WRONG
        message = (
            f"The interval of {interval} has {counted(levels, 'level')}, but the zoom table of its "
            f"first tile has {counted(rows, 'row')}."
        )
        Fault(rule, message, interval.ofs_entry, levels, rows).report(self._log)
        self._doubted.add(interval)


def _check_signature(interval: Interval, found: bytes) -> Fault | None:
    if INDEX_SIGNATURE.startswith(found):
        return None
    text, expected = found.decode("latin-1"), INDEX_SIGNATURE.decode()
    message = f"The index of {interval} starts with {text!r}, not {expected!r}."
    return Fault(rules.MAPSFORGE_SIGNATURE_INVALID, message, interval.start)
