"""The base classes of all readers: a Garmin file of any kind, loose or in a container."""

import re
from dataclasses import dataclass, replace
from typing import ClassVar, Generic, Protocol, Self, TypeVar, cast

from kaitaistruct import KaitaiStruct

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.parsing import PARSE_ERRORS, readable, stream_of
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.windows import Window
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.sections import (
    Section,
    SectionError,
    StoredField,
    find_misplaced,
    read_sections,
)
from mapvet_formats.garmin_common_header import GarminCommonHeader
from mapvet_formats.layouts import garmin_common_header

LEN_COMMON_HEADER = garmin_common_header.SIZE
GENERATOR = re.compile(r"mkgmap(?:-r\w+)?|MapTk [\d.]+")
"""How a generator signs copyright notices."""
_LONGEST_NOTES = 4096
_NOTES = re.compile(rb"(?:[\t\r\n -~\x80-\xff]{2,}\0+)*")


@dataclass(eq=False)
class Subfile:
    """Making one reads nothing. This base stands for a kind of which nothing is known."""

    kind: ClassVar[str] = ""

    source: Source
    name: str | None
    """In its container, such as `63240001.TRE`; None for a loose file."""
    window: Window
    run: Run
    ofs_header: int = 0
    """Not 0 only inside a GMP, whose name and window the subfile then shares."""
    set_aside: frozenset[str] = frozenset()
    """Sections whose fault is reported elsewhere, such as a collision with another in a GMP."""
    other_starts: tuple[int, ...] = ()
    """In a GMP, where the sections of all its subfiles start."""

    @property
    def file_name(self) -> str:
        return self.name or self.source.name

    @property
    def stem(self) -> str:
        return self.file_name.rpartition(".")[0] or self.file_name

    @property
    def title(self) -> str:
        """How a message names it."""
        return f"{self.name} in {self.source.path}" if self.name else self.source.path

    def fresh(self) -> Self:
        """Copy it without its caches. Work on copies keeps memory from growing with the map."""
        return replace(self)


class SignatureError(DamageError):
    """A subfile does not start with the header of its kind."""


class ShortHeaderError(DamageError):
    """A header lacks fields that it must have."""


class HasCommonHeader(Protocol):
    @property
    def common(self) -> GarminCommonHeader: ...


Header = TypeVar("Header", bound=HasCommonHeader, covariant=True)


class SectionedSubfile(Subfile, Generic[Header]):
    """A subfile that opens with the common header and keeps its content in sections."""

    parser: ClassVar[type[KaitaiStruct]]
    """The generated class. Its `seq` is the header alone, beginning with `common`."""
    offset_fields: ClassVar[tuple[StoredField, ...]] = ()
    """The `SECTIONS` of its generated layout."""

    @cached
    def _parsed(self) -> tuple[KaitaiStruct, int]:
        stream = stream_of(self.window, self.ofs_header)
        with readable(f"The header of {self.title}"):
            return self.parser(stream), stream.pos() - self.ofs_header

    @cached
    def header(self) -> Header:
        """The parsed spec. Raises BadMapError where `header_damage` is not None."""
        if self.header_damage:
            raise BadMapError(f"{self.title}: {self.header_damage}")
        return cast(Header, self._parsed[0])

    @property
    def len_header(self) -> int:
        return self.header.common.len_header

    @property
    def len_mapped_header(self) -> int:
        """How much of the header the spec describes."""
        return self._parsed[1]

    def _common_header(self) -> GarminCommonHeader | None:
        try:
            return cast(Header, self._parsed[0]).common
        except BadMapError:
            start = self.window.read(self.ofs_header, LEN_COMMON_HEADER)
        try:
            return GarminCommonHeader(stream_of(start))
        except PARSE_ERRORS:
            return None

    @cached
    def header_damage(self) -> DamageError | None:
        at, available = self.ofs_header, max(0, self.window.size - self.ofs_header)
        if available < LEN_COMMON_HEADER:
            return ShortHeaderError(f"Only {available} bytes of the {self.kind} are there.", at)
        common = self._common_header()
        if common is None or common.kind != self.kind:
            start = self.window.read(at, LEN_COMMON_HEADER)
            found = repr(start[2:12].decode("latin-1")) if any(start) else "zeros"
            return SignatureError(f"'GARMIN {self.kind}' is expected, not {found}.", at)
        stated = f"The {self.kind} header is said to have {common.len_header} bytes"
        if common.len_header > available:
            return ShortHeaderError(f"{stated}, but only {available} are there.", at)
        try:
            if self.len_mapped_header <= common.len_header:
                return None
        except BadMapError:
            pass
        return ShortHeaderError(f"{stated}, too few for the fields that it must have.", at)

    @cached
    def sections(self) -> dict[str, Section]:
        """By name, one for each offset field; empty where the header lacks the field."""
        return read_sections(self.offset_fields, self.header, self.ofs_header)

    @cached
    def section_damage(self) -> list[SectionError]:
        header = (self.ofs_header, self.ofs_header + self.len_header)
        return list(find_misplaced(self.sections.values(), self.window.size, [header]))

    def inner_sections(self) -> list[Section]:
        """List the ranges whose file offsets are stored inside a section, not in the header."""
        return []

    def is_sound(self, *names: str) -> bool:
        """Whether these sections, empty or not, lie where they may and hold whole records."""
        return self._unsound.isdisjoint(names)

    @cached
    def _unsound(self) -> set[str]:
        spoiled = {s.field.name for damage in self.section_damage for s in damage.sections}
        return spoiled | self.set_aside

    def read(self, name: str) -> bytes:
        """Read a section. Raises BadMapError unless it is sound."""
        section = self.sections[name]
        if not self.is_sound(name):
            raise BadMapError(f"{self.title}: {section} is misplaced; `mapvet check` says how")
        return self.window.read(section.offset, section.length)

    @cached
    def stored_notes(self) -> bytes:
        """Strings between the header and the next structure, where producers sign their work."""
        start = self.ofs_header + self.len_header
        own = (section.offset for section in self.sections.values() if section.length)
        starts = [offset for offset in (*own, *self.other_starts) if offset >= start]
        text = self.window.read(start, min([start + _LONGEST_NOTES, *starts]) - start)
        if not text:
            return b""
        # In a GMP another header may come next; its signature follows two bytes of length.
        if (signature := re.search(rb"..GARMIN [A-Z]{3}[\x00-\x1f]", text, re.S)) is not None:
            text = text[: signature.start()]
        match = _NOTES.match(text)
        return match[0] if match else b""

    @property
    def notes(self) -> list[str]:
        return [decode(note, WESTERN) for note in self.stored_notes.split(b"\0") if note]


Sectioned = SectionedSubfile[HasCommonHeader]
"""One of any kind."""
