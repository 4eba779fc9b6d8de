"""Telling damage that is a run of zeros, which has a cause of its own."""

from mapvet.core import limits
from mapvet.core.findings import Log
from mapvet.core.rules import error
from mapvet.core.text import size_in_words
from mapvet.core.windows import Window

MAPSFORGE_TAIL_ZEROED = error(
    "MAPSFORGE_TAIL_ZEROED",
    "The end of the map is all zeros",
    why="Room for the whole file was reserved, but the download or copy stopped part-way. The map "
    "opens, and has blank areas.",
    fix="Download or copy the map again, let it finish, and eject the card before removing it.",
    leaves_unchecked=True,
)
MAPSFORGE_DATA_ZEROED = error(
    "MAPSFORGE_DATA_ZEROED",
    "A stretch of the map is all zeros",
    why="A download in several pieces missed one, or the card lost some sectors.",
    fix="Download or copy the map again. If it happens again, replace the card.",
)

# An empty zoom table is 47 zeros at most. Runs are looked for only where there is damage anyway.
_SHORTEST_RUN = 128
_SHORTEST_TAIL = 16
_STEP = 64 * limits.KIB
_LONGEST_SEARCH = 32 * limits.MIB


class ZeroRuns:
    """Reports each run once, however many structures it ruins. Ask in file order."""

    def __init__(self, window: Window, log: Log) -> None:
        self._window = window
        self._log = log
        self._last = (0, 0)
        self.ofs_tail = window.size
        """Where the reported zeros that end the file begin."""

    def file_ends_in_zeros(self) -> bool:
        tail = self._window.read(self._window.size - _SHORTEST_TAIL)
        return tail == bytes(_SHORTEST_TAIL)

    def explain(self, start: int, end: int) -> bool:
        """Whether a run of zeros accounts for damage between two offsets."""
        if start < self._last[1] and self._last[0] < end:
            return True
        inside = self._find(start, min(end, start + _LONGEST_SEARCH))
        if inside is None:
            return False
        first, after = self._last = self._window.start_of_zeros(inside), self._run_end(inside)
        size = size_in_words(after - first)
        if after == self._window.size:
            self.ofs_tail = first
            message = (
                f"The last {size} of the file, from byte {first:,} on, are zeros where map data "
                "should be: an unfinished download or copy. Download it again."
            )
            self._log.add(MAPSFORGE_TAIL_ZEROED, message, offset=first)
        else:
            message = f"From byte {first:,} on, {size} are zeros where map data should be."
            self._log.add(MAPSFORGE_DATA_ZEROED, message, offset=first)
        return True

    def _find(self, start: int, end: int) -> int | None:
        origin = max(0, start - _SHORTEST_RUN + 1)
        found = self._window.read(origin, end + _SHORTEST_RUN - 1 - origin).find(
            bytes(_SHORTEST_RUN)
        )
        if found >= 0:
            return origin + found
        size = self._window.size
        near_end = end > size - _SHORTEST_RUN and self.file_ends_in_zeros()
        return size - 1 if near_end and self._window.start_of_zeros(size - 1) < end else None

    def _run_end(self, position: int) -> int:
        blank = bytes(_STEP)
        while (data := self._window.read(position, _STEP)) == blank:
            position += _STEP
        return position + len(data) - len(data.lstrip(b"\0"))
