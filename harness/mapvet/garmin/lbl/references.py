"""The rules on what a record of LBL may point to."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mapvet.core import bitset
from mapvet.core.findings import Log
from mapvet.core.rules import NOTHING_TO_DO, REDOWNLOAD, Rule, error, info
from mapvet.core.text import counted
from mapvet.garmin.base.links import ObjectCounts
from mapvet.garmin.lbl.records import TABLES, Digits, Fields, Label, Number, Point

LBL_LABEL_OUT_OF_RANGE = error(
    "LBL_LABEL_OUT_OF_RANGE",
    "A place or a POI points past the end of the labels",
    why="Readers show unrelated bytes as its name or address, or fail.",
    fix=REDOWNLOAD,
)
LBL_LABEL_MISALIGNED = error(
    "LBL_LABEL_MISALIGNED",
    "A place or a POI points into the middle of a label",
    why="The pointer or the labels are damaged, and the name or address shows as a fragment.",
    fix=REDOWNLOAD,
)
LBL_RECORD_NUMBER_OUT_OF_RANGE = error(
    "LBL_RECORD_NUMBER_OUT_OF_RANGE",
    "A place or a POI names a record that its table does not have",
    why="Readers look past the end of the table, and show a wrong address or fail in a search.",
    fix=REDOWNLOAD,
)
LBL_POINT_MISSING = error(
    "LBL_POINT_MISSING",
    "A city, an exit or a POI index entry names a point that the map does not have",
    why="A search that finds the entry cannot place it. The LBL may belong to another build.",
    fix=REDOWNLOAD,
)
LBL_POI_DIGITS_INVALID = error(
    "LBL_POI_DIGITS_INVALID",
    "A house or phone number holds something that is no digit",
    why="The record is damaged, or one before it is and readers have lost their place.",
    fix=REDOWNLOAD,
)
LBL_FORM_UNKNOWN = info(
    "LBL_FORM_UNKNOWN",
    "Places or POIs of a locked or compressed map do not follow the known layout",
    why="Garmin's own maps have records that no description covers, so this proves no damage.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)

_LARGEST_PAIR = 11 * 10 + 10


def report_records(found: Log, log: Log, *, is_variant: bool) -> None:
    """Passes on what was `found`, unless the tile is of a kind in which that proves nothing."""
    if not is_variant or not found.has_error:
        log.absorb(found)
    elif LBL_FORM_UNKNOWN.code not in log.counts:
        first = found.errors[0]
        message = f"The tile is locked or compressed. Read as others are: {first.message}"
        log.add(LBL_FORM_UNKNOWN, message, offset=first.offset)


class BadReference(NamedTuple):
    rule: Rule
    predicate: str
    """What follows the record's name in a sentence."""
    expected: int | None = None
    actual: int | None = None

    def report(self, log: Log, subject: str, offset: int, num_faulty: int) -> None:
        """Only a section's first faulty record is described: the rest usually share its cause."""
        message = f"{subject[0].upper()}{subject[1:]} {self.predicate}."
        if num_faulty > 1:
            message += f" The section has {counted(num_faulty - 1, 'more faulty record')}."
        log.add(self.rule, message, offset=offset, expected=self.expected, actual=self.actual)


@dataclass(frozen=True)
class Targets:
    """What records may point to. None, or a table left out, lets any such pointer pass."""

    labels: bytes | None
    label_limit: int | None
    counts: dict[str, int]
    objects: ObjectCounts | None = None

    def first_fault(self, fields: Fields) -> BadReference | None:
        return next(self._faults(fields), None)

    def _faults(self, fields: Fields) -> Iterator[BadReference]:
        for field, value in fields.items():
            match value:
                case Label(pointer) if pointer:
                    yield from self._label_faults(field.replace("_", " "), pointer)
                case Number(table, number) if number > self.counts.get(table, number):
                    count = self.counts[table]
                    predicate = f"names {TABLES[table].noun} {number:,}, but the tile has {count:,}"
                    yield BadReference(LBL_RECORD_NUMBER_OUT_OF_RANGE, predicate, count, number)
                case Point() if self.objects:
                    yield from _point_faults(value, self.objects)
                case Digits(pairs) if max(pairs) > _LARGEST_PAIR:
                    predicate = (
                        f"has {max(pairs)} for two digits of its {field.replace('_', ' ')}, "
                        f"where the most is {_LARGEST_PAIR}"
                    )
                    yield BadReference(LBL_POI_DIGITS_INVALID, predicate, _LARGEST_PAIR, max(pairs))

    def _label_faults(self, field: str, pointer: int) -> Iterator[BadReference]:
        stated = f"has the label pointer {pointer:,} for its {field}"
        if self.label_limit is not None and pointer >= self.label_limit:
            last = self.label_limit - 1
            predicate = f"{stated}, but the labels end at {last:,}"
            yield BadReference(LBL_LABEL_OUT_OF_RANGE, predicate, last, pointer)
        elif self.labels is not None and not bitset.holds(self.labels, pointer):
            yield BadReference(
                LBL_LABEL_MISALIGNED, f"{stated}, where no label starts", actual=pointer
            )


def _point_faults(point: Point, objects: ObjectCounts) -> Iterator[BadReference]:
    noun = "indexed point" if point.is_indexed else "point"
    counts = objects.indexed_points if point.is_indexed else objects.points
    stated = f"names {noun} {point.number} of subdivision {point.subdivision:,}"
    if not 0 < point.subdivision < len(counts):
        last = max(0, len(counts) - 1)
        predicate = f"{stated}, but the tile has {counted(last, 'subdivision')}, numbered from 1"
        yield BadReference(LBL_POINT_MISSING, predicate, last, point.subdivision)
    elif not bitset.holds(objects.unknown, point.subdivision):
        count = counts[point.subdivision]
        if not 0 < point.number <= count:
            predicate = f"{stated}, which has {counted(count, noun)}, numbered from 1"
            yield BadReference(LBL_POINT_MISSING, predicate, count, point.number)
