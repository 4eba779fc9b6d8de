# Generated from garmin_gmp.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_common_header as _garmin_common_header
from mapvet_formats import garmin_dem as _garmin_dem
from mapvet_formats import garmin_lbl as _garmin_lbl
from mapvet_formats import garmin_mar as _garmin_mar
from mapvet_formats import garmin_met as _garmin_met
from mapvet_formats import garmin_net as _garmin_net
from mapvet_formats import garmin_nod as _garmin_nod
from mapvet_formats import garmin_rgn as _garmin_rgn
from mapvet_formats import garmin_tile as _garmin_tile
from mapvet_formats import garmin_tre as _garmin_tre

class GarminGmp(KaitaiStruct):
    _root: GarminGmp
    common: _garmin_common_header.GarminCommonHeader
    _unnamed1: bytes
    ofs_tre: int
    ofs_rgn: int
    ofs_lbl: int
    ofs_net: int
    ofs_nod: int
    ofs_dem: int
    ofs_mar: int
    ofs_old_met: int
    ofs_met: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminGmp | None = None) -> None: ...
    @property
    def tre(self) -> _garmin_tre.GarminTre | None: ...
    @property
    def rgn(self) -> _garmin_rgn.GarminRgn | None: ...
    @property
    def lbl(self) -> _garmin_lbl.GarminLbl | None: ...
    @property
    def net(self) -> _garmin_net.GarminNet | None: ...
    @property
    def nod(self) -> _garmin_nod.GarminNod | None: ...
    @property
    def dem(self) -> _garmin_dem.GarminDem | None: ...
    @property
    def mar(self) -> _garmin_mar.GarminMar | None: ...
    @property
    def ofs_met_header(self) -> int: ...
    @property
    def met(self) -> _garmin_met.GarminMet | None: ...
    @property
    def tile(self) -> _garmin_tile.GarminTile | None: ...
