# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminNodNode(KaitaiStruct):
    """A junction or road end, with the arcs that leave it. Its position and its
    indexes refer to the `garmin_nod_tables` of its group, which `node_at` in
    `garmin_nod` locates.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NOD file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, has_wide_restriction_offsets, _io, _parent=None, _root=None):
        super(GarminNodNode, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.has_wide_restriction_offsets = has_wide_restriction_offsets
        self._read()

    def _read(self):
        self.table_locator = self._io.read_u1()
        self.road_class = self._io.read_bits_int_le(3)
        self.is_boundary = self._io.read_bits_int_le(1) != 0
        self.has_restrictions = self._io.read_bits_int_le(1) != 0
        self.has_wide_position = self._io.read_bits_int_le(1) != 0
        self.has_arcs = self._io.read_bits_int_le(1) != 0
        self.flag_7 = self._io.read_bits_int_le(1) != 0
        if (not (self.has_wide_position)):
            pass
            self.narrow_longitude = self._io.read_bits_int_le(12)

        if (not (self.has_wide_position)):
            pass
            self.narrow_latitude = self._io.read_bits_int_le(12)

        if self.has_wide_position:
            pass
            self.wide_longitude = self._io.read_s2le()

        if self.has_wide_position:
            pass
            self.wide_latitude = self._io.read_s2le()

        if self.has_arcs:
            pass
            self.arcs = []
            i = 0
            while True:
                _ = GarminNodNode.Arc(len(self.arcs), (self.arcs[-1].is_forward if len(self.arcs) != 0 else False), (self.arcs[-1].has_compact_headings if len(self.arcs) != 0 else False), (self.arcs[-1].leaves_heading_nibble if len(self.arcs) != 0 else False), self._io, self, self._root)
                self.arcs.append(_)
                if _.is_last:
                    break
                i += 1

        if self.has_restrictions:
            pass
            self.restrictions = []
            i = 0
            while True:
                _ = GarminNodNode.RestrictionReference(len(self.restrictions), self.has_wide_restriction_offsets, self._io, self, self._root)
                self.restrictions.append(_)
                if _.is_last:
                    break
                i += 1



    def _fetch_instances(self):
        pass
        if (not (self.has_wide_position)):
            pass

        if (not (self.has_wide_position)):
            pass

        if self.has_wide_position:
            pass

        if self.has_wide_position:
            pass

        if self.has_arcs:
            pass
            for i in range(len(self.arcs)):
                pass
                self.arcs[i]._fetch_instances()


        if self.has_restrictions:
            pass
            for i in range(len(self.restrictions)):
                pass
                self.restrictions[i]._fetch_instances()



    class Arc(KaitaiStruct):
        """Leads along one road to the next node. Arcs that store no heading are
        short cuts to nodes further along the same road.
        """
        def __init__(self, index, previous_is_forward, previous_has_compact_headings, previous_leaves_heading_nibble, _io, _parent=None, _root=None):
            super(GarminNodNode.Arc, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.index = index
            self.previous_is_forward = previous_is_forward
            self.previous_has_compact_headings = previous_has_compact_headings
            self.previous_leaves_heading_nibble = previous_leaves_heading_nibble
            self._read()

        def _read(self):
            self.destination_class = self._io.read_bits_int_le(3)
            self.length_code = self._io.read_bits_int_le(3)
            self.is_forward = self._io.read_bits_int_le(1) != 0
            self.flag_7 = self._io.read_bits_int_le(1) != 0
            self.target_high = self._io.read_bits_int_le(6)
            self.is_external = self._io.read_bits_int_le(1) != 0
            self.is_last = self._io.read_bits_int_le(1) != 0
            _ = self.is_last
            if not  ((_) or (self.index < 1023)) :
                raise kaitaistruct.ValidationExprError(self.is_last, self._io, u"/types/arc/seq/6")
            if  (((not (self.is_external))) or (self.target_high == 63)) :
                pass
                self.target_low = self._io.read_u1()

            if self.has_road_index:
                pass
                self.road_index = self._io.read_u1()

            self.length_0 = self._io.read_u1()
            if self.length_code == 7:
                pass
                self.length_1 = self._io.read_u1()

            if  ((self.length_code == 7) and (self.length_0 >= 192)) :
                pass
                self.length_2 = self._io.read_u1()

            if  ((self.has_heading) and ((not (self.previous_leaves_heading_nibble)))) :
                pass
                self.heading = self._io.read_u1()

            if self.has_curve:
                pass
                self.curve_0 = self._io.read_u1()

            if  ((self.has_curve) and (self.curve_0 < 32)) :
                pass
                self.curve_1 = self._io.read_u1()



        def _fetch_instances(self):
            pass
            if  (((not (self.is_external))) or (self.target_high == 63)) :
                pass

            if self.has_road_index:
                pass

            if self.length_code == 7:
                pass

            if  ((self.length_code == 7) and (self.length_0 >= 192)) :
                pass

            if  ((self.has_heading) and ((not (self.previous_leaves_heading_nibble)))) :
                pass

            if self.has_curve:
                pass

            if  ((self.has_curve) and (self.curve_0 < 32)) :
                pass


        @property
        def has_compact_headings(self):
            if hasattr(self, '_m_has_compact_headings'):
                return self._m_has_compact_headings

            self._m_has_compact_headings = (self.flag_7 if self.index == 0 else self.previous_has_compact_headings)
            return getattr(self, '_m_has_compact_headings', None)

        @property
        def has_curve(self):
            if hasattr(self, '_m_has_curve'):
                return self._m_has_curve

            self._m_has_curve = ( ((self.length_0 < 128) or (self.length_0 >= 192))  if self.length_code == 7 else self.length_code >= 4)
            return getattr(self, '_m_has_curve', None)

        @property
        def has_heading(self):
            if hasattr(self, '_m_has_heading'):
                return self._m_has_heading

            self._m_has_heading =  ((self.has_road_index) or (self.is_forward != self.previous_is_forward)) 
            return getattr(self, '_m_has_heading', None)

        @property
        def has_road_index(self):
            if hasattr(self, '_m_has_road_index'):
                return self._m_has_road_index

            self._m_has_road_index =  ((self.index == 0) or (self.flag_7)) 
            return getattr(self, '_m_has_road_index', None)

        @property
        def leaves_heading_nibble(self):
            if hasattr(self, '_m_leaves_heading_nibble'):
                return self._m_leaves_heading_nibble

            self._m_leaves_heading_nibble =  ((self.has_compact_headings) and (self.has_heading != self.previous_leaves_heading_nibble)) 
            return getattr(self, '_m_leaves_heading_nibble', None)

        @property
        def length(self):
            """In the header's distance units."""
            if hasattr(self, '_m_length'):
                return self._m_length

            self._m_length = ((self.length_0 + (self.length_code & 3) * 256) if self.length_code != 7 else ((self.length_0 + self.length_1 * 128) if self.length_0 < 128 else (((self.length_0 - 128) + self.length_1 * 64) if self.length_0 < 192 else (((self.length_0 - 192) + self.length_1 * 64) + self.length_2 * 16384))))
            return getattr(self, '_m_length', None)

        @property
        def outside_index(self):
            """Into the group's outside nodes, from 0."""
            if hasattr(self, '_m_outside_index'):
                return self._m_outside_index

            if self.is_external:
                pass
                self._m_outside_index = (self.target_low if self.target_high == 63 else self.target_high)

            return getattr(self, '_m_outside_index', None)

        @property
        def target_distance(self):
            """Bytes from the start of this node to that of the target."""
            if hasattr(self, '_m_target_distance'):
                return self._m_target_distance

            if (not (self.is_external)):
                pass
                self._m_target_distance = ((self.target_high * 256 + self.target_low ^ 8192) - 8192)

            return getattr(self, '_m_target_distance', None)


    class RestrictionReference(KaitaiStruct):
        def __init__(self, index, is_wide, _io, _parent=None, _root=None):
            super(GarminNodNode.RestrictionReference, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.index = index
            self.is_wide = is_wide
            self._read()

        def _read(self):
            if self.is_wide:
                pass
                self.wide_offset = self._io.read_bits_int_le(15)

            if (not (self.is_wide)):
                pass
                self.narrow_offset = self._io.read_bits_int_le(7)

            self.is_last = self._io.read_bits_int_le(1) != 0
            _ = self.is_last
            if not  ((_) or (self.index < 1023)) :
                raise kaitaistruct.ValidationExprError(self.is_last, self._io, u"/types/restriction_reference/seq/2")


        def _fetch_instances(self):
            pass
            if self.is_wide:
                pass

            if (not (self.is_wide)):
                pass


        @property
        def ofs_restriction(self):
            """Within the restrictions of the group's tables."""
            if hasattr(self, '_m_ofs_restriction'):
                return self._m_ofs_restriction

            self._m_ofs_restriction = (self.wide_offset if self.is_wide else self.narrow_offset)
            return getattr(self, '_m_ofs_restriction', None)


    @property
    def latitude_delta(self):
        if hasattr(self, '_m_latitude_delta'):
            return self._m_latitude_delta

        self._m_latitude_delta = (self.wide_latitude if self.has_wide_position else (self.narrow_latitude ^ 2048) - 2048)
        return getattr(self, '_m_latitude_delta', None)

    @property
    def longitude_delta(self):
        """Map units from the base in the group's tables."""
        if hasattr(self, '_m_longitude_delta'):
            return self._m_longitude_delta

        self._m_longitude_delta = (self.wide_longitude if self.has_wide_position else (self.narrow_longitude ^ 2048) - 2048)
        return getattr(self, '_m_longitude_delta', None)


