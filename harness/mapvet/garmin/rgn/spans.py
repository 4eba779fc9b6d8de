"""Which bytes of RGN1 to RGN4 belong to each subdivision, and the rules on that."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from mapvet.core.faults import Fault
from mapvet.core.rules import REDOWNLOAD, error, warning
from mapvet.garmin.rgn.records import Piece, field_layout
from mapvet.garmin.tre.levels import TRE_SUBDIVISION_COUNT_MISMATCH
from mapvet.garmin.tre.read import Tre

if TYPE_CHECKING:
    from mapvet.garmin.rgn.read import Rgn

TRE_OBJECT_OFFSET_INVALID = error(
    "TRE_OBJECT_OFFSET_INVALID",
    "A subdivision's offset into the RGN is out of range or out of order",
    why="A subdivision's objects run from its offset to the next one's. The TRE is damaged, or "
    "the TRE and the RGN come from different builds.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
RGN_DATA_UNREFERENCED = warning(
    "RGN_DATA_UNREFERENCED",
    "Part of an RGN section belongs to no subdivision",
    why="Readers find objects only through the TRE, so any that are stored here are never drawn.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)

KERNEL = "mapvet.garmin.rgn.records_kernel"
SECTIONS = ("objects", "extended_polygons", "extended_lines", "extended_points")
UNKNOWN = -1
_COLUMNS = 2 * len(SECTIONS)


def _misfits(starts: "array[int]", limit: int) -> list[int]:
    """The fewest indexes without which `starts` rises from 0 to at most `limit`."""
    listed = starts.tolist()
    if listed[-1] <= limit and listed == sorted(listed):
        return []
    lowest_ends: list[int] = []
    lengths = {}
    for index, start in enumerate(listed):
        # However many zeros follow a real offset, it is they that are wrong.
        if start <= limit and (start or not any(lowest_ends[-1:])):
            lengths[index] = place = bisect_right(lowest_ends, start)
            lowest_ends[place : place + 1] = [start]
    wanted, misfits = len(lowest_ends) - 1, []
    for index in reversed(range(len(listed))):
        if lengths.get(index) == wanted:
            wanted -= 1
        else:
            misfits.append(index)
    return misfits[::-1]


class Spans:
    """Spans never overlap, so reading all of them costs no more than the file's length."""

    def __init__(self, tre: Tre, rgn: "Rgn") -> None:
        self.subdivisions = table = tre.subdivisions
        self.sections = [rgn.sections[name] for name in SECTIONS]
        self.header = rgn.header
        self.data = rgn.contents
        self.bounds = array("q", [0]) * (_COLUMNS * len(table))
        """For each subdivision, its start and end in each section. A start may be UNKNOWN."""
        self.unreferenced = [0] * len(SECTIONS)
        self.tre_faults: list[Fault] = []

        starts = array("q", table.column("ofs_objects"))
        end = table.ofs_objects_end
        starts.append(self.sections[0].length if end is None else end)
        self._fill(0, starts if rgn.is_sound("objects") else None, table.offset_of)
        for index, name in enumerate(SECTIONS[1:], 1):
            stored = tre.extended_starts if rgn.is_sound(name) else None
            if stored is None:
                if self.sections[index].length:
                    self._fill(index, None, table.offset_of)
            elif column := stored.get(name.removeprefix("extended_")):
                # Garmin leaves out the records of the first subdivisions where they have nothing.
                absent = len(table) + 1 - len(column)
                place = partial(tre.offset_of_extended, absent)
                self._fill(index, column[:1] * absent + column, place)
            else:
                self.unreferenced[index] = self.sections[index].length
        self._check_extended_count(tre)

    def _check_extended_count(self, tre: Tre) -> None:
        """A TRE7 that is cut short gives the objects that it does list to other subdivisions."""
        section, needed = tre.sections["extended_offsets"], len(self.subdivisions) + 1
        lost = sum(self.unreferenced[1:])
        if lost and section.num_records < needed and not self.header.has_huffman_geometry:
            message = (
                f"TRE7 has {section.num_records:,} of {needed:,} records, and leads to none of "
                f"{lost:,} bytes of extended objects."
            )
            values = (section.ofs_field, needed, section.num_records)
            self.tre_faults.append(Fault(TRE_SUBDIVISION_COUNT_MISMATCH, message, *values))
            for index in range(1, len(SECTIONS)):
                self.unreferenced[index] = 0
                self._fill(index, None, self.subdivisions.offset_of)

    def _fill(self, index: int, starts: "array[int] | None", place: Callable[[int], int]) -> None:
        section, count = self.sections[index], len(self.subdivisions)
        if starts is None:
            self.bounds[2 * index :: _COLUMNS] = array("q", [UNKNOWN]) * count
            return
        self.bounds[2 * index :: _COLUMNS] = starts[:-1]
        self.bounds[2 * index + 1 :: _COLUMNS] = starts[1:]
        misfits = _misfits(starts, section.length)
        if not misfits:
            self.unreferenced[index] = starts[0] + section.length - starts[-1]
            return
        for misfit in misfits:
            self._forget(index, misfit)
            self._forget(index, misfit + 1)
        number, start = misfits[0] + 1, starts[misfits[0]]
        subject = f"Subdivision {number} starts" if number <= count else "The last subdivision ends"
        flaw = (
            f"which has only {section.length:,} bytes"
            if start > section.length
            else "out of order with its neighbours"
        )
        message = f"{subject} at offset {start:,} of {section.field.label}, {flaw}."
        fault = Fault(TRE_OBJECT_OFFSET_INVALID, message, place(number), actual=start)
        self.tre_faults.append(fault.among(len(misfits)))

    def _forget(self, index: int, number: int) -> None:
        if 1 <= number <= len(self.subdivisions):
            self.bounds[(number - 1) * _COLUMNS + 2 * index] = UNKNOWN

    def exclude(self, ranges: list[tuple[int, int]]) -> None:
        """Forget the spans that touch any of these ordered ranges of the file, as (start, end)."""
        ends = [end for _, end in ranges]
        for number in range(1, len(self.subdivisions) + 1 if ranges else 0):
            for index, (start, end) in enumerate(self._of(number)):
                base = self.sections[index].offset
                nearest = bisect_right(ends, base + start)
                if 0 <= start < end and nearest < len(ends) and ranges[nearest][0] < base + end:
                    self._forget(index, number)

    def _of(self, number: int) -> Iterator[tuple[int, int]]:
        row = self.bounds[(number - 1) * _COLUMNS : number * _COLUMNS]
        return zip(row[::2], row[1::2], strict=True)

    def is_known(self, number: int) -> bool:
        """Whether its span of RGN1 is."""
        return self.bounds[(number - 1) * _COLUMNS] != UNKNOWN

    @property
    def field_layouts(self) -> list[Any]:
        """Of RGN2 to RGN4."""
        return [field_layout(self.header, kind) for kind in ("polygon", "line", "point")]

    def size_of(self, number: int) -> int:
        return sum(end - start for start, end in self._of(number) if start != UNKNOWN)

    def pieces(self, number: int) -> list[Piece | None]:
        """A subdivision's part of each section, or None where that is not known."""
        return [
            None if start == UNKNOWN else Piece(section.offset + start, data[start:end])
            for section, data, (start, end) in zip(
                self.sections, self.data, self._of(number), strict=True
            )
        ]

    def unreferenced_faults(self) -> Iterator[Fault]:
        for section, length in zip(self.sections, self.unreferenced, strict=True):
            if length:
                message = (
                    f"Of the {section.length:,} bytes of {section.field.label}, {length:,} "
                    "belong to no subdivision."
                )
                yield Fault(RGN_DATA_UNREFERENCED, message, section.offset, actual=length)
