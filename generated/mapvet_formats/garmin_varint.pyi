# Generated from garmin_varint.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminVarint(KaitaiStruct):
    _root: GarminVarint
    byte0: int
    byte1: int
    byte2: int
    byte3: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminVarint | None = None) -> None: ...
    @property
    def value(self) -> int: ...
