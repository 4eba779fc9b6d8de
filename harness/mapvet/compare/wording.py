"""Put the differences of a layer into words.

A layer may have a module `wording_<layer>` with a function of the type `Wording`, named
`statements`. Whatever it leaves out gets the plain wording here. Counts and the verdict never
depend on the wording.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

from mapvet.compare.result import Change, EntryFate, ValueChange
from mapvet.compare.values import describe_value, show_value, value_changes
from mapvet.core.caching import cached
from mapvet.core.entries import Entry, Layer
from mapvet.core.features import Feature

# Past this many, more feature changes are not remembered, and a wording repeats them.
_REMEMBERED_VERTICES = 100_000


@dataclass(eq=False, slots=True)
class Difference:
    """An entry that one build lacks, or that has other facts in the new one."""

    old: Entry | None
    new: Entry | None
    group: str
    """The key of the group that holds it, in the new build if it is there."""

    @property
    def change(self) -> EntryFate:
        return "changed" if self.old and self.new else "removed" if self.old else "added"

    @property
    def entry(self) -> Entry:
        entry = self.new or self.old
        assert entry
        return entry

    @property
    def details(self) -> list[ValueChange]:
        return list(value_changes(self.old.facts, self.new.facts)) if self.old and self.new else []


class Statement(NamedTuple):
    """One sentence about one or more differences."""

    text: str | None
    """None for what only repeats a change of a feature. The place is added to it."""
    about: Sequence[Difference]
    """Not empty. The first gives the kind and the name, and all are drawn."""
    place: tuple[float, float] | None = None
    """Longitude and latitude. By default the first vertex of the first entry, if it has one."""
    change: EntryFate | None = None
    """By default that of the differences, or `changed` if they disagree."""


class FeatureNews:
    """What the comparison of features found, for wordings that would repeat it."""

    def __init__(self) -> None:
        self._by_name: dict[str, set[Change]] = {}
        self._outlines: list[tuple[Change, Sequence[int]]] = []
        self._room = _REMEMBERED_VERTICES

    def note(self, change: Change, feature: Feature) -> None:
        if self._room > 0 and feature.rings:
            if feature.name:
                self._by_name.setdefault(feature.name.casefold(), set()).add(change)
            self._outlines.append((change, feature.rings[0]))
            self._room -= len(feature.rings[0]) // 2

    @cached
    def _by_vertex(self) -> dict[tuple[int, int], tuple[Change, ...]]:
        found: dict[tuple[int, int], tuple[Change, ...]] = {}
        for change, ring in self._outlines:
            for vertex in zip(ring[::2], ring[1::2], strict=True):
                if change not in (known := found.get(vertex, ())):
                    found[vertex] = (*known, change)
        return found

    def named(self, name: str | None) -> Collection[Change]:
        """Give the changes of features that have or had this name, in any letter case."""
        return self._by_name.get(name.casefold(), ()) if name else ()

    def at(self, x: int, y: int) -> Collection[Change]:
        """Give the changes of features that have or had a vertex here, in exact units."""
        return self._by_vertex.get((x, y), ())


Wording = Callable[[Sequence[Difference], FeatureNews], Iterable[Statement]]


def name_entry(entry: Entry) -> str:
    return f"{entry.kind} {show_value(entry.name)}" if entry.name else entry.kind


def plainly(difference: Difference) -> Statement:
    """Word any difference: the entry, what became of it, and its facts."""
    entry = difference.entry
    facts = [f"{key}: {show_value(value)}" for key, value in entry.facts.items()]
    if difference.change == "changed":
        facts = list(map(describe_value, difference.details))
    text = f"{name_entry(entry)} {difference.change}"
    return Statement(f"{text} ({'; '.join(facts)})" if facts else text, [difference])


def statements(
    layer: Layer, differences: Sequence[Difference], features: FeatureNews
) -> Iterator[Statement]:
    """Word every one of the differences."""
    module, told = f"{__name__}_{layer}", set[Difference]()
    if differences and find_spec(module):
        wording: Wording = import_module(module).statements
        for statement in wording(differences, features):
            told.update(statement.about)
            yield statement
    yield from (plainly(difference) for difference in differences if difference not in told)
