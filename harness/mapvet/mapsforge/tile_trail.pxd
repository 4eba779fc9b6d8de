# cython: language_level=3
"""Follow a way through the 4 by 4 sub-tiles of its tile, as check_objects.py does."""

from libc.stdint cimport int64_t, uint32_t

cdef enum:
    MAX_LAT = 90_000_000
    MAX_LON = 180_000_000
    SIDE = 4
    SUB_TILE_SLACK = 3


cdef struct Box:
    int64_t west, south, east, north

cdef struct SubTiles:
    # Their edges, from the west and from the north.
    int64_t lons[<int> SIDE + 1]
    int64_t lats[<int> SIDE + 1]

cdef struct Trail:
    # The sub-tiles that have a node well inside them, as a bitmap, if they are wanted.
    bint is_wanted
    uint32_t visited
    Box extent


cdef inline Trail new_trail(bint is_wanted) noexcept nogil:
    cdef Trail trail
    trail.is_wanted, trail.visited = is_wanted, 0
    trail.extent.west = trail.extent.south = MAX_LON
    trail.extent.east = trail.extent.north = -MAX_LON
    return trail


cdef inline int sub_tile_at(const SubTiles* grid, int64_t lon, int64_t lat) noexcept nogil:
    """Give the number of the nearest one, row by row from the north-west."""
    cdef int column = (lon >= grid.lons[1]) + (lon >= grid.lons[2]) + (lon >= grid.lons[3])
    cdef int row = (lat <= grid.lats[1]) + (lat <= grid.lats[2]) + (lat <= grid.lats[3])
    return SIDE * row + column


cdef inline uint32_t bit_of(int number) noexcept nogil:
    return 1 << SIDE * SIDE - 1 - number


cdef inline void visit(Trail* trail, const SubTiles* grid, int64_t lon, int64_t lat) noexcept nogil:
    trail.extent.west, trail.extent.east = min(trail.extent.west, lon), max(trail.extent.east, lon)
    trail.extent.south = min(trail.extent.south, lat)
    trail.extent.north = max(trail.extent.north, lat)
    if not trail.is_wanted:
        return
    cdef uint32_t number = sub_tile_at(grid, lon, lat)
    cdef const int64_t* lons = grid.lons + number % SIDE
    cdef const int64_t* lats = grid.lats + number // SIDE
    if min(lon - lons[0], lons[1] - lon, lats[0] - lat, lat - lats[1]) >= SUB_TILE_SLACK:
        trail.visited |= bit_of(number)
