# Generated from garmin_lbl_poi.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_lbl_pointer as _garmin_lbl_pointer
from mapvet_formats import uint_le as _uint_le

class GarminLblPoi(KaitaiStruct):
    class Field(IntEnum):
        house_number = 1
        street = 2
        city = 4
        postcode = 8
        phone = 16
        highway_exit = 32

    class RecordNumber(KaitaiStruct):
        _root: GarminLblPoi | None
        num_records: int
        stored: _uint_le.UintLe
        def __init__(self, num_records: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblPoi | None = None) -> None: ...
        @property
        def width(self) -> int: ...

    class DigitsOrLabel(KaitaiStruct):
        _root: GarminLblPoi | None
        first: int
        pointer_low: int
        more_digits: list[int]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblPoi | None = None) -> None: ...
        @property
        def end_flag(self) -> int: ...
        @property
        def largest_pair(self) -> int: ...
        @property
        def is_packed(self) -> bool: ...
        @property
        def pointer(self) -> int | None: ...

    class ExitDetails(KaitaiStruct):
        _root: GarminLblPoi | None
        num_highway_records: int
        num_facility_records: int
        description: _garmin_lbl_pointer.GarminLblPointer
        highway: GarminLblPoi.RecordNumber
        first_facility: GarminLblPoi.RecordNumber
        def __init__(self, num_highway_records: int, num_facility_records: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblPoi | None = None) -> None: ...

    _root: GarminLblPoi
    poi_mask: int
    num_city_records: int
    num_postcode_records: int
    num_highway_records: int
    num_facility_records: int
    name: _garmin_lbl_pointer.GarminLblPointer
    own_mask: int
    house_number: GarminLblPoi.DigitsOrLabel
    street: _garmin_lbl_pointer.GarminLblPointer
    city: GarminLblPoi.RecordNumber
    postcode: GarminLblPoi.RecordNumber
    phone: GarminLblPoi.DigitsOrLabel
    highway_exit: GarminLblPoi.ExitDetails
    def __init__(self, poi_mask: int, num_city_records: int, num_postcode_records: int, num_highway_records: int, num_facility_records: int, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminLblPoi | None = None) -> None: ...
    @property
    def present(self) -> int: ...
    @property
    def street_bit(self) -> int: ...
    @property
    def city_bit(self) -> int: ...
    @property
    def postcode_bit(self) -> int: ...
    @property
    def phone_bit(self) -> int: ...
    @property
    def exit_bit(self) -> int: ...
