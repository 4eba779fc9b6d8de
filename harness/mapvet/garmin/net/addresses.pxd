# cython: language_level=3
"""addresses.py and the syntax of house_numbers.py, for the NET's kernel.

Each function returns the number of intervals covered, or -1 for a fault.
"""

from libc.stdint cimport int64_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, bit_is_set, left, take, u1, uint_le


cdef struct Bits:
    Cursor block
    uint64_t position


cdef inline uint32_t take_bits(Bits* bits, int width) noexcept nogil:
    """Zeros past the end, which the caller tells from the position."""
    cdef uint32_t value = 0
    cdef int index
    for index in range(width):
        value |= <uint32_t> bit_is_set(&bits.block, bits.position + index) << index
    bits.position += width
    return value


cdef inline int take_width(Bits* bits, int least) noexcept nogil:
    cdef uint32_t stored = take_bits(bits, 6)
    return least + (stored >> 2) + (stored >> 1 & 1)


cdef inline void pass_numbers(Bits* bits, bint one_side, int step, int span) noexcept nogil:
    cdef bint shares = False, may_have_right_span = False
    if not one_side:
        shares = take_bits(bits, 1)
        bits.position += shares
        may_have_right_span = not take_bits(bits, 1)
    cdef uint32_t omitted = take_bits(bits, 2)
    bits.position += (0 if omitted & 1 else step) + (0 if omitted & 2 else span)
    cdef bint has_step = not one_side and not shares and not take_bits(bits, 1)
    cdef bint has_span = may_have_right_span and not take_bits(bits, 1)
    bits.position += (step if has_step else 0) + (span if has_span else 0)


cdef inline int64_t pass_house_numbers(Cursor block) noexcept nogil:
    cdef Bits bits = Bits(block, 0)
    cdef uint64_t end = 8 * <uint64_t> block.size
    cdef uint64_t filler = end
    while filler and not bit_is_set(&block, filler - 1):
        filler -= 1
    cdef int usual_step = take_width(&bits, 5)
    cdef int usual_span = take_width(&bits, 2)
    cdef int step = usual_step, span = usual_span
    cdef uint32_t stored = 5 if take_bits(&bits, 1) else take_bits(&bits, 4) + 5
    bits.position += stored
    cdef bint one_side = False
    cdef int64_t intervals = 0
    while bits.position < filler:
        if take_bits(&bits, 1):
            pass_numbers(&bits, one_side, step, span)
            step, span = usual_step, usual_span
            intervals += 1
        elif not take_bits(&bits, 1):
            stored = take_bits(&bits, 4)
            one_side = not stored & 3 or not stored & 12
        elif take_bits(&bits, 1):
            stored = take_bits(&bits, 1)
            intervals += take_bits(&bits, 10 if stored else 5) + 1
        elif take_bits(&bits, 1):
            span = take_width(&bits, 2)
        else:
            step = take_width(&bits, 5)
    return intervals if bits.position <= end else -1


cdef inline Cursor take_block(Cursor* cursor, int mode) noexcept nogil:
    cdef uint32_t length = uint_le(cursor, mode + 1)
    return take(cursor, length)


cdef inline int64_t pass_places(Cursor* cursor, int mode, uint32_t count) noexcept nogil:
    cdef int width = 1 + (count > 0xFF) + (count > 0xFFFF)
    if mode >= 2:
        return -1 if mode == 2 and uint_le(cursor, width) > count else 0
    cdef Cursor block = take_block(cursor, mode)
    cdef int64_t intervals = 0
    cdef uint32_t stored
    cdef int side
    while left(&block):
        stored = u1(&block)
        intervals += (stored & 31) + 1
        if stored >> 5 == 7:
            stored = u1(&block)
            intervals += (stored & 31) * 32
        for side in range(0 if stored >> 5 > 3 else 2 if stored >> 5 == 3 else 1):
            if uint_le(&block, width) > count:
                return -1
    return -1 if block.failed else intervals


cdef inline int64_t pass_address(
    Cursor* cursor, int modes, uint32_t num_postcodes, uint32_t num_cities
) noexcept nogil:
    cdef int64_t postcodes = pass_places(cursor, modes & 3, num_postcodes)
    cdef int64_t cities = pass_places(cursor, modes >> 2 & 3, num_cities)
    cdef int64_t numbers = -1 if modes >> 4 == 2 else 0
    if modes >> 4 < 2:
        numbers = pass_house_numbers(take_block(cursor, modes >> 4))
    return -1 if min(postcodes, cities, numbers) < 0 else max(postcodes, cities, numbers)
