# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_record_header
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTdb(KaitaiStruct):
    """Tells desktop programs which tiles make up a map product. The usual order of
    records is P, D, R, S, then each B with its L records, and T.
    
    Records grew at the end from version to version, and writers leave out
    fields that their version should have, so the length of a record decides
    which of its last fields exist. Text is in the code page of the P record, or
    in that of the tiles where it names none.
    
    Tried on versions 3.00, 4.07 and 4.11 from cGPSmapper, MapTk and mkgmap. No
    real sample of another version, or of an S record, was available.
    
    .. seealso::
       Herbert Oppmann, Garmin Topographics Database (TDB) File Format - http://www.memotech.franken.de/FileFormats/
    
    
    .. seealso::
       OpenStreetMap wiki, TDB File Format - https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/TDB_File_Format
    """

    class CopyrightKind(IntEnum):
        source = 0
        logo = 3
        copyright = 6
        bitmap = 7

    class CopyrightPlace(IntEnum):
        product_information = 1
        printed_map = 2
        both = 3

    class RecordKind(IntEnum):
        overview = 66
        copyrights = 68
        tile = 76
        product = 80
        trademarks = 82
        regions = 83
        checksum = 84
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTdb, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.records = []
        i = 0
        while not self._io.is_eof():
            self.records.append(GarminTdb.RecordEntry(self._io, self, self._root))
            i += 1



    def _fetch_instances(self):
        pass
        for i in range(len(self.records)):
            pass
            self.records[i]._fetch_instances()


    class BackgroundFields(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.BackgroundFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.fill_type = self._io.read_u1()
            self.background_color = self._io.read_u1()
            self.routing_protected = self._io.read_u1()
            self.bounds = GarminTdb.BoundingBox(self._io, self, self._root)


        def _fetch_instances(self):
            pass
            self.bounds._fetch_instances()


    class BoundingBox(KaitaiStruct):
        """In units of 360 / 2^32 degrees, which is 256 times the value in a TRE."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.BoundingBox, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.north = self._io.read_s4le()
            self.east = self._io.read_s4le()
            self.south = self._io.read_s4le()
            self.west = self._io.read_s4le()


        def _fetch_instances(self):
            pass


    class ChecksumBody(KaitaiStruct):
        """The CRC-32 (as in zlib) of every byte before this record's letter,
        scattered among filler that is random or 0.
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.ChecksumBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.reserved1 = self._io.read_bytes(2)
            self.crc_byte3 = self._io.read_u1()
            self.reserved2 = self._io.read_bytes(6)
            self.crc_byte2 = self._io.read_u1()
            self.reserved3 = self._io.read_bytes(2)
            self.crc_byte1 = self._io.read_u1()
            self.reserved4 = self._io.read_bytes(4)
            self.crc_byte0 = self._io.read_u1()
            self.reserved5 = self._io.read_bytes(2)
            self._unnamed9 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass

        @property
        def crc(self):
            if hasattr(self, '_m_crc'):
                return self._m_crc

            self._m_crc = ((self.crc_byte3 * 16777216) + ((self.crc_byte2 * 65536 + self.crc_byte1 * 256) + self.crc_byte0))
            return getattr(self, '_m_crc', None)


    class ContentFields(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.ContentFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.code_page = self._io.read_u4le()
            self._unnamed1 = self._io.read_bytes(4)
            self.routable = self._io.read_u1()


        def _fetch_instances(self):
            pass


    class Copyright(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.Copyright, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.kind_code = self._io.read_u1()
            self.shown_code = self._io.read_u1()
            self.bitmap_scale = self._io.read_u2le()
            self.text = self._io.read_bytes_term(0, False, True, True)


        def _fetch_instances(self):
            pass

        @property
        def kind(self):
            if hasattr(self, '_m_kind'):
                return self._m_kind

            self._m_kind = KaitaiStream.resolve_enum(GarminTdb.CopyrightKind, self.kind_code)
            return getattr(self, '_m_kind', None)

        @property
        def shown(self):
            if hasattr(self, '_m_shown'):
                return self._m_shown

            self._m_shown = KaitaiStream.resolve_enum(GarminTdb.CopyrightPlace, self.shown_code)
            return getattr(self, '_m_shown', None)


    class CopyrightsBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.CopyrightsBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.entries = []
            i = 0
            while not self._io.is_eof():
                self.entries.append(GarminTdb.Copyright(self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.entries)):
                pass
                self.entries[i]._fetch_instances()



    class DisplayFields(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.DisplayFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.locked = self._io.read_u1()
            self.lowest_level_bits = self._io.read_u1()
            self._unnamed2 = self._io.read_bytes(3)
            self.transparent = self._io.read_u1()
            self._unnamed4 = self._io.read_bytes(4)


        def _fetch_instances(self):
            pass


    class ElevationFields(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.ElevationFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.has_profile = self._io.read_u1()
            self.has_dem = self._io.read_u1()


        def _fetch_instances(self):
            pass


    class FamilyFields(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.FamilyFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.product_version = self._io.read_u2le()
            self.family_name = self._io.read_bytes_term(0, False, True, True)


        def _fetch_instances(self):
            pass


    class FileList(KaitaiStruct):
        def __init__(self, num_names, _io, _parent=None, _root=None):
            super(GarminTdb.FileList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.num_names = num_names
            self._read()

        def _read(self):
            self.region_id = self._io.read_u2le()
            self.index_size = self._io.read_u4le()
            self.names = []
            for i in range(self.num_names):
                self.names.append(self._io.read_bytes_term(0, False, True, True))



        def _fetch_instances(self):
            pass
            for i in range(len(self.names)):
                pass



    class LevelEntry(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.LevelEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self._unnamed0 = self._io.read_bytes(1)
            self.level = self._io.read_u1()


        def _fetch_instances(self):
            pass


    class LevelList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.LevelList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.num_entries = self._io.read_u2le()
            self.entries = []
            for i in range(self.num_entries):
                self.entries.append(GarminTdb.LevelEntry(self._io, self, self._root))



        def _fetch_instances(self):
            pass
            for i in range(len(self.entries)):
                pass
                self.entries[i]._fetch_instances()



    class MapSummary(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.MapSummary, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.number = self._io.read_u4le()
            self.parent_number = self._io.read_u4le()
            self.bounds = GarminTdb.BoundingBox(self._io, self, self._root)
            self.description = self._io.read_bytes_term(0, False, True, True)


        def _fetch_instances(self):
            pass
            self.bounds._fetch_instances()


    class OverviewBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.OverviewBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.summary = GarminTdb.MapSummary(self._io, self, self._root)
            self._unnamed1 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass
            self.summary._fetch_instances()


    class PrintingFields(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.PrintingFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self._unnamed0 = self._io.read_bytes(8)
            self.unprintable = self._io.read_u1()
            self._unnamed2 = self._io.read_bytes(9)


        def _fetch_instances(self):
            pass


    class ProductBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.ProductBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.product_id = self._io.read_u2le()
            self.family_id = self._io.read_u2le()
            self.version = self._io.read_u2le()
            self.series_name = self._io.read_bytes_term(0, False, True, True)
            if  ((self.version >= 300) and ((not (self._io.is_eof())))) :
                pass
                self.family = GarminTdb.FamilyFields(self._io, self, self._root)

            if  ((self.version >= 400) and ((not (self._io.is_eof())))) :
                pass
                self.display = GarminTdb.DisplayFields(self._io, self, self._root)

            if  ((self.version >= 402) and ((not (self._io.is_eof())))) :
                pass
                self.highest_routable_bits = self._io.read_u1()

            if  ((self.version >= 403) and ((not (self._io.is_eof())))) :
                pass
                self.background = GarminTdb.BackgroundFields(self._io, self, self._root)

            if  ((self.version >= 406) and ((not (self._io.is_eof())))) :
                pass
                self.content = GarminTdb.ContentFields(self._io, self, self._root)

            if  ((self.version >= 407) and ((not (self._io.is_eof())))) :
                pass
                self.elevation = GarminTdb.ElevationFields(self._io, self, self._root)

            if  ((self.version >= 411) and ((not (self._io.is_eof())))) :
                pass
                self.printing = GarminTdb.PrintingFields(self._io, self, self._root)

            self._unnamed11 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass
            if  ((self.version >= 300) and ((not (self._io.is_eof())))) :
                pass
                self.family._fetch_instances()

            if  ((self.version >= 400) and ((not (self._io.is_eof())))) :
                pass
                self.display._fetch_instances()

            if  ((self.version >= 402) and ((not (self._io.is_eof())))) :
                pass

            if  ((self.version >= 403) and ((not (self._io.is_eof())))) :
                pass
                self.background._fetch_instances()

            if  ((self.version >= 406) and ((not (self._io.is_eof())))) :
                pass
                self.content._fetch_instances()

            if  ((self.version >= 407) and ((not (self._io.is_eof())))) :
                pass
                self.elevation._fetch_instances()

            if  ((self.version >= 411) and ((not (self._io.is_eof())))) :
                pass
                self.printing._fetch_instances()



    class RecordEntry(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.RecordEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.header = garmin_record_header.GarminRecordHeader(self._io)
            if self.header.letter == 80:
                pass
                self._raw_product = self._io.read_bytes(self.header.len_body)
                _io__raw_product = KaitaiStream(BytesIO(self._raw_product))
                self.product = GarminTdb.ProductBody(_io__raw_product, self, self._root)

            if self.header.letter == 68:
                pass
                self._raw_copyrights = self._io.read_bytes(self.header.len_body)
                _io__raw_copyrights = KaitaiStream(BytesIO(self._raw_copyrights))
                self.copyrights = GarminTdb.CopyrightsBody(_io__raw_copyrights, self, self._root)

            if self.header.letter == 82:
                pass
                self._raw_trademarks = self._io.read_bytes(self.header.len_body)
                _io__raw_trademarks = KaitaiStream(BytesIO(self._raw_trademarks))
                self.trademarks = GarminTdb.TrademarksBody(_io__raw_trademarks, self, self._root)

            if self.header.letter == 83:
                pass
                self._raw_regions = self._io.read_bytes(self.header.len_body)
                _io__raw_regions = KaitaiStream(BytesIO(self._raw_regions))
                self.regions = GarminTdb.RegionsBody(_io__raw_regions, self, self._root)

            if self.header.letter == 66:
                pass
                self._raw_overview = self._io.read_bytes(self.header.len_body)
                _io__raw_overview = KaitaiStream(BytesIO(self._raw_overview))
                self.overview = GarminTdb.OverviewBody(_io__raw_overview, self, self._root)

            if self.header.letter == 76:
                pass
                self._raw_tile = self._io.read_bytes(self.header.len_body)
                _io__raw_tile = KaitaiStream(BytesIO(self._raw_tile))
                self.tile = GarminTdb.TileBody(_io__raw_tile, self, self._root)

            if self.header.letter == 84:
                pass
                self._raw_checksum = self._io.read_bytes(self.header.len_body)
                _io__raw_checksum = KaitaiStream(BytesIO(self._raw_checksum))
                self.checksum = GarminTdb.ChecksumBody(_io__raw_checksum, self, self._root)

            if  ((self.header.letter != 80) and (self.header.letter != 68) and (self.header.letter != 82) and (self.header.letter != 83) and (self.header.letter != 66) and (self.header.letter != 76) and (self.header.letter != 84)) :
                pass
                self.unknown_body = self._io.read_bytes(self.header.len_body)



        def _fetch_instances(self):
            pass
            self.header._fetch_instances()
            if self.header.letter == 80:
                pass
                self.product._fetch_instances()

            if self.header.letter == 68:
                pass
                self.copyrights._fetch_instances()

            if self.header.letter == 82:
                pass
                self.trademarks._fetch_instances()

            if self.header.letter == 83:
                pass
                self.regions._fetch_instances()

            if self.header.letter == 66:
                pass
                self.overview._fetch_instances()

            if self.header.letter == 76:
                pass
                self.tile._fetch_instances()

            if self.header.letter == 84:
                pass
                self.checksum._fetch_instances()

            if  ((self.header.letter != 80) and (self.header.letter != 68) and (self.header.letter != 82) and (self.header.letter != 83) and (self.header.letter != 66) and (self.header.letter != 76) and (self.header.letter != 84)) :
                pass


        @property
        def kind(self):
            if hasattr(self, '_m_kind'):
                return self._m_kind

            self._m_kind = KaitaiStream.resolve_enum(GarminTdb.RecordKind, self.header.letter)
            return getattr(self, '_m_kind', None)


    class Region(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.Region, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self._unnamed0 = self._io.read_bytes(1)
            self.number = self._io.read_u1()
            self.name = self._io.read_bytes_term(0, False, True, True)


        def _fetch_instances(self):
            pass


    class RegionsBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.RegionsBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.entries = []
            i = 0
            while not self._io.is_eof():
                self.entries.append(GarminTdb.Region(self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.entries)):
                pass
                self.entries[i]._fetch_instances()



    class SubfileList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.SubfileList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.subfiles_plus_one = self._io.read_u2le()
            self.num_sizes = self._io.read_u2le()
            self.sizes = []
            for i in range(self.num_sizes):
                self.sizes.append(self._io.read_u4le())

            if (not (self._io.is_eof())):
                pass
                self.end_mark = self._io.read_u1()

            if (not (self._io.is_eof())):
                pass
                self.files = GarminTdb.FileList(self.num_sizes, self._io, self, self._root)

            if (not (self._io.is_eof())):
                pass
                self.levels = GarminTdb.LevelList(self._io, self, self._root)



        def _fetch_instances(self):
            pass
            for i in range(len(self.sizes)):
                pass

            if (not (self._io.is_eof())):
                pass

            if (not (self._io.is_eof())):
                pass
                self.files._fetch_instances()

            if (not (self._io.is_eof())):
                pass
                self.levels._fetch_instances()



    class TileBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.TileBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.summary = GarminTdb.MapSummary(self._io, self, self._root)
            if (not (self._io.is_eof())):
                pass
                self.subfiles = GarminTdb.SubfileList(self._io, self, self._root)

            self._unnamed2 = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass
            self.summary._fetch_instances()
            if (not (self._io.is_eof())):
                pass
                self.subfiles._fetch_instances()



    class Trademark(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.Trademark, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.subfamily = self._io.read_u1()
            self.name = self._io.read_bytes_term(0, False, True, True)


        def _fetch_instances(self):
            pass


    class TrademarksBody(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTdb.TrademarksBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.entries = []
            i = 0
            while not self._io.is_eof():
                self.entries.append(GarminTdb.Trademark(self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.entries)):
                pass
                self.entries[i]._fetch_instances()




