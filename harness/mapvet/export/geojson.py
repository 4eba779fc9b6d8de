"""Features as a GeoJSON collection (RFC 7946) or as GeoJSON Lines, streamed."""

from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO

from mapvet.core.features import Feature, FeatureTile, rare_gc_runs
from mapvet.core.map import Map
from mapvet.core.run import Run
from mapvet.export import feature_text
from mapvet.export.selection import Selection

_BATCH = 256


def _chosen_tiles(map: Map, selection: Selection) -> Iterator[FeatureTile]:
    level = selection.level
    return (
        tile
        for tile in (map.default_tiles() if level is None and not selection.tiles else map.tiles())
        if tile.levels
        and level in (None, *tile.levels)
        and selection.includes(tile.key)
        and selection.touches(tile.bounds)
    )


def _chosen_features(map: Map, selection: Selection, run: Run) -> Iterator[Feature]:
    for tile in _chosen_tiles(map, selection):
        features = tile.features(tile.levels[0] if selection.level is None else selection.level)
        if selection.bbox is None:
            yield from features
        else:
            yield from (f for f in features if any(f.rings) and selection.touches(f.bounds))
        run.progress.advance(1)


@rare_gc_runs()
def write_geojson(
    map: Map, selection: Selection, out: BinaryIO, run: Run, *, lines: bool = False
) -> int:
    """Returns the number of features written."""
    tile_count = sum(1 for _ in _chosen_tiles(map, selection))
    if not tile_count or selection.tiles:
        selection.require(map.path, ((tile.key, tile.levels) for tile in map.tiles()))
    run.progress.expect(tile_count)
    features_text = (run.kernel("mapvet.export.feature_text_kernel") or feature_text).features_text
    separator = b"\n" if lines else b",\n"
    features = _chosen_features(map, selection, run)
    count = 0
    if not lines:
        out.write(b'{"type":"FeatureCollection","features":[\n')
    while batch := list(islice(features, _BATCH)):
        if count:
            out.write(separator)
        out.write(features_text(batch, separator))
        count += len(batch)
    if count:
        out.write(b"\n")
    if not lines:
        out.write(b"]}\n")
    return count
