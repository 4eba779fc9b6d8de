# cython: language_level=3, cdivision=True
"""`RoadCheck.scan` of check_roads.py, step for step."""

from array import array

from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, u1, uint_le
from mapvet.garmin.routing.check_sheets cimport *
from mapvet.garmin.routing.read_roads cimport (
    AddressHead, Outline, pass_address, read_address_head, read_outline, read_routing_link
)
from mapvet_formats.layouts cimport garmin_net as net
from mapvet_formats.layouts cimport garmin_net_road as road

cdef enum:
    LINE_SUBDIVISION, LINE_NUMBER, LINE_LEVEL, LINE_POINTER, LINE_OFFSET, LINE_FIRST_MARK
    LINE_MARKS, LINE_COLUMNS

cdef enum:
    FORM_UNKNOWN, NODE_COUNT_MISMATCH, ADDRESS_TOO_LONG

cdef enum:
    LISTED = 1
    DISPUTED = 2
    MOST_POINTS = road.ADDRESS_PART_NUM_INNER_NODES_MASK + 2
    MOST_ZERO_ENTRIES = 3


cdef struct Scan:
    Sheet sheet
    int shift
    bint is_rounded
    Words rows
    Words points
    uint64_t num_roads
    uint64_t num_points
    Words lines
    Words marks
    uint64_t num_lines
    bint lines_known
    Cursor unknown_subdivisions
    Cursor labels
    bint labels_known
    uint64_t label_limit
    uint32_t num_postcodes
    uint32_t num_cities
    Bytes line_states
    bint counts_nodes
    Warnings warnings


cdef inline uint32_t line(const Scan* scan, uint64_t row, int column) noexcept nogil:
    return word(&scan.lines, row * LINE_COLUMNS + column)


cdef inline uint64_t target_of(const Scan* scan, uint64_t row) noexcept nogil:
    return <uint64_t> line(scan, row, LINE_POINTER) << scan.shift


cdef inline uint64_t key_of(const Scan* scan, uint64_t row) noexcept nogil:
    return <uint64_t> line(scan, row, LINE_SUBDIVISION) << 32 | line(scan, row, LINE_NUMBER)


cdef inline uint64_t read_key(Cursor* references) noexcept nogil:
    cdef uint32_t number = uint_le(references, road.LINE_REFERENCE_LINE_NUMBER_SIZE)
    return <uint64_t> uint_le(references, road.LINE_REFERENCE_SUBDIVISION_SIZE) << 32 | number


cdef int64_t find_line(const Scan* scan, uint64_t key) noexcept nogil:
    cdef uint64_t low = 0, high = scan.num_lines, middle
    while low < high:
        middle = (low + high) // 2
        if key_of(scan, middle) < key:
            low = middle + 1
        else:
            high = middle
    return <int64_t> low if low < scan.num_lines and key_of(scan, low) == key else -1


cdef void find_anchors(Scan* scan) noexcept nogil:
    """Ask each polyline whether it is its road's first, which needs no search."""
    cdef uint64_t row, start
    cdef Cursor cursor
    cdef Outline outline
    for row in range(scan.num_lines):
        start = target_of(scan, row)
        if get(&scan.sheet.anchors, start):
            continue
        cursor = cursor_at(&scan.sheet, start)
        if read_outline(&cursor, &outline) and outline.references.size:
            if key_of(scan, row) == read_key(&outline.references):
                put(&scan.sheet.anchors, start, True)


cdef bint judge_references(
    Scan* scan, Outline* outline, uint64_t start, uint64_t* finest, int* num_finest
) noexcept nogil:
    cdef int level, index
    cdef uint64_t key
    cdef int64_t row
    cdef uint8_t state
    for level in range(outline.num_levels):
        for index in range(outline.counts[level]):
            key = read_key(&outline.references)
            if not scan.lines_known or bit_is_set(&scan.unknown_subdivisions, key >> 32):
                continue
            row = find_line(scan, key)
            if row < 0:
                return False
            state = get(&scan.line_states, row)
            if target_of(scan, row) == start:
                if line(scan, row, LINE_LEVEL) != <uint32_t> level or state & LISTED:
                    return False
                put(&scan.line_states, row, state | LISTED)
                if level == 0:
                    finest[num_finest[0]] = row
                    num_finest[0] += 1
            elif get(&scan.sheet.anchors, target_of(scan, row)):
                put(&scan.line_states, row, state | DISPUTED)
                return False
    if num_finest[0] != outline.counts[0]:
        num_finest[0] = 0
    return True


cdef uint64_t add_course(
    Scan* scan, const uint64_t* rows, int num_rows, uint32_t* flagged_ends
) noexcept nogil:
    """Write the points after those of the roads so far, and return their number."""
    cdef uint64_t count = 0, index, mark, at
    cdef bint is_flagged = False, first_is_flagged = False
    cdef int step
    for step in range(num_rows):
        for index in range(line(scan, rows[step], LINE_MARKS)):
            mark = 3 * (line(scan, rows[step], LINE_FIRST_MARK) + index)
            if index == 0 and count:
                count -= 1
                is_flagged |= word(&scan.marks, mark + 2) != 0
            else:
                count -= count > 1 and not is_flagged
                is_flagged = word(&scan.marks, mark + 2) != 0
                at = 2 * (scan.num_points + count)
                put_word(&scan.points, at, word(&scan.marks, mark))
                put_word(&scan.points, at + 1, word(&scan.marks, mark + 1))
            if not count:
                first_is_flagged = is_flagged
            count += 1
    if not 0 < count <= MOST_POINTS:
        return 0
    flagged_ends[0] = first_is_flagged + is_flagged
    return count


cdef uint64_t take_road(Scan* scan, uint64_t start, uint64_t limit) noexcept nogil:
    """Add the road and return its end, or 0 for a fault."""
    cdef Cursor cursor = cursor_at(&scan.sheet, start)
    cdef AddressHead address = AddressHead(0, 0, 0, 0)
    cdef Outline outline
    cdef uint32_t routing = 0xFFFFFFFF, label, flagged_ends = 0
    cdef int64_t intervals = 0
    cdef int index
    # Nothing past the limit is read, however long the record claims to be.
    cursor.size = <size_t> limit
    if not read_outline(&cursor, &outline):
        return 0
    if outline.flags & road.ROAD_OUTLINE_HAS_ADDRESS_MASK:
        address = read_address_head(&cursor)
        intervals = pass_address(&cursor, address, scan.num_postcodes, scan.num_cities)
    if outline.flags & road.ROAD_OUTLINE_HAS_ROUTING_MASK:
        routing = read_routing_link(&cursor)
    if cursor.failed:
        return 0
    for index in range(outline.num_labels):
        label = outline.labels[index]
        if label and (
            label >= scan.label_limit or scan.labels_known and not bit_is_set(&scan.labels, label)
        ):
            return 0
    cdef uint64_t finest[road.LEVEL_NUM_LINES_MASK]
    cdef int num_finest = 0
    if not judge_references(scan, &outline, start, finest, &num_finest) or intervals < 0:
        return 0
    cdef int64_t count = add_course(scan, finest, num_finest, &flagged_ends)
    cdef int64_t inner = address.num_inner_nodes
    if outline.flags & road.ROAD_OUTLINE_HAS_ADDRESS_MASK:
        scan.counts_nodes |= inner > 0
        if intervals > inner + 1 and not scan.is_rounded:
            note(&scan.warnings, ADDRESS_TOO_LONG, start)
        if count and not 0 <= inner + 2 - count <= flagged_ends:
            note(&scan.warnings, NODE_COUNT_MISMATCH, start)
    cdef uint64_t row = scan.num_roads * ROAD_COLUMNS
    put_word(&scan.rows, row + ROAD_START, start)
    put_word(&scan.rows, row + ROAD_END, cursor.position)
    put_word(&scan.rows, row + ROAD_ROUTING, routing)
    put_word(&scan.rows, row + ROAD_ONE_WAY, outline.flags & road.ROAD_OUTLINE_IS_ONE_WAY_MASK != 0)
    put_word(&scan.rows, row + ROAD_LABELS, outline.num_labels)
    put_word(&scan.rows, row + ROAD_FIRST_POINT, scan.num_points)
    put_word(&scan.rows, row + ROAD_POINTS, count)
    put_word(&scan.rows, row + ROAD_FLAGGED_ENDS, flagged_ends)
    scan.num_roads += 1
    scan.num_points += count
    return cursor.position


cdef void walk(Scan* scan) noexcept nogil:
    cdef uint64_t start = 0, limit = 0, end, following, mask = (<uint64_t> 1 << scan.shift) - 1
    cdef Cursor cursor
    cdef Outline outline
    cdef bint is_anchored, is_odd
    while start < scan.sheet.size:
        if limit <= start:
            limit = find(&scan.sheet.anchors, True, start + 1)
        cursor = cursor_at(&scan.sheet, start)
        is_anchored = get(&scan.sheet.anchors, start)
        is_odd = is_anchored and read_outline(&cursor, &outline) and outline.is_odd
        end = take_road(scan, start, limit)
        following = start
        if end:
            put(&scan.sheet.layout, start, START)
            following = min(limit, end + mask & ~mask)
            fill(&scan.sheet.layout, end, following, PADDING)
        if following < limit and (is_odd or not end):
            fill(&scan.sheet.layout, following, limit, OPAQUE if is_odd else LOST)
            if is_odd:
                note(&scan.warnings, FORM_UNKNOWN, start)
            following = limit
        start = following


cdef void judge_lines(Scan* scan, Bytes* faults) noexcept nogil:
    cdef uint64_t row
    cdef Landing landing
    for row in range(scan.num_lines):
        landing = lands(&scan.sheet, target_of(scan, row))
        if landing == MISSES or landing == LANDS and not get(&scan.line_states, row):
            put(faults, row, INVALID)


cdef void judge_index(Scan* scan, Sheet* index, uint64_t step) noexcept nogil:
    cdef uint64_t start = 0, zeros = 0, target, row, rest
    cdef uint32_t entry, filled, label
    cdef Cursor cursor
    cdef Landing landing
    while start < index.size and step:
        cursor = cursor_at(index, start)
        filled = entry = uint_le(&cursor, net.SORTED_ROAD_SIZE)
        label = entry >> net.SORTED_ROAD_LABEL_INDEX_SHIFT
        for rest in range(net.SORTED_ROAD_SIZE, step):
            filled |= u1(&cursor)
        zeros = 0 if filled else zeros + 1
        target = <uint64_t> (entry & net.SORTED_ROAD_ROAD_POINTER_MASK) << scan.shift
        landing = MISSES if zeros > MOST_ZERO_ENTRIES else lands(&scan.sheet, target)
        if landing == LANDS and label:
            row = row_at(&scan.rows, scan.num_roads, target)
            if label >= word(&scan.rows, row * ROAD_COLUMNS + ROAD_LABELS):
                landing = MISSES
        if landing == MISSES:
            fill(&index.faults, start, start + step, INVALID)
        start += step


def scan(roads):
    lines, labels = roads.lines, roads.labels
    roads.rows = array("I", [0]) * (roads.sheet.size // road.MIN_SIZE * ROAD_COLUMNS)
    roads.points = array("i", [0]) * (len(lines.marks) // 3 * 2)
    label_starts = labels.labels or b""
    cdef Scan state
    memset(&state, 0, sizeof(Scan))
    state.sheet = sheet_of(roads.sheet)
    state.shift = roads.shift
    state.is_rounded = roads.tolerance != 0
    state.rows = words_of(roads.rows)
    state.points = words_of(roads.points)
    state.lines = words_of(lines.rows)
    state.marks = words_of(lines.marks)
    state.num_lines = len(lines)
    state.lines_known = lines.is_known
    state.unknown_subdivisions = cursor_of(lines.unknown_subdivisions)
    state.labels = cursor_of(label_starts)
    state.labels_known = labels.labels is not None
    state.label_limit = 0xFFFFFFFF if labels.label_limit is None else labels.label_limit
    state.num_postcodes, state.num_cities = roads.counts
    state.line_states = bytes_of(roads.line_states)
    cdef Bytes line_faults = bytes_of(roads.line_faults)
    cdef Sheet index = sheet_of(roads.index)
    cdef uint64_t step = roads.index.section.len_record
    with nogil:
        find_anchors(&state)
        walk(&state)
        judge_lines(&state, &line_faults)
        judge_index(&state, &index, step)
    del roads.rows[state.num_roads * ROAD_COLUMNS :]
    del roads.points[2 * state.num_points :]
    roads.counts_nodes = state.counts_nodes
    return counted(&state.warnings)
