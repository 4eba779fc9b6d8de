# Generated from garmin_qsi.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminQsi(KaitaiStruct):
    _root: GarminQsi
    magic: bytes
    _unnamed1: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminQsi | None = None) -> None: ...
