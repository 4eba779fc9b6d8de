"""Choosing the few changed features that tell a reader most."""

from collections import Counter
from typing import NamedTuple

from mapvet.compare.geometry import Vertex, position
from mapvet.compare.matching import Leftover
from mapvet.compare.result import Change, FeatureChange, FeatureState
from mapvet.compare.shapes import ShapeChange
from mapvet.compare.values import value_changes
from mapvet.core.features import Feature

# Metres within which one change, seen again at another level or in another tile, is a repeat.
_REPEAT_REACH = 300.0


def state_of(feature: Feature, vertex: Vertex | None = None) -> FeatureState:
    place = [x / feature.units_per_degree for x in vertex[::-1]] if vertex else position(feature)
    lat, lon = (round(angle, 6) for angle in place)
    return FeatureState(feature.name, feature.categories, lat, lon, feature.coordinates)


class _Candidate(NamedTuple):
    rank: tuple[bool, int, int, int]
    old: Leftover | None
    new: Leftover | None
    shown: Leftover
    shape: ShapeChange | None


class Examples:
    """Of one kind of change: named features first, from detailed tiles, of many types."""

    def __init__(self, change: Change, limit: int) -> None:
        self._change = change
        self._limit = limit
        self._candidates: list[_Candidate] = []
        self._worst_kept: tuple[bool, int, int, int] | None = None
        self._seen: Counter[tuple[bool, int, tuple[str, ...]]] = Counter()

    def offer(
        self, old: Leftover | None, new: Leftover | None, shape: ShapeChange | None = None
    ) -> None:
        shown = new or old
        assert shown
        feature, tile = shown.feature, shown.tile
        nameless = not (feature.name or (old and old.feature.name))
        # A Garmin tile lists its levels by detail; a Mapsforge tile has one, its zoom.
        coarseness = tile.levels.index(feature.level) if len(tile.levels) > 1 else -feature.level
        sort = (nameless, feature.level, (shape.sort if shape else "", *feature.categories[:1]))
        self._seen[sort] += 1
        rank = (nameless, coarseness, self._seen[sort], feature.level)
        if self._worst_kept and rank >= self._worst_kept:
            return
        old, new = (leftover and leftover.detached() for leftover in (old, new))
        self._candidates.append(_Candidate(rank, old, new, shown, shape))
        if len(self._candidates) > 10 * self._limit + 200:
            self._trim()

    def _trim(self) -> None:
        kept: list[_Candidate] = []
        alike: dict[tuple[str, str], list[Leftover]] = {}
        for candidate in sorted(self._candidates, key=lambda candidate: candidate.rank):
            if len(kept) == self._limit:
                break
            shown = candidate.shown
            earlier = alike.setdefault((shown.identity.names, repr(shown.feature.categories)), [])
            if not any(_repeats(shown, leftover) for leftover in earlier[-20:]):
                earlier.append(shown)
                kept.append(candidate)
        self._candidates = kept
        if kept and len(kept) == self._limit:
            self._worst_kept = kept[-1].rank

    def chosen(self) -> list[FeatureChange]:
        self._trim()
        return list(map(self._example, self._candidates))

    def _example(self, candidate: _Candidate) -> FeatureChange:
        _, old, new, shown, shape = candidate
        details = []
        if old and new and self._change == "renamed":
            details = list(value_changes(old.facts()[0], new.facts()[0]))
        elif old and new and self._change == "retagged":
            details = list(value_changes(old.facts()[1], new.facts()[1]))
            details = details or list(value_changes(old.of_shape, new.of_shape))
        before = state_of(old.feature, shape and shape.old) if old else None
        after = state_of(new.feature, shape and shape.new) if new else None
        # What was only taken away is shown where it was.
        place = before if not after or (shape and shape.old and not shape.new) else after
        assert place
        return FeatureChange(
            self._change,
            shown.feature.kind,
            shown.tile.key,
            shown.feature.level,
            place.lat,
            place.lon,
            before,
            after,
            details,
            shape and (round(shape.metres, 1) or round(shape.metres, 3)),
            shape and shape.words,
        )


def _repeats(leftover: Leftover, earlier: Leftover) -> bool:
    elsewhere = (leftover.tile.key, leftover.feature.level) != (
        earlier.tile.key,
        earlier.feature.level,
    )
    return elsewhere and abs(leftover.centre - earlier.centre) < _REPEAT_REACH
