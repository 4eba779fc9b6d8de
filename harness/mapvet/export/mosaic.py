"""Height grids joined into one raster, read a band of square blocks at a time."""

import math
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.heights import VOID, HeightGrid
from mapvet.core.shapes import Bounds
from mapvet.export.selection import Selection, listed

BLOCK = 256
# How far from a sample of the raster, in samples, another may lie and count as the same.
_TOLERANCE = 1e-3


def void_block() -> "array[int]":
    return array("h", [VOID]) * (BLOCK * BLOCK)


def refuse_antimeridian(selection: Selection) -> None:
    if selection.bbox and selection.bbox.west > selection.bbox.east:
        raise UsageError("a raster cannot cross the antimeridian; export each side by itself")


class _Piece(NamedTuple):
    """The wanted columns and rows of a grid, and the raster's column and row of the first."""

    grid: HeightGrid
    column: int
    row: int
    columns: range
    rows: range

    def heights(self) -> "Iterator[array[int]]":
        width = self.grid.columns
        rows = (
            strip[start + self.columns.start : start + self.columns.stop]
            for strip in self.grid.strips()
            for start in range(0, len(strip) - width + 1, width)
        )
        yield from islice(rows, self.rows.start, self.rows.stop)


def _within(low: float, high: float, count: int) -> range:
    return range(max(0, math.ceil(low - _TOLERANCE)), min(count, math.floor(high + _TOLERANCE) + 1))


def _cropped(grid: HeightGrid, box: Bounds | None) -> tuple[range, range]:
    if box is None:
        return range(grid.columns), range(grid.rows)
    west, east = ((lon - grid.west) / grid.lon_step for lon in (box.west, box.east))
    north, south = ((grid.north - lat) / grid.lat_step for lat in (box.north, box.south))
    return _within(west, east, grid.columns), _within(north, south, grid.rows)


def _place(grid: HeightGrid, first: HeightGrid) -> tuple[int, int]:
    """The column and row of a grid's first sample, counted from that of `first`."""
    column = (grid.west - first.west) / first.lon_step
    row = (first.north - grid.north) / first.lat_step
    drift = max(
        abs(grid.lon_step / first.lon_step - 1) * grid.columns,
        abs(grid.lat_step / first.lat_step - 1) * grid.rows,
    )
    if grid.unit != first.unit:
        how = f"heights by the {first.unit} and by the {grid.unit}"
    elif drift > _TOLERANCE:
        how = "samples " + " and ".join(
            f"{g.lon_step * 3600:.4g} by {g.lat_step * 3600:.4g}" for g in (first, grid)
        )
        how += " arc seconds apart"
    elif max(abs(column - round(column)), abs(row - round(row))) > _TOLERANCE:
        how = "samples that do not line up"
    else:
        return round(column), round(row)
    raise UsageError(
        f"tiles {first.tile} and {grid.tile} cannot share one raster: they have {how}. "
        f"Export them apart, as with --tile {first.tile}"
    )


@dataclass(frozen=True)
class Mosaic:
    west: float
    north: float
    lon_step: float
    lat_step: float
    columns: int
    rows: int
    unit: str
    _pieces: list[_Piece]

    @classmethod
    def of(cls, path: str, grids: list[HeightGrid], selection: Selection) -> "Mosaic":
        refuse_antimeridian(selection)
        selection.require(path, ((grid.tile, [grid.level]) for grid in grids))
        grids = [grid for grid in grids if selection.includes(grid.tile)]
        level = min(grid.level for grid in grids) if selection.level is None else selection.level
        grids = [grid for grid in grids if grid.level == level]
        pieces: list[_Piece] = []
        for grid in grids:
            if min(grid.lon_step, grid.lat_step) <= 0:
                raise BadMapError(f"{path}: the heights of tile {grid.tile} have no spacing")
            columns, rows = _cropped(grid, selection.bbox)
            if columns and rows:
                column, row = _place(grid, pieces[0].grid if pieces else grid)
                pieces.append(_Piece(grid, column + columns[0], row + rows[0], columns, rows))
        if not pieces:
            tiles = listed(grid.tile for grid in grids)
            raise UsageError(f"{path} has no heights in the area asked for (tiles: {tiles})")
        first = pieces[0].grid
        left, top = min(p.column for p in pieces), min(p.row for p in pieces)
        pieces = [p._replace(column=p.column - left, row=p.row - top) for p in pieces]
        return cls(
            west=first.west + left * first.lon_step,
            north=first.north - top * first.lat_step,
            lon_step=first.lon_step,
            lat_step=first.lat_step,
            columns=max(p.column + len(p.columns) for p in pieces),
            rows=max(p.row + len(p.rows) for p in pieces),
            unit=first.unit,
            _pieces=pieces,
        )

    def bands(self) -> "Iterator[dict[int, array[int]]]":
        """From the north, the blocks that hold heights, by their number from the west."""
        sources = [(piece, piece.heights()) for piece in self._pieces]
        for top in range(0, self.rows, BLOCK):
            blocks: dict[int, array[int]] = {}
            for piece, heights in sources:
                end = min(top + BLOCK, piece.row + len(piece.rows))
                for row in range(max(top, piece.row), end):
                    if (line := next(heights, None)) is None:
                        raise BadMapError(f"the heights of tile {piece.grid.tile} end early")
                    _lay(line, blocks, piece.column, row - top)
            yield blocks
            # Dropping a finished reader frees its strip.
            sources = [(p, h) for p, h in sources if p.row + len(p.rows) > top + BLOCK]


def _lay(line: "array[int]", blocks: "dict[int, array[int]]", column: int, row: int) -> None:
    """Where tiles overlap, the first one that has a height keeps it."""
    done = 0
    while done < len(line):
        number, inset = divmod(column + done, BLOCK)
        part = line[done : done + BLOCK - inset]
        if number not in blocks:
            blocks[number] = void_block()
        place = slice(row * BLOCK + inset, row * BLOCK + inset + len(part))
        before = blocks[number][place]
        if before != array("h", [VOID]) * len(part):
            pairs = zip(before, part, strict=True)
            part = array("h", [new if old == VOID else old for old, new in pairs])
        blocks[number][place] = part
        done += len(part)
