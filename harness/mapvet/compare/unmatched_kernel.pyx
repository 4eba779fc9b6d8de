# cython: language_level=3
"""Find the digests that only one build has, as unmatched.py does."""

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

# The table has room for this many digests of one pass, so that its size is bounded.
cdef enum:
    MOST_PER_PASS = 1 << 19

cdef struct Slot:
    uint64_t digest
    uint32_t is_used
    uint32_t spare


cdef inline uint64_t digest_at(const char* digests, size_t number) noexcept nogil:
    cdef uint64_t digest
    memcpy(&digest, digests + number * sizeof(uint64_t), sizeof(uint64_t))
    return digest


cdef inline Slot* find(Slot* table, size_t mask, uint64_t digest) noexcept nogil:
    cdef size_t at = <size_t>(digest * 0x9E3779B97F4A7C15ULL >> 32) & mask
    while table[at].is_used and table[at].digest != digest:
        at = (at + 1) & mask
    return table + at


def surplus(digests, others, bint as_sets):
    """Give a byte for each of `digests`, which is 1 if it has no partner among `others`."""
    cdef Py_buffer own, theirs
    PyObject_GetBuffer(digests, &own, PyBUF_SIMPLE)
    try:
        PyObject_GetBuffer(others, &theirs, PyBUF_SIMPLE)
        try:
            return mark(<char*>own.buf, own.len, <char*>theirs.buf, theirs.len, as_sets)
        finally:
            PyBuffer_Release(&theirs)
    finally:
        PyBuffer_Release(&own)


cdef mark(const char* own, size_t len_own, const char* theirs, size_t len_theirs, bint as_sets):
    cdef size_t count = len_own // sizeof(uint64_t), num_others = len_theirs // sizeof(uint64_t)
    cdef size_t passes = 1, part, number, size, wanted
    cdef uint64_t digest
    cdef Slot* table
    cdef Slot* slot
    marks = bytearray(count)
    cdef char* is_alone = marks
    while passes * MOST_PER_PASS < num_others:
        passes *= 2
    for part in range(passes):
        wanted, size = 0, 2
        with nogil:
            for number in range(num_others):
                wanted += (digest_at(theirs, number) & (passes - 1)) == part
        while size < wanted + wanted // 2 + 1:
            size *= 2
        table = <Slot*>calloc(size, sizeof(Slot))
        if not table:
            raise MemoryError
        with nogil:
            for number in range(num_others):
                digest = digest_at(theirs, number)
                if (digest & (passes - 1)) == part:
                    slot = find(table, size - 1, digest)
                    slot.digest, slot.is_used = digest, 1
                    slot.spare += 1
            for number in range(count):
                digest = digest_at(own, number)
                if (digest & (passes - 1)) == part:
                    slot = find(table, size - 1, digest)
                    if not slot.spare:
                        is_alone[number] = 1
                    elif not as_sets:
                        slot.spare -= 1
        free(table)
    return marks


def add_to_sketch(
    bytearray sketch, bytes digests, size_t rows, size_t columns, int value_bits, int row_bits
):
    """Do what `Sketch.add` in corpus/sketch.py does. `columns` is a power of two."""
    cdef const char* own = digests
    cdef char* cells = sketch
    cdef size_t count = len(digests) // sizeof(uint64_t), number, row, column
    cdef uint64_t digest, total = 0
    cdef uint16_t cell
    cdef char* at
    if <size_t>len(sketch) != rows * columns * sizeof(uint16_t) or not columns:
        raise ValueError("the sketch has another size")
    for number in range(count):
        digest = digest_at(own, number)
        total += digest
        for row in range(rows):
            column = (digest >> (value_bits + row_bits * row)) & (columns - 1)
            at = cells + (row * columns + column) * sizeof(uint16_t)
            memcpy(&cell, at, sizeof(uint16_t))
            cell += <uint16_t>digest
            memcpy(at, &cell, sizeof(uint16_t))
    return total
