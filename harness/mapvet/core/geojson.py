"""A feature's stored rings as a valid GeoJSON geometry (RFC 7946)."""

from collections.abc import Sequence

from mapvet.core.antimeridian import Position, Shape, cut_line, cut_polygon, doubled_area, wrapped
from mapvet.core.jsonstream import JsonObject

# Seven decimals are about a centimetre: finer than the units of any map.
STEPS_PER_DEGREE = 10**7
_MAX_LON, _MAX_LAT = 180 * STEPS_PER_DEGREE, 90 * STEPS_PER_DEGREE


def geometry(
    kind: str, rings: Sequence[Sequence[int]], units_per_degree: float
) -> tuple[str, list[Shape]]:
    """Give the GeoJSON type of the parts, and those parts in steps.

    A feature without a vertex has no part, and only one that crosses the antimeridian has several.
    """
    scale = STEPS_PER_DEGREE / units_per_degree
    outline = _rounded(rings[0], scale) if rings else []
    if kind == "polygon" and outline and (shell := _wound(rings[0], scale, 1)):
        holes = filter(None, (_wound(ring, scale, -1) for ring in rings[1:]))
        if parts := cut_polygon([shell, *holes], _MAX_LON):
            return "Polygon", parts
    if kind != "point" and len(set(outline)) > 1:
        return "LineString", cut_line(outline, _MAX_LON)
    return "Point", [[[(wrapped(x, _MAX_LON), y)]] for x, y in outline[:1]]


def geo_interface(
    kind: str, rings: Sequence[Sequence[int]], units_per_degree: float, properties: JsonObject
) -> JsonObject:
    """Make a GeoJSON feature, in degrees."""
    name, parts = geometry(kind, rings, units_per_degree)
    nested: list[object] = []
    for part in parts:
        paths = [[[x / STEPS_PER_DEGREE, y / STEPS_PER_DEGREE] for x, y in path] for path in part]
        forms: dict[str, object] = {"Point": paths[0][0], "LineString": paths[0], "Polygon": paths}
        nested.append(forms[name])
    shape: JsonObject | None = None
    if len(nested) > 1:
        shape = {"type": f"Multi{name}", "coordinates": nested}
    elif nested:
        shape = {"type": name, "coordinates": nested[0]}
    return {"type": "Feature", "geometry": shape, "properties": properties}


def _pairs(ring: Sequence[int]) -> list[Position]:
    return list(zip(ring[::2], ring[1::2], strict=False))


def _rounded(ring: Sequence[int], scale: float) -> list[Position]:
    return [
        (round(x * scale), round(max(-_MAX_LAT, min(_MAX_LAT, y * scale)))) for x, y in _pairs(ring)
    ]


def _wound(stored: Sequence[int], scale: float, direction: int) -> list[Position]:
    """Close a ring, anticlockwise if `direction` is 1. One that encloses nothing is empty."""
    ring = _rounded(stored, scale)
    # Rounding can give a straight ring some area, or turn a sliver over.
    area = doubled_area(_pairs(stored)) and doubled_area(ring)
    if not area:
        return []
    if ring[0] != ring[-1]:
        ring.append(ring[0])
    return ring if area * direction > 0 else ring[::-1]
