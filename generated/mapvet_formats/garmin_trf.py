# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTrf(KaitaiStruct):
    """Of unknown purpose. The header has 73 bytes, and a record size stands between
    its section's offset and length. Only the section of strings is understood.
    
    No real sample was available, so this was tried on synthetic files alone.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TRF file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTrf, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        if self.common.len_header >= 73:
            pass
            self._unnamed1 = self._io.read_bytes(2)

        if self.common.len_header >= 73:
            pass
            self.ofs_section_1 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.len_section_1 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.ofs_strings = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.len_strings = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.code_page = self._io.read_u2le()

        if self.common.len_header >= 73:
            pass
            self.ofs_section_3 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.len_section_3 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.ofs_section_4 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.len_section_4_record = self._io.read_u2le()

        if self.common.len_header >= 73:
            pass
            self.len_section_4 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.ofs_section_5 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self.len_section_5_record = self._io.read_u2le()

        if self.common.len_header >= 73:
            pass
            self.len_section_5 = self._io.read_u4le()

        if self.common.len_header >= 73:
            pass
            self._unnamed15 = self._io.read_bytes(4)



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        if self.common.len_header >= 73:
            pass

        _ = self.section_1
        if hasattr(self, '_m_section_1'):
            pass

        _ = self.section_3
        if hasattr(self, '_m_section_3'):
            pass

        _ = self.section_4
        if hasattr(self, '_m_section_4'):
            pass

        _ = self.section_5
        if hasattr(self, '_m_section_5'):
            pass

        _ = self.strings
        if hasattr(self, '_m_strings'):
            pass
            self._m_strings._fetch_instances()


    class StringList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTrf.StringList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.texts = []
            i = 0
            while not self._io.is_eof():
                self.texts.append(self._io.read_bytes_term(0, False, True, False))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.texts)):
                pass



    @property
    def section_1(self):
        if hasattr(self, '_m_section_1'):
            return self._m_section_1

        if  ((self.common.len_header >= 73) and (self.len_section_1 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_1)
            self._m_section_1 = self._io.read_bytes(self.len_section_1)
            self._io.seek(_pos)

        return getattr(self, '_m_section_1', None)

    @property
    def section_3(self):
        if hasattr(self, '_m_section_3'):
            return self._m_section_3

        if  ((self.common.len_header >= 73) and (self.len_section_3 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_3)
            self._m_section_3 = self._io.read_bytes(self.len_section_3)
            self._io.seek(_pos)

        return getattr(self, '_m_section_3', None)

    @property
    def section_4(self):
        if hasattr(self, '_m_section_4'):
            return self._m_section_4

        if  ((self.common.len_header >= 73) and (self.len_section_4 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_4)
            self._m_section_4 = self._io.read_bytes(self.len_section_4)
            self._io.seek(_pos)

        return getattr(self, '_m_section_4', None)

    @property
    def section_5(self):
        if hasattr(self, '_m_section_5'):
            return self._m_section_5

        if  ((self.common.len_header >= 73) and (self.len_section_5 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_5)
            self._m_section_5 = self._io.read_bytes(self.len_section_5)
            self._io.seek(_pos)

        return getattr(self, '_m_section_5', None)

    @property
    def strings(self):
        if hasattr(self, '_m_strings'):
            return self._m_strings

        if  ((self.common.len_header >= 73) and (self.len_strings != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_strings)
            self._raw__m_strings = self._io.read_bytes(self.len_strings)
            _io__raw__m_strings = KaitaiStream(BytesIO(self._raw__m_strings))
            self._m_strings = GarminTrf.StringList(_io__raw__m_strings, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_strings', None)


