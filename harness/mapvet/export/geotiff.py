"""Heights as a tiled, deflated GeoTIFF.

Pillow can only save an image that is whole in memory, so it writes just the directory of tags.
"""

import sys
import zlib
from array import array
from typing import BinaryIO

from PIL import TiffImagePlugin as tiff
from PIL import TiffTags

from mapvet.core.errors import UsageError
from mapvet.core.heights import VOID
from mapvet.core.run import Progress
from mapvet.export.mosaic import BLOCK, Mosaic, void_block

# Blocks of 256 by 256: the whole of Europe at one arc second takes 450,000.
MAX_BLOCKS = 1 << 20
_MAX_BYTES = (1 << 32) - 16 * MAX_BLOCKS
_HEADER_BYTES = 8

_DEFLATE, _BLACK_IS_ZERO, _SIGNED = 8, 1, 2
_PIXEL_SCALE, _TIE_POINT, _GEO_KEYS = 33550, 33922, 34735
_GDAL_METADATA, _GDAL_NO_DATA = 42112, 42113
_WGS84_POINTS = (
    *(1, 1, 0, 3),  # version 1.1.0, three keys
    *(1024, 0, 1, 2),  # the model is geographic
    *(1025, 0, 1, 2),  # a pixel is a point
    *(2048, 0, 1, 4326),
)


def _directory(mosaic: Mosaic, blocks: list[tuple[int, int]]) -> tiff.ImageFileDirectory_v2:
    unit = f'<Item name="UNITTYPE" sample="0" role="unittype">{mosaic.unit}</Item>'
    directory = tiff.ImageFileDirectory_v2(prefix=b"II")
    for tag, kind, value in (
        (tiff.IMAGEWIDTH, TiffTags.LONG, mosaic.columns),
        (tiff.IMAGELENGTH, TiffTags.LONG, mosaic.rows),
        (tiff.BITSPERSAMPLE, TiffTags.SHORT, 16),
        (tiff.COMPRESSION, TiffTags.SHORT, _DEFLATE),
        (tiff.PHOTOMETRIC_INTERPRETATION, TiffTags.SHORT, _BLACK_IS_ZERO),
        (tiff.SAMPLESPERPIXEL, TiffTags.SHORT, 1),
        (tiff.TILEWIDTH, TiffTags.SHORT, BLOCK),
        (tiff.TILELENGTH, TiffTags.SHORT, BLOCK),
        (tiff.TILEOFFSETS, TiffTags.LONG, tuple(offset for offset, _ in blocks)),
        (tiff.TILEBYTECOUNTS, TiffTags.LONG, tuple(length for _, length in blocks)),
        (tiff.SAMPLEFORMAT, TiffTags.SHORT, _SIGNED),
        (_PIXEL_SCALE, TiffTags.DOUBLE, (mosaic.lon_step, mosaic.lat_step, 0.0)),
        (_TIE_POINT, TiffTags.DOUBLE, (0.0, 0.0, 0.0, mosaic.west, mosaic.north, 0.0)),
        (_GEO_KEYS, TiffTags.SHORT, _WGS84_POINTS),
        (_GDAL_METADATA, TiffTags.ASCII, f"<GDALMetadata>{unit}</GDALMetadata>"),
        (_GDAL_NO_DATA, TiffTags.ASCII, str(VOID)),
    ):
        directory.tagtype[tag] = kind
        directory[tag] = value
    return directory


def _write_block(heights: "array[int]", out: BinaryIO) -> tuple[int, int]:
    """Returns the block's offset and length."""
    if sys.byteorder == "big":
        heights.byteswap()
    offset, packed = out.tell(), zlib.compress(heights, 3)
    if offset + len(packed) > _MAX_BYTES:
        raise UsageError("the raster is above the 4 GB that a TIFF holds; narrow it with --bbox")
    out.write(packed)
    return offset, len(packed)


def write_geotiff(mosaic: Mosaic, out: BinaryIO, progress: Progress) -> None:
    if not out.seekable():
        raise UsageError("a GeoTIFF must be written to a file, not to a pipe")
    across, down = -(-mosaic.columns // BLOCK), -(-mosaic.rows // BLOCK)
    if across * down > MAX_BLOCKS:
        raise UsageError(
            f"a raster of {mosaic.columns:,} by {mosaic.rows:,} samples is too large; "
            "narrow it with --bbox or --tile"
        )
    progress.expect(down)
    out.write(bytes(_HEADER_BYTES))
    void = _write_block(void_block(), out)
    blocks = []
    for band in mosaic.bands():
        blocks += [_write_block(band[n], out) if n in band else void for n in range(across)]
        progress.advance(1)
    out.write(bytes(out.tell() % 2))
    offset = out.tell()
    out.write(_directory(mosaic, blocks).tobytes(offset))
    out.seek(0)
    out.write(b"II*\0" + offset.to_bytes(4, "little"))
