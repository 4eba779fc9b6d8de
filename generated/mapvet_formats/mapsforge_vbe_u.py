# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeVbeU(KaitaiStruct):
    """Unsigned LEB128: seven bits to a byte, least significant first, with the top
    bit set in every byte but the last. Readers hold the value in a signed 32-bit
    integer, so it has at most five bytes and is below 2^31.
    
    .. seealso::
       Mapsforge Binary Map File Format: General remarks - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(MapsforgeVbeU, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.byte0 = self._io.read_u1()
        if self.byte0 >= 128:
            pass
            self.byte1 = self._io.read_u1()

        if  ((self.byte0 >= 128) and (self.byte1 >= 128)) :
            pass
            self.byte2 = self._io.read_u1()

        if  ((self.byte0 >= 128) and (self.byte1 >= 128) and (self.byte2 >= 128)) :
            pass
            self.byte3 = self._io.read_u1()

        if  ((self.byte0 >= 128) and (self.byte1 >= 128) and (self.byte2 >= 128) and (self.byte3 >= 128)) :
            pass
            self.byte4 = self._io.read_u1()
            if not self.byte4 <= 7:
                raise kaitaistruct.ValidationGreaterThanError(7, self.byte4, self._io, u"/seq/4")



    def _fetch_instances(self):
        pass
        if self.byte0 >= 128:
            pass

        if  ((self.byte0 >= 128) and (self.byte1 >= 128)) :
            pass

        if  ((self.byte0 >= 128) and (self.byte1 >= 128) and (self.byte2 >= 128)) :
            pass

        if  ((self.byte0 >= 128) and (self.byte1 >= 128) and (self.byte2 >= 128) and (self.byte3 >= 128)) :
            pass


    @property
    def value(self):
        if hasattr(self, '_m_value'):
            return self._m_value

        self._m_value = (self.byte0 % 128 + (0 if self.byte0 < 128 else ((self.byte1 % 128) * 128 + (0 if self.byte1 < 128 else ((self.byte2 % 128) * 16384 + (0 if self.byte2 < 128 else ((self.byte3 % 128) * 2097152 + (0 if self.byte3 < 128 else (self.byte4 * 268435456)))))))))
        return getattr(self, '_m_value', None)

    @property
    def width(self):
        """The number of bytes stored."""
        if hasattr(self, '_m_width'):
            return self._m_width

        self._m_width = (1 if self.byte0 < 128 else (2 if self.byte1 < 128 else (3 if self.byte2 < 128 else (4 if self.byte3 < 128 else 5))))
        return getattr(self, '_m_width', None)


