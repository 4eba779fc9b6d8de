# cython: language_level=3
"""graph.py and walk.py for the NOD's kernel."""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, fail, left, s2_le, s3_le, seek, skip, take, u1, uint_le
from mapvet.garmin.net.damage cimport *

cdef enum:
    MOST_ENTRIES = 1024
    LEN_TABLES_HEAD = 9
    LEN_SHORTEST_NODE = 5
    LEN_KNOWN_TABLE_ROAD = 5


cdef struct Graph:
    Sheet sheet
    int table_shift
    uint32_t len_table_road


cdef struct Position:
    int32_t longitude
    int32_t latitude


cdef struct Tables:
    uint64_t start
    uint64_t end
    uint32_t flags
    Position base
    uint32_t num_roads
    uint32_t num_outside
    Cursor roads
    Cursor outside
    Cursor restrictions
    uint64_t ofs_restrictions
    uint64_t len_known_restrictions
    uint32_t num_restrictions


cdef struct Path:
    uint32_t exemptions
    int num_roads
    int64_t nodes[8]
    uint32_t roads[7]


cdef struct Node:
    # A reader of one node: `open_node`, then `next_arc` and `next_restriction` until they end.
    uint64_t start
    Cursor cursor
    uint32_t flags
    Position position
    int num_arcs
    int num_restrictions
    bint has_more_arcs
    bint has_more_restrictions
    bint is_compact
    bint has_spare_nibble
    bint is_forward
    bint has_road_index
    uint32_t road_index
    int64_t target


cdef inline uint64_t ofs_tables(const Graph* graph, uint64_t start) noexcept nogil:
    cdef Cursor cursor = cursor_at(&graph.sheet, start)
    return (start >> graph.table_shift) + u1(&cursor) + 1 << graph.table_shift


cdef inline uint32_t outside_node(const Tables* tables, uint32_t index) noexcept nogil:
    cdef Cursor cursor = tables.outside
    seek(&cursor, 3 * index)
    return uint_le(&cursor, 3)


cdef inline Landing read_path(const Tables* tables, Cursor* cursor, Path* path) noexcept nogil:
    """LANDS for a sound restriction, UNKNOWN for one of another form."""
    cdef uint32_t kind = u1(cursor), stored
    if kind != 5:
        return UNKNOWN if kind else MISSES
    cdef uint32_t flags = uint_le(cursor, 2)
    path.exemptions = flags & 6 | (<uint32_t> u1(cursor) << 8 if flags & 8 else 0)
    path.num_roads = flags >> 5 & 7
    cdef bint is_sound = path.num_roads > 0
    cdef int index
    for index in range(path.num_roads + 1):
        stored = uint_le(cursor, 2)
        if stored >> 15:
            path.nodes[index] = <int64_t> tables.start - (stored & 0x7FFF)
        else:
            is_sound &= stored < tables.num_outside
            path.nodes[index] = outside_node(tables, stored)
    for index in range(path.num_roads):
        path.roads[index] = u1(cursor)
        is_sound &= path.roads[index] < tables.num_roads
    if cursor.failed:
        return MISSES
    return UNKNOWN if flags & 0xFF11 else LANDS if is_sound else MISSES


cdef inline bint read_tables(const Graph* graph, uint64_t start, Tables* tables) noexcept nogil:
    cdef Cursor cursor = cursor_at(&graph.sheet, start)
    tables.start = start
    tables.flags = u1(&cursor)
    tables.base.longitude = s3_le(&cursor)
    tables.base.latitude = s3_le(&cursor)
    tables.num_roads = u1(&cursor)
    tables.num_outside = u1(&cursor)
    tables.roads = take(&cursor, tables.num_roads * graph.len_table_road)
    tables.outside = take(&cursor, 3 * tables.num_outside)
    cdef uint32_t length = uint_le(&cursor, tables.flags & 3)
    tables.ofs_restrictions = cursor.position
    tables.restrictions = take(&cursor, length)
    cdef int bit
    for bit in range(2, 5):
        if tables.flags >> bit & 1 and u1(&cursor) > tables.num_roads:
            return False
    tables.end = cursor.position
    cdef uint32_t counts = tables.flags | tables.num_roads | tables.num_outside
    return not cursor.failed and (counts or tables.base.longitude or tables.base.latitude)


cdef inline bint read_restrictions(Tables* tables) noexcept nogil:
    tables.len_known_restrictions = tables.num_restrictions = 0
    cdef Path path
    cdef Landing outcome = LANDS
    cdef Cursor cursor = tables.restrictions
    while left(&cursor) and outcome == LANDS:
        outcome = read_path(tables, &cursor, &path)
        if outcome == LANDS:
            tables.len_known_restrictions = cursor.position
            tables.num_restrictions += 1
    return outcome != MISSES


cdef inline Position read_position(Cursor* cursor, uint32_t flags, Position base) noexcept nogil:
    cdef uint32_t stored
    if flags & 0x20:
        base.longitude += s2_le(cursor)
        base.latitude += s2_le(cursor)
    else:
        stored = uint_le(cursor, 3)
        base.longitude += <int32_t> (stored & 0xFFF ^ 0x800) - 0x800
        base.latitude += <int32_t> (stored >> 12 ^ 0x800) - 0x800
    return base


cdef inline Position position_of(const Graph* graph, uint64_t start) noexcept nogil:
    cdef Cursor cursor = cursor_at(&graph.sheet, ofs_tables(graph, start) + 1)
    cdef Position base
    base.longitude = s3_le(&cursor)
    base.latitude = s3_le(&cursor)
    cursor = cursor_at(&graph.sheet, start + 1)
    cdef uint32_t flags = u1(&cursor)
    return read_position(&cursor, flags, base)


cdef inline void open_node(
    const Graph* graph, const Tables* tables, uint64_t start, Node* node
) noexcept nogil:
    node.start = start
    node.cursor = cursor_at(&graph.sheet, start + 1)
    node.flags = u1(&node.cursor)
    node.position = read_position(&node.cursor, node.flags, tables.base)
    node.has_more_arcs = node.flags >> 6 & 1
    node.has_more_restrictions = node.flags >> 4 & 1
    node.num_arcs = node.num_restrictions = 0
    node.is_compact = node.has_spare_nibble = node.is_forward = False


cdef inline bint next_arc(const Tables* tables, Node* node) noexcept nogil:
    """A fault fails the node's cursor."""
    cdef Cursor* cursor = &node.cursor
    if node.has_more_arcs and node.num_arcs == MOST_ENTRIES:
        fail(cursor)
    if not node.has_more_arcs or cursor.failed:
        return False
    cdef uint32_t first = u1(cursor)
    cdef uint32_t second = u1(cursor)
    cdef uint32_t stored = second & 0x3F
    node.has_more_arcs = not second >> 7
    if second & 0x40:
        stored = u1(cursor) if stored == 0x3F else stored
        if stored >= tables.num_outside:
            fail(cursor)
        node.target = outside_node(tables, stored)
    else:
        node.target = <int64_t> node.start + ((stored << 8 | u1(cursor)) ^ 0x2000) - 0x2000
    if not node.num_arcs:
        node.is_compact = first >> 7
    node.has_road_index = not node.num_arcs or first >> 7 != 0
    if node.has_road_index:
        node.road_index = u1(cursor)
        if node.road_index >= tables.num_roads:
            fail(cursor)
    cdef bint has_curve = first >> 5 & 1
    stored = u1(cursor)
    if first & 0x38 == 0x38:
        skip(cursor, 1 + (stored >= 0xC0))
        has_curve = stored >> 6 != 2
    if node.has_road_index or node.is_forward != <bint> (first >> 6 & 1):
        skip(cursor, not node.has_spare_nibble)
        node.has_spare_nibble = node.is_compact and not node.has_spare_nibble
    node.is_forward = first >> 6 & 1
    if has_curve and u1(cursor) < 0x20:
        skip(cursor, 1)
    node.num_arcs += 1
    return not cursor.failed


cdef inline bint next_restriction(const Tables* tables, Node* node) noexcept nogil:
    """Leaves the offset in `target`."""
    if node.has_more_restrictions and node.num_restrictions == MOST_ENTRIES:
        fail(&node.cursor)
    if not node.has_more_restrictions or node.cursor.failed:
        return False
    cdef int bits = 15 if tables.restrictions.size >= 0x80 else 7
    cdef uint32_t stored = uint_le(&node.cursor, (bits + 1) >> 3)
    node.has_more_restrictions = not stored >> bits
    node.target = stored & (1 << bits) - 1
    node.num_restrictions += 1
    return not node.cursor.failed


cdef inline uint64_t first_filled(const Graph* graph, uint64_t start, uint64_t end) noexcept nogil:
    """The first byte that is not 0; `end`, within the section, if there is none."""
    cdef Cursor cursor = cursor_at(&graph.sheet, start)
    end = min(end, graph.sheet.size)
    while start < end and not u1(&cursor):
        start += 1
    return start


cdef struct Group:
    Tables tables
    uint64_t reached
    uint32_t num_nodes
    uint32_t num_arcs


cdef inline bint read_group(Graph* graph, uint64_t start, Group* group) noexcept nogil:
    """Marks the starts of its nodes. `reached` is their end, or as in `WalkError`."""
    cdef uint64_t end = ofs_tables(graph, start), filled
    cdef Node node
    cdef bint is_whole = False
    group.num_nodes = group.num_arcs = 0
    group.reached = start
    while not is_whole:
        filled = first_filled(graph, group.reached, end)
        if filled >= min(group.reached + LEN_SHORTEST_NODE, end, graph.sheet.size):
            is_whole = group.num_nodes and filled == end
            group.reached = group.reached if is_whole else filled - 1
            break
        if ofs_tables(graph, group.reached) != end:
            break
        if not group.num_nodes and not read_tables(graph, end, &group.tables):
            break
        open_node(graph, &group.tables, group.reached, &node)
        while next_arc(&group.tables, &node):
            pass
        while next_restriction(&group.tables, &node):
            pass
        if node.cursor.failed or node.cursor.position > end:
            break
        put(&graph.sheet.layout, group.reached, START)
        group.num_nodes += 1
        group.num_arcs += node.num_arcs
        group.reached = node.cursor.position
        is_whole = group.reached == end
    if is_whole:
        if read_restrictions(&group.tables):
            return True
        group.reached = group.tables.ofs_restrictions + group.tables.len_known_restrictions
    fill(&graph.sheet.layout, start, group.reached, BODY)
    return False


cdef inline void lay_out_tables(Graph* graph, const Group* group) noexcept nogil:
    cdef const Tables* tables = &group.tables
    cdef Bytes* layout = &graph.sheet.layout
    cdef bint is_filler = tables.start - group.reached <= <uint64_t> 2 << graph.table_shift
    fill(layout, group.reached, tables.start, PADDING if is_filler else LOST)
    cdef uint64_t index, road
    for index in range(tables.num_roads):
        road = tables.start + LEN_TABLES_HEAD + index * graph.len_table_road
        fill(layout, road + LEN_KNOWN_TABLE_ROAD, road + graph.len_table_road, OPAQUE)
    fill(
        layout,
        tables.ofs_restrictions + tables.len_known_restrictions,
        tables.ofs_restrictions + tables.restrictions.size,
        OPAQUE,
    )


cdef inline void lay_out(
    Graph* graph, const Bytes* seeds, uint32_t* totals, Tally* tally
) noexcept nogil:
    """Counts groups of unknown form as the tally's first warning."""
    cdef uint64_t start = 0, covered = 0, reached, size = graph.sheet.size
    cdef uint8_t between = PADDING, unreadable = LOST
    cdef bint is_read, is_zero
    cdef Group group
    while start < size:
        is_read = read_group(graph, start, &group)
        reached = group.reached
        is_zero = first_filled(graph, start, start + 1) > start
        if not is_read and between == PADDING and start and is_zero:
            if start + 1 == size:
                break
            is_read = read_group(graph, start + 1, &group)
            start += is_read
        if not is_read:
            between = unreadable
            start = find(seeds, True, reached + 1) if seeds.size else size
            continue
        fill(&graph.sheet.layout, covered, start, between)
        lay_out_tables(graph, &group)
        if group.tables.flags >> 5 or (
            group.tables.len_known_restrictions < group.tables.restrictions.size
        ):
            note(tally, 0, group.tables.start)
        totals[0] += group.num_nodes
        totals[1] += group.num_arcs
        totals[2] += group.tables.num_restrictions
        start = covered = group.tables.end
        between, unreadable = PADDING, OPAQUE if group.tables.flags >> 5 else LOST
    fill(&graph.sheet.layout, covered, size, between)


cdef inline uint64_t next_group(const Graph* graph, uint64_t start, Tables* tables) noexcept nogil:
    """The first node from `start` on, with its tables; the section's size after the last."""
    start = find(&graph.sheet.layout, START, start)
    if start < graph.sheet.size and read_tables(graph, ofs_tables(graph, start), tables):
        read_restrictions(tables)
        return start
    return graph.sheet.size


cdef inline uint64_t next_node(const Graph* graph, uint64_t start) noexcept nogil:
    start += 1
    while start < graph.sheet.size and get(&graph.sheet.layout, start) != START:
        start += 1
    return start
