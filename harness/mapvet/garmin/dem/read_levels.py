"""Read one level of a DEM: its grid, its table of tiles, and their heights."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple, Protocol

from mapvet.core.errors import BadMapError, DamageError, Position, TooLargeError
from mapvet.core.heights import VOID
from mapvet.core.limits import MIB
from mapvet.core.parsing import stream_of
from mapvet.core.shapes import Bounds
from mapvet.core.windows import Window
from mapvet.garmin.base.sections import OffsetField, Section
from mapvet.garmin.base.units import FINE_UNITS_PER_DEGREE
from mapvet.garmin.dem.read_streams import LARGEST_SIDE, Ending, Measure, Shape
from mapvet_formats.garmin_dem import GarminDem
from mapvet_formats.garmin_dem_tile import GarminDemTile
from mapvet_formats.layouts import garmin_dem as layout
from mapvet_formats.layouts import garmin_dem_tile as tile_layout

# At one sample to a second of arc, this many tiles cover 25 by 25 degrees.
MOST_TILES = 1 << 21
_QUARTER_TURN = 1 << 30
# Grids are rounded outwards, so that of a map of the world passes the poles a little.
_SLACK = 1 << 26
# A row of tiles is held at once. At 64 rows to a tile, this is 524,288 samples across.
MOST_STRIP_SAMPLES = 32 * MIB
# Open sea, in tiles of 64 by 64 with the shortest records, has 1,366 samples to the byte.
MOST_SAMPLES_PER_BYTE = 2048
FREE_SAMPLES = MIB
_BATCH_BYTES = MIB
_BATCH_STREAMS = 4096


class TileRecordError(DamageError):
    """A level's tile records are too short for their fields."""


class GridError(DamageError):
    """A level's grid is impossible."""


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
    record: GarminDem.Level
    ofs_record: int

    def __str__(self) -> str:
        return f"DEM level {self.record.number}"

    @property
    def tiles_across(self) -> int:
        return self.record.tiles_across_minus_1 + 1

    @property
    def tiles_down(self) -> int:
        return self.record.tiles_down_minus_1 + 1

    @property
    def columns(self) -> int:
        record = self.record
        return (self.tiles_across - 1) * record.tile_columns + record.right_columns_minus_1 + 1

    @property
    def rows(self) -> int:
        record = self.record
        return (self.tiles_down - 1) * record.tile_rows + record.bottom_rows_minus_1 + 1

    @property
    def len_tile_fields(self) -> int:
        stream = stream_of(bytes(tile_layout.MAX_SIZE))
        GarminDemTile(self.record.record_format, stream)
        return stream.pos()

    @property
    def holds_exact_heights(self) -> bool:
        return not self.record.layer and not self.record.tolerance

    @property
    def table(self) -> Section:
        record = self.record
        length = record.num_tiles * record.len_tile_record
        field = OffsetField(f"the tile table of {self}", "tiles", layout.LEVEL_OFS_TILES_OFFSET)
        return Section(field, self.ofs_record + field.position, record.ofs_tiles, length, 0)

    def stream_area(self, length: int) -> Section:
        field = OffsetField(f"the streams of {self}", "streams", layout.LEVEL_OFS_STREAMS_OFFSET)
        return Section(field, self.ofs_record + field.position, self.record.ofs_streams, length, 0)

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

    def corner(self, index: int) -> Position:
        """Locate a tile's first sample."""
        record = self.record
        down, across = divmod(index, self.tiles_across)
        lat = (record.north - down * record.tile_rows * record.lat_step) / FINE_UNITS_PER_DEGREE
        lon = (record.west + across * record.tile_columns * record.lon_step) / FINE_UNITS_PER_DEGREE
        return (lon + 180) % 360 - 180, max(-90.0, min(lat, 90.0))

    def bounds_of(self, index: int) -> Bounds:
        """Give the area of a tile."""
        record, (west, north) = self.record, self.corner(index)
        width = record.tile_columns * record.lon_step / FINE_UNITS_PER_DEGREE
        height = record.tile_rows * record.lat_step / FINE_UNITS_PER_DEGREE
        return Bounds(west, max(-90.0, north - height), west + width, north)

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
    def damage(self) -> DamageError | None:
        """What keeps its tiles from being read, apart from where their table lies."""
        record, at = self.record, self.ofs_record
        if (size := record.len_tile_record) < (needed := self.len_tile_fields):
            message = f"{self} has tile records of {size} bytes, but their fields take {needed}."
            return TileRecordError(message, at + layout.LEVEL_LEN_TILE_RECORD_OFFSET, needed, size)
        if not record.tile_rows or not record.tile_columns:
            message = (
                f"{self} has tiles of {record.tile_columns:,} by {record.tile_rows:,} samples."
            )
            return GridError(message, at + layout.LEVEL_TILE_ROWS_OFFSET)
        if not record.lat_step or not record.lon_step:
            message = f"{self} has no distance between its samples."
            return GridError(message, at + layout.LEVEL_LAT_STEP_OFFSET)
        west, south, east, north = self.edges
        if max(north, -south) > _QUARTER_TURN + _SLACK or east - west > 4 * _QUARTER_TURN + _SLACK:
            west_, south_, east_, north_ = (edge / FINE_UNITS_PER_DEGREE for edge in self.edges)
            message = (
                f"{self} has {self.columns:,} by {self.rows:,} samples that reach from latitude "
                f"{north_:.1f} to {south_:.1f} and from longitude {west_:.1f} to {east_:.1f}."
            )
            return GridError(message, at)
        return None

    @property
    def excess(self) -> DamageError | None:
        """The first limit that it is above."""
        for actual, limit, what in (
            (max(self._sides), LARGEST_SIDE, "samples along a tile"),
            (self.record.num_tiles, MOST_TILES, "tiles"),
        ):
            if actual > limit:
                message = f"{self} has {actual:,} {what}, above the limit of {limit:,}."
                return DamageError(message, self.ofs_record, limit, actual)
        return None


class Codec(Protocol):
    """The module read_streams.py, or the kernel."""

    def measure(
        self, data: bytes, streams: Iterable[tuple[int, int, Shape]]
    ) -> Sequence[tuple[int, int, int, int]]: ...

    def heights(self, data: bytes, shape: Shape, lowest: int) -> "array[int] | None": ...


class Stream(NamedTuple):
    tile: int
    """An index into the level's table."""
    offset: int
    """In the file."""
    room: int
    """Bytes up to the next stream, or to the end of the area."""
    shape: Shape

    @property
    def reach(self) -> int:
        """The bytes that a decoder could come to."""
        return min(self.room, self.shape.longest_stream)


@dataclass(frozen=True)
class StreamArea:
    """The height streams of one level."""

    title: str
    window: Window
    codec: Codec
    level: Level
    tiles: TileTable
    end: int
    """Where the next known structure starts, or else the end of the file."""

    def stream(self, tile: int, end: int | None = None) -> Stream:
        offset = self.level.record.ofs_streams + self.tiles.offsets[tile]
        room = max(0, (self.end if end is None else min(end, self.end)) - offset)
        return Stream(tile, offset, room, self.level.shape(self.tiles, tile))

    def stored_order(self) -> list[int]:
        """List the tiles that have a stream. Those that share one come together."""
        with_stream = (tile for tile, span in enumerate(self.tiles.spans) if span)
        return sorted(with_stream, key=self.tiles.offsets.__getitem__)

    def measure(self, streams: Iterable[Stream]) -> Iterator[tuple[Stream, Measure]]:
        """Decode streams, given in the order of their offsets, in batches."""
        batch: list[Stream] = []
        for stream in streams:
            if batch and (
                len(batch) == _BATCH_STREAMS or stream.offset - batch[0].offset > _BATCH_BYTES
            ):
                yield from self._measure_batch(batch)
                batch = []
            batch.append(stream)
        if batch:
            yield from self._measure_batch(batch)

    def _measure_batch(self, batch: list[Stream]) -> Iterator[tuple[Stream, Measure]]:
        start = batch[0].offset
        work = [(stream.offset - start, stream.reach, stream.shape) for stream in batch]
        data = self.window.read(start, max(offset + reach for offset, reach, _ in work))
        return zip(batch, map(Measure._make, self.codec.measure(data, work)), strict=True)

    def _damaged(self) -> BadMapError:
        return BadMapError(
            f"{self.title}: the heights of {self.level} are damaged; `mapvet check` says how"
        )

    def stored_length(self) -> int:
        """Measure up to the end of the last stream, which has to be decoded to find it."""
        order = self.stored_order()
        if not order:
            return 0
        stream, measure = next(self.measure([self.stream(order[-1])]))
        if measure.ending != Ending.WHOLE:
            raise self._damaged()
        return self.tiles.offsets[stream.tile] + measure.length

    def _tile_heights(self, on_lost: Callable[[int], None] | None) -> "Iterator[array[int]]":
        tiles, start = self.tiles, self.level.record.ofs_streams
        offsets = sorted({tiles.offsets[tile] for tile in self.stored_order()})
        following = dict(pairwise([*offsets, self.end - start]))
        for tile, lowest in enumerate(tiles.lowest):
            if not tiles.spans[tile]:
                rows, columns, _, top = self.level.shape(tiles, tile)
                yield array("h", [VOID if top < 0 else lowest]) * (rows * columns)
                continue
            stream = self.stream(tile, start + following[tiles.offsets[tile]])
            data = self.window.read(stream.offset, stream.reach)
            if (heights := self.codec.heights(data, stream.shape, lowest)) is None:
                if not on_lost:
                    raise self._damaged()
                on_lost(tile)
                heights = array("h", [VOID]) * (stream.shape.rows * stream.shape.columns)
            yield heights

    def strips(self, on_lost: Callable[[int], None] | None = None) -> "Iterator[array[int]]":
        """Decode the heights, one row of tiles at a time. `on_lost` makes damaged tiles void."""
        level, width = self.level, self.level.columns
        most = FREE_SAMPLES + MOST_SAMPLES_PER_BYTE * self.window.size
        if level.rows * width > most:
            raise TooLargeError(
                f"{self.title}: {level} has {level.rows * width:,} samples, above the limit of "
                f"{most:,} for a file of its length"
            )
        tile_heights = self._tile_heights(on_lost)
        for first in range(0, len(self.tiles.spans), level.tiles_across):
            rows = level.shape(self.tiles, first).rows
            if rows * width > MOST_STRIP_SAMPLES:
                raise TooLargeError(
                    f"{self.title}: a row of tiles in {level} has {rows * width:,} samples, above "
                    f"the limit of {MOST_STRIP_SAMPLES:,}"
                )
            strip, left = array("h", [VOID]) * (rows * width), 0
            for heights in islice(tile_heights, level.tiles_across):
                columns = len(heights) // rows
                for row in range(rows):
                    at = row * width + left
                    strip[at : at + columns] = heights[row * columns : (row + 1) * columns]
                left += columns
            yield strip
