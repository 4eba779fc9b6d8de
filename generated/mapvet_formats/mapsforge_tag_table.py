# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import mapsforge_vbe_u
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeTagTable(KaitaiStruct):
    """The tags that POIs, or ways, refer to by their place in the table. From
    version 5 on, a value may be a wildcard: each object then stores a value of
    its own. So a tile cannot be parsed without the tables.
    
    .. seealso::
       Mapsforge Binary Map File Format: File header - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """

    class Wildcards(IntEnum):
        literal = 0
        int8 = 98
        float32 = 102
        int16 = 104
        int32 = 105
        text = 115
    def __init__(self, _io, _parent=None, _root=None):
        super(MapsforgeTagTable, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.num_tags = self._io.read_s2be()
        if not self.num_tags >= 0:
            raise kaitaistruct.ValidationLessThanError(0, self.num_tags, self._io, u"/seq/0")
        self.tags = []
        for i in range(self.num_tags):
            self.tags.append(MapsforgeTagTable.Tag(self._io, self, self._root))



    def _fetch_instances(self):
        pass
        for i in range(len(self.tags)):
            pass
            self.tags[i]._fetch_instances()


    class KeyAndValue(KaitaiStruct):
        """UTF-8, split at the first `=`. The value may be empty."""
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeTagTable.KeyAndValue, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.key_data = self._io.read_bytes_term(61, False, True, False)
            self.value_data = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass

        @property
        def key(self):
            if hasattr(self, '_m_key'):
                return self._m_key

            self._m_key = (self.key_data).decode(u"UTF-8")
            return getattr(self, '_m_key', None)

        @property
        def value(self):
            if hasattr(self, '_m_value'):
                return self._m_value

            self._m_value = (self.value_data).decode(u"UTF-8")
            return getattr(self, '_m_value', None)

        @property
        def wildcard(self):
            if hasattr(self, '_m_wildcard'):
                return self._m_wildcard

            self._m_wildcard = KaitaiStream.resolve_enum(MapsforgeTagTable.Wildcards, (98 if self.value_data == b"\x25\x62" else (102 if self.value_data == b"\x25\x66" else (104 if self.value_data == b"\x25\x68" else (105 if self.value_data == b"\x25\x69" else (115 if self.value_data == b"\x25\x73" else 0))))))
            return getattr(self, '_m_wildcard', None)

        @property
        def wildcard_code(self):
            """The letter of `%b`, `%f`, `%h`, `%i` or `%s`; 0 for any other value."""
            if hasattr(self, '_m_wildcard_code'):
                return self._m_wildcard_code

            self._m_wildcard_code = int(self.wildcard)
            return getattr(self, '_m_wildcard_code', None)


    class Tag(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeTagTable.Tag, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.len_text = mapsforge_vbe_u.MapsforgeVbeU(self._io)
            self._raw_text = self._io.read_bytes(self.len_text.value)
            _io__raw_text = KaitaiStream(BytesIO(self._raw_text))
            self.text = MapsforgeTagTable.KeyAndValue(_io__raw_text, self, self._root)


        def _fetch_instances(self):
            pass
            self.len_text._fetch_instances()
            self.text._fetch_instances()



