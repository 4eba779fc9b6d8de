# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminGmp(KaitaiStruct):
    """The headers and sections of a tile's TRE, RGN, LBL, NET, NOD, DEM, MAR and
    MET, in any order. Every section offset counts from the start of the GMP, so
    each embedded header is parsed by its own spec on this same stream. An offset
    of 0 means that the part is absent. `tile` leads on to objects and roads.
    
    Tried on files from open-source writers. No GMP made by Garmin was available.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: GMP file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminGmp, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self._unnamed1 = self._io.read_bytes(4)
        self.ofs_tre = self._io.read_u4le()
        self.ofs_rgn = self._io.read_u4le()
        self.ofs_lbl = self._io.read_u4le()
        self.ofs_net = self._io.read_u4le()
        self.ofs_nod = self._io.read_u4le()
        self.ofs_dem = self._io.read_u4le()
        if self.common.len_header >= 53:
            pass
            self.ofs_mar = self._io.read_u4le()

        if self.common.len_header >= 57:
            pass
            self.ofs_old_met = self._io.read_u4le()

        if self.common.len_header >= 61:
            pass
            self.ofs_met = self._io.read_u4le()



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        if self.common.len_header >= 53:
            pass

        if self.common.len_header >= 57:
            pass

        if self.common.len_header >= 61:
            pass

        _ = self.dem
        if hasattr(self, '_m_dem'):
            pass
            self._m_dem._fetch_instances()

        _ = self.lbl
        if hasattr(self, '_m_lbl'):
            pass
            self._m_lbl._fetch_instances()

        _ = self.mar
        if hasattr(self, '_m_mar'):
            pass
            self._m_mar._fetch_instances()

        _ = self.met
        if hasattr(self, '_m_met'):
            pass
            self._m_met._fetch_instances()

        _ = self.net
        if hasattr(self, '_m_net'):
            pass
            self._m_net._fetch_instances()

        _ = self.nod
        if hasattr(self, '_m_nod'):
            pass
            self._m_nod._fetch_instances()

        _ = self.rgn
        if hasattr(self, '_m_rgn'):
            pass
            self._m_rgn._fetch_instances()

        _ = self.tile
        if hasattr(self, '_m_tile'):
            pass
            self._m_tile._fetch_instances()

        _ = self.tre
        if hasattr(self, '_m_tre'):
            pass
            self._m_tre._fetch_instances()


    @property
    def dem(self):
        if hasattr(self, '_m_dem'):
            return self._m_dem

        from mapvet_formats import garmin_dem
        if self.ofs_dem != 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_dem)
            self._m_dem = garmin_dem.GarminDem(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_dem', None)

    @property
    def lbl(self):
        if hasattr(self, '_m_lbl'):
            return self._m_lbl

        from mapvet_formats import garmin_lbl
        if self.ofs_lbl != 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_lbl)
            self._m_lbl = garmin_lbl.GarminLbl(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_lbl', None)

    @property
    def mar(self):
        if hasattr(self, '_m_mar'):
            return self._m_mar

        from mapvet_formats import garmin_mar
        if  ((self.common.len_header >= 53) and (self.ofs_mar != 0)) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_mar)
            self._m_mar = garmin_mar.GarminMar(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_mar', None)

    @property
    def met(self):
        if hasattr(self, '_m_met'):
            return self._m_met

        from mapvet_formats import garmin_met
        if self.ofs_met_header != 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_met_header)
            self._m_met = garmin_met.GarminMet(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_met', None)

    @property
    def net(self):
        if hasattr(self, '_m_net'):
            return self._m_net

        from mapvet_formats import garmin_net
        if self.ofs_net != 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_net)
            self._m_net = garmin_net.GarminNet(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_net', None)

    @property
    def nod(self):
        if hasattr(self, '_m_nod'):
            return self._m_nod

        from mapvet_formats import garmin_nod
        if self.ofs_nod != 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_nod)
            self._m_nod = garmin_nod.GarminNod(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_nod', None)

    @property
    def ofs_met_header(self):
        if hasattr(self, '_m_ofs_met_header'):
            return self._m_ofs_met_header

        self._m_ofs_met_header = (self.ofs_met if self.common.len_header >= 61 else (self.ofs_old_met if self.common.len_header >= 57 else 0))
        return getattr(self, '_m_ofs_met_header', None)

    @property
    def rgn(self):
        if hasattr(self, '_m_rgn'):
            return self._m_rgn

        from mapvet_formats import garmin_rgn
        if self.ofs_rgn != 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_rgn)
            self._m_rgn = garmin_rgn.GarminRgn(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_rgn', None)

    @property
    def tile(self):
        if hasattr(self, '_m_tile'):
            return self._m_tile

        from mapvet_formats import garmin_tile
        if  ((self.ofs_tre != 0) and (self.ofs_rgn != 0) and (self.ofs_lbl != 0)) :
            pass
            self._m_tile = garmin_tile.GarminTile(self.tre, self.rgn, self.lbl, self.net, self.nod, self.ofs_net != 0, self.ofs_nod != 0, self._io)

        return getattr(self, '_m_tile', None)

    @property
    def tre(self):
        if hasattr(self, '_m_tre'):
            return self._m_tre

        from mapvet_formats import garmin_tre
        if self.ofs_tre != 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_tre)
            self._m_tre = garmin_tre.GarminTre(self._io)
            self._io.seek(_pos)

        return getattr(self, '_m_tre', None)


