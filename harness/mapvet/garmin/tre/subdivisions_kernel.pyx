# cython: language_level=3, cdivision=True
"""Decode TRE2 and TRE7 as read_subdivisions.py does, and check the tree as check.py does."""

from libc.stdint cimport int64_t, uint8_t, uint32_t
from libc.stdlib cimport llabs
from libc.string cimport memcpy

from mapvet.core.cursor cimport Cursor, cursor_of, left, s3_le, skip, take, uint_le
from mapvet.garmin.tre.subdivision cimport LARGEST_HALF, TOLERANCE, Subdivision, copy_row
from mapvet_formats.layouts cimport garmin_tre as layout

cdef enum:
    TURN = 1 << 24


def decode_level(bytes records, size_t len_record, int level, int shift):
    """Decode the rows of one level."""
    cdef Cursor table = cursor_of(records), record
    cdef size_t count = left(&table) // len_record if len_record else 0, index
    rows = bytearray(count * sizeof(Subdivision))
    cdef char* out = rows
    cdef Subdivision row
    cdef uint32_t word, width, height
    row.level, row.shift = level, shift
    with nogil:
        for index in range(count):
            record = take(&table, len_record)
            word = uint_le(&record, layout.SUBDIVISION_OFS_OBJECTS_SIZE)
            row.longitude = s3_le(&record)
            row.latitude = s3_le(&record)
            width = uint_le(&record, layout.SUBDIVISION_HALF_WIDTH_SIZE)
            height = uint_le(&record, layout.SUBDIVISION_HALF_HEIGHT_SIZE)
            row.first_child = uint_le(&record, layout.SUBDIVISION_FIRST_CHILD_SIZE)
            row.ofs_objects = word & layout.SUBDIVISION_OFS_OBJECTS_MASK
            # Four flags end the first word, and the fifth ends the height.
            row.segments = word >> layout.SUBDIVISION_HAS_POINTS_SHIFT
            row.segments |= height >> layout.SUBDIVISION_HAS_ROAD_REFERENCES_SHIFT << 4
            row.half_width = width & layout.SUBDIVISION_HALF_WIDTH_MASK
            row.half_height = height & layout.SUBDIVISION_HALF_HEIGHT_MASK
            row.is_last_child = width >> layout.SUBDIVISION_IS_LAST_CHILD_SHIFT
            memcpy(out + index * sizeof(row), &row, sizeof(row))
    return rows


def decode_starts(bytes records, size_t len_record, size_t position):
    """Read the offset at `position` of each record, as "q"."""
    cdef Cursor table = cursor_of(records), record
    cdef size_t count = left(&table) // len_record if len_record else 0, index
    cdef int64_t start
    column = bytearray(count * sizeof(start))
    cdef char* out = column
    with nogil:
        for index in range(count):
            record = take(&table, len_record)
            skip(&record, position)
            start = uint_le(&record, layout.EXTENDED_STARTS_OFS_POLYGONS_SIZE)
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
    across = min(across, TURN - across)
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
