"""An SRT: what it says, and whether its pointers hold."""

from collections.abc import Iterator
from typing import Any

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import plain, stream_of, unknown_bytes
from mapvet.garmin.base.codepages import UNICODE, WESTERN, codec_of, decode
from mapvet.garmin.base.transition import SectionedSubfile
from mapvet.garmin.srt import rules
from mapvet.garmin.srt.collation import NO_PAGE, PAGE, Collation
from mapvet.garmin.srt.outline import LEN_DIRECTORY, TABLES, Outline
from mapvet_formats.garmin_srt import GarminSrt


class Srt(SectionedSubfile):
    kind = "SRT"
    parser = GarminSrt

    @cached
    def _outline(self) -> Outline:
        return Outline(self)

    @property
    def _block(self) -> Any:
        if self._outline.block is None:
            raise BadMapError(f"{self.title}: {self._outline.log.findings[0].message}")
        return self._outline.block

    @property
    def code_page(self) -> int:
        """Like `sort_ids`, raises BadMapError if the way to it is damaged."""
        return int(self._block.code_page)

    @property
    def sort_ids(self) -> tuple[int, int]:
        return self._block.sort_id_1, self._block.sort_id_2

    @property
    def description(self) -> str:
        section = self._outline.sections.get("description")
        stored = self.window.read(section.offset, min(section.length, PAGE)) if section else b""
        return decode(stored.partition(b"\0")[0], UNICODE if self.code_page == UNICODE else WESTERN)

    @cached
    def _tables(self) -> Collation | None:
        if self.header_damage or self._outline.log.counts:
            return None
        found = (self._outline.sections.get(field.name) for field in TABLES)
        tables = {s.field.name: self.window.read(s.offset, s.length) for s in found if s}
        return Collation(self._block, tables)

    @cached
    def collation(self) -> Collation | None:
        """None if the table is damaged or of an unknown layout."""
        log = self.new_ledger().log
        if self._tables:
            self._check_pointers(self._tables, log)
        return None if log.counts else self._tables

    def survey(self, ledger: Ledger) -> bool:
        if not super().survey(ledger):
            return False
        outline = self._outline
        ledger.log.absorb(outline.log)
        for section in outline.sections.values():
            known = {"directory": LEN_DIRECTORY, "description": section.length}
            ledger.bytes.claim(
                section.offset, section.length, decoded=known.get(section.field.name, 0)
            )
        if outline.block:
            mapped = outline.len_mapped_block - unknown_bytes(outline.block)
            ledger.bytes.claim(outline.ofs_block, outline.block.len_header, decoded=mapped)
            if codec_of(self.code_page) is None:
                message = f"The sort table is for code page {self.code_page}, which is not known."
                ledger.log.add(rules.SRT_CODE_PAGE_UNKNOWN, message, offset=outline.ofs_block + 6)
        return True

    def check_content(self, ledger: Ledger) -> None:
        if self._tables:
            self._check_pointers(self._tables, ledger.log)
            for field in TABLES:
                if section := self._outline.sections.get(field.name):
                    ledger.bytes.decoded(section.offset, section.length)

    def _check_pointers(self, tables: Collation, log: Log) -> None:
        sections, size = self._outline.sections, tables.len_weight + 1
        last_start = len(tables.pages) - PAGE * size
        stray_pages = [
            (index, offset)
            for index, offset in enumerate(tables.page_offsets)
            if offset != NO_PAGE and (offset > last_start or offset % size)
        ]
        if stray_pages:
            index, offset = stray_pages[0]
            message = (
                f"Page {index + 1} is said to be at byte {offset:,} of the {len(tables.pages):,} "
                f"that hold the pages, where there is no whole page{_more(len(stray_pages))}."
            )
            place = sections["page_index_table"].offset + 4 * index
            log.add(rules.SRT_POINTER_INVALID, message, offset=place, actual=offset)

        available = len(tables.expansions) // tables.len_weight
        for name, records in (("character_table", tables.characters), ("page_table", tables.pages)):
            count, first = self._stray_expansions(records, tables.len_weight, available)
            if count:
                character = GarminSrt.Character(tables.len_weight, stream_of(records, first * size))
                start = character.weight.primary
                last = start + character.extra_weights
                message = (
                    f"A character sorts as expansions {start} to {last}, "
                    f"but there are {available}{_more(count)}."
                )
                place = sections[name].offset + first * size
                log.add(rules.SRT_POINTER_INVALID, message, offset=place, actual=start)

    def _stray_expansions(self, records: bytes, len_weight: int, available: int) -> tuple[int, int]:
        if kernel := self.run.kernel("mapvet.garmin.srt.expansions_kernel"):
            count, first = kernel.stray_expansions(records, len_weight, available)
            return count, first
        stream = stream_of(records)
        strays = []
        for index in range(len(records) // (len_weight + 1)):
            character = GarminSrt.Character(len_weight, stream)
            extra = character.extra_weights
            if extra and not 1 <= character.weight.primary <= available - extra:
                strays.append(index)
        return len(strays), strays[0] if strays else 0

    def info(self) -> dict[str, Any]:
        return super().info() | {
            "description": self.description,
            "code_page": self.code_page,
            "sort_ids": list(self.sort_ids),
        }

    def settings(self) -> dict[str, Any]:
        return {
            f"{self.stem} code_page": self.code_page,
            f"{self.stem} sort_ids": list(self.sort_ids),
        }

    def parts(self) -> Iterator[Part]:
        yield from super().parts()
        yield Part("collation", lambda: {"description": self.description} | plain(self._block))
        if self._tables or self._outline.log.has_error:
            yield Part("characters", self._characters)

    def _characters(self) -> Iterator[dict[str, Any]]:
        collation = self.collation
        if collation is None:
            raise BadMapError(f"{self.title} is damaged; `mapvet check` says how")
        return (
            {
                "code": code,
                "category": character.category,
                "weights": [[w.primary, w.secondary, w.tertiary] for w in collation.weights(code)],
            }
            for code in range(PAGE * min(PAGE, len(collation.page_offsets) + 1))
            if (character := collation.character(code))
        )


def _more(count: int) -> str:
    return f"; {count - 1:,} more are wrong too" if count > 1 else ""
