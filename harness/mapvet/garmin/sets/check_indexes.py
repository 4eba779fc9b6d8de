"""Check each search index against its tiles."""

from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.check_tile_lists import damaged_numbers, some_of
from mapvet.garmin.sets.facts import SetFacts, gmap_root
from mapvet.garmin.sets.indexes import Index
from mapvet.garmin.sets.products import Product, products_around


def check_index_content(index: Index, ledger: Ledger) -> None:
    from mapvet.garmin.mdr.check import check_content
    from mapvet.garmin.mdr.check_pointers import IndexedTile

    tiles = {}
    for map_id, facts in index.tiles.items():
        checked, tile = facts.checked, facts.checked.tile.fresh()
        tiles[map_id] = IndexedTile(tile.lbl, checked.labels, checked.objects, tile.is_garmins_own)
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
