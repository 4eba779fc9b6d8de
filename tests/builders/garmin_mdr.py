"""Builds an MDR from tables of plain numbers, and a small map with a full index.

`mdr([map ids])` is an index of those tiles and nothing else.
"""

from dataclasses import dataclass, field

from tests.builders.garmin import container, named, subfile, u
from tests.builders.garmin_huffman import Code
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_srt import UNICODE, srt
from tests.builders.garmin_tile import MAP_ID, Point, tile

NEW = 0x800000
"""With a label pointer: the name is no repeat."""
REVERSE_SLOTS = (11, 10, 7, 5, 6, 20, 21, 22)
_SHORT_DESCRIPTORS = {10: (0, 4), 15: (0, 1), 17: (0, 4), 31: (0, 0), 33: (0, 0)}


@dataclass
class Table:
    """A value in a row is a number or stored bytes. `len_record` replaces the true size."""

    widths: tuple
    rows: list
    flags: int = 0
    len_record: int | None = None

    def __bytes__(self):
        return b"".join(
            value.ljust(width, b"\0") if isinstance(value, bytes) else u(value, width)
            for row in self.rows
            for value, width in zip(row, self.widths, strict=True)
        )


def _descriptor_widths(number):
    return _SHORT_DESCRIPTORS.get(number, (2, 4))


def descriptor_position(number):
    return 0x1D + sum(8 + sum(_descriptor_widths(n)) for n in range(1, number))


def prefix_list(entries, len_prefix=4, len_number=1, *, len_length=None):
    """One list of MDR17, of (prefix, record number)."""
    shape = bytes([(len_prefix + 1) ** 2 + 10 * (len_number - 1), len_prefix - 1])
    body = shape + bytes(Table((len_prefix, len_number), entries))
    width = len_length or next(n for n in range(1, 5) if len(body) < 1 << 7 * n)
    return u((2 * len(body) + 1) << width - 1, width) + body


def reverse_index(lists, len_header=70):
    """Of {section: record numbers}, each below 256."""
    head, body = u(len_header, 2), b""
    for number in REVERSE_SLOTS:
        entries = bytes(lists.get(number, ()))
        head += u(len_header + len(body), 4) + (u(len(entries), 4) if number != 10 else b"")
        body += entries
    return head.ljust(len_header, b"\0") + body


def mdr(map_ids=(MAP_ID,), code_page=1252, sort_ids=(7, 2), *, sections=None, **options):
    """`sections` is {number: Table or bytes}.

    Options: `len_header`, and `reverse` with the stored reverse index of each tile.
    """
    len_header, reverse = options.get("len_header", 568), options.get("reverse")
    tiles, body = Table((4, 4 if reverse else 0), [], flags=int(bool(reverse))), b""
    for index, map_id in enumerate(map_ids):
        tiles.rows.append([map_id, len_header + len(body) if reverse else 0])
        body += reverse[index] if reverse else b""
    fields = {0x15: b"".join(u(value, 2) for value in (code_page, *sort_ids, 14))}
    contents = {}
    for number, content in ({1: tiles} | (sections or {})).items():
        position, (len_size, len_flags) = descriptor_position(number), _descriptor_widths(number)
        contents[position] = bytes(content)
        if isinstance(content, Table):
            size = sum(content.widths) if content.len_record is None else content.len_record
            fields[position + 8] = u(size, len_size) + u(content.flags, len_flags)
    return subfile("MDR", len_header, fields, contents, notes=body)


def compressed_strings(names, quick=5, is_empty_name_coded=True):
    """Give MDR15, MDR16, and the offset of each name."""
    code = Code.for_texts([b"", *names])
    stored, offsets = code.text(b"") if is_empty_name_coded else b"\0", []
    for name in names:
        offsets.append(len(stored))
        stored += code.text(name)
    return stored, code.table(quick), offsets


_STRING_COLUMNS = {5: 4, 6: 2, 7: 2, 11: 5, 13: 3, 14: 2, 28: 1, 29: 1}

CITY, POSTCODE, REGION, COUNTRY = "ALTDORF", "6460", "URI", "SCHWEIZ\x1dCH"
STREETS = (("RUE\x1eBASSE", 0), ("\x05E 35 HOHE GASSE", 11), ("OBERE GASSE\x1fWEST", 6))
"""With their name offsets, in order: under BASSE, GASSE and GASSE."""
POIS = (CITY, "APOTHEKE", "BANK")


@dataclass
class IndexedMap:
    """One tile with a city, two other POIs and three streets, and every table of its variant.

    Edit `sections` and `reverse`, then call `index` or `image`.
    """

    is_pc: bool = False
    code_page: int = 1252
    coding: int = 9
    pois: tuple = POIS
    strings: bytearray = field(default_factory=lambda: bytearray(1))

    def __post_init__(self):
        lbl = self.lbl = LblBuilder(self.coding, self.code_page)
        lbl.city(CITY, region=lbl.region(REGION, lbl.country(COUNTRY)))
        lbl.postcode(POSTCODE)
        points = [Point((0, 0), 0x0900, lbl.label(CITY), indexed=True)]
        points += [Point((5, 5), 0x2F01, lbl.label(name)) for name in self.pois[1:]]
        self.sections = self._shared() | (self._pc_only() if self.is_pc else self._device_only())
        self.tile = tile(points) | {"LBL": lbl.build()}
        three = [1, 2, 3]
        self.reverse = dict.fromkeys(REVERSE_SLOTS, three) | {5: [1], 6: [1]}

    def encoded(self, text):
        return text.encode("utf-8" if self.code_page == UNICODE else f"cp{self.code_page}")

    def _string(self, text):
        offset = len(self.strings)
        self.strings += self.encoded(text) + b"\0"
        return offset

    def _streets(self, len_string, flags):
        rows = [
            [1, self.lbl.label(name) | NEW, self._string(name), offset, index != 2]
            for index, (name, offset) in enumerate(STREETS)
        ]
        return Table((1, 3, len_string, 1, 1), rows, flags)

    def _shared(self):
        pc, label, string = self.is_pc, self.lbl.label, self._string
        size = 3 * pc
        pois = [
            [1, number, 2, label(name), 0x8001 if number > 1 else 1, string(name)]
            for number, name in enumerate(self.pois, 1)
        ]
        city = [1, 1, label(CITY) | NEW, 1, string(CITY), 1]
        country = [1, string(COUNTRY), 1, 1, 1]
        return {
            4: Table((1, 1, 1), [[0x09, 0, 0], [0x2F, 0, 1]]),
            5: Table((1, 1, 3, 2 * pc, size, 1), [city], 0x11C if pc else 0x150),
            6: Table((1, 1, size), [[1, 1, string(POSTCODE)]], 4 * pc),
            7: self._streets(size, 0x63 if pc else 0x66),
            9: Table((1, 1), [[1, 1], [7, 2]]),
            10: Table((1, 1), [[9, 0x81], [1, 0x82], [1, 0x83]]),
            11: Table((1, 1, 2, 3, 2, size), pois, 0x13 if pc else 0x91),
            12: Table((4, 1), [[b"ALTD", 1]], 0x40A),
            24: Table((1, 2, 3), [[1, 1, label(COUNTRY) | NEW]]),
            25: Table((1,), [[1]]),
            29: Table((1, size, 1, 1, 1), [country], 0x0F if pc else 0x16),
        }

    def _pc_only(self):
        region = self._string(REGION)
        return {
            13: Table((1, 2, 2, 3), [[1, 1, 1, region]]),
            14: Table((1, 2, 3), [[1, 1, self._string(COUNTRY)]]),
            15: self.strings,
            20: Table((1,), [[3], [5], [7]], 0x8800),
            21: Table((1,), [[3], [5], [7]], 0x11800),
            22: Table((1,), [[3], [5], [7]], 0x11000),
            23: Table((1, 2, 2, 3), [[1, 1, 1, self.lbl.label(REGION) | NEW]]),
            26: Table((1,), [[1]]),
            27: Table((1,), [[1]]),
            28: Table((1, 3, 1, 1), [[1, region, 1, 1]], 7),
        }

    def _device_only(self):
        streets = prefix_list([(b"BASS", 1), (b"GASS", 2)])
        pois = prefix_list([(b"ALTD", 1), (b"APOT", 2), (b"BANK", 3)])
        self.prefix_lists = [streets, prefix_list([(b"AL", 1)], 2), streets, pois]
        return {
            18: Table((2, 1), [[0x4120, 1], [0x45E1, 2], [0xFFFF, 4]], 4),
            19: Table((1,), [[0x81], [0x82], [0x83]]),
            20: self._streets(0, 0x0E),
            22: self._streets(0, 0xC000E),
        }

    def compressed(self, quick=5):
        """Compress the names of a PC index."""
        cells = [(row, at) for n, at in _STRING_COLUMNS.items() for row in self.sections[n].rows]
        names = [bytes(self.strings[row[at] :].partition(b"\0")[0]) for row, at in cells]
        stored, self.sections[16], offsets = compressed_strings(names, quick)
        self.sections[15] = Table((len(stored),), [[stored]], flags=1)
        for (row, at), offset in zip(cells, offsets, strict=True):
            row[at] = offset
        return self

    def in_garmins_forms(self):
        """Turn a device index into the forms that the description gives for Garmin's own."""
        for number, flags in ((7, 0x18E2), (22, 0x231E)):
            self.sections[number].widths, self.sections[number].flags = (1, 3, 0, 1, 3), flags
        pois = self.sections[11]
        pois.widths, pois.flags = (1, 1, 2, 3, 3, 2), 0x575
        for row in pois.rows:
            row[4:] = 0x800001 if row[4] > 1 else 1, 0
        del self.prefix_lists[2]
        self.sections[29] = Table((1, 1, 1), [[1, 1, 1]], 0x06)
        return self

    def index(self, **options):
        sections = self.sections
        if self.is_pc:
            options.setdefault("reverse", [reverse_index(self.reverse)])
        elif self.code_page != UNICODE:
            sections = {17: b"".join(self.prefix_lists)} | sections
        return mdr([MAP_ID], self.code_page, sections=sections, **options)

    def subfiles(self, **options):
        own = {"MDR": self.index(**options), "SRT": srt(self.code_page)}
        return named(MAP_ID, self.tile) | named("00000001", own)

    def image(self, **options):
        return container(self.subfiles(**options))
