# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class MapsforgeIndexEntry(KaitaiStruct):
    """Where a tile starts. It ends where the next one starts, or the last one with
    its sub-file. A tile of no bytes is empty.
    
    .. seealso::
       Mapsforge Binary Map File Format: Tile index entry - https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(MapsforgeIndexEntry, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.is_water = self._io.read_bits_int_be(1) != 0
        self.ofs_tile_high = self._io.read_bits_int_be(7)
        self.ofs_tile_low = self._io.read_u4be()


    def _fetch_instances(self):
        pass

    @property
    def ofs_tile(self):
        """39 bits, counted from the start of the sub-file."""
        if hasattr(self, '_m_ofs_tile'):
            return self._m_ofs_tile

        self._m_ofs_tile = ((self.ofs_tile_high * (65536 * 65536)) + self.ofs_tile_low)
        return getattr(self, '_m_ofs_tile', None)


