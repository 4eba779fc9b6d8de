# Generated from garmin_typ_point.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_typ_bitmap as _garmin_typ_bitmap
from mapvet_formats import garmin_typ_font as _garmin_typ_font
from mapvet_formats import garmin_typ_labels as _garmin_typ_labels

class GarminTypPoint(KaitaiStruct):
    _root: GarminTypPoint
    is_variant: bool
    has_night_pixels: bool
    has_night: bool
    has_labels: bool
    has_font: bool
    other_flags: int
    width: int
    height: int
    day: _garmin_typ_bitmap.GarminTypBitmap
    night: _garmin_typ_bitmap.GarminTypBitmap
    labels: _garmin_typ_labels.GarminTypLabels
    font: _garmin_typ_font.GarminTypFont
    def __init__(self, is_variant: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypPoint | None = None) -> None: ...
    @property
    def night_height(self) -> int: ...
