# cython: language_level=3
"""Follow a way through the 4 by 4 sub-tiles of its tile, as check_objects.py does."""

from libc.stdint cimport int64_t, uint32_t, uint64_t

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
    # The sub-tiles that have a node well inside them, as a bitmap, and the latest of them.
    uint32_t visited
    int64_t west, south
    uint64_t width, height
    # The extent of all other nodes.
    Box strays


cdef inline Trail new_trail() noexcept nogil:
    cdef Trail trail
    trail.visited = trail.west = trail.south = trail.width = trail.height = 0
    trail.strays.west = trail.strays.south = MAX_LON
    trail.strays.east = trail.strays.north = -MAX_LON
    return trail


cdef inline void enter(Trail* trail, const SubTiles* grid, int64_t lon, int64_t lat) noexcept nogil:
    cdef int column = (lon >= grid.lons[1]) + (lon >= grid.lons[2]) + (lon >= grid.lons[3])
    cdef int row = (lat <= grid.lats[1]) + (lat <= grid.lats[2]) + (lat <= grid.lats[3])
    cdef int64_t west = grid.lons[column] + SUB_TILE_SLACK
    cdef int64_t east = grid.lons[column + 1] - SUB_TILE_SLACK
    cdef int64_t north = grid.lats[row] - SUB_TILE_SLACK
    cdef int64_t south = grid.lats[row + 1] + SUB_TILE_SLACK
    if (lon - west | east - lon | lat - south | north - lat) >= 0:
        trail.visited |= 1 << SIDE * SIDE - 1 - (SIDE * row + column)
        trail.west, trail.width = west, east - west + 1
        trail.south, trail.height = south, north - south + 1
    else:
        trail.strays.west = min(trail.strays.west, lon)
        trail.strays.east = max(trail.strays.east, lon)
        trail.strays.south = min(trail.strays.south, lat)
        trail.strays.north = max(trail.strays.north, lat)


cdef inline bint stays(const Trail* trail, int64_t lon, int64_t lat) noexcept nogil:
    """Most nodes lie in the sub-tile of the one before, which settles all questions about them."""
    return <uint64_t> (lon - trail.west) < trail.width and (
        <uint64_t> (lat - trail.south) < trail.height
    )
