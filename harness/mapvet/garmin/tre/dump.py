"""What `info` and `dump` show of a TRE."""

from collections.abc import Iterator
from functools import partial

from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.garmin.base.dump import header_info
from mapvet.garmin.base.units import degrees
from mapvet.garmin.tre.read import LabelReader, Tre
from mapvet.garmin.tre.read_subdivisions import SEGMENTS


def info(tre: Tre) -> JsonObject:
    levels = tre.levels if tre.has_levels else []
    return header_info(tre) | {
        "map_id": tre.map_id or None,
        "bounds": tre.area.bounds.to_json(),
        "levels": [{"level": x.number, "bits": x.bits} for x in reversed(levels)] or None,
        "subdivisions": levels[-1].subdivisions.stop - 1 if levels else None,
        "locked": tre.is_locked,
        "transparent": tre.header.display.is_transparent,
        "display_priority": tre.header.priority,
    }


def position(longitude: int, latitude: int) -> list[float]:
    """Convert to degrees. Six decimals tell all map units apart."""
    return [round(degrees(longitude), 6), round(degrees(latitude), 6)]


def _levels(tre: Tre) -> list[JsonObject]:
    return [
        {
            "level": level.number,
            "bits": level.bits,
            "inherited": level.is_inherited,
            "subdivisions": len(level.subdivisions),
        }
        for level in tre.levels
    ]


def _subdivisions(tre: Tre) -> Iterator[JsonObject]:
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


def _overviews(tre: Tre) -> Iterator[JsonObject]:
    for kind, code, level in tre.listings():
        yield {"kind": kind, "type": code, "highest_level": level}


def _extended_offsets(tre: Tre) -> dict[str, list[int]]:
    return {name: column.tolist() for name, column in (tre.extended_starts or {}).items()}


def parts(tre: Tre, text_of: LabelReader | None) -> Iterator[Part]:
    if not tre.is_locked:
        yield Part("levels", partial(_levels, tre))
        yield Part("subdivisions", partial(_subdivisions, tre))
    yield Part("copyrights", partial(tre.copyrights, text_of))
    yield Part("overviews", partial(_overviews, tre))
    if tre.sections["extended_offsets"].length:
        yield Part("extended_offsets", partial(_extended_offsets, tre))
