"""Record a digest of each grid of heights in a golden, and compare a map's with them."""

import hashlib
import sys
from collections.abc import Iterable

from mapvet.compare.heights import layout, middle
from mapvet.compare.result import Diff, HeightChange, Loss, TileChange, noting_damage
from mapvet.compare.values import value_changes
from mapvet.core.heights import VOID, HeightGrid
from mapvet.core.jsonstream import JsonObject

_HIGH_BYTE_OF_VOID = VOID >> 8 & 0xFF


def _extremes(grid: HeightGrid) -> JsonObject:
    heights: set[int] = set()
    for strip in grid.strips():
        heights.update(strip)
    heights.discard(VOID)
    return {"lowest": min(heights, default=None), "highest": max(heights, default=None)}


def record_grid(grid: HeightGrid, with_extremes: bool) -> JsonObject:
    digest, voids = hashlib.sha256(), 0
    for strip in grid.strips():
        if sys.byteorder == "big":
            strip = strip[:]
            strip.byteswap()
        digest.update(strip)
        voids += strip.tobytes()[1::2].count(_HIGH_BYTE_OF_VOID)
    facts = layout(grid) | (_extremes(grid) if with_extremes else {})
    facts |= {"voids": voids, "digest": digest.hexdigest()[:16]}
    return {"tile": grid.tile, "level": grid.level, "middle": list(middle(grid)), "facts": facts}


def _samples(facts: JsonObject) -> int:
    return int(facts["rows"] * facts["columns"] - facts.get("voids", 0))


def _compare_grid(diff: Diff, old: JsonObject, grid: HeightGrid) -> int:
    """Give the number of heights that the grid has."""
    new = record_grid(grid, with_extremes=False)["facts"]
    if "lowest" in old:
        new = old | new if old["digest"] == new["digest"] else new | _extremes(grid)
    new = {name: new.get(name) for name in old}
    if details := list(value_changes(old, new)):
        diff.heights.append(HeightChange("changed", grid.tile, grid.level, *middle(grid), details))
        if diff.tolerance.is_exceeded(*(sizes := (_samples(old), _samples(new)))):
            diff.losses.append(Loss("type", f"heights of tile {grid.tile}", *sizes))
    return _samples(new)


def compare_heights(
    diff: Diff, stored: list[JsonObject], grids: Iterable[HeightGrid], fates: list[TileChange]
) -> None:
    successors = {tile.old: tile.new for tile in fates if tile.new}
    waiting = {(successors.get(x["tile"], x["tile"]), x["level"]): x for x in stored}
    count = samples = 0
    for grid in grids:
        count += 1
        if before := waiting.pop((grid.tile, grid.level), None):
            with noting_damage(diff, f"The DEM of tile {grid.tile}"):
                samples += _compare_grid(diff, before["facts"], grid)
        else:
            samples += grid.rows * grid.columns
            diff.heights.append(HeightChange("added", grid.tile, grid.level, *middle(grid), []))
    for record in waiting.values():
        lat, lon = record["middle"]
        diff.heights.append(HeightChange("removed", record["tile"], record["level"], lat, lon, []))
    # Fewer grids are no loss if they are larger.
    had = sum(_samples(record["facts"]) for record in stored)
    if diff.tolerance.is_exceeded(len(stored), count) and diff.tolerance.is_exceeded(had, samples):
        diff.losses.append(Loss("type", "height grids", len(stored), count))
