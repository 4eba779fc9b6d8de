# Generated from garmin_huffman_table.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_varint as _garmin_varint
from mapvet_formats import uint_le as _uint_le

class GarminHuffmanTable(KaitaiStruct):
    class TableBody(KaitaiStruct):
        _root: GarminHuffmanTable | None
        quick_bits: int
        has_symbols: bool
        high_bits: int
        longest_code: int
        num_groups: int
        symbol_bits: int
        num_symbols: _garmin_varint.GarminVarint
        groups: list[GarminHuffmanTable.CodeGroup]
        quick_entries: list[GarminHuffmanTable.QuickEntry]
        symbols: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminHuffmanTable | None = None) -> None: ...
        @property
        def widest(self) -> int: ...
        @property
        def len_code(self) -> int: ...
        @property
        def len_symbol(self) -> int: ...
        @property
        def len_index(self) -> int: ...
        @property
        def num_quick_entries(self) -> int: ...
        @property
        def len_symbols(self) -> int: ...

    class CodeGroup(KaitaiStruct):
        _root: GarminHuffmanTable | None
        len_code: int
        len_index: int
        first_code: _uint_le.UintLe
        code_bits: int
        first_symbol: _uint_le.UintLe
        def __init__(self, len_code: int, len_index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminHuffmanTable | None = None) -> None: ...

    class QuickEntry(KaitaiStruct):
        _root: GarminHuffmanTable | None
        len_symbol: int
        is_hit: bool
        code_bits: int
        symbol: _uint_le.UintLe
        def __init__(self, len_symbol: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminHuffmanTable | None = None) -> None: ...

    _root: GarminHuffmanTable
    len_body: _garmin_varint.GarminVarint
    body: GarminHuffmanTable.TableBody
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminHuffmanTable | None = None) -> None: ...
