"""Tell a set's real tiles from its overview map, work files and copies."""

from functools import partial
from typing import TYPE_CHECKING, cast

from mapvet.garmin.inventory import Inventory
from mapvet.garmin.sets.facts import content_of, home, if_readable, is_for_device
from mapvet.garmin.tile.read import Tile

if TYPE_CHECKING:
    from mapvet.garmin.lists.read import Tdb

# What mkgmap and cGPSmapper call a set's overview.
_OVERVIEW_DESCRIPTIONS = ("overview map", "preview map")


def is_work_file(tile: Tile) -> bool:
    """mkgmap leaves each tile's share of the overview map behind, under the tile's own id."""
    return tile.first.source.name.lower().startswith("ovm_")


def _map_id(tile: Tile) -> int:
    tre = tile.fresh().tre
    return tre.map_id if tre else 0


def _listed_overviews(tdb: "Tdb") -> list[int]:
    return [overview.number for overview in tdb.overviews]


def find_overviews(inventory: Inventory) -> set[Tile]:
    """The tiles that never go on a device: overview maps, and the work files behind them."""
    on_device = {holding.source for holding in inventory.holdings if is_for_device(holding)}
    described = {
        holding.source
        for holding in inventory.holdings
        if holding.container and holding.container.description.lower() in _OVERVIEW_DESCRIPTIONS
    }
    listed = {
        (home(tdb.source), number)
        for tdb in cast("list[Tdb]", [tdb.fresh() for tdb in inventory.of_kind("TDB")])
        for number in if_readable(partial(_listed_overviews, tdb)) or ()
    }
    return {
        tile
        for tile in inventory.tiles
        if (source := tile.first.source) not in on_device
        if source in described
        or is_work_file(tile)
        or (listed and (home(source), if_readable(partial(_map_id, tile))) in listed)
    }


def distinct_tiles(inventory: Inventory) -> dict[str, Tile]:
    """By map id. A generator's folder has each tile loose, in gmapsupp.img and in a .gmap."""
    by_id: dict[str, list[Tile]] = {}
    for tile in [t for t in inventory.tiles if not is_work_file(t)] or inventory.tiles:
        by_id.setdefault(str(_map_id(tile) or tile.name), []).append(tile)
    distinct = {}
    for key, tiles in by_id.items():
        # Tiles that merely share an id are a fault, but none of them may be lost from view.
        versions: dict[object, Tile] = {}
        for tile in tiles:
            twin = versions.setdefault(content_of(tile) if tiles[1:] else None, tile)
            if twin is not tile and twin.first.source is tile.first.source:
                versions[tile] = tile
        for number, tile in enumerate(versions.values(), 1):
            distinct[key if number == 1 else f"{key}~{number}"] = tile
    return distinct
