# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_typ_bitmap
from mapvet_formats import garmin_varint


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTypIconSet(KaitaiStruct):
    """One icon, such as a brand's logo, at several sizes. Tried on mkgmap's files
    alone, which have no additional bitmaps.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, Section 9 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, is_variant, _io, _parent=None, _root=None):
        super(GarminTypIconSet, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.is_variant = is_variant
        self._read()

    def _read(self):
        self.num_icons = self._io.read_u1()
        self.icons = []
        for i in range(self.num_icons):
            self.icons.append(GarminTypIconSet.Icon(self.is_variant, self._io, self, self._root))



    def _fetch_instances(self):
        pass
        for i in range(len(self.icons)):
            pass
            self.icons[i]._fetch_instances()


    class Icon(KaitaiStruct):
        def __init__(self, is_variant, _io, _parent=None, _root=None):
            super(GarminTypIconSet.Icon, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.is_variant = is_variant
            self._read()

        def _read(self):
            if self.has_two_byte_size:
                pass
                self.two_byte_size = self._io.read_u2le()

            if (not (self.has_two_byte_size)):
                pass
                self.stated_size = garmin_varint.GarminVarint(self._io)

            self.num_additional_bitmaps = garmin_varint.GarminVarint(self._io)
            self.width = self._io.read_u1()
            self.height = self._io.read_u1()
            self.bitmap = garmin_typ_bitmap.GarminTypBitmap(self.width, self.height, self.is_variant, self._io)
            self.additional_bitmaps = []
            for i in range(self.num_additional_bitmaps.value):
                self.additional_bitmaps.append(garmin_typ_bitmap.GarminTypBitmap(self.width, self.height, self.is_variant, self._io))



        def _fetch_instances(self):
            pass
            if self.has_two_byte_size:
                pass

            if (not (self.has_two_byte_size)):
                pass
                self.stated_size._fetch_instances()

            self.num_additional_bitmaps._fetch_instances()
            self.bitmap._fetch_instances()
            for i in range(len(self.additional_bitmaps)):
                pass
                self.additional_bitmaps[i]._fetch_instances()

            _ = self.third_byte
            if hasattr(self, '_m_third_byte'):
                pass


        @property
        def has_two_byte_size(self):
            """1 after a size of two bytes says that no additional bitmap follows.
            After a size of one byte it is a width, which the variant reading finds.
            """
            if hasattr(self, '_m_has_two_byte_size'):
                return self._m_has_two_byte_size

            self._m_has_two_byte_size =  ((self.third_byte == 1) and ((not (self.is_variant)))) 
            return getattr(self, '_m_has_two_byte_size', None)

        @property
        def third_byte(self):
            if hasattr(self, '_m_third_byte'):
                return self._m_third_byte

            _pos = self._io.pos()
            self._io.seek(self._io.pos() + 2)
            self._m_third_byte = self._io.read_u1()
            self._io.seek(_pos)
            return getattr(self, '_m_third_byte', None)



