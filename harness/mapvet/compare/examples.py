"""Choosing the few changed features that tell a reader most."""

from collections import Counter
from typing import NamedTuple

from mapvet.compare.geometry import position
from mapvet.compare.matching import Entry
from mapvet.compare.result import Change, FeatureChange, FeatureState
from mapvet.compare.values import value_changes
from mapvet.core.features import Feature

# Metres within which one change, seen again at another level or in another tile, is a repeat.
_REPEAT_REACH = 300.0


def state_of(feature: Feature) -> FeatureState:
    lat, lon = (round(angle, 6) for angle in position(feature))
    return FeatureState(feature.name, feature.categories, lat, lon, feature.coordinates)


class _Candidate(NamedTuple):
    rank: tuple[bool, int, int, int]
    old: Entry | None
    new: Entry | None
    shown: Entry
    metres: float | None


class Examples:
    """Of one kind of change: named features first, from detailed tiles, of many types."""

    def __init__(self, change: Change, limit: int) -> None:
        self._change = change
        self._limit = limit
        self._candidates: list[_Candidate] = []
        self._seen: Counter[tuple[bool, int, tuple[str, ...]]] = Counter()

    def offer(self, old: Entry | None, new: Entry | None, metres: float | None = None) -> None:
        shown = new or old
        assert shown
        feature, tile = shown.feature, shown.tile
        nameless = not (feature.name or (old and old.feature.name))
        # A Garmin tile lists its levels by detail; a Mapsforge tile has one, its zoom.
        coarseness = tile.levels.index(feature.level) if len(tile.levels) > 1 else -feature.level
        sort = (nameless, feature.level, feature.categories[:1])
        self._seen[sort] += 1
        rank = (nameless, coarseness, self._seen[sort], feature.level)
        self._candidates.append(_Candidate(rank, old, new, shown, metres))
        if len(self._candidates) > 4 * self._limit + 100:
            self._trim()

    def _trim(self) -> None:
        kept: list[_Candidate] = []
        alike: dict[tuple[str, str], list[Entry]] = {}
        for candidate in sorted(self._candidates, key=lambda candidate: candidate.rank):
            if len(kept) == self._limit:
                break
            shown = candidate.shown
            earlier = alike.setdefault((shown.identity.names, repr(shown.feature.categories)), [])
            if not any(_repeats(shown, entry) for entry in earlier[-20:]):
                earlier.append(shown)
                kept.append(candidate)
        self._candidates = kept

    def chosen(self) -> list[FeatureChange]:
        self._trim()
        return list(map(self._example, self._candidates))

    def _example(self, candidate: _Candidate) -> FeatureChange:
        _, old, new, shown, metres = candidate
        details = []
        if old and new and self._change == "renamed":
            details = list(value_changes(old.facts()[0], new.facts()[0]))
        elif old and new and self._change == "retagged":
            details = list(value_changes(old.facts()[1], new.facts()[1]))
        feature, state = shown.feature, state_of(shown.feature)
        return FeatureChange(
            self._change,
            feature.kind,
            shown.tile.key,
            feature.level,
            state.lat,
            state.lon,
            state_of(old.feature) if old else None,
            state if new else None,
            details,
            None if metres is None else round(metres, 1),
        )


def _repeats(entry: Entry, earlier: Entry) -> bool:
    elsewhere = (entry.tile.key, entry.feature.level) != (earlier.tile.key, earlier.feature.level)
    return elsewhere and abs(entry.centre - earlier.centre) < _REPEAT_REACH
