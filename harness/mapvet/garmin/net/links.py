"""The roads of a tile as the NOD needs them, and the polylines that point to them."""

from array import array
from bisect import bisect_left
from typing import NamedTuple

from mapvet.core.bitset import holds
from mapvet.garmin.base.links import ROAD_LINE_COLUMNS, RoadLines
from mapvet.garmin.net.damage import Position, Sheet, Stage

NO_ROUTING = 0xFFFFFFFF
# The count of a road's inner nodes has 10 bits. Longer roads are not compared with the NOD.
MOST_POINTS = 1025


class Line(NamedTuple):
    """A row of `RoadLines`."""

    subdivision: int
    number: int
    level: int
    pointer: int
    offset: int
    first_mark: int
    num_marks: int

    def __str__(self) -> str:
        return f"polyline {self.number} of subdivision {self.subdivision}"


class Lines:
    """Looks up the polylines that point into the NET."""

    def __init__(self, lines: RoadLines | None, unknown_subdivisions: bytes) -> None:
        self.is_known = lines is not None
        self.rows = lines.rows if lines else array("I")
        self.marks = lines.marks if lines else array("i")
        self.unknown_subdivisions = unknown_subdivisions

    def __len__(self) -> int:
        return len(self.rows) // ROAD_LINE_COLUMNS

    def __getitem__(self, index: int) -> Line:
        start = index * ROAD_LINE_COLUMNS
        return Line(*self.rows[start : start + ROAD_LINE_COLUMNS])

    def find(self, subdivision: int, number: int) -> int | None:
        index = bisect_left(self, (subdivision, number))
        return index if index < len(self) and self[index][:2] == (subdivision, number) else None

    def were_read_in(self, subdivision: int) -> bool:
        return self.is_known and not holds(self.unknown_subdivisions, subdivision)

    def marks_of(self, line: Line) -> list[tuple[Position, bool]]:
        """Its ends and flagged vertices, each with its node flag."""
        starts = range(3 * line.first_mark, 3 * (line.first_mark + line.num_marks), 3)
        marks = self.marks
        return [((marks[at], marks[at + 1]), bool(marks[at + 2])) for at in starts]


class Road(NamedTuple):
    """A row of `RoadLinks`."""

    start: int
    end: int
    ofs_routing: int
    is_one_way: int
    num_labels: int
    first_point: int
    num_points: int
    """0 where the road's course is not known."""
    num_flagged_ends: int
    """A node flag on an end vertex may stand for a further point in the same place."""


ROAD_COLUMNS = len(Road._fields)


class RoadLinks:
    """The records of NET1 that could be read, in storage order."""

    def __init__(self, sheet: Sheet, shift: int, tolerance: int) -> None:
        self.sheet = sheet
        self.shift = shift
        self.tolerance = tolerance
        """How far level 0 may have moved a vertex by rounding it.

        Rounding also merges and drops points, so only at 0 can their numbers be compared.
        """
        self.rows = array("I")
        self.points = array("i")
        """Longitude and latitude of each road's two ends and the flagged vertices between."""
        self.stages: list[Stage] = []
        """The NOD adds to these, so that the NET's damage is reported all at once."""

    def __len__(self) -> int:
        return len(self.rows) // ROAD_COLUMNS

    def __getitem__(self, index: int) -> Road:
        return Road(*self.rows[index * ROAD_COLUMNS : (index + 1) * ROAD_COLUMNS])

    def index_at(self, start: int) -> int:
        """Only for an offset on which a record starts."""
        return bisect_left(range(len(self)), start, key=lambda row: self.rows[row * ROAD_COLUMNS])

    def course(self, road: Road) -> list[Position]:
        flat = self.points[2 * road.first_point : 2 * (road.first_point + road.num_points)]
        return list(zip(flat[::2], flat[1::2], strict=True))
