"""Treat the tiles of features and the groups of entries alike, as a golden does."""

import hashlib
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from mapvet.compare.content import tiles_of
from mapvet.compare.examples import state_of
from mapvet.compare.wording import name_entry
from mapvet.core.entries import LAYERS, EntryGroup, Layer
from mapvet.core.errors import BadMapError
from mapvet.core.features import Bounds, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Map
from mapvet.core.parsing import readable
from mapvet.corpus.layout import Rows, Table, one_line
from mapvet.corpus.snapshot_rows import Row, entry_row, feature_row, in_order
from mapvet.reports.diff_text import name_feature

Section = Literal["features"] | Layer
SECTIONS: tuple[Section, ...] = ("features", *LAYERS)

Chooser = Callable[[Sequence[int]], Sequence[int]]
"""Takes digests, and gives the numbers of those that are wanted."""

_LEN_OUTLINE = 150


class NoRoomError(Exception):
    """A section is too large to be kept in full."""


class Room:
    """The characters that are left for a section."""

    def __init__(self, size: int) -> None:
        self._left = size

    def take(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            raise NoRoomError

    def fit(self, row: Row) -> Row:
        self.take(len(one_line(row)))
        return row


class Sums(NamedTuple):
    digests: list[Sequence[int]]
    counts: dict[str, int]
    """By level for a tile, and by kind for a group."""
    categories: list[Mapping[str, int]]
    """By type, tag or kind."""


def rounded(bounds: Bounds) -> Bounds:
    return Bounds(*(round(edge, 6) for edge in bounds))


class Unit(ABC):
    """A tile or a group. Reading it may raise BadMapError."""

    def __init__(self, held: FeatureTile | EntryGroup) -> None:
        self.key, self._fingerprint = held.key, held.fingerprint
        self.bounds = held.bounds and list(rounded(held.bounds))

    def digest_bytes(self) -> str:
        with suppress(BadMapError), readable(self.key):
            return hashlib.sha256(self._fingerprint()).hexdigest()[:16]
        return ""

    @abstractmethod
    def keep(self, room: Room) -> JsonObject:
        """Record every thing in it."""

    @abstractmethod
    def sums(self) -> Sums:
        """Digest and count the things in it, without making them where a kernel can."""

    @abstractmethod
    def describe(self, choose: Chooser) -> Iterator[str]:
        """Name and place the things that are chosen."""


class TileUnit(Unit):
    def __init__(self, tile: FeatureTile) -> None:
        super().__init__(tile)
        self.tile = tile

    def keep(self, room: Room) -> JsonObject:
        room.take(_LEN_OUTLINE)
        scale, levels = 0.0, Table()
        for level in self.tile.levels:
            rows = []
            for feature in self.tile.features(level):
                scale = scale or feature.units_per_degree
                rows.append(room.fit(feature_row(feature, scale)))
            levels[str(level)] = Rows(in_order(rows))
        if not scale:
            return {"bounds": self.bounds, "levels": levels}
        return Table(bounds=self.bounds, units_per_degree=scale, levels=levels)

    def sums(self) -> Sums:
        summaries = {str(level): self.tile.summary(level) for level in self.tile.levels}
        counts = {level: len(x.digests) for level, x in summaries.items() if len(x.digests)}
        own = summaries.values()
        return Sums([x.digests for x in own], counts, [x.categories for x in own])

    def describe(self, choose: Chooser) -> Iterator[str]:
        for level in self.tile.levels:
            summary = self.tile.summary(level)
            for feature in summary.pick(choose(summary.digests)):
                state = state_of(feature)
                yield (
                    f"{name_feature(feature.kind, state)} at {state.lat:.5f}, {state.lon:.5f} "
                    f"[tile {self.key}, level {level}]"
                )


class GroupUnit(Unit):
    def __init__(self, group: EntryGroup) -> None:
        super().__init__(group)
        self.group = group

    def keep(self, room: Room) -> JsonObject:
        room.take(_LEN_OUTLINE)
        scale, rows = 0.0, []
        for entry in self.group.entries():
            scale = scale or entry.units_per_degree
            rows.append(room.fit(entry_row(entry, scale)))
        if not rows:
            return {"bounds": self.bounds, "entries": []}
        return Table(bounds=self.bounds, units_per_degree=scale, entries=Rows(in_order(rows)))

    def sums(self) -> Sums:
        digests = self.group.kernel_digests()
        if digests is None:
            digests, counted = [], Counter[str]()
            for entry in self.group.entries():
                digests.append(entry.digest())
                counted[entry.kind] += 1
        else:
            counted = Counter(self.group.kinds())
        kinds = dict(sorted((+counted).items()))
        return Sums([digests], kinds, [kinds])

    def describe(self, choose: Chooser) -> Iterator[str]:
        for entry in self.group.read(choose(self.group.digests())):
            place = "".join(f" at {lat:.5f}, {lon:.5f}" for lon, lat in entry.coordinates[:1])
            yield f"{name_entry(entry)}{place} [{self.key}]"


def units_of(map: Map, section: Section) -> Iterator[Unit]:
    if section == "features":
        return (TileUnit(tile) for tile in tiles_of(map))
    return (GroupUnit(group) for group in map.entry_groups(section))


def damage_key(section: Section, key: str) -> str:
    return f"{section} of {key}"
