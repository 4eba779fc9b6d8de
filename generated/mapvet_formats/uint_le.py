# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class UintLe(KaitaiStruct):
    """Garmin formats size many fields by the number of records that they must count.
    A width of 0 reads nothing and gives 0.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, OffsetLength function - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, width, _io, _parent=None, _root=None):
        super(UintLe, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.width = width
        self._read()

    def _read(self):
        if self.width > 0:
            pass
            self.byte0 = self._io.read_u1()

        if self.width > 1:
            pass
            self.byte1 = self._io.read_u1()

        if self.width > 2:
            pass
            self.byte2 = self._io.read_u1()

        if self.width > 3:
            pass
            self.byte3 = self._io.read_u1()



    def _fetch_instances(self):
        pass
        if self.width > 0:
            pass

        if self.width > 1:
            pass

        if self.width > 2:
            pass

        if self.width > 3:
            pass


    @property
    def value(self):
        if hasattr(self, '_m_value'):
            return self._m_value

        self._m_value = ((((self.byte0 if self.width > 0 else 0) + ((self.byte1 * 256) if self.width > 1 else 0)) + ((self.byte2 * 65536) if self.width > 2 else 0)) + ((self.byte3 * 16777216) if self.width > 3 else 0))
        return getattr(self, '_m_value', None)


