"""Subfiles that open with the common header and keep their content in sections."""

import re
from collections.abc import Iterator
from typing import Any, ClassVar

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import PARSE_ERRORS, plain, readable, stream_of, unknown_bytes
from mapvet.core.rules import REDOWNLOAD, Rule, error
from mapvet.garmin.codepages import WESTERN, decode
from mapvet.garmin.sections import OffsetField, Section, SectionFault, find_faults
from mapvet.garmin.subfile import Subfile
from mapvet.garmin.units import iso_time
from mapvet_formats.garmin_common_header import GarminCommonHeader

SUBFILE_SIGNATURE_WRONG = error(
    "SUBFILE_SIGNATURE_WRONG",
    "A subfile does not start with the header of its kind",
    why="Its start is damaged, or whatever points to it points to the wrong place.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
SUBFILE_HEADER_TRUNCATED = error(
    "SUBFILE_HEADER_TRUNCATED",
    "A subfile's header is cut short",
    why="The header says where everything else is, so nothing in the subfile can be read.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)

LEN_COMMON_HEADER = 21
_LONGEST_NOTES = 4096
_NOTES = re.compile(rb"(?:[\t\r\n -~\x80-\xff]{2,}\0+)*")


class SectionedSubfile(Subfile):
    parser: ClassVar[Any]
    """The generated class. Its `seq` is the header alone, beginning with `common`."""
    offset_fields: ClassVar[tuple[OffsetField, ...]] = ()

    @cached
    def _parsed(self) -> tuple[Any, int]:
        stream = stream_of(self.window, self.ofs_header)
        with readable(f"The header of {self.title}"):
            return self.parser(stream), stream.pos() - self.ofs_header

    @property
    def header(self) -> Any:
        """The parsed spec. Raises BadMapError where `header_fault` is not None."""
        if self.header_fault:
            raise BadMapError(f"{self.title}: {self.header_fault[1]}")
        return self._parsed[0]

    @property
    def len_header(self) -> int:
        return int(self.header.common.len_header)

    @property
    def len_mapped_header(self) -> int:
        """How much of the header the spec describes."""
        return self._parsed[1]

    @cached
    def header_fault(self) -> tuple[Rule, str] | None:
        available = max(0, self.window.size - self.ofs_header)
        if available < LEN_COMMON_HEADER:
            return SUBFILE_HEADER_TRUNCATED, f"Only {available} bytes of the {self.kind} are there."
        start = self.window.read(self.ofs_header, LEN_COMMON_HEADER)
        try:
            common = GarminCommonHeader(stream_of(start))
        except PARSE_ERRORS:
            common = None
        if common is None or common.kind != self.kind:
            found = repr(start[2:12].decode("latin-1")) if any(start) else "zeros"
            return SUBFILE_SIGNATURE_WRONG, f"'GARMIN {self.kind}' is expected, not {found}."
        stated = f"The {self.kind} header is said to have {common.len_header} bytes"
        if common.len_header > available:
            return SUBFILE_HEADER_TRUNCATED, f"{stated}, but only {available} are there."
        try:
            if self.len_mapped_header <= common.len_header:
                return None
        except BadMapError:
            pass
        return SUBFILE_HEADER_TRUNCATED, f"{stated}, too few for the fields that it must have."

    @cached
    def sections(self) -> dict[str, Section]:
        """By name, one for each offset field; empty where the header lacks the field."""
        return {f.name: Section.read(f, self.header, self.ofs_header) for f in self.offset_fields}

    @cached
    def section_faults(self) -> list[SectionFault]:
        header = (self.ofs_header, self.ofs_header + self.len_header)
        return list(find_faults(self.sections.values(), self.window.size, [header]))

    def inner_sections(self) -> list[Section]:
        """Ranges whose file offsets are stored inside a section, not in the header."""
        return []

    def is_sound(self, *names: str) -> bool:
        """Whether these sections, empty or not, lie where they may and hold whole records."""
        spoiled = {s.field.name for fault in self.section_faults for s in fault.sections}
        return (spoiled | self.set_aside).isdisjoint(names)

    def read(self, name: str) -> bytes:
        """The bytes of a section. Raises BadMapError unless it is sound."""
        section = self.sections[name]
        if not self.is_sound(name):
            raise BadMapError(f"{self.title}: {section} is misplaced; `mapvet check` says how")
        return self.window.read(section.offset, section.length)

    @cached
    def stored_notes(self) -> bytes:
        """Strings between the header and the next structure, where producers sign their work."""
        start = self.ofs_header + self.len_header
        starts = [s.offset for s in self.sections.values() if s.length and s.offset >= start]
        text = self.window.read(start, min([start + _LONGEST_NOTES, *starts]) - start)
        # In a GMP another header may come next; its signature follows two bytes of length.
        if (signature := re.search(rb"..GARMIN [A-Z]{3}[\x00-\x1f]", text, re.S)) is not None:
            text = text[: signature.start()]
        match = _NOTES.match(text)
        return match[0] if match else b""

    @property
    def notes(self) -> list[str]:
        return [decode(note, WESTERN) for note in self.stored_notes.split(b"\0") if note]

    def survey(self, ledger: Ledger) -> bool:
        """Judge the header and where the sections lie. False if there is no usable header.

        Claims each section as opaque; a decoder claims the same range again to say more.
        """
        if self.header_fault:
            ledger.log.add(*self.header_fault, offset=self.ofs_header)
            if not self.ofs_header:
                ledger.bytes.claim(0, self.window.size)
            return False
        known = self.len_mapped_header - unknown_bytes(self.header)
        ledger.bytes.claim(self.ofs_header, self.len_header, decoded=known)
        for fault in self.section_faults:
            fault.report(ledger.log)
        for section in self.sections.values():
            ledger.bytes.claim(section.offset, section.length)
        return True

    def claim_notes(self, ledger: Ledger) -> None:
        """Call last: only bytes that nothing else has claimed can be notes."""
        if not self.header_fault:
            start = self.ofs_header + self.len_header
            free = dict(ledger.bytes.gaps()).get(start, 0)
            ledger.bytes.decoded(start, min(free, len(self.stored_notes)))

    def check(self, ledger: Ledger) -> None:
        if self.survey(ledger) and not self.run.quick:
            self.check_content(ledger)

    def check_content(self, ledger: Ledger) -> None:
        """Judge what is in the sound sections."""

    def info(self) -> dict[str, Any]:
        return {"created": iso_time(self.header.common.created), "header_length": self.len_header}

    def parts(self) -> Iterator[Part]:
        yield Part("header", lambda: plain(self.header))
