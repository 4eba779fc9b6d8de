# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_lbl_filler
from mapvet_formats import garmin_net_road


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTile(KaitaiStruct):
    """The parts of a tile that one subfile alone cannot locate: the objects of each
    subdivision, and the roads with their names and routing records. It reads
    from the streams of the subfiles that it is given, and nothing from its own.
    
    `garmin_img` and `garmin_gmp` lead here. For separate files, parse each and
    pass them in. Labels, routing nodes and objects of extended types need no
    second subfile: see `lbl.labels`, `nod.node_groups` and `rgn.extended_lines`.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TRE file format, Section 2, and RGN file format, Section 1 - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, tre, rgn, lbl, net, nod, has_net, has_nod, _io, _parent=None, _root=None):
        super(GarminTile, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.tre = tre
        self.rgn = rgn
        self.lbl = lbl
        self.net = net
        self.nod = nod
        self.has_net = has_net
        self.has_nod = has_nod
        self._read()

    def _read(self):
        pass


    def _fetch_instances(self):
        pass
        _ = self.map_levels
        if hasattr(self, '_m_map_levels'):
            pass
            for i in range(len(self._m_map_levels)):
                pass
                self._m_map_levels[i]._fetch_instances()


        _ = self.road_table
        if hasattr(self, '_m_road_table'):
            pass
            self._m_road_table._fetch_instances()


    class Cell(KaitaiStruct):
        """The objects of the subdivision that has these indexes in `tre.subdivisions`."""
        def __init__(self, level_index, index, _io, _parent=None, _root=None):
            super(GarminTile.Cell, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.level_index = level_index
            self.index = index
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.content
            if hasattr(self, '_m_content'):
                pass
                self._m_content._fetch_instances()


        @property
        def content(self):
            if hasattr(self, '_m_content'):
                return self._m_content

            from mapvet_formats import garmin_rgn
            if self.len_objects_here > 0:
                pass
                io = self._root.rgn._io
                _pos = io.pos()
                io.seek(self._root.rgn.ofs_objects + self.ofs_here)
                self._raw__m_content = io.read_bytes(self.len_objects_here)
                _io__raw__m_content = KaitaiStream(BytesIO(self._raw__m_content))
                self._m_content = garmin_rgn.GarminRgn.SubdivisionData(self._root.tre.subdivisions.levels[self.level_index].entries[self.index].has_points, self._root.tre.subdivisions.levels[self.level_index].entries[self.index].has_indexed_points, self._root.tre.subdivisions.levels[self.level_index].entries[self.index].has_lines, self._root.tre.subdivisions.levels[self.level_index].entries[self.index].has_polygons, self._root.tre.subdivisions.levels[self.level_index].entries[self.index].has_road_references, _io__raw__m_content)
                io.seek(_pos)

            return getattr(self, '_m_content', None)

        @property
        def len_objects_here(self):
            if hasattr(self, '_m_len_objects_here'):
                return self._m_len_objects_here

            self._m_len_objects_here = (self.ofs_next - self.ofs_here)
            return getattr(self, '_m_len_objects_here', None)

        @property
        def ofs_here(self):
            if hasattr(self, '_m_ofs_here'):
                return self._m_ofs_here

            self._m_ofs_here = self._root.tre.subdivisions.levels[self.level_index].entries[self.index].ofs_objects
            return getattr(self, '_m_ofs_here', None)

        @property
        def ofs_next(self):
            if hasattr(self, '_m_ofs_next'):
                return self._m_ofs_next

            self._m_ofs_next = (self._root.tre.subdivisions.levels[self.level_index].entries[self.index + 1].ofs_objects if self.index + 1 < self._root.map_levels[self.level_index].num_cells else self._root.map_levels[self.level_index].ofs_after)
            return getattr(self, '_m_ofs_next', None)


    class LabelAt(KaitaiStruct):
        """Reads nothing itself. Make one for any label pointer."""
        def __init__(self, label_pointer, _io, _parent=None, _root=None):
            super(GarminTile.LabelAt, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.label_pointer = label_pointer
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.label
            if hasattr(self, '_m_label'):
                pass
                self._m_label._fetch_instances()


        @property
        def label(self):
            if hasattr(self, '_m_label'):
                return self._m_label

            from mapvet_formats import garmin_lbl_labels
            if  ((self.label_pointer != 0) and (self._root.lbl.has_readable_labels)) :
                pass
                io = self._root.lbl.labels._io
                _pos = io.pos()
                io.seek(self.label_pointer << self._root.lbl.label_shift)
                self._m_label = garmin_lbl_labels.GarminLblLabels.Entry(self._root.lbl.stored_coding == 6, 0, io)
                io.seek(_pos)

            return getattr(self, '_m_label', None)


    class MapLevel(KaitaiStruct):
        """Goes with the element of the same index in the TRE's `levels`."""
        def __init__(self, level_index, _io, _parent=None, _root=None):
            super(GarminTile.MapLevel, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.level_index = level_index
            self._read()

        def _read(self):
            self.cells = []
            for i in range(self.num_cells):
                self.cells.append(GarminTile.Cell(self.level_index, i, self._io, self, self._root))



        def _fetch_instances(self):
            pass
            for i in range(len(self.cells)):
                pass
                self.cells[i]._fetch_instances()


        @property
        def num_cells(self):
            if hasattr(self, '_m_num_cells'):
                return self._m_num_cells

            self._m_num_cells = len(self._root.tre.subdivisions.levels[self.level_index].entries)
            return getattr(self, '_m_num_cells', None)

        @property
        def ofs_after(self):
            if hasattr(self, '_m_ofs_after'):
                return self._m_ofs_after

            self._m_ofs_after = (self._root.map_levels[self.level_index + 1].ofs_first if self.level_index + 1 < self._root.tre.num_levels else self._root.rgn.len_objects)
            return getattr(self, '_m_ofs_after', None)

        @property
        def ofs_first(self):
            if hasattr(self, '_m_ofs_first'):
                return self._m_ofs_first

            self._m_ofs_first = (self._root.tre.subdivisions.levels[self.level_index].entries[0].ofs_objects if self.num_cells > 0 else self.ofs_after)
            return getattr(self, '_m_ofs_first', None)


    class RoadEntries(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTile.RoadEntries, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.roads = []
            i = 0
            while not self._io.is_eof():
                self.roads.append(GarminTile.RoadEntry(self._io.pos() >> self._root.net.road_shift, self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.roads)):
                pass
                self.roads[i]._fetch_instances()



    class RoadEntry(KaitaiStruct):
        def __init__(self, road_pointer, _io, _parent=None, _root=None):
            super(GarminTile.RoadEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.road_pointer = road_pointer
            self._read()

        def _read(self):
            self.road = garmin_net_road.GarminNetRoad(self._root.postcode_width, self._root.city_width, self._io)
            self.filler = garmin_lbl_filler.GarminLblFiller(self._root.net.road_shift, self._io)


        def _fetch_instances(self):
            pass
            self.road._fetch_instances()
            self.filler._fetch_instances()
            _ = self.road_names
            if hasattr(self, '_m_road_names'):
                pass
                for i in range(len(self._m_road_names)):
                    pass
                    self._m_road_names[i]._fetch_instances()


            _ = self.routing_record
            if hasattr(self, '_m_routing_record'):
                pass
                self._m_routing_record._fetch_instances()


        @property
        def road_names(self):
            if hasattr(self, '_m_road_names'):
                return self._m_road_names

            self._m_road_names = []
            for i in range(len(self.road.outline.names.labels)):
                self._m_road_names.append(GarminTile.LabelAt(self.road.outline.names.labels[i].pointer, self._io, self, self._root))

            return getattr(self, '_m_road_names', None)

        @property
        def routing_record(self):
            if hasattr(self, '_m_routing_record'):
                return self._m_routing_record

            from mapvet_formats import garmin_nod
            if  ((self._root.has_nod) and (self.road.outline.has_routing)) :
                pass
                io = self._root.nod._io
                _pos = io.pos()
                io.seek(self._root.nod.ofs_roads + self.road.routing.ofs_routing.value)
                self._m_routing_record = garmin_nod.GarminNod.Road(io)
                io.seek(_pos)

            return getattr(self, '_m_routing_record', None)


    @property
    def city_width(self):
        if hasattr(self, '_m_city_width'):
            return self._m_city_width

        self._m_city_width = (3 if self.lbl.num_cities > 65535 else (2 if self.lbl.num_cities > 255 else 1))
        return getattr(self, '_m_city_width', None)

    @property
    def map_levels(self):
        """Coarsest first."""
        if hasattr(self, '_m_map_levels'):
            return self._m_map_levels

        if (not (self.tre.common.is_locked)):
            pass
            self._m_map_levels = []
            for i in range(self.tre.num_levels):
                self._m_map_levels.append(GarminTile.MapLevel(i, self._io, self, self._root))


        return getattr(self, '_m_map_levels', None)

    @property
    def postcode_width(self):
        if hasattr(self, '_m_postcode_width'):
            return self._m_postcode_width

        self._m_postcode_width = (3 if self.lbl.num_postcodes > 65535 else (2 if self.lbl.num_postcodes > 255 else 1))
        return getattr(self, '_m_postcode_width', None)

    @property
    def road_table(self):
        if hasattr(self, '_m_road_table'):
            return self._m_road_table

        if ( (((not (self.tre.common.is_locked))) and (self.net.len_roads > 0))  if self.has_net else False):
            pass
            io = self.net._io
            _pos = io.pos()
            io.seek(self.net.ofs_roads)
            self._raw__m_road_table = io.read_bytes(self.net.len_roads)
            _io__raw__m_road_table = KaitaiStream(BytesIO(self._raw__m_road_table))
            self._m_road_table = GarminTile.RoadEntries(_io__raw__m_road_table, self, self._root)
            io.seek(_pos)

        return getattr(self, '_m_road_table', None)


