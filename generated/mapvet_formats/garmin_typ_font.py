# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_typ_color
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTypFont(KaitaiStruct):
    """How the name of a map object with this style is written.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, Font - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class FontStyle(IntEnum):
        standard = 0
        hidden = 1
        small = 2
        normal = 3
        large = 4
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTypFont, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.style_code = self._io.read_bits_int_le(3)
        self.has_day_color = self._io.read_bits_int_le(1) != 0
        self.has_night_color = self._io.read_bits_int_le(1) != 0
        self.other_flags = self._io.read_bits_int_le(3)
        if self.has_day_color:
            pass
            self.day_color = garmin_typ_color.GarminTypColor(self._io)

        if self.has_night_color:
            pass
            self.night_color = garmin_typ_color.GarminTypColor(self._io)



    def _fetch_instances(self):
        pass
        if self.has_day_color:
            pass
            self.day_color._fetch_instances()

        if self.has_night_color:
            pass
            self.night_color._fetch_instances()


    @property
    def style(self):
        if hasattr(self, '_m_style'):
            return self._m_style

        self._m_style = KaitaiStream.resolve_enum(GarminTypFont.FontStyle, self.style_code)
        return getattr(self, '_m_style', None)


