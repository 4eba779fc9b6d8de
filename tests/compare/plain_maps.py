"""Tiles of features with no file format behind them. One unit is about 0.11 m."""

from array import array
from dataclasses import dataclass, field
from itertools import chain

from mapvet.compare.features import FeatureComparison
from mapvet.compare.result import Diff, Tolerance
from mapvet.core.features import Bounds, Feature, FeatureTile


@dataclass
class Plain(Feature):
    units_per_degree = 1e6
    tags: dict = field(default_factory=dict)

    @property
    def categories(self):
        return tuple(f"{key}={value}" for key, value in self.tags.items())

    @property
    def properties(self):
        return {"kind": self.kind, "name": self.name, "tags": self.tags}


def feature(kind, rings, name=None, level=0, **tags):
    return Plain(kind, name, level, tuple(array("i", chain(*ring)) for ring in rings), tags)


def point(x, y, name=None, **tags):
    return feature("point", [[(x, y)]], name, **tags)


def line(vertices, name=None, **tags):
    return feature("line", [vertices], name, **tags)


def tile(features, key="a", bounds=(0, 0, 1, 1), levels=(0,), reads=None):
    def read(level):
        if reads is not None:
            reads.append(key)
        return (f for f in features if f.level == level)

    def fingerprint():
        return repr([(f.kind, f.name, f.level, f.rings, f.tags) for f in features]).encode()

    return FeatureTile(key, Bounds(*bounds), levels, fingerprint, read)


def compare(old, new, examples=100, **tolerance):
    diff = Diff("old", "new", Tolerance(**tolerance))
    FeatureComparison(diff, examples).compare(lambda: iter(old), lambda: iter(new))
    return diff


def changes(diff):
    return {change: number for change, number in diff.feature_counts.items() if number}
