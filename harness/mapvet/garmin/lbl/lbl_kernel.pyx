# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""Fast twins of functions in the readers and in check.py, and digests of text."""

from libc.stdint cimport UINT8_MAX, UINT16_MAX, UINT32_MAX, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from mapvet.core.cursor cimport (
    Cursor, bit_is_set, cursor_of, cursor_over, left, seek, skip, take, u1, uint_le,
)
from mapvet.core.digests cimport join, of_text, of_utf8
from mapvet.garmin.base.read_huffman cimport HuffmanTable, load_table, take_text
from mapvet.garmin.lbl.read_text cimport (
    LONGEST_LABEL,
    LOWER_CASE_SHIFT,
    SYMBOL_SHIFT,
    UNASSIGNED,
    Codes,
    character_of,
    next_code,
    read_label,
)
from mapvet_formats.layouts cimport garmin_lbl as layout
from mapvet_formats.layouts cimport garmin_lbl_poi as poi_layout
from mapvet_formats.layouts.garmin_lbl_poi cimport DIGITS_OR_LABEL_END_FLAG as END_FLAG
from mapvet_formats.layouts.garmin_lbl_pointer cimport (
    FLAG_22_MASK, FLAG_23_MASK, POINTER_BITS, POINTER_MASK, POINTER_SIZE,
)

cdef enum:
    COUNTRIES, REGIONS, CITIES, POI_INDEX, POI_TYPES, POSTCODES, HIGHWAYS, EXIT_FACILITIES
    HIGHWAY_DATA, NUM_TABLES

cdef tuple TABLES = (
    "countries", "regions", "cities", "poi_index", "poi_types", "postcodes", "highways",
    "exit_facilities", "highway_data",
)


cdef struct DigitsOrLabel:
    uint32_t pointer
    const uint8_t* digits
    size_t len_digits
    bint flag_22


# An absent field is 0.
cdef struct Poi:
    uint32_t fields, name, street, city, postcode, exit_description, highway, facility
    DigitsOrLabel house_number, phone
    bint overnight_parking
    uint32_t spare_flags


cdef inline uint32_t label_pointer(Cursor* record) noexcept nogil:
    return uint_le(record, POINTER_SIZE) & POINTER_MASK


cdef inline uint32_t field_at(Cursor record, size_t offset, int size) noexcept nogil:
    seek(&record, offset)
    return uint_le(&record, size)


cdef inline uint32_t city_owner(Cursor record) noexcept nogil:
    return field_at(record, layout.CITY_OWNER_NUMBER_OFFSET, layout.CITY_OWNER_NUMBER_SIZE)


cdef inline uint32_t record_number(Cursor* pois, uint32_t count) noexcept nogil:
    return uint_le(pois, 1 + (count > UINT8_MAX) + (count > UINT16_MAX))


cdef inline DigitsOrLabel digits_or_label(Cursor* pois) noexcept nogil:
    cdef size_t start = pois.position
    cdef uint32_t stored = u1(pois)
    cdef int len_low = poi_layout.DIGITS_OR_LABEL_POINTER_LOW_SIZE
    if not stored & END_FLAG:
        stored = stored << 8 * len_low | uint_le(pois, len_low)
        return DigitsOrLabel(stored & POINTER_MASK, NULL, 0, stored & FLAG_22_MASK != 0)
    while not u1(pois) & END_FLAG and not pois.failed:
        pass
    return DigitsOrLabel(0, pois.data + start, pois.position - start, False)


cdef inline void read_poi(
    Cursor* pois, uint32_t mask, const uint32_t* counts, Poi* poi
) noexcept nogil:
    """Read one record. `counts` is by table."""
    cdef uint32_t stored = uint_le(pois, POINTER_SIZE), field = poi_layout.FIELD_HOUSE_NUMBER
    cdef uint32_t present = u1(pois) if stored & FLAG_23_MASK else UINT8_MAX
    memset(poi, 0, sizeof(Poi))
    poi.name = stored & POINTER_MASK
    poi.spare_flags = stored & FLAG_22_MASK != 0
    while field <= poi_layout.FIELD_HIGHWAY_EXIT:
        if mask & field:
            poi.fields |= field * (present & 1)
            present >>= 1
        field <<= 1
    if poi.fields & poi_layout.FIELD_HOUSE_NUMBER:
        poi.house_number = digits_or_label(pois)
    if poi.fields & poi_layout.FIELD_STREET:
        stored = uint_le(pois, POINTER_SIZE)
        poi.street = stored & POINTER_MASK
        poi.spare_flags |= stored >> POINTER_BITS << 1
    if poi.fields & poi_layout.FIELD_CITY:
        poi.city = record_number(pois, counts[<int> CITIES])
    if poi.fields & poi_layout.FIELD_POSTCODE:
        poi.postcode = record_number(pois, counts[<int> POSTCODES])
    if poi.fields & poi_layout.FIELD_PHONE:
        poi.phone = digits_or_label(pois)
    if poi.fields & poi_layout.FIELD_HIGHWAY_EXIT:
        stored = uint_le(pois, POINTER_SIZE)
        poi.exit_description = stored & POINTER_MASK
        poi.overnight_parking = stored & FLAG_22_MASK != 0
        poi.highway = record_number(pois, counts[<int> HIGHWAYS])
        if stored & FLAG_23_MASK:
            poi.facility = record_number(pois, counts[<int> EXIT_FACILITIES])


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
    """check.Targets. Each method tells whether what it is given is sound."""

    cdef bytes labels_data, unknown_data
    cdef Cursor labels, unknown
    cdef bint knows_labels, knows_objects
    cdef uint64_t label_limit
    cdef uint32_t counts[NUM_TABLES]
    cdef bytes points_data, indexed_points_data
    cdef const uint32_t* points
    cdef const uint32_t* indexed_points
    cdef size_t num_counts

    def __cinit__(self, targets):
        self.knows_labels = targets.labels is not None
        self.labels_data = bytes(targets.labels or b"")
        self.labels = cursor_of(self.labels_data)
        self.label_limit = UINT32_MAX if targets.label_limit is None else targets.label_limit
        self.counts = [targets.counts.get(table, UINT32_MAX) for table in TABLES]
        self.knows_objects = targets.objects is not None
        if self.knows_objects:
            self.points_data = bytes(targets.objects.points)
            self.indexed_points_data = bytes(targets.objects.indexed_points)
            self.points = <const uint32_t*> cursor_of(self.points_data).data
            self.indexed_points = <const uint32_t*> cursor_of(self.indexed_points_data).data
            self.num_counts = (
                min(len(self.points_data), len(self.indexed_points_data)) // sizeof(uint32_t)
            )
            self.unknown_data = bytes(targets.objects.unknown)
            self.unknown = cursor_of(self.unknown_data)

    cdef inline bint label(self, uint32_t pointer) noexcept nogil:
        return not pointer or pointer < self.label_limit and (
            not self.knows_labels or bit_is_set(&self.labels, pointer)
        )

    cdef inline bint number(self, int table, uint32_t number) noexcept nogil:
        return number <= self.counts[table]

    cdef bint point(self, Cursor record, bint is_indexed) noexcept nogil:
        """Cities and highway data store a point as the POI index does."""
        cdef uint32_t number = uint_le(&record, layout.INDEXED_POI_POINT_NUMBER_SIZE)
        cdef uint32_t subdivision = uint_le(&record, layout.INDEXED_POI_SUBDIVISION_SIZE)
        if not self.knows_objects:
            return True
        if not 0 < subdivision < self.num_counts:
            return False
        return bit_is_set(&self.unknown, subdivision) or 0 < number <= (
            self.indexed_points[subdivision] if is_indexed else self.points[subdivision]
        )

    cdef bint record(self, int table, Cursor record) noexcept nogil:
        cdef uint32_t number
        cdef int owners
        if table == POI_INDEX:
            return self.point(record, False)
        if table == POI_TYPES:
            skip(&record, layout.POI_TYPE_FIRST_INDEXED_POI_OFFSET)
            return self.number(POI_INDEX, uint_le(&record, layout.POI_TYPE_FIRST_INDEXED_POI_SIZE))
        if table == HIGHWAY_DATA:
            if field_at(record, 0, layout.HIGHWAY_DATUM_POINT_NUMBER_SIZE):
                return self.point(record, False)
            skip(&record, layout.HIGHWAY_DATUM_REGION_OR_SUBDIVISION_OFFSET)
            number = uint_le(&record, layout.HIGHWAY_DATUM_REGION_OR_SUBDIVISION_SIZE)
            return self.number(REGIONS, number)
        if table == REGIONS:
            if not self.number(COUNTRIES, uint_le(&record, layout.REGION_COUNTRY_NUMBER_SIZE)):
                return False
        elif table == HIGHWAYS:
            number = field_at(
                record, layout.HIGHWAY_FIRST_DATUM_OFFSET, layout.HIGHWAY_FIRST_DATUM_SIZE
            )
            if not self.number(HIGHWAY_DATA, number):
                return False
        elif table == CITIES:
            number = city_owner(record)
            owners = COUNTRIES if number & layout.CITY_OWNER_IS_COUNTRY_MASK else REGIONS
            if not self.number(owners, number & layout.CITY_OWNER_NUMBER_MASK):
                return False
            if number & layout.CITY_IS_POINT_MASK:
                return self.point(record, True)
        return self.label(label_pointer(&record))

    cdef inline bint text(self, DigitsOrLabel stored) noexcept nogil:
        cdef size_t index
        for index in range(stored.len_digits):
            if stored.digits[index] & ~END_FLAG > poi_layout.DIGITS_OR_LABEL_LARGEST_PAIR:
                return False
        return self.label(stored.pointer)

    cdef inline bint poi(self, const Poi* poi) noexcept nogil:
        return (
            self.label(poi.name)
            and self.text(poi.house_number)
            and self.label(poi.street)
            and self.number(CITIES, poi.city)
            and self.number(POSTCODES, poi.postcode)
            and self.text(poi.phone)
            and self.label(poi.exit_description)
            and self.number(HIGHWAYS, poi.highway)
            and self.number(EXIT_FACILITIES, poi.facility)
        )


cdef inline uint64_t pointer_limit(uint64_t length, int shift) noexcept nogil:
    return (length + (<uint64_t> 1 << shift) - 1) >> shift


cdef int usable_shift(int shift) except -1:
    """An empty section may come with any shift."""
    if shift < 0:
        raise ValueError("a shift cannot be negative")
    return min(shift, 31)


cdef uint64_t pass_six_bit_label(Cursor* labels) noexcept nogil:
    """Pass a label, and count its codes without a character."""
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
            if coding == layout.LABEL_CODING_SIX_BIT:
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


def scan_table(str name, bytes data not None, size_t len_record, targets):
    cdef int table = TABLES.index(name)
    cdef Judge judge = Judge(targets)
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


def name_pointers(str name, bytes data not None, size_t len_record):
    cdef int table = TABLES.index(name)
    cdef Cursor records = cursor_of(data), record
    pointers = set()
    while 0 < len_record <= left(&records):
        record = take(&records, len_record)
        if table == REGIONS:
            skip(&record, layout.REGION_NAME_OFFSET)
        if table != CITIES or not city_owner(record) & layout.CITY_IS_POINT_MASK:
            pointers.add(label_pointer(&record))
    return pointers


def scan_pois(bytes data not None, int shift, uint32_t mask, targets):
    shift = usable_shift(shift)
    cdef Judge judge = Judge(targets)
    cdef Cursor pois = cursor_of(data)
    cdef uint64_t limit = pointer_limit(pois.size, shift), pointer = 0
    cdef uint64_t len_records = 0, num_faulty = 0, first = 0
    cdef Bits starts = Bits(limit)
    cdef Poi poi
    with nogil:
        while pointer < limit and not pois.failed:
            starts.add(pointer)
            seek(&pois, pointer << shift)
            read_poi(&pois, mask, judge.counts, &poi)
            if pois.failed or not judge.poi(&poi):
                if not num_faulty:
                    first = pointer
                num_faulty += 1
            len_records += pois.position - (pointer << shift)
            pointer = pointer_limit(pois.position, shift)
    return bytes(starts.stored), len_records, num_faulty, first


def spare_poi_flags(bytes data not None, int shift, uint32_t mask, counts):
    shift = usable_shift(shift)
    cdef Cursor pois = cursor_of(data)
    cdef uint32_t by_table[NUM_TABLES]
    cdef uint32_t flags
    cdef uint64_t start = 0
    cdef Poi poi
    by_table[<int> CITIES], by_table[<int> POSTCODES] = counts[:2]
    by_table[<int> HIGHWAYS], by_table[<int> EXIT_FACILITIES] = counts[2:]
    found = []
    while start < pois.size:
        seek(&pois, start)
        read_poi(&pois, mask, by_table, &poi)
        if pois.failed:
            break
        flags = poi.spare_flags | poi.house_number.flag_22 << 3 | poi.phone.flag_22 << 4
        if flags:
            found.append((poi.name, flags))
        start = pointer_limit(pois.position, shift) << shift
    return found


def label_bytes(bytes data not None, uint32_t pointer, int shift, int coding):
    cdef uint8_t text[LONGEST_LABEL]
    return text[: read_label(cursor_of(data), pointer, shift, coding, text, LONGEST_LABEL)]


cdef class CodedReader:
    cdef HuffmanTable table
    cdef object kept

    def __call__(self, bytes data not None, uint64_t start):
        cdef uint8_t text[LONGEST_LABEL]
        cdef Cursor labels = cursor_of(data)
        seek(&labels, start)
        cdef int64_t length = take_text(&self.table, &labels, text, LONGEST_LABEL)
        return None if length < 0 else (text[:length], labels.position)


def coded_reader(table):
    cdef CodedReader reader = CodedReader()
    reader.kept = load_table(&reader.table, table)
    return reader


def poi_name(bytes data not None, uint64_t start):
    cdef Cursor pois = cursor_of(data)
    seek(&pois, start)
    cdef uint32_t pointer = label_pointer(&pois)
    return None if pois.failed else pointer


cdef object pairs_or_pointer(DigitsOrLabel stored):
    if not stored.len_digits:
        return stored.pointer
    return tuple([stored.digits[index] & ~END_FLAG for index in range(stored.len_digits)])


cdef void count_sizing_tables(uint32_t* sizes, list counts) except *:
    cities, postcodes, highways, facilities = counts
    sizes[<int> CITIES], sizes[<int> POSTCODES] = cities, postcodes
    sizes[<int> HIGHWAYS], sizes[<int> EXIT_FACILITIES] = highways, facilities


def poi_details(bytes data not None, uint64_t start, uint32_t mask, list counts not None):
    cdef Cursor pois = cursor_of(data)
    cdef uint32_t sizes[NUM_TABLES]
    cdef Poi poi
    count_sizing_tables(sizes, counts)
    seek(&pois, start)
    read_poi(&pois, mask, sizes, &poi)
    if pois.failed:
        return None
    cdef dict found = {}
    if poi.fields & poi_layout.FIELD_HOUSE_NUMBER:
        found["house_number"] = pairs_or_pointer(poi.house_number)
    if poi.fields & poi_layout.FIELD_STREET:
        found["street"] = poi.street
    if poi.fields & poi_layout.FIELD_CITY:
        found["city"] = poi.city
    if poi.fields & poi_layout.FIELD_POSTCODE:
        found["postcode"] = poi.postcode
    if poi.fields & poi_layout.FIELD_PHONE:
        found["phone"] = pairs_or_pointer(poi.phone)
    if poi.fields & poi_layout.FIELD_HIGHWAY_EXIT:
        found["exit_description"] = poi.exit_description
        found["overnight_parking"] = poi.overnight_parking
        found["highway"], found["facility"] = poi.highway, poi.facility
    return found


cdef enum:
    # Python keeps longer texts within its budget.
    LONGEST_PLAIN = 255

cdef bytes PRINTABLE_ASCII = bytes(range(ord(" "), UNASSIGNED))
cdef const char* DIGITS = b"0123456789-?"


cdef class Digester:
    """`model.Digester`. Labels with control codes, exits and damage are left to `slowly`."""

    cdef bytes labels_data, poi_data
    cdef object decode, of_place
    cdef int label_shift, poi_shift, coding
    cdef uint32_t mask
    cdef uint32_t counts[NUM_TABLES]
    cdef bint keeps_ascii
    cdef uint64_t name_key, house_number_key, street_key, phone_key

    def __init__(self, lbl, uint32_t mask, decode, of_place):
        self.labels_data, self.poi_data = lbl.labels_data, lbl.poi_data
        self.label_shift = usable_shift(lbl.label_shift)
        self.poi_shift = usable_shift(lbl.header.poi_shift)
        self.coding, self.mask, self.decode, self.of_place = lbl.coding, mask, decode, of_place
        self.keeps_ascii = decode(PRINTABLE_ASCII) == PRINTABLE_ASCII.decode()
        count_sizing_tables(self.counts, lbl.sizing_counts)
        self.name_key, self.house_number_key = of_text("name"), of_text("house_number")
        self.street_key, self.phone_key = of_text("street"), of_text("phone")

    cdef bint add_label(self, uint64_t* digest, uint64_t key, uint32_t pointer) except -1:
        """Add a label as the field `key`. False unless it is plain text."""
        cdef uint8_t text[LONGEST_PLAIN + 1]
        cdef Cursor labels = cursor_of(self.labels_data)
        cdef bint is_ascii = self.keeps_ascii
        cdef size_t index, length
        if not pointer:
            return True
        if self.coding == layout.LABEL_CODING_HUFFMAN:
            return False
        if <uint64_t> pointer << self.label_shift >= labels.size:
            return False
        length = read_label(labels, pointer, self.label_shift, self.coding, text, sizeof(text))
        for index in range(length):
            is_ascii &= ord(" ") <= text[index] < UNASSIGNED
        if length > LONGEST_PLAIN or not length:
            return not length
        if is_ascii:
            digest[0] += join(key, of_utf8(cursor_over(text, length)))
            return True
        decoded = self.decode(text[:length])
        if not decoded or not decoded.isprintable():
            return False
        digest[0] += join(key, of_text(decoded))
        return True

    cdef bint add_number(self, uint64_t* digest, uint64_t key, DigitsOrLabel stored) except -1:
        cdef uint8_t text[LONGEST_PLAIN]
        cdef size_t index, length = 2 * stored.len_digits
        if not length or length > LONGEST_PLAIN:
            return not length and self.add_label(digest, key, stored.pointer)
        for index in range(stored.len_digits):
            text[2 * index] = DIGITS[(stored.digits[index] & ~END_FLAG) // 11]
            text[2 * index + 1] = DIGITS[(stored.digits[index] & ~END_FLAG) % 11]
        while length and text[length - 1] == ord("-"):
            length -= 1
        if length:
            digest[0] += join(key, of_utf8(cursor_over(text, length)))
        return True

    cdef object of_poi(self, uint32_t pointer, slowly):
        cdef Cursor pois = cursor_of(self.poi_data)
        cdef uint64_t digest = 0
        cdef Poi poi
        seek(&pois, <uint64_t> pointer << self.poi_shift)
        read_poi(&pois, self.mask, self.counts, &poi)
        if (
            pois.failed
            or poi.fields & poi_layout.FIELD_HIGHWAY_EXIT
            or not self.add_label(&digest, self.name_key, poi.name)
            or not self.add_number(&digest, self.house_number_key, poi.house_number)
            or not self.add_label(&digest, self.street_key, poi.street)
            or not self.add_number(&digest, self.phone_key, poi.phone)
        ):
            return slowly(pointer)
        if poi.city:
            digest += <uint64_t> self.of_place("city", poi.city)
        if poi.postcode:
            digest += <uint64_t> self.of_place("postcode", poi.postcode)
        return digest

    cdef object of_name(self, uint32_t pointer, slowly):
        cdef uint64_t digest = 0
        return digest if self.add_label(&digest, self.name_key, pointer) else slowly(pointer)

    def of_labels(self, pointers, slowly):
        return [self.of_name(pointer, slowly) for pointer in pointers]

    def of_pois(self, pointers, slowly):
        return [self.of_poi(pointer, slowly) for pointer in pointers]

    def of_roads(self, roads, slowly):
        return [self.of_name(x[0], slowly) if len(x) == 1 else slowly(*x) for x in roads]
