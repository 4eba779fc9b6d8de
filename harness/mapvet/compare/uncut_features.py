"""Recognise lines and polygons that two builds have only cut into other pieces.

A cut adds a vertex, which is rounded, and each piece is simplified by itself. So the pieces cannot
be joined and compared exactly. Instead, each must lie along the pieces of the other build.
"""

import operator
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import reduce
from itertools import pairwise, product
from typing import NamedTuple

from mapvet.compare.matching import Leftover, canonical
from mapvet.core.caching import cached

Edge = tuple[complex, complex]

# All in steps of the level's grid. Generators simplify the coarser levels, and drop small pieces.
_ON_THE_LINE, _ROUNDING, _SIMPLIFYING, _SMALLEST_PIECE, _CELL = 0.5, 2.0, 4.0, 8, 128
# The cosine of the largest angle between edges that count as parallel.
_PARALLEL = 0.98
_SAMPLES = 8
# What varies along a road, so that each piece has its own share of it.
_PLACES = ("cities", "regions", "countries", "postcodes")
_ALONG = frozenset(
    {*_PLACES, "house_numbers", "house_number_stretches", "city_stretches", "postcode_stretches"}
)
_NUMBER = re.compile(r"\d+")


class _Scale(NamedTuple):
    step: int
    is_finest: bool


def _distance(point: complex, edge: Edge) -> float:
    start, along = edge[0], edge[1] - edge[0]
    share = ((point - start) / along).real if along else 0.0
    return abs(point - start - along * min(1.0, max(0.0, share)))


def _samples(edge: Edge, count: int) -> Iterator[complex]:
    return (edge[0] + (edge[1] - edge[0]) * at / count for at in range(count + 1))


class _Piece:
    def __init__(self, leftover: Leftover, side: int) -> None:
        feature = leftover.feature
        self.leftover, self.side, self.meaning = leftover, side, feature.meaning
        self.is_polygon = feature.kind == "polygon"
        self.is_directed = not (self.is_polygon or feature.is_two_way)
        self.edges: list[Edge] = []
        for ring in feature.rings:
            path = list(map(complex, ring[::2], ring[1::2]))
            closed = path + path[:1] if self.is_polygon else path
            self.edges += [(a, b) for a, b in pairwise(closed) if a != b]

    @property
    def sort(self) -> Hashable:
        whole = {key: value for key, value in self.meaning.items() if key not in _ALONG}
        return self.is_polygon, canonical(whole)

    def mark(self, edge: Edge) -> Hashable:
        return edge if self.is_directed else frozenset(edge)

    @cached
    def cuts(self) -> list[Edge]:
        units, cuts = self.leftover.feature.units_per_degree, list[Edge]()
        for west, south, east, north in self.leftover.cuts:
            corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
            cuts += pairwise(complex(x, y) * units for x, y in corners)
        return cuts

    def meets_cut(self, reach: int) -> bool:
        box = self.leftover.feature.bounds
        west, south, east, north = (x * self.leftover.feature.units_per_degree for x in box)
        return any(
            min(a.real, b.real) - reach <= east
            and west <= max(a.real, b.real) + reach
            and min(a.imag, b.imag) - reach <= north
            and south <= max(a.imag, b.imag) + reach
            for a, b in self.cuts
        )

    def is_near_cut(self, point: complex, reach: int) -> bool:
        return any(_distance(point, cut) <= reach for cut in self.cuts)

    @property
    def size(self) -> float:
        """Its length, or a polygon's area."""
        if not self.is_polygon:
            return sum(abs(b - a) for a, b in self.edges)
        origin = self.edges[0][0] if self.edges else 0j
        return abs(sum(((a - origin).conjugate() * (b - origin)).imag for a, b in self.edges)) / 2


class _Cover:
    """The edges of the pieces of one sort that the other build does not have exactly."""

    def __init__(self, pieces: list[_Piece], scale: _Scale) -> None:
        self._scale, self._cell = scale, scale.step * _CELL
        spare: list[Counter[Hashable]] = [Counter(), Counter()]
        for piece in pieces:
            spare[1 - piece.side].update(map(piece.mark, piece.edges))
        self.loose: dict[_Piece, list[Edge]] = {piece: [] for piece in pieces}
        self._grid: defaultdict[Hashable, list[tuple[_Piece, Edge]]] = defaultdict(list)
        for piece in pieces:
            for edge in piece.edges:
                if spare[piece.side][mark := piece.mark(edge)]:
                    spare[piece.side][mark] -= 1
                    continue
                self.loose[piece].append(edge)
                count = int(abs(edge[1] - edge[0]) / self._cell) + 1
                for cell in set(map(self._cell_of, _samples(edge, count))):
                    self._grid[cell].append((piece, edge))

    def _cell_of(self, point: complex) -> tuple[int, int]:
        return int(point.real // self._cell), int(point.imag // self._cell)

    def _covers(self, piece: _Piece, edge: Edge, point: complex, tolerance: float) -> bool:
        x, y = self._cell_of(point)
        is_short = abs(edge[1] - edge[0]) <= 2 * tolerance
        for cell in product((x, x - 1, x + 1), (y, y - 1, y + 1)):
            for other, near in self._grid.get(cell, ()):
                is_own = other.side == piece.side
                if (piece.is_polygon or not is_own) and _distance(point, near) <= tolerance:
                    heading = (near[1] - near[0]) / (edge[1] - edge[0])
                    if other is piece:
                        # The slit that leads to a hole runs back along itself.
                        if heading.real < -_PARALLEL * abs(heading):
                            return True
                    elif heading.real > 0 or is_short or not piece.is_directed:
                        return True
        return False

    def explains(self, piece: _Piece) -> bool:
        """Whether each edge lies along the other build's, or between two polygons of its own."""
        step, is_finest = self._scale
        if not self.loose[piece]:
            return True
        tolerance, margin = step * _SIMPLIFYING, step * _SMALLEST_PIECE
        if is_finest:
            # Away from a cut, generators only merge and split shapes in another way.
            tolerance = step * (_ROUNDING if piece.meets_cut(step) else _ON_THE_LINE)
            margin = step * piece.is_polygon
        return all(
            self._covers(piece, edge, point, tolerance)
            or (margin and piece.is_near_cut(point, margin))
            for edge in self.loose[piece]
            for point in _samples(edge, _SAMPLES)
        )


def _addresses(pieces: Iterable[_Piece]) -> tuple[set[tuple[str, str]], list[int]]:
    """Give the places that any piece is in, and the lowest and highest house number."""
    places, numbers = set[tuple[str, str]](), list[int]()
    for meaning in (piece.meaning for piece in pieces):
        places.update((key, x) for key in _PLACES for x in meaning.get(key, "").split("; ") if x)
        numbers += map(int, _NUMBER.findall(meaning.get("house_numbers", "")))
    return places, [min(numbers), max(numbers)] if numbers else []


def _explained(pieces: list[_Piece], scale: _Scale) -> list[_Piece]:
    cover = _Cover(pieces, scale)
    # A piece with the very shape of one in the other build was not cut: its addresses changed.
    shapes = [{x.leftover.shape_key for x in pieces if x.side != side} for side in (0, 1)]
    whole = {x for x in pieces if x.leftover.shape_key in shapes[x.side]}
    found = [piece for piece in pieces if piece not in whole and cover.explains(piece)]
    if len(found) + len(whole) < len(pieces) or not scale.is_finest:
        return found
    # Lying along each other, pieces could still be doubled, or a polygon lack a whole tile.
    loose = [edge for piece in found for edge in cover.loose[piece]]
    slack = sum(abs(b - a) for a, b in loose) / 2 if pieces[0].is_polygon else len(loose) / 2
    if abs(sum(x.size if x.side else -x.size for x in found)) > (slack + 1) * scale.step:
        return []
    old, new = (_addresses(x for x in found if x.side == side) for side in (0, 1))
    return found if old == new else [x for x in found if _ALONG.isdisjoint(x.meaning)]


def merely_cut(old: list[Leftover], new: list[Leftover]) -> set[Leftover]:
    """Choose, among the leftovers of one level, those that another cut of the tiles explains."""
    pieces = [
        _Piece(leftover, side)
        for side, leftovers in enumerate((old, new))
        for leftover in leftovers
        if leftover.cuts and leftover.feature.kind != "point"
    ]
    if not pieces:
        return set()
    rings = (ring for piece in pieces for ring in piece.leftover.feature.rings)
    bits = reduce(operator.or_, (x for ring in rings for x in ring), 0)
    first = pieces[0].leftover
    is_finest = first.feature.level == first.tile.levels[0]
    scale = _Scale(bits & -bits or 1, is_finest)
    by_sort: defaultdict[Hashable, list[_Piece]] = defaultdict(list)
    for piece in pieces:
        if piece.edges:
            by_sort[piece.sort].append(piece)
    return {piece.leftover for alike in by_sort.values() for piece in _explained(alike, scale)}
