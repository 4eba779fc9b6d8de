"""The rules on the tree of subdivisions."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from mapvet.core.faults import Fault, first_of_each
from mapvet.core.rules import REBUILD, Rule, error, warning
from mapvet.garmin.base.units import HALF_TURN, position_of
from mapvet.garmin.tre.levels import MOST_SUBDIVISIONS, Level
from mapvet.garmin.tre.subdivisions import (
    LARGEST_HALF,
    TOLERANCE,
    Subdivision,
    Subdivisions,
)

_FOLLOWS_LINKS = (
    "A device finds what to draw by following links down from the coarsest level, so it leaves "
    "areas blank that a viewer, which scans every subdivision, still shows."
)
TRE_CHILD_LINK_INVALID = error(
    "TRE_CHILD_LINK_INVALID",
    "A subdivision's children are not on the next level",
    why=f"{_FOLLOWS_LINKS} A link that leads back up can make it loop.",
    fix=REBUILD,
)
TRE_SUBDIVISION_SHARED = error(
    "TRE_SUBDIVISION_SHARED",
    "A subdivision is the child of two others",
    why=f"A link or an end-of-chain flag is wrong. {_FOLLOWS_LINKS}",
    fix=REBUILD,
)
TRE_SUBDIVISION_UNREACHABLE = error(
    "TRE_SUBDIVISION_UNREACHABLE",
    "A subdivision is the child of no other",
    why=_FOLLOWS_LINKS,
    fix=REBUILD,
)
TRE_SUBDIVISION_OUTSIDE_PARENT = error(
    "TRE_SUBDIVISION_OUTSIDE_PARENT",
    "A subdivision lies wholly outside its parent",
    why="Objects are placed from their subdivision's centre. Either they are in the wrong place, "
    "or a device that descends through the parent never finds them.",
    fix=REBUILD,
)
TRE_SUBDIVISION_COUNT_OVERFLOW = error(
    "TRE_SUBDIVISION_COUNT_OVERFLOW",
    "A tile has more subdivisions than 16 bits can count",
    why="Counts and links wrap round at 65,536, so readers silently lose much of the tile.",
    fix="Split the area into smaller tiles and build the map again.",
)
TRE_SUBDIVISION_DEGENERATE = warning(
    "TRE_SUBDIVISION_DEGENERATE",
    "A subdivision has no width or no height",
    why="It is legal, and usual round a single point or a straight line, but GPXSee 7.35 dropped "
    "the whole level for it.",
    fix="Nothing, unless a level is missing in a viewer; then update the viewer.",
)


def overflow(levels: list[Level], offset: int) -> Fault:
    total, finest = levels[-1].subdivisions.stop - 1, levels[-1]
    message = f"The tile has {total:,} subdivisions, and 16-bit numbers end at 65,535."
    count = len(finest.subdivisions)
    if count <= MOST_SUBDIVISIONS:
        return Fault(TRE_SUBDIVISION_COUNT_OVERFLOW, message, offset, MOST_SUBDIVISIONS, total)
    stored = count & MOST_SUBDIVISIONS
    message += f" The count of level {finest.number} has overflowed from {count:,} to {stored:,}."
    return Fault(TRE_SUBDIVISION_COUNT_OVERFLOW, message, offset, count, stored)


def _lies_outside(child: Subdivision, parent: Subdivision) -> bool:
    # mkgmap puts some empty subdivisions at latitude and longitude 0.
    if not child.segments:
        return False
    across = abs(child.longitude - parent.longitude)
    axes = (
        (min(across, 2 * HALF_TURN - across), child.half_width, parent.half_width),
        (abs(child.latitude - parent.latitude), child.half_height, parent.half_height),
    )
    return any(
        max(own, parents) < LARGEST_HALF
        and distance > (own << child.shift) + (parents + TOLERANCE << parent.shift)
        for distance, own, parents in axes
    )


def _family_faults(table: Subdivisions, upper: Level, lower: Level) -> list[Fault]:
    """Of the three sorts of fault, each causes those after it, so only the first is given."""
    parent_of: dict[int, int] = {}
    children = lower.subdivisions

    def fault(rule: Rule, number: int, text: str) -> Fault:
        subject = table[number]
        message = f"Subdivision {number} (level {subject.level}) {text}."
        return Fault(rule, message, table.offset_of(number), position=position_of(*subject.centre))

    def link_faults() -> Iterator[Fault]:
        for number in upper.subdivisions:
            first = table[number].first_child
            if first and first not in children:
                text = (
                    f"has {first} as its first child, but those of level {lower.number} are "
                    f"{children.start} to {children.stop - 1}"
                )
                yield fault(TRE_CHILD_LINK_INVALID, number, text)._replace(actual=first)
            elif first:
                yield from adopt(number, first)

    def adopt(parent: int, first: int) -> Iterator[Fault]:
        for child in range(first, children.stop):
            if parent_of.setdefault(child, parent) != parent:
                text = f"is a child of both {parent_of[child]} and {parent}"
                yield fault(TRE_SUBDIVISION_SHARED, child, text)
                return
            if table[child].is_last_child:
                return
        text = f"has children from {first} to the end of their level, and none is marked last"
        yield fault(TRE_CHILD_LINK_INVALID, parent, text)

    orphan = f"is reached from no subdivision of level {upper.number}"
    return (
        list(link_faults())
        or [fault(TRE_SUBDIVISION_UNREACHABLE, n, orphan) for n in children if n not in parent_of]
        or [
            fault(TRE_SUBDIVISION_OUTSIDE_PARENT, child, f"does not touch its parent, {parent}")
            for child, parent in parent_of.items()
            if _lies_outside(table[child], table[parent])
        ]
    )


def tree_faults(table: Subdivisions, kernel: Any) -> list[Fault]:
    faults: list[Fault] = []
    rows = table.rows.tobytes()
    for upper, lower in pairwise(level for level in table.levels if level.subdivisions):
        edges = (upper.subdivisions.start, lower.subdivisions.start, lower.subdivisions.stop)
        if not (kernel and kernel.family_is_sound(rows, *edges)):
            faults += _family_faults(table, upper, lower)
            if faults and len(table) > MOST_SUBDIVISIONS:
                return [overflow(table.levels, table.ofs_table)]
    return first_of_each(faults)


def degenerate_subdivisions(table: Subdivisions) -> Fault | None:
    widths, heights = table.column("half_width"), table.column("half_height")
    if 0 not in widths and 0 not in heights:
        return None
    sizes = enumerate(zip(widths, heights, table.column("segments"), strict=True), 1)
    numbers = [n for n, (width, height, segments) in sizes if segments and not width * height]
    if not numbers:
        return None
    first = table[numbers[0]]
    side = "height" if first.half_width else "width"
    message = f"Subdivision {numbers[0]} (level {first.level}) has objects but a {side} of 0."
    offset = table.offset_of(numbers[0])
    fault = Fault(TRE_SUBDIVISION_DEGENERATE, message, offset, position=position_of(*first.centre))
    return fault.among(len(numbers))
