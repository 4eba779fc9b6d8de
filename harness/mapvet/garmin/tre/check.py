"""Check a TRE: its header, its small tables and its tree of subdivisions."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from mapvet.core.bitset import holds
from mapvet.core.coverage import ByteMap
from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault, first_of_each
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.parsing import optional
from mapvet.core.rules import Cause, Rule
from mapvet.garmin.base.links import LabelTargets
from mapvet.garmin.base.rules import SECTION_RECORD_SIZE_INVALID
from mapvet.garmin.base.sections import RecordSizeError
from mapvet.garmin.base.units import HALF_TURN, TURN, degrees, position_of
from mapvet.garmin.tre import rules
from mapvet.garmin.tre.read import OverviewCountError, Tre
from mapvet.garmin.tre.read_subdivisions import (
    KERNEL,
    LARGEST_HALF,
    LEN_EXTENDED_START,
    MOST_SUBDIVISIONS,
    Kernel,
    Level,
    LevelsError,
    Subdivision,
    SubdivisionCountError,
    Subdivisions,
    TooManyLevelsError,
)
from mapvet_formats.layouts import garmin_common_header as common_layout
from mapvet_formats.layouts import garmin_tre as layout

TOLERANCE = 2
"""Steps of a level by which things may lie outside their area. Rounding in mkgmap needs one."""

_RULE_OF: dict[type[DamageError], Rule] = {
    LevelsError: rules.TRE_LEVELS_INVALID,
    TooManyLevelsError: rules.TRE_LEVELS_INVALID,
    SubdivisionCountError: rules.TRE_SUBDIVISION_COUNT_MISMATCH,
    OverviewCountError: rules.TRE_OVERVIEW_COUNT_MISMATCH,
    RecordSizeError: SECTION_RECORD_SIZE_INVALID,
}
# Generators round an area outwards, in an overview map by as much as a degree.
_HIGHEST_LATITUDE = HALF_TURN // 2 + (1 << 16)
_LATER_SECTIONS = tuple(f"section_{number}" for number in range(10, 17))
_LATER_TABLES = tuple(f"section_{number}" for number in (9, 10, 11, 12, 14))


def check_outline(tre: Tre, log: Log) -> None:
    """Check the header's values and the levels."""
    for fault in _outline_faults(tre):
        fault.report(log)


def check_content(tre: Tre, log: Log) -> list[Fault]:
    """Check the subdivisions, and return the faults in their tree."""
    if not tre.has_levels:
        return []
    table = tre.subdivisions
    faults = [] if _count_has_wrapped(tre) else _tree_faults(table, tre.run.kernel(KERNEL))
    for fault in filter(None, (*faults, _degenerate_subdivisions(table))):
        fault.report(log)
    return faults


def check_links(tre: Tre, ledger: Ledger, labels: LabelTargets, *, with_objects: bool) -> None:
    """Check the pointers to labels, and account for the bytes of the tables."""
    for fault in first_of_each(_copyright_faults(tre, labels)):
        fault.report(ledger.log)
    _claim_tables(tre, ledger.bytes, labels.labels is not None, with_objects)


def area_flaw(tre: Tre) -> str | None:
    west, south, east, north = tre.area
    if south > north:
        return f"south edge, {degrees(south):.5f}, is above its north edge, {degrees(north):.5f}"
    if west > east:
        return f"west edge, {degrees(west):.5f}, is beyond its east edge, {degrees(east):.5f}"
    if max(north, -south) > _HIGHEST_LATITUDE:
        return f"latitudes, {degrees(south):.5f} to {degrees(north):.5f}, pass a pole"
    return None


def _is_empty(tre: Tre) -> bool:
    if not tre.has_levels or tre.sections["extended_offsets"].length:
        return False
    return not any(tre.subdivisions.column("segments"))


def _blank_descriptor(tre: Tre) -> Fault | None:
    for section in (tre.sections[name] for name in _LATER_TABLES):
        if section.length and not section.len_record and tre.is_sound(section.field.name):
            message = f"{section} has a record size of 0."
            return Fault(rules.TRE_DESCRIPTOR_BLANK, message, section.ofs_field)
    later = [tre.sections[name] for name in _LATER_SECTIONS]
    if optional(lambda: tre.header.ofs_section_10, None) == 0 and not any(x.offset for x in later):
        message = f"The header has {tre.len_header} bytes, but from TRE10 on every offset is 0."
        return Fault(rules.TRE_DESCRIPTOR_BLANK, message, later[0].ofs_field)
    return None


def _count_has_wrapped(tre: Tre) -> bool:
    return tre.has_levels and len(tre.levels[-1].subdivisions) > MOST_SUBDIVISIONS


def _outline_faults(tre: Tre) -> Iterator[Fault]:
    if tre.is_locked:
        message = "The tile is locked, so its subdivisions and objects were not checked."
        yield Fault(rules.TRE_LOCKED, message, tre.ofs_header + common_layout.LOCK_FLAGS_OFFSET)
    if flaw := area_flaw(tre):
        offset = tre.ofs_header + layout.NORTH_OFFSET
        if _is_empty(tre):
            yield Fault(rules.TRE_TILE_EMPTY, "The tile is empty.", offset)
        else:
            yield Fault(rules.TRE_BOUNDS_INVALID, f"The tile's {flaw}.", offset)
    if _count_has_wrapped(tre):
        yield _overflow(tre.levels, tre.sections["levels"].offset)
    for damage in filter(None, (tre.levels_damage, tre.extended_damage, tre.overview_damage)):
        rule = _RULE_OF[type(damage)]
        # A length that was damaged would make the table collide with another section.
        is_meant = isinstance(damage, TooManyLevelsError) and not tre.section_damage
        yield Fault.of(rule.blaming(Cause.GENERATOR) if is_meant else rule, damage)
    if blank := _blank_descriptor(tre):
        yield blank
    if tre.has_levels and not area_flaw(tre):
        yield from _level_faults(tre.levels, tre.sections["levels"].offset)
    numbers = [x.number for x in tre.header.levels or ()] if tre.has_levels else []
    if numbers != sorted(numbers, reverse=True):
        message = f"The levels are listed as {', '.join(map(str, numbers))}; usually they fall."
        yield Fault(rules.TRE_LEVELS_UNORDERED, message, tre.sections["levels"].offset)


def _level_faults(levels: list[Level], offset: int) -> Iterator[Fault]:
    if all(level.is_inherited for level in levels):
        message = "The tile has no level of its own to draw."
        yield Fault(rules.TRE_LEVELS_ALL_INHERITED, message, offset)
    yield from first_of_each(
        Fault(
            rules.TRE_LEVEL_EMPTY,
            f"Level {x.number} has no subdivision.",
            offset + n * layout.LEVEL_SIZE,
        )
        for n, x in enumerate(levels)
        if not x.subdivisions
    )


def _copyright_faults(tre: Tre, targets: LabelTargets) -> Iterator[Fault]:
    section, limit = tre.sections["copyrights"], targets.label_limit
    for index, pointer in enumerate(tre.copyright_pointers):
        if pointer and limit is not None and pointer >= limit:
            flaw = f"the labels end at {limit:,}"
        elif targets.labels is not None and not holds(targets.labels, pointer):
            flaw = "no label starts there"
        else:
            continue
        message = f"Copyright entry {index + 1} has the label pointer {pointer:,}, but {flaw}."
        offset = section.offset + index * section.len_record
        yield Fault(rules.TRE_COPYRIGHT_INVALID, message, offset, actual=pointer)


def _claim_tables(tre: Tre, claims: ByteMap, with_labels: bool, with_objects: bool) -> None:
    """Copyrights count as decoded only with an LBL; TRE7 and the overviews, only with an RGN."""
    len_known = {"copyrights": layout.COPYRIGHT_SIZE} if with_labels else {}
    if tre.has_levels:
        for section in (tre.sections["levels"], tre.sections["subdivisions"]):
            claims.decoded(section.offset, section.length)
    if with_objects:
        len_known["line_overview"] = len_known["polygon_overview"] = layout.OVERVIEW_ENTRY_MIN_SIZE
        len_known["point_overview"] = layout.OVERVIEW_ENTRY_MAX_SIZE
        if tre.has_extended_overview:
            len_known["extended_overview"] = layout.OVERVIEW_ENTRY_MAX_SIZE
        len_known["extended_offsets"] = LEN_EXTENDED_START * len(tre.extended_starts or ())
    for name, length in len_known.items():
        section = tre.sections[name]
        if tre.is_sound(name):
            known = section.num_records * min(length, section.len_record)
            claims.claim(section.offset, section.length, decoded=known)


def _overflow(levels: list[Level], offset: int) -> Fault:
    total, finest = levels[-1].subdivisions.stop - 1, levels[-1]
    message = f"The tile has {total:,} subdivisions, and 16-bit numbers end at 65,535."
    count = len(finest.subdivisions)
    expected, actual = MOST_SUBDIVISIONS, total
    if count > MOST_SUBDIVISIONS:
        expected, actual = count, count % (MOST_SUBDIVISIONS + 1)
        message += f" The count of level {finest.number} has overflowed"
        message += f" from {expected:,} to {actual:,}."
    return Fault(rules.TRE_SUBDIVISION_COUNT_OVERFLOW, message, offset, expected, actual)


def _fault(table: Subdivisions, rule: Rule, number: int, text: str) -> Fault:
    subject = table[number]
    message = f"Subdivision {number} (level {subject.level}) {text}."
    return Fault(rule, message, table.offset_of(number), position=position_of(*subject.centre))


def _lies_outside(child: Subdivision, parent: Subdivision) -> bool:
    # mkgmap puts some empty subdivisions at latitude and longitude 0.
    if not child.segments:
        return False
    across = abs(child.longitude - parent.longitude)
    axes = (
        (min(across, TURN - across), child.half_width, parent.half_width),
        (abs(child.latitude - parent.latitude), child.half_height, parent.half_height),
    )
    return any(
        max(own, parents) < LARGEST_HALF
        and distance > (own << child.shift) + (parents + TOLERANCE << parent.shift)
        for distance, own, parents in axes
    )


def _family_faults(table: Subdivisions, upper: Level, lower: Level) -> list[Fault]:
    """Check the links between two levels. Each sort of fault causes the next, so stop at one."""
    parent_of: dict[int, int] = {}
    children, fault = lower.subdivisions, partial(_fault, table)

    def link_faults() -> Iterator[Fault]:
        for number in upper.subdivisions:
            first = table[number].first_child
            if first and first not in children:
                text = (
                    f"has {first} as its first child, but those of level {lower.number} are "
                    f"{children.start} to {children.stop - 1}"
                )
                yield fault(rules.TRE_CHILD_LINK_INVALID, number, text)._replace(actual=first)
            elif first:
                yield from adopt(number, first)

    def adopt(parent: int, first: int) -> Iterator[Fault]:
        for child in range(first, children.stop):
            if parent_of.setdefault(child, parent) != parent:
                text = f"is a child of both {parent_of[child]} and {parent}"
                yield fault(rules.TRE_SUBDIVISION_SHARED, child, text)
                return
            if table[child].is_last_child:
                return
        text = f"has children from {first} to the end of their level, and none is marked last"
        yield fault(rules.TRE_CHILD_LINK_INVALID, parent, text)

    if faults := list(link_faults()):
        return faults
    if orphans := [number for number in children if number not in parent_of]:
        text = f"is reached from no subdivision of level {upper.number}"
        return [fault(rules.TRE_SUBDIVISION_UNREACHABLE, number, text) for number in orphans]
    return [
        fault(rules.TRE_SUBDIVISION_OUTSIDE_PARENT, child, f"does not touch its parent, {parent}")
        for child, parent in parent_of.items()
        if _lies_outside(table[child], table[parent])
    ]


def _tree_faults(table: Subdivisions, kernel: Kernel | None) -> list[Fault]:
    faults: list[Fault] = []
    rows = table.rows.tobytes()
    for upper, lower in pairwise(level for level in table.levels if level.subdivisions):
        edges = (upper.subdivisions.start, lower.subdivisions.start, lower.subdivisions.stop)
        if not (kernel and kernel.family_is_sound(rows, *edges)):
            faults += _family_faults(table, upper, lower)
            if faults and len(table) > MOST_SUBDIVISIONS:
                return [_overflow(table.levels, table.ofs_table)]
    return first_of_each(faults)


def _degenerate_subdivisions(table: Subdivisions) -> Fault | None:
    widths, heights = table.column("half_width"), table.column("half_height")
    if 0 not in widths and 0 not in heights:
        return None
    sizes = enumerate(zip(widths, heights, table.column("segments"), strict=True), 1)
    numbers = [n for n, (width, height, segments) in sizes if segments and not width * height]
    if not numbers:
        return None
    text = f"has objects but a {'height' if table[numbers[0]].half_width else 'width'} of 0"
    return _fault(table, rules.TRE_SUBDIVISION_DEGENERATE, numbers[0], text).among(len(numbers))
