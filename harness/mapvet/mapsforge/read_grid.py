"""Compute the Web Mercator tile grid, in the same order of operations as the Java library."""

import math
from array import array
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import Position
from mapvet.core.shapes import Bounds

MICRO = 1_000_000
MAX_LAT = 90 * MICRO
MAX_LON = 180 * MICRO
_SUB_ZOOMS = 2
SUB_TILES_PER_SIDE = 1 << _SUB_ZOOMS


class Box(NamedTuple):
    """Microdegrees."""

    west: int
    south: int
    east: int
    north: int

    @property
    def bounds(self) -> Bounds:
        return Bounds(self.west / MICRO, self.south / MICRO, self.east / MICRO, self.north / MICRO)

    def holds(self, lon: int, lat: int) -> bool:
        return self.west <= lon <= self.east and self.south <= lat <= self.north


def is_on_globe(lon: int, lat: int) -> bool:
    return abs(lat) <= MAX_LAT and abs(lon) <= MAX_LON


def _clamped(fraction: float, zoom: int) -> int:
    return min(max(math.floor(fraction * (1 << zoom)), 0), (1 << zoom) - 1)


def column_at(lon: int, zoom: int) -> int:
    return _clamped((lon / MICRO + 180) / 360, zoom)


def row_at(lat: int, zoom: int) -> int:
    sine = math.sin(lat / MICRO * (math.pi / 180))
    if abs(sine) == 1:
        return _clamped(-sine, zoom)
    return _clamped(0.5 - math.log((1 + sine) / (1 - sine)) / (4 * math.pi), zoom)


def west_edge(x: int, zoom: int) -> int:
    return int(360 * (x / (1 << zoom) - 0.5) * MICRO)


def north_edge(y: int, zoom: int) -> int:
    height = 0.5 - y / (1 << zoom)
    return int((90 - 360 * math.atan(math.exp(-height * (2 * math.pi))) / math.pi) * MICRO)


class Grid:
    """The tiles that a box touches, numbered row by row from the north-west."""

    def __init__(self, box: Box, zoom: int) -> None:
        self.zoom = zoom
        self.left = column_at(box.west, zoom)
        self.top = row_at(box.north, zoom)
        self.columns = column_at(box.east, zoom) - self.left + 1
        self.rows = row_at(box.south, zoom) - self.top + 1
        self.count = self.columns * self.rows

    @cached
    def column_edges(self) -> "array[int]":
        return array("i", (west_edge(self.left + n, self.zoom) for n in range(self.columns + 1)))

    @cached
    def row_edges(self) -> "array[int]":
        return array("i", (north_edge(self.top + n, self.zoom) for n in range(self.rows + 1)))

    @cached
    def sub_edges(self) -> "tuple[array[int], array[int]]":
        """The longitudes and the latitudes between which the sub-tiles of all tiles lie."""
        side, zoom = SUB_TILES_PER_SIDE, self.zoom + _SUB_ZOOMS
        xs = range(side * self.left, side * (self.left + self.columns) + 1)
        ys = range(side * self.top, side * (self.top + self.rows) + 1)
        lons, lats = [west_edge(x, zoom) for x in xs], [north_edge(y, zoom) for y in ys]
        return array("i", lons), array("i", lats)

    def sub_tile_edges(self, number: int) -> "tuple[array[int], array[int]]":
        (row, column), side = divmod(number, self.columns), SUB_TILES_PER_SIDE
        lons, lats = self.sub_edges
        x, y = side * column, side * row
        return lons[x : x + side + 1], lats[y : y + side + 1]

    def position(self, number: int) -> tuple[int, int]:
        """Give a tile's x and y on the grid of the whole world."""
        row, column = divmod(number, self.columns)
        return self.left + column, self.top + row

    def name(self, number: int) -> str:
        x, y = self.position(number)
        return f"{self.zoom}/{x}/{y}"

    def box(self, number: int) -> Box:
        row, column = divmod(number, self.columns)
        lons, lats = self.column_edges, self.row_edges
        return Box(lons[column], lats[row + 1], lons[column + 1], lats[row])

    def centre(self, number: int) -> Position:
        west, south, east, north = self.box(number).bounds
        return (west + east) / 2, (south + north) / 2
