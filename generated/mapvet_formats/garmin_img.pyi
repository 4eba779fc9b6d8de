# Generated from garmin_img.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_timestamp as _garmin_timestamp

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
