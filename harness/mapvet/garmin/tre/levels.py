"""The table of levels, and how it divides the table of subdivisions."""

from itertools import pairwise
from typing import Any, NamedTuple

from mapvet.core.faults import Fault
from mapvet.core.rules import REDOWNLOAD, error
from mapvet.garmin.base.sections import Section

TRE_LEVELS_INVALID = error(
    "TRE_LEVELS_INVALID",
    "The table of levels is impossible",
    why="The levels say how precise positions are and when each part of the map is drawn. "
    "No object can be placed without them.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
TRE_SUBDIVISION_COUNT_MISMATCH = error(
    "TRE_SUBDIVISION_COUNT_MISMATCH",
    "The levels count more or fewer subdivisions than are stored",
    why="Readers take each level's records by its count, so they miss or misread subdivisions.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)

FULL_BITS = 24
MOST_SUBDIVISIONS = 0xFFFF
LEN_LEVEL = 4
LEN_BRANCH, LEN_LEAF = 16, 14
LEN_CLOSING = 4
_MOST_LEVELS = 16


class Level(NamedTuple):
    number: int
    bits: int
    is_inherited: bool
    subdivisions: range
    """Their numbers."""
    ofs_records: int
    """Within TRE2."""
    len_record: int

    @property
    def shift(self) -> int:
        return FULL_BITS - self.bits

    @property
    def end(self) -> int:
        return self.ofs_records + len(self.subdivisions) * self.len_record


def _lay_out(stored: list[Any], counts: list[int]) -> list[Level]:
    levels: list[Level] = []
    for level, count in zip(stored, counts, strict=True):
        first, offset = (levels[-1].subdivisions.stop, levels[-1].end) if levels else (1, 0)
        len_record = LEN_LEAF if level is stored[-1] else LEN_BRANCH
        numbers = range(first, first + count)
        levels.append(
            Level(level.number, level.bits, level.is_inherited, numbers, offset, len_record)
        )
    return levels


def _impossibility(stored: list[Any], offset: int) -> Fault | None:
    places = {level: offset + LEN_LEVEL * index for index, level in enumerate(stored)}
    for level in stored:
        if not 1 <= level.bits <= FULL_BITS:
            message = f"Level {level.number} has positions of {level.bits} bits; 1 to 24 can be."
            return Fault(TRE_LEVELS_INVALID, message, places[level], actual=level.bits)
    for coarse, fine in pairwise(stored):
        if coarse.number == fine.number:
            return Fault(TRE_LEVELS_INVALID, f"Level {fine.number} is listed twice.", places[fine])
        if coarse.number < fine.number:
            message = f"Level {fine.number} follows level {coarse.number}; the numbers must fall."
            return Fault(TRE_LEVELS_INVALID, message, places[fine])
        if coarse.bits > fine.bits:
            message = (
                f"Level {fine.number} has positions of {fine.bits} bits, fewer than the "
                f"{coarse.bits} of the coarser level {coarse.number}."
            )
            return Fault(TRE_LEVELS_INVALID, message, places[fine])
    return None


def read_levels(header: Any, section: Section, subdivisions: Section) -> list[Level] | Fault:
    """Coarsest first. A count that wrapped round its 16 bits is given as it should have been."""
    if section.length % LEN_LEVEL or not 0 < header.num_levels <= _MOST_LEVELS:
        message = f"TRE1 has {section.length:,} bytes, which is not 1 to 16 levels of 4 bytes each."
        return Fault(TRE_LEVELS_INVALID, message, section.ofs_field)
    stored = header.levels
    if fault := _impossibility(stored, section.offset):
        return fault

    counts = [level.num_subdivisions for level in stored]
    levels = _lay_out(stored, counts)
    spare = subdivisions.length - levels[-1].end
    if spare in (0, LEN_CLOSING):
        return levels
    wraps, rest = divmod(spare, LEN_LEAF * (MOST_SUBDIVISIONS + 1))
    if wraps > 0 and rest in (0, LEN_CLOSING):
        counts[-1] += wraps * (MOST_SUBDIVISIONS + 1)
        return _lay_out(stored, counts)
    needed = levels[-1].end + LEN_CLOSING
    message = (
        f"The levels count {sum(counts):,} subdivisions, which take {needed:,} bytes, "
        f"but TRE2 has {subdivisions.length:,}."
    )
    return Fault(
        TRE_SUBDIVISION_COUNT_MISMATCH, message, section.offset, needed, subdivisions.length
    )
