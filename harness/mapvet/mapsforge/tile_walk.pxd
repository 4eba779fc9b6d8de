# cython: language_level=3
"""Walk a tile as read_tile.py and check_objects.py do. Damage fails the cursor."""

from libc.stdint cimport int16_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, fail, left, seek, skip, take, u1, uint_be
from mapvet.mapsforge.encodings cimport (
    LARGEST_SHORT, Step, count_short_numbers, end_signature, expect, expect_number, is_plain,
    passes_sequence, read_step, unlikely, vbe_s, vbe_u, walk_signature,
)
from mapvet.mapsforge.tile_repeats cimport Repeats, expect_records, is_repeat
from mapvet.mapsforge.tile_trail cimport (
    MAX_LAT, MAX_LON, SIDE, Box, SubTiles, Trail, bit_of, new_trail, sub_tile_at, visit,
)
from mapvet_formats.layouts cimport mapsforge_tile as spec
from mapvet_formats.layouts.mapsforge_tag_table cimport (
    WILDCARDS_INT8, WILDCARDS_INT16, WILDCARDS_LITERAL, WILDCARDS_TEXT,
)

# In the order of check_objects.Oddity.
cdef enum:
    WIDE_BYTE, EMPTY_TEXT, MALFORMED_NAME, MULTILINGUAL_TOO_EARLY, HIGH_LAYER, RESERVED_FLAG
    OUTSIDE_TILE, OPEN_RING, PAST_MERIDIAN, MANY_NODES, MANY_OBJECTS, MANY_BYTES
    ZERO_PADDING, HIDDEN, PARTLY_HIDDEN, DOUBLED, ODDITIES

# As in read_roles.py.
cdef enum:
    SEA = 1, LAND = 2, ROAD = 4, OFF_GROUND = 8, DIRECTED = 16

cdef enum:
    MAX_COUNT = 32_767
    MAX_STORED_LAYER = 10
    MERIDIAN_SNAP = 1_000
    POI_SLACK = 2
    WAY_SLACK = 100_000
    LAST_ROW_EDGE = 85_051_000
    OLD_MAX_NODES = 8_192
    OLD_MAX_OBJECTS = 65_536
    OLD_MAX_BYTES = 2_500_000
    READER_MAX_BYTES = 10_000_000
    SIMPLE_NODES = 5
    DOUBLED_ONE_IN = 4


cdef struct Layout:
    # For each tag, its wildcard and its roles.
    Cursor poi_tags, way_tags
    int version, num_levels
    bint has_signatures, uses_sub_tiles, follows_every_way
    Box map_box
    const int16_t* short_numbers

cdef struct Tile:
    Cursor data
    int64_t number, start, x, y
    Box box
    SubTiles sub_tiles
    # How far a way that starts near the tile can go and stay on the globe.
    int64_t room
    bint has_wide_bytes

cdef struct Place:
    int64_t offset, pois_before, ways_before

cdef struct Record:
    # Its first node.
    int64_t lon, lat
    uint32_t oddities, roles

cdef struct Occurrences:
    int64_t number, first_offset, first_tile

cdef struct Totals:
    int64_t pois, ways, way_blocks, way_nodes, off_map
    # These two are of one tile, and are not added up.
    int64_t streets
    uint32_t roles
    Occurrences oddities[<int> ODDITIES]


cdef inline void frame(Tile* tile) noexcept nogil:
    """Fill in what follows from the edges of its sub-tiles."""
    cdef Box* box = &tile.box
    box.west, box.east = tile.sub_tiles.lons[0], tile.sub_tiles.lons[<int> SIDE]
    box.north, box.south = tile.sub_tiles.lats[0], tile.sub_tiles.lats[<int> SIDE]
    tile.room = min(MAX_LON - max(-box.west, box.east), MAX_LAT - max(-box.south, box.north))
    tile.room -= WAY_SLACK


cdef inline Totals no_totals() noexcept nogil:
    cdef Totals totals
    memset(&totals, 0, sizeof(totals))
    return totals


cdef inline void tally(
    Totals* totals, uint32_t oddities, const Tile* tile, int64_t offset
) noexcept nogil:
    cdef int kind = 0
    while oddities >> kind and kind < ODDITIES:
        if oddities >> kind & 1:
            if not totals.oddities[kind].number:
                totals.oddities[kind].first_offset = tile.start + offset
                totals.oddities[kind].first_tile = tile.number
            totals.oddities[kind].number += 1
        kind += 1


cdef inline void add_totals(Totals* sums, const Totals* more) noexcept nogil:
    cdef int kind
    sums.pois += more.pois
    sums.ways += more.ways
    sums.way_blocks += more.way_blocks
    sums.way_nodes += more.way_nodes
    sums.off_map += more.off_map
    for kind in range(<int> ODDITIES):
        if sums.oddities[kind].number:
            sums.oddities[kind].number += more.oddities[kind].number
        else:
            sums.oddities[kind] = more.oddities[kind]


cdef inline Cursor walk_text(Cursor* cursor, uint32_t* oddities) noexcept nogil:
    """Return the text if it may hold control characters, and else nothing."""
    cdef Cursor whole = take(cursor, vbe_u(cursor))
    cdef Cursor text = whole
    cdef uint8_t byte, lowest = 0xFF
    if not text.size:
        oddities[0] |= 1 << EMPTY_TEXT
    if is_plain(text):
        return take(&text, 0)
    while left(&text):
        byte = u1(&text)
        lowest = min(lowest, byte)
        if byte >= 0x80 and not passes_sequence(&text, byte):
            fail(cursor)
            break
    return whole if lowest < c" " else take(&text, 0)


cdef inline void walk_name(Cursor* cursor, int version, uint32_t* oddities) noexcept nogil:
    cdef Cursor text = walk_text(cursor, oddities)
    cdef bint is_multilingual = False, is_malformed = False
    cdef bint in_translation = False, has_code = False
    cdef uint8_t byte
    while left(&text):
        byte = u1(&text)
        if byte == c"\b":
            is_malformed |= has_code
            is_multilingual = has_code = True
        elif byte == c"\r":
            is_malformed |= in_translation and not has_code
            in_translation, has_code = True, False
    if is_multilingual and (is_malformed or not has_code):
        oddities[0] |= 1 << MALFORMED_NAME
    if is_multilingual and version < 4:
        oddities[0] |= 1 << MULTILINGUAL_TOO_EARLY


cdef inline size_t len_value(uint8_t code, bint has_wide_bytes) noexcept nogil:
    if code == WILDCARDS_INT8 and not has_wide_bytes:
        return spec.TAG_VALUE_INT8_VALUE_SIZE
    if code == WILDCARDS_INT8 or code == WILDCARDS_INT16:
        return spec.TAG_VALUE_INT16_VALUE_SIZE
    return spec.TAG_VALUE_INT32_VALUE_SIZE


cdef inline uint32_t walk_tags(
    Cursor* cursor, const Cursor* table, bint has_wide_bytes, uint32_t* oddities
) noexcept nogil:
    """Return their roles."""
    cdef Cursor ids = cursor[0], tags = table[0]
    cdef uint8_t special = u1(&ids), code
    cdef uint8_t codes[<int> spec.TAG_LIST_NUM_TAGS_MASK + 1]
    cdef int number, count = 0
    cdef uint32_t roles = 0
    if special >> spec.TAG_LIST_STORED_LAYER_SHIFT > MAX_STORED_LAYER:
        oddities[0] |= 1 << HIGH_LAYER
    for number in range(special & spec.TAG_LIST_NUM_TAGS_MASK):
        seek(&tags, 2 * <uint64_t> vbe_u(&ids))
        codes[count] = code = u1(&tags)
        roles |= u1(&tags)
        count += code != WILDCARDS_LITERAL
    cursor.position, cursor.failed = ids.position, ids.failed
    if tags.failed:
        fail(cursor)
    for number in range(count):
        code = codes[number]
        if code == WILDCARDS_TEXT:
            walk_text(cursor, oddities)
        else:
            skip(cursor, len_value(code, has_wide_bytes))
    return roles


cdef inline bint is_on_globe(int64_t lon, int64_t lat) noexcept nogil:
    return -MAX_LAT <= lat <= MAX_LAT and -MAX_LON <= lon <= MAX_LON


cdef inline bint is_near(const Box* tile, const Box* box, int64_t slack) noexcept nogil:
    return (
        tile.west - slack <= box.east
        and box.west <= tile.east + slack
        and (tile.south - slack <= box.north or tile.south < -LAST_ROW_EDGE)
        and (box.south <= tile.north + slack or tile.north > LAST_ROW_EDGE)
    )


cdef inline Record walk_poi(Cursor* cursor, const Layout* layout, const Tile* tile) noexcept nogil:
    cdef Record poi
    cdef Box box
    poi.oddities = poi.roles = 0
    if unlikely(layout.has_signatures):
        if walk_signature(cursor, spec.POI_SIGNATURE_SIZE, "***POIStart", "***"):
            poi.oddities |= 1 << ZERO_PADDING
    poi.lat = box.south = box.north = tile.box.north + vbe_s(cursor)
    poi.lon = box.east = box.west = tile.box.west + vbe_s(cursor)
    if not is_on_globe(poi.lon, poi.lat):
        fail(cursor)
    if not is_near(&tile.box, &box, POI_SLACK):
        poi.oddities |= 1 << OUTSIDE_TILE
    walk_tags(cursor, &layout.poi_tags, tile.has_wide_bytes, &poi.oddities)
    cdef uint8_t flags = u1(cursor)
    if flags & spec.POI_RESERVED_MASK:
        poi.oddities |= 1 << RESERVED_FLAG
    if flags & spec.POI_HAS_NAME_MASK:
        walk_name(cursor, layout.version, &poi.oddities)
    if flags & spec.POI_HAS_HOUSE_NUMBER_MASK:
        walk_text(cursor, &poi.oddities)
    if flags & spec.POI_HAS_ELEVATION_MASK:
        vbe_s(cursor)
    return poi


cdef inline Step walk_nodes(
    Cursor* body, const Layout* layout, const Tile* tile, int64_t carry, uint32_t count,
    Step node, Trail* trail,
) noexcept nogil:
    """Follow `count` nodes after `node`, to the last. `carry` is all ones for double delta, else 0.

    32,767 nodes of 31 bits, summed twice, stay below 2^61.
    """
    # Local copies stay in registers.
    cdef Cursor cursor = body[0]
    cdef Trail so_far = trail[0]
    cdef const int16_t* short_numbers = layout.short_numbers
    cdef Step stored
    cdef int64_t lat_step = 0, lon_step = 0
    while count and not cursor.failed:
        count -= 1
        stored = read_step(&cursor, short_numbers)
        lat_step = (lat_step & carry) + stored.lat
        lon_step = (lon_step & carry) + stored.lon
        node.lat += lat_step
        node.lon += lon_step
        visit(&so_far, &tile.sub_tiles, node.lon, node.lat)
    trail[0] = so_far
    body.position, body.failed = cursor.position, cursor.failed
    return node


cdef inline int64_t walk_blocks(
    Cursor* body, const Layout* layout, const Tile* tile, uint32_t num_blocks, int64_t carry,
    Record* way, Trail* trail,
) noexcept nogil:
    """Return the number of nodes."""
    cdef uint32_t num_rings, ring, num_nodes
    cdef int64_t total = 0
    cdef Step first, last
    if not num_blocks:
        fail(body)
    while num_blocks and not body.failed:
        num_blocks -= 1
        num_rings = vbe_u(body)
        if not 1 <= num_rings <= MAX_COUNT:
            fail(body)
        for ring in range(num_rings):
            num_nodes = vbe_u(body)
            if not 2 <= num_nodes <= MAX_COUNT:
                fail(body)
                break
            if num_nodes > OLD_MAX_NODES:
                way.oddities |= 1 << MANY_NODES
            first.lat = tile.box.north + vbe_s(body)
            first.lon = tile.box.west + vbe_s(body)
            if not is_on_globe(first.lon, first.lat):
                fail(body)
            total += num_nodes
            visit(trail, &tile.sub_tiles, first.lon, first.lat)
            last = walk_nodes(body, layout, tile, carry, num_nodes - 1, first, trail)
            if num_rings > 1 and (last.lat != first.lat or last.lon != first.lon):
                way.oddities |= 1 << OPEN_RING
    return total


cdef inline uint32_t judge_trail(
    Cursor* body, const Tile* tile, Trail* trail, uint32_t sub_tiles, int64_t num_nodes
) noexcept nogil:
    """Return the oddities."""
    cdef uint32_t oddities = 0
    cdef Box box = trail.extent
    cdef int64_t farthest = max(-box.west, box.east)
    if max(-box.south, box.north) > MAX_LAT or farthest >= MAX_LON + MERIDIAN_SNAP:
        fail(body)
    if farthest > MAX_LON:
        oddities |= 1 << PAST_MERIDIAN
    if not is_near(&tile.box, &box, WAY_SLACK):
        oddities |= 1 << OUTSIDE_TILE
    if not trail.visited and not sub_tiles and num_nodes <= SIMPLE_NODES:
        visit(trail, &tile.sub_tiles, box.west + box.east >> 1, box.south + box.north >> 1)
    if trail.visited & ~sub_tiles:
        oddities |= 1 << (PARTLY_HIDDEN if trail.visited & sub_tiles else HIDDEN)
    return oddities


cdef inline bint skims(
    const Cursor* steps, uint64_t end, const Tile* tile, const Record* way, int64_t num_nodes,
    int64_t carry,
) noexcept nogil:
    """Show that a way of one ring is neither damaged nor odd without decoding its steps, if so.

    It starts near its tile, and its steps are as many as stated and too short to leave the globe.
    """
    cdef const Box* box = &tile.box
    cdef int64_t outside = max(
        box.west - way.lon, way.lon - box.east, box.south - way.lat, way.lat - box.north
    )
    return (
        2 <= num_nodes <= OLD_MAX_NODES
        and outside <= WAY_SLACK
        and num_nodes * ((num_nodes & carry) // 2 + 1) * LARGEST_SHORT <= tile.room
        and count_short_numbers(steps, end) == 2 * (num_nodes - 1)
    )


cdef inline Record walk_way(
    Cursor* cursor, const Layout* layout, const Tile* tile, Totals* totals
) noexcept nogil:
    cdef Record way
    way.oddities = 0
    if unlikely(layout.has_signatures):
        if walk_signature(cursor, spec.WAY_SIGNATURE_SIZE, "---WayStart", "---"):
            way.oddities |= 1 << ZERO_PADDING
    # The way is read with the tile's cursor, so that words can be read up to its last byte.
    cdef uint64_t end = vbe_u(cursor)
    end += cursor.position
    cdef uint32_t sub_tiles = uint_be(cursor, spec.WAY_BODY_SUB_TILES_SIZE)
    way.roles = walk_tags(cursor, &layout.way_tags, False, &way.oddities)
    cdef uint8_t flags = u1(cursor)
    if flags & spec.WAY_BODY_RESERVED_MASK:
        way.oddities |= 1 << RESERVED_FLAG
    if flags & spec.WAY_BODY_HAS_NAME_MASK:
        walk_name(cursor, layout.version, &way.oddities)
    if flags & spec.WAY_BODY_HAS_HOUSE_NUMBER_MASK:
        walk_text(cursor, &way.oddities)
    if flags & spec.WAY_BODY_HAS_REFERENCE_MASK:
        walk_text(cursor, &way.oddities)
    cdef bint has_label = flags & spec.WAY_BODY_HAS_LABEL_POSITION_MASK
    cdef int64_t label_lat = vbe_s(cursor) if has_label else 0
    cdef int64_t label_lon = vbe_s(cursor) if has_label else 0
    cdef uint32_t num_blocks = vbe_u(cursor) if flags & spec.WAY_BODY_HAS_BLOCK_COUNT_MASK else 1
    cdef int64_t carry = -1 if flags & spec.WAY_BODY_IS_DOUBLE_DELTA_MASK else 0
    cdef size_t ofs_blocks = cursor.position
    cdef uint32_t num_rings = vbe_u(cursor)
    cdef int64_t num_nodes = vbe_u(cursor)
    way.lat = tile.box.north + vbe_s(cursor)
    way.lon = tile.box.west + vbe_s(cursor)
    cdef bint is_followed = layout.uses_sub_tiles and (
        layout.follows_every_way
        or not sub_tiles & bit_of(sub_tile_at(&tile.sub_tiles, way.lon, way.lat))
    )
    cdef bint is_plain_ring = num_blocks == 1 and num_rings == 1 and not is_followed
    cdef Trail trail
    if is_plain_ring and skims(cursor, end, tile, &way, num_nodes, carry):
        cursor.position = end
    elif not cursor.failed:
        cursor.position, trail = ofs_blocks, new_trail(is_followed)
        num_nodes = walk_blocks(cursor, layout, tile, num_blocks, carry, &way, &trail)
        if cursor.position != end:
            fail(cursor)
        way.oddities |= judge_trail(cursor, tile, &trail, sub_tiles, num_nodes)
    totals.way_blocks += num_blocks
    totals.way_nodes += num_nodes
    if has_label and not is_on_globe(way.lon + label_lon, way.lat + label_lat):
        fail(cursor)
    return way


cdef inline void count_record(
    const Layout* layout, const Tile* tile, const Record* record, size_t start, size_t end,
    Totals* totals, Repeats* repeats,
) noexcept nogil:
    cdef const Box* box = &layout.map_box
    cdef int64_t lon = record.lon, lat = record.lat
    cdef size_t len_signature = spec.WAY_SIGNATURE_SIZE if layout.has_signatures else 0
    totals.off_map += (lon - box.west | box.east - lon | lat - box.south | box.north - lat) < 0
    if unlikely(record.oddities):
        tally(totals, record.oddities, tile, start)
    repeats.first_offset = repeats.first_offset if repeats.count else start
    repeats.count += is_repeat(repeats, &tile.data, start + len_signature, end, lon, lat)


cdef inline bint tile_is_clean(
    const Layout* layout, const Tile* tile, Totals* totals, Place* place, Repeats* repeats
) noexcept nogil:
    """Fill `totals` if it is clean, and else `place` with the record at fault."""
    cdef Cursor cursor = tile.data, signature
    cdef Record record
    cdef int level
    totals[0] = no_totals()
    place.offset = place.pois_before = place.ways_before = 0
    if layout.has_signatures:
        signature = take(&cursor, spec.TILE_HEADER_SIGNATURE_SIZE)
        expect(&signature, "###TileStart")
        expect_number(&signature, tile.x)
        expect(&signature, ",")
        expect_number(&signature, tile.y)
        tally(totals, end_signature(&cursor, &signature, "###") << ZERO_PADDING, tile, 0)
    for level in range(layout.num_levels):
        totals.pois += vbe_u(&cursor)
        totals.ways += vbe_u(&cursor)
    cdef Cursor pois = take(&cursor, vbe_u(&cursor))
    if cursor.failed:
        return False

    cdef int64_t ofs_pois = cursor.position - pois.size, num_records = totals.pois + totals.ways
    # A damaged count must not make a short tile cost as much as a long one.
    expect_records(repeats, min(num_records, <int64_t> cursor.size // spec.POI_MIN_SIZE))
    place.offset = ofs_pois
    while place.pois_before < totals.pois:
        record = walk_poi(&pois, layout, tile)
        if pois.failed:
            return False
        count_record(layout, tile, &record, place.offset, ofs_pois + pois.position, totals, repeats)
        place.pois_before += 1
        place.offset = ofs_pois + pois.position
    if left(&pois):
        return False
    while place.ways_before < totals.ways:
        record = walk_way(&cursor, layout, tile, totals)
        if cursor.failed:
            return False
        count_record(layout, tile, &record, place.offset, cursor.position, totals, repeats)
        totals.roles |= record.roles
        totals.streets += record.roles & (ROAD | OFF_GROUND) == ROAD
        place.ways_before += 1
        place.offset = cursor.position
    if max(totals.pois, totals.ways) > OLD_MAX_OBJECTS:
        tally(totals, 1 << MANY_OBJECTS, tile, 0)
    if OLD_MAX_BYTES < cursor.size <= READER_MAX_BYTES:
        tally(totals, 1 << MANY_BYTES, tile, 0)
    if repeats.count and repeats.count * DOUBLED_ONE_IN >= num_records:
        tally(totals, 1 << DOUBLED, tile, repeats.first_offset)
        totals.oddities[<int> DOUBLED].number = repeats.count
    return not left(&cursor)
