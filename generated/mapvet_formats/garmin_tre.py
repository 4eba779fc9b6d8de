# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header
from mapvet_formats import sint24_le
from mapvet_formats import uint24_le


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTre(KaitaiStruct):
    """The area of a tile, its levels of detail, and the tree of subdivisions that
    says where in the RGN the objects of each part of each level are.
    
    Headers of 116 to 317 bytes are known; a longer one parses as far as that.
    Section offsets count from the start of the stream, so inside a GMP, seek to
    the TRE header and parse from there. The content of sections 9 to 16 is not
    known. The names of object types are in `garmin_tre_types`.
    
    In a locked map the levels are scrambled, and without them the subdivisions
    cannot be told apart.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TRE file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTre, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.north = sint24_le.Sint24Le(self._io)
        self.east = sint24_le.Sint24Le(self._io)
        self.south = sint24_le.Sint24Le(self._io)
        self.west = sint24_le.Sint24Le(self._io)
        self.ofs_levels = self._io.read_u4le()
        self.len_levels = self._io.read_u4le()
        self.ofs_subdivisions = self._io.read_u4le()
        self.len_subdivisions = self._io.read_u4le()
        self.ofs_copyrights = self._io.read_u4le()
        self.len_copyrights = self._io.read_u4le()
        self.len_copyrights_record = self._io.read_u2le()
        self._unnamed12 = self._io.read_bytes(4)
        self.display = GarminTre.DisplayFlags(self._io, self, self._root)
        self.display_priority = uint24_le.Uint24Le(self._io)
        self.parameters = GarminTre.ParameterBlock(self._io, self, self._root)
        self.ofs_line_overview = self._io.read_u4le()
        self.len_line_overview = self._io.read_u4le()
        self.len_line_overview_record = self._io.read_u2le()
        self._unnamed19 = self._io.read_bytes(4)
        self.ofs_polygon_overview = self._io.read_u4le()
        self.len_polygon_overview = self._io.read_u4le()
        self.len_polygon_overview_record = self._io.read_u2le()
        self._unnamed23 = self._io.read_bytes(4)
        self.ofs_point_overview = self._io.read_u4le()
        self.len_point_overview = self._io.read_u4le()
        self.len_point_overview_record = self._io.read_u2le()
        self._unnamed27 = self._io.read_bytes(4)
        if self.common.len_header >= 120:
            pass
            self.map_id = self._io.read_u4le()

        if self.common.len_header >= 124:
            pass
            self._unnamed29 = self._io.read_bytes(4)

        if self.common.len_header >= 132:
            pass
            self.ofs_extended_offsets = self._io.read_u4le()

        if self.common.len_header >= 132:
            pass
            self.len_extended_offsets = self._io.read_u4le()

        if self.common.len_header >= 134:
            pass
            self.len_extended_offsets_record = self._io.read_u2le()

        if self.common.len_header >= 138:
            pass
            self.extended_offset_flags = self._io.read_u4le()

        if self.common.len_header >= 146:
            pass
            self.ofs_extended_overview = self._io.read_u4le()

        if self.common.len_header >= 146:
            pass
            self.len_extended_overview = self._io.read_u4le()

        if self.common.len_header >= 148:
            pass
            self.len_extended_overview_record = self._io.read_u2le()

        if self.common.len_header >= 154:
            pass
            self.num_extended_line_types = self._io.read_u2le()

        if self.common.len_header >= 154:
            pass
            self.num_extended_polygon_types = self._io.read_u2le()

        if self.common.len_header >= 154:
            pass
            self.num_extended_point_types = self._io.read_u2le()

        if self.common.len_header >= 170:
            pass
            self.map_values = []
            for i in range(4):
                self.map_values.append(self._io.read_u4le())


        if self.common.len_header >= 174:
            pass
            self.lock_key = self._io.read_u4le()

        if self.common.len_header >= 182:
            pass
            self.ofs_section_9 = self._io.read_u4le()

        if self.common.len_header >= 182:
            pass
            self.len_section_9 = self._io.read_u4le()

        if self.common.len_header >= 184:
            pass
            self.len_section_9_record = self._io.read_u2le()

        if self.common.len_header >= 188:
            pass
            self._unnamed45 = self._io.read_bytes(4)

        if self.common.len_header >= 196:
            pass
            self.ofs_section_10 = self._io.read_u4le()

        if self.common.len_header >= 196:
            pass
            self.len_section_10 = self._io.read_u4le()

        if self.common.len_header >= 198:
            pass
            self.len_section_10_record = self._io.read_u2le()

        if self.common.len_header >= 202:
            pass
            self._unnamed49 = self._io.read_bytes(4)

        if self.common.len_header >= 206:
            pass
            self._unnamed50 = self._io.read_bytes(4)

        if self.common.len_header >= 207:
            pass
            self._unnamed51 = self._io.read_bytes(1)

        if self.common.len_header >= 211:
            pass
            self.second_map_id = self._io.read_u4le()

        if self.common.len_header >= 213:
            pass
            self._unnamed53 = self._io.read_bytes(2)

        if self.common.len_header >= 221:
            pass
            self.ofs_section_11 = self._io.read_u4le()

        if self.common.len_header >= 221:
            pass
            self.len_section_11 = self._io.read_u4le()

        if self.common.len_header >= 223:
            pass
            self.len_section_11_record = self._io.read_u2le()

        if self.common.len_header >= 227:
            pass
            self._unnamed57 = self._io.read_bytes(4)

        if self.common.len_header >= 235:
            pass
            self.ofs_section_12 = self._io.read_u4le()

        if self.common.len_header >= 235:
            pass
            self.len_section_12 = self._io.read_u4le()

        if self.common.len_header >= 237:
            pass
            self.len_section_12_record = self._io.read_u2le()

        if self.common.len_header >= 241:
            pass
            self._unnamed61 = self._io.read_bytes(4)

        if self.common.len_header >= 249:
            pass
            self.ofs_section_13 = self._io.read_u4le()

        if self.common.len_header >= 249:
            pass
            self.len_section_13 = self._io.read_u4le()

        if self.common.len_header >= 251:
            pass
            self._unnamed64 = self._io.read_bytes(2)

        if self.common.len_header >= 259:
            pass
            self.ofs_section_14 = self._io.read_u4le()

        if self.common.len_header >= 259:
            pass
            self.len_section_14 = self._io.read_u4le()

        if self.common.len_header >= 261:
            pass
            self.len_section_14_record = self._io.read_u2le()

        if self.common.len_header >= 273:
            pass
            self._unnamed68 = self._io.read_bytes(12)

        if self.common.len_header >= 289:
            pass
            self._unnamed69 = self._io.read_bytes(16)

        if self.common.len_header >= 295:
            pass
            self._unnamed70 = self._io.read_bytes(6)

        if self.common.len_header >= 303:
            pass
            self.ofs_section_15 = self._io.read_u4le()

        if self.common.len_header >= 303:
            pass
            self.len_section_15 = self._io.read_u4le()

        if self.common.len_header >= 309:
            pass
            self._unnamed73 = self._io.read_bytes(6)

        if self.common.len_header >= 317:
            pass
            self.ofs_section_16 = self._io.read_u4le()

        if self.common.len_header >= 317:
            pass
            self.len_section_16 = self._io.read_u4le()



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        self.north._fetch_instances()
        self.east._fetch_instances()
        self.south._fetch_instances()
        self.west._fetch_instances()
        self.display._fetch_instances()
        self.display_priority._fetch_instances()
        self.parameters._fetch_instances()
        if self.common.len_header >= 120:
            pass

        if self.common.len_header >= 124:
            pass

        if self.common.len_header >= 132:
            pass

        if self.common.len_header >= 132:
            pass

        if self.common.len_header >= 134:
            pass

        if self.common.len_header >= 138:
            pass

        if self.common.len_header >= 146:
            pass

        if self.common.len_header >= 146:
            pass

        if self.common.len_header >= 148:
            pass

        if self.common.len_header >= 154:
            pass

        if self.common.len_header >= 154:
            pass

        if self.common.len_header >= 154:
            pass

        if self.common.len_header >= 170:
            pass
            for i in range(len(self.map_values)):
                pass


        if self.common.len_header >= 174:
            pass

        if self.common.len_header >= 182:
            pass

        if self.common.len_header >= 182:
            pass

        if self.common.len_header >= 184:
            pass

        if self.common.len_header >= 188:
            pass

        if self.common.len_header >= 196:
            pass

        if self.common.len_header >= 196:
            pass

        if self.common.len_header >= 198:
            pass

        if self.common.len_header >= 202:
            pass

        if self.common.len_header >= 206:
            pass

        if self.common.len_header >= 207:
            pass

        if self.common.len_header >= 211:
            pass

        if self.common.len_header >= 213:
            pass

        if self.common.len_header >= 221:
            pass

        if self.common.len_header >= 221:
            pass

        if self.common.len_header >= 223:
            pass

        if self.common.len_header >= 227:
            pass

        if self.common.len_header >= 235:
            pass

        if self.common.len_header >= 235:
            pass

        if self.common.len_header >= 237:
            pass

        if self.common.len_header >= 241:
            pass

        if self.common.len_header >= 249:
            pass

        if self.common.len_header >= 249:
            pass

        if self.common.len_header >= 251:
            pass

        if self.common.len_header >= 259:
            pass

        if self.common.len_header >= 259:
            pass

        if self.common.len_header >= 261:
            pass

        if self.common.len_header >= 273:
            pass

        if self.common.len_header >= 289:
            pass

        if self.common.len_header >= 295:
            pass

        if self.common.len_header >= 303:
            pass

        if self.common.len_header >= 303:
            pass

        if self.common.len_header >= 309:
            pass

        if self.common.len_header >= 317:
            pass

        if self.common.len_header >= 317:
            pass

        _ = self.copyrights
        if hasattr(self, '_m_copyrights'):
            pass
            for i in range(len(self._m_copyrights)):
                pass
                self._m_copyrights[i]._fetch_instances()


        _ = self.extended_offsets
        if hasattr(self, '_m_extended_offsets'):
            pass
            for i in range(len(self._m_extended_offsets)):
                pass
                self._m_extended_offsets[i]._fetch_instances()


        _ = self.extended_overview
        if hasattr(self, '_m_extended_overview'):
            pass
            for i in range(len(self._m_extended_overview)):
                pass
                self._m_extended_overview[i]._fetch_instances()


        _ = self.levels
        if hasattr(self, '_m_levels'):
            pass
            for i in range(len(self._m_levels)):
                pass
                self._m_levels[i]._fetch_instances()


        _ = self.line_overview
        if hasattr(self, '_m_line_overview'):
            pass
            for i in range(len(self._m_line_overview)):
                pass
                self._m_line_overview[i]._fetch_instances()


        _ = self.point_overview
        if hasattr(self, '_m_point_overview'):
            pass
            for i in range(len(self._m_point_overview)):
                pass
                self._m_point_overview[i]._fetch_instances()


        _ = self.polygon_overview
        if hasattr(self, '_m_polygon_overview'):
            pass
            for i in range(len(self._m_polygon_overview)):
                pass
                self._m_polygon_overview[i]._fetch_instances()


        _ = self.subdivisions
        if hasattr(self, '_m_subdivisions'):
            pass
            self._m_subdivisions._fetch_instances()


    class Copyright(KaitaiStruct):
        """
        .. seealso::
           TRE file format, Section 3, Copyright - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTre.Copyright, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.label = uint24_le.Uint24Le(self._io)


        def _fetch_instances(self):
            pass
            self.label._fetch_instances()


    class DisplayFlags(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTre.DisplayFlags, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.is_detailed = self._io.read_bits_int_le(1) != 0
            self.is_transparent = self._io.read_bits_int_le(1) != 0
            self.street_before_number = self._io.read_bits_int_le(1) != 0
            self.postcode_before_city = self._io.read_bits_int_le(1) != 0
            self.bit_4 = self._io.read_bits_int_le(1) != 0
            self.drives_on_left = self._io.read_bits_int_le(1) != 0
            self.high_bits = self._io.read_bits_int_le(2)


        def _fetch_instances(self):
            pass


    class ExtendedStarts(KaitaiStruct):
        """Where a subdivision's objects start in RGN2, RGN3 and RGN4. In a 13-byte
        record, mkgmap's last byte counts how many of the three are not empty.
        """
        def __init__(self, flags, _io, _parent=None, _root=None):
            super(GarminTre.ExtendedStarts, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.flags = flags
            self._read()

        def _read(self):
            if self.flags & 1 != 0:
                pass
                self.ofs_polygons = self._io.read_u4le()

            if self.flags & 2 != 0:
                pass
                self.ofs_lines = self._io.read_u4le()

            if self.flags & 4 != 0:
                pass
                self.ofs_points = self._io.read_u4le()



        def _fetch_instances(self):
            pass
            if self.flags & 1 != 0:
                pass

            if self.flags & 2 != 0:
                pass

            if self.flags & 4 != 0:
                pass



    class Level(KaitaiStruct):
        """
        .. seealso::
           TRE file format, Section 1, Map levels - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTre.Level, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.number = self._io.read_bits_int_le(4)
            self.reserved = self._io.read_bits_int_le(3)
            self.is_inherited = self._io.read_bits_int_le(1) != 0
            self.bits = self._io.read_u1()
            self.num_subdivisions = self._io.read_u2le()


        def _fetch_instances(self):
            pass


    class ObjectsEnd(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTre.ObjectsEnd, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.ofs_end = self._io.read_u4le()


        def _fetch_instances(self):
            pass


    class OverviewEntry(KaitaiStruct):
        """
        .. seealso::
           TRE file format, Sections 4 to 6 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        """
        def __init__(self, has_subtype, _io, _parent=None, _root=None):
            super(GarminTre.OverviewEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_subtype = has_subtype
            self._read()

        def _read(self):
            self.main_type = self._io.read_u1()
            self.highest_level = self._io.read_u1()
            if self.has_subtype:
                pass
                self.subtype = self._io.read_u1()



        def _fetch_instances(self):
            pass
            if self.has_subtype:
                pass



    class ParameterBlock(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTre.ParameterBlock, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.route_start_distance = self._io.read_u1()
            self.draw_priority = self._io.read_u1()
            self._unnamed2 = self._io.read_bytes(5)


        def _fetch_instances(self):
            pass


    class Subdivision(KaitaiStruct):
        """
        .. seealso::
           TRE file format, Section 2, Subdivisions - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        """
        def __init__(self, has_level_below, _io, _parent=None, _root=None):
            super(GarminTre.Subdivision, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_level_below = has_level_below
            self._read()

        def _read(self):
            self.ofs_objects = self._io.read_bits_int_le(28)
            self.has_points = self._io.read_bits_int_le(1) != 0
            self.has_indexed_points = self._io.read_bits_int_le(1) != 0
            self.has_lines = self._io.read_bits_int_le(1) != 0
            self.has_polygons = self._io.read_bits_int_le(1) != 0
            self.longitude = sint24_le.Sint24Le(self._io)
            self.latitude = sint24_le.Sint24Le(self._io)
            self.half_width = self._io.read_bits_int_le(15)
            self.is_last_child = self._io.read_bits_int_le(1) != 0
            self.half_height = self._io.read_bits_int_le(15)
            self.has_road_references = self._io.read_bits_int_le(1) != 0
            if self.has_level_below:
                pass
                self.first_child = self._io.read_u2le()



        def _fetch_instances(self):
            pass
            self.longitude._fetch_instances()
            self.latitude._fetch_instances()
            if self.has_level_below:
                pass



    class SubdivisionList(KaitaiStruct):
        def __init__(self, level_index, _io, _parent=None, _root=None):
            super(GarminTre.SubdivisionList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.level_index = level_index
            self._read()

        def _read(self):
            self.entries = []
            for i in range(self.num_entries):
                self.entries.append(GarminTre.Subdivision(self.has_level_below, self._io, self, self._root))



        def _fetch_instances(self):
            pass
            for i in range(len(self.entries)):
                pass
                self.entries[i]._fetch_instances()


        @property
        def has_level_below(self):
            if hasattr(self, '_m_has_level_below'):
                return self._m_has_level_below

            self._m_has_level_below = self.level_index + 1 < self._root.num_levels
            return getattr(self, '_m_has_level_below', None)

        @property
        def num_entries(self):
            if hasattr(self, '_m_num_entries'):
                return self._m_num_entries

            self._m_num_entries = self._root.levels[self.level_index].num_subdivisions
            return getattr(self, '_m_num_entries', None)


    class SubdivisionTable(KaitaiStruct):
        """Subdivisions are numbered from 1 through all levels. Every known producer
        adds a `u4` after the last, where that one's objects end in RGN1.
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTre.SubdivisionTable, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.levels = []
            for i in range(self._root.num_levels):
                self.levels.append(GarminTre.SubdivisionList(i, self._io, self, self._root))

            if self._io.pos() + 4 <= self._root.ofs_subdivisions + self._root.len_subdivisions:
                pass
                self.closing = GarminTre.ObjectsEnd(self._io, self, self._root)



        def _fetch_instances(self):
            pass
            for i in range(len(self.levels)):
                pass
                self.levels[i]._fetch_instances()

            if self._io.pos() + 4 <= self._root.ofs_subdivisions + self._root.len_subdivisions:
                pass
                self.closing._fetch_instances()



    @property
    def copyrights(self):
        """Notices that a device shows."""
        if hasattr(self, '_m_copyrights'):
            return self._m_copyrights

        if self.len_copyrights_record >= 3:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_copyrights)
            self._raw__m_copyrights = []
            self._m_copyrights = []
            for i in range(self.len_copyrights // self.len_copyrights_record):
                self._raw__m_copyrights.append(self._io.read_bytes(self.len_copyrights_record))
                _io__raw__m_copyrights = KaitaiStream(BytesIO(self._raw__m_copyrights[i]))
                self._m_copyrights.append(GarminTre.Copyright(_io__raw__m_copyrights, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_copyrights', None)

    @property
    def extended_offsets(self):
        """One for each subdivision and one that closes the last. Where there are
        fewer, it is the first subdivisions that have none.
        """
        if hasattr(self, '_m_extended_offsets'):
            return self._m_extended_offsets

        if  ((self.common.len_header >= 138) and (self.len_extended_offsets_record > 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_extended_offsets)
            self._raw__m_extended_offsets = []
            self._m_extended_offsets = []
            for i in range(self.len_extended_offsets // self.len_extended_offsets_record):
                self._raw__m_extended_offsets.append(self._io.read_bytes(self.len_extended_offsets_record))
                _io__raw__m_extended_offsets = KaitaiStream(BytesIO(self._raw__m_extended_offsets[i]))
                self._m_extended_offsets.append(GarminTre.ExtendedStarts(self.extended_offset_flags, _io__raw__m_extended_offsets, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_extended_offsets', None)

    @property
    def extended_overview(self):
        """The extended types in use; lines, then polygons, then points."""
        if hasattr(self, '_m_extended_overview'):
            return self._m_extended_overview

        if  ((self.common.len_header >= 148) and (self.len_extended_overview_record >= 3)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_extended_overview)
            self._raw__m_extended_overview = []
            self._m_extended_overview = []
            for i in range(self.len_extended_overview // self.len_extended_overview_record):
                self._raw__m_extended_overview.append(self._io.read_bytes(self.len_extended_overview_record))
                _io__raw__m_extended_overview = KaitaiStream(BytesIO(self._raw__m_extended_overview[i]))
                self._m_extended_overview.append(GarminTre.OverviewEntry(True, _io__raw__m_extended_overview, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_extended_overview', None)

    @property
    def fraction_bits(self):
        """By how many bits Huffman-coded shapes are finer than their level, on the
        levels with as many bits as the last. Known from GPXSee alone.
        """
        if hasattr(self, '_m_fraction_bits'):
            return self._m_fraction_bits

        if self.common.len_header >= 138:
            pass
            self._m_fraction_bits = (self.extended_offset_flags >> 11 & 7)

        return getattr(self, '_m_fraction_bits', None)

    @property
    def levels(self):
        """Coarsest first, as a rule. `subdivisions` relies on that."""
        if hasattr(self, '_m_levels'):
            return self._m_levels

        if (not (self.common.is_locked)):
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_levels)
            self._m_levels = []
            for i in range(self.num_levels):
                self._m_levels.append(GarminTre.Level(self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_levels', None)

    @property
    def line_overview(self):
        """The line types in use."""
        if hasattr(self, '_m_line_overview'):
            return self._m_line_overview

        if self.len_line_overview_record >= 2:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_line_overview)
            self._raw__m_line_overview = []
            self._m_line_overview = []
            for i in range(self.len_line_overview // self.len_line_overview_record):
                self._raw__m_line_overview.append(self._io.read_bytes(self.len_line_overview_record))
                _io__raw__m_line_overview = KaitaiStream(BytesIO(self._raw__m_line_overview[i]))
                self._m_line_overview.append(GarminTre.OverviewEntry(False, _io__raw__m_line_overview, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_line_overview', None)

    @property
    def num_levels(self):
        if hasattr(self, '_m_num_levels'):
            return self._m_num_levels

        self._m_num_levels = (self.len_levels // 4)
        return getattr(self, '_m_num_levels', None)

    @property
    def point_overview(self):
        """The point types in use."""
        if hasattr(self, '_m_point_overview'):
            return self._m_point_overview

        if self.len_point_overview_record >= 2:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_point_overview)
            self._raw__m_point_overview = []
            self._m_point_overview = []
            for i in range(self.len_point_overview // self.len_point_overview_record):
                self._raw__m_point_overview.append(self._io.read_bytes(self.len_point_overview_record))
                _io__raw__m_point_overview = KaitaiStream(BytesIO(self._raw__m_point_overview[i]))
                self._m_point_overview.append(GarminTre.OverviewEntry(self.len_point_overview_record >= 3, _io__raw__m_point_overview, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_point_overview', None)

    @property
    def polygon_overview(self):
        """The polygon types in use."""
        if hasattr(self, '_m_polygon_overview'):
            return self._m_polygon_overview

        if self.len_polygon_overview_record >= 2:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_polygon_overview)
            self._raw__m_polygon_overview = []
            self._m_polygon_overview = []
            for i in range(self.len_polygon_overview // self.len_polygon_overview_record):
                self._raw__m_polygon_overview.append(self._io.read_bytes(self.len_polygon_overview_record))
                _io__raw__m_polygon_overview = KaitaiStream(BytesIO(self._raw__m_polygon_overview[i]))
                self._m_polygon_overview.append(GarminTre.OverviewEntry(False, _io__raw__m_polygon_overview, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_polygon_overview', None)

    @property
    def priority(self):
        """Where maps overlap, the higher is drawn on top."""
        if hasattr(self, '_m_priority'):
            return self._m_priority

        self._m_priority = self.display_priority.low
        return getattr(self, '_m_priority', None)

    @property
    def subdivisions(self):
        if hasattr(self, '_m_subdivisions'):
            return self._m_subdivisions

        if (not (self.common.is_locked)):
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_subdivisions)
            self._m_subdivisions = GarminTre.SubdivisionTable(self._io, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_subdivisions', None)


