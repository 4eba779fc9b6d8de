# Generated from sint24_le.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class Sint24Le(KaitaiStruct):
    _root: Sint24Le
    low: int
    high: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: Sint24Le | None = None) -> None: ...
    @property
    def value(self) -> int: ...
