"""Find the polygons that cover each other. model_overlaps.pxd does the same for the kernel.

Two polygons are scanned along the rows of their level's grid, and then along its columns. They
overlap if both scans find a stretch inside both, so shared edges and slivers do not count.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from mapvet.core.budget import Budget
from mapvet.garmin.rgn.read_records import Record

_PARTS = 16
"""A step of the grid has this many."""
_WIDEST_SLIVER = 2 * _PARTS
_LARGEST = 1 << 25
"""Steps. Twice round the globe, and it keeps the kernel's products within 64 bits."""
_BOTH = 3
_Box = tuple[list[int], list[int]]
"""The lowest and the highest longitude and latitude, in steps."""


class Allowance(NamedTuple):
    """For one level. A unit of work is a look at a box, at an edge or at two crossings."""

    work: int = 1 << 22
    work_per_vertex: int = 1024
    pairs: int = 1 << 16
    pairs_per_polygon: int = 16


ALLOWANCE = Allowance()


class Look(NamedTuple):
    """How the polygons of a type are drawn."""

    draw_level: int
    picture: int
    """The same for types that look the same."""


Looks = Callable[[int], Look | None]
"""By type code. None for a type whose place in the order of storage decides nothing."""


class Overlap(NamedTuple):
    below: Record
    above: Record
    position: tuple[int, int]
    """The middle of what their boxes share, which is the same whichever is above."""


class _Polygon(NamedTuple):
    lowest: tuple[int, int]
    number: int
    highest: tuple[int, int]
    axes: tuple[list[int], list[int]]
    """Longitudes and latitudes, in steps."""
    look: Look
    record: Record


class _Edge(NamedTuple):
    first_row: int
    end_row: int
    start: int
    run: int
    owner: int

    def crossing(self, row: int) -> int:
        """Give where it crosses the middle of a row, in parts."""
        halves, height = 2 * (row - self.first_row) + 1, self.end_row - self.first_row
        return _PARTS * self.start + _PARTS // 2 * self.run * halves // height


def _edges(polygon: _Polygon, axis: int, owner: int, shared: _Box) -> Iterator[_Edge]:
    """Give the edges that matter in the shared box, with rows counted along `axis`."""
    (lowest, highest), across = shared, 1 - axis
    ring = list(zip(polygon.axes[axis], polygon.axes[across], strict=True))

    def is_aside(side: tuple[tuple[int, int], tuple[int, int]]) -> bool:
        (first, start), (end, stop) = sorted(side)
        return max(start, stop) < lowest[across] or end <= lowest[axis] or first >= highest[axis]

    for aside, run in groupby(pairwise([ring[-1], *ring]), is_aside):
        chain = list(run)
        if aside:
            # All that counts of these is which rows they cross an odd number of times.
            outside = polygon.lowest[across] - 1
            chain = [((chain[0][0][0], outside), (chain[-1][1][0], outside))]
        for (first, start), (end, stop) in map(sorted, chain):
            is_in_rows = first < end and lowest[axis] < end and first < highest[axis]
            if is_in_rows and min(start, stop) <= highest[across]:
                yield _Edge(first, end, start, stop - start, owner)


def _has_stretch(crossings: Sequence[tuple[int, int, int]], side: int, least: int) -> bool:
    """Tell whether a stretch of a row is inside both polygons, and long enough."""
    inside = 0
    for here, following in pairwise(crossings):
        inside ^= here[2]
        if inside == _BOTH and following[side] - here[side] >= least:
            return True
    return False


def _shared_box(one: _Polygon, other: _Polygon) -> _Box:
    return list(map(max, one.lowest, other.lowest)), list(map(min, one.highest, other.highest))


class OverlapFinder:
    """For the subdivisions of one level. Raises TooLargeError for work beyond their size."""

    def __init__(self, looks: Looks, shift: int, excess: str) -> None:
        self._looks, self._shift = looks, shift
        self._work, self._pairs = Budget(ALLOWANCE.work, excess), Budget(ALLOWANCE.pairs, excess)

    def _polygons(self, records: Sequence[Record]) -> Iterator[_Polygon]:
        for number, record in enumerate(records):
            if look := self._looks(record.type_code):
                steps = [unit >> self._shift for unit in record.vertices]
                xs, ys = steps[::2], steps[1::2]
                lowest, highest = (min(xs), min(ys)), (max(xs), max(ys))
                if all(0 < highest[axis] - lowest[axis] <= _LARGEST for axis in (0, 1)):
                    self._work.spend(-ALLOWANCE.work_per_vertex * len(xs))
                    self._pairs.spend(-ALLOWANCE.pairs_per_polygon)
                    yield _Polygon(lowest, number, highest, (xs, ys), look, record)

    def find(self, records: Sequence[Record]) -> Iterator[Overlap]:
        """Give the pairs of one segment for which only the order of storage decides."""
        polygons = sorted(self._polygons(records), key=lambda x: x.lowest[0])
        for index, one in enumerate(polygons):
            for later in range(index + 1, len(polygons)):
                other = polygons[later]
                if other.lowest[0] >= one.highest[0]:
                    break
                self._work.spend(1)
                if (
                    one.look.picture != other.look.picture
                    and one.look.draw_level == other.look.draw_level
                    and one.lowest[1] < other.highest[1]
                    and other.lowest[1] < one.highest[1]
                    and self._scan(one, other, 1)
                    and self._scan(one, other, 0)
                ):
                    self._pairs.spend(1)
                    below, above = (one, other) if one.number < other.number else (other, one)
                    x, y = map(sum, zip(*_shared_box(one, other), strict=True))
                    middle = x >> 1 << self._shift, y >> 1 << self._shift
                    yield Overlap(below.record, above.record, middle)

    def _scan(self, one: _Polygon, other: _Polygon, axis: int) -> bool:
        """Look for a stretch inside both, with rows counted along `axis`."""
        self._work.spend(len(one.axes[0]) + len(other.axes[0]))
        lowest, highest = shared = _shared_box(one, other)
        narrowest = min(x.highest[1 - axis] - x.lowest[1 - axis] for x in (one, other))
        least = min(_WIDEST_SLIVER, _PARTS // 2 * narrowest)
        waiting = [*_edges(one, axis, 1, shared), *_edges(other, axis, 2, shared)]
        if len({edge.owner for edge in waiting}) < 2:
            return False
        waiting.sort(reverse=True)
        row, edges = lowest[axis], list[_Edge]()
        while row < highest[axis]:
            edges = [edge for edge in edges if edge.end_row > row]
            while waiting and waiting[-1].first_row <= row:
                edges.append(waiting.pop())
            end = waiting[-1].first_row if waiting else highest[axis]
            end = min([end, highest[axis], *(edge.end_row for edge in edges)])
            if self._search(edges, row, end - 1, least):
                return True
            row = end
        return False

    def _search(self, edges: list[_Edge], first: int, last: int, least: int) -> bool:
        """Search rows that all of `edges` cross."""
        if len({edge.owner for edge in edges}) < 2:
            self._work.spend(len(edges))
            return False
        self._work.spend(len(edges) ** 2)
        crossings = sorted((x.crossing(first), x.crossing(last), x.owner) for x in edges)
        if _has_stretch(crossings, 0, least):
            return True
        if all(a[1] <= b[1] for a, b in pairwise(crossings)):
            # Between edges that do not meet, a stretch is longest at one end.
            return _has_stretch(crossings, 1, least)
        half = (first + last) // 2
        return self._search(edges, first, half, least) or self._search(edges, half + 1, last, least)
