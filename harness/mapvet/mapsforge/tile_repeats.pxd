# cython: language_level=3
"""Find records that a tile holds twice, as check_objects.py does."""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memset

from mapvet.core.cursor cimport Cursor

cdef enum:
    MOST_COMPARED = 1 << 18
    MOST_SLOT_BITS = 19
    # Only keys that were forged to collide get this far.
    MOST_PROBES = 128


cdef struct Slot:
    # A key of 0 marks a free slot.
    uint32_t key, offset

cdef struct Repeats:
    # As many as `slots_for` says, or NULL if repeats are of no interest.
    Slot* slots
    int bits
    # If not, the slots serve as a set of bits, which is quicker and may count too many.
    bint is_exact
    int64_t count, first_offset


cdef inline size_t slots_for(size_t len_tile) noexcept nogil:
    """A record has at least four bytes, and gets fewer than eight slots."""
    return min(2 * len_tile + 1, <size_t> 1 << MOST_SLOT_BITS)


cdef inline void expect_records(Repeats* repeats, int64_t count) noexcept nogil:
    repeats.bits = repeats.count = repeats.first_offset = 0
    if repeats.slots and 1 < count <= MOST_COMPARED:
        while 1 << repeats.bits < 4 * count and repeats.bits < MOST_SLOT_BITS:
            repeats.bits += 1
        memset(repeats.slots, 0, (sizeof(Slot) if repeats.is_exact else 1) << repeats.bits)


cdef inline bint is_repeat(
    Repeats* repeats, const Cursor* tile, size_t start, size_t end, int64_t lon, int64_t lat
) noexcept nogil:
    """Compare a record that was read whole with the first of the same position and size."""
    if not repeats.bits:
        return False
    cdef uint64_t key = (<uint64_t> lon << 32 ^ <uint32_t> lat) * 0x9E3779B97F4A7C15ULL
    key = (key ^ key >> 32) + (end - start)
    key *= 0xBF58476D1CE4E5B9ULL
    cdef uint32_t short_key = <uint32_t> key | 1, last = (1U << repeats.bits) - 1
    cdef uint32_t first = key >> 64 - repeats.bits, number
    cdef Slot* slot
    cdef uint8_t* marks = <uint8_t*> repeats.slots + first
    cdef uint8_t mark = 1 << (key >> 32 & 7), before = marks[0]
    if not repeats.is_exact:
        marks[0] = before | mark
        return before & mark != 0
    for number in range(first, first + MOST_PROBES):
        slot = repeats.slots + (number & last)
        if not slot.key:
            slot.key, slot.offset = short_key, start
            return False
        if slot.key == short_key:
            return not memcmp(tile.data + slot.offset, tile.data + start, end - start)
    return False
