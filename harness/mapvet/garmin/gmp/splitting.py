"""From a GMP to separate subfiles."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain

from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.gmp.read import OFS_UNKNOWN_SLOT, Gmp
from mapvet.garmin.gmp.relocation import (
    Move,
    Range,
    RelocationError,
    all_sections,
    header_range,
    require_relocatable,
)


def _joined(ranges: list[Range]) -> list[Range]:
    """Overlapping sections move together, and so stay overlapping."""
    joined: list[Range] = []
    for start, end in sorted(ranges):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(end, joined[-1][1]))
        else:
            joined.append((start, end))
    return joined


def _section_ranges(part: SectionedSubfile) -> list[Range]:
    return [(section.offset, section.end) for section in all_sections(part) if section.length]


def _ranges_to_move(part: SectionedSubfile, known: list[Range]) -> list[Range]:
    """Bytes that nothing points to, such as text after a header, stay with what precedes them."""
    ends = [end for _, end in known]
    next_starts = [*(start for start, _ in known[1:]), part.window.size]

    def extended(start: int, end: int) -> Range:
        at = bisect_left(ends, end)
        return start, next_starts[at] if ends[at] == end else end

    ranges = _joined([extended(*own) for own in (header_range(part), *_section_ranges(part))])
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


def split(gmp: Gmp) -> dict[str, Iterator[bytes]]:
    """The chunks of each subfile, by file name. Raises BadMapError rather than guess."""
    require_relocatable(gmp)
    if any(gmp.window.read(OFS_UNKNOWN_SLOT, 4)):
        raise RelocationError(f"{gmp.title}: the header points to a part of unknown kind")
    parts = [require_relocatable(part) for part in gmp.embedded()]
    if not parts:
        raise RelocationError(f"{gmp.title}: the header points to no subfile")
    headers = [header_range(part) for part in (gmp, *parts)]
    known = _joined([*headers, *chain.from_iterable(map(_section_ranges, parts))])

    files = {}
    for part in parts:
        ranges = _ranges_to_move(part, known)
        if part is parts[0]:
            ranges += _own_text(gmp, known)
        files[f"{gmp.stem}.{part.kind}"] = Move(part, ranges, 0).chunks()
    return files
