# Generated from garmin_typ.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_typ_icon_set as _garmin_typ_icon_set
from mapvet_formats import garmin_typ_line as _garmin_typ_line
from mapvet_formats import garmin_typ_point as _garmin_typ_point
from mapvet_formats import garmin_typ_polygon as _garmin_typ_polygon
from mapvet_formats import uint_le as _uint_le

class GarminTyp(KaitaiStruct):
    class PointEntry(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        ofs_section: int
        type_code: int
        offset: _uint_le.UintLe
        _unnamed2: bytes
        def __init__(self, len_record: int, ofs_section: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
        @property
        def style(self) -> _garmin_typ_point.GarminTypPoint: ...

    class LineEntry(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        ofs_section: int
        type_code: int
        offset: _uint_le.UintLe
        _unnamed2: bytes
        def __init__(self, len_record: int, ofs_section: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
        @property
        def style(self) -> _garmin_typ_line.GarminTypLine: ...

    class PolygonEntry(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        ofs_section: int
        type_code: int
        offset: _uint_le.UintLe
        _unnamed2: bytes
        def __init__(self, len_record: int, ofs_section: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
        @property
        def style(self) -> _garmin_typ_polygon.GarminTypPolygon: ...

    class DrawOrderEntry(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        polygon_type: int
        subtypes: int
        _unnamed2: bytes
        def __init__(self, len_record: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...

    class IconEntry(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        len_least_offset: int
        ofs_section: int
        type_code: _uint_le.UintLe
        offset: _uint_le.UintLe
        _unnamed2: bytes
        def __init__(self, len_record: int, len_least_offset: int, ofs_section: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
        @property
        def style(self) -> _garmin_typ_icon_set.GarminTypIconSet: ...
        @property
        def len_type_code(self) -> int: ...

    class StringByOffset(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        len_least_offset: int
        ofs_section: int
        offset: _uint_le.UintLe
        type_code: _uint_le.UintLe
        _unnamed2: bytes
        def __init__(self, len_record: int, len_least_offset: int, ofs_section: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
        @property
        def text(self) -> bytes: ...
        @property
        def len_type_code(self) -> int: ...

    class StringByType(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        len_least_offset: int
        ofs_section: int
        type_code: _uint_le.UintLe
        offset: _uint_le.UintLe
        _unnamed2: bytes
        def __init__(self, len_record: int, len_least_offset: int, ofs_section: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
        @property
        def text(self) -> bytes: ...
        @property
        def len_type_code(self) -> int: ...

    class RoutingEntry(KaitaiStruct):
        _root: GarminTyp | None
        len_record: int
        ofs_section: int
        selector: int
        offset: _uint_le.UintLe
        _unnamed2: bytes
        def __init__(self, len_record: int, ofs_section: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
        @property
        def style(self) -> _garmin_typ_line.GarminTypLine: ...

    _root: GarminTyp
    common: _garmin_common_header.GarminCommonHeader
    code_page: int
    ofs_points: int
    len_points: int
    ofs_lines: int
    len_lines: int
    ofs_polygons: int
    len_polygons: int
    family_id: int
    product_id: int
    ofs_point_table: int
    len_point_table_record: int
    len_point_table: int
    ofs_line_table: int
    len_line_table_record: int
    len_line_table: int
    ofs_polygon_table: int
    len_polygon_table_record: int
    len_polygon_table: int
    ofs_draw_order: int
    len_draw_order_record: int
    len_draw_order: int
    ofs_icon_table: int
    len_icon_table_record: int
    len_icon_table: int
    _unnamed25: bytes
    ofs_icons: int
    len_icons: int
    _unnamed28: bytes
    ofs_strings: int
    len_strings: int
    len_strings_by_offset_record: int
    _unnamed32: bytes
    ofs_strings_by_offset: int
    len_strings_by_offset: int
    len_strings_by_type_record: int
    _unnamed36: bytes
    ofs_strings_by_type: int
    len_strings_by_type: int
    _unnamed39: bytes
    ofs_selected_strings: int
    len_selected_strings: int
    ofs_routing_table: int
    len_routing_table_record: int
    len_routing_table: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTyp | None = None) -> None: ...
    @property
    def num_subtypes(self) -> int: ...
    @property
    def extended_flag(self) -> int: ...
    @property
    def point_table(self) -> list[GarminTyp.PointEntry] | None: ...
    @property
    def line_table(self) -> list[GarminTyp.LineEntry] | None: ...
    @property
    def polygon_table(self) -> list[GarminTyp.PolygonEntry] | None: ...
    @property
    def draw_order(self) -> list[GarminTyp.DrawOrderEntry] | None: ...
    @property
    def len_icons_offset(self) -> int | None: ...
    @property
    def icon_table(self) -> list[GarminTyp.IconEntry] | None: ...
    @property
    def len_strings_offset(self) -> int | None: ...
    @property
    def strings_by_offset(self) -> list[GarminTyp.StringByOffset] | None: ...
    @property
    def strings_by_type(self) -> list[GarminTyp.StringByType] | None: ...
    @property
    def len_selected_strings_record(self) -> int | None: ...
    @property
    def selected_strings(self) -> list[GarminTyp.StringByType] | None: ...
    @property
    def routing_table(self) -> list[GarminTyp.RoutingEntry] | None: ...
