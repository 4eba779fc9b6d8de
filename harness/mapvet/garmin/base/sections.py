"""Sections: the ranges that a header points to, and where they may lie."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from mapvet.core.errors import DamageError

StoredField = tuple[str, str, int, int, bool]
"""An OffsetField as a generated layout has it."""


class OffsetField(NamedTuple):
    """A header field with the file offset of a section.

    The spec calls it `ofs_<name>`, its length `len_<name>`, and any record size
    `len_<name>_record`.
    """

    label: str
    """The name in the published descriptions, such as `TRE7`."""
    name: str
    position: int
    """Within the header."""
    min_record: int = 0
    """The smallest usable record. 0 where the records are unknown and their size goes unjudged."""
    may_share: bool = False
    """Known to overlap other sections in working files, or too little known to rule it out."""


@cache
def _attributes(name: str) -> tuple[str, str, str]:
    return f"ofs_{name}", f"len_{name}", f"len_{name}_record"


class Section(NamedTuple):
    field: OffsetField
    ofs_field: int
    """Where the file has the offset field."""
    offset: int
    length: int
    len_record: int

    @classmethod
    def read(cls, field: OffsetField, header: object, ofs_header: int) -> "Section":
        """Empty, with offset 0, if the header is too short to have the field."""
        offset, length, len_record = _attributes(field.name)
        return cls(
            field,
            ofs_header + field.position,
            getattr(header, offset, None) or 0,
            getattr(header, length, None) or 0,
            getattr(header, len_record, None) or 0,
        )

    @property
    def end(self) -> int:
        return self.offset + self.length

    @property
    def num_records(self) -> int:
        return self.length // self.len_record if self.len_record else 0

    def overlaps(self, offset: int, end: int) -> bool:
        return self.offset < end and offset < self.end

    def __str__(self) -> str:
        return f"{self.field.label} (bytes {self.offset:,} to {self.end - 1:,})"


@lru_cache(maxsize=32)
def _empty_sections(fields: tuple[StoredField, ...], ofs_header: int) -> list[tuple[str, Section]]:
    empty = (Section.read(OffsetField(*field), None, ofs_header) for field in fields)
    return [(_attributes(section.field.name)[0], section) for section in empty]


def read_sections(
    fields: tuple[StoredField, ...], header: object, ofs_header: int
) -> dict[str, Section]:
    """Read each field's section. Most are absent from most headers, and those are shared."""
    return {
        empty.field.name: (
            Section.read(empty.field, header, ofs_header) if hasattr(header, offset) else empty
        )
        for offset, empty in _empty_sections(fields, ofs_header)
    }


class SectionError(DamageError):
    """`sections` cannot be trusted. The first is the likely cause."""

    def __init__(
        self,
        message: str,
        sections: list[Section],
        expected: int | None = None,
        actual: int | None = None,
    ) -> None:
        super().__init__(message, sections[0].ofs_field, expected, actual)
        self.sections = sections


class OutOfBoundsError(SectionError):
    """A section reaches past the end of its file."""


class OverlapError(SectionError):
    """A section overlaps a header or another section."""


class RecordSizeError(SectionError):
    """A table is not made of whole records."""


def find_misplaced(
    sections: Iterable[Section], size: int, headers: Iterable[tuple[int, int]]
) -> Iterator[SectionError]:
    """`headers` are ranges, as (offset, end), that no section may touch."""
    filled = sorted((s for s in sections if s.length), key=lambda section: section.offset)
    if outside := [section for section in filled if section.end > size]:
        others = f", as do {len(outside) - 1} more" if len(outside) > 1 else ""
        message = f"{outside[0]} reaches past the end of the {size:,} bytes there are{others}."
        needed = max(section.end for section in outside)
        yield OutOfBoundsError(message, outside, needed, size)
    inside = [section for section in filled if section.end <= size]

    for start, end in headers:
        for section in [section for section in inside if section.overlaps(start, end)]:
            inside.remove(section)
            message = f"{section} overlaps the header at bytes {start:,} to {end - 1:,}."
            yield OverlapError(message, [section])

    exclusive = [section for section in inside if not section.field.may_share]
    pairs = []
    if any(b.offset < a.end for a, b in pairwise(exclusive)):
        pairs = [(a, b) for a, b in combinations(exclusive, 2) if a.overlaps(b.offset, b.end)]
    while pairs:
        # One wrong field can make many pairs; the section in most of them is the likely cause.
        culprit = max(exclusive, key=lambda section: sum(section in pair for pair in pairs))
        others_hit = [b if a is culprit else a for a, b in pairs if culprit in (a, b)]
        pairs = [pair for pair in pairs if culprit not in pair]
        inside = [section for section in inside if section not in (culprit, *others_hit)]
        message = f"{culprit} overlaps {' and '.join(map(str, others_hit[:3]))}."
        yield OverlapError(message, [culprit, *others_hit])

    for section in inside:
        least, record = section.field.min_record, section.len_record
        if least and record < least:
            message = f"{section.field.label} has records of {record} bytes; they need {least}."
            yield RecordSizeError(message, [section], least, record)
        elif least and section.length % record:
            message = (
                f"{section.field.label} has {section.length:,} bytes, which is no whole number "
                f"of its {record}-byte records."
            )
            yield RecordSizeError(message, [section])
