# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_typ_color


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTypColors(KaitaiStruct):
    """The foreground is a plain line or area, or the 1 bits of a pattern. The
    background is a line's border, or the 0 bits; where it is absent, it is
    transparent.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, Section 2 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, scheme, _io, _parent=None, _root=None):
        super(GarminTypColors, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.scheme = scheme
        self._read()

    def _read(self):
        self.day_foreground = garmin_typ_color.GarminTypColor(self._io)
        if self.scheme % 4 < 2:
            pass
            self.day_background = garmin_typ_color.GarminTypColor(self._io)

        if self.scheme % 2 == 1:
            pass
            self.night_foreground = garmin_typ_color.GarminTypColor(self._io)

        if  ((self.scheme == 1) or (self.scheme == 3)) :
            pass
            self.night_background = garmin_typ_color.GarminTypColor(self._io)



    def _fetch_instances(self):
        pass
        self.day_foreground._fetch_instances()
        if self.scheme % 4 < 2:
            pass
            self.day_background._fetch_instances()

        if self.scheme % 2 == 1:
            pass
            self.night_foreground._fetch_instances()

        if  ((self.scheme == 1) or (self.scheme == 3)) :
            pass
            self.night_background._fetch_instances()



