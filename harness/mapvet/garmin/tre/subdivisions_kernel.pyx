# cython: language_level=3, cdivision=True
"""Decodes TRE2 and TRE7 as subdivisions.py does, and applies the rules of tree.py."""

from libc.stdint cimport int64_t, uint8_t, uint32_t
from libc.stdlib cimport llabs
from libc.string cimport memcpy

from mapvet.core.cursor cimport Cursor, cursor_of, left, s3_le, skip, take, uint_le
from mapvet.garmin.tre.subdivision cimport LARGEST_HALF, TOLERANCE, Subdivision, copy_row


def decode_level(bytes records, size_t len_record, int level, int bits):
    """The rows of one level."""
    cdef Cursor table = cursor_of(records), record
    cdef size_t count = left(&table) // len_record if len_record else 0, index
    rows = bytearray(count * sizeof(Subdivision))
    cdef char* out = rows
    cdef Subdivision row
    cdef uint32_t word, width, height
    row.level, row.shift = level, 24 - bits
    with nogil:
        for index in range(count):
            record = take(&table, len_record)
            word = uint_le(&record, 4)
            row.longitude = s3_le(&record)
            row.latitude = s3_le(&record)
            width = uint_le(&record, 2)
            height = uint_le(&record, 2)
            row.first_child = uint_le(&record, 2)
            row.ofs_objects = word & 0x0FFFFFFF
            row.segments = word >> 28 | height >> 15 << 4
            row.half_width, row.half_height = width & 0x7FFF, height & 0x7FFF
            row.is_last_child = width >> 15
            memcpy(out + index * sizeof(row), &row, sizeof(row))
    return rows


def decode_starts(bytes records, size_t len_record, size_t position):
    """The word at `position` of each record, as "q"."""
    cdef Cursor table = cursor_of(records), record
    cdef size_t count = left(&table) // len_record if len_record else 0, index
    cdef int64_t start
    column = bytearray(count * sizeof(start))
    cdef char* out = column
    with nogil:
        for index in range(count):
            record = take(&table, len_record)
            skip(&record, position)
            start = uint_le(&record, 4)
            memcpy(out + index * sizeof(start), &start, sizeof(start))
    return column


cdef bint apart(
    int64_t distance, int64_t own, int64_t parents, int shift, int parent_shift
) noexcept nogil:
    if own >= LARGEST_HALF or parents >= LARGEST_HALF:
        return False
    return distance > (own << shift) + (parents + TOLERANCE << parent_shift)


cdef bint lies_outside(const Subdivision* child, const Subdivision* parent) noexcept nogil:
    if not child.segments:
        return False
    cdef int64_t across = llabs(child.longitude - parent.longitude)
    cdef int64_t along = llabs(child.latitude - parent.latitude)
    across = min(across, (1 << 24) - across)
    return (
        apart(across, child.half_width, parent.half_width, child.shift, parent.shift)
        or apart(along, child.half_height, parent.half_height, child.shift, parent.shift)
    )


cdef bint all_adopted(
    Cursor rows, int64_t first_parent, int64_t first, int64_t stop, uint8_t* seen
) noexcept nogil:
    cdef Subdivision parent, child
    cdef int64_t number, current, reached = 0
    for number in range(first_parent, first):
        copy_row(rows, number, &parent, sizeof(parent))
        current = parent.first_child
        while current:
            if not first <= current < stop or seen[current - first]:
                return False
            seen[current - first] = True
            reached += 1
            copy_row(rows, current, &child, sizeof(child))
            if lies_outside(&child, &parent):
                return False
            current = 0 if child.is_last_child else current + 1
    return reached == stop - first


def family_is_sound(bytes table, int64_t first_parent, int64_t first_child, int64_t stop):
    """Whether one level's links reach each subdivision of the next once, and near its parent."""
    cdef Cursor rows = cursor_of(table)
    flags = bytearray(stop - first_child)
    cdef uint8_t* seen = flags
    cdef bint sound
    with nogil:
        sound = all_adopted(rows, first_parent, first_child, stop, seen)
    return sound
