"""Moving a subfile's header and sections to new places, and rewriting its offsets to match."""

from collections.abc import Iterator

from mapvet.core.errors import BadMapError
from mapvet.core.limits import MIB
from mapvet.core.windows import ExtentsWindow
from mapvet.garmin.base.read import SectionedSubfile, Subfile
from mapvet.garmin.base.sections import Section
from mapvet.garmin.offset_fields import MAPPED_HEADER_LENGTH

Range = tuple[int, int]
"""Offset and end."""

LARGEST_OFFSET = 0xFFFF_FFFF


class RelocationError(BadMapError):
    """A correct result cannot be promised."""


def header_range(subfile: SectionedSubfile) -> Range:
    return subfile.ofs_header, subfile.ofs_header + subfile.len_header


def all_sections(subfile: SectionedSubfile) -> list[Section]:
    return [*subfile.sections.values(), *subfile.inner_sections()]


def require_relocatable(subfile: Subfile) -> SectionedSubfile:
    def refuse(reason: str) -> RelocationError:
        return RelocationError(f"{subfile.title}: cannot be relocated safely: {reason}")

    if subfile.kind not in MAPPED_HEADER_LENGTH or not isinstance(subfile, SectionedSubfile):
        raise refuse(f"the offsets of a {subfile.kind} are not known")
    start, end = header_range(subfile)
    unmapped = subfile.window.read(start, end - start)[MAPPED_HEADER_LENGTH[subfile.kind] :]
    if tail := unmapped.lstrip(b"\0"):
        raise refuse(
            f"byte {subfile.len_header - len(tail):#x} of the {subfile.kind} header is not zero, "
            "and that unmapped part of the header may hold offsets"
        )
    for section in all_sections(subfile):
        if section.length and section.end > subfile.window.size:
            raise refuse(f"{section} reaches past the end of the file")
        if section.length and section.overlaps(start, end):
            raise refuse(f"{section} overlaps its header")
    return subfile


class Move:
    """`ranges` of a subfile's window, laid end to end from `destination`; the header is first."""

    def __init__(self, subfile: SectionedSubfile, ranges: list[Range], destination: int) -> None:
        self._subfile = subfile
        self._ranges = ranges
        self._destination = destination
        self._content = ExtentsWindow(subfile.window, [(at, end - at) for at, end in ranges])
        self.end = destination + self._content.size
        if self.end > LARGEST_OFFSET:
            raise RelocationError(f"{subfile.title}: the result would be larger than 4 GiB")

    def _position(self, offset: int, length: int) -> int:
        """Where bytes land, counted from the first range. An empty section may go anywhere."""
        position = 0
        for start, end in self._ranges:
            if start <= offset and offset + length <= end:
                return position + offset - start
            position += end - start
        return position

    def chunks(self) -> Iterator[bytes]:
        patches: dict[int, int] = {}
        for section in all_sections(self._subfile):
            if section.offset:
                moved = self._destination + self._position(section.offset, section.length)
                at = self._position(section.ofs_field, 4)
                patches.update(enumerate(moved.to_bytes(4, "little"), at))
        for start in range(0, self._content.size, MIB):
            chunk = bytearray(self._content.read(start, MIB))
            for at, byte in patches.items():
                if start <= at < start + MIB:
                    chunk[at - start] = byte
            yield bytes(chunk)
