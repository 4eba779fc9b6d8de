"""Write a feature or an entry as one row of a golden, and read it back exactly."""

import math
import operator
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from mapvet.core.entries import Entry
from mapvet.core.features import Feature
from mapvet.core.jsonstream import Json, JsonObject

Row = list[Json]
"""What it is, its name, its properties or facts, and its place. Last, units if it has its own."""

_TWO_WAY = " (two-way)"
_KINDS = ("point", "line", "polygon")


@dataclass
class KeptFeature(Feature):
    """A feature with no more than a golden holds of it."""

    kept_categories: tuple[str, ...]
    facts: JsonObject
    """Its `meaning`."""
    two_way: bool
    scale: float

    def __post_init__(self) -> None:
        self.units_per_degree = self.scale  # type: ignore[misc]

    @classmethod
    def of(cls, feature: Feature, facts: JsonObject, two_way: bool) -> "KeptFeature":
        head = feature.kind, facts.get("name"), feature.level, feature.rings
        return cls(*head, feature.categories, facts, two_way, feature.units_per_degree)

    @property
    def categories(self) -> tuple[str, ...]:
        return self.kept_categories

    @property
    def properties(self) -> JsonObject:
        return {"kind": self.kind, "name": self.name} | self.facts

    @property
    def meaning(self) -> JsonObject:
        return self.facts.copy()

    @property
    def is_two_way(self) -> bool:
        return self.two_way


@cache
def _decimals(scale: float) -> int:
    """Count the decimals of a degree that tell every unit from the next."""
    return max(0, math.ceil(math.log10(scale)))


def _path_text(path: Sequence[int], scale: float) -> str:
    """Give the first vertex in degrees, and then steps north and east in units."""
    if not path:
        return ""
    decimals = _decimals(scale)
    start = f"{path[1] / scale:.{decimals}f},{path[0] / scale:.{decimals}f}"
    steps = list(map(operator.sub, path[2:], path))
    return " ".join([start, *map("{:+},{:+}".format, steps[1::2], steps[::2])])


def _path(text: str, scale: float) -> list[int]:
    if not text:
        return []
    lat, lon, *steps = text.replace(",", " ").split()
    path = [0] * (len(steps) + 2)
    path[::2] = accumulate(map(int, steps[1::2]), initial=round(float(lon) * scale))
    path[1::2] = accumulate(map(int, steps[::2]), initial=round(float(lat) * scale))
    return path


def _tag_categories(facts: JsonObject) -> tuple[str, ...]:
    return tuple(f"{key}={value}" for key, value in facts.get("tags", {}).items())


def _what(feature: Feature, facts: JsonObject) -> str | list[str]:
    """Give the kind and the categories, without saying anything twice."""
    kind, categories = feature.kind, feature.categories
    if categories == _tag_categories(facts):
        return kind
    if len(categories) == 1 and categories[0].startswith(f"{kind} "):
        return categories[0]
    return [kind, *categories]


def feature_row(feature: Feature, scale: float) -> Row:
    facts, own = dict(feature.meaning), feature.units_per_degree
    name = facts.pop("name", None)
    place = "; ".join(_path_text(ring, own) for ring in feature.rings)
    row = [_what(feature, facts), name, facts, place + _TWO_WAY * feature.is_two_way]
    return row if own == scale else [*row, own]


def row_feature(row: Row, level: int, scale: float) -> Feature:
    what, name, facts, place, scale, *_ = *row, scale
    if isinstance(what, list):
        kind, categories = what[0], tuple(what[1:])
    else:
        kind = what.partition(" ")[0]
        categories = _tag_categories(facts) if what == kind else (what,)
    if kind not in _KINDS:
        raise ValueError(kind)
    paths = place.removesuffix(_TWO_WAY).split("; ")
    rings = tuple(array("i", _path(text, scale)) for text in paths)
    facts = ({} if name is None else {"name": name}) | facts
    return KeptFeature(kind, name, level, rings, categories, facts, place.endswith(_TWO_WAY), scale)


def entry_row(entry: Entry, scale: float) -> Row:
    own = entry.units_per_degree
    row = [entry.kind, entry.name, entry.facts, _path_text(entry.path, own)]
    return row if own == scale else [*row, own]


def row_entry(row: Row, scale: float) -> Entry:
    kind, name, facts, place, scale, *_ = *row, scale
    return Entry(kind, name, tuple(_path(place, scale)), scale, {} | facts)


def in_order(rows: Iterable[Row]) -> list[Row]:
    """Sort by sort and place, so that a thing keeps its line when its name or its facts change."""
    return sorted(rows, key=lambda row: (str(row[0]), row[3], row[1] or "", str(row[2])))
