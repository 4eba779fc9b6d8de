# cython: language_level=3
# Generated from garmin_typ_color.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 3
    BLUE_OFFSET = 0x0
    BLUE_SIZE = 1
    GREEN_OFFSET = 0x1
    GREEN_SIZE = 1
    RED_OFFSET = 0x2
    RED_SIZE = 1
