# Generated from mapsforge_string.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import mapsforge_vbe_u as _mapsforge_vbe_u

class MapsforgeString(KaitaiStruct):
    _root: MapsforgeString
    len_data: _mapsforge_vbe_u.MapsforgeVbeU
    data: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeString | None = None) -> None: ...
    @property
    def value(self) -> str: ...
