"""Read the levels (TRE1), the subdivisions (TRE2) and their offsets of extended types (TRE7)."""

from array import array
from itertools import pairwise
from typing import NamedTuple, Protocol

from mapvet.core.errors import DamageError
from mapvet.core.parsing import optional, stream_of
from mapvet.garmin.base.sections import Section
from mapvet.garmin.base.units import HALF_TURN, TURN, Area
from mapvet_formats.garmin_tre import GarminTre
from mapvet_formats.layouts import garmin_tre as layout

KERNEL = "mapvet.garmin.tre.subdivisions_kernel"

SEGMENTS = ("points", "indexed_points", "lines", "polygons", "road_references")
"""In the order of storage, and of their bits in `Subdivision.segments`."""
LARGEST_HALF = layout.SUBDIVISION_HALF_WIDTH_MASK
"""A half-width or half-height that stands for any size from there up."""
MOST_SUBDIVISIONS = (1 << 8 * layout.LEVEL_NUM_SUBDIVISIONS_SIZE) - 1
LEN_EXTENDED_START = layout.EXTENDED_STARTS_OFS_POLYGONS_SIZE

_BOUNDLESS = 1 << 31
_FULL_BITS = 8 * layout.SUBDIVISION_LONGITUDE_SIZE
_MOST_LEVELS = 1 << layout.LEVEL_NUMBER_BITS
_LEN_BRANCH, _LEN_LEAF = layout.SUBDIVISION_MAX_SIZE, layout.SUBDIVISION_MIN_SIZE


class Kernel(Protocol):
    def decode_level(self, records: bytes, len_record: int, level: int, shift: int) -> bytes: ...
    def decode_starts(self, records: bytes, len_record: int, position: int) -> bytes: ...
    def family_is_sound(self, rows: bytes, first_parent: int, first: int, stop: int) -> bool: ...


class LevelsError(DamageError):
    """The table of levels is impossible."""


class TooManyLevelsError(LevelsError):
    """The table holds whole levels, but more than can be numbered."""


class SubdivisionCountError(DamageError):
    """A table has more or fewer records than there are subdivisions."""


class Level(NamedTuple):
    number: int
    bits: int
    is_inherited: bool
    subdivisions: range
    """Their numbers."""
    ofs_records: int
    """Within TRE2."""
    len_record: int

    @property
    def shift(self) -> int:
        return _FULL_BITS - self.bits

    @property
    def end(self) -> int:
        return self.ofs_records + len(self.subdivisions) * self.len_record


def _lay_out(stored: list[GarminTre.Level], counts: list[int]) -> list[Level]:
    levels: list[Level] = []
    for level, count in zip(stored, counts, strict=True):
        first, offset = (levels[-1].subdivisions.stop, levels[-1].end) if levels else (1, 0)
        len_record = _LEN_LEAF if level is stored[-1] else _LEN_BRANCH
        numbers = range(first, first + count)
        levels.append(
            Level(level.number, level.bits, level.is_inherited, numbers, offset, len_record)
        )
    return levels


def _in_order(stored: list[GarminTre.Level], offset: int) -> list[GarminTre.Level] | LevelsError:
    """Put the coarsest level first. Their numbers only usually fall."""
    places = {level: offset + layout.LEVEL_SIZE * index for index, level in enumerate(stored)}
    for level in stored:
        if not 1 <= level.bits <= _FULL_BITS:
            message = f"Level {level.number} has positions of {level.bits} bits; 1 to 24 can be."
            return LevelsError(message, places[level], actual=level.bits)
    by_number = sorted(stored, key=lambda level: -level.number)
    for one, other in pairwise(by_number):
        if one.number == other.number:
            return LevelsError(f"Level {other.number} is listed twice.", places[other])
    if all(coarse.bits <= fine.bits for coarse, fine in pairwise(stored)):
        return stored
    for coarse, fine in pairwise(by_number):
        if coarse.bits > fine.bits:
            message = (
                f"Level {fine.number} has positions of {fine.bits} bits, fewer than the "
                f"{coarse.bits} of the coarser level {coarse.number}."
            )
            return LevelsError(message, places[fine])
    return by_number


def read_levels(header: GarminTre, tre1: Section, tre2: Section) -> list[Level] | DamageError:
    """Read the levels, coarsest first. Repairs a count that wrapped round its 16 bits."""
    if tre1.length % layout.LEVEL_SIZE or not 0 < header.num_levels <= _MOST_LEVELS:
        message = f"TRE1 has {tre1.length:,} bytes, which is not 1 to 16 levels of 4 bytes each."
        is_whole = tre1.length and not tre1.length % layout.LEVEL_SIZE
        return (TooManyLevelsError if is_whole else LevelsError)(message, tre1.ofs_field)
    stored = _in_order(header.levels or [], tre1.offset)
    if isinstance(stored, LevelsError):
        return stored

    counts = [level.num_subdivisions for level in stored]
    levels = _lay_out(stored, counts)
    wraps, rest = divmod(tre2.length - levels[-1].end, _LEN_LEAF * (MOST_SUBDIVISIONS + 1))
    if wraps >= 0 and rest in (0, layout.OBJECTS_END_SIZE):
        counts[-1] += wraps * (MOST_SUBDIVISIONS + 1)
        return _lay_out(stored, counts)
    needed = levels[-1].end + layout.OBJECTS_END_SIZE
    message = (
        f"The levels count {sum(counts):,} subdivisions, which take {needed:,} bytes, "
        f"but TRE2 has {tre2.length:,}."
    )
    return SubdivisionCountError(message, tre1.offset, needed, tre2.length)


class Subdivision(NamedTuple):
    """A row of `Subdivisions`. `subdivision.pxd` repeats it for the kernels."""

    level: int
    shift: int
    ofs_objects: int
    segments: int
    longitude: int
    latitude: int
    half_width: int
    half_height: int
    is_last_child: int
    first_child: int

    @property
    def centre(self) -> tuple[int, int]:
        return self.longitude, self.latitude

    @property
    def area(self) -> Area:
        """One that is stored as the largest size reaches beyond any position."""
        across, along = (
            half << self.shift if half < LARGEST_HALF else _BOUNDLESS
            for half in (self.half_width, self.half_height)
        )
        x, y = self.centre
        return Area(x - across, y - along, x + across, y + along)


_COLUMNS = len(Subdivision._fields)


class Subdivisions:
    """The subdivisions by number, from 1. One array holds them, as there can be 100,000."""

    def __init__(
        self, levels: list[Level], rows: "array[int]", ofs_table: int, ofs_objects_end: int | None
    ) -> None:
        self.levels = levels
        self.rows = rows
        self.ofs_table = ofs_table
        self.ofs_objects_end = ofs_objects_end
        """The closing word, if there is one."""

    def __len__(self) -> int:
        return len(self.rows) // _COLUMNS

    def __getitem__(self, number: int) -> Subdivision:
        return Subdivision._make(self.rows[(number - 1) * _COLUMNS : number * _COLUMNS])

    def column(self, name: str) -> "array[int]":
        """Give one field of every subdivision; that of number 1 is at index 0."""
        return self.rows[Subdivision._fields.index(name) :: _COLUMNS]

    def unwrap(self, middle: int) -> None:
        """Move east by a full turn the centres that are over half a turn west of `middle`."""
        longitudes, limit = self.column("longitude"), middle - HALF_TURN
        if min(longitudes, default=limit) < limit:
            moved = array("i", (x + TURN if x < limit else x for x in longitudes))
            self.rows[Subdivision._fields.index("longitude") :: _COLUMNS] = moved

    def offset_of(self, number: int) -> int:
        """Locate a record in the TRE. One past the last number gives the closing word."""
        level = next((x for x in self.levels if number in x.subdivisions), self.levels[-1])
        index = number - level.subdivisions.start
        return self.ofs_table + level.ofs_records + index * level.len_record


def _parse_level(records: bytes, level: Level) -> "array[int]":
    rows, stream = array("i"), stream_of(records)
    has_level_below = level.len_record == _LEN_BRANCH
    for _ in level.subdivisions:
        row = GarminTre.Subdivision(has_level_below, stream)
        flags = (row.has_points, row.has_indexed_points, row.has_lines, row.has_polygons)
        segments = sum(flag << bit for bit, flag in enumerate((*flags, row.has_road_references)))
        rows.extend((level.number, level.shift, row.ofs_objects, segments))
        rows.extend((row.longitude.value, row.latitude.value))
        rows.extend((row.half_width, row.half_height, row.is_last_child))
        rows.append(row.first_child if has_level_below else 0)
    return rows


def read_subdivisions(
    data: bytes, offset: int, levels: list[Level], kernel: Kernel | None
) -> Subdivisions:
    """Decode TRE2, which `levels` must fit."""
    rows = array("i")
    for level in levels:
        stored = data[level.ofs_records : level.end]
        if kernel:
            rows.frombytes(kernel.decode_level(stored, level.len_record, level.number, level.shift))
        else:
            rows += _parse_level(stored, level)
    closing = data[levels[-1].end :]
    end = GarminTre.ObjectsEnd(stream_of(closing)).ofs_end if closing else None
    return Subdivisions(levels, rows, offset, end)


def _parse_starts(flags: int, record: bytes) -> dict[str, int]:
    stored = GarminTre.ExtendedStarts(flags, stream_of(record))
    starts = {
        "polygons": optional(lambda: stored.ofs_polygons, None),
        "lines": optional(lambda: stored.ofs_lines, None),
        "points": optional(lambda: stored.ofs_points, None),
    }
    return {name: start for name, start in starts.items() if start is not None}


def extended_columns(flags: int) -> list[str]:
    """List which of `polygons`, `lines` and `points` a TRE7 with these flags stores."""
    return list(_parse_starts(flags, bytes(layout.EXTENDED_STARTS_MAX_SIZE)))


def read_extended_starts(
    data: bytes, len_record: int, flags: int, kernel: Kernel | None
) -> "dict[str, array[int]]":
    """Decode TRE7 into an array of "q" for each of its columns."""
    columns = {name: array("q") for name in extended_columns(flags)}
    if kernel:
        for index, column in enumerate(columns.values()):
            column.frombytes(kernel.decode_starts(data, len_record, LEN_EXTENDED_START * index))
    elif columns:
        for offset in range(0, len(data), len_record):
            for name, start in _parse_starts(flags, data[offset : offset + len_record]).items():
                columns[name].append(start)
    return columns
