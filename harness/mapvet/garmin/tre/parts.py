"""What `dump` shows of a TRE."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from mapvet.core.map import Part
from mapvet.garmin.base.units import degrees
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.overviews import listings
from mapvet.garmin.tre.read import Tre
from mapvet.garmin.tre.subdivisions import SEGMENTS


def position(longitude: int, latitude: int) -> list[float]:
    """In degrees. Six decimals tell all map units apart."""
    return [round(degrees(longitude), 6), round(degrees(latitude), 6)]


def _levels(tre: Tre) -> list[dict[str, Any]]:
    return [
        {
            "level": level.number,
            "bits": level.bits,
            "inherited": level.is_inherited,
            "subdivisions": len(level.subdivisions),
        }
        for level in tre.levels
    ]


def _subdivisions(tre: Tre) -> Iterator[dict[str, Any]]:
    table = tre.subdivisions
    for number in range(1, len(table) + 1):
        row = table[number]
        yield {
            "number": number,
            "level": row.level,
            "centre": position(*row.centre),
            "half_width": row.half_width,
            "half_height": row.half_height,
            "segments": [name for bit, name in enumerate(SEGMENTS) if row.segments >> bit & 1],
            "ofs_objects": row.ofs_objects,
            "first_child": row.first_child,
            "is_last_child": bool(row.is_last_child),
        }


def _overviews(tre: Tre) -> Iterator[dict[str, Any]]:
    for kind, code, level in listings(tre):
        yield {"kind": kind, "type": code, "highest_level": level}


def _extended_offsets(tre: Tre) -> dict[str, list[int]]:
    return {name: column.tolist() for name, column in (tre.extended_starts or {}).items()}


def tre_parts(tre: Tre, tile: Tile) -> Iterator[Part]:
    if not tre.is_locked:
        yield Part("levels", partial(_levels, tre))
        yield Part("subdivisions", partial(_subdivisions, tre))
    yield Part("copyrights", partial(tre.copyrights, tile))
    yield Part("overviews", partial(_overviews, tre))
    if tre.sections["extended_offsets"].length:
        yield Part("extended_offsets", partial(_extended_offsets, tre))
