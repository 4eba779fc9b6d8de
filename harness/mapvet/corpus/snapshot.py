"""Record the whole meaning of a map in a golden."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

from mapvet.compare.content import paced, tiles_of
from mapvet.compare.result import Ignored
from mapvet.compare.values import timeless
from mapvet.core.errors import BadMapError
from mapvet.core.features import rare_gc_runs
from mapvet.core.heights import HeightGrid
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Damage, Map, View
from mapvet.core.parsing import readable
from mapvet.core.run import Progress
from mapvet.corpus.layout import Rows, Table
from mapvet.corpus.snapshot_digests import list_names, sum_units, units_key
from mapvet.corpus.snapshot_heights import record_grid
from mapvet.corpus.snapshot_styles import record_styles
from mapvet.corpus.snapshot_units import (
    SECTIONS,
    NoRoomError,
    Room,
    Section,
    Unit,
    damage_key,
    units_of,
)

# Characters for the features in full, and half as many for each layer. More are summed.
COMPACT_ROOM = 40_000
FULL_ROOM = 12_000_000
# In a map of more bytes, things are counted before any is read, as that is quick.
_COUNTED_FIRST = 100_000
_SHORTEST_ROW = 80
# Python reads no more features than this for their names, nor heights for their extremes.
_MOST_NAMED = 150_000
_MOST_HEIGHTS = 1_000_000


def heights_key(grid: HeightGrid) -> str:
    return f"heights of {grid.tile}, level {grid.level}"


def digest_grid(grid: HeightGrid) -> str:
    with suppress(BadMapError), readable(grid.tile):
        return hashlib.sha256(grid.fingerprint()).hexdigest()[:16]
    return ""


def list_overviews(map: Map) -> list[str]:
    """List the keys of the tiles that `content_only` leaves out."""
    if map.format == "mapsforge":
        return []
    views = (map.view(View(lambda damage: None, content_only)) for content_only in (False, True))
    every, detailed = ({tile.key for tile in tiles_of(view)} for view in views)
    return sorted(every - detailed)


class _Recorder:
    def __init__(self, map: Map, ignored: Ignored, progress: Progress) -> None:
        self.damaged: JsonObject = {}
        self.map = map.view(View(self._note, ignored.content_only))
        self._ignored, self._progress = ignored, progress

    def _note(self, damage: Damage) -> None:
        record = {"digest": damage.digest} | ({"tile": damage.tile} if damage.tile else {})
        self.damaged.setdefault(damage.key, record)

    @contextmanager
    def _guard(self, section: Section, unit: Unit) -> Iterator[None]:
        try:
            with readable(unit.key):
                yield
        except BadMapError:
            self.damaged[damage_key(section, unit.key)] = {"digest": unit.digest_bytes()}

    def _units(self, section: Section) -> Iterator[Unit]:
        return (x for x in units_of(self.map, section) if not self._ignored.has_tile(x.key))

    def _summed(self, section: Section) -> JsonObject:
        share = self.map.size // (1 if section == "features" else len(SECTIONS))
        self._progress.expect(share)
        units = paced(partial(self._units, section), self._progress, share)
        return sum_units(section, units, partial(self._guard, section))

    def _kept(self, section: Section, room: Room) -> JsonObject:
        records = Table()
        for unit in self._units(section):
            with self._guard(section, unit):
                records[unit.key] = unit.keep(room)
        is_empty = section != "features" and not any(x["entries"] for x in records.values())
        return Table({units_key(section): records}) if records and not is_empty else {}

    def section(self, section: Section, room: int) -> JsonObject:
        """Keep every thing if all fit in `room` characters, and else sum them."""
        summed = self._summed(section) if self.map.size > _COUNTED_FIRST else None
        if summed is None or _count(section, summed) * _SHORTEST_ROW <= room:
            with suppress(NoRoomError):
                return self._kept(section, Room(room))
        summed = summed or self._summed(section)
        if section == "features" and _count(section, summed) <= _MOST_NAMED:
            tiles = (tile for tile in tiles_of(self.map) if not self._ignored.has_tile(tile.key))
            if (names := list_names(tiles, room)) is not None:
                summed["names"] = names
        return summed

    def heights(self) -> Rows:
        grids = [x for x in self.map.height_grids() if not self._ignored.has_tile(x.tile)]
        are_few, records = sum(grid.rows * grid.columns for grid in grids) <= _MOST_HEIGHTS, Rows()
        for grid in grids:
            try:
                with readable(grid.tile):
                    records.append(record_grid(grid, are_few))
            except BadMapError:
                self.damaged[heights_key(grid)] = {"digest": digest_grid(grid)}
        return records


def _count(section: Section, summed: JsonObject) -> int:
    return sum(sum(x["counts"].values()) for x in summed[units_key(section)].values())


@rare_gc_runs()
def record_meaning(map: Map, room: int, ignored: Ignored, progress: Progress) -> JsonObject:
    """Record what a map means, and the bytes of what cannot be read. Empty parts are left out."""
    recorder = _Recorder(map, ignored, progress)
    meaning: JsonObject = {
        "copies": Table({name: Table(items) for name, items in map.copies().items()}),
        "overviews": [] if ignored.content_only else list_overviews(map),
        "settings": Table(timeless(recorder.map.settings())),
        "styles": record_styles(recorder.map, room),
        "heights": recorder.heights(),
        "features": recorder.section("features", room),
    }
    room = COMPACT_ROOM if "sketch" in meaning["features"] else room
    meaning |= {layer: recorder.section(layer, room // 2) for layer in SECTIONS[1:]}
    meaning["damaged"] = Table(sorted(recorder.damaged.items()))
    return Table({name: part for name, part in meaning.items() if part})
