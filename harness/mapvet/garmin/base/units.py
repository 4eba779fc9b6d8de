"""Garmin's angles and dates."""

from typing import NamedTuple

from mapvet.core.errors import Position
from mapvet.core.shapes import Bounds
from mapvet_formats.garmin_timestamp import GarminTimestamp

TURN = 1 << 24
HALF_TURN = TURN // 2
UNITS_PER_DEGREE = TURN / 360
FINE_UNITS_PER_DEGREE = (1 << 32) / 360
FINEST_BITS = 7
"""A Huffman-coded shape may be finer than a map unit by this many bits."""
RASTER_POLYGON = 0x10613
"""The type of the polygons that show the images of a raster map."""


def degrees(units: float) -> float:
    return units / UNITS_PER_DEGREE


def position_of(longitude: int, latitude: int) -> Position | None:
    """Convert map units to the position of a finding; None if that is not on the globe."""
    lon, lat = degrees(longitude), degrees(latitude)
    return (lon, lat) if abs(lon) <= 180 and abs(lat) <= 90 else None


class Area(NamedTuple):
    """Map units of 360 / 2^24 degrees. An east edge on the antimeridian is +2^23."""

    west: int
    south: int
    east: int
    north: int

    @property
    def bounds(self) -> Bounds:
        return Bounds(*map(degrees, self))


def iso_time(stamp: GarminTimestamp) -> str | None:
    """Give a date as ISO 8601, or None if no convention makes a date of it."""
    month, day = stamp.month, stamp.day
    if month > 12 >= day:
        month, day = day, month
    # Only a month of 0 gives away a writer that counts from 0.
    month = month or 1
    if month > 12 or not 1 <= day <= 31 or stamp.year > 9999:
        return None
    date = f"{stamp.year:04}-{month:02}-{day:02}"
    if stamp.hour > 23 or stamp.minute > 59 or stamp.second > 60:
        return date
    return f"{date}T{stamp.hour:02}:{stamp.minute:02}:{stamp.second:02}"
