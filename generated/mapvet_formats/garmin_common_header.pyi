# Generated from garmin_common_header.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_timestamp as _garmin_timestamp

class GarminCommonHeader(KaitaiStruct):
    _root: GarminCommonHeader
    len_header: int
    magic: bytes
    kind: str
    _unnamed3: bytes
    lock_flags: int
    created: _garmin_timestamp.GarminTimestamp
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminCommonHeader | None = None) -> None: ...
    @property
    def is_locked(self) -> bool: ...
