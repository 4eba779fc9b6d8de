# Generated from mapsforge_tile.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import mapsforge_string as _mapsforge_string
from mapvet_formats import mapsforge_tag_table as _mapsforge_tag_table
from mapvet_formats import mapsforge_vbe_s as _mapsforge_vbe_s
from mapvet_formats import mapsforge_vbe_u as _mapsforge_vbe_u

class MapsforgeTile(KaitaiStruct):
    class TileHeader(KaitaiStruct):
        _root: MapsforgeTile | None
        has_signature: bool
        num_zoom_rows: int
        signature: bytes
        zoom_rows: list[MapsforgeTile.ZoomRow]
        len_poi_section: _mapsforge_vbe_u.MapsforgeVbeU
        def __init__(self, has_signature: bool, num_zoom_rows: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class ZoomRow(KaitaiStruct):
        _root: MapsforgeTile | None
        num_pois: _mapsforge_vbe_u.MapsforgeVbeU
        num_ways: _mapsforge_vbe_u.MapsforgeVbeU
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class PoiList(KaitaiStruct):
        _root: MapsforgeTile | None
        has_signatures: bool
        table: _mapsforge_tag_table.MapsforgeTagTable
        pois: list[MapsforgeTile.Poi]
        def __init__(self, has_signatures: bool, table: _mapsforge_tag_table.MapsforgeTagTable, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class Poi(KaitaiStruct):
        _root: MapsforgeTile | None
        has_signature: bool
        table: _mapsforge_tag_table.MapsforgeTagTable
        signature: bytes
        position: MapsforgeTile.Delta
        tagging: MapsforgeTile.TagList
        has_name: bool
        has_house_number: bool
        has_elevation: bool
        reserved: int
        name: _mapsforge_string.MapsforgeString
        house_number: _mapsforge_string.MapsforgeString
        elevation: _mapsforge_vbe_s.MapsforgeVbeS
        def __init__(self, has_signature: bool, table: _mapsforge_tag_table.MapsforgeTagTable, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class Way(KaitaiStruct):
        _root: MapsforgeTile | None
        has_signature: bool
        table: _mapsforge_tag_table.MapsforgeTagTable
        signature: bytes
        len_body: _mapsforge_vbe_u.MapsforgeVbeU
        body: MapsforgeTile.WayBody
        def __init__(self, has_signature: bool, table: _mapsforge_tag_table.MapsforgeTagTable, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class WayBody(KaitaiStruct):
        _root: MapsforgeTile | None
        table: _mapsforge_tag_table.MapsforgeTagTable
        sub_tiles: int
        tagging: MapsforgeTile.TagList
        has_name: bool
        has_house_number: bool
        has_reference: bool
        has_label_position: bool
        has_block_count: bool
        is_double_delta: bool
        reserved: int
        name: _mapsforge_string.MapsforgeString
        house_number: _mapsforge_string.MapsforgeString
        reference: _mapsforge_string.MapsforgeString
        label_position: MapsforgeTile.Delta
        block_count: _mapsforge_vbe_u.MapsforgeVbeU
        blocks: list[MapsforgeTile.WayBlock]
        def __init__(self, table: _mapsforge_tag_table.MapsforgeTagTable, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...
        @property
        def num_blocks(self) -> int: ...

    class WayBlock(KaitaiStruct):
        _root: MapsforgeTile | None
        num_rings: _mapsforge_vbe_u.MapsforgeVbeU
        rings: list[MapsforgeTile.Ring]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class Ring(KaitaiStruct):
        _root: MapsforgeTile | None
        num_nodes: _mapsforge_vbe_u.MapsforgeVbeU
        nodes: list[MapsforgeTile.Delta]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class Delta(KaitaiStruct):
        _root: MapsforgeTile | None
        lat: _mapsforge_vbe_s.MapsforgeVbeS
        lon: _mapsforge_vbe_s.MapsforgeVbeS
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    class TagList(KaitaiStruct):
        _root: MapsforgeTile | None
        table: _mapsforge_tag_table.MapsforgeTagTable
        stored_layer: int
        num_tags: int
        tag_ids: list[_mapsforge_vbe_u.MapsforgeVbeU]
        tag_values: list[MapsforgeTile.TagValue]
        def __init__(self, table: _mapsforge_tag_table.MapsforgeTagTable, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...
        @property
        def layer(self) -> int: ...

    class TagValue(KaitaiStruct):
        _root: MapsforgeTile | None
        wildcard_code: int
        missing_tag: int
        int8_value: int
        int16_value: int
        int32_value: int
        float32_value: float
        text_value: _mapsforge_string.MapsforgeString
        def __init__(self, wildcard_code: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...

    _root: MapsforgeTile
    has_signatures: bool
    num_zoom_levels: int
    poi_tags: _mapsforge_tag_table.MapsforgeTagTable
    way_tags: _mapsforge_tag_table.MapsforgeTagTable
    header: MapsforgeTile.TileHeader
    poi_section: MapsforgeTile.PoiList
    ways: list[MapsforgeTile.Way]
    def __init__(self, has_signatures: bool, num_zoom_levels: int, poi_tags: _mapsforge_tag_table.MapsforgeTagTable, way_tags: _mapsforge_tag_table.MapsforgeTagTable, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTile | None = None) -> None: ...
