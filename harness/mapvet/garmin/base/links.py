"""What the check of one subfile hands to the checks of the others in its tile.

Sets are bit sets (core/bitset.py). None means "cannot be known", because of damage already
reported or a coding that is not decoded; pointers into such a thing are let pass.
"""

from array import array
from typing import NamedTuple


class LabelTargets(NamedTuple):
    """What pointers into LBL may name."""

    labels: bytes | None
    """Label pointers, as stored, that land on the start of a label. 0 is always among them."""
    pois: bytes | None
    """LBL6 pointers, as stored, that land on the start of a record."""
    label_limit: int | None
    poi_limit: int | None
    """With `label_limit`, the first stored pointer that lies past the end of its section."""
    num_countries: int | None
    num_regions: int | None
    num_cities: int | None
    num_postcodes: int | None


UNKNOWN_LABELS = LabelTargets(None, None, None, None, None, None, None, None)


class ObjectCounts(NamedTuple):
    """What pointers into RGN1 may name. Arrays are "I", by subdivision number; [0] is unused."""

    points: "array[int]"
    """Indexed and plain together."""
    indexed_points: "array[int]"
    lines: "array[int]"
    unknown: bytes
    """Numbers of the subdivisions that could not be read, and whose counts mean nothing."""


ROAD_LINE_COLUMNS = 7


class RoadLines(NamedTuple):
    """The polylines that point into NET1, in storage order."""

    rows: "array[int]"
    """"I", ROAD_LINE_COLUMNS to a line:

    subdivision; line number within it, from 1; level; NET1 pointer as stored; offset of the record
    in the RGN file; index of its first entry in `marks`; number of its entries there.
    """
    marks: "array[int]"
    """"i", three to an entry: longitude, latitude, node flag (0 or 1).

    A line has one entry for its first vertex, each flagged vertex between, and its last vertex.
    """
