"""Comparing the terrain heights of DEM files."""

from array import array
from collections.abc import Iterable, Iterator

from mapvet.compare.result import HeightChange, TileChange, ValueChange
from mapvet.compare.values import value_changes
from mapvet.core.heights import VOID, HeightGrid
from mapvet.core.jsonstream import JsonObject

_LAYOUT = ("west", "north", "lon_step", "lat_step", "columns", "rows", "unit")


def layout(grid: HeightGrid) -> JsonObject:
    return {name: getattr(grid, name) for name in _LAYOUT}


def place(grid: HeightGrid, row: float, column: float) -> tuple[float, float]:
    """Latitude and longitude."""
    return round(grid.north - row * grid.lat_step, 6), round(grid.west + column * grid.lon_step, 6)


def middle(grid: HeightGrid) -> tuple[float, float]:
    return place(grid, grid.rows / 2, grid.columns / 2)


def _rows(grid: HeightGrid) -> Iterator["array[int]"]:
    for strip in grid.strips():
        for start in range(0, len(strip), grid.columns or 1):
            yield strip[start : start + grid.columns]


def _changed(old: HeightGrid, new: HeightGrid) -> HeightChange | None:
    if details := list(value_changes(layout(old), layout(new))):
        return HeightChange("changed", new.tile, new.level, *middle(new), details)
    if old.fingerprint() == new.fingerprint():
        return None
    samples, largest, worst = 0, 0, (0, 0, 0, 0)
    for row, (before, after) in enumerate(zip(_rows(old), _rows(new), strict=False)):
        if before != after:
            steps = [abs(a - b) for a, b in zip(before, after, strict=True)]
            samples += len(steps) - steps.count(0)
            if max(steps) > largest:
                largest = max(steps)
                column = steps.index(largest)
                worst = (row, column, before[column], after[column])
    if not samples:
        return None
    heights = (None if height == VOID else height for height in worst[2:])
    details = [ValueChange(f"height in {'feet' if new.unit == 'foot' else 'metres'}", *heights)]
    return HeightChange("changed", new.tile, new.level, *place(new, *worst[:2]), details, samples)


def height_changes(
    old: Iterable[HeightGrid], new: Iterable[HeightGrid], tiles: list[TileChange]
) -> Iterator[HeightChange]:
    successors = {tile.old: tile.new for tile in tiles if tile.new}
    waiting = {(successors.get(grid.tile, grid.tile), grid.level): grid for grid in old}
    for grid in new:
        before = waiting.pop((grid.tile, grid.level), None)
        if before is None:
            yield HeightChange("added", grid.tile, grid.level, *middle(grid), [])
        elif change := _changed(before, grid):
            yield change
    for grid in waiting.values():
        yield HeightChange("removed", grid.tile, grid.level, *middle(grid), [])
