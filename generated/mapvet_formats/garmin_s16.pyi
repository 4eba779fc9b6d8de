# Generated from garmin_s16.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminS16(KaitaiStruct):
    _root: GarminS16
    _unnamed0: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminS16 | None = None) -> None: ...
