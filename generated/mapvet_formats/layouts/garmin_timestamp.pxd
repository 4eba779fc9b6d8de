# cython: language_level=3
# Generated from garmin_timestamp.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 7
    STORED_YEAR_OFFSET = 0x0
    STORED_YEAR_SIZE = 2
    MONTH_OFFSET = 0x2
    MONTH_SIZE = 1
    DAY_OFFSET = 0x3
    DAY_SIZE = 1
    HOUR_OFFSET = 0x4
    HOUR_SIZE = 1
    MINUTE_OFFSET = 0x5
    MINUTE_SIZE = 1
    SECOND_OFFSET = 0x6
    SECOND_SIZE = 1
