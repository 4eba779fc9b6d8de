"""The images of a raster map, in a form that is the same for every format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mapvet.core.features import Bounds


@dataclass(frozen=True, eq=False, slots=True)
class RasterImage:
    """A JPEG in its place. Its pixels are evenly spaced in degrees."""

    tile: str
    level: int
    bounds: Bounds
    """Its outer edges. Across the antimeridian, east is above 180."""
    outline: Sequence[tuple[float, float]]
    """The part that is shown, as (longitude, latitude). Empty for all of it."""
    read: Callable[[], bytes]
    """Gives the file as it is stored. Raises BadMapError if it is missing."""
