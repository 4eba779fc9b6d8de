# Generated from garmin_record_header.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminRecordHeader(KaitaiStruct):
    _root: GarminRecordHeader
    letter: int
    len_body: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminRecordHeader | None = None) -> None: ...
