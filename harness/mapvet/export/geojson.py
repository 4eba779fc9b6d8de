"""Features or entries as a GeoJSON collection (RFC 7946) or as GeoJSON Lines, streamed."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import BinaryIO, TypeVar

from mapvet.core.entries import Entry, EntryGroup, Layer
from mapvet.core.errors import UsageError
from mapvet.core.features import Feature, FeatureTile, rare_gc_runs
from mapvet.core.map import Map
from mapvet.core.run import Run
from mapvet.export import feature_text
from mapvet.export.selection import Selection

Item = TypeVar("Item")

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
    return _write(_chosen_features(map, selection, run), features_text, out, lines)


def _chosen_entries(groups: list[EntryGroup], selection: Selection, run: Run) -> Iterator[Entry]:
    for group in groups:
        for entry in group.entries():
            if selection.bbox is None or ((box := entry.bounds) and selection.touches(box)):
                yield entry
        run.progress.advance(1)


def _entries_text(entries: list[Entry], separator: bytes) -> bytes:
    texts = (feature_text.encode_json(entry.__geo_interface__) for entry in entries)
    return separator.join(text.encode("utf-8", "replace") for text in texts)


@rare_gc_runs()
def write_layer(
    map: Map, layer: Layer, selection: Selection, out: BinaryIO, run: Run, *, lines: bool = False
) -> int:
    """Write the entries of a layer, and give their number."""
    stored = list(map.entry_groups(layer))
    if any(group.bounds for group in stored):
        selection.require(map.path, ((group.key, ()) for group in stored))
    elif selection.tiles:
        raise UsageError(f"--tile does not apply to the layer {layer}")
    groups = [
        group
        for group in stored
        if selection.includes(group.key) and (not group.bounds or selection.touches(group.bounds))
    ]
    run.progress.expect(len(groups))
    return _write(_chosen_entries(groups, selection, run), _entries_text, out, lines)


def _write(
    items: Iterator[Item], text_of: Callable[[list[Item], bytes], bytes], out: BinaryIO, lines: bool
) -> int:
    separator = b"\n" if lines else b",\n"
    count = 0
    if not lines:
        out.write(b'{"type":"FeatureCollection","features":[\n')
    while batch := list(islice(items, _BATCH)):
        if count:
            out.write(separator)
        out.write(text_of(batch, separator))
        count += len(batch)
    if count:
        out.write(b"\n")
    if not lines:
        out.write(b"]}\n")
    return count
