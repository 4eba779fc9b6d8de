"""Check the files of a set against each other."""

from collections.abc import Callable

from mapvet.core.budget import Budget
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.unreadable import reporting_unreadable
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.sets.check_boundaries import check_boundaries
from mapvet.garmin.sets.check_code_pages import check_code_pages
from mapvet.garmin.sets.check_family_ids import check_family_ids
from mapvet.garmin.sets.check_indexes import check_index_content, check_index_tiles, find_index
from mapvet.garmin.sets.check_map_ids import check_map_ids
from mapvet.garmin.sets.check_tile_lists import check_tile_lists
from mapvet.garmin.sets.facts import SetFacts
from mapvet.garmin.sets.products import find_products, overview_tiles
from mapvet.garmin.tile.check import CheckedTile

# Real tiles have far more bytes than a set has pairs of files.
_FREE_STEPS = 1_000_000
_STEPS_PER_BYTE = 1


def _budget_for(facts: SetFacts) -> Budget:
    size = sum(holding.source.window.size for holding in facts.inventory.holdings)
    return Budget(
        _FREE_STEPS + _STEPS_PER_BYTE * size,
        "there are too many products, lists and tiles for their size to be held against each other",
    )


def _pairings(facts: SetFacts) -> int:
    """Estimate how many pairs are tried in sorting out what belongs with what."""
    products = len(facts.tdbs) + sum(
        len({(x.family_id, x.product_id) for x in mps.tiles}) + len(mps.products)
        for mps in facts.mpss
    )
    files = sum(len(h.container.listings) if h.container else 1 for h in facts.inventory.holdings)
    askers = products + len([*facts.typs, *facts.mdrs, *facts.srts, *facts.mdxs])
    askers += sum(1 + len(manifest.products) for manifest in facts.manifests)
    numbers = (
        *(x.number for tdb in facts.tdbs for x in (*tdb.tiles, *tdb.overviews)),
        *(number for mps in facts.mpss for x in mps.tiles for number in (x.number, x.map_id)),
    )
    overviews = sum(len(tdb.overviews) for tdb in facts.tdbs)
    return (
        askers * (products + files)
        + sum(len(mdx.entries) for mdx in facts.mdxs) * (products + overviews)
        + sum(len(facts.by_number.get(number, ())) for number in numbers)
        + len(facts.mdrs) * len(numbers)
    )


def check(
    inventory: Inventory, tiles: list[CheckedTile], ledger_of: Callable[[Subfile], Ledger]
) -> None:
    if inventory.subfiles:
        with reporting_unreadable(ledger_of(inventory.subfiles[0]).log):
            _check_sets(SetFacts(inventory, tiles), ledger_of)


def _check_sets(facts: SetFacts, ledger_of: Callable[[Subfile], Ledger]) -> None:
    def log_of(subfile: Subfile) -> Log:
        return ledger_of(subfile).log

    budget = _budget_for(facts)
    budget.spend(_pairings(facts))
    products = find_products(facts)
    indexes = [find_index(mdr, facts, budget) for mdr in facts.mdrs]
    check_boundaries(facts, products, log_of, budget)
    overviews = overview_tiles(facts, products)
    check_tile_lists(facts, products, overviews, log_of)
    check_map_ids(facts, products, overviews, log_of)
    check_family_ids(facts, products, log_of)
    check_code_pages(facts, products, indexes, log_of)
    for index in indexes:
        mdr = index.mdr
        check_index_tiles(index, facts, products, log_of(mdr))
        if not mdr.run.quick:
            with reporting_unreadable(log_of(mdr)):
                check_index_content(index, ledger_of(mdr))
