# cython: language_level=3
"""Decode with a Huffman table in a kernel, as read_huffman.py does."""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from mapvet.core.cursor cimport Cursor, cursor_of, left, seek, u1, uint_be, uint_le
from mapvet_formats.layouts.garmin_huffman_table cimport TABLE_BODY_WIDEST


cdef struct HuffmanTable:
    Cursor quick, groups, symbols
    int quick_bits, longest_code, symbol_bits
    bint has_symbols
    uint32_t num_symbols


cdef struct HuffmanCode:
    uint32_t length, symbol


cdef struct HuffmanGroup:
    uint32_t first_code, length, first_symbol


cdef struct CodedBits:
    # `source` ends where the stream does.
    Cursor source
    uint64_t position


cdef inline object load_table(HuffmanTable* loaded, object table):
    """Fill `loaded` from a Python `HuffmanTable`. The caller keeps the result alive."""
    kept = table.for_kernel()
    loaded.quick, loaded.groups = cursor_of(kept[0]), cursor_of(kept[1])
    loaded.symbols, loaded.num_symbols = cursor_of(kept[2]), table.num_symbols
    loaded.quick_bits, loaded.longest_code = table.quick_bits, table.longest_code
    loaded.symbol_bits, loaded.has_symbols = table.symbol_bits, table.has_symbols
    return kept


cdef inline int64_t bits_left(const CodedBits* bits) noexcept nogil:
    return 8 * <int64_t> bits.source.size - <int64_t> bits.position


cdef inline uint32_t peek_bits(const CodedBits* bits) noexcept nogil:
    cdef Cursor source = bits.source
    seek(&source, bits.position >> 3)
    cdef uint64_t word = uint_be(&source, 4)
    return <uint32_t> ((word << 8 | u1(&source)) >> (8 - (bits.position & 7)))


cdef inline int take_coded_bit(CodedBits* bits) noexcept nogil:
    """-1 at the end."""
    if bits_left(bits) < 1:
        return -1
    cdef int bit = peek_bits(bits) >> (TABLE_BODY_WIDEST - 1)
    bits.position += 1
    return bit


cdef inline void copy_item(const Cursor* items, size_t index, void* to, size_t size) noexcept nogil:
    if index < items.size // size:
        memcpy(to, items.data + index * size, size)


cdef inline HuffmanCode look_up_code(const HuffmanTable* table, uint64_t ahead) noexcept nogil:
    cdef HuffmanCode code = HuffmanCode(0, 0)
    cdef HuffmanGroup group = HuffmanGroup(0, 0, 0)
    cdef size_t middle, low = 0, high = table.groups.size // sizeof(HuffmanGroup)
    copy_item(&table.quick, ahead >> (TABLE_BODY_WIDEST - table.quick_bits), &code, sizeof(code))
    if code.length:
        return code
    while low < high:
        middle = (low + high) >> 1
        copy_item(&table.groups, middle, &group, sizeof(group))
        if group.first_code <= ahead:
            low = middle + 1
        else:
            high = middle
    if not low:
        return code
    copy_item(&table.groups, low - 1, &group, sizeof(group))
    if not table.has_symbols:
        return HuffmanCode(group.length, group.first_symbol)
    cdef uint64_t index = (ahead - group.first_code) >> (TABLE_BODY_WIDEST - group.length)
    index += group.first_symbol
    if index >= table.num_symbols:
        return code
    cdef Cursor symbols = table.symbols
    index *= table.symbol_bits
    seek(&symbols, index >> 3)
    cdef uint64_t word = uint_le(&symbols, <int> min(left(&symbols), 4))
    word = (word | <uint64_t> u1(&symbols) << 32) >> (index & 7)
    return HuffmanCode(group.length, <uint32_t> (word & ((<uint64_t> 1 << table.symbol_bits) - 1)))


cdef inline int64_t take_symbol(const HuffmanTable* table, CodedBits* bits) noexcept nogil:
    """-1, and no bit is taken, if the bits end first or are no code."""
    cdef HuffmanCode code = look_up_code(table, peek_bits(bits))
    if not code.length or code.length > bits_left(bits):
        return -1
    bits.position += code.length
    return code.symbol


cdef inline int64_t take_text(
    const HuffmanTable* table, Cursor* data, uint8_t* text, size_t longest
) noexcept nogil:
    """Write the bytes up to a NUL, give their number, and move `data` to the next whole byte.

    -1, and `data` stays, if that fails or there are more than `longest`.
    """
    cdef CodedBits bits = CodedBits(data[0], 8 * <uint64_t> data.position)
    cdef size_t length = 0
    cdef int64_t symbol
    cdef int _
    while not table.symbol_bits & 7:
        symbol = take_symbol(table, &bits)
        if symbol < 0:
            break
        for _ in range(table.symbol_bits >> 3):
            if not symbol & 0xFF:
                seek(data, (bits.position + 7) >> 3)
                return length
            if length == longest:
                return -1
            text[length] = <uint8_t> symbol
            length += 1
            symbol >>= 8
    return -1
