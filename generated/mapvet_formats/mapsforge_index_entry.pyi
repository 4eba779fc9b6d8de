# Generated from mapsforge_index_entry.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class MapsforgeIndexEntry(KaitaiStruct):
    _root: MapsforgeIndexEntry
    is_water: bool
    ofs_tile_high: int
    ofs_tile_low: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeIndexEntry | None = None) -> None: ...
    @property
    def ofs_tile(self) -> int: ...
