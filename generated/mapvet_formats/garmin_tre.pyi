# Generated from garmin_tre.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import sint24_le as _sint24_le
from mapvet_formats import uint24_le as _uint24_le

class GarminTre(KaitaiStruct):
    class DisplayFlags(KaitaiStruct):
        _root: GarminTre | None
        is_detailed: bool
        is_transparent: bool
        street_before_number: bool
        postcode_before_city: bool
        bit_4: bool
        drives_on_left: bool
        high_bits: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class ParameterBlock(KaitaiStruct):
        _root: GarminTre | None
        route_start_distance: int
        draw_priority: int
        _unnamed2: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class Level(KaitaiStruct):
        _root: GarminTre | None
        number: int
        reserved: int
        is_inherited: bool
        bits: int
        num_subdivisions: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class SubdivisionTable(KaitaiStruct):
        _root: GarminTre | None
        levels: list[GarminTre.SubdivisionList]
        closing: GarminTre.ObjectsEnd
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class SubdivisionList(KaitaiStruct):
        _root: GarminTre | None
        level_index: int
        entries: list[GarminTre.Subdivision]
        def __init__(self, level_index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...
        @property
        def num_entries(self) -> int: ...
        @property
        def has_level_below(self) -> bool: ...

    class Subdivision(KaitaiStruct):
        _root: GarminTre | None
        has_level_below: bool
        ofs_objects: int
        has_points: bool
        has_indexed_points: bool
        has_lines: bool
        has_polygons: bool
        longitude: _sint24_le.Sint24Le
        latitude: _sint24_le.Sint24Le
        half_width: int
        is_last_child: bool
        half_height: int
        has_road_references: bool
        first_child: int
        def __init__(self, has_level_below: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class ObjectsEnd(KaitaiStruct):
        _root: GarminTre | None
        ofs_end: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class Copyright(KaitaiStruct):
        _root: GarminTre | None
        label: _uint24_le.Uint24Le
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class OverviewEntry(KaitaiStruct):
        _root: GarminTre | None
        has_subtype: bool
        main_type: int
        highest_level: int
        subtype: int
        def __init__(self, has_subtype: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    class ExtendedStarts(KaitaiStruct):
        _root: GarminTre | None
        flags: int
        ofs_polygons: int
        ofs_lines: int
        ofs_points: int
        def __init__(self, flags: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...

    _root: GarminTre
    common: _garmin_common_header.GarminCommonHeader
    north: _sint24_le.Sint24Le
    east: _sint24_le.Sint24Le
    south: _sint24_le.Sint24Le
    west: _sint24_le.Sint24Le
    ofs_levels: int
    len_levels: int
    ofs_subdivisions: int
    len_subdivisions: int
    ofs_copyrights: int
    len_copyrights: int
    len_copyrights_record: int
    _unnamed12: bytes
    display: GarminTre.DisplayFlags
    display_priority: _uint24_le.Uint24Le
    parameters: GarminTre.ParameterBlock
    ofs_line_overview: int
    len_line_overview: int
    len_line_overview_record: int
    _unnamed19: bytes
    ofs_polygon_overview: int
    len_polygon_overview: int
    len_polygon_overview_record: int
    _unnamed23: bytes
    ofs_point_overview: int
    len_point_overview: int
    len_point_overview_record: int
    _unnamed27: bytes
    map_id: int
    _unnamed29: bytes
    ofs_extended_offsets: int
    len_extended_offsets: int
    len_extended_offsets_record: int
    extended_offset_flags: int
    ofs_extended_overview: int
    len_extended_overview: int
    len_extended_overview_record: int
    num_extended_line_types: int
    num_extended_polygon_types: int
    num_extended_point_types: int
    map_values: list[int]
    lock_key: int
    ofs_section_9: int
    len_section_9: int
    len_section_9_record: int
    _unnamed45: bytes
    ofs_section_10: int
    len_section_10: int
    len_section_10_record: int
    _unnamed49: bytes
    _unnamed50: bytes
    _unnamed51: bytes
    second_map_id: int
    _unnamed53: bytes
    ofs_section_11: int
    len_section_11: int
    len_section_11_record: int
    _unnamed57: bytes
    ofs_section_12: int
    len_section_12: int
    len_section_12_record: int
    _unnamed61: bytes
    ofs_section_13: int
    len_section_13: int
    _unnamed64: bytes
    ofs_section_14: int
    len_section_14: int
    len_section_14_record: int
    _unnamed68: bytes
    _unnamed69: bytes
    _unnamed70: bytes
    ofs_section_15: int
    len_section_15: int
    _unnamed73: bytes
    ofs_section_16: int
    len_section_16: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTre | None = None) -> None: ...
    @property
    def priority(self) -> int: ...
    @property
    def num_levels(self) -> int: ...
    @property
    def levels(self) -> list[GarminTre.Level] | None: ...
    @property
    def subdivisions(self) -> GarminTre.SubdivisionTable | None: ...
    @property
    def copyrights(self) -> list[GarminTre.Copyright] | None: ...
    @property
    def line_overview(self) -> list[GarminTre.OverviewEntry] | None: ...
    @property
    def polygon_overview(self) -> list[GarminTre.OverviewEntry] | None: ...
    @property
    def point_overview(self) -> list[GarminTre.OverviewEntry] | None: ...
    @property
    def extended_offsets(self) -> list[GarminTre.ExtendedStarts] | None: ...
    @property
    def fraction_bits(self) -> int | None: ...
    @property
    def extended_overview(self) -> list[GarminTre.OverviewEntry] | None: ...
