# cython: language_level=3
# Generated from mapsforge_vbe_u.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 1
    MAX_SIZE = 5
    BYTE0_OFFSET = 0x0
    BYTE0_SIZE = 1
    BYTE1_OFFSET = 0x1
    BYTE1_SIZE = 1
    BYTE2_OFFSET = 0x2
    BYTE2_SIZE = 1
    BYTE3_OFFSET = 0x3
    BYTE3_SIZE = 1
    BYTE4_OFFSET = 0x4
    BYTE4_SIZE = 1
