# Generated from garmin_net_road.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import uint_le as _uint_le

class GarminNetRoad(KaitaiStruct):
    class AddressMode(IntEnum):
        short_block = 0
        long_block = 1
        one_number = 2
        absent = 3

    class RoadOutline(KaitaiStruct):
        _root: GarminNetRoad | None
        names: GarminNetRoad.LabelList
        flag_0: bool
        is_one_way: bool
        flag_2: bool
        flag_3: bool
        has_address: bool
        starts_even_on_left: bool
        has_routing: bool
        flag_7: bool
        length: int
        levels: list[GarminNetRoad.Level]
        lines: list[GarminNetRoad.LineReference]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...

    class LabelList(KaitaiStruct):
        _root: GarminNetRoad | None
        labels: list[GarminNetRoad.Label]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...

    class Label(KaitaiStruct):
        _root: GarminNetRoad | None
        index: int
        pointer: int
        flag_22: bool
        is_last: bool
        def __init__(self, index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...

    class Level(KaitaiStruct):
        _root: GarminNetRoad | None
        index: int
        num_lines_before: int
        num_lines: int
        is_last: bool
        def __init__(self, index: int, num_lines_before: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...
        @property
        def num_lines_so_far(self) -> int: ...

    class LineReference(KaitaiStruct):
        _root: GarminNetRoad | None
        line_number: int
        subdivision: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...

    class AddressPart(KaitaiStruct):
        _root: GarminNetRoad | None
        len_postcode_number: int
        len_city_number: int
        num_inner_nodes: int
        postcode_mode: int
        city_mode: int
        house_number_mode: int
        postcodes: GarminNetRoad.AddressItem
        cities: GarminNetRoad.AddressItem
        house_numbers: GarminNetRoad.AddressItem
        def __init__(self, len_postcode_number: int, len_city_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...

    class AddressItem(KaitaiStruct):
        _root: GarminNetRoad | None
        mode: int
        len_number: int
        len_block: _uint_le.UintLe
        block: bytes
        number: _uint_le.UintLe
        def __init__(self, mode: int, len_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...
        @property
        def ofs_item(self) -> int | None: ...
        @property
        def places(self) -> GarminNetRoad.PlaceRuns | None: ...

    class PlaceRuns(KaitaiStruct):
        _root: GarminNetRoad | None
        len_number: int
        runs: list[GarminNetRoad.PlaceRun]
        def __init__(self, len_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...

    class PlaceRun(KaitaiStruct):
        _root: GarminNetRoad | None
        len_number: int
        count_low: int
        short_selector: int
        count_high: int
        long_selector: int
        both: _uint_le.UintLe
        left: _uint_le.UintLe
        right: _uint_le.UintLe
        def __init__(self, len_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...
        @property
        def selector(self) -> int: ...
        @property
        def num_intervals(self) -> int: ...

    class RoutingLink(KaitaiStruct):
        _root: GarminNetRoad | None
        width_code: int
        flags: int
        ofs_routing: _uint_le.UintLe
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...

    _root: GarminNetRoad
    len_postcode_number: int
    len_city_number: int
    outline: GarminNetRoad.RoadOutline
    address: GarminNetRoad.AddressPart
    routing: GarminNetRoad.RoutingLink
    def __init__(self, len_postcode_number: int, len_city_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNetRoad | None = None) -> None: ...
