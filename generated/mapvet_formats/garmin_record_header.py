# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminRecordHeader(KaitaiStruct):
    """A reader skips a record whose letter it does not know.
    
    .. seealso::
       Herbert Oppmann, Garmin Topographics Database (TDB) File Format: General file structure - http://www.memotech.franken.de/FileFormats/
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminRecordHeader, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.letter = self._io.read_u1()
        self.len_body = self._io.read_u2le()


    def _fetch_instances(self):
        pass


