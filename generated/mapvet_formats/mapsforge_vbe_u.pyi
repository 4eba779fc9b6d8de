# Generated from mapsforge_vbe_u.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class MapsforgeVbeU(KaitaiStruct):
    _root: MapsforgeVbeU
    byte0: int
    byte1: int
    byte2: int
    byte3: int
    byte4: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeVbeU | None = None) -> None: ...
    @property
    def value(self) -> int: ...
    @property
    def width(self) -> int: ...
