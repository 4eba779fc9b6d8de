# cython: language_level=3
# Generated from mapsforge_string.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 1
    LEN_DATA_OFFSET = 0x0
