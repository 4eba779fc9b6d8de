# Generated from garmin_typ_polygon.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_typ_colors as _garmin_typ_colors
from mapvet_formats import garmin_typ_font as _garmin_typ_font
from mapvet_formats import garmin_typ_labels as _garmin_typ_labels

class GarminTypPolygon(KaitaiStruct):
    _root: GarminTypPolygon
    is_variant: bool
    scheme: int
    has_pattern: bool
    has_labels: bool
    has_font: bool
    other_flags: int
    colors: _garmin_typ_colors.GarminTypColors
    pattern: bytes
    labels: _garmin_typ_labels.GarminTypLabels
    font: _garmin_typ_font.GarminTypFont
    def __init__(self, is_variant: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypPolygon | None = None) -> None: ...
    @property
    def stored_scheme(self) -> int: ...
