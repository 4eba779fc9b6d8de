# Generated from garmin_met.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header

class GarminMet(KaitaiStruct):
    class StringList(KaitaiStruct):
        _root: GarminMet | None
        texts: list[bytes]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMet | None = None) -> None: ...

    _root: GarminMet
    common: _garmin_common_header.GarminCommonHeader
    ofs_section_1: int
    len_section_1: int
    _unnamed3: bytes
    ofs_copyrights: int
    len_copyrights: int
    ofs_section_3: int
    len_section_3: int
    _unnamed8: bytes
    ofs_section_4: int
    len_section_4: int
    len_section_4_record: int
    _unnamed12: bytes
    ofs_section_5: int
    len_section_5: int
    len_section_5_record: int
    _unnamed16: bytes
    product_name: bytes
    _unnamed18: bytes
    ofs_section_6: int
    len_section_6: int
    ofs_section_7: int
    len_section_7: int
    short_name: bytes
    _unnamed24: bytes
    part_number: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMet | None = None) -> None: ...
    @property
    def section_1(self) -> bytes | None: ...
    @property
    def copyrights(self) -> GarminMet.StringList | None: ...
    @property
    def section_3(self) -> bytes | None: ...
    @property
    def copyright_values(self) -> list[int] | None: ...
    @property
    def section_4(self) -> bytes | None: ...
    @property
    def section_4_values(self) -> list[int] | None: ...
    @property
    def section_5(self) -> bytes | None: ...
    @property
    def section_6(self) -> bytes | None: ...
    @property
    def section_7(self) -> bytes | None: ...
