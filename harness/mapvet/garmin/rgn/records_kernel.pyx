# cython: language_level=3
"""Check and count objects as check_objects.py does, and decode them for read.py."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, cursor_over, left, seek, take, u1
from mapvet.garmin.rgn.walk cimport (
    EXTENDED_TYPES, FARTHEST, INDEXED_POINTS, LABEL, LINES, POI, POINTS, ROAD, ROAD_REFERENCES,
    Box, FieldLayout, Record, Walk, Words, find_segments, push, read_record,
)
from mapvet.garmin.tre.subdivision cimport LARGEST_HALF, TOLERANCE, Subdivision, copy_row

cdef enum:
    OUTSIDE_TILE, OUTSIDE_SUBDIVISION, OVERHANGS, LEFTOVER, UNLISTED, NUM_TALLIED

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
    uint32_t[5] tallies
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
        self.walk.has_huffman_geometry = spans.rgn.header.has_huffman_geometry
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

    def decode(self, uint32_t number, int skipped):
        """Give rows, vertices and nodes, as read.py unpacks them; None if it is damaged."""
        self.walk.keeps_all, self.skipped = True, skipped
        self.rows.size = self.walk.vertices.size = self.walk.nodes.size = 0
        if not self.read(number):
            return None
        return bytes_of(&self.rows), bytes_of(&self.walk.vertices), bytes_of(&self.walk.nodes)


cdef class Judge(Reader):
    cdef Targets labels, pois
    cdef Cursor level_limits
    cdef Box tile
    cdef size_t first_mark
    cdef uint64_t[3] totals
    cdef uint64_t[5] tallies
    cdef uint32_t[5] first_tallied
    cdef int64_t[4] len_decoded
    cdef Words points, indexed_points, lines, unknown, suspects

    def __init__(self, spans, rules):
        Reader.__init__(self, spans)
        self.kept.append(rules)
        self.labels = targets_of(rules.targets.labels, rules.targets.label_limit)
        self.pois = targets_of(rules.targets.pois, rules.targets.poi_limit)
        self.level_limits = cursor_of(rules.level_limits)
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
        cdef int flaw = NUM_TALLIED if record.is_huffman_coded else self.misplacement(&record.box)
        if flaw != NUM_TALLIED:
            self.found.tallies[flaw] += 1
        elif record.has_leftover:
            self.found.tallies[<int> LEFTOVER] += 1
        cdef Cursor limits = self.level_limits
        seek(&limits, KIND_OF[segment] * 2 * EXTENDED_TYPES + record.type_code)
        if self.walk.home.level >= u1(&limits):
            self.found.tallies[<int> UNLISTED] += 1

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
