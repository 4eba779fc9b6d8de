"""Find the TYP that orders the polygons of a tile."""

from collections.abc import Callable
from functools import cache, partial
from typing import cast

from mapvet.core.source import Source
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.sets.facts import if_readable
from mapvet.garmin.tile.model_stacking import DrawOrder
from mapvet.garmin.typ.model import polygon_looks
from mapvet.garmin.typ.read import Typ


def draw_orders(inventory: Inventory) -> Callable[[Source], DrawOrder]:
    """Make a reader of the order for the tiles in a file: by its own TYPs, or else by all.

    TYPs that are damaged or disagree settle nothing, so that no swap is overlooked.
    """
    typs = cast(list[Typ], list(inventory.of_kind("TYP")))

    @cache
    def agreed_by(source: Source | None) -> DrawOrder:
        own = (typ.fresh() for typ in typs if source is None or typ.source is source)
        orders = (if_readable(partial(polygon_looks, typ)) for typ in own)
        first = next(orders, None)
        return first if first and all(order == first for order in orders) else {}

    holders = {typ.source for typ in typs}
    return lambda source: agreed_by(source if source in holders else None)
