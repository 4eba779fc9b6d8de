# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import mapsforge_vbe_u


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeString(KaitaiStruct):
    """A length and that many bytes of UTF-8. The text is an instance, so that bad
    text does not end the parse of the record around it.
    
    .. seealso::
       Mapsforge Binary Map File Format: General remarks - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(MapsforgeString, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.len_data = mapsforge_vbe_u.MapsforgeVbeU(self._io)
        self.data = self._io.read_bytes(self.len_data.value)


    def _fetch_instances(self):
        pass
        self.len_data._fetch_instances()

    @property
    def value(self):
        if hasattr(self, '_m_value'):
            return self._m_value

        self._m_value = (self.data).decode(u"UTF-8")
        return getattr(self, '_m_value', None)


