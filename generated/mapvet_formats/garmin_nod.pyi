# Generated from garmin_nod.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_nod_node as _garmin_nod_node
from mapvet_formats import garmin_nod_tables as _garmin_nod_tables
from mapvet_formats import sint24_le as _sint24_le
from mapvet_formats import uint24_le as _uint24_le

class GarminNod(KaitaiStruct):
    class GroupList(KaitaiStruct):
        _root: GarminNod | None
        groups: list[GarminNod.NodeGroup]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...

    class NodeGroup(KaitaiStruct):
        _root: GarminNod | None
        ofs_group: int
        opening: GarminNod.NodeAt
        members: list[GarminNod.GroupMember]
        filler: bytes
        group_tables: _garmin_nod_tables.GarminNodTables
        def __init__(self, ofs_group: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...
        @property
        def ofs_restrictions(self) -> int: ...

    class GroupMember(KaitaiStruct):
        _root: GarminNod | None
        ofs_member: int
        record: _garmin_nod_node.GarminNodNode
        following: GarminNod.NodeOrFiller
        def __init__(self, ofs_member: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...
        @property
        def turn_restrictions(self) -> list[GarminNod.RestrictionAt] | None: ...

    class NodeOrFiller(KaitaiStruct):
        _root: GarminNod | None
        ofs_first_four: int
        def __init__(self, ofs_first_four: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...
        @property
        def first_four(self) -> int: ...
        @property
        def fifth(self) -> int: ...
        @property
        def is_blank(self) -> bool: ...

    class RestrictionAt(KaitaiStruct):
        _root: GarminNod | None
        ofs_in_table: int
        def __init__(self, ofs_in_table: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...
        @property
        def restriction(self) -> _garmin_nod_tables.GarminNodTables.Restriction: ...

    class NodeAt(KaitaiStruct):
        _root: GarminNod | None
        ofs_nodes: int
        ofs_node: int
        table_shift: int
        len_table_road: int
        def __init__(self, ofs_nodes: int, ofs_node: int, table_shift: int, len_table_road: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...
        @property
        def table_locator(self) -> int: ...
        @property
        def ofs_tables(self) -> int: ...
        @property
        def tables(self) -> _garmin_nod_tables.GarminNodTables: ...
        @property
        def node(self) -> _garmin_nod_node.GarminNodNode: ...

    class Road(KaitaiStruct):
        _root: GarminNod | None
        head: GarminNod.RoadHead
        routing_points: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...

    class RoadHead(KaitaiStruct):
        _root: GarminNod | None
        flag_0: bool
        speed_class: int
        road_class: int
        has_more: bool
        ofs_first_node: int
        num_points: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...

    class BoundaryNode(KaitaiStruct):
        _root: GarminNod | None
        longitude: _sint24_le.Sint24Le
        latitude: _sint24_le.Sint24Le
        ofs_node: _uint24_le.Uint24Le
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...

    _root: GarminNod
    common: _garmin_common_header.GarminCommonHeader
    ofs_nodes: int
    len_nodes: int
    flag_0: bool
    has_turn_restrictions: bool
    flags_2_to_4: int
    distance_shift: int
    drives_on_left: bool
    flags_9_to_15: int
    flags_16_to_31: int
    table_shift: int
    node_shift: int
    len_table_road: int
    ofs_roads: int
    len_roads: int
    _unnamed15: bytes
    ofs_boundary_nodes: int
    len_boundary_nodes: int
    len_boundary_nodes_record: int
    _unnamed19: bytes
    ofs_major_boundary_nodes: int
    len_major_boundary_nodes: int
    class_lengths: list[int]
    _unnamed23: bytes
    ofs_nt_blocks: int
    len_nt_blocks: int
    len_nt_blocks_record: int
    ofs_nt_block_index: int
    len_nt_block_index: int
    len_nt_block_index_record: int
    nt_block_index_flags: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNod | None = None) -> None: ...
    @property
    def roads(self) -> bytes: ...
    @property
    def first_road(self) -> GarminNod.Road | None: ...
    @property
    def boundary_nodes(self) -> list[GarminNod.BoundaryNode] | None: ...
    @property
    def major_boundary_nodes(self) -> list[GarminNod.BoundaryNode] | None: ...
    @property
    def first_node(self) -> GarminNod.NodeAt | None: ...
    @property
    def node_groups(self) -> GarminNod.GroupList | None: ...
