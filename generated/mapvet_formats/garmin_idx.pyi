# Generated from garmin_idx.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_timestamp as _garmin_timestamp

class GarminIdx(KaitaiStruct):
    _root: GarminIdx
    len_header: int
    name: bytes
    created: _garmin_timestamp.GarminTimestamp
    _unnamed3: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminIdx | None = None) -> None: ...
