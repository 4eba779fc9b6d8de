# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import sint24_le
from mapvet_formats import uint24_le
from mapvet_formats import uint_le
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminNodTables(KaitaiStruct):
    """What the nodes of one group share: a base position, their roads, the nodes of
    other groups that their arcs lead to, and turn restrictions. Zeros fill the
    gap after the group's last node. The next group follows directly.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NOD file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class Exemption(IntEnum):
        car = 1
        bus = 2
        taxi = 4
        delivery = 16
        bicycle = 32
        truck = 64

    class RestrictionKind(IntEnum):
        forbidden_path = 5
    def __init__(self, len_road, _io, _parent=None, _root=None):
        super(GarminNodTables, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.len_road = len_road
        self._read()

    def _read(self):
        self.len_len_restrictions = self._io.read_bits_int_le(2)
        self.has_roundabouts = self._io.read_bits_int_le(1) != 0
        self.has_unpaved_roads = self._io.read_bits_int_le(1) != 0
        self.has_ferries = self._io.read_bits_int_le(1) != 0
        self.flags_5_to_7 = self._io.read_bits_int_le(3)
        self.base_longitude = sint24_le.Sint24Le(self._io)
        self.base_latitude = sint24_le.Sint24Le(self._io)
        self.num_roads = self._io.read_u1()
        self.num_outside_nodes = self._io.read_u1()
        self.roads = []
        for i in range(self.num_roads):
            self.roads.append(GarminNodTables.Road(self.len_road, self._io, self, self._root))

        self.outside_nodes = []
        for i in range(self.num_outside_nodes):
            self.outside_nodes.append(uint24_le.Uint24Le(self._io))

        self.len_restrictions = uint_le.UintLe(self.len_len_restrictions, self._io)
        self.restrictions = self._io.read_bytes(self.len_restrictions.value)
        if self.has_roundabouts:
            pass
            self.num_roundabouts = self._io.read_u1()

        if self.has_unpaved_roads:
            pass
            self.num_unpaved_roads = self._io.read_u1()

        if self.has_ferries:
            pass
            self.num_ferries = self._io.read_u1()



    def _fetch_instances(self):
        pass
        self.base_longitude._fetch_instances()
        self.base_latitude._fetch_instances()
        for i in range(len(self.roads)):
            pass
            self.roads[i]._fetch_instances()

        for i in range(len(self.outside_nodes)):
            pass
            self.outside_nodes[i]._fetch_instances()

        self.len_restrictions._fetch_instances()
        if self.has_roundabouts:
            pass

        if self.has_unpaved_roads:
            pass

        if self.has_ferries:
            pass


    class AccessBans(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNodTables.AccessBans, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.no_car = self._io.read_bits_int_le(1) != 0
            self.no_bus = self._io.read_bits_int_le(1) != 0
            self.no_taxi = self._io.read_bits_int_le(1) != 0
            self.flag_3 = self._io.read_bits_int_le(1) != 0
            self.no_foot = self._io.read_bits_int_le(1) != 0
            self.no_bicycle = self._io.read_bits_int_le(1) != 0
            self.no_truck = self._io.read_bits_int_le(1) != 0
            self.no_through_traffic = self._io.read_bits_int_le(1) != 0


        def _fetch_instances(self):
            pass


    class ForbiddenPath(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNodTables.ForbiddenPath, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.flag_0 = self._io.read_bits_int_le(1) != 0
            self.exempts_foot = self._io.read_bits_int_le(1) != 0
            self.exempts_emergency = self._io.read_bits_int_le(1) != 0
            self.has_exemptions = self._io.read_bits_int_le(1) != 0
            self.flag_4 = self._io.read_bits_int_le(1) != 0
            self.num_road_indexes = self._io.read_bits_int_le(3)
            self.more_flags = self._io.read_u1()
            if self.has_exemptions:
                pass
                self.exemptions = self._io.read_u1()

            self.nodes = []
            for i in range(self.num_road_indexes + 1):
                self.nodes.append(GarminNodTables.PathNode(self._io, self, self._root))

            self.road_indexes = []
            for i in range(self.num_road_indexes):
                self.road_indexes.append(self._io.read_u1())



        def _fetch_instances(self):
            pass
            if self.has_exemptions:
                pass

            for i in range(len(self.nodes)):
                pass
                self.nodes[i]._fetch_instances()

            for i in range(len(self.road_indexes)):
                pass



    class PathNode(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNodTables.PathNode, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.number = self._io.read_bits_int_le(15)
            self.is_internal = self._io.read_bits_int_le(1) != 0


        def _fetch_instances(self):
            pass


    class Restriction(KaitaiStruct):
        """A path of arcs that may not be taken. Only the layout of kind 5 is known."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNodTables.Restriction, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.kind = self._io.read_u1()
            if self.kind == 5:
                pass
                self.path = GarminNodTables.ForbiddenPath(self._io, self, self._root)



        def _fetch_instances(self):
            pass
            if self.kind == 5:
                pass
                self.path._fetch_instances()



    class Road(KaitaiStruct):
        def __init__(self, len_road, _io, _parent=None, _root=None):
            super(GarminNodTables.Road, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_road = len_road
            self._read()

        def _read(self):
            self.road_pointer = self._io.read_bits_int_le(22)
            self.no_delivery = self._io.read_bits_int_le(1) != 0
            self.no_emergency = self._io.read_bits_int_le(1) != 0
            self.speed_class = self._io.read_bits_int_le(3)
            self.is_one_way = self._io.read_bits_int_le(1) != 0
            self.road_class = self._io.read_bits_int_le(3)
            self.is_toll = self._io.read_bits_int_le(1) != 0
            if self.len_road >= 5:
                pass
                self.access = GarminNodTables.AccessBans(self._io, self, self._root)

            if self.len_road > 5:
                pass
                self._unnamed8 = self._io.read_bytes(self.len_road - 5)



        def _fetch_instances(self):
            pass
            if self.len_road >= 5:
                pass
                self.access._fetch_instances()

            if self.len_road > 5:
                pass



    @property
    def has_wide_restriction_offsets(self):
        if hasattr(self, '_m_has_wide_restriction_offsets'):
            return self._m_has_wide_restriction_offsets

        self._m_has_wide_restriction_offsets = self.len_restrictions.value >= 128
        return getattr(self, '_m_has_wide_restriction_offsets', None)


