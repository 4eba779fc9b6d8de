"""Give the meaning of a Mapsforge file: its settings and its features."""

import hashlib
from collections.abc import Callable, Iterator
from functools import partial

from mapvet.core.features import Feature, FeatureTile, Summary
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Lose, spared, sparing
from mapvet.core.windows import Window
from mapvet.mapsforge.read import MapFile, StoredTile
from mapvet.mapsforge.read_features import FeatureDecoder, MapsforgeFeature
from mapvet.mapsforge.read_grid import MICRO
from mapvet.mapsforge.read_header import Interval
from mapvet.mapsforge.read_summary import Summariser
from mapvet_formats.layouts.mapsforge_header import CREATED_OFFSET, CREATED_SIZE
from mapvet_formats.layouts.mapsforge_map import HEADER_OFFSET


def settings(file: MapFile) -> JsonObject:
    header, start = file.header, file.header.start_position
    bounds = header.box.bounds.to_json()
    facts: JsonObject = {
        "version": header.fields.version,
        "bounds": ", ".join(f"{side} {angle}" for side, angle in bounds.items()),
        "projection": header.projection,
        "tile_pixels": header.fields.tile_pixels,
        "start_position": start and f"{start.lat / MICRO}, {start.lon / MICRO}",
        "start_zoom": header.start_zoom,
        "languages": ",".join(sorted(header.languages)),
        "comment": header.comment,
    }
    for interval in file.intervals:
        facts[f"interval {interval.name}: zoom"] = f"{interval.min_zoom} to {interval.max_zoom}"
        facts[f"interval {interval.name}: water_tiles"] = _water(file, interval)
    return facts


def _water(file: MapFile, interval: Interval) -> str:
    """Count the tiles that are water, and add a digest of which they are."""
    total, digest = 0, hashlib.sha256()
    for page in file.pages(interval):
        total += page.water.count(1)
        digest.update(page.water)
    return f"{total:,} (pattern {digest.hexdigest()[:8]})" if total else "0"


def digest_file(window: Window) -> str:
    """Digest the stored bytes without the date of the build. Damage is no obstacle."""
    start = HEADER_OFFSET + CREATED_OFFSET
    digest = hashlib.sha256(window.read(0, start))
    for chunk in window.slice(start + CREATED_SIZE, window.size).chunks():
        digest.update(chunk)
    return digest.hexdigest()[:16]


def feature_tiles(
    file: MapFile, interval: Interval, summariser: Summariser, lose: Lose | None = None
) -> Iterator[FeatureTile]:
    decoder, header = FeatureDecoder(file, interval), file.header
    context = hashlib.sha256(
        header.data[header.offsets["poi_tags"] : header.offsets["num_intervals"]]
        + repr((interval.min_zoom, interval.max_zoom, interval.has_signatures)).encode()
    ).digest()

    def fingerprint(tile: StoredTile) -> bytes:
        # Comparing a tile's bytes is quicker than hashing them.
        is_cut_off = tile.end > file.window.size
        stored = (
            file.window.read(tile.start, tile.end - tile.start) if is_cut_off else file.read(tile)
        )
        return b"".join((context, f"{tile.key} {is_cut_off}\n".encode(), stored))

    def features(tile: StoredTile, level: int) -> Iterator[MapsforgeFeature]:
        return iter(decoder.decode(tile) if level == interval.base_zoom else ())

    def summary(tile: StoredTile, level: int) -> Summary | None:
        return summariser.summarise(decoder, tile) if level == interval.base_zoom else None

    for tile in file.tiles(interval, lose):
        bounds, levels = interval.grid.box(tile.number).bounds, (interval.base_zoom,)
        read: Callable[[int], Iterator[Feature]] = partial(features, tile)
        if lose:
            read = partial(spared, sparing(file.path, lose, bounds), read)
        readers = (partial(fingerprint, tile), read, partial(summary, tile))
        yield FeatureTile(tile.key, bounds, levels, *readers)
