# cython: language_level=3
# Generated from garmin_common_header.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 21
    LEN_HEADER_OFFSET = 0x0
    LEN_HEADER_SIZE = 2
    MAGIC_OFFSET = 0x2
    MAGIC_SIZE = 7
    KIND_OFFSET = 0x9
    KIND_SIZE = 3
    LOCK_FLAGS_OFFSET = 0xD
    LOCK_FLAGS_SIZE = 1
    CREATED_OFFSET = 0xE
    CREATED_SIZE = 7
cdef extern from *:
    const char* MAGIC_CONTENTS '"GARMIN "'
