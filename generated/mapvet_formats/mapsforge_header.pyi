# Generated from mapsforge_header.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import mapsforge_string as _mapsforge_string
from mapvet_formats import mapsforge_tag_table as _mapsforge_tag_table

class MapsforgeHeader(KaitaiStruct):
    class Position(KaitaiStruct):
        _root: MapsforgeHeader | None
        lat: int
        lon: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeHeader | None = None) -> None: ...

    class Interval(KaitaiStruct):
        _root: MapsforgeHeader | None
        base_zoom: int
        min_zoom: int
        max_zoom: int
        ofs_sub_file: int
        len_sub_file: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeHeader | None = None) -> None: ...

    _root: MapsforgeHeader
    version: int
    len_file: int
    created: int
    south_west: MapsforgeHeader.Position
    north_east: MapsforgeHeader.Position
    tile_pixels: int
    projection: _mapsforge_string.MapsforgeString
    has_signatures: bool
    has_start_position: bool
    has_start_zoom: bool
    has_languages: bool
    has_comment: bool
    has_created_by: bool
    reserved: int
    start_position: MapsforgeHeader.Position
    start_zoom: int
    languages: _mapsforge_string.MapsforgeString
    comment: _mapsforge_string.MapsforgeString
    created_by: _mapsforge_string.MapsforgeString
    poi_tags: _mapsforge_tag_table.MapsforgeTagTable
    way_tags: _mapsforge_tag_table.MapsforgeTagTable
    num_intervals: int
    intervals: list[MapsforgeHeader.Interval]
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeHeader | None = None) -> None: ...
