"""Read an SRT: follow its header to its tables, and find pointers that lead nowhere."""

from collections.abc import Iterator

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.limits import MIB
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.text import counted
from mapvet.garmin.base.codepages import UNICODE, WESTERN, decode
from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.base.sections import OffsetField, Section, find_misplaced
from mapvet.garmin.srt.read_collation import Collation
from mapvet_formats.garmin_srt import GarminSrt
from mapvet_formats.layouts import garmin_srt as layout

# Weights for all of Unicode would take 5.6 MB.
LARGEST_COLLATION = 8 * MIB
_LONGEST_DESCRIPTION = 256
_TABLES = tuple(map(OffsetField._make, layout.COLLATION_BLOCK_SECTIONS))


class TableError(DamageError):
    """A part of the SRT is misplaced or has the wrong size."""


class UnknownLayoutError(DamageError):
    """The records have a size that is not described."""


class PointerError(DamageError):
    """A page or an expansion is not there."""


class Outline:
    """Where the parts of an SRT are, as far as they can be followed."""

    def __init__(self, srt: "Srt") -> None:
        self._window = srt.window
        self.damage: list[DamageError] = []
        self.sections: dict[str, Section] = {}
        """Those that lie where they may."""
        self.block: GarminSrt.CollationBlock | None = None
        """The collation, if its header can be read."""
        self.ofs_block = self.len_mapped_block = 0
        self._taken = [(0, srt.len_header)]
        try:
            self._follow(srt.header)
        except DamageError as damage:
            self.damage.append(damage.with_traceback(None))

    def _admit(self, *sections: Section) -> bool:
        self.damage += find_misplaced(sections, self._window.size, self._taken)
        if not self.damage:
            self.sections |= {section.field.name: section for section in sections}
        return not self.damage

    def _follow(self, header: GarminSrt) -> None:
        entry = (
            layout.SECOND_ENTRY_OFFSET if header.uses_second_entry else layout.FIRST_ENTRY_OFFSET
        )
        position, needed = entry + layout.ENTRY_OFS_DIRECTORY_OFFSET, layout.DIRECTORY_BLOCK_SIZE
        section = Section.read(OffsetField("SRT directory", "directory", position), header, 0)
        if section.length < needed:
            raise TableError(
                f"The directory has {section.length} bytes; it needs {needed}.", position
            )
        if not self._admit(section):
            return
        self._taken.append((section.offset, section.end))
        description, collation = (
            Section.read(OffsetField(*field), header.directory, section.offset)
            for field in layout.DIRECTORY_BLOCK_SECTIONS
        )
        if self._admit(description, collation):
            self._open(collation)

    def _open(self, collation: Section) -> None:
        start = collation.offset
        stream = stream_of(self._window.slice(start, collation.length))
        try:
            block = GarminSrt.CollationBlock(stream)
        except PARSE_ERRORS:
            block = None
        if block is None or not stream.pos() <= block.len_header <= collation.length:
            raise TableError(f"{collation} does not begin with a whole header.", start)
        self.block, self.ofs_block, self.len_mapped_block = block, start, stream.pos()
        del self.sections["collation"]
        self._taken.append((start, start + block.len_header))
        stored = [block.character_table, block.expansion_table]
        if block.has_pages:
            stored += [block.page_index_table, block.page_table]
        tables = [
            Section(
                field, start + field.position, start + t.ofs_records, t.len_records, t.len_record
            )
            for field, t in zip(_TABLES, stored, strict=False)
        ]
        if outside := [table for table in tables if table.length and table.end > collation.end]:
            message = f"{outside[0]} reaches past the collation, which ends at {collation.end:,}."
            raise TableError(message, outside[0].ofs_field)
        if self._admit(*tables):
            _require_known_records(block, tables)


def _require_known_records(block: GarminSrt.CollationBlock, tables: list[Section]) -> None:
    filled = [table for table in tables if table.length]
    if not tables[0].length:
        raise TableError("The character table is empty.", tables[0].ofs_field)
    if ragged := [t for t in filled if not t.len_record or t.length % t.len_record]:
        message = (
            f"{ragged[0].field.label} has {ragged[0].length:,} bytes, which is no whole number "
            f"of its {ragged[0].len_record}-byte records."
        )
        raise TableError(message, ragged[0].ofs_field)
    character = layout.CHARACTER_WEIGHT_OFFSET + block.len_weight
    sizes = (character, block.len_weight, layout.COLLATION_BLOCK_LEN_PAGE_OFFSET, character)
    odd = [t for t, size in zip(tables, sizes, strict=False) if t.length and t.len_record != size]
    if odd or not block.is_known or sum(t.length for t in tables) > LARGEST_COLLATION:
        table = (odd or tables)[0]
        message = (
            f"{table.field.label} has {counted(table.num_records, 'record')} of "
            f"{counted(table.len_record, 'byte')}, so the weights were not read."
        )
        raise UnknownLayoutError(message, table.ofs_field)


class Srt(SectionedSubfile[GarminSrt]):
    kind = "SRT"
    parser = GarminSrt

    @cached
    def outline(self) -> Outline:
        return Outline(self)

    @property
    def block(self) -> GarminSrt.CollationBlock:
        """Like `code_page` and `sort_ids`, raises BadMapError if the way to it is damaged."""
        if self.outline.block is None:
            raise BadMapError(f"{self.title}: {self.outline.damage[0]}")
        return self.outline.block

    @property
    def code_page(self) -> int:
        return self.block.code_page

    @property
    def sort_ids(self) -> tuple[int, int]:
        return self.block.sort_id_1, self.block.sort_id_2

    @property
    def description(self) -> str:
        code_page = UNICODE if self.code_page == UNICODE else WESTERN
        section = self.outline.sections["description"]
        stored = self.window.read(section.offset, min(section.length, _LONGEST_DESCRIPTION))
        return decode(stored.partition(b"\0")[0], code_page)

    @cached
    def tables(self) -> list[Section]:
        """Empty unless all of them can be read."""
        if self.header_damage or self.outline.damage:
            return []
        return [section for section in self.outline.sections.values() if section.field in _TABLES]

    @cached
    def _unverified(self) -> Collation:
        tables = {s.field.name: self.window.read(s.offset, s.length) for s in self.tables}
        return Collation(self.block, tables)

    @cached
    def pointer_damage(self) -> list[PointerError]:
        return list(self._stray_pointers(self._unverified)) if self.tables else []

    @property
    def collation(self) -> Collation | None:
        """None if the tables are damaged or of an unknown layout."""
        return self._unverified if self.tables and not self.pointer_damage else None

    def _stray_pointers(self, tables: Collation) -> Iterator[PointerError]:
        sections = self.outline.sections
        if pages := tables.stray_pages():
            index, offset = pages[0]
            message = (
                f"Page {index + 1} is said to be at byte {offset:,} of the {len(tables.pages):,} "
                f"that hold the pages, where there is no whole page{_more(len(pages) - 1)}."
            )
            table = sections["page_index_table"]
            yield PointerError(message, table.offset + index * table.len_record, actual=offset)
        for name, records in (("character_table", tables.characters), ("page_table", tables.pages)):
            strays = tables.stray_expansions(records)
            if stray := next(strays, None):
                offset, first, last = stray
                message = (
                    f"A character sorts as expansions {first} to {last}, "
                    f"but there are {tables.num_expansions}{_more(sum(1 for _ in strays))}."
                )
                yield PointerError(message, sections[name].offset + offset, actual=first)


def _more(count: int) -> str:
    return f"; {count:,} more are wrong too" if count else ""
