# cython: language_level=3, cdivision=True
"""road_parts.py, function for function. Each call is too short to release the GIL for."""

from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset

from mapvet.core.cursor cimport Cursor, cursor_of, seek, skip, take, u1, uint_le
from mapvet.garmin.net.addresses cimport take_block
from mapvet.garmin.net.outline cimport Outline, read_labels, read_outline
from mapvet.garmin.nod.graph cimport Graph, Tables, ofs_tables, read_tables

# By bit: those of the access byte, then the two above an entry's pointer.
_BANS = (
    "car", "bus", "taxi", None, "foot", "bicycle", "truck", "through_traffic",
    "delivery", "emergency",
)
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
    if mode < 2:
        take_block(cursor, mode)
    elif mode == 2:
        skip(cursor, width)


def record(bytes data not None, uint64_t start, tuple widths not None):
    cdef Cursor cursor = cursor_in(data, start)
    cdef Outline outline
    cdef uint32_t modes
    cdef int width
    if not read_outline(&cursor, &outline):
        return None
    cdef size_t ofs_address = cursor.position
    if outline.flags & 0x10:
        modes = uint_le(&cursor, 2) >> 10
        pass_item(&cursor, modes & 3, widths[0])
        pass_item(&cursor, modes >> 2 & 3, widths[1])
        pass_item(&cursor, modes >> 4, 0)
    address, link = data[ofs_address : cursor.position], None
    if outline.flags & 0x40:
        width = (u1(&cursor) & 3) + 1
        link = uint_le(&cursor, width)
    if cursor.failed:
        return None
    return cursor.position, outline.flags & 2 != 0, outline.flags & 0x20 != 0, address, link


def routing_head(bytes data not None, uint64_t start):
    cdef Cursor cursor = cursor_in(data, start)
    cdef uint32_t stored = uint_le(&cursor, 4)
    skip(&cursor, 2)
    return None if cursor.failed else ((stored >> 4 & 7, stored >> 1 & 7), stored >> 8)


cdef object closed_to(uint32_t bans):
    if bans not in _known_bans:
        names = [name for bit, name in enumerate(_BANS) if name and bans >> bit & 1]
        _known_bans[bans] = " ".join(names) or None
    return _known_bans[bans]


def table_roads(graph, uint64_t ofs_node):
    cdef bytes data = graph.data
    cdef Graph nodes
    memset(&nodes, 0, sizeof(Graph))
    nodes.sheet.data, nodes.sheet.size = cursor_of(data), len(data)
    nodes.table_shift, nodes.len_table_road = graph.table_shift, graph.len_table_road
    cdef Tables tables
    if not read_tables(&nodes, ofs_tables(&nodes, ofs_node), &tables):
        return None

    cdef Cursor counts = cursor_in(data, tables.ofs_restrictions + tables.restrictions.size), entry
    cdef uint32_t index, head, classes, kind_end = 0
    cdef int kind = -1
    cdef dict roads = {}
    for index in range(tables.num_roads):
        while index >= kind_end and kind < 3:
            kind += 1
            if kind < 3 and tables.flags >> 2 + kind & 1:
                kind_end += u1(&counts)
        entry = take(&tables.roads, nodes.len_table_road)
        head = uint_le(&entry, 3)
        classes = u1(&entry)
        # An entry of four bytes has no access byte, and so reads as 0.
        bans = closed_to(u1(&entry) | head >> 22 << 8)
        is_one_way, is_toll = classes & 8 != 0, classes & 0x80 != 0
        facts = (classes >> 4 & 7, classes & 7, is_one_way, is_toll, bans, _ROAD_KINDS[kind])
        roads.setdefault(head & 0x3FFFFF, facts)
    return tables.end - tables.start, roads
