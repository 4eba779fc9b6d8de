# cython: language_level=3
"""check_sheets.py for the kernels. Every write is checked against the size of its map."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memchr, memset

from mapvet.core.cursor cimport Cursor, cursor_of, cursor_over, seek

cdef enum:
    BODY, START, PADDING, OPAQUE, LOST, WANTED

cdef enum:
    UNREADABLE = 1
    INVALID = 2
    MISLINKED = 3

cdef enum Landing:
    MISSES, LANDS, UNKNOWN

# The columns of `RoadCheck.rows`.
cdef enum:
    ROAD_START, ROAD_END, ROAD_ROUTING, ROAD_ONE_WAY, ROAD_LABELS, ROAD_FIRST_POINT, ROAD_POINTS
    ROAD_FLAGGED_ENDS, ROAD_COLUMNS


cdef struct Bytes:
    uint8_t* data
    uint64_t size


cdef struct Words:
    uint32_t* data
    uint64_t size


cdef struct Sheet:
    Cursor data
    Bytes layout
    Bytes faults
    Bytes anchors
    uint64_t size
    bint is_sound


cdef struct Warnings:
    uint32_t firsts[4]
    uint32_t counts[4]


cdef inline Bytes bytes_of(bytearray entries) noexcept:
    """The caller keeps `entries` alive and its size unchanged; so too for the next two."""
    return Bytes(<uint8_t*> <char*> entries, len(entries))


cdef inline Words words_of(object numbers) except *:
    """View an array of "I" or "i"."""
    if numbers.itemsize != sizeof(uint32_t):
        raise TypeError("the array must have items of 32 bits")
    address, size = numbers.buffer_info()
    return Words(<uint32_t*> <size_t> address, size)


cdef inline Sheet sheet_of(object sheet) except *:
    return Sheet(
        cursor_of(sheet.data),
        bytes_of(sheet.layout),
        bytes_of(sheet.faults),
        bytes_of(sheet.anchors),
        len(sheet.data),
        sheet.is_sound,
    )


cdef inline uint8_t get(const Bytes* entries, uint64_t index) noexcept nogil:
    return entries.data[index] if index < entries.size else 0


cdef inline void put(Bytes* entries, uint64_t index, uint8_t value) noexcept nogil:
    if index < entries.size:
        entries.data[index] = value


cdef inline uint32_t word(const Words* words, uint64_t index) noexcept nogil:
    return words.data[index] if index < words.size else 0


cdef inline void put_word(Words* words, uint64_t index, uint64_t value) noexcept nogil:
    if index < words.size:
        words.data[index] = <uint32_t> value


cdef inline void fill(Bytes* entries, uint64_t start, uint64_t end, uint8_t value) noexcept nogil:
    end = min(end, entries.size)
    if start < end:
        memset(entries.data + start, value, <size_t> (end - start))


cdef inline uint64_t find(const Bytes* entries, uint8_t value, uint64_t start) noexcept nogil:
    """Find an entry from `start` on; the size if there is none."""
    cdef const void* found = NULL
    if start < entries.size:
        found = memchr(entries.data + start, value, <size_t> (entries.size - start))
    return <uint64_t> (<const uint8_t*> found - entries.data) if found else entries.size


cdef inline bint contains(const Bytes* entries, uint8_t value) noexcept nogil:
    return find(entries, value, 0) < entries.size


cdef inline Cursor cursor_at(const Sheet* sheet, uint64_t start) noexcept nogil:
    cdef Cursor cursor = cursor_over(sheet.data.data, sheet.data.size)
    seek(&cursor, start)
    return cursor


cdef inline Landing lands(Sheet* sheet, int64_t offset) noexcept nogil:
    if offset < 0 or <uint64_t> offset >= sheet.size:
        return MISSES if sheet.is_sound else UNKNOWN
    cdef uint8_t kind = get(&sheet.layout, offset)
    if kind == LOST:
        put(&sheet.layout, offset, WANTED)
    if kind >= OPAQUE:
        return UNKNOWN
    return LANDS if kind == START else MISSES


cdef inline uint64_t row_at(const Words* rows, uint64_t count, uint64_t start) noexcept nogil:
    """`RoadCheck.index_at`."""
    cdef uint64_t low = 0, middle
    while low < count:
        middle = (low + count) // 2
        if word(rows, middle * ROAD_COLUMNS + ROAD_START) < start:
            low = middle + 1
        else:
            count = middle
    return low


cdef inline void note(Warnings* warnings, int sort, uint64_t offset) noexcept nogil:
    if not warnings.counts[sort]:
        warnings.firsts[sort] = <uint32_t> offset
    warnings.counts[sort] += 1


cdef inline list counted(const Warnings* warnings):
    """Give what `Sheet.take_counts` takes."""
    return [(warnings.firsts[sort], warnings.counts[sort]) for sort in range(4)]
