# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_lbl_filler
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminLblLabels(KaitaiStruct):
    """Labels in the order stored, which has no meaning. To read just one, seek to
    its pointer * 2^shift and parse an `entry`.
    
    These control codes occur in every coding:
    
    * 0x01 to 0x06: draw the road number that follows in a shield
    * 0x1B, 0x1E: a prefix ends; shown as nothing, and as a space
    * 0x1C, 0x1F: a suffix starts; shown as nothing, and as a space
    * 0x1D: an abbreviation follows
    
    Heights in labels are in feet.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class Mark(IntEnum):
        prefix_end = 27
        suffix_start = 28
        abbreviation = 29
        spaced_prefix_end = 30
        spaced_suffix_start = 31
    def __init__(self, is_six_bit, shift, _io, _parent=None, _root=None):
        super(GarminLblLabels, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.is_six_bit = is_six_bit
        self.shift = shift
        self._read()

    def _read(self):
        self.reserved = self._io.read_bytes(1)
        self.filler = garmin_lbl_filler.GarminLblFiller(self.shift, self._io)
        self.entries = []
        i = 0
        while not self._io.is_eof():
            self.entries.append(GarminLblLabels.Entry(self.is_six_bit, self.shift, self._io, self, self._root))
            i += 1



    def _fetch_instances(self):
        pass
        self.filler._fetch_instances()
        for i in range(len(self.entries)):
            pass
            self.entries[i]._fetch_instances()


    class Entry(KaitaiStruct):
        def __init__(self, is_six_bit, shift, _io, _parent=None, _root=None):
            super(GarminLblLabels.Entry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.is_six_bit = is_six_bit
            self.shift = shift
            self._read()

        def _read(self):
            if (not (self.is_six_bit)):
                pass
                self.text = self._io.read_bytes_term(0, False, True, True)

            if self.is_six_bit:
                pass
                self.packed = GarminLblLabels.SixBitText(self._io, self, self._root)

            self.filler = garmin_lbl_filler.GarminLblFiller(self.shift, self._io)


        def _fetch_instances(self):
            pass
            if (not (self.is_six_bit)):
                pass

            if self.is_six_bit:
                pass
                self.packed._fetch_instances()

            self.filler._fetch_instances()


    class SixBitGroup(KaitaiStruct):
        """Up to four codes. An end code, and each code after it, reads as 0x30 or more."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLblLabels.SixBitGroup, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.byte0 = self._io.read_u1()
            if  ((self.code0 < 48) and (self.byte0 % 4 != 3)) :
                pass
                self.byte1 = self._io.read_u1()

            if  ((self.code1 < 48) and (self.byte1 % 16 < 12)) :
                pass
                self.byte2 = self._io.read_u1()



        def _fetch_instances(self):
            pass
            if  ((self.code0 < 48) and (self.byte0 % 4 != 3)) :
                pass

            if  ((self.code1 < 48) and (self.byte1 % 16 < 12)) :
                pass


        @property
        def code0(self):
            if hasattr(self, '_m_code0'):
                return self._m_code0

            self._m_code0 = (self.byte0 // 4)
            return getattr(self, '_m_code0', None)

        @property
        def code1(self):
            if hasattr(self, '_m_code1'):
                return self._m_code1

            self._m_code1 = (((self.byte0 % 4) * 16 + self.byte1 // 16) if  ((self.code0 < 48) and (self.byte0 % 4 != 3))  else 63)
            return getattr(self, '_m_code1', None)

        @property
        def code2(self):
            if hasattr(self, '_m_code2'):
                return self._m_code2

            self._m_code2 = (((self.byte1 % 16) * 4 + self.byte2 // 64) if  ((self.code1 < 48) and (self.byte1 % 16 < 12))  else 63)
            return getattr(self, '_m_code2', None)

        @property
        def code3(self):
            if hasattr(self, '_m_code3'):
                return self._m_code3

            self._m_code3 = ((self.byte2 % 64) if self.code2 < 48 else 63)
            return getattr(self, '_m_code3', None)

        @property
        def is_last(self):
            if hasattr(self, '_m_is_last'):
                return self._m_is_last

            self._m_is_last = self.code3 >= 48
            return getattr(self, '_m_is_last', None)


    class SixBitText(KaitaiStruct):
        """Four codes to three bytes, high bit first. A code of 0x30 or more ends the
        label, and only the byte in which it begins is sure to be stored.
        
        Plain codes: 0x00 space, 0x01-0x1A A-Z, 0x1D-0x1F the control codes of
        those values, 0x20-0x29 digits, 0x2A-0x2F shields 1 to 6.
        
        0x1C shifts the next code to symbols: 0x00 `@`, 0x01-0x0F `!` to `/`,
        0x1A-0x1F `:` to `?`, 0x2B-0x2F `[` to `_`.
        
        0x1B shifts the next code to lower case: 0x00 backtick, 0x01-0x1A a-z,
        0x20-0x29 digits, 0x2B and 0x2C the control codes 0x1B and 0x1C.
        
        See "6-bit labels" in docs/decoding.md.
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLblLabels.SixBitText, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.groups = []
            i = 0
            while True:
                _ = GarminLblLabels.SixBitGroup(self._io, self, self._root)
                self.groups.append(_)
                if _.is_last:
                    break
                i += 1


        def _fetch_instances(self):
            pass
            for i in range(len(self.groups)):
                pass
                self.groups[i]._fetch_instances()




