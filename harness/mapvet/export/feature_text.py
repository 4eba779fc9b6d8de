"""Features as GeoJSON text. feature_text_kernel.pyx gives the same text, faster."""

import json
from collections.abc import Iterable

from mapvet.core.features import Feature
from mapvet.core.geojson import STEPS_PER_DEGREE, Position, geometry

encode_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode


def features_text(features: Iterable[Feature], separator: bytes) -> bytes:
    """Each feature on one line of UTF-8, with `separator` between them."""
    return separator.join(
        f'{{"type":"Feature","geometry":{_geometry(feature)},'
        f'"properties":{encode_json(feature.properties)}}}'.encode("utf-8", "replace")
        for feature in features
    )


def _geometry(feature: Feature) -> str:
    name, paths = geometry(feature.kind, feature.rings, feature.units_per_degree)
    if not paths:
        return "null"
    text = ",".join(map(_positions_text, paths))
    text = {"Point": text[1:-1], "LineString": text, "Polygon": f"[{text}]"}[name]
    return f'{{"type":"{name}","coordinates":{text}}}'


def _degrees(steps: int) -> str:
    whole, fraction = divmod(abs(steps), STEPS_PER_DEGREE)
    return f"{'-' if steps < 0 else ''}{whole}.{fraction:07}".rstrip("0").rstrip(".")


def _positions_text(positions: list[Position]) -> str:
    return f"[{','.join(f'[{_degrees(x)},{_degrees(y)}]' for x, y in positions)}]"
