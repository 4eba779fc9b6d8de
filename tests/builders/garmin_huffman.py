"""Builds a Huffman table, and the streams that it decodes. Bits are strings, first bit first.

code = Code.for_texts([b"High Street"])
table, stored = code.table(), code.text(b"High Street")
"""

import heapq
from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise

from tests.builders.garmin import u, varint
from tests.builders.garmin_lbl import HUFFMAN, LblBuilder
from tests.builders.garmin_tile import Polygon, tile


def packed(bits):
    """Fill the last byte with zeros."""
    return bytes(int(bits[at : at + 8].ljust(8, "0"), 2) for at in range(0, len(bits), 8))


def _lengths(counts):
    lengths = dict.fromkeys(counts, 0)
    heap = sorted((count, [symbol]) for symbol, count in counts.items())
    while len(heap) > 1:
        (one, some), (other, more) = heapq.heappop(heap), heapq.heappop(heap)
        for symbol in some + more:
            lengths[symbol] += 1
        heapq.heappush(heap, (one + other, some + more))
    return lengths


def _symbols(text, width):
    size = width // 8
    return [int.from_bytes(text[at : at + size], "little") for at in range(0, len(text) + 1, size)]


class Code:
    """The code for `symbols`, a list of them or {symbol: count}, each of `width` bits."""

    def __init__(self, symbols, width=8):
        self.width = width
        lengths = _lengths(dict.fromkeys((0, 1), 1) | Counter(symbols))
        self.longest = max(lengths.values())
        self.codes, start = {}, 0
        # The longest codes are the lowest.
        for symbol in sorted(lengths, key=lambda symbol: (-lengths[symbol], symbol)):
            spare = self.longest - lengths[symbol]
            self.codes[symbol] = f"{start >> spare:0{lengths[symbol]}b}"
            start += 1 << spare

    @classmethod
    def for_texts(cls, texts, width=8):
        return cls([symbol for text in texts for symbol in _symbols(text, width)], width)

    def bits(self, symbols):
        return "".join(self.codes[symbol] for symbol in symbols)

    def text(self, text):
        """With its closing NUL, filled up to a byte."""
        return packed(self.bits(_symbols(text, self.width)))

    def table(self, quick=4, has_symbols=True):
        """`quick` is the width of the quick index."""
        longer = [(symbol, code) for symbol, code in self.codes.items() if len(code) > quick]
        count = varint(len(longer)) if has_symbols else u(len(longer) << 3, 4)
        runs = groupby(enumerate(longer), lambda x: len(x[1][1]) if has_symbols else x[0])
        groups = [
            u(int(code.ljust(self.longest, "0"), 2), -(-self.longest // 8))
            + bytes([len(code)])
            + u(index if has_symbols else symbol, len(count))
            for index, (symbol, code) in (next(run) for _, run in runs)
        ]
        size = -(-self.width // 8)
        entries = [b"\0" + u(max(0, len(groups) - 1), size)] * (1 << quick)
        for symbol, code in self.codes.items():
            if len(code) <= quick:
                first, many = int(code.ljust(quick, "0"), 2), 1 << quick - len(code)
                hit = bytes([2 * len(code) + 1]) + u(symbol, size)
                entries[first : first + many] = [hit] * many
        array = sum(symbol << index * self.width for index, (symbol, _) in enumerate(longer))
        body = bytes([quick | has_symbols << 4, self.longest, len(groups), self.width]) + count
        body += b"".join(groups + entries)
        body += u(array, -(-len(longer) * self.width // 8)) if has_symbols else b""
        return varint(len(body)) + body


class CodedLbl(LblBuilder):
    """Its labels are coded with `code`, which goes into RGN5 as the first table."""

    def __init__(self, code, code_page=1252, **options):
        super().__init__(HUFFMAN, code_page, **options)
        self.code, self.labels = code, bytearray(code.text(b""))

    def _stored(self, text):
        return self.code.text(super()._stored(text)[:-1])

    def build(self, words=None, len_word=3):
        """`words` is {byte: the text or pointer that it stands for}."""
        pointers = {byte: self.label(text) for byte, text in (words or {}).items()}
        bytes_used = range(max(pointers, default=-1) + 1)
        table = b"".join(u(pointers.get(byte, 0), len_word) for byte in bytes_used)
        return super().build(306, fields={0x12C: u(len_word, 2)}, sections={0x124: table})


def _deltas(steps):
    return [(x - before_x, y - before_y) for (before_x, before_y), (x, y) in pairwise(steps)]


def shape_symbols(steps, fraction_bits=0):
    fractions = [value % (1 << fraction_bits) for value in steps[0]]
    return [*fractions, *(abs(value) for pair in _deltas(steps) for value in pair)]


def shape_stream(code, steps, *, is_line=False, fraction_bits=0):
    """`steps` are vertices in steps of 2^-fraction_bits of the level's, none like the last."""
    deltas, bits, own_signs = _deltas(steps), "", [True, True]
    for axis in range(2 * is_line):
        signs = {pair[axis] < 0 for pair in deltas if pair[axis]}
        own_signs[axis] = len(signs) > 1
        bits += "0" if own_signs[axis] else "11" if True in signs else "10"
    bits += "0" + code.bits(shape_symbols(steps, fraction_bits)[: 2 * bool(fraction_bits)])
    for pair in deltas:
        for delta, has_sign in zip(pair, own_signs, strict=True):
            bits += code.codes[abs(delta)] + str(int(delta < 0)) * (has_sign and delta != 0)
    # The closing pair goes only as far as the last byte has room.
    return packed(bits + code.bits([0, 0])[: -len(bits) % 8])


def coded_shape(code, shape, fraction_bits=0, shift=0):
    """Code a Line or Polygon whose vertices are in 2^-fraction_bits of its level's steps."""
    is_line = not isinstance(shape, Polygon)
    stream = shape_stream(code, shape.vertices, is_line=is_line, fraction_bits=fraction_bits)
    first = tuple(value >> fraction_bits << shift for value in shape.vertices[0])
    return replace(shape, vertices=[first], stream=stream)


def coding_options(*tables, fraction_bits=0):
    """Give the options of `build_tile` for an RGN5 of `tables`, of which the last codes shapes."""
    return {
        "rgn_sections": {0x71: b"".join(tables)},
        "rgn_fields": {0x79: u(2 * len(tables), 4)},
        "tre_fields": {0x86: u(0x607 | fraction_bits << 11, 4)},
    }


def shape_code(shapes, fraction_bits=0):
    return Code([x for shape in shapes for x in shape_symbols(shape.vertices, fraction_bits)], 32)


def coded_tile(shapes, others=(), fraction_bits=0, table=None, **options):
    """TRE and RGN with these extended shapes coded, and `others` as they are."""
    code = shape_code(shapes, fraction_bits)
    objects = [*(coded_shape(code, shape, fraction_bits) for shape in shapes), *others]
    coding = coding_options(table or code.table(), fraction_bits=fraction_bits)
    return tile(objects, **coding | options)
