"""Find subdivisions whose polylines the roads list in the right order, under wrong numbers."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import groupby

from mapvet.core.faults import Fault
from mapvet.core.parsing import stream_of
from mapvet.core.text import counted
from mapvet.garmin.routing import rules
from mapvet.garmin.routing.check_roads import LISTED, Line, RoadCheck
from mapvet.garmin.routing.read import sketch_outline
from mapvet_formats.garmin_net_road import GarminNetRoad

# One wrong number may as well be damage.
_FEWEST = 2
_NAMED_SUBDIVISIONS = 8


def _misnumbered(roads: RoadCheck) -> Iterator[tuple[Line, int]]:
    """Give each such polyline with the number under which it is listed."""
    lines, data = roads.lines, roads.sheet.data
    starts = sorted({pointer << roads.shift for pointer in lines.column("pointer")} | {len(data)})

    @cache
    def listed(pointer: int) -> dict[int, list[int]]:
        """Give a road's numbers by subdivision; none if it is unreadable or runs over the next."""
        start = pointer << roads.shift
        sketch = sketch_outline(data, start) if start < len(data) else None
        numbers: dict[int, list[int]] = {}
        if sketch and sketch.end <= starts[bisect_right(starts, start)]:
            for reference in GarminNetRoad.RoadOutline(stream_of(data, start)).lines:
                numbers.setdefault(reference.subdivision, []).append(reference.line_number)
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
    found = list(_misnumbered(roads))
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
