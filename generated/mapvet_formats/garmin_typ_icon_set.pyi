# Generated from garmin_typ_icon_set.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_typ_bitmap as _garmin_typ_bitmap
from mapvet_formats import garmin_varint as _garmin_varint

class GarminTypIconSet(KaitaiStruct):
    class Icon(KaitaiStruct):
        _root: GarminTypIconSet | None
        is_variant: bool
        two_byte_size: int
        stated_size: _garmin_varint.GarminVarint
        num_additional_bitmaps: _garmin_varint.GarminVarint
        width: int
        height: int
        bitmap: _garmin_typ_bitmap.GarminTypBitmap
        additional_bitmaps: list[_garmin_typ_bitmap.GarminTypBitmap]
        def __init__(self, is_variant: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypIconSet | None = None) -> None: ...
        @property
        def third_byte(self) -> int: ...
        @property
        def has_two_byte_size(self) -> bool: ...

    _root: GarminTypIconSet
    is_variant: bool
    num_icons: int
    icons: list[GarminTypIconSet.Icon]
    def __init__(self, is_variant: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypIconSet | None = None) -> None: ...
