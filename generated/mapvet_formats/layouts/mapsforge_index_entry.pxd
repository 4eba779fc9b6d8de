# cython: language_level=3
# Generated from mapsforge_index_entry.ksy by compile.mjs. Do not edit.

cdef enum:
    SIZE = 5
    IS_WATER_OFFSET = 0x0
    IS_WATER_SIZE = 1
    IS_WATER_SHIFT = 7
    IS_WATER_MASK = 0x80
    IS_WATER_BITS = 1
    OFS_TILE_HIGH_OFFSET = 0x0
    OFS_TILE_HIGH_SIZE = 1
    OFS_TILE_HIGH_SHIFT = 0
    OFS_TILE_HIGH_MASK = 0x7F
    OFS_TILE_HIGH_BITS = 7
    OFS_TILE_LOW_OFFSET = 0x1
    OFS_TILE_LOW_SIZE = 4
