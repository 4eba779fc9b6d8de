"""Join the arcs of a routing graph across the cuts between its tiles."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from mapvet.compare.geometry import Vertex
from mapvet.core.entries import Entry

Keyed = tuple[str, Entry]

# The other kinds follow from these two, or from the cut.
_KEPT = ("arc", "restriction")
# Measures of an arc's course, which the features hold too, and of its place in its tile's graph.
_OF_PIECE = frozenset({"length", "heading", "straightness", "bearing", "destination_class"})


def _start(entry: Entry) -> Vertex:
    return entry.path[0], entry.path[1]


def _end(entry: Entry) -> Vertex:
    return entry.path[-2], entry.path[-1]


class _Graph:
    """The part of one build's graph that the other does not have exactly."""

    def __init__(self, entries: Iterable[Keyed]) -> None:
        self._kept: list[Keyed] = []
        self._leaving: defaultdict[Vertex, list[Entry]] = defaultdict(list)
        self.junctions: set[Vertex] = set()
        self.cuts: set[Vertex] = set()
        """The junctions that are there only because a road leaves a tile."""
        for key, entry in entries:
            if entry.kind == "junction":
                self.junctions.add(_start(entry))
                if entry.facts.get("boundary"):
                    self.cuts.add(_start(entry))
            elif entry.kind in _KEPT:
                facts = {name: x for name, x in entry.facts.items() if name not in _OF_PIECE}
                kept = replace(entry, facts=facts)
                self._kept.append((key, kept))
                if entry.kind == "arc":
                    self._leaving[_start(entry)].append(kept)

    def _onward(self, start: Vertex, end: Vertex, taken: set[int]) -> Iterator[Entry]:
        """Follow a road that runs from `start` to `end`, for as long as it ends at a cut."""
        while end in self.cuts:
            arcs = [arc for arc in self._leaving[end] if id(arc) not in taken]
            # The way back is among them, and is the only other one if the road is a loop.
            back = next((arc for arc in arcs if _end(arc) == start), None)
            if len(arcs := [arc for arc in arcs if arc is not back]) != 1:
                return
            taken.add(id(arcs[0]))
            start, end = end, _end(arcs[0])
            yield arcs[0]

    def _far_end(self, start: Vertex, end: Vertex) -> Vertex:
        return [end, *map(_end, self._onward(start, end, set()))][-1]

    def joined(self) -> Iterator[Keyed]:
        absorbed: set[int] = set()
        for key, entry in self._kept:
            path = entry.path
            if entry.kind == "restriction" and len(path) >= 6:
                first = self._far_end((path[2], path[3]), _start(entry))
                last = self._far_end((path[-4], path[-3]), _end(entry))
                nodes = zip(path[2:-2:2], path[3:-2:2], strict=True)
                via = [x for node in nodes if node not in self.cuts for x in node]
                yield key, replace(entry, path=(*first, *via, *last))
            elif entry.kind != "arc" or _start(entry) not in self.cuts:
                end = _end(entry)
                for arc in self._onward(_start(entry), end, set()):
                    if (arc.name, arc.facts) != (entry.name, entry.facts):
                        break
                    absorbed.add(id(arc))
                    end = _end(arc)
                yield key, replace(entry, path=(*path[:-2], *end))
        for key, entry in self._kept:
            if entry.kind == "arc" and _start(entry) in self.cuts and id(entry) not in absorbed:
                yield key, entry


def join_arcs(old: Iterable[Keyed], new: Iterable[Keyed]) -> tuple[list[Keyed], list[Keyed]]:
    """Give the arcs and restrictions of both builds as if neither had been cut."""
    before, after = _Graph(old), _Graph(new)
    before.cuts -= after.junctions
    after.cuts -= before.junctions
    return list(before.joined()), list(after.joined())
