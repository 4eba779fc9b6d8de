# cython: language_level=3, cdivision=True
"""`Engine` of model.py, method for method. Only the census takes long enough to release the GIL."""

from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, cursor_of, seek, skip
from mapvet.garmin.routing.check_sheets cimport *
from mapvet.garmin.routing.read_graph cimport *
from mapvet.garmin.routing.read_roads cimport (
    AddressHead, Outline, read_address_head, read_labels, read_outline, read_routing_link,
    take_block,
)
from mapvet_formats.layouts cimport garmin_net_road as road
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
cdef dict _known_bans = {}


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


def record(bytes data not None, uint64_t start, tuple widths not None):
    cdef Cursor cursor = cursor_in(data, start)
    cdef Outline outline
    cdef AddressHead head
    if not read_outline(&cursor, &outline):
        return None
    cdef size_t ofs_address = cursor.position
    if outline.flags & road.ROAD_OUTLINE_HAS_ADDRESS_MASK:
        head = read_address_head(&cursor)
        pass_item(&cursor, head.postcode_mode, widths[0])
        pass_item(&cursor, head.city_mode, widths[1])
        pass_item(&cursor, head.house_number_mode, 0)
    address, link = data[ofs_address : cursor.position], None
    if outline.flags & road.ROAD_OUTLINE_HAS_ROUTING_MASK:
        link = read_routing_link(&cursor)
    if cursor.failed:
        return None
    is_one_way = outline.flags & road.ROAD_OUTLINE_IS_ONE_WAY_MASK != 0
    starts_even_on_left = outline.flags & road.ROAD_OUTLINE_STARTS_EVEN_ON_LEFT_MASK != 0
    return cursor.position, is_one_way, starts_even_on_left, address, link


def routing_head(bytes data not None, uint64_t start):
    cdef Head head
    if not read_head(cursor_of(data), start, &head):
        return None
    return (head.road_class, head.speed_class), head.first_node


cdef object closed_to(uint32_t bans):
    if bans not in _known_bans:
        _known_bans[bans] = " ".join([name for name in _BANS if bans & _BANS[name]]) or None
    return _known_bans[bans]


cdef Graph graph_of(graph) except *:
    cdef Graph found
    memset(&found, 0, sizeof(Graph))
    found.sheet.data, found.sheet.size = cursor_of(graph.data), len(graph.data)
    found.table_shift, found.len_table_road = graph.table_shift, graph.len_table_road
    return found


def table_roads(stored, uint64_t ofs_node):
    cdef Graph graph = graph_of(stored)
    cdef Tables tables
    if not read_tables(&graph, ofs_tables(&graph, ofs_node), &tables):
        return None
    cdef TableRoad entry
    cdef uint32_t index, kind_end = 0
    cdef int kind = -1
    cdef dict roads = {}
    for index in range(tables.num_roads):
        while index >= kind_end and kind < 3:
            kind += 1
            kind_end += tables.kind_counts[kind] if kind < 3 else 0
        entry = table_road(&graph, &tables, index)
        facts = (
            entry.road_class, entry.speed_class, entry.is_one_way, entry.is_toll,
            closed_to(entry.bans), _ROAD_KINDS[kind],
        )
        roads.setdefault(entry.pointer, facts)
    return tables.end - tables.start, roads


cdef inline uint32_t mix(uint32_t digest, int32_t value) noexcept nogil:
    return <uint32_t> ((<uint64_t> (digest ^ digest >> 15) + <uint32_t> value) * 0x5BD1E995)


def census(stored):
    cdef Graph graph = graph_of(stored)
    layout = bytearray(graph.sheet.size)
    graph.sheet.layout = bytes_of(layout)
    cdef Bytes seeds = Bytes(NULL, 0)
    cdef Warnings ignored
    memset(&ignored, 0, sizeof(Warnings))
    cdef uint32_t[3] totals = [0, 0, 0]
    cdef uint32_t total = 0, digest, index
    cdef int step
    cdef Tables tables
    cdef Path path
    cdef Position position
    with nogil:
        lay_out(&graph, &seeds, totals, &ignored)
        tables.end = 0
        while next_group(&graph, tables.end, &tables) < graph.sheet.size:
            for index in range(tables.num_restrictions):
                read_path(&tables, &tables.restrictions, &path)
                digest = path.exemptions
                for step in range(path.num_roads + 1):
                    if lands(&graph.sheet, path.nodes[step]) == LANDS:
                        position = position_of(&graph, path.nodes[step])
                        digest = mix(mix(digest, position.longitude), position.latitude)
                total += digest
    return totals, total
