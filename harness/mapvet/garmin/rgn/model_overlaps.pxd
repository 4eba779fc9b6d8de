# cython: language_level=3
"""Find the polygons that cover each other, as model_overlaps.py does."""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t


cdef enum:
    PARTS = 16
    WIDEST_SLIVER = 2 * PARTS
    LARGEST = 1 << 25
    BOTH = 3
    FEW_KEYS = 24
    RUN = 8


cdef struct Reach:
    # The box of RUN edges, by which most of a large polygon is passed over.
    int32_t[2] lowest
    int32_t[2] highest


cdef struct Polygon:
    # Longitude, latitude, longitude, ... in steps.
    const int32_t* ring
    Reach* runs
    uint32_t num_vertices, draw_level, picture, row
    int32_t[2] lowest
    int32_t[2] highest


cdef struct Edge:
    int32_t first_row, end_row, start, run, owner


cdef struct Crossing:
    int64_t[2] at
    Edge edge


cdef struct Scan:
    # Each has room for the vertices of any two polygons.
    Edge* edges
    uint64_t* order
    Crossing* crossings
    size_t num_edges, num_crossings
    int64_t work_left, least


cdef inline uint64_t sort_key(int32_t value, size_t index) noexcept nogil:
    return <uint64_t> (<uint32_t> value ^ 0x80000000U) << 32 | index


cdef inline void sift(uint64_t* keys, size_t parent, size_t count) noexcept nogil:
    cdef uint64_t key = keys[parent]
    cdef size_t child = 2 * parent + 1
    while child < count:
        child += child + 1 < count and keys[child + 1] > keys[child]
        if keys[child] <= key:
            break
        keys[parent] = keys[child]
        parent, child = child, 2 * child + 1
    keys[parent] = key


cdef inline void sort_keys(uint64_t* keys, size_t count) noexcept nogil:
    cdef size_t parent = count // 2, place, index
    cdef uint64_t key
    if count <= FEW_KEYS:
        for index in range(1, count):
            key, place = keys[index], index
            while place and keys[place - 1] > key:
                keys[place] = keys[place - 1]
                place -= 1
            keys[place] = key
        return
    while parent:
        parent -= 1
        sift(keys, parent, count)
    while count > 1:
        count -= 1
        keys[0], keys[count] = keys[count], keys[0]
        sift(keys, 0, count)


cdef inline bint measure(Polygon* polygon, int32_t* ring, size_t count, int shift) noexcept nogil:
    """Turn `ring` into steps and find its boxes. False if it has no area, or is too large."""
    cdef size_t first, index
    cdef int axis
    cdef int32_t lowest, highest, step
    cdef Reach* run
    polygon.ring, polygon.num_vertices = ring, <uint32_t> count
    for axis in range(2):
        step = ring[2 * count - 2 + axis] >> shift
        polygon.lowest[axis] = polygon.highest[axis] = step
        first, run = 0, polygon.runs
        while first < count:
            lowest = highest = step
            for index in range(first, min(first + RUN, count)):
                step = ring[2 * index + axis] >> shift
                ring[2 * index + axis] = step
                lowest, highest = min(lowest, step), max(highest, step)
            run.lowest[axis], run.highest[axis] = lowest, highest
            polygon.lowest[axis] = min(polygon.lowest[axis], lowest)
            polygon.highest[axis] = max(polygon.highest[axis], highest)
            first, run = first + RUN, run + 1
        if not 0 < <int64_t> polygon.highest[axis] - polygon.lowest[axis] <= LARGEST:
            return False
    return True


cdef inline void add_edge(Scan* scan, Edge edge, int32_t first_row, int32_t end_row) noexcept nogil:
    if edge.first_row > edge.end_row:
        edge = Edge(edge.end_row, edge.first_row, edge.start + edge.run, -edge.run, edge.owner)
    if edge.first_row < edge.end_row and first_row < edge.end_row and edge.first_row < end_row:
        scan.edges[scan.num_edges] = edge
        scan.order[scan.num_edges] = sort_key(edge.first_row, scan.num_edges)
        scan.num_edges += 1


cdef inline void add_edges(
    Scan* scan, const Polygon* polygon, const Polygon* other, int axis, int owner
) noexcept nogil:
    cdef int across = 1 - axis
    cdef int32_t first_row = max(polygon.lowest[axis], other.lowest[axis])
    cdef int32_t end_row = min(polygon.highest[axis], other.highest[axis])
    cdef int32_t near = other.lowest[across], far = other.highest[across]
    cdef size_t first = 0, end, index, count = polygon.num_vertices
    cdef const int32_t* last = polygon.ring + 2 * count - 2
    cdef const int32_t* here
    cdef const Reach* run = polygon.runs
    # The edges since the last one that reached the box, as one.
    cdef Edge chain = Edge(last[axis], 0, polygon.lowest[across] - 1, 0, owner), edge
    while first < count:
        end = min(first + RUN, count)
        if (
            run.highest[across] < near
            or run.highest[axis] <= first_row
            or run.lowest[axis] >= end_row
        ):
            first, last = end, polygon.ring + 2 * end - 2
        for index in range(first, end):
            here = polygon.ring + 2 * index
            if (
                max(last[across], here[across]) >= near
                and max(last[axis], here[axis]) > first_row
                and min(last[axis], here[axis]) < end_row
            ):
                chain.end_row = last[axis]
                add_edge(scan, chain, first_row, end_row)
                chain.first_row = here[axis]
                if last[across] <= far or here[across] <= far:
                    edge = Edge(last[axis], here[axis], last[across], here[across], owner)
                    edge.run -= edge.start
                    add_edge(scan, edge, first_row, end_row)
            last = here
        first, run = end, run + 1
    chain.end_row = last[axis]
    add_edge(scan, chain, first_row, end_row)


cdef inline int64_t crossing_of(const Edge* edge, int64_t row) noexcept nogil:
    cdef int64_t height = edge.end_row - edge.first_row, start = <int64_t> edge.start * PARTS
    cdef int64_t rise = (2 * (row - edge.first_row) + 1) * edge.run * (<int> PARTS // 2)
    # Most fit 32 bits, where division is several times faster.
    if rise == <int32_t> rise:
        return start + <int32_t> rise // <int32_t> height
    return start + rise // height


cdef inline bint has_stretch(const Scan* scan, int side) noexcept nogil:
    cdef size_t index
    cdef int inside = 0
    cdef int64_t length
    cdef const Crossing* crossings = scan.crossings
    for index in range(1, scan.num_crossings):
        inside ^= crossings[index - 1].edge.owner
        length = crossings[index].at[side] - crossings[index - 1].at[side]
        if inside == BOTH and length >= scan.least:
            return True
    return False


cdef inline bint search(Scan* scan, int32_t first, int32_t last) noexcept nogil:
    cdef Crossing* crossings = scan.crossings
    cdef Crossing new
    cdef size_t index, place
    cdef bint edges_meet = False
    scan.work_left -= <int64_t> scan.num_crossings * <int64_t> scan.num_crossings
    if scan.work_left < 0:
        return False
    for index in range(scan.num_crossings):
        new, place = crossings[index], index
        new.at[0], new.at[1] = crossing_of(&new.edge, first), crossing_of(&new.edge, last)
        while place and (
            crossings[place - 1].at[0] > new.at[0]
            or crossings[place - 1].at[0] == new.at[0] and crossings[place - 1].at[1] > new.at[1]
        ):
            crossings[place] = crossings[place - 1]
            place -= 1
        crossings[place] = new
    if has_stretch(scan, 0):
        return True
    for index in range(1, scan.num_crossings):
        edges_meet |= crossings[index - 1].at[1] > crossings[index].at[1]
    if not edges_meet:
        return has_stretch(scan, 1)
    cdef int32_t half = first + (last - first) // 2
    return search(scan, first, half) or search(scan, half + 1, last)


cdef inline bint scan_pair(
    Scan* scan, const Polygon* one, const Polygon* other, int axis
) noexcept nogil:
    cdef int32_t row = max(one.lowest[axis], other.lowest[axis]), end
    cdef int32_t end_row = min(one.highest[axis], other.highest[axis])
    cdef int64_t narrowest = min(
        one.highest[1 - axis] - one.lowest[1 - axis],
        other.highest[1 - axis] - other.lowest[1 - axis],
    )
    cdef size_t index, kept, taken = 0
    cdef const Edge* edge
    cdef int owners
    scan.least = min(<int64_t> WIDEST_SLIVER, <int> PARTS // 2 * narrowest)
    scan.work_left -= <int64_t> one.num_vertices + other.num_vertices
    scan.num_edges = scan.num_crossings = 0
    add_edges(scan, one, other, axis, 1)
    kept = scan.num_edges
    if kept:
        add_edges(scan, other, one, axis, 2)
    if scan.num_edges == kept:
        return False
    sort_keys(scan.order, scan.num_edges)
    while row < end_row and scan.work_left >= 0:
        kept, end, owners = 0, end_row, 0
        for index in range(scan.num_crossings):
            if scan.crossings[index].edge.end_row > row:
                scan.crossings[kept] = scan.crossings[index]
                kept += 1
        while taken < scan.num_edges:
            edge = &scan.edges[<uint32_t> scan.order[taken]]
            if edge.first_row > row:
                end = min(end, edge.first_row)
                break
            scan.crossings[kept].edge = edge[0]
            kept, taken = kept + 1, taken + 1
        scan.num_crossings = kept
        for index in range(kept):
            end = min(end, scan.crossings[index].edge.end_row)
            owners |= scan.crossings[index].edge.owner
        if owners != BOTH:
            scan.work_left -= kept
        elif search(scan, row, end - 1):
            return True
        row = end
    return False


cdef inline int32_t middle_of(
    const Polygon* one, const Polygon* other, int axis, int shift
) noexcept nogil:
    cdef int64_t lowest = max(one.lowest[axis], other.lowest[axis])
    cdef int64_t highest = min(one.highest[axis], other.highest[axis])
    return <int32_t> (((lowest + highest) >> 1) * (<int64_t> 1 << shift))


cdef inline bint one_hides_other(
    Scan* scan, const Polygon* one, const Polygon* other
) noexcept nogil:
    return (
        one.picture != other.picture
        and one.draw_level == other.draw_level
        and one.lowest[1] < other.highest[1]
        and other.lowest[1] < one.highest[1]
        and scan_pair(scan, one, other, 1)
        and scan_pair(scan, one, other, 0)
    )
