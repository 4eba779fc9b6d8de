"""Sorting a batch of tiles into clean and damaged, by the kernel or by the generated parser."""

from array import array
from collections import Counter
from collections.abc import Iterator
from copy import copy
from typing import Any, NamedTuple

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.parsing import stream_of
from mapvet.mapsforge.header import Header
from mapvet.mapsforge.header_rules import MAX_ZOOM
from mapvet.mapsforge.index import Tiles
from mapvet.mapsforge.intervals import Interval
from mapvet.mapsforge.oddities import Oddity
from mapvet.mapsforge.records import TileReader
from mapvet.mapsforge.tile_rules import Place, TileDamageError
from mapvet_formats.mapsforge_tag_table import MapsforgeTagTable

KERNEL = "mapvet.mapsforge.tile_kernel"
STATS = ("pois", "ways", "way_blocks", "way_nodes")

READER_MAX_BYTES = 10_000_000
"""The largest tile that the Mapsforge reader takes by default."""
LONGEST_TILE = 32 * limits.MIB
"""The largest that mapvet reads."""

_OLD_MAX_OBJECTS = 65_536
_OLD_MAX_BYTES = 2_500_000


class Tally(NamedTuple):
    number: int
    first_offset: int
    first_tile: int


class Scan(NamedTuple):
    totals: tuple[int, ...]
    """STATS, over the clean tiles."""
    tallies: dict[int, Tally]
    """By Oddity, over the clean tiles."""
    damaged: list[tuple[int, Place]]
    """The place of each such tile in its batch, and of its first faulty record."""


def add_tally(tallies: dict[int, Tally], oddity: int, later: Tally) -> None:
    first = tallies.get(oddity)
    tallies[oddity] = first._replace(number=first.number + later.number) if first else later


def _wildcards(table: Any) -> bytes:
    return bytes(tag.text.wildcard_code for tag in table.tags)


def _layout(interval: Interval) -> tuple[Any, ...]:
    """All that decides what the bytes of its tiles mean."""
    fields, grid = interval.header.fields, interval.grid
    return (
        _wildcards(fields.poi_tags),
        _wildcards(fields.way_tags),
        fields.version,
        interval.has_signatures,
        interval.min_zoom,
        interval.num_levels,
        grid.left,
        grid.top,
        grid.column_edges.tobytes(),
        grid.row_edges.tobytes(),
    )


def kernel_reader(kernel: Any, interval: Interval) -> Any:
    return kernel.Reader(*_layout(interval))


def _widened_poi_tags(header: Header) -> Any | None:
    """The POI tags with `%h` for `%b`, which is how the buggy writer stores values."""
    stored = header.data[header.offsets["poi_tags"] : header.offsets["way_tags"]]
    table = MapsforgeTagTable(stream_of(stored))
    narrow = [tag.text for tag in table.tags if tag.text.value_data == b"%b"]
    for text in narrow:
        text.value_data = b"%h"
    return table if narrow else None


class Scanner:
    """Threads may share one."""

    def __init__(self, interval: Interval, kernel: Any | None) -> None:
        self._interval = interval
        self._kernel = kernel

    @cached
    def layout(self) -> tuple[Any, ...]:
        return _layout(self._interval)

    @cached
    def _reader(self) -> Any:
        return kernel_reader(self._kernel, self._interval)

    @cached
    def _wide_tags(self) -> Any | None:
        return _widened_poi_tags(self._interval.header)

    def scan(self, tiles: Tiles, data: bytes) -> Scan:
        """`data` runs from the start of the first tile to the end of the last."""
        if self._kernel:
            columns = (column.tobytes() for column in (tiles.numbers, tiles.starts, tiles.ends))
            totals, tallies, damaged = self._reader.scan(data, *columns)
            return Scan(
                totals,
                {oddity: Tally(*tally) for oddity, tally in tallies.items()},
                [(position, Place(*place)) for position, place in damaged],
            )
        sums: Counter[str] = Counter()
        tallies, damaged = {}, []
        for position, (number, start, tile) in enumerate(_split(tiles, data)):
            outcome = self._scan_tile(number, tile)
            if isinstance(outcome, Place):
                damaged.append((position, outcome))
                continue
            sums.update(outcome[0])
            for oddity, offset in outcome[1]:
                add_tally(tallies, oddity, Tally(1, start + offset, number))
        return Scan(tuple(sums[name] for name in STATS), tallies, damaged)

    def true_border(self, pair: Tiles, data: bytes) -> int | None:
        """Where two damaged neighbours must be divided for both to be clean, if anywhere."""
        first, second = pair.numbers
        start, end = pair.starts[0], pair.ends[1]

        def damage(*tiles: tuple[int, int, int]) -> list[tuple[int, Place]]:
            columns = (array("q", column) for column in zip(*tiles, strict=True))
            return self.scan(Tiles(pair.interval, *columns), data).damaged

        if not (joined := damage((first, start, end))):
            return end
        border = start + joined[0][1].offset
        if border == start:
            return None if damage((second, start, end)) else start
        return None if damage((first, start, border), (second, border, end)) else border

    def true_num_levels(self, tile: Tiles, data: bytes) -> int | None:
        """The number of rows in its zoom table with which a damaged tile is clean, if any."""
        for rows in range(1, MAX_ZOOM + 2):
            interval = copy(self._interval)
            interval.max_zoom = interval.min_zoom + rows - 1
            if not Scanner(interval, self._kernel).scan(tile, data).damaged:
                return rows
        return None

    def _scan_tile(self, number: int, data: bytes) -> "_Content | Place":
        reader = TileReader(self._interval, number, data)
        if content := _content(reader, len(data)):
            return content
        if self._wide_tags:
            retry = TileReader(self._interval, number, data, self._wide_tags)
            if content := _content(retry, len(data)):
                content[1].append((Oddity.WIDE_BYTE, 0))
                return content
        return reader.place


_Content = tuple[Counter[str], list[tuple[Oddity, int]]]


def _content(reader: TileReader, size: int) -> _Content | None:
    """Totals, and each oddity with its offset; None if the tile is damaged."""
    totals: Counter[str] = Counter()
    oddities = []
    try:
        reader.read_header()
        for position, record in enumerate(reader.records()):
            oddities += [(oddity, reader.place.offset) for oddity in record.oddities]
            if position >= reader.num_pois:
                totals["way_blocks"] += len(record.blocks)
                totals["way_nodes"] += sum(len(r) for block in record.blocks for r in block) // 2
    except TileDamageError:
        return None
    totals.update(pois=reader.num_pois, ways=reader.num_ways)
    if max(reader.num_pois, reader.num_ways) > _OLD_MAX_OBJECTS:
        oddities.append((Oddity.MANY_OBJECTS, 0))
    if _OLD_MAX_BYTES < size <= READER_MAX_BYTES:
        oddities.append((Oddity.MANY_BYTES, 0))
    return totals, oddities


def _split(tiles: Tiles, data: bytes) -> Iterator[tuple[int, int, bytes]]:
    origin = tiles.starts[0]
    for number, start, end in zip(tiles.numbers, tiles.starts, tiles.ends, strict=True):
        yield number, start, data[start - origin : end - origin]
