"""Check that the pointers in a table lead to something."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple, Protocol

from kaitaistruct import KaitaiStruct

from mapvet.core.bitset import holds, pack
from mapvet.core.faults import Fault, Tally
from mapvet.core.limits import MIB
from mapvet.core.rules import Rule
from mapvet.core.run import Run
from mapvet.core.windows import Window
from mapvet.garmin.base.links import LabelTargets, ObjectCounts
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.mdr import rules
from mapvet.garmin.mdr.read import WORD_TEXTS, Mdr
from mapvet.garmin.mdr.read_rows import KERNEL
from mapvet.garmin.mdr.read_tables import ANY, Column, Role, Table
from mapvet_formats.layouts import garmin_mdr as layout

Faults = Tally[tuple[Rule, str], Callable[[], Fault]]
"""By rule and the label of a table. Only the first of each rule is ever worded."""

_HIGHEST_POINT_NUMBER = (1 << 8 * layout.POI_POINT_NUMBER_SIZE) - 1
_HIGHEST_TEXT_OFFSET = (1 << 8 * layout.WORD_OFS_TEXT_SIZE) - 1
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


class IndexedTile(NamedTuple):
    """What the check of an index needs of a tile that has been checked."""

    lbl: Lbl | None
    labels: LabelTargets
    objects: ObjectCounts | None
    is_garmins_own: bool = False


class TileTargets(NamedTuple):
    """What is None or empty is not known, and pointers into it are let pass."""

    map_id: int
    labels: bytes | None = None
    label_limit: int | None = None
    places: tuple[int | None, ...] = (None,) * 4
    """The numbers of countries, regions, cities and postcodes."""
    points: bytes = b""
    """By subdivision number, the highest point number."""
    unread_subdivisions: bytes = b""

    @classmethod
    def of(cls, map_id: int, checked: IndexedTile | None) -> "TileTargets":
        if checked is None:
            return cls(map_id)
        lbl, rgn = checked.labels, checked.objects
        places = (lbl.num_countries, lbl.num_regions, lbl.num_cities, lbl.num_postcodes)
        if rgn is None:
            return cls(map_id, lbl.labels, lbl.label_limit, places)
        points = bytes([min(count, _HIGHEST_POINT_NUMBER) for count in rgn.points])
        return cls(map_id, lbl.labels, lbl.label_limit, places, points, rgn.unknown)


class Targets(NamedTuple):
    """What the entries of an index may point to."""

    num_tiles: int | None
    tiles: list[TileTargets]
    """In the order of MDR1; empty if that cannot be read."""
    strings: bytes | None
    """The offsets at which a name starts in MDR15, as a bit set; None if they are not known."""


def _string_starts(strings: Window, run: Run) -> bytes:
    """Find where names start: at 0, and after each NUL but the last."""
    kernel = run.kernel(KERNEL)
    pieces = []
    for start in range(0, strings.size, MIB):
        length = min(MIB, strings.size - start)
        before = strings.read(start - 1, length) if start else b"\0" + strings.read(0, length - 1)
        if kernel:
            pieces.append(kernel.nul_positions(before))
        else:
            pieces.append(pack((at for at, byte in enumerate(before) if not byte), length))
    return b"".join(pieces)


class Outcome(NamedTuple):
    is_clean: bool
    total: int
    """The sum of the values in the first column."""
    record_sums: list[int]
    """If the table names tiles: for each, the sum of the numbers of its records."""


class _Scanner(Protocol):
    """The kernel's Scanner."""

    def start(self, columns: list[Column], highs: list[int], len_record: int) -> None: ...
    def feed(self, data: bytes) -> None: ...
    def tallies(self) -> list[list[int]]: ...
    def take_record_sums(self) -> list[int]: ...


class _Judge:
    """Reads the records of one table in order. A complaint is the end of a sentence."""

    def __init__(self, columns: list[Column], highs: list[int], targets: Targets) -> None:
        self._columns, self._highs, self._targets = columns, highs, targets
        self._previous = [0] * len(columns)

    def judge(self, record: KaitaiStruct) -> Iterator[tuple[int, str | None]]:
        """Give each column's value, and what is wrong with it."""
        tile, subdivision = None, 0
        for index, column in enumerate(self._columns):
            value, complaint = column.of(record), None
            if column.role == Role.TILE:
                complaint = self._tile_number(value)
                if 1 <= value <= len(self._targets.tiles):
                    tile = self._targets.tiles[value - 1]
            elif column.role == Role.RECORD:
                complaint = _record_number(column, self._highs[index], value, self._previous[index])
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


def _record_number(column: Column, high: int, value: int, previous: int) -> str | None:
    start = f"points to {value:,} in MDR{column.target}"
    if value < column.low:
        return f"{start}, where records count from 1"
    if value > high:
        return f"{start}, where the highest possible is {high:,}"
    if column.ascends and 0 < value < previous <= high:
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

    def __init__(
        self, mdr: Mdr, tiles: Mapping[int, IndexedTile], faults: Faults, coded: bytes | None
    ) -> None:
        """`coded` marks where the names of a compressed MDR15 start."""
        self._mdr, self._faults = mdr, faults
        self._rules = _RULES | {Role.STRING: rules.MDR_STRINGS_UNDECODED} if coded else _RULES
        known = {map_id: TileTargets.of(map_id, tiles.get(map_id)) for map_id in set(mdr.map_ids)}
        self._targets = Targets(
            mdr.count_of(1),
            [known[map_id] for map_id in mdr.map_ids],
            _string_starts(mdr.strings, mdr.run) if mdr.strings else coded,
        )
        kernel = mdr.run.kernel(KERNEL)
        self._scanner: _Scanner | None = kernel.Scanner(self._targets) if kernel else None

    def check(self, table: Table) -> Outcome:
        columns = [self._adjusted(c) for c in table.form.columns if c.role in _RULES]
        if not columns:
            return Outcome(True, 0, [])
        tallies, sums = (self._scan if self._scanner else self._parse)(table, columns)
        wrong = sorted((first, at, count) for at, (count, first, _) in enumerate(tallies) if count)
        for first, at, count in wrong:
            describe = partial(self._describe, table, columns, at, first)
            self._faults.add((self._rules[columns[at].role], table.label), describe, count)
        return Outcome(not wrong, tallies[0][2], sums)

    def _adjusted(self, column: Column) -> Column:
        """How the offsets of words go on past what their field holds is not known."""
        is_word = column.target in WORD_TEXTS.values()
        if is_word and self._highest(column) > _HIGHEST_TEXT_OFFSET:
            return column._replace(ascends=False)
        return column

    def _highest(self, column: Column) -> int:
        if column.target in WORD_TEXTS.values():
            return self._mdr.section(column.target).length
        count = self._mdr.count_of(column.target) if column.role == Role.RECORD else None
        return ANY if count is None else min(ANY, count + column.past_end)

    def _judge(self, columns: list[Column]) -> _Judge:
        return _Judge(columns, list(map(self._highest, columns)), self._targets)

    def _scan(self, table: Table, columns: list[Column]) -> tuple[list[list[int]], list[int]]:
        scanner = self._scanner
        assert scanner
        scanner.start(columns, list(map(self._highest, columns)), table.form.len_record)
        for start in range(0, table.num_records, _RECORDS_PER_FEED):
            scanner.feed(table.read(self._mdr.window, start, start + _RECORDS_PER_FEED))
        return scanner.tallies(), scanner.take_record_sums() if columns[0].role == Role.TILE else []

    def _parse(self, table: Table, columns: list[Column]) -> tuple[list[list[int]], list[int]]:
        judge = self._judge(columns)
        tallies = [[0, 0, 0] for _ in columns]
        sums = [0] * len(self._targets.tiles) if columns[0].role == Role.TILE else []
        for index, record in enumerate(table.records(self._mdr.window)):
            verdicts = list(judge.judge(record))
            for tally, (value, complaint) in zip(tallies, verdicts, strict=True):
                if complaint:
                    tally[:2] = tally[0] + 1, tally[1] if tally[0] else index
                tally[2] += value
            if 1 <= verdicts[0][0] <= len(sums):
                sums[verdicts[0][0] - 1] += index + 1
        return tallies, sums

    def _describe(self, table: Table, columns: list[Column], at: int, index: int) -> Fault:
        judge = self._judge(columns)
        records = table.records(self._mdr.window, max(0, index - 1), index + 1)
        value, complaint = [list(judge.judge(record)) for record in records][-1][at]
        message = f"Record {index + 1:,} of {table.label} {complaint}."
        offset = table.position(index) + columns[at].offset
        return Fault(self._rules[columns[at].role], message, offset, actual=value)
