# Generated from garmin_lbl.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_lbl_filler as _garmin_lbl_filler
from mapvet_formats import garmin_lbl_labels as _garmin_lbl_labels
from mapvet_formats import garmin_lbl_poi as _garmin_lbl_poi
from mapvet_formats import garmin_lbl_pointer as _garmin_lbl_pointer
from mapvet_formats import uint24_le as _uint24_le

class GarminLbl(KaitaiStruct):
    class LabelCoding(IntEnum):
        six_bit = 6
        single_byte = 9
        multi_byte = 10
        huffman = 11

    class Word(KaitaiStruct):
        _root: GarminLbl | None
        pointer: int
        flag_23: bool
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class Country(KaitaiStruct):
        _root: GarminLbl | None
        name: _garmin_lbl_pointer.GarminLblPointer
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class Region(KaitaiStruct):
        _root: GarminLbl | None
        country_number: int
        name: _garmin_lbl_pointer.GarminLblPointer
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class City(KaitaiStruct):
        _root: GarminLbl | None
        name_or_point: _uint24_le.Uint24Le
        owner_number: int
        owner_is_country: bool
        is_point: bool
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...
        @property
        def name_pointer(self) -> int | None: ...
        @property
        def point_number(self) -> int | None: ...
        @property
        def subdivision(self) -> int | None: ...

    class IndexedPoi(KaitaiStruct):
        _root: GarminLbl | None
        point_number: int
        subdivision: int
        subtype: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class PoiType(KaitaiStruct):
        _root: GarminLbl | None
        type_code: int
        first_indexed_poi: _uint24_le.Uint24Le
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class Postcode(KaitaiStruct):
        _root: GarminLbl | None
        name: _garmin_lbl_pointer.GarminLblPointer
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class Highway(KaitaiStruct):
        _root: GarminLbl | None
        name: _garmin_lbl_pointer.GarminLblPointer
        first_datum: int
        _unnamed2: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class ExitFacility(KaitaiStruct):
        _root: GarminLbl | None
        name: _garmin_lbl_pointer.GarminLblPointer
        facility_kind: int
        flag_28: bool
        direction: int
        amenities: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class HighwayDatum(KaitaiStruct):
        _root: GarminLbl | None
        point_number: int
        region_or_subdivision: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class PoiList(KaitaiStruct):
        _root: GarminLbl | None
        entries: list[GarminLbl.PoiEntry]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    class PoiEntry(KaitaiStruct):
        _root: GarminLbl | None
        poi: _garmin_lbl_poi.GarminLblPoi
        filler: _garmin_lbl_filler.GarminLblFiller
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...

    _root: GarminLbl
    common: _garmin_common_header.GarminCommonHeader
    ofs_labels: int
    len_labels: int
    label_shift: int
    stored_coding: int
    ofs_countries: int
    len_countries: int
    len_countries_record: int
    _unnamed8: bytes
    ofs_regions: int
    len_regions: int
    len_regions_record: int
    _unnamed12: bytes
    ofs_cities: int
    len_cities: int
    len_cities_record: int
    _unnamed16: bytes
    ofs_poi_index: int
    len_poi_index: int
    len_poi_index_record: int
    _unnamed20: bytes
    ofs_poi_properties: int
    len_poi_properties: int
    poi_shift: int
    poi_mask: int
    further_poi_mask: _uint24_le.Uint24Le
    ofs_poi_types: int
    len_poi_types: int
    len_poi_types_record: int
    _unnamed29: bytes
    ofs_postcodes: int
    len_postcodes: int
    len_postcodes_record: int
    _unnamed33: bytes
    ofs_highways: int
    len_highways: int
    len_highways_record: int
    _unnamed37: bytes
    ofs_exit_facilities: int
    len_exit_facilities: int
    len_exit_facilities_record: int
    _unnamed41: bytes
    ofs_highway_data: int
    len_highway_data: int
    len_highway_data_record: int
    _unnamed45: bytes
    code_page: int
    sort_id_1: int
    stored_sort_id_2: int
    ofs_sort_name: int
    len_sort_name: int
    ofs_section_13: int
    len_section_13: int
    len_section_13_record: int
    _unnamed54: bytes
    ofs_section_14: int
    len_section_14: int
    len_section_14_record: int
    _unnamed58: bytes
    ofs_section_15: int
    len_section_15: int
    len_section_15_record: int
    _unnamed62: bytes
    ofs_section_16: int
    len_section_16: int
    len_section_16_record: int
    _unnamed66: bytes
    ofs_section_17: int
    len_section_17: int
    len_section_17_record: int
    _unnamed70: bytes
    ofs_section_18: int
    len_section_18: int
    len_section_18_record: int
    _unnamed74: bytes
    ofs_section_19: int
    len_section_19: int
    len_section_19_record: int
    _unnamed78: bytes
    ofs_section_20: int
    len_section_20: int
    len_section_20_record: int
    _unnamed82: bytes
    ofs_word_table: int
    len_word_table: int
    len_word_table_record: int
    _unnamed86: bytes
    ofs_section_22: int
    len_section_22: int
    len_section_22_record: int
    _unnamed90: bytes
    ofs_section_23: int
    len_section_23: int
    len_section_23_record: int
    _unnamed94: bytes
    ofs_section_24: int
    len_section_24: int
    _unnamed97: bytes
    ofs_section_25: int
    len_section_25: int
    len_section_25_record: int
    _unnamed101: bytes
    ofs_section_26: int
    len_section_26: int
    len_section_26_record: int
    _unnamed105: bytes
    ofs_section_27: int
    len_section_27: int
    len_section_27_record: int
    _unnamed109: bytes
    ofs_raster_index: int
    len_raster_index: int
    len_raster_index_record: int
    _unnamed113: bytes
    ofs_raster_images: int
    len_raster_images: int
    ofs_section_30: int
    len_section_30: int
    _unnamed118: bytes
    ofs_section_31: int
    len_section_31: int
    _unnamed121: bytes
    ofs_section_32: int
    len_section_32: int
    _unnamed124: bytes
    ofs_section_33: int
    len_section_33: int
    _unnamed127: bytes
    ofs_section_34: int
    len_section_34: int
    len_section_34_record: int
    _unnamed131: bytes
    ofs_section_35: int
    len_section_35: int
    len_section_35_record: int
    _unnamed135: bytes
    ofs_section_36: int
    len_section_36: int
    _unnamed138: bytes
    ofs_section_37: int
    len_section_37: int
    len_section_37_record: int
    _unnamed142: bytes
    ofs_section_38: int
    len_section_38: int
    _unnamed145: bytes
    ofs_section_39: int
    len_section_39: int
    _unnamed148: bytes
    ofs_section_40: int
    len_section_40: int
    _unnamed151: bytes
    ofs_section_41: int
    len_section_41: int
    _unnamed154: bytes
    ofs_section_42: int
    len_section_42: int
    _unnamed157: bytes
    ofs_section_43: int
    len_section_43: int
    _unnamed160: bytes
    ofs_section_44: int
    len_section_44: int
    _unnamed163: bytes
    ofs_section_45: int
    len_section_45: int
    ofs_section_46: int
    len_section_46: int
    _unnamed168: bytes
    ofs_section_47: int
    len_section_47: int
    _unnamed171: bytes
    ofs_section_48: int
    len_section_48: int
    _unnamed174: bytes
    ofs_section_49: int
    len_section_49: int
    ofs_section_50: int
    len_section_50: int
    _unnamed179: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLbl | None = None) -> None: ...
    @property
    def coding(self) -> GarminLbl.LabelCoding | int: ...
    @property
    def sort_id_2(self) -> int | None: ...
    @property
    def has_readable_labels(self) -> bool: ...
    @property
    def labels(self) -> _garmin_lbl_labels.GarminLblLabels | None: ...
    @property
    def num_countries(self) -> int: ...
    @property
    def countries(self) -> list[GarminLbl.Country] | None: ...
    @property
    def num_regions(self) -> int: ...
    @property
    def regions(self) -> list[GarminLbl.Region] | None: ...
    @property
    def num_cities(self) -> int: ...
    @property
    def cities(self) -> list[GarminLbl.City] | None: ...
    @property
    def num_poi_index(self) -> int: ...
    @property
    def poi_index(self) -> list[GarminLbl.IndexedPoi] | None: ...
    @property
    def num_poi_types(self) -> int: ...
    @property
    def poi_types(self) -> list[GarminLbl.PoiType] | None: ...
    @property
    def num_postcodes(self) -> int: ...
    @property
    def postcodes(self) -> list[GarminLbl.Postcode] | None: ...
    @property
    def num_highways(self) -> int: ...
    @property
    def highways(self) -> list[GarminLbl.Highway] | None: ...
    @property
    def num_exit_facilities(self) -> int: ...
    @property
    def exit_facilities(self) -> list[GarminLbl.ExitFacility] | None: ...
    @property
    def num_highway_data(self) -> int: ...
    @property
    def highway_data(self) -> list[GarminLbl.HighwayDatum] | None: ...
    @property
    def has_unknown_poi_fields(self) -> bool: ...
    @property
    def poi_properties(self) -> GarminLbl.PoiList | None: ...
    @property
    def sort_name(self) -> bytes | None: ...
    @property
    def num_words(self) -> int: ...
    @property
    def words(self) -> list[GarminLbl.Word] | None: ...
