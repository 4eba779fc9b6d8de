"""An MDR: its header, and which of its sections can be read."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from mapvet.core.caching import cached
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.windows import Window
from mapvet.garmin.base.sections import Section
from mapvet.garmin.base.transition import SectionedSubfile
from mapvet.garmin.mdr.content import ContentCheck
from mapvet.garmin.mdr.layouts import TABLES, Layouts
from mapvet.garmin.mdr.parts import parts_of
from mapvet.garmin.mdr.prefixes import LISTED_SECTIONS, PrefixList, Walk, find_lists
from mapvet.garmin.mdr.sections import OFFSET_FIELDS, PREFIX_LISTS, STRING_CODES, STRINGS
from mapvet.garmin.mdr.tables import Table
from mapvet_formats.garmin_mdr import GarminMdr

if TYPE_CHECKING:
    from mapvet.garmin.srt.read import Srt
    from mapvet.garmin.tile.check import CheckedTile

MOST_TILES = 0xFFFF
"""A longer MDR1 is left unread. The largest maps have a few thousand."""
_LONGEST_PLACEHOLDER = 16
_COUNTED = {"tiles": 1, "cities": 5, "postcodes": 6, "streets": 7, "pois": 11}


class Mdr(SectionedSubfile):
    """`check` judges the header and where the sections lie, and `check_against` their content."""

    kind = "MDR"
    parser = GarminMdr
    offset_fields = OFFSET_FIELDS

    @property
    def code_page(self) -> int:
        return int(self.header.code_page)

    @property
    def sort_ids(self) -> tuple[int, int]:
        return self.header.sort_id_1, self.header.sort_id_2

    @cached
    def _known(self) -> dict[int, tuple[str, bool]]:
        """The sections whose flags and record size the spec describes."""
        return {
            number: (name, is_sorted)
            for number, name, is_sorted in TABLES
            if getattr(self.header, f"has_{name}")
        }

    @cached
    def sections(self) -> dict[str, Section]:
        sections = {}
        described = {number for number, _, _ in TABLES} - {10}
        for number, field in enumerate(OFFSET_FIELDS, 1):
            stored = getattr(self.header, field.name)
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
                section = replace(section, length=0)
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
        """How many records pointers into a section may name; None if that cannot be known."""
        if number == PREFIX_LISTS:
            by_country = self.prefix_lists.get(22)
            return by_country.head.num_entries if by_country else None
        section = self.section(number)
        if not self.is_usable(number):
            return None
        if number == 10 and section.length:
            return self.count_of(11) if number in self._known else None
        if section.length and section.length % (section.len_record or section.length + 1):
            return None
        return section.num_records

    @cached
    def layouts(self) -> Layouts:
        return Layouts(self.header, self.count_of)

    def _is_readable(self, number: int) -> bool:
        if number == 1 and self.section(1).num_records > MOST_TILES:
            return False
        return number in self._known and self.is_usable(number) and not self.is_placeholder(number)

    @cached
    def tables(self) -> dict[int, Table]:
        """By section number, those that are not empty, lie where they may and are understood."""
        return {
            number: self.layouts.table(number, *kind)
            for number, kind in self._known.items()
            if self._is_readable(number)
        }

    @cached
    def _tile_records(self) -> list[tuple[int, int]]:
        if not self._is_readable(1):
            return []
        records = self.layouts.table(1, *self._known[1]).records(self.window)
        return [(record.map_id, record.ofs_reverse_index.value) for record in records]

    @cached
    def map_ids(self) -> list[int]:
        """Of the tiles, in the order of MDR1. Empty if that cannot be read."""
        return [map_id for map_id, _ in self._tile_records]

    def ofs_map_id(self, index: int) -> int:
        """Where the file has `map_ids[index]`."""
        return self.section(1).offset + index * self.section(1).len_record

    @property
    def reverse_index_offsets(self) -> list[int]:
        return [offset for _, offset in self._tile_records]

    @cached
    def strings(self) -> Window | None:
        """MDR15, unless it is empty, misplaced or compressed."""
        section = self.section(STRINGS)
        is_compressed = self.header.mdr15.flags or self.section(STRING_CODES).length
        if not section.length or is_compressed or not self.is_usable(STRINGS):
            return None
        return self.window.slice(section.offset, section.length)

    @cached
    def prefix_walk(self) -> Walk:
        if self.header.mdr17.flags or not self.is_usable(PREFIX_LISTS):
            return Walk(None)
        return find_lists(self.window, self.section(PREFIX_LISTS))

    @cached
    def prefix_lists(self) -> dict[int, PrefixList]:
        """By the section that each indexes. Empty unless they can all be told apart."""
        lists = self.prefix_walk.lists or []
        filled = [number for number in LISTED_SECTIONS if self.section(number).length]
        if len(lists) != len(filled) or not all(number in self._known for number in filled):
            return {}
        return dict(zip(filled, lists, strict=True))

    def check_against(
        self, ledger: Ledger, srt: "Srt | None", tiles: Mapping[int, "CheckedTile"]
    ) -> None:
        """Judge all content. Pointers into tiles that are not given, by map id, are let pass."""
        ContentCheck(self, ledger, srt.collation if srt else None, tiles).carry_out()

    @property
    def _counts(self) -> dict[str, int | None]:
        return {
            name: 0 if self.is_placeholder(number) else self.count_of(number)
            for name, number in _COUNTED.items()
        }

    def info(self) -> dict[str, Any]:
        return super().info() | {
            "variant": "PC" if self.section(STRINGS).length else "device",
            "code_page": self.code_page,
            "sort_ids": list(self.sort_ids),
            "entries": self._counts,
        }

    def settings(self) -> dict[str, Any]:
        facts = {"code_page": self.code_page, "sort_ids": list(self.sort_ids)} | self._counts
        return {f"{self.stem} {name}": value for name, value in facts.items()}

    def parts(self) -> Iterator[Part]:
        return parts_of(self)
