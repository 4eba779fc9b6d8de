# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""Read index pages and tiles in C, with the same results as the read_* and check_tile modules."""

cimport cython
from cpython cimport array
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.string cimport memcpy

import array

from mapvet.core.cursor cimport Cursor, cursor_of, left, seek, skip, take, u1, uint_be
from mapvet.mapsforge.encodings cimport vbe_s, vbe_u
from mapvet.mapsforge.tile_walk cimport (
    ODDITIES, WIDE_BYTE, Box, Layout, Occurrences, Place, Tile, Totals,
    add_totals, no_totals, tally, tile_is_clean, walk_tags,
)
from mapvet_formats.layouts cimport mapsforge_index_entry as entry_spec, mapsforge_tile as spec
from mapvet_formats.layouts.mapsforge_tag_table cimport WILDCARDS_INT8

cdef array.array COORDINATES = array.array("i")
cdef array.array FLAGS = array.array("B")
cdef array.array OFFSETS = array.array("q")


cdef inline int64_t item64(Cursor column, size_t index) noexcept nogil:
    """Read from the bytes of an `array("q")`."""
    cdef int64_t value = 0
    seek(&column, 8 * index)
    cdef Cursor item = take(&column, 8)
    memcpy(&value, item.data, item.size)
    return value


cdef inline int32_t item32(Cursor column, size_t index) noexcept nogil:
    cdef int32_t value = 0
    seek(&column, 4 * index)
    cdef Cursor item = take(&column, 4)
    memcpy(&value, item.data, item.size)
    return value


def read_page(bytes data not None, int64_t first, Py_ssize_t own, base, floor, end):
    """List the numbers, starts and ends of the first `own` tiles, less the empty ones; which are
    water; and where the last ends. None unless the entries ascend from `floor` to `end`."""
    cdef Cursor cursor = cursor_of(data)
    cdef Py_ssize_t count = len(data) // entry_spec.SIZE, entry, kept = 0
    if not 0 <= own <= count:
        raise ValueError("the page is shorter than its entries")
    cdef array.array numbers = array.clone(OFFSETS, own, False)
    cdef array.array starts = array.clone(OFFSETS, own, False)
    cdef array.array ends = array.clone(OFFSETS, own, False)
    cdef array.array water = array.clone(FLAGS, own, False)
    cdef int64_t origin = base, previous = floor, limit = end, offset, last = floor
    cdef uint8_t high
    with nogil:
        for entry in range(count + 1):
            offset = limit
            if entry < count:
                high = u1(&cursor)
                offset = high & entry_spec.OFS_TILE_HIGH_MASK
                offset = origin + (offset << 8 * entry_spec.OFS_TILE_LOW_SIZE)
                offset += uint_be(&cursor, entry_spec.OFS_TILE_LOW_SIZE)
                if entry < own:
                    water.data.as_uchars[entry] = high >> entry_spec.IS_WATER_SHIFT
            if offset < previous:
                kept = -1
                break
            if 0 < entry <= own:
                last = offset
                if offset > previous:
                    numbers.data.as_longlongs[kept] = first + entry - 1
                    starts.data.as_longlongs[kept] = previous
                    ends.data.as_longlongs[kept] = offset
                    kept += 1
            previous = offset
    if kept < 0:
        return None
    return numbers[:kept], starts[:kept], ends[:kept], water.tobytes(), last


cdef inline str read_text(Cursor* cursor):
    cdef Cursor text = take(cursor, vbe_u(cursor))
    return PyUnicode_DecodeUTF8(<const char*> text.data, text.size, NULL)


cdef object read_tag_set(Cursor* cursor, Cursor wildcards, object tag_sets):
    cdef Cursor stored = cursor[0]
    cdef uint32_t oddities = 0
    walk_tags(cursor, wildcards, False, &oddities)
    stored = take(&stored, cursor.position - stored.position)
    return tag_sets[stored.data[:stored.size]]


cdef array.array read_ring(Cursor* cursor, const Box* box, bint double_delta):
    """Read from a tile that is known to be clean, so that every value fits."""
    cdef Py_ssize_t count = vbe_u(cursor), node
    cdef array.array ring = array.clone(COORDINATES, 2 * count, False)
    cdef int64_t lat = box.north, lon = box.west, lat_step = 0, lon_step = 0
    for node in range(count):
        if node < 2 or not double_delta:
            lat_step = lon_step = 0
        lat_step += vbe_s(cursor)
        lon_step += vbe_s(cursor)
        lat += lat_step
        lon += lon_step
        ring.data.as_ints[2 * node] = <int> lon
        ring.data.as_ints[2 * node + 1] = <int> lat
    return ring


cdef bint is_closed(array.array ring):
    cdef Py_ssize_t size = len(ring)
    cdef int* values = ring.data.as_ints
    return size >= 8 and values[0] == values[size - 2] and values[1] == values[size - 1]


@cython.final
cdef class Reader:
    """Reads the tiles of one interval. It never changes, so threads may share it."""

    cdef tuple kept_alive
    cdef Layout layout
    cdef bint has_byte_wildcard
    cdef int min_zoom
    cdef int64_t left_column, top_row, columns
    cdef Cursor column_edges, row_edges

    def __cinit__(
        self, bytes poi_wildcards not None, bytes way_wildcards not None, int version,
        bint has_signatures, int min_zoom, int num_levels, int left_column, int top_row,
        bytes column_edges not None, bytes row_edges not None,
    ):
        self.kept_alive = (poi_wildcards, way_wildcards, column_edges, row_edges)
        self.layout.poi_wildcards = cursor_of(poi_wildcards)
        self.layout.way_wildcards = cursor_of(way_wildcards)
        self.layout.version = version
        self.layout.has_signatures = has_signatures
        self.layout.num_levels = num_levels
        self.has_byte_wildcard = <int> WILDCARDS_INT8 in list(poi_wildcards)
        self.min_zoom = min_zoom
        self.left_column = left_column
        self.top_row = top_row
        self.columns = max(1, len(column_edges) // 4 - 1)
        self.column_edges = cursor_of(column_edges)
        self.row_edges = cursor_of(row_edges)

    cdef Tile locate(self, Cursor data, int64_t number, int64_t start) noexcept nogil:
        cdef Tile tile
        cdef int64_t row = number // self.columns, column = number % self.columns
        tile.data = data
        tile.number = number
        tile.start = start
        tile.x = self.left_column + column
        tile.y = self.top_row + row
        tile.box.west = item32(self.column_edges, column)
        tile.box.east = item32(self.column_edges, column + 1)
        tile.box.north = item32(self.row_edges, row)
        tile.box.south = item32(self.row_edges, row + 1)
        tile.has_wide_bytes = False
        return tile

    def scan(self, bytes data not None, bytes numbers not None, bytes starts not None,
             bytes ends not None):
        """Return the totals, each oddity's (kind, count, first offset, first tile), and each
        damaged tile's position in the batch followed by its Place."""
        cdef Cursor batch = cursor_of(data), rest
        cdef Cursor number_column = cursor_of(numbers)
        cdef Cursor start_column = cursor_of(starts), end_column = cursor_of(ends)
        cdef Py_ssize_t count = len(numbers) // 8, position, num_damaged = 0
        cdef array.array damaged = array.clone(OFFSETS, 4 * count, False)
        cdef Totals sums = no_totals(), totals
        cdef Occurrences seen
        cdef Tile tile
        cdef Place place, ignored
        cdef int64_t origin = item64(start_column, 0), start
        with nogil:
            for position in range(count):
                start = item64(start_column, position)
                rest = batch
                seek(&rest, start - origin)
                rest = take(&rest, item64(end_column, position) - start)
                tile = self.locate(rest, item64(number_column, position), start - origin)
                if tile_is_clean(&self.layout, &tile, &totals, &place):
                    add_totals(&sums, &totals)
                    continue
                tile.has_wide_bytes = True
                if self.has_byte_wildcard and tile_is_clean(&self.layout, &tile, &totals, &ignored):
                    tally(&totals, 1 << WIDE_BYTE, &tile, 0)
                    add_totals(&sums, &totals)
                    continue
                damaged.data.as_longlongs[4 * num_damaged] = position
                damaged.data.as_longlongs[4 * num_damaged + 1] = place.offset
                damaged.data.as_longlongs[4 * num_damaged + 2] = place.pois_before
                damaged.data.as_longlongs[4 * num_damaged + 3] = place.ways_before
                num_damaged += 1
        oddities = []
        for position in range(<Py_ssize_t> ODDITIES):
            seen = sums.oddities[position]
            if seen.number:
                oddities.append((position, seen.number, seen.first_offset, seen.first_tile))
        places = [damaged[at:at + 4] for at in range(0, 4 * num_damaged, 4)]
        return (sums.pois, sums.ways, sums.way_blocks, sums.way_nodes), oddities, places

    def features(self, bytes data not None, int64_t number, level, make, default_name,
                 poi_tag_sets, way_tag_sets):
        """Call `make` with the fields of each MapsforgeFeature. None if the tile is damaged."""
        cdef Tile tile = self.locate(cursor_of(data), number, 0)
        cdef Totals totals
        cdef Place place
        cdef bint is_clean
        with nogil:
            is_clean = tile_is_clean(&self.layout, &tile, &totals, &place)
        if not is_clean:
            return None
        cdef Cursor cursor = tile.data
        cdef list features = []
        skip(&cursor, spec.TILE_HEADER_SIGNATURE_SIZE if self.layout.has_signatures else 0)
        rows = [(vbe_u(&cursor), vbe_u(&cursor)) for _ in range(self.layout.num_levels)]
        vbe_u(&cursor)
        for zoom, (pois, _) in enumerate(rows, self.min_zoom):
            for _ in range(pois):
                features.append(
                    self.poi(&cursor, &tile.box, level, zoom, make, default_name, poi_tag_sets)
                )
        for zoom, (_, ways) in enumerate(rows, self.min_zoom):
            for _ in range(ways):
                self.way(
                    features, &cursor, &tile.box, level, zoom, make, default_name, way_tag_sets
                )
        return features

    cdef object osm_id(self, Cursor* cursor, size_t size):
        if not self.layout.has_signatures:
            return None
        cdef Cursor signature = take(cursor, size)
        return int(signature.data[:signature.size].partition(b"Start")[2].rstrip(b" *-"))

    cdef object poi(self, Cursor* cursor, const Box* box, level, zoom, make, default_name,
                    tag_sets):
        osm_id = self.osm_id(cursor, spec.POI_SIGNATURE_SIZE)
        cdef array.array position = array.clone(COORDINATES, 2, False)
        position.data.as_ints[1] = <int> (box.north + vbe_s(cursor))
        position.data.as_ints[0] = <int> (box.west + vbe_s(cursor))
        tag_set = read_tag_set(cursor, self.layout.poi_wildcards, tag_sets)
        cdef uint8_t flags = u1(cursor)
        stored_name = read_text(cursor) if flags & spec.POI_HAS_NAME_MASK else None
        house_number = read_text(cursor) if flags & spec.POI_HAS_HOUSE_NUMBER_MASK else None
        elevation = vbe_s(cursor) if flags & spec.POI_HAS_ELEVATION_MASK else None
        name = None if stored_name is None else default_name(stored_name)
        return make(
            "point", name, level, (position,), tag_set, zoom, stored_name, house_number, None,
            elevation, None, osm_id, 0, None, False,
        )

    cdef way(self, list features, Cursor* cursor, const Box* box, level, zoom, make, default_name,
             tag_sets):
        osm_id = self.osm_id(cursor, spec.WAY_SIGNATURE_SIZE)
        vbe_u(cursor)
        sub_tiles = uint_be(cursor, spec.WAY_BODY_SUB_TILES_SIZE)
        tag_set = read_tag_set(cursor, self.layout.way_wildcards, tag_sets)
        cdef uint8_t flags = u1(cursor)
        cdef bint double_delta = flags & spec.WAY_BODY_IS_DOUBLE_DELTA_MASK != 0
        stored_name = read_text(cursor) if flags & spec.WAY_BODY_HAS_NAME_MASK else None
        house_number = read_text(cursor) if flags & spec.WAY_BODY_HAS_HOUSE_NUMBER_MASK else None
        ref = read_text(cursor) if flags & spec.WAY_BODY_HAS_REFERENCE_MASK else None
        name = None if stored_name is None else default_name(stored_name)
        cdef bint has_label = flags & spec.WAY_BODY_HAS_LABEL_POSITION_MASK
        cdef int64_t label_lat = vbe_s(cursor) if has_label else 0
        cdef int64_t label_lon = vbe_s(cursor) if has_label else 0
        cdef uint32_t block, num_rings
        cdef bint has_count = flags & spec.WAY_BODY_HAS_BLOCK_COUNT_MASK
        cdef array.array outline
        label = None
        for block in range(vbe_u(cursor) if has_count else 1):
            num_rings = vbe_u(cursor)
            outline = read_ring(cursor, box, double_delta)
            rings = (outline,)
            if num_rings > 1:
                rings += tuple([read_ring(cursor, box, double_delta) for _ in range(num_rings - 1)])
            if block == 0 and has_label:
                label = (outline[0] + label_lon, outline[1] + label_lat)
            kind = "polygon" if num_rings > 1 or is_closed(outline) else "line"
            features.append(make(
                kind, name, level, rings, tag_set, zoom, stored_name, house_number, ref, None,
                label, osm_id, block, sub_tiles, double_delta,
            ))
