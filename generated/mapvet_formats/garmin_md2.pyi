# Generated from garmin_md2.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_timestamp as _garmin_timestamp

class GarminMd2(KaitaiStruct):
    class KeyedValue(KaitaiStruct):
        _root: GarminMd2 | None
        key: bytes
        number: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMd2 | None = None) -> None: ...

    _root: GarminMd2
    len_header: int
    created: _garmin_timestamp.GarminTimestamp
    ofs_section_1: int
    len_section_1: int
    len_section_1_record: int
    _unnamed5: bytes
    ofs_section_2: int
    len_section_2: int
    len_section_2_record: int
    ofs_section_3: int
    len_section_3: int
    len_section_3_record: int
    ofs_section_4: int
    len_section_4: int
    len_section_4_record: int
    ofs_section_5: int
    len_section_5: int
    len_section_5_record: int
    _unnamed18: bytes
    part_number: bytes
    _unnamed20: bytes
    ofs_section_6: int
    len_section_6: int
    len_section_6_record: int
    _unnamed24: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMd2 | None = None) -> None: ...
    @property
    def section_1(self) -> bytes | None: ...
    @property
    def section_1_values(self) -> list[int] | None: ...
    @property
    def section_2(self) -> bytes | None: ...
    @property
    def section_3(self) -> bytes | None: ...
    @property
    def section_4(self) -> bytes | None: ...
    @property
    def section_5(self) -> bytes | None: ...
    @property
    def section_6(self) -> bytes | None: ...
    @property
    def section_6_records(self) -> list[GarminMd2.KeyedValue] | None: ...
