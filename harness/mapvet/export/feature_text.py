"""Features as GeoJSON text. feature_text_kernel.pyx gives the same text, faster."""

import json
from array import array
from collections.abc import Iterable
from itertools import pairwise

from mapvet.core.features import Feature

# Seven decimals are about a centimetre: finer than the units of any map.
_STEPS_PER_DEGREE = 10**7
_MAX_LON, _MAX_LAT = 180 * _STEPS_PER_DEGREE, 90 * _STEPS_PER_DEGREE

Position = tuple[int, int]

encode_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


def features_text(features: Iterable[Feature], separator: bytes) -> bytes:
    """Each feature on one line of UTF-8, with `separator` between them."""
    return separator.join(
        f'{{"type":"Feature","geometry":{_geometry(feature)},'
        f'"properties":{encode_json(feature.properties)}}}'.encode("utf-8", "replace")
        for feature in features
    )


def _geometry(feature: Feature) -> str:
    scale = _STEPS_PER_DEGREE / feature.units_per_degree
    outline = _rounded(feature.rings[0], scale) if feature.rings else []
    if not outline:
        return "null"
    if feature.kind == "polygon" and (shell := _wound(feature.rings[0], scale, 1)):
        holes = filter(None, (_wound(ring, scale, -1) for ring in feature.rings[1:]))
        name, text = "Polygon", f"[{','.join(map(_positions_text, [shell, *holes]))}]"
    elif feature.kind != "point" and len(set(outline)) > 1:
        name, text = "LineString", _positions_text(outline)
    else:
        name, text = "Point", _positions_text(outline[:1])[1:-1]
    return f'{{"type":"{name}","coordinates":{text}}}'


def _pairs(ring: "array[int]") -> list[Position]:
    return list(zip(ring[::2], ring[1::2], strict=False))


def _rounded(ring: "array[int]", scale: float) -> list[Position]:
    return [
        (
            round(max(-_MAX_LON, min(_MAX_LON, x * scale))),
            round(max(-_MAX_LAT, min(_MAX_LAT, y * scale))),
        )
        for x, y in _pairs(ring)
    ]


def _doubled_area(ring: list[Position]) -> int:
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(ring + ring[:1]))


def _wound(stored: "array[int]", scale: float, direction: int) -> list[Position]:
    """Closed, and anticlockwise if `direction` is 1; empty if the ring encloses nothing."""
    ring = _rounded(stored, scale)
    # Rounding can give a straight ring some area, or turn a sliver over.
    area = _doubled_area(_pairs(stored)) and _doubled_area(ring)
    if not area:
        return []
    if ring[0] != ring[-1]:
        ring.append(ring[0])
    return ring if area * direction > 0 else ring[::-1]


def _degrees(steps: int) -> str:
    whole, fraction = divmod(abs(steps), _STEPS_PER_DEGREE)
    return f"{'-' if steps < 0 else ''}{whole}.{fraction:07}".rstrip("0").rstrip(".")


def _positions_text(positions: list[Position]) -> str:
    return f"[{','.join(f'[{_degrees(x)},{_degrees(y)}]' for x, y in positions)}]"
