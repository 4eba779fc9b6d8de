"""Read an MDR: its sections, and the lists that no descriptor points to."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple, cast

from mapvet.core.caching import cached
from mapvet.core.errors import DamageError
from mapvet.core.limits import MIB
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.windows import Window
from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.base.read_huffman import LARGEST_TABLE, HuffmanTable, HuffmanTableError
from mapvet.garmin.base.sections import OffsetField, Section
from mapvet.garmin.mdr.read_tables import (
    TABLES,
    Table,
    TableKind,
    descriptor_of,
    prefix_table,
    reference_table,
    section_table,
)
from mapvet_formats.garmin_mdr import GarminMdr
from mapvet_formats.garmin_mdr_prefix_lists import GarminMdrPrefixLists
from mapvet_formats.garmin_mdr_reverse_index import GarminMdrReverseIndex
from mapvet_formats.layouts import garmin_mdr as layout
from mapvet_formats.layouts import garmin_mdr_prefix_lists as prefix_layout
from mapvet_formats.layouts import garmin_mdr_reverse_index as reverse_layout

NUMBERS = range(1, len(layout.SECTIONS) + 1)
STRINGS = 15
STRING_CODES = 16
PREFIX_LISTS = 17
WORD_TEXTS = {30: 31, 32: 33}
MOST_TILES = 0xFFFF
"""A longer MDR1 is left unread. The largest maps have a few thousand."""
_LONGEST_PLACEHOLDER = 16
_COUNTED = {"tiles": 1, "cities": 5, "postcodes": 6, "streets": 7, "pois": 11}
_LISTED_SECTIONS = (7, 5, 22, 11)
"""In the order of their lists in MDR17."""
_LISTED_BY_COUNTRY = (0x600E, 0xC000E)
_MOST_LISTS = 64
# From here on a length may need four bytes, a form on which the descriptions disagree.
_FOUR_BYTE_LENGTHS = 2 * MIB


class _PrefixList(NamedTuple):
    head: GarminMdrPrefixLists.ListHead
    ofs_entries: int


class CodedStrings(NamedTuple):
    window: Window
    codes: HuffmanTable


class ReverseIndex(NamedTuple):
    """The numbers of one tile's records, in a PC index."""

    offset: int
    len_header: int
    len_known_header: int
    lists: dict[int, Table]
    """By the section whose records they name."""

    @property
    def extents(self) -> list[tuple[int, int]]:
        lists = [(table.offset, table.offset + table.length) for table in self.lists.values()]
        return [(self.offset, self.offset + self.len_header), *lists]


class Mdr(SectionedSubfile[GarminMdr]):
    kind = "MDR"
    parser = GarminMdr
    offset_fields = layout.SECTIONS

    @property
    def code_page(self) -> int:
        return self.header.code_page

    @property
    def sort_ids(self) -> tuple[int, int]:
        return self.header.sort_id_1, self.header.sort_id_2

    @cached
    def _known(self) -> dict[int, TableKind]:
        """The sections whose flags and record size the spec describes."""
        return {kind.section: kind for kind in TABLES if getattr(self.header, f"has_{kind.name}")}

    @cached
    def sections(self) -> dict[str, Section]:
        sections = {}
        described = {kind.section for kind in TABLES} - {10}
        for number, field in enumerate(map(OffsetField._make, self.offset_fields), 1):
            stored = descriptor_of(self.header, number)
            # An unknown record size is not judged, but no table has records of 0 bytes.
            if number in described and (number in self._known or not stored.len_record):
                field = field._replace(min_record=1)
            section = Section(
                field, field.position, stored.ofs_body, stored.len_body, stored.len_record
            )
            if field.may_share and not self.len_header <= section.offset <= section.end <= (
                self.window.size
            ):
                # Garmin's maps are reported to have such values here, which may be no offsets.
                section = section._replace(length=0)
            sections[field.name] = section
        return sections

    def section(self, number: int) -> Section:
        return self.sections[f"mdr{number}"]

    def is_usable(self, number: int) -> bool:
        return self.is_sound(f"mdr{number}")

    def is_placeholder(self, number: int) -> bool:
        """MapTk writes one record of zeros where it has nothing to list."""
        section = self.section(number)
        return (
            number in (5, 6, 7, 11, 13, 14)
            and 0 < section.length == section.len_record <= _LONGEST_PLACEHOLDER
            and self.is_usable(number)
            and not any(self.window.read(section.offset, section.length))
        )

    def count_of(self, number: int) -> int | None:
        """Count the records that pointers into a section may name. None if that is not known."""
        if number == PREFIX_LISTS:
            by_country = self.prefix_lists.get(22)
            return by_country.num_records if by_country else None
        section = self.section(number)
        if not self.is_usable(number):
            return None
        if number == 10 and section.length:
            return self.count_of(11) if number in self._known else None
        if section.length and section.length % (section.len_record or section.length + 1):
            return None
        return section.num_records

    @property
    def entry_counts(self) -> dict[str, int | None]:
        return {
            name: 0 if self.is_placeholder(number) else self.count_of(number)
            for name, number in _COUNTED.items()
        }

    def _is_readable(self, number: int) -> bool:
        if number == 1 and self.section(1).num_records > MOST_TILES:
            return False
        return number in self._known and self.is_usable(number) and not self.is_placeholder(number)

    @cached
    def tables(self) -> dict[int, Table]:
        """By section number, those that are not empty, lie where they may and are understood."""
        return {
            number: section_table(self.header, kind)
            for number, kind in self._known.items()
            if self._is_readable(number)
        }

    @cached
    def _tile_records(self) -> list[tuple[int, int]]:
        if not self._is_readable(1):
            return []
        records = section_table(self.header, self._known[1]).records(self.window)
        tiles = cast(Iterator[GarminMdr.Tile], records)
        return [(tile.map_id, tile.ofs_reverse_index.value) for tile in tiles]

    @cached
    def map_ids(self) -> list[int]:
        """Of the tiles, in the order of MDR1. Empty if that cannot be read."""
        return [map_id for map_id, _ in self._tile_records]

    def ofs_map_id(self, index: int) -> int:
        """Locate `map_ids[index]` in the file."""
        return self.section(1).offset + index * self.section(1).len_record

    @property
    def has_reverse_indexes(self) -> bool:
        return any(offset for _, offset in self._tile_records)

    @property
    def is_for_pc(self) -> bool:
        return bool(self.section(STRINGS).length)

    @property
    def has_compressed_strings(self) -> bool:
        return bool(self.header.mdr15.flags or self.section(STRING_CODES).length)

    @property
    def is_garmins_own(self) -> bool:
        """Whether it has a header or records that no other writer makes."""
        has_tails = any(table.form.len_tail for table in self.tables.values())
        return has_tails or self.len_header > layout.MAX_SIZE

    @property
    def unread_sections(self) -> list[Section]:
        """Those that are not empty, and whose content is of an unknown form or damaged."""
        read = {*self.tables, *(text for n, text in WORD_TEXTS.items() if n in self.tables)}
        read |= {STRINGS} if self.strings else set()
        read |= {STRINGS, STRING_CODES} if self.coded_strings else set()
        read |= {PREFIX_LISTS} if self.prefix_lists else set()
        unread = (self.section(n) for n in NUMBERS if n not in read and not self.is_placeholder(n))
        return [section for section in unread if section.length]

    @cached
    def strings(self) -> Window | None:
        """MDR15, unless it is empty, misplaced or compressed."""
        section = self.section(STRINGS)
        if not section.length or self.has_compressed_strings or not self.is_usable(STRINGS):
            return None
        return self.window.slice(section.offset, section.length)

    @cached
    def coded_strings(self) -> CodedStrings | None:
        """A compressed MDR15, if MDR16 is a table that it can be decoded with."""
        text, codes = self.section(STRINGS), self.section(STRING_CODES)
        if text.length and codes.length and self.is_sound(text.field.name, codes.field.name):
            with suppress(HuffmanTableError):
                stored = self.window.read(codes.offset, min(codes.length, LARGEST_TABLE))
                table = HuffmanTable(stored, codes.offset)
                return CodedStrings(self.window.slice(text.offset, text.length), table)
        return None

    @cached
    def _prefix_walk(self) -> list[_PrefixList] | DamageError:
        if self.header.mdr17.flags or not self.is_usable(PREFIX_LISTS):
            return []
        return _find_prefix_lists(self.window, self.section(PREFIX_LISTS))

    @property
    def prefix_damage(self) -> DamageError | None:
        return self._prefix_walk if isinstance(self._prefix_walk, DamageError) else None

    @cached
    def prefix_lists(self) -> dict[int, Table]:
        """By the section that each indexes. Empty unless they can all be told apart."""
        lists = [] if isinstance(self._prefix_walk, DamageError) else self._prefix_walk
        filled = [number for number in _LISTED_SECTIONS if self.section(number).length]
        if len(lists) == len(filled) - 1 and 22 in filled and not self._lists_by_country:
            filled.remove(22)
        if len(lists) != len(filled) or not all(number in self._known for number in filled):
            return {}
        return {n: prefix_table(*found, n) for n, found in zip(filled, lists, strict=True)}

    @property
    def _lists_by_country(self) -> bool:
        """Whether MDR22 has mkgmap's flags for a list in MDR17. Garmin's may have none."""
        return self.header.mdr22.flags in _LISTED_BY_COUNTRY

    def reverse_indexes(self) -> Iterator[tuple[int, ReverseIndex | DamageError]]:
        """Give each with its tile's index in MDR1, in file order. No byte goes to two tiles."""
        taken = [("the header", 0, self.len_header)] + [
            (section.field.label, section.offset, section.end)
            for name, section in self.sections.items()
            if section.length and not section.field.may_share and self.is_sound(name)
        ]
        previous = ("that of another tile", 0, 0)
        offsets = enumerate(offset for _, offset in self._tile_records)
        for offset, tile in sorted((offset, tile) for tile, offset in offsets if offset):
            index = self._reverse_index_at(offset)
            problem = _misplacement(index, self.window.size, [*taken, previous])
            if index and not problem:
                previous = (previous[0], 0, max(end for _, end in index.extents))
                yield tile, index
            else:
                start = f"The reverse index of tile {self.map_ids[tile]}, at byte {offset:,},"
                place = self.tables[1].position(tile) + layout.TILE_OFS_REVERSE_INDEX_OFFSET
                yield tile, DamageError(f"{start} {problem}.", place, actual=offset)

    def _reverse_index_at(self, offset: int) -> ReverseIndex | None:
        """None if the file ends within its header. Lists of opaque sections are left out."""
        stream = stream_of(self.window.read(offset, reverse_layout.MAX_SIZE))
        try:
            header = GarminMdrReverseIndex(stream)
        except PARSE_ERRORS:
            return None
        if header.len_header < reverse_layout.MIN_SIZE:
            return ReverseIndex(offset, header.len_header, 0, {})
        slots = {
            11: header.pois,
            7: header.streets,
            5: header.cities,
            6: header.postcodes,
            20: header.streets_by_city,
            21: header.streets_by_region,
            22: header.streets_by_country,
        }
        places = {number: (slot.ofs_entries, slot.num_entries) for number, slot in slots.items()}
        places[10] = (header.ofs_pois_by_group, header.pois.num_entries)
        lists = {
            number: reference_table(self.header, offset + start, count, number)
            for number, (start, count) in places.items()
            if count and (number in self.tables or self.count_of(number) == 0)
        }
        return ReverseIndex(offset, header.len_header, stream.pos(), lists)


def _misplacement(
    index: ReverseIndex | None, size: int, taken: list[tuple[str, int, int]]
) -> str | None:
    if index is None:
        return f"does not fit into the {size:,} bytes there are"
    if not index.len_known_header:
        return f"has a header of {index.len_header} bytes; it needs {reverse_layout.MIN_SIZE}"
    reached = 0
    for start, end in sorted(index.extents):
        if end > size:
            return f"reaches to byte {end:,} of the {size:,} there are"
        if start < reached:
            return "has lists that overlap"
        for label, taken_start, taken_end in taken:
            if start < taken_end and taken_start < end:
                return f"overlaps {label}"
        reached = end
    return None


def _find_prefix_lists(window: Window, section: Section) -> list[_PrefixList] | DamageError:
    """Find the lists that have entries. Empty unless all of them are of a known shape."""
    lists: list[_PrefixList] = []
    position = section.offset
    while position < section.end:
        if len(lists) == _MOST_LISTS:
            return []
        longest = min(prefix_layout.LIST_HEAD_MAX_SIZE, section.end - position)
        stream = stream_of(window.read(position, longest))
        try:
            head = GarminMdrPrefixLists.ListHead(stream)
        except PARSE_ERRORS:
            return DamageError("MDR17 ends within the head of a list.", position)
        start = position + stream.pos()
        if problem := _misfit(head, section.end - start):
            if head.len_length_high == 3 and section.length >= _FOUR_BYTE_LENGTHS:
                return []
            message = (
                f"List {len(lists) + 1} of MDR17 is said to have {head.len_entries:,} bytes of "
                f"entries, {problem}."
            )
            return DamageError(message, position, actual=head.len_entries)
        lists.append(_PrefixList(head, start))
        position = start + head.len_entries
    filled = [found for found in lists if found.head.len_entries]
    return filled if all(found.head.is_known for found in filled) else []


def _misfit(head: GarminMdrPrefixLists.ListHead, available: int) -> str | None:
    if not 0 <= head.len_entries <= available:
        return f"where {available:,} are left"
    if head.is_known and head.len_entries % (size := head.len_prefix + head.len_first_record):
        return f"which is no whole number of entries of {size} bytes"
    return None
