# cython: language_level=3
# Generated from mapsforge_map.ksy by compile.mjs. Do not edit.

cdef enum:
    MIN_SIZE = 24
    MAGIC_OFFSET = 0x0
    MAGIC_SIZE = 20
    LEN_HEADER_OFFSET = 0x14
    LEN_HEADER_SIZE = 4
    HEADER_OFFSET = 0x18
cdef extern from *:
    const char* MAGIC_CONTENTS '"mapsforge binary OSM"'
