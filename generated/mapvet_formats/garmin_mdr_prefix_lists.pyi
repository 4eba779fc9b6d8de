# Generated from garmin_mdr_prefix_lists.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import uint_le as _uint_le

class GarminMdrPrefixLists(KaitaiStruct):
    class PrefixList(KaitaiStruct):
        _root: GarminMdrPrefixLists | None
        head: GarminMdrPrefixLists.ListHead
        entries: list[GarminMdrPrefixLists.Entry]
        _unnamed2: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdrPrefixLists | None = None) -> None: ...

    class ListHead(KaitaiStruct):
        _root: GarminMdrPrefixLists | None
        length_low: int
        length_high: _uint_le.UintLe
        shape: int
        last_prefix_position: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdrPrefixLists | None = None) -> None: ...
        @property
        def len_length_high(self) -> int: ...
        @property
        def length_scale(self) -> int: ...
        @property
        def len_entries(self) -> int: ...
        @property
        def len_prefix(self) -> int: ...
        @property
        def width_code(self) -> int: ...
        @property
        def len_first_record(self) -> int: ...
        @property
        def is_known(self) -> bool: ...
        @property
        def num_entries(self) -> int: ...

    class Entry(KaitaiStruct):
        _root: GarminMdrPrefixLists | None
        len_prefix: int
        len_first_record: int
        prefix: bytes
        first_record: _uint_le.UintLe
        def __init__(self, len_prefix: int, len_first_record: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdrPrefixLists | None = None) -> None: ...

    _root: GarminMdrPrefixLists
    lists: list[GarminMdrPrefixLists.PrefixList]
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdrPrefixLists | None = None) -> None: ...
