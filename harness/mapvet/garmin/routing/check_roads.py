"""Check the road records of the NET, their index, and the polylines that point to them."""

from array import array
from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from mapvet.core.bitset import holds
from mapvet.core.errors import BadMapError, Position
from mapvet.core.faults import Fault, FaultError
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.base.links import ROAD_LINE_COLUMNS, LabelTargets, RoadLines
from mapvet.garmin.base.units import position_of
from mapvet.garmin.routing import rules
from mapvet.garmin.routing.check_sheets import (
    INVALID,
    LOST,
    OPAQUE,
    PADDING,
    START,
    Note,
    Sheet,
    fill,
    rejection,
)
from mapvet.garmin.routing.read import Net, lines_by_level, sketch_outline
from mapvet.garmin.routing.read_addresses import PlaceCounts, house_numbers, place_runs
from mapvet.garmin.routing.read_graph import Point
from mapvet_formats.garmin_net import GarminNet
from mapvet_formats.garmin_net_road import GarminNetRoad
from mapvet_formats.layouts import garmin_net_road as layout

KERNEL = "mapvet.garmin.routing.roads_kernel"
NO_ROUTING = 0xFFFFFFFF
# Roads with more inner nodes than their count can hold are not compared with the NOD.
_MOST_POINTS = layout.ADDRESS_PART_NUM_INNER_NODES_MASK + 2
# The kernel counts in this order.
WARNINGS = {
    rules.NET_FORM_UNKNOWN: "Road records with unknown flags that do not follow the known layout",
    rules.NET_NODE_COUNT_MISMATCH: "Roads whose count of nodes is not that of their node flags",
    rules.NET_ADDRESS_TOO_LONG: "Roads with address data for more intervals than they have",
}
# The index may list the first road more than once, but zeros read as that without end.
_MOST_ZERO_ENTRIES = 3
_LONGEST_NAME = 100
LISTED, _DISPUTED = 1, 2


class Line(NamedTuple):
    """A row of `RoadLines`."""

    subdivision: int
    number: int
    level: int
    pointer: int
    offset: int
    first_mark: int
    num_marks: int

    def __str__(self) -> str:
        return f"polyline {self.number} of subdivision {self.subdivision}"


class Lines:
    """Looks up the polylines that point into the NET."""

    def __init__(self, lines: RoadLines | None, unknown_subdivisions: bytes) -> None:
        self.is_known = lines is not None
        self.rows = lines.rows if lines else array("I")
        self.marks = lines.marks if lines else array("i")
        self.unknown_subdivisions = unknown_subdivisions

    def __len__(self) -> int:
        return len(self.rows) // ROAD_LINE_COLUMNS

    def __getitem__(self, index: int) -> Line:
        start = index * ROAD_LINE_COLUMNS
        return Line(*self.rows[start : start + ROAD_LINE_COLUMNS])

    def column(self, name: str) -> "array[int]":
        return self.rows[Line._fields.index(name) :: ROAD_LINE_COLUMNS]

    def find(self, subdivision: int, number: int) -> int | None:
        index = bisect_left(self, (subdivision, number))
        return index if index < len(self) and self[index][:2] == (subdivision, number) else None

    def were_read_in(self, subdivision: int) -> bool:
        return self.is_known and not holds(self.unknown_subdivisions, subdivision)

    def marks_of(self, line: Line) -> list[tuple[Point, bool]]:
        """List its ends and flagged vertices, each with its node flag."""
        starts = range(3 * line.first_mark, 3 * (line.first_mark + line.num_marks), 3)
        marks = self.marks
        return [((marks[at], marks[at + 1]), bool(marks[at + 2])) for at in starts]


class Road(NamedTuple):
    """A row of `RoadLinks`."""

    start: int
    end: int
    ofs_routing: int
    is_one_way: int
    num_labels: int
    first_point: int
    num_points: int
    """0 where the road's course is not known."""
    num_flagged_ends: int
    """A node flag on an end vertex may stand for a further point in the same place."""


ROAD_COLUMNS = len(Road._fields)


class RoadCheck:
    """Checks NET1 and NET3, and keeps the roads that could be read, in storage order.

    Records are read front to back. A record is anchored if the first polyline that it lists points
    to it. No record may run over an anchored one, and after damage the walk resumes at the next.
    """

    def __init__(
        self,
        net: Net,
        lines: Lines,
        labels: LabelTargets,
        counts: PlaceCounts,
        tolerance: int,
        text_of: Callable[[int], str | None],
    ) -> None:
        self._text_of = text_of
        self.sheet = Sheet(net, "roads", has_anchors=True)
        self.sheet.pointers_known = lines.is_known and not any(lines.unknown_subdivisions)
        self.index = Sheet(net, "sorted_roads")
        self.shift = net.header.road_shift
        self.lines, self.labels, self.counts = lines, labels, counts
        self.tolerance = tolerance
        """How far level 0 may have moved a vertex by rounding it.

        Rounding also merges and drops points, so only at 0 can their numbers be compared.
        """
        self.rows = array("I")
        self.points = array("i")
        """Longitude and latitude of each road's two ends and the flagged vertices between."""
        self.counts_nodes = False
        """Some road's address part has a count of inner nodes that is not 0."""
        self.line_states = bytearray(len(lines))
        self.line_faults = bytearray(len(lines))

    def __len__(self) -> int:
        return len(self.rows) // ROAD_COLUMNS

    def __getitem__(self, index: int) -> Road:
        return Road(*self.rows[index * ROAD_COLUMNS : (index + 1) * ROAD_COLUMNS])

    def index_at(self, start: int) -> int:
        """Find the row of a road, given an offset on which a record starts."""
        return bisect_left(range(len(self)), start, key=lambda row: self.rows[row * ROAD_COLUMNS])

    def column(self, name: str) -> "array[int]":
        return self.rows[Road._fields.index(name) :: ROAD_COLUMNS]

    def name_at(self, start: int) -> str | None:
        """Name the road at an offset, if its labels can be read."""
        data, known = self.sheet.data, self.labels.labels
        with suppress(*PARSE_ERRORS, BadMapError):
            for label in GarminNetRoad.LabelList(stream_of(data, min(start, len(data)))).labels:
                is_label = label.pointer and known is not None and holds(known, label.pointer)
                if is_label and (text := self._text_of(label.pointer)):
                    return text[:_LONGEST_NAME]
        return None

    def title(self, start: int) -> str:
        name = self.name_at(start)
        return f"""the road {f'"{name}" ' if name else ""}at byte {start:,} of NET1"""

    def position_at(self, start: int) -> Position | None:
        """Find the start of the last polyline, so of the finest, that points to an offset."""
        pointers = self.lines.column("pointer")[::-1]
        if start >> self.shift not in pointers:
            return None
        place = self._place(len(pointers) - 1 - pointers.index(start >> self.shift))
        return position_of(*place) if place else None

    def about(self, start: int, fault: Fault) -> Fault:
        """Add the name and the position of the road at an offset to a fault."""
        name = self.name_at(start)
        message = f'{fault.message} The road is "{name}".' if name else fault.message
        return fault._replace(message=message, position=fault.position or self.position_at(start))

    def course(self, road: Road) -> list[Point]:
        flat = self.points[2 * road.first_point : 2 * (road.first_point + road.num_points)]
        return list(zip(flat[::2], flat[1::2], strict=True))

    def scan(self) -> None:
        """Run the generated engine. roads_kernel.pyx fills the same attributes."""
        shift, sheet = self.shift, self.sheet
        for start in {self.lines[row].pointer << shift for row in range(len(self.lines))}:
            if start < sheet.size:
                self.sheet.anchors[start] = self._is_anchored(start)
        start = limit = 0
        while start < sheet.size:
            limit = limit if limit > start else self.sheet.next_anchor(start)
            start = self._walk(start, limit)
        for row in range(len(self.lines)):
            try:
                self.judge_line(row)
            except FaultError:
                self.line_faults[row] = INVALID
        self.index.judge_table(self.index.section.len_record, self.judge_index_entry)

    def _is_anchored(self, start: int) -> bool:
        first = (sketch := sketch_outline(self.sheet.data, start)) and sketch.first_line
        row = self.lines.find(first.subdivision, first.line_number) if first else None
        return row is not None and self.lines[row].pointer << self.shift == start

    def _walk(self, start: int, limit: int) -> int:
        """Take in one record. Returns where the next starts."""
        sheet, sketch = self.sheet, sketch_outline(self.sheet.data, start)
        is_odd = sheet.anchors[start] and sketch and sketch.has_unknown_flags
        found = None
        if sketch and sketch.end <= limit:
            with suppress(FaultError):
                found = self.judge_road(start, limit)
        if found is None:
            fill(sheet.layout, start, limit, OPAQUE if is_odd else LOST)
            self.sheet.note([(rules.NET_FORM_UNKNOWN, start)] if is_odd else [])
            return limit
        road, course, notes = found
        self.rows.extend(road)
        self.points.extend(axis for point in course for axis in point)
        self.sheet.note(notes)
        sheet.layout[start] = START
        following = min(limit, road.end + -road.end % (1 << self.shift))
        fill(sheet.layout, road.end, following, PADDING)
        if is_odd and following < limit:
            fill(sheet.layout, following, limit, OPAQUE)
            self.sheet.note([(rules.NET_FORM_UNKNOWN, start)])
            return limit
        return following

    def judge_road(self, start: int, limit: int = 0) -> tuple[Road, list[Point], list[Note]]:
        record, end = self._parse(start, limit or self.sheet.next_anchor(start))
        outline = record.outline
        for label in outline.names.labels:
            self._judge_label(label.pointer, start)
        course, flagged_ends = self._course(self._judge_references(outline, start))
        notes = []
        if outline.has_address:
            inner = record.address.num_inner_nodes
            if self._judge_address(record, start) > inner + 1 and not self.tolerance:
                notes.append((rules.NET_ADDRESS_TOO_LONG, start))
            self.counts_nodes |= inner > 0
            if course and not 0 <= inner + 2 - len(course) <= flagged_ends:
                notes.append((rules.NET_NODE_COUNT_MISMATCH, start))
        road = Road(
            start,
            end,
            record.routing.ofs_routing.value if outline.has_routing else NO_ROUTING,
            outline.is_one_way,
            len(outline.names.labels),
            len(self.points) // 2,
            len(course),
            flagged_ends,
        )
        return road, course, notes

    def _parse(self, start: int, limit: int) -> tuple[GarminNetRoad, int]:
        stream = stream_of(self.sheet.data, start)
        try:
            record = GarminNetRoad(*self.counts.widths, stream)
        except EOFError:
            message = "The road record runs past the end of NET1."
        except PARSE_ERRORS:
            message = "The road record has more than 4 labels or more than 16 levels."
        else:
            if stream.pos() <= limit:
                return record, stream.pos()
            message = (
                f"The road record has {stream.pos() - start:,} bytes, but the next one starts "
                f"after {limit - start:,}."
            )
        raise rejection(rules.NET_ROAD_UNREADABLE, start, message)

    def _judge_label(self, pointer: int, start: int) -> None:
        starts, limit = self.labels.labels, self.labels.label_limit
        if pointer and limit is not None and pointer >= limit:
            message = f"The road's label pointer is {pointer:,}; the labels end at {limit:,}."
            raise rejection(rules.NET_LABEL_INVALID, start, message, expected=limit, actual=pointer)
        if pointer and starts is not None and not holds(starts, pointer):
            message = f"The road's label pointer {pointer:,} lands in the middle of a label."
            raise rejection(rules.NET_LABEL_INVALID, start, message, actual=pointer)

    def _judge_address(self, road: GarminNetRoad, start: int) -> int:
        """Give the most intervals that any of the three items covers."""
        covered = []
        for table, count in self.counts._asdict().items():
            try:
                runs = place_runs(road.address, table)
            except PARSE_ERRORS:
                message = f"The road's list of {table} ends in the middle of an entry."
                raise rejection(rules.NET_PLACE_INVALID, start, message) from None
            highest = max((side or 0 for run in runs for side in run[1:]), default=0)
            if highest > count:
                message = (
                    f"The road names number {highest:,} of the {table}; the LBL has {count:,}."
                )
                raise rejection(
                    rules.NET_PLACE_INVALID, start, message, expected=count, actual=highest
                )
            covered.append(sum(run.intervals or 0 for run in runs))
        if road.address.house_number_mode == layout.ADDRESS_MODE_ONE_NUMBER:
            message = "The road's house numbers are stored in mode 2, which only places can have."
            raise rejection(rules.NET_HOUSE_NUMBERS_INVALID, start, message)
        try:
            return max(*covered, house_numbers(road.address, road.outline.starts_even_on_left)[1])
        except EOFError:
            message = "The road's house numbers end in the middle of a command."
            raise rejection(rules.NET_HOUSE_NUMBERS_INVALID, start, message) from None

    def _judge_references(self, outline: GarminNetRoad.RoadOutline, start: int) -> list[int]:
        """Give the rows of the level-0 polylines, or none unless all of them are known."""
        rows: dict[int, int] = {}
        for level, reference in lines_by_level(outline):
            row = self._judge_reference(reference, level, start)
            if row in rows:
                message = f"The road lists {self.lines[row]} twice."
                raise rejection(rules.NET_LINE_REFERENCE_INVALID, start, message)
            if row is not None:
                rows[row] = level
                self.line_states[row] |= LISTED
        finest = [row for row, level in rows.items() if level == 0]
        return finest if len(finest) == outline.levels[0].num_lines else []

    def _judge_reference(
        self, reference: GarminNetRoad.LineReference, level: int, start: int
    ) -> int | None:
        subdivision, number = reference.subdivision, reference.line_number
        if not self.lines.were_read_in(subdivision):
            return None
        row = self.lines.find(subdivision, number)
        if row is None:
            message = (
                f"The road lists polyline {number} of subdivision {subdivision}, which does not "
                "exist or is no road."
            )
            raise rejection(rules.NET_LINE_REFERENCE_INVALID, start, message)
        line = self.lines[row]
        target = line.pointer << self.shift
        if target == start and line.level == level:
            return row
        if target == start:
            message = f"The road lists {line} under level {level}, but it is in level {line.level}."
        elif target < len(self.sheet.anchors) and self.sheet.anchors[target]:
            self.line_states[row] |= _DISPUTED
            message = f"The road lists {line}, which points to {self.title(target)}."
        else:
            return None  # The polyline's own pointer is the one at fault.
        raise rejection(rules.NET_LINE_REFERENCE_INVALID, start, message, self._place(row))

    def _place(self, row: int) -> Point | None:
        return next((position for position, _ in self.lines.marks_of(self.lines[row])), None)

    def _course(self, rows: list[int]) -> tuple[list[Point], int]:
        """Give the ends and flagged vertices. Where polylines meet, either may have the flag."""
        marks: list[tuple[Point, bool]] = []
        for row in rows:
            own = self.lines.marks_of(self.lines[row])
            if marks and own:
                position, is_flagged = marks.pop()
                own[0] = (position, is_flagged or own[0][1])
            marks += own
        course = [
            at for n, (at, is_node) in enumerate(marks) if is_node or n in (0, len(marks) - 1)
        ]
        if not 0 < len(course) <= _MOST_POINTS:
            return [], 0
        return course, marks[0][1] + marks[-1][1]

    def judge_line(self, row: int) -> None:
        line, sheet = self.lines[row], self.sheet
        target = line.pointer << self.shift
        lands = sheet.lands(target)
        if lands is False:
            message = f"The road pointer of {line} leads to {sheet.miss(target)}."
            raise rejection(
                rules.RGN_ROAD_POINTER_INVALID,
                line.offset,
                message,
                self._place(row),
                actual=target,
            )
        if lands and not self.line_states[row]:
            message = f"A pointer of {line} leads to {self.title(target)}, which does not list it."
            raise rejection(rules.RGN_ROAD_NOT_MUTUAL, line.offset, message, self._place(row))

    def judge_index_entry(self, start: int) -> list[Note]:
        data, step = self.index.data, self.index.section.len_record
        first = start - _MOST_ZERO_ENTRIES * step
        entry = GarminNet.SortedRoad(stream_of(data, start))
        if first >= 0 and not any(data[first : start + step]):
            message = f"More than {_MOST_ZERO_ENTRIES} entries of the index in a row are zero."
            raise rejection(rules.NET_INDEX_ENTRY_INVALID, start, message)
        target = entry.road_pointer << self.shift
        lands = self.sheet.lands(target)
        if lands is False:
            message = f"An entry of the index leads to {self.sheet.miss(target)}."
            raise rejection(rules.NET_INDEX_ENTRY_INVALID, start, message, actual=target)
        if lands:
            count = self[self.index_at(target)].num_labels
            if entry.label_index >= count:
                message = (
                    f"An entry of the index names label {entry.label_index + 1} of a road that has "
                    f"{count}."
                )
                raise rejection(rules.NET_INDEX_ENTRY_INVALID, start, message)
        return []
