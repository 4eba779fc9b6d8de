"""Whether the pointers in a table lead to something."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from mapvet.core.bitset import holds
from mapvet.core.run import Run
from mapvet.core.windows import Window
from mapvet.garmin.mdr import rules
from mapvet.garmin.mdr.faults import Complaint, Faults
from mapvet.garmin.mdr.tables import Column, Role, Table
from mapvet.garmin.mdr.targets import KERNEL, Targets, TileTargets

_RECORDS_PER_FEED = 1 << 16
_PLACES = (Role.COUNTRY, Role.REGION, Role.CITY, Role.POSTCODE)
_RULES = dict.fromkeys(_PLACES, rules.MDR_PLACE_MISSING) | {
    Role.TILE: rules.MDR_TILE_NUMBER_INVALID,
    Role.RECORD: rules.MDR_RECORD_POINTER_INVALID,
    Role.STRING: rules.MDR_STRING_POINTER_INVALID,
    Role.LABEL: rules.MDR_LABEL_POINTER_INVALID,
    Role.SUBDIVISION: rules.MDR_POINT_MISSING,
    Role.POINT: rules.MDR_POINT_MISSING,
}


class Outcome(NamedTuple):
    is_clean: bool
    total: int
    """The sum of the values in the first column."""
    record_sums: list[int]
    """If the table names tiles: for each, the sum of the numbers of its records."""


class _Judge:
    """Reads the records of one table in order. A complaint is the end of a sentence."""

    def __init__(self, columns: list[Column], targets: Targets) -> None:
        self._columns = columns
        self._targets = targets
        self._previous = [0] * len(columns)

    def judge(self, record: Any) -> Iterator[tuple[int, str | None]]:
        """Each column's value, and what is wrong with it."""
        tile, subdivision = None, 0
        for index, column in enumerate(self._columns):
            value, complaint = column.of(record), None
            if column.role == Role.TILE:
                complaint = self._tile_number(value)
                if 1 <= value <= len(self._targets.tiles):
                    tile = self._targets.tiles[value - 1]
            elif column.role == Role.RECORD:
                complaint = _record_number(column, value, self._previous[index])
                self._previous[index] = value
            elif column.role == Role.STRING:
                if self._targets.strings is not None and not holds(self._targets.strings, value):
                    complaint = f"points to byte {value:,} of MDR15, where no name starts"
            elif tile:
                complaint = _in_tile(tile, column, value, subdivision)
                if column.role == Role.SUBDIVISION and tile.points and not complaint:
                    subdivision = value
            yield value, complaint

    def _tile_number(self, value: int) -> str | None:
        count = self._targets.num_tiles
        if value == 0:
            return "names tile 0, but tiles count from 1"
        if count is not None and value > count:
            return f"names tile {value:,}, but MDR1 lists {count:,}"
        return None


def _record_number(column: Column, value: int, previous: int) -> str | None:
    start = f"points to {value:,} in {column.target}"
    if value < column.low:
        return f"{start}, where records count from 1"
    if value > column.high:
        return f"{start}, where the highest possible is {column.high:,}"
    if column.ascends and 0 < value < previous <= column.high:
        return f"{start}, although the record before points further, to {previous:,}"
    return None


def _in_tile(tile: TileTargets, column: Column, value: int, subdivision: int) -> str | None:
    if column.role == Role.LABEL:
        beyond = tile.label_limit is not None and value >= tile.label_limit
        if not holds(tile.labels, value) if tile.labels else beyond:
            where = "past the end of the labels" if beyond else "at which no label starts"
            return f"has the label pointer {value:,}, {where} in tile {tile.map_id}"
    elif column.role in _PLACES:
        count = tile.places[column.role - Role.COUNTRY]
        if value < column.low or (count is not None and value > count):
            has = f"which has {count:,}" if value else "but they count from 1"
            return f"names {column.role.name.lower()} {value:,} of tile {tile.map_id}, {has}"
    elif column.role == Role.SUBDIVISION and tile.points:
        if not 1 <= value < len(tile.points):
            count = len(tile.points) - 1
            return f"names subdivision {value:,} of tile {tile.map_id}, which has 1 to {count:,}"
    elif column.role == Role.POINT and subdivision:
        count = tile.points[subdivision]
        if not 1 <= value <= count and not holds(tile.unread_subdivisions, subdivision):
            return (
                f"names point {value} in subdivision {subdivision:,} of tile {tile.map_id}, "
                f"which has {count}"
            )
    return None


class PointerCheck:
    """Both engines count the faults of each column. The first is then read again, and worded."""

    def __init__(self, window: Window, run: Run, targets: Targets, faults: Faults) -> None:
        self._window, self._targets, self._faults = window, targets, faults
        kernel = run.kernel(KERNEL)
        self._scanner = kernel.Scanner(targets) if kernel else None

    def check(self, table: Table) -> Outcome:
        columns = [column for column in table.columns if column.role in _RULES]
        if not columns:
            return Outcome(True, 0, [])
        tallies, sums = (self._scan if self._scanner else self._parse)(table, columns)
        wrong = sorted((first, at, count) for at, (count, first, _) in enumerate(tallies) if count)
        for first, at, count in wrong:
            describe = partial(self._describe, table, columns, at, first)
            self._faults.add(_RULES[columns[at].role], table.label, count, describe)
        return Outcome(not wrong, tallies[0][2], sums)

    def _scan(self, table: Table, columns: list[Column]) -> tuple[list[list[int]], list[int]]:
        scanner: Any = self._scanner
        scanner.start(columns, table.len_record)
        for start in range(0, table.num_records, _RECORDS_PER_FEED):
            scanner.feed(table.read(self._window, start, start + _RECORDS_PER_FEED))
        return scanner.tallies(), scanner.take_record_sums() if columns[0].role == Role.TILE else []

    def _parse(self, table: Table, columns: list[Column]) -> tuple[list[list[int]], list[int]]:
        judge = _Judge(columns, self._targets)
        tallies = [[0, 0, 0] for _ in columns]
        sums = [0] * len(self._targets.tiles) if columns[0].role == Role.TILE else []
        for index, record in enumerate(table.records(self._window)):
            verdicts = list(judge.judge(record))
            for tally, (value, complaint) in zip(tallies, verdicts, strict=True):
                if complaint:
                    tally[:2] = tally[0] + 1, tally[1] if tally[0] else index
                tally[2] += value
            if 1 <= verdicts[0][0] <= len(sums):
                sums[verdicts[0][0] - 1] += index + 1
        return tallies, sums

    def _describe(self, table: Table, columns: list[Column], at: int, index: int) -> Complaint:
        judge = _Judge(columns, self._targets)
        records = table.records(self._window, max(0, index - 1), index + 1)
        value, complaint = [list(judge.judge(record)) for record in records][-1][at]
        message = f"Record {index + 1:,} of {table.label} {complaint}."
        return Complaint(message, table.position(index) + columns[at].offset, actual=value)
