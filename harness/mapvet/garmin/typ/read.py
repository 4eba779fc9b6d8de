"""Read a TYP file or subfile."""

import re
from collections.abc import Iterator
from typing import cast

from kaitaistruct import KaitaiStruct

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.coverage import ByteMap
from mapvet.core.errors import BadMapError, DamageError, TooLargeError
from mapvet.core.text import counted
from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.typ.read_styles import (
    STYLE_PARSERS,
    STYLE_TABLES,
    Entry,
    Row,
    Slot,
    StoredStyle,
    listed,
    read_slots,
    trusted,
)
from mapvet_formats.garmin_typ import GarminTyp
from mapvet_formats.layouts import garmin_typ as layout

# The richest published styles have a few hundred entries in about 100 kB.
MOST_SECTION_BYTES = 4 * limits.MIB
MOST_TABLE_RECORDS = 20_000

_LONGEST_SIGNATURE = 256
_SIGNATURE = re.compile(rb"\0*([A-Za-z][ -~]{3,})\0*")


class OffsetError(DamageError):
    """A table points outside its section."""


class ColorModeError(DamageError):
    """An icon has a color mode that does not exist."""


class StyleError(DamageError):
    """A style does not fit its bytes."""


class Typ(SectionedSubfile[GarminTyp]):
    kind = "TYP"
    parser = GarminTyp
    offset_fields = layout.SECTIONS

    @property
    def family_id(self) -> int:
        return self.header.family_id

    @property
    def product_id(self) -> int:
        return self.header.product_id

    @property
    def code_page(self) -> int:
        return self.header.code_page

    def read(self, name: str) -> bytes:
        section = self.sections[name]
        if section.length > MOST_SECTION_BYTES and self.is_sound(name):
            raise TooLargeError(f"{section} is above the limit of {MOST_SECTION_BYTES:,} bytes")
        return super().read(name)

    def records(self, table: str) -> list[KaitaiStruct]:
        """Parse the entries of a table. Raises BadMapError unless it is sound."""
        section = self.sections[table]
        if not self.read(table):
            return []
        if section.num_records > MOST_TABLE_RECORDS:
            raise TooLargeError(f"{section} has over {MOST_TABLE_RECORDS:,} records")
        return list(getattr(self.header, table))

    def rows(self, table: str) -> list[Row]:
        section = self.sections[table]
        return [
            Row.read(table, section.offset + index * section.len_record, cast(Entry, entry))
            for index, entry in enumerate(self.records(table))
        ]

    def rows_into(self, name: str) -> list[Row]:
        """List the rows of the sound tables that point into a section of styles."""
        tables = (table.name for table in STYLE_TABLES.values() if table.styles == name)
        return [row for table in filter(self.is_sound, tables) for row in self.rows(table)]

    @cached
    def slots(self) -> dict[str, dict[int, Slot]]:
        """For each sound section of styles, what its tables lead to."""
        return {
            name: read_slots(name, self.read(name), section.offset, self.rows_into(name))
            for name, section in self.sections.items()
            if name in STYLE_PARSERS and self.is_sound(name)
        }

    def offset_damage(self, rows: list[Row], name: str) -> OffsetError | None:
        """Find the rows that point outside the section `name`."""
        section = self.sections[name]
        if not (outside := [row for row in rows if row.target >= section.length]):
            return None
        message = (
            f"The entry for {listed(outside)} points past the {section.length:,} bytes of "
            f"{section.field.label}, to byte {outside[0].target:,}."
        )
        return OffsetError(message, outside[0].offset, actual=outside[0].target)

    def style_damage(self, name: str) -> Iterator[DamageError]:
        """Find whatever loses a style of that sound section."""
        slots = list(self.slots[name].values())
        if damage := self.offset_damage(self.rows_into(name), name):
            yield damage
            # If the section's length is at fault, its last style is cut short as well.
            slots = slots[:-1]
        for slot in (slot for slot in trusted(slots) if slot.style is None):
            subject = f"The style of {listed(slot.rows)}"
            if slot.has_unknown_mode:
                message = f"{subject} has a color mode other than 0, 16 and 32."
                yield ColorModeError(message, slot.offset)
            else:
                is_last = slot.offset + slot.room == self.sections[name].end
                limit = "the section ends" if is_last else "the next one starts"
                room = counted(slot.room, "byte")
                message = f"{subject} cannot be read from the {room} before {limit}."
                yield StyleError(message, slot.offset)

    def styles(self, name: str, *, intact: bool = False) -> dict[int, StoredStyle]:
        """Give a section's styles by target. Unless `intact`, a lost one is a BadMapError."""
        tables = [table.name for table in STYLE_TABLES.values() if table.styles == name]
        for section in (name, *tables):
            self.read(section)
        if not intact and (damage := next(self.style_damage(name), None)):
            raise BadMapError(f"{self.title}: {damage}")
        return {target: slot.style for target, slot in self.slots[name].items() if slot.style}

    @cached
    def draw_levels(self) -> dict[int, list[int]]:
        """The levels on which each polygon is drawn, by the type code that its table has."""
        levels: dict[int, list[int]] = {}
        level = 1
        for entry in cast(list[GarminTyp.DrawOrderEntry], self.records("draw_order")):
            code = entry.polygon_type * layout.NUM_SUBTYPES
            if entry.subtypes:
                for subtype in range(layout.NUM_SUBTYPES):
                    if entry.subtypes >> subtype & 1:
                        levels.setdefault(layout.EXTENDED_FLAG | code | subtype, []).append(level)
            elif code:
                levels.setdefault(code, []).append(level)
            else:
                level += 1
        return levels

    @property
    def drawn_types(self) -> set[int]:
        """The polygon types of the draw order, as map objects have them."""
        return {Row("polygon_table", 0, code, 0).type for code in self.draw_levels}

    @cached
    def strings(self) -> dict[int, bytes]:
        """Those that end in a NUL, by offset in their section."""
        strings, offset = {}, 0
        for text in self.read("strings").split(b"\0", MOST_TABLE_RECORDS)[:-1]:
            strings[offset] = text
            offset += len(text) + 1
        return strings

    @cached
    def signatures(self) -> dict[tuple[int, int], str]:
        """The text that writers leave between sections, by (offset, length) of the gap."""
        taken = ByteMap(self.window.size)
        taken.claim(0, self.len_header)
        for section in self.sections.values():
            taken.claim(section.offset, section.length)
        return {
            gap: match[1].decode()
            for gap in taken.gaps()
            if gap[1] <= _LONGEST_SIGNATURE
            and (match := _SIGNATURE.fullmatch(self.window.read(*gap)))
        }

    @property
    def counts(self) -> dict[str, int]:
        tables = {f"{kind}_styles": f"{kind}_table" for kind in ("point", "line", "polygon")}
        return {
            stat: self.sections[table].num_records if self.is_sound(table) else 0
            for stat, table in (tables | {"icon_sets": "icon_table"}).items()
        }
