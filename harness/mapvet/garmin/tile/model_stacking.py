"""The layer `stacking`: which of two overlapping polygons is drawn over the other.

Only polygons of one subdivision are paired, since the format gives subdivisions no order of
drawing.
"""

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import Protocol

from mapvet.core.caching import Recent, cached
from mapvet.core.entries import Entry, EntryGroup, picked
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.units import UNITS_PER_DEGREE
from mapvet.garmin.rgn.model_overlaps import ALLOWANCE, Look, OverlapFinder
from mapvet.garmin.rgn.read import KERNEL
from mapvet.garmin.rgn.read_records import Segment
from mapvet.garmin.tile.model_features import fact_readers, open_objects
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.model import type_name

DrawOrder = Mapping[int, tuple[int, int]]
"""The `Look` of each type of polygon that a TYP draws. Empty without a TYP."""
_Describer = Callable[[int, int, int], str]
"""Puts a polygon's type, target and pointer into words."""
_Pair = tuple[int, str, str, int, int]
"""Level, the polygon below, the one above, longitude and latitude."""

# The outline of a tile and the background, which cover nothing unless a TYP says so.
_BENEATH_ALL = (0x4A, 0x4B)


class _Stacker(Protocol):
    def stack(self, level: int, numbers: range) -> bool: ...
    def pairs(self, describe: _Describer, numbers: Sequence[int] | None) -> list[_Pair]: ...
    def digests(self, describe: _Describer) -> bytes: ...


def _look(order: DrawOrder, type_code: int) -> Look | None:
    if order:
        return Look(*order[type_code]) if type_code in order else None
    return None if type_code in _BENEATH_ALL else Look(0, type_code)


@lru_cache(1024)
def _type_in_words(type_code: int) -> str:
    return f"{type_code:#04x} {type_name('polygon', type_code) or ''}".rstrip()


class _Stacking:
    def __init__(self, stored: Tile, order: DrawOrder) -> None:
        self._tile = tile = stored.fresh()
        tre, self._objects = open_objects(tile)
        self._levels = tre.levels[::-1]
        self._name_of = fact_readers(tile).name_of
        self._looks = cache(partial(_look, order))

    def _describe(self, type_code: int, target: int, pointer: int) -> str:
        name, sort = self._name_of(target, pointer), _type_in_words(type_code)
        return f'"{name}" ({sort})' if name else f"({sort})"

    @cached
    def _stacker(self) -> _Stacker | None:
        """Run the kernel. None without it, and for damage or excess, which `_pairs` then names."""
        if not (kernel := self._tile.first.run.kernel(KERNEL)):
            return None
        stacker: _Stacker = kernel.Stacker(self._objects.spans, self._looks, ALLOWANCE)
        is_whole = all(stacker.stack(level.number, level.subdivisions) for level in self._levels)
        return stacker if is_whole else None

    def _pairs(self) -> Iterator[_Pair]:
        for level in self._levels:
            excess = f"{self._tile.first.title}: too many polygons overlap at level {level.number}"
            finder = OverlapFinder(self._looks, level.shift, excess)
            for number in level.subdivisions:
                for segment in (Segment.POLYGONS, Segment.EXTENDED_POLYGONS):
                    for *pair, place in finder.find(self._objects.of_subdivision(number, segment)):
                        texts = [self._describe(x.type_code, x.target, x.pointer) for x in pair]
                        yield level.number, texts[0], texts[1], *place

    def entries(self, numbers: Sequence[int] | None) -> Iterator[Entry]:
        pairs: Iterable[_Pair] = picked(self._pairs(), numbers)
        if stacker := self._stacker:
            pairs = stacker.pairs(self._describe, numbers)
        for level, below, above, x, y in pairs:
            # The name is the same in either order, so that a swap is a change of one entry.
            name = f"{min(below, above)} and {max(below, above)}, level {level}"
            facts: JsonObject = {"above": above, "below": below, "level": level}
            yield Entry("overlap", name, (x, y), UNITS_PER_DEGREE, facts)

    def digests(self) -> Sequence[int] | None:
        stacker = self._stacker
        return array("Q", stacker.digests(self._describe)) if stacker else None

    def kinds(self) -> Counter[str]:
        stacker = self._stacker
        pairs = stacker.pairs(lambda *polygon: "", None) if stacker else list(self._pairs())
        return +Counter(overlap=len(pairs))


_RECENT: Recent[_Stacking] = Recent()


def stacking_group(stored: Tile, key: str, order: DrawOrder) -> Iterator[EntryGroup]:
    """Give the tile's part of the layer, if it has objects."""
    tile = stored.fresh()
    if tile.tre and tile.rgn:
        make = partial(_Stacking, stored, order)
        yield EntryGroup(
            "stacking",
            key,
            tile.tre.area.bounds,
            lambda: stored.fingerprint() + repr(order).encode(),
            lambda numbers: _RECENT.get(make).entries(numbers),
            lambda: _RECENT.get(make).digests(),
            lambda: _RECENT.get(make).kinds(),
        )
