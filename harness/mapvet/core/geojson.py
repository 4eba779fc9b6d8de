"""A feature's stored rings as a valid GeoJSON geometry (RFC 7946)."""

from collections.abc import Sequence
from itertools import pairwise

from mapvet.core.jsonstream import JsonObject

# Seven decimals are about a centimetre: finer than the units of any map.
STEPS_PER_DEGREE = 10**7
_MAX_LON, _MAX_LAT = 180 * STEPS_PER_DEGREE, 90 * STEPS_PER_DEGREE

Position = tuple[int, int]


def geometry(
    kind: str, rings: Sequence[Sequence[int]], units_per_degree: float
) -> tuple[str, list[list[Position]]]:
    """Give the GeoJSON type and its paths, in steps. A feature without a vertex has no path."""
    scale = STEPS_PER_DEGREE / units_per_degree
    outline = _rounded(rings[0], scale) if rings else []
    if kind == "polygon" and outline and (shell := _wound(rings[0], scale, 1)):
        return "Polygon", [shell, *filter(None, (_wound(ring, scale, -1) for ring in rings[1:]))]
    if kind != "point" and len(set(outline)) > 1:
        return "LineString", [outline]
    return "Point", [outline[:1]] if outline else []


def geo_interface(
    kind: str, rings: Sequence[Sequence[int]], units_per_degree: float, properties: JsonObject
) -> JsonObject:
    """Make a GeoJSON feature, in degrees."""
    name, steps = geometry(kind, rings, units_per_degree)
    paths = [[[x / STEPS_PER_DEGREE, y / STEPS_PER_DEGREE] for x, y in path] for path in steps]
    shape = None
    if paths:
        nested = {"Point": paths[0][0], "LineString": paths[0], "Polygon": paths}
        shape = {"type": name, "coordinates": nested[name]}
    return {"type": "Feature", "geometry": shape, "properties": properties}


def _pairs(ring: Sequence[int]) -> list[Position]:
    return list(zip(ring[::2], ring[1::2], strict=False))


def _rounded(ring: Sequence[int], scale: float) -> list[Position]:
    return [
        (
            round(max(-_MAX_LON, min(_MAX_LON, x * scale))),
            round(max(-_MAX_LAT, min(_MAX_LAT, y * scale))),
        )
        for x, y in _pairs(ring)
    ]


def _doubled_area(ring: list[Position]) -> int:
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(ring + ring[:1]))


def _wound(stored: Sequence[int], scale: float, direction: int) -> list[Position]:
    """Close a ring, anticlockwise if `direction` is 1. One that encloses nothing is empty."""
    ring = _rounded(stored, scale)
    # Rounding can give a straight ring some area, or turn a sliver over.
    area = _doubled_area(_pairs(stored)) and _doubled_area(ring)
    if not area:
        return []
    if ring[0] != ring[-1]:
        ring.append(ring[0])
    return ring if area * direction > 0 else ring[::-1]
