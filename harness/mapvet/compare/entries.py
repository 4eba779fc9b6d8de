"""Compare the entries of a layer: by fingerprints, then by digests, and only then by content."""

from array import array
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from mapvet.compare.pairing import Waiting
from mapvet.compare.result import ENTRY_FATES, Diff, EntryChange, Loss, noting_damage
from mapvet.compare.unmatched import unmatched
from mapvet.compare.wording import Difference, FeatureNews, Statement, name_entry, statements
from mapvet.core.entries import Entry, EntryGroup, Layer

Groups = Callable[[], Iterable[EntryGroup]]

# The entries of one layer that are read and paired. The rest is counted by digests.
_MOST_READ = 20_000
# The layers whose loss fails `max_loss`. The others follow from features.
_NEEDED: tuple[Layer, ...] = ("routing", "index", "rasters")


class _Picked(NamedTuple):
    group: EntryGroup
    numbers: Sequence[int]


class _Side:
    """The digests of some groups of one build, end to end."""

    def __init__(self, groups: Sequence[EntryGroup]) -> None:
        self._groups, self._starts = groups, [0]
        self.digests = array("Q")
        for group in groups:
            self.digests.extend(group.digests())
            self._starts.append(len(self.digests))

    def pick(self, numbers: Sequence[int]) -> Iterator[_Picked]:
        for group, start, end in zip(self._groups, self._starts, self._starts[1:], strict=False):
            own = numbers[bisect_left(numbers, start) : bisect_left(numbers, end)]
            if own:
                yield _Picked(group, [number - start for number in own] if start else own)


def _read(picked: Iterable[_Picked]) -> Iterator[tuple[str, Entry]]:
    return ((group.key, entry) for group, numbers in picked for entry in group.read(numbers))


def _paired(
    old: Iterable[tuple[str, Entry]], new: Iterable[tuple[str, Entry]]
) -> Iterator[Difference]:
    alike: defaultdict[Hashable, tuple[list[tuple[str, Entry]], ...]] = defaultdict(
        lambda: ([], [])
    )
    for side, entries in enumerate((old, new)):
        for key, entry in entries:
            alike[entry.kind, entry.name, entry.path][side].append((key, entry))
    for sides in alike.values():
        for (old_key, before), (new_key, after) in zip_longest(*sides, fillvalue=("", None)):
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

    def compare(self, old: Groups, new: Groups) -> None:
        diff, layer = self._diff, self._layer
        with noting_damage(diff, f"The {layer} layer"):
            waiting: Waiting[EntryGroup] = Waiting()
            in_place = waiting.pair(lambda group: (group.key, group.bounds), old(), new())
            for before, after in in_place:
                self._compare_pair(before, after)
            renumbered = waiting.pair(lambda x: x.bounds or id(x), waiting.old, waiting.new)
            for before, after in renumbered:
                self._compare_pair(before, after)
            self._compare_groups(waiting.old, waiting.new)
            diff.losses += self._losses(old)
        if any(self._counts.values()):
            diff.entry_counts[layer] = self._counts
            diff.entries += islice(self._told_once(), self._examples)

    def _compare_pair(self, old: EntryGroup, new: EntryGroup) -> None:
        with noting_damage(self._diff, f"The {self._layer} layer of {old.key}"):
            if old.fingerprint() != new.fingerprint():
                self._compare_groups([old], [new])

    def _compare_groups(self, old: list[EntryGroup], new: list[EntryGroup]) -> None:
        before, after = _Side(old), _Side(new)
        gone, come = unmatched(before.digests, after.digests)
        sizes = len(before.digests), len(after.digests)
        if len(old) == 1 and old[0].bounds and self._loses_too_much(*sizes):
            key = f"{old[0].key} ({self._layer})"
            self._diff.losses.append(Loss("area", key, *sizes, old[0].bounds))
        if self._diff.tolerance.max_loss is not None and self._layer in _NEEDED and gone:
            for group in old:
                self._lost.update(group.kinds())
            for group in new:
                self._lost.subtract(group.kinds())
        if len(gone) + len(come) > self._room:
            self._counts["removed"] += len(gone)
            self._counts["added"] += len(come)
            self._diff.note_unpaired(self._layer)
            wanted = max(0, self._examples - len(self._unpaired) + 1) // 2
            self._sample(before.pick(gone[:wanted]), after.pick(come[:wanted]))
            return
        self._room -= len(gone) + len(come)
        for difference in _paired(_read(before.pick(gone)), _read(after.pick(come))):
            self._counts[difference.change] += 1
            self._differences.append(difference)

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
        return self._layer in _NEEDED and self._diff.tolerance.is_exceeded(old, new)

    def _losses(self, old: Groups) -> list[Loss]:
        """A share is of the whole map, so groups are counted until it is small enough."""
        limit, totals = self._diff.tolerance.max_loss or 0, Counter[str]()
        lost = +self._lost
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
