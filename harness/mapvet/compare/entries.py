"""Compare the entries of a layer: by fingerprints, then by digests, and only then by content."""

from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from mapvet.compare.pairing import Waiting
from mapvet.compare.result import ENTRY_FATES, Diff, EntryChange, Loss, noting_damage
from mapvet.compare.settings import PACKAGING
from mapvet.compare.uncut_routing import Keyed, join_arcs
from mapvet.compare.unmatched import surplus, unmatched
from mapvet.compare.wording import Difference, FeatureNews, Statement, name_entry, statements
from mapvet.core.entries import EntryGroup, Layer

Groups = Callable[[], Iterable[EntryGroup]]

# The entries of one layer that are read and paired. The rest is counted by digests.
_MOST_READ = 20_000
# Likewise where tiles were cut anew, and most that differs is to be excused.
_MOST_PIECES = 400_000
# The layers whose entries another cut, or another copy of the map, repeats.
_REPEATED: tuple[Layer, ...] = ("index", "undecoded")
# The layers whose loss fails `max_loss`. The others follow from features.
NEEDED: tuple[Layer, ...] = ("routing", "index", "rasters")


class _Picked(NamedTuple):
    group: EntryGroup
    numbers: Sequence[int]


class _Side:
    """The digests of some groups of one build, end to end."""

    def __init__(self, groups: Sequence[EntryGroup]) -> None:
        self.groups, self._starts = groups, [0]
        self.digests = array("Q")
        for group in groups:
            self.digests.extend(group.digests())
            self._starts.append(len(self.digests))

    def pick(self, numbers: Sequence[int]) -> Iterator[_Picked]:
        for group, start, end in zip(self.groups, self._starts, self._starts[1:], strict=False):
            own = numbers[bisect_left(numbers, start) : bisect_left(numbers, end)]
            if own:
                yield _Picked(group, [number - start for number in own] if start else own)


def _read(picked: Iterable[_Picked]) -> Iterator[Keyed]:
    return ((group.key, entry) for group, numbers in picked for entry in group.read(numbers))


def _paired(old: Iterable[Keyed], new: Iterable[Keyed]) -> Iterator[Difference]:
    alike: defaultdict[Hashable, tuple[list[Keyed], ...]] = defaultdict(lambda: ([], []))
    for side, entries in enumerate((old, new)):
        for key, entry in entries:
            alike[entry.kind, entry.name, entry.path][side].append((key, entry))
    for sides in alike.values():
        if len(sides[0]) > 1 or len(sides[1]) > 1:
            lefts = unmatched(*([entry.digest() for _, entry in side] for side in sides))
            sides = tuple([side[n] for n in left] for side, left in zip(sides, lefts, strict=True))
        for (old_key, before), (new_key, after) in zip_longest(*sides, fillvalue=("", None)):
            if not (before and after and before.facts == after.facts):
                yield Difference(before, after, new_key or old_key)


def _example(layer: Layer, statement: Statement) -> EntryChange:
    first, changes = statement.about[0], {difference.change for difference in statement.about}
    entry = first.entry
    place = statement.place or next(iter(entry.coordinates), None)
    lon, lat = (round(angle, 6) for angle in place) if place else (None, None)
    old = [x.old.coordinates for x in statement.about if x.old and x.old.path]
    new = [x.new.coordinates for x in statement.about if x.new and x.new.path]
    change = statement.change or (changes.pop() if len(changes) == 1 else "changed")
    text = statement.text or ""
    return EntryChange(
        change, layer, entry.kind, entry.name, first.group, lat, lon, text, first.details, old, new
    )


class EntryComparison:
    """Fills in what a Diff says of one layer."""

    def __init__(
        self, diff: Diff, layer: Layer, examples: int, features: FeatureNews | None = None
    ) -> None:
        self._diff, self._layer, self._examples = diff, layer, examples
        self._features = features or FeatureNews()
        self._differences: list[Difference] = []
        self._unpaired: list[Statement] = []
        self._counts = dict.fromkeys(ENTRY_FATES, 0)
        self._room = _MOST_READ
        self._lost: Counter[str] = Counter()

    def compare(
        self,
        old: Groups,
        new: Groups,
        is_hidden: Callable[[str], bool] = lambda tile: False,
    ) -> None:
        """`is_hidden` is as in `FeatureComparison`."""
        diff, layer = self._diff, self._layer

        def counted(groups: Groups) -> Iterator[EntryGroup]:
            for group in groups():
                is_packaging = diff.ignored.content_only and PACKAGING.match(group.key)
                if not (is_packaging or (group.bounds and diff.ignored.has_tile(group.key))):
                    yield group

        with noting_damage(diff, f"The {layer} layer"):
            waiting: Waiting[EntryGroup] = Waiting()
            in_place = waiting.pair(lambda x: (x.key, x.bounds), counted(old), counted(new))
            for before, after in in_place:
                self._compare_pair(before, after)
            renumbered = waiting.pair(lambda x: x.bounds or id(x), waiting.old, waiting.new)
            for before, after in renumbered:
                self._compare_pair(before, after)
            gone, come = (
                [x for x in own if not is_hidden(x.key)] for own in (waiting.old, waiting.new)
            )
            if layer == "index" and not diff.ignored.content_only:
                listings = partial(counted, old), partial(counted, new)
                gone, come = self._compare_versions([gone, come], *listings)
            # Tiles repeat each other's places and header fields.
            is_of_tiles = layer == "undecoded" and all(x.bounds for x in chain(gone, come))
            is_set = layer == "places" or is_of_tiles
            if is_set or (diff.ignored.content_only and layer in _REPEATED):
                self._compare_as_sets(gone, come, partial(counted, old), partial(counted, new))
            elif gone or come:
                self._compare_groups(gone, come, is_recut=bool(gone and come))
            diff.losses += self._losses(partial(counted, old))
        if any(self._counts.values()):
            diff.entry_counts[layer] = self._counts
            diff.entries += islice(self._told_once(), self._examples)

    def _compare_pair(self, old: EntryGroup, new: EntryGroup) -> None:
        with noting_damage(self._diff, f"The {self._layer} layer of {old.key}"):
            if old.fingerprint() != new.fingerprint():
                self._compare_groups([old], [new], is_recut=False)

    def _compare_versions(
        self, rest: list[list[EntryGroup]], all_old: Groups, all_new: Groups
    ) -> list[list[EntryGroup]]:
        """Compare a group in which one build's copies differ with the other build's only one.

        Give the groups that are left.
        """
        left: list[list[EntryGroup]] = [[], []]
        for is_new, (own, others) in enumerate(zip(rest, (all_new, all_old), strict=True)):
            firsts = {x.key: x for x in others()} if any("~" in x.key for x in own) else {}
            for group in own:
                key, mark, _ = group.key.partition("~")
                if mark and key in firsts:
                    self._compare_pair(*((firsts[key], group) if is_new else (group, firsts[key])))
                else:
                    left[is_new].append(group)
        return left

    def _compare_groups(self, old: list[EntryGroup], new: list[EntryGroup], is_recut: bool) -> None:
        before, after = _Side(old), _Side(new)
        sizes = len(before.digests), len(after.digests)
        if len(old) == 1 and old[0].bounds and not is_recut and self._loses_too_much(*sizes):
            key = f"{old[0].key} ({self._layer})"
            self._diff.losses.append(Loss("area", key, *sizes, old[0].bounds))
        self._tell(before, after, *unmatched(before.digests, after.digests), is_recut)

    def _compare_as_sets(
        self, old: list[EntryGroup], new: list[EntryGroup], all_old: Groups, all_new: Groups
    ) -> None:
        """Look for the entries of groups without a partner anywhere in the other build."""
        before, after = _Side(old), _Side(new)
        gone = surplus(before.digests, _Side([*all_new()] if old else []).digests, as_sets=True)
        come = surplus(after.digests, _Side([*all_old()] if new else []).digests, as_sets=True)
        self._tell(before, after, gone, come, bool(old and new))

    def _tell(
        self, old: _Side, new: _Side, gone: Sequence[int], come: Sequence[int], is_recut: bool
    ) -> None:
        is_uncut = is_recut and self._diff.ignored.content_only
        room = _MOST_PIECES if is_uncut else self._room
        if len(gone) + len(come) > room:
            self._count(old, new, gone, come, is_recut)
            return
        self._room -= len(gone) + len(come)
        sides: tuple[Iterable[Keyed], ...] = _read(old.pick(gone)), _read(new.pick(come))
        if is_uncut and self._layer == "routing":
            sides = join_arcs(*sides)
        for difference in filter(self._counts_as_one, _paired(*sides)):
            self._counts[difference.change] += 1
            self._lost[difference.entry.kind] += bool(difference.old) - bool(difference.new)
            self._differences.append(difference)

    def _counts_as_one(self, difference: Difference) -> bool:
        # Pairs of overlapping polygons come and go with the polygons and the TYP.
        return self._layer != "stacking" or difference.change == "changed"

    def _count(
        self, old: _Side, new: _Side, gone: Sequence[int], come: Sequence[int], is_recut: bool
    ) -> None:
        """Count entries that are too many to pair."""
        diff = self._diff
        if self._layer == "stacking" and (is_recut or any(diff.feature_counts.values())):
            return
        self._counts["removed"] += len(gone)
        self._counts["added"] += len(come)
        diff.note_unpaired(self._layer)
        if diff.tolerance.max_loss is not None and self._layer in NEEDED:
            for group in old.groups:
                self._lost.update(group.kinds())
            for group in new.groups:
                self._lost.subtract(group.kinds())
        wanted = max(0, self._examples - len(self._unpaired) + 1) // 2
        self._sample(old.pick(gone[:wanted]), new.pick(come[:wanted]))

    def _sample(self, old: Iterable[_Picked], new: Iterable[_Picked]) -> None:
        for key, entry in _read(old):
            text = f"{name_entry(entry)} is gone or changed"
            self._unpaired.append(Statement(text, [Difference(entry, None, key)]))
        for key, entry in _read(new):
            text = f"{name_entry(entry)} is new or changed"
            self._unpaired.append(Statement(text, [Difference(None, entry, key)]))

    def _told_once(self) -> Iterator[EntryChange]:
        """Make the examples. Copies of a tile or of an index would repeat each other."""
        worded = statements(self._layer, self._differences, self._features)
        told = set[Hashable]()
        for statement in chain(worded, self._unpaired):
            if statement.text:
                example = _example(self._layer, statement)
                if (mark := (example.text, example.lat, example.lon)) not in told:
                    told.add(mark)
                    yield example

    def _loses_too_much(self, old: int, new: int) -> bool:
        return self._layer in NEEDED and self._diff.tolerance.is_exceeded(old, new)

    def _losses(self, old: Groups) -> list[Loss]:
        """A share is of the whole map, so groups are counted until it is small enough."""
        limit, totals = self._diff.tolerance.max_loss or 0, Counter[str]()
        is_asked = self._diff.tolerance.max_loss is not None and self._layer in NEEDED
        lost = +self._lost if is_asked else Counter[str]()
        for group in old() if lost else ():
            totals.update(group.kinds())
            lost = Counter({kind: n for kind, n in lost.items() if n > limit * totals[kind]})
            if not lost:
                break
        return [
            Loss("type", f"{self._layer}: {kind}", totals[kind], totals[kind] - number)
            for kind, number in sorted(lost.items())
            if self._loses_too_much(totals[kind], totals[kind] - number)
        ]
