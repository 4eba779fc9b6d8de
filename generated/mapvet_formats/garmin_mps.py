# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_record_header
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMps(KaitaiStruct):
    """The subfile of a gmapsupp.img that tells a device which products and tiles
    it holds. Records come in any order. Text is in the code page of the tiles,
    which the file does not name. The waypoint files of later MapSource versions
    share the extension and are another format.
    
    Tried on L, F and V records from mkgmap and imgforge. No real sample of the
    other kinds was available.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MPS file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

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
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMps, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.records = []
        i = 0
        while not self._io.is_eof():
            self.records.append(GarminMps.RecordEntry(self._io, self, self._root))
            i += 1



    def _fetch_instances(self):
        pass
        for i in range(len(self.records)):
            pass
            self.records[i]._fetch_instances()


    class MapSetBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMps.MapSetBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.name = self._io.read_bytes_term(0, False, True, True)
            if (not (self._io.is_eof())):
                pass
                self.auto_named = self._io.read_u1()

            self._unnamed2 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass
            if (not (self._io.is_eof())):
                pass



    class ProductBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMps.ProductBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.product_id = self._io.read_u2le()
            self.family_id = self._io.read_u2le()
            self.name = self._io.read_bytes_term(0, False, True, True)
            self._unnamed3 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass


    class ProductPropertiesBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMps.ProductPropertiesBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.product_id = self._io.read_u2le()
            self.family_id = self._io.read_u2le()
            if self._io.size() >= 10:
                pass
                self.tre_value = self._io.read_u2le()

            if self._io.size() >= 10:
                pass
                self.flag = self._io.read_u4le()

            self._unnamed4 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass
            if self._io.size() >= 10:
                pass

            if self._io.size() >= 10:
                pass



    class RecordEntry(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMps.RecordEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.header = garmin_record_header.GarminRecordHeader(self._io)
            if self.header.letter == 76:
                pass
                self._raw_tile = self._io.read_bytes(self.header.len_body)
                _io__raw_tile = KaitaiStream(BytesIO(self._raw_tile))
                self.tile = GarminMps.TileBody(_io__raw_tile, self, self._root)

            if self.header.letter == 70:
                pass
                self._raw_product = self._io.read_bytes(self.header.len_body)
                _io__raw_product = KaitaiStream(BytesIO(self._raw_product))
                self.product = GarminMps.ProductBody(_io__raw_product, self, self._root)

            if self.header.letter == 80:
                pass
                self._raw_product_properties = self._io.read_bytes(self.header.len_body)
                _io__raw_product_properties = KaitaiStream(BytesIO(self._raw_product_properties))
                self.product_properties = GarminMps.ProductPropertiesBody(_io__raw_product_properties, self, self._root)

            if self.header.letter == 85:
                pass
                self._raw_unlock = self._io.read_bytes(self.header.len_body)
                _io__raw_unlock = KaitaiStream(BytesIO(self._raw_unlock))
                self.unlock = GarminMps.UnlockBody(_io__raw_unlock, self, self._root)

            if self.header.letter == 86:
                pass
                self._raw_map_set = self._io.read_bytes(self.header.len_body)
                _io__raw_map_set = KaitaiStream(BytesIO(self._raw_map_set))
                self.map_set = GarminMps.MapSetBody(_io__raw_map_set, self, self._root)

            if  ((self.header.letter != 76) and (self.header.letter != 70) and (self.header.letter != 80) and (self.header.letter != 85) and (self.header.letter != 86)) :
                pass
                self.unknown_body = self._io.read_bytes(self.header.len_body)



        def _fetch_instances(self):
            pass
            self.header._fetch_instances()
            if self.header.letter == 76:
                pass
                self.tile._fetch_instances()

            if self.header.letter == 70:
                pass
                self.product._fetch_instances()

            if self.header.letter == 80:
                pass
                self.product_properties._fetch_instances()

            if self.header.letter == 85:
                pass
                self.unlock._fetch_instances()

            if self.header.letter == 86:
                pass
                self.map_set._fetch_instances()

            if  ((self.header.letter != 76) and (self.header.letter != 70) and (self.header.letter != 80) and (self.header.letter != 85) and (self.header.letter != 86)) :
                pass


        @property
        def kind(self):
            if hasattr(self, '_m_kind'):
                return self._m_kind

            self._m_kind = KaitaiStream.resolve_enum(GarminMps.RecordKind, self.header.letter)
            return getattr(self, '_m_kind', None)


    class TileBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMps.TileBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.product_id = self._io.read_u2le()
            self.family_id = self._io.read_u2le()
            self.number = self._io.read_u4le()
            self.series_name = self._io.read_bytes_term(0, False, True, True)
            self.description = self._io.read_bytes_term(0, False, True, True)
            self.area_name = self._io.read_bytes_term(0, False, True, True)
            self.map_id = self._io.read_u4le()
            self._unnamed7 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass


    class UnlockBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminMps.UnlockBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.code = self._io.read_bytes_term(0, False, True, False)
            self._unnamed1 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass



