# Generated from garmin_mar.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header

class GarminMar(KaitaiStruct):
    _root: GarminMar
    common: _garmin_common_header.GarminCommonHeader
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMar | None = None) -> None: ...
