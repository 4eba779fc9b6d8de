"""Check that the boundary nodes of neighbouring routable tiles meet."""

from functools import lru_cache
from itertools import pairwise

from mapvet.core.text import counted
from mapvet.garmin.base.units import degrees
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.facts import LogOf, TileFacts, if_readable
from mapvet.garmin.sets.survey import Survey, shared_edges

Position = tuple[int, int]
_CACHED_TILES = 256
_STEPS_OF_A_HEADER, _STEPS_OF_A_PAIR, _STEPS_OF_A_NODE = 500, 50, 10
_LONE_SHARE = 0.1
# Map units, about 40 m.
_NEAR_MISS = 16


def _is_broken(here: set[Position], there: set[Position], along: int) -> bool:
    """A road that only touches the edge has its node in one tile: about one node in a hundred."""
    lone = sorted((node[along], node in here) for node in here ^ there)
    near_miss = any(
        side != other_side and other - position <= _NEAR_MISS
        for (position, side), (other, other_side) in pairwise(lone)
    )
    return near_miss or len(lone) > max(1, len(here | there) * _LONE_SHARE)


def check_boundaries(survey: Survey, log_of: LogOf) -> None:
    budget = survey.budget

    @lru_cache(_CACHED_TILES)
    def nodes_of(tile: TileFacts) -> list[Position] | None:
        nod = if_readable(lambda: tile.checked.tile.fresh().nod)
        nodes = if_readable(nod.boundary_nodes) if nod and not log_of(nod).has_error else None
        budget.spend(_STEPS_OF_A_HEADER + _STEPS_OF_A_NODE * len(nodes or ()))
        return nodes

    for group in survey.groups:
        areas = {t: t.area for t in group if t.area and "NOD" in t.checked.tile.members}
        for (tile, other), axis, edge, span in shared_edges(areas, budget):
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
