"""The way from the header of an SRT to its tables."""

from typing import Any

from mapvet.core.limits import MIB
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.text import counted
from mapvet.garmin.base.sections import OffsetField, Section
from mapvet.garmin.base.transition import SectionedSubfile, find_faults, section_fault
from mapvet.garmin.srt import rules
from mapvet_formats.garmin_srt import GarminSrt

# Weights for all of Unicode would take 5.6 MB.
LARGEST_COLLATION = 8 * MIB

LEN_DIRECTORY = 16
TABLES = (
    OffsetField("SRT character table", "character_table", 0x0C),
    OffsetField("SRT expansion table", "expansion_table", 0x1C),
    OffsetField("SRT page index", "page_index_table", 0x3C),
    OffsetField("SRT page table", "page_table", 0x4C),
)


class Outline:
    """Where the parts of an SRT are, as far as they can be followed."""

    def __init__(self, srt: SectionedSubfile) -> None:
        self._srt = srt
        self.log = srt.new_ledger().log
        self.sections: dict[str, Section] = {}
        """Those that lie where they may."""
        self.block: Any = None
        """The collation, if its header can be read."""
        self.ofs_block = self.len_mapped_block = 0
        self._taken = [(0, srt.len_header)]
        self._follow(srt.header)

    def _admit(self, *sections: Section) -> bool:
        faults = list(find_faults(sections, self._srt.window.size, self._taken))
        for fault in faults:
            section_fault(fault).report(self.log)
        if not faults:
            self.sections |= {section.field.name: section for section in sections}
        return not faults

    def _refuse(self, message: str, offset: int) -> None:
        self.log.add(rules.SRT_TABLE_INVALID, message, offset=offset)

    def _follow(self, header: Any) -> None:
        position = 0x1F if header.uses_second_entry else 0x17
        field = OffsetField("SRT directory", "directory", position)
        section = Section.read(field, header, 0)
        if section.length < LEN_DIRECTORY:
            message = f"The directory has {section.length} bytes; it needs {LEN_DIRECTORY}."
            return self._refuse(message, position)
        if not self._admit(section):
            return None
        self._taken.append((section.offset, section.end))
        description, collation = (
            Section.read(field, header.directory, section.offset)
            for field in (
                OffsetField("SRT description", "description", 0),
                OffsetField("SRT collation", "collation", 8),
            )
        )
        if self._admit(description, collation):
            self._open(collation)
        return None

    def _open(self, collation: Section) -> None:
        stream = stream_of(self._srt.window.slice(collation.offset, collation.length))
        try:
            block = GarminSrt.CollationBlock(stream)
        except PARSE_ERRORS:
            block = None
        if block is None or not stream.pos() <= block.len_header <= collation.length:
            message = f"{collation} does not begin with a whole header."
            return self._refuse(message, collation.offset)
        self.block, self.ofs_block, self.len_mapped_block = block, collation.offset, stream.pos()
        del self.sections["collation"]
        self._taken.append((collation.offset, collation.offset + block.len_header))
        tables = [
            Section(
                field,
                collation.offset + field.position,
                collation.offset + table.ofs_records,
                table.len_records,
                table.len_record,
            )
            for field in TABLES
            if (table := getattr(block, field.name, None))
        ]
        if outside := [table for table in tables if table.length and table.end > collation.end]:
            message = f"{outside[0]} reaches past the collation, which ends at {collation.end:,}."
            return self._refuse(message, outside[0].ofs_field)
        if self._admit(*tables):
            self._measure(tables)
        return None

    def _measure(self, tables: list[Section]) -> None:
        weight = self.block.len_weight
        filled = [table for table in tables if table.length]
        if not tables[0].length:
            return self._refuse("The character table is empty.", tables[0].ofs_field)
        if ragged := [t for t in filled if not t.len_record or t.length % t.len_record]:
            message = (
                f"{ragged[0].field.label} has {ragged[0].length:,} bytes, which is no whole number "
                f"of its {ragged[0].len_record}-byte records."
            )
            return self._refuse(message, ragged[0].ofs_field)
        sizes = dict(zip(TABLES, (weight + 1, weight, 4, weight + 1), strict=True))
        odd = [table for table in filled if table.len_record != sizes[table.field]]
        if odd or not self.block.is_known or sum(t.length for t in tables) > LARGEST_COLLATION:
            table = (odd or tables)[0]
            message = (
                f"{table.field.label} has {counted(table.num_records, 'record')} of "
                f"{counted(table.len_record, 'byte')}, so the weights were not read."
            )
            self.log.add(rules.SRT_LAYOUT_UNKNOWN, message, offset=table.ofs_field)
        return None
