"""Read the meaning in goldens of schema_version 1, whose forms and digests never change."""

import hashlib
import json
from array import array
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import accumulate

from mapvet.core.features import Feature, FeatureTile, Summary
from mapvet.core.jsonstream import JsonObject
from mapvet.corpus.golden import Golden
from mapvet.corpus.snapshot_rows import KeptFeature, Row, feature_row

_canonical = json.JSONEncoder(sort_keys=True, ensure_ascii=False, separators=(",", ":")).encode
_INCIDENTAL = frozenset({"kind", "level", "tile", "type_name"})


def lacks_labels(golden: Golden) -> bool:
    """Tell whether a golden has no names and no addresses because they were Huffman-coded."""
    if golden["schema_version"] > 1 or "LBL_LABELS_HUFFMAN" not in golden["counts"]:
        return False
    features = golden["meaning"].get("features") or {"tiles": {}}
    if "sketch" in features:
        return bool(features["names"] == [])
    levels = (rows for tile in features["tiles"].values() for rows in tile["features"].values())
    return not any(name for rows in levels for _, name, _ in rows)


def first_meaning(feature: Feature) -> JsonObject:
    """Give the properties as they are stored, whichever way a line runs."""
    items = (feature.properties | {"name": feature.meaning.get("name")}).items()
    return {key: x for key, x in items if key not in _INCIDENTAL and (x or x == 0)}


def _from_least_vertex(vertices: list[tuple[int, int]]) -> list[tuple[int, int]]:
    if len(vertices) > 1 and vertices[0] == vertices[-1]:
        vertices.pop()
    start = vertices.index(min(vertices)) if vertices else 0
    turned = vertices[start:] + vertices[:start]
    return min(turned, turned[:1] + turned[:0:-1])


def _digest(feature: Feature) -> int:
    rings = [list(zip(ring[::2], ring[1::2], strict=True)) for ring in feature.rings]
    if feature.kind == "polygon":
        rings = list(map(_from_least_vertex, rings))
        rings[1:] = sorted(rings[1:])
    text = _canonical([feature.kind, feature.level, feature.meaning, rings])
    digest = hashlib.blake2b(text.encode(errors="backslashreplace"), digest_size=8)
    return int(digest.hexdigest(), 16)


def with_first_digests(tile: FeatureTile) -> FeatureTile:
    def summary(level: int) -> Summary:
        features = list(tile.features(level))
        categories = Counter(category for feature in features for category in feature.categories)
        return Summary(list(map(_digest, features)), categories, partial(map, features.__getitem__))

    return replace(tile, kernel_summary=summary)


def _ring(steps: str) -> "array[int]":
    ring = list(map(int, steps.split()))
    for axis in range(2):
        ring[axis::2] = accumulate(ring[axis::2])
    return array("i", ring)


def _kept_tile(tile: JsonObject, sorts: list[JsonObject]) -> JsonObject:
    def upgraded(row: Row) -> Row:
        number, name, steps = row
        sort, rings = sorts[number], tuple(map(_ring, steps.split(",")))
        facts = ({"name": name} if name else {}) | sort["properties"]
        kept = tuple(sort["categories"]), facts, False, sort["units_per_degree"]
        return feature_row(KeptFeature(sort["kind"], name, 0, rings, *kept), 0)

    levels = {x: list(map(upgraded, tile["features"][x])) for x in map(str, tile["levels"])}
    return {"bounds": tile["bounds"], "levels": levels}


def _summed_tile(tile: JsonObject) -> JsonObject:
    counts = zip(tile["levels"], tile["counts"], strict=True)
    return tile | {"counts": {str(level): count for level, count in counts if count}}


def upgrade_meaning(meaning: JsonObject) -> JsonObject:
    """Give the features their present form, but for the digests. The rest has it."""
    features = meaning.get("features")
    if not features:
        return meaning
    if "sketch" in features:
        tiles = {key: _summed_tile(x) for key, x in features["tiles"].items() if any(x["counts"])}
        features = features | {"counts": features["categories"]}
    else:
        tiles = {key: _kept_tile(x, features["sorts"]) for key, x in features["tiles"].items()}
    return meaning | {"features": features | {"tiles": tiles}}
