"""The height stream of one tile in a DEM."""

import random

from tests.builders.garmin_dem import Tile, from_bits, hill, tile_of

INPUT = {
    "rows": "With `columns`, the size of the tile in samples.",
    "columns": "See `rows`.",
    "lowest": "From the tile's record.",
    "span": "From the tile's record.",
    "void_flags": "From the tile's record.",
    "stream": "Exactly the bytes that the tile uses.",
}
EXPECTED = {
    "heights": "Rows from north to south, each from west to east; null is a void.",
    "error": "Stands alone, and says why the stream must be refused.",
}


def _given(rows, columns, tile):
    record = {key: getattr(tile, key) for key in ("lowest", "span", "void_flags", "stream")}
    return {"rows": rows, "columns": columns} | record


def _noise(rows, columns, choices, seed):
    # Of its methods, only `random` gives the same numbers in every version of Python.
    draw = random.Random(seed).random
    return [[choices[int(draw() * len(choices))] for _ in range(columns)] for _ in range(rows)]


def _plain(rows, columns, marks):
    return [[marks.get((row, column), 0) for column in range(columns)] for row in range(rows)]


def _changing(seed):
    rough = _noise(4, 20, range(12), seed)
    ripples = _noise(20, 20, (0, 0, 0, 0, 0, 0, 0, 1), seed)
    return rough + [[3 * x + y + dz for x, dz in enumerate(row)] for y, row in enumerate(ripples)]


def _grids():
    yield "flat, without a stream", [[35] * 3] * 2
    yield "all void, without a stream", [[None] * 3] * 2
    yield "small slope", [[20, 20, 20, 22], [20, 21, 23, 25]]
    yield "one column", [[5], [5], [9], [2]]
    yield "below sea level", hill(4, 5, -30)
    yield "voids", [[12, 13, None, None], [12, None, None, 17], [11, 12, 15, 19]]
    yield "runs that end with the row, or are cut off by it", _plain(6, 7, {(4, 6): 1})
    yield "long runs", _plain(7, 200, {(2, 150): 3, (5, 0): 1, (6, 199): 2})
    yield "escapes after a run and in a regular sample", _plain(3, 24, {(1, 20): 110, (2, 3): 250})
    yield "span of 1", _noise(10, 12, (0, 0, 1), 1)
    yield "counters halved in all three contexts", _noise(28, 28, (0, 0, 0, 1, 2, 5), 2)
    yield (
        "smooth, with codes of no low bits",
        [[(x * x + 2 * y * y + x * y) // 23 for x in range(18)] for y in range(14)],
    )
    yield "rough, then smooth, with a negative bias halved", _changing(5)
    yield "least span whose sums start at 3", [[0, 4, 9], [2, 159, 7]]
    yield "samples that wrap round the span", _noise(5, 6, (0, 1, 99, 100), 3)
    yield "the sum of errors wraps at 16 bits", _noise(8, 8, range(-30_000, 30_000), 4)


def vectors():
    for name, heights in _grids():
        yield name, _given(len(heights), len(heights[0]), tile_of(heights)), {"heights": heights}
    whole = tile_of(hill())
    for name, rows, columns, span, stream, error in (
        ("cut short", 6, 7, whole.span, whole.stream[:-2], "the stream ends early"),
        ("zeros", 2, 2, 9, bytes(8), "a code has too many zeros"),
        ("run too long", 1, 5, 9, from_bits("1111011000"), "a run leaves no room for its break"),
        ("huge error", 1, 1, 2, from_bits("0" * 12 + "10"), "a sample is outside the span"),
    ):
        yield name, _given(rows, columns, Tile(0, span, 0, stream)), {"error": error}
