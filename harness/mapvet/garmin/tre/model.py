"""The meaning of a TRE: a tile's settings, and the names of object types."""

import re
from enum import IntEnum
from functools import cache

from mapvet.core.features import Kind
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.tre.read import EXTENDED_TYPES, SUBTYPES, LabelReader, Tre


def settings(tre: Tre, text_of: LabelReader | None) -> JsonObject:
    """Give the settings, which leave out the levels of a locked map."""
    display = tre.header.display
    facts: JsonObject = {
        "bounds": list(tre.area.bounds.to_json().values()),
        "locked": tre.is_locked,
        "display_priority": tre.header.display_priority.value,
        "detailed_map": display.is_detailed,
        "transparent": display.is_transparent,
        "street_before_number": display.street_before_number,
        "postcode_before_city": display.postcode_before_city,
        "shown_driving_on_left": display.drives_on_left,
    }
    if not tre.is_locked:
        facts["levels"] = ", ".join(f"{x.number}:{x.bits}" for x in reversed(tre.levels))
    return facts | {"copyrights": tre.copyrights(text_of)}


@cache
def type_name(kind: Kind, type_code: int) -> str | None:
    """Give a type's customary name, if any. A point of an unlisted subtype gets its type's."""
    from mapvet_formats.garmin_tre_types import GarminTreTypes as Types

    types: dict[Kind, type[IntEnum]] = {
        "point": Types.PointType,
        "line": Types.LineType,
        "polygon": Types.PolygonType,
    }
    names = {member.value: member.name for member in types[kind]}
    name = names.get(type_code)
    if name is None and kind == "point" and type_code < EXTENDED_TYPES:
        name = names.get(type_code - type_code % SUBTYPES)
    return name and re.sub(r"_x[0-9a-f]+$", "", name).replace("_", " ").capitalize()
