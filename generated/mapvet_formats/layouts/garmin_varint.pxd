# cython: language_level=3
# Generated from garmin_varint.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 1
    MAX_SIZE = 4
    BYTE0_OFFSET = 0x0
    BYTE0_SIZE = 1
    BYTE1_OFFSET = 0x1
    BYTE1_SIZE = 1
    BYTE2_SIZE = 1
    BYTE3_SIZE = 1
