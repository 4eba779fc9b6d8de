"""Find the tiles and the sort table that each search index belongs with."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from mapvet.core.budget import Budget
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.check_tile_lists import damaged_numbers, some_of
from mapvet.garmin.sets.facts import SetFacts, TileFacts, gmap_root, if_readable, side_by_side
from mapvet.garmin.sets.products import Product, find_tile, products_around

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


def check_index_content(index: Index, ledger: Ledger) -> None:
    from mapvet.garmin.mdr.check import check_content
    from mapvet.garmin.mdr.check_pointers import IndexedTile

    tiles = {}
    for map_id, facts in index.tiles.items():
        checked = facts.checked
        tiles[map_id] = IndexedTile(checked.tile.fresh().lbl, checked.labels, checked.objects)
    check_content(index.mdr.fresh(), ledger, index.srt, tiles)


def check_index_tiles(index: Index, facts: SetFacts, products: list[Product], log: Log) -> None:
    if not index.absent:
        return
    source = index.mdr.source
    own = [
        product
        for product in products_around(index.mdr, products)
        if (source in facts.device_files) == (product.lister.kind == "MPS")
        and (
            product.lister.source is source
            or gmap_root(source)
            or source.name.lower().startswith(f"{product.lister.stem.lower()}_mdr")
            or set(product.tiles) & set(index.tiles.values())
        )
    ]
    knows_whole_set = own or source in facts.device_files or (index.tiles and not source.named)
    # A desktop set's missing tiles are reported once, for its TDB, and their ids are not known.
    if not knows_whole_set or any(p.absent for p in own if p.lister.kind == "TDB"):
        return
    there = damaged_numbers(facts, source)
    if absent := [map_id for map_id in index.absent if map_id not in there]:
        message = f"The index has entries for {some_of(absent)}, which cannot be found."
        offset = index.mdr.ofs_map_id(index.mdr.map_ids.index(absent[0]))
        log.add(rules.SET_INDEX_TILE_MISSING, message, offset=offset, actual=absent[0])
