"""The customary names of object types."""

import re
from functools import cache

from mapvet.core.features import Kind
from mapvet.garmin.tre.overviews import EXTENDED_TYPES


@cache
def type_name(kind: Kind, type_code: int) -> str | None:
    """None for a type with no known name. A point of an unlisted subtype gets its type's."""
    from mapvet_formats.garmin_tre_types import GarminTreTypes

    names = {x.value: x.name for x in getattr(GarminTreTypes, f"{kind.capitalize()}Type")}
    name = names.get(type_code)
    if name is None and kind == "point" and type_code < EXTENDED_TYPES:
        name = names.get(type_code & 0xFF00)
    return name and re.sub(r"_x[0-9a-f]+$", "", name).replace("_", " ").capitalize()
