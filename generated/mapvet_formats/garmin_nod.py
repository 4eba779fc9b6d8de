# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header
from mapvet_formats import garmin_nod_node
from mapvet_formats import garmin_nod_tables
from mapvet_formats import sint24_le
from mapvet_formats import uint24_le


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminNod(KaitaiStruct):
    """The junctions of a tile's roads and the arcs between them, in groups that each
    end with their tables. `node_groups` walks through all of them. `node_at`
    reads the one that a road, a boundary node or an arc points to.
    
    Known header lengths are 63 and 127. Section offsets count from the start of
    the stream, so inside a GMP this spec is parsed on the GMP's own stream.
    
    Tried on files from mkgmap, cGPSmapper and MapTk. No NOD made by Garmin was
    available, and the sections of "NT" maps are only located.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NOD file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminNod, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.ofs_nodes = self._io.read_u4le()
        self.len_nodes = self._io.read_u4le()
        self.flag_0 = self._io.read_bits_int_le(1) != 0
        self.has_turn_restrictions = self._io.read_bits_int_le(1) != 0
        self.flags_2_to_4 = self._io.read_bits_int_le(3)
        self.distance_shift = self._io.read_bits_int_le(3)
        self.drives_on_left = self._io.read_bits_int_le(1) != 0
        self.flags_9_to_15 = self._io.read_bits_int_le(7)
        self.flags_16_to_31 = self._io.read_u2le()
        self.table_shift = self._io.read_u1()
        self.node_shift = self._io.read_u1()
        self.len_table_road = self._io.read_u2le()
        self.ofs_roads = self._io.read_u4le()
        self.len_roads = self._io.read_u4le()
        self._unnamed15 = self._io.read_bytes(4)
        self.ofs_boundary_nodes = self._io.read_u4le()
        self.len_boundary_nodes = self._io.read_u4le()
        self.len_boundary_nodes_record = self._io.read_u2le()
        if self.common.len_header >= 63:
            pass
            self._unnamed19 = self._io.read_bytes(4)

        if self.common.len_header >= 71:
            pass
            self.ofs_major_boundary_nodes = self._io.read_u4le()

        if self.common.len_header >= 71:
            pass
            self.len_major_boundary_nodes = self._io.read_u4le()

        if self.common.len_header >= 91:
            pass
            self.class_lengths = []
            for i in range(5):
                self.class_lengths.append(self._io.read_u4le())


        if self.common.len_header >= 103:
            pass
            self._unnamed23 = self._io.read_bytes(12)

        if self.common.len_header >= 111:
            pass
            self.ofs_nt_blocks = self._io.read_u4le()

        if self.common.len_header >= 111:
            pass
            self.len_nt_blocks = self._io.read_u4le()

        if self.common.len_header >= 113:
            pass
            self.len_nt_blocks_record = self._io.read_u2le()

        if self.common.len_header >= 121:
            pass
            self.ofs_nt_block_index = self._io.read_u4le()

        if self.common.len_header >= 121:
            pass
            self.len_nt_block_index = self._io.read_u4le()

        if self.common.len_header >= 123:
            pass
            self.len_nt_block_index_record = self._io.read_u2le()

        if self.common.len_header >= 127:
            pass
            self.nt_block_index_flags = self._io.read_u4le()



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 63:
            pass

        if self.common.len_header >= 71:
            pass

        if self.common.len_header >= 71:
            pass

        if self.common.len_header >= 91:
            pass
            for i in range(len(self.class_lengths)):
                pass


        if self.common.len_header >= 103:
            pass

        if self.common.len_header >= 111:
            pass

        if self.common.len_header >= 111:
            pass

        if self.common.len_header >= 113:
            pass

        if self.common.len_header >= 121:
            pass

        if self.common.len_header >= 121:
            pass

        if self.common.len_header >= 123:
            pass

        if self.common.len_header >= 127:
            pass

        _ = self.boundary_nodes
        if hasattr(self, '_m_boundary_nodes'):
            pass
            for i in range(len(self._m_boundary_nodes)):
                pass
                self._m_boundary_nodes[i]._fetch_instances()


        _ = self.first_node
        if hasattr(self, '_m_first_node'):
            pass
            self._m_first_node._fetch_instances()

        _ = self.first_road
        if hasattr(self, '_m_first_road'):
            pass
            self._m_first_road._fetch_instances()

        _ = self.major_boundary_nodes
        if hasattr(self, '_m_major_boundary_nodes'):
            pass
            for i in range(len(self._m_major_boundary_nodes)):
                pass
                self._m_major_boundary_nodes[i]._fetch_instances()


        _ = self.node_groups
        if hasattr(self, '_m_node_groups'):
            pass
            self._m_node_groups._fetch_instances()

        _ = self.roads
        if hasattr(self, '_m_roads'):
            pass


    class BoundaryNode(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNod.BoundaryNode, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.longitude = sint24_le.Sint24Le(self._io)
            self.latitude = sint24_le.Sint24Le(self._io)
            self.ofs_node = uint24_le.Uint24Le(self._io)


        def _fetch_instances(self):
            pass
            self.longitude._fetch_instances()
            self.latitude._fetch_instances()
            self.ofs_node._fetch_instances()


    class GroupList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNod.GroupList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.groups = []
            i = 0
            while True:
                _ = GarminNod.NodeGroup(self._io.pos(), self._io, self, self._root)
                self.groups.append(_)
                if self._io.size() - self._io.pos() < 14:
                    break
                i += 1


        def _fetch_instances(self):
            pass
            for i in range(len(self.groups)):
                pass
                self.groups[i]._fetch_instances()



    class GroupMember(KaitaiStruct):
        def __init__(self, ofs_member, _io, _parent=None, _root=None):
            super(GarminNod.GroupMember, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.ofs_member = ofs_member
            self._read()

        def _read(self):
            self.record = garmin_nod_node.GarminNodNode(self._parent.opening.tables.has_wide_restriction_offsets, self._io)
            self.following = GarminNod.NodeOrFiller(self._io.pos(), self._io, self, self._root)


        def _fetch_instances(self):
            pass
            self.record._fetch_instances()
            self.following._fetch_instances()
            _ = self.turn_restrictions
            if hasattr(self, '_m_turn_restrictions'):
                pass
                for i in range(len(self._m_turn_restrictions)):
                    pass
                    self._m_turn_restrictions[i]._fetch_instances()



        @property
        def turn_restrictions(self):
            if hasattr(self, '_m_turn_restrictions'):
                return self._m_turn_restrictions

            if self.record.has_restrictions:
                pass
                self._m_turn_restrictions = []
                for i in range(len(self.record.restrictions)):
                    self._m_turn_restrictions.append(GarminNod.RestrictionAt(self.record.restrictions[i].ofs_restriction, self._io, self, self._root))


            return getattr(self, '_m_turn_restrictions', None)


    class NodeAt(KaitaiStruct):
        """Reads nothing itself. Make one for any node offset to reach the node and its tables."""
        def __init__(self, ofs_nodes, ofs_node, table_shift, len_table_road, _io, _parent=None, _root=None):
            super(GarminNod.NodeAt, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.ofs_nodes = ofs_nodes
            self.ofs_node = ofs_node
            self.table_shift = table_shift
            self.len_table_road = len_table_road
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.node
            if hasattr(self, '_m_node'):
                pass
                self._m_node._fetch_instances()

            _ = self.table_locator
            if hasattr(self, '_m_table_locator'):
                pass

            _ = self.tables
            if hasattr(self, '_m_tables'):
                pass
                self._m_tables._fetch_instances()


        @property
        def node(self):
            if hasattr(self, '_m_node'):
                return self._m_node

            _pos = self._io.pos()
            self._io.seek(self.ofs_nodes + self.ofs_node)
            self._m_node = garmin_nod_node.GarminNodNode(self.tables.has_wide_restriction_offsets, self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_node', None)

        @property
        def ofs_tables(self):
            if hasattr(self, '_m_ofs_tables'):
                return self._m_ofs_tables

            self._m_ofs_tables = (((self.ofs_node >> self.table_shift) + self.table_locator) + 1 << self.table_shift)
            return getattr(self, '_m_ofs_tables', None)

        @property
        def table_locator(self):
            if hasattr(self, '_m_table_locator'):
                return self._m_table_locator

            _pos = self._io.pos()
            self._io.seek(self.ofs_nodes + self.ofs_node)
            self._m_table_locator = self._io.read_u1()
            self._io.seek(_pos)
            return getattr(self, '_m_table_locator', None)

        @property
        def tables(self):
            if hasattr(self, '_m_tables'):
                return self._m_tables

            _pos = self._io.pos()
            self._io.seek(self.ofs_nodes + self.ofs_tables)
            self._m_tables = garmin_nod_tables.GarminNodTables(self.len_table_road, self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_tables', None)


    class NodeGroup(KaitaiStruct):
        def __init__(self, ofs_group, _io, _parent=None, _root=None):
            super(GarminNod.NodeGroup, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.ofs_group = ofs_group
            self._read()

        def _read(self):
            self.opening = GarminNod.NodeAt(0, self.ofs_group, self._root.table_shift, self._root.len_table_road, self._io, self, self._root)
            self.members = []
            i = 0
            while True:
                _ = GarminNod.GroupMember(self._io.pos(), self._io, self, self._root)
                self.members.append(_)
                if  ((self._io.pos() + 5 > self.opening.ofs_tables) or (_.following.is_blank)) :
                    break
                i += 1
            self.filler = self._io.read_bytes(self.opening.ofs_tables - self._io.pos())
            self.group_tables = garmin_nod_tables.GarminNodTables(self._root.len_table_road, self._io)


        def _fetch_instances(self):
            pass
            self.opening._fetch_instances()
            for i in range(len(self.members)):
                pass
                self.members[i]._fetch_instances()

            self.group_tables._fetch_instances()

        @property
        def ofs_restrictions(self):
            if hasattr(self, '_m_ofs_restrictions'):
                return self._m_ofs_restrictions

            self._m_ofs_restrictions = ((((self.opening.ofs_tables + 9) + self.group_tables.num_roads * self._root.len_table_road) + self.group_tables.num_outside_nodes * 3) + self.group_tables.len_len_restrictions)
            return getattr(self, '_m_ofs_restrictions', None)


    class NodeOrFiller(KaitaiStruct):
        """Reads nothing itself. The shortest node has five bytes, not all of them 0."""
        def __init__(self, ofs_first_four, _io, _parent=None, _root=None):
            super(GarminNod.NodeOrFiller, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.ofs_first_four = ofs_first_four
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.fifth
            if hasattr(self, '_m_fifth'):
                pass

            _ = self.first_four
            if hasattr(self, '_m_first_four'):
                pass


        @property
        def fifth(self):
            if hasattr(self, '_m_fifth'):
                return self._m_fifth

            _pos = self._io.pos()
            self._io.seek(self.ofs_first_four + 4)
            self._m_fifth = self._io.read_u1()
            self._io.seek(_pos)
            return getattr(self, '_m_fifth', None)

        @property
        def first_four(self):
            if hasattr(self, '_m_first_four'):
                return self._m_first_four

            _pos = self._io.pos()
            self._io.seek(self.ofs_first_four)
            self._m_first_four = self._io.read_u4le()
            self._io.seek(_pos)
            return getattr(self, '_m_first_four', None)

        @property
        def is_blank(self):
            if hasattr(self, '_m_is_blank'):
                return self._m_is_blank

            self._m_is_blank =  ((self.first_four == 0) and (self.fifth == 0)) 
            return getattr(self, '_m_is_blank', None)


    class RestrictionAt(KaitaiStruct):
        def __init__(self, ofs_in_table, _io, _parent=None, _root=None):
            super(GarminNod.RestrictionAt, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.ofs_in_table = ofs_in_table
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.restriction
            if hasattr(self, '_m_restriction'):
                pass
                self._m_restriction._fetch_instances()


        @property
        def restriction(self):
            if hasattr(self, '_m_restriction'):
                return self._m_restriction

            io = self._parent._parent.group_tables._io
            _pos = io.pos()
            io.seek(self._parent._parent.ofs_restrictions + self.ofs_in_table)
            self._m_restriction = garmin_nod_tables.GarminNodTables.Restriction(io)
            io.seek(_pos)
            return getattr(self, '_m_restriction', None)


    class Road(KaitaiStruct):
        """The NET's record of the road holds the offset of this one. Records follow
        one another, but only those offsets can be relied on to find them.
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNod.Road, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.head = GarminNod.RoadHead(self._io, self, self._root)
            self.routing_points = self._io.read_bytes((self.head.num_points + 7) // 8)


        def _fetch_instances(self):
            pass
            self.head._fetch_instances()


    class RoadHead(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminNod.RoadHead, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.flag_0 = self._io.read_bits_int_le(1) != 0
            self.speed_class = self._io.read_bits_int_le(3)
            self.road_class = self._io.read_bits_int_le(3)
            self.has_more = self._io.read_bits_int_le(1) != 0
            self.ofs_first_node = self._io.read_bits_int_le(24)
            self.num_points = self._io.read_u2le()


        def _fetch_instances(self):
            pass


    @property
    def boundary_nodes(self):
        """Routes pass between tiles where both have a record with the same position.
        mkgmap also lists nodes on the borders of countries.
        """
        if hasattr(self, '_m_boundary_nodes'):
            return self._m_boundary_nodes

        if self.len_boundary_nodes_record >= 9:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_boundary_nodes)
            self._raw__m_boundary_nodes = []
            self._m_boundary_nodes = []
            for i in range(self.len_boundary_nodes // self.len_boundary_nodes_record):
                self._raw__m_boundary_nodes.append(self._io.read_bytes(self.len_boundary_nodes_record))
                _io__raw__m_boundary_nodes = KaitaiStream(BytesIO(self._raw__m_boundary_nodes[i]))
                self._m_boundary_nodes.append(GarminNod.BoundaryNode(_io__raw__m_boundary_nodes, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_boundary_nodes', None)

    @property
    def first_node(self):
        if hasattr(self, '_m_first_node'):
            return self._m_first_node

        if self.len_nodes > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_nodes)
            self._m_first_node = GarminNod.NodeAt(self.ofs_nodes, 0, self.table_shift, self.len_table_road, self._io, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_first_node', None)

    @property
    def first_road(self):
        if hasattr(self, '_m_first_road'):
            return self._m_first_road

        if self.len_roads > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_roads)
            self._m_first_road = GarminNod.Road(self._io, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_first_road', None)

    @property
    def major_boundary_nodes(self):
        """The boundary nodes of road class 1 and above."""
        if hasattr(self, '_m_major_boundary_nodes'):
            return self._m_major_boundary_nodes

        if  ((self.common.len_header >= 71) and (self.len_boundary_nodes_record >= 9)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_major_boundary_nodes)
            self._raw__m_major_boundary_nodes = []
            self._m_major_boundary_nodes = []
            for i in range(self.len_major_boundary_nodes // self.len_boundary_nodes_record):
                self._raw__m_major_boundary_nodes.append(self._io.read_bytes(self.len_boundary_nodes_record))
                _io__raw__m_major_boundary_nodes = KaitaiStream(BytesIO(self._raw__m_major_boundary_nodes[i]))
                self._m_major_boundary_nodes.append(GarminNod.BoundaryNode(_io__raw__m_major_boundary_nodes, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_major_boundary_nodes', None)

    @property
    def node_groups(self):
        if hasattr(self, '_m_node_groups'):
            return self._m_node_groups

        if self.len_nodes > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_nodes)
            self._raw__m_node_groups = self._io.read_bytes(self.len_nodes)
            _io__raw__m_node_groups = KaitaiStream(BytesIO(self._raw__m_node_groups))
            self._m_node_groups = GarminNod.GroupList(_io__raw__m_node_groups, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_node_groups', None)

    @property
    def roads(self):
        """Records of `road`, to which `garmin_tile` leads from the NET."""
        if hasattr(self, '_m_roads'):
            return self._m_roads

        _pos = self._io.pos()
        self._io.seek(self.ofs_roads)
        self._m_roads = self._io.read_bytes(self.len_roads)
        self._io.seek(_pos)
        return getattr(self, '_m_roads', None)


