"""Where features are, whether two have one shape, and how far apart they lie."""

import math
from array import array
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from mapvet.core.features import Feature

Vertex = tuple[int, int]

METRES_PER_DEGREE = 111_195.0


def vertices(ring: "array[int]") -> list[Vertex]:
    return list(zip(ring[::2], ring[1::2], strict=True))


def reversed_ring(ring: "array[int]") -> "array[int]":
    turned = ring[::-1]
    turned[::2], turned[1::2] = turned[1::2], turned[::2]
    return turned


def _from_least_vertex(ring: "array[int]") -> list[Vertex]:
    path = vertices(ring)
    if len(path) > 1 and path[0] == path[-1]:
        path.pop()
    start = path.index(min(path)) if path else 0
    turned = path[start:] + path[:start]
    return min(turned, turned[:1] + turned[:0:-1])


def shape(feature: Feature) -> list[list[Vertex]]:
    """The rings, apart from where a polygon's start, which way they run and its holes' order."""
    if feature.kind != "polygon":
        return list(map(vertices, feature.rings))
    rings = list(map(_from_least_vertex, feature.rings))
    return rings[:1] + sorted(rings[1:])


def position(feature: Feature) -> tuple[float, float]:
    """The latitude and longitude of the middle vertex."""
    ring = feature.rings[0] if feature.rings else ()
    if not ring:
        return 0.0, 0.0
    middle = len(ring) // 4 * 2
    return ring[middle + 1] / feature.units_per_degree, ring[middle] / feature.units_per_degree


def centre(feature: Feature) -> complex:
    """The middle of the outline's box in metres, on a plane that is true over short distances."""
    ring = feature.rings[0] if feature.rings else ()
    if not ring:
        return 0j
    xs, ys, scale = ring[::2], ring[1::2], 2 * feature.units_per_degree
    lon, lat = (min(xs) + max(xs)) / scale, (min(ys) + max(ys)) / scale
    # Whole degrees, as a factor that varies with every step north would shear the plane.
    return complex(lon * math.cos(math.radians(round(lat))), lat) * METRES_PER_DEGREE


def gap(a: Sequence[float], b: Sequence[float]) -> float:
    """Metres between two places near each other, each a longitude and a latitude."""
    return math.hypot((a[0] - b[0]) * math.cos(math.radians(a[1])), a[1] - b[1]) * METRES_PER_DEGREE


def _along(path: Sequence[complex]) -> list[float]:
    lengths = list(accumulate((abs(b - a) for a, b in pairwise(path)), initial=0.0))
    return [length / (lengths[-1] or 1) for length in lengths]


def _gaps(path: Sequence[complex], other: Sequence[complex]) -> Iterator[float]:
    """From each vertex of `path` to the point that is as far along `other`."""
    shares, at = _along(other), 0
    for vertex, share in zip(path, _along(path), strict=True):
        while at < len(other) - 2 and shares[at + 1] < share:
            at += 1
        after = min(at + 1, len(other) - 1)
        part = min(1.0, (share - shares[at]) / (shares[after] - shares[at] or 1))
        yield abs(vertex - other[at] - (other[after] - other[at]) * part)


def _shared_start(old: Sequence[complex], new: Sequence[complex]) -> int:
    pairs = enumerate(zip(old, new, strict=False))
    return max(0, next((at for at, (a, b) in pairs if a != b), min(len(old), len(new))) - 1)


def _path_distance(old: list[complex], new: list[complex]) -> float:
    """An upper bound on the Fréchet distance, in linear time."""
    if not old or not new:
        return 0.0
    in_step = math.inf
    if len(old) == len(new):
        in_step = max(abs(a - b) for a, b in zip(old, new, strict=True))
    for _end in range(2):
        shared = _shared_start(old, new)
        old, new = old[shared:][::-1], new[shared:][::-1]
    return min(in_step, max(*_gaps(old, new), *_gaps(new, old)))


def distance(old: Feature, new: Feature) -> float:
    """How far, at most, a part of `old` must travel to give `new`, in metres."""
    narrowing = math.cos(math.radians(position(old)[0]))

    def paths(feature: Feature, rings: list[list[Vertex]]) -> list[list[complex]]:
        scale = METRES_PER_DEGREE / feature.units_per_degree
        if feature.kind == "polygon":
            rings = [ring if ring[:1] == ring[-1:] else ring + ring[:1] for ring in rings]
        return [[complex(x * narrowing, y) * scale for x, y in ring] for ring in rings]

    def between(olds: list[list[Vertex]], news: list[list[Vertex]]) -> float:
        a, b = paths(old, olds), paths(new, news)
        # A hole that comes or goes counts by its size.
        lone = [_path_distance(ring, ring[:1]) for ring in a[len(b) :] + b[len(a) :]]
        return max([*map(_path_distance, a, b), *lone], default=0.0)

    stored = between(list(map(vertices, old.rings)), list(map(vertices, new.rings)))
    return min(stored, between(shape(old), shape(new))) if old.kind == "polygon" else stored
