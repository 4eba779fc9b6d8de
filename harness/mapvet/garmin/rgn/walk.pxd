# cython: language_level=3
"""Read the objects of one subdivision, as read_records.py does."""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport llabs, realloc

from mapvet.core.cursor cimport Cursor, left, s2_le, seek, skip, take, u1, uint_le
from mapvet.garmin.base.read_huffman cimport (
    CodedBits, HuffmanTable, bits_left, peek_bits, take_coded_bit, take_symbol,
)
from mapvet.garmin.tre.subdivision cimport Subdivision
from mapvet_formats.layouts cimport garmin_rgn as layout


cdef enum:
    FARTHEST = 1 << 30
    FARTHEST_FINE = 0x7FFFFFFF
    FINEST_BITS = 7
    EXTENDED_TYPES = 0x10000
    SUBTYPES = 0x100

cdef enum:
    # From the conditions in the spec's `extra_bytes` and `local_field`.
    FIRST_SHORT_FORM = 4
    LONG_FORM = 7
    SIZE_CODE_BITS = 2
    LONG_SIZE_CODE = 3

cdef enum:
    POINTS, INDEXED_POINTS, LINES, POLYGONS, ROAD_REFERENCES
    EXTENDED_POLYGONS, EXTENDED_LINES, EXTENDED_POINTS

cdef enum:
    LABEL, POI, ROAD


cdef struct Words:
    # A list of 32-bit numbers that grows. Once memory has run out, it takes no more.
    uint32_t* data
    size_t size
    size_t capacity
    bint exhausted


cdef inline void push(Words* words, uint32_t value) noexcept nogil:
    cdef void* grown
    if words.size == words.capacity:
        grown = realloc(words.data, (2 * words.capacity + 1024) * sizeof(value))
        if grown == NULL:
            words.exhausted = True
            return
        words.data = <uint32_t*> grown
        words.capacity = 2 * words.capacity + 1024
    words.data[words.size] = value
    words.size += 1


cdef struct FieldLayout:
    uint32_t len_global_fields
    uint32_t num_local_fields
    bint has_presence_mask
    uint64_t size_codes


cdef struct Box:
    int64_t west, south, east, north


cdef struct Record:
    uint32_t type_code, target, pointer, is_directed, ofs_attributes, len_attributes
    uint32_t len_opaque
    bint has_leftover, is_undecoded
    Box box


cdef struct Walk:
    Subdivision home
    FieldLayout[3] layouts
    # As `ShapeCoding` in read_coded.py.
    bint has_huffman_geometry, has_table
    HuffmanTable table
    int fraction_bits, finest_shift
    # With `keeps_all`, every vertex goes to `vertices` and each flagged one's index to `nodes`.
    # Without, `vertices` gets the marks of lines that point to roads (base/links.py).
    bint keeps_all
    Words vertices
    Words nodes
    Words fine_vertices


cdef struct Bits:
    # `source` is the whole segment, so that four bytes can nearly always be read at once.
    Cursor source
    uint64_t position
    int64_t left


cdef inline uint32_t take_bits(Bits* bits, int width) noexcept nogil:
    """Up to 24. Taking too many makes `left` negative, and the value meaningless."""
    cdef Cursor source = bits.source
    cdef const uint8_t* at
    cdef uint32_t word
    seek(&source, bits.position >> 3)
    if left(&source) >= 4:
        at = source.data + source.position
        word = at[0] | <uint32_t> at[1] << 8 | <uint32_t> at[2] << 16 | <uint32_t> at[3] << 24
    else:
        word = uint_le(&source, <int> left(&source))
    word >>= bits.position & 7
    bits.position += width
    bits.left -= width
    return word & ((<uint32_t> 1 << width) - 1)


cdef inline int take_sign(Bits* bits) noexcept nogil:
    cdef int is_shared = take_bits(bits, 1)
    return is_shared - 2 * <int> take_bits(bits, is_shared)


cdef inline int64_t take_delta(Bits* bits, int width, int sign) noexcept nogil:
    cdef int64_t value = take_bits(bits, width), carried = 0
    # With a shared sign there is no top bit, and so no escape. Signs are too random to branch on.
    cdef int64_t escape = 1 << (width - (sign == 0))
    if value != escape:
        return ((value ^ escape) - escape) * (sign | 1)
    while value == escape and bits.left >= 0:
        # Beyond this the vertex is off the globe anyway, and the shifted delta could overflow.
        if carried < 4 * <int64_t> FARTHEST:
            carried += escape - 1
        value = take_bits(bits, width)
    return value + carried if value < escape else value - 2 * escape - carried


cdef inline uint64_t peek_word(const Bits* bits) noexcept nogil:
    """The next 57 bits or more, or 0 too near the end of the segment."""
    cdef size_t start = <size_t> (bits.position >> 3)
    if start + 8 > bits.source.size:
        return 0
    cdef const uint8_t* at = bits.source.data + start
    return (
        at[0] | <uint64_t> at[1] << 8 | <uint64_t> at[2] << 16 | <uint64_t> at[3] << 24
        | <uint64_t> at[4] << 32 | <uint64_t> at[5] << 40 | <uint64_t> at[6] << 48
        | <uint64_t> at[7] << 56
    ) >> (bits.position & 7)


cdef inline int field_width(int base, int sign) noexcept nogil:
    return (base + 2 if base <= 9 else 2 * base - 7) + (sign == 0)


cdef inline void keep_vertex(Walk* walk, int64_t x, int64_t y) noexcept nogil:
    push(&walk.vertices, <uint32_t> x)
    push(&walk.vertices, <uint32_t> y)


cdef inline bint read_path(
    Walk* walk, Record* record, Cursor* data, int64_t length, bint has_flags, bint wants_marks
) noexcept nogil:
    """`length` counts the base byte, and `record.box` is at the first vertex."""
    if length < 2 or <uint64_t> length > left(data):
        return False
    cdef int bases = u1(data)
    cdef Bits bits = Bits(data[0], 8 * <uint64_t> data.position, 8 * (length - 1))
    skip(data, length - 1)
    cdef int x_sign = take_sign(&bits)
    cdef int y_sign = take_sign(&bits)
    cdef int x_width = field_width(bases & layout.DELTA_STREAM_LONGITUDE_BASE_MASK, x_sign)
    cdef int y_width = field_width(bases >> layout.DELTA_STREAM_LATITUDE_BASE_SHIFT, y_sign)
    if record.type_code >= EXTENDED_TYPES:
        take_bits(&bits, 1)
    cdef bint is_node = has_flags and take_bits(&bits, 1), is_marked = True
    cdef Box box = record.box
    cdef int64_t x = box.west, y = box.south, dx, dy, step = <int64_t> 1 << walk.home.shift
    cdef uint32_t index = 0
    if wants_marks:
        keep_vertex(walk, x, y)
        push(&walk.vertices, is_node)
    elif is_node and walk.keeps_all:
        push(&walk.nodes, 0)

    cdef int64_t x_escape = 1 << (x_width - (x_sign == 0)), x_mask = (1 << x_width) - 1
    cdef int64_t y_escape = 1 << (y_width - (y_sign == 0)), y_mask = (1 << y_width) - 1
    cdef uint64_t word
    cdef int taken
    while bits.left >= x_width + y_width:
        # One read holds both deltas and the flag, unless a delta has an escape.
        word = peek_word(&bits)
        dx, dy = word & x_mask, word >> x_width & y_mask
        if word and dx != x_escape and dy != y_escape:
            dx = ((dx ^ x_escape) - x_escape) * (x_sign | 1)
            dy = ((dy ^ y_escape) - y_escape) * (y_sign | 1)
            taken = has_flags & (bits.left > x_width + y_width)
            is_node = word >> (x_width + y_width) & taken
            taken += x_width + y_width
            bits.position += taken
            bits.left -= taken
        else:
            dx = take_delta(&bits, x_width, x_sign)
            dy = take_delta(&bits, y_width, y_sign)
            is_node = has_flags and bits.left > 0 and take_bits(&bits, 1)
        if bits.left < x_width + y_width and index and not (dx or dy or is_node):
            break
        x += dx * step
        y += dy * step
        if llabs(x) > FARTHEST or llabs(y) > FARTHEST:
            return False
        index += 1
        box.west, box.east = min(box.west, x), max(box.east, x)
        box.south, box.north = min(box.south, y), max(box.north, y)
        is_marked = is_node
        if walk.keeps_all:
            keep_vertex(walk, x, y)
            if is_node:
                push(&walk.nodes, index)
        elif wants_marks and is_node:
            keep_vertex(walk, x, y)
            push(&walk.vertices, 1)
    if bits.left < 0:
        return False
    if wants_marks and not is_marked:
        keep_vertex(walk, x, y)
        push(&walk.vertices, 0)
    record.box = box
    record.has_leftover = bits.left >= 8 or take_bits(&bits, <int> bits.left) != 0
    return True


cdef enum Outcome:
    TAKEN, ENDED, DAMAGED


cdef inline int take_coded_sign(CodedBits* bits) noexcept nogil:
    """Both signs and the flag after them fit the first byte."""
    return 1 - 2 * take_coded_bit(bits) if take_coded_bit(bits) else 0


cdef inline Outcome take_coded_pair(
    const HuffmanTable* table, CodedBits* bits, const int* signs, int64_t* deltas
) noexcept nogil:
    cdef int axis, is_negative
    for axis in range(2):
        deltas[axis] = take_symbol(table, bits)
        if deltas[axis] < 0:
            return ENDED if bits_left(bits) < table.longest_code else DAMAGED
        if deltas[axis] > FARTHEST:
            return DAMAGED
        is_negative = take_coded_bit(bits) if deltas[axis] and not signs[axis] else signs[axis] < 0
        if is_negative < 0:
            return ENDED
        deltas[axis] *= 1 - 2 * is_negative
    return TAKEN


cdef inline bint read_coded_path(
    Walk* walk, Record* record, Cursor data, bint is_line
) noexcept nogil:
    """`record.box` is at the first vertex, which has been kept."""
    cdef CodedBits bits = CodedBits(data, 0)
    cdef int[2] signs = [0, 0], positive = [1, 1]
    cdef int64_t[2] deltas = [0, 0]
    if walk.has_table and not data.size:
        return False
    if walk.has_table and is_line:
        signs[0] = take_coded_sign(&bits)
        signs[1] = take_coded_sign(&bits)
    if not walk.has_table or take_coded_bit(&bits):
        record.is_undecoded, record.len_opaque = True, <uint32_t> data.size
        return True
    cdef int fraction_bits = walk.fraction_bits if walk.home.shift == walk.finest_shift else 0
    if fraction_bits and take_coded_pair(&walk.table, &bits, positive, deltas) != TAKEN:
        return False
    if (deltas[0] | deltas[1]) >> fraction_bits:
        return False

    cdef int64_t parts = 1 << FINEST_BITS, before, whole_x, whole_y, fractions = 0
    cdef int64_t x = record.box.west * parts, y = record.box.south * parts
    cdef int64_t step = (parts << walk.home.shift) >> fraction_bits
    cdef int64_t farthest = FARTHEST_FINE if fraction_bits else FARTHEST * parts
    cdef size_t num_fine = walk.fine_vertices.size
    cdef Box box = Box(FARTHEST, FARTHEST, -FARTHEST, -FARTHEST)
    cdef Outcome outcome
    if walk.keeps_all and not walk.vertices.exhausted:
        walk.vertices.size -= 2
    while True:
        x += deltas[0] * step
        y += deltas[1] * step
        if llabs(x) > farthest or llabs(y) > farthest:
            return False
        whole_x, whole_y = x >> FINEST_BITS, y >> FINEST_BITS
        box.west, box.east = min(box.west, whole_x), max(box.east, whole_x)
        box.south, box.north = min(box.south, whole_y), max(box.north, whole_y)
        fractions |= (x | y) & (parts - 1)
        if walk.keeps_all:
            keep_vertex(walk, whole_x, whole_y)
            push(&walk.fine_vertices, <uint32_t> x)
            push(&walk.fine_vertices, <uint32_t> y)
        before = bits_left(&bits)
        outcome = take_coded_pair(&walk.table, &bits, signs, deltas)
        if outcome != TAKEN or not (deltas[0] or deltas[1]):
            break
    if not fractions:
        walk.fine_vertices.size = num_fine
    record.box = box
    if outcome == TAKEN:
        record.has_leftover = bits_left(&bits) >= 8 or peek_bits(&bits) != 0
    else:
        record.has_leftover = before >= 8
    return outcome != DAMAGED


cdef inline bint read_start(Walk* walk, Record* record, Cursor* data) noexcept nogil:
    cdef int64_t step = <int64_t> 1 << walk.home.shift
    cdef int64_t x = walk.home.longitude + s2_le(data) * step
    cdef int64_t y = walk.home.latitude + s2_le(data) * step
    record.box = Box(x, y, x, y)
    if walk.keeps_all:
        keep_vertex(walk, x, y)
    return llabs(x) <= FARTHEST and llabs(y) <= FARTHEST


cdef inline uint32_t read_varint(Cursor* data) noexcept nogil:
    """Read a `garmin_varint`: its lowest set bit gives its size."""
    cdef uint32_t first = u1(data)
    if first & 1:
        return first >> 1
    if first & 2:
        return (first | uint_le(data, 1) << 8) >> 2
    return (first | uint_le(data, 2 if first & 4 else 3) << 8) >> 3


cdef inline void skip_extra_bytes(Cursor* data) noexcept nogil:
    cdef int form = u1(data) >> layout.EXTRA_BYTES_FORM_SHIFT
    if form == LONG_FORM:
        skip(data, read_varint(data))
    elif form >= FIRST_SHORT_FORM:
        skip(data, form - FIRST_SHORT_FORM + 1)


cdef inline void skip_local_fields(Cursor* data, const FieldLayout* fields) noexcept nogil:
    cdef uint32_t index, code, present = layout.FIELD_LAYOUT_LOCAL_MASK_MASK
    if fields.has_presence_mask:
        present = read_varint(data)
    for index in range(fields.num_local_fields):
        if present >> index & 1:
            code = fields.size_codes >> (SIZE_CODE_BITS * index) & ((1 << SIZE_CODE_BITS) - 1)
            skip(data, read_varint(data) if code == LONG_SIZE_CODE else code + 1)


cdef inline bint read_point(Walk* walk, Record* record, Cursor* data) noexcept nogil:
    record.type_code = u1(data) * SUBTYPES
    cdef uint32_t word = uint_le(data, layout.POINT_POINTER_SIZE)
    record.pointer = word & layout.POINT_POINTER_MASK
    record.target = POI if word & layout.POINT_POINTS_TO_POI_MASK else LABEL
    if not read_start(walk, record, data):
        return False
    if word & layout.POINT_HAS_SUBTYPE_MASK:
        record.type_code += u1(data)
    return True


cdef inline bint read_shape(Walk* walk, int segment, Record* record, Cursor* data) noexcept nogil:
    cdef uint32_t first = u1(data)
    cdef uint32_t word = uint_le(data, layout.SHAPE_POINTER_SIZE)
    record.pointer = word & layout.SHAPE_POINTER_MASK
    record.target = ROAD if word & layout.SHAPE_POINTS_TO_ROAD_MASK else LABEL
    record.type_code = first & layout.SHAPE_LOW_TYPE_MASK
    if segment == LINES:
        record.is_directed = first & layout.SHAPE_BIT_6_MASK != 0
    else:
        record.type_code |= first & layout.SHAPE_BIT_6_MASK
    if not read_start(walk, record, data):
        return False
    cdef uint32_t length = layout.DELTA_STREAM_PACKED_OFFSET
    if first & layout.SHAPE_HAS_LONG_STREAM_MASK:
        length += uint_le(data, layout.SHAPE_LEN_LONG_STREAM_SIZE)
    else:
        length += uint_le(data, layout.SHAPE_LEN_SHORT_STREAM_SIZE)
    cdef bint has_flags = word & layout.SHAPE_HAS_NODE_FLAGS_MASK != 0
    cdef bint wants_marks = segment == LINES and record.target == ROAD and not walk.keeps_all
    return read_path(walk, record, data, length, has_flags, wants_marks)


cdef inline bint read_extended(
    Walk* walk, int segment, Record* record, Cursor* data
) noexcept nogil:
    cdef size_t start = data.position
    cdef uint32_t first = u1(data)
    cdef uint32_t flags = u1(data)
    cdef uint32_t word, len_geometry
    cdef const FieldLayout* fields = &walk.layouts[segment - EXTENDED_POLYGONS]
    record.type_code = EXTENDED_TYPES | first * SUBTYPES | flags & layout.EXTENDED_RECORD_SUBTYPE_MASK
    if not read_start(walk, record, data):
        return False
    if segment != EXTENDED_POINTS:
        len_geometry = read_varint(data)
        if walk.has_huffman_geometry:
            if not read_coded_path(walk, record, take(data, len_geometry), segment == EXTENDED_LINES):
                return False
        elif not read_path(walk, record, data, len_geometry, False, False):
            return False
    if flags & layout.EXTENDED_RECORD_HAS_LABEL_MASK:
        word = uint_le(data, layout.EXTENDED_LABEL_SIZE)
        record.pointer = word & layout.EXTENDED_LABEL_POINTER_MASK
        if segment == EXTENDED_POINTS and word & layout.EXTENDED_LABEL_HIGH_BITS_MASK:
            record.target = POI
    record.ofs_attributes = <uint32_t> (data.position - start)
    if flags & layout.EXTENDED_RECORD_HAS_EXTRA_BYTES_MASK:
        skip_extra_bytes(data)
    if flags & layout.EXTENDED_RECORD_HAS_LOCAL_FIELDS_MASK:
        skip_local_fields(data, fields)
    skip(data, fields.len_global_fields)
    record.len_attributes = <uint32_t> (data.position - start) - record.ofs_attributes
    record.len_opaque += record.len_attributes
    return True


cdef inline bint read_record(Walk* walk, int segment, Record* record, Cursor* data) noexcept nogil:
    """Read one record. False if it is damaged or all zeros."""
    cdef Cursor stored = data[0]
    record[0] = Record(0, LABEL, 0, False, 0, 0, 0, False, False, Box(0, 0, 0, 0))
    cdef bint is_whole
    if segment <= INDEXED_POINTS:
        is_whole = read_point(walk, record, data)
    elif segment < ROAD_REFERENCES:
        is_whole = read_shape(walk, segment, record, data)
    else:
        is_whole = read_extended(walk, segment, record, data)
    while is_whole and not data.failed and stored.position < data.position:
        if u1(&stored):
            return True
    return False


cdef inline bint find_segments(Cursor data, int flags, size_t* edges) noexcept nogil:
    """Fill the six `edges` between which the five segments lie. False if they cannot be found."""
    cdef int segment, count = 0, len_pointer = layout.SUBDIVISION_DATA_LINES_POINTER_SIZE
    cdef bint is_first = True
    for segment in range(5):
        count += flags >> segment & 1
    if not count and data.size:
        return False
    edges[5] = data.size
    for segment in range(5):
        if flags >> segment & 1:
            edges[segment] = len_pointer * (count - 1) if is_first else uint_le(&data, len_pointer)
            is_first = False
    for segment in range(4, -1, -1):
        if not flags >> segment & 1:
            edges[segment] = edges[segment + 1]
        elif edges[segment] > edges[segment + 1]:
            return False
    return not data.failed
