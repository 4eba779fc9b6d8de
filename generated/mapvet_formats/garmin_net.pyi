# Generated from garmin_net.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_net_road as _garmin_net_road

class GarminNet(KaitaiStruct):
    class RoadList(KaitaiStruct):
        _root: GarminNet | None
        len_postcode_number: int
        len_city_number: int
        roads: list[_garmin_net_road.GarminNetRoad]
        def __init__(self, len_postcode_number: int, len_city_number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNet | None = None) -> None: ...

    class SortedRoad(KaitaiStruct):
        _root: GarminNet | None
        road_pointer: int
        label_index: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNet | None = None) -> None: ...

    _root: GarminNet
    common: _garmin_common_header.GarminCommonHeader
    ofs_roads: int
    len_roads: int
    road_shift: int
    ofs_segmented_roads: int
    len_segmented_roads: int
    segmented_road_shift: int
    ofs_sorted_roads: int
    len_sorted_roads: int
    len_sorted_roads_record: int
    _unnamed10: bytes
    nt_flags: int
    _unnamed12: bytes
    ofs_nt_roads: int
    len_nt_roads: int
    nt_road_shift: int
    ofs_section_5: int
    len_section_5: int
    len_section_5_record: int
    ofs_section_6: int
    len_section_6: int
    len_section_6_record: int
    _unnamed22: bytes
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNet | None = None) -> None: ...
    @property
    def roads(self) -> bytes: ...
    @property
    def sorted_roads(self) -> list[GarminNet.SortedRoad] | None: ...
