"""Builds an LBL: labels in any coding, the tables of places, and POI records.

Wherever a label is asked for, give text (with any control codes), stored bytes or a pointer.
"""

from tests.builders.garmin import subfile, u

SIX_BIT, SINGLE_BYTE, MULTI_BYTE, HUFFMAN = 6, 9, 10, 11
POI_FIELDS = ("house_number", "street", "city", "postcode", "phone", "exit")

# Name: position of the offset field, record size.
TABLES = {
    "countries": (0x1F, 3),
    "regions": (0x2D, 5),
    "cities": (0x3B, 5),
    "poi_index": (0x49, 4),
    "poi_types": (0x64, 4),
    "postcodes": (0x72, 3),
    "highways": (0x80, 6),
    "exit_facilities": (0x8E, 5),
    "highway_data": (0x9C, 3),
}


def _six_bit_codes(character):
    for prefix, first, characters in (
        ((), 0x00, " ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
        ((), 0x1D, "\x1d\x1e\x1f0123456789\x01\x02\x03\x04\x05\x06"),
        ((0x1C,), 0x00, "@!\"#$%&'()*+,-./"),
        ((0x1C,), 0x1A, ":;<=>?"),
        ((0x1C,), 0x2B, "[\\]^_"),
        ((0x1B,), 0x00, "`abcdefghijklmnopqrstuvwxyz"),
        ((0x1B,), 0x2B, "\x1b\x1c"),
    ):
        if character in characters:
            return [*prefix, first + characters.index(character)]
    raise ValueError(character)


def six_bit(text):
    """Of the end code, only the byte in which it begins is stored."""
    bits = "".join(f"{code:06b}" for character in text for code in _six_bit_codes(character))
    size = len(bits) // 8 + 1
    return int(bits.ljust(8 * size, "1"), 2).to_bytes(size, "big")


def packed_digits(text):
    digits = [10 if character == "-" else int(character) for character in text]
    digits += [10] * (max(4, len(digits) + len(digits) % 2) - len(digits))
    packed = bytearray(11 * a + b for a, b in zip(digits[::2], digits[1::2], strict=True))
    packed[0] |= 0x80
    packed[-1] |= 0x80
    return bytes(packed)


class LblBuilder:
    """Methods that add a record return its number, from 1.

    Add cities, postcodes, highways and facilities before the POIs that name them: the width of a
    record number depends on how many there are. `labels`, `pois` and `tables` may be edited.
    """

    def __init__(
        self,
        coding=SINGLE_BYTE,
        code_page=1252,
        *,
        label_shift=0,
        poi_shift=0,
        poi_fields=POI_FIELDS,
    ):
        self.coding, self.code_page = coding, code_page
        self.label_shift, self.poi_shift, self.poi_fields = label_shift, poi_shift, poi_fields
        self.labels = bytearray(b"\xff" if coding == SIX_BIT else b"\0")
        self.pois = bytearray()
        self.tables = {name: [] for name in TABLES}
        self._pointers = {None: 0, "": 0}

    def label(self, text):
        """The pointer, as other subfiles store it. Equal texts share a label; None gives 0."""
        if isinstance(text, int):
            return text
        if text not in self._pointers:
            self.labels += bytes(-len(self.labels) % (1 << self.label_shift))
            self._pointers[text] = len(self.labels) >> self.label_shift
            self.labels += self._stored(text)
        return self._pointers[text]

    def _stored(self, text):
        if self.coding == SIX_BIT:
            return text if isinstance(text, bytes) else six_bit(text)
        codec = {0: "ascii", 65001: "utf-8"}.get(self.code_page, f"cp{self.code_page}")
        return (text if isinstance(text, bytes) else text.encode(codec)) + b"\0"

    def _add(self, table, *fields):
        self.tables[table].append(b"".join(fields))
        return len(self.tables[table])

    def _pointer(self, text):
        return u(self.label(text), 3)

    def country(self, name):
        return self._add("countries", self._pointer(name))

    def region(self, name, country):
        return self._add("regions", u(country, 2), self._pointer(name))

    def city(self, name=None, *, region=0, country=0, point=None):
        """`point` is (subdivision, number of an indexed point), and stands for the name."""
        start = u(point[1], 1) + u(point[0], 2) if point else self._pointer(name)
        owner = country | 0x4000 if country else region
        return self._add("cities", start, u(owner | 0x8000 * bool(point), 2))

    def postcode(self, code):
        return self._add("postcodes", self._pointer(code))

    def indexed_pois(self, type_code, points):
        """`points` are (subdivision, point number, subtype)."""
        self._add("poi_types", u(type_code, 1), u(len(self.tables["poi_index"]) + 1, 3))
        for subdivision, number, subtype in points:
            self._add("poi_index", u(number, 1), u(subdivision, 2), u(subtype, 1))

    def highway(self, name, region=0, exits=()):
        """`exits` are (subdivision, point number)."""
        first = self._add("highway_data", b"\0", u(region, 2))
        for subdivision, number in exits:
            self._add("highway_data", u(number, 1), u(subdivision, 2))
        return self._add("highways", self._pointer(name), u(first, 2), b"\0")

    def exit_facility(self, name, *, last=True, kind=0, direction=0, amenities=0):
        word = self.label(name) | last << 23 | kind << 24 | direction << 29
        return self._add("exit_facilities", u(word, 4), u(amenities, 1))

    def _number_of(self, table, number):
        count = len(self.tables[table])
        return u(number, 1 + (count > 0xFF) + (count > 0xFFFF))

    def _digits_or_label(self, value):
        if isinstance(value, str) and set(value) <= set("0123456789-"):
            return packed_digits(value)
        pointer = self.label(value)
        return u(pointer >> 16, 1) + u(pointer, 2)

    def _exit(self, value):
        description, highway, facility = value
        stored = u(self.label(description) | bool(facility) << 23, 3)
        stored += self._number_of("highways", highway)
        return stored + (self._number_of("exit_facilities", facility) if facility else b"")

    def poi(self, name, **fields):
        """The LBL6 pointer of a new record, given any of POI_FIELDS.

        `city` and `postcode` are record numbers; `exit` is (description, highway, facility or 0).
        """
        writers = {
            "house_number": self._digits_or_label,
            "street": self._pointer,
            "city": lambda number: self._number_of("cities", number),
            "postcode": lambda number: self._number_of("postcodes", number),
            "phone": self._digits_or_label,
            "exit": self._exit,
        }
        possible = [field for field in POI_FIELDS if field in self.poi_fields]
        assert set(fields) <= set(possible)
        self.pois += bytes(-len(self.pois) % (1 << self.poi_shift))
        pointer = len(self.pois) >> self.poi_shift
        if len(fields) == len(possible):
            self.pois += self._pointer(name)
        else:
            mask = sum(1 << bit for bit, field in enumerate(possible) if field in fields)
            self.pois += u(self.label(name) | 1 << 23, 3) + u(mask, 1)
        self.pois += b"".join(writers[f](fields[f]) for f in possible if f in fields)
        return pointer

    def build(self, len_header=196, sort_ids=(7, 2), *, fields=None, sections=None, **common):
        """`fields` and `sections` add to or replace ours; they and `common` are as in `subfile`."""
        own_fields = {
            0x1D: bytes([self.label_shift, self.coding]),
            0x5F: bytes([self.poi_shift, sum(1 << POI_FIELDS.index(f) for f in self.poi_fields)]),
            0xAA: u(self.code_page, 2),
            0xAC: u(sort_ids[0], 2) + u(sort_ids[1] | 0x8000 * all(sort_ids), 2),
        }
        own_sections = {0x15: bytes(self.labels), 0x57: bytes(self.pois)}
        for name, (position, size) in TABLES.items():
            records = self.tables[name]
            own_fields[position + 8] = u(len(records[0]) if records else size, 2)
            own_sections[position] = b"".join(records)
        own_sections[0xB0] = b"Sort\0"
        return subfile(
            "LBL",
            len_header,
            own_fields | (fields or {}),
            own_sections | (sections or {}),
            **common,
        )
