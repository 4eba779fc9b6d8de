# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import uint_le


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMdrPrefixLists(KaitaiStruct):
    """Lists of the first letters of names, each entry with the first record whose
    name starts so. mkgmap writes up to four: streets (MDR7), cities (MDR5),
    streets by country (MDR22) and POIs (MDR11). A list has no tag, and is left
    out where its table is empty.
    
    .. seealso::
       OpenStreetMap wiki, MDR Subfile Format: MDR17 - https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/MDR_Subfile_Format
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMdrPrefixLists, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.lists = []
        i = 0
        while not self._io.is_eof():
            self.lists.append(GarminMdrPrefixLists.PrefixList(self._io, self, self._root))
            i += 1



    def _fetch_instances(self):
        pass
        for i in range(len(self.lists)):
            pass
            self.lists[i]._fetch_instances()


    class Entry(KaitaiStruct):
        def __init__(self, len_prefix, len_first_record, _io, _parent=None, _root=None):
            super(GarminMdrPrefixLists.Entry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_prefix = len_prefix
            self.len_first_record = len_first_record
            self._read()

        def _read(self):
            self.prefix = self._io.read_bytes(self.len_prefix)
            self.first_record = uint_le.UintLe(self.len_first_record, self._io)


        def _fetch_instances(self):
            pass
            self.first_record._fetch_instances()


    class ListHead(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMdrPrefixLists.ListHead, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.length_low = self._io.read_u1()
            self.length_high = uint_le.UintLe(self.len_length_high, self._io)
            self.shape = self._io.read_u1()
            self.last_prefix_position = self._io.read_u1()


        def _fetch_instances(self):
            pass
            self.length_high._fetch_instances()

        @property
        def is_known(self):
            if hasattr(self, '_m_is_known'):
                return self._m_is_known

            self._m_is_known =  (( ((self.len_prefix == 2) or (self.len_prefix == 4)) ) and ( ((self.width_code == 0) or (self.width_code == 10) or (self.width_code == 20) or (self.width_code == 30)) )) 
            return getattr(self, '_m_is_known', None)

        @property
        def len_entries(self):
            """The stored length includes the two bytes after it."""
            if hasattr(self, '_m_len_entries'):
                return self._m_len_entries

            self._m_len_entries = ((self.length_low + self.length_high.value * 256) // self.length_scale - 2)
            return getattr(self, '_m_len_entries', None)

        @property
        def len_first_record(self):
            if hasattr(self, '_m_len_first_record'):
                return self._m_len_first_record

            self._m_len_first_record = (self.width_code // 10 + 1)
            return getattr(self, '_m_len_first_record', None)

        @property
        def len_length_high(self):
            if hasattr(self, '_m_len_length_high'):
                return self._m_len_length_high

            self._m_len_length_high = (0 if self.length_low % 2 != 0 else (1 if self.length_low % 4 != 0 else (2 if self.length_low % 8 != 0 else 3)))
            return getattr(self, '_m_len_length_high', None)

        @property
        def len_prefix(self):
            if hasattr(self, '_m_len_prefix'):
                return self._m_len_prefix

            self._m_len_prefix = (self.last_prefix_position + 1)
            return getattr(self, '_m_len_prefix', None)

        @property
        def length_scale(self):
            if hasattr(self, '_m_length_scale'):
                return self._m_length_scale

            self._m_length_scale = (2 if self.len_length_high == 0 else (4 if self.len_length_high == 1 else (8 if self.len_length_high == 2 else 16)))
            return getattr(self, '_m_length_scale', None)

        @property
        def num_entries(self):
            if hasattr(self, '_m_num_entries'):
                return self._m_num_entries

            self._m_num_entries = ((self.len_entries // (self.len_prefix + self.len_first_record)) if self.is_known else 0)
            return getattr(self, '_m_num_entries', None)

        @property
        def width_code(self):
            if hasattr(self, '_m_width_code'):
                return self._m_width_code

            self._m_width_code = self.shape - (self.len_prefix + 1) * (self.len_prefix + 1)
            return getattr(self, '_m_width_code', None)


    class PrefixList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMdrPrefixLists.PrefixList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.head = GarminMdrPrefixLists.ListHead(self._io, self, self._root)
            if self.head.is_known:
                pass
                self.entries = []
                for i in range(self.head.num_entries):
                    self.entries.append(GarminMdrPrefixLists.Entry(self.head.len_prefix, self.head.len_first_record, self._io, self, self._root))


            if (not (self.head.is_known)):
                pass
                self._unnamed2 = self._io.read_bytes(self.head.len_entries)



        def _fetch_instances(self):
            pass
            self.head._fetch_instances()
            if self.head.is_known:
                pass
                for i in range(len(self.entries)):
                    pass
                    self.entries[i]._fetch_instances()


            if (not (self.head.is_known)):
                pass




