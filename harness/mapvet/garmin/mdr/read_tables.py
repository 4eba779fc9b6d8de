"""Read the tables of an index, and say what their values point to.

No layout is written here. The generated parser says which record type a table has, and where each
value lies is learned by parsing made-up records. The kernels are given those places as columns.
"""

from collections.abc import Callable, Iterator
from copy import copy
from enum import IntEnum
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from kaitaistruct import KaitaiStruct

from mapvet.core.parsing import stream_of
from mapvet.core.windows import Window
from mapvet_formats.garmin_mdr import GarminMdr
from mapvet_formats.garmin_mdr_prefix_lists import GarminMdrPrefixLists
from mapvet_formats.uint_le import UintLe

ANY = 0xFFFFFFFF
PACKED_WORDS = ("flagged_number", "area", "place", "trailer")
"""The fields that a record's instances take apart. A record has at most one."""
_RECORDS_PER_READ = 4096
_ONES = b"\xff" * 256


class TableKind(NamedTuple):
    section: int
    name: str
    """Of the spec's instance."""
    is_sorted: bool = False
    """By name."""
    target: int = 0
    """The section that it points into, where its record type leaves that open."""


TABLES = (
    TableKind(1, "tiles"),
    TableKind(4, "poi_types"),
    TableKind(5, "cities", is_sorted=True),
    TableKind(6, "postcodes", is_sorted=True),
    TableKind(7, "streets", is_sorted=True),
    TableKind(9, "poi_groups"),
    TableKind(10, "pois_by_group"),
    TableKind(11, "pois", is_sorted=True),
    TableKind(11, "long_pois", is_sorted=True),
    TableKind(12, "poi_prefixes", is_sorted=True, target=11),
    TableKind(13, "tile_regions"),
    TableKind(14, "tile_countries"),
    TableKind(18, "type_starts"),
    TableKind(19, "pois_by_type"),
    TableKind(20, "streets_by_city"),
    TableKind(20, "device_streets_by_city"),
    TableKind(21, "streets_by_region"),
    TableKind(21, "device_streets_by_region"),
    TableKind(22, "streets_by_country"),
    TableKind(22, "device_streets_by_country"),
    TableKind(23, "regions", is_sorted=True),
    TableKind(24, "countries", is_sorted=True),
    TableKind(25, "cities_by_country", target=5),
    TableKind(26, "region_names_by_country", target=28),
    TableKind(27, "cities_by_region", target=5),
    TableKind(28, "region_names", is_sorted=True),
    TableKind(29, "country_names", is_sorted=True),
    TableKind(30, "place_words", target=31),
    TableKind(32, "address_words", target=33),
)


class Role(IntEnum):
    """Numbered as in columns.pxd."""

    TILE = 0
    RECORD = 1
    STRING = 2
    LABEL = 3
    COUNTRY = 4
    REGION = 5
    CITY = 6
    POSTCODE = 7
    SUBDIVISION = 8
    POINT = 9
    NAME_OFFSET = 10
    IS_NEW = 11
    PREFIX = 12
    VALUE = 13
    """It points to nothing."""


class Column(NamedTuple):
    """One value of a record: what it means, and which bits hold it."""

    role: Role
    target: int = 0
    """The section that a RECORD points into."""
    low: int = 0
    past_end: int = 0
    """1 where a pointer may open an empty run behind the last record."""
    ascends: bool = False
    name: str = ""
    """Of the field or instance in the spec."""
    offset: int = 0
    width: int = 0
    shift: int = 0
    mask: int = ANY
    when_mask: int = 0
    when_value: int = 0
    """The value is 0 unless the bits of `when_mask` are these."""

    def of(self, record: KaitaiStruct) -> int:
        return _number(getattr(record, self.name))

    def bytes_of(self, record: KaitaiStruct) -> bytes:
        return self.of(record).to_bytes(self.width, "little")


def _first_of_run(target: int) -> Column:
    return Column(Role.RECORD, target, past_end=1)


MEANINGS = {
    "tile_number": Column(Role.TILE),
    "ofs_string": Column(Role.STRING),
    "label": Column(Role.LABEL),
    "country_number": Column(Role.COUNTRY),
    "region_number": Column(Role.REGION),
    "city_number": Column(Role.CITY, low=1),
    "postcode_number": Column(Role.POSTCODE, low=1),
    "subdivision": Column(Role.SUBDIVISION),
    "point_number": Column(Role.POINT),
    "name_offset": Column(Role.NAME_OFFSET),
    "is_new_name": Column(Role.IS_NEW),
    "is_new_tail": Column(Role.IS_NEW),
    "prefix": Column(Role.PREFIX),
    "type_code": Column(Role.VALUE),
    "subtype": Column(Role.VALUE),
    "packed_type": Column(Role.VALUE),
    "group": Column(Role.VALUE),
    "city_record": Column(Role.RECORD, 5),
    "street_number": Column(Role.RECORD, 7, low=1),
    "poi_number": Column(Role.RECORD, 11, low=1),
    "record_number": Column(Role.RECORD, low=1),
    "first_record": Column(Role.RECORD, low=1, ascends=True),
    "ofs_text": Column(Role.RECORD, ascends=True),
}
"""By the spec's name for a value, in whichever record it stands."""

OWN_MEANINGS: dict[type[KaitaiStruct], dict[str, Column]] = {
    GarminMdr.City: {"first_street": _first_of_run(20)},
    # Streets are sorted by the tails of their names, so whole names repeat in no order.
    GarminMdr.Street: {"is_new_name": Column(Role.VALUE)},
    GarminMdr.PoiGroup: {"first_poi": _first_of_run(10)._replace(low=1, ascends=True)},
    # The closing number wraps to 0 where MDR19 is as long as the field can count.
    GarminMdr.TypeStart: {"first_poi": _first_of_run(19)._replace(ascends=True)},
    GarminMdr.TileRegion: {"region_number": Column(Role.REGION, low=1)},
    GarminMdr.Region: {"region_number": Column(Role.REGION, low=1)},
    GarminMdr.TileCountry: {"country_number": Column(Role.COUNTRY, low=1)},
    GarminMdr.Country: {"country_number": Column(Role.COUNTRY, low=1)},
    GarminMdr.RegionName: {
        "first_region": Column(Role.RECORD, 23, low=1),
        "first_street": _first_of_run(21),
        "first_city": _first_of_run(27),
    },
    GarminMdr.CountryName: {
        "first_country": Column(Role.RECORD, 24, low=1),
        "first_street": _first_of_run(22),
        "first_city": _first_of_run(25),
        "first_region": _first_of_run(26),
        "first_prefix": _first_of_run(17),
    },
}
"""What a value means in one type of record alone."""


def _number(value: UintLe | bytes | int) -> int:
    if isinstance(value, UintLe):
        return value.value
    return int.from_bytes(value, "little") if isinstance(value, bytes) else value


class Form(NamedTuple):
    """A record type with its parameters."""

    parser: Callable[..., KaitaiStruct]
    arguments: tuple[int, ...]
    len_record: int
    columns: tuple[Column, ...]
    """Those that are present. A tile comes first, and a subdivision before its point."""
    len_tail: int = 0
    """The bytes at the end of each record that the record type does not describe."""

    @property
    def unknown_bits(self) -> int:
        """The bits of a record that no column holds, as a little-endian mask."""
        unknown = (1 << 8 * self.len_record) - 1
        for column in self.columns:
            unknown &= ~((column.mask << column.shift | column.when_mask) << 8 * column.offset)
        return unknown

    def has(self, role: Role) -> bool:
        return any(column.role == role for column in self.columns)

    def parse(self, data: bytes) -> Iterator[KaitaiStruct]:
        stream = stream_of(data)
        for start in range(0, len(data), self.len_record):
            stream.seek(start)
            yield self.parser(*self.arguments, stream)


def _parameters(parser: type[KaitaiStruct]) -> tuple[str, ...]:
    names = parser.__init__.__code__.co_varnames
    return names[1 : names.index("_io")]


@lru_cache(maxsize=256)
def form_of(record_type: type[KaitaiStruct], arguments: tuple[int, ...], target: int) -> Form:
    """Learn the columns from a record of set bits, in which each field shows its width."""
    parser: Callable[..., KaitaiStruct] = record_type
    meanings = MEANINGS | OWN_MEANINGS.get(record_type, {})
    record, parameters = parser(*arguments, stream_of(_ONES)), _parameters(record_type)
    columns, start = [], 0

    def meaning_of(name: str) -> Column | None:
        found = meanings.get(name)
        return found and found._replace(name=name, target=found.target or target)

    for name, value in vars(record).items():
        if name in parameters or (name[0] == "_" and not name.startswith("_unnamed")):
            continue
        mask, (offset, shift) = _number(value), divmod(start, 8)
        width = (shift + mask.bit_length() + 7) // 8
        start += mask.bit_length()
        if mask and name in PACKED_WORDS:
            for instance in filter(None, map(meaning_of, vars(record_type))):
                column = instance._replace(offset=offset, width=width)
                columns.append(_find_bits(column, parser, arguments))
        elif mask and (field := meaning_of(name)):
            columns.append(field._replace(offset=offset, width=width, shift=shift, mask=mask))
    return Form(parser, arguments, start // 8, tuple(sorted(columns, key=lambda c: c.role)))


def _find_bits(
    column: Column, parser: Callable[..., KaitaiStruct], arguments: tuple[int, ...]
) -> Column:
    """Find an instance in its word: flipping a bit changes its value, or turns it off."""

    def value_with(word: int) -> int:
        data = (word << 8 * column.offset).to_bytes(len(_ONES), "little")
        return int(column.of(parser(*arguments, stream_of(data))))

    bits = [1 << bit for bit in reversed(range(8 * column.width))]
    words = (sum(bits) - sum(clear) for count in range(3) for clear in combinations(bits, count))
    full = next(filter(value_with, words))
    mask = value_with(full)
    flipped = {bit: value_with(full ^ bit) for bit in bits}
    when = sum(bit for bit in bits if not flipped[bit]) if mask > 1 else 0
    lowest = min(bit for bit in bits if flipped[bit] != mask and not bit & when)
    shift = lowest.bit_length() - 1
    return column._replace(shift=shift, mask=mask, when_mask=when, when_value=full & when)


class Table(NamedTuple):
    label: str
    offset: int
    num_records: int
    form: Form
    is_sorted: bool = False
    """By name, from the first record to the last."""

    @property
    def length(self) -> int:
        return self.num_records * self.form.len_record

    def position(self, index: int) -> int:
        return self.offset + index * self.form.len_record

    def read(self, window: Window, start: int, stop: int) -> bytes:
        count = min(stop, self.num_records) - start
        return window.read(self.position(start), count * self.form.len_record)

    def records(self, window: Window, start: int = 0, stop: int = ANY) -> Iterator[KaitaiStruct]:
        """Parse the records as they are asked for. Indexes count from 0."""
        for first in range(start, min(stop, self.num_records), _RECORDS_PER_READ):
            last = min(stop, first + _RECORDS_PER_READ)
            yield from self.form.parse(self.read(window, first, last))


def descriptor_of(header: GarminMdr, section: int) -> GarminMdr.Descriptor:
    found: GarminMdr.Descriptor = getattr(header, f"mdr{section}")
    return found


def _counted_by(section: int) -> int:
    """MDR10 states no record size. It has a record for each POI."""
    return 11 if section == 10 else section


class _OneRecord:
    """Stands in for a descriptor, with the same widths but a single record at offset 0."""

    ofs_body, num_records = 0, 1

    def __init__(self, descriptor: GarminMdr.Descriptor) -> None:
        self._descriptor = descriptor

    def __getattr__(self, name: str) -> object:
        return getattr(self._descriptor, name)


def section_table(header: GarminMdr, kind: TableKind) -> Table:
    """Describe a table whose `has_` instance has been found true.

    The spec's instance would parse every record, so a copy of the header is made to parse one.
    """
    short = copy(header)
    short._io = stream_of(_ONES)
    for section in (kind.section, _counted_by(kind.section)):
        setattr(short, f"mdr{section}", _OneRecord(descriptor_of(header, section)))
    record = getattr(short, kind.name)[0]
    record_type: type = type(record)
    arguments = tuple(getattr(record, name) for name in _parameters(record_type))
    form, stored = form_of(record_type, arguments, kind.target), descriptor_of(header, kind.section)
    if stored.len_record > form.len_record:
        len_tail = stored.len_record - form.len_record
        form = form._replace(len_record=stored.len_record, len_tail=len_tail)
    count = descriptor_of(header, _counted_by(kind.section)).num_records
    return Table(f"MDR{kind.section}", stored.ofs_body, count, form, kind.is_sorted)


def reference_table(header: GarminMdr, offset: int, count: int, section: int) -> Table:
    """Describe a list of record numbers in a reverse index."""
    width = descriptor_of(header, _counted_by(section)).len_number
    form = form_of(GarminMdr.Reference, (width,), section)
    return Table(f"a tile's list of MDR{section} records", offset, count, form)


def prefix_table(head: GarminMdrPrefixLists.ListHead, offset: int, section: int) -> Table:
    """Describe a list in MDR17. That of the streets by country starts again with each country."""
    form = form_of(GarminMdrPrefixLists.Entry, (head.len_prefix, head.len_first_record), section)
    label = f"MDR17 (the prefixes of MDR{section})"
    return Table(label, offset, head.num_entries, form, is_sorted=section != 22)
