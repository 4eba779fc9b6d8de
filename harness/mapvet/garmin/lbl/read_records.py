"""Parse the records of LBL's tables and its POI records into fields."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from kaitaistruct import KaitaiStream

from mapvet.core.parsing import PARSE_ERRORS, optional, stream_of
from mapvet.garmin.lbl.read_text import pointer_limit
from mapvet_formats.garmin_lbl import GarminLbl
from mapvet_formats.garmin_lbl_poi import GarminLblPoi
from mapvet_formats.garmin_lbl_pointer import GarminLblPointer
from mapvet_formats.layouts import garmin_lbl as layout
from mapvet_formats.layouts import garmin_lbl_pointer as pointer_layout
from mapvet_formats.layouts.garmin_lbl_poi import DIGITS_OR_LABEL_END_FLAG as END_FLAG

SIZING_TABLES = ("cities", "postcodes", "highways", "exit_facilities")
"""The tables whose record counts set the width of a POI's fields."""

_FLAG_22 = pointer_layout.FLAG_22_BYTE_MASK
_DIGITS = "0123456789-?"
_PAIRS = [_DIGITS[pair // 11] + _DIGITS[pair % 11] for pair in range(END_FLAG)]


class Label(NamedTuple):
    pointer: int


class Number(NamedTuple):
    """Of a record in another table; 0 means none."""

    table: str
    number: int


class Point(NamedTuple):
    subdivision: int
    number: int
    is_indexed: bool = False


class Digits(NamedTuple):
    pairs: tuple[int, ...]
    """Each 11 * one digit + the next."""

    def __str__(self) -> str:
        return "".join([_PAIRS[pair] for pair in self.pairs]).rstrip("-")


Value = Label | Number | Point | Digits | int
Fields = dict[str, Value]
Stored = int | tuple[int, ...]
"""A label's pointer, a record's number, a flag, or the pairs of a `Digits`."""


class Table(NamedTuple):
    noun: str
    len_known: int
    """The bytes at the start of a record whose meaning is known."""
    parse: Callable[[KaitaiStream], Fields]

    def read(self, record: bytes) -> Fields:
        return self.parse(stream_of(record))

    def read_all(self, data: bytes, len_record: int) -> Iterator[Fields]:
        for offset in range(0, len(data), len_record or 1):
            yield self.read(data[offset : offset + len_record])


def _named(name: GarminLblPointer) -> Fields:
    return {"name": Label(name.pointer)}


def _country(stream: KaitaiStream) -> Fields:
    return _named(GarminLbl.Country(stream).name)


def _region(stream: KaitaiStream) -> Fields:
    region = GarminLbl.Region(stream)
    return _named(region.name) | {"country": Number("countries", region.country_number)}


def _city(stream: KaitaiStream) -> Fields:
    city = GarminLbl.City(stream)
    field, table = ("country", "countries") if city.owner_is_country else ("region", "regions")
    owner = Number(table, city.owner_number)
    if city.name_pointer is not None:
        return {"name": Label(city.name_pointer), field: owner}
    point = Point(city.subdivision or 0, city.point_number or 0, is_indexed=True)
    return {"point": point, field: owner}


def _indexed_poi(stream: KaitaiStream) -> Fields:
    poi = GarminLbl.IndexedPoi(stream)
    return {"point": Point(poi.subdivision, poi.point_number), "subtype": poi.subtype}


def _poi_type(stream: KaitaiStream) -> Fields:
    group = GarminLbl.PoiType(stream)
    return {"type": group.type_code, "first": Number("poi_index", group.first_indexed_poi.value)}


def _postcode(stream: KaitaiStream) -> Fields:
    return _named(GarminLbl.Postcode(stream).name)


def _highway(stream: KaitaiStream) -> Fields:
    highway = GarminLbl.Highway(stream)
    return _named(highway.name) | {"data": Number("highway_data", highway.first_datum)}


def _exit_facility(stream: KaitaiStream) -> Fields:
    facility = GarminLbl.ExitFacility(stream)
    return _named(facility.name) | {
        "is_last": facility.name.flag_23,
        "kind": facility.facility_kind,
        "direction": facility.direction,
        "amenities": optional(lambda: facility.amenities, 0),
    }


def _highway_datum(stream: KaitaiStream) -> Fields:
    datum = GarminLbl.HighwayDatum(stream)
    if datum.point_number:
        return {"exit": Point(datum.region_or_subdivision, datum.point_number)}
    return {"region": Number("regions", datum.region_or_subdivision)}


_LEN_KNOWN_HIGHWAY = layout.HIGHWAY_FIRST_DATUM_OFFSET + layout.HIGHWAY_FIRST_DATUM_SIZE
TABLES = {
    "countries": Table("country", layout.COUNTRY_SIZE, _country),
    "regions": Table("region", layout.REGION_SIZE, _region),
    "cities": Table("city", layout.CITY_SIZE, _city),
    "poi_index": Table("POI index entry", layout.INDEXED_POI_SIZE, _indexed_poi),
    "poi_types": Table("POI type", layout.POI_TYPE_SIZE, _poi_type),
    "postcodes": Table("postcode", layout.POSTCODE_SIZE, _postcode),
    "highways": Table("highway", _LEN_KNOWN_HIGHWAY, _highway),
    "exit_facilities": Table("exit facility", layout.EXIT_FACILITY_MAX_SIZE, _exit_facility),
    "highway_data": Table("highway data record", layout.HIGHWAY_DATUM_SIZE, _highway_datum),
}
"""By section name."""


def name_pointers(table: str, data: bytes, len_record: int) -> set[int]:
    """Collect the labels of a table whose records have names."""
    labels = (fields.get("name") for fields in TABLES[table].read_all(data, len_record))
    return {label.pointer for label in labels if isinstance(label, Label)}


def _digits_or_label(stored: GarminLblPoi.DigitsOrLabel) -> Value:
    if stored.pointer is None:
        return Digits(tuple(byte & ~END_FLAG for byte in (stored.first, *stored.more_digits)))
    return Label(stored.pointer)


def _poi(stream: KaitaiStream, mask: int, counts: Sequence[int]) -> Fields | None:
    """Parse a POI record; None if it is cut short. `counts` are those of the SIZING_TABLES."""
    cities, postcodes, highways, facilities = counts
    try:
        poi = GarminLblPoi(mask, cities, postcodes, highways, facilities, stream)
    except PARSE_ERRORS:
        return None
    fields = _named(poi.name)
    if house_number := optional(lambda: poi.house_number, None):
        fields["house_number"] = _digits_or_label(house_number)
    if street := optional(lambda: poi.street, None):
        fields["street"] = Label(street.pointer)
    if city := optional(lambda: poi.city, None):
        fields["city"] = Number("cities", city.stored.value)
    if postcode := optional(lambda: poi.postcode, None):
        fields["postcode"] = Number("postcodes", postcode.stored.value)
    if phone := optional(lambda: poi.phone, None):
        fields["phone"] = _digits_or_label(phone)
    if details := optional(lambda: poi.highway_exit, None):
        fields["exit_description"] = Label(details.description.pointer)
        fields["overnight_parking"] = details.description.flag_22
        fields["highway"] = Number("highways", details.highway.stored.value)
        if details.description.flag_23:
            fields["facility"] = Number("exit_facilities", details.first_facility.stored.value)
    return fields


def read_pois(
    data: bytes, shift: int, mask: int, counts: Sequence[int], pointer: int = 0
) -> Iterator[tuple[int, int, Fields | None]]:
    """Give the pointer, length and fields of each record from `pointer` on.

    A record that is cut short has no fields, and is the last.
    """
    stream = stream_of(data)
    while (start := pointer << shift) < len(data):
        stream.seek(start)
        fields = _poi(stream, mask, counts)
        end = len(data) if fields is None else stream.pos()
        yield pointer, end - start, fields
        pointer = pointer_limit(end, shift)


def poi_name(data: bytes, start: int) -> int | None:
    """Read the label pointer of the POI record at `start`; None if it is cut short."""
    try:
        return GarminLblPointer(stream_of(data[start : start + pointer_layout.SIZE])).pointer
    except PARSE_ERRORS:
        return None


def poi_details(data: bytes, start: int, mask: int, counts: list[int]) -> dict[str, Stored] | None:
    """Read the fields that follow the name of the POI record at `start`; None if it is cut."""
    fields = _poi(stream_of(data, min(start, len(data))), mask, counts)
    if fields is None:
        return None
    del fields["name"]
    if "highway" in fields:
        fields.setdefault("facility", 0)
    return {name: x if isinstance(x, int) else x[-1] for name, x in fields.items()}


def spare_poi_flags(data: bytes, shift: int, mask: int, counts: list[int]) -> list[tuple[int, int]]:
    """List the POI records with label flags of unknown meaning, as their name and those flags."""
    found, start, stream = [], 0, stream_of(data)
    cities, postcodes, highways, facilities = counts
    with suppress(*PARSE_ERRORS):
        while start < len(data):
            stream.seek(start)
            poi = GarminLblPoi(mask, cities, postcodes, highways, facilities, stream)
            if flags := _spare_flags(poi):
                found.append((poi.name.pointer, flags))
            start = pointer_limit(stream.pos(), shift) << shift
    return found


def _spare_flags(poi: GarminLblPoi) -> int:
    street = optional(lambda: poi.street, None)
    numbers = optional(lambda: poi.house_number, None), optional(lambda: poi.phone, None)
    flags: list[object] = [poi.name.flag_22, street and street.flag_22, street and street.flag_23]
    flags += [x and not x.is_packed and x.first & _FLAG_22 != 0 for x in numbers]
    return sum(1 << bit for bit, flag in enumerate(flags) if flag)
