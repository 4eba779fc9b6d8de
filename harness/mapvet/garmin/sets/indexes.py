"""Find the tiles and the sort table that each search index belongs with."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from mapvet.core.budget import Budget
from mapvet.garmin.sets.facts import SetFacts, TileFacts, if_readable, side_by_side
from mapvet.garmin.sets.products import find_tile

if TYPE_CHECKING:
    from mapvet.garmin.mdr.read import Mdr
    from mapvet.garmin.srt.read import Srt

_BYTES_IN_A_STEP = 64


@dataclass
class Index:
    mdr: "Mdr"
    srt: "Srt | None"
    tiles: dict[int, TileFacts]
    """Those at hand, by map id."""
    absent: list[int]


def find_index(mdr: "Mdr", facts: SetFacts, budget: Budget) -> Index:
    beside = [srt for srt in facts.srts if side_by_side(mdr, srt)]
    namesakes = [srt for srt in beside if srt.stem.upper() == mdr.stem.upper()]
    only_pair = len(beside) == sum(side_by_side(mdr, other) for other in facts.mdrs) == 1
    srt = next(iter(namesakes or (beside if only_pair else ())), None)
    index = Index(mdr, srt, {}, [])
    for map_id in dict.fromkeys(if_readable(lambda: mdr.map_ids) or ()):
        budget.spend(len(facts.by_number.get(map_id, ())))
        if tile := find_tile(facts, mdr.source, map_id):
            # Each index reads the labels of its tiles for itself.
            budget.spend(sum(tile.sizes.values()) // _BYTES_IN_A_STEP)
            index.tiles[map_id] = tile
        else:
            index.absent.append(map_id)
    return index
