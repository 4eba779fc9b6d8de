# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMdrReverseIndex(KaitaiStruct):
    """In a PC index each MDR1 record points to one of these. It lists the records
    of other sections that belong to the tile, so that an index for some of the
    tiles can be cut from the whole. No section descriptor covers these bytes.
    
    An entry is a `reference` of `garmin_mdr`, as wide as a record number of the
    section that it names. Offsets count from the start of this header.
    
    .. seealso::
       OpenStreetMap wiki, MDR Subfile Format: MDR1 - https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/MDR_Subfile_Format
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMdrReverseIndex, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.len_header = self._io.read_u2le()
        self.pois = GarminMdrReverseIndex.Slot(self._io, self, self._root)
        self.ofs_pois_by_group = self._io.read_u4le()
        self.streets = GarminMdrReverseIndex.Slot(self._io, self, self._root)
        self.cities = GarminMdrReverseIndex.Slot(self._io, self, self._root)
        self.postcodes = GarminMdrReverseIndex.Slot(self._io, self, self._root)
        self.streets_by_city = GarminMdrReverseIndex.Slot(self._io, self, self._root)
        self.streets_by_region = GarminMdrReverseIndex.Slot(self._io, self, self._root)
        self.streets_by_country = GarminMdrReverseIndex.Slot(self._io, self, self._root)
        if self.len_header >= 70:
            pass
            self.further = GarminMdrReverseIndex.Slot(self._io, self, self._root)



    def _fetch_instances(self):
        pass
        self.pois._fetch_instances()
        self.streets._fetch_instances()
        self.cities._fetch_instances()
        self.postcodes._fetch_instances()
        self.streets_by_city._fetch_instances()
        self.streets_by_region._fetch_instances()
        self.streets_by_country._fetch_instances()
        if self.len_header >= 70:
            pass
            self.further._fetch_instances()


    class Slot(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMdrReverseIndex.Slot, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.ofs_entries = self._io.read_u4le()
            self.num_entries = self._io.read_u4le()


        def _fetch_instances(self):
            pass



