# cython: language_level=3
# Generated from garmin_lbl_labels.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 1
    RESERVED_OFFSET = 0x0
    RESERVED_SIZE = 1
    FILLER_OFFSET = 0x1

cdef enum:
    ENTRY_MIN_SIZE = 1
    ENTRY_TEXT_OFFSET = 0x0
    ENTRY_PACKED_OFFSET = 0x0

cdef enum:
    SIX_BIT_TEXT_MIN_SIZE = 1
    SIX_BIT_TEXT_GROUPS_OFFSET = 0x0

cdef enum:
    SIX_BIT_GROUP_MIN_SIZE = 1
    SIX_BIT_GROUP_MAX_SIZE = 3
    SIX_BIT_GROUP_BYTE0_OFFSET = 0x0
    SIX_BIT_GROUP_BYTE0_SIZE = 1
    SIX_BIT_GROUP_BYTE1_OFFSET = 0x1
    SIX_BIT_GROUP_BYTE1_SIZE = 1
    SIX_BIT_GROUP_BYTE2_SIZE = 1
