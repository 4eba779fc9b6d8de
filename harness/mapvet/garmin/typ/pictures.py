"""From stored bitmaps and patterns to pixels."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from mapvet.core.styles import Picture

CLEAR = bytes(4)
PATTERN_WIDTH = 32
_ONE_TRANSPARENT = 16
_NOTHING = Picture(1, 1, CLEAR)


def rgba(color: Any) -> bytes:
    """Whatever is invisible is the same, since no device shows a difference."""
    alpha = 255 - 17 * getattr(color, "transparency", 0)
    return bytes((color.red, color.green, color.blue, alpha)) if color and alpha else CLEAR


@cache
def _unpacking(bits: int) -> list[bytes]:
    mask = (1 << bits) - 1
    return [bytes(byte >> shift & mask for shift in range(0, 8, bits)) for byte in range(256)]


def _unpack(packed: bytes, bits: int) -> bytes:
    return packed if bits == 8 else b"".join(map(_unpacking(bits).__getitem__, packed))


def _rows(bitmap: Any, values: bytes, length: int) -> bytes:
    """Without what pads each row beyond `length` values."""
    if not values or not bitmap.has_padded_rows:
        return values[: length * bitmap.height]
    starts = range(0, len(values), len(values) // bitmap.height)
    return b"".join(values[start : start + length] for start in starts)


def indices(bitmap: Any) -> bytes:
    """One byte a pixel, for a bitmap with a palette."""
    return _rows(bitmap, _unpack(bitmap.pixels, bitmap.bits_per_pixel), bitmap.width)


def palette(bitmap: Any) -> list[bytes]:
    colors = getattr(bitmap, "alpha_palette", bitmap).colors
    return [*map(rgba, colors), *[CLEAR] * (bitmap.mode_code == _ONE_TRANSPARENT)]


def _true_colors(bitmap: Any) -> Iterator[bytes]:
    if bitmap.bits_per_pixel == 24:
        clear = rgba(getattr(bitmap, "transparent_color", None))
        for start in range(0, len(bitmap.pixels), 3):
            color = bitmap.pixels[start : start + 3][::-1] + b"\xff"
            yield CLEAR if color == clear else color
        return
    nibbles = _rows(bitmap, _unpack(bitmap.pixels, 4), 7 * bitmap.width)
    for start in range(0, len(nibbles), 7):
        b0, b1, g0, g1, r0, r1, transparency = nibbles[start : start + 7]
        alpha = 255 - 17 * transparency
        yield bytes((r1 << 4 | r0, g1 << 4 | g0, b1 << 4 | b0, alpha)) if alpha else CLEAR


def _painted(pixels: bytes, colors: list[bytes]) -> bytes:
    return b"".join(map((colors + [CLEAR] * (256 - len(colors))).__getitem__, pixels))


def icon(bitmap: Any, recolored_by: Any = None) -> Picture:
    """`recolored_by` is a bitmap whose palette replaces this one's."""
    if not bitmap.pixels:
        return _NOTHING
    if bitmap.is_true_color:
        pixels = b"".join(_true_colors(bitmap))
    else:
        pixels = _painted(indices(bitmap), palette(recolored_by or bitmap))
    return Picture(bitmap.width, bitmap.height, pixels)


def pattern(packed: bytes, foreground: Any, background: Any) -> Picture:
    pixels = _painted(_unpack(packed, 1), [rgba(background), rgba(foreground)])
    return Picture(PATTERN_WIDTH, len(packed) * 8 // PATTERN_WIDTH, pixels)


def swatch(foreground: Any, background: Any, width: int = PATTERN_WIDTH, total: int = 0) -> Picture:
    """A band of `width` within borders that make it `total`, cut off at a square."""
    width = min(width, PATTERN_WIDTH)
    border = max(0, min(total, PATTERN_WIDTH) - width)
    edge = rgba(background)
    rows = [*[edge] * (border // 2), *[rgba(foreground)] * width, *[edge] * (border - border // 2)]
    pixels = b"".join(row * PATTERN_WIDTH for row in rows)
    return Picture(PATTERN_WIDTH, len(rows), pixels) if rows else _NOTHING
