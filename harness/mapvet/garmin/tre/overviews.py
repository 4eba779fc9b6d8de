"""The overviews: which types a tile uses, and up to which level."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from mapvet.core.faults import Fault
from mapvet.core.features import Kind
from mapvet.core.rules import REBUILD, warning

if TYPE_CHECKING:
    from mapvet.garmin.tre.read import Tre

TRE_OVERVIEW_COUNT_MISMATCH = warning(
    "TRE_OVERVIEW_COUNT_MISMATCH",
    "The header counts more or fewer extended types than are listed",
    why="The counts divide the list into lines, polygons and points, so a reader that relies on "
    "it takes some types for the wrong kind.",
    fix=REBUILD,
)

EXTENDED_TYPES = 0x10000
KINDS: tuple[Kind, ...] = ("line", "polygon", "point")
"""In the order of TRE4 to TRE6, and within TRE8."""
TYPES_PER_KIND = 2 * EXTENDED_TYPES

_KNOWN_EXTENDED_RECORDS = (3, 4)
_ANY_LEVEL = b"\xff"
# The background and the area of a tile: mkgmap used to add them without listing them.
_IMPLIED_POLYGONS = (0x4A, 0x4B)


class Listing(NamedTuple):
    kind: Kind
    type_code: int
    highest_level: int


def _extended_counts(tre: "Tre") -> list[int]:
    return [getattr(tre.header, f"num_extended_{kind}_types", 0) for kind in KINDS]


def count_fault(tre: "Tre") -> Fault | None:
    section, counted = tre.sections["extended_overview"], sum(_extended_counts(tre))
    if counted == section.num_records or not tre.is_sound("extended_overview"):
        return None
    message = f"The header counts {counted} extended types, but TRE8 lists {section.num_records}."
    return Fault(
        TRE_OVERVIEW_COUNT_MISMATCH, message, section.ofs_field, section.num_records, counted
    )


def _extended_are_readable(tre: "Tre") -> bool:
    section = tre.sections["extended_overview"]
    is_known = not section.length or section.len_record in _KNOWN_EXTENDED_RECORDS
    return is_known and tre.is_sound("extended_overview") and not count_fault(tre)


def listings(tre: "Tre") -> Iterator[Listing]:
    """Those that can be read."""
    for kind in KINDS:
        if tre.sections[f"{kind}_overview"].length and tre.is_sound(f"{kind}_overview"):
            for entry in getattr(tre.header, f"{kind}_overview"):
                code = entry.main_type
                if kind == "point":
                    code = code << 8 | getattr(entry, "subtype", 0)
                yield Listing(kind, code, entry.highest_level)
    if tre.sections["extended_overview"].length and _extended_are_readable(tre):
        counts = zip(KINDS, _extended_counts(tre), strict=True)
        kinds = (kind for kind, count in counts for _ in range(count))
        for kind, entry in zip(kinds, tre.header.extended_overview, strict=True):
            code = EXTENDED_TYPES | entry.main_type << 8 | entry.subtype
            yield Listing(kind, code, entry.highest_level)


def slot(kind: Kind, type_code: int) -> int:
    return KINDS.index(kind) * TYPES_PER_KIND + type_code


def level_limits(tre: "Tre") -> bytes:
    """By `slot`: the lowest level number that the overviews do not allow a type."""
    limits = bytearray(len(KINDS) * TYPES_PER_KIND)
    lacks_subtypes = tre.sections["point_overview"].len_record == 2
    for kind, code, level in listings(tre):
        start = slot(kind, code)
        width = 0x100 if lacks_subtypes and kind == "point" and code < EXTENDED_TYPES else 1
        limits[start : start + width] = bytes([max(limits[start], min(level + 1, 0xFF))]) * width
    for kind in KINDS:
        start, middle = slot(kind, 0), slot(kind, EXTENDED_TYPES)
        if not tre.is_sound(f"{kind}_overview"):
            limits[start:middle] = _ANY_LEVEL * EXTENDED_TYPES
        if not _extended_are_readable(tre):
            limits[middle : middle + EXTENDED_TYPES] = _ANY_LEVEL * EXTENDED_TYPES
    for code in _IMPLIED_POLYGONS:
        limits[slot("polygon", code)] = _ANY_LEVEL[0]
    return bytes(limits)


def claims(tre: "Tre") -> Iterator[tuple[str, int]]:
    """Each overview that is read, with the number of bytes understood in a record."""
    for kind in KINDS:
        yield f"{kind}_overview", 3 if kind == "point" else 2
    if _extended_are_readable(tre):
        yield "extended_overview", 3
