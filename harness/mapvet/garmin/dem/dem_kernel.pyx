# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""Decode streams as read_streams.py does, and tile tables as read_levels.py does."""

from array import array

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport INT16_MAX, INT16_MIN, int8_t, int32_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, cursor_of, left, s2_le, seek, take, u1, uint_le
from mapvet_formats.layouts cimport garmin_dem_tile as layout


cdef enum:
    LARGEST_SIDE = 256
    RESET = 64
    NUM_STREAM_COLUMNS = 6

cdef enum Ending:
    WHOLE, OVERRUN, CODE_TOO_LONG, RUN_TOO_LONG, SAMPLE_OUT_OF_RANGE

cdef int[32] RUN_BITS = [
    0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3,
    4, 4, 5, 5, 6, 6, 7, 7, 8, 9, 10, 11, 12, 13, 14, 15,
]

cdef unsigned char[256] BIT_LENGTH = [int(byte).bit_length() for byte in range(256)]


cdef struct Context:
    int32_t total, bias, count


cdef struct Decoder:
    Cursor source
    # The next `num_bits` bits, at the top of `bits`; the rest of it is 0.
    uint64_t bits
    int num_bits
    Ending ending
    int span, escape_bits, most_zeros, run_index
    Context regular
    Context breaks[2]


cdef inline void stop(Decoder* d, Ending ending) noexcept nogil:
    if d.ending == WHOLE:
        d.ending = ending


cdef inline void refill(Decoder* d) noexcept nogil:
    while d.num_bits <= 56 and left(&d.source):
        d.bits |= <uint64_t> u1(&d.source) << (56 - d.num_bits)
        d.num_bits += 8


cdef inline int32_t read_bits(Decoder* d, int width) noexcept nogil:
    cdef int32_t value
    if width > d.num_bits:
        refill(d)
        if width > d.num_bits:
            stop(d, OVERRUN)
            return 0
    value = <int32_t> (d.bits >> 1 >> (63 - width))
    d.bits <<= width
    d.num_bits -= width
    return value


cdef inline int width_for(int32_t target, int32_t count) noexcept nogil:
    cdef int width = 0
    while count << width < target:
        width += 1
    return width


cdef inline int32_t read_code(Decoder* d, int width, int limit) noexcept nogil:
    cdef int zeros = 0
    if d.num_bits <= d.most_zeros:
        refill(d)
    while zeros <= d.most_zeros and not d.bits >> (56 - zeros):
        zeros += 8
    zeros += 8 - BIT_LENGTH[(d.bits >> (56 - zeros)) & 0xFF]
    if zeros > d.most_zeros:
        stop(d, CODE_TOO_LONG if d.num_bits > d.most_zeros else OVERRUN)
        return 0
    d.bits <<= zeros + 1
    d.num_bits -= zeros + 1
    if zeros < limit:
        return (zeros << width) + read_bits(d, width)
    return read_bits(d, d.escape_bits) + 1


cdef inline int32_t wrapped(Decoder* d, int32_t sample) noexcept nogil:
    if <uint32_t> sample > <uint32_t> d.span:
        sample += d.span + 1 if sample < 0 else -d.span - 1
        if <uint32_t> sample > <uint32_t> d.span:
            stop(d, SAMPLE_OUT_OF_RANGE)
            return 0
    return sample


cdef inline void update(Context* c, int32_t size, int32_t bias) noexcept nogil:
    c.total = (c.total + size) & 0xFFFF
    c.bias += bias
    if c.count == RESET:
        c.total //= 2
        c.bias = (c.bias - (c.bias < 0)) // 2
        c.count //= 2
    c.count += 1


cdef inline int32_t regular_sample(Decoder* d, int32_t a, int32_t b, int32_t c) noexcept nogil:
    cdef Context* context = &d.regular
    cdef int width = width_for(context.total, context.count)
    cdef int32_t code = read_code(d, width, d.most_zeros), error
    cdef int32_t plane = min(max(a + b - c, 0), d.span)
    code ^= (width == 0) & (2 * context.bias <= -context.count)
    error = (code >> 1) ^ -(code & 1)
    update(context, (code + 1) >> 1, error)
    if context.bias > 0:
        context.bias = min(context.bias - context.count, 0)
    elif context.bias <= -context.count:
        context.bias = max(context.bias + context.count, 1 - context.count)
    return wrapped(d, plane + error if a < b else plane - error)


cdef inline int32_t break_sample(Decoder* d, int32_t a, int32_t b, int run_bits) noexcept nogil:
    cdef int equal = a == b
    cdef Context* context = &d.breaks[equal]
    cdef int width = width_for(context.total + equal * (context.count >> 1), context.count)
    cdef int32_t code = read_code(d, width, d.most_zeros - run_bits - 1) + equal
    cdef int32_t size = (code + 1) >> 1, error = size
    if code & 1 == (width > 0 or 2 * context.bias >= context.count):
        error = -size
    update(context, size - equal, error < 0)
    return wrapped(d, b - error if a > b else b + error)


cdef inline void decode_row(Decoder* d, int32_t* row, int columns) noexcept nogil:
    """`row` comes with the samples above, and is overwritten from the left."""
    cdef int column = 0, end, run_bits = 0
    cdef int32_t a = row[0], b, c = 0
    while column < columns and d.ending == WHOLE:
        b = row[column]
        if a != b:
            a = regular_sample(d, a, b, c)
        else:
            end = column
            while end < columns and read_bits(d, 1):
                end += 1 << RUN_BITS[d.run_index]
                d.run_index += end <= columns and d.run_index < 31
            if end < columns:
                run_bits = RUN_BITS[d.run_index]
                end += read_bits(d, run_bits)
                d.run_index -= d.run_index > 0
                if end >= columns:
                    stop(d, RUN_TOO_LONG)
            while column < min(end, columns):
                row[column] = a
                column += 1
            if column == columns:
                return
            b = row[column]
            a = break_sample(d, a, b, run_bits)
        row[column] = a
        c = b
        column += 1


cdef inline void start(Decoder* d, Cursor source, int span, int32_t* row) noexcept nogil:
    cdef int column
    d.source, d.bits, d.num_bits, d.ending = source, 0, 0, WHOLE
    d.span, d.run_index = span, 0
    d.escape_bits = 8 + BIT_LENGTH[span >> 8] if span >> 8 else BIT_LENGTH[span]
    d.most_zeros = 2 * (max(2, d.escape_bits) + max(8, d.escape_bits)) - d.escape_bits - 1
    d.regular = d.breaks[0] = d.breaks[1] = Context(max(2, (span + 33) // 64), 0, 1)
    for column in range(LARGEST_SIDE):
        row[column] = 0


cdef int require_shape(long long rows, long long columns, long long span) except -1:
    if not (0 < rows <= LARGEST_SIDE and 0 < columns <= LARGEST_SIDE and 0 <= span <= 0xFFFF):
        raise ValueError("no height stream has this shape")
    return 0


cdef void* items_of(stored) except? NULL:
    """Point at an array's items. The caller keeps it alive and does not resize it."""
    cdef Py_buffer view
    PyObject_GetBuffer(stored, &view, PyBUF_WRITABLE)
    cdef void* items = view.buf
    PyBuffer_Release(&view)
    return items


cdef void measure_stream(Cursor data, long long* work, Py_ssize_t at) noexcept nogil:
    """Replace the first four of a stream's columns in `work` with its Measure."""
    cdef Decoder d
    cdef int32_t row[LARGEST_SIDE]
    cdef int columns = <int> work[at + 3], column, _
    cdef int32_t top = <int32_t> work[at + 5], lowest = 0xFFFF, highest = -1
    seek(&data, <uint64_t> work[at])
    start(&d, take(&data, min(<uint64_t> work[at + 1], left(&data))), <int> work[at + 4], row)
    for _ in range(<int> work[at + 2]):
        decode_row(&d, row, columns)
        if d.ending != WHOLE:
            work[at], work[at + 1], work[at + 2], work[at + 3] = d.ending, 0, -1, -1
            return
        for column in range(columns):
            lowest = min(lowest, row[column])
            highest = max(highest, row[column] if row[column] <= top else -1)
    work[at], work[at + 1] = WHOLE, <long long> d.source.position - d.num_bits // 8
    work[at + 2], work[at + 3] = lowest if highest >= 0 else -1, highest


def measure(bytes data not None, streams):
    """Return the fields of a Measure for each stream."""
    cdef Cursor cursor = cursor_of(data)
    cdef Py_ssize_t index, count
    stored = array("q")
    for offset, room, (rows, columns, span, top) in streams:
        require_shape(rows, columns, span)
        stored.extend((offset, room, rows, columns, span, top))
    cdef long long* work = <long long*> items_of(stored)
    count = len(stored) // NUM_STREAM_COLUMNS
    with nogil:
        for index in range(count):
            measure_stream(cursor, work, index * NUM_STREAM_COLUMNS)
    return list(zip(*[stored[index::NUM_STREAM_COLUMNS] for index in range(4)]))


def heights(bytes data not None, shape, short lowest):
    cdef Decoder d
    cdef int32_t row[LARGEST_SIDE]
    cdef int rows, columns, span, top, line, column
    rows, columns, span, top = shape
    require_shape(rows, columns, span)
    stored = array("h", bytes(2 * rows * columns))
    cdef short* out = <short*> items_of(stored)
    start(&d, cursor_of(data), span, row)
    with nogil:
        for line in range(rows):
            decode_row(&d, row, columns)
            for column in range(columns):
                out[line * columns + column] = <short> (
                    min(lowest + row[column], INT16_MAX) if row[column] <= top else INT16_MIN
                )
    return stored if d.ending == WHOLE else None


def read_tiles(bytes data not None, size_t len_record, int record_format):
    """Return the columns of a TileTable."""
    cdef Cursor records = cursor_of(data), record
    cdef size_t count = records.size // len_record if len_record else 0, index
    stored = [array(code, [0]) * count for code in "IhHB"]
    cdef unsigned int* offsets = <unsigned int*> items_of(stored[0])
    cdef short* lowest = <short*> items_of(stored[1])
    cdef unsigned short* spans = <unsigned short*> items_of(stored[2])
    cdef unsigned char* void_flags = <unsigned char*> items_of(stored[3])
    cdef int len_offset = (record_format & layout.FORMAT_BITS_OFFSET_WIDTH) + 1
    cdef bint is_lowest_wide = record_format & layout.FORMAT_BITS_WIDE_LOWEST
    cdef bint is_span_wide = record_format & layout.FORMAT_BITS_WIDE_SPAN
    cdef int len_span = layout.WIDE_SPAN_SIZE if is_span_wide else layout.NARROW_SPAN_SIZE
    with nogil:
        for index in range(count):
            record = take(&records, len_record)
            offsets[index] = uint_le(&record, len_offset)
            lowest[index] = <short> (s2_le(&record) if is_lowest_wide else <int8_t> u1(&record))
            spans[index] = <unsigned short> uint_le(&record, len_span)
            void_flags[index] = u1(&record) if record_format & layout.FORMAT_BITS_VOID_FLAGS else 0
    return stored
