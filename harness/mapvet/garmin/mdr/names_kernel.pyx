# cython: language_level=3
"""Compare the names of a table, as `_Names` in check_names.py does."""

from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, cursor_of, cursor_over, left, seek, take, u1, uint_le
from mapvet.garmin.lbl.read_text cimport read_label
from mapvet.garmin.mdr.columns cimport (
    IS_NEW, LABEL, NAME_OFFSET, NUM_ROLES, PREFIX, STRING, TILE, Column, column_from, value_of,
)
from mapvet_formats.layouts cimport garmin_lbl_labels as labels
from mapvet_formats.layouts cimport garmin_srt as srt

cdef enum:
    KEY_WEIGHTS = 32
    LONGEST_NAME = 512
    STRING_PAGE_BITS = 22
    UNICODE = 65001
    PAGE = 256
    NUM_RANKS = 255
    LEN_PAGE_OFFSET = 4

cdef enum:
    BAD_OFFSET, UNSORTED, FALSE_REPEAT

cdef enum:
    NAMELESS, NAMED, OFFSET_PAST_END


cdef struct Key:
    uint16_t weights[KEY_WEIGHTS]
    uint8_t length
    uint8_t state
    uint8_t is_partial


cdef struct Collation:
    Cursor characters
    Cursor expansions
    Cursor page_index
    Cursor pages
    int len_weight
    bint is_unicode


cdef inline uint32_t next_character(Cursor* text) noexcept nogil:
    """Decode UTF-8. 0 for a byte that starts no character of the Basic Multilingual Plane."""
    cdef uint32_t code = u1(text), byte
    cdef Cursor rest = text[0]
    cdef int following = 1 if code < 0xE0 else 2, _
    if code < 0x80:
        return code
    if not 0xC2 <= code <= 0xEF:
        return 0
    code &= 0x3F >> following
    for _ in range(following):
        byte = u1(&rest)
        if byte & 0xC0 != 0x80:
            return 0
        code = code << 6 | byte & 0x3F
    text[0] = rest
    return 0 if following == 2 and (code < 0x800 or 0xD800 <= code <= 0xDFFF) else code


cdef inline bint weigh(const Collation* collation, uint32_t code, Key* key) noexcept nogil:
    """False if the table has no record of the character."""
    cdef Cursor table = collation.characters, index = collation.page_index, weight
    cdef uint64_t size = srt.CHARACTER_WEIGHT_OFFSET + collation.len_weight
    cdef int len_primary = 2 if collation.len_weight > srt.WEIGHT_MIN_SIZE else 1
    cdef uint32_t extra, primary, _
    if not code:
        return False
    if code < PAGE:
        seek(&table, (code - 1) * size)
    else:
        seek(&index, LEN_PAGE_OFFSET * (code // PAGE - 1))
        table = collation.pages
        seek(&table, uint_le(&index, LEN_PAGE_OFFSET) + code % PAGE * size)
    extra = u1(&table) >> srt.CHARACTER_EXTRA_WEIGHTS_SHIFT
    if table.failed or index.failed:
        return False
    if extra:
        primary = uint_le(&table, len_primary)
        table = collation.expansions
        seek(&table, <uint64_t> (primary - 1) * collation.len_weight)
    for _ in range(extra + 1):
        weight = take(&table, collation.len_weight)
        primary = uint_le(&weight, len_primary)
        if primary and key.length < KEY_WEIGHTS:
            key.weights[key.length] = <uint16_t> primary
            key.length += 1
    return True


cdef inline size_t find_mark(Cursor name, uint8_t first, uint8_t second) noexcept nogil:
    cdef Cursor rest
    cdef int turn
    for turn in range(2):
        rest = name
        while left(&rest):
            if u1(&rest) == (second if turn else first):
                return rest.position - 1
    return 0


cdef inline size_t read_string(Cursor data, uint8_t* text, size_t capacity) noexcept nogil:
    cdef size_t length = 0
    while length < capacity:
        text[length] = u1(&data)
        if not text[length]:
            break
        length += 1
    return length


cdef inline int compare_keys(const Key* key, const Key* before) noexcept nogil:
    cdef int index
    for index in range(min(key.length, before.length)):
        if key.weights[index] != before.weights[index]:
            return <int> key.weights[index] - <int> before.weights[index]
    return 0 if key.is_partial or before.is_partial else <int> key.length - <int> before.length


cdef class Names:
    cdef object _table, _tables_of_collation, _window
    cdef bytes _data
    cdef Cursor _records
    cdef Collation _collation
    cdef Column _columns[NUM_ROLES]
    cdef bint _is_street, _is_sorted
    cdef size_t _len_record, _count, _num_sources
    cdef uint64_t _start
    cdef Key* _keys
    # The records of each source are chained: numbers within the batch from 1, and 0 at the end.
    cdef uint32_t* _heads
    cdef uint32_t* _links
    cdef Key _previous
    cdef uint64_t _previous_index
    cdef uint64_t _tallies[3][3]
    cdef uint64_t _rank

    def __cinit__(self, table, collation, window, bint is_street, size_t num_sources):
        cdef Column column
        if not srt.WEIGHT_MIN_SIZE <= collation.len_weight <= srt.WEIGHT_MAX_SIZE:
            raise ValueError(collation)
        if not table.form.len_record:
            raise ValueError(table)
        self._table, self._window, self._tables_of_collation = table, window, collation
        self._collation = Collation(
            cursor_of(collation.characters),
            cursor_of(collation.expansions),
            cursor_of(collation.page_index),
            cursor_of(collation.pages),
            collation.len_weight,
            collation.code_page == UNICODE,
        )
        for given in table.form.columns:
            column = column_from(given)
            self._columns[column.role] = column
        self._is_street, self._is_sorted = is_street, table.is_sorted
        self._len_record, self._num_sources = table.form.len_record, num_sources

    def __dealloc__(self):
        self._release()

    cdef void _release(self) noexcept:
        PyMem_Free(self._keys)
        PyMem_Free(self._heads)
        PyMem_Free(self._links)
        self._keys, self._heads, self._links, self._count = NULL, NULL, NULL, 0

    @property
    def tallies(self):
        return self._tallies

    cdef inline uint32_t _value(self, size_t at, int role) noexcept nogil:
        return value_of(self._records, at * self._len_record, &self._columns[role])

    def load(self, uint64_t start, uint64_t stop):
        cdef size_t at, source, count
        self._release()
        self._data = self._table.read(self._window, start, stop)
        self._records, self._start = cursor_of(self._data), start
        count = self._records.size // self._len_record
        self._keys = <Key*> PyMem_Calloc(count + 1, sizeof(Key))
        self._links = <uint32_t*> PyMem_Calloc(count + 1, sizeof(uint32_t))
        self._heads = <uint32_t*> PyMem_Calloc(self._num_sources + 1, sizeof(uint32_t))
        if not (self._keys and self._links and self._heads):
            self._release()
            raise MemoryError
        self._count = count
        with nogil:
            for at in range(count):
                if self._columns[PREFIX].width:
                    self._name_by_prefix(at)
                    continue
                if self._columns[STRING].width:
                    source = self._value(at, STRING) >> STRING_PAGE_BITS
                else:
                    source = <uint32_t> (self._value(at, TILE) - 1)
                if source < self._num_sources:
                    self._links[at] = self._heads[source]
                    self._heads[source] = <uint32_t> (at + 1)
        return [source for source in range(self._num_sources) if self._heads[source]]

    cdef inline void _name_by_prefix(self, size_t at) noexcept nogil:
        cdef uint8_t text[4]
        cdef Cursor prefix = self._records
        seek(&prefix, at * self._len_record + self._columns[PREFIX].offset)
        self._name(at, cursor_over(text, read_string(prefix, text, self._columns[PREFIX].width)))

    def fill(self, size_t source, bytes data, int shift, int coding):
        cdef Cursor content = cursor_of(data), string
        cdef uint8_t text[LONGEST_NAME]
        cdef size_t at, length
        cdef uint32_t pointer
        if not self._heads or source >= self._num_sources:
            raise IndexError(source)
        cdef uint32_t number = self._heads[source]
        with nogil:
            while number:
                at = number - 1
                number = self._links[at]
                if self._columns[STRING].width:
                    string = content
                    seek(&string, self._value(at, STRING) & ((1 << STRING_PAGE_BITS) - 1))
                    length = read_string(string, text, LONGEST_NAME)
                else:
                    pointer = self._value(at, LABEL)
                    if not pointer:
                        continue
                    length = read_label(content, pointer, shift, coding, text, LONGEST_NAME)
                self._name(at, cursor_over(text, length))

    cdef inline void _name(self, size_t at, Cursor name) noexcept nogil:
        cdef Key* key = &self._keys[at]
        cdef size_t prefix, suffix, start
        cdef uint32_t code
        key.length, key.state, key.is_partial = 0, NAMED, self._columns[PREFIX].width > 0
        if self._is_street:
            prefix = find_mark(name, labels.MARK_SPACED_PREFIX_END, labels.MARK_PREFIX_END)
            suffix = find_mark(name, labels.MARK_SPACED_SUFFIX_START, labels.MARK_SUFFIX_START)
            start = (prefix + 1 if prefix else 0) + self._value(at, NAME_OFFSET)
            if start > name.size:
                key.state = OFFSET_PAST_END
                return
            seek(&name, start)
            if suffix and suffix >= start:
                name = take(&name, suffix - start)
        while left(&name) and key.length < KEY_WEIGHTS:
            code = next_character(&name) if self._collation.is_unicode else u1(&name)
            if not weigh(&self._collation, code, key):
                key.is_partial = True
                return

    def compare(self):
        cdef size_t at
        cdef bytearray ranks = bytearray(self._count)
        cdef uint8_t* out = <uint8_t*> <char*> ranks
        with nogil:
            for at in range(self._count):
                if self._keys[at].state == OFFSET_PAST_END:
                    self._tally(BAD_OFFSET, self._start + at, self._start + at)
                elif self._keys[at].state == NAMED:
                    if self._previous.state == NAMED:
                        self._compare(at)
                    self._previous, self._previous_index = self._keys[at], self._start + at
                    if not self._value(at, NAME_OFFSET):
                        out[at] = self._rank % NUM_RANKS + 1
        return ranks

    cdef inline void _compare(self, size_t at) noexcept nogil:
        cdef uint64_t index = self._start + at
        cdef int order = compare_keys(&self._keys[at], &self._previous)
        self._rank += order != 0
        if self._is_sorted and order < 0:
            self._tally(UNSORTED, index, self._previous_index)
        elif order and self._previous_index + 1 == index:
            if self._columns[IS_NEW].width and not self._value(at, IS_NEW):
                self._tally(FALSE_REPEAT, index, self._previous_index)

    cdef inline void _tally(self, int rule, uint64_t index, uint64_t other) noexcept nogil:
        if not self._tallies[rule][0]:
            self._tallies[rule][1], self._tallies[rule][2] = index, other
        self._tallies[rule][0] += 1
