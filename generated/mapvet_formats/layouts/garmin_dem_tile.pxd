# cython: language_level=3
# Generated from garmin_dem_tile.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 0
    MAX_SIZE = 11
    OFS_STREAM_OFFSET = 0x0
    NARROW_LOWEST_SIZE = 1
    WIDE_LOWEST_SIZE = 2
    NARROW_SPAN_SIZE = 1
    WIDE_SPAN_SIZE = 2
    STORED_VOID_FLAGS_SIZE = 1
    FORMAT_BITS_OFFSET_WIDTH = 3
    FORMAT_BITS_WIDE_LOWEST = 4
    FORMAT_BITS_WIDE_SPAN = 8
    FORMAT_BITS_VOID_FLAGS = 16
