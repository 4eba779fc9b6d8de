# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header
from mapvet_formats import garmin_net_road


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminNet(KaitaiStruct):
    """One record for each road of a tile, and an index of roads by name. Polylines
    in the RGN point here in place of a label, and each road points back to them.
    
    Known header lengths are 55, 67 and 100. Section offsets count from the start
    of the stream, so inside a GMP this spec is parsed on the GMP's own stream.
    
    Tried on files from mkgmap, cGPSmapper and MapTk. No NET made by Garmin was
    available, and the sections of "NT" maps are only located.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NET file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminNet, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.ofs_roads = self._io.read_u4le()
        self.len_roads = self._io.read_u4le()
        self.road_shift = self._io.read_u1()
        self.ofs_segmented_roads = self._io.read_u4le()
        self.len_segmented_roads = self._io.read_u4le()
        self.segmented_road_shift = self._io.read_u1()
        self.ofs_sorted_roads = self._io.read_u4le()
        self.len_sorted_roads = self._io.read_u4le()
        self.len_sorted_roads_record = self._io.read_u2le()
        if self.common.len_header >= 55:
            pass
            self._unnamed10 = self._io.read_bytes(6)

        if self.common.len_header >= 59:
            pass
            self.nt_flags = self._io.read_u4le()

        if self.common.len_header >= 67:
            pass
            self._unnamed12 = self._io.read_bytes(8)

        if self.common.len_header >= 75:
            pass
            self.ofs_nt_roads = self._io.read_u4le()

        if self.common.len_header >= 75:
            pass
            self.len_nt_roads = self._io.read_u4le()

        if self.common.len_header >= 76:
            pass
            self.nt_road_shift = self._io.read_u1()

        if self.common.len_header >= 84:
            pass
            self.ofs_section_5 = self._io.read_u4le()

        if self.common.len_header >= 84:
            pass
            self.len_section_5 = self._io.read_u4le()

        if self.common.len_header >= 86:
            pass
            self.len_section_5_record = self._io.read_u2le()

        if self.common.len_header >= 94:
            pass
            self.ofs_section_6 = self._io.read_u4le()

        if self.common.len_header >= 94:
            pass
            self.len_section_6 = self._io.read_u4le()

        if self.common.len_header >= 96:
            pass
            self.len_section_6_record = self._io.read_u2le()

        if self.common.len_header >= 100:
            pass
            self._unnamed22 = self._io.read_bytes(4)



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 55:
            pass

        if self.common.len_header >= 59:
            pass

        if self.common.len_header >= 67:
            pass

        if self.common.len_header >= 75:
            pass

        if self.common.len_header >= 75:
            pass

        if self.common.len_header >= 76:
            pass

        if self.common.len_header >= 84:
            pass

        if self.common.len_header >= 84:
            pass

        if self.common.len_header >= 86:
            pass

        if self.common.len_header >= 94:
            pass

        if self.common.len_header >= 94:
            pass

        if self.common.len_header >= 96:
            pass

        if self.common.len_header >= 100:
            pass

        _ = self.roads
        if hasattr(self, '_m_roads'):
            pass

        _ = self.sorted_roads
        if hasattr(self, '_m_sorted_roads'):
            pass
            for i in range(len(self._m_sorted_roads)):
                pass
                self._m_sorted_roads[i]._fetch_instances()



    class RoadList(KaitaiStruct):
        """The whole of `roads`, where `road_shift` is 0, for a reader that has no
        `garmin_tile`. See "From a line to its road and name" in docs/decoding.md.
        """
        def __init__(self, len_postcode_number, len_city_number, _io, _parent=None, _root=None):
            super(GarminNet.RoadList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_postcode_number = len_postcode_number
            self.len_city_number = len_city_number
            self._read()

        def _read(self):
            self.roads = []
            i = 0
            while not self._io.is_eof():
                self.roads.append(garmin_net_road.GarminNetRoad(self.len_postcode_number, self.len_city_number, self._io))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.roads)):
                pass
                self.roads[i]._fetch_instances()



    class SortedRoad(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNet.SortedRoad, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.road_pointer = self._io.read_bits_int_le(22)
            self.label_index = self._io.read_bits_int_le(2)


        def _fetch_instances(self):
            pass


    @property
    def roads(self):
        """Records of `garmin_net_road`, which needs two table sizes from the LBL.
        They follow one another, each filled up to a multiple of 2^`road_shift`.
        `garmin_tile` lists them.
        """
        if hasattr(self, '_m_roads'):
            return self._m_roads

        _pos = self._io.pos()
        self._io.seek(self.ofs_roads)
        self._m_roads = self._io.read_bytes(self.len_roads)
        self._io.seek(_pos)
        return getattr(self, '_m_roads', None)

    @property
    def sorted_roads(self):
        """In order of name. Unnamed roads are left out and the joined pieces of a
        street are listed once, so this is no complete list of the roads.
        """
        if hasattr(self, '_m_sorted_roads'):
            return self._m_sorted_roads

        if self.len_sorted_roads_record >= 3:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_sorted_roads)
            self._raw__m_sorted_roads = []
            self._m_sorted_roads = []
            for i in range(self.len_sorted_roads // self.len_sorted_roads_record):
                self._raw__m_sorted_roads.append(self._io.read_bytes(self.len_sorted_roads_record))
                _io__raw__m_sorted_roads = KaitaiStream(BytesIO(self._raw__m_sorted_roads[i]))
                self._m_sorted_roads.append(GarminNet.SortedRoad(_io__raw__m_sorted_roads, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_sorted_roads', None)


