"""Check that the boundary nodes of neighbouring routable tiles meet."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from mapvet.core.budget import Budget
from mapvet.core.text import counted
from mapvet.garmin.base.units import degrees
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.facts import LogOf, SetFacts, TileFacts, home, if_readable
from mapvet.garmin.sets.products import Product

Position = tuple[int, int]
_CACHED_TILES = 256
_STEPS_OF_A_HEADER, _STEPS_OF_A_PAIR, _STEPS_OF_A_NODE = 500, 50, 10
_LONE_SHARE = 0.1
# Map units, about 40 m.
_NEAR_MISS = 16


def _groups(facts: SetFacts, products: list[Product]) -> list[list[TileFacts]]:
    """The tiles of each product; and those of none, by their container or folder."""
    listed = {tile for product in products for tile in product.tiles}
    others: dict[str, list[TileFacts]] = {}
    for tile in facts.tiles:
        if tile not in listed:
            source = tile.source
            place = source.path if tile.on_device else "" if source.named else home(source)
            others.setdefault(place, []).append(tile)
    return [*(product.tiles for product in products), *others.values()]


def _shared_edges(
    tiles: list[TileFacts], budget: Budget
) -> Iterator[tuple[TileFacts, TileFacts, int, int, range]]:
    """Two tiles, the axis on which they touch, the position there, and the span along the edge."""
    areas = {t: t.area for t in tiles if t.area and "NOD" in t.checked.tile.members}
    for axis, along in ((0, 1), (1, 0)):
        starting: dict[int, list[TileFacts]] = {}
        for tile, area in areas.items():
            starting.setdefault(area[axis], []).append(tile)
        for tile, area in areas.items():
            beyond = starting.get(area[axis + 2], ())
            budget.spend(len(beyond))
            for other in beyond:
                low = max(area[along], areas[other][along])
                high = min(area[along + 2], areas[other][along + 2])
                # A node on a corner may go on in a third tile.
                if other is not tile and (span := range(low + 1, high)):
                    yield tile, other, axis, area[axis + 2], span


def _is_broken(here: set[Position], there: set[Position], along: int) -> bool:
    """A road that only touches the edge has its node in one tile: about one node in a hundred."""
    lone = sorted((node[along], node in here) for node in here ^ there)
    near_miss = any(
        side != other_side and other - position <= _NEAR_MISS
        for (position, side), (other, other_side) in pairwise(lone)
    )
    return near_miss or len(lone) > max(1, len(here | there) * _LONE_SHARE)


def check_boundaries(
    facts: SetFacts, products: list[Product], log_of: LogOf, budget: Budget
) -> None:
    @lru_cache(_CACHED_TILES)
    def nodes_of(tile: TileFacts) -> list[Position] | None:
        nod = if_readable(lambda: tile.checked.tile.fresh().nod)
        nodes = if_readable(nod.boundary_nodes) if nod and not log_of(nod).has_error else None
        budget.spend(_STEPS_OF_A_HEADER + _STEPS_OF_A_NODE * len(nodes or ()))
        return nodes

    for group in _groups(facts, products):
        for tile, other, axis, edge, span in _shared_edges(group, budget):
            both = nodes_of(tile), nodes_of(other)
            budget.spend(_STEPS_OF_A_PAIR + sum(len(nodes or ()) for nodes in both))
            if both[0] is None or both[1] is None:
                continue
            here, there = (
                {node for node in nodes or () if node[axis] == edge and node[1 - axis] in span}
                for nodes in both
            )
            if _is_broken(here, there, 1 - axis):
                lone = here ^ there
                first = min(lone)
                nod = (tile if first in here else other).checked.tile.members["NOD"]
                log_of(nod).add(
                    rules.SET_BOUNDARY_NODES_UNMATCHED,
                    f"On the edge between tiles {tile.name} and {other.name}, {len(lone):,} of "
                    f"{counted(len(here | there), 'boundary node')} are in only one of the two.",
                    lon=degrees(first[0]),
                    lat=degrees(first[1]),
                    actual=len(lone),
                )
