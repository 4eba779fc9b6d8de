# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMdx(KaitaiStruct):
    """Takes desktop programs from a map id in the search index to the product and
    tile that have it. The overview map is not listed.
    
    Tried on files from cGPSmapper, MapTk and mkgmap.
    
    .. seealso::
       No published description. The layout is that of files written by mkgmap r4905.
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMdx, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.magic = self._io.read_bytes(4)
        if not self.magic == b"\x4D\x69\x64\x78":
            raise kaitaistruct.ValidationNotEqualError(b"\x4D\x69\x64\x78", self.magic, self._io, u"/seq/0")
        self.version = self._io.read_u2le()
        self.len_entry = self._io.read_u4le()
        self.num_entries = self._io.read_u4le()


    def _fetch_instances(self):
        pass
        _ = self.entries
        if hasattr(self, '_m_entries'):
            pass
            for i in range(len(self._m_entries)):
                pass
                self._m_entries[i]._fetch_instances()



    class Entry(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMdx.Entry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.map_id = self._io.read_u4le()
            self.product_id = self._io.read_u2le()
            self.family_id = self._io.read_u2le()
            self.number = self._io.read_u4le()


        def _fetch_instances(self):
            pass


    @property
    def entries(self):
        if hasattr(self, '_m_entries'):
            return self._m_entries

        _pos = self._io.pos()
        self._io.seek(14)
        self._raw__m_entries = []
        self._m_entries = []
        for i in range(self.num_entries):
            self._raw__m_entries.append(self._io.read_bytes(self.len_entry))
            _io__raw__m_entries = KaitaiStream(BytesIO(self._raw__m_entries[i]))
            self._m_entries.append(GarminMdx.Entry(_io__raw__m_entries, self, self._root))

        self._io.seek(_pos)
        return getattr(self, '_m_entries', None)


