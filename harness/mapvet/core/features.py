"""Map content in a form that is the same for every format."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple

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

    def to_json(self) -> dict[str, float]:
        return {side: round(angle, 6) for side, angle in self._asdict().items()}


def union(boxes: Iterable[Bounds]) -> Bounds:
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return Bounds(min(wests), min(souths), max(easts), max(norths))


@dataclass(slots=True)
class Feature(ABC):
    units_per_degree: ClassVar[float]

    kind: Kind
    name: str | None
    level: int
    """A Garmin level, or the base zoom of a Mapsforge interval."""
    rings: "tuple[array[int], ...]"
    """Each an `array("i")` of longitude, latitude, longitude, ... in the format's exact units.

    A point or line has one. A polygon has its outline and then its holes, open or closed as stored.
    """

    @property
    def coordinates(self) -> list[list[tuple[float, float]]]:
        """The rings as (longitude, latitude) in degrees."""
        scale = self.units_per_degree
        return [
            [(x / scale, y / scale) for x, y in zip(ring[::2], ring[1::2], strict=True)]
            for ring in self.rings
        ]

    @property
    def bounds(self) -> Bounds:
        xs = [x for ring in self.rings for x in ring[::2]]
        ys = [y for ring in self.rings for y in ring[1::2]]
        edges = (min(xs), min(ys), max(xs), max(ys))
        return Bounds(*(edge / self.units_per_degree for edge in edges))

    @property
    @abstractmethod
    def categories(self) -> tuple[str, ...]:
        """What to count the feature under: its Garmin type, or each of its Mapsforge tags."""

    @property
    @abstractmethod
    def properties(self) -> dict[str, Any]:
        """All that is known besides the geometry, as JSON data, `kind` and `name` included."""

    def is_copy_of(self, other: "Feature") -> bool:
        """Unlike `==`, this covers the properties that are read only when asked for."""
        return self == other and self.properties == other.properties


@dataclass(frozen=True)
class FeatureTile:
    """The features of one Mapsforge tile, or of all levels of one Garmin tile, read on demand."""

    key: str
    """The same in two builds of one map: `14/8529/5974`, or a Garmin map id."""
    bounds: Bounds
    levels: tuple[int, ...]
    """Most detailed first."""
    fingerprint: Callable[[], bytes]
    """Cheap, from stored bytes. Equal fingerprints mean equal features; unequal mean nothing.

    It may be as long as the tile: compare it, and do not keep it.
    """
    features: Callable[[int], Iterator[Feature]]
    """Those of one of `levels`."""
