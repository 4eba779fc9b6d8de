"""Find subdivisions whose polylines the roads list in the right order, under wrong numbers."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby

from mapvet.core.budget import Budget
from mapvet.core.errors import TooLargeError
from mapvet.core.faults import Fault
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.text import counted
from mapvet.garmin.routing import rules
from mapvet.garmin.routing.check_roads import LISTED, Line, RoadCheck
from mapvet_formats.garmin_net_road import GarminNetRoad

# One wrong number may as well be damage.
_FEWEST = 2
_NAMED_SUBDIVISIONS = 8


def _misnumbered(roads: RoadCheck) -> Iterator[tuple[Line, int]]:
    """Give each such polyline with the number under which it is listed."""
    lines, data = roads.lines, roads.sheet.data
    budget = Budget(2 * len(data), "the roads overlap")

    @cache
    def listed(pointer: int) -> dict[int, list[int]]:
        stream = stream_of(data, start := min(pointer << roads.shift, len(data)))
        numbers: dict[int, list[int]] = {}
        try:
            for reference in GarminNetRoad.RoadOutline(stream).lines:
                numbers.setdefault(reference.subdivision, []).append(reference.line_number)
        except PARSE_ERRORS:
            pass
        budget.spend(stream.pos() - start)
        return numbers

    for subdivision, group in groupby(range(len(lines)), lines.column("subdivision").__getitem__):
        rows = list(group)
        # Damage is quickly told apart: a line is then listed rightly, or not at all.
        unlisted = [lines[row] for row in rows if not roads.line_states[row] & LISTED]
        if not unlisted or not all(subdivision in listed(line.pointer) for line in unlisted):
            continue
        if all(line.number in listed(line.pointer)[subdivision] for line in unlisted):
            continue
        found, last = [], -1
        for line in map(lines.__getitem__, rows):
            later = [n for n in listed(line.pointer).get(subdivision, ()) if n > last]
            if not later:
                break
            last = min(later)
            found += [(line, last)] * (last != line.number)
        else:
            yield from found


def find_misnumbering(roads: RoadCheck) -> tuple[Fault, set[int]] | None:
    """Give the one finding for all of them, and the subdivisions concerned."""
    if roads.line_states.count(LISTED) > len(roads.lines) - _FEWEST:
        return None
    try:
        found = list(_misnumbered(roads))
    except TooLargeError:
        return None
    if len(found) < _FEWEST:
        return None
    subdivisions = sorted({line.subdivision for line, _ in found})
    where = ", ".join(map(str, subdivisions[:_NAMED_SUBDIVISIONS]))
    where += ", ..." * (len(subdivisions) > _NAMED_SUBDIVISIONS)
    line, number = found[0]
    start = line.pointer << roads.shift
    message = (
        f"By a bug of the generator, {len(found):,} polylines of roads in "
        f"{counted(len(subdivisions), 'subdivision')} ({where}) are listed under wrong numbers. "
        f"The first is {line}, which {roads.title(start)} lists as number {number}."
    )
    position = roads.position_at(start)
    fault = Fault(rules.NET_LINES_MISNUMBERED, message, start, None, len(found), position)
    return fault, set(subdivisions)
