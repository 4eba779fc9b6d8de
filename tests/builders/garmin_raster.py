"""Builds a raster tile: JPEG files in the LBL, and the polygons that place them."""

from itertools import accumulate

from tests.builders.garmin import u
from tests.builders.garmin_fields import class_fields
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import Polygon, loose_tile, tile


def _segment(marker, body):
    return bytes([0xFF, marker]) + (len(body) + 2).to_bytes(2, "big") + body


def grey_jpeg(level=0, side=8):
    """A plain grey of 128 + `level`, for a level from 0 to 127. No library's version shows."""
    size = level.bit_length()
    first = f"{size:04b}" + (f"{level:b}" if level else "")
    bits = first + "01" + "000001" * ((-(-side // 8)) ** 2 - 1)
    bits += "1" * (-len(bits) % 8)
    scan = int(bits, 2).to_bytes(len(bits) // 8, "big").replace(b"\xff", b"\xff\0")
    dc = bytes([0x00, 0, 0, 0, 8, *[0] * 12, *range(8)])
    ac = bytes([0x10, 0, 2, *[0] * 14, 1, 0])
    return b"".join(
        [
            b"\xff\xd8",
            _segment(0xDB, bytes([0, *[8] * 64])),
            _segment(0xC0, b"\x08" + side.to_bytes(2, "big") * 2 + b"\x01\x01\x11\0"),
            _segment(0xC4, dc + ac),
            _segment(0xDA, b"\x01\x01\0\0\x3f\0"),
            scan,
            b"\xff\xd9",
        ]
    )


def placing(number, box, length, len_number=1, outline=None):
    """`box` is west, south, east and north in map units."""
    west, south, east, north = box
    sides = b"".join(u(side << 8, 4) for side in (north, east, south, west))
    corners = [(west, south), (east, south), (east, north), (west, north)]
    extra = class_fields(0, u(number, len_number) + sides + u(length, 4))
    return Polygon(outline or corners, 0x10613, extra=extra)


def raster_tile(images, boxes=(), *, polygons=None, starts=None, len_record=4):
    """The files of a folder, with each image in its box unless `polygons` are given."""
    if polygons is None:
        width = 1 + (len(images) > 256)
        polygons = [placing(n, box, len(images[n]), width) for n, box in enumerate(boxes)]
    starts = starts or list(accumulate(map(len, images), initial=0))[:-1]
    sections = {0x184: b"".join(u(x, len_record) for x in starts), 0x192: b"".join(images)}
    lbl = LblBuilder().build(0x19A, fields={0x18C: u(len_record, 2)}, sections=sections)
    return loose_tile(tile(polygons) | {"LBL": lbl})
