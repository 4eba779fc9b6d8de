# cython: language_level=3
# Generated from garmin_mdx.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 14
    MAGIC_OFFSET = 0x0
    MAGIC_SIZE = 4
    VERSION_OFFSET = 0x4
    VERSION_SIZE = 2
    LEN_ENTRY_OFFSET = 0x6
    LEN_ENTRY_SIZE = 4
    NUM_ENTRIES_OFFSET = 0xA
    NUM_ENTRIES_SIZE = 4
cdef extern from *:
    const char* MAGIC_CONTENTS '"Midx"'

cdef enum:
    ENTRY_SIZE = 12
    ENTRY_MAP_ID_OFFSET = 0x0
    ENTRY_MAP_ID_SIZE = 4
    ENTRY_PRODUCT_ID_OFFSET = 0x4
    ENTRY_PRODUCT_ID_SIZE = 2
    ENTRY_FAMILY_ID_OFFSET = 0x6
    ENTRY_FAMILY_ID_SIZE = 2
    ENTRY_NUMBER_OFFSET = 0x8
    ENTRY_NUMBER_SIZE = 4
