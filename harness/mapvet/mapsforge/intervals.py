"""The zoom intervals, and how their sub-files share the file."""

from itertools import pairwise
from typing import Any

from mapvet.core.caching import cached
from mapvet.core.findings import Log
from mapvet.core.rules import REBUILD, REDOWNLOAD, error, warning
from mapvet.core.text import counted
from mapvet.mapsforge.grid import Grid
from mapvet.mapsforge.header import LEN_INTERVAL, OFS_LEN_FILE, Header, report_truncation
from mapvet.mapsforge.header_rules import MAX_ZOOM, has_possible_box

MAPSFORGE_FILE_SIZE_WRONG = error(
    "MAPSFORGE_FILE_SIZE_WRONG",
    "The header misstates the size of the file",
    why="Apps refuse the file with 'invalid file size', although its sub-files are all there.",
    fix=REDOWNLOAD,
)
MAPSFORGE_TRAILING_DATA = error(
    "MAPSFORGE_TRAILING_DATA",
    "There are bytes after the end of the map",
    why="Apps refuse the file with 'invalid file size'. A resumed download, or a copy over a "
    "longer file, leaves such bytes.",
    fix="Delete the file, then download or copy it again.",
)
MAPSFORGE_INTERVAL_ZOOM_INVALID = error(
    "MAPSFORGE_INTERVAL_ZOOM_INVALID",
    "A zoom interval has impossible zoom levels",
    why="Readers refuse the file unless the base zoom is 0 to 20, and the lowest and highest "
    "levels are in order within 0 to 22.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_BASE_ZOOM_OUTSIDE_INTERVAL = warning(
    "MAPSFORGE_BASE_ZOOM_OUTSIDE_INTERVAL",
    "An interval's base zoom is not one of its levels",
    why="The format calls for one of them. Readers cope, but read far more than they draw.",
    fix=REBUILD,
)
MAPSFORGE_INTERVALS_OVERLAP = error(
    "MAPSFORGE_INTERVALS_OVERLAP",
    "Two zoom intervals claim the same zoom level",
    why="Readers take one of the two, and not all take the same.",
    fix=REDOWNLOAD,
)
MAPSFORGE_INTERVALS_GAP = error(
    "MAPSFORGE_INTERVALS_GAP",
    "Zoom levels between two intervals belong to none",
    why="The map is blank at those levels.",
    fix=REDOWNLOAD,
)
MAPSFORGE_ZOOM_TABLE_SIZE_WRONG = error(
    "MAPSFORGE_ZOOM_TABLE_SIZE_WRONG",
    "Tiles were written for other zoom levels than their interval has",
    why="A tile's zoom table has a row for each level of its interval. Readers misread every tile.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_SUB_FILE_OUT_OF_RANGE = error(
    "MAPSFORGE_SUB_FILE_OUT_OF_RANGE",
    "A sub-file does not lie between the header and the end of the file",
    why="Readers refuse the file, or fail at the zoom levels of that sub-file.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_SUB_FILES_OVERLAP = error(
    "MAPSFORGE_SUB_FILES_OVERLAP",
    "Two sub-files share bytes",
    why="The start or size of one of them is wrong, so readers take the wrong bytes for its tiles.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_SUB_FILE_SIZE_WRONG = error(
    "MAPSFORGE_SUB_FILE_SIZE_WRONG",
    "A sub-file is longer than the header says",
    why="Readers cut off its last tiles, and leave them blank.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_BYTES_UNUSED = warning(
    "MAPSFORGE_BYTES_UNUSED",
    "Some bytes belong neither to the header nor to a sub-file",
    why="Readers pass over them, but writers leave none.",
    fix=REBUILD,
)

_MAX_BASE_ZOOM = 20


class Interval:
    """A zoom interval and its sub-file."""

    def __init__(self, header: Header, number: int) -> None:
        stored: Any = header.fields.intervals[number]
        self.header = header
        self.ofs_entry: int = header.offsets["intervals"] + number * LEN_INTERVAL
        self.base_zoom: int = stored.base_zoom
        self.min_zoom: int = stored.min_zoom
        self.max_zoom: int = stored.max_zoom
        self.start: int = stored.ofs_sub_file
        self.end: int = stored.ofs_sub_file + stored.len_sub_file
        self.has_signatures: bool = header.fields.has_signatures
        self.is_readable = has_possible_box(header)
        """Its index can be found."""
        self.len_unused_after = 0
        self.is_doubted = False
        """A finding questions its levels or extent, which explains any damage seen in it."""

    def __str__(self) -> str:
        return f"zoom {self.min_zoom} to {self.max_zoom}"

    @property
    def num_levels(self) -> int:
        return self.max_zoom - self.min_zoom + 1

    @property
    def has_possible_zooms(self) -> bool:
        return (
            0 <= self.base_zoom <= _MAX_BASE_ZOOM
            and 0 <= self.min_zoom <= self.max_zoom <= MAX_ZOOM
        )

    @cached
    def grid(self) -> Grid:
        return Grid(self.header.box, self.base_zoom)


def read_intervals(header: Header, size: int, log: Log) -> list[Interval]:
    intervals = [Interval(header, number) for number in range(header.fields.num_intervals)]
    _check_zooms(intervals, log)
    _check_extents(intervals, _check_file_size(header, intervals, size, log), log)
    return intervals


def _check_file_size(header: Header, intervals: list[Interval], size: int, log: Log) -> int:
    """Returns where the file should end."""
    stated: int = header.fields.len_file
    end = max(interval.end for interval in intervals)
    if stated > size and end > size:
        report_truncation(log, size, stated)
        return stated
    if end == stated < size:
        message = (
            f"The map ends at byte {stated:,}, but the file goes on for another "
            f"{counted(size - stated, 'byte')}."
        )
        log.add(MAPSFORGE_TRAILING_DATA, message, offset=stated, expected=stated, actual=size)
        return stated
    if stated != size:
        message = f"The header gives the file size as {stated:,} bytes, but the file has {size:,}."
        log.add(
            MAPSFORGE_FILE_SIZE_WRONG, message, offset=OFS_LEN_FILE, expected=size, actual=stated
        )
    return size


def _check_zooms(intervals: list[Interval], log: Log) -> None:
    for interval in intervals:
        levels = f"The interval of {interval} has base zoom {interval.base_zoom}"
        if not interval.has_possible_zooms:
            message = f"{levels}; levels must ascend within 0 to 22, and the base be 0 to 20."
            log.add(MAPSFORGE_INTERVAL_ZOOM_INVALID, message, offset=interval.ofs_entry)
            interval.is_readable = False
        elif not interval.min_zoom <= interval.base_zoom <= interval.max_zoom:
            log.add(MAPSFORGE_BASE_ZOOM_OUTSIDE_INTERVAL, f"{levels}.", offset=interval.ofs_entry)
    if not all(interval.has_possible_zooms for interval in intervals):
        return
    lower, *rest = sorted(intervals, key=lambda interval: interval.min_zoom)
    for upper in rest:
        if upper.min_zoom != lower.max_zoom + 1:
            overlap = upper.min_zoom <= lower.max_zoom
            log.add(
                MAPSFORGE_INTERVALS_OVERLAP if overlap else MAPSFORGE_INTERVALS_GAP,
                f"The intervals of {lower} and of {upper} "
                + ("overlap." if overlap else "leave a gap."),
                offset=upper.ofs_entry,
                expected=lower.max_zoom + 1,
                actual=upper.min_zoom,
            )
            lower.is_doubted = upper.is_doubted = True
        lower = max(lower, upper, key=lambda interval: interval.max_zoom)


def _check_extents(intervals: list[Interval], size: int, log: Log) -> None:
    header = intervals[0].header
    placed = []
    for interval in intervals:
        if len(header.data) <= interval.start < interval.end <= size:
            placed.append(interval)
            continue
        message = (
            f"The sub-file of {interval} runs from byte {interval.start:,} to {interval.end:,}, "
            f"but must lie within {len(header.data):,} to {size:,}."
        )
        log.add(MAPSFORGE_SUB_FILE_OUT_OF_RANGE, message, offset=interval.ofs_entry)
        interval.is_readable = False
    placed.sort(key=lambda interval: interval.start)
    for earlier, later in pairwise(placed):
        if later.start < earlier.end:
            message = (
                f"The sub-file of {earlier} ends at byte {earlier.end:,}, but that of {later} "
                f"starts at {later.start:,}."
            )
            log.add(MAPSFORGE_SUB_FILES_OVERLAP, message, offset=later.ofs_entry)
            # Reading no byte twice bounds the work.
            earlier.is_readable = False
            later.is_doubted = True
    if len(placed) == len(intervals):
        for interval, following in zip(placed, [*(i.start for i in placed[1:]), size], strict=True):
            interval.len_unused_after = max(0, following - interval.end)


def report_short_sub_file(interval: Interval, log: Log) -> None:
    """For one that is damaged where it ends, and is followed by bytes that nothing uses."""
    size = interval.end - interval.start
    room = size + interval.len_unused_after
    message = f"The sub-file of {interval} gives its size as {size:,} bytes, but takes {room:,}."
    log.add(
        MAPSFORGE_SUB_FILE_SIZE_WRONG,
        message,
        offset=interval.ofs_entry,
        expected=room,
        actual=size,
    )
    interval.is_doubted = True


def report_zoom_table(interval: Interval, rows: int, log: Log) -> None:
    levels = interval.num_levels
    log.add(
        MAPSFORGE_ZOOM_TABLE_SIZE_WRONG,
        f"The interval of {interval} has {counted(levels, 'level')}, but the zoom table of its "
        f"first tile has {counted(rows, 'row')}.",
        offset=interval.ofs_entry,
        expected=levels,
        actual=rows,
    )
    interval.is_doubted = True


def report_unused_bytes(intervals: list[Interval], log: Log) -> None:
    """For a file without errors: after one, a gap is likely its consequence."""
    len_header = len(intervals[0].header.data)
    gaps = [(len_header, min(interval.start for interval in intervals) - len_header)]
    for start, size in gaps + [(each.end, each.len_unused_after) for each in intervals]:
        if size:
            message = f"Nothing uses the {counted(size, 'byte')} from {start:,} on."
            log.add(MAPSFORGE_BYTES_UNUSED, message, offset=start)
