# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_timestamp


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMd2(KaitaiStruct):
    """Of unknown purpose. It lacks the common header. Where its six sections lie
    is known, and the records of two, but not what they mean. A record size of 0
    means no fixed size.
    
    No real sample was available, so this was tried on synthetic files alone.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MD2 file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMd2, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.len_header = self._io.read_u4le()
        if self.len_header >= 124:
            pass
            self.created = garmin_timestamp.GarminTimestamp(self._io)

        if self.len_header >= 124:
            pass
            self.ofs_section_1 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_1 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_1_record = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self._unnamed5 = self._io.read_bytes(16)

        if self.len_header >= 124:
            pass
            self.ofs_section_2 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_2 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_2_record = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.ofs_section_3 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_3 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_3_record = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.ofs_section_4 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_4 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_4_record = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.ofs_section_5 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_5 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_5_record = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self._unnamed18 = self._io.read_bytes(4)

        if self.len_header >= 124:
            pass
            self.part_number = KaitaiStream.bytes_terminate(self._io.read_bytes(13), 0, False)

        if self.len_header >= 124:
            pass
            self._unnamed20 = self._io.read_bytes(4)

        if self.len_header >= 124:
            pass
            self.ofs_section_6 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_6 = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self.len_section_6_record = self._io.read_u4le()

        if self.len_header >= 124:
            pass
            self._unnamed24 = self._io.read_bytes(4)



    def _fetch_instances(self):
        pass
        if self.len_header >= 124:
            pass
            self.created._fetch_instances()

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        if self.len_header >= 124:
            pass

        _ = self.section_1
        if hasattr(self, '_m_section_1'):
            pass

        _ = self.section_1_values
        if hasattr(self, '_m_section_1_values'):
            pass
            for i in range(len(self._m_section_1_values)):
                pass


        _ = self.section_2
        if hasattr(self, '_m_section_2'):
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

        _ = self.section_6
        if hasattr(self, '_m_section_6'):
            pass

        _ = self.section_6_records
        if hasattr(self, '_m_section_6_records'):
            pass
            for i in range(len(self._m_section_6_records)):
                pass
                self._m_section_6_records[i]._fetch_instances()



    class KeyedValue(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMd2.KeyedValue, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.key = self._io.read_bytes(3)
            self.number = self._io.read_u4le()


        def _fetch_instances(self):
            pass


    @property
    def section_1(self):
        if hasattr(self, '_m_section_1'):
            return self._m_section_1

        if  ((self.len_header >= 124) and (self.len_section_1 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_1)
            self._m_section_1 = self._io.read_bytes(self.len_section_1)
            self._io.seek(_pos)

        return getattr(self, '_m_section_1', None)

    @property
    def section_1_values(self):
        """Section 1 by records, which rise."""
        if hasattr(self, '_m_section_1_values'):
            return self._m_section_1_values

        if  ((self.len_header >= 124) and (self.len_section_1 != 0) and (self.len_section_1_record == 4)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_1)
            self._m_section_1_values = []
            for i in range(self.len_section_1 // 4):
                self._m_section_1_values.append(self._io.read_u4le())

            self._io.seek(_pos)

        return getattr(self, '_m_section_1_values', None)

    @property
    def section_2(self):
        if hasattr(self, '_m_section_2'):
            return self._m_section_2

        if  ((self.len_header >= 124) and (self.len_section_2 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_2)
            self._m_section_2 = self._io.read_bytes(self.len_section_2)
            self._io.seek(_pos)

        return getattr(self, '_m_section_2', None)

    @property
    def section_3(self):
        if hasattr(self, '_m_section_3'):
            return self._m_section_3

        if  ((self.len_header >= 124) and (self.len_section_3 != 0)) :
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

        if  ((self.len_header >= 124) and (self.len_section_4 != 0)) :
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

        if  ((self.len_header >= 124) and (self.len_section_5 != 0)) :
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

        if  ((self.len_header >= 124) and (self.len_section_6 != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_6)
            self._m_section_6 = self._io.read_bytes(self.len_section_6)
            self._io.seek(_pos)

        return getattr(self, '_m_section_6', None)

    @property
    def section_6_records(self):
        if hasattr(self, '_m_section_6_records'):
            return self._m_section_6_records

        if  ((self.len_header >= 124) and (self.len_section_6 != 0) and (self.len_section_6_record == 7)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_section_6)
            self._m_section_6_records = []
            for i in range(self.len_section_6 // 7):
                self._m_section_6_records.append(GarminMd2.KeyedValue(self._io, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_section_6_records', None)


