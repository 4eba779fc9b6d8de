# Generated from garmin_img_masked.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_img as _garmin_img

class GarminImgMasked(KaitaiStruct):
    _root: GarminImgMasked
    mask: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImgMasked | None = None) -> None: ...
    @property
    def unmasked(self) -> _garmin_img.GarminImg: ...
