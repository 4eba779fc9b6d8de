"""What the fields of each table point to."""

from collections.abc import Callable
from typing import Any

from mapvet.garmin.mdr.tables import ANY, Column, Field, Role, Table
from mapvet_formats.garmin_mdr import GarminMdr
from mapvet_formats.garmin_mdr_prefix_lists import GarminMdrPrefixLists

_LABEL_BITS = 0x3FFFFF
_IS_COUNTRY = 0x4000


def _fixed(width: int, *columns: Column) -> Field:
    return Field(width, columns, False)


def _sized(width: int, *columns: Column) -> Field:
    return Field(width, columns, True)


def _areas(city_flag: int = 0) -> tuple[Column, Column]:
    region = Column(
        "region_number", Role.REGION, mask=_IS_COUNTRY - 1, when_mask=_IS_COUNTRY | city_flag
    )
    return region, region._replace(name="country_number", role=Role.COUNTRY, when_value=_IS_COUNTRY)


_TILE = Column("tile_number", Role.TILE)
_STRING = Column("ofs_string", Role.STRING)
_LABEL = Column("label", Role.LABEL, mask=_LABEL_BITS)
_MARKED_LABEL = _fixed(3, _LABEL, Column("is_new_name", Role.IS_NEW, shift=23))
_OWN_REGION = _fixed(2, Column("region_number", Role.REGION, low=1))
_OWN_COUNTRY = _fixed(2, Column("country_number", Role.COUNTRY, low=1))
_COUNTRY_OF_REGION = _fixed(2, Column("country_number", Role.COUNTRY))

# Section number, the spec's name for the records, and whether they are in the order of their names.
TABLES = (
    (1, "tiles", False),
    (4, "poi_types", False),
    (5, "cities", True),
    (6, "postcodes", True),
    (7, "streets", True),
    (9, "poi_groups", False),
    (10, "pois_by_group", False),
    (11, "pois", True),
    (12, "poi_prefixes", True),
    (13, "tile_regions", False),
    (14, "tile_countries", False),
    (18, "type_starts", False),
    (19, "pois_by_type", False),
    (20, "streets_by_city", False),
    (20, "device_streets_by_city", False),
    (21, "streets_by_region", False),
    (21, "device_streets_by_region", False),
    (22, "streets_by_country", False),
    (22, "device_streets_by_country", False),
    (23, "regions", True),
    (24, "countries", True),
    (25, "cities_by_country", False),
    (26, "region_names_by_country", False),
    (27, "cities_by_region", False),
    (28, "region_names", True),
    (29, "country_names", True),
    (30, "place_words", False),
    (32, "address_words", False),
)


class Layouts:
    """The tables of one index. `count_of` a section is None where it cannot be known."""

    def __init__(self, header: Any, count_of: Callable[[int], int | None]) -> None:
        self._header = header
        self._count_of = count_of

    def _descriptor(self, section: int) -> Any:
        return getattr(self._header, f"mdr{section}")

    def _into(self, name: str, section: int, *, optional: bool = False) -> Column:
        """An optional pointer may be 0, or one past the end where it opens an empty run."""
        count = self._count_of(section)
        high = ANY if count is None else min(ANY, count + optional)
        return Column(name, Role.RECORD, int(not optional), high, f"MDR{section}")

    def _number(self, name: str, section: int, *, optional: bool = False) -> Field:
        column = self._into(name, section, optional=optional)
        return _sized(self._descriptor(section).len_number, column)

    def _poi_number(self) -> Field:
        width = self._header.mdr11.len_flagged_number
        return _sized(width, self._into("poi_number", 11)._replace(mask=(1 << 8 * width - 1) - 1))

    def _street(self, string: int, name_offset: int, trailer: int) -> tuple[Field, ...]:
        return (
            _sized(self._header.len_tile_number, _TILE),
            _fixed(3, _LABEL),
            _sized(string, _STRING),
            _sized(name_offset, Column("name_offset", Role.NAME_OFFSET)),
            _sized(trailer, Column("is_new_tail", Role.IS_NEW, mask=1)),
        )

    def _poi(self) -> tuple[Field, ...]:
        header = self._header
        flag = 1 << 8 * header.len_poi_place - 1
        city = self._into("city_record", 5)
        city = city._replace(low=0, mask=flag - 1, when_mask=flag, when_value=flag)
        return (
            _sized(header.len_tile_number, _TILE),
            _fixed(1, Column("point_number", Role.POINT)),
            _fixed(2, Column("subdivision", Role.SUBDIVISION)),
            _fixed(3, _LABEL),
            _sized(header.len_poi_place, city, *_areas(flag)),
            _sized(header.len_poi_string, _STRING),
        )

    def _words(self, section: int) -> tuple[Field, ...]:
        length = self._descriptor(section).len_body
        # How offsets go on past 16 bits is not known.
        column = Column("ofs_text", Role.RECORD, 0, length, f"MDR{section}", length <= 0xFFFF)
        return _fixed(2, column), _fixed(2)

    def _layout(self, name: str) -> tuple[Any, tuple[Field, ...]]:
        header, spec = self._header, GarminMdr
        tile = _sized(header.len_tile_number, _TILE)
        string = _sized(header.len_string_offset, _STRING)
        match name:
            case "tiles":
                return spec.Tile, (_fixed(4), _sized(header.len_reverse_index_offset))
            case "poi_types":
                return spec.PoiType, (_fixed(3),)
            case "cities":
                return spec.City, (
                    tile,
                    _sized(header.len_city_number, Column("city_number", Role.CITY, low=1)),
                    _MARKED_LABEL,
                    _sized(header.len_city_area, *_areas()),
                    _sized(header.len_city_string, _STRING),
                    _sized(header.len_city_street, self._into("first_street", 20, optional=True)),
                )
            case "postcodes":
                number = Column("postcode_number", Role.POSTCODE, low=1)
                return spec.Postcode, (
                    tile,
                    _sized(header.len_postcode_number, number),
                    _sized(header.len_postcode_string, _STRING),
                )
            case "streets":
                return spec.Street, self._street(
                    header.len_street_string,
                    header.len_street_name_offset,
                    header.len_street_trailer,
                )
            case "poi_groups":
                first = self._into("first_poi", 10, optional=True)._replace(low=1, ascends=True)
                return spec.PoiGroup, (_fixed(1), _sized(header.mdr9.len_record - 1, first))
            case "pois_by_group":
                return spec.GroupedPoi, (_fixed(1), self._poi_number())
            case "pois":
                return spec.Poi, self._poi()
            case "poi_prefixes":
                first = self._into("first_record", 11)._replace(ascends=True)
                prefix = _fixed(4, Column("prefix", Role.PREFIX))
                return spec.PoiPrefix, (prefix, _sized(header.mdr11.len_number, first))
            case "tile_regions":
                return spec.TileRegion, (tile, _OWN_REGION, _COUNTRY_OF_REGION, string)
            case "tile_countries":
                return spec.TileCountry, (tile, _OWN_COUNTRY, string)
            case "type_starts":
                # The closing number wraps to 0 where MDR19 is as long as the field can count.
                first = self._into("first_poi", 19, optional=True)._replace(ascends=True)
                return spec.TypeStart, (_fixed(2), _sized(header.len_type_start, first))
            case "pois_by_type":
                return spec.PoiReference, (self._poi_number(),)
            case "streets_by_city" | "streets_by_region" | "streets_by_country":
                street = self._into("street_number", 7)._replace(shift=1)
                return spec.StreetReference, (_sized(header.mdr7.len_flagged_number, street),)
            case "regions":
                return spec.Region, (tile, _OWN_REGION, _COUNTRY_OF_REGION, _MARKED_LABEL)
            case "countries":
                return spec.Country, (tile, _OWN_COUNTRY, _MARKED_LABEL)
            case "cities_by_country" | "cities_by_region":
                return spec.Reference, (self._number("record_number", 5),)
            case "region_names_by_country":
                return spec.Reference, (self._number("record_number", 28),)
            case "region_names":
                return spec.RegionName, (
                    self._number("first_region", 23),
                    string,
                    self._number("first_street", 21, optional=True),
                    self._number("first_city", 27, optional=True),
                )
            case "country_names":
                return spec.CountryName, (
                    self._number("first_country", 24),
                    _sized(header.len_country_string, _STRING),
                    self._number("first_street", 22, optional=True),
                    _sized(header.mdr5.len_number, self._into("first_city", 25, optional=True)),
                    _sized(
                        header.len_country_region, self._into("first_region", 26, optional=True)
                    ),
                    _sized(
                        header.len_country_prefix, self._into("first_prefix", 17, optional=True)
                    ),
                )
            case "place_words":
                return spec.Word, self._words(31)
            case "address_words":
                return spec.Word, self._words(33)
        return spec.Street, self._street(0, 1, 1)

    def table(self, section: int, name: str, is_sorted: bool) -> Table:
        count = self._descriptor(11 if section == 10 else section).num_records
        offset = self._descriptor(section).ofs_body
        return Table(f"MDR{section}", offset, count, *self._layout(name), is_sorted)

    def references(self, label: str, offset: int, count: int, section: int) -> Table:
        """A list of record numbers in a reverse index."""
        width = self._descriptor(11 if section == 10 else section).len_number
        field = _sized(width, self._into("record_number", section))
        return Table(label, offset, count, GarminMdr.Reference, (field,))

    def prefixes(self, offset: int, head: Any, section: int) -> Table:
        """A list in MDR17. That of the streets by country starts again with each country."""
        fields = (
            _sized(head.len_prefix, Column("prefix", Role.PREFIX)),
            _sized(
                head.len_first_record, self._into("first_record", section)._replace(ascends=True)
            ),
        )
        label = f"MDR17 (the prefixes of MDR{section})"
        parser = GarminMdrPrefixLists.Entry
        return Table(label, offset, head.num_entries, parser, fields, section != 22)
