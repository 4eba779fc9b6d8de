# The part of model_kernel.pyx that does what read_network.py does.

cdef enum:
    NODE_X, NODE_Y, NODE_CLASS, NODE_BOUNDARY, NODE_FLAG, NODE_FIRST_ARC, NODE_ARCS, NODE_COLUMNS

cdef enum:
    ARC_SOURCE, ARC_TARGET, ARC_ROAD, ARC_USE, ARC_FORWARD, ARC_CLASS, ARC_LENGTH, ARC_HEADING
    ARC_STRAIGHTNESS, ARC_BEARING, ARC_COLUMNS

cdef enum:
    ROW_LABELS, ROW_NODE, ROW_LENGTH, ROW_FLAGS, ROW_POINTS, ROW_JUNCTIONS, ROW_LISTINGS

cdef enum:
    ROW_COLUMNS = ROW_LISTINGS + MOST_LABELS
    LONGEST_UNDECODED = 64
    # Nodes are longer than this, so no two start in the same slot.
    SLOT = 4


cdef inline int32_t cell(const Words* rows, uint64_t index) noexcept:
    return <int32_t> word(rows, index)


cdef inline void put_row(Words* rows, uint64_t row, const int32_t* cells, int columns) noexcept:
    cdef int column
    for column in range(columns):
        put_word(rows, row * columns + column, <uint32_t> cells[column])


cdef uint32_t unknown_flags(const Record* found, Cursor data, const Head* head) noexcept:
    cdef uint32_t flags = (
        has_flag(found, road.ROAD_OUTLINE_FLAG_0_MASK)
        | (not has_flag(found, road.ROAD_OUTLINE_FLAG_2_MASK)) << 1
        | has_flag(found, road.ROAD_OUTLINE_FLAG_3_MASK) << 2
        | has_flag(found, road.ROAD_OUTLINE_FLAG_7_MASK) << 3
        | found.outline.has_label_flag << 4
    )
    if head:
        flags |= (not head.flag_0) << 5 | head.has_more << 6
    if found.has_routing:
        seek(&data, found.ofs_link)
        flags |= (u1(&data) & road.ROUTING_LINK_FLAGS_MASK) << 8
    return flags


cdef class RowReader:
    """A method that gives False has met damage."""

    cdef Graph graph
    cdef bytes data, index, records
    cdef size_t index_step
    cdef int shift
    cdef tuple widths
    cdef bint has_nod, has_orphans
    cdef Words starts, slots, nodes, arcs, pointers, roads
    cdef uint64_t num_arcs
    cdef list kept, restrictions
    cdef dict labels, uses
    cdef set twins

    def __init__(self, net, nod, widths):
        self.data, self.index = net.road_bytes, net.read("sorted_roads")
        self.index_step, self.shift = net.header.len_sorted_roads_record, net.header.road_shift
        self.widths, self.has_nod = widths, nod is not None
        self.graph = graph_of(nod.graph if nod else None)
        self.records = nod.road_bytes if nod else b""
        self.kept, self.restrictions, self.labels, self.uses, self.twins = [], [], {}, {}, set()

    cdef object new_rows(self, Words* words, uint64_t size):
        self.kept.append(array("i", [0]) * size)
        words[0] = words_of(self.kept[-1])
        return self.kept[-1]

    cdef int64_t node_at(self, int64_t start) noexcept:
        if start < 0 or get(&self.graph.sheet.layout, start) != START:
            return ABSENT
        return word(&self.slots, start // SLOT)

    cdef uint64_t road_at(self, uint32_t pointer) noexcept:
        cdef uint64_t low = 0, high = self.pointers.size, middle
        while low < high:
            middle = (low + high) // 2
            if word(&self.pointers, middle) < pointer:
                low = middle + 1
            else:
                high = middle
        return low

    cdef bint read_nodes(self) except -1:
        """Number them. Without seeds, the groups end at the first that cannot be read."""
        cdef Tables tables
        cdef Node node
        cdef int32_t[NODE_COLUMNS] cells = [0, 0, 0, 0, 0, 0, 0]
        cdef uint64_t count = 0, end = 0, start = next_group(&self.graph, 0, &tables)
        cdef dict first_at = {}
        while start < self.graph.sheet.size:
            while start < tables.start:
                open_node(&self.graph, &tables, start, &node)
                cells[<int> NODE_X] = node.position.longitude
                cells[<int> NODE_Y] = node.position.latitude
                cells[<int> NODE_CLASS] = node.flags & node_layout.ROAD_CLASS_MASK
                cells[<int> NODE_BOUNDARY] = node.flags & node_layout.IS_BOUNDARY_MASK != 0
                cells[<int> NODE_FLAG] = node.flags & node_layout.FLAG_7_MASK != 0
                put_row(&self.nodes, count, cells, NODE_COLUMNS)
                put_word(&self.starts, count, start)
                put_word(&self.slots, start // SLOT, count)
                first = first_at.setdefault(self.position_key(count), count)
                if first != count:
                    self.twins.update((first, count))
                count += 1
                start = next_node(&self.graph, start)
            end = tables.end
            start = next_group(&self.graph, end, &tables)
        return end == self.graph.sheet.size or is_last_spacer(&self.graph, end)

    cdef int64_t position_key(self, uint64_t node) noexcept:
        """Rises from west to east, and then from south to north."""
        cdef int64_t longitude = cell(&self.nodes, node * NODE_COLUMNS + NODE_X)
        return longitude * (1LL << 26) + cell(&self.nodes, node * NODE_COLUMNS + NODE_Y)

    cdef bint find_roads(self) except -1:
        cdef Cursor data = cursor_of(self.data), entries = cursor_of(self.index)
        cdef uint64_t step = <uint64_t> 1 << self.shift, start = 0, count = 0
        stored_marks = bytearray((data.size + step - 1) >> self.shift)
        cdef Bytes marks = bytes_of(stored_marks)
        cdef uint32_t index, pointer, highest = 0
        cdef Record found
        cdef Tables tables
        while read_record(data, start, self.widths, &found):
            put(&marks, start >> self.shift, True)
            if found.outline.is_odd:
                break
            start = found.end + step - 1 & ~(step - 1)
        while left(&entries):
            pointer = next_listing(&entries, self.index_step)
            pointer &= net_layout.SORTED_ROAD_ROAD_POINTER_MASK
            put(&marks, pointer, True)
            highest = max(highest, pointer + 1)
        tables.end = 0
        while next_group(&self.graph, tables.end, &tables) < self.graph.sheet.size:
            for index in range(tables.num_roads):
                pointer = table_road(&self.graph, &tables, index).pointer
                put(&marks, pointer, True)
                highest = max(highest, pointer + 1)
        self.new_rows(&self.pointers, stored_marks.count(1))
        start = find(&marks, True, 0)
        while start < marks.size:
            put_word(&self.pointers, count, start)
            count += 1
            start = find(&marks, True, start + 1)
        return highest <= marks.size

    cdef bint read_roads(self) except -1:
        cdef Cursor data = cursor_of(self.data), records = cursor_of(self.records)
        cdef uint64_t row, start, bit, len_read = 0, len_linked = 0
        cdef int32_t[ROW_COLUMNS] cells
        cdef bint is_linked
        cdef int n
        cdef Record found
        cdef Head head
        for row in range(self.pointers.size):
            start = <uint64_t> word(&self.pointers, row) << self.shift
            if not read_record(data, start, self.widths, &found):
                return False
            memset(cells, 0, sizeof(cells))
            cells[<int> ROW_NODE], is_linked = ABSENT, self.has_nod and found.has_routing
            if is_linked:
                if not read_head(records, found.ofs_routing, &head):
                    return False
                cells[<int> ROW_NODE] = <int32_t> self.node_at(head.first_node)
                if <uint64_t> found.ofs_routing + head.size > records.size + 1:
                    return False
                if cells[<int> ROW_NODE] == ABSENT:
                    return False
                cells[<int> ROW_POINTS] = head.num_points
                bit = 8 * (<uint64_t> found.ofs_routing + nod_layout.ROAD_HEAD_SIZE)
                for bit in range(bit, bit + head.num_points):
                    if bit_is_set(&records, bit) or bit == 8 * records.size:
                        cells[<int> ROW_JUNCTIONS] += 1
                len_linked += head.size
            len_read += found.end - start
            if len_read + len_linked > 2 * (<uint64_t> data.size + records.size):
                return False
            labels = tuple([found.outline.labels[n] for n in range(found.outline.num_labels)])
            cells[<int> ROW_LABELS] = self.labels.setdefault(labels, len(self.labels))
            cells[<int> ROW_LENGTH] = found.outline.length
            cells[<int> ROW_FLAGS] = unknown_flags(&found, data, &head if is_linked else NULL)
            put_row(&self.roads, row, cells, ROW_COLUMNS)
        self.has_orphans = len_linked < records.size
        cdef Cursor entries = cursor_of(self.index)
        cdef uint32_t entry
        while left(&entries):
            entry = next_listing(&entries, self.index_step)
            row = self.road_at(entry & net_layout.SORTED_ROAD_ROAD_POINTER_MASK)
            start = row * ROW_COLUMNS + ROW_LISTINGS
            start += entry >> net_layout.SORTED_ROAD_LABEL_INDEX_SHIFT
            put_word(&self.roads, start, word(&self.roads, start) + 1)
        return True

    cdef dict paths_of(self, const Tables* tables, const int32_t* roads):
        cdef Cursor cursor = tables.restrictions
        cdef Path path
        cdef int step
        cdef dict paths = {}
        while cursor.position < tables.len_known_restrictions:
            offset = cursor.position
            read_path(tables, &cursor, &path)
            nodes = [path.nodes[step] for step in range(path.num_roads + 1)]
            along = [roads[path.roads[step]] for step in range(path.num_roads)]
            paths[offset] = (nodes, along, path.exemptions, b"")
        return paths

    cdef bint read_arcs(self, uint64_t start, const Tables* tables) except -1:
        """Read those of one group, and its restrictions."""
        cdef int32_t[256] roads, uses
        cdef uint32_t index, pointer
        for index in range(tables.num_roads):
            pointer = table_road(&self.graph, tables, index).pointer
            roads[index] = ABSENT
            if pointer or not self.has_orphans:
                roads[index] = <int32_t> self.road_at(pointer)
            uses[index] = self.uses.setdefault(use_of(&self.graph, tables, index), len(self.uses))
        cdef dict paths = self.paths_of(tables, roads)
        cdef int32_t[ARC_COLUMNS] cells
        cdef int32_t source, target, place
        cdef uint64_t at
        cdef Node node
        while start < tables.start:
            source = <int32_t> self.node_at(start)
            put_word(&self.nodes, <uint64_t> source * NODE_COLUMNS + NODE_FIRST_ARC, self.num_arcs)
            open_node(&self.graph, tables, start, &node)
            while next_arc(tables, &node):
                target = <int32_t> self.node_at(node.target)
                if target == ABSENT:
                    return False
                cells[:] = [
                    source, target, roads[node.road_index], uses[node.road_index], node.is_forward,
                    node.destination_class, node.length, node.heading, node.straightness,
                    node.bearing,
                ]
                put_row(&self.arcs, self.num_arcs, cells, ARC_COLUMNS)
                self.num_arcs += 1
                if roads[node.road_index] != ABSENT:
                    at = <uint64_t> roads[node.road_index] * ROW_COLUMNS + ROW_NODE
                    place = cell(&self.roads, at)
                    if place != ABSENT and self.position_key(source) < self.position_key(place):
                        put_word(&self.roads, at, source)
            put_word(&self.nodes, <uint64_t> source * NODE_COLUMNS + NODE_ARCS, node.num_arcs)
            while next_restriction(tables, &node):
                at = node.target
                if tables.len_known_restrictions <= at < tables.restrictions.size:
                    stored = (<const char*> tables.restrictions.data)[
                        at : min(at + LONGEST_UNDECODED, tables.restrictions.size)
                    ]
                    self.restrictions.append((source, [], [], 0, stored))
                elif at in paths:
                    self.restrictions.append((source,) + paths[at])
                else:
                    return False
            start = next_node(&self.graph, node.cursor.position - 1)
        return True

    def rows(self):
        cdef uint32_t[3] totals = [0, 0, 0]
        self.kept.append(lay_out_alone(&self.graph, totals))
        self.new_rows(&self.slots, self.graph.sheet.size // SLOT + 1)
        starts = self.new_rows(&self.starts, totals[0])
        nodes = self.new_rows(&self.nodes, <uint64_t> totals[0] * NODE_COLUMNS)
        arcs = self.new_rows(&self.arcs, <uint64_t> totals[1] * ARC_COLUMNS)
        if not self.read_nodes() or not self.find_roads():
            return None
        roads = self.new_rows(&self.roads, self.pointers.size * ROW_COLUMNS)
        if not self.read_roads():
            return None
        cdef Tables tables
        cdef uint64_t start = next_group(&self.graph, 0, &tables)
        while start < self.graph.sheet.size:
            if not self.read_arcs(start, &tables):
                return None
            start = next_group(&self.graph, tables.end, &tables)
        labels, uses = list(self.labels), list(self.uses)
        return starts, nodes, arcs, roads, self.restrictions, labels, uses, self.twins


cdef inline bint is_last_spacer(Graph* graph, uint64_t start) noexcept:
    return start + 1 == graph.sheet.size and is_spacer(graph, start)


cdef inline uint32_t next_listing(Cursor* entries, size_t step) noexcept:
    cdef uint32_t entry = uint_le(entries, net_layout.SORTED_ROAD_SIZE)
    skip(entries, step - net_layout.SORTED_ROAD_SIZE)
    return entry


def read_rows(net, nod, widths):
    return RowReader(net, nod, widths).rows()
