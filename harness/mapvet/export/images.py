"""The images of a raster map joined into one picture, painted a square block at a time."""

import io
import math
from collections import OrderedDict, defaultdict
from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple, Self

from PIL import Image, ImageDraw, JpegImagePlugin

from mapvet.core import jpeg
from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.features import Bounds, union
from mapvet.core.rasters import RasterImage
from mapvet.export.mosaic import BLOCK, refuse_antimeridian
from mapvet.export.selection import Selection

_MOST_PIXELS, _MOST_SCANS = 1 << 24, 64
# A plain area takes two bits for 64 pixels, so no true JPEG comes near this.
_FREE_PIXELS, _PIXELS_PER_BYTE = 1 << 18, 1024
_KEPT_PIXELS = 1 << 23
# Blocks that may be painted: this many, and so many times those that the images hold.
_FREE_BLOCKS, _ENLARGEMENT = 4096, 16


def _damaged(image: RasterImage, flaw: str) -> BadMapError:
    where = f"{image.bounds.north:.5f}, {image.bounds.west:.5f}"
    return BadMapError(f"the image at {where} in tile {image.tile} {flaw}")


def size_of(image: RasterImage, data: bytes) -> tuple[int, int]:
    """Give its width and height. Raises BadMapError unless it is whole and safe to decode."""
    try:
        width, height, num_scans = jpeg.walk(data)
    except jpeg.JpegError as damage:
        raise _damaged(image, damage.message) from None
    most = min(_MOST_PIXELS, _FREE_PIXELS + _PIXELS_PER_BYTE * len(data))
    if width * height > most:
        raise _damaged(image, f"has {width:,} by {height:,} pixels, above the limit of {most:,}")
    if num_scans > _MOST_SCANS:
        raise _damaged(image, f"has {num_scans:,} scans, above the limit of {_MOST_SCANS}")
    return width, height


def decode(image: RasterImage) -> Image.Image:
    data = image.read()
    size = size_of(image, data)
    try:
        # Not `Image.open`, which would hand the bytes to any decoder that claims them.
        picture = JpegImagePlugin.JpegImageFile(io.BytesIO(data))
        if picture.size != size:
            raise ValueError("it states two sizes")
        return picture.convert("RGB")
    except (OSError, SyntaxError, ValueError) as error:
        raise _damaged(image, f"cannot be decoded: {error}") from None


class Grid(NamedTuple):
    """The outer corner of a picture, and the size of its pixels, in degrees."""

    west: float
    north: float
    lon_step: float
    lat_step: float

    def spot(self, lon: float, lat: float) -> tuple[float, float]:
        return (lon - self.west) / self.lon_step, (self.north - lat) / self.lat_step

    def cover(self, box: Bounds) -> tuple[int, int, int, int]:
        """Give the left, top, right and bottom of the pixels whose middles lie in `box`."""
        edges = (*self.spot(box.west, box.north), *self.spot(box.east, box.south))
        left, top, right, bottom = (math.floor(edge + 0.5) for edge in edges)
        return left, top, right, bottom


def paint(
    canvas: Image.Image,
    corner: tuple[int, int],
    grid: Grid,
    image: RasterImage,
    picture: Image.Image,
    resampling: Image.Resampling = Image.Resampling.NEAREST,
) -> None:
    """Paint a decoded image on `canvas`, which is the part of `grid` from the pixel `corner` on."""
    box, (x, y) = image.bounds, corner
    left, top, right, bottom = grid.cover(box)
    left, top = max(left, x), max(top, y)
    right, bottom = min(right, x + canvas.width), min(bottom, y + canvas.height)
    if left >= right or top >= bottom:
        return
    (x0, y0), (x1, y1) = grid.spot(box.west, box.north), grid.spot(box.east, box.south)
    west, east = (min(max((n - x0) / (x1 - x0), 0), 1) * picture.width for n in (left, right))
    north, south = (min(max((n - y0) / (y1 - y0), 0), 1) * picture.height for n in (top, bottom))
    part = picture.resize((right - left, bottom - top), resampling, (west, north, east, south))
    mask = None
    if image.outline:
        mask = Image.new("1", part.size)
        spots = (grid.spot(*vertex) for vertex in image.outline)
        ImageDraw.Draw(mask).polygon([(a - left, b - top) for a, b in spots], fill=1)
    canvas.paste(part, (left - x, top - y), mask)


class ImageMosaic:
    """Has the pixel size of the median image. Later images cover earlier ones."""

    def __init__(self, images: Sequence[RasterImage], crop: Bounds | None) -> None:
        self._images = images
        sizes = [(x.bounds, *size_of(x, x.read())) for x in images]
        lon_step = median((box.east - box.west) / width for box, width, _ in sizes)
        lat_step = median((box.north - box.south) / height for box, _, height in sizes)
        area = union(image.bounds for image in images)
        whole = Grid(area.west, area.north, lon_step, lat_step)
        left, top, right, bottom = whole.cover(area)
        if crop:
            edges = whole.cover(crop)
            left, top = max(left, edges[0]), max(top, edges[1])
            right, bottom = min(right, edges[2]), min(bottom, edges[3])
        self.grid = whole._replace(
            west=area.west + left * lon_step, north=area.north - top * lat_step
        )
        self.columns, self.rows = max(1, right - left), max(1, bottom - top)
        self._held_blocks = sum(math.prod(n // BLOCK + 2 for n in size[1:]) for size in sizes)
        self._kept: OrderedDict[int, Image.Image] = OrderedDict()
        self._kept_pixels = 0

    @classmethod
    def of(cls, path: str, images: list[RasterImage], selection: Selection) -> Self:
        refuse_antimeridian(selection)
        selection.require(path, ((image.tile, [image.level]) for image in images))
        images = [image for image in images if selection.includes(image.tile)]
        level = min(image.level for image in images) if selection.level is None else selection.level
        images = [x for x in images if x.level == level and selection.touches(x.bounds)]
        if not images:
            raise UsageError(f"{path} has no images in the area asked for")
        return cls(images, selection.bbox)

    def _decoded(self, number: int) -> Image.Image:
        if number not in self._kept:
            while self._kept_pixels > _KEPT_PIXELS:
                self._kept_pixels -= math.prod(self._kept.popitem(last=False)[1].size)
            self._kept[number] = decode(self._images[number])
            self._kept_pixels += math.prod(self._kept[number].size)
        self._kept.move_to_end(number)
        return self._kept[number]

    def _numbers_by_block(self) -> dict[tuple[int, int], list[int]]:
        found: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        room = _FREE_BLOCKS + _ENLARGEMENT * self._held_blocks
        for number, image in enumerate(self._images):
            left, top, right, bottom = self.grid.cover(image.bounds)
            across = range(max(0, left) // BLOCK, -(-min(right, self.columns) // BLOCK))
            down = range(max(0, top) // BLOCK, -(-min(bottom, self.rows) // BLOCK))
            if (room := room - len(across) * len(down)) < 0:
                raise UsageError("the images differ too much in scale; narrow them with --tile")
            for place in ((row, column) for row in down for column in across):
                found[place].append(number)
        return found

    def blocks(self) -> Iterator[tuple[int, int, bytes]]:
        """Give the row, the column and the RGBA pixels of each block that an image touches."""
        for (row, column), numbers in sorted(self._numbers_by_block().items()):
            block, corner = Image.new("RGBA", (BLOCK, BLOCK)), (column * BLOCK, row * BLOCK)
            for number in numbers:
                paint(block, corner, self.grid, self._images[number], self._decoded(number))
            yield row, column, block.tobytes()
