# cython: language_level=3
# Generated from garmin_tile.ksy by compile.mjs. Do not edit.

cdef enum:
    MAP_LEVEL_MIN_SIZE = 0
    MAP_LEVEL_CELLS_OFFSET = 0x0

cdef enum:
    ROAD_ENTRIES_MIN_SIZE = 0
    ROAD_ENTRIES_ROADS_OFFSET = 0x0

cdef enum:
    ROAD_ENTRY_MIN_SIZE = 8
    ROAD_ENTRY_ROAD_OFFSET = 0x0
