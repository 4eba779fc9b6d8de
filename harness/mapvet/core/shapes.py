"""Kinds of shape and their boxes, apart from the features, which a check does not load."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

Kind = Literal["point", "line", "polygon"]


class Bounds(NamedTuple):
    """Degrees, in GeoJSON order."""

    west: float
    south: float
    east: float
    north: float

    def intersects(self, other: "Bounds") -> bool:
        return (
            self.west <= other.east
            and other.west <= self.east
            and self.south <= other.north
            and other.south <= self.north
        )

    def touches(self, other: "Bounds") -> bool:
        """Like `intersects`, on the globe: either box may cross the antimeridian.

        Such a box has its west above its east, or a longitude beyond 180 degrees.
        """
        return any(a.intersects(b) for a in self.sides() for b in other.sides())

    def sides(self) -> list["Bounds"]:
        """Cut it at the antimeridian, into one or two boxes within 180 degrees."""
        west, south, east, north = self
        if -180 <= west <= east <= 180:
            return [self]
        if east - west >= 360:
            return [Bounds(-180, south, 180, north)]
        west, east = (x if abs(x) <= 180 else (x + 180) % 360 - 180 for x in (west, east))
        spans = [(west, east)] if west <= east else [(west, 180), (-180, east)]
        return [Bounds(start, south, end, north) for start, end in spans]

    def in_words(self) -> str:
        west, south, east, north = self
        return f"latitude {south:.5f} to {north:.5f}, longitude {west:.5f} to {east:.5f}"

    def to_json(self) -> dict[str, float]:
        return {side: round(angle, 6) for side, angle in self._asdict().items()}


def union(boxes: Iterable[Bounds]) -> Bounds:
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return Bounds(min(wests), min(souths), max(easts), max(norths))
