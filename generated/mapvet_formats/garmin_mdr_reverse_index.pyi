# Generated from garmin_mdr_reverse_index.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminMdrReverseIndex(KaitaiStruct):
    class Slot(KaitaiStruct):
        _root: GarminMdrReverseIndex | None
        ofs_entries: int
        num_entries: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdrReverseIndex | None = None) -> None: ...

    _root: GarminMdrReverseIndex
    len_header: int
    pois: GarminMdrReverseIndex.Slot
    ofs_pois_by_group: int
    streets: GarminMdrReverseIndex.Slot
    cities: GarminMdrReverseIndex.Slot
    postcodes: GarminMdrReverseIndex.Slot
    streets_by_city: GarminMdrReverseIndex.Slot
    streets_by_region: GarminMdrReverseIndex.Slot
    streets_by_country: GarminMdrReverseIndex.Slot
    further: GarminMdrReverseIndex.Slot
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdrReverseIndex | None = None) -> None: ...
