# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminQsi(KaitaiStruct):
    """Usually named QSIINDEX.QSI. Nothing is known of it but the first three bytes.
    
    No real sample was available, so this was tried on synthetic files alone.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: QSI file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminQsi, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.magic = self._io.read_bytes(3)
        if not self.magic == b"\x51\x53\x49":
            raise kaitaistruct.ValidationNotEqualError(b"\x51\x53\x49", self.magic, self._io, u"/seq/0")
        self._unnamed1 = self._io.read_bytes_full()


    def _fetch_instances(self):
        pass


