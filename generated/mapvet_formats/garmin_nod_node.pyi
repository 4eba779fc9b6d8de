# Generated from garmin_nod_node.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminNodNode(KaitaiStruct):
    class Arc(KaitaiStruct):
        _root: GarminNodNode | None
        index: int
        previous_is_forward: bool
        previous_has_compact_headings: bool
        previous_leaves_heading_nibble: bool
        destination_class: int
        length_code: int
        is_forward: bool
        flag_7: bool
        target_high: int
        is_external: bool
        is_last: bool
        target_low: int
        road_index: int
        length_0: int
        length_1: int
        length_2: int
        heading: int
        curve_0: int
        curve_1: int
        def __init__(self, index: int, previous_is_forward: bool, previous_has_compact_headings: bool, previous_leaves_heading_nibble: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodNode | None = None) -> None: ...
        @property
        def has_road_index(self) -> bool: ...
        @property
        def has_heading(self) -> bool: ...
        @property
        def has_compact_headings(self) -> bool: ...
        @property
        def leaves_heading_nibble(self) -> bool: ...
        @property
        def has_curve(self) -> bool: ...
        @property
        def length(self) -> int: ...
        @property
        def target_distance(self) -> int | None: ...
        @property
        def outside_index(self) -> int | None: ...

    class RestrictionReference(KaitaiStruct):
        _root: GarminNodNode | None
        index: int
        is_wide: bool
        wide_offset: int
        narrow_offset: int
        is_last: bool
        def __init__(self, index: int, is_wide: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodNode | None = None) -> None: ...
        @property
        def ofs_restriction(self) -> int: ...

    _root: GarminNodNode
    has_wide_restriction_offsets: bool
    table_locator: int
    road_class: int
    is_boundary: bool
    has_restrictions: bool
    has_wide_position: bool
    has_arcs: bool
    flag_7: bool
    narrow_longitude: int
    narrow_latitude: int
    wide_longitude: int
    wide_latitude: int
    arcs: list[GarminNodNode.Arc]
    restrictions: list[GarminNodNode.RestrictionReference]
    def __init__(self, has_wide_restriction_offsets: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminNodNode | None = None) -> None: ...
    @property
    def longitude_delta(self) -> int: ...
    @property
    def latitude_delta(self) -> int: ...
