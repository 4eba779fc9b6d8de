# Generated from garmin_tile.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_lbl as _garmin_lbl
from mapvet_formats import garmin_lbl_filler as _garmin_lbl_filler
from mapvet_formats import garmin_lbl_labels as _garmin_lbl_labels
from mapvet_formats import garmin_net as _garmin_net
from mapvet_formats import garmin_net_road as _garmin_net_road
from mapvet_formats import garmin_nod as _garmin_nod
from mapvet_formats import garmin_rgn as _garmin_rgn
from mapvet_formats import garmin_tre as _garmin_tre

class GarminTile(KaitaiStruct):
    class MapLevel(KaitaiStruct):
        _root: GarminTile | None
        level_index: int
        cells: list[GarminTile.Cell]
        def __init__(self, level_index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTile | None = None) -> None: ...
        @property
        def num_cells(self) -> int: ...
        @property
        def ofs_first(self) -> int: ...
        @property
        def ofs_after(self) -> int: ...

    class Cell(KaitaiStruct):
        _root: GarminTile | None
        level_index: int
        index: int
        def __init__(self, level_index: int, index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTile | None = None) -> None: ...
        @property
        def ofs_here(self) -> int: ...
        @property
        def ofs_next(self) -> int: ...
        @property
        def len_objects_here(self) -> int: ...
        @property
        def content(self) -> _garmin_rgn.GarminRgn.SubdivisionData | None: ...

    class RoadEntries(KaitaiStruct):
        _root: GarminTile | None
        roads: list[GarminTile.RoadEntry]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTile | None = None) -> None: ...

    class RoadEntry(KaitaiStruct):
        _root: GarminTile | None
        road_pointer: int
        road: _garmin_net_road.GarminNetRoad
        filler: _garmin_lbl_filler.GarminLblFiller
        def __init__(self, road_pointer: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTile | None = None) -> None: ...
        @property
        def road_names(self) -> list[GarminTile.LabelAt]: ...
        @property
        def routing_record(self) -> _garmin_nod.GarminNod.Road | None: ...

    class LabelAt(KaitaiStruct):
        _root: GarminTile | None
        label_pointer: int
        def __init__(self, label_pointer: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTile | None = None) -> None: ...
        @property
        def label(self) -> _garmin_lbl_labels.GarminLblLabels.Entry | None: ...

    _root: GarminTile
    tre: _garmin_tre.GarminTre
    rgn: _garmin_rgn.GarminRgn
    lbl: _garmin_lbl.GarminLbl
    net: _garmin_net.GarminNet
    nod: _garmin_nod.GarminNod
    has_net: bool
    has_nod: bool
    def __init__(self, tre: _garmin_tre.GarminTre, rgn: _garmin_rgn.GarminRgn, lbl: _garmin_lbl.GarminLbl, net: _garmin_net.GarminNet, nod: _garmin_nod.GarminNod, has_net: bool, has_nod: bool, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTile | None = None) -> None: ...
    @property
    def map_levels(self) -> list[GarminTile.MapLevel] | None: ...
    @property
    def postcode_width(self) -> int: ...
    @property
    def city_width(self) -> int: ...
    @property
    def road_table(self) -> GarminTile.RoadEntries | None: ...
