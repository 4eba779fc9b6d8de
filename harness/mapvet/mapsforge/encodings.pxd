# cython: language_level=3
"""Read numbers, UTF-8 and signatures. What is malformed fails the cursor, as a bad read does.

For speed, some of these read whole words from a cursor's bytes, each after its own test of bounds.
"""

from libc.stdint cimport int8_t, int16_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, fail, left, skip, take, u1

# Cython's hint to the compiler, which then keeps a rare path out of the hot loops.
cdef extern from *:
    bint unlikely(bint) noexcept nogil

# Of each byte of a variable-length number. A fifth byte has only the bits that make up 31.
cdef enum:
    MORE = 0x80, DIGITS = 0x7F, SIGN_SHIFT = 6, LAST_DIGITS = 0x3F, FIFTH_DIGITS = 7
    ONE_OF_FOUR = 0x01010101, SPACES = 0x20202020, DIGITS_OF_TWO = 0x007F007F
    # Numbers of one or two bytes, read as a little-endian word, are below this.
    SHORT_NUMBERS = 0x8000
    LARGEST_SHORT = 0x1FFF


ctypedef int64_t (*ReadNumber)(Cursor*) noexcept nogil

cdef struct Step:
    int64_t lat, lon


cdef inline uint32_t more_of_four() noexcept nogil:
    return <uint32_t> ONE_OF_FOUR * <uint32_t> MORE


cdef inline uint32_t _word(const uint8_t* at) noexcept nogil:
    return at[0] | <uint32_t> at[1] << 8 | <uint32_t> at[2] << 16 | <uint32_t> at[3] << 24


cdef inline uint32_t peek4(const Cursor* cursor) noexcept nogil:
    """Look at four bytes, lowest first. With fewer left, give what is no number and no ASCII."""
    return more_of_four() if unlikely(left(cursor) < 4) else _word(cursor.data + cursor.position)


cdef inline int64_t _out_of_line(ReadNumber read, Cursor* cursor) noexcept nogil:
    """Call `read` without inlining it. Its caller then stays small enough to be inlined itself."""
    cdef volatile ReadNumber hidden = read
    # The copy lets the caller's cursor stay in registers.
    cdef Cursor rest = cursor[0]
    cdef int64_t value = (<ReadNumber> hidden)(&rest)
    cursor.position, cursor.failed = rest.position, rest.failed
    return value


cdef inline int64_t vbe_u_by_bytes(Cursor* cursor) noexcept nogil:
    cdef uint32_t byte = u1(cursor), value = 0
    cdef int shift = 0
    while byte >= MORE and shift < 28:
        value |= (byte & DIGITS) << shift
        shift += 7
        byte = u1(cursor)
    if shift == 28 and byte > FIFTH_DIGITS:
        fail(cursor)
        return 0
    return value | byte << shift


cdef inline uint32_t vbe_u(Cursor* cursor) noexcept nogil:
    if unlikely(not left(cursor) or cursor.data[cursor.position] >= MORE):
        return _out_of_line(vbe_u_by_bytes, cursor)
    return u1(cursor)


cdef inline int64_t with_sign(int64_t magnitude, int64_t sign) noexcept nogil:
    return (magnitude ^ -sign) + sign


cdef inline int64_t vbe_s_by_bytes(Cursor* cursor) noexcept nogil:
    cdef int64_t byte = u1(cursor), value = 0
    cdef int shift = 0
    while byte >= MORE and shift < 28:
        value |= (byte & DIGITS) << shift
        shift += 7
        byte = u1(cursor)
    if shift == 28 and byte & ~(1 << SIGN_SHIFT | FIFTH_DIGITS):
        fail(cursor)
        return 0
    return with_sign(value | (byte & LAST_DIGITS) << shift, byte >> SIGN_SHIFT)


cdef inline int64_t vbe_s(Cursor* cursor) noexcept nogil:
    # Length and sign are as good as random, so a branch on either would often be mispredicted.
    cdef uint32_t word = peek4(cursor), ends = ~word & more_of_four()
    cdef uint32_t own = ends ^ (ends - 1U), sign = word & (ends & own) >> 1
    if unlikely(not ends):
        return _out_of_line(vbe_s_by_bytes, cursor)
    cursor.position += <uint32_t> ((own & <uint32_t> ONE_OF_FOUR) * <uint32_t> ONE_OF_FOUR) >> 24
    word = (word & own) ^ sign
    word = word & DIGITS_OF_TWO | word >> 1 & DIGITS_OF_TWO << 7
    return with_sign(word & 0xFFFF | word >> 16 << 14, sign != 0)


cdef inline void list_short_numbers(int16_t* values) noexcept nogil:
    cdef int word
    for word in range(<int> SHORT_NUMBERS):
        if word & MORE:
            values[word] = with_sign(
                word & DIGITS | (word >> 8 & LAST_DIGITS) << 7, word >> 8 + SIGN_SHIFT
            )
        else:
            values[word] = with_sign(word & LAST_DIGITS, word >> SIGN_SHIFT & 1)


cdef inline bint read_short_step(
    Cursor* cursor, const int16_t* short_numbers, Step* step
) noexcept nogil:
    """Read two signed numbers if each has one or two bytes, as nearly all steps of a way do."""
    if unlikely(left(cursor) < 4):
        return False
    cdef const uint8_t* at = cursor.data + cursor.position
    # These are -1 where a number goes on after its first byte, and else 0.
    cdef int64_t lat_more = <int8_t> at[0] >> 7
    cdef uint64_t lat = <uint16_t> (at[0] | at[1] << 8) & (lat_more | 0xFF)
    at -= lat_more
    cdef int64_t lon_more = <int8_t> at[1] >> 7
    cdef uint64_t lon = <uint16_t> (at[1] | at[2] << 8) & (lon_more | 0xFF)
    if unlikely((lat | lon) >= SHORT_NUMBERS):
        return False
    cursor.position += 2 - lat_more - lon_more
    step.lat, step.lon = short_numbers[lat], short_numbers[lon]
    return True


cdef inline Step read_step(Cursor* cursor, const int16_t* short_numbers) noexcept nogil:
    cdef Step step
    if unlikely(not read_short_step(cursor, short_numbers, &step)):
        step.lat = _out_of_line(vbe_s, cursor)
        step.lon = _out_of_line(vbe_s, cursor)
    return step


cdef inline uint64_t _more_of_eight(const uint8_t* at) noexcept nogil:
    """Give a word that has 1 in each byte after which a number goes on, the first byte lowest."""
    return (_word(at) | <uint64_t> _word(at + 4) << 32) >> 7 & 0x0101010101010101ULL


cdef inline int64_t count_short_numbers(const Cursor* cursor, uint64_t end) noexcept nogil:
    """Count the numbers up to `end` without decoding them. -1 unless all have one or two bytes."""
    cdef uint64_t position = cursor.position, more, before = 0, runs = 0, num_more = 0
    if unlikely(end > cursor.size or end <= position or end < 8):
        return -1
    while end - position > 8:
        more = _more_of_eight(cursor.data + position)
        runs |= more & (more << 8 | before)
        before = more >> 56
        num_more += more * 0x0101010101010101ULL >> 56
        position += 8
    more = _more_of_eight(cursor.data + end - 8)
    runs |= more >> 56
    more >>= 8 * (8 - (end - position))
    runs |= more & (more << 8 | before)
    num_more += more * 0x0101010101010101ULL >> 56
    return -1 if runs else <int64_t> (end - cursor.position - num_more)


cdef inline bint is_plain(Cursor text) noexcept nogil:
    """Tell quickly that a text is ASCII without control characters. It may be so despite a no."""
    cdef uint32_t word, unusual = 0
    while True:
        word = peek4(&text)
        unusual |= word | word - <uint32_t> SPACES
        if left(&text) <= 4:
            return not unusual & more_of_four()
        text.position += min(4, left(&text) - 4)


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


cdef inline bint end_signature(Cursor* cursor, Cursor* signature, const char* mark) noexcept nogil:
    """Return whether the padding has zeros in place of spaces."""
    cdef bint has_zeros = False
    expect(signature, mark)
    while left(signature):
        if peek(signature[0]):
            expect(signature, " ")
        else:
            has_zeros = True
            skip(signature, 1)
    if signature.failed:
        fail(cursor)
    return has_zeros


cdef inline bint walk_signature(
    Cursor* cursor, size_t size, const char* start, const char* end
) noexcept nogil:
    cdef Cursor signature = take(cursor, size)
    expect(&signature, start)
    skip(&signature, peek(signature) == c"-")
    if not c"0" <= peek(signature) <= c"9":
        fail(&signature)
    while c"0" <= peek(signature) <= c"9":
        skip(&signature, 1)
    return end_signature(cursor, &signature, end)
