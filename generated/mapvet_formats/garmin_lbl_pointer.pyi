# Generated from garmin_lbl_pointer.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminLblPointer(KaitaiStruct):
    _root: GarminLblPointer
    pointer: int
    flag_22: bool
    flag_23: bool
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblPointer | None = None) -> None: ...
