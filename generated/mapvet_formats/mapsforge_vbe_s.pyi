# Generated from mapsforge_vbe_s.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class MapsforgeVbeS(KaitaiStruct):
    _root: MapsforgeVbeS
    byte0: int
    byte1: int
    byte2: int
    byte3: int
    byte4: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeVbeS | None = None) -> None: ...
    @property
    def last_byte(self) -> int: ...
    @property
    def magnitude(self) -> int: ...
    @property
    def value(self) -> int: ...
