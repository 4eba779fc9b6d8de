"""Deciding which tiles of two builds to compare with each other."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import product, zip_longest
from typing import Generic, NamedTuple, TypeVar

from mapvet.compare.geometry import position
from mapvet.core.features import Bounds, Feature, FeatureTile

Item = TypeVar("Item")

# A new tile is read once for each old one below it. Over more of them it is compared whole.
MOST_PIECES = 100


class TilePair(NamedTuple):
    old: FeatureTile | None
    new: FeatureTile | None
    new_key: str | None
    """What the tile is called in the new build; None if it is gone, or another pair has it."""
    piece: bool = False
    """`new` is only the part of one or more tiles that lies in `old`, or in no old tile."""


def _share_area(a: Bounds, b: Bounds) -> bool:
    return a.west < b.east and b.west < a.east and a.south < b.north and b.south < a.north


def _overlaps(old: list[FeatureTile], new: list[FeatureTile]) -> dict[int, list[int]]:
    """For each old tile, by index, the new ones with which it shares ground and a level."""
    sizes: defaultdict[int, float] = defaultdict(lambda: 1e-6)
    for tile in old + new:
        west, south, east, north = tile.bounds
        for level in tile.levels:
            sizes[level] = max(sizes[level], east - west, north - south)

    def cells(tile: FeatureTile) -> Iterator[tuple[int, int, int]]:
        for level in tile.levels:
            west, south, east, north = (int(edge // sizes[level]) for edge in tile.bounds)
            yield from product([level], range(west, east + 1), range(south, north + 1))

    grid = defaultdict(list)
    for index, tile in enumerate(new):
        for cell in cells(tile):
            grid[cell].append(index)
    overlaps, pieces, whole = {}, [0] * len(new), set[int]()
    for index, tile in enumerate(old):
        near = {other for cell in cells(tile) for other in grid.get(cell, ())} - whole
        overlaps[index] = [n for n in sorted(near) if _share_area(tile.bounds, new[n].bounds)]
        for other in overlaps[index]:
            pieces[other] += 1
            if pieces[other] > MOST_PIECES:
                whole.add(other)
    return {index: [n for n in others if n not in whole] for index, others in overlaps.items()}


def _owner(feature: Feature, tiles: list[FeatureTile]) -> FeatureTile | None:
    lat, lon = position(feature)
    spot = Bounds(lon, lat, lon, lat)
    return next((t for t in tiles if feature.level in t.levels and t.bounds.intersects(spot)), None)


def _piece(
    owner: FeatureTile | None, sources: list[tuple[FeatureTile, list[FeatureTile]]]
) -> FeatureTile:
    """What lies in the old tile `owner`, or in none, of new tiles given with the old below them."""

    def features(level: int) -> Iterator[Feature]:
        for tile, below in sources:
            if level in tile.levels:
                yield from (f for f in tile.features(level) if _owner(f, below) is owner)

    model = owner or sources[0][0]
    return replace(model, fingerprint=bytes, features=features)


class Waiting(Generic[Item]):
    """Pairs tiles or groups, and holds only those without a partner: between like builds, few."""

    def __init__(self) -> None:
        self.old: list[Item] = []
        self.new: list[Item] = []

    def pair(
        self, key: Callable[[Item], Hashable], old: Iterable[Item], new: Iterable[Item]
    ) -> Iterator[tuple[Item, Item]]:
        """Pair those with equal keys, and leave the rest in `self.old` and `self.new`."""
        waiting: tuple[dict[Hashable, list[Item]], ...] = ({}, {})
        for items in zip_longest(old, new):
            for side, item in enumerate(items):
                if item is None:
                    continue
                mark, others = key(item), waiting[1 - side]
                if mark not in others:
                    waiting[side].setdefault(mark, []).append(item)
                    continue
                other = others[mark].pop(0)
                if not others[mark]:
                    del others[mark]
                yield (other, item) if side else (item, other)
        self.old, self.new = ([x for same in side.values() for x in same] for side in waiting)


class Pairing(Waiting[FeatureTile]):
    def alike(self, old: Iterable[FeatureTile], new: Iterable[FeatureTile]) -> Iterator[TilePair]:
        """The tiles that kept their key and their bounds. Call first."""
        return self._by(lambda tile: (tile.key, tile.bounds), old, new)

    def rest(self) -> Iterator[TilePair]:
        """Tiles that were renumbered, resized, cut anew, added or removed."""
        yield from self._by(lambda tile: (tile.bounds, tile.levels), self.old, self.new)
        overlaps = _overlaps(self.old, self.new)
        below = defaultdict(list)
        for index, others in overlaps.items():
            for other in others:
                below[other].append(self.old[index])
        old_keys, new_keys = {t.key for t in self.old}, {t.key for t in self.new}
        done = set()
        for index, others in overlaps.items():
            tile = self.old[index]
            if len(others) == 1 and len(below[others[0]]) == 1:
                done.add(others[0])
                yield TilePair(tile, self.new[others[0]], self.new[others[0]].key)
            elif others:
                piece = _piece(tile, [(self.new[other], below[other]) for other in others])
                yield TilePair(tile, piece, tile.key if tile.key in new_keys else None, True)
        for other in sorted(below.keys() - done):
            tile = self.new[other]
            added = None if tile.key in old_keys else tile.key
            yield TilePair(None, _piece(None, [(tile, below[other])]), added, True)
        yield from self._by(
            lambda tile: tile.key,
            [self.old[index] for index, others in overlaps.items() if not others],
            [tile for other, tile in enumerate(self.new) if other not in below],
        )
        yield from (TilePair(tile, None, None) for tile in self.old)
        yield from (TilePair(None, tile, tile.key) for tile in self.new)

    def _by(
        self,
        key: Callable[[FeatureTile], Hashable],
        old: Iterable[FeatureTile],
        new: Iterable[FeatureTile],
    ) -> Iterator[TilePair]:
        return (TilePair(a, b, b.key) for a, b in self.pair(key, old, new))
