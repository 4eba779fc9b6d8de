"""All the rules between files, in order."""

from collections.abc import Callable

from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.unreadable import reporting_unreadable
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.sets.boundaries import check_boundaries
from mapvet.garmin.sets.code_pages import check_code_pages
from mapvet.garmin.sets.effort import allowance_for, pairings
from mapvet.garmin.sets.facts import SetFacts
from mapvet.garmin.sets.family_ids import check_family_ids
from mapvet.garmin.sets.indexes import check_index_tiles, find_index
from mapvet.garmin.sets.map_ids import check_map_ids
from mapvet.garmin.sets.products import find_products, overview_tiles
from mapvet.garmin.sets.tile_lists import check_tile_lists
from mapvet.garmin.tile.check import CheckedTile


def check_sets(
    inventory: Inventory, tiles: list[CheckedTile], ledger_of: Callable[[Subfile], Ledger]
) -> None:
    if inventory.subfiles:
        with reporting_unreadable(ledger_of(inventory.subfiles[0]).log):
            _check_sets(SetFacts(inventory, tiles), ledger_of)


def _check_sets(facts: SetFacts, ledger_of: Callable[[Subfile], Ledger]) -> None:
    def log_of(subfile: Subfile) -> Log:
        return ledger_of(subfile).log

    allowance = allowance_for(facts)
    allowance.spend(pairings(facts))
    products = find_products(facts)
    indexes = [find_index(mdr, facts, allowance) for mdr in facts.mdrs]
    check_boundaries(facts, products, log_of, allowance)
    overviews = overview_tiles(facts, products)
    check_tile_lists(facts, products, overviews, log_of)
    check_map_ids(facts, products, overviews, log_of)
    check_family_ids(facts, products, log_of)
    check_code_pages(facts, products, indexes, log_of)
    for index in indexes:
        mdr = index.mdr
        check_index_tiles(index, facts, products, log_of(mdr))
        if not mdr.run.quick:
            at_hand = {map_id: tile.checked for map_id, tile in index.tiles.items()}
            with reporting_unreadable(log_of(mdr)):
                mdr.fresh().check_against(ledger_of(mdr), index.srt, at_hand)
