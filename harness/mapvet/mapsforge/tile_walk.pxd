# cython: language_level=3
"""Walk a tile as read_tile.py and check_tile.py do. Damage fails the cursor."""

from libc.stdint cimport int64_t, uint8_t, uint32_t
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, fail, left, seek, skip, take, u1
from mapvet.mapsforge.encodings cimport (
    end_signature, expect, expect_number, passes_sequence, vbe_s, vbe_u, walk_signature,
)
from mapvet_formats.layouts cimport mapsforge_tile as spec
from mapvet_formats.layouts.mapsforge_tag_table cimport (
    WILDCARDS_INT8, WILDCARDS_INT16, WILDCARDS_LITERAL, WILDCARDS_TEXT,
)

# In the order of check_tile.Oddity.
cdef enum:
    WIDE_BYTE, EMPTY_TEXT, MALFORMED_NAME, MULTILINGUAL_TOO_EARLY, HIGH_LAYER, RESERVED_FLAG
    OUTSIDE_TILE, OPEN_RING, PAST_MERIDIAN, MANY_NODES, MANY_OBJECTS, MANY_BYTES, ODDITIES

cdef enum:
    MAX_LAT = 90_000_000
    MAX_LON = 180_000_000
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


cdef struct Box:
    int64_t west, south, east, north

cdef struct Layout:
    Cursor poi_wildcards, way_wildcards
    int version, num_levels
    bint has_signatures

cdef struct Tile:
    Cursor data
    int64_t number, start, x, y
    Box box
    bint has_wide_bytes

cdef struct Place:
    int64_t offset, pois_before, ways_before

cdef struct Occurrences:
    int64_t number, first_offset, first_tile

cdef struct Totals:
    int64_t pois, ways, way_blocks, way_nodes
    Occurrences oddities[<int> ODDITIES]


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
    for kind in range(<int> ODDITIES):
        if sums.oddities[kind].number:
            sums.oddities[kind].number += more.oddities[kind].number
        else:
            sums.oddities[kind] = more.oddities[kind]


cdef inline Cursor walk_text(Cursor* cursor, uint32_t* oddities) noexcept nogil:
    cdef Cursor whole = take(cursor, vbe_u(cursor))
    cdef Cursor text = whole
    cdef uint8_t byte
    if not text.size:
        oddities[0] |= 1 << EMPTY_TEXT
    while left(&text):
        byte = u1(&text)
        if byte >= 0x80 and not passes_sequence(&text, byte):
            fail(cursor)
            break
    return whole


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


cdef inline void walk_tags(
    Cursor* cursor, Cursor wildcards, bint has_wide_bytes, uint32_t* oddities
) noexcept nogil:
    cdef uint8_t special = u1(cursor), code
    cdef uint8_t codes[<int> spec.TAG_LIST_NUM_TAGS_MASK + 1]
    cdef int number, count = 0
    if special >> spec.TAG_LIST_STORED_LAYER_SHIFT > MAX_STORED_LAYER:
        oddities[0] |= 1 << HIGH_LAYER
    for number in range(special & spec.TAG_LIST_NUM_TAGS_MASK):
        seek(&wildcards, vbe_u(cursor))
        codes[count] = u1(&wildcards)
        count += codes[count] != WILDCARDS_LITERAL
    if wildcards.failed:
        fail(cursor)
    for number in range(count):
        code = codes[number]
        if code == WILDCARDS_TEXT:
            walk_text(cursor, oddities)
        elif code == WILDCARDS_INT8 and not has_wide_bytes:
            skip(cursor, spec.TAG_VALUE_INT8_VALUE_SIZE)
        elif code == WILDCARDS_INT8 or code == WILDCARDS_INT16:
            skip(cursor, spec.TAG_VALUE_INT16_VALUE_SIZE)
        else:
            skip(cursor, spec.TAG_VALUE_INT32_VALUE_SIZE)


cdef inline bint is_on_globe(int64_t lon, int64_t lat) noexcept nogil:
    return -MAX_LAT <= lat <= MAX_LAT and -MAX_LON <= lon <= MAX_LON


cdef inline bint is_near(const Box* tile, const Box* box, int64_t slack) noexcept nogil:
    return (
        tile.west - slack <= box.east
        and box.west <= tile.east + slack
        and (tile.south - slack <= box.north or tile.south < -LAST_ROW_EDGE)
        and (box.south <= tile.north + slack or tile.north > LAST_ROW_EDGE)
    )


cdef inline uint32_t walk_poi(
    Cursor* cursor, const Layout* layout, const Tile* tile
) noexcept nogil:
    """Return the oddities."""
    cdef uint32_t oddities = 0
    cdef Box box
    if layout.has_signatures:
        walk_signature(cursor, spec.POI_SIGNATURE_SIZE, "***POIStart", "***")
    box.north = tile.box.north + vbe_s(cursor)
    box.west = tile.box.west + vbe_s(cursor)
    box.south, box.east = box.north, box.west
    if not is_on_globe(box.west, box.north):
        fail(cursor)
    if not is_near(&tile.box, &box, POI_SLACK):
        oddities |= 1 << OUTSIDE_TILE
    walk_tags(cursor, layout.poi_wildcards, tile.has_wide_bytes, &oddities)
    cdef uint8_t flags = u1(cursor)
    if flags & spec.POI_RESERVED_MASK:
        oddities |= 1 << RESERVED_FLAG
    if flags & spec.POI_HAS_NAME_MASK:
        walk_name(cursor, layout.version, &oddities)
    if flags & spec.POI_HAS_HOUSE_NUMBER_MASK:
        walk_text(cursor, &oddities)
    if flags & spec.POI_HAS_ELEVATION_MASK:
        vbe_s(cursor)
    return oddities


cdef inline bint walk_ring(
    Cursor* body, const Tile* tile, int64_t carry, uint32_t count, Box* extent
) noexcept nogil:
    """Return whether it is closed. `carry` is all ones for double delta, else 0.

    32,767 nodes of 31 bits, summed twice, stay below 2^61.
    """
    # Local copies stay in registers.
    cdef Cursor cursor = body[0]
    cdef Box box = extent[0]
    cdef int64_t first_lat = tile.box.north + vbe_s(&cursor)
    cdef int64_t first_lon = tile.box.west + vbe_s(&cursor)
    cdef int64_t lat = first_lat, lon = first_lon, lat_step = 0, lon_step = 0
    if not is_on_globe(lon, lat):
        fail(&cursor)
    while True:
        box.west, box.east = min(box.west, lon), max(box.east, lon)
        box.south, box.north = min(box.south, lat), max(box.north, lat)
        if count <= 1 or cursor.failed:
            break
        count -= 1
        lat_step = (lat_step & carry) + vbe_s(&cursor)
        lon_step = (lon_step & carry) + vbe_s(&cursor)
        lat += lat_step
        lon += lon_step
    body[0] = cursor
    extent[0] = box
    return lat == first_lat and lon == first_lon


cdef inline void check_label(
    Cursor* body, const Tile* tile, int64_t lon, int64_t lat
) noexcept nogil:
    """`body` is at the first data block."""
    cdef Cursor ahead = body[0]
    vbe_u(&ahead)
    vbe_u(&ahead)
    lat += tile.box.north + vbe_s(&ahead)
    lon += tile.box.west + vbe_s(&ahead)
    if not is_on_globe(lon, lat):
        fail(body)


cdef inline uint32_t walk_blocks(
    Cursor* body, const Tile* tile, uint32_t num_blocks, int64_t carry, Totals* totals
) noexcept nogil:
    cdef uint32_t oddities = 0, num_rings, ring, num_nodes
    cdef Box box
    box.west = box.south = MAX_LON
    box.east = box.north = -MAX_LON
    totals.way_blocks += num_blocks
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
                oddities |= 1 << MANY_NODES
            totals.way_nodes += num_nodes
            if not walk_ring(body, tile, carry, num_nodes, &box) and num_rings > 1:
                oddities |= 1 << OPEN_RING
    cdef int64_t farthest = max(-box.west, box.east)
    if max(-box.south, box.north) > MAX_LAT or farthest >= MAX_LON + MERIDIAN_SNAP:
        fail(body)
    if farthest > MAX_LON:
        oddities |= 1 << PAST_MERIDIAN
    if not is_near(&tile.box, &box, WAY_SLACK):
        oddities |= 1 << OUTSIDE_TILE
    return oddities


cdef inline uint32_t walk_way(
    Cursor* cursor, const Layout* layout, const Tile* tile, Totals* totals
) noexcept nogil:
    cdef uint32_t oddities = 0
    if layout.has_signatures:
        walk_signature(cursor, spec.WAY_SIGNATURE_SIZE, "---WayStart", "---")
    cdef Cursor body = take(cursor, vbe_u(cursor))
    skip(&body, spec.WAY_BODY_SUB_TILES_SIZE)
    walk_tags(&body, layout.way_wildcards, False, &oddities)
    cdef uint8_t flags = u1(&body)
    if flags & spec.WAY_BODY_RESERVED_MASK:
        oddities |= 1 << RESERVED_FLAG
    if flags & spec.WAY_BODY_HAS_NAME_MASK:
        walk_name(&body, layout.version, &oddities)
    if flags & spec.WAY_BODY_HAS_HOUSE_NUMBER_MASK:
        walk_text(&body, &oddities)
    if flags & spec.WAY_BODY_HAS_REFERENCE_MASK:
        walk_text(&body, &oddities)
    cdef bint has_label = flags & spec.WAY_BODY_HAS_LABEL_POSITION_MASK
    cdef int64_t label_lat = vbe_s(&body) if has_label else 0
    cdef int64_t label_lon = vbe_s(&body) if has_label else 0
    cdef uint32_t num_blocks = vbe_u(&body) if flags & spec.WAY_BODY_HAS_BLOCK_COUNT_MASK else 1
    cdef int64_t carry = -1 if flags & spec.WAY_BODY_IS_DOUBLE_DELTA_MASK else 0
    if has_label:
        check_label(&body, tile, label_lon, label_lat)
    oddities |= walk_blocks(&body, tile, num_blocks, carry, totals)
    if body.failed or left(&body):
        fail(cursor)
    return oddities


cdef inline bint tile_is_clean(
    const Layout* layout, const Tile* tile, Totals* totals, Place* place
) noexcept nogil:
    """Fill `totals` if it is clean, and else `place` with the record at fault."""
    cdef Cursor cursor = tile.data, signature
    cdef int level
    totals[0] = no_totals()
    place.offset = place.pois_before = place.ways_before = 0
    if layout.has_signatures:
        signature = take(&cursor, spec.TILE_HEADER_SIGNATURE_SIZE)
        expect(&signature, "###TileStart")
        expect_number(&signature, tile.x)
        expect(&signature, ",")
        expect_number(&signature, tile.y)
        end_signature(&cursor, &signature, "###")
    for level in range(layout.num_levels):
        totals.pois += vbe_u(&cursor)
        totals.ways += vbe_u(&cursor)
    cdef Cursor pois = take(&cursor, vbe_u(&cursor))
    if cursor.failed:
        return False

    cdef int64_t ofs_pois = cursor.position - pois.size
    place.offset = ofs_pois
    while place.pois_before < totals.pois:
        tally(totals, walk_poi(&pois, layout, tile), tile, place.offset)
        if pois.failed:
            return False
        place.pois_before += 1
        place.offset = ofs_pois + pois.position
    if left(&pois):
        return False
    while place.ways_before < totals.ways:
        tally(totals, walk_way(&cursor, layout, tile, totals), tile, place.offset)
        if cursor.failed:
            return False
        place.ways_before += 1
        place.offset = cursor.position
    if max(totals.pois, totals.ways) > OLD_MAX_OBJECTS:
        tally(totals, 1 << MANY_OBJECTS, tile, 0)
    if OLD_MAX_BYTES < cursor.size <= READER_MAX_BYTES:
        tally(totals, 1 << MANY_BYTES, tile, 0)
    return not left(&cursor)
