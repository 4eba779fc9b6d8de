"""A TYP file or subfile."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.coverage import ByteMap
from mapvet.core.errors import TooLargeError
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import unknown_bytes
from mapvet.core.styles import StyleSheet
from mapvet.garmin.base.transition import SectionedSubfile
from mapvet.garmin.typ import content, rules
from mapvet.garmin.typ.tables import (
    SECTIONS,
    STRING_TABLES,
    STYLE_PARSERS,
    STYLE_TABLES,
    Row,
    Slot,
    draw_levels,
    polygon_type_text,
    read_slots,
)
from mapvet_formats.garmin_typ import GarminTyp

# The richest published styles have a few hundred entries in about 100 kB.
MOST_SECTION_BYTES = 4 * limits.MIB
MOST_TABLE_RECORDS = 20_000

_LEN_ROUTING_SELECTOR = 4
_LONGEST_SIGNATURE = 256
_SIGNATURE = re.compile(rb"\0*([A-Za-z][ -~]{3,})\0*")
# Its header length, and the flags that it writes whether it has icons or not.
_MKGMAP_HEADER = re.compile(rb"\x9c\0.{99}\x13.{24}\x1b.{15}\x1b.{11}\0\0", re.S)


class Typ(SectionedSubfile):
    kind = "TYP"
    parser = GarminTyp
    offset_fields = SECTIONS

    @property
    def family_id(self) -> int:
        return int(self.header.family_id)

    @property
    def product_id(self) -> int:
        return int(self.header.product_id)

    @property
    def code_page(self) -> int:
        return int(self.header.code_page)

    def read(self, name: str) -> bytes:
        section = self.sections[name]
        if section.length > MOST_SECTION_BYTES and self.is_sound(name):
            raise TooLargeError(f"{section} is above the limit of {MOST_SECTION_BYTES:,} bytes")
        return super().read(name)

    def records(self, table: str) -> list[Any]:
        """The parsed entries of a table. Raises BadMapError unless it is sound."""
        section = self.sections[table]
        if not self.read(table):
            return []
        if section.num_records > MOST_TABLE_RECORDS:
            raise TooLargeError(f"{section} has over {MOST_TABLE_RECORDS:,} records")
        return list(getattr(self.header, table))

    def rows(self, table: str) -> list[Row]:
        section = self.sections[table]
        return [
            Row.read(table, section.offset + index * section.len_record, entry)
            for index, entry in enumerate(self.records(table))
        ]

    def rows_into(self, name: str) -> list[Row]:
        """Of the sound tables that point into a section of styles."""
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

    @cached
    def draw_levels(self) -> dict[int, list[int]]:
        """By type code."""
        levels: dict[int, list[int]] = {}
        for code, level in draw_levels(self.records("draw_order")):
            levels.setdefault(code, []).append(level)
        return levels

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
    def _counts(self) -> dict[str, int]:
        tables = {f"{kind}_styles": f"{kind}_table" for kind in ("point", "line", "polygon")}
        return {
            stat: self.sections[table].num_records if self.is_sound(table) else 0
            for stat, table in (tables | {"icon_sets": "icon_table"}).items()
        }

    def check(self, ledger: Ledger) -> None:
        if not self.survey(ledger):
            return
        rules.check_code_page(self, ledger.log)
        ledger.stats.update(self._counts)
        for gap in self.signatures:
            ledger.bytes.decoded(*gap)
        if not self.run.quick:
            rules.check_content(self, ledger.log)
            self._account(ledger.bytes)

    def _account(self, account: ByteMap) -> None:
        decoded = {
            name: sum(slot.length for slot in slots.values()) for name, slots in self.slots.items()
        }
        for table in filter(self.is_sound, (*STYLE_TABLES, *STRING_TABLES, "draw_order")):
            records = self.records(table)
            unknown = sum(map(unknown_bytes, records))
            if table == "routing_table":
                unknown += _LEN_ROUTING_SELECTOR * len(records)
            decoded[table] = self.sections[table].length - unknown
        if self.is_sound("strings"):
            decoded["strings"] = sum(len(text) + 1 for text in self.strings.values())
        for name, known in decoded.items():
            account.claim(self.sections[name].offset, self.sections[name].length, decoded=known)

    def info(self) -> dict[str, Any]:
        producer = next(iter(self.signatures.values()), None)
        if not producer and _MKGMAP_HEADER.match(self.window.read(0, self.len_header)):
            producer = "mkgmap"
        ids = {"family_id": self.family_id, "product_id": self.product_id}
        facts = ids | {"code_page": self.code_page, "producer": producer}
        return facts | super().info() | self._counts

    def settings(self) -> dict[str, Any]:
        styled = {row.code for row in self.rows("polygon_table")}
        facts: dict[str, Any] = {"code_page": self.code_page}
        # The level of a styled polygon is one of its style's attributes.
        for code, levels in self.draw_levels.items():
            if code not in styled:
                facts[f"draw level of polygon {polygon_type_text(code)}"] = levels[-1]
        prefix = f"family {self.family_id} product {self.product_id}"
        return {f"{prefix} {name}": value for name, value in facts.items()}

    def parts(self) -> Iterator[Part]:
        yield from super().parts()
        for name, section in self.sections.items():
            if section.length:
                yield Part(name, partial(content.dump, self, name))

    def style_sheets(self) -> Iterator[StyleSheet]:
        styles = content.styles(self)
        yield StyleSheet(self.file_name, self.family_id, self.product_id, styles)
