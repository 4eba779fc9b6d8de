# Generated from mapsforge_tag_table.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import mapsforge_vbe_u as _mapsforge_vbe_u

class MapsforgeTagTable(KaitaiStruct):
    class Wildcards(IntEnum):
        literal = 0
        int8 = 98
        float32 = 102
        int16 = 104
        int32 = 105
        text = 115

    class Tag(KaitaiStruct):
        _root: MapsforgeTagTable | None
        len_text: _mapsforge_vbe_u.MapsforgeVbeU
        text: MapsforgeTagTable.KeyAndValue
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTagTable | None = None) -> None: ...

    class KeyAndValue(KaitaiStruct):
        _root: MapsforgeTagTable | None
        key_data: bytes
        value_data: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTagTable | None = None) -> None: ...
        @property
        def key(self) -> str: ...
        @property
        def value(self) -> str: ...
        @property
        def wildcard(self) -> MapsforgeTagTable.Wildcards | int: ...
        @property
        def wildcard_code(self) -> int: ...

    _root: MapsforgeTagTable
    num_tags: int
    tags: list[MapsforgeTagTable.Tag]
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: MapsforgeTagTable | None = None) -> None: ...
