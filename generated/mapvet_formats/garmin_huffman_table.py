# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_varint
from mapvet_formats import uint_le


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminHuffmanTable(KaitaiStruct):
    """The codes with which Garmin's newer maps compress shapes, labels and the names
    of an index. RGN5 is a row of these tables, and MDR16 is one.
    
    A coded stream is read from the top bit of each byte down. Its next
    `quick_bits` bits choose one of the `quick_entries`. Unless that is a hit, its
    next `longest_code` bits, filled with zeros at the end of the data, belong to
    the last group whose `first_code` is not above them. See "Huffman tables" in
    docs/decoding.md.
    
    Tried on one table of 32-bit symbols from a raster map by Garmin. The form
    without `symbols` is known from GPXSee alone.
    
    .. seealso::
       No published description. From Garmin's bytes, and the behaviour of GPXSee and mkgmap.
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminHuffmanTable, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.len_body = garmin_varint.GarminVarint(self._io)
        self._raw_body = self._io.read_bytes(self.len_body.value)
        _io__raw_body = KaitaiStream(BytesIO(self._raw_body))
        self.body = GarminHuffmanTable.TableBody(_io__raw_body, self, self._root)


    def _fetch_instances(self):
        pass
        self.len_body._fetch_instances()
        self.body._fetch_instances()

    class CodeGroup(KaitaiStruct):
        """Consecutive codes of one length, which stand for consecutive `symbols`."""
        def __init__(self, len_code, len_index, _io, _parent=None, _root=None):
            super(GarminHuffmanTable.CodeGroup, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_code = len_code
            self.len_index = len_index
            self._read()

        def _read(self):
            self.first_code = uint_le.UintLe(self.len_code, self._io)
            self.code_bits = self._io.read_u1()
            self.first_symbol = uint_le.UintLe(self.len_index, self._io)


        def _fetch_instances(self):
            pass
            self.first_code._fetch_instances()
            self.first_symbol._fetch_instances()


    class QuickEntry(KaitaiStruct):
        def __init__(self, len_symbol, _io, _parent=None, _root=None):
            super(GarminHuffmanTable.QuickEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_symbol = len_symbol
            self._read()

        def _read(self):
            self.is_hit = self._io.read_bits_int_le(1) != 0
            self.code_bits = self._io.read_bits_int_le(7)
            self.symbol = uint_le.UintLe(self.len_symbol, self._io)


        def _fetch_instances(self):
            pass
            self.symbol._fetch_instances()


    class TableBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminHuffmanTable.TableBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.quick_bits = self._io.read_bits_int_le(4)
            self.has_symbols = self._io.read_bits_int_le(1) != 0
            self.high_bits = self._io.read_bits_int_le(3)
            self.longest_code = self._io.read_u1()
            self.num_groups = self._io.read_u1()
            self.symbol_bits = self._io.read_u1()
            self.num_symbols = garmin_varint.GarminVarint(self._io)
            self.groups = []
            for i in range(self.num_groups):
                self.groups.append(GarminHuffmanTable.CodeGroup(self.len_code, self.len_index, self._io, self, self._root))

            self.quick_entries = []
            for i in range(self.num_quick_entries):
                self.quick_entries.append(GarminHuffmanTable.QuickEntry(self.len_symbol, self._io, self, self._root))

            self.symbols = self._io.read_bytes(self.len_symbols)


        def _fetch_instances(self):
            pass
            self.num_symbols._fetch_instances()
            for i in range(len(self.groups)):
                pass
                self.groups[i]._fetch_instances()

            for i in range(len(self.quick_entries)):
                pass
                self.quick_entries[i]._fetch_instances()


        @property
        def len_code(self):
            if hasattr(self, '_m_len_code'):
                return self._m_len_code

            self._m_len_code = ((self.longest_code + 7) // 8)
            return getattr(self, '_m_len_code', None)

        @property
        def len_index(self):
            """As many bytes as `num_symbols` takes."""
            if hasattr(self, '_m_len_index'):
                return self._m_len_index

            self._m_len_index = (1 if self.num_symbols.byte0 % 2 != 0 else (2 if self.num_symbols.byte0 % 4 != 0 else (3 if self.num_symbols.byte0 % 8 != 0 else 4)))
            return getattr(self, '_m_len_index', None)

        @property
        def len_symbol(self):
            if hasattr(self, '_m_len_symbol'):
                return self._m_len_symbol

            self._m_len_symbol = ((self.symbol_bits + 7) // 8)
            return getattr(self, '_m_len_symbol', None)

        @property
        def len_symbols(self):
            if hasattr(self, '_m_len_symbols'):
                return self._m_len_symbols

            self._m_len_symbols = (((self.num_symbols.value * self.symbol_bits + 7) // 8) if self.has_symbols else 0)
            return getattr(self, '_m_len_symbols', None)

        @property
        def num_quick_entries(self):
            if hasattr(self, '_m_num_quick_entries'):
                return self._m_num_quick_entries

            self._m_num_quick_entries = (1 << self.quick_bits)
            return getattr(self, '_m_num_quick_entries', None)

        @property
        def widest(self):
            """The most bits in a code or a symbol."""
            if hasattr(self, '_m_widest'):
                return self._m_widest

            self._m_widest = 32
            return getattr(self, '_m_widest', None)



