"""Compare the features of two builds, one tile at a time. Only those that differ are read."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from mapvet.compare.examples import Examples
from mapvet.compare.geometry import gap, position
from mapvet.compare.matching import Leftover, Matching
from mapvet.compare.pairing import Ground, Pairing, Recut, TilePair, shared_area
from mapvet.compare.result import (
    CHANGES,
    Change,
    CountChange,
    Diff,
    Loss,
    TileChange,
    noting_damage,
)
from mapvet.compare.shapes import ShapeChange, shape_change
from mapvet.compare.uncut_features import merely_cut
from mapvet.compare.unmatched import unmatched
from mapvet.compare.values import value_changes
from mapvet.compare.wording import FeatureNews
from mapvet.core.errors import BadMapError
from mapvet.core.features import Bounds, Feature, FeatureTile, Summary
from mapvet.core.parsing import readable

Tiles = Callable[[], Iterable[FeatureTile]]

# The features that are read and paired, after which the rest is counted by digests. Tiles that
# have little in common are given up sooner: their features seldom pair.
_MOST_READ, _MOST_READ_OF_UNRELATED = 200_000, 20_000
# Unmatched features held back, in case they only crossed into another tile, or were cut there.
_HELD_FEATURES, _HELD_PIECES = 5_000, 100_000
_TILE_EXAMPLES = 1_000
# The Garmin polygons that trace a tile: in the overview map, and as its background.
_TILE_OUTLINES = (0x4A, 0x4B)


@dataclass
class _Census:
    categories: Counter[str] = field(default_factory=Counter)
    levels: Counter[str] = field(default_factory=Counter)

    def add(self, level: int, summary: Summary) -> None:
        self.categories.update(summary.categories)
        self.levels[str(level)] += len(summary.digests)

    def add_feature(self, feature: Feature) -> None:
        self.categories.update(feature.categories)
        self.levels[str(feature.level)] += 1


class _Stock:
    """The features of a tile that have no equal in the other build so far, as digests by level."""

    def __init__(self, tile: FeatureTile) -> None:
        self.tile = tile
        self.summaries = {level: tile.summary(level) for level in tile.levels}
        self._digests = {level: summary.digests for level, summary in self.summaries.items()}
        self._numbers: dict[int, Sequence[int]] = {
            level: range(len(digests)) for level, digests in self._digests.items()
        }

        self.size = len(self)

    def __len__(self) -> int:
        return sum(map(len, self._numbers.values()))

    def cancel(self, other: "_Stock") -> None:
        """Drop from both what they have in common."""
        for level in self._digests.keys() & other._digests.keys():
            lefts = unmatched(self._digests[level], other._digests[level])
            for stock, left in zip((self, other), lefts, strict=True):
                stock._digests[level] = array("Q", map(stock._digests[level].__getitem__, left))
                stock._numbers[level] = array("I", map(stock._numbers[level].__getitem__, left))

    def features(self) -> Iterator[Feature]:
        for level, numbers in self._numbers.items():
            if numbers:
                summary = self.summaries.get(level) or self.tile.summary(level)
                yield from summary.pick(numbers)


def count_changes(old: Counter[str], new: Counter[str]) -> list[CountChange]:
    changes = [CountChange(key, old[key], new[key]) for key in {*old, *new} if old[key] != new[key]]
    return sorted(changes, key=lambda change: (-abs(change.new - change.old), change.key))


def _is_nudged(old: Leftover, new: Leftover, min_move: float) -> bool:
    """Whether only the place of the label differs, by less than counts as a move."""
    if not min_move:
        return False
    changes = list(value_changes(old.facts()[1], new.facts()[1]))
    if [change.key for change in changes] != ["label_position"]:
        return False
    return (
        bool(changes[0].old and changes[0].new) and gap(changes[0].old, changes[0].new) < min_move
    )


def _traces_tile(feature: Feature) -> bool:
    return feature.kind == "polygon" and feature.properties.get("type") in _TILE_OUTLINES


class FeatureComparison:
    """Fills in what a Diff says of tiles, features, counts and losses."""

    def __init__(self, diff: Diff, examples: int) -> None:
        self._diff = diff
        self._examples = {change: Examples(change, examples) for change in CHANGES}
        self._tile_counts: Counter[str] = Counter()
        self._old, self._new = _Census(), _Census()
        self._counted: set[str] = set()
        self._held: defaultdict[int, tuple[list[Leftover], list[Leftover]]] = defaultdict(
            lambda: ([], [])
        )
        self._open: list[Ground] = []
        self._num_read = self._num_read_of_unrelated = 0
        self.unchanged: set[str] = set()
        """The tiles with the same key and fingerprint in both builds."""
        self.news = FeatureNews()
        self.fates: list[TileChange] = []
        """Every tile that was removed, added or renumbered."""

    def compare(
        self, old: Tiles, new: Tiles, is_hidden: Callable[[str], bool] = lambda tile: False
    ) -> None:
        """`is_hidden` tells, once both are listed, the tiles that damage may have left out."""
        diff, unlisted = self._diff, set[Tiles]()

        def listed(tiles: Tiles) -> Iterator[FeatureTile]:
            unlisted.add(tiles)
            with noting_damage(diff, "The list of tiles"):
                yield from (tile for tile in tiles() if not diff.ignored.has_tile(tile.key))
                unlisted.remove(tiles)

        pairing = Pairing()
        for pair in pairing.alike(listed(old), listed(new)):
            self._compare_pair(pair)
        # Where a list broke off, a tile without a partner may well have one.
        pairing.drop(lambda tile: bool(unlisted) or is_hidden(tile.key))
        for found in pairing.rest():
            if isinstance(found, Recut):
                self._compare_recut(found)
            else:
                self._compare_pair(found)
        self._settle()
        diff.tile_counts = dict(sorted(self._tile_counts.items()))
        diff.features = [c for examples in self._examples.values() for c in examples.chosen()]
        self._count(old)

    def _take_stock(self, old: FeatureTile | None, new: FeatureTile | None) -> list[_Stock | None]:
        stocks = [_Stock(tile) if tile else None for tile in (old, new)]
        for stock, census in zip(stocks, (self._old, self._new), strict=True):
            for level, summary in () if stock is None else stock.summaries.items():
                census.add(level, summary)
        if old:
            self._counted.add(old.key)
        return stocks

    def _compare_pair(self, pair: TilePair) -> None:
        old, new = pair
        ground = Ground(old, new)
        with noting_damage(self._diff, f"Tile {ground.tile.key}"):
            if old and new and old.levels == new.levels and old.fingerprint() == new.fingerprint():
                self.unchanged.update({old.key} & {new.key})
                self._close(ground)
                return
            before, after = self._take_stock(old, new)
            ground.old_size, ground.new_size = len(before or ()), len(after or ())
            if before and after:
                before.cancel(after)
            if self._may_read(before, after):
                gone, come = (self._leftovers(stock, lambda _: ground) for stock in (before, after))
                for level in {*gone, *come}:
                    self._hold(level, *self._match(gone[level], come[level]))
            else:
                ground.is_changed = True
            # An empty tile is as good as none. If it has settings, those still differ.
            if ground.old_size or ground.new_size or (old and new):
                self._open.append(ground)
        held = self._count_held()
        if not held or held > _HELD_FEATURES or len(self._open) > _HELD_FEATURES // 10:
            self._settle()

    def _compare_recut(self, recut: Recut) -> None:
        """Hold each new tile's digests until all the old tiles below it have had their turn."""
        self._settle()
        grounds = recut.grounds()
        waiting = {other: len(below) for other, below in recut.below.items()}
        stocks: dict[int, _Stock | None] = {}
        for index, others in recut.above.items():
            ground = grounds[0, index]
            with noting_damage(self._diff, f"Tile {ground.tile.key}"):
                before, _ = self._take_stock(recut.old[index], None)
                assert before is not None
                ground.old_size = before.size
                for other in others:
                    if other not in stocks:
                        stocks[other] = None
                        stocks[other] = self._take_stock(None, recut.new[other])[1]
                    if after := stocks[other]:
                        before.cancel(after)
                        after.summaries.clear()
                ground.new_size += ground.old_size - len(before)
                self._hold_pieces(0, before, [ground], [recut.new[other] for other in others])
            for other in others:
                waiting[other] -= 1
                if not waiting[other] and (after := stocks.pop(other, None)):
                    below = [grounds[0, index] for index in recut.below[other]]
                    with noting_damage(self._diff, f"Tile {after.tile.key}"):
                        tiles = [ground.tile for ground in below]
                        self._hold_pieces(1, after, [*below, grounds[1, other]], tiles)
            if self._count_held() > _HELD_PIECES:
                self._settle()
        self._open += grounds.values()
        self._settle()

    def _hold_pieces(
        self, side: int, stock: _Stock, grounds: list[Ground], across: list[FeatureTile]
    ) -> None:
        """Each leftover counts for the first of `grounds` that it lies in, or else for the last."""

        def ground_of(feature: Feature) -> Ground:
            lat, lon = position(feature)
            spot = Bounds(lon, lat, lon, lat)
            ground = next((x for x in grounds if x.tile.bounds.intersects(spot)), grounds[-1])
            ground.new_size += side
            return ground

        if not self._may_read(*((None, stock) if side else (stock, None))):
            area = shared_area(stock.tile.bounds, stock.tile.bounds) or 1
            for ground in grounds[: len(grounds) - side]:
                share = shared_area(ground.tile.bounds, stock.tile.bounds) / area
                ground.new_size += side * round(share * len(stock))
                ground.is_changed = True
            return
        cuts = [tile.bounds for tile in (stock.tile, *across)]
        for level, leftovers in self._leftovers(stock, ground_of, cuts).items():
            self._held[level][side].extend(map(Leftover.detached, leftovers))

    def _may_read(self, old: _Stock | None, new: _Stock | None) -> bool:
        """Count the leftovers as removed and added, once enough have been read and differ."""
        counts, gone, come = self._diff.feature_counts, len(old or ()), len(new or ())
        is_unrelated = 2 * (gone + come) > sum(x.size for x in (old, new) if x is not None)
        room = _MOST_READ - self._num_read
        if is_unrelated:
            room = min(room, _MOST_READ_OF_UNRELATED - self._num_read_of_unrelated)
        if room > 0 or not (gone or come) or not any(counts.values()):
            self._num_read += gone + come
            self._num_read_of_unrelated += (gone + come) * is_unrelated
            return True
        counts["removed"] += gone
        counts["added"] += come
        self._diff.note_unpaired("features")
        return False

    def _leftovers(
        self,
        stock: _Stock | None,
        ground_of: Callable[[Feature], Ground],
        cuts: Sequence[Bounds] = (),
    ) -> defaultdict[int, list[Leftover]]:
        by_level = defaultdict(list)
        if stock:
            for feature in stock.features():
                leftover = Leftover(feature, stock.tile, ground_of(feature), cuts)
                by_level[feature.level].append(leftover)
        return by_level

    def _hold(self, level: int, old: list[Leftover], new: list[Leftover]) -> None:
        self._held[level][0].extend(map(Leftover.detached, old))
        self._held[level][1].extend(map(Leftover.detached, new))

    def _count_held(self) -> int:
        return sum(len(side) for sides in self._held.values() for side in sides)

    def _without_packaging(
        self, old: list[Leftover], new: list[Leftover]
    ) -> tuple[list[Leftover], list[Leftover]]:
        excused = {leftover for leftover in old + new if _traces_tile(leftover.feature)}
        excused |= merely_cut(*([x for x in side if x not in excused] for side in (old, new)))
        # Each is counted as if the other build had it too.
        for leftovers, census, step in ((old, self._new, 1), (new, self._old, -1)):
            for leftover in filter(excused.__contains__, leftovers):
                census.add_feature(leftover.feature)
                leftover.ground.new_size += step
        return [x for x in old if x not in excused], [x for x in new if x not in excused]

    def _match(
        self, old: list[Leftover], new: list[Leftover]
    ) -> tuple[list[Leftover], list[Leftover]]:
        min_move = self._diff.tolerance.min_move
        if self._diff.ignored.content_only:
            old, new = self._without_packaging(old, new)
        matching = Matching(old, new, min_move)
        for before, after in matching.pairs:
            shape = shape_change(before.feature, after.feature)
            if shape and (shape.metres >= min_move or shape.sort == "reversed"):
                self._record("moved", before, after, shape)
            if before.identity.names != after.identity.names:
                self._record("renamed", before, after)
            is_retagged = before.identity.attributes != after.identity.attributes
            if (is_retagged and not _is_nudged(before, after, min_move)) or (
                not shape and before.of_shape != after.of_shape
            ):
                self._record("retagged", before, after)
        return matching.old, matching.new

    def _record(
        self,
        change: Change,
        old: Leftover | None,
        new: Leftover | None,
        shape: ShapeChange | None = None,
    ) -> None:
        self._diff.feature_counts[change] += 1
        if shape and shape.sort != "moved":
            self._diff.shape_counts[shape.sort] += 1
        self._examples[change].offer(old, new, shape)
        for leftover in filter(None, (old, new)):
            leftover.ground.is_changed = True
            self.news.note(change, leftover.feature)

    def _settle(self) -> None:
        for old, new in self._held.values():
            is_matched = len(self._open) == 1 and not any(x.cuts for x in old[:1] + new[:1])
            gone, come = (old, new) if is_matched else self._match(old, new)
            for leftover in gone:
                self._record("removed", leftover, None)
            for leftover in come:
                self._record("added", None, leftover)
        for ground in self._open:
            self._close(ground)
        self._held.clear()
        self._open.clear()

    def _close(self, ground: Ground) -> None:
        diff, tile = self._diff, ground.tile
        sizes = (ground.old_size, max(0, ground.new_size)) if ground.is_changed else None
        if sizes and diff.tolerance.is_exceeded(*sizes):
            diff.losses.append(Loss("area", tile.key, *sizes, tile.bounds))
        old, new, fate = ground.old.key if ground.old else None, ground.new_key, ground.fate
        if diff.ignored.content_only and ground.is_recut:
            own = None if old else tile.key
            self.fates.append(TileChange(fate or "changed", old, own, tile.bounds, is_recut=True))
        elif fate:
            self.fates.append(TileChange(fate, old, new, tile.bounds))
        if diff.ignored.content_only and (ground.is_recut or fate == "renumbered"):
            fate, new = None, old and (new or old)
        if old or new:
            change = fate or ("changed" if sizes else None)
            self._tile_counts[change or "same"] += 1
            if change and self._tile_counts[change] <= _TILE_EXAMPLES:
                had, has = sizes or (None, None)
                diff.tiles.append(TileChange(change, old, new, tile.bounds, had, has))

    def _count(self, old: Tiles) -> None:
        """Counts are of the whole map, so if any changed, the unchanged tiles are counted too."""
        diff, before, after = self._diff, self._old, self._new
        if before != after:
            unchanged = _Census()
            with suppress(BadMapError), readable("The list of tiles"):
                for tile in old():
                    if tile.key not in self._counted and not diff.ignored.has_tile(tile.key):
                        with suppress(BadMapError), readable("A tile"):
                            for level in tile.levels:
                                unchanged.add(level, tile.summary(level))
            categories = (x.categories + unchanged.categories for x in (before, after))
            diff.categories = count_changes(*categories)
            levels = count_changes(*(x.levels + unchanged.levels for x in (before, after)))
            diff.levels = sorted(levels, key=lambda change: int(change.key))
        lost = (x for x in diff.categories if diff.tolerance.is_exceeded(x.old, x.new))
        diff.losses += [Loss("type", change.key, change.old, change.new) for change in lost]
        diff.losses.sort(key=lambda loss: (loss.scope != "type", loss.new - loss.old, loss.key))
