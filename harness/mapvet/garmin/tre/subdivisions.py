"""The subdivisions of a tile, held as columns: there can be a hundred thousand."""

from array import array
from dataclasses import dataclass
from typing import Any, NamedTuple

from mapvet.core.parsing import stream_of
from mapvet.garmin.base.units import HALF_TURN
from mapvet.garmin.tre.levels import LEN_BRANCH, Level
from mapvet_formats.garmin_tre import GarminTre

KERNEL = "mapvet.garmin.tre.subdivisions_kernel"

SEGMENTS = ("points", "indexed_points", "lines", "polygons", "road_references")
"""In the order of storage, and of their bits in `Subdivision.segments`."""

LARGEST_HALF = 0x7FFF
"""A half-width or half-height that stands for any size from there up."""
TOLERANCE = 2
"""Steps of a level by which things may lie outside their area. Rounding in mkgmap needs one."""


class Subdivision(NamedTuple):
    """The columns. `subdivision.pxd` repeats them for the kernels."""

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


COLUMNS = len(Subdivision._fields)


@dataclass(frozen=True)
class Subdivisions:
    levels: list[Level]
    rows: "array[int]"
    ofs_table: int
    ofs_objects_end: int | None
    """The closing word, if there is one."""

    def __len__(self) -> int:
        return len(self.rows) // COLUMNS

    def __getitem__(self, number: int) -> Subdivision:
        return Subdivision._make(self.rows[(number - 1) * COLUMNS : number * COLUMNS])

    def column(self, name: str) -> "array[int]":
        """One value for each subdivision; that of number 1 is at index 0."""
        return self.rows[Subdivision._fields.index(name) :: COLUMNS]

    def unwrap(self, middle: int) -> None:
        """Move east by a full turn the centres that are over half a turn west of `middle`."""
        longitudes, limit = self.column("longitude"), middle - HALF_TURN
        if min(longitudes, default=limit) < limit:
            moved = array("i", (x + 2 * HALF_TURN if x < limit else x for x in longitudes))
            self.rows[Subdivision._fields.index("longitude") :: COLUMNS] = moved

    def offset_of(self, number: int) -> int:
        """Where the TRE has its record. One past the last number gives the closing word."""
        level = next((x for x in self.levels if number in x.subdivisions), self.levels[-1])
        index = number - level.subdivisions.start
        return self.ofs_table + level.ofs_records + index * level.len_record


def _parse_level(data: bytes, level: Level) -> "array[int]":
    rows = array("i")
    stream = stream_of(data, level.ofs_records)
    has_level_below = level.len_record == LEN_BRANCH
    for _ in level.subdivisions:
        record = GarminTre.Subdivision(has_level_below, stream)
        segments = sum(getattr(record, f"has_{name}") << bit for bit, name in enumerate(SEGMENTS))
        rows.extend((level.number, level.shift, record.ofs_objects, segments))
        rows.extend((record.longitude.value, record.latitude.value))
        rows.extend((record.half_width, record.half_height, record.is_last_child))
        rows.append(record.first_child if has_level_below else 0)
    return rows


def read_subdivisions(data: bytes, offset: int, levels: list[Level], kernel: Any) -> Subdivisions:
    """`data` is TRE2, which `levels` must fit."""
    rows = array("i")
    for level in levels:
        if kernel:
            records = data[level.ofs_records : level.end]
            rows.frombytes(kernel.decode_level(records, level.len_record, *level[:2]))
        else:
            rows += _parse_level(data, level)
    closing = data[levels[-1].end :]
    end = GarminTre.ObjectsEnd(stream_of(closing)).ofs_end if closing else None
    return Subdivisions(levels, rows, offset, end)


def read_extended_starts(
    data: bytes, len_record: int, flags: int, kernel: Any
) -> "dict[str, array[int]]":
    """TRE7 as a column of "q" for each of `polygons`, `lines` and `points` that it stores."""
    names = [name for bit, name in enumerate(("polygons", "lines", "points")) if flags >> bit & 1]
    if kernel:
        return {
            name: array("q", kernel.decode_starts(data, len_record, 4 * index))
            for index, name in enumerate(names)
        }
    columns = {name: array("q") for name in names}
    stream = stream_of(data)
    for offset in range(0, len(data) if names else 0, len_record):
        stream.seek(offset)
        record = GarminTre.ExtendedStarts(flags, stream)
        for name, column in columns.items():
            column.append(getattr(record, f"ofs_{name}"))
    return columns
