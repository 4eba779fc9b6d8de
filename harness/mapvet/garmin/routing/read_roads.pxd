# cython: language_level=3
"""Read a road's record, for the kernels.

Each `pass_` function returns the number of intervals covered, or -1 for a fault.
"""

from libc.stdint cimport int64_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, bit_is_set, left, take, u1, uint_le
from mapvet_formats.layouts cimport garmin_net_road as layout

cdef enum:
    MOST_LABELS = 4
    MOST_LEVELS = 16
    # Selectors of a place run.
    TWO_SIDES = 3
    LONG_RUN = 7


cdef struct Outline:
    uint32_t labels[MOST_LABELS]
    int num_labels
    uint32_t flags
    uint32_t length
    bint has_label_flag
    bint is_odd
    int counts[MOST_LEVELS]
    int num_levels
    Cursor references


cdef inline bint read_labels(Cursor* cursor, Outline* outline) noexcept nogil:
    cdef uint32_t stored = 0
    outline.num_labels = outline.num_levels = 0
    outline.has_label_flag = False
    while not stored & layout.LABEL_IS_LAST_MASK:
        if outline.num_labels == MOST_LABELS:
            return False
        stored = uint_le(cursor, layout.LABEL_SIZE)
        outline.labels[outline.num_labels] = stored & layout.LABEL_POINTER_MASK
        outline.num_labels += 1
        outline.has_label_flag |= stored & layout.LABEL_FLAG_22_MASK != 0
    return True


cdef inline bint read_outline(Cursor* cursor, Outline* outline) noexcept nogil:
    cdef uint32_t stored = 0, total = 0
    if not read_labels(cursor, outline):
        return False
    outline.flags = u1(cursor)
    outline.length = uint_le(cursor, layout.ROAD_OUTLINE_LENGTH_SIZE)
    outline.is_odd = outline.has_label_flag or outline.flags & (
        layout.ROAD_OUTLINE_FLAG_0_MASK
        | layout.ROAD_OUTLINE_FLAG_3_MASK
        | layout.ROAD_OUTLINE_FLAG_7_MASK
    ) != 0
    while not stored & layout.LEVEL_IS_LAST_MASK:
        if outline.num_levels == MOST_LEVELS:
            return False
        stored = u1(cursor)
        outline.counts[outline.num_levels] = stored & layout.LEVEL_NUM_LINES_MASK
        outline.num_levels += 1
        total += stored & layout.LEVEL_NUM_LINES_MASK
    outline.references = take(cursor, layout.LINE_REFERENCE_SIZE * total)
    return not cursor.failed


cdef struct AddressHead:
    int num_inner_nodes
    int postcode_mode
    int city_mode
    int house_number_mode


cdef inline AddressHead read_address_head(Cursor* cursor) noexcept nogil:
    cdef uint32_t stored = uint_le(cursor, layout.ADDRESS_PART_NUM_INNER_NODES_SIZE)
    return AddressHead(
        stored & layout.ADDRESS_PART_NUM_INNER_NODES_MASK,
        (stored & layout.ADDRESS_PART_POSTCODE_MODE_MASK)
        >> layout.ADDRESS_PART_POSTCODE_MODE_SHIFT,
        (stored & layout.ADDRESS_PART_CITY_MODE_MASK) >> layout.ADDRESS_PART_CITY_MODE_SHIFT,
        stored >> layout.ADDRESS_PART_HOUSE_NUMBER_MODE_SHIFT,
    )


cdef inline uint32_t read_routing_link(Cursor* cursor) noexcept nogil:
    cdef int width = (u1(cursor) & layout.ROUTING_LINK_WIDTH_CODE_MASK) + 1
    return uint_le(cursor, width)


cdef struct Bits:
    Cursor block
    uint64_t position


cdef inline uint32_t take_bits(Bits* bits, int width) noexcept nogil:
    """Give zeros past the end, which the caller tells from the position."""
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
    if mode >= layout.ADDRESS_MODE_ONE_NUMBER:
        return -1 if mode != layout.ADDRESS_MODE_ABSENT and uint_le(cursor, width) > count else 0
    cdef Cursor block = take_block(cursor, mode)
    cdef int64_t intervals = 0
    cdef uint32_t stored, selector
    cdef int side
    while left(&block):
        stored = u1(&block)
        intervals += (stored & layout.PLACE_RUN_COUNT_LOW_MASK) + 1
        selector = stored >> layout.PLACE_RUN_SHORT_SELECTOR_SHIFT
        if selector == LONG_RUN:
            stored = u1(&block)
            selector = stored >> layout.PLACE_RUN_LONG_SELECTOR_SHIFT
            stored &= layout.PLACE_RUN_COUNT_HIGH_MASK
            intervals += stored << layout.PLACE_RUN_COUNT_LOW_BITS
        for side in range(0 if selector > TWO_SIDES else 2 if selector == TWO_SIDES else 1):
            if uint_le(&block, width) > count:
                return -1
    return -1 if block.failed else intervals


cdef inline int64_t pass_address(
    Cursor* cursor, AddressHead head, uint32_t num_postcodes, uint32_t num_cities
) noexcept nogil:
    cdef int64_t postcodes = pass_places(cursor, head.postcode_mode, num_postcodes)
    cdef int64_t cities = pass_places(cursor, head.city_mode, num_cities)
    cdef int64_t numbers = -1 if head.house_number_mode == layout.ADDRESS_MODE_ONE_NUMBER else 0
    if head.house_number_mode < layout.ADDRESS_MODE_ONE_NUMBER:
        numbers = pass_house_numbers(take_block(cursor, head.house_number_mode))
    return -1 if min(postcodes, cities, numbers) < 0 else max(postcodes, cities, numbers)
