"""Deciding which new feature each old one became, in near-linear time."""

import json
from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from mapvet.compare.geometry import centre, shape
from mapvet.compare.values import undated
from mapvet.core.caching import cached
from mapvet.core.features import Feature, FeatureTile
from mapvet.core.jsonstream import JsonObject

# Properties that say where a feature is stored, or put another property into words.
_INCIDENTAL = frozenset({"kind", "level", "tile", "type_name"})
_NAMING = ("name", "names", "other_names")
# A Garmin overview names these after each tile's description, which may have the day of the build.
_TILE_OUTLINE = ("polygon", 0x4A)

# Metres within which features are taken for one, near ones first.
_REACHES = (4.0, 32.0, 256.0)
_NAMED_REACHES = (*_REACHES, 2_000.0, 16_000.0)
# The most candidates looked at in one cell of the grid, so that a crowd stays linear.
_CANDIDATES = 16
_NEIGHBOURS = [(east, north) for east in (-1, 0, 1) for north in (-1, 0, 1)]

canonical = json.JSONEncoder(sort_keys=True, ensure_ascii=False, separators=(",", ":")).encode


def meaningful(feature: Feature) -> JsonObject:
    """The properties that count in a comparison."""
    properties = {
        key: value
        for key, value in feature.properties.items()
        if key not in _INCIDENTAL and (value or value == 0)
    }
    if feature.name and (feature.kind, properties.get("type")) == _TILE_OUTLINE:
        properties["name"] = undated(feature.name)
    return properties


class Identity(NamedTuple):
    names: str
    attributes: str


# Thousands of features have the same, and can share it.
_identity_of = lru_cache(4096)(Identity)


class Entry:
    """A feature that has no plain copy on the other side. There may be a whole tile of them."""

    def __init__(self, feature: Feature, tile: FeatureTile) -> None:
        self.feature = feature
        self.tile = tile

    def facts(self) -> tuple[JsonObject, JsonObject]:
        """Its names, and its other attributes."""
        attributes = meaningful(self.feature)
        return {key: attributes.pop(key) for key in _NAMING if key in attributes}, attributes

    @cached
    def identity(self) -> Identity:
        names, attributes = self.facts()
        return _identity_of(canonical(names) if names else "", canonical(attributes))

    @cached
    def shape_key(self) -> bytes:
        rings = self.feature.rings
        if self.feature.kind == "polygon":
            rings = tuple(array("i", chain.from_iterable(ring)) for ring in shape(self.feature))
        return b"".join(len(ring).to_bytes(4) + ring.tobytes() for ring in rings)

    @cached
    def centre(self) -> complex:
        return centre(self.feature)


Pair = tuple[Entry, Entry]
Key = Callable[[Entry], Hashable | None]
Matcher = Callable[[list[Entry], list[Entry]], Iterable[Pair]]


def set_copies_aside(
    old: Iterable[Feature], new: Iterable[Feature]
) -> tuple[list[Feature], list[Feature], list[Feature]]:
    """The features only in `old`, those in both, and those only in `new`: the quick way.

    May leave equal features unmatched; `Matching` finds those.
    """
    waiting: defaultdict[Hashable, list[Feature]] = defaultdict(list)
    for feature in old:
        waiting[feature.rings[0].tobytes() if feature.rings else None].append(feature)
    both, added = [], []
    for feature in new:
        alike = waiting.get(feature.rings[0].tobytes() if feature.rings else None, [])
        for at, other in enumerate(alike[:_CANDIDATES]):
            if feature.is_copy_of(other):
                alike[at] = alike[-1]
                alike.pop()
                both.append(feature)
                break
        else:
            added.append(feature)
    return [feature for alike in waiting.values() for feature in alike], both, added


def _in_order(old: list[Entry], new: list[Entry]) -> Iterable[Pair]:
    return zip(old, new, strict=False)


def _if_alone(old: list[Entry], new: list[Entry]) -> Iterable[Pair]:
    return _in_order(old, new) if len(old) == len(new) == 1 else ()


def _nearest(reaches: Iterable[float]) -> Matcher:
    def match(old: list[Entry], new: list[Entry]) -> Iterator[Pair]:
        for reach in reaches:
            grid: defaultdict[tuple[float, float], list[Entry]] = defaultdict(list)
            for entry in new:
                grid[entry.centre.real // reach, entry.centre.imag // reach].append(entry)
            unmatched = []
            for entry in old:
                here = entry.centre
                x, y = here.real // reach, here.imag // reach
                least, found = reach, None
                for east, north in _NEIGHBOURS:
                    if cell := grid.get((x + east, y + north)):
                        for at in range(max(0, len(cell) - _CANDIDATES), len(cell)):
                            if (gap := abs(cell[at].centre - here)) <= least:
                                least, found = gap, (cell, at)
                if found:
                    yield entry, found[0].pop(found[1])
                else:
                    unmatched.append(entry)
            old, new = unmatched, [entry for cell in grid.values() for entry in cell]
            if not old or not new:
                return

    return match


def _identity(entry: Entry) -> Hashable:
    return entry.identity


def _named_identity(entry: Entry) -> Hashable | None:
    return entry.identity if entry.identity.names else None


def _by_end(end: slice) -> Key:
    return lambda e: (e.identity, *(ring[end].tobytes() for ring in e.feature.rings[:1]))


class Matching:
    """Pairs features of one level, the surest first. `old` and `new` keep those left over."""

    def __init__(self, old: list[Entry], new: list[Entry], min_move: float) -> None:
        self.old, self.new = old, new
        self.pairs: list[Pair] = []
        self._pair(lambda e: (e.shape_key, e.identity))
        self._pair(lambda e: (e.shape_key, e.identity.attributes))
        self._pair(lambda e: (e.shape_key, e.identity.names))
        self._pair(_identity, _nearest(_REACHES[:2]))
        self._pair(_by_end(slice(2)))
        self._pair(_by_end(slice(-2, None)))
        self._pair(_named_identity, _nearest(_NAMED_REACHES[2:]))
        self._pair(_identity, _nearest([max(_REACHES[-1], min_move)]))
        self._pair(lambda e: e.shape_key)
        self._pair(lambda e: e.identity.names or None, _nearest(_REACHES))
        self._pair(lambda e: e.identity.attributes, _nearest([max(_REACHES[0], min_move)]))
        self._pair(lambda e: (e.feature.kind == "point" and _named_identity(e)) or None, _if_alone)

    def _pair(self, key: Key, match: Matcher = _in_order) -> None:
        if not self.old or not self.new:
            return
        groups: dict[Hashable, tuple[list[Entry], list[Entry]]] = {}
        for entry in self.old:
            if (value := key(entry)) is not None:
                groups.setdefault((entry.feature.kind, value), ([], []))[0].append(entry)
        for entry in self.new:
            if group := groups.get((entry.feature.kind, key(entry))):
                group[1].append(entry)
        pairs = [pair for old, new in groups.values() if new for pair in match(old, new)]
        taken = {entry for pair in pairs for entry in pair}
        self.old = [entry for entry in self.old if entry not in taken]
        self.new = [entry for entry in self.new if entry not in taken]
        self.pairs += pairs
