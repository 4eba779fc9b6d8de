# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""Read index pages and tiles in C, with the same results as the read_* and check_* modules."""

cimport cython
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from array import array

from mapvet.core.cursor cimport Cursor, cursor_of, seek, take, u1, uint_be
from mapvet.core.digests cimport join, mix, of_utf8
from mapvet.mapsforge.encodings cimport SHORT_NUMBERS, Step, list_short_numbers, vbe_u
from mapvet.mapsforge.tile_digests cimport (
    add_names, of_position, of_ring, of_text_field, of_word, twice_the_area,
)
from mapvet.mapsforge.tile_fields cimport (
    Fields, Records, first_record, is_area, label_position, next_record, read_nodes,
)
from mapvet.mapsforge.tile_repeats cimport Repeats, Slot, slots_for
from mapvet.mapsforge.tile_trail cimport SIDE
from mapvet.mapsforge.tile_walk cimport (
    DIRECTED, DOUBLED, LAND, MAX_COUNT, ODDITIES, ROAD, SEA, WIDE_BYTE, Layout, Occurrences, Place,
    Tile, Totals, add_totals, frame, len_value, no_totals, tally, tile_is_clean,
)
from mapvet_formats.layouts cimport mapsforge_index_entry as entry_spec, mapsforge_tile as spec
from mapvet_formats.layouts.mapsforge_tag_table cimport (
    WILDCARDS_INT8, WILDCARDS_LITERAL, WILDCARDS_TEXT,
)

cdef enum:
    LAYER_BIAS = 5
    MOST_TAGS = 15

cdef object COORDINATES = array("i", [0]), FLAGS = array("B", [0])
cdef object OFFSETS = array("q", [0]), DIGESTS = array("Q", [0])
cdef int16_t short_numbers[<int> SHORT_NUMBERS]
list_short_numbers(short_numbers)

cdef uint64_t KIND = of_word("kind"), LEVEL = of_word("level"), LAYER = of_word("layer")
cdef uint64_t NAME = of_word("name"), NAMES = of_word("names"), TAGS = of_word("tags")
cdef uint64_t MIN_ZOOM = of_word("min_zoom"), HOUSE_NUMBER = of_word("house_number")
cdef uint64_t REF = of_word("ref"), ELEVATION = of_word("elevation")
cdef uint64_t LABEL_POSITION = of_word("label_position"), SUB_TILES = of_word("sub_tiles")
cdef uint64_t POINT = join(KIND, of_word("point")), LINE = join(KIND, of_word("line"))
cdef uint64_t POLYGON = join(KIND, of_word("polygon"))
cdef uint64_t CLOCKWISE = join(of_word("winding"), of_word("clockwise"))
cdef uint64_t COUNTERCLOCKWISE = join(of_word("winding"), of_word("counterclockwise"))


cdef void* items(values) except? NULL:
    """Give the memory of an array, which lasts while that lives and keeps its length."""
    cdef Py_buffer view
    PyObject_GetBuffer(values, &view, PyBUF_WRITABLE)
    cdef void* memory = view.buf
    PyBuffer_Release(&view)
    return memory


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
    columns, water = [OFFSETS * own for _ in range(3)], FLAGS * own
    cdef int64_t* numbers = <int64_t*> items(columns[0])
    cdef int64_t* starts = <int64_t*> items(columns[1])
    cdef int64_t* ends = <int64_t*> items(columns[2])
    cdef uint8_t* is_water = <uint8_t*> items(water)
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
                    is_water[entry] = high >> entry_spec.IS_WATER_SHIFT
            if offset < previous:
                kept = -1
                break
            if 0 < entry <= own:
                last = offset
                if offset > previous:
                    numbers[kept] = first + entry - 1
                    starts[kept] = previous
                    ends[kept] = offset
                    kept += 1
            previous = offset
    if kept < 0:
        return None
    return columns[0][:kept], columns[1][:kept], columns[2][:kept], water.tobytes(), last


def digest_water(bytes flags not None, kind, int zoom, int64_t left_column, int64_t top_row,
                 bytes lons not None, bytes lats not None):
    """Digest an entry for each water tile of some rows, whose centres are given as arrays."""
    cdef Cursor cursor = cursor_of(flags)
    cdef int64_t columns = max(1, len(lons) // 4), number, column, row, count = 0
    cdef uint64_t fields = join(KIND, of_word(kind.encode()))
    cdef int32_t centre[2]
    digests = DIGESTS * len(flags)
    cdef uint64_t* out = <uint64_t*> items(digests)
    for number in range(len(flags)):
        if u1(&cursor):
            row, column = number // columns, number % columns
            centre[0], centre[1] = item32(cursor_of(lons), column), item32(cursor_of(lats), row)
            name = f"{zoom}/{left_column + column}/{top_row + row}".encode()
            out[count] = join(fields + join(NAME, of_word(name)), of_ring(centre, 1, True, False))
            count += 1
    return digests[:count]


cdef inline object text_of(Cursor text):
    return None if text.failed else PyUnicode_DecodeUTF8(<const char*> text.data, text.size, NULL)


cdef inline bytes bytes_of(Cursor part):
    return part.data[:part.size]


# As read_summary.py lays it out.
cdef struct TagFacts:
    uint64_t key, field, category


@cython.final
cdef class TagTable:
    """What the tags of one table add to digests and to counts.

    `of_value(id, stored)` digests the field of a tag with a number, and `of_all(stored)` the tags
    of a record, which is needed where a key comes twice.
    """

    cdef bytes facts
    cdef object of_value, of_all
    cdef dict values

    def __cinit__(self, bytes facts not None, of_value, of_all):
        self.facts, self.of_value, self.of_all, self.values = facts, of_value, of_all, {}

    cdef uint64_t number_field(self, uint64_t tag, Cursor stored) except? 0:
        cdef Cursor digits = stored
        key = tag << 32 | uint_be(&digits, stored.size)
        field = self.values.get(key)
        if field is None:
            if len(self.values) > 100_000:
                self.values.clear()
            field = self.values[key] = self.of_value(tag, bytes_of(stored))
        return field

    cdef uint64_t digest(self, const Fields* record, Cursor table, Counts counts) except? 0:
        """Digest the fields `layer` and `tags`, and count the categories."""
        cdef Cursor cursor = record.tags, all_facts = cursor_of(self.facts), stored
        cdef uint8_t special = u1(&cursor), code
        cdef int count = special & spec.TAG_LIST_NUM_TAGS_MASK, number, earlier
        cdef uint64_t ids[<int> MOST_TAGS]
        cdef TagFacts facts[<int> MOST_TAGS]
        cdef uint64_t tags = 0
        cdef bint repeats_key = False, is_counted
        for number in range(count):
            ids[number] = vbe_u(&cursor)
        for number in range(count):
            seek(&all_facts, ids[number] * sizeof(TagFacts))
            stored = take(&all_facts, sizeof(TagFacts))
            if stored.failed:
                raise ValueError("the facts are of another table")
            memcpy(&facts[number], stored.data, sizeof(TagFacts))
            seek(&table, 2 * ids[number])
            code = u1(&table)
            if code == WILDCARDS_LITERAL:
                tags += facts[number].field
            elif code == WILDCARDS_TEXT:
                tags += join(facts[number].key, of_utf8(take(&cursor, vbe_u(&cursor))))
            else:
                tags += self.number_field(ids[number], take(&cursor, len_value(code, False)))
            is_counted = False
            for earlier in range(number):
                repeats_key |= facts[earlier].key == facts[number].key
                is_counted |= facts[earlier].category == facts[number].category
            if not is_counted:
                counts.add(facts[number].category, record.num_blocks)
        if repeats_key:
            tags = self.of_all(bytes_of(record.tags))
        cdef int64_t layer = (special >> spec.TAG_LIST_STORED_LAYER_SHIFT) - LAYER_BIAS
        return join(LAYER, mix(layer)) + (join(TAGS, tags) if count else 0)


@cython.final
cdef class Counts:
    """The features of one tile by category."""

    cdef list categories
    cdef object kept_alive
    # By category; and the categories that have any, in the order in which they came.
    cdef int32_t* counts
    cdef int32_t* met
    cdef Py_ssize_t size, num_met

    def __cinit__(self, list categories not None):
        self.categories, self.size = categories, len(categories)
        self.kept_alive = COORDINATES * (2 * self.size)
        self.counts = <int32_t*> items(self.kept_alive)
        self.met = self.counts + self.size

    cdef inline void add(self, uint64_t category, int32_t count) noexcept:
        if category < <uint64_t> self.size and count > 0:
            if not self.counts[category]:
                self.met[self.num_met] = category
                self.num_met += 1
            self.counts[category] += count

    cdef dict by_name(self):
        return {self.categories[each]: self.counts[each] for each in self.met[:self.num_met]}


@cython.final
cdef class Reader:
    """Reads the tiles of one interval. It never changes, so threads may share it."""

    cdef tuple kept_alive
    cdef Layout layout
    cdef bint has_byte_wildcard
    cdef int base_zoom, min_zoom
    cdef int64_t left_column, top_row, columns
    cdef Cursor column_edges, row_edges

    def __cinit__(
        self, bytes poi_tags not None, bytes way_tags not None, int version, bint has_signatures,
        int base_zoom, int min_zoom, int max_zoom, int west, int south, int east, int north,
        int left_column, int top_row, bytes column_edges not None, bytes row_edges not None,
        bint follows_every_way=False,
    ):
        """The edges are those of the sub-tiles."""
        self.kept_alive = (poi_tags, way_tags, column_edges, row_edges)
        self.layout.poi_tags = cursor_of(poi_tags)
        self.layout.way_tags = cursor_of(way_tags)
        self.layout.version = version
        self.layout.has_signatures = has_signatures
        self.layout.uses_sub_tiles = max_zoom > base_zoom
        self.layout.follows_every_way = follows_every_way
        self.layout.num_levels = max_zoom - min_zoom + 1
        self.layout.map_box.west, self.layout.map_box.east = west, east
        self.layout.map_box.south, self.layout.map_box.north = south, north
        self.layout.short_numbers = short_numbers
        self.has_byte_wildcard = <int> WILDCARDS_INT8 in list(poi_tags[::2])
        self.base_zoom, self.min_zoom = base_zoom, min_zoom
        self.left_column, self.top_row = left_column, top_row
        self.columns = max(1, len(column_edges) // 4 // SIDE)
        self.column_edges = cursor_of(column_edges)
        self.row_edges = cursor_of(row_edges)

    cdef Tile locate(self, Cursor data, int64_t number, int64_t start) noexcept nogil:
        cdef Tile tile
        cdef int64_t row = number // self.columns, column = number % self.columns
        cdef int edge
        tile.data = data
        tile.number = number
        tile.start = start
        tile.x = self.left_column + column
        tile.y = self.top_row + row
        for edge in range(<int> SIDE + 1):
            tile.sub_tiles.lons[edge] = item32(self.column_edges, SIDE * column + edge)
            tile.sub_tiles.lats[edge] = item32(self.row_edges, SIDE * row + edge)
        frame(&tile)
        tile.has_wide_bytes = False
        return tile

    def scan(self, bytes data not None, bytes numbers not None, bytes starts not None,
             bytes ends not None):
        """Return the totals; each oddity's (kind, count, first offset, first tile); each damaged
        tile's position in the batch followed by its Place; and the fields of a Survey."""
        cdef Cursor batch = cursor_of(data), rest
        cdef Cursor number_column = cursor_of(numbers)
        cdef Cursor start_column = cursor_of(starts), end_column = cursor_of(ends)
        cdef Py_ssize_t count = len(numbers) // 8, position, num_damaged = 0, num_awash = 0
        damaged_array, awash_array = OFFSETS * (4 * count), OFFSETS * (2 * count)
        cdef int64_t* damaged = <int64_t*> items(damaged_array)
        cdef int64_t* awash = <int64_t*> items(awash_array)
        cdef Totals sums = no_totals(), totals
        cdef Occurrences seen
        cdef Tile tile
        cdef Place place, ignored
        cdef bint is_clean, has_land = False
        cdef int64_t origin = item64(start_column, 0), start
        cdef Repeats repeats
        repeats.slots = <Slot*> PyMem_Malloc(sizeof(Slot) * slots_for(batch.size))
        if not repeats.slots:
            raise MemoryError
        with nogil:
            for position in range(count):
                start = item64(start_column, position)
                rest = batch
                seek(&rest, start - origin)
                rest = take(&rest, item64(end_column, position) - start)
                tile = self.locate(rest, item64(number_column, position), start - origin)
                is_clean = self.walk(&tile, &totals, &place, &repeats)
                if not is_clean and self.has_byte_wildcard:
                    tile.has_wide_bytes = True
                    is_clean = self.walk(&tile, &totals, &ignored, &repeats)
                    tally(&totals, 1 << WIDE_BYTE, &tile, 0)
                if not is_clean:
                    damaged[4 * num_damaged] = position
                    damaged[4 * num_damaged + 1] = place.offset
                    damaged[4 * num_damaged + 2] = place.pois_before
                    damaged[4 * num_damaged + 3] = place.ways_before
                    num_damaged += 1
                    continue
                add_totals(&sums, &totals)
                has_land |= totals.roles & LAND != 0
                if totals.streets and totals.roles & (SEA | LAND) == SEA:
                    awash[2 * num_awash], awash[2 * num_awash + 1] = position, totals.streets
                    num_awash += 1
        PyMem_Free(repeats.slots)
        oddities = []
        for position in range(<Py_ssize_t> ODDITIES):
            seen = sums.oddities[position]
            if seen.number:
                oddities.append((position, seen.number, seen.first_offset, seen.first_tile))
        places = [damaged_array[at:at + 4] for at in range(0, 4 * num_damaged, 4)]
        streets = {awash[2 * position]: awash[2 * position + 1] for position in range(num_awash)}
        survey = (sums.off_map, has_land, streets)
        return (sums.pois, sums.ways, sums.way_blocks, sums.way_nodes), oddities, places, survey

    cdef bint walk(self, Tile* tile, Totals* totals, Place* place, Repeats* repeats) noexcept nogil:
        cdef bint is_clean
        repeats.is_exact = False
        while True:
            is_clean = tile_is_clean(&self.layout, tile, totals, place, repeats)
            if repeats.is_exact or not (is_clean and totals.oddities[<int> DOUBLED].number):
                return is_clean
            repeats.is_exact = True

    cdef int64_t count_features(self, Tile* tile) noexcept:
        """Give -1 for a damaged tile."""
        cdef Totals totals
        cdef Place place
        cdef Repeats repeats
        cdef bint is_clean
        repeats.slots = NULL
        with nogil:
            is_clean = self.walk(tile, &totals, &place, &repeats)
        return totals.pois + totals.way_blocks if is_clean else -1

    def features(self, bytes data not None, int64_t number, picks, make, default_name,
                 poi_tag_sets, way_tag_sets):
        """Call `make` with the fields of each MapsforgeFeature. None if the tile is damaged.

        `picks` are the rising numbers of those that are wanted of a tile that `summary` took.
        """
        cdef Tile tile = self.locate(cursor_of(data), number, 0)
        if picks is None and self.count_features(&tile) < 0:
            return None
        cdef Records records = first_record(&self.layout, &tile)
        cdef Fields record
        cdef list features = []
        cdef int64_t passed = 0, wanted = 0
        if picks is not None:
            rest = iter(picks)
            wanted = next(rest, -1)
        while wanted >= 0 and next_record(&records, &self.layout, &record):
            passed += record.num_blocks
            if wanted >= passed:
                continue
            tag_set = (way_tag_sets if record.is_way else poi_tag_sets)[bytes_of(record.tags)]
            if picks is None:
                self.add_features(features, &record, &tile, make, default_name, tag_set)
                continue
            blocks = []
            self.add_features(blocks, &record, &tile, make, default_name, tag_set)
            while passed - len(blocks) <= wanted < passed:
                features.append(blocks[wanted - passed + len(blocks)])
                wanted = next(rest, -1)
        return features

    cdef object read_ring(self, Fields* record, const Tile* tile, int32_t** nodes):
        cdef size_t count = min(vbe_u(&record.shape), <uint32_t> MAX_COUNT) if record.is_way else 1
        ring = COORDINATES * (2 * max(1, count))
        nodes[0] = <int32_t*> items(ring)
        read_nodes(record, &self.layout, tile, count, nodes[0])
        return ring

    cdef add_features(self, list features, Fields* record, const Tile* tile, make, default_name,
                      tag_set):
        stored_name, osm_id, label = text_of(record.name), None, None
        name = None if stored_name is None else default_name(stored_name)
        house_number, ref = text_of(record.house_number), text_of(record.ref)
        if self.layout.has_signatures:
            osm_id = int(bytes_of(record.signature).partition(b"Start")[2].rstrip(b"\0 *-"))
        cdef Step position
        if record.has_label:
            position = label_position(record, tile)
            label = (position.lon, position.lat)
        cdef uint32_t block, num_rings = 1
        cdef int32_t* nodes
        for block in range(record.num_blocks):
            if record.is_way:
                num_rings = vbe_u(&record.shape)
            rings, kind = (self.read_ring(record, tile, &nodes),), "point"
            if record.is_way:
                kind = "polygon" if is_area(nodes, len(rings[0]) // 2, num_rings) else "line"
            if num_rings > 1:
                rings += tuple([self.read_ring(record, tile, &nodes) for _ in range(num_rings - 1)])
            features.append(make(
                kind, name, self.base_zoom, rings, tag_set, self.min_zoom + record.level,
                stored_name, house_number, ref, record.elevation if record.has_elevation else None,
                label, osm_id, block, record.sub_tiles if record.is_way else None,
                record.is_double_delta,
            ))

    def summary(self, bytes data not None, int64_t number, TagTable poi_tags not None,
                TagTable way_tags not None, list categories not None):
        """Return the digests of the features, their counts by category, the blocks after the first
        of each way, and the bytes that those repeat. None if it is damaged, or left to Python."""
        cdef Tile tile = self.locate(cursor_of(data), number, 0)
        cdef int64_t count = self.count_features(&tile), done = 0, later_blocks = 0, repeated = 0
        if count < 0:
            return None
        digests = DIGESTS * count
        cdef uint64_t* out = <uint64_t*> items(digests)
        cdef Counts counts = Counts(categories)
        cdef Records records = first_record(&self.layout, &tile)
        cdef Fields record
        cdef uint64_t fields, level = join(LEVEL, mix(self.base_zoom))
        cdef Step label
        cdef int32_t* nodes = <int32_t*> PyMem_Malloc(2 * sizeof(int32_t) * MAX_COUNT)
        if not nodes:
            raise MemoryError
        try:
            while next_record(&records, &self.layout, &record):
                fields = level + join(MIN_ZOOM, mix(self.min_zoom + record.level))
                if record.is_way:
                    fields += way_tags.digest(&record, self.layout.way_tags, counts)
                    fields += join(SUB_TILES, mix(record.sub_tiles))
                    later_blocks += record.num_blocks - 1
                    repeated += (record.num_blocks - 1) * <int64_t> record.shape.position
                else:
                    fields += poi_tags.digest(&record, self.layout.poi_tags, counts)
                if record.name.size and not add_names(&fields, NAME, NAMES, record.name):
                    return None
                fields += of_text_field(HOUSE_NUMBER, record.house_number)
                fields += of_text_field(REF, record.ref)
                if record.has_elevation:
                    fields += join(ELEVATION, mix(record.elevation))
                if record.has_label:
                    label = label_position(&record, &tile)
                    fields += join(LABEL_POSITION, of_position(label.lon, label.lat))
                for _ in range(min(record.num_blocks, count - done)):
                    out[done] = self.digest_block(&record, &tile, fields, nodes)
                    done += 1
        finally:
            PyMem_Free(nodes)
        return digests, counts.by_name(), later_blocks, repeated

    cdef uint64_t digest_block(
        self, Fields* record, const Tile* tile, uint64_t fields, int32_t* nodes
    ) noexcept nogil:
        if not record.is_way:
            read_nodes(record, &self.layout, tile, 1, nodes)
            return join(fields + POINT, of_ring(nodes, 1, True, False))
        cdef uint32_t num_rings = vbe_u(&record.shape), ring
        cdef uint64_t shape = 0
        cdef size_t count
        cdef int64_t area
        for ring in range(num_rings):
            count = max(1, min(vbe_u(&record.shape), <uint32_t> MAX_COUNT))
            read_nodes(record, &self.layout, tile, count, nodes)
            if not is_area(nodes, count, num_rings):
                shape = of_ring(nodes, count, record.roles & (ROAD | DIRECTED) != ROAD, False)
                return join(fields + LINE, shape)
            if ring:
                shape += mix(of_ring(nodes, count, False, True))
                continue
            shape = of_ring(nodes, count, False, True)
            area = twice_the_area(nodes, count) if record.roles & DIRECTED else 0
            if area:
                fields += COUNTERCLOCKWISE if area > 0 else CLOCKWISE
        return join(fields + POLYGON, shape)
