# Generated from garmin_snr.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminSnr(KaitaiStruct):
    _root: GarminSnr
    _unnamed0: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSnr | None = None) -> None: ...
