# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The walks of labels.py, tables.py and pois.py, with the same answers."""

from libc.stdint cimport UINT32_MAX, uint8_t, uint32_t, uint64_t

from mapvet.core.cursor cimport Cursor, bit_is_set, cursor_of, left, seek, skip, take, u1, uint_le
from mapvet.garmin.lbl.text cimport (
    LONGEST_LABEL,
    LOWER_CASE_SHIFT,
    SIX_BIT,
    SYMBOL_SHIFT,
    UNASSIGNED,
    Codes,
    character_of,
    next_code,
    read_label,
)


# As in records.TABLES.
cdef enum:
    COUNTRIES, REGIONS, CITIES, POI_INDEX, POI_TYPES, POSTCODES, HIGHWAYS, EXIT_FACILITIES
    HIGHWAY_DATA, NUM_TABLES

cdef enum:
    POINTER_MASK = 0x3FFFFF
    FLAG_23 = 0x800000
    LARGEST_PAIR = 120


cdef class Bits:
    """A bit set being written."""

    cdef bytearray stored
    cdef uint8_t* data
    cdef size_t size

    def __cinit__(self, size_t limit):
        self.size = (limit + 7) // 8
        self.stored = bytearray(self.size)
        self.data = <uint8_t*> <char*> self.stored

    cdef inline void add(self, uint64_t number) noexcept nogil:
        if number >> 3 < self.size:
            self.data[number >> 3] |= 1 << (number & 7)


cdef class Judge:
    """references.Targets. Each method says whether the pointer is sound."""

    cdef bytes labels_data, unknown_data
    cdef Cursor labels, unknown
    cdef bint knows_labels, knows_objects
    cdef uint64_t label_limit
    cdef uint32_t counts[NUM_TABLES]
    cdef const unsigned int[:] points, indexed_points

    def __cinit__(self, targets, list counts):
        self.knows_labels = targets.labels is not None
        self.labels_data = bytes(targets.labels or b"")
        self.labels = cursor_of(self.labels_data)
        self.label_limit = UINT32_MAX if targets.label_limit is None else targets.label_limit
        self.counts = [UINT32_MAX if count is None else count for count in counts]
        self.knows_objects = targets.objects is not None
        if self.knows_objects:
            self.points = targets.objects.points
            self.indexed_points = targets.objects.indexed_points
            self.unknown_data = bytes(targets.objects.unknown)
            self.unknown = cursor_of(self.unknown_data)

    cdef inline bint label(self, uint32_t stored) noexcept nogil:
        cdef uint32_t pointer = stored & POINTER_MASK
        return not pointer or pointer < self.label_limit and (
            not self.knows_labels or bit_is_set(&self.labels, pointer)
        )

    cdef inline bint number(self, int table, uint32_t number) noexcept nogil:
        return number <= self.counts[table]

    cdef bint point(self, uint32_t stored, bint is_indexed) noexcept nogil:
        cdef uint32_t number = stored & 0xFF, subdivision = stored >> 8
        if not self.knows_objects:
            return True
        if not 0 < subdivision < min(self.points.shape[0], self.indexed_points.shape[0]):
            return False
        return bit_is_set(&self.unknown, subdivision) or 0 < number <= (
            self.indexed_points[subdivision] if is_indexed else self.points[subdivision]
        )

    cdef bint record(self, int table, Cursor record) noexcept nogil:
        cdef uint32_t first, owner
        if table == REGIONS:
            owner = uint_le(&record, 2)
            return self.number(COUNTRIES, owner) and self.label(uint_le(&record, 3))
        if table == POI_TYPES:
            skip(&record, 1)
            return self.number(POI_INDEX, uint_le(&record, 3))
        first = uint_le(&record, 3)
        if table == CITIES:
            owner = uint_le(&record, 2)
            if not self.number(COUNTRIES if owner & 0x4000 else REGIONS, owner & 0x3FFF):
                return False
            return self.point(first, True) if owner & 0x8000 else self.label(first)
        if table == POI_INDEX:
            return self.point(first, False)
        if table == HIGHWAY_DATA:
            return self.point(first, False) if first & 0xFF else self.number(REGIONS, first >> 8)
        if table == HIGHWAYS and not self.number(HIGHWAY_DATA, uint_le(&record, 2)):
            return False
        return self.label(first)

    cdef inline bint stored_number(self, int table, Cursor* pois) noexcept nogil:
        cdef uint32_t count = self.counts[table]
        return self.number(table, uint_le(pois, 3 if count > 0xFFFF else 2 if count > 0xFF else 1))

    cdef bint digits_or_label(self, Cursor* pois) noexcept nogil:
        cdef uint32_t byte = u1(pois)
        cdef bint sound = byte & 0x7F <= LARGEST_PAIR
        if byte < 0x80:
            return self.label(byte << 16 | uint_le(pois, 2))
        byte = 0
        while byte < 0x80 and not pois.failed:
            byte = u1(pois)
            sound &= byte & 0x7F <= LARGEST_PAIR
        return sound

    cdef bint poi(self, Cursor* pois, uint32_t possible) noexcept nogil:
        """Reads the whole record, sound or not."""
        cdef uint32_t stored = uint_le(pois, 3)
        cdef uint32_t present = u1(pois) if stored & FLAG_23 else 0xFF
        cdef bint sound = self.label(stored), has_field
        cdef int field
        for field in range(6):
            if not possible >> field & 1:
                continue
            has_field = present & 1
            present >>= 1
            if not has_field:
                continue
            if field == 0 or field == 4:
                sound &= self.digits_or_label(pois)
            elif field == 1:
                sound &= self.label(uint_le(pois, 3))
            elif field == 2 or field == 3:
                sound &= self.stored_number(CITIES if field == 2 else POSTCODES, pois)
            else:
                stored = uint_le(pois, 3)
                sound &= self.label(stored)
                sound &= self.stored_number(HIGHWAYS, pois)
                if stored & FLAG_23:
                    sound &= self.stored_number(EXIT_FACILITIES, pois)
        return sound and not pois.failed


cdef inline uint64_t pointer_limit(uint64_t length, int shift) noexcept nogil:
    return (length + (<uint64_t> 1 << shift) - 1) >> shift


cdef int usable_shift(int shift) except -1:
    """An empty section may come with any shift."""
    if shift < 0:
        raise ValueError("a shift cannot be negative")
    return min(shift, 31)


cdef uint64_t pass_six_bit_label(Cursor* labels) noexcept nogil:
    """Returns the number of codes without a character."""
    cdef Codes codes = Codes(0, 0)
    cdef uint64_t num_unassigned = 0
    cdef int code = 0, shift
    while code >= 0:
        code = next_code(labels, &codes)
        if code == LOWER_CASE_SHIFT or code == SYMBOL_SHIFT:
            shift = code
            code = next_code(labels, &codes)
            num_unassigned += character_of(shift, code) == UNASSIGNED
    return num_unassigned


def scan_labels(bytes data not None, int shift, int coding):
    """The fields of a labels.LabelScan."""
    shift = usable_shift(shift)
    cdef Cursor labels = cursor_of(data)
    cdef uint64_t limit = pointer_limit(labels.size, shift), pointer = 1, start = 0
    cdef uint64_t len_text = 0, num_unassigned = 0, ofs_unassigned = 0, unassigned = 0
    cdef Bits starts = Bits(limit or 1)
    with nogil:
        starts.add(0)
        while pointer < limit:
            starts.add(pointer)
            start = pointer << shift
            seek(&labels, start)
            if coding == SIX_BIT:
                unassigned = pass_six_bit_label(&labels)
            else:
                while u1(&labels):
                    pass
            if labels.failed:
                break
            if unassigned and not num_unassigned:
                ofs_unassigned = start
            num_unassigned += unassigned
            len_text += labels.position - start
            pointer = pointer_limit(labels.position, shift)
    ofs_unterminated = start if labels.failed else None
    return bytes(starts.stored), len_text, ofs_unterminated, num_unassigned, ofs_unassigned


def scan_table(int table, bytes data not None, size_t len_record, targets, list counts):
    """The number of faulty records, and the index of the first."""
    cdef Judge judge = Judge(targets, counts)
    cdef Cursor records = cursor_of(data)
    cdef size_t index = 0, num_faulty = 0, first = 0
    with nogil:
        while 0 < len_record <= left(&records):
            if not judge.record(table, take(&records, len_record)):
                if not num_faulty:
                    first = index
                num_faulty += 1
            index += 1
    return num_faulty, first


def name_pointers(int table, bytes data not None, size_t len_record):
    """As in tables.py."""
    cdef Cursor records = cursor_of(data), record
    cdef uint32_t stored
    pointers = set()
    while 0 < len_record <= left(&records):
        record = take(&records, len_record)
        skip(&record, 2 if table == REGIONS else 0)
        stored = uint_le(&record, 3)
        if table != CITIES or not uint_le(&record, 2) & 0x8000:
            pointers.add(stored & POINTER_MASK)
    return pointers


def scan_pois(bytes data not None, int shift, uint32_t possible, targets, list counts):
    """The fields of a pois.PoiScan."""
    shift = usable_shift(shift)
    cdef Judge judge = Judge(targets, counts)
    cdef Cursor pois = cursor_of(data)
    cdef uint64_t limit = pointer_limit(pois.size, shift), pointer = 0
    cdef uint64_t len_records = 0, num_faulty = 0, first = 0
    cdef Bits starts = Bits(limit)
    with nogil:
        while pointer < limit and not pois.failed:
            starts.add(pointer)
            seek(&pois, pointer << shift)
            if not judge.poi(&pois, possible):
                if not num_faulty:
                    first = pointer
                num_faulty += 1
            len_records += pois.position - (pointer << shift)
            pointer = pointer_limit(pois.position, shift)
    return bytes(starts.stored), len_records, num_faulty, first


def label_bytes(bytes data not None, uint32_t pointer, int shift, int coding):
    """`Lbl.label_bytes`, for a pointer within the labels."""
    cdef uint8_t text[LONGEST_LABEL]
    return text[: read_label(cursor_of(data), pointer, shift, coding, text, LONGEST_LABEL)]
