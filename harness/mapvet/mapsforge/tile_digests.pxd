# cython: language_level=3
"""Digest the parts of a record as `Feature.digest` does those of a MapsforgeFeature."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memchr, memcpy, strlen

from mapvet.core.cursor cimport Cursor, cursor_over, left, skip, take
from mapvet.core.digests cimport (
    Path, add_vertex, join, mix, new_path, of_empty_list, of_path, of_utf8,
)

cdef enum:
    MICRO = 1_000_000
    MOST_LANGUAGES = 256


cdef inline uint64_t of_word(const char* word) noexcept nogil:
    return of_utf8(cursor_over(<const uint8_t*> word, strlen(word)))


cdef inline uint64_t of_text_field(uint64_t key, Cursor text) noexcept nogil:
    return join(key, of_utf8(text)) if left(&text) else 0


cdef inline uint64_t of_degrees(int64_t angle) noexcept nogil:
    cdef double degrees = angle / <double> MICRO
    cdef uint64_t bits = 0
    memcpy(&bits, &degrees, sizeof(bits))
    return join(1ULL << 61, bits) if angle % MICRO else mix(angle // MICRO)


cdef inline uint64_t of_position(int64_t lon, int64_t lat) noexcept nogil:
    return join(join(of_empty_list(), of_degrees(lon)), of_degrees(lat))


cdef inline bint _holds(Cursor text, char mark) noexcept nogil:
    return memchr(text.data + text.position, mark, left(&text)) != NULL


cdef inline Cursor _up_to(Cursor* text, char mark) noexcept nogil:
    """Take what comes before `mark`, or all, and pass the mark."""
    cdef const uint8_t* start = text.data + text.position
    cdef const uint8_t* found = <const uint8_t*> memchr(start, mark, left(text))
    cdef Cursor part = take(text, <size_t> (found - start) if found else left(text))
    skip(text, found != NULL)
    return part


cdef inline bint add_names(
    uint64_t* fields, uint64_t name_key, uint64_t names_key, Cursor stored
) noexcept nogil:
    """Add the fields `name` and `names`. Refuse a language that comes twice."""
    cdef uint64_t codes[<int> MOST_LANGUAGES]
    cdef uint64_t names = 0, code
    cdef int count = 0, earlier
    cdef bint is_first = True
    cdef Cursor part
    if not _holds(stored, c"\b"):
        fields[0] += of_text_field(name_key, stored)
        return True
    while left(&stored):
        part = _up_to(&stored, c"\r")
        if _holds(part, c"\b"):
            code = of_utf8(_up_to(&part, c"\b"))
            if not _holds(part, c"\b"):
                if count == MOST_LANGUAGES:
                    return False
                for earlier in range(count):
                    if codes[earlier] == code:
                        return False
                codes[count] = code
                count += 1
                names += join(code, of_utf8(part))
        elif is_first:
            fields[0] += of_text_field(name_key, part)
        is_first = False
    if count:
        fields[0] += join(names_key, names)
    return True


cdef inline uint64_t of_ring(
    const int32_t* nodes, size_t count, bint directed, bint closed
) noexcept nogil:
    cdef size_t node
    cdef Path path = new_path(directed)
    for node in range(count):
        add_vertex(&path, nodes[2 * node], nodes[2 * node + 1])
    return of_path(&path, closed)


cdef inline int64_t twice_the_area(const int32_t* nodes, size_t count) noexcept nogil:
    """Give it modulo 2^64, positive for a ring that runs counterclockwise."""
    cdef uint64_t total = 0
    cdef size_t node, before = count - 1
    for node in range(count):
        total += <uint64_t> (<int64_t> nodes[2 * before] * nodes[2 * node + 1])
        total -= <uint64_t> (<int64_t> nodes[2 * node] * nodes[2 * before + 1])
        before = node
    return <int64_t> total
