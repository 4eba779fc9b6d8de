"""Give a tile's findings the name and position of their object, or the area that is lost."""

from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from mapvet.core.caching import cached
from mapvet.core.errors import MapvetError
from mapvet.core.findings import Finding, Log
from mapvet.core.parsing import PARSE_ERRORS
from mapvet.core.rules import Cause, Severity
from mapvet.core.shapes import Bounds, union
from mapvet.garmin.base.read import Sectioned
from mapvet.garmin.base.read_blanks import ERASED, LEN_SECTOR, ZEROED, blank_under, blanks
from mapvet.garmin.base.units import position_of
from mapvet.garmin.rgn.read import SECTIONS, Objects, Spans
from mapvet.garmin.rgn.read_records import KIND_OF, Record, Target
from mapvet.garmin.tile.read import Tile

_ERRORS = (MapvetError, *PARSE_ERRORS)
_STRETCHES = ("RGN_DATA_ZEROED", "SUBFILE_BYTES_BLANK")
"""Their `actual` is the length of what is lost."""
_ABOUT_POIS = ("LBL_POI_", "LBL_LABEL_", "LBL_RECORD_NUMBER_")
_LONGEST_NAME = 80
_LONGEST_POI = 64
_BLANKS = 32


class _Placer:
    def __init__(self, tile: Tile) -> None:
        self._tile = tile.fresh()

    @cached
    def _objects(self) -> Objects | None:
        tre, rgn = self._tile.tre, self._tile.rgn
        return Objects(Spans(tre, rgn)) if tre and rgn and tre.has_levels else None

    def _records(self, number: int) -> list[Record]:
        with suppress(*_ERRORS):
            return self._objects.of_subdivision(number) if self._objects else []
        return []

    def _name(self, record: Record) -> str | None:
        from mapvet.garmin.tile.model_features import fact_readers

        with suppress(*_ERRORS):
            name = fact_readers(self._tile).name_of(record.target, record.pointer)
            return name and f'"{name[:_LONGEST_NAME]}"'
        return None

    def _holder(self, finding: Finding) -> tuple[Sectioned, str | None] | None:
        """Find the member that a finding is about, and its section. Those of a GMP share a name."""
        members = [
            member
            for member in filter(None, map(self._tile.usable, self._tile.members))
            if (member.source.path, member.name) == (finding.path, finding.subfile)
        ]
        at = finding.offset or 0
        for member in members:
            for name, section in member.sections.items():
                if section.overlaps(at, at + 1):
                    return member, name
        return (members[0], None) if members else None

    def place(self, finding: Finding) -> Finding:
        if finding.severity is Severity.INFO or finding.bounds:
            return finding
        with suppress(*_ERRORS):
            member, section = self._holder(finding) or (None, None)
            if member and member.kind == "RGN" and section in SECTIONS:
                return self._in_objects(finding)
            if member and member.kind != "DEM" and self._lies_in_blank(finding, member):
                finding = finding.under(finding.rule.blaming(Cause.TRANSIT))
            if section == "poi_properties" and finding.code.startswith(_ABOUT_POIS):
                finding = self._at_poi(finding)
            if finding.is_loss and finding.lat is None:
                return finding.losing(self._tile.bounds)
        return finding

    def _lies_in_blank(self, finding: Finding, member: Sectioned) -> bool:
        if finding.offset is None or finding.rule.cause is not Cause.EITHER:
            return False
        start = max(0, finding.offset - LEN_SECTOR)
        return bool(
            blank_under(member.window.slice(start, 3 * LEN_SECTOR), [finding.offset - start])
        )

    def _in_objects(self, finding: Finding) -> Finding:
        tre, at = self._tile.tre, finding.offset or 0
        length = finding.actual if finding.code in _STRETCHES else 1
        assert isinstance(length, int)
        numbers = list(self._objects.spans.owners(at, at + length)) if self._objects else []
        if not (tre and numbers):
            return finding.losing(self._tile.bounds) if finding.is_loss else finding
        if finding.is_loss:
            end = at + length
            if finding.rule.cause is Cause.EITHER and (blank := self._blank_in(numbers[0])):
                finding = finding.under(finding.rule.blaming(Cause.TRANSIT))
                at, end = blank
            return finding.losing(self._area(at, end))
        record = next((x for x in self._records(numbers[0]) if x.offset == at), None)
        # What a wrong pointer leads to is no name.
        if not record or "_LABEL_" in finding.code or not (name := self._name(record)):
            return finding
        kind = KIND_OF[record.segment]
        message = finding.message.replace(f"A {kind} of type", f"The {kind} {name} of type", 1)
        return replace(finding, message=message).under(finding.rule)

    def _blank_in(self, number: int) -> tuple[int, int] | None:
        assert self._objects
        owners = self._objects.spans.owners
        return next((span for span in self._blanks if number in owners(*span)), None)

    @cached
    def _blanks(self) -> list[tuple[int, int]]:
        window = self._tile.members["RGN"].window
        return [x[:2] for fill in (ZEROED, ERASED) for x in islice(blanks(window, fill), _BLANKS)]

    def _area(self, start: int, end: int) -> Bounds:
        tre = self._tile.tre
        assert tre
        assert self._objects
        return union(map(tre.bounds_of, self._objects.spans.owners(start, end)))

    def _points(self) -> Iterator[Record]:
        for number in range(1, self._objects.num_subdivisions + 1 if self._objects else 0):
            yield from (x for x in self._records(number) if x.target == Target.POI)

    @cached
    def _pois(self) -> list[tuple[int, Record]]:
        """The most detailed point of each POI record, by its offset in the file."""
        lbl = self._tile.lbl
        assert lbl
        base = lbl.sections["poi_properties"].offset
        return sorted({base + lbl.poi_start(x.pointer): x for x in self._points()}.items())

    def _at_poi(self, finding: Finding) -> Finding:
        at = finding.offset or 0
        after = bisect_right(self._pois, at, key=lambda poi: poi[0])
        if not after or at - self._pois[after - 1][0] > _LONGEST_POI:
            return finding
        record = self._pois[after - 1][1]
        if not (position := position_of(*record.vertices[:2])):
            return finding
        name = None if "_LABEL_" in finding.code else self._name(record)
        message = f"{finding.message} The POI is {name}." if name else finding.message
        lon, lat = (round(angle, 6) for angle in position)
        return replace(finding, message=message, lat=lat, lon=lon).under(finding.rule)


def place_findings(tile: Tile, logs: list[Log]) -> None:
    placer = _Placer(tile)
    for log in logs:
        log.findings = list(map(placer.place, log.findings))
