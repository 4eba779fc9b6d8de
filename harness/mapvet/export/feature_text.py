"""Features as GeoJSON text. feature_text_kernel.pyx gives the same text, faster."""

import json
from collections.abc import Iterable

from mapvet.core.antimeridian import Position
from mapvet.core.features import Feature
from mapvet.core.geojson import STEPS_PER_DEGREE, geometry

encode_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


def features_text(features: Iterable[Feature], separator: bytes) -> bytes:
    """Each feature on one line of UTF-8, with `separator` between them."""
    return separator.join(
        f'{{"type":"Feature","geometry":{geometry_text(feature)},'
        f'"properties":{encode_json(feature.properties)}}}'.encode("utf-8", "replace")
        for feature in features
    )


def geometry_text(feature: Feature) -> str:
    name, parts = geometry(feature.kind, feature.rings, feature.units_per_degree)
    if not parts:
        return "null"
    texts = (",".join(map(_positions_text, part)) for part in parts)
    text = ",".join({"Point": x[1:-1], "LineString": x, "Polygon": f"[{x}]"}[name] for x in texts)
    if len(parts) > 1:
        name, text = f"Multi{name}", f"[{text}]"
    return f'{{"type":"{name}","coordinates":{text}}}'


def _degrees(steps: int) -> str:
    whole, fraction = divmod(abs(steps), STEPS_PER_DEGREE)
    return f"{'-' if steps < 0 else ''}{whole}.{fraction:07}".rstrip("0").rstrip(".")


def _positions_text(positions: list[Position]) -> str:
    return f"[{','.join(f'[{_degrees(x)},{_degrees(y)}]' for x, y in positions)}]"
