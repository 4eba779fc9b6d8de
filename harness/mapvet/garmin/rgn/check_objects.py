"""Check and count the objects of a tile, with either engine."""

from array import array
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from mapvet.core.bitset import holds, pack
from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault, Tally
from mapvet.core.findings import Log
from mapvet.core.rules import Rule
from mapvet.core.shapes import Kind
from mapvet.core.triage import Triage
from mapvet.garmin.base.links import LabelTargets, ObjectCounts, RoadLines
from mapvet.garmin.base.units import Area, degrees, position_of
from mapvet.garmin.rgn import read_records, rules
from mapvet.garmin.rgn.read import KERNEL, SECTIONS, Objects, Spans
from mapvet.garmin.rgn.read_records import KIND_OF, Record, Segment, Target
from mapvet.garmin.tre.check import TOLERANCE
from mapvet.garmin.tre.read import EXTENDED_TYPES, KINDS, SUBTYPES, Listing, Tre
from mapvet.garmin.tre.read_subdivisions import Subdivision
from mapvet_formats.layouts import garmin_tre as tre_layout

_RULE_OF: dict[type[DamageError], Rule] = {
    read_records.SegmentsError: rules.RGN_SEGMENTS_INVALID,
    read_records.SegmentsOverflowError: rules.RGN_SUBDIVISION_OVERFLOW,
    read_records.TruncatedRecordError: rules.RGN_RECORD_TRUNCATED,
    read_records.BlankRecordError: rules.RGN_RECORD_BLANK,
    read_records.GeometryError: rules.RGN_GEOMETRY_INVALID,
}
_TALLIED = (
    rules.RGN_OBJECT_OUTSIDE_TILE,
    rules.RGN_OBJECT_OUTSIDE_SUBDIVISION,
    rules.RGN_OBJECT_OVERHANGS,
    rules.RGN_GEOMETRY_LEFTOVER,
    rules.RGN_TYPE_UNLISTED,
    rules.FIT_ROUTABLE_TYPE_WITHOUT_ROAD,
    rules.RGN_HUFFMAN_UNCHECKED,
)
"""One cause sets these off for many objects, so a tile reports each once, with a count."""

_ROUTABLE_TYPES = pack([*range(0x01, 0x14), 0x16, 0x1A, 0x1B], 0x20)
"""The types of line along which devices route."""

_ANY_LEVEL = 0xFF
# The background and the area of a tile: mkgmap used to add them without listing them.
_IMPLIED_POLYGONS = (0x4A, 0x4B)


def _slot(kind: Kind, type_code: int) -> int:
    return KINDS.index(kind) * 2 * EXTENDED_TYPES + type_code


def level_limits(tre: Tre) -> bytes:
    """Give for each type, by `_slot`, the lowest level that the overviews do not allow it."""
    has_subtypes = tre.sections["point_overview"].len_record > tre_layout.OVERVIEW_ENTRY_MIN_SIZE
    unsound = tuple(kind for kind in KINDS if not tre.is_sound(f"{kind}_overview"))
    return _level_limits(tuple(tre.listings()), has_subtypes, unsound, tre.has_extended_overview)


# The table takes longer to fill than a tiny tile to check, and such tiles list the same types.
@lru_cache(maxsize=4)
def _level_limits(
    listings: tuple[Listing, ...], has_subtypes: bool, unsound: tuple[Kind, ...], has_extended: bool
) -> bytes:
    limits = bytearray(len(KINDS) * 2 * EXTENDED_TYPES)

    def allow(kind: Kind, first: int, count: int, limit: int) -> None:
        start = _slot(kind, first)
        limits[start : start + count] = bytes([max(limits[start], limit)]) * count

    for kind, code, level in listings:
        is_whole_type = kind == "point" and code < EXTENDED_TYPES and not has_subtypes
        allow(kind, code, SUBTYPES if is_whole_type else 1, min(level + 1, _ANY_LEVEL))
    for kind in KINDS:
        if kind in unsound:
            allow(kind, 0, EXTENDED_TYPES, _ANY_LEVEL)
        if not has_extended:
            allow(kind, EXTENDED_TYPES, EXTENDED_TYPES, _ANY_LEVEL)
    for code in _IMPLIED_POLYGONS:
        allow("polygon", code, 1, _ANY_LEVEL)
    return bytes(limits)


class _Overstep(NamedTuple):
    """By how many map units an object's nearest and farthest parts lie outside an area."""

    nearest: int
    farthest: int


def _overstep(box: Area, area: Area) -> _Overstep:
    west, south, east, north = area
    return _Overstep(
        max(west - box.east, box.west - east, south - box.north, box.south - north),
        max(west - box.west, box.east - east, south - box.south, box.north - north),
    )


def _fault(rule: Rule, record: Record, number: int, level: int, text: str) -> Fault:
    subject = f"A {KIND_OF[record.segment]} of type {record.type_code:#04x}"
    message = f"{subject} in subdivision {number} (level {level}) {text}."
    return Fault(rule, message, record.offset, position=position_of(*record.vertices[:2]))


class ObjectRules(NamedTuple):
    """Judges the pointer, the place and the type of an object."""

    targets: LabelTargets
    tile_area: Area
    level_limits: bytes
    has_huffman_table: bool
    """Without one, a finding about the table stands for all the undecoded shapes."""
    no_road_rule: Rule | None
    """For a plain line of a routable type. None unless the tile is routable."""

    @property
    def routable_types(self) -> bytes:
        return _ROUTABLE_TYPES if self.no_road_rule else b""

    def pointer_fault(self, record: Record, number: int, level: int) -> Fault | None:
        pointer, targets = record.pointer, self.targets
        if record.target == Target.POI:
            name, starts, limit = "POI record", targets.pois, targets.poi_limit
        elif record.target == Target.LABEL and pointer:
            name, starts, limit = "label", targets.labels, targets.label_limit
        else:
            return None
        if limit is not None and pointer >= limit:
            text = f"points to a {name} at {pointer:,}, but the {name}s end at {limit:,}"
            fault = _fault(rules.RGN_LABEL_OUT_OF_RANGE, record, number, level, text)
            return fault._replace(expected=limit, actual=pointer)
        if starts is not None and not holds(starts, pointer):
            text = f"points to a {name} at {pointer:,}, where none starts"
            fault = _fault(rules.RGN_LABEL_MISALIGNED, record, number, level, text)
            return fault._replace(actual=pointer)
        return None

    def tallied_faults(self, record: Record, number: int, home: Subdivision) -> Iterator[Fault]:
        level = home.level
        if record.is_undecoded:
            if self.has_huffman_table:
                text = "has a shape that opens with a flag of unknown meaning"
                yield _fault(rules.RGN_HUFFMAN_UNCHECKED, record, number, level, text)
        elif flaw := self._misplaced(record, home):
            rule, text, excess = flaw
            text = f"{text} by {degrees(excess):.5f} degrees"
            yield _fault(rule, record, number, level, text)
        elif record.has_leftover:
            text = "has bits left over after its last vertex"
            yield _fault(rules.RGN_GEOMETRY_LEFTOVER, record, number, level, text)
        limit = self.level_limits[_slot(KIND_OF[record.segment], record.type_code)]
        if level >= limit:
            text = f"only up to level {limit - 1}" if limit else "nowhere"
            text = f"has a type that the TRE's overviews list {text}"
            yield _fault(rules.RGN_TYPE_UNLISTED, record, number, level, text)
        is_plain = record.segment == Segment.LINES and record.target != Target.ROAD
        if is_plain and not level and holds(self.routable_types, record.type_code):
            text = "has a routable type, but is no road of the NET"
            yield _fault(rules.FIT_ROUTABLE_TYPE_WITHOUT_ROAD, record, number, level, text)

    def _misplaced(self, record: Record, home: Subdivision) -> tuple[Rule, str, int] | None:
        xs, ys = record.vertices[::2], record.vertices[1::2]
        box = Area(min(xs), min(ys), max(xs), max(ys))
        tile, own = _overstep(box, self.tile_area), _overstep(box, home.area)
        slack = TOLERANCE << home.shift
        if tile.nearest > slack or min(tile.farthest, own.farthest) > slack:
            return rules.RGN_OBJECT_OUTSIDE_TILE, "is outside the tile", tile.farthest
        if own.nearest > slack:
            return rules.RGN_OBJECT_OUTSIDE_SUBDIVISION, "misses that subdivision", own.nearest
        if own.farthest > slack:
            return rules.RGN_OBJECT_OVERHANGS, "reaches out of that subdivision", own.farthest
        if tile.farthest > slack:
            return rules.RGN_OBJECT_OVERHANGS, "reaches out of the tile", tile.farthest
        return None


class Census:
    """What a tile holds. A damaged subdivision counts as empty, and is listed in `unknown`."""

    def __init__(self) -> None:
        self.points, self.indexed_points, self.lines = (array("I", [0]) for _ in range(3))
        self.unknown: list[int] = []
        self.roads = RoadLines(array("I"), array("i"))
        self.totals: Counter[Kind] = Counter()
        self.len_decoded = [0] * len(SECTIONS)
        self.tally: Tally[int, int] = Tally()
        """By index in _TALLIED, with the first subdivision that breaks the rule."""

    @property
    def object_counts(self) -> ObjectCounts:
        unknown = pack(self.unknown, len(self.points))
        return ObjectCounts(self.points, self.indexed_points, self.lines, unknown)

    def add_objects(self, number: int, level: int, records: list[Record]) -> None:
        self.totals.update(KIND_OF[record.segment] for record in records)
        counts = Counter(record.segment for record in records)
        self.indexed_points.append(counts[Segment.INDEXED_POINTS])
        self.points.append(counts[Segment.INDEXED_POINTS] + counts[Segment.POINTS])
        self.lines.append(counts[Segment.LINES])
        for index, line in enumerate((x for x in records if x.segment == Segment.LINES), 1):
            if line.target == Target.ROAD:
                nodes = set(line.nodes)
                marked = sorted({0, len(line.vertices) // 2 - 1} | nodes)
                first = len(self.roads.marks) // 3
                offset = line.offset % (1 << 32)
                row = (number, index, level, line.pointer, offset, first, len(marked))
                self.roads.rows.extend(row)
                for vertex in marked:
                    self.roads.marks.extend(line.vertices[2 * vertex : 2 * vertex + 2])
                    self.roads.marks.append(vertex in nodes)


def _inspect(spans: Spans, judge: ObjectRules, census: Census, number: int, log: Log) -> None:
    """Check and count one subdivision with the generated parser."""
    home, pieces = spans.subdivisions[number], spans.pieces(number)
    reader = spans.reader(number)
    try:
        records = list(reader.read(pieces))
    except DamageError as damage:
        Fault.of(_RULE_OF[type(damage)], damage).report(log)
        census.unknown.append(number)
        census.add_objects(number, home.level, [])
        return
    if not spans.is_known(number):
        census.unknown.append(number)
    census.add_objects(number, home.level, records)
    for section, piece in enumerate(pieces):
        census.len_decoded[section] += len(piece.data) - reader.len_opaque[section] if piece else 0
    for record in records:
        if error := judge.pointer_fault(record, number, home.level):
            error.report(log)
        for fault in judge.tallied_faults(record, number, home):
            census.tally.add(_TALLIED.index(fault.rule), number)


def check_objects(spans: Spans, judge: ObjectRules, log: Log, triage: Triage) -> Census:
    """Report the faults of all objects, and count them."""
    census, kernel = Census(), spans.rgn.run.kernel(KERNEL)
    every_number = range(1, len(spans.subdivisions) + 1)
    for number in kernel.take_census(spans, judge, census) if kernel else every_number:
        # The kernel has counted its suspects already; they are read again only to be described.
        inspect = partial(_inspect, spans, judge, Census() if kernel else census, number)
        triage.examine(log, spans.size_of(number), inspect, suspect=bool(kernel))
    for index, number, count in sorted(census.tally):
        home, records = spans.subdivisions[number], Objects(spans).of_subdivision(number)
        faults = (fault for x in records for fault in judge.tallied_faults(x, number, home))
        first = next(fault for fault in faults if fault.rule is _TALLIED[index])
        if first.rule is rules.FIT_ROUTABLE_TYPE_WITHOUT_ROAD:
            first = first._replace(rule=judge.no_road_rule or first.rule)
        first.among(count).report(log)
    return census
