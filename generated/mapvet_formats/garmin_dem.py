# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminDem(KaitaiStruct):
    """Grids of heights at several spacings, each cut into tiles that are compressed
    one by one. Tiles, and the samples in a tile, run from west to east in rows
    from north to south.
    
    The header has 37 or 41 bytes. Offsets, those in the level records too, count
    from the start of the stream, so inside a GMP seek to the header and parse
    from there.
    
    Tried on files from mkgmap and SubTiles2DEM. No DEM made by Garmin was
    available, nor any with a tolerance or a second layer.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: DEM file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminDem, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.flags = self._io.read_u1()
        self._unnamed2 = self._io.read_bytes(3)
        self.num_levels = self._io.read_u2le()
        self._unnamed4 = self._io.read_bytes(4)
        self.len_levels_record = self._io.read_u2le()
        self.ofs_levels = self._io.read_u4le()
        if self.common.len_header >= 41:
            pass
            self._unnamed7 = self._io.read_bytes(4)



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 41:
            pass

        _ = self.levels
        if hasattr(self, '_m_levels'):
            pass
            for i in range(len(self._m_levels)):
                pass
                self._m_levels[i]._fetch_instances()



    class Level(KaitaiStruct):
        """Angles are in units of 360 / 2^32 degrees.
        
        .. seealso::
           DEM file format, Section 1 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        """
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminDem.Level, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.layer = self._io.read_u1()
            self.number = self._io.read_u1()
            self.tile_rows = self._io.read_u4le()
            self.tile_columns = self._io.read_u4le()
            self.bottom_rows_minus_1 = self._io.read_u4le()
            self.right_columns_minus_1 = self._io.read_u4le()
            self.tolerance = self._io.read_u2le()
            self.tiles_across_minus_1 = self._io.read_u4le()
            self.tiles_down_minus_1 = self._io.read_u4le()
            self.record_format = self._io.read_u2le()
            self.len_tile_record = self._io.read_u2le()
            self.ofs_tiles = self._io.read_u4le()
            self.ofs_streams = self._io.read_u4le()
            self.west = self._io.read_s4le()
            self.north = self._io.read_s4le()
            self.lat_step = self._io.read_u4le()
            self.lon_step = self._io.read_u4le()
            self.lowest = self._io.read_s2le()
            self.highest = self._io.read_s2le()


        def _fetch_instances(self):
            pass
            _ = self.tiles
            if hasattr(self, '_m_tiles'):
                pass
                for i in range(len(self._m_tiles)):
                    pass
                    self._m_tiles[i]._fetch_instances()



        @property
        def num_tiles(self):
            if hasattr(self, '_m_num_tiles'):
                return self._m_num_tiles

            self._m_num_tiles = ((self.tiles_across_minus_1 + 1) * (self.tiles_down_minus_1 + 1))
            return getattr(self, '_m_num_tiles', None)

        @property
        def tiles(self):
            if hasattr(self, '_m_tiles'):
                return self._m_tiles

            from mapvet_formats import garmin_dem_tile
            if self.len_tile_record >= 3:
                pass
                io = self._root._io
                _pos = io.pos()
                io.seek(self.ofs_tiles)
                self._raw__m_tiles = []
                self._m_tiles = []
                for i in range(self.num_tiles):
                    self._raw__m_tiles.append(io.read_bytes(self.len_tile_record))
                    _io__raw__m_tiles = KaitaiStream(BytesIO(self._raw__m_tiles[i]))
                    self._m_tiles.append(garmin_dem_tile.GarminDemTile(self.record_format, _io__raw__m_tiles))

                io.seek(_pos)

            return getattr(self, '_m_tiles', None)


    @property
    def is_in_feet(self):
        """Otherwise heights are in metres."""
        if hasattr(self, '_m_is_in_feet'):
            return self._m_is_in_feet

        self._m_is_in_feet = self.flags & 1 != 0
        return getattr(self, '_m_is_in_feet', None)

    @property
    def len_levels(self):
        if hasattr(self, '_m_len_levels'):
            return self._m_len_levels

        self._m_len_levels = (self.num_levels * self.len_levels_record)
        return getattr(self, '_m_len_levels', None)

    @property
    def levels(self):
        if hasattr(self, '_m_levels'):
            return self._m_levels

        if self.len_levels_record >= 60:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_levels)
            self._raw__m_levels = []
            self._m_levels = []
            for i in range(self.num_levels):
                self._raw__m_levels.append(self._io.read_bytes(self.len_levels_record))
                _io__raw__m_levels = KaitaiStream(BytesIO(self._raw__m_levels[i]))
                self._m_levels.append(GarminDem.Level(_io__raw__m_levels, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_levels', None)


