"""Find the run of zeros that an unfinished download leaves, which explains other damage."""

from mapvet.core import limits
from mapvet.core.errors import DamageError
from mapvet.core.text import size_in_words
from mapvet.core.windows import Window

# An empty zoom table is 47 zeros at most. Runs are looked for only where there is damage anyway.
_SHORTEST_RUN = 128
_SHORTEST_TAIL = 16
_STEP = 64 * limits.KIB
_LONGEST_SEARCH = 32 * limits.MIB


class ZerosError(DamageError):
    def __init__(self, start: int, end: int, file_size: int) -> None:
        self.start, self.end, self.is_tail = start, end, end == file_size
        size = size_in_words(end - start)
        super().__init__(
            f"The last {size} of the file, from byte {start:,} on, are zeros where map data "
            "should be: an unfinished download or copy. Download it again."
            if self.is_tail
            else f"From byte {start:,} on, {size} are zeros where map data should be.",
            start,
        )


def ends_in_zeros(window: Window) -> bool:
    return window.read(window.size - _SHORTEST_TAIL) == bytes(_SHORTEST_TAIL)


def find_zeros(window: Window, start: int, end: int) -> ZerosError | None:
    """Find a run that reaches between two offsets."""
    inside = _offset_in_run(window, start, min(end, start + _LONGEST_SEARCH))
    if inside is None:
        return None
    position, blank = inside, bytes(_STEP)
    while (data := window.read(position, _STEP)) == blank:
        position += _STEP
    position += len(data) - len(data.lstrip(b"\0"))
    return ZerosError(window.start_of_zeros(inside), position, window.size)


def _offset_in_run(window: Window, start: int, end: int) -> int | None:
    origin = max(0, start - _SHORTEST_RUN + 1)
    found = window.read(origin, end + _SHORTEST_RUN - 1 - origin).find(bytes(_SHORTEST_RUN))
    if found >= 0:
        return origin + found
    near_end = end > window.size - _SHORTEST_RUN and ends_in_zeros(window)
    return window.size - 1 if near_end and window.start_of_zeros(window.size - 1) < end else None
