# The part of model_kernel.pyx that digests what model.py and model_graph.py make.

cdef enum:
    # The keys and the kinds, in the order of _WORDS.
    KIND, NAME, ROADS, ARCS, ROAD_CLASS, BOUNDARY, UNKNOWN_FLAGS, DESTINATION_CLASS, LENGTH, HEADING
    STRAIGHTNESS, BEARING, LISTINGS, POINTS, JUNCTIONS, JUNCTION, ARC, SHORTCUT, ROAD, NUM_WORDS

_WORDS = (
    "kind name roads arcs road_class boundary unknown_flags destination_class length heading "
    "straightness bearing listings points junctions junction arc shortcut road"
)


cdef uint64_t of_text(str text) except? 0:
    encoded = text.encode("utf-8", "surrogatepass")
    return digests.of_utf8(cursor_of(encoded))


cdef uint64_t[NUM_WORDS] words = [of_text(each) for each in _WORDS.split()]


cdef inline uint64_t of_number(int key, double value) noexcept:
    """Digest a field whose value is not negative."""
    cdef uint64_t bits
    if value == <double> <uint64_t> value:
        return join(words[key], mix(<uint64_t> value))
    memcpy(&bits, &value, sizeof(bits))
    return join(words[key], join(1ULL << 61, bits))


cdef inline uint64_t of_count(int key, uint32_t value) noexcept:
    """Digest a field that is left out when it is 0."""
    return join(words[key], mix(value)) if value else 0


def of_fields(dict fields not None):
    """`digests.of_fields` for values that are text, integers or None."""
    cdef uint64_t total = 0
    for key, value in fields.items():
        if value is not None:
            total += join(of_text(key), of_text(value) if type(value) is str else mix(value))
    return total


def digest_roads(net, nod, tuple widths, list pointers, of_use, of_address):
    """`RoadFacts.digests`; None for damage. The functions digest a road's use and its address."""
    cdef bytes data = net.road_bytes, records = nod.road_bytes if nod else b""
    stored_graph = nod.graph if nod else None
    cdef Graph graph = graph_of(stored_graph)
    cdef int shift = net.header.road_shift
    cdef uint64_t start, of_its_use, forward, turned, len_read = 0
    cdef uint32_t pointer, index
    cdef bint has_nod = nod is not None
    cdef Record found
    cdef Head head
    cdef Tables tables
    cdef list sums = [], one_ways = [], turned_sums = []
    for pointer in pointers:
        start = <uint64_t> pointer << shift
        if not read_record(cursor_of(data), start, widths, &found):
            return None
        len_read += found.end - start
        if len_read > 2 * <uint64_t> len(data):
            return None
        use = ()
        if has_nod and found.has_routing:
            if not read_head(cursor_of(records), found.ofs_routing, &head):
                return None
            if head.first_node >= graph.sheet.size:
                return None
            if not read_tables(&graph, ofs_tables(&graph, head.first_node), &tables):
                return None
            for index in range(tables.num_roads):
                if table_road(&graph, &tables, index).pointer == pointer:
                    use = use_of(&graph, &tables, index)
                    break
            else:
                use = (head.road_class, head.speed_class)
        of_its_use, one_way = of_use(has_flag(&found, road.ROAD_OUTLINE_IS_ONE_WAY_MASK), use)
        forward = turned = 0
        if found.ofs_link > found.ofs_address:
            forward, turned = of_address(
                data[found.ofs_address : found.ofs_link],
                has_flag(&found, road.ROAD_OUTLINE_STARTS_EVEN_ON_LEFT_MASK),
            )
        sums.append(of_its_use + forward)
        one_ways.append(one_way)
        turned_sums.append(of_its_use + turned)
    return sums, one_ways, turned_sums


cdef inline uint64_t long_at(bytes numbers, uint64_t index) noexcept:
    cdef Cursor cursor = cursor_in(numbers, 8 * index)
    cdef uint64_t low = uint_le(&cursor, 4)
    return <uint64_t> uint_le(&cursor, 4) << 32 | low


cdef bytes packed(list numbers):
    return b"".join([number.to_bytes(8, "little") for number in numbers])


cdef class RowDigester:
    cdef Words nodes, arcs, roads, ranks
    cdef bytes names, uses
    cdef int32_t unnamed
    cdef uint64_t unit

    cdef inline int32_t rank_of(self, int32_t row) noexcept:
        if row == ABSENT:
            return self.unnamed
        return cell(&self.ranks, word(&self.roads, <uint64_t> row * ROW_COLUMNS + ROW_LABELS))

    cdef inline uint64_t head(self, int kind, int32_t rank) noexcept:
        cdef uint64_t name = join(words[<int> NAME], long_at(self.names, rank))
        return join(words[<int> KIND], words[kind]) + (0 if rank == self.unnamed else name)

    cdef inline uint64_t with_path(self, uint64_t fields, int32_t first, int32_t second) noexcept:
        cdef digests.Path path = digests.new_path(True)
        cdef int32_t[2] ends = [first, second]
        cdef uint64_t at
        cdef int end
        for end in range(2):
            if ends[end] != ABSENT:
                at = <uint64_t> ends[end] * NODE_COLUMNS
                digests.add_vertex(&path, cell(&self.nodes, at), cell(&self.nodes, at + NODE_Y))
        return join(fields, digests.of_path(&path, False))

    cdef uint64_t junction(self, uint64_t node) noexcept:
        cdef uint64_t at = node * NODE_COLUMNS, arc, first = word(&self.nodes, at + NODE_FIRST_ARC)
        cdef int32_t[MOST_ENTRIES] ranks
        cdef int count = 0, index
        cdef uint64_t num_arcs = min(word(&self.nodes, at + NODE_ARCS), <uint32_t> MOST_ENTRIES)
        for arc in range(first, first + num_arcs):
            if cell(&self.arcs, arc * ARC_COLUMNS + ARC_HEADING) != ABSENT:
                ranks[count] = self.rank_of(cell(&self.arcs, arc * ARC_COLUMNS + ARC_ROAD))
                count += 1
        cdef int32_t rank
        cdef int place
        # There are seldom more than four.
        for index in range(1, count):
            rank, place = ranks[index], index
            while place and ranks[place - 1] > rank:
                ranks[place] = ranks[place - 1]
                place -= 1
            ranks[place] = rank
        cdef uint64_t names = digests.of_empty_list()
        for index in range(count):
            if not index or ranks[index] != ranks[index - 1]:
                names = join(names, long_at(self.names, ranks[index]))
        cdef uint64_t fields = (
            self.head(JUNCTION, self.unnamed)
            + (join(words[<int> ROADS], names) if count else 0)
            + of_number(ARCS, count)
            + of_number(ROAD_CLASS, word(&self.nodes, at + NODE_CLASS))
            + of_count(BOUNDARY, word(&self.nodes, at + NODE_BOUNDARY))
            + of_count(UNKNOWN_FLAGS, word(&self.nodes, at + NODE_FLAG))
        )
        return self.with_path(fields, <int32_t> node, ABSENT)

    cdef uint64_t arc(self, uint64_t number) noexcept:
        cdef int32_t[ARC_COLUMNS] cells
        cdef int column
        for column in range(ARC_COLUMNS):
            cells[column] = cell(&self.arcs, number * ARC_COLUMNS + column)
        cdef int32_t heading = cells[<int> ARC_HEADING], rank = self.rank_of(cells[<int> ARC_ROAD])
        cdef uint64_t fields = (
            self.head(SHORTCUT if heading == ABSENT else ARC, rank)
            + long_at(self.uses, 2 * cells[<int> ARC_USE] + cells[<int> ARC_FORWARD])
            + of_number(DESTINATION_CLASS, cells[<int> ARC_CLASS])
            + of_number(LENGTH, <double> (cells[<int> ARC_LENGTH] * self.unit) / 10)
        )
        if heading != ABSENT:
            fields += of_number(HEADING, heading * 360.0 / 256)
        if cells[<int> ARC_STRAIGHTNESS] != ABSENT:
            fields += of_number(STRAIGHTNESS, cells[<int> ARC_STRAIGHTNESS] / 32.0)
            fields += of_number(BEARING, cells[<int> ARC_BEARING] * 360.0 / 256)
        return self.with_path(fields, cells[<int> ARC_SOURCE], cells[<int> ARC_TARGET])

    cdef uint64_t road(self, uint64_t number) noexcept:
        cdef uint64_t at = number * ROW_COLUMNS, listings = digests.of_empty_list(), listed = 0
        cdef int label
        for label in range(MOST_LABELS):
            listings = join(listings, mix(word(&self.roads, at + ROW_LISTINGS + label)))
            if word(&self.roads, at + ROW_LISTINGS + label):
                listed = join(words[<int> LISTINGS], listings)
        cdef uint64_t fields = (
            self.head(ROAD, self.rank_of(<int32_t> number))
            + of_number(LENGTH, <double> (word(&self.roads, at + ROW_LENGTH) * self.unit) / 10)
            + listed
            + of_count(POINTS, word(&self.roads, at + ROW_POINTS))
            + of_count(JUNCTIONS, word(&self.roads, at + ROW_JUNCTIONS))
            + of_count(UNKNOWN_FLAGS, word(&self.roads, at + ROW_FLAGS))
        )
        return self.with_path(fields, cell(&self.roads, at + ROW_NODE), ABSENT)


def digest_rows(rows, ranks, list names, list uses, uint64_t unit):
    """Digest the junctions, arcs and roads, as the bytes of an array("Q").

    `ranks` give for each list of labels the index of its name, or the one after the last.
    """
    cdef RowDigester digester = RowDigester()
    digester.nodes, digester.arcs = words_of(rows.nodes), words_of(rows.arcs)
    digester.roads, digester.ranks = words_of(rows.roads), words_of(ranks)
    digester.names = packed([of_text(name) for name in names] + [digests.of_empty_list()])
    digester.uses, digester.unnamed, digester.unit = packed(uses), len(names), unit
    cdef uint64_t nodes = digester.nodes.size // NODE_COLUMNS, number, digest
    cdef uint64_t arcs = digester.arcs.size // ARC_COLUMNS
    cdef uint64_t count = nodes + arcs + digester.roads.size // ROW_COLUMNS
    found = bytearray(count * sizeof(digest))
    cdef Bytes out = bytes_of(found)
    for number in range(count):
        if number < nodes:
            digest = digester.junction(number)
        elif number < nodes + arcs:
            digest = digester.arc(number - nodes)
        else:
            digest = digester.road(number - nodes - arcs)
        memcpy(out.data + number * sizeof(digest), &digest, sizeof(digest))
    return found
