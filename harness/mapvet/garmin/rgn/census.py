"""Going through all subdivisions of a tile, with either engine."""

from array import array
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from mapvet.core.bitset import pack
from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.core.triage import Triage
from mapvet.garmin.base.links import ObjectCounts, RoadLines
from mapvet.garmin.rgn.decoding import Decoder
from mapvet.garmin.rgn.object_rules import TALLIED, ObjectRules
from mapvet.garmin.rgn.records import KIND_OF, DamageError, Record, RecordReader, Segment, Target
from mapvet.garmin.rgn.spans import SECTIONS, Spans

_by_subdivision = partial(array, "I", [0])


@dataclass
class Census:
    """A subdivision that cannot be read to its end counts as empty, and is listed in `unknown`."""

    points: "array[int]" = field(default_factory=_by_subdivision)
    indexed_points: "array[int]" = field(default_factory=_by_subdivision)
    lines: "array[int]" = field(default_factory=_by_subdivision)
    unknown: list[int] = field(default_factory=list)
    road_rows: "array[int]" = field(default_factory=partial(array, "I"))
    road_marks: "array[int]" = field(default_factory=partial(array, "i"))
    totals: Counter[str] = field(default_factory=Counter)
    """By kind of feature."""
    len_decoded: list[int] = field(default_factory=lambda: [0] * len(SECTIONS))
    tallies: list[int] = field(default_factory=lambda: [0] * len(TALLIED))
    first_tallied: list[int] = field(default_factory=lambda: [0] * len(TALLIED))
    """For each of TALLIED, the first subdivision in which it is broken."""

    @property
    def object_counts(self) -> ObjectCounts:
        unknown = pack(self.unknown, len(self.points))
        return ObjectCounts(self.points, self.indexed_points, self.lines, unknown)

    @property
    def road_lines(self) -> RoadLines:
        return RoadLines(self.road_rows, self.road_marks)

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
                first = len(self.road_marks) // 3
                row = (
                    number,
                    index,
                    level,
                    line.pointer,
                    line.offset % (1 << 32),
                    first,
                    len(marked),
                )
                self.road_rows.extend(row)
                for vertex in marked:
                    self.road_marks.extend(line.vertices[2 * vertex : 2 * vertex + 2])
                    self.road_marks.append(vertex in nodes)

    def add_tallies(self, number: int, faults: list[Fault]) -> None:
        for fault in faults:
            index = TALLIED.index(fault.rule)
            self.tallies[index] += 1
            self.first_tallied[index] = self.first_tallied[index] or number


@dataclass
class _Inspection:
    """One subdivision, as the generated parser and the rules find it."""

    errors: list[Fault]
    records: list[Record] | None = None
    tallied: list[Fault] = field(default_factory=list)
    len_decoded: list[int] = field(default_factory=list)

    def report(self, log: Log) -> None:
        for fault in self.errors:
            fault.report(log)


class CensusTaker:
    def __init__(self, spans: Spans, rules: ObjectRules, kernel: Any) -> None:
        self._spans = spans
        self._rules = rules
        self._kernel = kernel

    def _inspect(self, number: int) -> _Inspection:
        home, pieces = self._spans.subdivisions[number], self._spans.pieces(number)
        reader = RecordReader(self._spans.header, number, home)
        try:
            records = list(reader.read(pieces))
        except DamageError as damage:
            return _Inspection([damage.fault])
        rules = self._rules
        errors = [f for x in records if (f := rules.pointer_fault(x, number, home.level))]
        tallied = [f for x in records for f in rules.tallied_faults(x, number, home)]
        sizes = zip(pieces, reader.len_opaque, strict=True)
        decoded = [len(piece.data) - opaque if piece else 0 for piece, opaque in sizes]
        return _Inspection(errors, records, tallied, decoded)

    def take(self, log: Log, triage: Triage) -> Census:
        census = Census()
        if self._kernel:
            for number in self._kernel.take_census(self._spans, self._rules, census):
                explain = partial(self._explain, number)
                triage.examine(log, self._spans.size_of(number), explain, suspect=True)
        else:
            for number in range(1, len(self._spans.subdivisions) + 1):
                inspection = self._inspect(number)
                self._count(census, number, inspection)
                triage.examine(log, self._spans.size_of(number), inspection.report, suspect=False)
        return census

    def _explain(self, number: int, log: Log) -> None:
        self._inspect(number).report(log)

    def _count(self, census: Census, number: int, inspection: _Inspection) -> None:
        if inspection.records is None or not self._spans.is_known(number):
            census.unknown.append(number)
        census.add_objects(number, self._spans.subdivisions[number].level, inspection.records or [])
        census.add_tallies(number, inspection.tallied)
        for section, length in enumerate(inspection.len_decoded):
            census.len_decoded[section] += length

    def tallied_faults(self, census: Census) -> Iterator[Fault]:
        """The first of each rule, which says how many there are."""
        for rule, count, number in zip(TALLIED, census.tallies, census.first_tallied, strict=True):
            if count:
                home = self._spans.subdivisions[number]
                records = Decoder(self._spans, self._kernel).records_of(number)
                faults = (f for x in records for f in self._rules.tallied_faults(x, number, home))
                yield next(fault for fault in faults if fault.rule is rule).among(count)
