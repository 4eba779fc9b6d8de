# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminVarint(KaitaiStruct):
    """One to four little-endian bytes. The low bits of the first give the size and
    are not part of the value: `1` one byte, `10` two, `100` three, `000` four.
    The four-byte form is known from GPXSee alone.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Basic data types, VarInt - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminVarint, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.byte0 = self._io.read_u1()
        if self.byte0 % 2 == 0:
            pass
            self.byte1 = self._io.read_u1()

        if self.byte0 % 4 == 0:
            pass
            self.byte2 = self._io.read_u1()

        if self.byte0 % 8 == 0:
            pass
            self.byte3 = self._io.read_u1()



    def _fetch_instances(self):
        pass
        if self.byte0 % 2 == 0:
            pass

        if self.byte0 % 4 == 0:
            pass

        if self.byte0 % 8 == 0:
            pass


    @property
    def value(self):
        if hasattr(self, '_m_value'):
            return self._m_value

        self._m_value = ((self.byte0 // 2) if self.byte0 % 2 != 0 else ((self.byte0 // 4 + self.byte1 * 64) if self.byte0 % 4 != 0 else (((self.byte0 // 8 + self.byte1 * 32) + self.byte2 * 8192) + (0 if self.byte0 % 8 != 0 else (self.byte3 * 2097152)))))
        return getattr(self, '_m_value', None)


