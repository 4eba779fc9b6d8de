# cython: language_level=3
"""The start of a road's record, for the NET's kernels."""

from libc.stdint cimport uint32_t

from mapvet.core.cursor cimport Cursor, take, u1, uint_le

cdef enum:
    MOST_LEVELS = 16


cdef struct Outline:
    uint32_t labels[4]
    int num_labels
    uint32_t flags
    bint is_odd
    int counts[MOST_LEVELS]
    int num_levels
    Cursor references


cdef inline bint read_labels(Cursor* cursor, Outline* outline) noexcept nogil:
    cdef uint32_t stored = 0
    outline.num_labels = outline.num_levels = 0
    outline.is_odd = False
    while not stored >> 23:
        if outline.num_labels == 4:
            return False
        stored = uint_le(cursor, 3)
        outline.labels[outline.num_labels] = stored & 0x3FFFFF
        outline.num_labels += 1
        outline.is_odd |= stored >> 22 & 1
    return True


cdef inline bint read_outline(Cursor* cursor, Outline* outline) noexcept nogil:
    cdef uint32_t stored = 0, total = 0
    if not read_labels(cursor, outline):
        return False
    outline.flags = uint_le(cursor, 4) & 0xFF
    outline.is_odd |= outline.flags & 0x89 != 0
    while not stored >> 7:
        if outline.num_levels == MOST_LEVELS:
            return False
        stored = u1(cursor)
        outline.counts[outline.num_levels] = stored & 0x7F
        outline.num_levels += 1
        total += stored & 0x7F
    outline.references = take(cursor, 3 * total)
    return not cursor.failed
