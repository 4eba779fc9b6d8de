# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header
from mapvet_formats import uint_le


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMdr(KaitaiStruct):
    """The cities, postcodes, streets and POIs of all tiles of a map, sorted as its
    SRT says. A PC index holds the names itself, in MDR15. A device index leaves
    them in the tiles and has lists of their first letters, in MDR17.
    
    The layout of a table follows from its flags and from how many records the
    tables that it points to have. `has_<table>` says that the table is not empty
    and that its flags and record size are those described here. Garmin's own
    indexes have others as well, and the table is then absent.
    
    In all records:
    
    * record numbers count from 1;
    * `tile_number` is a record of MDR1;
    * `label` is a label pointer of that tile's LBL, and the numbers of cities,
      postcodes, regions and countries are records of that LBL's tables;
    * `ofs_string` is a byte offset into `strings`;
    * a field of width 0 is absent and reads as 0.
    
    Headers of 232, 286, 426, 568, 668, 708, 764, 772 and 784 bytes are known.
    What follows the first 568 is not described. Tried on indexes by mkgmap and
    MapTk. None by Garmin or MapSource was available, nor any with the word
    tables: their forms rest on the flags and record sizes that the wiki gives.
    
    .. seealso::
       OpenStreetMap wiki, MDR Subfile Format - https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/MDR_Subfile_Format
    
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MDR file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMdr, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.code_page = self._io.read_u2le()
        self.sort_id_1 = self._io.read_u2le()
        self.sort_id_2 = self._io.read_u2le()
        self._unnamed4 = self._io.read_bytes(2)
        self.mdr1 = GarminMdr.Descriptor(True, 2, 4, self._io, self, self._root)
        self.mdr2 = GarminMdr.Descriptor(self.common.len_header >= 57, 2, 4, self._io, self, self._root)
        self.mdr3 = GarminMdr.Descriptor(self.common.len_header >= 71, 2, 4, self._io, self, self._root)
        self.mdr4 = GarminMdr.Descriptor(self.common.len_header >= 85, 2, 4, self._io, self, self._root)
        self.mdr5 = GarminMdr.Descriptor(self.common.len_header >= 99, 2, 4, self._io, self, self._root)
        self.mdr6 = GarminMdr.Descriptor(self.common.len_header >= 113, 2, 4, self._io, self, self._root)
        self.mdr7 = GarminMdr.Descriptor(self.common.len_header >= 127, 2, 4, self._io, self, self._root)
        self.mdr8 = GarminMdr.Descriptor(self.common.len_header >= 141, 2, 4, self._io, self, self._root)
        self.mdr9 = GarminMdr.Descriptor(self.common.len_header >= 155, 2, 4, self._io, self, self._root)
        self.mdr10 = GarminMdr.Descriptor(self.common.len_header >= 167, 0, 4, self._io, self, self._root)
        self.mdr11 = GarminMdr.Descriptor(self.common.len_header >= 181, 2, 4, self._io, self, self._root)
        self.mdr12 = GarminMdr.Descriptor(self.common.len_header >= 195, 2, 4, self._io, self, self._root)
        self.mdr13 = GarminMdr.Descriptor(self.common.len_header >= 209, 2, 4, self._io, self, self._root)
        self.mdr14 = GarminMdr.Descriptor(self.common.len_header >= 223, 2, 4, self._io, self, self._root)
        self.mdr15 = GarminMdr.Descriptor(self.common.len_header >= 232, 0, 1, self._io, self, self._root)
        self.mdr16 = GarminMdr.Descriptor(self.common.len_header >= 246, 2, 4, self._io, self, self._root)
        self.mdr17 = GarminMdr.Descriptor(self.common.len_header >= 258, 0, 4, self._io, self, self._root)
        self.mdr18 = GarminMdr.Descriptor(self.common.len_header >= 272, 2, 4, self._io, self, self._root)
        self.mdr19 = GarminMdr.Descriptor(self.common.len_header >= 286, 2, 4, self._io, self, self._root)
        self.mdr20 = GarminMdr.Descriptor(self.common.len_header >= 300, 2, 4, self._io, self, self._root)
        self.mdr21 = GarminMdr.Descriptor(self.common.len_header >= 314, 2, 4, self._io, self, self._root)
        self.mdr22 = GarminMdr.Descriptor(self.common.len_header >= 328, 2, 4, self._io, self, self._root)
        self.mdr23 = GarminMdr.Descriptor(self.common.len_header >= 342, 2, 4, self._io, self, self._root)
        self.mdr24 = GarminMdr.Descriptor(self.common.len_header >= 356, 2, 4, self._io, self, self._root)
        self.mdr25 = GarminMdr.Descriptor(self.common.len_header >= 370, 2, 4, self._io, self, self._root)
        self.mdr26 = GarminMdr.Descriptor(self.common.len_header >= 384, 2, 4, self._io, self, self._root)
        self.mdr27 = GarminMdr.Descriptor(self.common.len_header >= 398, 2, 4, self._io, self, self._root)
        self.mdr28 = GarminMdr.Descriptor(self.common.len_header >= 412, 2, 4, self._io, self, self._root)
        self.mdr29 = GarminMdr.Descriptor(self.common.len_header >= 426, 2, 4, self._io, self, self._root)
        self.mdr30 = GarminMdr.Descriptor(self.common.len_header >= 440, 2, 4, self._io, self, self._root)
        self.mdr31 = GarminMdr.Descriptor(self.common.len_header >= 448, 0, 0, self._io, self, self._root)
        self.mdr32 = GarminMdr.Descriptor(self.common.len_header >= 462, 2, 4, self._io, self, self._root)
        self.mdr33 = GarminMdr.Descriptor(self.common.len_header >= 470, 0, 0, self._io, self, self._root)
        self.mdr34 = GarminMdr.Descriptor(self.common.len_header >= 484, 2, 4, self._io, self, self._root)
        self.mdr35 = GarminMdr.Descriptor(self.common.len_header >= 498, 2, 4, self._io, self, self._root)
        self.mdr36 = GarminMdr.Descriptor(self.common.len_header >= 512, 2, 4, self._io, self, self._root)
        self.mdr37 = GarminMdr.Descriptor(self.common.len_header >= 526, 2, 4, self._io, self, self._root)
        self.mdr38 = GarminMdr.Descriptor(self.common.len_header >= 540, 2, 4, self._io, self, self._root)
        self.mdr39 = GarminMdr.Descriptor(self.common.len_header >= 554, 2, 4, self._io, self, self._root)
        self.mdr40 = GarminMdr.Descriptor(self.common.len_header >= 568, 2, 4, self._io, self, self._root)


    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        self.mdr1._fetch_instances()
        self.mdr2._fetch_instances()
        self.mdr3._fetch_instances()
        self.mdr4._fetch_instances()
        self.mdr5._fetch_instances()
        self.mdr6._fetch_instances()
        self.mdr7._fetch_instances()
        self.mdr8._fetch_instances()
        self.mdr9._fetch_instances()
        self.mdr10._fetch_instances()
        self.mdr11._fetch_instances()
        self.mdr12._fetch_instances()
        self.mdr13._fetch_instances()
        self.mdr14._fetch_instances()
        self.mdr15._fetch_instances()
        self.mdr16._fetch_instances()
        self.mdr17._fetch_instances()
        self.mdr18._fetch_instances()
        self.mdr19._fetch_instances()
        self.mdr20._fetch_instances()
        self.mdr21._fetch_instances()
        self.mdr22._fetch_instances()
        self.mdr23._fetch_instances()
        self.mdr24._fetch_instances()
        self.mdr25._fetch_instances()
        self.mdr26._fetch_instances()
        self.mdr27._fetch_instances()
        self.mdr28._fetch_instances()
        self.mdr29._fetch_instances()
        self.mdr30._fetch_instances()
        self.mdr31._fetch_instances()
        self.mdr32._fetch_instances()
        self.mdr33._fetch_instances()
        self.mdr34._fetch_instances()
        self.mdr35._fetch_instances()
        self.mdr36._fetch_instances()
        self.mdr37._fetch_instances()
        self.mdr38._fetch_instances()
        self.mdr39._fetch_instances()
        self.mdr40._fetch_instances()
        _ = self.address_word_text
        if hasattr(self, '_m_address_word_text'):
            pass

        _ = self.address_words
        if hasattr(self, '_m_address_words'):
            pass
            for i in range(len(self._m_address_words)):
                pass
                self._m_address_words[i]._fetch_instances()


        _ = self.cities
        if hasattr(self, '_m_cities'):
            pass
            for i in range(len(self._m_cities)):
                pass
                self._m_cities[i]._fetch_instances()


        _ = self.cities_by_country
        if hasattr(self, '_m_cities_by_country'):
            pass
            for i in range(len(self._m_cities_by_country)):
                pass
                self._m_cities_by_country[i]._fetch_instances()


        _ = self.cities_by_region
        if hasattr(self, '_m_cities_by_region'):
            pass
            for i in range(len(self._m_cities_by_region)):
                pass
                self._m_cities_by_region[i]._fetch_instances()


        _ = self.countries
        if hasattr(self, '_m_countries'):
            pass
            for i in range(len(self._m_countries)):
                pass
                self._m_countries[i]._fetch_instances()


        _ = self.country_names
        if hasattr(self, '_m_country_names'):
            pass
            for i in range(len(self._m_country_names)):
                pass
                self._m_country_names[i]._fetch_instances()


        _ = self.device_streets_by_city
        if hasattr(self, '_m_device_streets_by_city'):
            pass
            for i in range(len(self._m_device_streets_by_city)):
                pass
                self._m_device_streets_by_city[i]._fetch_instances()


        _ = self.device_streets_by_country
        if hasattr(self, '_m_device_streets_by_country'):
            pass
            for i in range(len(self._m_device_streets_by_country)):
                pass
                self._m_device_streets_by_country[i]._fetch_instances()


        _ = self.device_streets_by_region
        if hasattr(self, '_m_device_streets_by_region'):
            pass
            for i in range(len(self._m_device_streets_by_region)):
                pass
                self._m_device_streets_by_region[i]._fetch_instances()


        _ = self.long_pois
        if hasattr(self, '_m_long_pois'):
            pass
            for i in range(len(self._m_long_pois)):
                pass
                self._m_long_pois[i]._fetch_instances()


        _ = self.place_word_text
        if hasattr(self, '_m_place_word_text'):
            pass

        _ = self.place_words
        if hasattr(self, '_m_place_words'):
            pass
            for i in range(len(self._m_place_words)):
                pass
                self._m_place_words[i]._fetch_instances()


        _ = self.poi_groups
        if hasattr(self, '_m_poi_groups'):
            pass
            for i in range(len(self._m_poi_groups)):
                pass
                self._m_poi_groups[i]._fetch_instances()


        _ = self.poi_prefixes
        if hasattr(self, '_m_poi_prefixes'):
            pass
            for i in range(len(self._m_poi_prefixes)):
                pass
                self._m_poi_prefixes[i]._fetch_instances()


        _ = self.poi_types
        if hasattr(self, '_m_poi_types'):
            pass
            for i in range(len(self._m_poi_types)):
                pass
                self._m_poi_types[i]._fetch_instances()


        _ = self.pois
        if hasattr(self, '_m_pois'):
            pass
            for i in range(len(self._m_pois)):
                pass
                self._m_pois[i]._fetch_instances()


        _ = self.pois_by_group
        if hasattr(self, '_m_pois_by_group'):
            pass
            for i in range(len(self._m_pois_by_group)):
                pass
                self._m_pois_by_group[i]._fetch_instances()


        _ = self.pois_by_type
        if hasattr(self, '_m_pois_by_type'):
            pass
            for i in range(len(self._m_pois_by_type)):
                pass
                self._m_pois_by_type[i]._fetch_instances()


        _ = self.postcodes
        if hasattr(self, '_m_postcodes'):
            pass
            for i in range(len(self._m_postcodes)):
                pass
                self._m_postcodes[i]._fetch_instances()


        _ = self.prefix_lists
        if hasattr(self, '_m_prefix_lists'):
            pass
            self._m_prefix_lists._fetch_instances()

        _ = self.region_names
        if hasattr(self, '_m_region_names'):
            pass
            for i in range(len(self._m_region_names)):
                pass
                self._m_region_names[i]._fetch_instances()


        _ = self.region_names_by_country
        if hasattr(self, '_m_region_names_by_country'):
            pass
            for i in range(len(self._m_region_names_by_country)):
                pass
                self._m_region_names_by_country[i]._fetch_instances()


        _ = self.regions
        if hasattr(self, '_m_regions'):
            pass
            for i in range(len(self._m_regions)):
                pass
                self._m_regions[i]._fetch_instances()


        _ = self.streets
        if hasattr(self, '_m_streets'):
            pass
            for i in range(len(self._m_streets)):
                pass
                self._m_streets[i]._fetch_instances()


        _ = self.streets_by_city
        if hasattr(self, '_m_streets_by_city'):
            pass
            for i in range(len(self._m_streets_by_city)):
                pass
                self._m_streets_by_city[i]._fetch_instances()


        _ = self.streets_by_country
        if hasattr(self, '_m_streets_by_country'):
            pass
            for i in range(len(self._m_streets_by_country)):
                pass
                self._m_streets_by_country[i]._fetch_instances()


        _ = self.streets_by_region
        if hasattr(self, '_m_streets_by_region'):
            pass
            for i in range(len(self._m_streets_by_region)):
                pass
                self._m_streets_by_region[i]._fetch_instances()


        _ = self.string_codes
        if hasattr(self, '_m_string_codes'):
            pass
            self._m_string_codes._fetch_instances()

        _ = self.string_table
        if hasattr(self, '_m_string_table'):
            pass
            self._m_string_table._fetch_instances()

        _ = self.strings
        if hasattr(self, '_m_strings'):
            pass

        _ = self.tile_countries
        if hasattr(self, '_m_tile_countries'):
            pass
            for i in range(len(self._m_tile_countries)):
                pass
                self._m_tile_countries[i]._fetch_instances()


        _ = self.tile_regions
        if hasattr(self, '_m_tile_regions'):
            pass
            for i in range(len(self._m_tile_regions)):
                pass
                self._m_tile_regions[i]._fetch_instances()


        _ = self.tiles
        if hasattr(self, '_m_tiles'):
            pass
            for i in range(len(self._m_tiles)):
                pass
                self._m_tiles[i]._fetch_instances()


        _ = self.type_starts
        if hasattr(self, '_m_type_starts'):
            pass
            for i in range(len(self._m_type_starts)):
                pass
                self._m_type_starts[i]._fetch_instances()



    class City(KaitaiStruct):
        def __init__(self, len_tile_number, len_city_number, len_area, len_ofs_string, len_first_street, _io, _parent=None, _root=None):
            super(GarminMdr.City, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self.len_city_number = len_city_number
            self.len_area = len_area
            self.len_ofs_string = len_ofs_string
            self.len_first_street = len_first_street
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.city_number = uint_le.UintLe(self.len_city_number, self._io)
            self.label = self._io.read_bits_int_le(22)
            self.spare_bit = self._io.read_bits_int_le(1) != 0
            self.is_new_name = self._io.read_bits_int_le(1) != 0
            self.area = uint_le.UintLe(self.len_area, self._io)
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)
            self.first_street = uint_le.UintLe(self.len_first_street, self._io)


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()
            self.city_number._fetch_instances()
            self.area._fetch_instances()
            self.ofs_string._fetch_instances()
            self.first_street._fetch_instances()

        @property
        def country_number(self):
            if hasattr(self, '_m_country_number'):
                return self._m_country_number

            self._m_country_number = ((self.area.value % 16384) if self.area.value & 16384 != 0 else 0)
            return getattr(self, '_m_country_number', None)

        @property
        def region_number(self):
            if hasattr(self, '_m_region_number'):
                return self._m_region_number

            self._m_region_number = ((self.area.value % 16384) if self.area.value & 16384 == 0 else 0)
            return getattr(self, '_m_region_number', None)


    class Country(KaitaiStruct):
        def __init__(self, len_tile_number, _io, _parent=None, _root=None):
            super(GarminMdr.Country, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.country_number = self._io.read_u2le()
            self.label = self._io.read_bits_int_le(22)
            self.spare_bit = self._io.read_bits_int_le(1) != 0
            self.is_new_name = self._io.read_bits_int_le(1) != 0


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()


    class CountryName(KaitaiStruct):
        def __init__(self, len_first_country, len_ofs_string, len_first_street, len_first_city, len_first_region, len_first_prefix, _io, _parent=None, _root=None):
            super(GarminMdr.CountryName, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_first_country = len_first_country
            self.len_ofs_string = len_ofs_string
            self.len_first_street = len_first_street
            self.len_first_city = len_first_city
            self.len_first_region = len_first_region
            self.len_first_prefix = len_first_prefix
            self._read()

        def _read(self):
            self.first_country = uint_le.UintLe(self.len_first_country, self._io)
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)
            self.first_street = uint_le.UintLe(self.len_first_street, self._io)
            self.first_city = uint_le.UintLe(self.len_first_city, self._io)
            self.first_region = uint_le.UintLe(self.len_first_region, self._io)
            self.first_prefix = uint_le.UintLe(self.len_first_prefix, self._io)


        def _fetch_instances(self):
            pass
            self.first_country._fetch_instances()
            self.ofs_string._fetch_instances()
            self.first_street._fetch_instances()
            self.first_city._fetch_instances()
            self.first_region._fetch_instances()
            self.first_prefix._fetch_instances()


    class Descriptor(KaitaiStruct):
        """Where a section is. One that the header is too short for reads nothing
        and stands for an empty section. Sections are stored in any order, and
        the offset of an empty one means nothing.
        """
        def __init__(self, is_present, len_record_size, len_flags, _io, _parent=None, _root=None):
            super(GarminMdr.Descriptor, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.is_present = is_present
            self.len_record_size = len_record_size
            self.len_flags = len_flags
            self._read()

        def _read(self):
            self.offset = uint_le.UintLe((4 if self.is_present else 0), self._io)
            self.size = uint_le.UintLe((4 if self.is_present else 0), self._io)
            self.record_size = uint_le.UintLe((self.len_record_size if self.is_present else 0), self._io)
            self.flag_word = uint_le.UintLe((self.len_flags if self.is_present else 0), self._io)


        def _fetch_instances(self):
            pass
            self.offset._fetch_instances()
            self.size._fetch_instances()
            self.record_size._fetch_instances()
            self.flag_word._fetch_instances()

        @property
        def flags(self):
            if hasattr(self, '_m_flags'):
                return self._m_flags

            self._m_flags = self.flag_word.value
            return getattr(self, '_m_flags', None)

        @property
        def len_body(self):
            if hasattr(self, '_m_len_body'):
                return self._m_len_body

            self._m_len_body = self.size.value
            return getattr(self, '_m_len_body', None)

        @property
        def len_flagged_number(self):
            """The same, with room for a flag."""
            if hasattr(self, '_m_len_flagged_number'):
                return self._m_len_flagged_number

            self._m_len_flagged_number = (4 if self.num_records > 8388607 else (3 if self.num_records > 32767 else (2 if self.num_records > 127 else 1)))
            return getattr(self, '_m_len_flagged_number', None)

        @property
        def len_name_offset(self):
            """In the device form of MDR20 to MDR22."""
            if hasattr(self, '_m_len_name_offset'):
                return self._m_len_name_offset

            self._m_len_name_offset = ((self.flags // 4) % 2)
            return getattr(self, '_m_len_name_offset', None)

        @property
        def len_number(self):
            """The width of a field that holds a record number of this section."""
            if hasattr(self, '_m_len_number'):
                return self._m_len_number

            self._m_len_number = (4 if self.num_records > 16777215 else (3 if self.num_records > 65535 else (2 if self.num_records > 255 else 1)))
            return getattr(self, '_m_len_number', None)

        @property
        def len_record(self):
            if hasattr(self, '_m_len_record'):
                return self._m_len_record

            self._m_len_record = self.record_size.value
            return getattr(self, '_m_len_record', None)

        @property
        def len_trailer(self):
            """Likewise. Higher flags, as in 0x600E and 0xC000E, change no width."""
            if hasattr(self, '_m_len_trailer'):
                return self._m_len_trailer

            self._m_len_trailer = ((self.flags // 8) % 8)
            return getattr(self, '_m_len_trailer', None)

        @property
        def num_records(self):
            if hasattr(self, '_m_num_records'):
                return self._m_num_records

            self._m_num_records = ((self.len_body // self.len_record) if self.len_record > 0 else 0)
            return getattr(self, '_m_num_records', None)

        @property
        def ofs_body(self):
            if hasattr(self, '_m_ofs_body'):
                return self._m_ofs_body

            self._m_ofs_body = self.offset.value
            return getattr(self, '_m_ofs_body', None)


    class GroupedPoi(KaitaiStruct):
        def __init__(self, len_flagged_number, _io, _parent=None, _root=None):
            super(GarminMdr.GroupedPoi, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_flagged_number = len_flagged_number
            self._read()

        def _read(self):
            self.subtype = self._io.read_u1()
            self.flagged_number = uint_le.UintLe(self.len_flagged_number, self._io)


        def _fetch_instances(self):
            pass
            self.flagged_number._fetch_instances()

        @property
        def is_new_name(self):
            if hasattr(self, '_m_is_new_name'):
                return self._m_is_new_name

            self._m_is_new_name = self.flagged_number.value >= self.top_bit
            return getattr(self, '_m_is_new_name', None)

        @property
        def poi_number(self):
            """A record of MDR11."""
            if hasattr(self, '_m_poi_number'):
                return self._m_poi_number

            self._m_poi_number = self.flagged_number.value % self.top_bit
            return getattr(self, '_m_poi_number', None)

        @property
        def top_bit(self):
            if hasattr(self, '_m_top_bit'):
                return self._m_top_bit

            self._m_top_bit = (128 if self.len_flagged_number == 1 else (32768 if self.len_flagged_number == 2 else (8388608 if self.len_flagged_number == 3 else (8388608 * 256))))
            return getattr(self, '_m_top_bit', None)


    class Poi(KaitaiStruct):
        def __init__(self, len_tile_number, len_place, len_ofs_string, _io, _parent=None, _root=None):
            super(GarminMdr.Poi, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self.len_place = len_place
            self.len_ofs_string = len_ofs_string
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.point_number = self._io.read_u1()
            self.subdivision = self._io.read_u2le()
            self.label = self._io.read_bits_int_le(22)
            self.spare_bits = self._io.read_bits_int_le(2)
            self.place = uint_le.UintLe(self.len_place, self._io)
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()
            self.place._fetch_instances()
            self.ofs_string._fetch_instances()

        @property
        def city_record(self):
            if hasattr(self, '_m_city_record'):
                return self._m_city_record

            self._m_city_record = ((self.place.value - self.top_bit) if self.place.value >= self.top_bit else 0)
            return getattr(self, '_m_city_record', None)

        @property
        def country_number(self):
            if hasattr(self, '_m_country_number'):
                return self._m_country_number

            self._m_country_number = ((self.place.value % 16384) if  ((self.place.value & 16384 != 0) and (self.place.value < self.top_bit))  else 0)
            return getattr(self, '_m_country_number', None)

        @property
        def region_number(self):
            if hasattr(self, '_m_region_number'):
                return self._m_region_number

            self._m_region_number = ((self.place.value % 16384) if  ((self.place.value & 16384 == 0) and (self.place.value < self.top_bit))  else 0)
            return getattr(self, '_m_region_number', None)

        @property
        def top_bit(self):
            if hasattr(self, '_m_top_bit'):
                return self._m_top_bit

            self._m_top_bit = (128 if self.len_place == 1 else (32768 if self.len_place == 2 else (8388608 if self.len_place == 3 else (8388608 * 256))))
            return getattr(self, '_m_top_bit', None)


    class PoiGroup(KaitaiStruct):
        def __init__(self, len_first_poi, _io, _parent=None, _root=None):
            super(GarminMdr.PoiGroup, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_first_poi = len_first_poi
            self._read()

        def _read(self):
            self.group = self._io.read_u1()
            self.first_poi = uint_le.UintLe(self.len_first_poi, self._io)


        def _fetch_instances(self):
            pass
            self.first_poi._fetch_instances()


    class PoiPrefix(KaitaiStruct):
        def __init__(self, len_first_record, _io, _parent=None, _root=None):
            super(GarminMdr.PoiPrefix, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_first_record = len_first_record
            self._read()

        def _read(self):
            self.prefix = self._io.read_bytes(4)
            self.first_record = uint_le.UintLe(self.len_first_record, self._io)


        def _fetch_instances(self):
            pass
            self.first_record._fetch_instances()


    class PoiReference(KaitaiStruct):
        def __init__(self, len_flagged_number, _io, _parent=None, _root=None):
            super(GarminMdr.PoiReference, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_flagged_number = len_flagged_number
            self._read()

        def _read(self):
            self.flagged_number = uint_le.UintLe(self.len_flagged_number, self._io)


        def _fetch_instances(self):
            pass
            self.flagged_number._fetch_instances()

        @property
        def is_new_name(self):
            if hasattr(self, '_m_is_new_name'):
                return self._m_is_new_name

            self._m_is_new_name = self.flagged_number.value >= self.top_bit
            return getattr(self, '_m_is_new_name', None)

        @property
        def poi_number(self):
            """A record of MDR11."""
            if hasattr(self, '_m_poi_number'):
                return self._m_poi_number

            self._m_poi_number = self.flagged_number.value % self.top_bit
            return getattr(self, '_m_poi_number', None)

        @property
        def top_bit(self):
            if hasattr(self, '_m_top_bit'):
                return self._m_top_bit

            self._m_top_bit = (128 if self.len_flagged_number == 1 else (32768 if self.len_flagged_number == 2 else (8388608 if self.len_flagged_number == 3 else (8388608 * 256))))
            return getattr(self, '_m_top_bit', None)


    class PoiType(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMdr.PoiType, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.type_code = self._io.read_u1()
            self._unnamed1 = self._io.read_bytes(1)
            self.subtype = self._io.read_u1()


        def _fetch_instances(self):
            pass


    class Postcode(KaitaiStruct):
        def __init__(self, len_tile_number, len_postcode_number, len_ofs_string, _io, _parent=None, _root=None):
            super(GarminMdr.Postcode, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self.len_postcode_number = len_postcode_number
            self.len_ofs_string = len_ofs_string
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.postcode_number = uint_le.UintLe(self.len_postcode_number, self._io)
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()
            self.postcode_number._fetch_instances()
            self.ofs_string._fetch_instances()


    class Reference(KaitaiStruct):
        def __init__(self, len_record_number, _io, _parent=None, _root=None):
            super(GarminMdr.Reference, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record_number = len_record_number
            self._read()

        def _read(self):
            self.record_number = uint_le.UintLe(self.len_record_number, self._io)


        def _fetch_instances(self):
            pass
            self.record_number._fetch_instances()


    class Region(KaitaiStruct):
        def __init__(self, len_tile_number, _io, _parent=None, _root=None):
            super(GarminMdr.Region, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.region_number = self._io.read_u2le()
            self.country_number = self._io.read_u2le()
            self.label = self._io.read_bits_int_le(22)
            self.spare_bit = self._io.read_bits_int_le(1) != 0
            self.is_new_name = self._io.read_bits_int_le(1) != 0


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()


    class RegionName(KaitaiStruct):
        def __init__(self, len_first_region, len_ofs_string, len_first_street, len_first_city, _io, _parent=None, _root=None):
            super(GarminMdr.RegionName, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_first_region = len_first_region
            self.len_ofs_string = len_ofs_string
            self.len_first_street = len_first_street
            self.len_first_city = len_first_city
            self._read()

        def _read(self):
            self.first_region = uint_le.UintLe(self.len_first_region, self._io)
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)
            self.first_street = uint_le.UintLe(self.len_first_street, self._io)
            self.first_city = uint_le.UintLe(self.len_first_city, self._io)


        def _fetch_instances(self):
            pass
            self.first_region._fetch_instances()
            self.ofs_string._fetch_instances()
            self.first_street._fetch_instances()
            self.first_city._fetch_instances()


    class Street(KaitaiStruct):
        def __init__(self, len_tile_number, len_ofs_string, len_name_offset, len_trailer, _io, _parent=None, _root=None):
            super(GarminMdr.Street, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self.len_ofs_string = len_ofs_string
            self.len_name_offset = len_name_offset
            self.len_trailer = len_trailer
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.label = self._io.read_bits_int_le(22)
            self.spare_bit = self._io.read_bits_int_le(1) != 0
            self.is_new_name = self._io.read_bits_int_le(1) != 0
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)
            self.name_offset = uint_le.UintLe(self.len_name_offset, self._io)
            self.trailer = uint_le.UintLe(self.len_trailer, self._io)


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()
            self.ofs_string._fetch_instances()
            self.name_offset._fetch_instances()
            self.trailer._fetch_instances()

        @property
        def is_new_tail(self):
            """Clear where the sorted part repeats that of the previous record."""
            if hasattr(self, '_m_is_new_tail'):
                return self._m_is_new_tail

            self._m_is_new_tail = self.trailer.value % 2 != 0
            return getattr(self, '_m_is_new_tail', None)


    class StreetReference(KaitaiStruct):
        def __init__(self, len_flagged_number, _io, _parent=None, _root=None):
            super(GarminMdr.StreetReference, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_flagged_number = len_flagged_number
            self._read()

        def _read(self):
            self.flagged_number = uint_le.UintLe(self.len_flagged_number, self._io)


        def _fetch_instances(self):
            pass
            self.flagged_number._fetch_instances()

        @property
        def is_new_name(self):
            if hasattr(self, '_m_is_new_name'):
                return self._m_is_new_name

            self._m_is_new_name = self.flagged_number.value % 2 != 0
            return getattr(self, '_m_is_new_name', None)

        @property
        def street_number(self):
            """A record of MDR7."""
            if hasattr(self, '_m_street_number'):
                return self._m_street_number

            self._m_street_number = self.flagged_number.value // 2
            return getattr(self, '_m_street_number', None)


    class StringList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMdr.StringList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.texts = []
            i = 0
            while not self._io.is_eof():
                self.texts.append(self._io.read_bytes_term(0, False, True, True))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.texts)):
                pass



    class Tile(KaitaiStruct):
        def __init__(self, len_ofs_reverse_index, _io, _parent=None, _root=None):
            super(GarminMdr.Tile, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_ofs_reverse_index = len_ofs_reverse_index
            self._read()

        def _read(self):
            self.map_id = self._io.read_u4le()
            self.ofs_reverse_index = uint_le.UintLe(self.len_ofs_reverse_index, self._io)


        def _fetch_instances(self):
            pass
            self.ofs_reverse_index._fetch_instances()
            _ = self.reverse_index
            if hasattr(self, '_m_reverse_index'):
                pass
                self._m_reverse_index._fetch_instances()


        @property
        def reverse_index(self):
            if hasattr(self, '_m_reverse_index'):
                return self._m_reverse_index

            from mapvet_formats import garmin_mdr_reverse_index
            if self.ofs_reverse_index.value != 0:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_reverse_index.value)
                self._m_reverse_index = garmin_mdr_reverse_index.GarminMdrReverseIndex(self._io)
                self._io.seek(_pos)

            return getattr(self, '_m_reverse_index', None)


    class TileCountry(KaitaiStruct):
        def __init__(self, len_tile_number, len_ofs_string, _io, _parent=None, _root=None):
            super(GarminMdr.TileCountry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self.len_ofs_string = len_ofs_string
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.country_number = self._io.read_u2le()
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()
            self.ofs_string._fetch_instances()


    class TileRegion(KaitaiStruct):
        def __init__(self, len_tile_number, len_ofs_string, _io, _parent=None, _root=None):
            super(GarminMdr.TileRegion, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_tile_number = len_tile_number
            self.len_ofs_string = len_ofs_string
            self._read()

        def _read(self):
            self.tile_number = uint_le.UintLe(self.len_tile_number, self._io)
            self.region_number = self._io.read_u2le()
            self.country_number = self._io.read_u2le()
            self.ofs_string = uint_le.UintLe(self.len_ofs_string, self._io)


        def _fetch_instances(self):
            pass
            self.tile_number._fetch_instances()
            self.ofs_string._fetch_instances()


    class TypeStart(KaitaiStruct):
        def __init__(self, len_first_poi, _io, _parent=None, _root=None):
            super(GarminMdr.TypeStart, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_first_poi = len_first_poi
            self._read()

        def _read(self):
            self.packed_type = self._io.read_u2le()
            self.first_poi = uint_le.UintLe(self.len_first_poi, self._io)


        def _fetch_instances(self):
            pass
            self.first_poi._fetch_instances()

        @property
        def base(self):
            if hasattr(self, '_m_base'):
                return self._m_base

            self._m_base = 16384
            return getattr(self, '_m_base', None)

        @property
        def closing(self):
            if hasattr(self, '_m_closing'):
                return self._m_closing

            self._m_closing = 65535
            return getattr(self, '_m_closing', None)

        @property
        def num_subtypes(self):
            if hasattr(self, '_m_num_subtypes'):
                return self._m_num_subtypes

            self._m_num_subtypes = 32
            return getattr(self, '_m_num_subtypes', None)


    class Word(KaitaiStruct):
        """The text runs up to that of the next word, and has no terminator."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMdr.Word, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.ofs_text = self._io.read_u2le()
            self._unnamed1 = self._io.read_bytes(2)


        def _fetch_instances(self):
            pass


    @property
    def address_word_text(self):
        if hasattr(self, '_m_address_word_text'):
            return self._m_address_word_text

        if self.mdr33.len_body > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr33.ofs_body)
            self._m_address_word_text = self._io.read_bytes(self.mdr33.len_body)
            self._io.seek(_pos)

        return getattr(self, '_m_address_word_text', None)

    @property
    def address_words(self):
        """Words of street names, such as "avenue", whose text is in MDR33."""
        if hasattr(self, '_m_address_words'):
            return self._m_address_words

        if self.has_address_words:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr32.ofs_body)
            self._m_address_words = []
            for i in range(self.mdr32.num_records):
                self._m_address_words.append(GarminMdr.Word(self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_address_words', None)

    @property
    def cities(self):
        """Cities by name. Flag 0x40: MDR17 has a list of them."""
        if hasattr(self, '_m_cities'):
            return self._m_cities

        if self.has_cities:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr5.ofs_body)
            self._m_cities = []
            for i in range(self.mdr5.num_records):
                self._m_cities.append(GarminMdr.City(self.len_tile_number, self.len_city_number, self.len_city_area, self.len_city_string, self.len_city_street, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_cities', None)

    @property
    def cities_by_country(self):
        """MDR5 record numbers, by country."""
        if hasattr(self, '_m_cities_by_country'):
            return self._m_cities_by_country

        if self.has_cities_by_country:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr25.ofs_body)
            self._m_cities_by_country = []
            for i in range(self.mdr25.num_records):
                self._m_cities_by_country.append(GarminMdr.Reference(self.mdr5.len_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_cities_by_country', None)

    @property
    def cities_by_region(self):
        """MDR5 record numbers, by region. PC only."""
        if hasattr(self, '_m_cities_by_region'):
            return self._m_cities_by_region

        if self.has_cities_by_region:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr27.ofs_body)
            self._m_cities_by_region = []
            for i in range(self.mdr27.num_records):
                self._m_cities_by_region.append(GarminMdr.Reference(self.mdr5.len_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_cities_by_region', None)

    @property
    def countries(self):
        """Countries by name."""
        if hasattr(self, '_m_countries'):
            return self._m_countries

        if self.has_countries:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr24.ofs_body)
            self._m_countries = []
            for i in range(self.mdr24.num_records):
                self._m_countries.append(GarminMdr.Country(self.len_tile_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_countries', None)

    @property
    def country_names(self):
        """One record for each distinct name of a country."""
        if hasattr(self, '_m_country_names'):
            return self._m_country_names

        if self.has_country_names:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr29.ofs_body)
            self._m_country_names = []
            for i in range(self.mdr29.num_records):
                self._m_country_names.append(GarminMdr.CountryName(self.mdr24.len_number, self.len_country_string, self.mdr22.len_number, self.mdr5.len_number, self.len_country_region, self.len_country_prefix, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_country_names', None)

    @property
    def device_streets_by_city(self):
        """Streets by city, as a device index lists them."""
        if hasattr(self, '_m_device_streets_by_city'):
            return self._m_device_streets_by_city

        if self.has_device_streets_by_city:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr20.ofs_body)
            self._m_device_streets_by_city = []
            for i in range(self.mdr20.num_records):
                self._m_device_streets_by_city.append(GarminMdr.Street(self.len_tile_number, 0, self.mdr20.len_name_offset, self.mdr20.len_trailer, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_device_streets_by_city', None)

    @property
    def device_streets_by_country(self):
        """Streets by country, as a device index lists them."""
        if hasattr(self, '_m_device_streets_by_country'):
            return self._m_device_streets_by_country

        if self.has_device_streets_by_country:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr22.ofs_body)
            self._m_device_streets_by_country = []
            for i in range(self.mdr22.num_records):
                self._m_device_streets_by_country.append(GarminMdr.Street(self.len_tile_number, 0, self.mdr22.len_name_offset, self.mdr22.len_trailer, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_device_streets_by_country', None)

    @property
    def device_streets_by_region(self):
        """Streets by region, as a device index lists them."""
        if hasattr(self, '_m_device_streets_by_region'):
            return self._m_device_streets_by_region

        if self.has_device_streets_by_region:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr21.ofs_body)
            self._m_device_streets_by_region = []
            for i in range(self.mdr21.num_records):
                self._m_device_streets_by_region.append(GarminMdr.Street(self.len_tile_number, 0, self.mdr21.len_name_offset, self.mdr21.len_trailer, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_device_streets_by_region', None)

    @property
    def has_address_words(self):
        if hasattr(self, '_m_has_address_words'):
            return self._m_has_address_words

        self._m_has_address_words =  ((self.mdr32.len_body > 0) and (self.mdr32.flags == 0) and (self.mdr32.len_record == 4)) 
        return getattr(self, '_m_has_address_words', None)

    @property
    def has_cities(self):
        if hasattr(self, '_m_has_cities'):
            return self._m_has_cities

        self._m_has_cities =  ((self.mdr5.len_body > 0) and (self.mdr5.flags | 335 == 351) and (self.mdr5.len_record == ((((self.len_tile_number + self.len_city_number) + self.len_city_area) + self.len_city_string) + self.len_city_street) + 3)) 
        return getattr(self, '_m_has_cities', None)

    @property
    def has_cities_by_country(self):
        if hasattr(self, '_m_has_cities_by_country'):
            return self._m_has_cities_by_country

        self._m_has_cities_by_country =  ((self.mdr25.len_body > 0) and (self.mdr25.flags == 0) and (self.mdr25.len_record == self.mdr5.len_number)) 
        return getattr(self, '_m_has_cities_by_country', None)

    @property
    def has_cities_by_region(self):
        if hasattr(self, '_m_has_cities_by_region'):
            return self._m_has_cities_by_region

        self._m_has_cities_by_region =  ((self.mdr27.len_body > 0) and (self.mdr27.flags == 0) and (self.mdr27.len_record == self.mdr5.len_number)) 
        return getattr(self, '_m_has_cities_by_region', None)

    @property
    def has_countries(self):
        if hasattr(self, '_m_has_countries'):
            return self._m_has_countries

        self._m_has_countries =  ((self.mdr24.len_body > 0) and (self.mdr24.flags == 0) and (self.mdr24.len_record == self.len_tile_number + 5)) 
        return getattr(self, '_m_has_countries', None)

    @property
    def has_country_names(self):
        if hasattr(self, '_m_has_country_names'):
            return self._m_has_country_names

        self._m_has_country_names =  ((self.mdr29.len_body > 0) and (self.mdr29.flags | 57 == 63) and (self.mdr29.len_record == ((((self.mdr24.len_number + self.len_country_string) + self.mdr22.len_number) + self.mdr5.len_number) + self.len_country_region) + self.len_country_prefix)) 
        return getattr(self, '_m_has_country_names', None)

    @property
    def has_device_streets_by_city(self):
        if hasattr(self, '_m_has_device_streets_by_city'):
            return self._m_has_device_streets_by_city

        self._m_has_device_streets_by_city =  ((self.mdr20.len_body > 0) and (self.mdr20.flags & 3 == 2) and (self.mdr20.len_trailer <= 4) and (self.mdr20.len_record == ((self.len_tile_number + self.mdr20.len_name_offset) + self.mdr20.len_trailer) + 3)) 
        return getattr(self, '_m_has_device_streets_by_city', None)

    @property
    def has_device_streets_by_country(self):
        if hasattr(self, '_m_has_device_streets_by_country'):
            return self._m_has_device_streets_by_country

        self._m_has_device_streets_by_country =  ((self.mdr22.len_body > 0) and (self.mdr22.flags & 3 == 2) and (self.mdr22.len_trailer <= 4) and (self.mdr22.len_record == ((self.len_tile_number + self.mdr22.len_name_offset) + self.mdr22.len_trailer) + 3)) 
        return getattr(self, '_m_has_device_streets_by_country', None)

    @property
    def has_device_streets_by_region(self):
        if hasattr(self, '_m_has_device_streets_by_region'):
            return self._m_has_device_streets_by_region

        self._m_has_device_streets_by_region =  ((self.mdr21.len_body > 0) and (self.mdr21.flags & 3 == 2) and (self.mdr21.len_trailer <= 4) and (self.mdr21.len_record == ((self.len_tile_number + self.mdr21.len_name_offset) + self.mdr21.len_trailer) + 3)) 
        return getattr(self, '_m_has_device_streets_by_region', None)

    @property
    def has_long_pois(self):
        if hasattr(self, '_m_has_long_pois'):
            return self._m_has_long_pois

        self._m_has_long_pois =  ((self.mdr11.len_body > 0) and (self.mdr11.flags | 2030 == 2047) and (self.mdr11.flags >= 256) and (self.len_poi_place <= 4) and (self.mdr11.len_record > ((self.len_tile_number + self.len_poi_place) + self.len_poi_string) + 6) and (self.mdr11.len_record <= 24)) 
        return getattr(self, '_m_has_long_pois', None)

    @property
    def has_place_words(self):
        if hasattr(self, '_m_has_place_words'):
            return self._m_has_place_words

        self._m_has_place_words =  ((self.mdr30.len_body > 0) and (self.mdr30.flags == 0) and (self.mdr30.len_record == 4)) 
        return getattr(self, '_m_has_place_words', None)

    @property
    def has_poi_groups(self):
        if hasattr(self, '_m_has_poi_groups'):
            return self._m_has_poi_groups

        self._m_has_poi_groups =  ((self.mdr9.len_body > 0) and (self.mdr9.flags == 0) and (self.mdr9.len_record >= 2) and (self.mdr9.len_record <= 5)) 
        return getattr(self, '_m_has_poi_groups', None)

    @property
    def has_poi_prefixes(self):
        if hasattr(self, '_m_has_poi_prefixes'):
            return self._m_has_poi_prefixes

        self._m_has_poi_prefixes =  ((self.mdr12.len_body > 0) and (self.mdr12.flags == 1034) and (self.mdr12.len_record == self.mdr11.len_number + 4)) 
        return getattr(self, '_m_has_poi_prefixes', None)

    @property
    def has_poi_types(self):
        if hasattr(self, '_m_has_poi_types'):
            return self._m_has_poi_types

        self._m_has_poi_types =  ((self.mdr4.len_body > 0) and (self.mdr4.flags == 0) and (self.mdr4.len_record == 3)) 
        return getattr(self, '_m_has_poi_types', None)

    @property
    def has_pois(self):
        if hasattr(self, '_m_has_pois'):
            return self._m_has_pois

        self._m_has_pois =  ((self.mdr11.len_body > 0) and (self.mdr11.flags | 2030 == 2047) and (self.len_poi_place <= 4) and (self.mdr11.len_record == ((self.len_tile_number + self.len_poi_place) + self.len_poi_string) + 6)) 
        return getattr(self, '_m_has_pois', None)

    @property
    def has_pois_by_group(self):
        if hasattr(self, '_m_has_pois_by_group'):
            return self._m_has_pois_by_group

        self._m_has_pois_by_group =  ((self.mdr10.len_body > 0) and (self.mdr10.flags == 0) and (self.mdr10.len_body == self.mdr11.num_records * (self.mdr11.len_flagged_number + 1))) 
        return getattr(self, '_m_has_pois_by_group', None)

    @property
    def has_pois_by_type(self):
        if hasattr(self, '_m_has_pois_by_type'):
            return self._m_has_pois_by_type

        self._m_has_pois_by_type =  ((self.mdr19.len_body > 0) and (self.mdr19.flags | 3 == 3) and (self.mdr19.len_record == self.mdr11.len_flagged_number)) 
        return getattr(self, '_m_has_pois_by_type', None)

    @property
    def has_postcodes(self):
        if hasattr(self, '_m_has_postcodes'):
            return self._m_has_postcodes

        self._m_has_postcodes =  ((self.mdr6.len_body > 0) and (self.mdr6.flags | 7 == 7) and (self.mdr6.len_record == (self.len_tile_number + self.len_postcode_number) + self.len_postcode_string)) 
        return getattr(self, '_m_has_postcodes', None)

    @property
    def has_region_names(self):
        if hasattr(self, '_m_has_region_names'):
            return self._m_has_region_names

        self._m_has_region_names =  ((self.mdr28.len_body > 0) and (self.mdr28.flags == 7) and (self.mdr28.len_record == ((self.mdr23.len_number + self.len_string_offset) + self.mdr21.len_number) + self.mdr27.len_number)) 
        return getattr(self, '_m_has_region_names', None)

    @property
    def has_region_names_by_country(self):
        if hasattr(self, '_m_has_region_names_by_country'):
            return self._m_has_region_names_by_country

        self._m_has_region_names_by_country =  ((self.mdr26.len_body > 0) and (self.mdr26.flags == 0) and (self.mdr26.len_record == self.mdr28.len_number)) 
        return getattr(self, '_m_has_region_names_by_country', None)

    @property
    def has_regions(self):
        if hasattr(self, '_m_has_regions'):
            return self._m_has_regions

        self._m_has_regions =  ((self.mdr23.len_body > 0) and (self.mdr23.flags == 0) and (self.mdr23.len_record == self.len_tile_number + 7)) 
        return getattr(self, '_m_has_regions', None)

    @property
    def has_streets(self):
        if hasattr(self, '_m_has_streets'):
            return self._m_has_streets

        self._m_has_streets =  ((self.mdr7.len_body > 0) and (self.mdr7.flags | 8167 == 8167) and (self.len_street_trailer <= 4) and (self.mdr7.len_record == (((self.len_tile_number + self.len_street_string) + self.len_street_name_offset) + self.len_street_trailer) + 3)) 
        return getattr(self, '_m_has_streets', None)

    @property
    def has_streets_by_city(self):
        if hasattr(self, '_m_has_streets_by_city'):
            return self._m_has_streets_by_city

        self._m_has_streets_by_city =  ((self.mdr20.len_body > 0) and (self.mdr20.flags & 63 == 0) and (self.mdr20.len_record == self.mdr7.len_flagged_number)) 
        return getattr(self, '_m_has_streets_by_city', None)

    @property
    def has_streets_by_country(self):
        if hasattr(self, '_m_has_streets_by_country'):
            return self._m_has_streets_by_country

        self._m_has_streets_by_country =  ((self.mdr22.len_body > 0) and (self.mdr22.flags & 63 == 0) and (self.mdr22.len_record == self.mdr7.len_flagged_number)) 
        return getattr(self, '_m_has_streets_by_country', None)

    @property
    def has_streets_by_region(self):
        if hasattr(self, '_m_has_streets_by_region'):
            return self._m_has_streets_by_region

        self._m_has_streets_by_region =  ((self.mdr21.len_body > 0) and (self.mdr21.flags & 63 == 0) and (self.mdr21.len_record == self.mdr7.len_flagged_number)) 
        return getattr(self, '_m_has_streets_by_region', None)

    @property
    def has_tile_countries(self):
        if hasattr(self, '_m_has_tile_countries'):
            return self._m_has_tile_countries

        self._m_has_tile_countries =  ((self.mdr14.len_body > 0) and (self.mdr14.flags == 0) and (self.mdr14.len_record == (self.len_tile_number + self.len_string_offset) + 2)) 
        return getattr(self, '_m_has_tile_countries', None)

    @property
    def has_tile_regions(self):
        if hasattr(self, '_m_has_tile_regions'):
            return self._m_has_tile_regions

        self._m_has_tile_regions =  ((self.mdr13.len_body > 0) and (self.mdr13.flags == 0) and (self.mdr13.len_record == (self.len_tile_number + self.len_string_offset) + 4)) 
        return getattr(self, '_m_has_tile_regions', None)

    @property
    def has_tiles(self):
        if hasattr(self, '_m_has_tiles'):
            return self._m_has_tiles

        self._m_has_tiles =  ((self.mdr1.len_body > 0) and (self.mdr1.flags | 3 == 3) and (self.mdr1.len_record == self.len_reverse_index_offset + 4)) 
        return getattr(self, '_m_has_tiles', None)

    @property
    def has_type_starts(self):
        if hasattr(self, '_m_has_type_starts'):
            return self._m_has_type_starts

        self._m_has_type_starts =  ((self.mdr18.len_body > 0) and (self.mdr18.flags | 3 == 7) and (self.mdr18.len_record == self.len_type_start + 2)) 
        return getattr(self, '_m_has_type_starts', None)

    @property
    def len_city_area(self):
        if hasattr(self, '_m_len_city_area'):
            return self._m_len_city_area

        self._m_len_city_area = (2 if self.mdr5.flags & 4 != 0 else 0)
        return getattr(self, '_m_len_city_area', None)

    @property
    def len_city_number(self):
        if hasattr(self, '_m_len_city_number'):
            return self._m_len_city_number

        self._m_len_city_number = (self.mdr5.flags % 4 + 1)
        return getattr(self, '_m_len_city_number', None)

    @property
    def len_city_street(self):
        if hasattr(self, '_m_len_city_street'):
            return self._m_len_city_street

        self._m_len_city_street = (self.mdr20.len_number if self.mdr5.flags & 256 != 0 else 0)
        return getattr(self, '_m_len_city_street', None)

    @property
    def len_city_string(self):
        if hasattr(self, '_m_len_city_string'):
            return self._m_len_city_string

        self._m_len_city_string = (self.len_string_offset if self.mdr5.flags & 8 != 0 else 0)
        return getattr(self, '_m_len_city_string', None)

    @property
    def len_country_prefix(self):
        if hasattr(self, '_m_len_country_prefix'):
            return self._m_len_country_prefix

        self._m_len_country_prefix = ((self.mdr29.flags // 16) % 4)
        return getattr(self, '_m_len_country_prefix', None)

    @property
    def len_country_region(self):
        if hasattr(self, '_m_len_country_region'):
            return self._m_len_country_region

        self._m_len_country_region = (self.mdr26.len_number if self.mdr29.flags & 8 != 0 else 0)
        return getattr(self, '_m_len_country_region', None)

    @property
    def len_country_string(self):
        if hasattr(self, '_m_len_country_string'):
            return self._m_len_country_string

        self._m_len_country_string = (self.len_string_offset if self.mdr29.flags & 1 != 0 else 0)
        return getattr(self, '_m_len_country_string', None)

    @property
    def len_poi_place(self):
        if hasattr(self, '_m_len_poi_place'):
            return self._m_len_poi_place

        self._m_len_poi_place = ((self.mdr11.flags // 4) % 4 + 2)
        return getattr(self, '_m_len_poi_place', None)

    @property
    def len_poi_string(self):
        if hasattr(self, '_m_len_poi_string'):
            return self._m_len_poi_string

        self._m_len_poi_string = (self.len_string_offset if self.mdr11.flags & 2 != 0 else 0)
        return getattr(self, '_m_len_poi_string', None)

    @property
    def len_postcode_number(self):
        if hasattr(self, '_m_len_postcode_number'):
            return self._m_len_postcode_number

        self._m_len_postcode_number = (self.mdr6.flags % 4 + 1)
        return getattr(self, '_m_len_postcode_number', None)

    @property
    def len_postcode_string(self):
        if hasattr(self, '_m_len_postcode_string'):
            return self._m_len_postcode_string

        self._m_len_postcode_string = (self.len_string_offset if self.mdr6.flags & 4 != 0 else 0)
        return getattr(self, '_m_len_postcode_string', None)

    @property
    def len_reverse_index_offset(self):
        if hasattr(self, '_m_len_reverse_index_offset'):
            return self._m_len_reverse_index_offset

        self._m_len_reverse_index_offset = (4 if self.mdr1.flags & 1 != 0 else 0)
        return getattr(self, '_m_len_reverse_index_offset', None)

    @property
    def len_street_name_offset(self):
        if hasattr(self, '_m_len_street_name_offset'):
            return self._m_len_street_name_offset

        self._m_len_street_name_offset = (1 if self.mdr7.flags & 32 != 0 else 0)
        return getattr(self, '_m_len_street_name_offset', None)

    @property
    def len_street_string(self):
        if hasattr(self, '_m_len_street_string'):
            return self._m_len_street_string

        self._m_len_street_string = (self.len_string_offset if self.mdr7.flags & 1 != 0 else 0)
        return getattr(self, '_m_len_street_string', None)

    @property
    def len_street_trailer(self):
        if hasattr(self, '_m_len_street_trailer'):
            return self._m_len_street_trailer

        self._m_len_street_trailer = ((self.mdr7.flags // 64) % 8)
        return getattr(self, '_m_len_street_trailer', None)

    @property
    def len_string_offset(self):
        if hasattr(self, '_m_len_string_offset'):
            return self._m_len_string_offset

        self._m_len_string_offset = (4 if self.mdr15.len_body > 16777215 else 3)
        return getattr(self, '_m_len_string_offset', None)

    @property
    def len_tile_number(self):
        if hasattr(self, '_m_len_tile_number'):
            return self._m_len_tile_number

        self._m_len_tile_number = self.mdr1.len_number
        return getattr(self, '_m_len_tile_number', None)

    @property
    def len_type_start(self):
        if hasattr(self, '_m_len_type_start'):
            return self._m_len_type_start

        self._m_len_type_start = (self.mdr18.flags % 4 + 1)
        return getattr(self, '_m_len_type_start', None)

    @property
    def long_pois(self):
        """The same in Garmin's own form. With the flags 0x575 a record has 12 bytes,
        of which the known flags explain 10. The rest is taken to follow those.
        """
        if hasattr(self, '_m_long_pois'):
            return self._m_long_pois

        if self.has_long_pois:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr11.ofs_body)
            self._raw__m_long_pois = []
            self._m_long_pois = []
            for i in range(self.mdr11.num_records):
                self._raw__m_long_pois.append(self._io.read_bytes(self.mdr11.len_record))
                _io__raw__m_long_pois = KaitaiStream(BytesIO(self._raw__m_long_pois[i]))
                self._m_long_pois.append(GarminMdr.Poi(self.len_tile_number, self.len_poi_place, self.len_poi_string, _io__raw__m_long_pois, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_long_pois', None)

    @property
    def place_word_text(self):
        if hasattr(self, '_m_place_word_text'):
            return self._m_place_word_text

        if self.mdr31.len_body > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr31.ofs_body)
            self._m_place_word_text = self._io.read_bytes(self.mdr31.len_body)
            self._io.seek(_pos)

        return getattr(self, '_m_place_word_text', None)

    @property
    def place_words(self):
        """Geographical words, such as "river", whose text is in MDR31."""
        if hasattr(self, '_m_place_words'):
            return self._m_place_words

        if self.has_place_words:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr30.ofs_body)
            self._m_place_words = []
            for i in range(self.mdr30.num_records):
                self._m_place_words.append(GarminMdr.Word(self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_place_words', None)

    @property
    def poi_groups(self):
        """Where each group starts in MDR10. Empty groups are left out."""
        if hasattr(self, '_m_poi_groups'):
            return self._m_poi_groups

        if self.has_poi_groups:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr9.ofs_body)
            self._m_poi_groups = []
            for i in range(self.mdr9.num_records):
                self._m_poi_groups.append(GarminMdr.PoiGroup((self.mdr9.len_record - 1), self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_poi_groups', None)

    @property
    def poi_prefixes(self):
        """A coarse index of MDR11, with about one entry to 10,240 POIs."""
        if hasattr(self, '_m_poi_prefixes'):
            return self._m_poi_prefixes

        if self.has_poi_prefixes:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr12.ofs_body)
            self._m_poi_prefixes = []
            for i in range(self.mdr12.num_records):
                self._m_poi_prefixes.append(GarminMdr.PoiPrefix(self.mdr11.len_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_poi_prefixes', None)

    @property
    def poi_types(self):
        """The POI types in use."""
        if hasattr(self, '_m_poi_types'):
            return self._m_poi_types

        if self.has_poi_types:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr4.ofs_body)
            self._m_poi_types = []
            for i in range(self.mdr4.num_records):
                self._m_poi_types.append(GarminMdr.PoiType(self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_poi_types', None)

    @property
    def pois(self):
        """POIs and cities by name. mkgmap sets flag 0x80 where MDR17 has a list of
        them. MapSource writes the same records with the flags 0x71.
        """
        if hasattr(self, '_m_pois'):
            return self._m_pois

        if self.has_pois:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr11.ofs_body)
            self._m_pois = []
            for i in range(self.mdr11.num_records):
                self._m_pois.append(GarminMdr.Poi(self.len_tile_number, self.len_poi_place, self.len_poi_string, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_pois', None)

    @property
    def pois_by_group(self):
        """POIs by group, then by name."""
        if hasattr(self, '_m_pois_by_group'):
            return self._m_pois_by_group

        if self.has_pois_by_group:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr10.ofs_body)
            self._m_pois_by_group = []
            for i in range(self.mdr11.num_records):
                self._m_pois_by_group.append(GarminMdr.GroupedPoi(self.mdr11.len_flagged_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_pois_by_group', None)

    @property
    def pois_by_type(self):
        """POIs by type, then by name. Device only."""
        if hasattr(self, '_m_pois_by_type'):
            return self._m_pois_by_type

        if self.has_pois_by_type:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr19.ofs_body)
            self._m_pois_by_type = []
            for i in range(self.mdr19.num_records):
                self._m_pois_by_type.append(GarminMdr.PoiReference(self.mdr11.len_flagged_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_pois_by_type', None)

    @property
    def postcodes(self):
        """Postcodes by name."""
        if hasattr(self, '_m_postcodes'):
            return self._m_postcodes

        if self.has_postcodes:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr6.ofs_body)
            self._m_postcodes = []
            for i in range(self.mdr6.num_records):
                self._m_postcodes.append(GarminMdr.Postcode(self.len_tile_number, self.len_postcode_number, self.len_postcode_string, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_postcodes', None)

    @property
    def prefix_lists(self):
        """Device only, and not with Unicode."""
        if hasattr(self, '_m_prefix_lists'):
            return self._m_prefix_lists

        from mapvet_formats import garmin_mdr_prefix_lists
        if  ((self.mdr17.len_body > 0) and (self.mdr17.flags == 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr17.ofs_body)
            self._raw__m_prefix_lists = self._io.read_bytes(self.mdr17.len_body)
            _io__raw__m_prefix_lists = KaitaiStream(BytesIO(self._raw__m_prefix_lists))
            self._m_prefix_lists = garmin_mdr_prefix_lists.GarminMdrPrefixLists(_io__raw__m_prefix_lists)
            self._io.seek(_pos)

        return getattr(self, '_m_prefix_lists', None)

    @property
    def region_names(self):
        """One record for each distinct name of a region. PC only."""
        if hasattr(self, '_m_region_names'):
            return self._m_region_names

        if self.has_region_names:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr28.ofs_body)
            self._m_region_names = []
            for i in range(self.mdr28.num_records):
                self._m_region_names.append(GarminMdr.RegionName(self.mdr23.len_number, self.len_string_offset, self.mdr21.len_number, self.mdr27.len_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_region_names', None)

    @property
    def region_names_by_country(self):
        """MDR28 record numbers, by country. PC only."""
        if hasattr(self, '_m_region_names_by_country'):
            return self._m_region_names_by_country

        if self.has_region_names_by_country:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr26.ofs_body)
            self._m_region_names_by_country = []
            for i in range(self.mdr26.num_records):
                self._m_region_names_by_country.append(GarminMdr.Reference(self.mdr28.len_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_region_names_by_country', None)

    @property
    def regions(self):
        """Regions by name. PC only."""
        if hasattr(self, '_m_regions'):
            return self._m_regions

        if self.has_regions:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr23.ofs_body)
            self._m_regions = []
            for i in range(self.mdr23.num_records):
                self._m_regions.append(GarminMdr.Region(self.len_tile_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_regions', None)

    @property
    def streets(self):
        """Streets by name. Flag 0x04: MDR17 has a list of them. Bits 9 to 12 divide
        the trailer, which has 3 bytes with Garmin's flags 0x18E2.
        """
        if hasattr(self, '_m_streets'):
            return self._m_streets

        if self.has_streets:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr7.ofs_body)
            self._m_streets = []
            for i in range(self.mdr7.num_records):
                self._m_streets.append(GarminMdr.Street(self.len_tile_number, self.len_street_string, self.len_street_name_offset, self.len_street_trailer, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_streets', None)

    @property
    def streets_by_city(self):
        """Streets by city, as a PC index lists them."""
        if hasattr(self, '_m_streets_by_city'):
            return self._m_streets_by_city

        if self.has_streets_by_city:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr20.ofs_body)
            self._m_streets_by_city = []
            for i in range(self.mdr20.num_records):
                self._m_streets_by_city.append(GarminMdr.StreetReference(self.mdr7.len_flagged_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_streets_by_city', None)

    @property
    def streets_by_country(self):
        """Streets by country, as a PC index lists them."""
        if hasattr(self, '_m_streets_by_country'):
            return self._m_streets_by_country

        if self.has_streets_by_country:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr22.ofs_body)
            self._m_streets_by_country = []
            for i in range(self.mdr22.num_records):
                self._m_streets_by_country.append(GarminMdr.StreetReference(self.mdr7.len_flagged_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_streets_by_country', None)

    @property
    def streets_by_region(self):
        """Streets by region, as a PC index lists them."""
        if hasattr(self, '_m_streets_by_region'):
            return self._m_streets_by_region

        if self.has_streets_by_region:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr21.ofs_body)
            self._m_streets_by_region = []
            for i in range(self.mdr21.num_records):
                self._m_streets_by_region.append(GarminMdr.StreetReference(self.mdr7.len_flagged_number, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_streets_by_region', None)

    @property
    def string_codes(self):
        """With this, each name in `strings` starts on a byte and is coded byte by
        byte, its NUL included, and `ofs_string` counts coded bytes. See
        "Compressed index names" in docs/decoding.md. No real sample was available.
        """
        if hasattr(self, '_m_string_codes'):
            return self._m_string_codes

        from mapvet_formats import garmin_huffman_table
        if  ((self.mdr15.len_body > 0) and (self.mdr16.len_body > 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr16.ofs_body)
            self._raw__m_string_codes = self._io.read_bytes(self.mdr16.len_body)
            _io__raw__m_string_codes = KaitaiStream(BytesIO(self._raw__m_string_codes))
            self._m_string_codes = garmin_huffman_table.GarminHuffmanTable(_io__raw__m_string_codes)
            self._io.seek(_pos)

        return getattr(self, '_m_string_codes', None)

    @property
    def string_table(self):
        """The same bytes, name by name."""
        if hasattr(self, '_m_string_table'):
            return self._m_string_table

        if  ((self.mdr15.len_body > 0) and (self.mdr15.flags == 0) and (self.mdr16.len_body == 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr15.ofs_body)
            self._raw__m_string_table = self._io.read_bytes(self.mdr15.len_body)
            _io__raw__m_string_table = KaitaiStream(BytesIO(self._raw__m_string_table))
            self._m_string_table = GarminMdr.StringList(_io__raw__m_string_table, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_string_table', None)

    @property
    def strings(self):
        """Names in the code page, each ending with a NUL, in no order. PC only."""
        if hasattr(self, '_m_strings'):
            return self._m_strings

        if self.mdr15.len_body > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr15.ofs_body)
            self._m_strings = self._io.read_bytes(self.mdr15.len_body)
            self._io.seek(_pos)

        return getattr(self, '_m_strings', None)

    @property
    def tile_countries(self):
        """The countries of each tile. PC only."""
        if hasattr(self, '_m_tile_countries'):
            return self._m_tile_countries

        if self.has_tile_countries:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr14.ofs_body)
            self._m_tile_countries = []
            for i in range(self.mdr14.num_records):
                self._m_tile_countries.append(GarminMdr.TileCountry(self.len_tile_number, self.len_string_offset, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_tile_countries', None)

    @property
    def tile_regions(self):
        """The regions of each tile. PC only."""
        if hasattr(self, '_m_tile_regions'):
            return self._m_tile_regions

        if self.has_tile_regions:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr13.ofs_body)
            self._m_tile_regions = []
            for i in range(self.mdr13.num_records):
                self._m_tile_regions.append(GarminMdr.TileRegion(self.len_tile_number, self.len_string_offset, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_tile_regions', None)

    @property
    def tiles(self):
        """The tiles that the index covers."""
        if hasattr(self, '_m_tiles'):
            return self._m_tiles

        if self.has_tiles:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr1.ofs_body)
            self._m_tiles = []
            for i in range(self.mdr1.num_records):
                self._m_tiles.append(GarminMdr.Tile(self.len_reverse_index_offset, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_tiles', None)

    @property
    def type_starts(self):
        """Where each POI type starts in MDR19. Device only."""
        if hasattr(self, '_m_type_starts'):
            return self._m_type_starts

        if self.has_type_starts:
            pass
            _pos = self._io.pos()
            self._io.seek(self.mdr18.ofs_body)
            self._m_type_starts = []
            for i in range(self.mdr18.num_records):
                self._m_type_starts.append(GarminMdr.TypeStart(self.len_type_start, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_type_starts', None)


