# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import mapsforge_header


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeMap(KaitaiStruct):
    """A header, then one sub-file for each zoom interval: an index and its tiles.
    Only the header is read at first; `sub_files[i].slots[n].tile` reads one tile.
    
    A sub-file's tiles are those of the Web Mercator grid at its base zoom z that
    the header's box touches. With n = 2^z and angles in degrees,
    
        x = floor((lon + 180) / 360 * n)
        y = floor((0.5 - ln((1 + sin(lat)) / (1 - sin(lat))) / (4 * pi)) * n)
    
    each clamped to 0 .. n - 1. The columns run from x(west) to x(east) and the
    rows from y(north) to y(south), inclusive. A tile's number is
    row * columns + column.
    
    .. seealso::
       Mapsforge Binary Map File Format: File structure - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(MapsforgeMap, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.magic = self._io.read_bytes(20)
        if not self.magic == b"\x6D\x61\x70\x73\x66\x6F\x72\x67\x65\x20\x62\x69\x6E\x61\x72\x79\x20\x4F\x53\x4D":
            raise kaitaistruct.ValidationNotEqualError(b"\x6D\x61\x70\x73\x66\x6F\x72\x67\x65\x20\x62\x69\x6E\x61\x72\x79\x20\x4F\x53\x4D", self.magic, self._io, u"/seq/0")
        self.len_header = self._io.read_s4be()
        self._raw_header = self._io.read_bytes(self.len_header)
        _io__raw_header = KaitaiStream(BytesIO(self._raw_header))
        self.header = mapsforge_header.MapsforgeHeader(_io__raw_header)


    def _fetch_instances(self):
        pass
        self.header._fetch_instances()
        _ = self.sub_files
        if hasattr(self, '_m_sub_files'):
            pass
            for i in range(len(self._m_sub_files)):
                pass
                self._m_sub_files[i]._fetch_instances()



    class Slot(KaitaiStruct):
        def __init__(self, header, interval_number, number, num_slots, _io, _parent=None, _root=None):
            super(MapsforgeMap.Slot, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.header = header
            self.interval_number = interval_number
            self.number = number
            self.num_slots = num_slots
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.entry
            if hasattr(self, '_m_entry'):
                pass
                self._m_entry._fetch_instances()

            _ = self.next_entry
            if hasattr(self, '_m_next_entry'):
                pass
                self._m_next_entry._fetch_instances()

            _ = self.tile
            if hasattr(self, '_m_tile'):
                pass
                self._m_tile._fetch_instances()


        @property
        def entry(self):
            if hasattr(self, '_m_entry'):
                return self._m_entry

            from mapvet_formats import mapsforge_index_entry
            _pos = self._io.pos()
            self._io.seek(self.ofs_entry)
            self._m_entry = mapsforge_index_entry.MapsforgeIndexEntry(self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_entry', None)

        @property
        def len_tile(self):
            if hasattr(self, '_m_len_tile'):
                return self._m_len_tile

            self._m_len_tile = ((self.next_entry.ofs_tile if self.number + 1 < self.num_slots else self.header.intervals[self.interval_number].len_sub_file) - self.entry.ofs_tile)
            return getattr(self, '_m_len_tile', None)

        @property
        def next_entry(self):
            if hasattr(self, '_m_next_entry'):
                return self._m_next_entry

            from mapvet_formats import mapsforge_index_entry
            if self.number + 1 < self.num_slots:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_entry + 5)
                self._m_next_entry = mapsforge_index_entry.MapsforgeIndexEntry(self._io)
                self._io.seek(_pos)

            return getattr(self, '_m_next_entry', None)

        @property
        def num_zoom_levels(self):
            if hasattr(self, '_m_num_zoom_levels'):
                return self._m_num_zoom_levels

            self._m_num_zoom_levels = (self.header.intervals[self.interval_number].max_zoom - self.header.intervals[self.interval_number].min_zoom) + 1
            return getattr(self, '_m_num_zoom_levels', None)

        @property
        def ofs_entry(self):
            if hasattr(self, '_m_ofs_entry'):
                return self._m_ofs_entry

            self._m_ofs_entry = (self.ofs_start + (self.number * 5 + (16 if self.header.has_signatures else 0)))
            return getattr(self, '_m_ofs_entry', None)

        @property
        def ofs_start(self):
            if hasattr(self, '_m_ofs_start'):
                return self._m_ofs_start

            self._m_ofs_start = self.header.intervals[self.interval_number].ofs_sub_file
            return getattr(self, '_m_ofs_start', None)

        @property
        def tile(self):
            if hasattr(self, '_m_tile'):
                return self._m_tile

            from mapvet_formats import mapsforge_tile
            if self.len_tile > 0:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_start + self.entry.ofs_tile)
                self._raw__m_tile = self._io.read_bytes(self.len_tile)
                _io__raw__m_tile = KaitaiStream(BytesIO(self._raw__m_tile))
                self._m_tile = mapsforge_tile.MapsforgeTile(self.header.has_signatures, self.num_zoom_levels, self.header.poi_tags, self.header.way_tags, _io__raw__m_tile)
                self._io.seek(_pos)

            return getattr(self, '_m_tile', None)


    class SubFile(KaitaiStruct):
        def __init__(self, header, number, _io, _parent=None, _root=None):
            super(MapsforgeMap.SubFile, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.header = header
            self.number = number
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.first_entry
            if hasattr(self, '_m_first_entry'):
                pass
                self._m_first_entry._fetch_instances()

            _ = self.signature
            if hasattr(self, '_m_signature'):
                pass

            _ = self.slots
            if hasattr(self, '_m_slots'):
                pass
                for i in range(len(self._m_slots)):
                    pass
                    self._m_slots[i]._fetch_instances()



        @property
        def first_entry(self):
            if hasattr(self, '_m_first_entry'):
                return self._m_first_entry

            from mapvet_formats import mapsforge_index_entry
            _pos = self._io.pos()
            self._io.seek(self.ofs_start + self.len_signature)
            self._m_first_entry = mapsforge_index_entry.MapsforgeIndexEntry(self._io)
            self._io.seek(_pos)
            return getattr(self, '_m_first_entry', None)

        @property
        def len_signature(self):
            if hasattr(self, '_m_len_signature'):
                return self._m_len_signature

            self._m_len_signature = (16 if self.header.has_signatures else 0)
            return getattr(self, '_m_len_signature', None)

        @property
        def num_slots(self):
            """Not stored, but the first tile starts where the index ends."""
            if hasattr(self, '_m_num_slots'):
                return self._m_num_slots

            self._m_num_slots = ((self.first_entry.ofs_tile - self.len_signature) // 5)
            return getattr(self, '_m_num_slots', None)

        @property
        def ofs_start(self):
            if hasattr(self, '_m_ofs_start'):
                return self._m_ofs_start

            self._m_ofs_start = self.header.intervals[self.number].ofs_sub_file
            return getattr(self, '_m_ofs_start', None)

        @property
        def signature(self):
            """`+++IndexStart+++`."""
            if hasattr(self, '_m_signature'):
                return self._m_signature

            if self.header.has_signatures:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_start)
                self._m_signature = self._io.read_bytes(16)
                self._io.seek(_pos)

            return getattr(self, '_m_signature', None)

        @property
        def slots(self):
            """Reads nothing, but makes an object for each tile. For an index of
            millions, construct just the `slot` that is wanted.
            """
            if hasattr(self, '_m_slots'):
                return self._m_slots

            _pos = self._io.pos()
            self._io.seek(self.ofs_start)
            self._m_slots = []
            for i in range(self.num_slots):
                self._m_slots.append(MapsforgeMap.Slot(self.header, self.number, i, self.num_slots, self._io, self, self._root))

            self._io.seek(_pos)
            return getattr(self, '_m_slots', None)


    @property
    def sub_files(self):
        if hasattr(self, '_m_sub_files'):
            return self._m_sub_files

        _pos = self._io.pos()
        self._io.seek(0)
        self._m_sub_files = []
        for i in range(self.header.num_intervals):
            self._m_sub_files.append(MapsforgeMap.SubFile(self.header, i, self._io, self, self._root))

        self._io.seek(_pos)
        return getattr(self, '_m_sub_files', None)


