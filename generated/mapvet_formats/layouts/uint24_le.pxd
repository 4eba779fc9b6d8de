# cython: language_level=3
# Generated from uint24_le.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 3
    LOW_OFFSET = 0x0
    LOW_SIZE = 2
    HIGH_OFFSET = 0x2
    HIGH_SIZE = 1
