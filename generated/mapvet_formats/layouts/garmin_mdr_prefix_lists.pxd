# cython: language_level=3
# Generated from garmin_mdr_prefix_lists.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 0
    LISTS_OFFSET = 0x0

cdef enum:
    PREFIX_LIST_MIN_SIZE = 3
    PREFIX_LIST_HEAD_OFFSET = 0x0

cdef enum:
    LIST_HEAD_MIN_SIZE = 3
    LIST_HEAD_MAX_SIZE = 7
    LIST_HEAD_LENGTH_LOW_OFFSET = 0x0
    LIST_HEAD_LENGTH_LOW_SIZE = 1
    LIST_HEAD_LENGTH_HIGH_OFFSET = 0x1
    LIST_HEAD_SHAPE_SIZE = 1
    LIST_HEAD_LAST_PREFIX_POSITION_SIZE = 1

cdef enum:
    ENTRY_MIN_SIZE = 0
    ENTRY_PREFIX_OFFSET = 0x0
