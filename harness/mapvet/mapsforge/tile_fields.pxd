# cython: language_level=3
"""Take the records of a clean tile apart, for features and for digests. Every value fits."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from mapvet.core.cursor cimport Cursor, skip, take, u1, uint_be
from mapvet.mapsforge.encodings cimport Step, read_step, vbe_s, vbe_u
from mapvet.mapsforge.tile_walk cimport Layout, Tile, walk_tags
from mapvet_formats.layouts cimport mapsforge_tile as spec


cdef struct Records:
    # At the next record, and at the next row of the zoom table.
    Cursor cursor, row, first_row
    int level
    uint32_t left_in_row
    bint in_ways

cdef struct Fields:
    # A text that is absent has `failed`.
    Cursor signature, tags, name, house_number, ref
    # A POI's position, or a way's blocks.
    Cursor shape
    int level
    uint32_t roles, num_blocks, sub_tiles
    bint is_way, has_elevation, has_label, is_double_delta
    int64_t elevation
    Step label


cdef inline Records first_record(const Layout* layout, const Tile* tile) noexcept nogil:
    cdef Records records
    records.cursor = tile.data
    skip(&records.cursor, spec.TILE_HEADER_SIGNATURE_SIZE if layout.has_signatures else 0)
    records.row = records.first_row = records.cursor
    for _ in range(2 * layout.num_levels + 1):
        vbe_u(&records.cursor)
    records.level, records.left_in_row, records.in_ways = -1, 0, False
    return records


cdef inline bint next_record(Records* records, const Layout* layout, Fields* fields) noexcept nogil:
    cdef uint32_t pois, ways
    while not records.left_in_row:
        records.level += 1
        if records.level >= layout.num_levels:
            if records.in_ways:
                return False
            records.row, records.level, records.in_ways = records.first_row, 0, True
        pois = vbe_u(&records.row)
        ways = vbe_u(&records.row)
        records.left_in_row = ways if records.in_ways else pois
    records.left_in_row -= 1
    fields.level, fields.is_way = records.level, records.in_ways
    fields.signature = take(&records.cursor, spec.WAY_SIGNATURE_SIZE * layout.has_signatures)
    if records.in_ways:
        _read_way(take(&records.cursor, vbe_u(&records.cursor)), layout, fields)
    else:
        _read_poi(&records.cursor, layout, fields)
    return not records.cursor.failed


cdef inline Cursor _text(Cursor* cursor, bint is_present) noexcept nogil:
    cdef Cursor text = take(cursor, vbe_u(cursor) if is_present else 0)
    text.failed = not is_present
    return text


cdef inline void _read_tags(Cursor* cursor, const Cursor* table, Fields* fields) noexcept nogil:
    cdef Cursor stored = cursor[0]
    cdef uint32_t oddities = 0
    fields.roles = walk_tags(cursor, table, False, &oddities)
    fields.tags = take(&stored, cursor.position - stored.position)


cdef inline void _read_poi(Cursor* cursor, const Layout* layout, Fields* fields) noexcept nogil:
    fields.shape = cursor[0]
    vbe_s(cursor)
    vbe_s(cursor)
    _read_tags(cursor, &layout.poi_tags, fields)
    cdef uint8_t flags = u1(cursor)
    fields.name = _text(cursor, flags & spec.POI_HAS_NAME_MASK)
    fields.house_number = _text(cursor, flags & spec.POI_HAS_HOUSE_NUMBER_MASK)
    fields.ref = _text(cursor, False)
    fields.has_elevation = flags & spec.POI_HAS_ELEVATION_MASK != 0
    fields.elevation = vbe_s(cursor) if fields.has_elevation else 0
    fields.num_blocks, fields.has_label, fields.is_double_delta = 1, False, False


cdef inline void _read_way(Cursor body, const Layout* layout, Fields* fields) noexcept nogil:
    fields.sub_tiles = uint_be(&body, spec.WAY_BODY_SUB_TILES_SIZE)
    _read_tags(&body, &layout.way_tags, fields)
    cdef uint8_t flags = u1(&body)
    fields.name = _text(&body, flags & spec.WAY_BODY_HAS_NAME_MASK)
    fields.house_number = _text(&body, flags & spec.WAY_BODY_HAS_HOUSE_NUMBER_MASK)
    fields.ref = _text(&body, flags & spec.WAY_BODY_HAS_REFERENCE_MASK)
    fields.has_elevation = False
    fields.is_double_delta = flags & spec.WAY_BODY_IS_DOUBLE_DELTA_MASK != 0
    fields.has_label = flags & spec.WAY_BODY_HAS_LABEL_POSITION_MASK != 0
    if fields.has_label:
        fields.label = read_step(&body, layout.short_numbers)
    fields.num_blocks = vbe_u(&body) if flags & spec.WAY_BODY_HAS_BLOCK_COUNT_MASK else 1
    fields.shape = body


cdef inline void read_nodes(
    Fields* fields, const Layout* layout, const Tile* tile, size_t count, int32_t* nodes
) noexcept nogil:
    """Fill `nodes` with `count` longitudes and latitudes, of which there is at least one."""
    cdef Cursor cursor = fields.shape
    cdef int64_t lat = tile.box.north + vbe_s(&cursor)
    cdef int64_t lon = tile.box.west + vbe_s(&cursor)
    cdef int64_t carry = -<int64_t> fields.is_double_delta, lat_step = 0, lon_step = 0
    cdef Step stored
    cdef size_t node
    nodes[0], nodes[1] = <int32_t> lon, <int32_t> lat
    for node in range(1, count):
        stored = read_step(&cursor, layout.short_numbers)
        lat_step = (lat_step & carry) + stored.lat
        lon_step = (lon_step & carry) + stored.lon
        lat += lat_step
        lon += lon_step
        nodes[2 * node], nodes[2 * node + 1] = <int32_t> lon, <int32_t> lat
    fields.shape.position = cursor.position


cdef inline Step label_position(const Fields* fields, const Tile* tile) noexcept nogil:
    """Call it before any block is read."""
    cdef Cursor ahead = fields.shape
    cdef Step label = fields.label
    vbe_u(&ahead)
    vbe_u(&ahead)
    label.lat += tile.box.north + vbe_s(&ahead)
    label.lon += tile.box.west + vbe_s(&ahead)
    return label


cdef inline bint is_area(const int32_t* outline, size_t count, uint32_t num_rings) noexcept nogil:
    cdef const int32_t* last = outline + 2 * count - 2
    return num_rings > 1 or count >= 4 and outline[0] == last[0] and outline[1] == last[1]
