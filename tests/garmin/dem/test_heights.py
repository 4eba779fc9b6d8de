"""Decoded heights against known grids: an independent encoder's, and mkgmap's."""

import math
from array import array

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mapvet
from mapvet.core.heights import VOID
from mapvet.garmin.dem.model import height_grids
from tests.builders.garmin_dem import Level, Tile, dem, hill
from tests.garmin.lbl.loose import opened
from tests.real.garmin_dem import CELL_NORTH, CELL_WEST, INTERVALS, terrain
from tests.support import REAL

TERRAIN = REAL / "garmin_dem" / "terrain.img"

engines = pytest.mark.parametrize("engine", ["auto", "generated"])


def rows_of(grid):
    flat = [None if x == VOID else x for x in sum(grid.strips(), array("h"))]
    assert len(flat) == grid.rows * grid.columns
    return [flat[start : start + grid.columns] for start in range(0, len(flat), grid.columns)]


def only_grid(data, engine="auto"):
    (grid,) = height_grids(opened("DEM", data, engine), "key")
    return grid


@engines
def test_stream_worked_by_hand(engine):
    heights = [[100, 100, 101, 103], [100, 102, 104, 107], [101, 103, 106, 109]]
    level = Level(heights)
    assert level.tiles == [Tile(100, 9, 0, bytes.fromhex("DB9FB940"))]
    assert rows_of(only_grid(dem(level), engine)) == heights


@st.composite
def grids(draw):
    """Plateaus, slopes, noise and voids, so that every kind of code occurs."""
    chance = draw(st.randoms(use_true_random=True))
    rows, columns = draw(st.integers(1, 30)), draw(st.integers(1, 40))
    reach = draw(st.sampled_from([1, 2, 7, 100, 5000, 32767]))
    jumps = draw(st.sampled_from([0.01, 0.2, 1]))
    slope = draw(st.sampled_from([0, 1, 3]))
    height, heights = 0, []
    for _ in range(rows * columns):
        if chance.random() < jumps:
            height = None if chance.random() < 0.05 else chance.randint(-reach, reach)
        elif height is not None:
            height = min(reach, height + chance.randint(0, slope))
        heights.append(height)
    return [heights[start : start + columns] for start in range(0, len(heights), columns)]


@engines
@given(heights=grids(), side=st.sampled_from([3, 16, 64]), merge=st.booleans())
def test_grids_round_trip(engine, heights, side, merge):
    stored = dem(Level(heights, side, merge))
    assert rows_of(only_grid(stored, engine)) == heights
    table, streams = opened("DEM", stored, engine).inner_sections()
    assert (table.offset, table.end, streams.end) == (41, streams.offset, len(stored) - 60)


@engines
def test_longest_runs(engine):
    heights = [[0] * 256 for _ in range(256)]
    heights[200][255] = heights[255][0] = 1
    assert rows_of(only_grid(dem(Level(heights, 256)), engine)) == heights


def rounding_of(degrees):
    return degrees - round(degrees * 2**24 / 360) * 360 / 2**24


@engines
def test_mkgmap_heights_are_those_of_the_source_terrain(engine):
    with mapvet.open(TERRAIN, engine=engine) as opened_map:
        found = {grid: rows_of(grid) for grid in opened_map.height_grids()}
    assert [(grid.level, grid.unit) for grid in found] == [(0, "metre"), (1, "metre")]
    # mkgmap measures from whole degrees south-west of the tile, which it rounds to map units.
    west, north = CELL_WEST - rounding_of(-12), CELL_NORTH - rounding_of(-21)
    voids = depths = compared = 0
    for grid, rows in found.items():
        for row, heights in enumerate(rows):
            south, y = math.modf((north - grid.north + row * grid.lat_step) * INTERVALS)
            for column, height in enumerate(heights):
                east, x = math.modf((grid.west + column * grid.lon_step - west) * INTERVALS)
                corners = [terrain(int(y) + dy, int(x) + dx) for dy in (0, 1) for dx in (0, 1)]
                if corners == [None] * 4:
                    assert height is None
                    voids += 1
                elif None not in corners:
                    weights = [a * b for a in (1 - south, south) for b in (1 - east, east)]
                    true = sum(w * corner for w, corner in zip(weights, corners, strict=True))
                    assert abs(height - true) <= 0.501, (grid.level, row, column)
                    compared += 1
                    depths += height < 0
    assert min(voids, depths) > 4000
    assert compared > 20000


def test_grid_has_its_place_and_unit():
    level = Level(hill(), west=-(1 << 30), north=1 << 29, step=1 << 16)
    grid = only_grid(dem(level, feet=True))
    assert (grid.tile, grid.west, grid.north, grid.unit) == ("key", -90, 45, "foot")
    assert grid.lon_step == grid.lat_step == 360 / 65536


def test_fingerprint_follows_heights_and_not_the_header():
    changed = hill()
    changed[3][3] += 1
    first, same, other, raised = (
        only_grid(data).fingerprint()
        for data in (
            dem(Level(hill())),
            dem(Level(hill()), len_header=37, date=bytes(7)),
            dem(Level(changed)),
            dem(Level(hill(base=101))),
        )
    )
    assert first == same
    assert len({first, other, raised}) == 3
