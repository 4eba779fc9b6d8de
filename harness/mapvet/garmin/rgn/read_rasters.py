"""Read where the polygons of a raster tile place its images."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.base.units import RASTER_POLYGON, Area
from mapvet.garmin.rgn.read import Objects
from mapvet.garmin.rgn.read_fields import LONG_FORM, FieldReader
from mapvet.garmin.rgn.read_records import Record, Segment
from mapvet_formats.garmin_rgn import GarminRgn

BOX_BITS = 8
"""By how many bits the sides of an image are finer than a map unit."""
_FULL_TURN = 1 << 32


class Placement(NamedTuple):
    number: int
    box: Area
    """In map units with BOX_BITS more bits. Across the antimeridian, east is above 180."""
    len_image: int
    rest: bytes

    @property
    def is_possible(self) -> bool:
        west, south, east, north = self.box
        is_on_globe = -_FULL_TURN // 4 <= south < north <= _FULL_TURN // 4
        # Sides that are swapped look like nearly a full turn across the antimeridian.
        return is_on_globe and west < east and (east <= _FULL_TURN // 2 or east - west < 1 << 31)

    @property
    def area(self) -> Area:
        """The box in map units."""
        return Area(*(side >> BOX_BITS for side in self.box))


def placement_of(payload: bytes, num_images: int) -> Placement | None:
    """Read the class fields of a raster polygon. None if they are too short."""
    len_number = max(1, (max(0, num_images - 1).bit_length() + 7) // 8)
    with suppress(*PARSE_ERRORS):
        stored = GarminRgn.RasterFields(len_number, stream_of(payload))
        east = stored.east + _FULL_TURN * (stored.east < stored.west)
        box = Area(stored.west, stored.south, east, stored.north)
        number = int.from_bytes(stored.image_number, "little")
        return Placement(number, box, stored.len_image, stored.rest)
    return None


def placements(
    objects: Objects, subdivision: int, num_images: int
) -> Iterator[tuple[Record, Placement | None]]:
    """Give the polygons of a subdivision that are to show an image. Raises BadMapError."""
    reader = FieldReader(objects)
    for record in objects.of_subdivision(subdivision, Segment.EXTENDED_POLYGONS):
        if record.type_code == RASTER_POLYGON:
            fields = reader.read(record)
            if (fields.flags or 0) >= LONG_FORM:
                yield record, placement_of(fields.payload, num_images)


def polygon_area(record: Record) -> Area:
    xs, ys = record.vertices[::2], record.vertices[1::2]
    return Area(min(xs), min(ys), max(xs), max(ys))
