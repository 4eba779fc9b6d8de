# Generated from garmin_mdx.ksy by compile.mjs. Do not edit.
from kaitaistruct import KaitaiStream, KaitaiStruct

class GarminMdx(KaitaiStruct):
    class Entry(KaitaiStruct):
        _root: GarminMdx | None
        map_id: int
        product_id: int
        family_id: int
        number: int
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdx | None = None) -> None: ...

    _root: GarminMdx
    magic: bytes
    version: int
    len_entry: int
    num_entries: int
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminMdx | None = None) -> None: ...
    @property
    def entries(self) -> list[GarminMdx.Entry]: ...
