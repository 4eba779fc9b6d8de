# Generated from garmin_typ_color.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminTypColor(KaitaiStruct):
    _root: GarminTypColor
    blue: int
    green: int
    red: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypColor | None = None) -> None: ...
