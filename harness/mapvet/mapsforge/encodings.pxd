# cython: language_level=3
"""Read numbers, UTF-8 and signatures. What is malformed fails the cursor, as a bad read does."""

from libc.stdint cimport int64_t, uint8_t, uint32_t

from mapvet.core.cursor cimport Cursor, fail, left, skip, take, u1

# Of each byte of a variable-length number. A fifth byte has only the bits that make up 31.
cdef enum:
    MORE = 0x80, DIGITS = 0x7F, SIGN_SHIFT = 6, LAST_DIGITS = 0x3F, FIFTH_DIGITS = 7


cdef inline uint32_t vbe_u(Cursor* cursor) noexcept nogil:
    cdef uint32_t byte = u1(cursor), value = 0
    cdef int shift = 0
    if byte < MORE:
        return byte
    while byte >= MORE and shift < 28:
        value |= (byte & DIGITS) << shift
        shift += 7
        byte = u1(cursor)
    if shift == 28 and byte > FIFTH_DIGITS:
        fail(cursor)
        return 0
    return value | byte << shift


cdef inline int64_t with_sign(int64_t low_bits, int64_t last, int shift) noexcept nogil:
    # The sign is as good as random, and a branch on it would be mispredicted half the time.
    cdef int64_t sign = last >> SIGN_SHIFT
    return ((low_bits | (last & LAST_DIGITS) << shift) ^ -sign) + sign


cdef inline int64_t vbe_s(Cursor* cursor) noexcept nogil:
    cdef int64_t byte = u1(cursor), value
    cdef int shift = 14
    if byte < MORE:
        return with_sign(0, byte, 0)
    value = byte & DIGITS
    byte = u1(cursor)
    if byte < MORE:
        return with_sign(value, byte, 7)
    value |= (byte & DIGITS) << 7
    byte = u1(cursor)
    while byte >= MORE and shift < 28:
        value |= (byte & DIGITS) << shift
        shift += 7
        byte = u1(cursor)
    if shift == 28 and byte & ~(1 << SIGN_SHIFT | FIFTH_DIGITS):
        fail(cursor)
        return 0
    return with_sign(value, byte, shift)


cdef inline bint passes_sequence(Cursor* text, uint8_t lead) noexcept nogil:
    """Read the rest of a UTF-8 sequence that is not overlong, a surrogate or past U+10FFFF."""
    cdef int following = 1 if lead < 0xE0 else 2 if lead < 0xF0 else 3
    cdef uint8_t low = 0xA0 if lead == 0xE0 else 0x90 if lead == 0xF0 else 0x80
    cdef uint8_t high = 0x9F if lead == 0xED else 0x8F if lead == 0xF4 else 0xBF
    cdef uint8_t byte = u1(text)
    if lead < 0xC2 or lead > 0xF4 or byte < low or byte > high:
        return False
    while following > 1:
        if u1(text) & 0xC0 != 0x80:
            return False
        following -= 1
    return True


cdef inline void expect(Cursor* cursor, const char* text) noexcept nogil:
    while text[0]:
        if u1(cursor) != <uint8_t> text[0]:
            fail(cursor)
        text += 1


cdef inline void expect_number(Cursor* cursor, int64_t number) noexcept nogil:
    cdef int64_t scale = 1
    while scale * 10 <= number:
        scale *= 10
    while scale:
        if u1(cursor) != c"0" + number // scale % 10:
            fail(cursor)
        scale //= 10


cdef inline uint8_t peek(Cursor cursor) noexcept nogil:
    return u1(&cursor)


cdef inline void end_signature(Cursor* cursor, Cursor* signature, const char* mark) noexcept nogil:
    expect(signature, mark)
    while left(signature):
        expect(signature, " ")
    if signature.failed:
        fail(cursor)


cdef inline void walk_signature(
    Cursor* cursor, size_t size, const char* start, const char* end
) noexcept nogil:
    cdef Cursor signature = take(cursor, size)
    expect(&signature, start)
    skip(&signature, peek(signature) == c"-")
    if not c"0" <= peek(signature) <= c"9":
        fail(&signature)
    while c"0" <= peek(signature) <= c"9":
        skip(&signature, 1)
    end_signature(cursor, &signature, end)
