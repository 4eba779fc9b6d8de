# Generated from garmin_dem.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_dem_tile as _garmin_dem_tile

class GarminDem(KaitaiStruct):
    class Level(KaitaiStruct):
        _root: GarminDem | None
        layer: int
        number: int
        tile_rows: int
        tile_columns: int
        bottom_rows_minus_1: int
        right_columns_minus_1: int
        tolerance: int
        tiles_across_minus_1: int
        tiles_down_minus_1: int
        record_format: int
        len_tile_record: int
        ofs_tiles: int
        ofs_streams: int
        west: int
        north: int
        lat_step: int
        lon_step: int
        lowest: int
        highest: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminDem | None = None) -> None: ...
        @property
        def num_tiles(self) -> int: ...
        @property
        def tiles(self) -> list[_garmin_dem_tile.GarminDemTile] | None: ...

    _root: GarminDem
    common: _garmin_common_header.GarminCommonHeader
    flags: int
    _unnamed2: bytes
    num_levels: int
    _unnamed4: bytes
    len_levels_record: int
    ofs_levels: int
    _unnamed7: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminDem | None = None) -> None: ...
    @property
    def is_in_feet(self) -> bool: ...
    @property
    def len_levels(self) -> int: ...
    @property
    def levels(self) -> list[GarminDem.Level] | None: ...
