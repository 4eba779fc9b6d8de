"""What the records of LBL's tables, and its POI records, hold and point to."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from mapvet.core.parsing import stream_of
from mapvet_formats.garmin_lbl import GarminLbl

_DIGITS = "0123456789-?"
_PAIRS = [_DIGITS[pair // 11] + _DIGITS[pair % 11] for pair in range(0x80)]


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


class Table(NamedTuple):
    noun: str
    parser: Any
    len_known: int
    """The bytes at the start of a record whose meaning is known."""
    fields: Callable[[Any], Fields]

    def read(self, record: bytes) -> Fields:
        return self.fields(self.parser(stream_of(record)))

    def read_all(self, data: bytes, len_record: int) -> Iterator[Fields]:
        for offset in range(0, len(data), len_record or 1):
            yield self.read(data[offset : offset + len_record])


def _named(record: Any) -> Fields:
    return {"name": Label(record.name.pointer)}


def _region(region: Any) -> Fields:
    return _named(region) | {"country": Number("countries", region.country_number)}


def _city(city: Any) -> Fields:
    fields: Fields = {}
    if city.is_point:
        fields["point"] = Point(city.subdivision, city.point_number, is_indexed=True)
    else:
        fields["name"] = Label(city.name_pointer)
    field, table = ("country", "countries") if city.owner_is_country else ("region", "regions")
    return fields | {field: Number(table, city.owner_number)}


def _indexed_poi(poi: Any) -> Fields:
    return {"point": Point(poi.subdivision, poi.point_number), "subtype": poi.subtype}


def _poi_type(group: Any) -> Fields:
    return {"type": group.type_code, "first": Number("poi_index", group.first_indexed_poi.value)}


def _highway(highway: Any) -> Fields:
    return _named(highway) | {"data": Number("highway_data", highway.first_datum)}


def _exit_facility(facility: Any) -> Fields:
    return _named(facility) | {
        "is_last": facility.name.flag_23,
        "kind": facility.facility_kind,
        "direction": facility.direction,
        "amenities": getattr(facility, "amenities", 0),
    }


def _highway_datum(datum: Any) -> Fields:
    if datum.point_number:
        return {"exit": Point(datum.region_or_subdivision, datum.point_number)}
    return {"region": Number("regions", datum.region_or_subdivision)}


TABLES = {
    "countries": Table("country", GarminLbl.Country, 3, _named),
    "regions": Table("region", GarminLbl.Region, 5, _region),
    "cities": Table("city", GarminLbl.City, 5, _city),
    "poi_index": Table("POI index entry", GarminLbl.IndexedPoi, 4, _indexed_poi),
    "poi_types": Table("POI type", GarminLbl.PoiType, 4, _poi_type),
    "postcodes": Table("postcode", GarminLbl.Postcode, 3, _named),
    "highways": Table("highway", GarminLbl.Highway, 5, _highway),
    "exit_facilities": Table("exit facility", GarminLbl.ExitFacility, 5, _exit_facility),
    "highway_data": Table("highway data record", GarminLbl.HighwayDatum, 3, _highway_datum),
}
"""By section name. The kernel numbers the tables in this order."""


def _digits_or_label(stored: Any) -> Value:
    if stored.is_packed:
        return Digits(tuple(byte & 0x7F for byte in (stored.first, *stored.more_digits)))
    return Label(stored.pointer)


def poi_fields(poi: Any) -> Fields:
    fields = _named(poi)
    if hasattr(poi, "house_number"):
        fields["house_number"] = _digits_or_label(poi.house_number)
    if hasattr(poi, "street"):
        fields["street"] = Label(poi.street.pointer)
    if hasattr(poi, "city"):
        fields["city"] = Number("cities", poi.city.stored.value)
    if hasattr(poi, "postcode"):
        fields["postcode"] = Number("postcodes", poi.postcode.stored.value)
    if hasattr(poi, "phone"):
        fields["phone"] = _digits_or_label(poi.phone)
    if details := getattr(poi, "highway_exit", None):
        fields["exit_description"] = Label(details.description.pointer)
        fields["overnight_parking"] = details.description.flag_22
        fields["highway"] = Number("highways", details.highway.stored.value)
        if details.description.flag_23:
            fields["facility"] = Number("exit_facilities", details.first_facility.stored.value)
    return fields
