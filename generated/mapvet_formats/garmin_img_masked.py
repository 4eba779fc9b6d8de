# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminImgMasked(KaitaiStruct):
    """Opens an IMG whose first byte is not 0. It holds the whole file in memory, so
    a reader of large maps does better to take the mask off in its own stream.
    
    .. seealso::
       OpenStreetMap wiki, IMG File Format - https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/IMG_File_Format
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminImgMasked, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.mask = self._io.read_u1()


    def _fetch_instances(self):
        pass
        _ = self.unmasked
        if hasattr(self, '_m_unmasked'):
            pass
            self._m_unmasked._fetch_instances()


    @property
    def unmasked(self):
        if hasattr(self, '_m_unmasked'):
            return self._m_unmasked

        from mapvet_formats import garmin_img
        _pos = self._io.pos()
        self._io.seek(0)
        self._raw__raw__m_unmasked = self._io.read_bytes_full()
        self._raw__m_unmasked = KaitaiStream.process_xor_one(self._raw__raw__m_unmasked, self.mask)
        _io__raw__m_unmasked = KaitaiStream(BytesIO(self._raw__m_unmasked))
        self._m_unmasked = garmin_img.GarminImg(_io__raw__m_unmasked)
        self._io.seek(_pos)
        return getattr(self, '_m_unmasked', None)


