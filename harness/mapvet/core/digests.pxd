# cython: language_level=3
"""The digests of digests.py, for kernels. The digest of an integer is its `mix`."""

from libc.stdint cimport int32_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, cursor_of, left, uint_le


cdef inline uint64_t mix(uint64_t number) noexcept nogil:
    number += 0x9E3779B97F4A7C15ULL
    number = (number ^ number >> 30) * 0xBF58476D1CE4E5B9ULL
    number = (number ^ number >> 27) * 0x94D049BB133111EBULL
    return number ^ number >> 31


cdef inline uint64_t join(uint64_t first, uint64_t second) noexcept nogil:
    """A field is `join(of_text(name), digest of its value)`."""
    return mix(first * 0x9E3779B97F4A7C15ULL + second)


cdef inline uint64_t of_utf8(Cursor text) noexcept nogil:
    cdef uint64_t word, digest = 1ULL << 63 | left(&text)
    while left(&text):
        word = uint_le(&text, min(4, left(&text)))
        word |= <uint64_t> uint_le(&text, min(4, left(&text))) << 32
        digest = join(digest, word)
    return digest


cdef inline uint64_t of_text(str text) except? 0:
    cdef bytes encoded = text.encode("utf-8", "surrogatepass")
    return of_utf8(cursor_of(encoded))


cdef inline uint64_t of_empty_list() noexcept nogil:
    """Each item is then added with `join`."""
    return 1ULL << 62


cdef struct Path:
    bint directed
    uint64_t count
    uint64_t first
    uint64_t last
    uint64_t edges


cdef inline Path new_path(bint directed) noexcept nogil:
    cdef Path path
    path.directed = directed
    path.count = path.first = path.last = path.edges = 0
    return path


cdef inline uint64_t _of_edge(const Path* path, uint64_t vertex) noexcept nogil:
    if path.directed or path.last < vertex:
        return join(path.last, vertex)
    return join(vertex, path.last)


cdef inline void add_vertex(Path* path, int32_t longitude, int32_t latitude) noexcept nogil:
    cdef uint64_t vertex = mix(<uint64_t> <uint32_t> longitude << 32 | <uint32_t> latitude)
    if path.count:
        path.edges += _of_edge(path, vertex)
    else:
        path.first = vertex
    path.last = vertex
    path.count += 1


cdef inline uint64_t of_path(const Path* path, bint closed) noexcept nogil:
    if path.count < 2:
        return path.first
    if closed and path.first != path.last:
        return path.edges + _of_edge(path, path.first)
    return path.edges
