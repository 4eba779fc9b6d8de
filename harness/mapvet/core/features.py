"""Map content in a form that is the same for every format."""

import gc
from abc import ABC, abstractmethod
from array import array
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import partial
from typing import ClassVar, NamedTuple

from mapvet.core import digests
from mapvet.core.jsonstream import JsonObject
from mapvet.core.shapes import Bounds as Bounds
from mapvet.core.shapes import Kind as Kind
from mapvet.core.shapes import union as union
from mapvet.core.text import counted, printable

# Properties that say where a feature is stored, or put another property into words.
_INCIDENTAL = frozenset({"kind", "level", "tile", "type_name"})


@dataclass(slots=True, repr=False)
class Feature(ABC):
    """A point, line or polygon of a map."""

    units_per_degree: ClassVar[float]

    kind: Kind
    name: str | None
    level: int
    """A Garmin level, or the base zoom of a Mapsforge interval."""
    rings: "tuple[array[int], ...]"
    """Each an `array("i")` of longitude, latitude, longitude, ... in the format's exact units.

    A point or line has one. A polygon has its outline and then its holes, open or closed as stored.
    """

    def __init_subclass__(cls) -> None:
        # Or `dataclass` gives each format's features a repr that lists every vertex.
        cls.__repr__ = Feature.__repr__  # type: ignore[method-assign]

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
    def properties(self) -> JsonObject:
        """All that is known besides the geometry, as JSON data, `kind` and `name` included."""

    @property
    def is_two_way(self) -> bool:
        """Whether it is a line that means the same when drawn from its other end."""
        return False

    @property
    def meaning(self) -> JsonObject:
        """The properties that count in a comparison."""
        items = self.properties.items()
        return {key: x for key, x in items if key not in _INCIDENTAL and (x or x == 0)}

    def digest(self, known: Collection[str] | None = None) -> int:
        """Digest its geometry and all of its `meaning`, or the properties that are `known`."""
        meaning = {key: x for key, x in self.meaning.items() if known is None or key in known}
        closed = self.kind == "polygon"
        directed = not (closed or self.is_two_way)
        paths = [digests.of_path(ring, directed=directed, closed=closed) for ring in self.rings]
        shape = sum(paths[:1]) + sum(map(digests.mix, paths[1:]))
        fields = digests.of_fields(meaning | {"kind": self.kind, "level": self.level})
        return digests.join(fields, shape)

    def is_copy_of(self, other: "Feature") -> bool:
        """Unlike `==`, this covers the properties that are read only when asked for."""
        return self == other and self.properties == other.properties

    @property
    def __geo_interface__(self) -> JsonObject:
        """The GeoJSON feature that `export` writes, for Shapely, GeoPandas and the like."""
        from mapvet.core.geojson import geo_interface

        return geo_interface(self.kind, self.rings, self.units_per_degree, self.properties)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        # A field that is a function reads a dict from the map. A copy has no map, so read it now.
        values = (getattr(self, field.name) for field in fields(self))
        return type(self), tuple(partial(dict, x()) if callable(x) else x for x in values)

    def __str__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        sorts = ", ".join(sort.removeprefix(f"{self.kind} ") for sort in self.categories[:3])
        vertices = counted(sum(map(len, self.rings)) // 2, "vertex", "vertices")
        what = f"{self.kind}{name} ({sorts})" if sorts else f"{self.kind}{name}"
        return printable(f"{what}, level {self.level}, {vertices}")

    def __repr__(self) -> str:
        return f"<Feature {self}>"


@contextmanager
def rare_gc_runs() -> Iterator[None]:
    """Collect garbage less often: features form no cycles, and looking takes a fifth longer."""
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


class Summary(NamedTuple):
    """The features of one level of a tile, without the features."""

    digests: Sequence[int]
    """In the order of the features."""
    categories: Mapping[str, int]
    pick: Callable[[Sequence[int]], Iterator[Feature]]
    """Gives the features with these numbers, which rise from 0."""


@dataclass(frozen=True, repr=False)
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
    kernel_summary: Callable[[int], Summary | None] = lambda level: None
    """Gives what `summary` does without making the features, or None where no kernel can."""

    def summary(self, level: int) -> Summary:
        if fast := self.kernel_summary(level):
            return fast
        features = list(self.features(level))
        return Summary(
            [feature.digest() for feature in features],
            Counter(category for feature in features for category in feature.categories),
            partial(map, features.__getitem__),
        )

    def __repr__(self) -> str:
        return f"<FeatureTile {self.key!r}, levels {self.levels}>"
