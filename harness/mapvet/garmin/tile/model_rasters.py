"""The images of a raster tile, and its group of the layer `rasters`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from hashlib import sha256

from mapvet.core import jpeg
from mapvet.core.entries import Entry, EntryGroup, picked
from mapvet.core.errors import BadMapError
from mapvet.core.features import Bounds
from mapvet.core.jsonstream import JsonObject
from mapvet.core.rasters import RasterImage
from mapvet.garmin.base.units import UNITS_PER_DEGREE, degrees
from mapvet.garmin.lbl.read_images import Images
from mapvet.garmin.rgn.read_rasters import BOX_BITS, Placement, placements, polygon_area
from mapvet.garmin.rgn.read_records import Record
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.read_subdivisions import Subdivision

_FINE_UNITS = UNITS_PER_DEGREE * (1 << BOX_BITS)
_LEN_DIGEST = 16


def _placed(tile: Tile, images: Images) -> Iterator[tuple[Subdivision, Record, Placement]]:
    if tile.tre and tile.rgn:
        objects = tile.rgn.objects(tile.tre)
        for number in range(1, objects.num_subdivisions + 1):
            for record, placed in placements(objects, number, images.count):
                if placed:
                    yield objects.spans.subdivisions[number], record, placed


def _images(tile: Tile) -> Images:
    if not tile.lbl:
        raise BadMapError(f"{tile.members['LBL'].title}: the LBL header is damaged")
    return Images(tile.lbl)


def _outline(record: Record, placed: Placement, shift: int) -> list[tuple[float, float]]:
    """A polygon that is the image's box, rounded to the grid of its level, hides nothing."""
    own, slack = polygon_area(record), 2 << shift
    vertices = list(zip(record.vertices[::2], record.vertices[1::2], strict=True))
    corners = {(x, y) for x in (own.west, own.east) for y in (own.south, own.north)}
    west, south, east, north = placed.area
    hidden = max(own.west - west, own.south - south, east - own.east, north - own.north)
    if len(set(vertices)) < 3 or (set(vertices) == corners and hidden <= slack):
        return []
    return [(degrees(x), degrees(y)) for x, y in vertices]


def raster_images(tile: Tile, key: str) -> Iterator[RasterImage]:
    """List the images in the order in which they are drawn."""
    images = _images(tile)
    for home, record, placed in _placed(tile, images):
        if not placed.is_possible:
            title = tile.members["RGN"].title
            raise BadMapError(f"{title}: an image has no place; `mapvet check` says how")
        bounds = Bounds(*(side / _FINE_UNITS for side in placed.box))
        outline = _outline(record, placed, home.shift)
        yield RasterImage(key, home.level, bounds, outline, partial(images.read, placed.number))


def _entries(tile: Tile) -> Iterator[Entry]:
    images = _images(tile)

    @cache
    def facts_of(number: int) -> JsonObject:
        if not images.has(number):
            return {"missing": number + 1}
        data = images.read(number)
        facts: JsonObject = {"digest": sha256(data).hexdigest()[:_LEN_DIGEST], "size": len(data)}
        with suppress(jpeg.JpegError):
            facts["width"], facts["height"], _ = jpeg.walk(data)
        return facts

    unplaced = set(range(images.count))
    for home, _, placed in _placed(tile, images):
        unplaced.discard(placed.number)
        facts = facts_of(placed.number) | {"level": home.level}
        if placed.len_image != facts.get("size"):
            facts["stated_size"] = placed.len_image
        west, south, east, north = placed.box
        path = (west, north, east, north, east, south, west, south, west, north)
        yield Entry("image", f"level {home.level}", path, _FINE_UNITS, facts)
    for number in filter(images.has, sorted(unplaced)):
        yield Entry("unplaced_image", None, (), _FINE_UNITS, facts_of(number))


def rasters_group(stored: Tile, key: str) -> Iterator[EntryGroup]:
    def read(numbers: Sequence[int] | None) -> Iterator[Entry]:
        return picked(_entries(stored.fresh()), numbers)

    tre = stored.fresh().tre
    if tre and not tre.is_locked:
        yield EntryGroup("rasters", key, tre.area.bounds, stored.fingerprint, read)
