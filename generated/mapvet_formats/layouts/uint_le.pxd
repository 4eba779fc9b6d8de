# cython: language_level=3
# Generated from uint_le.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 0
    MAX_SIZE = 4
    BYTE0_OFFSET = 0x0
    BYTE0_SIZE = 1
    BYTE1_OFFSET = 0x1
    BYTE1_SIZE = 1
    BYTE2_OFFSET = 0x2
    BYTE2_SIZE = 1
    BYTE3_OFFSET = 0x3
    BYTE3_SIZE = 1
