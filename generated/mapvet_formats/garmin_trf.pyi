# Generated from garmin_trf.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header

class GarminTrf(KaitaiStruct):
    class StringList(KaitaiStruct):
        _root: GarminTrf | None
        texts: list[bytes]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTrf | None = None) -> None: ...

    _root: GarminTrf
    common: _garmin_common_header.GarminCommonHeader
    _unnamed1: bytes
    ofs_section_1: int
    len_section_1: int
    ofs_strings: int
    len_strings: int
    code_page: int
    ofs_section_3: int
    len_section_3: int
    ofs_section_4: int
    len_section_4_record: int
    len_section_4: int
    ofs_section_5: int
    len_section_5_record: int
    len_section_5: int
    _unnamed15: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTrf | None = None) -> None: ...
    @property
    def section_1(self) -> bytes | None: ...
    @property
    def strings(self) -> GarminTrf.StringList | None: ...
    @property
    def section_3(self) -> bytes | None: ...
    @property
    def section_4(self) -> bytes | None: ...
    @property
    def section_5(self) -> bytes | None: ...
