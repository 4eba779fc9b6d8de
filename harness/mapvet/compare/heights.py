"""Comparing the terrain heights of DEM files."""

from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from mapvet.compare.result import Diff, HeightChange, Loss, TileChange, ValueChange, noting_damage
from mapvet.compare.values import value_changes
from mapvet.core.heights import VOID, HeightGrid
from mapvet.core.jsonstream import JsonObject
from mapvet.core.shapes import Bounds

_LAYOUT = ("west", "north", "lon_step", "lat_step", "columns", "rows", "unit")
# A grid reaches a few samples beyond its tile, where a generator may write anything.
_MARGIN = 2
# In samples.
_MISALIGNMENT = 0.01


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
    return None if old.fingerprint() == new.fingerprint() else _changed_samples(old, new)


def _changed_samples(old: HeightGrid, new: HeightGrid) -> HeightChange | None:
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


def _count_known(grid: HeightGrid) -> int:
    """Count the samples that have a height. Generators write 0 where their source has none."""
    return sum(len(strip) - strip.count(VOID) - strip.count(0) for strip in grid.strips())


def _area(grid: HeightGrid) -> Bounds:
    east, south = grid.west + grid.columns * grid.lon_step, grid.north - grid.rows * grid.lat_step
    return Bounds(grid.west, south, east, grid.north)


def _crop(grid: HeightGrid, rows: range, columns: range) -> HeightGrid:
    def strips() -> Iterator["array[int]"]:
        for row in islice(_rows(grid), rows.start, rows.stop):
            yield row[columns.start : columns.stop]

    return replace(
        grid,
        west=grid.west + columns.start * grid.lon_step,
        north=grid.north - rows.start * grid.lat_step,
        rows=len(rows),
        columns=len(columns),
        strips=strips,
    )


def _overlap(grid: HeightGrid, other: HeightGrid, margin: int) -> tuple[HeightGrid, ...]:
    """Crop two grids to the samples that both have, a margin apart. They may have none."""
    if any(
        getattr(grid, x) != getattr(other, x) for x in ("level", "lon_step", "lat_step", "unit")
    ):
        return ()
    down = (grid.north - other.north) / (grid.lat_step or 1)
    right = (other.west - grid.west) / (grid.lon_step or 1)
    y, x = round(down), round(right)
    rows = range(max(0, y) + margin, min(grid.rows, y + other.rows) - margin)
    columns = range(max(0, x) + margin, min(grid.columns, x + other.columns) - margin)
    if not (rows and columns) or abs(down - y) + abs(right - x) > _MISALIGNMENT:
        return ()
    shifted = range(rows.start - y, rows.stop - y), range(columns.start - x, columns.stop - x)
    return _crop(grid, rows, columns), _crop(other, *shifted)


def _is_covered(grid: HeightGrid, others: list[HeightGrid]) -> bool:
    shared = (crop for other in others for crop in _overlap(grid, other, 0)[:1])
    inner = (grid.rows - 2 * _MARGIN) * (grid.columns - 2 * _MARGIN)
    return sum(crop.rows * crop.columns for crop in shared) >= max(1, inner)


def _recut_changes(old: list[HeightGrid], new: list[HeightGrid]) -> Iterator[HeightChange]:
    for grid in old:
        if not _is_covered(grid, new):
            yield HeightChange("removed", grid.tile, grid.level, *middle(grid), [])
    for grid in new:
        if not _is_covered(grid, old):
            yield HeightChange("added", grid.tile, grid.level, *middle(grid), [])
        for before in old:
            if (crops := _overlap(before, grid, _MARGIN)) and (change := _changed_samples(*crops)):
                yield change


def _note_loss(diff: Diff, old: HeightGrid, new: HeightGrid) -> None:
    if diff.tolerance.max_loss is not None:
        sizes = _count_known(old), _count_known(new)
        shares = sizes[0] * new.rows * new.columns, sizes[1] * old.rows * old.columns
        if sizes[1] < sizes[0] >= diff.tolerance.min_count and diff.tolerance.is_exceeded(*shares):
            diff.losses.append(Loss("area", f"{old.tile} (heights)", *sizes, _area(old)))


def compare_heights(
    diff: Diff, old: list[HeightGrid], new: list[HeightGrid], fates: list[TileChange]
) -> None:
    """Fill in what `diff` says of heights, and of their loss."""
    # Fewer grids are no loss if they are larger.
    samples = (sum(grid.rows * grid.columns for grid in side) for side in (old, new))
    if diff.tolerance.is_exceeded(len(old), len(new)) and diff.tolerance.is_exceeded(*samples):
        diff.losses.append(Loss("type", "height grids", len(old), len(new)))
    recut = {key for x in fates if x.is_recut for key in (x.old, x.new)}
    diff.heights += _recut_changes(*([x for x in side if x.tile in recut] for side in (old, new)))
    successors = {tile.old: tile.new for tile in fates if tile.new}
    waiting = {(successors.get(x.tile, x.tile), x.level): x for x in old if x.tile not in recut}
    for grid in (x for x in new if x.tile not in recut):
        before = waiting.pop((grid.tile, grid.level), None)
        if before is None:
            diff.heights.append(HeightChange("added", grid.tile, grid.level, *middle(grid), []))
            continue
        with noting_damage(diff, f"The DEM of tile {grid.tile}"):
            if change := _changed(before, grid):
                diff.heights.append(change)
                _note_loss(diff, before, grid)
    for grid in waiting.values():
        diff.heights.append(HeightChange("removed", grid.tile, grid.level, *middle(grid), []))
