# cython: language_level=3
"""Count the pointers that lead nowhere, as check_pointers.py does, and serve read_rows.py."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, seek, u1
from mapvet.core.digests cimport Path, add_vertex, join, mix, new_path, of_path, of_utf8
from mapvet.garmin.base.read_huffman cimport HuffmanTable, load_table, take_text
from mapvet.garmin.mdr.columns cimport (
    COUNTRY, LABEL, POINT, POSTCODE, RECORD, STRING, SUBDIVISION, TILE, Column, column_from,
    value_of,
)

cdef enum:
    MOST_COLUMNS = 16
    UNKNOWN = -1
    LONGEST_NAME = 512


cdef struct Tile:
    Cursor labels
    int64_t label_limit
    int64_t places[4]
    Cursor points
    Cursor unread_subdivisions
    uint64_t record_sum


cdef struct Tally:
    uint64_t count
    uint64_t first
    uint64_t total
    uint32_t previous


cdef int64_t known(object number) except? -2:
    return UNKNOWN if number is None else number


cdef inline bint point_fits(const Tile* tile, uint32_t subdivision, uint32_t point) noexcept nogil:
    cdef Cursor points = tile.points
    if bit_is_set(&tile.unread_subdivisions, subdivision):
        return True
    seek(&points, subdivision)
    return 1 <= point <= u1(&points)


cdef class Scanner:
    """Made of a `Targets`. Between `start` and `tallies`, feed it one table from front to back."""

    cdef object _targets
    cdef Tile* _tiles
    cdef size_t _num_tiles
    cdef int64_t _tile_limit
    cdef Cursor _strings
    cdef bint _has_strings
    cdef Column _columns[MOST_COLUMNS]
    cdef uint32_t _highs[MOST_COLUMNS]
    cdef Tally _tallies[MOST_COLUMNS]
    cdef int _num_columns
    cdef size_t _len_record
    cdef uint64_t _index

    def __cinit__(self, targets):
        cdef Tile* tile
        cdef size_t index
        cdef int kind
        self._targets = targets
        self._tiles = <Tile*> PyMem_Calloc(len(targets.tiles) + 1, sizeof(Tile))
        if not self._tiles:
            raise MemoryError
        self._num_tiles = len(targets.tiles)
        self._tile_limit = known(targets.num_tiles)
        self._has_strings = targets.strings is not None
        self._strings = cursor_of(targets.strings or b"")
        for index, given in enumerate(targets.tiles):
            tile = &self._tiles[index]
            tile.labels = cursor_of(given.labels or b"")
            tile.label_limit = known(given.label_limit)
            for kind in range(4):
                tile.places[kind] = known(given.places[kind])
            tile.points = cursor_of(given.points)
            tile.unread_subdivisions = cursor_of(given.unread_subdivisions)

    def __dealloc__(self):
        PyMem_Free(self._tiles)

    def start(self, list columns, list highs, size_t len_record):
        cdef int index
        if len(columns) > MOST_COLUMNS or not len_record:
            raise ValueError(columns)
        self._num_columns = len(columns)
        for index in range(self._num_columns):
            self._columns[index] = column_from(columns[index])
            self._highs[index] = highs[index]
        memset(self._tallies, 0, sizeof(self._tallies))
        self._len_record = len_record
        self._index = 0

    def feed(self, bytes data):
        cdef Cursor records = cursor_of(data)
        cdef size_t start = 0
        with nogil:
            while self._len_record and records.size - start >= self._len_record:
                self._judge(records, start)
                self._index += 1
                start += self._len_record

    def tallies(self):
        """For each column: how many values are wrong, the first record with one, and their sum."""
        return [
            (self._tallies[index].count, self._tallies[index].first, self._tallies[index].total)
            for index in range(self._num_columns)
        ]

    def take_record_sums(self):
        """For each tile, the sum of the record numbers that named it since the last call."""
        cdef size_t index
        sums = []
        for index in range(self._num_tiles):
            sums.append(self._tiles[index].record_sum)
            self._tiles[index].record_sum = 0
        return sums

    cdef inline void _judge(self, Cursor records, size_t start) noexcept nogil:
        cdef Tile* tile = NULL
        cdef const Column* column
        cdef Tally* tally
        cdef uint32_t value, subdivision = 0
        cdef int64_t limit
        cdef bint fits
        cdef int index
        for index in range(self._num_columns):
            column, tally = &self._columns[index], &self._tallies[index]
            value = value_of(records, start, column)
            tally.total += value
            fits = True
            if column.role == TILE:
                fits = value >= 1 and (self._tile_limit == UNKNOWN or value <= self._tile_limit)
                if 1 <= value <= self._num_tiles:
                    tile = &self._tiles[value - 1]
                    tile.record_sum += self._index + 1
            elif column.role == RECORD:
                fits = column.low <= value <= self._highs[index]
                if column.ascends and 0 < value < tally.previous <= self._highs[index]:
                    fits = False
                tally.previous = value
            elif column.role == STRING:
                fits = not self._has_strings or bit_is_set(&self._strings, value)
            elif tile == NULL:
                pass
            elif column.role == LABEL:
                if tile.labels.size:
                    fits = bit_is_set(&tile.labels, value)
                else:
                    fits = tile.label_limit == UNKNOWN or value < tile.label_limit
            elif COUNTRY <= column.role <= POSTCODE:
                limit = tile.places[column.role - COUNTRY]
                fits = value >= column.low and (limit == UNKNOWN or value <= limit)
            elif column.role == SUBDIVISION and tile.points.size:
                fits = 1 <= value < tile.points.size
                subdivision = value if fits else 0
            elif column.role == POINT and subdivision:
                fits = point_fits(tile, subdivision, value)
            if not fits:
                if not tally.count:
                    tally.first = self._index
                tally.count += 1


def nul_positions(bytes text):
    """Make a bit set as long as `text`, in which bit n says that byte n is a NUL."""
    cdef Cursor cursor = cursor_of(text)
    cdef bytearray bits = bytearray((cursor.size + 7) // 8)
    cdef uint8_t* out = <uint8_t*> <char*> bits
    cdef size_t index
    with nogil:
        for index in range(cursor.size):
            if not u1(&cursor):
                out[index >> 3] |= 1 << (index & 7)
    return bytes(bits)


cdef class NameDecoder:
    """As in read_names.py."""

    cdef object _kept
    cdef HuffmanTable _codes

    def __cinit__(self, codes):
        self._kept = load_table(&self._codes, codes)

    def name(self, bytes data, size_t start):
        cdef Cursor coded = cursor_of(data)
        cdef uint8_t text[LONGEST_NAME]
        seek(&coded, start)
        cdef int64_t length = take_text(&self._codes, &coded, text, LONGEST_NAME)
        if length < 0:
            return None
        return PyBytes_FromStringAndSize(<char*> text, <Py_ssize_t> length), coded.position

    def starts(self, bytes data, size_t start, size_t stop):
        cdef Cursor coded = cursor_of(data)
        cdef uint8_t text[LONGEST_NAME]
        cdef bytearray bits = bytearray((stop + 7) // 8)
        cdef uint8_t* out = <uint8_t*> <char*> bits
        seek(&coded, start)
        with nogil:
            while start < stop and take_text(&self._codes, &coded, text, LONGEST_NAME) >= 0:
                out[start >> 3] |= 1 << (start & 7)
                start = coded.position
        return bytes(bits), start


def column_values(bytes data, size_t len_record, given):
    """Read one column of all records, as u32."""
    cdef Cursor records = cursor_of(data)
    cdef Column column = column_from(given)
    cdef size_t index, count = records.size // max(len_record, 1)
    cdef bytes values = PyBytes_FromStringAndSize(NULL, count * sizeof(uint32_t))
    cdef char* out = values
    cdef uint32_t value
    with nogil:
        for index in range(count):
            value = value_of(records, index * len_record, &column)
            memcpy(out + index * sizeof(value), &value, sizeof(value))
    return values


cdef struct Hand:
    size_t count
    char* numbers
    char* records


cdef inline uint32_t owner_of(Cursor keys, Cursor owners, size_t index) noexcept nogil:
    cdef uint32_t key
    cdef uint16_t owner = 0
    memcpy(&key, keys.data + index * sizeof(key), sizeof(key))
    if key < owners.size // sizeof(owner):
        memcpy(&owner, owners.data + key * sizeof(owner), sizeof(owner))
    return owner


def deal(bytes data, bytes keys, bytes owners, uint32_t first, uint32_t low, uint32_t high):
    """Sort records out by tile, as `deal` in read_rows.py does."""
    cdef Cursor records = cursor_of(data), values = cursor_of(keys), tiles = cursor_of(owners)
    cdef size_t index, count = values.size // sizeof(uint32_t)
    cdef size_t size = records.size // max(count, 1)
    cdef uint32_t owner, number
    cdef bytes numbers, stored
    cdef Hand* hand
    if high < low:
        raise ValueError(high)
    cdef Hand* hands = <Hand*> PyMem_Calloc(<size_t> (high - low) + 1, sizeof(Hand))
    if not hands:
        raise MemoryError
    try:
        for index in range(count):
            owner = owner_of(values, tiles, index)
            if low <= owner < high:
                hands[owner - low].count += 1
        dealt = []
        for index in range(high - low):
            numbers = PyBytes_FromStringAndSize(NULL, hands[index].count * sizeof(number))
            stored = PyBytes_FromStringAndSize(NULL, hands[index].count * size)
            hands[index].numbers, hands[index].records = numbers, stored
            dealt.append((numbers, stored))
        for index in range(count):
            owner = owner_of(values, tiles, index)
            if low <= owner < high:
                hand, number = &hands[owner - low], <uint32_t> (first + index)
                memcpy(hand.numbers, &number, sizeof(number))
                memcpy(hand.records, records.data + index * size, size)
                hand.numbers += sizeof(number)
                hand.records += size
        return dealt
    finally:
        PyMem_Free(hands)


cdef inline uint64_t of_text(str text) except? 0:
    cdef bytes data = text.encode()
    return of_utf8(cursor_of(data))


def digest_listings(list listings):
    """Give `Entry.digest` of each `Listing`, as u64. A fact is text or a number."""
    cdef bytes digests = PyBytes_FromStringAndSize(NULL, len(listings) * sizeof(uint64_t))
    cdef char* out = digests
    cdef uint64_t digest, kind_key = of_text("kind"), name_key = of_text("name")
    cdef Path place
    cdef tuple path
    cdef dict facts
    for kind, name, path, facts in listings:
        digest = join(kind_key, of_text(kind))
        if name is not None:
            digest += join(name_key, of_text(name))
        for key, fact in facts.items():
            digest += join(of_text(key), of_text(fact) if type(fact) is str else mix(fact))
        place = new_path(True)
        if path:
            add_vertex(&place, path[0], path[1])
        digest = join(digest, of_path(&place, False))
        memcpy(out, &digest, sizeof(digest))
        out += sizeof(digest)
    return digests
