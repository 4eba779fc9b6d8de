# cython: language_level=3
# Generated from garmin_mar.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 21
    COMMON_OFFSET = 0x0
    COMMON_SIZE = 21
