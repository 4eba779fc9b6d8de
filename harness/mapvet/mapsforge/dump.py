"""Show a Mapsforge file for the commands `info` and `dump`."""

from collections.abc import Iterator
from functools import partial
from itertools import compress, count

from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.mapsforge.read import MapFile, StoredTile
from mapvet.mapsforge.read_features import FeatureDecoder, MapsforgeFeature
from mapvet.mapsforge.read_grid import MICRO
from mapvet.mapsforge.read_header import Interval, split_tag


def info(file: MapFile) -> JsonObject:
    header, fields, start = file.header, file.header.fields, file.header.start_position
    return {
        "producer": header.created_by,
        "created": header.created,
        "version": fields.version,
        "bounds": header.box.bounds.to_json(),
        "projection": header.projection,
        "tile_pixels": fields.tile_pixels,
        "start_position": start and {"lat": start.lat / MICRO, "lon": start.lon / MICRO},
        "start_zoom": header.start_zoom,
        "languages": list(header.languages),
        "comment": header.comment,
        "debug_signatures": fields.has_signatures,
        "poi_tags": fields.poi_tags.num_tags,
        "way_tags": fields.way_tags.num_tags,
        "intervals": [_interval(interval) for interval in file.intervals],
    }


def _interval(interval: Interval) -> JsonObject:
    return {
        "base_zoom": interval.base_zoom,
        "min_zoom": interval.min_zoom,
        "max_zoom": interval.max_zoom,
        "columns": interval.grid.columns if interval.has_grid else None,
        "rows": interval.grid.rows if interval.has_grid else None,
        "size": interval.end - interval.start,
    }


def parts(file: MapFile) -> Iterator[Part]:
    yield Part("header", partial(_header, file))
    yield Part("tags", partial(_tags, file))
    for interval in file.intervals:
        yield Part(f"index/{interval.name}", partial(_index, file, interval))
    for interval in file.intervals:
        decoder = FeatureDecoder(file, interval)
        for tile in file.tiles(interval):
            yield Part(f"tile/{tile.key}", partial(_tile, decoder, tile))


def _header(file: MapFile) -> JsonObject:
    facts = info(file)
    for described, interval in zip(facts["intervals"], file.intervals, strict=True):
        described["offset"] = interval.start
    return facts


def _tags(file: MapFile) -> JsonObject:
    tables = {"pois": file.header.fields.poi_tags, "ways": file.header.fields.way_tags}
    return {name: ["=".join(split_tag(tag)) for tag in each.tags] for name, each in tables.items()}


def _index(file: MapFile, interval: Interval) -> Iterator[JsonObject]:
    """List the entries of tiles that hold data or are water."""
    for page in file.pages(interval):
        rows = {
            number: {"offset": start, "size": end - start, "water": False}
            for number, start, end in zip(*page.tiles, strict=True)
        }
        for number in compress(count(page.first_number), page.water):
            rows[number] = rows.get(number, {"size": 0}) | {"water": True}
        for number in sorted(rows):
            yield {"tile": interval.grid.name(number)} | rows[number]


def _tile(decoder: FeatureDecoder, tile: StoredTile) -> JsonObject:
    features = decoder.decode(tile)
    return {
        "pois": (_feature(each) for each in features if each.kind == "point"),
        "ways": (_feature(each) for each in features if each.kind != "point"),
    }


def _feature(feature: MapsforgeFeature) -> JsonObject:
    facts = {key: value for key, value in feature.properties.items() if value not in (None, {})}
    # One is shown beside the way's other storage, and the other follows from the coordinates.
    for key in ("sub_tiles", "winding"):
        facts.pop(key, None)
    if feature.osm_id is not None:
        facts["osm_id"] = feature.osm_id
    if feature.kind == "point":
        return facts | {"coordinates": feature.coordinates[0][0]}
    return facts | {
        "block": feature.block,
        "sub_tiles": feature.sub_tiles,
        "double_delta": feature.is_double_delta,
        "coordinates": feature.coordinates,
    }
