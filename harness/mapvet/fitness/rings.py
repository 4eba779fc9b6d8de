"""Tell whether a point lies in a ring."""

from collections.abc import Sequence

Point = tuple[int, int]


def encloses(ring: Sequence[int], point: Point) -> bool:
    """Count the edges that pass east of the point. `ring` is x, y, x, y, ..."""
    (x, y), xs, ys = point, ring[::2], ring[1::2]
    if not (min(ys) <= y <= max(ys) and min(xs) <= x <= max(xs)):
        return False
    is_inside, x0, y0 = False, xs[-1], ys[-1]
    for x1, y1 in zip(xs, ys, strict=True):
        if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
            is_inside = not is_inside
        x0, y0 = x1, y1
    return is_inside
