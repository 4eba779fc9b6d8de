# cython: language_level=3
"""A row of the table of subdivisions, as read_subdivisions.py defines it."""

from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memcpy, memset

from mapvet.core.cursor cimport Cursor, seek, take
from mapvet_formats.layouts cimport garmin_tre as layout


cdef enum:
    LARGEST_HALF = layout.SUBDIVISION_HALF_WIDTH_MASK
    TOLERANCE = 2


cdef struct Subdivision:
    int32_t level
    int32_t shift
    int32_t ofs_objects
    int32_t segments
    int32_t longitude
    int32_t latitude
    int32_t half_width
    int32_t half_height
    int32_t is_last_child
    int32_t first_child


cdef inline void copy_row(Cursor rows, uint64_t number, void* row, size_t size) noexcept nogil:
    """Copy row `number`, from 1, of a table in native byte order. Zeros if there is none."""
    seek(&rows, (number - 1) * size)
    cdef Cursor stored = take(&rows, size)
    if stored.failed:
        memset(row, 0, size)
    else:
        memcpy(row, stored.data, size)
