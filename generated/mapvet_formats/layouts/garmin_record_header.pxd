# cython: language_level=3
# Generated from garmin_record_header.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 3
    LETTER_OFFSET = 0x0
    LETTER_SIZE = 1
    LEN_BODY_OFFSET = 0x1
    LEN_BODY_SIZE = 2
