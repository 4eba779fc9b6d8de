"""One level of a DEM: its grid, its table of tiles, and the rules on its record."""

from array import array
from dataclasses import dataclass
from typing import Any, NamedTuple

from mapvet.core.findings import Log
from mapvet.core.parsing import stream_of
from mapvet.core.rules import REDOWNLOAD, Rule, error
from mapvet.core.unreadable import LIMIT_EXCEEDED
from mapvet.garmin.base.sections import OffsetField, Section
from mapvet.garmin.base.units import FINE_UNITS_PER_DEGREE
from mapvet.garmin.dem.stream import LARGEST_SIDE, Shape
from mapvet_formats.garmin_dem_tile import GarminDemTile

DEM_GRID_INVALID = error(
    "DEM_GRID_INVALID",
    "A level's grid of heights is impossible",
    why="It has no samples or no spacing, or does not fit on the globe. Readers divide by these "
    "figures and set memory aside by them.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
DEM_TILE_RECORD_TOO_SHORT = error(
    "DEM_TILE_RECORD_TOO_SHORT",
    "A level's tile records are too short for their fields",
    why="The level states both the size of a record and the widths of its fields. A reader that "
    "goes by the wrong one misreads every tile.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)

# At one sample to a second of arc, this many tiles cover 25 by 25 degrees.
MOST_TILES = 1 << 21
_QUARTER_TURN = 1 << 30
# Grids are rounded outwards, so that of a map of the world passes the poles a little.
_SLACK = 1 << 26


class LevelFault(NamedTuple):
    rule: Rule
    predicate: str
    position: int
    """Within the level's record."""
    expected: int | None = None
    actual: int | None = None


class TileTable(NamedTuple):
    offsets: "array[int]"
    lowest: "array[int]"
    spans: "array[int]"
    void_flags: "array[int]"


def read_tiles(data: bytes, len_record: int, record_format: int) -> TileTable:
    table = TileTable(array("I"), array("h"), array("H"), array("B"))
    stream = stream_of(data)
    for offset in range(0, len(data), len_record):
        stream.seek(offset)
        tile = GarminDemTile(record_format, stream)
        table.offsets.append(tile.ofs_stream.value)
        table.lowest.append(tile.lowest)
        table.spans.append(tile.span)
        table.void_flags.append(tile.void_flags)
    return table


@dataclass(frozen=True, eq=False)
class Level:
    record: Any
    ofs_record: int

    def __str__(self) -> str:
        return f"DEM level {self.record.number}"

    @property
    def tiles_across(self) -> int:
        return int(self.record.tiles_across_minus_1) + 1

    @property
    def tiles_down(self) -> int:
        return int(self.record.tiles_down_minus_1) + 1

    @property
    def columns(self) -> int:
        record = self.record
        return int((self.tiles_across - 1) * record.tile_columns + record.right_columns_minus_1) + 1

    @property
    def rows(self) -> int:
        record = self.record
        return int((self.tiles_down - 1) * record.tile_rows + record.bottom_rows_minus_1) + 1

    @property
    def len_tile_fields(self) -> int:
        form: int = self.record.record_format
        return 3 + (form & 3) + (form & 0b11100).bit_count()

    @property
    def holds_exact_heights(self) -> bool:
        return not self.record.layer and not self.record.tolerance

    @property
    def table(self) -> Section:
        record = self.record
        length = record.num_tiles * record.len_tile_record
        field = OffsetField(f"the tile table of {self}", "tiles", 0x20)
        return Section(field, self.ofs_record + 0x20, record.ofs_tiles, length, 0)

    def stream_area(self, length: int) -> Section:
        field = OffsetField(f"the streams of {self}", "streams", 0x24)
        return Section(field, self.ofs_record + 0x24, self.record.ofs_streams, length, 0)

    def shape(self, tiles: TileTable, index: int) -> Shape:
        record, span = self.record, tiles.spans[index]
        down, across = divmod(index, record.tiles_across_minus_1 + 1)
        is_bottom = down == record.tiles_down_minus_1
        is_right = across == record.tiles_across_minus_1
        return Shape(
            record.bottom_rows_minus_1 + 1 if is_bottom else record.tile_rows,
            record.right_columns_minus_1 + 1 if is_right else record.tile_columns,
            span,
            span - tiles.void_flags[index].bit_count(),
        )

    def corner(self, index: int) -> tuple[float, float]:
        """Latitude and longitude of a tile's first sample."""
        record = self.record
        down, across = divmod(index, self.tiles_across)
        lat = (record.north - down * record.tile_rows * record.lat_step) / FINE_UNITS_PER_DEGREE
        lon = (record.west + across * record.tile_columns * record.lon_step) / FINE_UNITS_PER_DEGREE
        return max(-90.0, min(lat, 90.0)), (lon + 180) % 360 - 180

    @property
    def edges(self) -> tuple[int, int, int, int]:
        """West, south, east and north, in the record's units."""
        record = self.record
        east = record.west + (self.columns - 1) * record.lon_step
        return record.west, record.north - (self.rows - 1) * record.lat_step, east, record.north

    @property
    def _sides(self) -> list[int]:
        """The heights and widths that its tiles have."""
        record = self.record
        return [
            record.bottom_rows_minus_1 + 1,
            record.right_columns_minus_1 + 1,
            *[record.tile_rows] * (self.tiles_down > 1),
            *[record.tile_columns] * (self.tiles_across > 1),
        ]

    @property
    def fault(self) -> LevelFault | None:
        """What keeps its tiles from being read, apart from where their table lies."""
        record = self.record
        if record.len_tile_record < self.len_tile_fields:
            size, needed = record.len_tile_record, self.len_tile_fields
            predicate = f"has tile records of {size} bytes, but their fields take {needed}"
            return LevelFault(DEM_TILE_RECORD_TOO_SHORT, predicate, 0x1E, needed, size)
        if not record.tile_rows or not record.tile_columns:
            predicate = f"has tiles of {record.tile_columns:,} by {record.tile_rows:,} samples"
            return LevelFault(DEM_GRID_INVALID, predicate, 0x02)
        if not record.lat_step or not record.lon_step:
            return LevelFault(DEM_GRID_INVALID, "has no distance between its samples", 0x30)
        west, south, east, north = self.edges
        if max(north, -south) > _QUARTER_TURN + _SLACK or east - west > 4 * _QUARTER_TURN + _SLACK:
            west_, south_, east_, north_ = (edge / FINE_UNITS_PER_DEGREE for edge in self.edges)
            predicate = (
                f"has {self.columns:,} by {self.rows:,} samples that reach from latitude "
                f"{north_:.1f} to {south_:.1f} and from longitude {west_:.1f} to {east_:.1f}"
            )
            return LevelFault(DEM_GRID_INVALID, predicate, 0)
        return None

    @property
    def excess(self) -> LevelFault | None:
        for actual, limit, what in (
            (max(self._sides), LARGEST_SIDE, "samples along a tile"),
            (self.record.num_tiles, MOST_TILES, "tiles"),
        ):
            if actual > limit:
                predicate = f"has {actual:,} {what}, above the limit of {limit:,}"
                return LevelFault(LIMIT_EXCEEDED, predicate, 0, limit, actual)
        return None

    def report(self, fault: LevelFault, log: Log) -> None:
        message, offset = f"{self} {fault.predicate}.", self.ofs_record + fault.position
        log.add(fault.rule, message, offset=offset, expected=fault.expected, actual=fault.actual)
