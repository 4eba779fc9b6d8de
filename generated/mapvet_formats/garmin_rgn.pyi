# Generated from garmin_rgn.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_huffman_table as _garmin_huffman_table
from mapvet_formats import garmin_varint as _garmin_varint

class GarminRgn(KaitaiStruct):
    class HuffmanTableList(KaitaiStruct):
        _root: GarminRgn | None
        tables: list[_garmin_huffman_table.GarminHuffmanTable]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class SubdivisionData(KaitaiStruct):
        _root: GarminRgn | None
        has_points: bool
        has_indexed_points: bool
        has_lines: bool
        has_polygons: bool
        has_road_references: bool
        indexed_points_pointer: int
        lines_pointer: int
        polygons_pointer: int
        road_references_pointer: int
        def __init__(self, has_points: bool, has_indexed_points: bool, has_lines: bool, has_polygons: bool, has_road_references: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...
        @property
        def lines_follow(self) -> bool: ...
        @property
        def polygons_follow(self) -> bool: ...
        @property
        def road_references_follow(self) -> bool: ...
        @property
        def len_pointers(self) -> int: ...
        @property
        def ofs_points(self) -> int: ...
        @property
        def points(self) -> GarminRgn.PointList | None: ...
        @property
        def ofs_indexed_points(self) -> int: ...
        @property
        def indexed_points(self) -> GarminRgn.PointList | None: ...
        @property
        def ofs_lines(self) -> int: ...
        @property
        def lines(self) -> GarminRgn.ShapeList | None: ...
        @property
        def ofs_polygons(self) -> int: ...
        @property
        def polygons(self) -> GarminRgn.ShapeList | None: ...
        @property
        def ofs_road_references(self) -> int: ...
        @property
        def road_references(self) -> GarminRgn.RoadReferenceList | None: ...

    class PointList(KaitaiStruct):
        _root: GarminRgn | None
        records: list[GarminRgn.Point]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class ShapeList(KaitaiStruct):
        _root: GarminRgn | None
        is_polygon: bool
        records: list[GarminRgn.Shape]
        def __init__(self, is_polygon: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class RoadReferenceList(KaitaiStruct):
        _root: GarminRgn | None
        records: list[GarminRgn.SizedBytes]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class ExtendedList(KaitaiStruct):
        _root: GarminRgn | None
        has_shape: bool
        layout: GarminRgn.FieldLayout
        records: list[GarminRgn.ExtendedRecord]
        def __init__(self, has_shape: bool, layout: GarminRgn.FieldLayout, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class Point(KaitaiStruct):
        _root: GarminRgn | None
        main_type: int
        pointer: int
        points_to_poi: bool
        has_subtype: bool
        longitude_delta: int
        latitude_delta: int
        subtype: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class Shape(KaitaiStruct):
        _root: GarminRgn | None
        is_polygon: bool
        low_type: int
        bit_6: bool
        has_long_stream: bool
        pointer: int
        has_node_flags: bool
        points_to_road: bool
        longitude_delta: int
        latitude_delta: int
        len_short_stream: int
        len_long_stream: int
        deltas: GarminRgn.DeltaStream
        def __init__(self, is_polygon: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...
        @property
        def main_type(self) -> int: ...
        @property
        def is_directed(self) -> bool: ...

    class DeltaStream(KaitaiStruct):
        _root: GarminRgn | None
        len_packed: int
        longitude_base: int
        latitude_base: int
        packed: bytes
        def __init__(self, len_packed: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...
        @property
        def longitude_width(self) -> int: ...
        @property
        def latitude_width(self) -> int: ...

    class FieldLayout(KaitaiStruct):
        _root: GarminRgn | None
        _unnamed0: bytes
        global_sizes: int
        local_mask: int
        has_presence_mask: bool
        high_bits: int
        low_size_codes: int
        high_size_codes: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...
        @property
        def global_nibbles(self) -> int: ...
        @property
        def len_global_fields(self) -> int: ...
        @property
        def local_pairs(self) -> int: ...
        @property
        def local_nibbles(self) -> int: ...
        @property
        def num_local_fields(self) -> int: ...

    class ExtendedRecord(KaitaiStruct):
        _root: GarminRgn | None
        has_shape: bool
        layout: GarminRgn.FieldLayout
        main_type: int
        subtype: int
        has_label: bool
        has_local_fields: bool
        has_extra_bytes: bool
        longitude_delta: int
        latitude_delta: int
        geometry: GarminRgn.SizedBytes
        label: GarminRgn.ExtendedLabel
        extra: GarminRgn.ExtraBytes
        local: GarminRgn.LocalFields
        global_fields: bytes
        def __init__(self, has_shape: bool, layout: GarminRgn.FieldLayout, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class ExtendedLabel(KaitaiStruct):
        _root: GarminRgn | None
        pointer: int
        high_bits: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...
        @property
        def points_to_poi(self) -> bool: ...

    class ExtraBytes(KaitaiStruct):
        _root: GarminRgn | None
        low_bits: int
        form: int
        short_payload: bytes
        long_payload: GarminRgn.SizedBytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class LocalFields(KaitaiStruct):
        _root: GarminRgn | None
        layout: GarminRgn.FieldLayout
        presence: _garmin_varint.GarminVarint
        fields: list[GarminRgn.LocalField]
        def __init__(self, layout: GarminRgn.FieldLayout, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class LocalField(KaitaiStruct):
        _root: GarminRgn | None
        is_present: bool
        size_code: int
        short_payload: bytes
        long_payload: GarminRgn.SizedBytes
        def __init__(self, is_present: bool, size_code: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class SizedBytes(KaitaiStruct):
        _root: GarminRgn | None
        len_content: _garmin_varint.GarminVarint
        content: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class LightFields(KaitaiStruct):
        _root: GarminRgn | None
        has_note: bool
        has_local_designator: bool
        has_international_designator: bool
        character: int
        flag_5: bool
        has_long_period: bool
        has_short_period: bool
        flag_8: bool
        has_leading_angle: bool
        has_unknown_byte: bool
        has_sectors: bool
        flags_12_to_16: int
        is_elevation_metric: bool
        len_elevation: int
        flag_20: bool
        is_height_metric: bool
        len_height: int
        height: bytes
        elevation: bytes
        short_period: int
        long_period: int
        texts: GarminRgn.MarkTexts
        leading_angle: int
        unknown_byte: int
        sectors: list[GarminRgn.LightSector]
        beam: GarminRgn.LightBeam
        rest: bytes
        def __init__(self, has_note: bool, has_local_designator: bool, has_international_designator: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class LightSector(KaitaiStruct):
        _root: GarminRgn | None
        angle: int
        colour: int
        is_last: bool
        nautical_miles: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class LightBeam(KaitaiStruct):
        _root: GarminRgn | None
        nautical_miles: int
        colour: int
        more_nautical_miles: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class MarkTexts(KaitaiStruct):
        _root: GarminRgn | None
        has_note: bool
        has_local_designator: bool
        has_international_designator: bool
        note: GarminRgn.ExtendedLabel
        local_designator: GarminRgn.ExtendedLabel
        international_designator: GarminRgn.ExtendedLabel
        def __init__(self, has_note: bool, has_local_designator: bool, has_international_designator: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class BuoyFields(KaitaiStruct):
        _root: GarminRgn | None
        colours: int
        light_colour: int
        flag_9: bool
        other_light_colour: int
        flags_14_to_15: int
        rest: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class BuoyDetails(KaitaiStruct):
        _root: GarminRgn | None
        has_note: bool
        has_local_designator: bool
        has_international_designator: bool
        texts: GarminRgn.MarkTexts
        character: int
        flags_5_to_6: int
        has_period: bool
        period: int
        rest: bytes
        def __init__(self, has_note: bool, has_local_designator: bool, has_international_designator: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class LineStyle(KaitaiStruct):
        _root: GarminRgn | None
        dashes: int
        flag_2: bool
        direction: int
        flags_5_to_7: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class NavaidFields(KaitaiStruct):
        _root: GarminRgn | None
        has_colours: bool
        has_byte_1: bool
        has_byte_2: bool
        has_triple_3: bool
        has_triple_4: bool
        has_triple_5: bool
        num_lights: int
        has_run: bool
        high_flags: int
        colours: int
        unknown_bytes: bytes
        unknown_run: list[int]
        lights: list[GarminRgn.NavaidLight]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class NavaidLight(KaitaiStruct):
        _root: GarminRgn | None
        unknown_size: _garmin_varint.GarminVarint
        num_sectors: int
        flags_5_to_11: int
        has_word: bool
        has_byte: bool
        flags_14_to_16: int
        len_unknown: int
        has_sector_flags: bool
        has_number: bool
        high_flags: int
        unknown: bytes
        unknown_byte: int
        unknown_word: int
        number_low: int
        number_high: int
        sectors: list[GarminRgn.NavaidSector]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class NavaidSector(KaitaiStruct):
        _root: GarminRgn | None
        has_angle: bool
        has_flags: bool
        colour: int
        flags_3_to_5: int
        len_nautical_miles: int
        nautical_miles: bytes
        angle: int
        flags: int
        unknown_byte: int
        unknown_word: int
        def __init__(self, has_angle: bool, has_flags: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    class RasterFields(KaitaiStruct):
        _root: GarminRgn | None
        len_image_number: int
        image_number: bytes
        north: int
        east: int
        south: int
        west: int
        len_image: int
        rest: bytes
        def __init__(self, len_image_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...

    _root: GarminRgn
    common: _garmin_common_header.GarminCommonHeader
    ofs_objects: int
    len_objects: int
    ofs_extended_polygons: int
    len_extended_polygons: int
    polygon_fields: GarminRgn.FieldLayout
    ofs_extended_lines: int
    len_extended_lines: int
    line_fields: GarminRgn.FieldLayout
    ofs_extended_points: int
    len_extended_points: int
    point_fields: GarminRgn.FieldLayout
    ofs_huffman_tables: int
    len_huffman_tables: int
    huffman_flags: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRgn | None = None) -> None: ...
    @property
    def objects(self) -> bytes: ...
    @property
    def extended_polygons(self) -> GarminRgn.ExtendedList | None: ...
    @property
    def extended_lines(self) -> GarminRgn.ExtendedList | None: ...
    @property
    def extended_points(self) -> GarminRgn.ExtendedList | None: ...
    @property
    def has_huffman_geometry(self) -> bool: ...
    @property
    def geometry_table_number(self) -> int | None: ...
    @property
    def label_table_number(self) -> int: ...
    @property
    def huffman_tables(self) -> GarminRgn.HuffmanTableList | None: ...
