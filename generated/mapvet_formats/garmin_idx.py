# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_timestamp


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminIdx(KaitaiStruct):
    """Of unknown purpose. It lacks the common header, and nothing is known of what
    follows its own.
    
    No real sample was available, so this was tried on synthetic files alone.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: IDX file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminIdx, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.len_header = self._io.read_u4le()
        if self.len_header >= 52:
            pass
            self.name = KaitaiStream.bytes_terminate(self._io.read_bytes(22), 0, False)

        if self.len_header >= 52:
            pass
            self.created = garmin_timestamp.GarminTimestamp(self._io)

        if self.len_header >= 52:
            pass
            self._unnamed3 = self._io.read_bytes(19)



    def _fetch_instances(self):
        pass
        if self.len_header >= 52:
            pass

        if self.len_header >= 52:
            pass
            self.created._fetch_instances()

        if self.len_header >= 52:
            pass



