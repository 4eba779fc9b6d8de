"""The meaning of a tile, put together from its subfiles."""

from collections.abc import Iterator

from mapvet.core.errors import BadMapError
from mapvet.core.features import FeatureTile
from mapvet.core.heights import HeightGrid
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.tile.read import REQUIRED, Tile


def settings(tile: Tile) -> JsonObject:
    facts: JsonObject = {}
    for kind in ("TRE", "LBL", "NOD", "DEM"):
        if (member := tile.members.get(kind)) and member.header_damage:
            raise BadMapError(f"{member.title}: {member.header_damage}")

    if tile.tre:
        facts |= tile.tre.settings_in(tile)

    if tile.lbl:
        facts |= tile.lbl.settings()

    if tile.nod:
        facts |= tile.nod.settings()

    if tile.dem:
        facts |= tile.dem.settings()

    return facts


def feature_tile(stored: Tile, key: str) -> FeatureTile:
    """Nothing is cached on `stored`."""
    tile = stored.fresh()
    if lacking := [kind for kind in REQUIRED if not tile.usable(kind)]:
        raise BadMapError(
            f"{tile.first.title}: the tile has no readable {' or '.join(lacking)}; "
            "give the folder or container that holds all of its subfiles"
        )
    assert tile.rgn
    return tile.rgn.feature_tile(stored, key)


def height_grids(tile: Tile, key: str) -> Iterator[HeightGrid]:
    if tile.dem:
        yield from tile.dem.height_grids(key)
    elif "DEM" in tile.members:
        raise BadMapError(f"{tile.members['DEM'].title}: the DEM header is damaged")
