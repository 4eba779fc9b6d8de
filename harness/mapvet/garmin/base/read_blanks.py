"""Runs of 00 or FF, which is how a card reads where it has failed or was never written.

Healthy data can hold such runs too, so a check uses them only to explain other findings.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mapvet.core.limits import MIB
from mapvet.core.windows import Window

ERASED, ZEROED = 0xFF, 0x00
LEN_SECTOR = 512
# A record that a run spoils may start this far before it.
_LONGEST_RECORD = 32


class Blank(NamedTuple):
    start: int
    end: int
    fill: int


def blanks(window: Window, fill: int) -> Iterator[Blank]:
    """Those of a sector or more, in order. One that crosses a page is given in pieces."""
    sector, other = bytes([fill]) * LEN_SECTOR, re.compile(rb"[^\x%02x]" % fill)
    at = 0
    while at + LEN_SECTOR <= window.size:
        page, end = window.read(at, min(MIB, window.size - at)), 0
        while (start := page.find(sector, end)) >= 0:
            match = other.search(page, start)
            end = match.start() if match else len(page)
            yield Blank(at + start, at + end, fill)
        at += max(1, end, len(page) - LEN_SECTOR + 1)


def blank_under(window: Window, faults: Iterable[int]) -> Blank | None:
    """A run on which one of these offsets of faulty records lies."""
    offsets = sorted(faults)
    for fill in (ZEROED, ERASED) if offsets else ():
        for blank in blanks(window, fill):
            if bisect_left(offsets, blank.start - _LONGEST_RECORD) < bisect_left(
                offsets, blank.end
            ):
                return blank
    return None
