# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTimestamp(KaitaiStruct):
    """A time of unstated zone. Producers disagree on the year's origin, some count
    months from 0, and one swaps month and day. No reader depends on it.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Common basic structure - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTimestamp, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.stored_year = self._io.read_u2le()
        self.month = self._io.read_u1()
        self.day = self._io.read_u1()
        self.hour = self._io.read_u1()
        self.minute = self._io.read_u1()
        self.second = self._io.read_u1()


    def _fetch_instances(self):
        pass

    @property
    def year(self):
        if hasattr(self, '_m_year'):
            return self._m_year

        self._m_year = self.stored_year + (2000 if self.stored_year < 100 else (1900 if self.stored_year < 200 else 0))
        return getattr(self, '_m_year', None)


