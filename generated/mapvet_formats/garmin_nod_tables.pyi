# Generated from garmin_nod_tables.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import sint24_le as _sint24_le
from mapvet_formats import uint24_le as _uint24_le
from mapvet_formats import uint_le as _uint_le

class GarminNodTables(KaitaiStruct):
    class RestrictionKind(IntEnum):
        forbidden_path = 5

    class Exemption(IntEnum):
        car = 1
        bus = 2
        taxi = 4
        delivery = 16
        bicycle = 32
        truck = 64

    class Road(KaitaiStruct):
        _root: GarminNodTables | None
        len_road: int
        road_pointer: int
        no_delivery: bool
        no_emergency: bool
        speed_class: int
        is_one_way: bool
        road_class: int
        is_toll: bool
        access: GarminNodTables.AccessBans
        _unnamed8: bytes
        def __init__(self, len_road: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodTables | None = None) -> None: ...

    class AccessBans(KaitaiStruct):
        _root: GarminNodTables | None
        no_car: bool
        no_bus: bool
        no_taxi: bool
        flag_3: bool
        no_foot: bool
        no_bicycle: bool
        no_truck: bool
        no_through_traffic: bool
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodTables | None = None) -> None: ...

    class Restriction(KaitaiStruct):
        _root: GarminNodTables | None
        kind: int
        path: GarminNodTables.ForbiddenPath
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodTables | None = None) -> None: ...

    class ForbiddenPath(KaitaiStruct):
        _root: GarminNodTables | None
        flag_0: bool
        exempts_foot: bool
        exempts_emergency: bool
        has_exemptions: bool
        flag_4: bool
        num_road_indexes: int
        more_flags: int
        exemptions: int
        nodes: list[GarminNodTables.PathNode]
        road_indexes: list[int]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodTables | None = None) -> None: ...

    class PathNode(KaitaiStruct):
        _root: GarminNodTables | None
        number: int
        is_internal: bool
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodTables | None = None) -> None: ...

    _root: GarminNodTables
    len_road: int
    len_len_restrictions: int
    has_roundabouts: bool
    has_unpaved_roads: bool
    has_ferries: bool
    flags_5_to_7: int
    base_longitude: _sint24_le.Sint24Le
    base_latitude: _sint24_le.Sint24Le
    num_roads: int
    num_outside_nodes: int
    roads: list[GarminNodTables.Road]
    outside_nodes: list[_uint24_le.Uint24Le]
    len_restrictions: _uint_le.UintLe
    restrictions: bytes
    num_roundabouts: int
    num_unpaved_roads: int
    num_ferries: int
    def __init__(self, len_road: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodTables | None = None) -> None: ...
    @property
    def has_wide_restriction_offsets(self) -> bool: ...
