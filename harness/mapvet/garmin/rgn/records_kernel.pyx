# cython: language_level=3
"""Check and count objects as check_objects.py does, and decode and digest them."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, cursor_over, left, seek, take, u1
from mapvet.core.digests cimport Path, add_vertex, join, mix, new_path, of_path, of_text
from mapvet.garmin.base.read_huffman cimport load_table
from mapvet.garmin.rgn.model_overlaps cimport (
    Crossing, Edge, Polygon, Reach, Scan, measure, middle_of, one_hides_other, sort_key, sort_keys,
)
from mapvet.garmin.rgn.walk cimport (
    EXTENDED_POLYGONS, EXTENDED_TYPES, FARTHEST, INDEXED_POINTS, LABEL, LINES, POI, POINTS,
    POLYGONS, ROAD, ROAD_REFERENCES,
    Box, FieldLayout, Record, Walk, Words, find_segments, push, read_record,
)
from mapvet.garmin.tre.subdivision cimport LARGEST_HALF, TOLERANCE, Subdivision, copy_row

cdef enum:
    OUTSIDE_TILE, OUTSIDE_SUBDIVISION, OVERHANGS, LEFTOVER, UNLISTED, NO_ROAD, UNDECODED
    NUM_TALLIED

cdef enum:
    LINE, POLYGON, POINT

cdef enum:
    NUM_SEGMENTS = 8
    NUM_SECTIONS = 4

cdef int[8] KIND_OF = [POINT, POINT, LINE, POLYGON, LINE, POLYGON, LINE, POINT]


cdef struct Targets:
    Cursor starts
    bint has_starts
    uint64_t limit


cdef struct Findings:
    # Of one subdivision.
    uint32_t[8] counts
    uint32_t[NUM_TALLIED] tallies
    int64_t[4] len_decoded
    bint has_bad_pointer


cdef bytes bytes_of(Words* words):
    if words.exhausted:
        raise MemoryError
    return PyBytes_FromStringAndSize(<char*> words.data, words.size * sizeof(uint32_t))


cdef Targets targets_of(bytes starts, limit):
    """The caller keeps `starts` alive."""
    cdef Cursor bits = cursor_over(NULL, 0) if starts is None else cursor_of(starts)
    return Targets(bits, starts is not None, 1 << 32 if limit is None else limit)


cdef inline int64_t nearest(const Box* box, const Box* area) noexcept nogil:
    return max(
        area.west - box.east, box.west - area.east, area.south - box.north, box.south - area.north
    )


cdef inline int64_t farthest(const Box* box, const Box* area) noexcept nogil:
    return max(
        area.west - box.west, box.east - area.east, area.south - box.south, box.north - area.north
    )


cdef inline int64_t reach(int64_t half, int shift) noexcept nogil:
    return half << shift if half < LARGEST_HALF else 2 * <int64_t> FARTHEST


cdef class Reader:
    """Walks subdivisions and hands each record to `accept`. For one thread at a time."""

    cdef object kept
    cdef Cursor table, bounds
    cdef Cursor[4] sections
    cdef uint64_t[4] bases
    cdef Walk walk
    cdef Words rows
    cdef Findings found
    cdef uint32_t number
    cdef bint is_known
    cdef int skipped

    def __init__(self, spans):
        cdef bytes table = spans.subdivisions.rows.tobytes(), bounds = spans.bounds.tobytes()
        self.kept = [table, bounds, *spans.rgn.contents]
        self.table, self.bounds = cursor_of(table), cursor_of(bounds)
        for index in range(NUM_SECTIONS):
            self.sections[index] = cursor_of(spans.rgn.contents[index])
            self.bases[index] = spans.sections[index].offset
        self.walk.has_huffman_geometry = spans.coding is not None
        if spans.coding and spans.coding.table:
            codes, self.walk.fraction_bits, self.walk.finest_shift = spans.coding
            self.kept.append(load_table(&self.walk.table, codes))
            self.walk.has_table = True
        layouts = spans.field_layouts
        for index in range(NUM_SECTIONS - 1):
            layout = layouts[index]
            self.walk.layouts[index] = FieldLayout(
                layout.len_global_fields,
                layout.num_local_fields,
                layout.has_presence_mask,
                layout.high_size_codes << 32 | layout.low_size_codes,
            )

    def __dealloc__(self):
        free(self.rows.data)
        free(self.walk.vertices.data)
        free(self.walk.nodes.data)
        free(self.walk.fine_vertices.data)

    cdef void accept(self, int segment, uint32_t offset, const Record* record) noexcept nogil:
        pass

    cdef bint read_segment(
        self, int section, int segment, int64_t start, int64_t end
    ) noexcept nogil:
        cdef Cursor whole = self.sections[section]
        cdef Record record
        cdef uint32_t offset
        if self.skipped & 1 << segment:
            return True
        seek(&whole, start)
        cdef Cursor data = take(&whole, end - start)
        self.found.len_decoded[section] += data.size
        while left(&data):
            offset = <uint32_t> (self.bases[section] + start + data.position)
            if not read_record(&self.walk, segment, &record, &data):
                return False
            self.found.counts[segment] += 1
            self.found.len_decoded[section] -= record.len_opaque
            self.accept(segment, offset, &record)
        return not data.failed

    cdef bint read_ordinary(self, int64_t start, int64_t end) noexcept nogil:
        cdef Cursor whole = self.sections[0]
        cdef size_t[6] edges
        cdef int kind
        seek(&whole, start)
        if not find_segments(take(&whole, end - start), self.walk.home.segments, edges):
            return False
        self.found.len_decoded[0] = edges[0]
        for kind in range(ROAD_REFERENCES):
            if not self.read_segment(0, kind, start + edges[kind], start + edges[kind + 1]):
                return False
        return True

    cdef bint read(self, uint32_t number) noexcept nogil:
        """False if the subdivision is damaged."""
        cdef int64_t[8] span
        cdef int section
        self.number = number
        memset(&self.found, 0, sizeof(Findings))
        copy_row(self.table, number, &self.walk.home, sizeof(Subdivision))
        copy_row(self.bounds, number, span, sizeof(span))
        self.is_known = span[0] >= 0
        if self.is_known and not self.read_ordinary(span[0], span[1]):
            return False
        for section in range(1, NUM_SECTIONS):
            if span[2 * section] >= 0 and not self.read_segment(
                section, ROAD_REFERENCES + section, span[2 * section], span[2 * section + 1]
            ):
                return False
        return True


cdef struct Row:
    # What `Decoder.accept` pushes.
    uint32_t segment, offset, type_code, target, pointer, is_directed
    uint32_t ofs_attributes, len_attributes, vertex_end, node_end, has_leftover
    uint32_t is_undecoded, fine_end


cdef class Decoder(Reader):
    cdef void accept(self, int segment, uint32_t offset, const Record* record) noexcept nogil:
        push(&self.rows, segment)
        push(&self.rows, offset)
        push(&self.rows, record.type_code)
        push(&self.rows, record.target)
        push(&self.rows, record.pointer)
        push(&self.rows, record.is_directed)
        push(&self.rows, record.ofs_attributes)
        push(&self.rows, record.len_attributes)
        push(&self.rows, <uint32_t> self.walk.vertices.size)
        push(&self.rows, <uint32_t> self.walk.nodes.size)
        push(&self.rows, record.has_leftover)
        push(&self.rows, record.is_undecoded)
        push(&self.rows, <uint32_t> self.walk.fine_vertices.size)

    cdef inline size_t num_rows(self) noexcept nogil:
        return self.rows.size * sizeof(uint32_t) // sizeof(Row)

    cdef bint keep(self, uint32_t number, int skipped) except -1:
        """Read a subdivision into `rows` and `walk`. False if it is damaged."""
        cdef bint is_whole
        self.walk.keeps_all, self.skipped = True, skipped
        self.rows.size = self.walk.vertices.size = self.walk.nodes.size = 0
        self.walk.fine_vertices.size = 0
        is_whole = self.read(number)
        if self.rows.exhausted or self.walk.vertices.exhausted or self.walk.fine_vertices.exhausted:
            raise MemoryError
        return is_whole

    def decode(self, uint32_t number, int skipped):
        """Give what read.py unpacks into records; None if it is damaged."""
        if not self.keep(number, skipped):
            return None
        vertices, nodes = bytes_of(&self.walk.vertices), bytes_of(&self.walk.nodes)
        return bytes_of(&self.rows), vertices, nodes, bytes_of(&self.walk.fine_vertices)


cdef class Judge(Reader):
    cdef Targets labels, pois
    cdef Cursor level_limits, routable_types
    cdef Box tile
    cdef size_t first_mark
    cdef uint64_t[3] totals
    cdef uint64_t[NUM_TALLIED] tallies
    cdef uint32_t[NUM_TALLIED] first_tallied
    cdef int64_t[4] len_decoded
    cdef Words points, indexed_points, lines, unknown, suspects

    def __init__(self, spans, rules):
        Reader.__init__(self, spans)
        self.kept.append(rules)
        self.labels = targets_of(rules.targets.labels, rules.targets.label_limit)
        self.pois = targets_of(rules.targets.pois, rules.targets.poi_limit)
        self.level_limits = cursor_of(rules.level_limits)
        self.routable_types = cursor_of(rules.routable_types)
        west, south, east, north = rules.tile_area
        self.tile = Box(west, south, east, north)

    def __dealloc__(self):
        free(self.points.data)
        free(self.indexed_points.data)
        free(self.lines.data)
        free(self.unknown.data)
        free(self.suspects.data)

    cdef inline bint has_good_pointer(self, const Record* record) noexcept nogil:
        if record.target == ROAD or (record.target == LABEL and not record.pointer):
            return True
        cdef const Targets* targets = &self.pois if record.target == POI else &self.labels
        if record.pointer >= targets.limit:
            return False
        return not targets.has_starts or bit_is_set(&targets.starts, record.pointer)

    cdef inline int misplacement(self, const Box* box) noexcept nogil:
        """NUM_TALLIED for none."""
        cdef const Subdivision* home = &self.walk.home
        cdef int64_t across = reach(home.half_width, home.shift)
        cdef int64_t along = reach(home.half_height, home.shift)
        cdef int64_t x = home.longitude, y = home.latitude
        cdef int64_t slack = <int64_t> TOLERANCE << home.shift
        cdef Box own = Box(x - across, y - along, x + across, y + along)
        cdef bint leaves_tile = farthest(box, &self.tile) > slack
        cdef bint leaves_own = farthest(box, &own) > slack
        if not leaves_tile and not leaves_own:
            return NUM_TALLIED
        if nearest(box, &self.tile) > slack or (leaves_tile and leaves_own):
            return OUTSIDE_TILE
        return OUTSIDE_SUBDIVISION if nearest(box, &own) > slack else OVERHANGS

    cdef void accept(self, int segment, uint32_t offset, const Record* record) noexcept nogil:
        if not self.has_good_pointer(record):
            self.found.has_bad_pointer = True
        cdef int flaw = self.misplacement(&record.box)
        if record.is_undecoded:
            self.found.tallies[<int> UNDECODED] += self.walk.has_table
        elif flaw != NUM_TALLIED:
            self.found.tallies[flaw] += 1
        elif record.has_leftover:
            self.found.tallies[<int> LEFTOVER] += 1
        cdef Cursor limits = self.level_limits
        seek(&limits, KIND_OF[segment] * 2 * EXTENDED_TYPES + record.type_code)
        if self.walk.home.level >= u1(&limits):
            self.found.tallies[<int> UNLISTED] += 1
        if segment == LINES and record.target != ROAD and not self.walk.home.level:
            self.found.tallies[<int> NO_ROAD] += bit_is_set(&self.routable_types, record.type_code)

        if segment == LINES and record.target == ROAD:
            push(&self.rows, self.number)
            push(&self.rows, self.found.counts[segment])
            push(&self.rows, self.walk.home.level)
            push(&self.rows, record.pointer)
            push(&self.rows, offset)
            push(&self.rows, <uint32_t> (self.first_mark // 3))
            push(&self.rows, <uint32_t> ((self.walk.vertices.size - self.first_mark) // 3))
            self.first_mark = self.walk.vertices.size

    cdef void count(self, uint32_t number) noexcept nogil:
        cdef size_t num_rows = self.rows.size, num_marks = self.walk.vertices.size
        cdef int index
        self.first_mark = num_marks
        cdef bint is_whole = self.read(number)
        if not is_whole or self.found.has_bad_pointer:
            push(&self.suspects, number)
        if not is_whole or not self.is_known:
            push(&self.unknown, number)
        if not is_whole:
            self.rows.size, self.walk.vertices.size = num_rows, num_marks
            memset(&self.found, 0, sizeof(Findings))

        cdef const uint32_t* counts = self.found.counts
        push(&self.points, counts[<int> POINTS] + counts[<int> INDEXED_POINTS])
        push(&self.indexed_points, counts[<int> INDEXED_POINTS])
        push(&self.lines, counts[<int> LINES])
        for index in range(NUM_SEGMENTS):
            self.totals[KIND_OF[index]] += counts[index]
        for index in range(NUM_SECTIONS):
            self.len_decoded[index] += self.found.len_decoded[index]
        for index in range(NUM_TALLIED):
            if self.found.tallies[index] and not self.tallies[index]:
                self.first_tallied[index] = number
            self.tallies[index] += self.found.tallies[index]


def take_census(spans, rules, census):
    """Fill `census`, and give the numbers of the subdivisions in which there are errors."""
    cdef Judge judge = Judge(spans, rules)
    cdef uint32_t number, count = len(spans.subdivisions)
    with nogil:
        for number in range(count):
            judge.count(number + 1)
    census.points.frombytes(bytes_of(&judge.points))
    census.indexed_points.frombytes(bytes_of(&judge.indexed_points))
    census.lines.frombytes(bytes_of(&judge.lines))
    census.roads.rows.frombytes(bytes_of(&judge.rows))
    census.roads.marks.frombytes(bytes_of(&judge.walk.vertices))
    census.unknown.extend(memoryview(bytes_of(&judge.unknown)).cast("I"))
    census.totals.update(dict(zip(("line", "polygon", "point"), judge.totals)))
    census.len_decoded = judge.len_decoded
    for index in range(NUM_TALLIED):
        census.tally.add(index, judge.first_tallied[index], judge.tallies[index])
    return memoryview(bytes_of(&judge.suspects)).cast("I").tolist()


cdef struct Head:
    # What digests a record has in common with all of the same `Summer.heads`.
    uint64_t digest
    bint is_two_way_by_type, is_two_way_as_road, is_left_to_python


cdef struct Pointed:
    # The digests of what a pointer leads to, for a line drawn from its lower and its higher end.
    uint64_t digest, turned_digest
    bint is_known_road, is_one_way


cdef struct Outline:
    uint64_t path, two_way_path
    uint32_t head, target, pointed, is_turned


cdef inline void* extend(Words* words, size_t size) except NULL:
    """Add `size` bytes of zeros, a multiple of 4."""
    cdef size_t start = words.size
    for _ in range(size // sizeof(uint32_t)):
        push(words, 0)
    if words.exhausted:
        raise MemoryError
    return words.data + start


cdef class Numbering:
    """Numbers keys from 0 in the order in which they are first met."""

    cdef dict numbers
    cdef uint64_t last
    cdef uint32_t last_number

    def __cinit__(self):
        self.numbers, self.last = {}, <uint64_t> -1

    cdef inline uint32_t of(self, uint64_t key) except? 0xFFFFFFFF:
        if key != self.last:
            self.last, self.last_number = key, self.numbers.setdefault(key, len(self.numbers))
        return self.last_number


cdef class Summer(Decoder):
    """Gives the digests of the features of a tile, for tile/model_summary.py."""

    cdef readonly list sizes
    cdef Numbering kinds
    cdef list targets
    cdef Words outlines, counts
    cdef Words[3] pointed

    def __dealloc__(self):
        free(self.outlines.data)
        free(self.counts.data)
        for target in range(3):
            free(self.pointed[target].data)

    cdef void trace(
        self, Outline* outline, int kind, const Words* vertices, size_t start, size_t end
    ) noexcept nogil:
        cdef const int32_t* ring = <const int32_t*> vertices.data
        cdef Path path = new_path(kind == LINE), two_way = new_path(False)
        cdef size_t index
        for index in range(start, end, 2):
            add_vertex(&path, ring[index], ring[index + 1])
            if kind == LINE:
                add_vertex(&two_way, ring[index], ring[index + 1])
        outline.path = of_path(&path, kind == POLYGON)
        outline.two_way_path = of_path(&two_way, False)
        index = ring[start] == ring[end - 2]
        outline.is_turned = kind == LINE and ring[start + index] > ring[end - 2 + index]

    def read_all(self, numbers):
        """Trace the objects of these subdivisions. False if Python must say what stops that."""
        cdef const Row* row
        cdef Outline* outline
        cdef size_t index, start, fine_start
        cdef int kind
        self.sizes, self.kinds, self.targets = [], Numbering(), [Numbering() for _ in range(3)]
        for number in numbers:
            if not self.keep(number, 0) or self.walk.home.segments >> ROAD_REFERENCES:
                return False
            self.sizes.append(self.num_rows())
            start = fine_start = 0
            for index in range(self.num_rows()):
                row = <const Row*> self.rows.data + index
                if row.is_undecoded:
                    return False
                outline = <Outline*> extend(&self.outlines, sizeof(Outline))
                kind = KIND_OF[row.segment]
                if fine_start < row.fine_end:
                    self.trace(outline, kind, &self.walk.fine_vertices, fine_start, row.fine_end)
                else:
                    self.trace(outline, kind, &self.walk.vertices, start, row.vertex_end)
                start, fine_start, outline.target = row.vertex_end, row.fine_end, row.target
                outline.pointed = (<Numbering> self.targets[row.target]).of(row.pointer)
                outline.head = self.kinds.of(
                    row.type_code << 9 | self.walk.home.level << 5 | row.segment << 2
                    | row.is_directed << 1 | (row.len_attributes > 0)
                )
                if outline.head == self.counts.size:
                    extend(&self.counts, sizeof(uint32_t))
                self.counts.data[outline.head] += 1
        for index in range(3):
            for _ in range(len(self.pointers(index))):
                extend(&self.pointed[index], sizeof(Pointed))
        return True

    def heads(self):
        """List each level, segment, type, `is_directed` and `has_attributes`, and its count."""
        return [
            ((key >> 5 & 15, key >> 2 & 7, key >> 9, key & 2 > 0, key & 1 > 0), self.counts.data[n])
            for key, n in self.kinds.numbers.items()
        ]

    def pointers(self, int target):
        return list((<Numbering> self.targets[target]).numbers)

    def add(self, int target, digests, one_ways=None, turned_digests=None):
        """Add to what the `pointers` of a target lead to."""
        cdef Pointed* pointed
        cdef size_t index
        for index in range(len(self.pointers(target))):
            pointed = <Pointed*> self.pointed[target].data + index
            pointed.digest += <uint64_t> digests[index]
            pointed.turned_digest += <uint64_t> (turned_digests or digests)[index]
            if one_ways and one_ways[index] is not None:
                pointed.is_known_road, pointed.is_one_way = True, one_ways[index]

    def digests(self, list sorts not None):
        """Give the digests, and the numbers of those left to Python. `sorts` follows `heads`."""
        cdef size_t index, count = self.outlines.size * sizeof(uint32_t) // sizeof(Outline)
        cdef bytearray kept = bytearray(self.counts.size * sizeof(Head))
        cdef bytearray packed = bytearray(count * sizeof(uint64_t))
        cdef Head* heads = <Head*> <char*> kept
        cdef uint64_t* found = <uint64_t*> <char*> packed
        cdef const Outline* outline
        cdef const Pointed* pointed
        cdef const Head* head
        cdef bint is_two_way
        cdef list rare = []
        for index in range(self.counts.size):
            sort = sorts[index]
            heads[index] = Head(sort[0], sort[1], sort[2], sort[3])
        for index in range(count):
            outline = <const Outline*> self.outlines.data + index
            head = heads + outline.head
            pointed = <const Pointed*> self.pointed[outline.target].data + outline.pointed
            is_two_way = head.is_two_way_by_type
            if pointed.is_known_road:
                is_two_way = head.is_two_way_as_road and not pointed.is_one_way
            found[index] = join(
                head.digest + (pointed.turned_digest if outline.is_turned else pointed.digest),
                outline.two_way_path if is_two_way else outline.path,
            )
            if head.is_left_to_python:
                rare.append(index)
        return packed, rare


cdef struct Pair:
    uint32_t level, below, above
    int32_t longitude, latitude


cdef class Stacker(Decoder):
    """Finds the overlaps of a tile, as `OverlapFinder` does, for tile/model_stacking.py."""

    cdef object looks, allowance
    cdef Numbering polygons
    cdef Words found_pairs
    cdef Scan scan
    cdef int64_t pairs_left

    def __init__(self, spans, looks, allowance):
        Decoder.__init__(self, spans)
        self.looks, self.allowance, self.polygons = looks, allowance, Numbering()

    def __dealloc__(self):
        free(self.found_pairs.data)

    cdef uint32_t number_of(self, const Polygon* polygon) except? 0xFFFFFFFF:
        cdef const Row* row = <const Row*> self.rows.data + polygon.row
        return self.polygons.of(<uint64_t> row.type_code << 32 | row.pointer << 2 | row.target)

    cdef size_t gather(self, Polygon* polygons, uint64_t* order, Reach* runs) except? 0:
        """Fill `polygons` with those that count, and `order` with their order from the west."""
        cdef int64_t work = self.allowance.work_per_vertex, pairs = self.allowance.pairs_per_polygon
        cdef size_t index, count = 0, start = 0
        cdef uint32_t type_code = 0
        cdef const Row* row
        cdef Polygon* polygon
        look = self.looks(0)
        for index in range(self.num_rows()):
            row, polygon = <const Row*> self.rows.data + index, polygons + count
            polygon.runs = runs + start // 2
            if row.type_code != type_code:
                type_code, look = row.type_code, self.looks(row.type_code)
            if look is not None and measure(
                polygon,
                <int32_t*> self.walk.vertices.data + start,
                (row.vertex_end - start) // 2,
                self.walk.home.shift,
            ):
                polygon.draw_level, polygon.picture, polygon.row = look[0], look[1], index
                order[count] = sort_key(polygon.lowest[0], count)
                self.scan.work_left += work * polygon.num_vertices
                self.pairs_left += pairs
                count += 1
            start = row.vertex_end
        sort_keys(order, count)
        return count

    cdef bint find(self, uint32_t level) except -1:
        cdef size_t index, later, room = self.walk.vertices.size // 2
        if <uint64_t> room * 256 >= <size_t> -1:
            raise MemoryError
        # One block, with the widest alignment first.
        cdef size_t len_polygons = self.num_rows() * (sizeof(Polygon) + sizeof(uint64_t))
        cdef size_t len_scan = room * (
            sizeof(Crossing) + sizeof(uint64_t) + sizeof(Edge) + sizeof(Reach)
        )
        cdef uint64_t* order = <uint64_t*> malloc(len_polygons + len_scan + 1)
        if order == NULL:
            raise MemoryError
        self.scan.order = order + self.num_rows()
        self.scan.crossings = <Crossing*> (self.scan.order + room)
        cdef Polygon* polygons = <Polygon*> (self.scan.crossings + room)
        self.scan.edges = <Edge*> (polygons + self.num_rows())
        cdef const Polygon* one
        cdef const Polygon* other
        cdef size_t count
        cdef Pair* pair
        try:
            count = self.gather(polygons, order, <Reach*> (self.scan.edges + room))
            for index in range(count):
                one = polygons + <uint32_t> order[index]
                for later in range(index + 1, count):
                    other = polygons + <uint32_t> order[later]
                    if other.lowest[0] >= one.highest[0]:
                        break
                    self.scan.work_left -= 1
                    if one_hides_other(&self.scan, one, other):
                        pair = <Pair*> extend(&self.found_pairs, sizeof(Pair))
                        pair.level = level
                        pair.below = self.number_of(one if one < other else other)
                        pair.above = self.number_of(other if one < other else one)
                        pair.longitude = middle_of(one, other, 0, self.walk.home.shift)
                        pair.latitude = middle_of(one, other, 1, self.walk.home.shift)
                        self.pairs_left -= 1
                    if self.scan.work_left < 0 or self.pairs_left < 0:
                        return False
            return True
        finally:
            free(order)

    def stack(self, uint32_t level, numbers):
        """Add the overlaps in the subdivisions of a level. False for damage or too much work."""
        cdef int segment
        self.scan.work_left, self.pairs_left = self.allowance.work, self.allowance.pairs
        for number in numbers:
            for segment in (POLYGONS, EXTENDED_POLYGONS):
                if not self.keep(number, ~(1 << segment)) or not self.find(level):
                    return False
        return True

    cdef inline size_t num_pairs(self) noexcept:
        return self.found_pairs.size * sizeof(uint32_t) // sizeof(Pair)

    cdef list described(self, describe):
        keys = self.polygons.numbers
        return [describe(key >> 32, key & 3, key >> 2 & 0x3FFFFFFF) for key in keys]

    def pairs(self, describe, numbers):
        cdef list texts = self.described(describe), found = []
        cdef const Pair* pair
        cdef size_t index
        for index in range(self.num_pairs()) if numbers is None else numbers:
            if index < self.num_pairs():
                pair = <const Pair*> self.found_pairs.data + index
                below, above = texts[pair.below], texts[pair.above]
                found.append((pair.level, below, above, pair.longitude, pair.latitude))
        return found

    def digests(self, describe):
        cdef list texts = self.described(describe)
        cdef bytearray packed = bytearray(self.num_pairs() * sizeof(uint64_t))
        cdef uint64_t* found = <uint64_t*> <char*> packed
        cdef uint64_t kind = join(of_text("kind"), of_text("overlap")), fields
        cdef uint64_t name_key = of_text("name"), level_key = of_text("level")
        cdef uint64_t above_key = of_text("above"), below_key = of_text("below")
        cdef const Pair* pair
        cdef size_t index
        cdef Path path
        cdef dict known = {}
        for index in range(self.num_pairs()):
            pair = <const Pair*> self.found_pairs.data + index
            key = <uint64_t> pair.below << 34 | <uint64_t> pair.above << 4 | pair.level
            if key not in known:
                below, above = texts[pair.below], texts[pair.above]
                name = f"{min(below, above)} and {max(below, above)}, level {pair.level}"
                fields = kind + join(name_key, of_text(name)) + join(level_key, mix(pair.level))
                fields += join(above_key, of_text(above)) + join(below_key, of_text(below))
                known[key] = fields
            path = new_path(True)
            add_vertex(&path, pair.longitude, pair.latitude)
            found[index] = join(known[key], of_path(&path, False))
        return packed
