"""Deciding which tiles of two builds to compare with each other."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import filterfalse, product, starmap, zip_longest
from typing import Generic, NamedTuple, TypeVar

from mapvet.compare.result import TileFate
from mapvet.core.features import Bounds, FeatureTile

Item = TypeVar("Item")

# A new tile is compared with each old one below it. Over more of them it is left alone.
MOST_PIECES = 100


class TilePair(NamedTuple):
    old: FeatureTile | None
    new: FeatureTile | None


@dataclass(eq=False)
class Ground:
    """The area of an old tile, or of a new one, and what became of the features in it."""

    old: FeatureTile | None
    new: FeatureTile | None
    """Where tiles were cut anew, the one that took over the key of `old`."""
    is_recut: bool = False
    takes_over: bool = False
    """A new tile with the key of an old one, whose ground tells of both."""
    old_size: int = 0
    new_size: int = 0
    is_changed: bool = False

    @property
    def tile(self) -> FeatureTile:
        tile = self.old or self.new
        assert tile
        return tile

    @property
    def new_key(self) -> str | None:
        return self.new.key if self.new and not self.takes_over else None

    @property
    def fate(self) -> TileFate | None:
        if self.old is None:
            return None if self.takes_over else "added"
        if self.new is None:
            return "removed"
        return "renumbered" if self.old.key != self.new.key else None


class Recut(NamedTuple):
    """Tiles that cover the same area with other cuts."""

    old: list[FeatureTile]
    new: list[FeatureTile]
    above: dict[int, list[int]]
    """For old tiles, by index and from west to east, the new ones that overlap them."""
    below: dict[int, list[int]]
    """The other way round."""

    def grounds(self) -> dict[tuple[int, int], Ground]:
        """Make a ground for each tile, by its side (0 or 1) and its index."""
        old_keys, by_key = {tile.key for tile in self.old}, {tile.key: tile for tile in self.new}
        grounds = {
            (0, index): Ground(self.old[index], by_key.get(self.old[index].key), is_recut=True)
            for index in self.above
        }
        for other in self.below:
            tile = self.new[other]
            grounds[1, other] = Ground(None, tile, is_recut=True, takes_over=tile.key in old_keys)
        return grounds


def shared_area(a: Bounds, b: Bounds) -> float:
    across, up = (
        min(a.east, b.east) - max(a.west, b.west),
        min(a.north, b.north) - max(a.south, b.south),
    )
    return max(0, across) * max(0, up)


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
        overlaps[index] = [n for n in sorted(near) if shared_area(tile.bounds, new[n].bounds)]
        for other in overlaps[index]:
            pieces[other] += 1
            if pieces[other] > MOST_PIECES:
                whole.add(other)
    return {index: [n for n in others if n not in whole] for index, others in overlaps.items()}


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

    def drop(self, is_unwanted: Callable[[FeatureTile], bool]) -> None:
        self.old, self.new = (list(filterfalse(is_unwanted, x)) for x in (self.old, self.new))

    def rest(self) -> Iterator[TilePair | Recut]:
        """Tiles that were renumbered, resized, cut anew, added or removed."""
        yield from self._by(lambda tile: (tile.bounds, tile.levels), self.old, self.new)
        overlaps = _overlaps(self.old, self.new)
        below = defaultdict(list)
        for index, others in overlaps.items():
            for other in others:
                below[other].append(index)
        recut = Recut(self.old, self.new, {}, {})
        for index, others in sorted(overlaps.items(), key=lambda item: self.old[item[0]].bounds):
            if len(others) == 1 and len(below[others[0]]) == 1:
                yield TilePair(self.old[index], self.new[others[0]])
            elif others:
                recut.above[index] = others
                recut.below.update({other: below[other] for other in others})
        if recut.above:
            yield recut
        yield from self._by(
            lambda tile: tile.key,
            [self.old[index] for index, others in overlaps.items() if not others],
            [tile for other, tile in enumerate(self.new) if other not in below],
        )
        yield from (TilePair(tile, None) for tile in self.old)
        yield from (TilePair(None, tile) for tile in self.new)

    def _by(
        self,
        key: Callable[[FeatureTile], Hashable],
        old: Iterable[FeatureTile],
        new: Iterable[FeatureTile],
    ) -> Iterator[TilePair]:
        return starmap(TilePair, self.pair(key, old, new))
