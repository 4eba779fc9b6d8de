# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import mapsforge_string
from mapvet_formats import mapsforge_tag_table


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeHeader(KaitaiStruct):
    """What follows the magic and the header's length in a `mapsforge_map`. Versions
    3, 4 and 5 share this layout. Angles are in microdegrees.
    
    .. seealso::
       Mapsforge Binary Map File Format: File header - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(MapsforgeHeader, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.version = self._io.read_s4be()
        self.len_file = self._io.read_s8be()
        self.created = self._io.read_s8be()
        self.south_west = MapsforgeHeader.Position(self._io, self, self._root)
        self.north_east = MapsforgeHeader.Position(self._io, self, self._root)
        self.tile_pixels = self._io.read_s2be()
        self.projection = mapsforge_string.MapsforgeString(self._io)
        self.has_signatures = self._io.read_bits_int_be(1) != 0
        self.has_start_position = self._io.read_bits_int_be(1) != 0
        self.has_start_zoom = self._io.read_bits_int_be(1) != 0
        self.has_languages = self._io.read_bits_int_be(1) != 0
        self.has_comment = self._io.read_bits_int_be(1) != 0
        self.has_created_by = self._io.read_bits_int_be(1) != 0
        self.reserved = self._io.read_bits_int_be(2)
        if self.has_start_position:
            pass
            self.start_position = MapsforgeHeader.Position(self._io, self, self._root)

        if self.has_start_zoom:
            pass
            self.start_zoom = self._io.read_s1()

        if self.has_languages:
            pass
            self.languages = mapsforge_string.MapsforgeString(self._io)

        if self.has_comment:
            pass
            self.comment = mapsforge_string.MapsforgeString(self._io)

        if self.has_created_by:
            pass
            self.created_by = mapsforge_string.MapsforgeString(self._io)

        self.poi_tags = mapsforge_tag_table.MapsforgeTagTable(self._io)
        self.way_tags = mapsforge_tag_table.MapsforgeTagTable(self._io)
        self.num_intervals = self._io.read_s1()
        if not self.num_intervals >= 1:
            raise kaitaistruct.ValidationLessThanError(1, self.num_intervals, self._io, u"/seq/21")
        self.intervals = []
        for i in range(self.num_intervals):
            self.intervals.append(MapsforgeHeader.Interval(self._io, self, self._root))



    def _fetch_instances(self):
        pass
        self.south_west._fetch_instances()
        self.north_east._fetch_instances()
        self.projection._fetch_instances()
        if self.has_start_position:
            pass
            self.start_position._fetch_instances()

        if self.has_start_zoom:
            pass

        if self.has_languages:
            pass
            self.languages._fetch_instances()

        if self.has_comment:
            pass
            self.comment._fetch_instances()

        if self.has_created_by:
            pass
            self.created_by._fetch_instances()

        self.poi_tags._fetch_instances()
        self.way_tags._fetch_instances()
        for i in range(len(self.intervals)):
            pass
            self.intervals[i]._fetch_instances()


    class Interval(KaitaiStruct):
        """A run of zoom levels, all drawn from tiles stored at one base zoom."""
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeHeader.Interval, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.base_zoom = self._io.read_s1()
            self.min_zoom = self._io.read_s1()
            self.max_zoom = self._io.read_s1()
            self.ofs_sub_file = self._io.read_s8be()
            self.len_sub_file = self._io.read_s8be()


        def _fetch_instances(self):
            pass


    class Position(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(MapsforgeHeader.Position, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.lat = self._io.read_s4be()
            self.lon = self._io.read_s4be()


        def _fetch_instances(self):
            pass



