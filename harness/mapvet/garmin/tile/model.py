"""The meaning of a tile, put together from its subfiles."""

from collections.abc import Iterator
from functools import partial

from mapvet.core.entries import EntryGroup, Layer
from mapvet.core.errors import BadMapError
from mapvet.core.features import FeatureTile
from mapvet.core.heights import HeightGrid
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Lose
from mapvet.core.rasters import RasterImage
from mapvet.garmin.tile.read import Tile


def settings(tile: Tile, with_sums: bool = True) -> JsonObject:
    """The sums of places and routing are slow, and follow from what the fingerprint covers."""
    facts: JsonObject = {}
    for kind in ("TRE", "LBL", "NOD", "DEM"):
        if (member := tile.members.get(kind)) and member.header_damage:
            raise BadMapError(f"{member.title}: {member.header_damage}")

    if tile.tre:
        from mapvet.garmin.tre import model as tre_model

        facts |= tre_model.settings(tile.tre, tile.lbl.text if tile.lbl else None)

    if tile.lbl:
        from mapvet.garmin.lbl import model as lbl_model
        from mapvet.garmin.tile.model_places import places_of

        facts |= lbl_model.settings(places_of(tile, tile.lbl), with_sums)

    if tile.nod:
        from mapvet.garmin.routing import model as routing_model

        facts |= routing_model.settings(tile.nod, with_sums)

    if tile.dem:
        from mapvet.garmin.dem import model as dem_model

        facts |= dem_model.settings(tile.dem)

    return facts


def feature_tile(stored: Tile, key: str) -> FeatureTile:
    """Describe a tile whose features are read on demand. Nothing is cached on `stored`."""
    from mapvet.garmin.tile.model_features import features
    from mapvet.garmin.tile.model_summary import Summaries

    tile = stored.fresh()
    if not all(map(tile.usable, tile.required)):
        raise tile.refusal()
    tre = tile.tre
    assert tre
    levels = tuple(sorted(level.number for level in tre.levels))
    read, summarise = partial(features, stored, key), Summaries(stored, key, levels)
    return FeatureTile(key, tre.area.bounds, levels, stored.fingerprint, read, summarise)


def entry_groups(stored: Tile, key: str, layer: Layer) -> Iterator[EntryGroup]:
    """List a tile's groups of a layer. Nothing is cached on `stored`."""
    if layer == "routing" and not stored.members.keys().isdisjoint(("NET", "NOD")):
        from mapvet.garmin.tile.model_routing import routing_group

        yield routing_group(stored, key)

    if layer == "places":
        from mapvet.garmin.tile.model_places import places_group

        yield from places_group(stored, key)

    if layer == "rasters" and stored.fresh().has_images:
        from mapvet.garmin.tile.model_rasters import rasters_group

        yield from rasters_group(stored, key)

    if layer == "undecoded":
        from mapvet.garmin.tile.model_undecoded import undecoded_group

        yield undecoded_group(stored, key)


def raster_images(tile: Tile, key: str) -> Iterator[RasterImage]:
    if tile.has_images:
        from mapvet.garmin.tile import model_rasters

        yield from model_rasters.raster_images(tile, key)


def height_grids(tile: Tile, key: str, lose: Lose | None = None) -> Iterator[HeightGrid]:
    if tile.dem:
        from mapvet.garmin.dem import model as dem_model

        yield from dem_model.height_grids(tile.dem, key, lose)
    elif "DEM" in tile.members:
        raise BadMapError(f"{tile.members['DEM'].title}: the DEM header is damaged")
