# Generated from garmin_lbl_filler.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminLblFiller(KaitaiStruct):
    _root: GarminLblFiller
    shift: int
    zeros: bytes
    def __init__(self, shift: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblFiller | None = None) -> None: ...
    @property
    def len_unit(self) -> int: ...
    @property
    def len_gap(self) -> int: ...
    @property
    def len_rest(self) -> int: ...
