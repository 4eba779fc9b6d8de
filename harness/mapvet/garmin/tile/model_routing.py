"""Offer a tile's routing graph as a group of entries."""

from functools import partial

from mapvet.core.caching import Recent
from mapvet.core.entries import EntryGroup
from mapvet.core.errors import BadMapError
from mapvet.garmin.routing.model_graph import RoutingGraph
from mapvet.garmin.tile.read import Tile

_RECENT: Recent[RoutingGraph] = Recent()


def routing_group(stored: Tile, key: str) -> EntryGroup:
    def read_graph() -> RoutingGraph:
        tile = stored.fresh()
        if not tile.net or not tile.lbl or ("NOD" in tile.members and not tile.nod):
            raise BadMapError(f"{tile.first.title}: its routing lacks a readable NET, NOD or LBL")
        return RoutingGraph(tile.net, tile.nod, tile.lbl, tile.is_garmins_own)

    graph = partial(_RECENT.get, read_graph)
    tre = stored.fresh().tre
    return EntryGroup(
        "routing",
        key,
        tre.area.bounds if tre else None,
        stored.fingerprint,
        lambda numbers: graph().entries(numbers),
        lambda: graph().digests(),
        lambda: graph().kinds(),
    )
