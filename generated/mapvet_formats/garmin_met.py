# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMet(KaitaiStruct):
    """Seems to describe a product: its name, part number and copyrights. Headers
    have 288, 304 or 370 bytes. In a GMP, offsets count from the start of the
    GMP. Of the sections, only the copyrights are understood; of MET3 and MET4
    the records are known, but not their meaning.
    
    No real sample was available, so this was tried on synthetic files alone.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MET file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMet, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        if self.common.len_header >= 288:
            pass
            self.ofs_section_1 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_section_1 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self._unnamed3 = self._io.read_bytes(12)

        if self.common.len_header >= 288:
            pass
            self.ofs_copyrights = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_copyrights = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.ofs_section_3 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_section_3 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self._unnamed8 = self._io.read_bytes(95)

        if self.common.len_header >= 288:
            pass
            self.ofs_section_4 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_section_4 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_section_4_record = self._io.read_u2le()

        if self.common.len_header >= 288:
            pass
            self._unnamed12 = self._io.read_bytes(5)

        if self.common.len_header >= 288:
            pass
            self.ofs_section_5 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_section_5 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_section_5_record = self._io.read_u2le()

        if self.common.len_header >= 288:
            pass
            self._unnamed16 = self._io.read_bytes(5)

        if self.common.len_header >= 288:
            pass
            self.product_name = KaitaiStream.bytes_terminate(self._io.read_bytes(101), 0, False)

        if self.common.len_header >= 288:
            pass
            self._unnamed18 = self._io.read_bytes(5)

        if self.common.len_header >= 304:
            pass
            self.ofs_section_6 = self._io.read_u4le()

        if self.common.len_header >= 304:
            pass
            self.len_section_6 = self._io.read_u4le()

        if self.common.len_header >= 304:
            pass
            self.ofs_section_7 = self._io.read_u4le()

        if self.common.len_header >= 304:
            pass
            self.len_section_7 = self._io.read_u4le()

        if self.common.len_header >= 370:
            pass
            self.short_name = KaitaiStream.bytes_terminate(self._io.read_bytes(50), 0, False)

        if self.common.len_header >= 370:
            pass
            self._unnamed24 = self._io.read_bytes(2)

        if self.common.len_header >= 370:
            pass
            self.part_number = KaitaiStream.bytes_terminate(self._io.read_bytes(14), 0, False)



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 304:
            pass

        if self.common.len_header >= 304:
            pass

        if self.common.len_header >= 304:
            pass

        if self.common.len_header >= 304:
            pass

        if self.common.len_header >= 370:
            pass

        if self.common.len_header >= 370:
            pass

        if self.common.len_header >= 370:
            pass

        _ = self.copyright_values
        if hasattr(self, '_m_copyright_values'):
            pass
            for i in range(len(self._m_copyright_values)):
                pass


        _ = self.copyrights
        if hasattr(self, '_m_copyrights'):
            pass
            self._m_copyrights._fetch_instances()

        _ = self.section_1
        if hasattr(self, '_m_section_1'):
            pass

        _ = self.section_3
        if hasattr(self, '_m_section_3'):
            pass

        _ = self.section_4
        if hasattr(self, '_m_section_4'):
            pass

        _ = self.section_4_values
        if hasattr(self, '_m_section_4_values'):
            pass
            for i in range(len(self._m_section_4_values)):
                pass


        _ = self.section_5
        if hasattr(self, '_m_section_5'):
            pass

        _ = self.section_6
        if hasattr(self, '_m_section_6'):
            pass

        _ = self.section_7
        if hasattr(self, '_m_section_7'):
            pass


    class StringList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMet.StringList, self).__init__(_io)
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
    def copyright_values(self):
        """MET3 by records, one for each of the `copyrights`. Values seen are below 0x100."""
        if hasattr(self, '_m_copyright_values'):
            return self._m_copyright_values

        if  ((self.common.len_header >= 288) and (self.len_section_3 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_3)
            self._m_copyright_values = []
            for i in range(self.len_section_3 // 4):
                self._m_copyright_values.append(self._io.read_u4le())

            self._io.seek(_pos)

        return getattr(self, '_m_copyright_values', None)

    @property
    def copyrights(self):
        """Each is an owner, 0x1f and a year."""
        if hasattr(self, '_m_copyrights'):
            return self._m_copyrights

        if  ((self.common.len_header >= 288) and (self.len_copyrights != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_copyrights)
            self._raw__m_copyrights = self._io.read_bytes(self.len_copyrights)
            _io__raw__m_copyrights = KaitaiStream(BytesIO(self._raw__m_copyrights))
            self._m_copyrights = GarminMet.StringList(_io__raw__m_copyrights, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_copyrights', None)

    @property
    def section_1(self):
        if hasattr(self, '_m_section_1'):
            return self._m_section_1

        if  ((self.common.len_header >= 288) and (self.len_section_1 != 0)) :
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

        if  ((self.common.len_header >= 288) and (self.len_section_3 != 0)) :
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

        if  ((self.common.len_header >= 288) and (self.len_section_4 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_4)
            self._m_section_4 = self._io.read_bytes(self.len_section_4)
            self._io.seek(_pos)

        return getattr(self, '_m_section_4', None)

    @property
    def section_4_values(self):
        """MET4 by records, of which 4 to 8 were seen."""
        if hasattr(self, '_m_section_4_values'):
            return self._m_section_4_values

        if  ((self.common.len_header >= 288) and (self.len_section_4 != 0) and (self.len_section_4_record == 4)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_4)
            self._m_section_4_values = []
            for i in range(self.len_section_4 // 4):
                self._m_section_4_values.append(self._io.read_u4le())

            self._io.seek(_pos)

        return getattr(self, '_m_section_4_values', None)

    @property
    def section_5(self):
        if hasattr(self, '_m_section_5'):
            return self._m_section_5

        if  ((self.common.len_header >= 288) and (self.len_section_5 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_5)
            self._m_section_5 = self._io.read_bytes(self.len_section_5)
            self._io.seek(_pos)

        return getattr(self, '_m_section_5', None)

    @property
    def section_6(self):
        if hasattr(self, '_m_section_6'):
            return self._m_section_6

        if  ((self.common.len_header >= 304) and (self.len_section_6 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_6)
            self._m_section_6 = self._io.read_bytes(self.len_section_6)
            self._io.seek(_pos)

        return getattr(self, '_m_section_6', None)

    @property
    def section_7(self):
        if hasattr(self, '_m_section_7'):
            return self._m_section_7

        if  ((self.common.len_header >= 304) and (self.len_section_7 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_7)
            self._m_section_7 = self._io.read_bytes(self.len_section_7)
            self._io.seek(_pos)

        return getattr(self, '_m_section_7', None)


