# Generated from garmin_typ_line.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_typ_colors as _garmin_typ_colors
from mapvet_formats import garmin_typ_font as _garmin_typ_font
from mapvet_formats import garmin_typ_labels as _garmin_typ_labels

class GarminTypLine(KaitaiStruct):
    _root: GarminTypLine
    is_variant: bool
    scheme: int
    num_rows: int
    has_labels: bool
    is_upright: bool
    has_font: bool
    other_flags: int
    colors: _garmin_typ_colors.GarminTypColors
    line_width: int
    total_width: int
    pattern: bytes
    labels: _garmin_typ_labels.GarminTypLabels
    font: _garmin_typ_font.GarminTypFont
    def __init__(self, is_variant: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypLine | None = None) -> None: ...
    @property
    def pattern_width(self) -> int: ...
    @property
    def stored_scheme(self) -> int: ...
