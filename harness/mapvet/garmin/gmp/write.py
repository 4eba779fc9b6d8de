"""Split a GMP into separate subfiles, or pack them into one, rewriting their offsets to match."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain

from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.limits import MIB
from mapvet.core.windows import ExtentsWindow
from mapvet.garmin.base.read import Sectioned, SectionedSubfile, Subfile
from mapvet.garmin.base.sections import Section
from mapvet.garmin.gmp.read import ClassOf, Gmp
from mapvet.garmin.tile.read import REQUIRED
from mapvet_formats.layouts import (
    garmin_common_header,
    garmin_dem,
    garmin_lbl,
    garmin_met,
    garmin_net,
    garmin_nod,
    garmin_rgn,
    garmin_tre,
)
from mapvet_formats.layouts import garmin_gmp as layout

SLOTS = {
    "TRE": layout.OFS_TRE_OFFSET,
    "RGN": layout.OFS_RGN_OFFSET,
    "LBL": layout.OFS_LBL_OFFSET,
    "NET": layout.OFS_NET_OFFSET,
    "NOD": layout.OFS_NOD_OFFSET,
    "DEM": layout.OFS_DEM_OFFSET,
    "MAR": layout.OFS_MAR_OFFSET,
    "MET": layout.OFS_MET_OFFSET,
}
LAYOUTS = {
    "GMP": layout,
    "TRE": garmin_tre,
    "RGN": garmin_rgn,
    "LBL": garmin_lbl,
    "NET": garmin_net,
    "NOD": garmin_nod,
    "DEM": garmin_dem,
    "MET": garmin_met,
}
"""Header bytes past a layout's MAX_SIZE may be offsets that nobody knows of."""

Range = tuple[int, int]
"""Offset and end."""

LARGEST_OFFSET = 0xFFFF_FFFF


class RelocationError(BadMapError):
    """A correct result cannot be promised."""


def _header_range(subfile: Sectioned) -> Range:
    return subfile.ofs_header, subfile.ofs_header + subfile.len_header


def _all_sections(subfile: Sectioned) -> list[Section]:
    return [*subfile.sections.values(), *subfile.inner_sections()]


def _require_relocatable(subfile: Subfile) -> Sectioned:
    def refuse(reason: str) -> RelocationError:
        return RelocationError(f"{subfile.title}: cannot be relocated safely: {reason}")

    if subfile.kind not in LAYOUTS or not isinstance(subfile, SectionedSubfile):
        raise refuse(f"the offsets of a {subfile.kind} are not known")
    start, end = _header_range(subfile)
    unmapped = subfile.window.read(start, end - start)[LAYOUTS[subfile.kind].MAX_SIZE :]
    if tail := unmapped.lstrip(b"\0"):
        raise refuse(
            f"byte {subfile.len_header - len(tail):#x} of the {subfile.kind} header is not zero, "
            "and that unmapped part of the header may hold offsets"
        )
    for section in _all_sections(subfile):
        if section.length and section.end > subfile.window.size:
            raise refuse(f"{section} reaches past the end of the file")
        if section.length and section.overlaps(start, end):
            raise refuse(f"{section} overlaps its header")
    return subfile


class _Move:
    """`ranges` of a subfile's window, laid end to end from `destination`; the header is first."""

    def __init__(self, subfile: Sectioned, ranges: list[Range], destination: int) -> None:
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
        for section in _all_sections(self._subfile):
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


def _joined(ranges: list[Range]) -> list[Range]:
    """Overlapping sections move together, and so stay overlapping."""
    joined: list[Range] = []
    for start, end in sorted(ranges):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined


def _section_ranges(part: Sectioned) -> list[Range]:
    return [(section.offset, section.end) for section in _all_sections(part) if section.length]


def _ranges_to_move(part: Sectioned, known: list[Range]) -> list[Range]:
    """Bytes that nothing points to, such as text after a header, stay with what precedes them."""
    ends = [end for _, end in known]
    next_starts = [*(start for start, _ in known[1:]), part.window.size]

    def extended(start: int, end: int) -> Range:
        at = bisect_left(ends, end)
        return start, next_starts[at] if ends[at] == end else end

    ranges = _joined([extended(*own) for own in (_header_range(part), *_section_ranges(part))])
    start, end = next(r for r in ranges if r[0] <= part.ofs_header < r[1])
    ranges.remove((start, end))
    before_header = [(start, part.ofs_header)] if start < part.ofs_header else []
    return [(part.ofs_header, end), *sorted(before_header + ranges)]


def _own_text(gmp: Gmp, known: list[Range]) -> list[Range]:
    """What follows the GMP's header is its copyright notice, which must outlive it."""
    start, next_start = gmp.len_header, known[1][0] if known[1:] else gmp.window.size
    if known[0][1] != start:
        return []
    text = gmp.window.read(start, next_start - start).rstrip(b"\0")
    return [(start, min(next_start, start + len(text) + 1))] if text else []


def split(gmp: Gmp, class_of: ClassOf) -> dict[str, Iterator[bytes]]:
    """Give the chunks of each subfile, by file name. Raises BadMapError rather than guess."""
    _require_relocatable(gmp)
    if any(gmp.window.read(layout.UNKNOWN_SLOT_OFFSET, layout.UNKNOWN_SLOT_SIZE)):
        raise RelocationError(f"{gmp.title}: the header points to a part of unknown kind")
    parts = [_require_relocatable(part) for part in gmp.embedded(class_of)]
    if not parts:
        raise RelocationError(f"{gmp.title}: the header points to no subfile")
    headers = [_header_range(part) for part in (gmp, *parts)]
    known = _joined([*headers, *chain.from_iterable(map(_section_ranges, parts))])

    files = {}
    for part in parts:
        ranges = _ranges_to_move(part, known)
        if part is parts[0]:
            ranges += _own_text(gmp, known)
        files[f"{gmp.stem}.{part.kind}"] = _Move(part, ranges, 0).chunks()
    return files


def _by_kind(subfiles: list[Subfile]) -> dict[str, Subfile]:
    by_kind: dict[str, Subfile] = {}
    for subfile in subfiles:
        if subfile.kind not in SLOTS or subfile.ofs_header:
            raise UsageError(f"{subfile.title} is not one of the separate subfiles of a tile")
        if by_kind.setdefault(subfile.kind, subfile) is not subfile:
            raise UsageError(
                f"a GMP holds one {subfile.kind}, but there are two: "
                f"{by_kind[subfile.kind].title} and {subfile.title}"
            )
    if missing := [kind for kind in REQUIRED if kind not in by_kind]:
        raise UsageError(
            f"a GMP needs a TRE, an RGN and an LBL; there is no {' or '.join(missing)}"
        )
    return by_kind


def pack(subfiles: list[Subfile]) -> Iterator[bytes]:
    """Give the chunks of a GMP that holds each subfile. Raises BadMapError rather than guess."""
    by_kind = _by_kind(subfiles)
    parts = [_require_relocatable(by_kind[kind]) for kind in SLOTS if kind in by_kind]
    header = bytearray(layout.MAX_SIZE if "MET" in by_kind else layout.MIN_SIZE)
    # The TRE's version, lock byte and date, so that packing twice gives the same file.
    header[: garmin_common_header.SIZE] = by_kind["TRE"].window.read(0, garmin_common_header.SIZE)
    signed = len(header).to_bytes(2, "little") + b"GARMIN GMP"
    header[: len(signed)] = signed
    moves, position = [], len(header)
    for part in parts:
        moves.append(_Move(part, [(0, part.window.size)], position))
        slot = SLOTS[part.kind]
        header[slot : slot + 4] = position.to_bytes(4, "little")
        position = moves[-1].end
    return chain([bytes(header)], *(move.chunks() for move in moves))
