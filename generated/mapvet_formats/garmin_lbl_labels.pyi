# Generated from garmin_lbl_labels.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_lbl_filler as _garmin_lbl_filler

class GarminLblLabels(KaitaiStruct):
    class Mark(IntEnum):
        prefix_end = 27
        suffix_start = 28
        abbreviation = 29
        spaced_prefix_end = 30
        spaced_suffix_start = 31

    class Entry(KaitaiStruct):
        _root: GarminLblLabels | None
        is_six_bit: bool
        shift: int
        text: bytes
        packed: GarminLblLabels.SixBitText
        filler: _garmin_lbl_filler.GarminLblFiller
        def __init__(self, is_six_bit: bool, shift: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblLabels | None = None) -> None: ...

    class SixBitText(KaitaiStruct):
        _root: GarminLblLabels | None
        groups: list[GarminLblLabels.SixBitGroup]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblLabels | None = None) -> None: ...

    class SixBitGroup(KaitaiStruct):
        _root: GarminLblLabels | None
        byte0: int
        byte1: int
        byte2: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblLabels | None = None) -> None: ...
        @property
        def code0(self) -> int: ...
        @property
        def code1(self) -> int: ...
        @property
        def code2(self) -> int: ...
        @property
        def code3(self) -> int: ...
        @property
        def is_last(self) -> bool: ...

    _root: GarminLblLabels
    is_six_bit: bool
    shift: int
    reserved: bytes
    filler: _garmin_lbl_filler.GarminLblFiller
    entries: list[GarminLblLabels.Entry]
    def __init__(self, is_six_bit: bool, shift: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblLabels | None = None) -> None: ...
