# Generated from garmin_mps.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_record_header as _garmin_record_header

class GarminMps(KaitaiStruct):
    class RecordKind(IntEnum):
        marine_d = 68
        product = 70
        tile = 76
        marine_m = 77
        product_properties = 80
        route = 82
        track = 84
        unlock = 85
        map_set = 86
        waypoint = 87

    class RecordEntry(KaitaiStruct):
        _root: GarminMps | None
        header: _garmin_record_header.GarminRecordHeader
        tile: GarminMps.TileBody
        product: GarminMps.ProductBody
        product_properties: GarminMps.ProductPropertiesBody
        unlock: GarminMps.UnlockBody
        map_set: GarminMps.MapSetBody
        unknown_body: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMps | None = None) -> None: ...
        @property
        def kind(self) -> GarminMps.RecordKind | int: ...

    class TileBody(KaitaiStruct):
        _root: GarminMps | None
        product_id: int
        family_id: int
        number: int
        series_name: bytes
        description: bytes
        area_name: bytes
        map_id: int
        _unnamed7: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMps | None = None) -> None: ...

    class ProductBody(KaitaiStruct):
        _root: GarminMps | None
        product_id: int
        family_id: int
        name: bytes
        _unnamed3: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMps | None = None) -> None: ...

    class ProductPropertiesBody(KaitaiStruct):
        _root: GarminMps | None
        product_id: int
        family_id: int
        tre_value: int
        flag: int
        _unnamed4: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMps | None = None) -> None: ...

    class UnlockBody(KaitaiStruct):
        _root: GarminMps | None
        code: bytes
        _unnamed1: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMps | None = None) -> None: ...

    class MapSetBody(KaitaiStruct):
        _root: GarminMps | None
        name: bytes
        auto_named: int
        _unnamed2: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMps | None = None) -> None: ...

    _root: GarminMps
    records: list[GarminMps.RecordEntry]
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMps | None = None) -> None: ...
