"""Tags as OpenStreetMap would write them."""

import math
import struct
from typing import Any, NamedTuple

from mapvet.core.parsing import stream_of
from mapvet_formats.mapsforge_tile import MapsforgeTile

_OPAQUE = 0xFF
_CACHED_TAG_SETS = 50_000


class TagSet(NamedTuple):
    """Shared by all features that have the same layer and tags."""

    layer: int
    by_key: dict[str, str]
    """Sorted by key. Several values of one key are joined by `;`."""
    categories: tuple[str, ...]
    """`key=value`, or `key=*` where each object has a value of its own."""


def float_text(value: float) -> str:
    """The shortest decimal that is stored as the same 32 bits."""
    if not math.isfinite(value):
        return str(value)
    decimals = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return repr(next(d for d in decimals if _as_float32(d) == value)).removesuffix(".0")


def _as_float32(value: float) -> float:
    try:
        return float(struct.unpack("<f", struct.pack("<f", value))[0])
    except OverflowError:
        return math.inf


def _variable_value(key: str, stored: Any) -> str:
    if hasattr(stored, "text_value"):
        return str(stored.text_value.value)
    if hasattr(stored, "float32_value"):
        return float_text(stored.float32_value)
    if hasattr(stored, "int32_value"):
        number = stored.int32_value
        is_colour = "colour" in key and (number >> 24) & 0xFF == _OPAQUE
        return f"#{number & 0xFFFFFF:06x}" if is_colour else str(number)
    return str(stored.int8_value if hasattr(stored, "int8_value") else stored.int16_value)


def split_tag(tag: Any) -> tuple[str, str]:
    return tag.text.key_data.decode(errors="replace"), tag.text.value_data.decode(errors="replace")


def tag_set(tagging: Any) -> TagSet:
    """From a `tag_list` of the spec."""
    pairs, categories = set(), set()
    for tag_id, stored in zip(tagging.tag_ids, tagging.tag_values, strict=True):
        key, value = split_tag(tagging.table.tags[tag_id.value])
        categories.add(f"{key}={'*' if stored.wildcard_code else value}")
        pairs.add((key, _variable_value(key, stored) if stored.wildcard_code else value))
    by_key: dict[str, str] = {}
    for key, value in sorted(pairs):
        by_key[key] = f"{by_key[key]};{value}" if key in by_key else value
    return TagSet(tagging.layer, by_key, tuple(sorted(categories)))


class TagSets(dict[bytes, TagSet]):
    """By their stored bytes, from the layer to the last value. A map has few distinct ones."""

    def __init__(self, table: Any) -> None:
        self._table = table

    def __missing__(self, stored: bytes) -> TagSet:
        if len(self) >= _CACHED_TAG_SETS:
            self.clear()
        found = self[stored] = tag_set(MapsforgeTile.TagList(self._table, stream_of(stored)))
        return found
