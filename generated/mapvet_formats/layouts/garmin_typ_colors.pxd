# cython: language_level=3
# Generated from garmin_typ_colors.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 3
    MAX_SIZE = 12
    DAY_FOREGROUND_OFFSET = 0x0
    DAY_FOREGROUND_SIZE = 3
    DAY_BACKGROUND_OFFSET = 0x3
    DAY_BACKGROUND_SIZE = 3
    NIGHT_FOREGROUND_SIZE = 3
    NIGHT_BACKGROUND_SIZE = 3
