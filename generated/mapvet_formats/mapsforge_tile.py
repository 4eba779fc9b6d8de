# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import mapsforge_string
from mapvet_formats import mapsforge_vbe_s
from mapvet_formats import mapsforge_vbe_u


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeTile(KaitaiStruct):
    """The POIs and ways of one tile. The stream must end where the tile does.
    
    Positions are offsets in microdegrees from the tile's north-west corner. For
    tile x, y at base zoom z, with n = 2^z, that corner is at
    
        lon = 360 * (x / n - 0.5)
        lat = 90 - 360 * atan(exp(2 * pi * (y / n - 0.5))) / pi
    
    each multiplied by 1,000,000 and truncated toward zero.
    
    A name may hold several languages: the default name, then for each other one
    0x0d, a language code, 0x08 and the text. Without a default name, the string
    starts with the first code.
    
    .. seealso::
       Mapsforge Binary Map File Format: Tile header, POI data, Way properties and Way data - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """
    def __init__(self, has_signatures, num_zoom_levels, poi_tags, way_tags, _io, _parent=None, _root=None):
        super(MapsforgeTile, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.has_signatures = has_signatures
        self.num_zoom_levels = num_zoom_levels
        self.poi_tags = poi_tags
        self.way_tags = way_tags
        self._read()

    def _read(self):
        self.header = MapsforgeTile.TileHeader(self.has_signatures, self.num_zoom_levels, self._io, self, self._root)
        self._raw_poi_section = self._io.read_bytes(self.header.len_poi_section.value)
        _io__raw_poi_section = KaitaiStream(BytesIO(self._raw_poi_section))
        self.poi_section = MapsforgeTile.PoiList(self.has_signatures, self.poi_tags, _io__raw_poi_section, self, self._root)
        self.ways = []
        i = 0
        while not self._io.is_eof():
            self.ways.append(MapsforgeTile.Way(self.has_signatures, self.way_tags, self._io, self, self._root))
            i += 1



    def _fetch_instances(self):
        pass
        self.header._fetch_instances()
        self.poi_section._fetch_instances()
        for i in range(len(self.ways)):
            pass
            self.ways[i]._fetch_instances()


    class Delta(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeTile.Delta, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.lat = mapsforge_vbe_s.MapsforgeVbeS(self._io)
            self.lon = mapsforge_vbe_s.MapsforgeVbeS(self._io)


        def _fetch_instances(self):
            pass
            self.lat._fetch_instances()
            self.lon._fetch_instances()


    class Poi(KaitaiStruct):
        def __init__(self, has_signature, table, _io, _parent=None, _root=None):
            super(MapsforgeTile.Poi, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_signature = has_signature
            self.table = table
            self._read()

        def _read(self):
            if self.has_signature:
                pass
                self.signature = self._io.read_bytes(32)

            self.position = MapsforgeTile.Delta(self._io, self, self._root)
            self.tagging = MapsforgeTile.TagList(self.table, self._io, self, self._root)
            self.has_name = self._io.read_bits_int_be(1) != 0
            self.has_house_number = self._io.read_bits_int_be(1) != 0
            self.has_elevation = self._io.read_bits_int_be(1) != 0
            self.reserved = self._io.read_bits_int_be(5)
            if self.has_name:
                pass
                self.name = mapsforge_string.MapsforgeString(self._io)

            if self.has_house_number:
                pass
                self.house_number = mapsforge_string.MapsforgeString(self._io)

            if self.has_elevation:
                pass
                self.elevation = mapsforge_vbe_s.MapsforgeVbeS(self._io)



        def _fetch_instances(self):
            pass
            if self.has_signature:
                pass

            self.position._fetch_instances()
            self.tagging._fetch_instances()
            if self.has_name:
                pass
                self.name._fetch_instances()

            if self.has_house_number:
                pass
                self.house_number._fetch_instances()

            if self.has_elevation:
                pass
                self.elevation._fetch_instances()



    class PoiList(KaitaiStruct):
        def __init__(self, has_signatures, table, _io, _parent=None, _root=None):
            super(MapsforgeTile.PoiList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_signatures = has_signatures
            self.table = table
            self._read()

        def _read(self):
            self.pois = []
            i = 0
            while not self._io.is_eof():
                self.pois.append(MapsforgeTile.Poi(self.has_signatures, self.table, self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.pois)):
                pass
                self.pois[i]._fetch_instances()



    class Ring(KaitaiStruct):
        """The first node is an offset from the tile's corner, in every ring. With
        single delta, each later one is the step from the node before. With double
        delta it is the change in that step, which starts at 0 in every ring.
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeTile.Ring, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.num_nodes = mapsforge_vbe_u.MapsforgeVbeU(self._io)
            self.nodes = []
            for i in range(self.num_nodes.value):
                self.nodes.append(MapsforgeTile.Delta(self._io, self, self._root))



        def _fetch_instances(self):
            pass
            self.num_nodes._fetch_instances()
            for i in range(len(self.nodes)):
                pass
                self.nodes[i]._fetch_instances()



    class TagList(KaitaiStruct):
        def __init__(self, table, _io, _parent=None, _root=None):
            super(MapsforgeTile.TagList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.table = table
            self._read()

        def _read(self):
            self.stored_layer = self._io.read_bits_int_be(4)
            self.num_tags = self._io.read_bits_int_be(4)
            self.tag_ids = []
            for i in range(self.num_tags):
                self.tag_ids.append(mapsforge_vbe_u.MapsforgeVbeU(self._io))

            self.tag_values = []
            for i in range(self.num_tags):
                self.tag_values.append(MapsforgeTile.TagValue((self.table.tags[self.tag_ids[i].value].text.wildcard_code if self.tag_ids[i].value < self.table.num_tags else ((self.table.num_tags - 1) - self.tag_ids[i].value)), self._io, self, self._root))



        def _fetch_instances(self):
            pass
            for i in range(len(self.tag_ids)):
                pass
                self.tag_ids[i]._fetch_instances()

            for i in range(len(self.tag_values)):
                pass
                self.tag_values[i]._fetch_instances()


        @property
        def layer(self):
            if hasattr(self, '_m_layer'):
                return self._m_layer

            self._m_layer = self.stored_layer - 5
            return getattr(self, '_m_layer', None)


    class TagValue(KaitaiStruct):
        def __init__(self, wildcard_code, _io, _parent=None, _root=None):
            super(MapsforgeTile.TagValue, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.wildcard_code = wildcard_code
            self._read()

        def _read(self):
            if self.wildcard_code < 0:
                pass
                self.missing_tag = self._io.read_bits_int_be(0)
                if not self.missing_tag >= (0 - self.wildcard_code):
                    raise kaitaistruct.ValidationLessThanError((0 - self.wildcard_code), self.missing_tag, self._io, u"/types/tag_value/seq/0")

            if self.wildcard_code == 98:
                pass
                self.int8_value = self._io.read_s1()

            if self.wildcard_code == 104:
                pass
                self.int16_value = self._io.read_s2be()

            if self.wildcard_code == 105:
                pass
                self.int32_value = self._io.read_s4be()

            if self.wildcard_code == 102:
                pass
                self.float32_value = self._io.read_f4be()

            if self.wildcard_code == 115:
                pass
                self.text_value = mapsforge_string.MapsforgeString(self._io)



        def _fetch_instances(self):
            pass
            if self.wildcard_code < 0:
                pass

            if self.wildcard_code == 98:
                pass

            if self.wildcard_code == 104:
                pass

            if self.wildcard_code == 105:
                pass

            if self.wildcard_code == 102:
                pass

            if self.wildcard_code == 115:
                pass
                self.text_value._fetch_instances()



    class TileHeader(KaitaiStruct):
        def __init__(self, has_signature, num_zoom_rows, _io, _parent=None, _root=None):
            super(MapsforgeTile.TileHeader, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_signature = has_signature
            self.num_zoom_rows = num_zoom_rows
            self._read()

        def _read(self):
            if self.has_signature:
                pass
                self.signature = self._io.read_bytes(32)

            self.zoom_rows = []
            for i in range(self.num_zoom_rows):
                self.zoom_rows.append(MapsforgeTile.ZoomRow(self._io, self, self._root))

            self.len_poi_section = mapsforge_vbe_u.MapsforgeVbeU(self._io)


        def _fetch_instances(self):
            pass
            if self.has_signature:
                pass

            for i in range(len(self.zoom_rows)):
                pass
                self.zoom_rows[i]._fetch_instances()

            self.len_poi_section._fetch_instances()


    class Way(KaitaiStruct):
        def __init__(self, has_signature, table, _io, _parent=None, _root=None):
            super(MapsforgeTile.Way, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.has_signature = has_signature
            self.table = table
            self._read()

        def _read(self):
            if self.has_signature:
                pass
                self.signature = self._io.read_bytes(32)

            self.len_body = mapsforge_vbe_u.MapsforgeVbeU(self._io)
            self._raw_body = self._io.read_bytes(self.len_body.value)
            _io__raw_body = KaitaiStream(BytesIO(self._raw_body))
            self.body = MapsforgeTile.WayBody(self.table, _io__raw_body, self, self._root)


        def _fetch_instances(self):
            pass
            if self.has_signature:
                pass

            self.len_body._fetch_instances()
            self.body._fetch_instances()


    class WayBlock(KaitaiStruct):
        """One line, or an outline and its holes. A ring repeats its first node."""
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeTile.WayBlock, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.num_rings = mapsforge_vbe_u.MapsforgeVbeU(self._io)
            self.rings = []
            for i in range(self.num_rings.value):
                self.rings.append(MapsforgeTile.Ring(self._io, self, self._root))



        def _fetch_instances(self):
            pass
            self.num_rings._fetch_instances()
            for i in range(len(self.rings)):
                pass
                self.rings[i]._fetch_instances()



    class WayBody(KaitaiStruct):
        def __init__(self, table, _io, _parent=None, _root=None):
            super(MapsforgeTile.WayBody, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.table = table
            self._read()

        def _read(self):
            self.sub_tiles = self._io.read_u2be()
            self.tagging = MapsforgeTile.TagList(self.table, self._io, self, self._root)
            self.has_name = self._io.read_bits_int_be(1) != 0
            self.has_house_number = self._io.read_bits_int_be(1) != 0
            self.has_reference = self._io.read_bits_int_be(1) != 0
            self.has_label_position = self._io.read_bits_int_be(1) != 0
            self.has_block_count = self._io.read_bits_int_be(1) != 0
            self.is_double_delta = self._io.read_bits_int_be(1) != 0
            self.reserved = self._io.read_bits_int_be(2)
            if self.has_name:
                pass
                self.name = mapsforge_string.MapsforgeString(self._io)

            if self.has_house_number:
                pass
                self.house_number = mapsforge_string.MapsforgeString(self._io)

            if self.has_reference:
                pass
                self.reference = mapsforge_string.MapsforgeString(self._io)

            if self.has_label_position:
                pass
                self.label_position = MapsforgeTile.Delta(self._io, self, self._root)

            if self.has_block_count:
                pass
                self.block_count = mapsforge_vbe_u.MapsforgeVbeU(self._io)

            self.blocks = []
            for i in range(self.num_blocks):
                self.blocks.append(MapsforgeTile.WayBlock(self._io, self, self._root))



        def _fetch_instances(self):
            pass
            self.tagging._fetch_instances()
            if self.has_name:
                pass
                self.name._fetch_instances()

            if self.has_house_number:
                pass
                self.house_number._fetch_instances()

            if self.has_reference:
                pass
                self.reference._fetch_instances()

            if self.has_label_position:
                pass
                self.label_position._fetch_instances()

            if self.has_block_count:
                pass
                self.block_count._fetch_instances()

            for i in range(len(self.blocks)):
                pass
                self.blocks[i]._fetch_instances()


        @property
        def num_blocks(self):
            if hasattr(self, '_m_num_blocks'):
                return self._m_num_blocks

            self._m_num_blocks = (self.block_count.value if self.has_block_count else 1)
            return getattr(self, '_m_num_blocks', None)


    class ZoomRow(KaitaiStruct):
        """The objects that first appear at one zoom level; not a running total."""
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeTile.ZoomRow, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.num_pois = mapsforge_vbe_u.MapsforgeVbeU(self._io)
            self.num_ways = mapsforge_vbe_u.MapsforgeVbeU(self._io)


        def _fetch_instances(self):
            pass
            self.num_pois._fetch_instances()
            self.num_ways._fetch_instances()



