"""Store a map's features in full in a golden, and read them back."""

import json
import operator
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, count

from mapvet.compare.matching import canonical
from mapvet.core.features import Bounds, Feature, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.corpus.vocabulary import Known

_SERIALS = count()


@dataclass
class KeptFeature(Feature):
    sort: JsonObject
    """Its `kind`, `categories`, `properties` without the name, and `units_per_degree`."""

    def __post_init__(self) -> None:
        self.units_per_degree = self.sort["units_per_degree"]  # type: ignore[misc]

    @property
    def categories(self) -> tuple[str, ...]:
        return tuple(self.sort["categories"])

    @property
    def properties(self) -> JsonObject:
        return {"name": self.name, **self.sort["properties"]}


class Vocabulary:
    """Selects the properties of features that a golden stores: those in `known`, or all."""

    def __init__(self, known: Known | None = None) -> None:
        self._known = known
        self._met: set[str] = set()

    @property
    def names(self) -> list[str]:
        return sorted(self._met)

    def properties(self, feature: Feature) -> JsonObject:
        properties = feature.meaning
        if self._known is not None:
            return {key: value for key, value in properties.items() if self._known[key]}
        self._met.update(feature.properties)
        return properties

    def sort(self, feature: Feature) -> JsonObject:
        properties = self.properties(feature)
        properties.pop("name", None)
        return {
            "kind": feature.kind,
            "categories": list(feature.categories),
            "properties": properties,
            "units_per_degree": feature.units_per_degree,
        }


def outline(tile: FeatureTile) -> JsonObject:
    return {"bounds": list(tile.bounds.to_json().values()), "levels": list(tile.levels)}


def _steps(ring: "array[int]") -> str:
    return " ".join(map(str, [*ring[:2], *map(operator.sub, ring[2:], ring)]))


def _ring(steps: str) -> "array[int]":
    ring = array("q", map(int, steps.split()))
    for axis in range(2):
        ring[axis::2] = array("q", accumulate(ring[axis::2]))
    return array("i", ring.tolist())


def keep_features(tiles: Iterable[FeatureTile], room: int) -> JsonObject | None:
    """Record the features, or give None if they take more than about `room` characters."""
    vocabulary = Vocabulary()
    sorts: dict[str, JsonObject] = {}
    records: JsonObject = {}
    for tile in tiles:
        levels = []
        room -= 100
        for level in tile.levels:
            rows = []
            for feature in tile.features(level):
                sort = vocabulary.sort(feature)
                key = canonical(sort)
                steps = ",".join(map(_steps, feature.rings))
                room -= len(steps) + len(feature.name or "") + 20 + (key not in sorts) * len(key)
                if room < 0:
                    return None
                sorts.setdefault(key, sort)
                rows.append((key, feature.name or "", steps))
            levels.append(rows)
        if room < 0:
            return None
        records[tile.key] = outline(tile) | {"features": levels}
    numbers = {key: number for number, key in enumerate(sorted(sorts))}
    for record in records.values():
        record["features"] = {
            str(level): [[numbers[key], name, steps] for key, name, steps in sorted(rows)]
            for level, rows in zip(record["levels"], record["features"], strict=True)
        }
    return {"known": vocabulary.names, "sorts": [sorts[key] for key in numbers], "tiles": records}


def _no_fingerprint() -> bytes:
    return b"%d" % next(_SERIALS)


def kept_tiles(kept: JsonObject) -> Iterator[FeatureTile]:
    def features(record: JsonObject, level: int) -> Iterator[Feature]:
        for number, name, steps in record["features"][str(level)]:
            sort = kept["sorts"][number]
            rings = tuple(map(_ring, steps.split(",")))
            yield KeptFeature(sort["kind"], name or None, level, rings, sort)

    for key, record in kept["tiles"].items():
        bounds, levels = Bounds(*record["bounds"]), tuple(record["levels"])
        yield FeatureTile(key, bounds, levels, _no_fingerprint, partial(features, record))


def as_if_kept(tiles: Iterable[FeatureTile], known: Known | None) -> Iterator[FeatureTile]:
    """Reduce a map's tiles to what a golden stores of them."""
    vocabulary = Vocabulary(known)

    def features(tile: FeatureTile, level: int) -> Iterator[Feature]:
        for f in tile.features(level):
            sort = json.loads(canonical(vocabulary.sort(f)))
            yield KeptFeature(f.kind, f.name or None, level, f.rings, sort)

    for tile in tiles:
        bounds = Bounds(*outline(tile)["bounds"])
        yield FeatureTile(tile.key, bounds, tile.levels, _no_fingerprint, partial(features, tile))
