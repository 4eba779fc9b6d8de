# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_timestamp


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminCommonHeader(KaitaiStruct):
    """The fields of each kind of subfile follow directly. Kinds grew by adding
    fields at the end, so a field exists only if `len_header` reaches it.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: Common basic structure - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminCommonHeader, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.len_header = self._io.read_u2le()
        self.magic = self._io.read_bytes(7)
        if not self.magic == b"\x47\x41\x52\x4D\x49\x4E\x20":
            raise kaitaistruct.ValidationNotEqualError(b"\x47\x41\x52\x4D\x49\x4E\x20", self.magic, self._io, u"/seq/1")
        self.kind = (self._io.read_bytes(3)).decode(u"ASCII")
        self._unnamed3 = self._io.read_bytes(1)
        self.lock_flags = self._io.read_u1()
        self.created = garmin_timestamp.GarminTimestamp(self._io)


    def _fetch_instances(self):
        pass
        self.created._fetch_instances()

    @property
    def is_locked(self):
        if hasattr(self, '_m_is_locked'):
            return self._m_is_locked

        self._m_is_locked = self.lock_flags != 0
        return getattr(self, '_m_is_locked', None)


