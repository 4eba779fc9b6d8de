# cython: language_level=3
"""Read one label in a kernel, as read_text.py does."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, left, seek, u1
from mapvet_formats.layouts.garmin_lbl cimport LABEL_CODING_SIX_BIT


cdef enum:
    LONGEST_LABEL = 4096
    UNASSIGNED = 0x7F
    LOWER_CASE_SHIFT = 0x1B
    SYMBOL_SHIFT = 0x1C
    FIRST_END_CODE = 0x30


cdef struct Codes:
    uint32_t bits
    int num_bits


cdef inline int next_code(Cursor* labels, Codes* codes) noexcept nogil:
    """The next 6-bit code, or -1 at the label's end. Start with `Codes(0, 0)`.

    Fails the cursor if the data ends first; a code that is cut short is filled with zeros.
    """
    cdef int code
    if labels.failed or codes.num_bits and (codes.bits >> (codes.num_bits - 2)) & 3 == 3:
        return -1
    if codes.num_bits < 6:
        codes.bits = (codes.bits & 0xFF) << 8 | u1(labels)
        if labels.failed and not codes.num_bits:
            return -1
        codes.num_bits += 8
    codes.num_bits -= 6
    code = (codes.bits >> codes.num_bits) & 0x3F
    return -1 if code >= FIRST_END_CODE else code


cdef inline uint8_t character_of(int shift, int code) noexcept nogil:
    """`shift` is the code before if that was a shift, else 0. `code` may be -1."""
    if code < 0:
        return UNASSIGNED
    if shift == SYMBOL_SHIFT:
        if code == 0:
            return 0x40
        if code <= 0x0F or 0x1A <= code <= 0x1F:
            return <uint8_t> (code + 0x20)
        return <uint8_t> (code + 0x30 if code >= 0x2B else UNASSIGNED)
    if 0x20 <= code <= 0x29:
        return <uint8_t> (code + 0x10)
    if shift == LOWER_CASE_SHIFT:
        if code <= 0x1A:
            return <uint8_t> (code + 0x60)
        return <uint8_t> (code - 0x10 if code == 0x2B or code == 0x2C else UNASSIGNED)
    if code <= 0x1A:
        return <uint8_t> (code + 0x40 if code else 0x20)
    return <uint8_t> (code if code <= 0x1F else code - 0x29)


cdef inline size_t read_label(
    Cursor labels, uint32_t pointer, int shift, int coding, uint8_t* text, size_t capacity
) noexcept nogil:
    """Write what `Lbl.label_bytes` gives, up to `capacity` bytes, and return the length.

    `labels` is over `Lbl.labels_data`. Pointer 0, or one past the end, gives nothing.
    """
    cdef size_t length = 0, num_codes = 0
    cdef Codes codes = Codes(0, 0)
    cdef int code, shifted
    if not pointer or not 0 <= shift < 32:
        return 0
    if capacity > LONGEST_LABEL:
        capacity = LONGEST_LABEL
    seek(&labels, <uint64_t> pointer << shift)
    if coding != LABEL_CODING_SIX_BIT:
        while length < capacity and left(&labels):
            code = u1(&labels)
            if not code:
                break
            text[length] = <uint8_t> code
            length += 1
        return length
    while length < capacity and num_codes < LONGEST_LABEL:
        code = next_code(&labels, &codes)
        num_codes += 1
        if code < 0:
            break
        shifted = 0
        if code == LOWER_CASE_SHIFT or code == SYMBOL_SHIFT:
            shifted = code
            code = next_code(&labels, &codes) if num_codes < LONGEST_LABEL else -1
            num_codes += 1
        text[length] = character_of(shifted, code)
        length += 1
        if code < 0:
            break
    return length
