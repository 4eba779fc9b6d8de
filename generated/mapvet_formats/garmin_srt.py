# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminSrt(KaitaiStruct):
    """The order in which the search index (MDR) lists names. Each character has a
    weight on three levels: letter, accent and case. Two names compare on all
    their primary weights, then on the secondary, then on the tertiary. A weight
    of 0 is passed over at its level.
    
    The header leads to a directory, and that to a description and the
    collation, which has a header of its own.
    
    Tried on tables by Garmin, mkgmap and imgforge. No real file with the 37-byte
    header was available.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: SRT file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminSrt, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.first_entry = GarminSrt.Entry(self._io, self, self._root)
        if self.common.len_header >= 37:
            pass
            self.second_entry = GarminSrt.Entry(self._io, self, self._root)



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        self.first_entry._fetch_instances()
        if self.common.len_header >= 37:
            pass
            self.second_entry._fetch_instances()

        _ = self.collation
        if hasattr(self, '_m_collation'):
            pass
            self._m_collation._fetch_instances()

        _ = self.description
        if hasattr(self, '_m_description'):
            pass

        _ = self.directory
        if hasattr(self, '_m_directory'):
            pass
            self._m_directory._fetch_instances()


    class Character(KaitaiStruct):
        def __init__(self, len_weight, _io, _parent=None, _root=None):
            super(GarminSrt.Character, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_weight = len_weight
            self._read()

        def _read(self):
            self.category = self._io.read_bits_int_le(4)
            self.extra_weights = self._io.read_bits_int_le(4)
            self.weight = GarminSrt.Weight(self.len_weight, self._io, self, self._root)


        def _fetch_instances(self):
            pass
            self.weight._fetch_instances()


    class CollationBlock(KaitaiStruct):
        """Offsets in here count from the start of this block."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminSrt.CollationBlock, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.len_header = self._io.read_u2le()
            self.sort_id_1 = self._io.read_u2le()
            self.sort_id_2 = self._io.read_u2le()
            self.code_page = self._io.read_u2le()
            self._unnamed4 = self._io.read_bytes(4)
            self.character_table = GarminSrt.Table(self._io, self, self._root)
            self.expansion_table = GarminSrt.Table(self._io, self, self._root)
            if self.len_header >= 52:
                pass
                self._unnamed7 = self._io.read_bytes(8)

            if self.has_pages:
                pass
                self._unnamed8 = self._io.read_bytes(4)

            if self.has_pages:
                pass
                self.last_page = self._io.read_u4le()

            if self.has_pages:
                pass
                self.page_index_table = GarminSrt.Table(self._io, self, self._root)

            if self.has_pages:
                pass
                self.page_table = GarminSrt.Table(self._io, self, self._root)



        def _fetch_instances(self):
            pass
            self.character_table._fetch_instances()
            self.expansion_table._fetch_instances()
            if self.len_header >= 52:
                pass

            if self.has_pages:
                pass

            if self.has_pages:
                pass

            if self.has_pages:
                pass
                self.page_index_table._fetch_instances()

            if self.has_pages:
                pass
                self.page_table._fetch_instances()

            _ = self.characters
            if hasattr(self, '_m_characters'):
                pass
                for i in range(len(self._m_characters)):
                    pass
                    self._m_characters[i]._fetch_instances()


            _ = self.expansions
            if hasattr(self, '_m_expansions'):
                pass
                for i in range(len(self._m_expansions)):
                    pass
                    self._m_expansions[i]._fetch_instances()


            _ = self.page_characters
            if hasattr(self, '_m_page_characters'):
                pass
                for i in range(len(self._m_page_characters)):
                    pass
                    self._m_page_characters[i]._fetch_instances()


            _ = self.page_offsets
            if hasattr(self, '_m_page_offsets'):
                pass
                for i in range(len(self._m_page_offsets)):
                    pass



        @property
        def characters(self):
            """For the codes from 1 up; code 0 has no record."""
            if hasattr(self, '_m_characters'):
                return self._m_characters

            if self.is_known:
                pass
                _pos = self._io.pos()
                self._io.seek(self.character_table.ofs_records)
                self._m_characters = []
                for i in range(self.character_table.num_records):
                    self._m_characters.append(GarminSrt.Character(self.len_weight, self._io, self, self._root))

                self._io.seek(_pos)

            return getattr(self, '_m_characters', None)

        @property
        def expansions(self):
            if hasattr(self, '_m_expansions'):
                return self._m_expansions

            if self.is_known:
                pass
                _pos = self._io.pos()
                self._io.seek(self.expansion_table.ofs_records)
                self._m_expansions = []
                for i in range(self.expansion_table.num_records):
                    self._m_expansions.append(GarminSrt.Weight(self.len_weight, self._io, self, self._root))

                self._io.seek(_pos)

            return getattr(self, '_m_expansions', None)

        @property
        def has_pages(self):
            if hasattr(self, '_m_has_pages'):
                return self._m_has_pages

            self._m_has_pages = self.len_header >= 92
            return getattr(self, '_m_has_pages', None)

        @property
        def is_known(self):
            """With other record sizes the tables cannot be read."""
            if hasattr(self, '_m_is_known'):
                return self._m_is_known

            self._m_is_known =  ((self.len_weight >= 2) and (self.len_weight <= 4)) 
            return getattr(self, '_m_is_known', None)

        @property
        def len_page_offset(self):
            if hasattr(self, '_m_len_page_offset'):
                return self._m_len_page_offset

            self._m_len_page_offset = 4
            return getattr(self, '_m_len_page_offset', None)

        @property
        def len_weight(self):
            if hasattr(self, '_m_len_weight'):
                return self._m_len_weight

            self._m_len_weight = self.character_table.len_record - 1
            return getattr(self, '_m_len_weight', None)

        @property
        def num_codes_per_page(self):
            if hasattr(self, '_m_num_codes_per_page'):
                return self._m_num_codes_per_page

            self._m_num_codes_per_page = 256
            return getattr(self, '_m_num_codes_per_page', None)

        @property
        def page_characters(self):
            """256 to a page."""
            if hasattr(self, '_m_page_characters'):
                return self._m_page_characters

            if  ((self.is_known) and (self.has_pages)) :
                pass
                _pos = self._io.pos()
                self._io.seek(self.page_table.ofs_records)
                self._m_page_characters = []
                for i in range(self.page_table.num_records):
                    self._m_page_characters.append(GarminSrt.Character(self.len_weight, self._io, self, self._root))

                self._io.seek(_pos)

            return getattr(self, '_m_page_characters', None)

        @property
        def page_offsets(self):
            """For the pages from 1 up, where a page is a Unicode code point divided
            by 256. Each is a byte offset into the page table, or 0xFFFFFFFF.
            """
            if hasattr(self, '_m_page_offsets'):
                return self._m_page_offsets

            if  ((self.is_known) and (self.has_pages)) :
                pass
                _pos = self._io.pos()
                self._io.seek(self.page_index_table.ofs_records)
                self._m_page_offsets = []
                for i in range(self.page_index_table.num_records):
                    self._m_page_offsets.append(self._io.read_u4le())

                self._io.seek(_pos)

            return getattr(self, '_m_page_offsets', None)


    class DirectoryBlock(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminSrt.DirectoryBlock, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.ofs_description = self._io.read_u4le()
            self.len_description = self._io.read_u4le()
            self.ofs_collation = self._io.read_u4le()
            self.len_collation = self._io.read_u4le()


        def _fetch_instances(self):
            pass


    class Entry(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminSrt.Entry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.in_use = self._io.read_u2le()
            self.ofs_directory = self._io.read_u4le()
            self.len_directory = self._io.read_u2le()


        def _fetch_instances(self):
            pass


    class Table(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminSrt.Table, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.ofs_records = self._io.read_u4le()
            self.len_records = self._io.read_u4le()
            self.len_record = self._io.read_u2le()
            self._unnamed3 = self._io.read_bytes(6)


        def _fetch_instances(self):
            pass

        @property
        def num_records(self):
            if hasattr(self, '_m_num_records'):
                return self._m_num_records

            self._m_num_records = ((self.len_records // self.len_record) if self.len_record > 0 else 0)
            return getattr(self, '_m_num_records', None)


    class Weight(KaitaiStruct):
        def __init__(self, width, _io, _parent=None, _root=None):
            super(GarminSrt.Weight, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.width = width
            self._read()

        def _read(self):
            self.primary_low = self._io.read_u1()
            if self.width > 2:
                pass
                self.primary_high = self._io.read_u1()

            self.rest_low = self._io.read_u1()
            if self.width > 3:
                pass
                self.rest_high = self._io.read_u1()



        def _fetch_instances(self):
            pass
            if self.width > 2:
                pass

            if self.width > 3:
                pass


        @property
        def primary(self):
            if hasattr(self, '_m_primary'):
                return self._m_primary

            self._m_primary = self.primary_low + ((self.primary_high * 256) if self.width > 2 else 0)
            return getattr(self, '_m_primary', None)

        @property
        def secondary(self):
            if hasattr(self, '_m_secondary'):
                return self._m_secondary

            self._m_secondary = (self.rest_low if self.width > 3 else (self.rest_low % 16))
            return getattr(self, '_m_secondary', None)

        @property
        def tertiary(self):
            if hasattr(self, '_m_tertiary'):
                return self._m_tertiary

            self._m_tertiary = (self.rest_high if self.width > 3 else (self.rest_low // 16))
            return getattr(self, '_m_tertiary', None)


    @property
    def collation(self):
        if hasattr(self, '_m_collation'):
            return self._m_collation

        _pos = self._io.pos()
        self._io.seek(self.directory.ofs_collation)
        self._raw__m_collation = self._io.read_bytes(self.directory.len_collation)
        _io__raw__m_collation = KaitaiStream(BytesIO(self._raw__m_collation))
        self._m_collation = GarminSrt.CollationBlock(_io__raw__m_collation, self, self._root)
        self._io.seek(_pos)
        return getattr(self, '_m_collation', None)

    @property
    def description(self):
        """Text that ends with a NUL, such as `Western European Sort`."""
        if hasattr(self, '_m_description'):
            return self._m_description

        _pos = self._io.pos()
        self._io.seek(self.directory.ofs_description)
        self._m_description = self._io.read_bytes(self.directory.len_description)
        self._io.seek(_pos)
        return getattr(self, '_m_description', None)

    @property
    def directory(self):
        if hasattr(self, '_m_directory'):
            return self._m_directory

        _pos = self._io.pos()
        self._io.seek(self.ofs_directory)
        self._m_directory = GarminSrt.DirectoryBlock(self._io, self, self._root)
        self._io.seek(_pos)
        return getattr(self, '_m_directory', None)

    @property
    def len_directory(self):
        if hasattr(self, '_m_len_directory'):
            return self._m_len_directory

        self._m_len_directory = (self.second_entry.len_directory if self.uses_second_entry else self.first_entry.len_directory)
        return getattr(self, '_m_len_directory', None)

    @property
    def ofs_directory(self):
        if hasattr(self, '_m_ofs_directory'):
            return self._m_ofs_directory

        self._m_ofs_directory = (self.second_entry.ofs_directory if self.uses_second_entry else self.first_entry.ofs_directory)
        return getattr(self, '_m_ofs_directory', None)

    @property
    def uses_second_entry(self):
        if hasattr(self, '_m_uses_second_entry'):
            return self._m_uses_second_entry

        self._m_uses_second_entry = ( ((self.first_entry.in_use == 0) and (self.second_entry.in_use != 0))  if self.common.len_header >= 37 else False)
        return getattr(self, '_m_uses_second_entry', None)


