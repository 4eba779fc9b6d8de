# cython: language_level=3
"""Read and lay out NOD1, and read NOD2, for the kernels."""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, fail, left, s2_le, s3_le, seek, skip, take, u1, uint_le
from mapvet.garmin.routing.check_sheets cimport *
from mapvet_formats.layouts cimport garmin_nod as nod
from mapvet_formats.layouts cimport garmin_nod_node as nodes
from mapvet_formats.layouts cimport garmin_nod_tables as table
from mapvet_formats.layouts cimport uint24_le

cdef enum:
    ABSENT = -1
    MOST_ENTRIES = 1024
    LEN_KNOWN_TABLE_ROAD = table.ROAD_ACCESS_OFFSET + table.ROAD_ACCESS_SIZE
    MOST_PATH_ROADS = (1 << table.FORBIDDEN_PATH_NUM_ROAD_INDEXES_BITS) - 1
    UNKNOWN_PATH_FLAGS = table.FORBIDDEN_PATH_FLAG_0_MASK | table.FORBIDDEN_PATH_FLAG_4_MASK
    EXEMPTING_FLAGS = (
        table.FORBIDDEN_PATH_EXEMPTS_FOOT_MASK | table.FORBIDDEN_PATH_EXEMPTS_EMERGENCY_MASK
    )
    # The bounds in the conditions of an arc's `has_curve`, `length_2` and `curve_1`.
    CURVED_CODES = 4
    STRAIGHT_LENGTHS = 0x80
    LONGEST_LENGTHS = 0xC0
    LENGTH_STEP = LONGEST_LENGTHS - STRAIGHT_LENGTHS
    SHORT_CURVES = 0x20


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
    # Roundabouts, unpaved roads and ferries.
    uint32_t kind_counts[3]


cdef struct Path:
    uint32_t exemptions
    int num_roads
    int64_t nodes[MOST_PATH_ROADS + 1]
    uint32_t roads[MOST_PATH_ROADS]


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
    uint32_t destination_class
    uint32_t length
    # These three are ABSENT where the arc does not have them.
    int32_t heading
    int32_t straightness
    int32_t bearing
    uint32_t stored_heading


cdef struct Head:
    # Of a record of NOD2.
    uint32_t road_class
    uint32_t speed_class
    bint flag_0
    bint has_more
    uint32_t first_node
    uint32_t num_points
    uint32_t size


cdef inline bint read_head(Cursor cursor, uint64_t start, Head* head) noexcept nogil:
    seek(&cursor, start)
    cdef uint32_t flags = u1(&cursor)
    head.road_class = (flags & nod.ROAD_HEAD_ROAD_CLASS_MASK) >> nod.ROAD_HEAD_ROAD_CLASS_SHIFT
    head.speed_class = (flags & nod.ROAD_HEAD_SPEED_CLASS_MASK) >> nod.ROAD_HEAD_SPEED_CLASS_SHIFT
    head.flag_0 = flags & nod.ROAD_HEAD_FLAG_0_MASK != 0
    head.has_more = flags & nod.ROAD_HEAD_HAS_MORE_MASK != 0
    head.first_node = uint_le(&cursor, nod.ROAD_HEAD_OFS_FIRST_NODE_SIZE)
    head.num_points = uint_le(&cursor, nod.ROAD_HEAD_NUM_POINTS_SIZE)
    head.size = nod.ROAD_HEAD_SIZE + (head.num_points + 7) // 8
    return not cursor.failed


cdef struct TableRoad:
    uint32_t pointer
    uint32_t road_class
    uint32_t speed_class
    bint is_one_way
    bint is_toll
    # The access byte, with the bits above the pointer in their places.
    uint32_t bans


cdef inline TableRoad table_road(
    const Graph* graph, const Tables* tables, uint32_t index
) noexcept nogil:
    cdef Cursor cursor = tables.roads
    seek(&cursor, index * graph.len_table_road)
    cdef uint32_t stored = uint_le(&cursor, table.ROAD_ROAD_POINTER_SIZE)
    cdef uint32_t flags = u1(&cursor)
    cdef uint32_t access = u1(&cursor) if graph.len_table_road >= LEN_KNOWN_TABLE_ROAD else 0
    return TableRoad(
        stored & table.ROAD_ROAD_POINTER_MASK,
        (flags & table.ROAD_ROAD_CLASS_MASK) >> table.ROAD_ROAD_CLASS_SHIFT,
        flags & table.ROAD_SPEED_CLASS_MASK,
        flags & table.ROAD_IS_ONE_WAY_MASK != 0,
        flags & table.ROAD_IS_TOLL_MASK != 0,
        access | stored & ~table.ROAD_ROAD_POINTER_MASK,
    )


cdef inline uint64_t ofs_tables(const Graph* graph, uint64_t start) noexcept nogil:
    cdef Cursor cursor = cursor_at(&graph.sheet, start)
    return (start >> graph.table_shift) + u1(&cursor) + 1 << graph.table_shift


cdef inline uint32_t outside_node(const Tables* tables, uint32_t index) noexcept nogil:
    cdef Cursor cursor = tables.outside
    seek(&cursor, uint24_le.SIZE * index)
    return uint_le(&cursor, uint24_le.SIZE)


cdef inline Landing read_path(const Tables* tables, Cursor* cursor, Path* path) noexcept nogil:
    """Give LANDS for a sound restriction, UNKNOWN for one of another form."""
    cdef uint32_t kind = u1(cursor), stored
    if kind != table.RESTRICTION_KIND_FORBIDDEN_PATH:
        return UNKNOWN if kind else MISSES
    cdef uint32_t flags = u1(cursor)
    cdef uint32_t more_flags = u1(cursor)
    path.exemptions = flags & EXEMPTING_FLAGS
    if flags & table.FORBIDDEN_PATH_HAS_EXEMPTIONS_MASK:
        path.exemptions |= <uint32_t> u1(cursor) << 8
    path.num_roads = flags >> table.FORBIDDEN_PATH_NUM_ROAD_INDEXES_SHIFT
    cdef bint is_sound = path.num_roads > 0
    cdef int index
    for index in range(path.num_roads + 1):
        stored = uint_le(cursor, table.PATH_NODE_SIZE)
        if stored & table.PATH_NODE_IS_INTERNAL_MASK:
            path.nodes[index] = <int64_t> tables.start - (stored & table.PATH_NODE_NUMBER_MASK)
        else:
            is_sound &= stored < tables.num_outside
            path.nodes[index] = outside_node(tables, stored)
    for index in range(path.num_roads):
        path.roads[index] = u1(cursor)
        is_sound &= path.roads[index] < tables.num_roads
    if cursor.failed:
        return MISSES
    return UNKNOWN if flags & UNKNOWN_PATH_FLAGS or more_flags else LANDS if is_sound else MISSES


cdef inline bint read_tables(const Graph* graph, uint64_t start, Tables* tables) noexcept nogil:
    cdef Cursor cursor = cursor_at(&graph.sheet, start)
    tables.start = start
    tables.flags = u1(&cursor)
    tables.base.longitude = s3_le(&cursor)
    tables.base.latitude = s3_le(&cursor)
    tables.num_roads = u1(&cursor)
    tables.num_outside = u1(&cursor)
    tables.roads = take(&cursor, tables.num_roads * graph.len_table_road)
    tables.outside = take(&cursor, uint24_le.SIZE * tables.num_outside)
    cdef uint32_t length = uint_le(&cursor, tables.flags & table.LEN_LEN_RESTRICTIONS_MASK)
    tables.ofs_restrictions = cursor.position
    tables.restrictions = take(&cursor, length)
    tables.kind_counts[0] = u1(&cursor) if tables.flags & table.HAS_ROUNDABOUTS_MASK else 0
    tables.kind_counts[1] = u1(&cursor) if tables.flags & table.HAS_UNPAVED_ROADS_MASK else 0
    tables.kind_counts[2] = u1(&cursor) if tables.flags & table.HAS_FERRIES_MASK else 0
    if max(tables.kind_counts[0], tables.kind_counts[1], tables.kind_counts[2]) > tables.num_roads:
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


cdef inline int32_t signed_low(uint32_t stored, int bits) noexcept nogil:
    return <int32_t> (stored << 32 - bits) >> 32 - bits


cdef inline Position read_position(Cursor* cursor, uint32_t flags, Position base) noexcept nogil:
    cdef uint32_t stored
    if flags & nodes.HAS_WIDE_POSITION_MASK:
        base.longitude += s2_le(cursor)
        base.latitude += s2_le(cursor)
    else:
        stored = uint_le(cursor, nodes.NARROW_LONGITUDE_SIZE)
        base.longitude += signed_low(stored, nodes.NARROW_LONGITUDE_BITS)
        stored >>= nodes.NARROW_LATITUDE_SHIFT
        base.latitude += signed_low(stored, nodes.NARROW_LATITUDE_BITS)
    return base


cdef inline Position position_of(const Graph* graph, uint64_t start) noexcept nogil:
    cdef uint64_t ofs_base = ofs_tables(graph, start) + table.BASE_LONGITUDE_OFFSET
    cdef Cursor cursor = cursor_at(&graph.sheet, ofs_base)
    cdef Position base
    base.longitude = s3_le(&cursor)
    base.latitude = s3_le(&cursor)
    cursor = cursor_at(&graph.sheet, start + nodes.ROAD_CLASS_OFFSET)
    cdef uint32_t flags = u1(&cursor)
    return read_position(&cursor, flags, base)


cdef inline void open_node(
    const Graph* graph, const Tables* tables, uint64_t start, Node* node
) noexcept nogil:
    node.start = start
    node.cursor = cursor_at(&graph.sheet, start + nodes.ROAD_CLASS_OFFSET)
    node.flags = u1(&node.cursor)
    node.position = read_position(&node.cursor, node.flags, tables.base)
    node.has_more_arcs = node.flags & nodes.HAS_ARCS_MASK != 0
    node.has_more_restrictions = node.flags & nodes.HAS_RESTRICTIONS_MASK != 0
    node.num_arcs = node.num_restrictions = 0
    node.is_compact = node.has_spare_nibble = node.is_forward = False


cdef inline bint next_arc(const Tables* tables, Node* node) noexcept nogil:
    """Read an arc. A fault fails the node's cursor."""
    cdef Cursor* cursor = &node.cursor
    if node.has_more_arcs and node.num_arcs == MOST_ENTRIES:
        fail(cursor)
    if not node.has_more_arcs or cursor.failed:
        return False
    cdef uint32_t first = u1(cursor)
    cdef uint32_t second = u1(cursor)
    cdef uint32_t stored = second & nodes.ARC_TARGET_HIGH_MASK
    cdef bint flag_7 = first & nodes.ARC_FLAG_7_MASK != 0
    cdef bint is_forward = first & nodes.ARC_IS_FORWARD_MASK != 0
    node.has_more_arcs = not second & nodes.ARC_IS_LAST_MASK
    if second & nodes.ARC_IS_EXTERNAL_MASK:
        stored = u1(cursor) if stored == nodes.ARC_TARGET_HIGH_MASK else stored
        if stored >= tables.num_outside:
            fail(cursor)
        node.target = outside_node(tables, stored)
    else:
        stored = stored << 8 | u1(cursor)
        node.target = <int64_t> node.start + signed_low(stored, nodes.ARC_TARGET_HIGH_BITS + 8)
    if not node.num_arcs:
        node.is_compact = flag_7
    node.has_road_index = not node.num_arcs or flag_7
    if node.has_road_index:
        node.road_index = u1(cursor)
        if node.road_index >= tables.num_roads:
            fail(cursor)
    cdef uint32_t code = first & nodes.ARC_LENGTH_CODE_MASK
    cdef bint has_curve = code >> nodes.ARC_LENGTH_CODE_SHIFT >= CURVED_CODES
    stored = u1(cursor)
    if code != nodes.ARC_LENGTH_CODE_MASK:
        node.length = stored + (code >> nodes.ARC_LENGTH_CODE_SHIFT) % CURVED_CODES * 256
    elif stored < STRAIGHT_LENGTHS:
        node.length = stored + STRAIGHT_LENGTHS * u1(cursor)
    else:
        has_curve = stored >= LONGEST_LENGTHS
        node.length = stored % LENGTH_STEP + LENGTH_STEP * uint_le(cursor, 1 + has_curve)
    node.heading = node.straightness = node.bearing = ABSENT
    if node.has_road_index or node.is_forward != is_forward:
        if node.has_spare_nibble:
            node.heading = node.stored_heading & 0xF0
        else:
            node.stored_heading = u1(cursor)
            node.heading = node.stored_heading << 4 * node.is_compact & 0xFF
        node.has_spare_nibble = node.is_compact and not node.has_spare_nibble
    node.is_forward = is_forward
    node.destination_class = first & nodes.ARC_DESTINATION_CLASS_MASK
    if has_curve:
        stored = u1(cursor)
        if stored < SHORT_CURVES:
            node.straightness, node.bearing = stored, u1(cursor)
        else:
            node.straightness = 2 * (stored // SHORT_CURVES + 8)
            node.bearing = 8 * (stored % SHORT_CURVES)
    node.num_arcs += 1
    return not cursor.failed


cdef inline bint next_restriction(const Tables* tables, Node* node) noexcept nogil:
    """Leave the offset in `target`."""
    if node.has_more_restrictions and node.num_restrictions == MOST_ENTRIES:
        fail(&node.cursor)
    if not node.has_more_restrictions or node.cursor.failed:
        return False
    cdef int bits = nodes.RESTRICTION_REFERENCE_NARROW_OFFSET_BITS
    if tables.restrictions.size >> bits:
        bits = nodes.RESTRICTION_REFERENCE_WIDE_OFFSET_BITS
    cdef uint32_t stored = uint_le(&node.cursor, (bits + 1) >> 3)
    node.has_more_restrictions = not stored >> bits
    node.target = stored & (1 << bits) - 1
    node.num_restrictions += 1
    return not node.cursor.failed


cdef inline uint64_t first_filled(const Graph* graph, uint64_t start, uint64_t end) noexcept nogil:
    """Find the first byte that is not 0; `end`, within the section, if there is none."""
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
    """Mark the starts of its nodes. `reached` is their end, or as in `GraphError`."""
    cdef uint64_t end = ofs_tables(graph, start), filled
    cdef Node node
    cdef bint is_whole = False
    group.num_nodes = group.num_arcs = 0
    group.reached = start
    while not is_whole:
        filled = first_filled(graph, group.reached, end)
        if filled >= min(group.reached + nodes.MIN_SIZE, end, graph.sheet.size):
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


cdef inline int64_t count_arcs(Graph* graph, uint64_t start) noexcept nogil:
    """Try a group without marking it; -1 if there is none."""
    cdef Group group
    if not read_group(graph, start, &group):
        return -1
    fill(&graph.sheet.layout, start, group.reached, BODY)
    return group.num_arcs


cdef inline bint is_spacer(Graph* graph, uint64_t start) noexcept nogil:
    if not start or first_filled(graph, start, start + 1) == start:
        return False
    return start + 1 == graph.sheet.size or count_arcs(graph, start + 1) > count_arcs(graph, start)


cdef inline void lay_out_tables(Graph* graph, const Group* group) noexcept nogil:
    cdef const Tables* tables = &group.tables
    cdef Bytes* layout = &graph.sheet.layout
    cdef bint is_filler = tables.start - group.reached <= <uint64_t> 2 << graph.table_shift
    fill(layout, group.reached, tables.start, PADDING if is_filler else LOST)
    cdef uint64_t index, road
    for index in range(tables.num_roads):
        road = tables.start + table.ROADS_OFFSET + index * graph.len_table_road
        fill(layout, road + LEN_KNOWN_TABLE_ROAD, road + graph.len_table_road, OPAQUE)
    fill(
        layout,
        tables.ofs_restrictions + tables.len_known_restrictions,
        tables.ofs_restrictions + tables.restrictions.size,
        OPAQUE,
    )


cdef inline void lay_out(
    Graph* graph, const Bytes* seeds, uint32_t* totals, Warnings* warnings
) noexcept nogil:
    """Count groups of unknown form as the first sort of warning."""
    cdef uint64_t start = 0, covered = 0, size = graph.sheet.size
    cdef uint8_t between = PADDING, unreadable = LOST
    cdef bint is_odd
    cdef Group group
    while start < size:
        if between == PADDING and is_spacer(graph, start):
            start += 1
            if start == size:
                break
        if not read_group(graph, start, &group):
            between = unreadable
            start = find(seeds, True, group.reached + 1) if seeds.size else size
            continue
        fill(&graph.sheet.layout, covered, start, between)
        lay_out_tables(graph, &group)
        is_odd = group.tables.flags & table.FLAGS_5_TO_7_MASK != 0
        if is_odd or group.tables.len_known_restrictions < group.tables.restrictions.size:
            note(warnings, 0, group.tables.start)
        totals[0] += group.num_nodes
        totals[1] += group.num_arcs
        totals[2] += group.tables.num_restrictions
        start = covered = group.tables.end
        between, unreadable = PADDING, OPAQUE if is_odd else LOST
    fill(&graph.sheet.layout, covered, size, between)


cdef inline uint64_t next_group(const Graph* graph, uint64_t start, Tables* tables) noexcept nogil:
    """Find the first node from `start` on, with its tables; the section's size after the last."""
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
