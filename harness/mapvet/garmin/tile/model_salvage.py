"""Read all that is intact of a tile, and tell of the rest.

Blank sectors decode without complaint, as labels without text or as shapes that go nowhere. So
whatever was read from one counts as lost.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from functools import cache, partial

from mapvet.core.caching import cached
from mapvet.core.entries import Entry, EntryGroup
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.core.features import Bounds, Feature, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Lose, sparing
from mapvet.core.parsing import PARSE_ERRORS
from mapvet.garmin.base.read import Sectioned
from mapvet.garmin.base.read_blanks import ERASED, LEN_SECTOR, ZEROED, blanks
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_records import Fields
from mapvet.garmin.rgn.model_fields import meanings
from mapvet.garmin.rgn.read import SECTIONS, Objects, Spans
from mapvet.garmin.rgn.read_records import Target
from mapvet.garmin.tile.model_features import FactReaders, fact_readers, features_in
from mapvet.garmin.tile.read import Tile
from mapvet_formats.layouts.garmin_lbl import LABEL_CODING_SIX_BIT

_LOST = "\uffff"
"""Stands for a lost label on its way through the readers. It is no character, and is not given."""
_INCOMPLETE: JsonObject = {"incomplete": True}
_ERRORS = (BadMapError, *PARSE_ERRORS)
_LONGEST_POI = 32
_SLACK = 8
"""The zeros that healthy records may add at the ends of a blank sector."""
_NEEDED_WHOLE: dict[str, dict[str, tuple[str, ...]]] = {
    "routing": {"NET": ("roads",), "NOD": ("nodes", "roads")},
    "stacking": {"RGN": SECTIONS},
}
"""The sections in which a blank sector costs a tile its part of a layer."""


class _Blanks:
    """The blank stretches that touch some sections of a subfile."""

    def __init__(self, member: Sectioned | None, *names: str, shortest: int = LEN_SECTOR) -> None:
        self.ranges: list[tuple[int, int]] = []
        if member and (own := [x for x in map(member.sections.get, names) if x and x.length]):
            # A sector that reaches into a section from outside it is as blank.
            start = max(0, min(x.offset for x in own) - LEN_SECTOR)
            window = member.window.slice(start, max(x.end for x in own) + LEN_SECTOR - start)
            found = (x for fill in (ZEROED, ERASED) for x in blanks(window, fill))
            long = sorted((start + a, start + b) for a, b, _ in found if b - a >= shortest)
            self.ranges = [span for span in long if any(x.overlaps(*span) for x in own)]

    def touch(self, start: int, end: int) -> bool:
        at = bisect_right(self.ranges, start, key=lambda span: span[1])
        return at < len(self.ranges) and self.ranges[at][0] < end


class _WaryLbl(Lbl):
    """Gives _LOST for a label that is damaged, and refuses records that are blank."""

    has_lost = False

    @cached
    def blanks(self) -> _Blanks:
        names = [name for name in self.sections if name in self.tables or name == "poi_properties"]
        found = _Blanks(self, "labels", *names, shortest=max(LEN_SECTOR, 4 << self.label_shift))
        # POIs without name or facts are zeros too, but seldom come to whole sectors.
        pois = self.sections["poi_properties"]
        found.ranges = [
            (start, end)
            for start, end in found.ranges
            if not pois.offset <= start < end <= pois.end or (end - start) % LEN_SECTOR < _SLACK
        ]
        return found

    def stored_text(self, pointer: int) -> str:
        try:
            text = super().stored_text(pointer)
            if not (pointer and self.blanks.ranges and self._is_blank(pointer)):
                return text
        except TooLargeError:
            raise
        except _ERRORS:
            pass
        self.has_lost = True
        return _LOST

    def _is_blank(self, pointer: int) -> bool:
        start = self.sections["labels"].offset + (pointer << self.label_shift)
        length = len(self.label_bytes(pointer) or b"")
        if self.coding == LABEL_CODING_SIX_BIT:
            length = length * 6 // 8
        return self.blanks.touch(start, start + length + 1)

    def poi_start(self, pointer: int) -> int:
        start = super().poi_start(pointer)
        offset = self.sections["poi_properties"].offset + start
        if self.blanks.touch(offset, offset + _LONGEST_POI):
            raise self.damaged_pois()
        return start

    def _require(self, table: str, number: int) -> None:
        section = self.sections[table]
        end = section.offset + number * section.len_record
        if self.blanks.touch(end - section.len_record, end):
            raise BadMapError(f"{self.title}: a stretch of {section.field.label} is blank")

    def record(self, table: str, number: int) -> Fields | None:
        self._require(table, number)
        return super().record(table, number)

    def records(self, table: str) -> Iterator[Fields]:
        for number, record in enumerate(super().records(table), 1):
            self._require(table, number)
            yield record


def wary(stored: Tile) -> Tile:
    """Copy a tile so that a damaged label is marked, for `intact_group`."""
    tile = stored.fresh()
    if lbl := tile.members.get("LBL"):
        assert isinstance(lbl, Lbl)
        tile.members["LBL"] = _WaryLbl(**{x.name: getattr(lbl, x.name) for x in fields(lbl)})
    return tile


def _without_lost(facts: JsonObject) -> JsonObject:
    # A repr spells the mark out, at any depth.
    return {key: fact for key, fact in facts.items() if repr(_LOST)[1:-1] not in repr(fact)}


class _Facts:
    """Reads the names and details of objects, and marks those of which some are lost."""

    def __init__(self, tile: Tile) -> None:
        self._lbl = tile.lbl
        self._net, self._nod = _Blanks(tile.net, "roads"), _Blanks(tile.nod, "nodes", "roads")
        self._lacks_nod = "NOD" in tile.members and not tile.nod
        self._readers = fact_readers(tile)
        self._doubts_roads = bool(self._net.ranges or self._nod.ranges or not self._readers.roads)
        self._cause = ""
        self._nameless: set[tuple[int, int]] = set()
        self.name, self.details = cache(self._read_name), cache(self._read_details)

    def _note(self, error: Exception) -> None:
        if not self._cause and isinstance(error, BadMapError):
            self._cause = f" ({error})"

    def tell_loss(self, lose: Lose, subject: str, area: Bounds | None) -> None:
        lose(f"{subject} cannot be read{self._cause}", area)

    def _is_blank(self, pointer: int) -> tuple[bool, bool]:
        """Tell of a road's record in the NET, and of that in the NOD."""
        if not (roads := self._readers.roads):
            return True, True
        in_net, in_nod = roads.locate(pointer)
        return self._net.touch(*in_net), any(self._nod.touch(*span) for span in in_nod)

    def _read_name(self, target: int, pointer: int) -> str | None:
        is_doubted = self._doubts_roads and target == Target.ROAD
        try:
            if self._lbl and not (is_doubted and self._is_blank(pointer)[0]):
                name = self._readers.name_of(target, pointer)
                if not name or _LOST not in name:
                    return name
        except TooLargeError:
            raise
        except _ERRORS as error:
            self._note(error)
        self._nameless.add((target, pointer))
        return None

    def _read_details(self, target: int, pointer: int) -> JsonObject:
        """Read them after the name."""
        try:
            if self._doubts_roads and target == Target.ROAD and any(self._is_blank(pointer)):
                return _INCOMPLETE
            details = self._readers.details_of(target, pointer)
        except _ERRORS as error:
            self._note(error)
            return _INCOMPLETE
        has_lost = isinstance(self._lbl, _WaryLbl) and self._lbl.has_lost
        kept = _without_lost(details) if has_lost else details
        is_lacking = (target, pointer) in self._nameless or (
            self._lacks_nod and target == Target.ROAD
        )
        return kept | _INCOMPLETE if is_lacking or len(kept) < len(details) else details


def feature_tile(stored: Tile, key: str, lose: Lose) -> FeatureTile:
    """As `model.feature_tile`, but a tile that has lost its LBL still gives its shapes."""
    tile = stored.fresh()
    if not (tile.tre and tile.rgn):
        raise tile.refusal()
    levels = tuple(sorted(level.number for level in tile.tre.levels))
    read = partial(_features, stored, key, lose)
    return FeatureTile(key, tile.tre.area.bounds, levels, stored.fingerprint, read)


def _features(stored: Tile, key: str, lose: Lose, level: int) -> Iterator[Feature]:
    tile = wary(stored)
    tre, rgn = tile.tre, tile.rgn
    assert tre
    assert rgn
    with sparing(rgn.title, lose, tre.area.bounds):
        spans, facts = Spans(tre, rgn), _Facts(tile)
        table, wiped = spans.subdivisions, _Blanks(tre, "subdivisions")
        spans.exclude(_Blanks(rgn, *SECTIONS).ranges)
        objects = Objects(spans)
        fields_of = meanings(objects, stored.fresh().lbl)

        def details(tell: Callable[[], None], target: int, pointer: int) -> JsonObject:
            found = facts.details(target, pointer)
            if "incomplete" in found:
                tell()
            return found

        nameless = f"{tile.first.source.path}: names or other facts of features in tile {key}"
        for number in (n for x in table.levels if x.number == level for n in x.subdivisions):
            is_wiped = wiped.touch(table.offset_of(number), table.offset_of(number + 1))
            area = tre.area.bounds if is_wiped else tre.bounds_of(number)
            if is_wiped or not spans.is_whole(number):
                lose(f"{rgn.title} has subdivisions that are blank or do not match its TRE", area)
            tell = cache(partial(facts.tell_loss, lose, nameless, area))
            readers = FactReaders(facts.name, partial(details, tell))
            with sparing(rgn.title, lose, area):
                yield from (
                    ()
                    if is_wiped
                    else features_in(objects, readers, fields_of, key, level, [number])
                )


def intact_group(group: EntryGroup, stored: Tile, lose: Lose) -> EntryGroup:
    """Mark the entries that have lost a label. `group` is that of a `wary` tile."""

    def read(numbers: Sequence[int] | None) -> Iterator[Entry]:
        tile = stored.fresh()
        for kind, names in _NEEDED_WHOLE.get(group.layer, {}).items():
            if _Blanks(tile.usable(kind), *names).ranges:
                raise BadMapError(f"{tile.members[kind].title}: a stretch of it is blank")
        for entry in group.read(numbers):
            name = None if _LOST in (entry.name or "") else entry.name
            facts = _without_lost(entry.facts)
            if name == entry.name and len(facts) == len(entry.facts):
                yield entry
                continue
            area: Bounds | None = entry.bounds or group.bounds
            lose(f"{tile.first.source.path}: names in tile {group.key} cannot be read", area)
            yield replace(entry, name=name, facts=facts | _INCOMPLETE)

    return replace(group, read=read)


def has_blanks(subfile: Sectioned) -> bool:
    """Tell whether a blank sector lies in any of its sections."""
    subfile = subfile.fresh()
    return not subfile.header_damage and bool(_Blanks(subfile, *subfile.sections).ranges)


def is_spoiled(stored: Tile) -> bool:
    """Tell whether the names or points that an index takes from a tile may be lost."""
    tile = wary(stored)
    if not (tile.tre and tile.rgn and isinstance(tile.lbl, _WaryLbl)):
        return True
    return bool(tile.lbl.blanks.ranges or _Blanks(tile.rgn, *SECTIONS).ranges)


def doubted_group(group: EntryGroup, reason: str, lose: Lose) -> EntryGroup:
    """Mark every entry of an index that was read from blank sectors, and drop the nameless.

    Its records borrow from each other, so which of them are wrong cannot be told.
    """

    def read(numbers: Sequence[int] | None) -> Iterator[Entry]:
        lose(reason, group.bounds)
        named = (entry for entry in group.read(numbers) if entry.name)
        yield from (replace(entry, facts=entry.facts | _INCOMPLETE) for entry in named)

    return replace(group, read=read)
