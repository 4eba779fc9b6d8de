"""The figures of a report: each map as a whole, and a close view of a marked place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from mapvet.core.shapes import Bounds, union
from mapvet.core.text import counted
from mapvet.reports.html.drawing import Frame, Label, Paths, Spot, labels, paths
from mapvet.reports.html.sampling import Survey, TileIndex

# For all the figures of one page: vertices read, and bytes of paths.
_READING = 6_000_000
_PATH_BYTES = 2_000_000
_MARKS = 400
_MARK_WIDTH = 20
_TRACE_BYTES = 100_000
_FAULTS = 3
_OUTLINES = 2500
_CLOSE_METRES = 1500
_CLOSE_VIEW_FROM_METRES = 6000


class Mark(NamedTuple):
    """The place of a finding or a change."""

    lon: float
    lat: float
    style: str
    title: str
    number: int | None = None
    """That of its entry in the page, if it has one."""
    path: str | None = None
    """The file that it is about, if that is known."""
    traces: Sequence[tuple[str, Sequence[Sequence[tuple[float, float]]]]] = ()
    """Geometry to draw with it, as (style, rings in degrees)."""
    lost: Bounds | None = None
    """An area whose data is lost."""

    @property
    def bounds(self) -> Bounds:
        return Bounds(self.lon, self.lat, self.lon, self.lat)


class Subject(NamedTuple):
    """Files that are drawn together."""

    title: str
    paths: frozenset[str]
    tiles: TileIndex


@dataclass(frozen=True)
class Figure:
    title: str
    frame: Frame
    paths: Paths
    labels: list[Label]
    outlines: str
    damaged: str
    traces: list[tuple[str, str]]
    marks: list[tuple[Spot, Mark]]
    notes: list[str]


def _area(box: Bounds) -> float:
    return (box.east - box.west) * (box.north - box.south)


def _extent(survey: Survey, index: TileIndex, marks: Sequence[Mark]) -> Bounds:
    """All the tiles, unless that would leave the content a speck, as a ferry line does."""
    level = index.levels[0]
    whole = index.counts[level] == len(index.by_level[level])
    tiles = union(tile.bounds for tile in (index.by_level[level] if whole else survey.tiles))
    starts = [(s.rings[0], s.units_per_degree) for s in survey.shapes if len(s.rings[0]) > 1]
    if not starts or survey.damaged:
        return union([tiles, *survey.damaged])
    if len(starts) < 100:
        lons = sorted(lon / units for ring, units in starts for lon in ring[::2])
        lats = sorted(lat / units for ring, units in starts for lat in ring[1::2])
        stray = 0
    else:
        lons, lats = (sorted(ring[axis] / units for ring, units in starts) for axis in (0, 1))
        stray = len(starts) // 200
    west, south, east, north = lons[stray], lats[stray], lons[-1 - stray], lats[-1 - stray]
    across, up = (east - west) / 12, (north - south) / 12
    content = Bounds(west - across, south - up, east + across, north + up)
    content = union([content, *(mark.bounds for mark in marks if tiles.intersects(mark.bounds))])
    return content if _area(content) < 0.5 * _area(tiles) else tiles


def _placed(marks: list[Mark], frame: Frame) -> list[tuple[Spot, Mark]]:
    """A mark whose number would lie under another's becomes a plain dot."""
    placed: list[tuple[Spot, Mark]] = []
    for mark in marks:
        spot = frame.spot(mark.lon, mark.lat)
        covered = any(other.number and math.dist(spot, at) < _MARK_WIDTH for at, other in placed)
        placed.append((spot, mark._replace(number=None) if covered else mark))
    return sorted(placed, key=lambda entry: entry[1].number is not None)


def _traces(marks: list[Mark], frame: Frame) -> list[tuple[str, str]]:
    traces, room = [], _TRACE_BYTES
    for style, rings in (trace for mark in marks for trace in mark.traces):
        path = "".join(map(frame.trace, rings))
        if 0 < len(path) <= room:
            traces.append((style, path))
            room -= len(path)
    return traces


def _figure(
    title: str, survey: Survey, index: TileIndex, frame: Frame, marks: list[Mark], max_bytes: int
) -> Figure:
    inside = [mark for mark in marks if frame.holds(mark.lon, mark.lat)]
    placed = _placed(inside[:_MARKS], frame)
    drawn = paths(survey.shapes, frame, max_bytes)
    finest = index.levels[0]
    tiles = [tile for tile in index.by_level[finest] if frame.bounds.intersects(tile.bounds)]
    if len(tiles) > _OUTLINES or index.counts[finest] > len(index.by_level[finest]):
        tiles = survey.tiles[:_OUTLINES]
    notes = [f"Level {survey.level}."]
    if survey.level != finest:
        notes.append(f"Thinned out: the map has more detail at level {finest}.")
    if survey.tiles_read < survey.tile_count:
        notes.append(
            f"Thinned out: only {survey.tiles_read:,} of {counted(survey.tile_count, 'tile')} "
            "could be drawn in full."
        )
    if drawn.thinned:
        notes.append("Thinned out: some small features are left off.")
    if not all(frame.bounds.intersects(tile.bounds) for tile in survey.tiles):
        notes.append("Some tiles lie outside this view.")
    lost = dict.fromkeys([*survey.damaged, *(mark.lost for mark in marks if mark.lost)])
    if damaged := [area for area in lost if frame.bounds.intersects(area)]:
        notes.append("Where it is tinted red, data could not be read.")
    if len(placed) < len(marks):
        notes.append(f"{len(placed):,} of {counted(len(marks), 'marked place')} in view.")
    return Figure(
        title,
        frame,
        drawn,
        labels(survey.shapes, frame, [spot for spot, mark in placed if mark.number]),
        "".join(dict.fromkeys(frame.outline(tile.bounds) for tile in tiles)),
        "".join(map(frame.outline, damaged[:_OUTLINES])),
        _traces(inside[:_MARKS], frame),
        placed,
        notes,
    )


def _figures_of(subject: Subject, marks: list[Mark], share: float) -> list[Figure]:
    index, reading, max_bytes = subject.tiles, int(_READING * share), int(_PATH_BYTES * share)
    survey = index.survey(reading)
    if not survey.shapes and survey.tile_count == 1 and not survey.damaged:
        return []
    frame = Frame.around(_extent(survey, index, marks))
    first = next((mark for mark in marks if frame.holds(mark.lon, mark.lat)), None)
    if first and frame.metres > _CLOSE_VIEW_FROM_METRES:
        close = Frame.around(first.bounds, _CLOSE_METRES)
        near = index.survey_near(close.bounds, reading)
        if near.shapes:
            title = f"Around {first.lat:.5f}, {first.lon:.5f}"
            return [
                _figure(subject.title, survey, index, frame, marks, max_bytes * 3 // 4),
                _figure(title, near, index, close, marks, max_bytes // 4),
            ]
    return [_figure(subject.title, survey, index, frame, marks, max_bytes)]


def figures(subjects: list[Subject], marks: list[Mark]) -> tuple[list[Figure], list[str]]:
    """The figures, and what is to be said of maps that have none."""
    notes = [
        f"Not drawn: {fault}"
        for subject in subjects
        for fault in islice(subject.tiles.faults, _FAULTS)
    ]
    drawable = [subject for subject in subjects if subject.tiles.by_level]
    drawn = []
    for subject in drawable:
        own = [mark for mark in marks if mark.path is None or mark.path in subject.paths]
        drawn += _figures_of(subject, own, 1 / len(drawable))
    return drawn, notes
