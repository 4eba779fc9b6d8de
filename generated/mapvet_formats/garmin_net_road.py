# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import uint_le
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminNetRoad(KaitaiStruct):
    """Names, the polylines that draw the road at each level, address data, and a
    link to the routing data in the NOD. The nodes of a road cut it into
    intervals, numbered from 0, to which postcodes, cities and house numbers
    belong.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NET file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class AddressMode(IntEnum):
        short_block = 0
        long_block = 1
        one_number = 2
        absent = 3
    def __init__(self, len_postcode_number, len_city_number, _io, _parent=None, _root=None):
        super(GarminNetRoad, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.len_postcode_number = len_postcode_number
        self.len_city_number = len_city_number
        self._read()

    def _read(self):
        self.outline = GarminNetRoad.RoadOutline(self._io, self, self._root)
        if self.outline.has_address:
            pass
            self.address = GarminNetRoad.AddressPart(self.len_postcode_number, self.len_city_number, self._io, self, self._root)

        if self.outline.has_routing:
            pass
            self.routing = GarminNetRoad.RoutingLink(self._io, self, self._root)



    def _fetch_instances(self):
        pass
        self.outline._fetch_instances()
        if self.outline.has_address:
            pass
            self.address._fetch_instances()

        if self.outline.has_routing:
            pass
            self.routing._fetch_instances()


    class AddressItem(KaitaiStruct):
        def __init__(self, mode, len_number, _io, _parent=None, _root=None):
            super(GarminNetRoad.AddressItem, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.mode = mode
            self.len_number = len_number
            self._read()

        def _read(self):
            if  ((self.mode < 2) and (self.ofs_item >= 0)) :
                pass
                self.len_block = uint_le.UintLe(self.mode + 1, self._io)

            if self.mode < 2:
                pass
                self.block = self._io.read_bytes(self.len_block.value)

            if self.mode == 2:
                pass
                self.number = uint_le.UintLe(self.len_number, self._io)



        def _fetch_instances(self):
            pass
            if  ((self.mode < 2) and (self.ofs_item >= 0)) :
                pass
                self.len_block._fetch_instances()

            if self.mode < 2:
                pass

            if self.mode == 2:
                pass
                self.number._fetch_instances()

            _ = self.places
            if hasattr(self, '_m_places'):
                pass
                self._m_places._fetch_instances()


        @property
        def ofs_item(self):
            if hasattr(self, '_m_ofs_item'):
                return self._m_ofs_item

            if self.mode < 2:
                pass
                self._m_ofs_item = self._io.pos()

            return getattr(self, '_m_ofs_item', None)

        @property
        def places(self):
            """The `block` of postcodes or cities."""
            if hasattr(self, '_m_places'):
                return self._m_places

            if  ((self.mode < 2) and (self.len_number > 0)) :
                pass
                _pos = self._io.pos()
                self._io.seek((self.ofs_item + self.mode) + 1)
                self._raw__m_places = self._io.read_bytes(self.len_block.value)
                _io__raw__m_places = KaitaiStream(BytesIO(self._raw__m_places))
                self._m_places = GarminNetRoad.PlaceRuns(self.len_number, _io__raw__m_places, self, self._root)
                self._io.seek(_pos)

            return getattr(self, '_m_places', None)


    class AddressPart(KaitaiStruct):
        def __init__(self, len_postcode_number, len_city_number, _io, _parent=None, _root=None):
            super(GarminNetRoad.AddressPart, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_postcode_number = len_postcode_number
            self.len_city_number = len_city_number
            self._read()

        def _read(self):
            self.num_inner_nodes = self._io.read_bits_int_le(10)
            self.postcode_mode = self._io.read_bits_int_le(2)
            self.city_mode = self._io.read_bits_int_le(2)
            self.house_number_mode = self._io.read_bits_int_le(2)
            if self.postcode_mode != 3:
                pass
                self.postcodes = GarminNetRoad.AddressItem(self.postcode_mode, self.len_postcode_number, self._io, self, self._root)

            if self.city_mode != 3:
                pass
                self.cities = GarminNetRoad.AddressItem(self.city_mode, self.len_city_number, self._io, self, self._root)

            if self.house_number_mode != 3:
                pass
                self.house_numbers = GarminNetRoad.AddressItem(self.house_number_mode, 0, self._io, self, self._root)



        def _fetch_instances(self):
            pass
            if self.postcode_mode != 3:
                pass
                self.postcodes._fetch_instances()

            if self.city_mode != 3:
                pass
                self.cities._fetch_instances()

            if self.house_number_mode != 3:
                pass
                self.house_numbers._fetch_instances()



    class Label(KaitaiStruct):
        def __init__(self, index, _io, _parent=None, _root=None):
            super(GarminNetRoad.Label, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.index = index
            self._read()

        def _read(self):
            self.pointer = self._io.read_bits_int_le(22)
            self.flag_22 = self._io.read_bits_int_le(1) != 0
            self.is_last = self._io.read_bits_int_le(1) != 0
            _ = self.is_last
            if not  ((_) or (self.index < 3)) :
                raise kaitaistruct.ValidationExprError(self.is_last, self._io, u"/types/label/seq/2")


        def _fetch_instances(self):
            pass


    class LabelList(KaitaiStruct):
        """Opens the record, and can be parsed alone."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNetRoad.LabelList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.labels = []
            i = 0
            while True:
                _ = GarminNetRoad.Label(len(self.labels), self._io, self, self._root)
                self.labels.append(_)
                if _.is_last:
                    break
                i += 1


        def _fetch_instances(self):
            pass
            for i in range(len(self.labels)):
                pass
                self.labels[i]._fetch_instances()



    class Level(KaitaiStruct):
        def __init__(self, index, num_lines_before, _io, _parent=None, _root=None):
            super(GarminNetRoad.Level, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.index = index
            self.num_lines_before = num_lines_before
            self._read()

        def _read(self):
            self.num_lines = self._io.read_bits_int_le(7)
            self.is_last = self._io.read_bits_int_le(1) != 0
            _ = self.is_last
            if not  ((_) or (self.index < 15)) :
                raise kaitaistruct.ValidationExprError(self.is_last, self._io, u"/types/level/seq/1")


        def _fetch_instances(self):
            pass

        @property
        def num_lines_so_far(self):
            if hasattr(self, '_m_num_lines_so_far'):
                return self._m_num_lines_so_far

            self._m_num_lines_so_far = (self.num_lines_before + self.num_lines)
            return getattr(self, '_m_num_lines_so_far', None)


    class LineReference(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNetRoad.LineReference, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.line_number = self._io.read_u1()
            self.subdivision = self._io.read_u2le()


        def _fetch_instances(self):
            pass


    class PlaceRun(KaitaiStruct):
        """The numbers that hold for the next `num_intervals` intervals."""
        def __init__(self, len_number, _io, _parent=None, _root=None):
            super(GarminNetRoad.PlaceRun, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_number = len_number
            self._read()

        def _read(self):
            self.count_low = self._io.read_bits_int_le(5)
            self.short_selector = self._io.read_bits_int_le(3)
            if self.short_selector == 7:
                pass
                self.count_high = self._io.read_bits_int_le(5)

            if self.short_selector == 7:
                pass
                self.long_selector = self._io.read_bits_int_le(3)

            if self.selector == 0:
                pass
                self.both = uint_le.UintLe(self.len_number, self._io)

            if  ((self.selector == 1) or (self.selector == 3)) :
                pass
                self.left = uint_le.UintLe(self.len_number, self._io)

            if  ((self.selector == 2) or (self.selector == 3)) :
                pass
                self.right = uint_le.UintLe(self.len_number, self._io)



        def _fetch_instances(self):
            pass
            if self.short_selector == 7:
                pass

            if self.short_selector == 7:
                pass

            if self.selector == 0:
                pass
                self.both._fetch_instances()

            if  ((self.selector == 1) or (self.selector == 3)) :
                pass
                self.left._fetch_instances()

            if  ((self.selector == 2) or (self.selector == 3)) :
                pass
                self.right._fetch_instances()


        @property
        def num_intervals(self):
            if hasattr(self, '_m_num_intervals'):
                return self._m_num_intervals

            self._m_num_intervals = ((self.count_low + ((self.count_high * 32) if self.short_selector == 7 else 0)) + 1)
            return getattr(self, '_m_num_intervals', None)

        @property
        def selector(self):
            """4 to 6 carry no number."""
            if hasattr(self, '_m_selector'):
                return self._m_selector

            self._m_selector = (self.long_selector if self.short_selector == 7 else self.short_selector)
            return getattr(self, '_m_selector', None)


    class PlaceRuns(KaitaiStruct):
        def __init__(self, len_number, _io, _parent=None, _root=None):
            super(GarminNetRoad.PlaceRuns, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_number = len_number
            self._read()

        def _read(self):
            self.runs = []
            i = 0
            while not self._io.is_eof():
                self.runs.append(GarminNetRoad.PlaceRun(self.len_number, self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.runs)):
                pass
                self.runs[i]._fetch_instances()



    class RoadOutline(KaitaiStruct):
        """The part of the record that can be parsed without the LBL."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNetRoad.RoadOutline, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.names = GarminNetRoad.LabelList(self._io, self, self._root)
            self.flag_0 = self._io.read_bits_int_le(1) != 0
            self.is_one_way = self._io.read_bits_int_le(1) != 0
            self.flag_2 = self._io.read_bits_int_le(1) != 0
            self.flag_3 = self._io.read_bits_int_le(1) != 0
            self.has_address = self._io.read_bits_int_le(1) != 0
            self.starts_even_on_left = self._io.read_bits_int_le(1) != 0
            self.has_routing = self._io.read_bits_int_le(1) != 0
            self.flag_7 = self._io.read_bits_int_le(1) != 0
            self.length = self._io.read_bits_int_le(24)
            self.levels = []
            i = 0
            while True:
                _ = GarminNetRoad.Level(len(self.levels), (self.levels[-1].num_lines_so_far if len(self.levels) != 0 else 0), self._io, self, self._root)
                self.levels.append(_)
                if _.is_last:
                    break
                i += 1
            self.lines = []
            for i in range(self.levels[-1].num_lines_so_far):
                self.lines.append(GarminNetRoad.LineReference(self._io, self, self._root))



        def _fetch_instances(self):
            pass
            self.names._fetch_instances()
            for i in range(len(self.levels)):
                pass
                self.levels[i]._fetch_instances()

            for i in range(len(self.lines)):
                pass
                self.lines[i]._fetch_instances()



    class RoutingLink(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNetRoad.RoutingLink, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.width_code = self._io.read_bits_int_le(2)
            self.flags = self._io.read_bits_int_le(6)
            self.ofs_routing = uint_le.UintLe(self.width_code + 1, self._io)


        def _fetch_instances(self):
            pass
            self.ofs_routing._fetch_instances()



