"""Read a Huffman table, and decode with it. read_huffman.pxd decodes for kernels."""

from array import array
from bisect import bisect_right
from itertools import pairwise

from mapvet.core.errors import DamageError
from mapvet.core.limits import MIB
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet_formats.garmin_huffman_table import GarminHuffmanTable
from mapvet_formats.garmin_varint import GarminVarint
from mapvet_formats.layouts import garmin_huffman_table as layout

WIDEST = layout.TABLE_BODY_WIDEST
LARGEST_TABLE = MIB


class HuffmanTableError(DamageError):
    """A Huffman table is missing, or cannot be decoded with."""


class HuffmanFormError(HuffmanTableError):
    """The same of a table whose form was never seen, so that it need not be damaged."""


def _has_usual_form(data: bytes) -> bool:
    stream = stream_of(data)
    try:
        form = stream.read_u1() if GarminVarint(stream).value else None
    except PARSE_ERRORS:
        form = None
    flags = layout.TABLE_BODY_HAS_SYMBOLS_MASK | layout.TABLE_BODY_HIGH_BITS_MASK
    return form is None or form & flags == layout.TABLE_BODY_HAS_SYMBOLS_MASK


class Bits:
    """A coded stream, which is read from the top bit of each byte down."""

    def __init__(self, data: bytes, start: int = 0) -> None:
        self._data = data
        self.position = 8 * start
        self.left = 8 * (len(data) - start)

    def peek(self) -> int:
        """Give the next WIDEST bits, filled with zeros at the end of the data."""
        index, skipped = divmod(self.position, 8)
        word = int.from_bytes(self._data[index : index + 5].ljust(5, b"\0"), "big")
        return word >> 8 - skipped & (1 << WIDEST) - 1

    def skip(self, width: int) -> bool:
        """Pass some bits. False, and none are passed, if there are too few."""
        if width > self.left:
            return False
        self.position += width
        self.left -= width
        return True

    def bit(self) -> int | None:
        bit = self.peek() >> WIDEST - 1
        return bit if self.skip(1) else None


class HuffmanTable:
    """Every code has at least one bit, so decoding takes no longer than its data is long."""

    def __init__(self, data: bytes, offset: int = 0) -> None:
        """Read the table that opens `data`, which is at `offset` in its file.

        Raises HuffmanTableError.
        """
        self.offset, self.has_usual_form = offset, _has_usual_form(data)
        stream = stream_of(data[:LARGEST_TABLE])
        try:
            body = GarminHuffmanTable(stream).body
        except PARSE_ERRORS:
            raise self._damage("is too short for its codes and symbols") from None
        self.length = stream.pos()
        self.len_unused = body._io.size() - body._io.pos()
        self.quick_bits, self.longest_code = body.quick_bits, body.longest_code
        self.symbol_bits, self.symbols = body.symbol_bits, body.symbols
        self.has_symbols, self.num_symbols = body.has_symbols, body.num_symbols.value
        if not (0 < self.longest_code <= WIDEST and 0 < self.symbol_bits <= WIDEST):
            raise self._damage(
                f"has codes of {self.longest_code} bits and symbols of {self.symbol_bits}, "
                f"where 1 to {WIDEST} can work"
            )
        entries = body.quick_entries
        self.quick = [(x.code_bits, x.symbol.value) if x.is_hit else (0, 0) for x in entries]
        """The length and symbol of each code; a length of 0 leads on to the groups."""
        if not self.quick_bits:
            self.quick = [(0, 0)]
        elif any(x.is_hit and not 0 < x.code_bits <= self.quick_bits for x in entries):
            raise self._damage("has a code of an impossible length in its quick index")
        elif not self._hits_fill_their_entries():
            raise self._damage("has a quick index whose entries contradict each other")
        spare = WIDEST - self.longest_code
        self.groups = [
            (x.first_code.value << spare, x.code_bits, x.first_symbol.value) for x in body.groups
        ]
        """The first code, shifted up to WIDEST bits, the length, and the first symbol."""
        self._firsts = [first for first, _, _ in self.groups]
        if any(a >= b for a, b in pairwise([*self._firsts, 1 << WIDEST])):
            raise self._damage("has its groups of codes out of order")
        if any(not 0 < length <= self.longest_code for _, length, _ in self.groups):
            raise self._damage("has a group of codes of an impossible length")

    def _hits_fill_their_entries(self) -> bool:
        """A short code has an entry for each value of the bits that follow it."""
        number = 0
        while number < len(self.quick):
            hit = self.quick[number]
            count = 1 << self.quick_bits - hit[0] if hit[0] else 1
            if number % count or self.quick[number : number + count] != [hit] * count:
                return False
            number += count
        return True

    def _damage(self, predicate: str) -> HuffmanTableError:
        sort = HuffmanTableError if self.has_usual_form else HuffmanFormError
        return sort(f"The Huffman table {predicate}.", self.offset)

    @property
    def is_complete(self) -> bool:
        """Whether any bits open exactly one code, as in every table seen."""
        ends = [*(index for _, _, index in self.groups[1:]), self.num_symbols]
        reached = 0
        for (first, length, index), end in zip(self.groups, ends, strict=False):
            if first != reached:
                return False
            reached += (end - index if self.has_symbols else 1) << WIDEST - length
        spare = WIDEST - self.quick_bits
        for number, (length, _) in enumerate(self.quick):
            if length:
                if number << spare != reached:
                    return False
                reached += 1 << spare
        return reached == 1 << WIDEST

    def for_kernel(self) -> tuple[bytes, bytes, bytes]:
        """Give the quick index and the groups as 32-bit numbers, and the stored symbols."""
        quick, groups = (
            array("I", [x for row in rows for x in row]).tobytes()
            for rows in (self.quick, self.groups)
        )
        return quick, groups, self.symbols

    def _look_up(self, ahead: int) -> tuple[int, int]:
        """Give the length and symbol of the code that opens WIDEST bits; a length of 0 for none."""
        hit = self.quick[ahead >> WIDEST - self.quick_bits]
        if hit[0] or not (number := bisect_right(self._firsts, ahead)):
            return hit
        first, length, index = self.groups[number - 1]
        if not self.has_symbols:
            return length, index
        index += ahead - first >> WIDEST - length
        if index >= self.num_symbols:
            return 0, 0
        start, skipped = divmod(index * self.symbol_bits, 8)
        word = int.from_bytes(self.symbols[start : start + 5], "little")
        return length, word >> skipped & (1 << self.symbol_bits) - 1

    def symbol(self, bits: Bits) -> int | None:
        """Take a symbol. None, and no bit is taken, if the bits end first or are no code."""
        length, symbol = self._look_up(bits.peek())
        return symbol if length and bits.skip(length) else None

    def text(self, data: bytes, start: int, longest: int) -> tuple[bytes, int] | None:
        """Decode bytes up to a NUL, and give them with the offset of the next whole byte.

        None if that fails, or if there are more than `longest`.
        """
        len_symbol, rest = divmod(self.symbol_bits, 8)
        bits, text = Bits(data, start), bytearray()
        while not rest and (symbol := self.symbol(bits)) is not None:
            for _ in range(len_symbol):
                symbol, byte = divmod(symbol, 0x100)
                if not byte:
                    return bytes(text), -(-bits.position // 8)
                if len(text) == longest:
                    return None
                text.append(byte)
        return None


def nth_table(data: bytes, number: int, offset: int = 0) -> HuffmanTable:
    """Read one of a row of tables, counted from 0. Raises HuffmanTableError."""
    stream = stream_of(data)
    try:
        for _ in range(number):
            stream.seek(GarminVarint(stream).value + stream.pos())
    except PARSE_ERRORS:
        stream.seek(len(data))
    if (start := stream.pos()) >= len(data):
        raise HuffmanTableError(f"There is no Huffman table number {number}.", offset)
    return HuffmanTable(data[start : start + LARGEST_TABLE], offset + start)
