# cython: language_level=3
# Generated from garmin_typ_icon_set.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 1
    NUM_ICONS_OFFSET = 0x0
    NUM_ICONS_SIZE = 1
    ICONS_OFFSET = 0x1

cdef enum:
    ICON_MIN_SIZE = 6
    ICON_TWO_BYTE_SIZE_OFFSET = 0x0
    ICON_TWO_BYTE_SIZE_SIZE = 2
    ICON_STATED_SIZE_OFFSET = 0x0
    ICON_WIDTH_SIZE = 1
    ICON_HEIGHT_SIZE = 1
