"""Sort out which of a group of Garmin files belong together."""

from collections.abc import Iterator
from typing import NamedTuple

from mapvet.core.budget import Budget
from mapvet.core.caching import cached
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.base.units import Area
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.sets.facts import SetFacts, TileFacts, home
from mapvet.garmin.sets.products import Product, find_products, overview_tiles
from mapvet.garmin.tile.check import CheckedTile

# Real tiles have far more bytes than a set has pairs of files.
_FREE_STEPS = 1_000_000
_STEPS_PER_BYTE = 1


def _budget_for(facts: SetFacts) -> Budget:
    size = sum(holding.source.window.size for holding in facts.inventory.holdings)
    return Budget(
        _FREE_STEPS + _STEPS_PER_BYTE * size,
        "there are too many products, lists and tiles for their size to be compared",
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


class Survey:
    """Raises TooLargeError where there are far more lists than the tiles can account for."""

    def __init__(self, inventory: Inventory, tiles: list[TileFacts] | None = None) -> None:
        """Without the `tiles` of a check, only headers and directories are known."""
        if tiles is None:
            tiles = [TileFacts.of(CheckedTile(tile), tile.fresh()) for tile in inventory.tiles]
        self.facts = facts = SetFacts(inventory, tiles)
        self.budget = _budget_for(facts)
        self.budget.spend(_pairings(facts))
        self.products = find_products(facts)
        self.overviews = overview_tiles(facts, self.products)

    def product_of(self, tdb: Subfile) -> Product:
        return next(product for product in self.products if product.lister is tdb)

    @cached
    def groups(self) -> list[list[TileFacts]]:
        """The tiles of each product; and those of none, by their container or folder."""
        listed = {tile for product in self.products for tile in product.tiles}
        others: dict[str, list[TileFacts]] = {}
        for tile in self.facts.tiles:
            if tile not in listed:
                source = tile.source
                place = source.path if tile.on_device else "" if source.named else home(source)
                others.setdefault(place, []).append(tile)
        return [*(product.tiles for product in self.products), *others.values()]


class SharedEdge(NamedTuple):
    tiles: tuple[TileFacts, TileFacts]
    """West and east, or south and north."""
    axis: int
    """0 where `position` is a longitude, 1 where it is a latitude."""
    position: int
    span: range
    """Along the edge, without the corners, where a third tile may take over."""


def shared_edges(areas: dict[TileFacts, Area], budget: Budget) -> Iterator[SharedEdge]:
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
                if other is not tile and (span := range(low + 1, high)):
                    yield SharedEdge((tile, other), axis, area[axis + 2], span)
