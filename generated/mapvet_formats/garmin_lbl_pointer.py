# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminLblPointer(KaitaiStruct):
    """The label starts pointer * 2^label_shift bytes into LBL1. A pointer of 0
    means no label. The two flags belong to the record that holds the pointer.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminLblPointer, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.pointer = self._io.read_bits_int_le(22)
        self.flag_22 = self._io.read_bits_int_le(1) != 0
        self.flag_23 = self._io.read_bits_int_le(1) != 0


    def _fetch_instances(self):
        pass


