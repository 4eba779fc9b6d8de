# cython: language_level=3, cdivision=True, auto_pickle=False
"""Features as GeoJSON text: the twin of feature_text.py.

It reads Python objects rather than file bytes, so it needs no cursor and keeps the GIL.
"""

from cpython cimport array
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.math cimport fabs, rint
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, strlen

from mapvet.export.feature_text import encode_json

cdef extern from "Python.h":
    const char* PyUnicode_AsUTF8AndSize(object text, Py_ssize_t* size) except NULL
    bint PyUnicode_IS_ASCII(object text)

cdef enum:
    STEPS_PER_DEGREE = 10000000
    # `[-179.1234567,-89.1234567],` and some to spare.
    POSITION_BYTES = 32


cdef struct Ring:
    const int* values
    Py_ssize_t count
    double scale


cdef Ring ring_of(array.array stored, double scale) except *:
    cdef Ring ring
    if stored is None or stored.ob_descr.typecode != b"i":
        raise TypeError('a ring is an array("i")')
    ring.values = stored.data.as_ints
    ring.count = len(stored) // 2
    ring.scale = scale
    return ring


cdef inline int64_t rounded(double steps, double degrees) noexcept:
    cdef double limit = degrees * STEPS_PER_DEGREE
    return <int64_t> rint(steps if fabs(steps) <= limit else limit if steps > 0 else -limit)


cdef inline int64_t lon(const Ring* ring, Py_ssize_t index) noexcept:
    return rounded(ring.values[2 * index] * ring.scale, 180)


cdef inline int64_t lat(const Ring* ring, Py_ssize_t index) noexcept:
    return rounded(ring.values[2 * index + 1] * ring.scale, 90)


cdef inline bint is_at_start(const Ring* ring, Py_ssize_t index) noexcept:
    return lon(ring, index) == lon(ring, 0) and lat(ring, index) == lat(ring, 0)


cdef bint has_length(const Ring* ring) noexcept:
    cdef Py_ssize_t index
    for index in range(1, ring.count):
        if not is_at_start(ring, index):
            return True
    return False


cdef int area_sign(const Ring* ring, bint as_stored) noexcept:
    # The wrapping sum is exact unless the area is vast, and then the rough one has the sign.
    cdef uint64_t exact = 0
    cdef double rough = 0
    cdef int64_t x, y, last_x = 0, last_y = 0
    cdef Py_ssize_t step, index
    for step in range(ring.count + 1 if ring.count else 0):
        index = step if step < ring.count else 0
        x = ring.values[2 * index] if as_stored else lon(ring, index)
        y = ring.values[2 * index + 1] if as_stored else lat(ring, index)
        exact += <uint64_t> (last_x * y) - <uint64_t> (x * last_y)
        rough += <double> (last_x * y) - <double> (x * last_y)
        last_x, last_y = x, y
    if fabs(rough) > 4e18:
        return 1 if rough > 0 else -1
    return 0 if exact == 0 else -1 if exact >> 63 else 1


cdef inline int winding(const Ring* ring) noexcept:
    return area_sign(ring, False) if area_sign(ring, True) else 0


cdef inline char* put_degrees(char* out, int64_t steps) noexcept:
    cdef uint32_t size = <uint32_t> (-steps if steps < 0 else steps)
    cdef uint32_t whole = size // <uint32_t> STEPS_PER_DEGREE
    cdef uint32_t fraction = size % <uint32_t> STEPS_PER_DEGREE
    cdef int place, digits = 3 if whole > 99 else 2 if whole > 9 else 1
    if steps < 0:
        out[0] = b"-"
        out += 1
    for place in range(digits - 1, -1, -1):
        out[place] = <char> (48 + whole % 10)
        whole //= 10
    out += digits
    if fraction:
        out[0] = b"."
        for place in range(7, 0, -1):
            out[place] = <char> (48 + fraction % 10)
            fraction //= 10
        out += 8
        while out[-1] == b"0":
            out -= 1
    return out


cdef class _Text:
    cdef char* data
    cdef size_t size, capacity

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef int reserve(self, size_t length) except -1:
        cdef char* grown
        if length > self.capacity - self.size:
            grown = <char*> PyMem_Realloc(self.data, 2 * (self.size + length))
            if grown == NULL:
                raise MemoryError
            self.data, self.capacity = grown, 2 * (self.size + length)
        return 0

    cdef int add(self, const char* text, size_t length) except -1:
        if length:
            self.reserve(length)
            memcpy(self.data + self.size, text, length)
            self.size += length
        return 0

    cdef int word(self, const char* text) except -1:
        return self.add(text, strlen(text))

    cdef int position(self, const Ring* ring, Py_ssize_t index) except -1:
        self.reserve(POSITION_BYTES)
        cdef char* out = self.data + self.size
        out[0] = b"["
        out = put_degrees(out + 1, lon(ring, index))
        out[0] = b","
        out = put_degrees(out + 1, lat(ring, index))
        out[0] = b"]"
        self.size = out + 1 - self.data
        return 0

    cdef int positions(self, const Ring* ring, bint closed, bint backwards) except -1:
        cdef Py_ssize_t step, index, count = ring.count
        if closed and not is_at_start(ring, count - 1):
            count += 1
        for step in range(count):
            index = count - 1 - step if backwards else step
            self.add(b"," if step else b"[", 1)
            self.position(ring, index if index < ring.count else 0)
        return self.word(b"]")

    cdef int geometry(self, feature) except -1:
        cdef double scale = STEPS_PER_DEGREE / <double> feature.units_per_degree
        cdef tuple rings = tuple(feature.rings)
        cdef str kind = feature.kind
        cdef Ring ring
        cdef int sign = 0
        if not rings or len(rings[0]) < 2:
            return self.word(b"null")
        ring = ring_of(rings[0], scale)
        if kind == "polygon":
            sign = winding(&ring)
        if sign:
            self.word(b'{"type":"Polygon","coordinates":[')
            self.positions(&ring, True, sign < 0)
            for hole in rings[1:]:
                ring = ring_of(hole, scale)
                sign = winding(&ring)
                if sign:
                    self.word(b",")
                    self.positions(&ring, True, sign > 0)
            self.word(b"]")
        elif kind != "point" and has_length(&ring):
            self.word(b'{"type":"LineString","coordinates":')
            self.positions(&ring, False, False)
        else:
            self.word(b'{"type":"Point","coordinates":')
            self.position(&ring, 0)
        return self.word(b"}")

    cdef int plain_string(self, str text) except -1:
        """Adds `text` and answers 1, unless it needs escapes or encoding."""
        cdef Py_ssize_t index, length
        if not PyUnicode_IS_ASCII(text):
            return 0
        cdef const char* letters = PyUnicode_AsUTF8AndSize(text, &length)
        for index in range(length):
            if letters[index] < 32 or letters[index] == b'"' or letters[index] == b"\\":
                return 0
        self.add(b'"', 1)
        self.add(letters, length)
        self.add(b'"', 1)
        return 1

    cdef int plain_object(self, dict members) except -1:
        """Adds `members` and answers 1, unless a key is no string."""
        cdef size_t start = self.size
        self.add(b"{", 1)
        for key, member in members.items():
            if type(key) is not str:
                self.size = start
                return 0
            if self.size > start + 1:
                self.add(b",", 1)
            self.value(key)
            self.add(b":", 1)
            self.value(member)
        self.add(b"}", 1)
        return 1

    cdef int value(self, value) except -1:
        """The common values directly, the rest through the standard encoder."""
        cdef bytes text
        if value is None:
            return self.word(b"null")
        if type(value) is str and self.plain_string(<str> value):
            return 0
        if type(value) is dict and self.plain_object(<dict> value):
            return 0
        text = (repr(value) if type(value) is int else encode_json(value)).encode("utf-8", "replace")
        return self.add(text, len(text))


def features_text(features, bytes separator not None):
    cdef _Text text = _Text()
    for feature in features:
        if text.size:
            text.add(separator, len(separator))
        text.word(b'{"type":"Feature","geometry":')
        text.geometry(feature)
        text.word(b',"properties":')
        text.value(feature.properties)
        text.word(b"}")
    return PyBytes_FromStringAndSize(text.data, text.size)
