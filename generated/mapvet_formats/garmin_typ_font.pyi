# Generated from garmin_typ_font.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_typ_color as _garmin_typ_color

class GarminTypFont(KaitaiStruct):
    class FontStyle(IntEnum):
        standard = 0
        hidden = 1
        small = 2
        normal = 3
        large = 4

    _root: GarminTypFont
    style_code: int
    has_day_color: bool
    has_night_color: bool
    other_flags: int
    day_color: _garmin_typ_color.GarminTypColor
    night_color: _garmin_typ_color.GarminTypColor
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypFont | None = None) -> None: ...
    @property
    def style(self) -> GarminTypFont.FontStyle | int: ...
