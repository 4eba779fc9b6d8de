# cython: language_level=3, cdivision=True
"""`NetworkCheck.scan` of check.py, step for step, and two summaries of a NOD."""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, left, s3_le, seek, take, u1, uint_le
from mapvet.garmin.net.damage cimport *
from mapvet.garmin.nod.graph cimport *

cdef enum:
    FORM_UNKNOWN, ROAD_NOT_IN_NET, ATTRIBUTES_DIFFER, BOUNDARY_FLAG_MISMATCH

cdef enum:
    BITMAP_SHORT = 1
    NODES_MISMATCH = 2
    LEN_HEAD = 6
    CLASSES_UNKNOWN = 0xFF
    NO_ROW = -1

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
    Bytes anchors
    Bytes classes
    Bytes reached
    Bytes listed
    bint has_orphans
    Tally node_tally
    Tally record_tally


cdef struct Head:
    uint32_t flags
    uint32_t first_node
    uint32_t num_points
    uint32_t size


cdef inline uint32_t road(const Network* net, uint64_t row, int column) noexcept nogil:
    return word(&net.rows, row * ROAD_COLUMNS + column)


cdef inline bint is_near(Position a, uint32_t x, uint32_t y, int32_t tolerance) noexcept nogil:
    cdef int32_t across = <int32_t> ((<uint32_t> a.longitude - x) & 0xFFFFFF ^ 0x800000) - 0x800000
    cdef int64_t along = <int64_t> a.latitude - <int32_t> y
    return -tolerance <= across <= tolerance and -tolerance <= along <= tolerance


cdef inline bint is_at(const Network* net, Position position, uint64_t point) noexcept nogil:
    cdef uint32_t x = word(&net.points, 2 * point), y = word(&net.points, 2 * point + 1)
    return is_near(position, x, y, net.tolerance)


cdef inline bint is_trusted(Network* net, int64_t start) noexcept nogil:
    cdef Sheet* sheet = &net.graph.sheet
    return lands(sheet, start) == LANDS and get(&sheet.faults, start) != INVALID


cdef bint is_on(Network* net, int64_t start, int64_t row) noexcept nogil:
    """Whether nothing speaks against that node being on that road."""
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


cdef inline bint read_head(const Network* net, uint64_t start, Head* head) noexcept nogil:
    cdef Cursor cursor = cursor_at(&net.records, start)
    head.flags = u1(&cursor)
    head.first_node = uint_le(&cursor, 3)
    head.num_points = uint_le(&cursor, 2)
    head.size = LEN_HEAD + (head.num_points + 7) // 8
    return not cursor.failed


cdef void find_seeds(Network* net, Bytes* seeds) noexcept nogil:
    cdef uint64_t row, total = 0, start = 0
    cdef Head head
    for row in range(net.num_roads):
        if read_head(net, road(net, row, ROAD_ROUTING), &head):
            put(seeds, head.first_node, True)
            total += head.size
    net.has_orphans = total < net.records.size
    while not net.has_roads and read_head(net, start, &head):
        put(seeds, head.first_node, True)
        start += head.size


cdef inline uint32_t table_road(Network* net, const Tables* tables, uint32_t index) noexcept nogil:
    cdef Cursor cursor = tables.roads
    seek(&cursor, index * net.graph.len_table_road)
    return uint_le(&cursor, 4)


cdef inline bint is_doubtful(Network* net, const Tables* tables, uint32_t index) noexcept nogil:
    return net.has_orphans and not table_road(net, tables, index) & 0x3FFFFF


cdef bint find_rows(Network* net, const Tables* tables, int64_t* rows) noexcept nogil:
    cdef uint32_t index
    cdef uint64_t target
    cdef Landing landing
    for index in range(tables.num_roads):
        target = <uint64_t> (table_road(net, tables, index) & 0x3FFFFF) << net.shift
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
                note(&net.node_tally, ROAD_NOT_IN_NET, start)
        start = next_node(&net.graph, node.cursor.position - 1)
    return True


cdef bint judge_links(
    Network* net, uint64_t start, const Tables* tables, bint lists_all
) noexcept nogil:
    cdef int64_t rows[256]
    cdef uint32_t index, entry
    cdef uint8_t classes
    find_rows(net, tables, rows)
    for index in range(tables.num_roads):
        if is_doubtful(net, tables, index):
            rows[index] = NO_ROW
        if rows[index] != NO_ROW:
            entry, classes = table_road(net, tables, index) >> 24, get(&net.classes, rows[index])
            if road(net, rows[index], ROAD_ONE_WAY) != entry >> 3 & 1 or (
                classes != CLASSES_UNKNOWN and classes != entry >> 1 & 0x38 | entry & 7
            ):
                entry = index * net.graph.len_table_road
                note(&net.node_tally, ATTRIBUTES_DIFFER, tables.start + LEN_TABLES_HEAD + entry)
    for index in range(tables.num_outside):
        if lands(&net.graph.sheet, outside_node(tables, index)) == MISSES:
            return False

    # References have 15 bits.
    cdef uint8_t[0x8000] storage
    cdef Bytes starts = Bytes(&storage[0], min(tables.restrictions.size, sizeof(storage)))
    cdef Cursor cursor = tables.restrictions
    cdef Path path
    fill(&starts, 0, tables.len_known_restrictions, False)
    fill(&starts, tables.len_known_restrictions, starts.size, True)
    for index in range(tables.num_restrictions):
        put(&starts, cursor.position, True)
        read_path(tables, &cursor, &path)

    cdef Node node
    while start < tables.start:
        open_node(&net.graph, tables, start, &node)
        while next_arc(tables, &node):
            if not is_sound_target(net, node.target, rows[node.road_index]):
                return False
        while next_restriction(tables, &node):
            if not get(&starts, node.target):
                return False
        if lists_all and node.flags >> 3 & 1 != get(&net.listed, start):
            note(&net.node_tally, BOUNDARY_FLAG_MISMATCH, start)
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
    cdef Tally before
    cdef Bytes* faults = &net.graph.sheet.faults
    cdef uint64_t start = next_group(&net.graph, 0, &tables)
    while start < net.graph.sheet.size:
        before = net.node_tally
        if not get(faults, start) and not (
            judge_places(net, start, &tables)
            if stage == INVALID
            else judge_links(net, start, &tables, lists_all)
        ):
            fill(faults, start, tables.end, stage)
            net.node_tally = before
        start = next_group(&net.graph, tables.end, &tables)


cdef void lay_out_records(Network* net) noexcept nogil:
    cdef uint64_t row, start = 0, limit = 0, end
    cdef Head head
    cdef Bytes* layout = &net.records.layout
    for row in range(net.num_roads):
        if read_head(net, road(net, row, ROAD_ROUTING), &head) and head.num_points:
            if is_sound_target(net, head.first_node, row):
                put(&net.anchors, road(net, row, ROAD_ROUTING), True)
    while start < net.records.size:
        if limit <= start:
            limit = find(&net.anchors, True, start + 1)
        if (
            not read_head(net, start, &head)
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
            note(&net.record_tally, BITMAP_SHORT, start)
        elif head.flags >> 7 and end < limit:
            fill(layout, end, limit, OPAQUE)
            note(&net.record_tally, FORM_UNKNOWN, start)
            end = limit
        start = min(end, limit)


cdef bint nodes_agree(Network* net, const Head* head, uint64_t row, bint is_whole) noexcept nogil:
    cdef int64_t surplus = <int64_t> head.num_points - road(net, row, ROAD_POINTS)
    if surplus or net.tolerance:
        return surplus >= -1 and (net.tolerance or surplus <= road(net, row, ROAD_FLAGGED_ENDS))
    cdef uint64_t bits = 8 * (<uint64_t> road(net, row, ROAD_ROUTING) + LEN_HEAD), index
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
    cdef Head head
    for row in range(net.num_roads):
        target = road(net, row, ROAD_ROUTING)
        landing = UNKNOWN if target == NO_ROUTING else lands(&net.records, target)
        if landing == LANDS and read_head(net, target, &head) and is_on(net, head.first_node, row):
            put(&net.classes, row, head.flags >> 1 & 0x3F)
            if road(net, row, ROAD_POINTS) and not nodes_agree(net, &head, row, is_whole):
                note(&net.record_tally, NODES_MISMATCH, target)
        elif landing != UNKNOWN:
            fill(&net.roads.faults, road(net, row, ROAD_START), road(net, row, ROAD_END), MISLINKED)


cdef void judge_boundary(Network* net, Sheet* sheet, uint64_t step, bint lists) noexcept nogil:
    cdef uint64_t start = 0
    cdef uint32_t x, y, target
    cdef Landing landing
    cdef Cursor cursor
    while start < sheet.size and step:
        cursor = cursor_at(sheet, start)
        x = <uint32_t> s3_le(&cursor)
        y = <uint32_t> s3_le(&cursor)
        target = uint_le(&cursor, 3)
        landing = MISSES if cursor.failed else lands(&net.graph.sheet, target)
        if landing == LANDS and is_trusted(net, target):
            landing = LANDS if is_near(position_of(&net.graph, target), x, y, 0) else MISSES
        if landing == MISSES:
            fill(&sheet.faults, start, start + step, INVALID)
        elif landing == LANDS and lists:
            put(&net.listed, target, True)
        start += step


cdef Graph graph_of(sheet, graph) except *:
    return Graph(sheet_of(sheet), graph.table_shift if sheet.size else 0, graph.len_table_road)


def scan(check):
    network = check.network
    roads = network.roads
    cdef Network net
    memset(&net, 0, sizeof(Network))
    net.graph = graph_of(network.nodes, network.graph)
    net.records = sheet_of(network.records)
    net.has_roads = roads is not None
    if net.has_roads:
        net.roads = sheet_of(roads.sheet)
        net.shift, net.tolerance, net.num_roads = roads.shift, network.tolerance, len(roads)
        net.rows, net.points = words_of(roads.rows), words_of(roads.points)
    net.anchors, net.classes = bytes_of(network.anchors), bytes_of(network.classes)
    net.reached, net.listed = bytes_of(network.reached), bytes_of(network.listed)
    cdef Sheet boundary = sheet_of(network.boundary), major = sheet_of(network.major_boundary)
    cdef uint64_t step = network.len_boundary_record
    cdef uint32_t[3] totals = [0, 0, 0]
    with nogil:
        # `listed` is not needed yet, and has the right size.
        find_seeds(&net, &net.listed)
        lay_out(&net.graph, &net.listed, totals, &net.node_tally)
        fill(&net.listed, 0, net.listed.size, False)
        judge_groups(&net, INVALID, False)
        lay_out_records(&net)
        judge_routing_pointers(&net)
        judge_boundary(&net, &boundary, step, True)
        judge_boundary(&net, &major, step, False)
        judge_groups(&net, MISLINKED, boundary.is_sound and not contains(&boundary.faults, INVALID))
    network.has_orphans = net.has_orphans
    for index in range(3):
        network.totals[index] = totals[index]
    hand_over(&net.node_tally, check.node_tally.entries)
    hand_over(&net.record_tally, check.record_tally.entries)


cdef inline uint32_t mix(uint32_t digest, int32_t value) noexcept nogil:
    return <uint32_t> ((<uint64_t> (digest ^ digest >> 15) + <uint32_t> value) * 0x5BD1E995)


def census(sheet, graph):
    """As in describe.py."""
    cdef Graph nodes = graph_of(sheet, graph)
    cdef Bytes seeds = Bytes(NULL, 0)
    cdef Tally tally = empty_tally()
    cdef uint32_t[3] totals = [0, 0, 0]
    cdef uint32_t total = 0, digest, index
    cdef int step
    cdef Tables tables
    cdef Path path
    cdef Position position
    with nogil:
        lay_out(&nodes, &seeds, totals, &tally)
        tables.end = 0
        while next_group(&nodes, tables.end, &tables) < nodes.sheet.size:
            for index in range(tables.num_restrictions):
                read_path(&tables, &tables.restrictions, &path)
                digest = path.exemptions
                for step in range(path.num_roads + 1):
                    if lands(&nodes.sheet, path.nodes[step]) == LANDS:
                        position = position_of(&nodes, path.nodes[step])
                        digest = mix(mix(digest, position.longitude), position.latitude)
                total += digest
    return totals, total


def boundary_positions(bytes data, size_t step):
    cdef Cursor cursor = cursor_of(data), record
    cdef int32_t longitude
    positions = []
    while left(&cursor) and step:
        record = take(&cursor, step)
        longitude = s3_le(&record)
        positions.append((longitude, s3_le(&record)))
    return positions
