# cython: language_level=3, cdivision=True
"""poi_parts.py, function for function. Each call is too short to release the GIL for."""

from libc.stdint cimport uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, cursor_of, seek, u1, uint_le

cdef enum:
    POINTER_MASK = 0x3FFFFF
    FLAG_23 = 0x800000

cdef enum:
    HOUSE_NUMBER, STREET, CITY, POSTCODE, PHONE, EXIT, NUM_FIELDS


def name(bytes data not None, uint64_t start):
    cdef Cursor cursor = cursor_of(data)
    seek(&cursor, start)
    cdef uint32_t stored = uint_le(&cursor, 3)
    return None if cursor.failed else stored & POINTER_MASK


cdef inline uint32_t record_number(Cursor* cursor, uint64_t count) noexcept:
    return uint_le(cursor, 1 + (count > 0xFF) + (count > 0xFFFF))


cdef object digits_or_label(Cursor* cursor):
    cdef uint32_t byte = u1(cursor)
    if byte < 0x80:
        return (byte << 16 | uint_le(cursor, 2)) & POINTER_MASK
    pairs, byte = [byte & 0x7F], 0
    while byte < 0x80 and not cursor.failed:
        byte = u1(cursor)
        pairs.append(byte & 0x7F)
    return tuple(pairs)


def details(bytes data not None, uint64_t start, uint32_t mask, list counts not None):
    cdef Cursor cursor = cursor_of(data)
    seek(&cursor, start)
    cdef uint32_t stored = uint_le(&cursor, 3)
    cdef uint32_t present = u1(&cursor) if stored & FLAG_23 else 0xFF
    cdef int field
    cdef bint has_field
    cities, postcodes, highways, facilities = counts
    cdef dict found = {}
    for field in range(<int> NUM_FIELDS):
        if not mask >> field & 1:
            continue
        has_field = present & 1
        present >>= 1
        if not has_field:
            continue
        if field == HOUSE_NUMBER:
            found["house_number"] = digits_or_label(&cursor)
        elif field == STREET:
            found["street"] = uint_le(&cursor, 3) & POINTER_MASK
        elif field == CITY:
            found["city"] = record_number(&cursor, cities)
        elif field == POSTCODE:
            found["postcode"] = record_number(&cursor, postcodes)
        elif field == PHONE:
            found["phone"] = digits_or_label(&cursor)
        else:
            stored = uint_le(&cursor, 3)
            found["exit_description"] = stored & POINTER_MASK
            found["highway"] = record_number(&cursor, highways)
            if stored & FLAG_23:
                record_number(&cursor, facilities)
    return None if cursor.failed else found
