"""Builds a DEM from grids of heights, with an encoder of its own. None is a void."""

import struct
from dataclasses import dataclass, field

from tests.builders.garmin import patched, subfile, u

RUN_BITS = [0] * 4 + [1] * 4 + [2] * 4 + [3] * 4 + [4, 4, 5, 5, 6, 6, 7, 7, *range(8, 16)]


@dataclass
class _Counters:
    a: int
    b: int = 0
    n: int = 1

    def width(self, extra=0):
        return next(k for k in range(32) if self.n << k >= self.a + extra)

    def grow(self, a, b):
        self.a, self.b = (self.a + a) % 65536, self.b + b
        if self.n == 64:
            self.a, self.b, self.n = self.a // 2, self.b // 2, 32
        self.n += 1


class _Encoder:
    def __init__(self, span):
        self.span, self.bits, self.run_index = span, [], 0
        self.q = span.bit_length()
        p = max(2, self.q)
        self.limit = 2 * (p + max(8, p)) - self.q - 1
        self.regular, *self.breaks = (_Counters(max(2, (span + 33) // 64)) for _ in range(3))

    def put(self, value, width):
        self.bits += [value >> bit & 1 for bit in reversed(range(width))]

    def code_word(self, value, k, limit):
        if value >> k < limit:
            self.put(1, (value >> k) + 1)
            self.put(value, k)
        else:
            self.put(1, limit + 1)
            self.put(value - 1, self.q)

    def reduced(self, error):
        error %= self.span + 1
        return error - self.span - 1 if error >= (self.span + 2) // 2 else error

    def regular_sample(self, sample, a, b, c):
        counters, k = self.regular, self.regular.width()
        prediction = sorted((0, a + b - c, self.span))[1]
        error = self.reduced((sample - prediction) * (1 if a < b else -1))
        coded = -error - 1 if k == 0 and 2 * counters.b <= -counters.n else error
        self.code_word(2 * coded if coded >= 0 else -2 * coded - 1, k, self.limit)
        counters.grow(abs(error), error)
        if counters.b <= -counters.n:
            counters.b = max(counters.b + counters.n, 1 - counters.n)
        elif counters.b > 0:
            counters.b = min(counters.b - counters.n, 0)

    def run(self, length, to_row_end):
        while length >= 1 << RUN_BITS[self.run_index]:
            self.put(1, 1)
            length -= 1 << RUN_BITS[self.run_index]
            self.run_index = min(31, self.run_index + 1)
        if not to_row_end:
            self.put(length, RUN_BITS[self.run_index] + 1)
        elif length:
            self.put(1, 1)

    def break_sample(self, sample, a, b):
        t = int(a == b)
        counters = self.breaks[t]
        k = counters.width(t * (counters.n // 2))
        error = self.reduced((sample - b) * (-1 if a > b else 1))
        odd_is_negative = k > 0 or 2 * counters.b >= counters.n
        odd = error != 0 and (error < 0) == odd_is_negative
        self.code_word(2 * abs(error) - odd - t, k, self.limit - RUN_BITS[self.run_index] - 1)
        counters.grow(abs(error) - t, error < 0)
        self.run_index = max(0, self.run_index - 1)

    def row(self, row, above):
        x = 0
        while x < len(row):
            a = row[x - 1] if x else above[0]
            if a != above[x]:
                self.regular_sample(row[x], a, above[x], above[x - 1])
            else:
                end = next((i for i in range(x, len(row)) if row[i] != a), len(row))
                self.run(end - x, end == len(row))
                x = end
                if x < len(row):
                    self.break_sample(row[x], a, above[x])
            x += 1


def from_bits(bits):
    """Text of 0 and 1, filled up with zeros."""
    return bytes(int(bits[at : at + 8].ljust(8, "0"), 2) for at in range(0, len(bits), 8))


def encode(samples, span):
    encoder = _Encoder(span)
    for row, above in zip(samples, [[0] * len(samples[0]), *samples], strict=False):
        encoder.row(row, above)
    return from_bits("".join(map(str, encoder.bits)))


@dataclass
class Tile:
    lowest: int
    span: int
    void_flags: int
    stream: bytes
    offset: int | None = None
    """Replaces the true one."""


def tile_of(heights):
    known = [height for row in heights for height in row if height is not None]
    has_void = any(None in row for row in heights)
    if not known:
        return Tile(0, 0, 2, b"")
    lowest, span = min(known), max(known) - min(known) + has_void
    samples = [[span if height is None else height - lowest for height in row] for row in heights]
    return Tile(lowest, span, 2 * has_void, encode(samples, span) if span else b"")


@dataclass
class Level:
    """`tiles` may be edited. `fields` is {position in the level's record: bytes}.

    What is left over at the right and the bottom joins the last tile if `merge_edges`.
    """

    heights: list
    side: int = 64
    merge_edges: bool = False
    west: int = -4000
    north: int = 4000
    step: int = 3312
    record_format: int = 0x1D
    record_tail: bytes = b""
    fields: dict = field(default_factory=dict)

    def __post_init__(self):
        self.row_cuts, self.column_cuts = map(self._cuts, (self.heights, self.heights[0]))
        self.tiles = [
            tile_of([row[across] for row in self.heights[down]])
            for down in self.row_cuts
            for across in self.column_cuts
        ]

    def _cuts(self, line):
        count = max(1, len(line) // self.side) if self.merge_edges else -(-len(line) // self.side)
        starts = [index * self.side for index in range(count)]
        return list(map(slice, starts, [*starts[1:], len(line)]))

    def table_and_streams(self):
        form, table, streams = self.record_format, b"", b""
        for tile in self.tiles:
            table += u(len(streams) if tile.offset is None else tile.offset, 1 + form % 4)
            table += u(tile.lowest, 2 if form & 4 else 1) + u(tile.span, 2 if form & 8 else 1)
            table += u(tile.void_flags, 1 if form & 16 else 0) + self.record_tail
            streams += tile.stream
        return table, streams

    def record(self, number, len_table, ofs_table, ofs_streams):
        known = [height for row in self.heights for height in row if height is not None] or [0]
        cuts = self.row_cuts, self.column_cuts
        stored = struct.pack(
            "<2B4IH2I2H2I2i2I2h",
            *(0, number, self.side, self.side, *(cut[-1].stop - cut[-1].start - 1 for cut in cuts)),
            *(0, len(self.column_cuts) - 1, len(self.row_cuts) - 1),
            *(self.record_format, len_table // len(self.tiles), ofs_table, ofs_streams),
            *(self.west, self.north, self.step, self.step, min(known), max(known)),
        )
        for position, value in self.fields.items():
            stored = patched(stored, position, value)
        return stored


def dem(*levels, len_header=41, feet=False, tables_first=False, record_tail=b"", **common):
    """Tables and streams, level by level unless `tables_first`, then the levels' records."""
    pieces = {
        (index, part): data
        for index, level in enumerate(levels)
        for part, data in enumerate(level.table_and_streams())
    }
    body, offsets = b"", {}
    for key in sorted(pieces, key=lambda key: key[::-1] if tables_first else key):
        offsets[key] = len_header + len(body)
        body += pieces[key]
    records = b"".join(
        level.record(index, len(pieces[index, 0]), offsets[index, 0], offsets[index, 1])
        + record_tail
        for index, level in enumerate(levels)
    )
    fields = {
        0x15: u(feet, 4) + u(len(levels), 2),
        0x1F: u(60 + len(record_tail), 2) + u(len_header + len(body), 4),
        0x25: u(1, 4),
    }
    return subfile("DEM", len_header, fields, **common) + body + records


def hill(rows=6, columns=7, base=100):
    return [[base + x * y + 3 * x + (x + y) % 3 for x in range(columns)] for y in range(rows)]
