"""Deciding which new feature each old one became, in near-linear time."""

import json
from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from copy import copy
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, Self

from mapvet.compare.geometry import centre, reversed_ring, shape
from mapvet.compare.pairing import Ground
from mapvet.core.caching import cached
from mapvet.core.features import Bounds, Feature, FeatureTile
from mapvet.core.jsonstream import JsonObject

_NAMING = ("name", "names", "other_names", "label", "other_labels")
# These follow from the shape, so they are news only where that is the same.
_OF_SHAPE = ("sub_tiles", "winding")

# Metres within which features are taken for one, near ones first.
_REACHES = (4.0, 32.0, 256.0)
_NAMED_REACHES = (*_REACHES, 2_000.0, 16_000.0)
# The most candidates looked at in one cell of the grid, so that a crowd stays linear.
_CANDIDATES = 16
_NEIGHBOURS = [(east, north) for east in (-1, 0, 1) for north in (-1, 0, 1)]

canonical = json.JSONEncoder(sort_keys=True, ensure_ascii=False, separators=(",", ":")).encode


class Identity(NamedTuple):
    names: str
    attributes: str


# Thousands of features have the same, and can share it.
_identity_of = lru_cache(4096)(Identity)


class Leftover:
    """A feature that has no equal in the other build. There may be a whole tile of them."""

    def __init__(
        self, feature: Feature, tile: FeatureTile, ground: Ground, cuts: Sequence[Bounds] = ()
    ) -> None:
        self.feature = feature
        self.tile = tile
        self.ground = ground
        self.cuts = cuts
        """Where tiles were cut anew: its own, and those of the other build that overlap it."""
        names, attributes, self.of_shape = self.facts()
        named = repr(names["name"]) if names.keys() == {"name"} else names and canonical(names)
        self.identity = _identity_of(named or "", canonical(attributes))

    def detached(self) -> Self:
        """Make it fit to be kept: a feature as read may hold its whole tile in memory."""
        self.feature = copy(self.feature)
        return self

    def facts(self) -> tuple[JsonObject, JsonObject, JsonObject]:
        """Its names, its attributes, and those that follow from its shape."""
        attributes = self.feature.meaning
        names = {key: attributes.pop(key) for key in _NAMING if key in attributes}
        return (
            names,
            attributes,
            {key: attributes.pop(key) for key in _OF_SHAPE if key in attributes},
        )

    @property
    def stored_shape(self) -> bytes:
        """Quicker than `shape_key`, and enough where a build has not turned its rings."""
        return b"".join(map(array.tobytes, self.feature.rings))

    @cached
    def shape_key(self) -> bytes:
        """Equal for features that can be paired by shape. A line may run either way."""
        rings = self.feature.rings
        if self.feature.kind == "line":
            rings = min(rings, tuple(map(reversed_ring, rings)))
        if self.feature.kind == "polygon":
            rings = tuple(array("i", chain.from_iterable(ring)) for ring in shape(self.feature))
        return b"".join(len(ring).to_bytes(4) + ring.tobytes() for ring in rings)

    @cached
    def centre(self) -> complex:
        return centre(self.feature)


Pair = tuple[Leftover, Leftover]
Key = Callable[[Leftover], Hashable | None]
Matcher = Callable[[list[Leftover], list[Leftover]], Iterable[Pair]]


def _in_order(old: list[Leftover], new: list[Leftover]) -> Iterable[Pair]:
    return zip(old, new, strict=False)


def _if_alone(old: list[Leftover], new: list[Leftover]) -> Iterable[Pair]:
    return _in_order(old, new) if len(old) == len(new) == 1 else ()


def _nearest(reaches: Iterable[float]) -> Matcher:
    def match(old: list[Leftover], new: list[Leftover]) -> Iterator[Pair]:
        for reach in reaches:
            grid: defaultdict[tuple[float, float], list[Leftover]] = defaultdict(list)
            for leftover in new:
                grid[leftover.centre.real // reach, leftover.centre.imag // reach].append(leftover)
            unmatched = []
            for leftover in old:
                here = leftover.centre
                x, y = here.real // reach, here.imag // reach
                least, found = reach, None
                for east, north in _NEIGHBOURS:
                    if cell := grid.get((x + east, y + north)):
                        for at in range(max(0, len(cell) - _CANDIDATES), len(cell)):
                            if (gap := abs(cell[at].centre - here)) <= least:
                                least, found = gap, (cell, at)
                if found:
                    yield leftover, found[0].pop(found[1])
                else:
                    unmatched.append(leftover)
            old, new = unmatched, [leftover for cell in grid.values() for leftover in cell]
            if not old or not new:
                return

    return match


def _identity(leftover: Leftover) -> Hashable:
    return leftover.identity


def _named_identity(leftover: Leftover) -> Hashable | None:
    return leftover.identity if leftover.identity.names else None


def _by_end(end: slice) -> Key:
    return lambda e: (e.identity, *(ring[end].tobytes() for ring in e.feature.rings[:1]))


class Matching:
    """Pairs features of one level, the surest first. `old` and `new` keep those left over."""

    def __init__(self, old: list[Leftover], new: list[Leftover], min_move: float) -> None:
        self.old, self.new = old, new
        self.pairs: list[Pair] = []
        self._pair(lambda e: (e.stored_shape, e.identity))
        self._pair(lambda e: (e.stored_shape, e.identity.attributes))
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
        groups: dict[Hashable, tuple[list[Leftover], list[Leftover]]] = {}
        for leftover in self.old:
            if (value := key(leftover)) is not None:
                groups.setdefault((leftover.feature.kind, value), ([], []))[0].append(leftover)
        for leftover in self.new:
            if group := groups.get((leftover.feature.kind, key(leftover))):
                group[1].append(leftover)
        pairs = [pair for old, new in groups.values() if new for pair in match(old, new)]
        taken = {leftover for pair in pairs for leftover in pair}
        self.old = [leftover for leftover in self.old if leftover not in taken]
        self.new = [leftover for leftover in self.new if leftover not in taken]
        self.pairs += pairs
