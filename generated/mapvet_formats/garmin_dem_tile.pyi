# Generated from garmin_dem_tile.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import uint_le as _uint_le

class GarminDemTile(KaitaiStruct):
    class FormatBits(IntEnum):
        offset_width = 3
        wide_lowest = 4
        wide_span = 8
        void_flags = 16

    _root: GarminDemTile
    record_format: int
    ofs_stream: _uint_le.UintLe
    narrow_lowest: int
    wide_lowest: int
    narrow_span: int
    wide_span: int
    stored_void_flags: int
    def __init__(self, record_format: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminDemTile | None = None) -> None: ...
    @property
    def offset_width(self) -> int: ...
    @property
    def lowest(self) -> int: ...
    @property
    def span(self) -> int: ...
    @property
    def void_flags(self) -> int: ...
