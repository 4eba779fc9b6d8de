# Generated from garmin_typ_colors.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_typ_color as _garmin_typ_color

class GarminTypColors(KaitaiStruct):
    _root: GarminTypColors
    scheme: int
    day_foreground: _garmin_typ_color.GarminTypColor
    day_background: _garmin_typ_color.GarminTypColor
    night_foreground: _garmin_typ_color.GarminTypColor
    night_background: _garmin_typ_color.GarminTypColor
    def __init__(self, scheme: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypColors | None = None) -> None: ...
