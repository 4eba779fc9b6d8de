# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_typ_color
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTypBitmap(KaitaiStruct):
    """Rows run from the top, and pixels are packed from the low bit of each byte.
    With a palette, a pixel is an index and each row fills whole bytes. Without
    one, a pixel is a color as the palette of that mode would store it.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, Bitmap - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class ColorMode(IntEnum):
        solid = 0
        one_transparent = 16
        alpha = 32
    def __init__(self, width, height, is_variant, _io, _parent=None, _root=None):
        super(GarminTypBitmap, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self.width = width
        self.height = height
        self.is_variant = is_variant
        self._read()

    def _read(self):
        self.num_colors = self._io.read_u1()
        self.mode_code = self._io.read_u1()
        if not  ((self.mode_code == 0) or (self.mode_code == 16) or (self.mode_code == 32)) :
            raise kaitaistruct.ValidationNotAnyOfError(self.mode_code, self._io, u"/seq/1")
        if self.mode_code != 32:
            pass
            self.colors = []
            for i in range(self.num_colors):
                self.colors.append(garmin_typ_color.GarminTypColor(self._io))


        if self.mode_code == 32:
            pass
            self._raw_alpha_palette = self._io.read_bytes((self.num_colors * 7 + 1) // 2)
            _io__raw_alpha_palette = KaitaiStream(BytesIO(self._raw_alpha_palette))
            self.alpha_palette = GarminTypBitmap.AlphaColorList(self.num_colors, _io__raw_alpha_palette, self, self._root)

        if  ((self.mode_code == 16) and (self.is_true_color)) :
            pass
            self.transparent_color = garmin_typ_color.GarminTypColor(self._io)

        self.pixels = self._io.read_bytes(self.len_pixels)


    def _fetch_instances(self):
        pass
        if self.mode_code != 32:
            pass
            for i in range(len(self.colors)):
                pass
                self.colors[i]._fetch_instances()


        if self.mode_code == 32:
            pass
            self.alpha_palette._fetch_instances()

        if  ((self.mode_code == 16) and (self.is_true_color)) :
            pass
            self.transparent_color._fetch_instances()


    class AlphaColor(KaitaiStruct):
        """28 bits, so every second one starts in the middle of a byte."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTypBitmap.AlphaColor, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.blue = self._io.read_bits_int_le(8)
            self.green = self._io.read_bits_int_le(8)
            self.red = self._io.read_bits_int_le(8)
            self.transparency = self._io.read_bits_int_le(4)


        def _fetch_instances(self):
            pass


    class AlphaColorList(KaitaiStruct):
        def __init__(self, num_colors, _io, _parent=None, _root=None):
            super(GarminTypBitmap.AlphaColorList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.num_colors = num_colors
            self._read()

        def _read(self):
            self.colors = []
            for i in range(self.num_colors):
                self.colors.append(GarminTypBitmap.AlphaColor(self._io, self, self._root))



        def _fetch_instances(self):
            pass
            for i in range(len(self.colors)):
                pass
                self.colors[i]._fetch_instances()



    @property
    def bits_per_pixel(self):
        """Two indices do take 2 bits, and sixteen take 8."""
        if hasattr(self, '_m_bits_per_pixel'):
            return self._m_bits_per_pixel

        self._m_bits_per_pixel = ((28 if self.mode_code == 32 else 24) if self.is_true_color else (1 if self.num_indices < 2 else (2 if self.num_indices < 4 else (4 if self.num_indices < 16 else 8))))
        return getattr(self, '_m_bits_per_pixel', None)

    @property
    def has_padded_rows(self):
        if hasattr(self, '_m_has_padded_rows'):
            return self._m_has_padded_rows

        self._m_has_padded_rows =  ((self.is_variant) or ((not (self.is_true_color)))) 
        return getattr(self, '_m_has_padded_rows', None)

    @property
    def is_true_color(self):
        if hasattr(self, '_m_is_true_color'):
            return self._m_is_true_color

        self._m_is_true_color =  ((self.num_colors == 0) and ((not ( ((self.is_variant) and (self.mode_code == 16)) )))) 
        return getattr(self, '_m_is_true_color', None)

    @property
    def len_pixels(self):
        if hasattr(self, '_m_len_pixels'):
            return self._m_len_pixels

        self._m_len_pixels = ((((self.width * self.bits_per_pixel + 7) // 8) * self.height) if self.has_padded_rows else (((self.width * self.height) * self.bits_per_pixel + 7) // 8))
        return getattr(self, '_m_len_pixels', None)

    @property
    def mode(self):
        if hasattr(self, '_m_mode'):
            return self._m_mode

        self._m_mode = KaitaiStream.resolve_enum(GarminTypBitmap.ColorMode, self.mode_code)
        return getattr(self, '_m_mode', None)

    @property
    def num_indices(self):
        """In mode 16, the index after the palette is transparent."""
        if hasattr(self, '_m_num_indices'):
            return self._m_num_indices

        self._m_num_indices = self.num_colors + (1 if self.mode_code == 16 else 0)
        return getattr(self, '_m_num_indices', None)


