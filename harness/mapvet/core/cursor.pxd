# cython: language_level=3
"""The bounds-checked cursor through which every kernel reads.

A read past the end yields zeros and sets `failed`, which stays set. A kernel may therefore read a
whole record and test once, but every loop must test `failed`.
"""

from libc.stdint cimport int16_t, int32_t, uint8_t, uint32_t, uint64_t


cdef struct Cursor:
    const uint8_t* data
    size_t size
    size_t position
    bint failed


cdef inline Cursor cursor_over(const uint8_t* data, size_t size) noexcept nogil:
    cdef Cursor cursor
    cursor.data = data
    cursor.size = size
    cursor.position = 0
    cursor.failed = False
    return cursor


cdef inline Cursor cursor_of(bytes data) noexcept:
    """The caller keeps `data` alive."""
    return cursor_over(<const uint8_t*> <const char*> data, len(data))


cdef inline size_t left(const Cursor* cursor) noexcept nogil:
    return cursor.size - cursor.position


cdef inline void fail(Cursor* cursor) noexcept nogil:
    cursor.position = cursor.size
    cursor.failed = True


cdef inline void seek(Cursor* cursor, uint64_t position) noexcept nogil:
    if position > cursor.size:
        fail(cursor)
    else:
        cursor.position = <size_t> position


cdef inline void skip(Cursor* cursor, uint64_t length) noexcept nogil:
    if length > left(cursor):
        fail(cursor)
    else:
        cursor.position += <size_t> length


cdef inline Cursor take(Cursor* cursor, uint64_t length) noexcept nogil:
    """A cursor over the next `length` bytes, which this one passes."""
    cdef Cursor part = cursor_over(cursor.data + cursor.position, 0)
    skip(cursor, length)
    if cursor.failed:
        part.failed = True
    else:
        part.size = <size_t> length
    return part


cdef inline uint8_t u1(Cursor* cursor) noexcept nogil:
    if cursor.position >= cursor.size:
        cursor.failed = True
        return 0
    cursor.position += 1
    return cursor.data[cursor.position - 1]


cdef inline uint32_t uint_le(Cursor* cursor, int width) noexcept nogil:
    """A little-endian integer of 0 to 4 bytes."""
    cdef uint32_t value = 0
    cdef int index
    if <size_t> width > left(cursor):
        fail(cursor)
        return 0
    for index in range(width):
        value |= <uint32_t> cursor.data[cursor.position + index] << (8 * index)
    cursor.position += width
    return value


cdef inline uint32_t uint_be(Cursor* cursor, int width) noexcept nogil:
    """A big-endian integer of 0 to 4 bytes."""
    cdef uint32_t value = 0
    cdef int index
    for index in range(width):
        value = value << 8 | u1(cursor)
    return value


cdef inline int32_t s2_le(Cursor* cursor) noexcept nogil:
    return <int16_t> uint_le(cursor, 2)


cdef inline int32_t s3_le(Cursor* cursor) noexcept nogil:
    return <int32_t> (uint_le(cursor, 3) ^ 0x800000) - 0x800000


cdef inline bint bit_is_set(const Cursor* bits, uint64_t index) noexcept nogil:
    """Test a bit set (core/bitset.py); bits beyond its end are clear."""
    return (index >> 3) < bits.size and (bits.data[index >> 3] >> (index & 7)) & 1
