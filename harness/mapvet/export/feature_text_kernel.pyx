# cython: language_level=3, cdivision=True, auto_pickle=False
"""Features as GeoJSON text: the twin of feature_text.py.

It reads Python objects rather than file bytes, so it needs no cursor and keeps the GIL.
"""

from cpython.buffer cimport PyBUF_FORMAT, PyBuffer_Release, PyObject_GetBuffer
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.math cimport fabs, rint
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, strlen

from array import array

from mapvet.export.feature_text import encode_json, geometry_text

cdef extern from "Python.h":
    const char* PyUnicode_AsUTF8AndSize(object text, Py_ssize_t* size) except NULL
    long PyLong_AsLongAndOverflow(object number, int* overflow) except? -1

cdef enum:
    STEPS_PER_DEGREE = 10000000
    # `,[-179.1234567,-89.1234567]` and some to spare.
    POSITION_BYTES = 32

cdef bytes _digit_table = "".join([f"{number:04}" for number in range(10000)]).encode()
cdef const char* FOUR_DIGITS = _digit_table


cdef struct Buffer:
    char* data
    size_t size
    size_t capacity


cdef struct Ring:
    # Longitude, latitude, ... as stored, and rounded to steps.
    const int* stored
    const int* steps
    size_t count


cdef inline char* reserve(Buffer* buffer, size_t length) except NULL:
    """The end of the buffer, with room for `length` more bytes."""
    cdef char* grown
    if length >= buffer.capacity - buffer.size:
        grown = <char*> PyMem_Realloc(buffer.data, 2 * (buffer.size + length) + 4096)
        if grown == NULL:
            raise MemoryError
        buffer.data, buffer.capacity = grown, 2 * (buffer.size + length) + 4096
    return buffer.data + buffer.size


cdef inline int add(Buffer* out, const char* text, size_t length) except -1:
    memcpy(reserve(out, length), text, length)
    out.size += length
    return 0


cdef inline int add_word(Buffer* out, const char* text) except -1:
    return add(out, text, strlen(text))


cdef inline int rounded(double steps, double degrees) noexcept:
    cdef double limit = degrees * STEPS_PER_DEGREE
    return <int> rint(steps if fabs(steps) <= limit else limit if steps > 0 else -limit)


cdef int load(Ring* ring, stored, double scale, Buffer* scratch) except -1:
    """The ring lasts until `scratch` is used again. Answers 0 if it passes the antimeridian."""
    cdef size_t index
    cdef Py_buffer view
    cdef int* values
    if type(stored) is not array:
        raise TypeError('a ring is an array("i")')
    PyObject_GetBuffer(stored, &view, PyBUF_FORMAT)
    try:
        if view.format[0] != b"i":
            raise TypeError('a ring is an array("i")')
        ring.count = <size_t> view.len // (2 * sizeof(int))
        values = <int*> reserve(scratch, 4 * ring.count * sizeof(int))
        memcpy(values, view.buf, 2 * ring.count * sizeof(int))
    finally:
        PyBuffer_Release(&view)
    cdef int* steps = values + 2 * ring.count
    ring.stored, ring.steps = values, steps
    for index in range(ring.count):
        if fabs(values[2 * index] * scale) > 180.0 * STEPS_PER_DEGREE:
            return 0
        steps[2 * index] = rounded(values[2 * index] * scale, 180)
        steps[2 * index + 1] = rounded(values[2 * index + 1] * scale, 90)
    return 1


cdef inline bint is_at_start(const Ring* ring, size_t index) noexcept:
    return ring.steps[2 * index] == ring.steps[0] and ring.steps[2 * index + 1] == ring.steps[1]


cdef bint has_length(const Ring* ring) noexcept:
    cdef size_t index
    for index in range(1, ring.count):
        if not is_at_start(ring, index):
            return True
    return False


cdef int area_sign(const int* values, size_t count) noexcept:
    # The wrapping sum is exact unless the area is vast, and then the rough one has the sign.
    cdef uint64_t exact = 0
    cdef double rough = 0
    cdef int64_t ahead, behind
    cdef size_t index, last = count - 1
    for index in range(count):
        ahead = <int64_t> values[2 * last] * values[2 * index + 1]
        behind = <int64_t> values[2 * index] * values[2 * last + 1]
        exact += <uint64_t> ahead - <uint64_t> behind
        rough += <double> ahead - <double> behind
        last = index
    if fabs(rough) > 4e18:
        return 1 if rough > 0 else -1
    return 0 if exact == 0 else -1 if exact >> 63 else 1


cdef inline int winding(const Ring* ring) noexcept:
    return area_sign(ring.steps, ring.count) if area_sign(ring.stored, ring.count) else 0


cdef inline char* put_small(char* end, uint32_t number) noexcept:
    """A number below 10,000."""
    cdef int place
    for place in range(3 - (number > 9) - (number > 99) - (number > 999), 4):
        end[0] = FOUR_DIGITS[4 * number + place]
        end += 1
    return end


cdef inline char* put_degrees(char* end, int steps) noexcept:
    cdef uint32_t size = <uint32_t> (-steps if steps < 0 else steps)
    cdef uint32_t fraction = size % <uint32_t> STEPS_PER_DEGREE
    end[0] = b"-"
    end = put_small(end + (steps < 0), size // <uint32_t> STEPS_PER_DEGREE)
    if fraction:
        # Eight digits, of which the first is a zero that gives way to the point.
        memcpy(end, FOUR_DIGITS + 4 * (fraction // 10000), 4)
        memcpy(end + 4, FOUR_DIGITS + 4 * (fraction % 10000), 4)
        end[0] = b"."
        end += 8
        while end[-1] == b"0":
            end -= 1
    return end


cdef inline int add_position(Buffer* out, char lead, const int* position) except -1:
    cdef char* end = reserve(out, POSITION_BYTES)
    end[0] = lead
    end[1] = b"["
    end = put_degrees(end + 2, position[0])
    end[0] = b","
    end = put_degrees(end + 1, position[1])
    end[0] = b"]"
    out.size = end + 1 - out.data
    return 0


cdef int add_positions(Buffer* out, const Ring* ring, bint closed, bint backwards) except -1:
    cdef size_t step, index, count = ring.count
    cdef char lead = b"["
    if closed and not is_at_start(ring, count - 1):
        count += 1
    for step in range(count):
        index = count - 1 - step if backwards else step
        add_position(out, lead, ring.steps + 2 * (index if index < ring.count else 0))
        lead = b","
    return add_word(out, b"]")


cdef int add_cut(Buffer* out, size_t start, feature) except -1:
    """Leave a geometry that crosses the antimeridian to Python, in place of all from `start`."""
    cdef bytes text = geometry_text(feature).encode()
    out.size = start
    return add(out, text, len(text))


cdef int add_geometry(Buffer* out, feature, Buffer* scratch) except -1:
    cdef double scale = STEPS_PER_DEGREE / <double> feature.units_per_degree
    cdef tuple rings = tuple(feature.rings)
    cdef str kind = feature.kind
    cdef Ring ring
    cdef Py_ssize_t hole
    cdef size_t start = out.size
    if not rings or len(rings[0]) < 2:
        return add_word(out, b"null")
    if not load(&ring, rings[0], scale, scratch):
        return add_cut(out, start, feature)
    cdef int sign = winding(&ring) if kind == "polygon" else 0
    if sign:
        add_word(out, b'{"type":"Polygon","coordinates":[')
        add_positions(out, &ring, True, sign < 0)
        for hole in range(1, len(rings)):
            if not load(&ring, rings[hole], scale, scratch):
                return add_cut(out, start, feature)
            sign = winding(&ring)
            if sign:
                add_word(out, b",")
                add_positions(out, &ring, True, sign > 0)
        add_word(out, b"]")
    elif has_length(&ring) and kind != "point":
        add_word(out, b'{"type":"LineString","coordinates":')
        add_positions(out, &ring, False, False)
    else:
        add_word(out, b'{"type":"Point","coordinates"')
        add_position(out, b":", ring.steps)
    return add_word(out, b"}")


# Each of the next three answers 0, having added nothing, for a value that is beyond it.

cdef inline int add_string(Buffer* out, str text) except -1:
    cdef Py_ssize_t index, length
    cdef const char* letters
    try:
        letters = PyUnicode_AsUTF8AndSize(text, &length)
    except UnicodeEncodeError:
        return 0
    cdef char* end = reserve(out, length + 2)
    for index in range(length):
        if <uint8_t> letters[index] < 32 or letters[index] == b'"' or letters[index] == b"\\":
            return 0
        end[index + 1] = letters[index]
    end[0] = end[length + 1] = b'"'
    out.size += length + 2
    return 1


cdef inline int add_integer(Buffer* out, number) except -1:
    cdef int overflow
    cdef long value = PyLong_AsLongAndOverflow(number, &overflow)
    if overflow or not 0 <= value < 10000:
        return 0
    cdef char* end = put_small(reserve(out, 4), value)
    out.size = end - out.data
    return 1


cdef int add_object(Buffer* out, dict members) except -1:
    cdef size_t start = out.size
    add_word(out, b"{")
    for key, member in members.items():
        if out.size > start + 1:
            add_word(out, b",")
        if type(key) is not str or not add_string(out, <str> key):
            out.size = start
            return 0
        add_word(out, b":")
        add_value(out, member)
    add_word(out, b"}")
    return 1


cdef int add_value(Buffer* out, value) except -1:
    """The common values directly, the rest through the standard encoder."""
    if value is None:
        return add_word(out, b"null")
    if (
        (type(value) is str and add_string(out, <str> value))
        or (type(value) is int and add_integer(out, value))
        or (type(value) is dict and add_object(out, <dict> value))
    ):
        return 0
    if value is True or value is False:
        return add_word(out, b"true") if value else add_word(out, b"false")
    cdef str text = repr(value) if type(value) is int else encode_json(value)
    cdef bytes encoded = text.encode("utf-8", "replace")
    return add(out, encoded, len(encoded))


def features_text(features, bytes separator not None):
    cdef Buffer out = Buffer(NULL, 0, 0)
    cdef Buffer scratch = Buffer(NULL, 0, 0)
    try:
        for feature in features:
            if out.size:
                add(&out, separator, len(separator))
            add_word(&out, b'{"type":"Feature","geometry":')
            add_geometry(&out, feature, &scratch)
            add_word(&out, b',"properties":')
            add_value(&out, feature.properties)
            add_word(&out, b"}")
        return PyBytes_FromStringAndSize(out.data, out.size)
    finally:
        PyMem_Free(out.data)
        PyMem_Free(scratch.data)
