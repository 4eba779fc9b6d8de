# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminLblFiller(KaitaiStruct):
    """Zeros up to the next multiple of 2^shift bytes from the start of the section,
    which must be the start of the stream. The section may end before that.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, shift, _io, _parent=None, _root=None):
        super(GarminLblFiller, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.shift = shift
        self._read()

    def _read(self):
        self.zeros = self._io.read_bytes((self.len_gap if self.len_gap < self.len_rest else self.len_rest))


    def _fetch_instances(self):
        pass

    @property
    def len_gap(self):
        if hasattr(self, '_m_len_gap'):
            return self._m_len_gap

        self._m_len_gap = ((self.len_unit - self._io.pos() % self.len_unit) % self.len_unit)
        return getattr(self, '_m_len_gap', None)

    @property
    def len_rest(self):
        if hasattr(self, '_m_len_rest'):
            return self._m_len_rest

        self._m_len_rest = (self._io.size() - self._io.pos())
        return getattr(self, '_m_len_rest', None)

    @property
    def len_unit(self):
        if hasattr(self, '_m_len_unit'):
            return self._m_len_unit

        self._m_len_unit = (1 << self.shift)
        return getattr(self, '_m_len_unit', None)


