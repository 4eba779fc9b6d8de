# Generated from uint_le.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class UintLe(KaitaiStruct):
    _root: UintLe
    width: int
    byte0: int
    byte1: int
    byte2: int
    byte3: int
    def __init__(self, width: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: UintLe | None = None) -> None: ...
    @property
    def value(self) -> int: ...
