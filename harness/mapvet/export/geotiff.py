"""Heights or images as a tiled, deflated GeoTIFF.

Pillow can only save an image that is whole in memory, so it writes just the directory of tags.
"""

import sys
import zlib
from array import array
from collections.abc import Iterable, Iterator
from typing import BinaryIO, NamedTuple

from PIL import TiffImagePlugin as tiff
from PIL import TiffTags

from mapvet.core.errors import UsageError
from mapvet.core.heights import VOID
from mapvet.core.run import Progress
from mapvet.export.images import Grid, ImageMosaic
from mapvet.export.mosaic import BLOCK, Mosaic, void_block

# Blocks of 256 by 256: the whole of Europe at one arc second takes 450,000.
MAX_BLOCKS = 1 << 20
_MAX_BYTES = (1 << 32) - 16 * MAX_BLOCKS
_HEADER_BYTES = 8

_DEFLATE, _BLACK_IS_ZERO, _RGB, _SIGNED, _ALPHA = 8, 1, 2, 2, 2
_PIXEL_SCALE, _TIE_POINT, _GEO_KEYS = 33550, 33922, 34735
_GDAL_METADATA, _GDAL_NO_DATA = 42112, 42113
_PIXEL_IS_AREA, _PIXEL_IS_POINT = 1, 2

_Tag = tuple[int, int, object]


class _Content(NamedTuple):
    tags: list[_Tag]
    empty: bytes
    blocks: Iterable[tuple[int, int, bytes]]
    """Row, column and samples of those that are not empty, from the north."""


def _place_tags(grid: Grid, pixel: int) -> list[_Tag]:
    keys = (
        *(1, 1, 0, 3),  # version 1.1.0, three keys
        *(1024, 0, 1, 2),  # the model is geographic
        *(1025, 0, 1, pixel),
        *(2048, 0, 1, 4326),
    )
    return [
        (_PIXEL_SCALE, TiffTags.DOUBLE, (grid.lon_step, grid.lat_step, 0.0)),
        (_TIE_POINT, TiffTags.DOUBLE, (0.0, 0.0, 0.0, grid.west, grid.north, 0.0)),
        (_GEO_KEYS, TiffTags.SHORT, keys),
    ]


def _little_endian(heights: "array[int]") -> bytes:
    if sys.byteorder == "big":
        heights.byteswap()
    return heights.tobytes()


def _of_heights(mosaic: Mosaic) -> _Content:
    def blocks() -> Iterator[tuple[int, int, bytes]]:
        for row, band in enumerate(mosaic.bands()):
            yield from ((row, column, _little_endian(band[column])) for column in sorted(band))

    unit = f'<Item name="UNITTYPE" sample="0" role="unittype">{mosaic.unit}</Item>'
    grid = Grid(mosaic.west, mosaic.north, mosaic.lon_step, mosaic.lat_step)
    tags: list[_Tag] = [
        (tiff.BITSPERSAMPLE, TiffTags.SHORT, 16),
        (tiff.PHOTOMETRIC_INTERPRETATION, TiffTags.SHORT, _BLACK_IS_ZERO),
        (tiff.SAMPLESPERPIXEL, TiffTags.SHORT, 1),
        (tiff.SAMPLEFORMAT, TiffTags.SHORT, _SIGNED),
        (_GDAL_METADATA, TiffTags.ASCII, f"<GDALMetadata>{unit}</GDALMetadata>"),
        (_GDAL_NO_DATA, TiffTags.ASCII, str(VOID)),
        *_place_tags(grid, _PIXEL_IS_POINT),
    ]
    return _Content(tags, _little_endian(void_block()), blocks())


def _of_images(mosaic: ImageMosaic) -> _Content:
    tags: list[_Tag] = [
        (tiff.BITSPERSAMPLE, TiffTags.SHORT, (8, 8, 8, 8)),
        (tiff.PHOTOMETRIC_INTERPRETATION, TiffTags.SHORT, _RGB),
        (tiff.SAMPLESPERPIXEL, TiffTags.SHORT, 4),
        (tiff.EXTRASAMPLES, TiffTags.SHORT, (_ALPHA,)),
        *_place_tags(mosaic.grid, _PIXEL_IS_AREA),
    ]
    return _Content(tags, bytes(4 * BLOCK * BLOCK), mosaic.blocks())


def _directory(
    mosaic: Mosaic | ImageMosaic, tags: list[_Tag], blocks: list[tuple[int, int]]
) -> tiff.ImageFileDirectory_v2:
    directory = tiff.ImageFileDirectory_v2(prefix=b"II")
    for tag, kind, value in (
        (tiff.IMAGEWIDTH, TiffTags.LONG, mosaic.columns),
        (tiff.IMAGELENGTH, TiffTags.LONG, mosaic.rows),
        (tiff.COMPRESSION, TiffTags.SHORT, _DEFLATE),
        (tiff.TILEWIDTH, TiffTags.SHORT, BLOCK),
        (tiff.TILELENGTH, TiffTags.SHORT, BLOCK),
        (tiff.TILEOFFSETS, TiffTags.LONG, tuple(offset for offset, _ in blocks)),
        (tiff.TILEBYTECOUNTS, TiffTags.LONG, tuple(length for _, length in blocks)),
        *tags,
    ):
        directory.tagtype[tag] = kind
        directory[tag] = value
    return directory


def _write_block(samples: bytes, out: BinaryIO) -> tuple[int, int]:
    """Returns the block's offset and length."""
    offset, packed = out.tell(), zlib.compress(samples, 3)
    if offset + len(packed) > _MAX_BYTES:
        raise UsageError("the raster is above the 4 GB that a TIFF holds; narrow it with --bbox")
    out.write(packed)
    return offset, len(packed)


def write_geotiff(mosaic: Mosaic | ImageMosaic, out: BinaryIO, progress: Progress) -> None:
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
    content = _of_heights(mosaic) if isinstance(mosaic, Mosaic) else _of_images(mosaic)
    blocks, done = [_write_block(content.empty, out)] * (across * down), 0
    for row, column, samples in content.blocks:
        blocks[row * across + column] = _write_block(samples, out)
        progress.advance(row - done)
        done = row
    progress.advance(down - done)
    out.write(bytes(out.tell() % 2))
    offset = out.tell()
    out.write(_directory(mosaic, content.tags, blocks).tobytes(offset))
    out.seek(0)
    out.write(b"II*\0" + offset.to_bytes(4, "little"))
