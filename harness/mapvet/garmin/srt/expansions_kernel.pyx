# cython: language_level=3
"""The one rule that touches each of the 20,000 characters of a Unicode table."""

from libc.stdint cimport uint32_t

from mapvet.core.cursor cimport Cursor, cursor_of, left, take, u1, uint_le


def stray_expansions(bytes records, int len_weight, size_t num_expansions):
    """How many characters name expansions that are not there, and the index of the first."""
    cdef Cursor table = cursor_of(records), record
    cdef size_t index = 0, count = 0, first = 0
    cdef uint32_t extra, start
    if not 2 <= len_weight <= 4:
        raise ValueError(len_weight)
    with nogil:
        while left(&table) > <size_t> len_weight:
            record = take(&table, len_weight + 1)
            extra = u1(&record) >> 4
            start = uint_le(&record, 2 if len_weight > 2 else 1)
            if extra and (start == 0 or start + extra > num_expansions):
                if not count:
                    first = index
                count += 1
            index += 1
    return count, first
