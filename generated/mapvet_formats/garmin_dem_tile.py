# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import uint_le
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminDemTile(KaitaiStruct):
    """A height is `lowest` plus a sample of 0 to `span`. With a span of 0 there is
    no stream and all samples are 0.
    
    Kaitai Struct cannot express the stream, whose length is not stored. It is
    JPEG-LS (ITU-T T.87) with MAXVAL = span and RESET = 64, high bit first, filled
    up to a whole byte, but for these points:
    
    * There are no markers and no bit stuffing.
    * Of the samples to the left (a), above (b) and above left (c), run mode is
      entered whenever a = b, and so at the start of each row. The row above the
      first is all 0.
    * Other samples share one context. The prediction is a + b - c, held within
      0 to span, with no bias correction. The error is negated when a > b.
    * A context's sum of errors, A, wraps modulo 65536.
    
    See "The DEM stream" in docs/decoding.md.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: DEM file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class FormatBits(IntEnum):
        offset_width = 3
        wide_lowest = 4
        wide_span = 8
        void_flags = 16
    def __init__(self, record_format, _io, _parent=None, _root=None):
        super(GarminDemTile, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.record_format = record_format
        self._read()

    def _read(self):
        self.ofs_stream = uint_le.UintLe(self.offset_width, self._io)
        if self.record_format & 4 == 0:
            pass
            self.narrow_lowest = self._io.read_s1()

        if self.record_format & 4 != 0:
            pass
            self.wide_lowest = self._io.read_s2le()

        if self.record_format & 8 == 0:
            pass
            self.narrow_span = self._io.read_u1()

        if self.record_format & 8 != 0:
            pass
            self.wide_span = self._io.read_u2le()

        if self.record_format & 16 != 0:
            pass
            self.stored_void_flags = self._io.read_u1()



    def _fetch_instances(self):
        pass
        self.ofs_stream._fetch_instances()
        if self.record_format & 4 == 0:
            pass

        if self.record_format & 4 != 0:
            pass

        if self.record_format & 8 == 0:
            pass

        if self.record_format & 8 != 0:
            pass

        if self.record_format & 16 != 0:
            pass


    @property
    def lowest(self):
        if hasattr(self, '_m_lowest'):
            return self._m_lowest

        self._m_lowest = (self.narrow_lowest if self.record_format & 4 == 0 else self.wide_lowest)
        return getattr(self, '_m_lowest', None)

    @property
    def offset_width(self):
        if hasattr(self, '_m_offset_width'):
            return self._m_offset_width

        self._m_offset_width = (self.record_format % 4 + 1)
        return getattr(self, '_m_offset_width', None)

    @property
    def span(self):
        if hasattr(self, '_m_span'):
            return self._m_span

        self._m_span = (self.narrow_span if self.record_format & 8 == 0 else self.wide_span)
        return getattr(self, '_m_span', None)

    @property
    def void_flags(self):
        """With 2, a sample equal to `span` stands for no height. No other bit has
        been seen; each is thought to take one more value from the top.
        """
        if hasattr(self, '_m_void_flags'):
            return self._m_void_flags

        self._m_void_flags = (self.stored_void_flags if self.record_format & 16 != 0 else 0)
        return getattr(self, '_m_void_flags', None)


