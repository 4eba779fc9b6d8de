"""Read as much of a map as a drawing can hold, at a bounded cost whatever its size."""

from array import array
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from mapvet.core.errors import MapvetError
from mapvet.core.features import Bounds, FeatureTile
from mapvet.core.map import Damage, Map, View
from mapvet.core.parsing import readable
from mapvet.reports.html.layers import layer_of

# The cost of reading is counted in vertices; a feature or a tile costs this many besides.
_FEATURE_COST = 40
_TILE_COST = 200
_TILES_LISTED = 300_000
_TILES_KEPT_PER_LEVEL = 20_000
# A level with fewer features than this shows too little to stand for a finer one.
_SPARSE = 300


class Shape(NamedTuple):
    layer: str
    rank: int
    name: str | None
    rings: "tuple[array[int], ...]"
    units_per_degree: float


@dataclass
class Survey:
    """What was read of one level."""

    level: int
    tiles: list[FeatureTile]
    tile_count: int
    """Those that were not kept included."""
    shapes: list[Shape] = field(default_factory=list)
    cost: int = 0
    tiles_read: int = 0
    damaged: list[Bounds] = field(default_factory=list)
    """The areas in which something could not be read."""

    def read(self, budget: int) -> bool:
        """Whether the budget was enough for every tile."""
        for tile in self.tiles:
            self.cost += _TILE_COST
            try:
                with readable(tile.key):
                    for feature in tile.features(self.level):
                        if self.cost > budget:
                            return False
                        self.cost += _FEATURE_COST + sum(map(len, feature.rings)) // 2
                        if feature.rings and feature.rings[0] and (layer := layer_of(feature)):
                            scale = feature.units_per_degree
                            self.shapes.append(Shape(*layer, feature.name, feature.rings, scale))
            except MapvetError:
                self.damaged.append(tile.bounds)
            self.tiles_read += 1
            if self.cost > budget:
                break
        return self.tiles_read == self.tile_count


class TileIndex:
    """The tiles of maps that are drawn together, by level."""

    def __init__(self, maps: Iterable[Map]) -> None:
        self.by_level: dict[int, list[FeatureTile]] = {}
        self.counts: Counter[int] = Counter()
        self.faults: dict[str, None] = {}
        """Why something is left out whose area is not known."""
        self._lost: list[Damage] = []
        self._maps: list[Map] = []
        self._seen: set[tuple[str, Bounds]] = set()
        for map in maps:
            self.add(map)

    def add(self, map: Map) -> None:
        map = map.view(View(self._note, salvages=True))
        self._maps.append(map)
        try:
            with readable(map.path):
                for tile in islice(map.tiles(), _TILES_LISTED):
                    self._add_tile(tile)
        except MapvetError as fault:
            self.faults[str(fault)] = None

    def _note(self, damage: Damage) -> None:
        if damage.bounds is None:
            self.faults[damage.reason] = None
        elif len(self._lost) < _TILES_LISTED:
            self._lost.append(damage)

    def _read(self, survey: Survey, budget: int) -> bool:
        """Read a level, and give it the losses of the listing and those met on the way."""
        listed = len(self._lost)
        is_whole = survey.read(budget)
        survey.damaged += [
            x.bounds for x in self._lost if x.bounds and x.level in (None, survey.level)
        ]
        del self._lost[listed:]
        return is_whole

    def _add_tile(self, tile: FeatureTile) -> None:
        if (tile.key, tile.bounds) in self._seen:
            return
        for level in tile.levels:
            self.counts[level] += 1
            if self.counts[level] <= _TILES_KEPT_PER_LEVEL:
                self.by_level.setdefault(level, []).append(tile)
                self._seen.add((tile.key, tile.bounds))

    @property
    def levels(self) -> list[int]:
        """Most detailed first. Tiles of several levels count up from there; zooms count down."""
        nested = any(len(tiles[0].levels) > 1 for tiles in self.by_level.values())
        return sorted(self.by_level, reverse=not nested)

    def survey(self, budget: int) -> Survey:
        """Read the most detailed level that the budget covers, or else part of one."""
        best: Survey | None = None
        for level in reversed(self.levels):
            shows_enough = best is not None and len(best.shapes) >= _SPARSE
            if shows_enough and self.counts[level] * _TILE_COST > budget:
                break
            survey = Survey(level, self.by_level[level], self.counts[level])
            if not self._read(survey, budget):
                return best if best and shows_enough else survey
            # A level whose tiles are ruined or empty does not displace one that shows something.
            if best is None or 2 * len(survey.shapes) >= len(best.shapes):
                best = survey
        assert best
        return best

    def survey_near(self, frame: Bounds, budget: int) -> Survey:
        level = self.levels[0]
        near = {}
        for map in self._maps:
            with suppress(MapvetError), readable(map.path):
                for tile in islice(map.tiles(), _TILES_LISTED):
                    if level in tile.levels and frame.intersects(tile.bounds):
                        near[tile.key, tile.bounds] = tile
        survey = Survey(level, list(near.values()), len(near))
        self._read(survey, budget)
        return survey
