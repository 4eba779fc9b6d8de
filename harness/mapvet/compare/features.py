"""Comparing the features of two builds, one tile at a time."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from mapvet.compare.examples import Examples
from mapvet.compare.geometry import distance, gap
from mapvet.compare.matching import Entry, Matching, set_copies_aside
from mapvet.compare.pairing import Pairing, TilePair
from mapvet.compare.result import (
    CHANGES,
    Change,
    CountChange,
    Diff,
    Loss,
    TileChange,
    TileFate,
    noting_damage,
)
from mapvet.compare.values import value_changes
from mapvet.compare.wording import FeatureNews
from mapvet.core.features import Feature, FeatureTile

Tiles = Callable[[], Iterator[FeatureTile]]

# Unmatched features held back, in case they only crossed into another tile.
_HELD_FEATURES = 5_000
_TILE_EXAMPLES = 1_000


@dataclass
class Census:
    categories: Counter[str] = field(default_factory=Counter)
    levels: Counter[str] = field(default_factory=Counter)

    def count(self, features: list[Feature]) -> None:
        if features:
            self.categories.update(chain.from_iterable(f.categories for f in features))
            self.levels[str(features[0].level)] += len(features)

    def absorb(self, other: "Census") -> None:
        self.categories.update(other.categories)
        self.levels.update(other.levels)


def count_changes(old: Counter[str], new: Counter[str]) -> list[CountChange]:
    changes = [CountChange(key, old[key], new[key]) for key in {*old, *new} if old[key] != new[key]]
    return sorted(changes, key=lambda change: (-abs(change.new - change.old), change.key))


def loses_too_much(diff: Diff, old: int, new: int) -> bool:
    return diff.tolerance.is_exceeded(old, new)


def _features(tile: FeatureTile | None, level: int) -> Iterable[Feature]:
    return tile.features(level) if tile and level in tile.levels else ()


def _is_nudged(old: Entry, new: Entry, min_move: float) -> bool:
    """Whether only the place of the label differs, by less than counts as a move."""
    if not min_move:
        return False
    changes = list(value_changes(old.facts()[1], new.facts()[1]))
    if [change.key for change in changes] != ["label_position"]:
        return False
    return (
        bool(changes[0].old and changes[0].new) and gap(changes[0].old, changes[0].new) < min_move
    )


class FeatureComparison:
    """Fills in what a Diff says of tiles, features, counts and losses."""

    def __init__(self, diff: Diff, examples: int) -> None:
        self._diff = diff
        self._examples = {change: Examples(change, examples) for change in CHANGES}
        self._tile_counts: Counter[str] = Counter()
        self._old, self._new = Census(), Census()
        self._counted: set[str] = set()
        self._held: defaultdict[int, tuple[list[Entry], list[Entry]]] = defaultdict(
            lambda: ([], [])
        )
        self._open: list[tuple[TilePair, Census, Census]] = []
        self._touched: set[int] = set()
        self.news = FeatureNews()
        self.fates: list[TileChange] = []
        """Every tile that was removed, added or renumbered."""

    def compare(self, old: Tiles, new: Tiles) -> None:
        unlisted: set[Tiles] = set()

        def listed(tiles: Tiles) -> Iterator[FeatureTile]:
            unlisted.add(tiles)
            with noting_damage(self._diff, "The list of tiles"):
                yield from tiles()
                unlisted.remove(tiles)

        pairing = Pairing()
        for pair in pairing.alike(listed(old), listed(new)):
            self._compare_pair(pair)
        # Where a list broke off, a tile without a partner may well have one.
        for pair in () if unlisted else pairing.rest():
            self._compare_pair(pair)
        self._settle()
        diff = self._diff
        diff.tile_counts = dict(sorted(self._tile_counts.items()))
        diff.features = [c for examples in self._examples.values() for c in examples.chosen()]
        diff.categories = count_changes(self._old.categories, self._new.categories)
        levels = count_changes(self._old.levels, self._new.levels)
        diff.levels = sorted(levels, key=lambda change: int(change.key))
        with noting_damage(diff, "The old map"):
            diff.losses = self._type_losses(old) + diff.losses
        diff.losses.sort(key=lambda loss: (loss.scope != "type", loss.new - loss.old, loss.key))

    def _compare_pair(self, pair: TilePair) -> None:
        old, new = pair.old, pair.new
        tiles = [tile for tile in (old, new) if tile]
        with noting_damage(self._diff, f"Tile {tiles[0].key}"):
            if old and new and old.levels == new.levels and old.fingerprint() == new.fingerprint():
                self._close(pair, None)
                return
            before, after = Census(), Census()
            for level in dict.fromkeys(level for tile in tiles for level in tile.levels):
                self._compare_level(pair, level, before, after)
            # An empty tile is as good as none. If it has settings, those still differ.
            if before.levels or after.levels or (old and new) or pair.piece:
                self._open.append((pair, before, after))
        held = sum(len(side) for sides in self._held.values() for side in sides)
        if not held or held > _HELD_FEATURES or len(self._open) > _HELD_FEATURES // 10:
            self._settle()

    def _compare_level(self, pair: TilePair, level: int, before: Census, after: Census) -> None:
        gone, both, come = set_copies_aside(_features(pair.old, level), _features(pair.new, level))
        kept = Census()
        kept.count(both)
        for census, own in ((before, gone), (after, come)):
            census.absorb(kept)
            census.count(own)
        old = [Entry(feature, pair.old) for feature in gone] if pair.old else []
        new = [Entry(feature, pair.new) for feature in come] if pair.new else []
        for held, left in zip(self._held[level], self._match(old, new), strict=True):
            held += left

    def _match(self, old: list[Entry], new: list[Entry]) -> tuple[list[Entry], list[Entry]]:
        min_move = self._diff.tolerance.min_move
        matching = Matching(old, new, min_move)
        for before, after in matching.pairs:
            if before.shape_key != after.shape_key:
                metres = distance(before.feature, after.feature)
                if metres >= min_move:
                    self._record("moved", before, after, metres)
            if before.identity.names != after.identity.names:
                self._record("renamed", before, after)
            if before.identity.attributes != after.identity.attributes and not _is_nudged(
                before, after, min_move
            ):
                self._record("retagged", before, after)
        return matching.old, matching.new

    def _record(
        self, change: Change, old: Entry | None, new: Entry | None, metres: float | None = None
    ) -> None:
        self._diff.feature_counts[change] += 1
        self._examples[change].offer(old, new, metres)
        for entry in filter(None, (old, new)):
            self._touched.add(id(entry.tile))
            self.news.note(change, entry.feature)

    def _settle(self) -> None:
        for old, new in self._held.values():
            gone, come = self._match(old, new) if len(self._open) > 1 else (old, new)
            for entry in gone:
                self._record("removed", entry, None)
            for entry in come:
                self._record("added", None, entry)
        for pair, before, after in self._open:
            touched = not self._touched.isdisjoint([id(pair.old), id(pair.new)])
            self._close(pair, (before, after) if touched else None)
        self._held.clear()
        self._open.clear()
        self._touched.clear()

    def _close(self, pair: TilePair, counts: tuple[Census, Census] | None) -> None:
        """`counts` are given if a feature changed."""
        tile = pair.old or pair.new
        assert tile
        sizes = [census.levels.total() for census in counts or ()]
        if counts:
            self._old.absorb(counts[0])
            self._new.absorb(counts[1])
            if pair.old:
                self._counted.add(tile.key)
            if loses_too_much(self._diff, *sizes):
                self._diff.losses.append(Loss("area", tile.key, sizes[0], sizes[1], tile.bounds))
        if pair.old is None and pair.new_key is None:
            return
        change = _fate(pair) or ("changed" if counts else None)
        self._tile_counts[change or "same"] += 1
        if change:
            old_key = tile.key if pair.old else None
            record = TileChange(change, old_key, pair.new_key, tile.bounds, *sizes)
            if change != "changed":
                self.fates.append(record)
            if self._tile_counts[change] <= _TILE_EXAMPLES:
                self._diff.tiles.append(record)

    def _type_losses(self, old: Tiles) -> list[Loss]:
        """A share is of the whole map, so unchanged tiles are counted until it is small enough."""
        diff, totals = self._diff, Counter(self._old.categories)
        if diff.tolerance.max_loss is None:
            return []
        limit = diff.tolerance.max_loss
        lost = {c.key: c.old - c.new for c in diff.categories if c.new < c.old}
        for tile in old():
            lost = {key: number for key, number in lost.items() if number / totals[key] > limit}
            if not lost:
                break
            for level in () if tile.key in self._counted else tile.levels:
                totals.update(chain.from_iterable(f.categories for f in tile.features(level)))
        losses = (Loss("type", key, totals[key], totals[key] - n) for key, n in lost.items())
        return [loss for loss in losses if loses_too_much(diff, loss.old, loss.new)]


def _fate(pair: TilePair) -> TileFate | None:
    if pair.old is None:
        return "added"
    if pair.new_key is None:
        return "removed"
    return "renumbered" if pair.old.key != pair.new_key else None
