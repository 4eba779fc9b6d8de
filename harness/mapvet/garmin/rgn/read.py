"""Read an RGN: find the bytes of each subdivision, and decode its objects."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import Protocol

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, DamageError
from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.base.read_huffman import HuffmanTable, HuffmanTableError, nth_table
from mapvet.garmin.rgn.read_coded import ShapeCoding
from mapvet.garmin.rgn.read_records import (
    Piece,
    Record,
    RecordReader,
    Segment,
    field_layouts,
    section_of,
)
from mapvet.garmin.tre.read import Tre
from mapvet.garmin.tre.read_subdivisions import SubdivisionCountError
from mapvet_formats.garmin_rgn import GarminRgn
from mapvet_formats.layouts import garmin_rgn as layout

KERNEL = "mapvet.garmin.rgn.records_kernel"
SECTIONS = ("objects", "extended_polygons", "extended_lines", "extended_points")
_UNKNOWN = -1
_COLUMNS = 2 * len(SECTIONS)


class ObjectOffsetError(DamageError):
    """An offset from the TRE into the RGN is out of range or out of order."""


class UnusedOffsetError(DamageError):
    """A subdivision without objects has an offset that cannot end those before it."""


class Rgn(SectionedSubfile[GarminRgn]):
    kind = "RGN"
    parser = GarminRgn
    offset_fields = layout.SECTIONS

    @cached
    def contents(self) -> list[bytes]:
        """RGN1 to RGN4; empty where misplaced."""
        return [self.read(name) if self.is_sound(name) else b"" for name in SECTIONS]

    def stored_tables(self) -> bytes:
        """Read RGN5; empty where it or the header is damaged."""
        is_there = not self.header_damage and self.is_sound("huffman_tables")
        return self.read("huffman_tables") if is_there else b""

    def huffman_table(self, number: int) -> HuffmanTable | HuffmanTableError | None:
        """Read a table of RGN5, or say why it cannot be used. None if RGN5 is misplaced."""
        if not self.is_sound("huffman_tables"):
            return None
        offset = self.sections["huffman_tables"].offset
        try:
            return nth_table(self.stored_tables(), number, offset)
        except HuffmanTableError as damage:
            return damage

    @cached
    def geometry_table(self) -> HuffmanTable | HuffmanTableError | None:
        """As `huffman_table`, and None too where shapes are not Huffman-coded."""
        number = self.header.geometry_table_number
        return None if number is None else self.huffman_table(number)

    def label_table(self) -> HuffmanTable | None:
        table = None if self.header_damage else self.huffman_table(layout.LABEL_TABLE_NUMBER)
        return table if isinstance(table, HuffmanTable) else None

    def len_tables_in_use(self, *, for_labels: bool) -> int:
        """Count the bytes of RGN5 that decode shapes, or labels too."""
        tables = self.geometry_table, self.label_table() if for_labels else None
        used = {x.offset: x.length - x.len_unused for x in tables if isinstance(x, HuffmanTable)}
        return sum(used.values())

    def objects(self, tre: Tre) -> "Objects":
        """Open the objects. Raises BadMapError unless `tre` leads to all of them."""
        spans = Spans(tre, self)
        if _UNKNOWN in spans.bounds:
            raise BadMapError(f"{self.title} does not match its TRE; `mapvet check` says how")
        return Objects(spans)


def _misfits(starts: "array[int]", limit: int) -> list[int]:
    """Find the fewest indexes without which `starts` rises from 0 to at most `limit`."""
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
    """The bytes of RGN1 to RGN4 that belong to each subdivision.

    Spans never overlap, so reading all of them costs no more than the file's length.
    """

    def __init__(self, tre: Tre, rgn: Rgn) -> None:
        self.subdivisions = table = tre.subdivisions
        self.sections = [rgn.sections[name] for name in SECTIONS]
        self.rgn = rgn
        self.field_layouts = field_layouts(rgn.header)
        self.coding = None
        if rgn.header.has_huffman_geometry:
            codes = rgn.geometry_table if isinstance(rgn.geometry_table, HuffmanTable) else None
            self.coding = ShapeCoding(codes, tre.fraction_bits, tre.levels[-1].shift)
        self.bounds = array("q", [0]) * (_COLUMNS * len(table))
        """For each subdivision, its start and end in each section. An unknown start is -1."""
        self.unreferenced = [0] * len(SECTIONS)
        self.tre_damage: list[tuple[DamageError, int]] = []
        """The first damaged offset of each table, with the number of them."""

        starts = array("q", table.column("ofs_objects"))
        end = table.ofs_objects_end
        starts.append(self.sections[0].length if end is None else end)
        if rgn.is_sound("objects") and _misfits(starts, self.sections[0].length):
            starts = self._without_unused(starts)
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
        self._forget_short_tre7(tre)

    def _without_unused(self, stored: "array[int]") -> "array[int]":
        """Replace the offsets of subdivisions without objects in RGN1, if only they are wrong."""
        table, length, starts = self.subdivisions, self.sections[0].length, stored[:]
        # A record that is all zeros was wiped, and may have had objects.
        rows = (table[number] for number in range(1, len(table) + 1))
        is_unused = [not row.segments and any(row.area) for row in rows]
        if is_unused[-1:] == [True]:
            starts[-1] = length
        for index in reversed(range(len(table))):
            if is_unused[index]:
                starts[index] = starts[index + 1]
        if _misfits(starts, length):
            return stored
        ends = [n for n in range(1, len(table)) if starts[n] != stored[n] and not is_unused[n - 1]]
        for index in ends[:1]:
            start, offset = stored[index], table.offset_of(index + 1)
            message = f"Subdivision {index + 1} has no objects, and starts at {start:,} of RGN1."
            self.tre_damage.append(
                (UnusedOffsetError(message, offset, starts[index], start), len(ends))
            )
        return starts

    def _forget_short_tre7(self, tre: Tre) -> None:
        """Distrust a TRE7 that is cut short: it gives its objects to the wrong subdivisions."""
        section, needed = tre.sections["extended_offsets"], len(self.subdivisions) + 1
        lost = sum(self.unreferenced[1:])
        if lost and section.num_records < needed and not self.coding:
            message = (
                f"TRE7 has {section.num_records:,} of {needed:,} records, and leads to none of "
                f"{lost:,} bytes of extended objects."
            )
            damage = SubdivisionCountError(message, section.ofs_field, needed, section.num_records)
            self.tre_damage.append((damage, 1))
            for index in range(1, len(SECTIONS)):
                self.unreferenced[index] = 0
                self._fill(index, None, self.subdivisions.offset_of)

    def _fill(self, index: int, starts: "array[int] | None", place: Callable[[int], int]) -> None:
        section, count = self.sections[index], len(self.subdivisions)
        if starts is None:
            self.bounds[2 * index :: _COLUMNS] = array("q", [_UNKNOWN]) * count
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
        damage = ObjectOffsetError(message, place(number), actual=start)
        self.tre_damage.append((damage, len(misfits)))

    def _forget(self, index: int, number: int) -> None:
        if 1 <= number <= len(self.subdivisions):
            self.bounds[(number - 1) * _COLUMNS + 2 * index] = _UNKNOWN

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
        """Whether a subdivision's span of RGN1 is known."""
        return self.bounds[(number - 1) * _COLUMNS] != _UNKNOWN

    def is_whole(self, number: int) -> bool:
        """Whether all of its spans are."""
        return all(start != _UNKNOWN for start, _ in self._of(number))

    def owners(self, start: int, end: int) -> Iterator[int]:
        """Find the subdivisions that have bytes in a range of the file."""
        for index, section in enumerate(self.sections):
            low, high = start - section.offset, end - section.offset
            firsts, ends = (self.bounds[2 * index + side :: _COLUMNS] for side in (0, 1))
            spans = enumerate(zip(firsts, ends, strict=True), 1)
            if section.overlaps(start, end):
                yield from (n for n, (a, b) in spans if 0 <= a < min(b, high) and low < b)

    def size_of(self, number: int) -> int:
        return sum(end - start for start, end in self._of(number) if start != _UNKNOWN)

    def reader(self, number: int, skipped: int = 0) -> RecordReader:
        home = self.subdivisions[number]
        return RecordReader(self.rgn.header, self.coding, number, home, skipped)

    def pieces(self, number: int) -> list[Piece | None]:
        """Give a subdivision's part of each section, or None where that is not known."""
        return [
            None if start == _UNKNOWN else Piece(section.offset + start, data[start:end])
            for section, data, (start, end) in zip(
                self.sections, self.rgn.contents, self._of(number), strict=True
            )
        ]


class _KernelDecoder(Protocol):
    def decode(self, number: int, skipped: int) -> tuple[bytes, bytes, bytes, bytes] | None: ...


# As `Record._make`, without a Python call for each.
_as_record = partial(tuple.__new__, Record)


def _split(whole: Sequence[int], ends: Sequence[int]) -> list[Sequence[int]]:
    return [whole[start:end] for start, end in pairwise([0, *ends])]


def _unpack(rows: bytes, stored_vertices: bytes, stored_nodes: bytes, fine: bytes) -> list[Record]:
    """Make records of the kernel's rows, which say only where vertices and nodes end."""
    vertices, nodes = array("i", stored_vertices), array("i", stored_nodes).tolist()
    numbers, width = array("I", rows), len(Record._fields)
    *heads, vertex_ends, node_ends, leftovers, undecoded, fine_ends = (
        numbers[column::width] for column in range(width)
    )
    paths = _split(vertices, vertex_ends), _split(nodes, node_ends)
    finer = _split(array("i", fine), fine_ends) if fine else ()
    columns = (
        *heads,
        *paths,
        leftovers,
        undecoded,
        [x or None for x in finer] or [None] * len(fine_ends),
    )
    return list(map(_as_record, zip(*columns, strict=True)))


def _unpack_some(columns: tuple[bytes, bytes, bytes, bytes], picks: Iterable[int]) -> list[Record]:
    """As `_unpack`, for a few of the rows."""
    numbers, width = array("I", columns[0]), len(Record._fields)
    vertices, nodes, fine = (array("i", column) for column in columns[1:])
    records = []
    for at in (width * pick for pick in picks):
        *head, vertex_end, node_end, leftover, undecoded, fine_end = numbers[at : at + width]
        *_, vertex, node, _, _, fine_start = numbers[at - width : at] if at else bytes(width)
        paths = vertices[vertex:vertex_end], nodes[node:node_end].tolist()
        finer = fine[fine_start:fine_end] or None
        records.append(_as_record((*head, *paths, leftover, undecoded, finer)))
    return records


class Objects:
    """The records of a tile, decoded by the kernel where there is one."""

    def __init__(self, spans: Spans) -> None:
        self.spans = spans
        self.num_subdivisions = len(spans.subdivisions)
        kernel = spans.rgn.run.kernel(KERNEL)
        self._decoder: _KernelDecoder | None = kernel.Decoder(spans) if kernel else None

    def of_subdivision(self, number: int, only: Segment | None = None) -> list[Record]:
        """Decode a subdivision's records, or one segment's. Raises BadMapError for damage."""
        skipped = 0 if only is None else ~(1 << only)
        if self._decoder and (columns := self._decoder.decode(number, skipped)):
            return _unpack(*columns)
        spans = self.spans
        try:
            return list(spans.reader(number, skipped).read(spans.pieces(number)))
        except DamageError as damage:
            raise BadMapError(f"{spans.rgn.title}: {damage}") from None

    def pick(self, number: int, picks: Iterable[int]) -> list[Record]:
        """Decode the records of a subdivision that have these indexes."""
        if self._decoder and (columns := self._decoder.decode(number, 0)):
            return _unpack_some(columns, picks)
        return list(map(self.of_subdivision(number).__getitem__, picks))

    def attributes(self, record: Record) -> bytes:
        """Read the extra bytes, local fields and global fields that end an extended record."""
        section = section_of(record.segment)
        start = record.offset + record.ofs_attributes - self.spans.sections[section].offset
        return self.spans.rgn.contents[section][start : start + record.len_attributes]
