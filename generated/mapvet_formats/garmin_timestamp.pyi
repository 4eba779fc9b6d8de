# Generated from garmin_timestamp.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminTimestamp(KaitaiStruct):
    _root: GarminTimestamp
    stored_year: int
    month: int
    day: int
    hour: int
    minute: int
    second: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTimestamp | None = None) -> None: ...
    @property
    def year(self) -> int: ...
