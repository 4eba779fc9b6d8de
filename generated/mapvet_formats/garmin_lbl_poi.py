# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_lbl_pointer
from mapvet_formats import uint_le
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminLblPoi(KaitaiStruct):
    """A record has no length. The LBL header's mask says which fields may occur, and
    the record's own mask which of those do. Bit i of the record's mask stands for
    the i-th set bit of the header's. A record number takes as many bytes as the
    count of its table needs.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class Field(IntEnum):
        house_number = 1
        street = 2
        city = 4
        postcode = 8
        phone = 16
        highway_exit = 32
    def __init__(self, poi_mask, num_city_records, num_postcode_records, num_highway_records, num_facility_records, _io, _parent=None, _root=None):
        super(GarminLblPoi, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.poi_mask = poi_mask
        self.num_city_records = num_city_records
        self.num_postcode_records = num_postcode_records
        self.num_highway_records = num_highway_records
        self.num_facility_records = num_facility_records
        self._read()

    def _read(self):
        self.name = garmin_lbl_pointer.GarminLblPointer(self._io)
        if self.name.flag_23:
            pass
            self.own_mask = self._io.read_u1()

        if  ((self.poi_mask & 1 != 0) and (self.present & 1 != 0)) :
            pass
            self.house_number = GarminLblPoi.DigitsOrLabel(self._io, self, self._root)

        if  ((self.poi_mask & 2 != 0) and (self.present >> self.street_bit & 1 != 0)) :
            pass
            self.street = garmin_lbl_pointer.GarminLblPointer(self._io)

        if  ((self.poi_mask & 4 != 0) and (self.present >> self.city_bit & 1 != 0)) :
            pass
            self.city = GarminLblPoi.RecordNumber(self.num_city_records, self._io, self, self._root)

        if  ((self.poi_mask & 8 != 0) and (self.present >> self.postcode_bit & 1 != 0)) :
            pass
            self.postcode = GarminLblPoi.RecordNumber(self.num_postcode_records, self._io, self, self._root)

        if  ((self.poi_mask & 16 != 0) and (self.present >> self.phone_bit & 1 != 0)) :
            pass
            self.phone = GarminLblPoi.DigitsOrLabel(self._io, self, self._root)

        if  ((self.poi_mask & 32 != 0) and (self.present >> self.exit_bit & 1 != 0)) :
            pass
            self.highway_exit = GarminLblPoi.ExitDetails(self.num_highway_records, self.num_facility_records, self._io, self, self._root)



    def _fetch_instances(self):
        pass
        self.name._fetch_instances()
        if self.name.flag_23:
            pass

        if  ((self.poi_mask & 1 != 0) and (self.present & 1 != 0)) :
            pass
            self.house_number._fetch_instances()

        if  ((self.poi_mask & 2 != 0) and (self.present >> self.street_bit & 1 != 0)) :
            pass
            self.street._fetch_instances()

        if  ((self.poi_mask & 4 != 0) and (self.present >> self.city_bit & 1 != 0)) :
            pass
            self.city._fetch_instances()

        if  ((self.poi_mask & 8 != 0) and (self.present >> self.postcode_bit & 1 != 0)) :
            pass
            self.postcode._fetch_instances()

        if  ((self.poi_mask & 16 != 0) and (self.present >> self.phone_bit & 1 != 0)) :
            pass
            self.phone._fetch_instances()

        if  ((self.poi_mask & 32 != 0) and (self.present >> self.exit_bit & 1 != 0)) :
            pass
            self.highway_exit._fetch_instances()


    class DigitsOrLabel(KaitaiStruct):
        """The low 7 bits of a packed byte are 11 * one digit + the next. Digit 10 is
        a hyphen, or filler at the end. Bit 7 marks the first and the last byte.
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLblPoi.DigitsOrLabel, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.first = self._io.read_u1()
            if (not (self.is_packed)):
                pass
                self.pointer_low = self._io.read_u2le()

            if self.is_packed:
                pass
                self.more_digits = []
                i = 0
                while True:
                    _ = self._io.read_u1()
                    self.more_digits.append(_)
                    if _ >= 128:
                        break
                    i += 1



        def _fetch_instances(self):
            pass
            if (not (self.is_packed)):
                pass

            if self.is_packed:
                pass
                for i in range(len(self.more_digits)):
                    pass



        @property
        def end_flag(self):
            if hasattr(self, '_m_end_flag'):
                return self._m_end_flag

            self._m_end_flag = 128
            return getattr(self, '_m_end_flag', None)

        @property
        def is_packed(self):
            if hasattr(self, '_m_is_packed'):
                return self._m_is_packed

            self._m_is_packed = self.first >= 128
            return getattr(self, '_m_is_packed', None)

        @property
        def largest_pair(self):
            """Two hyphens."""
            if hasattr(self, '_m_largest_pair'):
                return self._m_largest_pair

            self._m_largest_pair = 120
            return getattr(self, '_m_largest_pair', None)

        @property
        def pointer(self):
            if hasattr(self, '_m_pointer'):
                return self._m_pointer

            if (not (self.is_packed)):
                pass
                self._m_pointer = (self.first % 64) * 65536 + self.pointer_low

            return getattr(self, '_m_pointer', None)


    class ExitDetails(KaitaiStruct):
        def __init__(self, num_highway_records, num_facility_records, _io, _parent=None, _root=None):
            super(GarminLblPoi.ExitDetails, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.num_highway_records = num_highway_records
            self.num_facility_records = num_facility_records
            self._read()

        def _read(self):
            self.description = garmin_lbl_pointer.GarminLblPointer(self._io)
            self.highway = GarminLblPoi.RecordNumber(self.num_highway_records, self._io, self, self._root)
            if self.description.flag_23:
                pass
                self.first_facility = GarminLblPoi.RecordNumber(self.num_facility_records, self._io, self, self._root)



        def _fetch_instances(self):
            pass
            self.description._fetch_instances()
            self.highway._fetch_instances()
            if self.description.flag_23:
                pass
                self.first_facility._fetch_instances()



    class RecordNumber(KaitaiStruct):
        def __init__(self, num_records, _io, _parent=None, _root=None):
            super(GarminLblPoi.RecordNumber, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.num_records = num_records
            self._read()

        def _read(self):
            self.stored = uint_le.UintLe(self.width, self._io)


        def _fetch_instances(self):
            pass
            self.stored._fetch_instances()

        @property
        def width(self):
            if hasattr(self, '_m_width'):
                return self._m_width

            self._m_width = (3 if self.num_records > 65535 else (2 if self.num_records > 255 else 1))
            return getattr(self, '_m_width', None)


    @property
    def city_bit(self):
        if hasattr(self, '_m_city_bit'):
            return self._m_city_bit

        self._m_city_bit = (self.street_bit + (self.poi_mask // 2) % 2)
        return getattr(self, '_m_city_bit', None)

    @property
    def exit_bit(self):
        if hasattr(self, '_m_exit_bit'):
            return self._m_exit_bit

        self._m_exit_bit = (self.phone_bit + (self.poi_mask // 16) % 2)
        return getattr(self, '_m_exit_bit', None)

    @property
    def phone_bit(self):
        if hasattr(self, '_m_phone_bit'):
            return self._m_phone_bit

        self._m_phone_bit = (self.postcode_bit + (self.poi_mask // 8) % 2)
        return getattr(self, '_m_phone_bit', None)

    @property
    def postcode_bit(self):
        if hasattr(self, '_m_postcode_bit'):
            return self._m_postcode_bit

        self._m_postcode_bit = (self.city_bit + (self.poi_mask // 4) % 2)
        return getattr(self, '_m_postcode_bit', None)

    @property
    def present(self):
        if hasattr(self, '_m_present'):
            return self._m_present

        self._m_present = (self.own_mask if self.name.flag_23 else 255)
        return getattr(self, '_m_present', None)

    @property
    def street_bit(self):
        if hasattr(self, '_m_street_bit'):
            return self._m_street_bit

        self._m_street_bit = (self.poi_mask % 2)
        return getattr(self, '_m_street_bit', None)


