# Generated from garmin_gmp.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header

class GarminGmp(KaitaiStruct):
    _root: GarminGmp
    common: _garmin_common_header.GarminCommonHeader
    _unnamed1: bytes
    ofs_tre: int
    ofs_rgn: int
    ofs_lbl: int
    ofs_net: int
    ofs_nod: int
    ofs_dem: int
    ofs_mar: int
    ofs_old_met: int
    ofs_met: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminGmp | None = None) -> None: ...
