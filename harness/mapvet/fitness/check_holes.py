"""Find holes between the tiles of a map.

A map's outline may have any shape, and a splitter leaves out what is empty. So an uncovered area
is a hole only where there are signs that a tile was meant to be there.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from mapvet.core.budget import Budget
from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.fitness import rules
from mapvet.fitness.review import Review
from mapvet.fitness.shapes import grown, holds, middle_of, overlap
from mapvet.garmin.base.units import TURN, Area, position_of
from mapvet.garmin.sets.facts import TileFacts, if_readable

Areas = dict[TileFacts, Area]

# Map units by which tiles may miss each other and still count as joined.
_SLACK = 2
_FAR = 4 * TURN
# More map ids than this in a row are no failed tiles, but the step to another series.
_MOST_SKIPPED = 3


class _Gap(NamedTuple):
    """An uncovered rectangle, from the tile south of it to the tile north of it."""

    area: Area
    below: TileFacts | None
    above: TileFacts | None


def _transposed(area: Area) -> Area:
    return Area(area.south, area.west, area.north, area.east)


def _strips(areas: Areas, budget: Budget) -> Iterator[list[_Gap]]:
    """Cut the map at every west and east edge, and list the gaps of each strip from the south."""
    waiting = sorted(areas, key=lambda tile: -areas[tile].west)
    edges = sorted({-_FAR, _FAR, *(x for area in areas.values() for x in (area.west, area.east))})
    crossed: list[TileFacts] = []
    for west, east in pairwise(edges):
        while waiting and areas[waiting[-1]].west <= west:
            crossed.append(waiting.pop())
        crossed = sorted((x for x in crossed if areas[x].east > west), key=lambda x: areas[x].south)
        budget.spend(len(crossed))
        gaps, below, reached = [], None, -_FAR
        for tile in crossed:
            if areas[tile].south > reached:
                gaps.append(_Gap(Area(west, reached, east, areas[tile].south), below, tile))
            if areas[tile].north > reached:
                below, reached = tile, areas[tile].north
        yield [*gaps, _Gap(Area(west, reached, east, _FAR), below, None)]


def _enclosed(strips: list[list[_Gap]], budget: Budget) -> Iterator[list[Area]]:
    """Give the rectangles of each uncovered area that has tiles all round it."""
    touching: dict[Area, list[Area]] = {gap.area: [] for strip in strips for gap in strip}
    for left, right in pairwise(strips):
        budget.spend(len(left) * len(right))
        for one, other in ((a.area, b.area) for a in left for b in right):
            if max(one.south, other.south) < min(one.north, other.north):
                touching[one].append(other)
                touching[other].append(one)
    seen: set[Area] = set()
    for start in touching:
        if start not in seen:
            seen.add(start)
            region = [start]
            for area in region:
                region += (unseen := [x for x in touching[area] if x not in seen])
                seen.update(unseen)
            if all(area.north < _FAR for area in region):
                yield region


def _between(strips: list[list[_Gap]]) -> Iterator[tuple[TileFacts, TileFacts, Area]]:
    """Give each two tiles that face each other across a gap, and the gap."""
    found: dict[tuple[TileFacts, TileFacts], Area] = {}
    for area, below, above in (gap for strip in strips for gap in strip):
        if below and above:
            known = found.get((below, above), area)
            found[below, above] = (
                area._replace(west=known.west) if known.east == area.west else area
            )
    return ((*tiles, area) for tiles, area in found.items())


def _are_aligned(*areas: Area) -> bool:
    wests, easts = [area.west for area in areas], [area.east for area in areas]
    return max(max(wests) - min(wests), max(easts) - min(easts)) <= 2 * _SLACK


class _Map:
    def __init__(self, tiles: list[TileFacts], budget: Budget) -> None:
        self._areas = {tile: grown(tile.area, _SLACK) for tile in tiles if tile.area}
        self._budget = budget
        map_ids = sorted({tile.map_id for tile in tiles if tile.map_id})
        self._skipped = [a + 1 for a, b in pairwise(map_ids) if 0 < b - a - 1 <= _MOST_SKIPPED]
        # An overlay has tiles only where it has something to show.
        self._is_overlay = any(tile.is_transparent for tile in tiles)
        self._nodes: dict[TileFacts, list[tuple[int, int]]] = {}

    def _roads_into(self, tile: TileFacts, region: list[Area]) -> int:
        """Count the tile's boundary nodes on the edge of an uncovered area."""
        near = [grown(area, 2 * _SLACK) for area in region]
        near = [area for area in near if overlap(area, self._areas[tile])]
        if near and tile not in self._nodes:
            nod = if_readable(lambda: tile.checked.tile.fresh().nod)
            self._nodes[tile] = (if_readable(nod.boundary_nodes) if nod else None) or []
        nodes = self._nodes[tile] if near else []
        self._budget.spend(len(region) + len(near) * len(nodes))
        return sum(any(holds(area, node) for area in near) for node in nodes)

    def holes(self) -> Iterator[Fault]:
        strips = list(_strips(self._areas, self._budget))
        taken: list[Area] = []
        for region in _enclosed(strips, self._budget):
            taken += region
            roads = [self._roads_into(tile, region) for tile in self._areas]
            is_rectangle = len({(area.south, area.north) for area in region}) == 1
            is_tile = is_rectangle and self._skipped and not self._is_overlay
            if sum(map(bool, roads)) > 1 or is_tile:
                yield self._fault(region, sum(roads))

        turned = {tile: _transposed(area) for tile, area in self._areas.items()}
        for areas, own in ((self._areas, strips), (turned, list(_strips(turned, self._budget)))):
            for one, other, gap in _between(own):
                is_aligned = _are_aligned(areas[one], areas[other], gap)
                gap = gap if areas is self._areas else _transposed(gap)
                self._budget.spend(len(taken))
                if not any(overlap(gap, area) for area in taken):
                    roads = [self._roads_into(tile, [gap]) for tile in (one, other)]
                    if self._is_missing_tile(one, other, all(roads), is_aligned=is_aligned):
                        taken.append(gap)
                        yield self._fault([gap], sum(self._roads_into(x, [gap]) for x in areas))

    def _is_missing_tile(
        self, one: TileFacts, other: TileFacts, has_roads: bool, *, is_aligned: bool
    ) -> bool:
        """Judge a gap that is open to the outside, as a bay in the map's outline is too."""
        low, high = sorted((one.map_id or 0, other.map_id or 0))
        if has_roads:
            return is_aligned or any(
                low - _MOST_SKIPPED <= x <= high + _MOST_SKIPPED for x in self._skipped
            )
        return is_aligned and not self._is_overlay and high - low == 2 and low + 1 in self._skipped

    def _fault(self, region: list[Area], num_roads: int) -> Fault:
        wests, souths, easts, norths = zip(*region, strict=True)
        box = grown(Area(min(wests), min(souths), max(easts), max(norths)), _SLACK).bounds
        message = (
            f"No tile covers the area from latitude {box.south:.5f} to {box.north:.5f} and "
            f"longitude {box.west:.5f} to {box.east:.5f}."
        )
        if num_roads:
            message += f" {counted(num_roads, 'road leads', 'roads lead')} into it."
        if self._skipped:
            message += f" The map ids skip {', '.join(f'{x:08}' for x in self._skipped[:3])}."
        widest = max(region, key=lambda area: area.east - area.west)
        return Fault(rules.FIT_TILES_HOLE, message, position=position_of(*middle_of(widest)))


def check_holes(review: Review) -> None:
    survey = review.survey
    listers = {tile: product.lister for product in survey.products for tile in product.tiles}
    # A tile that cannot be read leaves a hole whose cause is already reported.
    spoiled = {h.source.folder for h in survey.facts.inventory.holdings if h.log.has_error}
    for group in survey.groups:
        tiles = [tile for tile in group if tile not in survey.overviews]
        if len(tiles) < 2 or len(review.sound(tiles)) < len(tiles):
            continue
        # Tiles that were named one by one are a choice from the map.
        source = tiles[0].source
        if source.folder not in spoiled and (tiles[0].on_device or not source.named):
            for fault in _Map(tiles, survey.budget).holes():
                review.report(listers[tiles[0]].source if tiles[0] in listers else source, fault)
