# Generated from garmin_img.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_dem as _garmin_dem
from mapvet_formats import garmin_gmp as _garmin_gmp
from mapvet_formats import garmin_idx as _garmin_idx
from mapvet_formats import garmin_lbl as _garmin_lbl
from mapvet_formats import garmin_mar as _garmin_mar
from mapvet_formats import garmin_md2 as _garmin_md2
from mapvet_formats import garmin_mdr as _garmin_mdr
from mapvet_formats import garmin_met as _garmin_met
from mapvet_formats import garmin_mps as _garmin_mps
from mapvet_formats import garmin_net as _garmin_net
from mapvet_formats import garmin_nod as _garmin_nod
from mapvet_formats import garmin_qsi as _garmin_qsi
from mapvet_formats import garmin_rgn as _garmin_rgn
from mapvet_formats import garmin_s16 as _garmin_s16
from mapvet_formats import garmin_snr as _garmin_snr
from mapvet_formats import garmin_srt as _garmin_srt
from mapvet_formats import garmin_tile as _garmin_tile
from mapvet_formats import garmin_timestamp as _garmin_timestamp
from mapvet_formats import garmin_tre as _garmin_tre
from mapvet_formats import garmin_trf as _garmin_trf
from mapvet_formats import garmin_typ as _garmin_typ

class GarminImg(KaitaiStruct):
    class PartitionEntry(KaitaiStruct):
        _root: GarminImg | None
        status: int
        first_head: int
        first_sector_and_cylinder: int
        system_type: int
        last_head: int
        last_sector_and_cylinder: int
        first_sector: int
        sector_count: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...

    class Entry(KaitaiStruct):
        _root: GarminImg | None
        in_use: int
        name: bytes
        extension: bytes
        len_subfile: int
        flags: int
        part: int
        part_high: int
        reserved: bytes
        blocks: list[int]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...

    class Subfile(KaitaiStruct):
        _root: GarminImg | None
        index: int
        listing: GarminImg.Entry
        def __init__(self, index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...
        @property
        def has_content(self) -> bool: ...
        @property
        def num_blocks(self) -> int | None: ...
        @property
        def run(self) -> GarminImg.BlockRun | None: ...
        @property
        def is_one_run(self) -> bool: ...
        @property
        def ofs_run(self) -> int | None: ...
        @property
        def len_run(self) -> int | None: ...
        @property
        def subfile_kind(self) -> str | None: ...
        @property
        def body(self) -> _garmin_dem.GarminDem | _garmin_gmp.GarminGmp | _garmin_idx.GarminIdx | _garmin_lbl.GarminLbl | _garmin_mar.GarminMar | _garmin_md2.GarminMd2 | _garmin_mdr.GarminMdr | _garmin_met.GarminMet | _garmin_mps.GarminMps | _garmin_net.GarminNet | _garmin_nod.GarminNod | _garmin_qsi.GarminQsi | _garmin_rgn.GarminRgn | _garmin_s16.GarminS16 | _garmin_snr.GarminSnr | _garmin_srt.GarminSrt | _garmin_tre.GarminTre | _garmin_trf.GarminTrf | _garmin_typ.GarminTyp | bytes | None: ...
        @property
        def siblings(self) -> GarminImg.TileSubfiles | None: ...

    class BlockRun(KaitaiStruct):
        _root: GarminImg | None
        first_entry: int
        num_needed: int
        blocks_seen: list[GarminImg.RunBlock]
        def __init__(self, first_entry: int, num_needed: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...

    class RunBlock(KaitaiStruct):
        _root: GarminImg | None
        first_entry: int
        number: int
        def __init__(self, first_entry: int, number: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...
        @property
        def entry_index(self) -> int: ...
        @property
        def is_in_place(self) -> bool: ...

    class TileSubfiles(KaitaiStruct):
        _root: GarminImg | None
        tre_index: int
        def __init__(self, tre_index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...
        @property
        def tre(self) -> _garmin_tre.GarminTre: ...
        @property
        def rgn_search(self) -> GarminImg.Search: ...
        @property
        def rgn(self) -> _garmin_rgn.GarminRgn | None: ...
        @property
        def lbl_search(self) -> GarminImg.Search: ...
        @property
        def lbl(self) -> _garmin_lbl.GarminLbl | None: ...
        @property
        def net_search(self) -> GarminImg.Search: ...
        @property
        def net(self) -> _garmin_net.GarminNet | None: ...
        @property
        def nod_search(self) -> GarminImg.Search: ...
        @property
        def nod(self) -> _garmin_nod.GarminNod | None: ...
        @property
        def tile(self) -> _garmin_tile.GarminTile | None: ...

    class Search(KaitaiStruct):
        _root: GarminImg | None
        tre_index: int
        wanted_kind: str
        candidates: list[GarminImg.Candidate]
        def __init__(self, tre_index: int, wanted_kind: str, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...
        @property
        def is_found(self) -> bool: ...
        @property
        def ofs_found(self) -> int: ...
        @property
        def len_found(self) -> int: ...

    class Candidate(KaitaiStruct):
        _root: GarminImg | None
        tre_index: int
        wanted_kind: str
        index: int
        def __init__(self, tre_index: int, wanted_kind: str, index: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...
        @property
        def is_match(self) -> bool: ...

    _root: GarminImg
    mask: int
    _unnamed1: bytes
    version_major: int
    version_minor: int
    update_month: int
    stored_update_year: int
    _unnamed6: bytes
    device_only: int
    checksum: int
    disk_signature: bytes
    _unnamed10: bytes
    sectors_per_track: int
    heads: int
    cylinders: int
    _unnamed14: bytes
    created: _garmin_timestamp.GarminTimestamp
    directory_sector: int
    garmin_signature: bytes
    _unnamed18: bytes
    description_start: bytes
    heads_again: int
    sectors_per_track_again: int
    sector_exponent: int
    cluster_exponent: int
    block_limit: int
    description_end: bytes
    reserved1: bytes
    partition: GarminImg.PartitionEntry
    reserved2: bytes
    boot_signature: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminImg | None = None) -> None: ...
    @property
    def update_year(self) -> int: ...
    @property
    def block_exponent(self) -> int: ...
    @property
    def len_block(self) -> int: ...
    @property
    def ofs_leading_entries(self) -> int: ...
    @property
    def leading_entries(self) -> list[GarminImg.Entry]: ...
    @property
    def ofs_entries(self) -> int: ...
    @property
    def num_entries(self) -> int: ...
    @property
    def entries(self) -> list[GarminImg.Entry]: ...
    @property
    def subfiles(self) -> list[GarminImg.Subfile]: ...
