# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminS16(KaitaiStruct):
    """Nothing is known of it, except that it lacks the common header. It can be
    told only by its extension in a container's directory.
    
    No real sample was available.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: S16 file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminS16, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self._unnamed0 = self._io.read_bytes_full()


    def _fetch_instances(self):
        pass


