# Generated from garmin_srt.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header

class GarminSrt(KaitaiStruct):
    class Entry(KaitaiStruct):
        _root: GarminSrt | None
        in_use: int
        ofs_directory: int
        len_directory: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSrt | None = None) -> None: ...

    class DirectoryBlock(KaitaiStruct):
        _root: GarminSrt | None
        ofs_description: int
        len_description: int
        ofs_collation: int
        len_collation: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSrt | None = None) -> None: ...

    class CollationBlock(KaitaiStruct):
        _root: GarminSrt | None
        len_header: int
        sort_id_1: int
        sort_id_2: int
        code_page: int
        _unnamed4: bytes
        character_table: GarminSrt.Table
        expansion_table: GarminSrt.Table
        _unnamed7: bytes
        _unnamed8: bytes
        last_page: int
        page_index_table: GarminSrt.Table
        page_table: GarminSrt.Table
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSrt | None = None) -> None: ...
        @property
        def num_codes_per_page(self) -> int: ...
        @property
        def len_page_offset(self) -> int: ...
        @property
        def has_pages(self) -> bool: ...
        @property
        def len_weight(self) -> int: ...
        @property
        def is_known(self) -> bool: ...
        @property
        def characters(self) -> list[GarminSrt.Character] | None: ...
        @property
        def expansions(self) -> list[GarminSrt.Weight] | None: ...
        @property
        def page_offsets(self) -> list[int] | None: ...
        @property
        def page_characters(self) -> list[GarminSrt.Character] | None: ...

    class Table(KaitaiStruct):
        _root: GarminSrt | None
        ofs_records: int
        len_records: int
        len_record: int
        _unnamed3: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSrt | None = None) -> None: ...
        @property
        def num_records(self) -> int: ...

    class Character(KaitaiStruct):
        _root: GarminSrt | None
        len_weight: int
        category: int
        extra_weights: int
        weight: GarminSrt.Weight
        def __init__(self, len_weight: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSrt | None = None) -> None: ...

    class Weight(KaitaiStruct):
        _root: GarminSrt | None
        width: int
        primary_low: int
        primary_high: int
        rest_low: int
        rest_high: int
        def __init__(self, width: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSrt | None = None) -> None: ...
        @property
        def primary(self) -> int: ...
        @property
        def secondary(self) -> int: ...
        @property
        def tertiary(self) -> int: ...

    _root: GarminSrt
    common: _garmin_common_header.GarminCommonHeader
    first_entry: GarminSrt.Entry
    second_entry: GarminSrt.Entry
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminSrt | None = None) -> None: ...
    @property
    def uses_second_entry(self) -> bool: ...
    @property
    def ofs_directory(self) -> int: ...
    @property
    def len_directory(self) -> int: ...
    @property
    def directory(self) -> GarminSrt.DirectoryBlock: ...
    @property
    def description(self) -> bytes: ...
    @property
    def collation(self) -> GarminSrt.CollationBlock: ...
