# cython: language_level=3
"""Decode the address part of a road in a kernel, as read_addresses.py does."""

from libc.stdint cimport int64_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, bit_is_set, left, u1, uint_le
from mapvet.garmin.routing.read_roads cimport (
    LONG_RUN, TWO_SIDES, AddressHead, Bits, read_address_head, take_bits, take_block
)
from mapvet_formats.layouts cimport garmin_net_road as layout

cdef enum:
    NO_NUMBERS, EVEN, ODD, BOTH

cdef enum:
    LEAST_STEP_WIDTH = 5
    LEAST_SPAN_WIDTH = 2


cdef struct Format:
    bint is_negative
    bint is_signed
    int width


cdef struct Side:
    int64_t base
    int64_t span
    int style


cdef struct Numbers:
    Bits bits
    Format step
    Format span
    Side sides[2]
    int64_t interval


cdef inline Format take_format(Bits* bits, int least) noexcept:
    cdef uint32_t stored = take_bits(bits, 6)
    return Format(stored & 1, stored >> 1 & 1, least + (stored >> 2) + (stored >> 1 & 1))


cdef inline int64_t take_difference(Bits* bits, Format form) noexcept:
    cdef int64_t value = take_bits(bits, form.width)
    if form.is_signed and value >> form.width - 1:
        value -= <int64_t> 1 << form.width
    return -value if form.is_negative else value


cdef inline int64_t take_differences(Numbers* at, int side, bint has_step, bint has_span) noexcept:
    cdef int64_t step = take_difference(&at.bits, at.step) if has_step else 0
    if has_span:
        at.sides[side].span = take_difference(&at.bits, at.span)
    return step


cdef inline int emit(Numbers* at, int index, int64_t step, list ranges) except -1:
    cdef Side* side = &at.sides[index]
    cdef int64_t first = side.base + step, inward = -1 if side.span < 0 else 1
    side.base = first + side.span
    cdef int64_t last = side.base - inward if side.span else first, parity = side.style == ODD
    if side.style != BOTH:
        first += inward * (first & 1 != parity)
        last = last - inward * (last & 1 != parity) if side.span else first
    if side.style != NO_NUMBERS:
        style = "even" if side.style == EVEN else "odd" if side.style == ODD else "both"
        ranges.append((at.interval, "right" if index else "left", style, first, last))
    return 0


cdef inline int take_numbers(Numbers* at, list ranges) except -1:
    cdef Bits* bits = &at.bits
    cdef int side = at.sides[0].style == NO_NUMBERS
    cdef bint one_side = side or at.sides[1].style == NO_NUMBERS
    cdef bint shares = not one_side and take_bits(bits, 1)
    if shares:
        at.sides[0].base = at.sides[not take_bits(bits, 1)].base
        at.sides[1].base = at.sides[0].base
    cdef bint may_have_right_span = not one_side and not take_bits(bits, 1)
    cdef uint32_t omitted = take_bits(bits, 2)
    cdef int64_t step = take_differences(at, side, not omitted & 1, not omitted & 2)
    emit(at, side, step, ranges)
    if one_side or not omitted & 2:
        at.sides[1 - side].span = at.sides[side].span
    if one_side:
        at.sides[1 - side].base = at.sides[side].base
        return 0
    cdef bint has_step = not shares and not take_bits(bits, 1)
    cdef bint has_span = may_have_right_span and not take_bits(bits, 1)
    cdef int64_t right_step = take_differences(at, 1, has_step, has_span)
    return emit(at, 1, step if shares else right_step, ranges)


cdef inline int64_t read_numbers(Cursor block, bint starts_even_on_left, list ranges) except -2:
    """Give the intervals passed, or -1 if the block is cut short."""
    cdef Numbers at
    cdef Bits* bits = &at.bits
    at.bits, at.interval = Bits(block, 0), 0
    cdef uint64_t end = 8 * <uint64_t> block.size
    cdef uint64_t filler = end
    while filler and not bit_is_set(&block, filler - 1):
        filler -= 1
    cdef Format usual_step = take_format(bits, LEAST_STEP_WIDTH)
    cdef Format usual_span = take_format(bits, LEAST_SPAN_WIDTH)
    cdef uint32_t stored = 5 if take_bits(bits, 1) else take_bits(bits, 4) + 5
    stored = take_bits(bits, stored)
    at.sides[0] = Side(stored, 0, EVEN if starts_even_on_left else ODD)
    at.sides[1] = Side(stored, 0, ODD if starts_even_on_left else EVEN)
    at.step, at.span = usual_step, usual_span
    while bits.position < filler:
        if take_bits(bits, 1):
            take_numbers(&at, ranges)
            at.step, at.span = usual_step, usual_span
            at.interval += 1
        elif not take_bits(bits, 1):
            at.sides[0].style = take_bits(bits, 2)
            at.sides[1].style = take_bits(bits, 2)
        elif take_bits(bits, 1):
            stored = take_bits(bits, 1)
            at.interval += take_bits(bits, 10 if stored else 5) + 1
        elif take_bits(bits, 1):
            at.span = take_format(bits, LEAST_SPAN_WIDTH)
        else:
            at.step = take_format(bits, LEAST_STEP_WIDTH)
    return at.interval if bits.position <= end else -1


cdef inline int64_t read_runs(Cursor* cursor, int mode, int width, list runs) except -2:
    """Give the intervals passed, or -1 if the block is cut short."""
    cdef uint32_t stored, selector, count
    if mode == layout.ADDRESS_MODE_ONE_NUMBER:
        stored = uint_le(cursor, width)
        runs.append((None, stored, stored))
    if mode >= layout.ADDRESS_MODE_ONE_NUMBER:
        return 0
    cdef Cursor block = take_block(cursor, mode)
    cdef int64_t intervals = 0
    while left(&block):
        stored = u1(&block)
        count = (stored & layout.PLACE_RUN_COUNT_LOW_MASK) + 1
        selector = stored >> layout.PLACE_RUN_SHORT_SELECTOR_SHIFT
        if selector == LONG_RUN:
            stored = u1(&block)
            selector = stored >> layout.PLACE_RUN_LONG_SELECTOR_SHIFT
            count += (stored & layout.PLACE_RUN_COUNT_HIGH_MASK) << layout.PLACE_RUN_COUNT_LOW_BITS
        on_left = on_right = None if selector else uint_le(&block, width)
        if selector <= TWO_SIDES and selector & 1:
            on_left = uint_le(&block, width)
        if selector <= TWO_SIDES and selector & 2:
            on_right = uint_le(&block, width)
        runs.append((count, on_left, on_right))
        intervals += count
    return -1 if block.failed else intervals


cdef inline tuple address_of(Cursor cursor, int len_postcode, int len_city, bint starts_even):
    """Give the values of an Address; None for damage."""
    cdef AddressHead head = read_address_head(&cursor)
    cdef list postcodes = [], cities = [], ranges = []
    cdef int64_t of_postcodes = read_runs(&cursor, head.postcode_mode, len_postcode, postcodes)
    cdef int64_t of_cities = read_runs(&cursor, head.city_mode, len_city, cities), of_numbers = 0
    if head.house_number_mode < layout.ADDRESS_MODE_ONE_NUMBER:
        of_numbers = read_numbers(take_block(&cursor, head.house_number_mode), starts_even, ranges)
    if cursor.failed or min(of_postcodes, of_cities, of_numbers) < 0:
        return None
    count = max(<int64_t> head.num_inner_nodes + 1, of_postcodes, of_cities, of_numbers)
    return count, postcodes, cities, ranges
