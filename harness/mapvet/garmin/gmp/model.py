"""What a GMP says besides where its subfiles are."""

from collections.abc import Iterator
from dataclasses import replace

from mapvet.core.entries import Entry
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base import model as base
from mapvet.garmin.gmp.read import ClassOf, Gmp, section_starts, usable
from mapvet_formats.layouts import garmin_gmp as layout


def settings(gmp: Gmp, class_of: ClassOf) -> JsonObject:
    if gmp.header_damage:
        return {}
    return {
        "licence": base.licence(replace(gmp, other_starts=section_starts(gmp.members(class_of))))
    }


def undecoded(gmp: Gmp, class_of: ClassOf) -> Iterator[Entry]:
    yield from base.subfile_entries(gmp)
    members = gmp.members(class_of)
    known = [gmp, *usable(members)]
    has_unknown_part = len(known) <= len(members) or any(
        gmp.window.read(layout.UNKNOWN_SLOT_OFFSET, layout.UNKNOWN_SLOT_SIZE)
    )
    if has_unknown_part or any(map(base.may_have_hidden_sections, known)):
        yield from base.gap_entries("GMP", gmp.window, known)
