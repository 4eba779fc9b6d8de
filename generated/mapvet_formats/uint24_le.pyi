# Generated from uint24_le.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class Uint24Le(KaitaiStruct):
    _root: Uint24Le
    low: int
    high: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: Uint24Le | None = None) -> None: ...
    @property
    def value(self) -> int: ...
