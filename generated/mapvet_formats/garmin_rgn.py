# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header
from mapvet_formats import garmin_huffman_table
from mapvet_formats import garmin_varint


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminRgn(KaitaiStruct):
    """The points, lines and polygons of a tile. Only the TRE says where each
    subdivision's objects are, so it is `garmin_tile` that cuts `objects` into
    `subdivision_data`. The sections of extended types can be walked without it.
    
    A position is the subdivision's centre plus a stored delta times the step of
    the level, 2^(24 - bits) map units. Section offsets count from the start of
    the stream, so inside a GMP, seek to the RGN header and parse from there.
    
    Global fields and road references are known from GPXSee alone; no file with
    them was available.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: RGN file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminRgn, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.ofs_objects = self._io.read_u4le()
        self.len_objects = self._io.read_u4le()
        if self.common.len_header >= 37:
            pass
            self.ofs_extended_polygons = self._io.read_u4le()

        if self.common.len_header >= 37:
            pass
            self.len_extended_polygons = self._io.read_u4le()

        if self.common.len_header >= 57:
            pass
            self.polygon_fields = GarminRgn.FieldLayout(self._io, self, self._root)

        if self.common.len_header >= 65:
            pass
            self.ofs_extended_lines = self._io.read_u4le()

        if self.common.len_header >= 65:
            pass
            self.len_extended_lines = self._io.read_u4le()

        if self.common.len_header >= 85:
            pass
            self.line_fields = GarminRgn.FieldLayout(self._io, self, self._root)

        if self.common.len_header >= 93:
            pass
            self.ofs_extended_points = self._io.read_u4le()

        if self.common.len_header >= 93:
            pass
            self.len_extended_points = self._io.read_u4le()

        if self.common.len_header >= 113:
            pass
            self.point_fields = GarminRgn.FieldLayout(self._io, self, self._root)

        if self.common.len_header >= 121:
            pass
            self.ofs_huffman_tables = self._io.read_u4le()

        if self.common.len_header >= 121:
            pass
            self.len_huffman_tables = self._io.read_u4le()

        if self.common.len_header >= 125:
            pass
            self.huffman_flags = self._io.read_u4le()



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 37:
            pass

        if self.common.len_header >= 37:
            pass

        if self.common.len_header >= 57:
            pass
            self.polygon_fields._fetch_instances()

        if self.common.len_header >= 65:
            pass

        if self.common.len_header >= 65:
            pass

        if self.common.len_header >= 85:
            pass
            self.line_fields._fetch_instances()

        if self.common.len_header >= 93:
            pass

        if self.common.len_header >= 93:
            pass

        if self.common.len_header >= 113:
            pass
            self.point_fields._fetch_instances()

        if self.common.len_header >= 121:
            pass

        if self.common.len_header >= 121:
            pass

        if self.common.len_header >= 125:
            pass

        _ = self.extended_lines
        if hasattr(self, '_m_extended_lines'):
            pass
            self._m_extended_lines._fetch_instances()

        _ = self.extended_points
        if hasattr(self, '_m_extended_points'):
            pass
            self._m_extended_points._fetch_instances()

        _ = self.extended_polygons
        if hasattr(self, '_m_extended_polygons'):
            pass
            self._m_extended_polygons._fetch_instances()

        _ = self.huffman_tables
        if hasattr(self, '_m_huffman_tables'):
            pass
            self._m_huffman_tables._fetch_instances()

        _ = self.objects
        if hasattr(self, '_m_objects'):
            pass


    class BuoyDetails(KaitaiStruct):
        def __init__(self, has_note, has_local_designator, has_international_designator, _io, _parent=None, _root=None):
            super(GarminRgn.BuoyDetails, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_note = has_note
            self.has_local_designator = has_local_designator
            self.has_international_designator = has_international_designator
            self._read()

        def _read(self):
            self.texts = GarminRgn.MarkTexts(self.has_note, self.has_local_designator, self.has_international_designator, self._io, self, self._root)
            self.character = self._io.read_bits_int_le(5)
            self.flags_5_to_6 = self._io.read_bits_int_le(2)
            self.has_period = self._io.read_bits_int_le(1) != 0
            if self.has_period:
                pass
                self.period = self._io.read_u1()

            self.rest = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass
            self.texts._fetch_instances()
            if self.has_period:
                pass



    class BuoyFields(KaitaiStruct):
        """Of points 0x102xx."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.BuoyFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.colours = self._io.read_bits_int_le(6)
            self.light_colour = self._io.read_bits_int_le(3)
            self.flag_9 = self._io.read_bits_int_le(1) != 0
            self.other_light_colour = self._io.read_bits_int_le(4)
            self.flags_14_to_15 = self._io.read_bits_int_le(2)
            self.rest = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass


    class DeltaStream(KaitaiStruct):
        """The steps from each vertex to the next. Field widths are known only at
        run time, so `packed` is left to the caller. Its bits are taken from bit 0
        of each byte up, and a field's lowest bit comes first.
        
        1. For longitude, then latitude: one bit, set if all its deltas share a
           sign, and if so another, set if they are negative.
        2. In extended types, one bit of unknown meaning.
        3. With node flags, the flag of the first vertex.
        4. While both fields fit: a longitude delta, a latitude delta and, with
           node flags, that vertex's flag (0 if the stream ends before it).
        
        With a shared sign a field is a magnitude of the axis's width. Otherwise
        it is two's complement and one bit wider, and the lowest value, -T, is an
        escape: another field follows, whose magnitude is increased by T - 1.
        
        Zeros fill the last byte and can look like a final delta of (0, 0). See
        "The RGN bit stream" in docs/decoding.md.
        """
        def __init__(self, len_packed, _io, _parent=None, _root=None):
            super(GarminRgn.DeltaStream, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_packed = len_packed
            self._read()

        def _read(self):
            self.longitude_base = self._io.read_bits_int_le(4)
            self.latitude_base = self._io.read_bits_int_le(4)
            self.packed = self._io.read_bytes(self.len_packed)


        def _fetch_instances(self):
            pass

        @property
        def latitude_width(self):
            if hasattr(self, '_m_latitude_width'):
                return self._m_latitude_width

            self._m_latitude_width = ((self.latitude_base + 2) if self.latitude_base <= 9 else (self.latitude_base * 2 - 7))
            return getattr(self, '_m_latitude_width', None)

        @property
        def longitude_width(self):
            if hasattr(self, '_m_longitude_width'):
                return self._m_longitude_width

            self._m_longitude_width = ((self.longitude_base + 2) if self.longitude_base <= 9 else (self.longitude_base * 2 - 7))
            return getattr(self, '_m_longitude_width', None)


    class ExtendedLabel(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.ExtendedLabel, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.pointer = self._io.read_bits_int_le(22)
            self.high_bits = self._io.read_bits_int_le(2)


        def _fetch_instances(self):
            pass

        @property
        def points_to_poi(self):
            """In a point, the pointer is into LBL6 instead of LBL1. mkgmap says so
            with bit 22, and MapTk with bit 23.
            """
            if hasattr(self, '_m_points_to_poi'):
                return self._m_points_to_poi

            self._m_points_to_poi = self.high_bits != 0
            return getattr(self, '_m_points_to_poi', None)


    class ExtendedList(KaitaiStruct):
        def __init__(self, has_shape, layout, _io, _parent=None, _root=None):
            super(GarminRgn.ExtendedList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_shape = has_shape
            self.layout = layout
            self._read()

        def _read(self):
            self.records = []
            i = 0
            while not self._io.is_eof():
                self.records.append(GarminRgn.ExtendedRecord(self.has_shape, self.layout, self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.records)):
                pass
                self.records[i]._fetch_instances()



    class ExtendedRecord(KaitaiStruct):
        """Its full type is 0x10000 + `main_type` * 0x100 + `subtype`."""
        def __init__(self, has_shape, layout, _io, _parent=None, _root=None):
            super(GarminRgn.ExtendedRecord, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_shape = has_shape
            self.layout = layout
            self._read()

        def _read(self):
            self.main_type = self._io.read_u1()
            self.subtype = self._io.read_bits_int_le(5)
            self.has_label = self._io.read_bits_int_le(1) != 0
            self.has_local_fields = self._io.read_bits_int_le(1) != 0
            self.has_extra_bytes = self._io.read_bits_int_le(1) != 0
            self.longitude_delta = self._io.read_s2le()
            self.latitude_delta = self._io.read_s2le()
            if self.has_shape:
                pass
                self.geometry = GarminRgn.SizedBytes(self._io, self, self._root)

            if self.has_label:
                pass
                self.label = GarminRgn.ExtendedLabel(self._io, self, self._root)

            if self.has_extra_bytes:
                pass
                self.extra = GarminRgn.ExtraBytes(self._io, self, self._root)

            if self.has_local_fields:
                pass
                self.local = GarminRgn.LocalFields(self.layout, self._io, self, self._root)

            self.global_fields = self._io.read_bytes(self.layout.len_global_fields)


        def _fetch_instances(self):
            pass
            if self.has_shape:
                pass
                self.geometry._fetch_instances()

            if self.has_label:
                pass
                self.label._fetch_instances()

            if self.has_extra_bytes:
                pass
                self.extra._fetch_instances()

            if self.has_local_fields:
                pass
                self.local._fetch_instances()



    class ExtraBytes(KaitaiStruct):
        """Marine attributes such as depth and colour. The object's type says which
        of the types below lays them out: see "Class and local fields" in
        docs/decoding.md.
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.ExtraBytes, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.low_bits = self._io.read_bits_int_le(5)
            self.form = self._io.read_bits_int_le(3)
            if  ((self.form >= 4) and (self.form <= 6)) :
                pass
                self.short_payload = self._io.read_bytes(self.form - 3)

            if self.form == 7:
                pass
                self.long_payload = GarminRgn.SizedBytes(self._io, self, self._root)



        def _fetch_instances(self):
            pass
            if  ((self.form >= 4) and (self.form <= 6)) :
                pass

            if self.form == 7:
                pass
                self.long_payload._fetch_instances()



    class FieldLayout(KaitaiStruct):
        """The fields that may end the records of one section. mkgmap has none."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.FieldLayout, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self._unnamed0 = self._io.read_bytes(4)
            self.global_sizes = self._io.read_u4le()
            self.local_mask = self._io.read_bits_int_le(29)
            self.has_presence_mask = self._io.read_bits_int_le(1) != 0
            self.high_bits = self._io.read_bits_int_le(2)
            self.low_size_codes = self._io.read_u4le()
            self.high_size_codes = self._io.read_u4le()


        def _fetch_instances(self):
            pass

        @property
        def global_nibbles(self):
            if hasattr(self, '_m_global_nibbles'):
                return self._m_global_nibbles

            self._m_global_nibbles = ((self.global_sizes & 858993459) + (self.global_sizes >> 2 & 858993459))
            return getattr(self, '_m_global_nibbles', None)

        @property
        def len_global_fields(self):
            if hasattr(self, '_m_len_global_fields'):
                return self._m_len_global_fields

            self._m_len_global_fields = ((self.global_nibbles + (self.global_nibbles >> 4) & 252645135) % 255)
            return getattr(self, '_m_len_global_fields', None)

        @property
        def local_nibbles(self):
            if hasattr(self, '_m_local_nibbles'):
                return self._m_local_nibbles

            self._m_local_nibbles = ((self.local_pairs & 858993459) + (self.local_pairs >> 2 & 858993459))
            return getattr(self, '_m_local_nibbles', None)

        @property
        def local_pairs(self):
            if hasattr(self, '_m_local_pairs'):
                return self._m_local_pairs

            self._m_local_pairs = ((self.local_mask & 357913941) + (self.local_mask >> 1 & 357913941))
            return getattr(self, '_m_local_pairs', None)

        @property
        def num_local_fields(self):
            if hasattr(self, '_m_num_local_fields'):
                return self._m_num_local_fields

            self._m_num_local_fields = ((self.local_nibbles + (self.local_nibbles >> 4) & 252645135) % 255)
            return getattr(self, '_m_num_local_fields', None)


    class HuffmanTableList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.HuffmanTableList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.tables = []
            i = 0
            while not self._io.is_eof():
                self.tables.append(garmin_huffman_table.GarminHuffmanTable(self._io))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.tables)):
                pass
                self.tables[i]._fetch_instances()



    class LightBeam(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.LightBeam, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.nautical_miles = self._io.read_bits_int_le(5)
            self.colour = self._io.read_bits_int_le(3)
            if self.nautical_miles == 31:
                pass
                self.more_nautical_miles = self._io.read_u1()



        def _fetch_instances(self):
            pass
            if self.nautical_miles == 31:
                pass



    class LightFields(KaitaiStruct):
        """Of points 0x101xx. The parameters are bits 1 to 3 of `extra_bytes`."""
        def __init__(self, has_note, has_local_designator, has_international_designator, _io, _parent=None, _root=None):
            super(GarminRgn.LightFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_note = has_note
            self.has_local_designator = has_local_designator
            self.has_international_designator = has_international_designator
            self._read()

        def _read(self):
            self.character = self._io.read_bits_int_le(5)
            self.flag_5 = self._io.read_bits_int_le(1) != 0
            self.has_long_period = self._io.read_bits_int_le(1) != 0
            self.has_short_period = self._io.read_bits_int_le(1) != 0
            self.flag_8 = self._io.read_bits_int_le(1) != 0
            self.has_leading_angle = self._io.read_bits_int_le(1) != 0
            self.has_unknown_byte = self._io.read_bits_int_le(1) != 0
            self.has_sectors = self._io.read_bits_int_le(1) != 0
            self.flags_12_to_16 = self._io.read_bits_int_le(5)
            self.is_elevation_metric = self._io.read_bits_int_le(1) != 0
            self.len_elevation = self._io.read_bits_int_le(2)
            self.flag_20 = self._io.read_bits_int_le(1) != 0
            self.is_height_metric = self._io.read_bits_int_le(1) != 0
            self.len_height = self._io.read_bits_int_le(2)
            self.height = self._io.read_bytes(self.len_height)
            self.elevation = self._io.read_bytes(self.len_elevation)
            if self.has_short_period:
                pass
                self.short_period = self._io.read_u1()

            if  ((self.has_long_period) and ((not (self.has_short_period)))) :
                pass
                self.long_period = self._io.read_u2le()

            self.texts = GarminRgn.MarkTexts(self.has_note, self.has_local_designator, self.has_international_designator, self._io, self, self._root)
            if self.has_leading_angle:
                pass
                self.leading_angle = self._io.read_u2le()

            if self.has_unknown_byte:
                pass
                self.unknown_byte = self._io.read_u1()

            if self.has_sectors:
                pass
                self.sectors = []
                i = 0
                while True:
                    _ = GarminRgn.LightSector(self._io, self, self._root)
                    self.sectors.append(_)
                    if _.is_last:
                        break
                    i += 1

            if (not (self.has_sectors)):
                pass
                self.beam = GarminRgn.LightBeam(self._io, self, self._root)

            self.rest = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass
            if self.has_short_period:
                pass

            if  ((self.has_long_period) and ((not (self.has_short_period)))) :
                pass

            self.texts._fetch_instances()
            if self.has_leading_angle:
                pass

            if self.has_unknown_byte:
                pass

            if self.has_sectors:
                pass
                for i in range(len(self.sectors)):
                    pass
                    self.sectors[i]._fetch_instances()


            if (not (self.has_sectors)):
                pass
                self.beam._fetch_instances()



    class LightSector(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.LightSector, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.angle = self._io.read_bits_int_le(12)
            self.colour = self._io.read_bits_int_le(3)
            self.is_last = self._io.read_bits_int_le(1) != 0
            if self.colour != 0:
                pass
                self.nautical_miles = self._io.read_u1()



        def _fetch_instances(self):
            pass
            if self.colour != 0:
                pass



    class LineStyle(KaitaiStruct):
        """The one byte of lines 0x10400 to 0x106ff."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.LineStyle, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.dashes = self._io.read_bits_int_le(2)
            self.flag_2 = self._io.read_bits_int_le(1) != 0
            self.direction = self._io.read_bits_int_le(2)
            self.flags_5_to_7 = self._io.read_bits_int_le(3)


        def _fetch_instances(self):
            pass


    class LocalField(KaitaiStruct):
        def __init__(self, is_present, size_code, _io, _parent=None, _root=None):
            super(GarminRgn.LocalField, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.is_present = is_present
            self.size_code = size_code
            self._read()

        def _read(self):
            if  ((self.is_present) and (self.size_code < 3)) :
                pass
                self.short_payload = self._io.read_bytes(self.size_code + 1)

            if  ((self.is_present) and (self.size_code == 3)) :
                pass
                self.long_payload = GarminRgn.SizedBytes(self._io, self, self._root)



        def _fetch_instances(self):
            pass
            if  ((self.is_present) and (self.size_code < 3)) :
                pass

            if  ((self.is_present) and (self.size_code == 3)) :
                pass
                self.long_payload._fetch_instances()



    class LocalFields(KaitaiStruct):
        def __init__(self, layout, _io, _parent=None, _root=None):
            super(GarminRgn.LocalFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.layout = layout
            self._read()

        def _read(self):
            if self.layout.has_presence_mask:
                pass
                self.presence = garmin_varint.GarminVarint(self._io)

            self.fields = []
            for i in range(self.layout.num_local_fields):
                self.fields.append(GarminRgn.LocalField((self.presence.value >> i & 1 != 0 if self.layout.has_presence_mask else True), ((self.layout.low_size_codes if i < 16 else self.layout.high_size_codes) >> (i % 16) * 2 & 3), self._io, self, self._root))



        def _fetch_instances(self):
            pass
            if self.layout.has_presence_mask:
                pass
                self.presence._fetch_instances()

            for i in range(len(self.fields)):
                pass
                self.fields[i]._fetch_instances()



    class MarkTexts(KaitaiStruct):
        def __init__(self, has_note, has_local_designator, has_international_designator, _io, _parent=None, _root=None):
            super(GarminRgn.MarkTexts, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_note = has_note
            self.has_local_designator = has_local_designator
            self.has_international_designator = has_international_designator
            self._read()

        def _read(self):
            if self.has_note:
                pass
                self.note = GarminRgn.ExtendedLabel(self._io, self, self._root)

            if self.has_local_designator:
                pass
                self.local_designator = GarminRgn.ExtendedLabel(self._io, self, self._root)

            if self.has_international_designator:
                pass
                self.international_designator = GarminRgn.ExtendedLabel(self._io, self, self._root)



        def _fetch_instances(self):
            pass
            if self.has_note:
                pass
                self.note._fetch_instances()

            if self.has_local_designator:
                pass
                self.local_designator._fetch_instances()

            if self.has_international_designator:
                pass
                self.international_designator._fetch_instances()



    class NavaidFields(KaitaiStruct):
        """Local field 2 of a point. Known from GPXSee alone."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.NavaidFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.has_colours = self._io.read_bits_int_le(1) != 0
            self.has_byte_1 = self._io.read_bits_int_le(1) != 0
            self.has_byte_2 = self._io.read_bits_int_le(1) != 0
            self.has_triple_3 = self._io.read_bits_int_le(1) != 0
            self.has_triple_4 = self._io.read_bits_int_le(1) != 0
            self.has_triple_5 = self._io.read_bits_int_le(1) != 0
            self.num_lights = self._io.read_bits_int_le(3)
            self.has_run = self._io.read_bits_int_le(1) != 0
            self.high_flags = self._io.read_bits_int_le(22)
            if self.has_colours:
                pass
                self.colours = self._io.read_u1()

            self.unknown_bytes = self._io.read_bytes(((((1 if self.has_byte_1 else 0) + (1 if self.has_byte_2 else 0)) + (3 if self.has_triple_3 else 0)) + (3 if self.has_triple_4 else 0)) + (3 if self.has_triple_5 else 0))
            if self.has_run:
                pass
                self.unknown_run = []
                i = 0
                while True:
                    _ = self._io.read_u1()
                    self.unknown_run.append(_)
                    if _ < 128:
                        break
                    i += 1

            self.lights = []
            for i in range(self.num_lights):
                self.lights.append(GarminRgn.NavaidLight(self._io, self, self._root))



        def _fetch_instances(self):
            pass
            if self.has_colours:
                pass

            if self.has_run:
                pass
                for i in range(len(self.unknown_run)):
                    pass


            for i in range(len(self.lights)):
                pass
                self.lights[i]._fetch_instances()



    class NavaidLight(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.NavaidLight, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.unknown_size = garmin_varint.GarminVarint(self._io)
            self.num_sectors = self._io.read_bits_int_le(5)
            self.flags_5_to_11 = self._io.read_bits_int_le(7)
            self.has_word = self._io.read_bits_int_le(1) != 0
            self.has_byte = self._io.read_bits_int_le(1) != 0
            self.flags_14_to_16 = self._io.read_bits_int_le(3)
            self.len_unknown = self._io.read_bits_int_le(2)
            self.has_sector_flags = self._io.read_bits_int_le(1) != 0
            self.has_number = self._io.read_bits_int_le(1) != 0
            self.high_flags = self._io.read_bits_int_le(11)
            self.unknown = self._io.read_bytes(self.len_unknown)
            if self.has_byte:
                pass
                self.unknown_byte = self._io.read_u1()

            if  ((self.has_word) and ((not (self.has_byte)))) :
                pass
                self.unknown_word = self._io.read_u2le()

            if self.has_number:
                pass
                self.number_low = self._io.read_u1()

            if (self.number_low >= 128 if self.has_number else False):
                pass
                self.number_high = self._io.read_u1()

            self.sectors = []
            for i in range(self.num_sectors):
                self.sectors.append(GarminRgn.NavaidSector(self.num_sectors > 1, self.has_sector_flags, self._io, self, self._root))



        def _fetch_instances(self):
            pass
            self.unknown_size._fetch_instances()
            if self.has_byte:
                pass

            if  ((self.has_word) and ((not (self.has_byte)))) :
                pass

            if self.has_number:
                pass

            if (self.number_low >= 128 if self.has_number else False):
                pass

            for i in range(len(self.sectors)):
                pass
                self.sectors[i]._fetch_instances()



    class NavaidSector(KaitaiStruct):
        def __init__(self, has_angle, has_flags, _io, _parent=None, _root=None):
            super(GarminRgn.NavaidSector, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_angle = has_angle
            self.has_flags = has_flags
            self._read()

        def _read(self):
            self.colour = self._io.read_bits_int_le(3)
            self.flags_3_to_5 = self._io.read_bits_int_le(3)
            self.len_nautical_miles = self._io.read_bits_int_le(2)
            self.nautical_miles = self._io.read_bytes(self.len_nautical_miles)
            if self.has_angle:
                pass
                self.angle = self._io.read_u2le()

            if  ((self.has_angle) and (self.has_flags)) :
                pass
                self.flags = self._io.read_u1()

            if (self.flags >= 128 if  ((self.has_angle) and (self.has_flags))  else False):
                pass
                self.unknown_byte = self._io.read_u1()

            if (self.flags // 64 == 1 if  ((self.has_angle) and (self.has_flags))  else False):
                pass
                self.unknown_word = self._io.read_u2le()



        def _fetch_instances(self):
            pass
            if self.has_angle:
                pass

            if  ((self.has_angle) and (self.has_flags)) :
                pass

            if (self.flags >= 128 if  ((self.has_angle) and (self.has_flags))  else False):
                pass

            if (self.flags // 64 == 1 if  ((self.has_angle) and (self.has_flags))  else False):
                pass



    class Point(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.Point, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.main_type = self._io.read_u1()
            self.pointer = self._io.read_bits_int_le(22)
            self.points_to_poi = self._io.read_bits_int_le(1) != 0
            self.has_subtype = self._io.read_bits_int_le(1) != 0
            self.longitude_delta = self._io.read_s2le()
            self.latitude_delta = self._io.read_s2le()
            if self.has_subtype:
                pass
                self.subtype = self._io.read_u1()



        def _fetch_instances(self):
            pass
            if self.has_subtype:
                pass



    class PointList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.PointList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.records = []
            i = 0
            while not self._io.is_eof():
                self.records.append(GarminRgn.Point(self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.records)):
                pass
                self.records[i]._fetch_instances()



    class RasterFields(KaitaiStruct):
        """Of polygons 0x10613: the image that the polygon shows a part of. The sides
        of the image are in units of 360 / 2^32 degrees.
        """
        def __init__(self, len_image_number, _io, _parent=None, _root=None):
            super(GarminRgn.RasterFields, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.len_image_number = len_image_number
            self._read()

        def _read(self):
            self.image_number = self._io.read_bytes(self.len_image_number)
            self.north = self._io.read_s4le()
            self.east = self._io.read_s4le()
            self.south = self._io.read_s4le()
            self.west = self._io.read_s4le()
            self.len_image = self._io.read_u4le()
            self.rest = self._io.read_bytes_full()


        def _fetch_instances(self):
            pass


    class RoadReferenceList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.RoadReferenceList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.records = []
            i = 0
            while not self._io.is_eof():
                self.records.append(GarminRgn.SizedBytes(self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.records)):
                pass
                self.records[i]._fetch_instances()



    class Shape(KaitaiStruct):
        """A line, or the one ring of a polygon, which closes by itself."""
        def __init__(self, is_polygon, _io, _parent=None, _root=None):
            super(GarminRgn.Shape, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.is_polygon = is_polygon
            self._read()

        def _read(self):
            self.low_type = self._io.read_bits_int_le(6)
            self.bit_6 = self._io.read_bits_int_le(1) != 0
            self.has_long_stream = self._io.read_bits_int_le(1) != 0
            self.pointer = self._io.read_bits_int_le(22)
            self.has_node_flags = self._io.read_bits_int_le(1) != 0
            self.points_to_road = self._io.read_bits_int_le(1) != 0
            self.longitude_delta = self._io.read_s2le()
            self.latitude_delta = self._io.read_s2le()
            if (not (self.has_long_stream)):
                pass
                self.len_short_stream = self._io.read_u1()

            if self.has_long_stream:
                pass
                self.len_long_stream = self._io.read_u2le()

            self.deltas = GarminRgn.DeltaStream((self.len_long_stream if self.has_long_stream else self.len_short_stream), self._io, self, self._root)


        def _fetch_instances(self):
            pass
            if (not (self.has_long_stream)):
                pass

            if self.has_long_stream:
                pass

            self.deltas._fetch_instances()

        @property
        def is_directed(self):
            if hasattr(self, '_m_is_directed'):
                return self._m_is_directed

            self._m_is_directed =  ((self.bit_6) and ((not (self.is_polygon)))) 
            return getattr(self, '_m_is_directed', None)

        @property
        def main_type(self):
            if hasattr(self, '_m_main_type'):
                return self._m_main_type

            self._m_main_type = self.low_type + (64 if  ((self.is_polygon) and (self.bit_6))  else 0)
            return getattr(self, '_m_main_type', None)


    class ShapeList(KaitaiStruct):
        def __init__(self, is_polygon, _io, _parent=None, _root=None):
            super(GarminRgn.ShapeList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.is_polygon = is_polygon
            self._read()

        def _read(self):
            self.records = []
            i = 0
            while not self._io.is_eof():
                self.records.append(GarminRgn.Shape(self.is_polygon, self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.records)):
                pass
                self.records[i]._fetch_instances()



    class SizedBytes(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminRgn.SizedBytes, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.len_content = garmin_varint.GarminVarint(self._io)
            self.content = self._io.read_bytes(self.len_content.value)


        def _fetch_instances(self):
            pass
            self.len_content._fetch_instances()


    class SubdivisionData(KaitaiStruct):
        """Up to five segments, as flagged in the TRE. Each but the first has a
        pointer, counted from the start of this structure, and ends where the next
        begins. An absent segment is given the offset of the one after it.
        
        Other subfiles number a subdivision's objects from 1: lines by themselves,
        and points with the indexed ones first.
        
        .. seealso::
           RGN file format, Section 1 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        """
        def __init__(self, has_points, has_indexed_points, has_lines, has_polygons, has_road_references, _io, _parent=None, _root=None):
            super(GarminRgn.SubdivisionData, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_points = has_points
            self.has_indexed_points = has_indexed_points
            self.has_lines = has_lines
            self.has_polygons = has_polygons
            self.has_road_references = has_road_references
            self._read()

        def _read(self):
            if  ((self.has_indexed_points) and (self.has_points)) :
                pass
                self.indexed_points_pointer = self._io.read_u2le()

            if  ((self.has_lines) and (self.lines_follow)) :
                pass
                self.lines_pointer = self._io.read_u2le()

            if  ((self.has_polygons) and (self.polygons_follow)) :
                pass
                self.polygons_pointer = self._io.read_u2le()

            if  ((self.has_road_references) and (self.road_references_follow)) :
                pass
                self.road_references_pointer = self._io.read_u2le()



        def _fetch_instances(self):
            pass
            if  ((self.has_indexed_points) and (self.has_points)) :
                pass

            if  ((self.has_lines) and (self.lines_follow)) :
                pass

            if  ((self.has_polygons) and (self.polygons_follow)) :
                pass

            if  ((self.has_road_references) and (self.road_references_follow)) :
                pass

            _ = self.indexed_points
            if hasattr(self, '_m_indexed_points'):
                pass
                self._m_indexed_points._fetch_instances()

            _ = self.lines
            if hasattr(self, '_m_lines'):
                pass
                self._m_lines._fetch_instances()

            _ = self.points
            if hasattr(self, '_m_points'):
                pass
                self._m_points._fetch_instances()

            _ = self.polygons
            if hasattr(self, '_m_polygons'):
                pass
                self._m_polygons._fetch_instances()

            _ = self.road_references
            if hasattr(self, '_m_road_references'):
                pass
                self._m_road_references._fetch_instances()


        @property
        def indexed_points(self):
            if hasattr(self, '_m_indexed_points'):
                return self._m_indexed_points

            if self.has_indexed_points:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_indexed_points)
                self._raw__m_indexed_points = self._io.read_bytes(self.ofs_lines - self.ofs_indexed_points)
                _io__raw__m_indexed_points = KaitaiStream(BytesIO(self._raw__m_indexed_points))
                self._m_indexed_points = GarminRgn.PointList(_io__raw__m_indexed_points, self, self._root)
                self._io.seek(_pos)

            return getattr(self, '_m_indexed_points', None)

        @property
        def len_pointers(self):
            if hasattr(self, '_m_len_pointers'):
                return self._m_len_pointers

            self._m_len_pointers = ((((2 if  ((self.has_indexed_points) and (self.has_points))  else 0) + (2 if  ((self.has_lines) and (self.lines_follow))  else 0)) + (2 if  ((self.has_polygons) and (self.polygons_follow))  else 0)) + (2 if  ((self.has_road_references) and (self.road_references_follow))  else 0))
            return getattr(self, '_m_len_pointers', None)

        @property
        def lines(self):
            if hasattr(self, '_m_lines'):
                return self._m_lines

            if self.has_lines:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_lines)
                self._raw__m_lines = self._io.read_bytes(self.ofs_polygons - self.ofs_lines)
                _io__raw__m_lines = KaitaiStream(BytesIO(self._raw__m_lines))
                self._m_lines = GarminRgn.ShapeList(False, _io__raw__m_lines, self, self._root)
                self._io.seek(_pos)

            return getattr(self, '_m_lines', None)

        @property
        def lines_follow(self):
            if hasattr(self, '_m_lines_follow'):
                return self._m_lines_follow

            self._m_lines_follow =  ((self.has_points) or (self.has_indexed_points)) 
            return getattr(self, '_m_lines_follow', None)

        @property
        def ofs_indexed_points(self):
            if hasattr(self, '_m_ofs_indexed_points'):
                return self._m_ofs_indexed_points

            self._m_ofs_indexed_points = (self.ofs_lines if (not (self.has_indexed_points)) else (self.indexed_points_pointer if self.has_points else self.len_pointers))
            return getattr(self, '_m_ofs_indexed_points', None)

        @property
        def ofs_lines(self):
            if hasattr(self, '_m_ofs_lines'):
                return self._m_ofs_lines

            self._m_ofs_lines = (self.ofs_polygons if (not (self.has_lines)) else (self.lines_pointer if self.lines_follow else self.len_pointers))
            return getattr(self, '_m_ofs_lines', None)

        @property
        def ofs_points(self):
            if hasattr(self, '_m_ofs_points'):
                return self._m_ofs_points

            self._m_ofs_points = (self.len_pointers if self.has_points else self.ofs_indexed_points)
            return getattr(self, '_m_ofs_points', None)

        @property
        def ofs_polygons(self):
            if hasattr(self, '_m_ofs_polygons'):
                return self._m_ofs_polygons

            self._m_ofs_polygons = (self.ofs_road_references if (not (self.has_polygons)) else (self.polygons_pointer if self.polygons_follow else self.len_pointers))
            return getattr(self, '_m_ofs_polygons', None)

        @property
        def ofs_road_references(self):
            if hasattr(self, '_m_ofs_road_references'):
                return self._m_ofs_road_references

            self._m_ofs_road_references = (self._io.size() if (not (self.has_road_references)) else (self.road_references_pointer if self.road_references_follow else self.len_pointers))
            return getattr(self, '_m_ofs_road_references', None)

        @property
        def points(self):
            if hasattr(self, '_m_points'):
                return self._m_points

            if self.has_points:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_points)
                self._raw__m_points = self._io.read_bytes(self.ofs_indexed_points - self.ofs_points)
                _io__raw__m_points = KaitaiStream(BytesIO(self._raw__m_points))
                self._m_points = GarminRgn.PointList(_io__raw__m_points, self, self._root)
                self._io.seek(_pos)

            return getattr(self, '_m_points', None)

        @property
        def polygons(self):
            if hasattr(self, '_m_polygons'):
                return self._m_polygons

            if self.has_polygons:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_polygons)
                self._raw__m_polygons = self._io.read_bytes(self.ofs_road_references - self.ofs_polygons)
                _io__raw__m_polygons = KaitaiStream(BytesIO(self._raw__m_polygons))
                self._m_polygons = GarminRgn.ShapeList(True, _io__raw__m_polygons, self, self._root)
                self._io.seek(_pos)

            return getattr(self, '_m_polygons', None)

        @property
        def polygons_follow(self):
            if hasattr(self, '_m_polygons_follow'):
                return self._m_polygons_follow

            self._m_polygons_follow =  ((self.lines_follow) or (self.has_lines)) 
            return getattr(self, '_m_polygons_follow', None)

        @property
        def road_references(self):
            if hasattr(self, '_m_road_references'):
                return self._m_road_references

            if self.has_road_references:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_road_references)
                self._raw__m_road_references = self._io.read_bytes(self._io.size() - self.ofs_road_references)
                _io__raw__m_road_references = KaitaiStream(BytesIO(self._raw__m_road_references))
                self._m_road_references = GarminRgn.RoadReferenceList(_io__raw__m_road_references, self, self._root)
                self._io.seek(_pos)

            return getattr(self, '_m_road_references', None)

        @property
        def road_references_follow(self):
            if hasattr(self, '_m_road_references_follow'):
                return self._m_road_references_follow

            self._m_road_references_follow =  ((self.polygons_follow) or (self.has_polygons)) 
            return getattr(self, '_m_road_references_follow', None)


    @property
    def extended_lines(self):
        if hasattr(self, '_m_extended_lines'):
            return self._m_extended_lines

        if self.common.len_header >= 85:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_extended_lines)
            self._raw__m_extended_lines = self._io.read_bytes(self.len_extended_lines)
            _io__raw__m_extended_lines = KaitaiStream(BytesIO(self._raw__m_extended_lines))
            self._m_extended_lines = GarminRgn.ExtendedList(True, self.line_fields, _io__raw__m_extended_lines, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_extended_lines', None)

    @property
    def extended_points(self):
        if hasattr(self, '_m_extended_points'):
            return self._m_extended_points

        if self.common.len_header >= 113:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_extended_points)
            self._raw__m_extended_points = self._io.read_bytes(self.len_extended_points)
            _io__raw__m_extended_points = KaitaiStream(BytesIO(self._raw__m_extended_points))
            self._m_extended_points = GarminRgn.ExtendedList(False, self.point_fields, _io__raw__m_extended_points, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_extended_points', None)

    @property
    def extended_polygons(self):
        if hasattr(self, '_m_extended_polygons'):
            return self._m_extended_polygons

        if self.common.len_header >= 57:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_extended_polygons)
            self._raw__m_extended_polygons = self._io.read_bytes(self.len_extended_polygons)
            _io__raw__m_extended_polygons = KaitaiStream(BytesIO(self._raw__m_extended_polygons))
            self._m_extended_polygons = GarminRgn.ExtendedList(True, self.polygon_fields, _io__raw__m_extended_polygons, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_extended_polygons', None)

    @property
    def geometry_table_number(self):
        if hasattr(self, '_m_geometry_table_number'):
            return self._m_geometry_table_number

        if self.has_huffman_geometry:
            pass
            self._m_geometry_table_number = (self.huffman_flags >> 1 & 15) - 1

        return getattr(self, '_m_geometry_table_number', None)

    @property
    def has_huffman_geometry(self):
        """The `geometry` of extended lines and polygons is then as in "Huffman-coded
        shapes" in docs/decoding.md.
        """
        if hasattr(self, '_m_has_huffman_geometry'):
            return self._m_has_huffman_geometry

        self._m_has_huffman_geometry =  ((self.common.len_header >= 125) and (self.len_huffman_tables != 0) and (self.huffman_flags & 30 != 0)) 
        return getattr(self, '_m_has_huffman_geometry', None)

    @property
    def huffman_tables(self):
        if hasattr(self, '_m_huffman_tables'):
            return self._m_huffman_tables

        if self.common.len_header >= 121:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_huffman_tables)
            self._raw__m_huffman_tables = self._io.read_bytes(self.len_huffman_tables)
            _io__raw__m_huffman_tables = KaitaiStream(BytesIO(self._raw__m_huffman_tables))
            self._m_huffman_tables = GarminRgn.HuffmanTableList(_io__raw__m_huffman_tables, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_huffman_tables', None)

    @property
    def label_table_number(self):
        """The table for labels, where the LBL says that they are Huffman-coded."""
        if hasattr(self, '_m_label_table_number'):
            return self._m_label_table_number

        self._m_label_table_number = 0
        return getattr(self, '_m_label_table_number', None)

    @property
    def objects(self):
        if hasattr(self, '_m_objects'):
            return self._m_objects

        _pos = self._io.pos()
        self._io.seek(self.ofs_objects)
        self._m_objects = self._io.read_bytes(self.len_objects)
        self._io.seek(_pos)
        return getattr(self, '_m_objects', None)


