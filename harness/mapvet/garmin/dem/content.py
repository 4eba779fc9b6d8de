"""The heights of a level, for `export`, `diff` and `dump`."""

from array import array
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

from mapvet.core import limits
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.core.heights import VOID
from mapvet.garmin.dem.area import StreamArea
from mapvet.garmin.dem.stream import Ending

# A row of tiles is held at once. At 64 rows to a tile, this is 524,288 samples across.
MOST_STRIP_SAMPLES = 32 * limits.MIB
# Open sea, in tiles of 64 by 64 with the shortest records, has 1,366 samples to the byte.
MOST_SAMPLES_PER_BYTE = 2048
FREE_SAMPLES = limits.MIB


def _damaged(area: StreamArea, title: str) -> BadMapError:
    return BadMapError(f"{title}: the heights of {area.level} are damaged; `mapvet check` says how")


def stored_length(area: StreamArea, title: str) -> int:
    """Up to the end of the last stream, which has to be decoded to find it."""
    order = area.stored_order()
    if not order:
        return 0
    stream, measure = next(area.measure([area.stream(order[-1])]))
    if measure.ending != Ending.WHOLE:
        raise _damaged(area, title)
    return area.tiles.offsets[stream.tile] + measure.length


def _tile_heights(area: StreamArea, title: str) -> "Iterator[array[int]]":
    tiles, start = area.tiles, area.level.record.ofs_streams
    offsets = sorted({tiles.offsets[tile] for tile in area.stored_order()})
    following = dict(pairwise([*offsets, area.end - start]))
    for tile, lowest in enumerate(tiles.lowest):
        if not tiles.spans[tile]:
            rows, columns, _, top = area.level.shape(tiles, tile)
            yield array("h", [VOID if top < 0 else lowest]) * (rows * columns)
            continue
        stream = area.stream(tile, start + following[tiles.offsets[tile]])
        data = area.window.read(stream.offset, stream.reach)
        if (heights := area.codec.heights(data, stream.shape, lowest)) is None:
            raise _damaged(area, title)
        yield heights


def strips(area: StreamArea, title: str) -> "Iterator[array[int]]":
    """One for each row of tiles."""
    level, width = area.level, area.level.columns
    most = FREE_SAMPLES + MOST_SAMPLES_PER_BYTE * area.window.size
    if level.rows * width > most:
        raise TooLargeError(
            f"{title}: {level} has {level.rows * width:,} samples, above the limit of {most:,} "
            "for a file of its length"
        )
    tile_heights = _tile_heights(area, title)
    for first in range(0, len(area.tiles.spans), level.tiles_across):
        rows = level.shape(area.tiles, first).rows
        if rows * width > MOST_STRIP_SAMPLES:
            raise TooLargeError(
                f"{title}: a row of tiles in {level} has {rows * width:,} samples, above the limit "
                f"of {MOST_STRIP_SAMPLES:,}"
            )
        strip, left = array("h", [VOID]) * (rows * width), 0
        for heights in islice(tile_heights, level.tiles_across):
            columns = len(heights) // rows
            for row in range(rows):
                at = row * width + left
                strip[at : at + columns] = heights[row * columns : (row + 1) * columns]
            left += columns
        yield strip


def height_rows(area: StreamArea, title: str) -> Iterator[list[int | None]]:
    width = area.level.columns
    for strip in strips(area, title):
        for start in range(0, len(strip), width):
            yield [None if height == VOID else height for height in strip[start : start + width]]


def tile_records(area: StreamArea) -> Iterator[dict[str, Any]]:
    for offset, lowest, span, void_flags in zip(*area.tiles, strict=True):
        yield {"ofs_stream": offset, "lowest": lowest, "span": span, "void_flags": void_flags}


def fingerprint(area: StreamArea) -> bytes:
    """Takes in whatever follows the streams too, which saves decoding the last of them."""
    import hashlib

    record = area.level.record
    cut = (record.tile_rows, record.tile_columns, record.tolerance)
    digest = hashlib.sha256(repr((area.level.rows, area.level.columns, *cut)).encode())
    digest.update(repr((area.level.tiles_across, area.level.tiles_down)).encode())
    for column in area.tiles:
        digest.update(column)
    if order := area.stored_order():
        last = area.stream(order[-1])
        length = last.offset + last.reach - record.ofs_streams
        for chunk in area.window.slice(record.ofs_streams, length).chunks():
            digest.update(chunk)
    return digest.digest()
