"""The rules for road records, their index, and the polylines that point to them."""

from typing import Any

from mapvet.core.bitset import holds
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning
from mapvet.garmin.base.links import LabelTargets
from mapvet.garmin.net.addresses import PlaceCounts, judge_address
from mapvet.garmin.net.damage import (
    INVALID,
    LOST,
    OPAQUE,
    PADDING,
    START,
    Note,
    Position,
    Sheet,
    Tally,
    UnitError,
    fill,
)
from mapvet.garmin.net.links import MOST_POINTS, NO_ROUTING, Lines, Road, RoadLinks
from mapvet_formats.garmin_net import GarminNet
from mapvet_formats.garmin_net_road import GarminNetRoad

NET_ROAD_UNREADABLE = error(
    "NET_ROAD_UNREADABLE",
    "A road record cannot be read",
    why="The road loses its name and its routing, and a reader may take other bytes for them.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
NET_LABEL_INVALID = error(
    "NET_LABEL_INVALID",
    "A road's label pointer does not land on a label",
    why="The road is shown and searched under a garbled name, or the reader fails.",
    fix=REDOWNLOAD,
)
NET_LINE_REFERENCE_INVALID = error(
    "NET_LINE_REFERENCE_INVALID",
    "A road lists a polyline that is not its own",
    why="Routes and search results on this road are drawn in the wrong place, or not at all.",
    fix=REDOWNLOAD,
)
NET_INDEX_ENTRY_INVALID = error(
    "NET_INDEX_ENTRY_INVALID",
    "The index of road names points to no road or no name",
    why="The street search reads other bytes as a road.",
    fix=REDOWNLOAD,
)
RGN_ROAD_POINTER_INVALID = error(
    "RGN_ROAD_POINTER_INVALID",
    "A polyline's road pointer does not land on a road",
    why="The polyline takes its name from whatever bytes are there, and routes cannot start on it.",
    fix=REDOWNLOAD,
)
RGN_ROAD_NOT_MUTUAL = error(
    "RGN_ROAD_NOT_MUTUAL",
    "A polyline points to a road that does not list it",
    why="It is named after another road, or left out when a route along its own is drawn.",
    fix=REDOWNLOAD,
)
NET_NODE_COUNT_MISMATCH = warning(
    "NET_NODE_COUNT_MISMATCH",
    "A road's address data and its polylines differ in their number of nodes",
    why="House numbers belong to the intervals between nodes, so they are found in wrong places.",
    fix=REBUILD,
)
NET_ADDRESS_TOO_LONG = warning(
    "NET_ADDRESS_TOO_LONG",
    "A road's address data goes on past its last node",
    why="The addresses beyond the end of the road cannot be found.",
    fix=REBUILD,
)
NET_FORM_UNKNOWN = info(
    "NET_FORM_UNKNOWN",
    "Part of the NET has a layout that is not known",
    why="Garmin's own maps, above all the 'NT' kind, have records that no description covers.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)

# The kernel counts in this order.
_WARNINGS = {
    NET_FORM_UNKNOWN: "Road records with unknown flags that do not follow the known layout",
    NET_NODE_COUNT_MISMATCH: "Roads whose count of nodes is not that of their node flags",
    NET_ADDRESS_TOO_LONG: "Roads with address data for more intervals than they have",
}
# The index may list the first road more than once, but zeros read as that without end.
_MOST_ZERO_ENTRIES = 3
_LISTED, _DISPUTED = 1, 2


def has_unknown_flags(outline: Any) -> bool:
    labels = outline.names.labels
    return outline.flag_0 or outline.flag_3 or outline.flag_7 or any(x.flag_22 for x in labels)


class RoadCheck:
    """`scan` is the generated engine; roads_kernel.pyx fills the same attributes.

    Records are read front to back. A record is anchored if the first polyline that it lists points
    to it. No record may run over an anchored one, and after damage the walk resumes at the next.
    """

    def __init__(
        self,
        roads: RoadLinks,
        index: Sheet,
        lines: Lines,
        labels: LabelTargets,
        counts: PlaceCounts,
    ) -> None:
        self.roads = roads
        self.index = index
        self.lines = lines
        self.labels = labels
        self.counts = counts
        self.anchors = bytearray(roads.sheet.size)
        self.line_states = bytearray(len(lines))
        self.line_faults = bytearray(len(lines))
        self.tally = Tally(_WARNINGS)

    def scan(self) -> None:
        shift, sheet = self.roads.shift, self.roads.sheet
        for start in {self.lines[row].pointer << shift for row in range(len(self.lines))}:
            if start < sheet.size:
                self.anchors[start] = self._is_anchored(start)
        start = limit = 0
        while start < sheet.size:
            limit = limit if limit > start else self._limit(start)
            start = self._walk(start, limit)
        for row in range(len(self.lines)):
            try:
                self.judge_line(row)
            except UnitError:
                self.line_faults[row] = INVALID
        self.index.judge_table(self.index.section.len_record, self.judge_index_entry)

    def _outline(self, start: int) -> Any:
        return GarminNetRoad.RoadOutline(stream_of(self.roads.sheet.data, start))

    def _is_anchored(self, start: int) -> bool:
        try:
            references = self._outline(start).lines
        except PARSE_ERRORS:
            return False
        row = references and self.lines.find(references[0].subdivision, references[0].line_number)
        return isinstance(row, int) and self.lines[row].pointer << self.roads.shift == start

    def _limit(self, start: int) -> int:
        found = self.anchors.find(1, start + 1)
        return found if found >= 0 else len(self.anchors)

    def _walk(self, start: int, limit: int) -> int:
        """Take in one record. Returns where the next starts."""
        roads, layout = self.roads, self.roads.sheet.layout
        is_odd = self.anchors[start] and has_unknown_flags(self._outline(start))
        try:
            road, course, notes = self.judge_road(start, limit)
        except UnitError:
            fill(layout, start, limit, OPAQUE if is_odd else LOST)
            self.tally.add([(NET_FORM_UNKNOWN, start)] if is_odd else [])
            return limit
        roads.rows.extend(road)
        roads.points.extend(axis for point in course for axis in point)
        self.tally.add(notes)
        layout[start] = START
        following = min(limit, road.end + -road.end % (1 << roads.shift))
        fill(layout, road.end, following, PADDING)
        if is_odd and following < limit:
            fill(layout, following, limit, OPAQUE)
            self.tally.add([(NET_FORM_UNKNOWN, start)])
            return limit
        return following

    def judge_road(self, start: int, limit: int = 0) -> tuple[Road, list[Position], list[Note]]:
        record, end = self._parse(start, limit or self._limit(start))
        outline = record.outline
        for label in outline.names.labels:
            self._judge_label(label.pointer, start)
        course, flagged_ends = self._course(self._judge_references(outline, start))
        notes = []
        if outline.has_address:
            inner = record.address.num_inner_nodes
            if judge_address(record, start, self.counts) > inner + 1 and not self.roads.tolerance:
                notes.append((NET_ADDRESS_TOO_LONG, start))
            if course and not 0 <= inner + 2 - len(course) <= flagged_ends:
                notes.append((NET_NODE_COUNT_MISMATCH, start))
        road = Road(
            start,
            end,
            record.routing.ofs_routing.value if outline.has_routing else NO_ROUTING,
            outline.is_one_way,
            len(outline.names.labels),
            len(self.roads.points) // 2,
            len(course),
            flagged_ends,
        )
        return road, course, notes

    def _parse(self, start: int, limit: int) -> tuple[Any, int]:
        stream = stream_of(self.roads.sheet.data, start)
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
        raise UnitError(NET_ROAD_UNREADABLE, start, message)

    def _judge_label(self, pointer: int, start: int) -> None:
        starts, limit = self.labels.labels, self.labels.label_limit
        if pointer and limit is not None and pointer >= limit:
            message = f"The road's label pointer is {pointer:,}; the labels end at {limit:,}."
            raise UnitError(NET_LABEL_INVALID, start, message, expected=limit, actual=pointer)
        if pointer and starts is not None and not holds(starts, pointer):
            message = f"The road's label pointer {pointer:,} lands in the middle of a label."
            raise UnitError(NET_LABEL_INVALID, start, message, actual=pointer)

    def _judge_references(self, outline: Any, start: int) -> list[int]:
        """Returns the rows of the level-0 polylines, or none unless all of them are known."""
        levels = [level.index for level in outline.levels for _ in range(level.num_lines)]
        rows: dict[int, int] = {}
        for level, reference in zip(levels, outline.lines, strict=True):
            row = self._judge_reference(reference, level, start)
            if row in rows:
                message = f"The road lists {self.lines[row]} twice."
                raise UnitError(NET_LINE_REFERENCE_INVALID, start, message)
            if row is not None:
                rows[row] = level
                self.line_states[row] |= _LISTED
        finest = [row for row, level in rows.items() if level == 0]
        return finest if len(finest) == outline.levels[0].num_lines else []

    def _judge_reference(self, reference: Any, level: int, start: int) -> int | None:
        subdivision, number = reference.subdivision, reference.line_number
        if not self.lines.were_read_in(subdivision):
            return None
        row = self.lines.find(subdivision, number)
        if row is None:
            message = (
                f"The road lists polyline {number} of subdivision {subdivision}, which does not "
                "exist or is no road."
            )
            raise UnitError(NET_LINE_REFERENCE_INVALID, start, message)
        line = self.lines[row]
        target = line.pointer << self.roads.shift
        if target == start and line.level == level:
            return row
        if target == start:
            message = f"The road lists {line} under level {level}, but it is in level {line.level}."
        elif target < len(self.anchors) and self.anchors[target]:
            self.line_states[row] |= _DISPUTED
            message = (
                f"The road at byte {start:,} of NET1 lists {line}, which points to the road at "
                f"byte {target:,}."
            )
        else:
            return None  # The polyline's own pointer is the one at fault.
        raise UnitError(NET_LINE_REFERENCE_INVALID, start, message, self._place(row))

    def _place(self, row: int) -> Position | None:
        return next((position for position, _ in self.lines.marks_of(self.lines[row])), None)

    def _course(self, rows: list[int]) -> tuple[list[Position], int]:
        """The ends and the flagged vertices. Where two polylines meet, either may have the flag."""
        marks: list[tuple[Position, bool]] = []
        for row in rows:
            own = self.lines.marks_of(self.lines[row])
            if marks and own:
                position, is_flagged = marks.pop()
                own[0] = (position, is_flagged or own[0][1])
            marks += own
        course = [
            at for n, (at, is_node) in enumerate(marks) if is_node or n in (0, len(marks) - 1)
        ]
        if not 0 < len(course) <= MOST_POINTS:
            return [], 0
        return course, marks[0][1] + marks[-1][1]

    def judge_line(self, row: int) -> None:
        line, sheet = self.lines[row], self.roads.sheet
        target = line.pointer << self.roads.shift
        lands = sheet.lands(target)
        if lands is False:
            message = f"The road pointer of {line} leads to {sheet.miss(target)}."
            raise UnitError(
                RGN_ROAD_POINTER_INVALID, line.offset, message, self._place(row), actual=target
            )
        if lands and not self.line_states[row]:
            message = (
                f"The road at byte {target:,} of NET1 does not list {line}, which points to it."
            )
            raise UnitError(RGN_ROAD_NOT_MUTUAL, line.offset, message, self._place(row))

    def judge_index_entry(self, start: int) -> list[Note]:
        data, step = self.index.data, self.index.section.len_record
        first = start - _MOST_ZERO_ENTRIES * step
        entry = GarminNet.SortedRoad(stream_of(data, start))
        if first >= 0 and not any(data[first : start + step]):
            message = f"More than {_MOST_ZERO_ENTRIES} entries of the index in a row are zero."
            raise UnitError(NET_INDEX_ENTRY_INVALID, start, message)
        target = entry.road_pointer << self.roads.shift
        lands = self.roads.sheet.lands(target)
        if lands is False:
            message = f"An entry of the index leads to {self.roads.sheet.miss(target)}."
            raise UnitError(NET_INDEX_ENTRY_INVALID, start, message, actual=target)
        if lands:
            count = self.roads[self.roads.index_at(target)].num_labels
            if entry.label_index >= count:
                message = (
                    f"An entry of the index names label {entry.label_index + 1} of a road that has "
                    f"{count}."
                )
                raise UnitError(NET_INDEX_ENTRY_INVALID, start, message)
        return []
