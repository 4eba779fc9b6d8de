"""Reduce the features of a tile to digests with the kernels, without making the features."""

from array import array
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, lru_cache, partial
from itertools import accumulate, islice
from typing import NamedTuple, Protocol

from mapvet.core import digests
from mapvet.core.errors import BadMapError
from mapvet.core.features import Feature, Summary
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.lbl.model import Digester
from mapvet.garmin.lbl.model_labels import road_label_facts, road_name
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.rgn.read import KERNEL
from mapvet.garmin.rgn.read_records import KIND_OF, Segment, Target
from mapvet.garmin.tile.model_features import (
    TILE_OUTLINE,
    FactReaders,
    GarminFeature,
    fact_readers,
    features,
    open_objects,
)
from mapvet.garmin.tile.read import Tile


class _Sort(NamedTuple):
    """What the head of a record says, whatever its pointer leads to."""

    digest: int
    is_two_way_by_type: bool
    is_two_way_as_road: bool
    is_left_to_python: bool
    category: str


class _Summer(Protocol):
    sizes: list[int]
    """The number of records in each subdivision."""

    def read_all(self, numbers: list[int]) -> bool: ...
    def heads(self) -> list[tuple[tuple[int, int, int, bool, bool], int]]: ...
    def pointers(self, target: int) -> list[int]: ...
    def add(
        self,
        target: int,
        sums: Sequence[int],
        one_ways: Sequence[object] = (),
        turned: Sequence[int] = (),
        /,
    ) -> None: ...
    def digests(self, sorts: list[_Sort]) -> tuple[bytes, list[int]]: ...


@lru_cache(1 << 13)
def _sort(level: int, segment: int, type_code: int, directed: bool, has_attributes: bool) -> _Sort:
    kind, is_indexed = KIND_OF[segment], segment == Segment.INDEXED_POINTS
    plain, road = (
        GarminFeature(kind, None, level, (), type_code, "", directed, details, is_indexed)
        for details in (dict, lambda: {"one_way": False})
    )
    digest = digests.of_fields(plain.meaning | {"kind": kind, "level": level})
    is_rare = has_attributes or (kind, type_code) == TILE_OUTLINE
    return _Sort(digest, plain.is_two_way, road.is_two_way, is_rare, *plain.categories)


def _digest(name: str | None, details: JsonObject) -> int:
    return digests.of_fields({"name": name} | {key: x for key, x in details.items() if x != ""})


def _add_pointed_facts(summer: _Summer, facts: FactReaders, texts: Digester, lbl: Lbl) -> None:
    """Hand the kernel the digest of what each pointer leads to."""
    name_of, details_of, _, roads = facts

    def of_pointer(target: Target, pointer: int) -> int:
        return _digest(name_of(target, pointer), details_of(target, pointer))

    @cache
    def of_road_labels(*pointers: int) -> int:
        labels = list(map(lbl.stored_text, pointers))
        return _digest(road_name(labels), road_label_facts(labels))

    for target, digest_all in ((Target.LABEL, texts.of_labels), (Target.POI, texts.of_pois)):
        summer.add(target, digest_all(summer.pointers(target), partial(of_pointer, target)))
    if roads and (pointers := summer.pointers(Target.ROAD)):
        summer.add(Target.ROAD, texts.of_roads(list(map(roads.labels, pointers)), of_road_labels))
        summer.add(Target.ROAD, *roads.digests(pointers))


def _pick(
    stored: Tile, key: str, level: int, first: int, starts: list[int], numbers: Sequence[int]
) -> Iterator[Feature]:
    chosen: dict[int, list[int]] = {}
    for number in numbers:
        index = bisect_right(starts, number) - 1
        chosen.setdefault(first + index, []).append(number - starts[index])
    return features(stored, key, level, chosen) if chosen else iter(())


class Summaries:
    """Gives the `kernel_summary` of a tile: None without kernels, and for damage.

    The levels share their labels and roads, so all are done at once. Each is kept until asked for.
    """

    def __init__(self, stored: Tile, key: str, levels: Sequence[int]) -> None:
        self._stored, self._key, self._levels = stored, key, levels
        self._waiting: dict[int, Summary] | None = None

    def __call__(self, level: int) -> Summary | None:
        if self._waiting is None:
            self._waiting = self._of(self._levels)
        return self._waiting.pop(level, None) or self._of([level]).get(level)

    def _of(self, levels: Sequence[int]) -> dict[int, Summary]:
        with suppress(BadMapError):
            return dict(_summaries(self._stored, self._key, levels))
        return {}


def _summaries(stored: Tile, key: str, wanted: Sequence[int]) -> Iterator[tuple[int, Summary]]:
    if not (kernel := stored.first.run.kernel(KERNEL)):
        return
    tile = stored.fresh()
    (tre, objects), facts = open_objects(tile), fact_readers(tile)
    levels = [level for level in tre.levels if level.number in wanted]
    texts = facts.pois.digester() if facts.pois else None
    summer: _Summer = kernel.Summer(objects.spans)
    if not (texts and tile.lbl and summer.read_all([n for x in levels for n in x.subdivisions])):
        return
    _add_pointed_facts(summer, facts, texts, tile.lbl)
    sorts, categories = [], defaultdict[int, Counter[str]](Counter)
    for head, count in summer.heads():
        sorts.append(_sort(*head))
        categories[head[0]][sorts[-1].category] += count
    packed, all_rare = summer.digests(sorts)
    all_digests, sizes, end = array("Q", packed), iter(summer.sizes), 0
    for level in levels:
        starts = list(accumulate(islice(sizes, len(level.subdivisions)), initial=0))
        start, end = end, end + starts[-1]
        found, rare = all_digests[start:end], [n - start for n in all_rare if start <= n < end]
        pick = partial(_pick, stored, key, level.number, level.subdivisions.start, starts)
        for number, feature in zip(rare, pick(rare), strict=True):
            found[number] = feature.digest()
        yield level.number, Summary(found, categories[level.number], pick)
