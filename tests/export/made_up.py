"""Maps made in memory, for content that no generator writes."""

from array import array
from dataclasses import dataclass, field

from mapvet.core.features import Bounds, Feature, FeatureTile
from mapvet.core.heights import HeightGrid


@dataclass
class MadeUpFeature(Feature):
    extra: dict = field(default_factory=dict)
    units_per_degree = 1e6
    categories = ()

    @property
    def properties(self):
        return {"kind": self.kind, "name": self.name, **self.extra}


def feature(kind, *rings, name=None, units=1e6, **extra):
    """Rings are lists of (longitude, latitude) in the given units."""
    flat = tuple(array("i", [value for pair in ring for value in pair]) for ring in rings)
    made = MadeUpFeature(kind, name, 0, flat, extra)
    made.units_per_degree = units
    return made


def tile(key, bounds, by_level):
    return FeatureTile(
        key, Bounds(*bounds), tuple(by_level), bytes, lambda level: iter(by_level[level])
    )


def grid(key, west, north, rows, step=0.01, level=0, unit="metre"):
    def strips():
        for first in range(0, len(rows), 64):
            yield array("h", [height for row in rows[first : first + 64] for height in row])

    shape = (len(rows[0]), len(rows))
    return HeightGrid(key, level, west, north, step, step, *shape, unit, bytes, strips)
