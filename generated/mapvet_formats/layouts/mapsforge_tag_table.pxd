# cython: language_level=3
# Generated from mapsforge_tag_table.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 2
    NUM_TAGS_OFFSET = 0x0
    NUM_TAGS_SIZE = 2
    TAGS_OFFSET = 0x2
    WILDCARDS_LITERAL = 0
    WILDCARDS_INT8 = 98
    WILDCARDS_FLOAT32 = 102
    WILDCARDS_INT16 = 104
    WILDCARDS_INT32 = 105
    WILDCARDS_TEXT = 115

cdef enum:
    TAG_MIN_SIZE = 1
    TAG_LEN_TEXT_OFFSET = 0x0

cdef enum:
    KEY_AND_VALUE_MIN_SIZE = 0
    KEY_AND_VALUE_KEY_DATA_OFFSET = 0x0
