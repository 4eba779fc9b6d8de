# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header
from mapvet_formats import uint_le


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTyp(KaitaiStruct):
    """How the points, lines and polygons of one product are drawn. Headers have
    91, 110, 156, 164 or 174 bytes. Each table entry gives a type and leads to
    its style; several entries may lead to one.
    
    A `type_code` is type * 32 + subtype. With 0x2000 set, it stands for the
    extended type 0x1ttss. The offset beside it takes the rest of the record,
    which is often more than it needs. Some writers sign their work between
    the sections.
    
    Tried on files from cGPSmapper, MapTk, mkgmap, TYPViewer and unknown editors.
    Sections 8 to 12 were tried on mkgmap's alone, and no real sample of
    sections 13 and 14 was available.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTyp, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.code_page = self._io.read_u2le()
        self.ofs_points = self._io.read_u4le()
        self.len_points = self._io.read_u4le()
        self.ofs_lines = self._io.read_u4le()
        self.len_lines = self._io.read_u4le()
        self.ofs_polygons = self._io.read_u4le()
        self.len_polygons = self._io.read_u4le()
        self.family_id = self._io.read_u2le()
        self.product_id = self._io.read_u2le()
        self.ofs_point_table = self._io.read_u4le()
        self.len_point_table_record = self._io.read_u2le()
        self.len_point_table = self._io.read_u4le()
        self.ofs_line_table = self._io.read_u4le()
        self.len_line_table_record = self._io.read_u2le()
        self.len_line_table = self._io.read_u4le()
        self.ofs_polygon_table = self._io.read_u4le()
        self.len_polygon_table_record = self._io.read_u2le()
        self.len_polygon_table = self._io.read_u4le()
        self.ofs_draw_order = self._io.read_u4le()
        self.len_draw_order_record = self._io.read_u2le()
        self.len_draw_order = self._io.read_u4le()
        if self.common.len_header >= 110:
            pass
            self.ofs_icon_table = self._io.read_u4le()

        if self.common.len_header >= 110:
            pass
            self.len_icon_table_record = self._io.read_u2le()

        if self.common.len_header >= 110:
            pass
            self.len_icon_table = self._io.read_u4le()

        if self.common.len_header >= 110:
            pass
            self._unnamed25 = self._io.read_bytes(1)

        if self.common.len_header >= 110:
            pass
            self.ofs_icons = self._io.read_u4le()

        if self.common.len_header >= 110:
            pass
            self.len_icons = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self._unnamed28 = self._io.read_bytes(4)

        if self.common.len_header >= 156:
            pass
            self.ofs_strings = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self.len_strings = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self.len_strings_by_offset_record = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self._unnamed32 = self._io.read_bytes(4)

        if self.common.len_header >= 156:
            pass
            self.ofs_strings_by_offset = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self.len_strings_by_offset = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self.len_strings_by_type_record = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self._unnamed36 = self._io.read_bytes(4)

        if self.common.len_header >= 156:
            pass
            self.ofs_strings_by_type = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self.len_strings_by_type = self._io.read_u4le()

        if self.common.len_header >= 156:
            pass
            self._unnamed39 = self._io.read_bytes(2)

        if self.common.len_header >= 164:
            pass
            self.ofs_selected_strings = self._io.read_u4le()

        if self.common.len_header >= 164:
            pass
            self.len_selected_strings = self._io.read_u4le()

        if self.common.len_header >= 174:
            pass
            self.ofs_routing_table = self._io.read_u4le()

        if self.common.len_header >= 174:
            pass
            self.len_routing_table_record = self._io.read_u2le()

        if self.common.len_header >= 174:
            pass
            self.len_routing_table = self._io.read_u4le()



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 110:
            pass

        if self.common.len_header >= 110:
            pass

        if self.common.len_header >= 110:
            pass

        if self.common.len_header >= 110:
            pass

        if self.common.len_header >= 110:
            pass

        if self.common.len_header >= 110:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 156:
            pass

        if self.common.len_header >= 164:
            pass

        if self.common.len_header >= 164:
            pass

        if self.common.len_header >= 174:
            pass

        if self.common.len_header >= 174:
            pass

        if self.common.len_header >= 174:
            pass

        _ = self.draw_order
        if hasattr(self, '_m_draw_order'):
            pass
            for i in range(len(self._m_draw_order)):
                pass
                self._m_draw_order[i]._fetch_instances()


        _ = self.icon_table
        if hasattr(self, '_m_icon_table'):
            pass
            for i in range(len(self._m_icon_table)):
                pass
                self._m_icon_table[i]._fetch_instances()


        _ = self.line_table
        if hasattr(self, '_m_line_table'):
            pass
            for i in range(len(self._m_line_table)):
                pass
                self._m_line_table[i]._fetch_instances()


        _ = self.point_table
        if hasattr(self, '_m_point_table'):
            pass
            for i in range(len(self._m_point_table)):
                pass
                self._m_point_table[i]._fetch_instances()


        _ = self.polygon_table
        if hasattr(self, '_m_polygon_table'):
            pass
            for i in range(len(self._m_polygon_table)):
                pass
                self._m_polygon_table[i]._fetch_instances()


        _ = self.routing_table
        if hasattr(self, '_m_routing_table'):
            pass
            for i in range(len(self._m_routing_table)):
                pass
                self._m_routing_table[i]._fetch_instances()


        _ = self.selected_strings
        if hasattr(self, '_m_selected_strings'):
            pass
            for i in range(len(self._m_selected_strings)):
                pass
                self._m_selected_strings[i]._fetch_instances()


        _ = self.strings_by_offset
        if hasattr(self, '_m_strings_by_offset'):
            pass
            for i in range(len(self._m_strings_by_offset)):
                pass
                self._m_strings_by_offset[i]._fetch_instances()


        _ = self.strings_by_type
        if hasattr(self, '_m_strings_by_type'):
            pass
            for i in range(len(self._m_strings_by_type)):
                pass
                self._m_strings_by_type[i]._fetch_instances()



    class DrawOrderEntry(KaitaiStruct):
        """Polygons are drawn level by level, from 1. An entry of zeros starts the
        next level. A polygon whose type is not listed is not drawn.
        """
        def __init__(self, len_record, _io, _parent=None, _root=None):
            super(GarminTyp.DrawOrderEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self._read()

        def _read(self):
            self.polygon_type = self._io.read_u1()
            self.subtypes = self._io.read_u4le()
            if self.len_record > 5:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 5)



        def _fetch_instances(self):
            pass
            if self.len_record > 5:
                pass



    class IconEntry(KaitaiStruct):
        def __init__(self, len_record, len_least_offset, ofs_section, _io, _parent=None, _root=None):
            super(GarminTyp.IconEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self.len_least_offset = len_least_offset
            self.ofs_section = ofs_section
            self._read()

        def _read(self):
            self.type_code = uint_le.UintLe(self.len_type_code, self._io)
            self.offset = uint_le.UintLe((self.len_record - self.len_type_code), self._io)
            if self.len_record > 7:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 7)



        def _fetch_instances(self):
            pass
            self.type_code._fetch_instances()
            self.offset._fetch_instances()
            if self.len_record > 7:
                pass

            _ = self.style
            if hasattr(self, '_m_style'):
                pass
                self._m_style._fetch_instances()


        @property
        def len_type_code(self):
            if hasattr(self, '_m_len_type_code'):
                return self._m_len_type_code

            self._m_len_type_code = (3 if self.len_record - self.len_least_offset > 3 else (1 if self.len_record - self.len_least_offset < 1 else (self.len_record - self.len_least_offset)))
            return getattr(self, '_m_len_type_code', None)

        @property
        def style(self):
            if hasattr(self, '_m_style'):
                return self._m_style

            from mapvet_formats import garmin_typ_icon_set
            _pos = self._io.pos()
            self._io.seek(self.ofs_section + self.offset.value)
            self._m_style = garmin_typ_icon_set.GarminTypIconSet(False, self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_style', None)


    class LineEntry(KaitaiStruct):
        def __init__(self, len_record, ofs_section, _io, _parent=None, _root=None):
            super(GarminTyp.LineEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self.ofs_section = ofs_section
            self._read()

        def _read(self):
            self.type_code = self._io.read_u2le()
            self.offset = uint_le.UintLe((self.len_record - 2), self._io)
            if self.len_record > 6:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 6)



        def _fetch_instances(self):
            pass
            self.offset._fetch_instances()
            if self.len_record > 6:
                pass

            _ = self.style
            if hasattr(self, '_m_style'):
                pass
                self._m_style._fetch_instances()


        @property
        def style(self):
            if hasattr(self, '_m_style'):
                return self._m_style

            from mapvet_formats import garmin_typ_line
            _pos = self._io.pos()
            self._io.seek(self.ofs_section + self.offset.value)
            self._m_style = garmin_typ_line.GarminTypLine(False, self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_style', None)


    class PointEntry(KaitaiStruct):
        def __init__(self, len_record, ofs_section, _io, _parent=None, _root=None):
            super(GarminTyp.PointEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self.ofs_section = ofs_section
            self._read()

        def _read(self):
            self.type_code = self._io.read_u2le()
            self.offset = uint_le.UintLe((self.len_record - 2), self._io)
            if self.len_record > 6:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 6)



        def _fetch_instances(self):
            pass
            self.offset._fetch_instances()
            if self.len_record > 6:
                pass

            _ = self.style
            if hasattr(self, '_m_style'):
                pass
                self._m_style._fetch_instances()


        @property
        def style(self):
            if hasattr(self, '_m_style'):
                return self._m_style

            from mapvet_formats import garmin_typ_point
            _pos = self._io.pos()
            self._io.seek(self.ofs_section + self.offset.value)
            self._m_style = garmin_typ_point.GarminTypPoint(False, self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_style', None)


    class PolygonEntry(KaitaiStruct):
        def __init__(self, len_record, ofs_section, _io, _parent=None, _root=None):
            super(GarminTyp.PolygonEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self.ofs_section = ofs_section
            self._read()

        def _read(self):
            self.type_code = self._io.read_u2le()
            self.offset = uint_le.UintLe((self.len_record - 2), self._io)
            if self.len_record > 6:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 6)



        def _fetch_instances(self):
            pass
            self.offset._fetch_instances()
            if self.len_record > 6:
                pass

            _ = self.style
            if hasattr(self, '_m_style'):
                pass
                self._m_style._fetch_instances()


        @property
        def style(self):
            if hasattr(self, '_m_style'):
                return self._m_style

            from mapvet_formats import garmin_typ_polygon
            _pos = self._io.pos()
            self._io.seek(self.ofs_section + self.offset.value)
            self._m_style = garmin_typ_polygon.GarminTypPolygon(False, self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_style', None)


    class RoutingEntry(KaitaiStruct):
        """The style of a line while a route is followed on foot or by bicycle."""
        def __init__(self, len_record, ofs_section, _io, _parent=None, _root=None):
            super(GarminTyp.RoutingEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self.ofs_section = ofs_section
            self._read()

        def _read(self):
            self.selector = self._io.read_u4le()
            self.offset = uint_le.UintLe((self.len_record - 4), self._io)
            if self.len_record > 8:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 8)



        def _fetch_instances(self):
            pass
            self.offset._fetch_instances()
            if self.len_record > 8:
                pass

            _ = self.style
            if hasattr(self, '_m_style'):
                pass
                self._m_style._fetch_instances()


        @property
        def style(self):
            if hasattr(self, '_m_style'):
                return self._m_style

            from mapvet_formats import garmin_typ_line
            _pos = self._io.pos()
            self._io.seek(self.ofs_section + self.offset.value)
            self._m_style = garmin_typ_line.GarminTypLine(False, self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_style', None)


    class StringByOffset(KaitaiStruct):
        def __init__(self, len_record, len_least_offset, ofs_section, _io, _parent=None, _root=None):
            super(GarminTyp.StringByOffset, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self.len_least_offset = len_least_offset
            self.ofs_section = ofs_section
            self._read()

        def _read(self):
            self.offset = uint_le.UintLe((self.len_record - self.len_type_code), self._io)
            self.type_code = uint_le.UintLe(self.len_type_code, self._io)
            if self.len_record > 7:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 7)



        def _fetch_instances(self):
            pass
            self.offset._fetch_instances()
            self.type_code._fetch_instances()
            if self.len_record > 7:
                pass

            _ = self.text
            if hasattr(self, '_m_text'):
                pass


        @property
        def len_type_code(self):
            if hasattr(self, '_m_len_type_code'):
                return self._m_len_type_code

            self._m_len_type_code = (3 if self.len_record - self.len_least_offset > 3 else (1 if self.len_record - self.len_least_offset < 1 else (self.len_record - self.len_least_offset)))
            return getattr(self, '_m_len_type_code', None)

        @property
        def text(self):
            if hasattr(self, '_m_text'):
                return self._m_text

            _pos = self._io.pos()
            self._io.seek(self.ofs_section + self.offset.value)
            self._m_text = self._io.read_bytes_term(0, False, True, True)
            self._io.seek(_pos)
            return getattr(self, '_m_text', None)


    class StringByType(KaitaiStruct):
        def __init__(self, len_record, len_least_offset, ofs_section, _io, _parent=None, _root=None):
            super(GarminTyp.StringByType, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_record = len_record
            self.len_least_offset = len_least_offset
            self.ofs_section = ofs_section
            self._read()

        def _read(self):
            self.type_code = uint_le.UintLe(self.len_type_code, self._io)
            self.offset = uint_le.UintLe((self.len_record - self.len_type_code), self._io)
            if self.len_record > 7:
                pass
                self._unnamed2 = self._io.read_bytes(self.len_record - 7)



        def _fetch_instances(self):
            pass
            self.type_code._fetch_instances()
            self.offset._fetch_instances()
            if self.len_record > 7:
                pass

            _ = self.text
            if hasattr(self, '_m_text'):
                pass


        @property
        def len_type_code(self):
            if hasattr(self, '_m_len_type_code'):
                return self._m_len_type_code

            self._m_len_type_code = (3 if self.len_record - self.len_least_offset > 3 else (1 if self.len_record - self.len_least_offset < 1 else (self.len_record - self.len_least_offset)))
            return getattr(self, '_m_len_type_code', None)

        @property
        def text(self):
            if hasattr(self, '_m_text'):
                return self._m_text

            _pos = self._io.pos()
            self._io.seek(self.ofs_section + self.offset.value)
            self._m_text = self._io.read_bytes_term(0, False, True, True)
            self._io.seek(_pos)
            return getattr(self, '_m_text', None)


    @property
    def draw_order(self):
        if hasattr(self, '_m_draw_order'):
            return self._m_draw_order

        if self.len_draw_order_record >= 5:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_draw_order)
            self._m_draw_order = []
            for i in range(self.len_draw_order // self.len_draw_order_record):
                self._m_draw_order.append(GarminTyp.DrawOrderEntry(self.len_draw_order_record, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_draw_order', None)

    @property
    def extended_flag(self):
        """Set in the `type_code` of an extended type."""
        if hasattr(self, '_m_extended_flag'):
            return self._m_extended_flag

        self._m_extended_flag = 8192
        return getattr(self, '_m_extended_flag', None)

    @property
    def icon_table(self):
        if hasattr(self, '_m_icon_table'):
            return self._m_icon_table

        if  ((self.common.len_header >= 110) and (self.len_icon_table_record >= 2)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_icon_table)
            self._m_icon_table = []
            for i in range(self.len_icon_table // self.len_icon_table_record):
                self._m_icon_table.append(GarminTyp.IconEntry(self.len_icon_table_record, self.len_icons_offset, self.ofs_icons, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_icon_table', None)

    @property
    def len_icons_offset(self):
        """The fewest bytes that reach all of `icons`."""
        if hasattr(self, '_m_len_icons_offset'):
            return self._m_len_icons_offset

        if self.common.len_header >= 110:
            pass
            self._m_len_icons_offset = (1 if self.len_icons <= 255 else (2 if self.len_icons <= 65535 else (3 if self.len_icons <= 16777215 else 4)))

        return getattr(self, '_m_len_icons_offset', None)

    @property
    def len_selected_strings_record(self):
        if hasattr(self, '_m_len_selected_strings_record'):
            return self._m_len_selected_strings_record

        if self.common.len_header >= 164:
            pass
            self._m_len_selected_strings_record = self.len_strings_by_type_record

        return getattr(self, '_m_len_selected_strings_record', None)

    @property
    def len_strings_offset(self):
        """The fewest bytes that reach all of `strings`."""
        if hasattr(self, '_m_len_strings_offset'):
            return self._m_len_strings_offset

        if self.common.len_header >= 156:
            pass
            self._m_len_strings_offset = (1 if self.len_strings <= 255 else (2 if self.len_strings <= 65535 else (3 if self.len_strings <= 16777215 else 4)))

        return getattr(self, '_m_len_strings_offset', None)

    @property
    def line_table(self):
        if hasattr(self, '_m_line_table'):
            return self._m_line_table

        if self.len_line_table_record >= 3:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_line_table)
            self._m_line_table = []
            for i in range(self.len_line_table // self.len_line_table_record):
                self._m_line_table.append(GarminTyp.LineEntry(self.len_line_table_record, self.ofs_lines, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_line_table', None)

    @property
    def num_subtypes(self):
        """A `type_code` is type * `num_subtypes` + subtype."""
        if hasattr(self, '_m_num_subtypes'):
            return self._m_num_subtypes

        self._m_num_subtypes = 32
        return getattr(self, '_m_num_subtypes', None)

    @property
    def point_table(self):
        if hasattr(self, '_m_point_table'):
            return self._m_point_table

        if self.len_point_table_record >= 3:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_point_table)
            self._m_point_table = []
            for i in range(self.len_point_table // self.len_point_table_record):
                self._m_point_table.append(GarminTyp.PointEntry(self.len_point_table_record, self.ofs_points, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_point_table', None)

    @property
    def polygon_table(self):
        if hasattr(self, '_m_polygon_table'):
            return self._m_polygon_table

        if self.len_polygon_table_record >= 3:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_polygon_table)
            self._m_polygon_table = []
            for i in range(self.len_polygon_table // self.len_polygon_table_record):
                self._m_polygon_table.append(GarminTyp.PolygonEntry(self.len_polygon_table_record, self.ofs_polygons, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_polygon_table', None)

    @property
    def routing_table(self):
        if hasattr(self, '_m_routing_table'):
            return self._m_routing_table

        if  ((self.common.len_header >= 174) and (self.len_routing_table_record >= 5)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_routing_table)
            self._m_routing_table = []
            for i in range(self.len_routing_table // self.len_routing_table_record):
                self._m_routing_table.append(GarminTyp.RoutingEntry(self.len_routing_table_record, self.ofs_lines, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_routing_table', None)

    @property
    def selected_strings(self):
        if hasattr(self, '_m_selected_strings'):
            return self._m_selected_strings

        if  ((self.common.len_header >= 164) and (self.len_strings_by_type_record >= 3)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_selected_strings)
            self._m_selected_strings = []
            for i in range(self.len_selected_strings // self.len_strings_by_type_record):
                self._m_selected_strings.append(GarminTyp.StringByType(self.len_strings_by_type_record, self.len_strings_offset, self.ofs_strings, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_selected_strings', None)

    @property
    def strings_by_offset(self):
        if hasattr(self, '_m_strings_by_offset'):
            return self._m_strings_by_offset

        if  ((self.common.len_header >= 156) and (self.len_strings_by_offset_record >= 3)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_strings_by_offset)
            self._m_strings_by_offset = []
            for i in range(self.len_strings_by_offset // self.len_strings_by_offset_record):
                self._m_strings_by_offset.append(GarminTyp.StringByOffset(self.len_strings_by_offset_record, self.len_strings_offset, self.ofs_strings, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_strings_by_offset', None)

    @property
    def strings_by_type(self):
        if hasattr(self, '_m_strings_by_type'):
            return self._m_strings_by_type

        if  ((self.common.len_header >= 156) and (self.len_strings_by_type_record >= 3)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_strings_by_type)
            self._m_strings_by_type = []
            for i in range(self.len_strings_by_type // self.len_strings_by_type_record):
                self._m_strings_by_type.append(GarminTyp.StringByType(self.len_strings_by_type_record, self.len_strings_offset, self.ofs_strings, self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_strings_by_type', None)


