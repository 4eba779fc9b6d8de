"""Turn stored bitmaps and patterns into pixels."""

from collections.abc import Iterator

from mapvet.core.parsing import optional
from mapvet.core.styles import Picture
from mapvet.garmin.typ.read_styles import indices, unpack, without_padding
from mapvet_formats.garmin_typ_bitmap import GarminTypBitmap
from mapvet_formats.garmin_typ_color import GarminTypColor
from mapvet_formats.layouts import garmin_typ_bitmap as layout
from mapvet_formats.layouts import garmin_typ_color as color_layout
from mapvet_formats.layouts.garmin_typ_line import PATTERN_WIDTH

Color = GarminTypColor | GarminTypBitmap.AlphaColor | None

CLEAR = bytes(4)
_NOTHING = Picture(1, 1, CLEAR)


def rgba(color: Color) -> bytes:
    """Give a color's four bytes. All invisible colors are the same, as on a device."""
    alpha = 255 - 17 * color.transparency if isinstance(color, GarminTypBitmap.AlphaColor) else 255
    return bytes((color.red, color.green, color.blue, alpha)) if color and alpha else CLEAR


def palette(bitmap: GarminTypBitmap) -> list[bytes]:
    if bitmap.mode_code == layout.COLOR_MODE_ALPHA:
        return list(map(rgba, bitmap.alpha_palette.colors))
    has_clear = bitmap.mode_code == layout.COLOR_MODE_ONE_TRANSPARENT
    return [*map(rgba, bitmap.colors), *[CLEAR] * has_clear]


def _true_colors(bitmap: GarminTypBitmap) -> Iterator[bytes]:
    if bitmap.mode_code != layout.COLOR_MODE_ALPHA:
        clear = rgba(optional(lambda: bitmap.transparent_color, None))
        for start in range(0, len(bitmap.pixels), color_layout.SIZE):
            color = bitmap.pixels[start : start + color_layout.SIZE][::-1] + b"\xff"
            yield CLEAR if color == clear else color
        return
    size = bitmap.bits_per_pixel // 4
    nibbles = without_padding(bitmap, unpack(bitmap.pixels, 4), size * bitmap.width)
    for start in range(0, len(nibbles), size):
        b0, b1, g0, g1, r0, r1, transparency = nibbles[start : start + size]
        alpha = 255 - 17 * transparency
        yield bytes((r1 << 4 | r0, g1 << 4 | g0, b1 << 4 | b0, alpha)) if alpha else CLEAR


def _painted(pixels: bytes, colors: list[bytes]) -> bytes:
    return b"".join(map((colors + [CLEAR] * (256 - len(colors))).__getitem__, pixels))


def icon(bitmap: GarminTypBitmap, recolored_by: GarminTypBitmap | None = None) -> Picture:
    """Draw a bitmap, with the palette of `recolored_by` if that is given."""
    if not bitmap.pixels:
        return _NOTHING
    if bitmap.is_true_color:
        pixels = b"".join(_true_colors(bitmap))
    else:
        pixels = _painted(indices(bitmap), palette(recolored_by or bitmap))
    return Picture(bitmap.width, bitmap.height, pixels)


def pattern(packed: bytes, foreground: Color, background: Color) -> Picture:
    pixels = _painted(unpack(packed, 1), [rgba(background), rgba(foreground)])
    return Picture(PATTERN_WIDTH, len(packed) * 8 // PATTERN_WIDTH, pixels)


def swatch(
    foreground: Color, background: Color, width: int = PATTERN_WIDTH, total: int = 0
) -> Picture:
    """Draw a band of `width` within borders that make it `total`, cut off at a square."""
    width = min(width, PATTERN_WIDTH)
    border = max(0, min(total, PATTERN_WIDTH) - width)
    edge = rgba(background)
    rows = [*[edge] * (border // 2), *[rgba(foreground)] * width, *[edge] * (border - border // 2)]
    pixels = b"".join(row * PATTERN_WIDTH for row in rows)
    return Picture(PATTERN_WIDTH, len(rows), pixels) if rows else _NOTHING
