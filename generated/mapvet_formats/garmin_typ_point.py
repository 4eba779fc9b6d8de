# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_typ_bitmap
from mapvet_formats import garmin_typ_font
from mapvet_formats import garmin_typ_labels


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTypPoint(KaitaiStruct):
    """An icon, with a second one for the night if need be.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, Section 1 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, is_variant, _io, _parent=None, _root=None):
        super(GarminTypPoint, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.is_variant = is_variant
        self._read()

    def _read(self):
        self.has_night_pixels = self._io.read_bits_int_le(1) != 0
        self.has_night = self._io.read_bits_int_le(1) != 0
        self.has_labels = self._io.read_bits_int_le(1) != 0
        self.has_font = self._io.read_bits_int_le(1) != 0
        self.other_flags = self._io.read_bits_int_le(4)
        self.width = self._io.read_u1()
        self.height = self._io.read_u1()
        self.day = garmin_typ_bitmap.GarminTypBitmap(self.width, self.height, self.is_variant, self._io)
        if self.has_night:
            pass
            self.night = garmin_typ_bitmap.GarminTypBitmap(self.width, self.night_height, self.is_variant, self._io)

        if self.has_labels:
            pass
            self.labels = garmin_typ_labels.GarminTypLabels(self._io)

        if self.has_font:
            pass
            self.font = garmin_typ_font.GarminTypFont(self._io)



    def _fetch_instances(self):
        pass
        self.day._fetch_instances()
        if self.has_night:
            pass
            self.night._fetch_instances()

        if self.has_labels:
            pass
            self.labels._fetch_instances()

        if self.has_font:
            pass
            self.font._fetch_instances()


    @property
    def night_height(self):
        if hasattr(self, '_m_night_height'):
            return self._m_night_height

        self._m_night_height = (self.height if self.has_night_pixels else 0)
        return getattr(self, '_m_night_height', None)


