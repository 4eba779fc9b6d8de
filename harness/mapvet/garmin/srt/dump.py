"""What `info` and `dump` show of an SRT."""

from collections.abc import Iterator

from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.garmin.base.dump import header_info, header_part
from mapvet.garmin.srt.read import Srt, UnknownLayoutError
from mapvet.garmin.srt.read_collation import PAGE


def info(srt: Srt) -> JsonObject:
    return header_info(srt) | {
        "description": srt.description,
        "code_page": srt.code_page,
        "sort_ids": list(srt.sort_ids),
    }


def parts(srt: Srt) -> Iterator[Part]:
    yield header_part(srt)
    yield Part("collation", lambda: {"description": srt.description} | plain(srt.block))
    if not any(isinstance(damage, UnknownLayoutError) for damage in srt.outline.damage):
        yield Part("characters", lambda: _characters(srt))


def _characters(srt: Srt) -> Iterator[JsonObject]:
    collation = srt.collation
    if collation is None:
        raise BadMapError(f"{srt.title} is damaged; `mapvet check` says how")
    return (
        {
            "code": code,
            "category": character.category,
            "weights": [[w.primary, w.secondary, w.tertiary] for w in collation.weights(code)],
        }
        for code in range(PAGE * min(PAGE, len(collation.page_offsets) + 1))
        if (character := collation.character(code))
    )
