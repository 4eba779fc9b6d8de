# Generated from garmin_tdb.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_record_header as _garmin_record_header

class GarminTdb(KaitaiStruct):
    class RecordKind(IntEnum):
        overview = 66
        copyrights = 68
        tile = 76
        product = 80
        trademarks = 82
        regions = 83
        checksum = 84

    class CopyrightKind(IntEnum):
        source = 0
        logo = 3
        copyright = 6
        bitmap = 7

    class CopyrightPlace(IntEnum):
        product_information = 1
        printed_map = 2
        both = 3

    class RecordEntry(KaitaiStruct):
        _root: GarminTdb | None
        header: _garmin_record_header.GarminRecordHeader
        product: GarminTdb.ProductBody
        copyrights: GarminTdb.CopyrightsBody
        trademarks: GarminTdb.TrademarksBody
        regions: GarminTdb.RegionsBody
        overview: GarminTdb.OverviewBody
        tile: GarminTdb.TileBody
        checksum: GarminTdb.ChecksumBody
        unknown_body: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...
        @property
        def kind(self) -> GarminTdb.RecordKind | int: ...

    class ProductBody(KaitaiStruct):
        _root: GarminTdb | None
        product_id: int
        family_id: int
        version: int
        series_name: bytes
        family: GarminTdb.FamilyFields
        display: GarminTdb.DisplayFields
        highest_routable_bits: int
        background: GarminTdb.BackgroundFields
        content: GarminTdb.ContentFields
        elevation: GarminTdb.ElevationFields
        printing: GarminTdb.PrintingFields
        _unnamed11: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class FamilyFields(KaitaiStruct):
        _root: GarminTdb | None
        product_version: int
        family_name: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class DisplayFields(KaitaiStruct):
        _root: GarminTdb | None
        locked: int
        lowest_level_bits: int
        _unnamed2: bytes
        transparent: int
        _unnamed4: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class BackgroundFields(KaitaiStruct):
        _root: GarminTdb | None
        fill_type: int
        background_color: int
        routing_protected: int
        bounds: GarminTdb.BoundingBox
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class ContentFields(KaitaiStruct):
        _root: GarminTdb | None
        code_page: int
        _unnamed1: bytes
        routable: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class ElevationFields(KaitaiStruct):
        _root: GarminTdb | None
        has_profile: int
        has_dem: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class PrintingFields(KaitaiStruct):
        _root: GarminTdb | None
        _unnamed0: bytes
        unprintable: int
        _unnamed2: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class CopyrightsBody(KaitaiStruct):
        _root: GarminTdb | None
        entries: list[GarminTdb.Copyright]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class Copyright(KaitaiStruct):
        _root: GarminTdb | None
        kind_code: int
        shown_code: int
        bitmap_scale: int
        text: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...
        @property
        def kind(self) -> GarminTdb.CopyrightKind | int: ...
        @property
        def shown(self) -> GarminTdb.CopyrightPlace | int: ...

    class TrademarksBody(KaitaiStruct):
        _root: GarminTdb | None
        entries: list[GarminTdb.Trademark]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class Trademark(KaitaiStruct):
        _root: GarminTdb | None
        subfamily: int
        name: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class RegionsBody(KaitaiStruct):
        _root: GarminTdb | None
        entries: list[GarminTdb.Region]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class Region(KaitaiStruct):
        _root: GarminTdb | None
        _unnamed0: bytes
        number: int
        name: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class OverviewBody(KaitaiStruct):
        _root: GarminTdb | None
        summary: GarminTdb.MapSummary
        _unnamed1: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class TileBody(KaitaiStruct):
        _root: GarminTdb | None
        summary: GarminTdb.MapSummary
        subfiles: GarminTdb.SubfileList
        _unnamed2: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class MapSummary(KaitaiStruct):
        _root: GarminTdb | None
        number: int
        parent_number: int
        bounds: GarminTdb.BoundingBox
        description: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class SubfileList(KaitaiStruct):
        _root: GarminTdb | None
        subfiles_plus_one: int
        num_sizes: int
        sizes: list[int]
        end_mark: int
        files: GarminTdb.FileList
        levels: GarminTdb.LevelList
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class FileList(KaitaiStruct):
        _root: GarminTdb | None
        num_names: int
        region_id: int
        index_size: int
        names: list[bytes]
        def __init__(self, num_names: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class LevelList(KaitaiStruct):
        _root: GarminTdb | None
        num_entries: int
        entries: list[GarminTdb.LevelEntry]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class LevelEntry(KaitaiStruct):
        _root: GarminTdb | None
        _unnamed0: bytes
        level: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    class ChecksumBody(KaitaiStruct):
        _root: GarminTdb | None
        reserved1: bytes
        crc_byte3: int
        reserved2: bytes
        crc_byte2: int
        reserved3: bytes
        crc_byte1: int
        reserved4: bytes
        crc_byte0: int
        reserved5: bytes
        _unnamed9: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...
        @property
        def crc(self) -> int: ...

    class BoundingBox(KaitaiStruct):
        _root: GarminTdb | None
        north: int
        east: int
        south: int
        west: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...

    _root: GarminTdb
    records: list[GarminTdb.RecordEntry]
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTdb | None = None) -> None: ...
