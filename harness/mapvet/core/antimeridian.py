"""Cut lines and polygons at the antimeridian (RFC 7946, 3.1.9).

Maps store a shape that crosses it with longitudes that run on past 180 degrees.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise

Position = tuple[int, int]
Path = list[Position]
Shape = list[Path]
"""A line's one path, or a polygon's closed rings: the outline anticlockwise, then its holes."""

_WEST, _EAST = -1, 1


def doubled_area(ring: Path) -> int:
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(ring + ring[:1]))


def wrapped(x: int, half_turn: int) -> int:
    return x if abs(x) <= half_turn else (x + half_turn) % (2 * half_turn) - half_turn


def cut_line(path: Path, half_turn: int) -> list[Shape]:
    return list(_cut([path], half_turn, _line_parts))


def cut_polygon(rings: Shape, half_turn: int) -> list[Shape]:
    return list(_cut(rings, half_turn, _polygon_parts))


def _cut(
    shape: Shape, half_turn: int, parts: Callable[[Shape, int, int], list[Shape]]
) -> Iterator[Shape]:
    """Give the parts from west to east, each moved onto the globe."""
    xs, turn = [x for path in shape for x, _ in path], 2 * half_turn
    if -half_turn <= min(xs) and max(xs) <= half_turn:
        yield shape
        return
    rest, shift = [shape], (min(xs) + half_turn) // turn * turn
    while rest:
        edge = shift + half_turn
        for part in (part for each in rest for part in parts(each, edge, _WEST)):
            yield [[(x - shift, y) for x, y in path] for path in part]
        rest = [part for each in rest for part in parts(each, edge, _EAST)]
        shift += turn


def _crossing(one: Position, other: Position, edge: int) -> Position:
    (x0, y0), (x1, y1) = sorted((one, other))
    return edge, y0 + round((y1 - y0) * (edge - x0) / (x1 - x0))


def _runs(path: Path, edge: int, is_inside: Callable[[int], bool]) -> list[Path]:
    """List the stretches of a path on one side of the edge, each carried on to the edge."""
    runs = [path[:1]] if is_inside(path[0][0]) else []
    for last, position in pairwise(path):
        was_in, is_in = is_inside(last[0]), is_inside(position[0])
        if is_in and not was_in:
            runs.append([_crossing(last, position, edge)])
        if is_in or was_in:
            reached = position if is_in else _crossing(last, position, edge)
            if reached != runs[-1][-1]:
                runs[-1].append(reached)
    return runs


def _line_parts(shape: Shape, edge: int, side: int) -> list[Shape]:
    # A stretch along the edge itself goes to the west.
    runs = _runs(shape[0], edge, lambda x: (x > edge) == (side == _EAST))
    return [[run] for run in runs if len(run) > 1]


def _polygon_parts(rings: Shape, edge: int, side: int) -> list[Shape]:
    def is_inside(x: int) -> bool:
        return (x - edge) * side > 0

    outlines: list[Path] = []
    holes: list[Path] = []
    runs: list[Path] = []
    for ring in rings:
        start = next((n for n, (x, _) in enumerate(ring) if not is_inside(x)), None)
        if start is None:
            (outlines if ring is rings[0] else holes).append(ring)
        else:
            runs += _runs(ring[start:-1] + ring[: start + 1], edge, is_inside)
    parts = [[outline] for outline in (*outlines, *_joined(runs))]
    for hole in holes:
        if home := next((part for part in parts if _holds(part[0], hole[0])), None):
            home.append(hole)
    return parts


def _joined(runs: list[Path]) -> Iterator[Path]:
    """Close runs along the edge. From south to north, the nth end meets the nth start."""
    ends, starts = (sorted(range(len(runs)), key=lambda n: runs[n][at]) for at in (-1, 0))
    following = dict(zip(ends, starts, strict=True))
    for number in ends:
        ring: Path = []
        while number in following:
            ring += runs[number][ring[-1:] == runs[number][:1] :]
            number = following.pop(number)
        if area := doubled_area(ring):
            ring += ring[: ring[0] != ring[-1]]
            yield ring if area > 0 else ring[::-1]


def _holds(ring: Path, position: Position) -> bool:
    x, y = position
    crossings = sum(
        (y0 > y) != (y1 > y) and x < x0 + (x1 - x0) * (y - y0) / (y1 - y0)
        for (x0, y0), (x1, y1) in pairwise(ring)
    )
    return crossings % 2 == 1 or position in ring
