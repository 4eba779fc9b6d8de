# cython: language_level=3, cdivision=True
"""`Engine` of model.py, `read_rows` of read_network.py, and the digests of what they give."""

from array import array

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from mapvet.core cimport digests
from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, left, seek, skip, u1, uint_le
from mapvet.core.digests cimport join, mix
from mapvet.garmin.routing.check_sheets cimport *
from mapvet.garmin.routing.read_addresses cimport address_of
from mapvet.garmin.routing.read_graph cimport *
from mapvet.garmin.routing.read_roads cimport (
    MOST_LABELS, AddressHead, Outline, read_address_head, read_labels, read_outline,
    read_routing_link, take_block,
)
from mapvet_formats.layouts cimport garmin_net as net_layout
from mapvet_formats.layouts cimport garmin_net_road as road
from mapvet_formats.layouts cimport garmin_nod as nod_layout
from mapvet_formats.layouts cimport garmin_nod_node as node_layout
from mapvet_formats.layouts cimport garmin_nod_tables as table

_BANS = {
    "car": table.ACCESS_BANS_NO_CAR_MASK,
    "bus": table.ACCESS_BANS_NO_BUS_MASK,
    "taxi": table.ACCESS_BANS_NO_TAXI_MASK,
    "foot": table.ACCESS_BANS_NO_FOOT_MASK,
    "bicycle": table.ACCESS_BANS_NO_BICYCLE_MASK,
    "truck": table.ACCESS_BANS_NO_TRUCK_MASK,
    "through_traffic": table.ACCESS_BANS_NO_THROUGH_TRAFFIC_MASK,
    "delivery": table.ROAD_NO_DELIVERY_MASK,
    "emergency": table.ROAD_NO_EMERGENCY_MASK,
}
_ROAD_KINDS = ("roundabout", "unpaved", "ferry", None)
cdef dict _known_uses = {}


cdef inline Cursor cursor_in(bytes data, uint64_t start) noexcept:
    cdef Cursor cursor = cursor_of(data)
    seek(&cursor, start)
    return cursor


def labels(bytes data not None, uint64_t start):
    cdef Cursor cursor = cursor_in(data, start)
    cdef Outline outline
    cdef int index
    if not read_labels(&cursor, &outline):
        return None
    return [outline.labels[index] for index in range(outline.num_labels) if outline.labels[index]]


cdef inline void pass_item(Cursor* cursor, int mode, uint32_t width) noexcept:
    if mode < road.ADDRESS_MODE_ONE_NUMBER:
        take_block(cursor, mode)
    elif mode == road.ADDRESS_MODE_ONE_NUMBER:
        skip(cursor, width)


cdef struct Record:
    Outline outline
    size_t ofs_address
    size_t ofs_link
    size_t end
    bint has_routing
    uint32_t ofs_routing


cdef bint read_record(Cursor cursor, uint64_t start, tuple widths, Record* found) except -1:
    cdef AddressHead head
    seek(&cursor, start)
    if not read_outline(&cursor, &found.outline):
        return False
    found.ofs_address = cursor.position
    if found.outline.flags & road.ROAD_OUTLINE_HAS_ADDRESS_MASK:
        head = read_address_head(&cursor)
        pass_item(&cursor, head.postcode_mode, widths[0])
        pass_item(&cursor, head.city_mode, widths[1])
        pass_item(&cursor, head.house_number_mode, 0)
    found.ofs_link = cursor.position
    found.has_routing = found.outline.flags & road.ROAD_OUTLINE_HAS_ROUTING_MASK != 0
    found.ofs_routing = read_routing_link(&cursor) if found.has_routing else 0
    found.end = cursor.position
    return not cursor.failed


cdef inline bint has_flag(const Record* found, uint32_t mask) noexcept:
    return found.outline.flags & mask != 0


def record(bytes data not None, uint64_t start, tuple widths not None):
    cdef Record found
    if not read_record(cursor_of(data), start, widths, &found):
        return None
    return (
        found.end,
        has_flag(&found, road.ROAD_OUTLINE_IS_ONE_WAY_MASK),
        has_flag(&found, road.ROAD_OUTLINE_STARTS_EVEN_ON_LEFT_MASK),
        data[found.ofs_address : found.ofs_link],
        found.ofs_routing if found.has_routing else None,
    )


def address(bytes stored not None, tuple widths not None, bint starts_even_on_left):
    return address_of(cursor_of(stored), widths[0], widths[1], starts_even_on_left)


def routing_head(bytes data not None, uint64_t start):
    cdef Head head
    if not read_head(cursor_of(data), start, &head):
        return None
    return (head.road_class, head.speed_class), head.first_node


cdef tuple use_of(const Graph* graph, const Tables* tables, uint32_t index):
    cdef TableRoad entry = table_road(graph, tables, index)
    cdef uint64_t kind = 0, end = tables.kind_counts[0]
    while kind < 3 and index >= end:
        kind += 1
        end += tables.kind_counts[kind % 3]
    cdef uint64_t flags = entry.road_class << 5 | entry.speed_class << 2 | entry.is_one_way << 1
    key = <uint64_t> entry.bans << 10 | kind << 8 | flags | entry.is_toll
    use = _known_uses.get(key)
    if use is None:
        closed_to = " ".join([name for name in _BANS if entry.bans & _BANS[name]]) or None
        carpool = True if entry.bans & table.ACCESS_BANS_FLAG_3_MASK else None
        use = _known_uses[key] = (
            entry.road_class, entry.speed_class, entry.is_one_way, entry.is_toll, closed_to,
            _ROAD_KINDS[kind], carpool,
        )
    return use


cdef Graph graph_of(graph) except *:
    cdef Graph found
    memset(&found, 0, sizeof(Graph))
    if graph is None or not graph.data:
        return found
    found.sheet.data, found.sheet.size = cursor_of(graph.data), len(graph.data)
    found.table_shift, found.len_table_road = graph.table_shift, graph.len_table_road
    return found


def table_roads(stored, uint64_t ofs_node):
    cdef Graph graph = graph_of(stored)
    cdef Tables tables
    if not read_tables(&graph, ofs_tables(&graph, ofs_node), &tables):
        return None
    cdef uint32_t index
    cdef dict roads = {}
    for index in range(tables.num_roads):
        roads.setdefault(table_road(&graph, &tables, index).pointer, use_of(&graph, &tables, index))
    return tables.end - tables.start, roads


cdef inline uint32_t stir(uint32_t digest, int32_t value) noexcept nogil:
    return <uint32_t> ((<uint64_t> (digest ^ digest >> 15) + <uint32_t> value) * 0x5BD1E995)


cdef bytearray lay_out_alone(Graph* graph, uint32_t* totals):
    """Lay out a graph without seeds. The caller keeps the layout that this gives."""
    layout = bytearray(graph.sheet.size)
    graph.sheet.layout = bytes_of(layout)
    cdef Bytes seeds = Bytes(NULL, 0)
    cdef Warnings ignored
    memset(&ignored, 0, sizeof(Warnings))
    with nogil:
        lay_out(graph, &seeds, totals, &ignored)
    return layout


def census(stored):
    cdef Graph graph = graph_of(stored)
    cdef uint32_t[3] totals = [0, 0, 0]
    layout = lay_out_alone(&graph, totals)
    cdef uint32_t total = 0, digest, index
    cdef int step
    cdef Tables tables
    cdef Path path
    cdef Position position
    with nogil:
        tables.end = 0
        while next_group(&graph, tables.end, &tables) < graph.sheet.size:
            for index in range(tables.num_restrictions):
                read_path(&tables, &tables.restrictions, &path)
                digest = path.exemptions
                for step in range(path.num_roads + 1):
                    if lands(&graph.sheet, path.nodes[step]) == LANDS:
                        position = position_of(&graph, path.nodes[step])
                        digest = stir(stir(digest, position.longitude), position.latitude)
                total += digest
    return totals, total


include "read_network.pxi"
include "model_digests.pxi"
