# cython: language_level=3, cdivision=True
"""`_scan_network` of check.py, step for step; `survey` of check_graph.py; boundary nodes."""

from array import array

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, left, s3_le, take, uint_le
from mapvet.core.digests cimport mix
from mapvet.garmin.routing.check_sheets cimport *
from mapvet.garmin.routing.read_graph cimport *
from mapvet_formats.layouts cimport garmin_nod as nod
from mapvet_formats.layouts cimport garmin_nod_node as node_layout
from mapvet_formats.layouts cimport garmin_nod_tables as table

cdef enum:
    FORM_UNKNOWN, ROAD_NOT_IN_NET, ATTRIBUTES_DIFFER, BOUNDARY_FLAG_MISMATCH

cdef enum:
    BITMAP_SHORT = 1
    NODES_MISMATCH = 2
    CLASSES_UNKNOWN = 0xFF
    NO_ROW = -1
    LONGITUDE_BITS = 8 * table.BASE_LONGITUDE_SIZE

cdef uint32_t NO_ROUTING = 0xFFFFFFFF


cdef struct Network:
    Graph graph
    Sheet records
    bint has_roads
    Sheet roads
    int shift
    int32_t tolerance
    Words rows
    Words points
    uint64_t num_roads
    Bytes classes
    Bytes reached
    Bytes listed
    bint has_orphans
    Warnings node_warnings
    Warnings record_warnings


cdef inline uint32_t road(const Network* net, uint64_t row, int column) noexcept nogil:
    return word(&net.rows, row * ROAD_COLUMNS + column)


cdef inline bint is_near(Position a, uint32_t x, uint32_t y, int32_t tolerance) noexcept nogil:
    cdef int32_t across = signed_low(<uint32_t> a.longitude - x, LONGITUDE_BITS)
    cdef int64_t along = <int64_t> a.latitude - <int32_t> y
    return -tolerance <= across <= tolerance and -tolerance <= along <= tolerance


cdef inline bint is_at(const Network* net, Position position, uint64_t point) noexcept nogil:
    cdef uint32_t x = word(&net.points, 2 * point), y = word(&net.points, 2 * point + 1)
    return is_near(position, x, y, net.tolerance)


cdef inline bint is_trusted(Network* net, int64_t start) noexcept nogil:
    cdef Sheet* sheet = &net.graph.sheet
    return lands(sheet, start) == LANDS and get(&sheet.faults, start) != INVALID


cdef bint is_on(Network* net, int64_t start, int64_t row) noexcept nogil:
    """Tell whether nothing speaks against that node being on that road."""
    if row == NO_ROW or not road(net, row, ROAD_POINTS) or not is_trusted(net, start):
        return True
    cdef Position position = position_of(&net.graph, start)
    cdef uint64_t point, first = road(net, row, ROAD_FIRST_POINT)
    for point in range(first, first + road(net, row, ROAD_POINTS)):
        if is_at(net, position, point):
            return True
    return False


cdef inline bint is_sound_target(Network* net, int64_t start, int64_t row) noexcept nogil:
    return lands(&net.graph.sheet, start) != MISSES and is_on(net, start, row)


cdef void find_seeds(Network* net, Bytes* seeds) noexcept nogil:
    cdef uint64_t row, total = 0, start = 0
    cdef Head head
    for row in range(net.num_roads):
        if read_head(net.records.data, road(net, row, ROAD_ROUTING), &head):
            put(seeds, head.first_node, True)
            total += head.size
    net.has_orphans = total < net.records.size
    while not net.has_roads and read_head(net.records.data, start, &head):
        put(seeds, head.first_node, True)
        start += head.size


cdef inline bint is_doubtful(Network* net, const Tables* tables, uint32_t index) noexcept nogil:
    return net.has_orphans and not table_road(&net.graph, tables, index).pointer


cdef bint find_rows(Network* net, const Tables* tables, int64_t* rows) noexcept nogil:
    cdef uint32_t index
    cdef uint64_t target
    cdef Landing landing
    for index in range(tables.num_roads):
        target = <uint64_t> table_road(&net.graph, tables, index).pointer << net.shift
        landing = lands(&net.roads, target) if net.has_roads else UNKNOWN
        rows[index] = NO_ROW
        if landing == LANDS:
            rows[index] = row_at(&net.rows, net.num_roads, target)
            if road(net, rows[index], ROAD_ROUTING) == NO_ROUTING:
                rows[index], landing = NO_ROW, MISSES
        if landing == MISSES and not is_doubtful(net, tables, index):
            return False
    return True


cdef bint judge_places(Network* net, uint64_t start, const Tables* tables) noexcept nogil:
    cdef int64_t rows[256]
    cdef int64_t row
    cdef uint64_t first, point
    cdef bint matches
    cdef Node node
    if not find_rows(net, tables, rows):
        return False
    while start < tables.start:
        open_node(&net.graph, tables, start, &node)
        while next_arc(tables, &node):
            row = rows[node.road_index]
            if not node.has_road_index or row == NO_ROW or not road(net, row, ROAD_POINTS):
                continue
            first, matches = road(net, row, ROAD_FIRST_POINT), False
            for point in range(first, first + road(net, row, ROAD_POINTS)):
                if is_at(net, node.position, point):
                    put(&net.reached, point, True)
                    matches = True
            if not matches:
                if not is_doubtful(net, tables, node.road_index):
                    return False
                note(&net.node_warnings, ROAD_NOT_IN_NET, start)
        start = next_node(&net.graph, node.cursor.position - 1)
    return True


cdef bint judge_links(
    Network* net, uint64_t start, const Tables* tables, bint lists_all
) noexcept nogil:
    cdef int64_t rows[256]
    cdef uint32_t index
    cdef uint64_t offset
    cdef TableRoad entry
    cdef uint8_t classes
    find_rows(net, tables, rows)
    for index in range(tables.num_roads):
        if is_doubtful(net, tables, index):
            rows[index] = NO_ROW
        if rows[index] != NO_ROW:
            entry, classes = table_road(&net.graph, tables, index), get(&net.classes, rows[index])
            if road(net, rows[index], ROAD_ONE_WAY) != <uint32_t> entry.is_one_way or (
                classes != CLASSES_UNKNOWN and classes != 8 * entry.road_class + entry.speed_class
            ):
                offset = tables.start + table.ROADS_OFFSET + index * net.graph.len_table_road
                note(&net.node_warnings, ATTRIBUTES_DIFFER, offset)
    for index in range(tables.num_outside):
        if lands(&net.graph.sheet, outside_node(tables, index)) == MISSES:
            return False

    cdef uint8_t storage[node_layout.RESTRICTION_REFERENCE_WIDE_OFFSET_MASK + 1]
    cdef Bytes starts = Bytes(&storage[0], min(tables.restrictions.size, sizeof(storage)))
    cdef Cursor cursor = tables.restrictions
    cdef Path path
    fill(&starts, 0, tables.len_known_restrictions, False)
    fill(&starts, tables.len_known_restrictions, starts.size, True)
    for index in range(tables.num_restrictions):
        put(&starts, cursor.position, True)
        read_path(tables, &cursor, &path)

    cdef Node node
    cdef uint8_t is_boundary
    while start < tables.start:
        open_node(&net.graph, tables, start, &node)
        while next_arc(tables, &node):
            if not is_sound_target(net, node.target, rows[node.road_index]):
                return False
        while next_restriction(tables, &node):
            if not get(&starts, node.target):
                return False
        is_boundary = node.flags & node_layout.IS_BOUNDARY_MASK != 0
        if lists_all and is_boundary != get(&net.listed, start):
            note(&net.node_warnings, BOUNDARY_FLAG_MISMATCH, start)
        start = next_node(&net.graph, node.cursor.position - 1)

    cdef int step
    cursor = tables.restrictions
    for index in range(tables.num_restrictions):
        read_path(tables, &cursor, &path)
        for step in range(2 * path.num_roads):
            if not is_sound_target(net, path.nodes[(step + 1) // 2], rows[path.roads[step // 2]]):
                return False
    return True


cdef void judge_groups(Network* net, uint8_t stage, bint lists_all) noexcept nogil:
    cdef Tables tables
    cdef Warnings before
    cdef Bytes* faults = &net.graph.sheet.faults
    cdef uint64_t start = next_group(&net.graph, 0, &tables)
    while start < net.graph.sheet.size:
        before = net.node_warnings
        if not get(faults, start) and not (
            judge_places(net, start, &tables)
            if stage == INVALID
            else judge_links(net, start, &tables, lists_all)
        ):
            fill(faults, start, tables.end, stage)
            net.node_warnings = before
        start = next_group(&net.graph, tables.end, &tables)


cdef void lay_out_records(Network* net) noexcept nogil:
    cdef uint64_t row, start = 0, limit = 0, end
    cdef Head head
    cdef Bytes* layout = &net.records.layout
    for row in range(net.num_roads):
        if read_head(net.records.data, road(net, row, ROAD_ROUTING), &head) and head.num_points:
            if is_sound_target(net, head.first_node, row):
                put(&net.records.anchors, road(net, row, ROAD_ROUTING), True)
    while start < net.records.size:
        if limit <= start:
            limit = find(&net.records.anchors, True, start + 1)
        if (
            not read_head(net.records.data, start, &head)
            or start + head.size - (head.num_points > 8 and head.num_points % 8 == 1) > limit
            or not head.num_points
            or lands(&net.graph.sheet, head.first_node) == MISSES
        ):
            fill(layout, start, limit, LOST)
            start = limit
            continue
        put(layout, start, START)
        end = start + head.size
        if end > limit:
            note(&net.record_warnings, BITMAP_SHORT, start)
        elif head.has_more and end < limit:
            fill(layout, end, limit, OPAQUE)
            note(&net.record_warnings, FORM_UNKNOWN, start)
            end = limit
        start = min(end, limit)


cdef bint nodes_agree(Network* net, const Head* head, uint64_t row, bint is_whole) noexcept nogil:
    cdef int64_t surplus = <int64_t> head.num_points - road(net, row, ROAD_POINTS)
    if surplus or net.tolerance:
        return surplus >= -1 and (net.tolerance or surplus <= road(net, row, ROAD_FLAGGED_ENDS))
    cdef uint64_t bits = 8 * (<uint64_t> road(net, row, ROAD_ROUTING) + nod.ROAD_HEAD_SIZE), index
    cdef uint64_t first = road(net, row, ROAD_FIRST_POINT), count = 0
    cdef bint agree = True, all_reached = True
    for index in range(head.num_points):
        if bit_is_set(&net.records.data, bits + index) or bits + index == 8 * net.records.size:
            if not count and is_whole:
                agree = is_at(net, position_of(&net.graph, head.first_node), first + index)
            count += 1
            all_reached &= get(&net.reached, first + index)
    return count and (not is_whole or agree and (count == 1 or all_reached))


cdef void judge_routing_pointers(Network* net) noexcept nogil:
    cdef Sheet* nodes = &net.graph.sheet
    cdef bint is_whole = nodes.is_sound and not (
        contains(&nodes.faults, INVALID)
        or contains(&nodes.layout, OPAQUE)
        or contains(&nodes.layout, LOST)
        or contains(&nodes.layout, WANTED)
    )
    cdef uint64_t row
    cdef uint32_t target
    cdef Landing landing
    cdef bint is_read
    cdef Head head
    for row in range(net.num_roads):
        target = road(net, row, ROAD_ROUTING)
        landing = UNKNOWN if target == NO_ROUTING else lands(&net.records, target)
        is_read = landing == LANDS and read_head(net.records.data, target, &head)
        if is_read and is_on(net, head.first_node, row):
            put(&net.classes, row, 8 * head.road_class + head.speed_class)
            if road(net, row, ROAD_POINTS) and not nodes_agree(net, &head, row, is_whole):
                note(&net.record_warnings, NODES_MISMATCH, target)
        elif landing != UNKNOWN:
            fill(&net.roads.faults, road(net, row, ROAD_START), road(net, row, ROAD_END), MISLINKED)


cdef inline int32_t boundary_latitude(Cursor* cursor) noexcept nogil:
    cdef int32_t stored = s3_le(cursor), quarter_turn = 1 << LONGITUDE_BITS - 2
    if -quarter_turn <= stored <= quarter_turn:
        return stored
    return signed_low(stored, LONGITUDE_BITS - 1)


cdef void judge_boundary(Network* net, Sheet* sheet, uint64_t step, bint lists) noexcept nogil:
    cdef uint64_t start = 0
    cdef uint32_t x, y, target
    cdef Landing landing
    cdef Cursor cursor
    while start < sheet.size and step:
        cursor = cursor_at(sheet, start)
        x = <uint32_t> s3_le(&cursor)
        y = <uint32_t> boundary_latitude(&cursor)
        target = uint_le(&cursor, nod.BOUNDARY_NODE_OFS_NODE_SIZE)
        landing = MISSES if cursor.failed else lands(&net.graph.sheet, target)
        if landing == LANDS and is_trusted(net, target):
            landing = LANDS if is_near(position_of(&net.graph, target), x, y, 0) else MISSES
        if landing == MISSES:
            fill(&sheet.faults, start, start + step, INVALID)
        elif landing == LANDS and lists:
            put(&net.listed, target, True)
        start += step


def scan(network):
    roads, graph = network.roads, network.graph
    cdef Network net
    memset(&net, 0, sizeof(Network))
    cdef int shift = graph.table_shift if graph.data else 0
    net.graph = Graph(sheet_of(network.nodes), shift, graph.len_table_road)
    net.records = sheet_of(network.records)
    net.has_roads = roads is not None
    if net.has_roads:
        net.roads = sheet_of(roads.sheet)
        net.shift, net.tolerance, net.num_roads = roads.shift, network.tolerance, len(roads)
        net.rows, net.points = words_of(roads.rows), words_of(roads.points)
    net.classes = bytes_of(network.classes)
    net.reached, net.listed = bytes_of(network.reached), bytes_of(network.listed)
    cdef Sheet boundary = sheet_of(network.boundary), major = sheet_of(network.major_boundary)
    cdef uint64_t step = network.len_boundary_record
    cdef uint32_t[3] totals = [0, 0, 0]
    with nogil:
        # `listed` is not needed yet, and has the right size.
        find_seeds(&net, &net.listed)
        lay_out(&net.graph, &net.listed, totals, &net.node_warnings)
        fill(&net.listed, 0, net.listed.size, False)
        judge_groups(&net, INVALID, False)
        lay_out_records(&net)
        judge_routing_pointers(&net)
        judge_boundary(&net, &boundary, step, True)
        judge_boundary(&net, &major, step, False)
        judge_groups(&net, MISLINKED, boundary.is_sound and not contains(&boundary.faults, INVALID))
    network.has_orphans = net.has_orphans
    network.totals = totals
    return counted(&net.node_warnings), counted(&net.record_warnings)


cdef enum:
    # A forest has an entry for each slot of NOD1, in which at most one node starts. It is
    # 0, or the slot of the node's parent, or IS_ROOT with LEAVES_TILE and a size.
    SLOT = 4
    LEAVES_TILE = 1 << 29
    IS_ROOT = 1 << 30
    SIZE = LEAVES_TILE - 1


cdef inline uint32_t root_of(Words* forest, uint64_t start) noexcept nogil:
    cdef uint32_t slot = <uint32_t> (start // SLOT + 1), parent = word(forest, slot), above
    if not parent:
        put_word(forest, slot, IS_ROOT | 1)
    while parent and not parent & IS_ROOT:
        above = word(forest, parent)
        if not above & IS_ROOT:
            put_word(forest, slot, above)
        slot, parent = parent, above
    return slot


cdef inline uint32_t unite(Words* forest, uint32_t one, uint32_t other) noexcept nogil:
    """Join two roots under the first in storage order, and give that."""
    cdef uint32_t first = min(one, other), second = max(one, other)
    cdef uint32_t entry = word(forest, second)
    if first != second:
        put_word(forest, first, word(forest, first) + (entry & SIZE) | entry & LEAVES_TILE)
        put_word(forest, second, first)
    return first


cdef bint grow_forest(const Graph* graph, Words* forest, uint64_t* balance) noexcept nogil:
    """Arcs that pair up cancel out in `balance`. False if one leads to no known node."""
    cdef Tables tables
    cdef Node node
    cdef uint32_t root
    cdef uint64_t target, start = next_group(graph, 0, &tables)
    while start < graph.sheet.size:
        while start < tables.start:
            open_node(graph, &tables, start, &node)
            root = root_of(forest, start)
            if node.flags & node_layout.IS_BOUNDARY_MASK:
                put_word(forest, root, word(forest, root) | LEAVES_TILE)
            while next_arc(&tables, &node):
                target = <uint64_t> node.target
                if get(&graph.sheet.layout, target) != START:
                    return False
                root = unite(forest, root, root_of(forest, target))
                if node.heading != ABSENT and node.is_forward:
                    balance[0] += mix(start << 32 | target)
                elif node.heading != ABSENT:
                    balance[0] -= mix(target << 32 | start)
            start = next_node(graph, node.cursor.position - 1)
        start = next_group(graph, tables.end, &tables)
    return True


cdef list links_of(const Graph* graph):
    cdef Tables tables
    cdef Node node
    cdef uint64_t start = next_group(graph, 0, &tables)
    links = []
    while start < graph.sheet.size:
        while start < tables.start:
            open_node(graph, &tables, start, &node)
            while next_arc(&tables, &node):
                links.append((start, node.target, node.is_forward, node.heading != ABSENT))
            start = next_node(graph, node.cursor.position - 1)
        start = next_group(graph, tables.end, &tables)
    return links


def survey(network):
    stored = network.graph
    cdef int shift = stored.table_shift if stored.data else 0
    cdef Graph graph = Graph(sheet_of(network.nodes), shift, stored.len_table_road)
    entries = array("I", [0]) * (graph.sheet.size // SLOT + 2)
    cdef Words forest = words_of(entries)
    cdef uint64_t slot, start, balance = 0
    cdef bint is_whole
    with nogil:
        is_whole = grow_forest(&graph, &forest, &balance)
    if not is_whole:
        return None
    cdef Tables tables
    cdef Node node
    cdef uint32_t entry
    cdef int64_t pointer
    parts = []
    for slot in range(1, forest.size):
        entry = word(&forest, slot)
        if entry & IS_ROOT:
            start = find(&graph.sheet.layout, START, (slot - 1) * SLOT)
            read_tables(&graph, ofs_tables(&graph, start), &tables)
            open_node(&graph, &tables, start, &node)
            pointer = ABSENT
            if next_arc(&tables, &node):
                pointer = table_road(&graph, &tables, node.road_index).pointer
            parts.append((
                entry & SIZE, start, entry & LEAVES_TILE != 0, node.position.longitude,
                node.position.latitude, pointer,
            ))
    return parts, links_of(&graph) if balance else []


def boundary_positions(bytes data, size_t step):
    cdef Cursor cursor = cursor_of(data), record
    cdef int32_t longitude
    positions = []
    while left(&cursor) and step:
        record = take(&cursor, step)
        longitude = s3_le(&record)
        positions.append((longitude, boundary_latitude(&record)))
    return positions
