"""Grids of terrain heights, as a DEM holds them."""

from array import array
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

VOID = -32768


@dataclass(frozen=True)
class HeightGrid:
    tile: str
    """The key of the tile that it belongs to."""
    level: int
    """0 is the most detailed."""
    west: float
    north: float
    """With `west`, the position of the first sample, in degrees."""
    lon_step: float
    lat_step: float
    columns: int
    rows: int
    unit: Literal["metre", "foot"]
    fingerprint: Callable[[], bytes]
    """Cheap, from stored bytes. Equal fingerprints mean equal heights."""
    strips: "Callable[[], Iterator[array[int]]]"
    """Whole rows from the north, several at a time, as `array("h")`; VOID where there is none."""
