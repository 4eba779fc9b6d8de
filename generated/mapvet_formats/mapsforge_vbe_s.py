# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeVbeS(KaitaiStruct):
    """Sign and magnitude: neither signed LEB128 nor zigzag. The magnitude is stored
    as in `mapsforge_vbe_u`, except that the last byte has six bits of it and the
    sign in 0x40. It is below 2^31, and minus zero is zero.
    
    .. seealso::
       Mapsforge Binary Map File Format: General remarks - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(MapsforgeVbeS, self).__init__(_io)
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
            if not  ((self.byte4 == 0) or (self.byte4 == 1) or (self.byte4 == 2) or (self.byte4 == 3) or (self.byte4 == 4) or (self.byte4 == 5) or (self.byte4 == 6) or (self.byte4 == 7) or (self.byte4 == 64) or (self.byte4 == 65) or (self.byte4 == 66) or (self.byte4 == 67) or (self.byte4 == 68) or (self.byte4 == 69) or (self.byte4 == 70) or (self.byte4 == 71)) :
                raise kaitaistruct.ValidationNotAnyOfError(self.byte4, self._io, u"/seq/4")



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
    def last_byte(self):
        if hasattr(self, '_m_last_byte'):
            return self._m_last_byte

        self._m_last_byte = (self.byte0 if self.byte0 < 128 else (self.byte1 if self.byte1 < 128 else (self.byte2 if self.byte2 < 128 else (self.byte3 if self.byte3 < 128 else self.byte4))))
        return getattr(self, '_m_last_byte', None)

    @property
    def magnitude(self):
        if hasattr(self, '_m_magnitude'):
            return self._m_magnitude

        self._m_magnitude = ((self.byte0 % 64) if self.byte0 < 128 else (self.byte0 % 128 + (((self.byte1 % 64) * 128) if self.byte1 < 128 else ((self.byte1 % 128) * 128 + (((self.byte2 % 64) * 16384) if self.byte2 < 128 else ((self.byte2 % 128) * 16384 + (((self.byte3 % 64) * 2097152) if self.byte3 < 128 else ((self.byte3 % 128) * 2097152 + (self.byte4 % 64) * 268435456))))))))
        return getattr(self, '_m_magnitude', None)

    @property
    def value(self):
        if hasattr(self, '_m_value'):
            return self._m_value

        self._m_value = (self.magnitude if self.last_byte < 64 else (0 - self.magnitude))
        return getattr(self, '_m_value', None)


