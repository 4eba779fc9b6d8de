"""Tell a set's real tiles from its overview map and work files."""

from functools import partial
from typing import TYPE_CHECKING, cast

from mapvet.garmin.inventory import Inventory
from mapvet.garmin.sets.facts import home, if_readable, is_for_device
from mapvet.garmin.tile.read import Tile

if TYPE_CHECKING:
    from mapvet.garmin.lists.read import Tdb

# What mkgmap and cGPSmapper call a set's overview.
_OVERVIEW_DESCRIPTIONS = ("overview map", "preview map")


def is_work_file(tile: Tile) -> bool:
    """mkgmap leaves each tile's share of the overview map behind, under the tile's own id."""
    return tile.first.source.name.lower().startswith("ovm_")


def map_id_of(tile: Tile) -> int:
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
        or (listed and (home(source), if_readable(partial(map_id_of, tile))) in listed)
    }
