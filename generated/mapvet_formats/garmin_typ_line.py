# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_typ_colors
from mapvet_formats import garmin_typ_font
from mapvet_formats import garmin_typ_labels


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTypLine(KaitaiStruct):
    """Either a plain line with an optional border, or a pattern 32 pixels long.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, Section 2 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, is_variant, _io, _parent=None, _root=None):
        super(GarminTypLine, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.is_variant = is_variant
        self._read()

    def _read(self):
        self.scheme = self._io.read_bits_int_le(3)
        self.num_rows = self._io.read_bits_int_le(5)
        self.has_labels = self._io.read_bits_int_le(1) != 0
        self.is_upright = self._io.read_bits_int_le(1) != 0
        self.has_font = self._io.read_bits_int_le(1) != 0
        self.other_flags = self._io.read_bits_int_le(5)
        self.colors = garmin_typ_colors.GarminTypColors(self.stored_scheme, self._io)
        if self.num_rows == 0:
            pass
            self.line_width = self._io.read_u1()

        if  ((self.num_rows == 0) and (self.scheme < 6)) :
            pass
            self.total_width = self._io.read_u1()

        if self.num_rows != 0:
            pass
            self.pattern = self._io.read_bytes(self.num_rows * 4)

        if self.has_labels:
            pass
            self.labels = garmin_typ_labels.GarminTypLabels(self._io)

        if self.has_font:
            pass
            self.font = garmin_typ_font.GarminTypFont(self._io)



    def _fetch_instances(self):
        pass
        self.colors._fetch_instances()
        if self.num_rows == 0:
            pass

        if  ((self.num_rows == 0) and (self.scheme < 6)) :
            pass

        if self.num_rows != 0:
            pass

        if self.has_labels:
            pass
            self.labels._fetch_instances()

        if self.has_font:
            pass
            self.font._fetch_instances()


    @property
    def pattern_width(self):
        """In pixels, as for a polygon."""
        if hasattr(self, '_m_pattern_width'):
            return self._m_pattern_width

        self._m_pattern_width = 32
        return getattr(self, '_m_pattern_width', None)

    @property
    def stored_scheme(self):
        if hasattr(self, '_m_stored_scheme'):
            return self._m_stored_scheme

        self._m_stored_scheme = (6 if  ((self.is_variant) and (self.scheme == 7))  else self.scheme)
        return getattr(self, '_m_stored_scheme', None)


