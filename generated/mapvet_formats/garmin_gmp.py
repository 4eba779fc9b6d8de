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
    of 0 means that the part is absent.
    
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



