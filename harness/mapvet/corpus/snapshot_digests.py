"""Record a section that is too large for its golden as digests, counts and a sketch."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from itertools import islice
from typing import NamedTuple

from mapvet.compare.entries import NEEDED
from mapvet.compare.features import count_changes
from mapvet.compare.pairing import Waiting
from mapvet.compare.result import (
    ENTRY_FATES,
    Diff,
    EntryChange,
    EntryFate,
    Loss,
    TileChange,
    TileFate,
)
from mapvet.compare.values import show_value
from mapvet.core.digests import MASK
from mapvet.core.entries import Layer
from mapvet.core.errors import BadMapError
from mapvet.core.features import Bounds, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import readable
from mapvet.corpus.layout import Rows, Table
from mapvet.corpus.sketch import Sketch, SketchDifference
from mapvet.corpus.snapshot_units import Section, Unit
from mapvet.reports.diff_text import EXAMPLES

Guard = Callable[[Unit], AbstractContextManager[None]]
"""Deals with damage in a unit."""


def units_key(section: Section) -> str:
    return "tiles" if section == "features" else "groups"


def sum_units(section: Section, units: Iterable[Unit], guard: Guard) -> JsonObject:
    """Digest and count each unit. An empty one is as good as none."""
    sketch, categories, records = Sketch(), Counter[str](), Table()
    for unit in units:
        with guard(unit):
            sums = unit.sums()
            if sums.counts:
                digest = sum(map(sketch.add, sums.digests)) & MASK
                record = {"bounds": unit.bounds, "counts": sums.counts, "digest": f"{digest:016x}"}
                records[unit.key] = record
                for own in sums.categories:
                    categories.update(own)
    counts = Table(sorted((+categories).items()))
    return Table({"counts": counts, units_key(section): records, "sketch": str(sketch)})


def list_names(tiles: Iterable[FeatureTile], room: int) -> Rows | None:
    """List the distinct names of the features, or give None if they take more than `room`."""
    names: set[str] = set()
    for tile in tiles:
        with suppress(BadMapError), readable(tile.key):
            for feature in (x for level in tile.levels for x in tile.features(level)):
                if feature.name and feature.name not in names:
                    names.add(name := feature.meaning.get("name", ""))
                    if (room := room - len(name) - 4) < 0:
                        return None
    return Rows(sorted(names))


class _Pair(NamedTuple):
    """The records of a unit in the golden and in the map. The key of one that is lacking is ""."""

    old_key: str
    new_key: str
    old: JsonObject
    new: JsonObject

    @property
    def bounds(self) -> Bounds | None:
        edges = (self.new or self.old)["bounds"]
        return edges and Bounds(*edges)

    @property
    def sizes(self) -> tuple[int, int]:
        return _size(self.old), _size(self.new)

    @property
    def is_same(self) -> bool:
        return self.old.get("digest") == self.new.get("digest")


def _size(record: JsonObject) -> int:
    return sum(record.get("counts", {}).values())


def _paired(old: JsonObject, new: JsonObject) -> Iterator[_Pair]:
    """Pair units by key, and the rest by their bounds."""
    yield from (_Pair(key, key, old[key], new[key]) for key in old if key in new)
    waiting: Waiting[tuple[str, JsonObject]] = Waiting()
    gone = [(key, record) for key, record in old.items() if key not in new]
    come = [(key, record) for key, record in new.items() if key not in old]
    for before, after in waiting.pair(lambda unit: str(unit[1]["bounds"]), gone, come):
        yield _Pair(before[0], after[0], before[1], after[1])
    yield from (_Pair(key, "", record, {}) for key, record in waiting.old)
    yield from (_Pair("", key, {}, record) for key, record in waiting.new)


def _totals(records: Iterable[JsonObject]) -> Counter[str]:
    totals = Counter[str]()
    for record in records:
        totals.update(record.get("counts", {}))
    return totals


def _paragraph(title: str, items: list[str]) -> list[str]:
    more = [f"and {len(items) - EXAMPLES:,} more"] if len(items) > EXAMPLES else []
    return ["", title, *(f"  {item}" for item in items[:EXAMPLES] + more)] if items else []


class SummedComparison:
    """Fills in what a Diff says of one section, from two results of `sum_units`."""

    def __init__(self, diff: Diff, section: Section, old: JsonObject, new: JsonObject) -> None:
        self._diff, self._old, self._new = diff, old, new
        self._pairs = list(_paired(old[units_key(section)], new[units_key(section)]))
        self.changed = [pair for pair in self._pairs if not pair.is_same]

    def compare_tiles(self) -> list[TileChange]:
        """Give the tiles that were removed, added or renumbered."""
        diff, tally, fates = self._diff, Counter[str](), []
        for pair in self._pairs:
            if pair.is_same and pair.old_key == pair.new_key:
                tally["same"] += 1
                continue
            fate: TileFate = "changed" if pair.old_key == pair.new_key else "renumbered"
            fate = fate if pair.old and pair.new else "removed" if pair.old else "added"
            assert pair.bounds
            keys = pair.old_key or None, pair.new_key or None
            change = TileChange(fate, *keys, pair.bounds, *pair.sizes)
            if fate != "changed":
                fates.append(change)
            if pair.is_same and diff.ignored.content_only:
                tally["same"] += 1
                continue
            tally[fate] += 1
            diff.tiles.append(change)
            if diff.tolerance.is_exceeded(*pair.sizes):
                diff.losses.append(Loss("area", pair.old_key, *pair.sizes, pair.bounds))
        diff.tile_counts = dict(sorted(tally.items()))
        if self.changed:
            diff.categories = count_changes(*(Counter(x["counts"]) for x in (self._old, self._new)))
            levels = _totals(x.old for x in self._pairs), _totals(x.new for x in self._pairs)
            diff.levels = sorted(count_changes(*levels), key=lambda change: int(change.key))
            lost = (x for x in diff.categories if diff.tolerance.is_exceeded(x.old, x.new))
            diff.losses[:0] = [Loss("type", change.key, change.old, change.new) for change in lost]
        return fates

    def compare_groups(self, layer: Layer) -> None:
        diff = self._diff
        if layer == "stacking":
            # Pairs of overlapping polygons come and go with the polygons and the TYP.
            if diff.styles or diff.settings or diff.tiles or any(diff.feature_counts.values()):
                self.changed = []
        elif layer != "routing" and diff.ignored.content_only:
            # Another copy of the map repeats a group.
            pairs = self._pairs
            both = {x.old.get("digest") for x in pairs} & {x.new.get("digest") for x in pairs}
            repeats = (x for x in self.changed if not (x.old and x.new))
            keys = {x[:2] for x in repeats if (x.old or x.new)["digest"] in both}
            self.changed = [pair for pair in self.changed if pair[:2] not in keys]
        if not self.changed:
            return
        counts = diff.entry_counts[layer] = dict.fromkeys(ENTRY_FATES, 0)
        for pair in self.changed:
            changes = count_changes(_totals([pair.old]), _totals([pair.new]))
            counts["removed"] += sum(max(0, x.old - x.new) for x in changes)
            counts["added"] += sum(max(0, x.new - x.old) for x in changes)
            counts["changed"] += not changes
            diff.entries.append(_group_change(layer, pair))
        if layer in NEEDED:
            self._note_losses(layer)

    def _note_losses(self, layer: Layer) -> None:
        diff = self._diff
        kinds = _totals(x.old for x in self._pairs), _totals(x.new for x in self._pairs)
        for change in count_changes(*kinds):
            if diff.tolerance.is_exceeded(change.old, change.new):
                diff.losses.append(Loss("type", f"{layer}: {change.key}", change.old, change.new))
        for pair in self.changed:
            if pair.bounds and diff.tolerance.is_exceeded(*pair.sizes):
                key = f"{pair.old_key} ({layer})"
                diff.losses.append(Loss("area", key, *pair.sizes, pair.bounds))

    def new_things(self, title: str, units: Iterable[Unit]) -> list[str]:
        """Name what is new or changed in `units`, unless too much is for the sketch to tell."""
        sketches = SketchDifference(self._old["sketch"], self._new["sketch"])
        sizes = {pair.new_key: _size(pair.new) for pair in self.changed if pair.new}
        if not sizes or not sketches.can_tell(sum(sizes.values())):
            return []
        changed = islice((unit for unit in units if unit.key in sizes), len(sizes))
        return _paragraph(title, [x for unit in changed for x in unit.describe(sketches.choose)])

    def names(self, tiles: Iterable[FeatureTile]) -> list[str]:
        """List the names that were lost and gained, if the golden has its names."""
        old = self._old.get("names")
        if old is None or not self.changed:
            return []
        if (new := list_names(tiles, 2 * len(str(old)) + 100_000)) is None:
            return []
        lost, gained = (sorted(map(show_value, {*a} - {*b})) for a, b in ((old, new), (new, old)))
        return _paragraph("Names lost", lost) + _paragraph("Names gained", gained)


def _group_change(layer: Layer, pair: _Pair) -> EntryChange:
    key = pair.new_key or pair.old_key
    fate: EntryFate = "changed" if pair.old and pair.new else "removed" if pair.old else "added"
    changes = count_changes(_totals([pair.old]), _totals([pair.new]))
    counts = ", ".join(f"{x.key} {x.old:,} -> {x.new:,}" for x in changes)
    text = f"{key} {fate}: {counts or 'as many entries as before, but not the same'}"
    if bounds := pair.bounds:
        text += f", around {(bounds.south + bounds.north) / 2:.3f}"
        text += f", {(bounds.west + bounds.east) / 2:.3f}"
    return EntryChange(fate, layer, "", None, key, None, None, text, [], [], [])
