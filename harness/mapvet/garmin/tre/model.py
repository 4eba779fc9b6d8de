"""The meaning of a TRE: a tile's settings, and the names of object types."""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import cache

from mapvet.core.entries import Entry
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import optional
from mapvet.core.shapes import Kind
from mapvet.garmin.base import model as base
from mapvet.garmin.tre.read import EXTENDED_TYPES, SUBTYPES, LabelReader, Tre
from mapvet.garmin.tre.read_subdivisions import LEN_EXTENDED_START
from mapvet_formats.layouts import garmin_common_header as common
from mapvet_formats.layouts import garmin_tre as layout

_LEN_KNOWN = {
    "copyrights": layout.COPYRIGHT_SIZE,
    "line_overview": layout.OVERVIEW_ENTRY_MIN_SIZE,
    "polygon_overview": layout.OVERVIEW_ENTRY_MIN_SIZE,
    "point_overview": layout.OVERVIEW_ENTRY_MAX_SIZE,
    "extended_overview": layout.OVERVIEW_ENTRY_MAX_SIZE,
}
# Of unknown meaning, and set only where there is a TRE7.
_USUAL_FLAGS = 0x600
# In these records of TRE7, the last byte only counts the offsets before it that lead to objects.
_LEN_COUNTED_STARTS = layout.EXTENDED_STARTS_MAX_SIZE + 1


def settings(tre: Tre, text_of: LabelReader | None) -> JsonObject:
    """Give the settings, which leave out the levels of a locked map."""
    header, display = tre.header, tre.header.display
    facts: JsonObject = {
        "bounds": list(tre.area.bounds.to_json().values()),
        "locked": tre.is_locked,
        "display_priority": header.display_priority.value
        if tre.run.predates(2)
        else header.priority,
        "detailed_map": display.is_detailed,
        "transparent": display.is_transparent,
        "street_before_number": display.street_before_number,
        "postcode_before_city": display.postcode_before_city,
        "shown_driving_on_left": display.drives_on_left,
        "route_start_distance": header.parameters.route_start_distance,
        "draw_priority": header.parameters.draw_priority,
        "licence": base.licence(tre),
        "map_values": " ".join(f"{x:08x}" for x in optional(lambda: header.map_values, ())) or None,
    }
    following = tre.window.read(tre.ofs_header + tre.len_header, common.SIZE)
    if tre.ofs_header and following.startswith(common.MAGIC_CONTENTS, common.MAGIC_OFFSET):
        facts["headers_first"] = True
    if not tre.is_locked:
        facts["levels"] = ", ".join(f"{x.number}:{x.bits}" for x in reversed(tre.levels))
        facts["inherited_levels"] = [x.number for x in reversed(tre.levels) if x.is_inherited]
    if (second := optional(lambda: header.second_map_id, 0)) not in (0, tre.map_id):
        facts["second_map_id"] = second
    # A reader may look for a type only up to the level that its overview states.
    listed = (f"{x.kind} {x.type_code:#x} {x.highest_level}" for x in sorted(set(tre.listings())))
    facts["highest_levels"] = "; ".join(listed)
    return facts | {"copyrights": tre.copyrights(text_of)}


def undecoded(tre: Tre) -> Iterator[Entry]:
    """Give the unknown bits in the tables of a TRE that is not locked."""
    sections = tre.sections
    levels = sections["levels"]._replace(len_record=layout.LEVEL_SIZE)
    spare = [(layout.LEVEL_RESERVED_OFFSET, layout.LEVEL_RESERVED_MASK)]
    yield from base.record_entries(tre, levels, layout.LEVEL_SIZE, spare)
    for name, len_known in _LEN_KNOWN.items():
        yield from base.record_entries(tre, sections[name], len_known)
    if not tre.has_extended_overview:
        yield base.section_entry(tre, sections["extended_overview"])
    starts = sections["extended_offsets"]
    flags = optional(lambda: tre.header.extended_offset_flags, 0) & _USUAL_FLAGS
    if starts.length and flags != _USUAL_FLAGS:
        yield base.entry("field", "TRE7, flags", base.value_facts(flags))
    if starts.len_record != _LEN_COUNTED_STARTS:
        len_known = LEN_EXTENDED_START * len(tre.extended_starts or ())
        yield from base.record_entries(tre, starts, len_known)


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
