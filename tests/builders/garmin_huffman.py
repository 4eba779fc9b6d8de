"""Builds a Huffman table, and the streams that it decodes. Bits are strings, first bit first.

code = Code.for_texts([b"High Street"])
table, stored = code.table(), code.text(b"High Street")
"""

import heapq
from collections import Counter
from itertools import groupby

from tests.builders.garmin import u, varint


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
