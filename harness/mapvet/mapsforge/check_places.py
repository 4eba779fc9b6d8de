"""Give the findings about lost data their area. Any error in a tile costs a reader that tile."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from mapvet.core.findings import Log
from mapvet.core.shapes import Bounds, union
from mapvet.mapsforge.read import MapFile
from mapvet.mapsforge.read_grid import Grid
from mapvet.mapsforge.read_index import Index
from mapvet_formats.layouts.mapsforge_index_entry import SIZE as LEN_ENTRY

Span = tuple[int, int]


def _rows(grid: Grid, first: int, last: int) -> Bounds:
    """Give the area of a run of tiles, which is as wide as the grid if it turns a row."""
    if first // grid.columns != last // grid.columns:
        first, last = first - first % grid.columns, last - last % grid.columns + grid.columns - 1
    return union(grid.box(number).bounds for number in (first, last))


def _areas(index: Index, spans: list[Span]) -> Iterator[tuple[Span, Bounds]]:
    grid = index.interval.grid
    for start, end in spans:
        if start < index.end and index.start < end:
            # An entry also ends the tile before its own.
            first, last = (
                (start - index.start) // LEN_ENTRY - 1,
                (end - 1 - index.start) // LEN_ENTRY,
            )
            yield (start, end), _rows(grid, max(0, first), min(last, grid.count - 1))
    for page in index.pages():
        numbers, starts, ends = page.tiles
        for start, end in spans:
            first, after = bisect_right(ends, start), bisect_left(starts, end)
            if first < after:
                yield (start, end), _rows(grid, numbers[first], numbers[after - 1])


def place_losses(file: MapFile, log: Log, ends: dict[int, int]) -> None:
    """`ends` has the end of each lost stretch of the file, by the offset of its finding."""
    if file.header.box_damage:
        return
    offsets = {x.offset for x in log.errors if x.offset is not None}
    spans = [(start, ends.get(start, start + 1)) for start in sorted(offsets)]
    areas: dict[int | None, Bounds] = {}
    for interval in file.intervals:
        own = [span for span in spans if span[0] < interval.end and interval.start < span[1]]
        if not own:
            continue
        index = file.index(interval)
        is_readable = index and index.end <= file.window.size and not index.misfit
        whole = ((span, file.header.box.bounds) for span in own)
        for (start, _), area in _areas(index, own) if index and is_readable else whole:
            areas[start] = union([area, areas.get(start, area)])
    log.findings = [
        x.losing(areas.get(x.offset)) if x.severity == "error" else x for x in log.findings
    ]
