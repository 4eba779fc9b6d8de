# Generated from garmin_mdr.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_huffman_table as _garmin_huffman_table
from mapvet_formats import garmin_mdr_prefix_lists as _garmin_mdr_prefix_lists
from mapvet_formats import garmin_mdr_reverse_index as _garmin_mdr_reverse_index
from mapvet_formats import uint_le as _uint_le

class GarminMdr(KaitaiStruct):
    class Descriptor(KaitaiStruct):
        _root: GarminMdr | None
        is_present: bool
        len_record_size: int
        len_flags: int
        offset: _uint_le.UintLe
        size: _uint_le.UintLe
        record_size: _uint_le.UintLe
        flag_word: _uint_le.UintLe
        def __init__(self, is_present: bool, len_record_size: int, len_flags: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def ofs_body(self) -> int: ...
        @property
        def len_body(self) -> int: ...
        @property
        def len_record(self) -> int: ...
        @property
        def flags(self) -> int: ...
        @property
        def num_records(self) -> int: ...
        @property
        def len_number(self) -> int: ...
        @property
        def len_flagged_number(self) -> int: ...
        @property
        def len_name_offset(self) -> int: ...
        @property
        def len_trailer(self) -> int: ...

    class Tile(KaitaiStruct):
        _root: GarminMdr | None
        len_ofs_reverse_index: int
        map_id: int
        ofs_reverse_index: _uint_le.UintLe
        def __init__(self, len_ofs_reverse_index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def reverse_index(self) -> _garmin_mdr_reverse_index.GarminMdrReverseIndex | None: ...

    class StringList(KaitaiStruct):
        _root: GarminMdr | None
        texts: list[bytes]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class PoiType(KaitaiStruct):
        _root: GarminMdr | None
        type_code: int
        _unnamed1: bytes
        subtype: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class City(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        len_city_number: int
        len_area: int
        len_ofs_string: int
        len_first_street: int
        tile_number: _uint_le.UintLe
        city_number: _uint_le.UintLe
        label: int
        spare_bit: bool
        is_new_name: bool
        area: _uint_le.UintLe
        ofs_string: _uint_le.UintLe
        first_street: _uint_le.UintLe
        def __init__(self, len_tile_number: int, len_city_number: int, len_area: int, len_ofs_string: int, len_first_street: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def region_number(self) -> int: ...
        @property
        def country_number(self) -> int: ...

    class Postcode(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        len_postcode_number: int
        len_ofs_string: int
        tile_number: _uint_le.UintLe
        postcode_number: _uint_le.UintLe
        ofs_string: _uint_le.UintLe
        def __init__(self, len_tile_number: int, len_postcode_number: int, len_ofs_string: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class Street(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        len_ofs_string: int
        len_name_offset: int
        len_trailer: int
        tile_number: _uint_le.UintLe
        label: int
        spare_bit: bool
        is_new_name: bool
        ofs_string: _uint_le.UintLe
        name_offset: _uint_le.UintLe
        trailer: _uint_le.UintLe
        def __init__(self, len_tile_number: int, len_ofs_string: int, len_name_offset: int, len_trailer: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def is_new_tail(self) -> bool: ...

    class PoiGroup(KaitaiStruct):
        _root: GarminMdr | None
        len_first_poi: int
        group: int
        first_poi: _uint_le.UintLe
        def __init__(self, len_first_poi: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class GroupedPoi(KaitaiStruct):
        _root: GarminMdr | None
        len_flagged_number: int
        subtype: int
        flagged_number: _uint_le.UintLe
        def __init__(self, len_flagged_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def top_bit(self) -> int: ...
        @property
        def poi_number(self) -> int: ...
        @property
        def is_new_name(self) -> bool: ...

    class Poi(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        len_place: int
        len_ofs_string: int
        tile_number: _uint_le.UintLe
        point_number: int
        subdivision: int
        label: int
        spare_bits: int
        place: _uint_le.UintLe
        ofs_string: _uint_le.UintLe
        def __init__(self, len_tile_number: int, len_place: int, len_ofs_string: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def top_bit(self) -> int: ...
        @property
        def city_record(self) -> int: ...
        @property
        def region_number(self) -> int: ...
        @property
        def country_number(self) -> int: ...

    class PoiPrefix(KaitaiStruct):
        _root: GarminMdr | None
        len_first_record: int
        prefix: bytes
        first_record: _uint_le.UintLe
        def __init__(self, len_first_record: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class TileRegion(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        len_ofs_string: int
        tile_number: _uint_le.UintLe
        region_number: int
        country_number: int
        ofs_string: _uint_le.UintLe
        def __init__(self, len_tile_number: int, len_ofs_string: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class TileCountry(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        len_ofs_string: int
        tile_number: _uint_le.UintLe
        country_number: int
        ofs_string: _uint_le.UintLe
        def __init__(self, len_tile_number: int, len_ofs_string: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class TypeStart(KaitaiStruct):
        _root: GarminMdr | None
        len_first_poi: int
        packed_type: int
        first_poi: _uint_le.UintLe
        def __init__(self, len_first_poi: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def base(self) -> int: ...
        @property
        def num_subtypes(self) -> int: ...
        @property
        def closing(self) -> int: ...

    class PoiReference(KaitaiStruct):
        _root: GarminMdr | None
        len_flagged_number: int
        flagged_number: _uint_le.UintLe
        def __init__(self, len_flagged_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def top_bit(self) -> int: ...
        @property
        def poi_number(self) -> int: ...
        @property
        def is_new_name(self) -> bool: ...

    class StreetReference(KaitaiStruct):
        _root: GarminMdr | None
        len_flagged_number: int
        flagged_number: _uint_le.UintLe
        def __init__(self, len_flagged_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
        @property
        def street_number(self) -> int: ...
        @property
        def is_new_name(self) -> bool: ...

    class Region(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        tile_number: _uint_le.UintLe
        region_number: int
        country_number: int
        label: int
        spare_bit: bool
        is_new_name: bool
        def __init__(self, len_tile_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class Country(KaitaiStruct):
        _root: GarminMdr | None
        len_tile_number: int
        tile_number: _uint_le.UintLe
        country_number: int
        label: int
        spare_bit: bool
        is_new_name: bool
        def __init__(self, len_tile_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class Reference(KaitaiStruct):
        _root: GarminMdr | None
        len_record_number: int
        record_number: _uint_le.UintLe
        def __init__(self, len_record_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class RegionName(KaitaiStruct):
        _root: GarminMdr | None
        len_first_region: int
        len_ofs_string: int
        len_first_street: int
        len_first_city: int
        first_region: _uint_le.UintLe
        ofs_string: _uint_le.UintLe
        first_street: _uint_le.UintLe
        first_city: _uint_le.UintLe
        def __init__(self, len_first_region: int, len_ofs_string: int, len_first_street: int, len_first_city: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class CountryName(KaitaiStruct):
        _root: GarminMdr | None
        len_first_country: int
        len_ofs_string: int
        len_first_street: int
        len_first_city: int
        len_first_region: int
        len_first_prefix: int
        first_country: _uint_le.UintLe
        ofs_string: _uint_le.UintLe
        first_street: _uint_le.UintLe
        first_city: _uint_le.UintLe
        first_region: _uint_le.UintLe
        first_prefix: _uint_le.UintLe
        def __init__(self, len_first_country: int, len_ofs_string: int, len_first_street: int, len_first_city: int, len_first_region: int, len_first_prefix: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    class Word(KaitaiStruct):
        _root: GarminMdr | None
        ofs_text: int
        _unnamed1: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...

    _root: GarminMdr
    common: _garmin_common_header.GarminCommonHeader
    code_page: int
    sort_id_1: int
    sort_id_2: int
    _unnamed4: bytes
    mdr1: GarminMdr.Descriptor
    mdr2: GarminMdr.Descriptor
    mdr3: GarminMdr.Descriptor
    mdr4: GarminMdr.Descriptor
    mdr5: GarminMdr.Descriptor
    mdr6: GarminMdr.Descriptor
    mdr7: GarminMdr.Descriptor
    mdr8: GarminMdr.Descriptor
    mdr9: GarminMdr.Descriptor
    mdr10: GarminMdr.Descriptor
    mdr11: GarminMdr.Descriptor
    mdr12: GarminMdr.Descriptor
    mdr13: GarminMdr.Descriptor
    mdr14: GarminMdr.Descriptor
    mdr15: GarminMdr.Descriptor
    mdr16: GarminMdr.Descriptor
    mdr17: GarminMdr.Descriptor
    mdr18: GarminMdr.Descriptor
    mdr19: GarminMdr.Descriptor
    mdr20: GarminMdr.Descriptor
    mdr21: GarminMdr.Descriptor
    mdr22: GarminMdr.Descriptor
    mdr23: GarminMdr.Descriptor
    mdr24: GarminMdr.Descriptor
    mdr25: GarminMdr.Descriptor
    mdr26: GarminMdr.Descriptor
    mdr27: GarminMdr.Descriptor
    mdr28: GarminMdr.Descriptor
    mdr29: GarminMdr.Descriptor
    mdr30: GarminMdr.Descriptor
    mdr31: GarminMdr.Descriptor
    mdr32: GarminMdr.Descriptor
    mdr33: GarminMdr.Descriptor
    mdr34: GarminMdr.Descriptor
    mdr35: GarminMdr.Descriptor
    mdr36: GarminMdr.Descriptor
    mdr37: GarminMdr.Descriptor
    mdr38: GarminMdr.Descriptor
    mdr39: GarminMdr.Descriptor
    mdr40: GarminMdr.Descriptor
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdr | None = None) -> None: ...
    @property
    def len_tile_number(self) -> int: ...
    @property
    def len_string_offset(self) -> int: ...
    @property
    def len_reverse_index_offset(self) -> int: ...
    @property
    def len_city_number(self) -> int: ...
    @property
    def len_city_area(self) -> int: ...
    @property
    def len_city_string(self) -> int: ...
    @property
    def len_city_street(self) -> int: ...
    @property
    def len_postcode_number(self) -> int: ...
    @property
    def len_postcode_string(self) -> int: ...
    @property
    def len_street_string(self) -> int: ...
    @property
    def len_street_name_offset(self) -> int: ...
    @property
    def len_street_trailer(self) -> int: ...
    @property
    def len_poi_place(self) -> int: ...
    @property
    def len_poi_string(self) -> int: ...
    @property
    def len_type_start(self) -> int: ...
    @property
    def len_country_string(self) -> int: ...
    @property
    def len_country_region(self) -> int: ...
    @property
    def len_country_prefix(self) -> int: ...
    @property
    def has_tiles(self) -> bool: ...
    @property
    def tiles(self) -> list[GarminMdr.Tile] | None: ...
    @property
    def has_poi_types(self) -> bool: ...
    @property
    def poi_types(self) -> list[GarminMdr.PoiType] | None: ...
    @property
    def has_cities(self) -> bool: ...
    @property
    def cities(self) -> list[GarminMdr.City] | None: ...
    @property
    def has_postcodes(self) -> bool: ...
    @property
    def postcodes(self) -> list[GarminMdr.Postcode] | None: ...
    @property
    def has_streets(self) -> bool: ...
    @property
    def streets(self) -> list[GarminMdr.Street] | None: ...
    @property
    def has_poi_groups(self) -> bool: ...
    @property
    def poi_groups(self) -> list[GarminMdr.PoiGroup] | None: ...
    @property
    def has_pois_by_group(self) -> bool: ...
    @property
    def pois_by_group(self) -> list[GarminMdr.GroupedPoi] | None: ...
    @property
    def has_pois(self) -> bool: ...
    @property
    def pois(self) -> list[GarminMdr.Poi] | None: ...
    @property
    def has_long_pois(self) -> bool: ...
    @property
    def long_pois(self) -> list[GarminMdr.Poi] | None: ...
    @property
    def has_poi_prefixes(self) -> bool: ...
    @property
    def poi_prefixes(self) -> list[GarminMdr.PoiPrefix] | None: ...
    @property
    def has_tile_regions(self) -> bool: ...
    @property
    def tile_regions(self) -> list[GarminMdr.TileRegion] | None: ...
    @property
    def has_tile_countries(self) -> bool: ...
    @property
    def tile_countries(self) -> list[GarminMdr.TileCountry] | None: ...
    @property
    def has_type_starts(self) -> bool: ...
    @property
    def type_starts(self) -> list[GarminMdr.TypeStart] | None: ...
    @property
    def has_pois_by_type(self) -> bool: ...
    @property
    def pois_by_type(self) -> list[GarminMdr.PoiReference] | None: ...
    @property
    def has_streets_by_city(self) -> bool: ...
    @property
    def streets_by_city(self) -> list[GarminMdr.StreetReference] | None: ...
    @property
    def has_device_streets_by_city(self) -> bool: ...
    @property
    def device_streets_by_city(self) -> list[GarminMdr.Street] | None: ...
    @property
    def has_streets_by_region(self) -> bool: ...
    @property
    def streets_by_region(self) -> list[GarminMdr.StreetReference] | None: ...
    @property
    def has_device_streets_by_region(self) -> bool: ...
    @property
    def device_streets_by_region(self) -> list[GarminMdr.Street] | None: ...
    @property
    def has_streets_by_country(self) -> bool: ...
    @property
    def streets_by_country(self) -> list[GarminMdr.StreetReference] | None: ...
    @property
    def has_device_streets_by_country(self) -> bool: ...
    @property
    def device_streets_by_country(self) -> list[GarminMdr.Street] | None: ...
    @property
    def has_regions(self) -> bool: ...
    @property
    def regions(self) -> list[GarminMdr.Region] | None: ...
    @property
    def has_countries(self) -> bool: ...
    @property
    def countries(self) -> list[GarminMdr.Country] | None: ...
    @property
    def has_cities_by_country(self) -> bool: ...
    @property
    def cities_by_country(self) -> list[GarminMdr.Reference] | None: ...
    @property
    def has_region_names_by_country(self) -> bool: ...
    @property
    def region_names_by_country(self) -> list[GarminMdr.Reference] | None: ...
    @property
    def has_cities_by_region(self) -> bool: ...
    @property
    def cities_by_region(self) -> list[GarminMdr.Reference] | None: ...
    @property
    def has_region_names(self) -> bool: ...
    @property
    def region_names(self) -> list[GarminMdr.RegionName] | None: ...
    @property
    def has_country_names(self) -> bool: ...
    @property
    def country_names(self) -> list[GarminMdr.CountryName] | None: ...
    @property
    def has_place_words(self) -> bool: ...
    @property
    def place_words(self) -> list[GarminMdr.Word] | None: ...
    @property
    def has_address_words(self) -> bool: ...
    @property
    def address_words(self) -> list[GarminMdr.Word] | None: ...
    @property
    def strings(self) -> bytes | None: ...
    @property
    def string_table(self) -> GarminMdr.StringList | None: ...
    @property
    def string_codes(self) -> _garmin_huffman_table.GarminHuffmanTable | None: ...
    @property
    def prefix_lists(self) -> _garmin_mdr_prefix_lists.GarminMdrPrefixLists | None: ...
    @property
    def place_word_text(self) -> bytes | None: ...
    @property
    def address_word_text(self) -> bytes | None: ...
