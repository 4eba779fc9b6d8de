# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminMar(KaitaiStruct):
    """Probably the marine data of a BlueChart tile. Even the common header is an
    inference, from the slot that a GMP has for it. No other field is known.
    
    No real sample was available, so this was tried on synthetic files alone.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MAR file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminMar, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)


    def _fetch_instances(self):
        pass
        self.common._fetch_instances()


