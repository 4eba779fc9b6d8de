# Generated from garmin_typ_bitmap.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_typ_color as _garmin_typ_color

class GarminTypBitmap(KaitaiStruct):
    class ColorMode(IntEnum):
        solid = 0
        one_transparent = 16
        alpha = 32

    class AlphaColorList(KaitaiStruct):
        _root: GarminTypBitmap | None
        num_colors: int
        colors: list[GarminTypBitmap.AlphaColor]
        def __init__(self, num_colors: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypBitmap | None = None) -> None: ...

    class AlphaColor(KaitaiStruct):
        _root: GarminTypBitmap | None
        blue: int
        green: int
        red: int
        transparency: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypBitmap | None = None) -> None: ...

    _root: GarminTypBitmap
    width: int
    height: int
    is_variant: bool
    num_colors: int
    mode_code: int
    colors: list[_garmin_typ_color.GarminTypColor]
    alpha_palette: GarminTypBitmap.AlphaColorList
    transparent_color: _garmin_typ_color.GarminTypColor
    pixels: bytes
    def __init__(self, width: int, height: int, is_variant: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypBitmap | None = None) -> None: ...
    @property
    def mode(self) -> GarminTypBitmap.ColorMode | int: ...
    @property
    def is_true_color(self) -> bool: ...
    @property
    def num_indices(self) -> int: ...
    @property
    def bits_per_pixel(self) -> int: ...
    @property
    def has_padded_rows(self) -> bool: ...
    @property
    def len_pixels(self) -> int: ...
