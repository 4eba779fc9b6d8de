# cython: language_level=3
"""The columns of read_tables.py, for the kernels."""

from libc.stdint cimport uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, seek, uint_le


cdef enum:
    TILE = 0
    RECORD = 1
    STRING = 2
    LABEL = 3
    COUNTRY = 4
    REGION = 5
    CITY = 6
    POSTCODE = 7
    SUBDIVISION = 8
    POINT = 9
    NAME_OFFSET = 10
    IS_NEW = 11
    PREFIX = 12
    VALUE = 13
    NUM_ROLES = 14


cdef struct Column:
    int role
    uint32_t low
    bint ascends
    int shift
    uint32_t mask
    uint32_t when_mask
    uint32_t when_value
    uint32_t offset
    int width


cdef inline Column column_from(object given) except *:
    if not (0 <= given.role < NUM_ROLES and 0 <= given.width <= 4 and 0 <= given.shift < 32):
        raise ValueError(given)
    return Column(
        given.role, given.low, given.ascends, given.shift, given.mask,
        given.when_mask, given.when_value, given.offset, given.width,
    )


cdef inline uint32_t value_of(Cursor records, uint64_t start, const Column* column) noexcept nogil:
    """Read the column's value in the record that begins at `start`."""
    seek(&records, start + column.offset)
    cdef uint32_t stored = uint_le(&records, column.width)
    if stored & column.when_mask != column.when_value:
        return 0
    return stored >> column.shift & column.mask
