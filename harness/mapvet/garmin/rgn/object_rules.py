"""The rules on one readable object: its pointer, its place and its type."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mapvet.core.bitset import holds
from mapvet.core.faults import Fault
from mapvet.core.rules import REBUILD, REDOWNLOAD, Rule, error, warning
from mapvet.garmin.base.links import LabelTargets
from mapvet.garmin.base.units import Area, degrees, position_of
from mapvet.garmin.rgn.deltas import FARTHEST
from mapvet.garmin.rgn.records import KIND_OF, Record, Segment, Target
from mapvet.garmin.tre.overviews import slot
from mapvet.garmin.tre.subdivisions import LARGEST_HALF, TOLERANCE, Subdivision

_OTHER_BUILD = "The RGN is damaged, or the RGN and the LBL come from different builds."
RGN_LABEL_OUT_OF_RANGE = error(
    "RGN_LABEL_OUT_OF_RANGE",
    "An object's label or POI pointer leads past the end of its LBL section",
    why=f"Readers fail or show other bytes as its name. {_OTHER_BUILD}",
    fix=REDOWNLOAD,
)
RGN_LABEL_MISALIGNED = error(
    "RGN_LABEL_MISALIGNED",
    "An object's label or POI pointer leads into the middle of a record",
    why=f"Its name comes out cut or garbled. {_OTHER_BUILD}",
    fix=REDOWNLOAD,
)
RGN_OBJECT_OUTSIDE_TILE = error(
    "RGN_OBJECT_OUTSIDE_TILE",
    "An object lies outside its tile",
    why="Either its position is damaged or the tile's area is wrong. It is drawn in the wrong "
    "place or not at all.",
    fix=REDOWNLOAD,
)
RGN_OBJECT_OUTSIDE_SUBDIVISION = error(
    "RGN_OBJECT_OUTSIDE_SUBDIVISION",
    "An object lies wholly outside its subdivision",
    why="Readers load only the subdivisions in view, so it is not drawn where it lies.",
    fix=REDOWNLOAD,
)
RGN_OBJECT_OVERHANGS = warning(
    "RGN_OBJECT_OVERHANGS",
    "A line or polygon reaches out of its subdivision or tile",
    why="Readers load only what is in view, so it vanishes when only the overhanging part is on "
    "the screen. Where a single object does so, its shape is probably damaged.",
    fix=REBUILD,
)
RGN_GEOMETRY_LEFTOVER = warning(
    "RGN_GEOMETRY_LEFTOVER",
    "Bits are left over after the last vertex of a line or polygon",
    why="Every known generator ends a shape with fewer than eight zero bits, so this one is "
    "probably damaged.",
    fix=REDOWNLOAD,
)
RGN_TYPE_UNLISTED = warning(
    "RGN_TYPE_UNLISTED",
    "An object's type is not listed for its level in the TRE",
    why="The TRE's overviews tell a reader which types to expect on which levels. One that relies "
    "on them passes the object over.",
    fix=REBUILD,
)

TALLIED = (
    RGN_OBJECT_OUTSIDE_TILE,
    RGN_OBJECT_OUTSIDE_SUBDIVISION,
    RGN_OBJECT_OVERHANGS,
    RGN_GEOMETRY_LEFTOVER,
    RGN_TYPE_UNLISTED,
)
"""One cause sets these off for many objects, so a tile reports each once, with a count."""

EVERYWHERE = Area(-FARTHEST, -FARTHEST, FARTHEST, FARTHEST)


class _Overstep(NamedTuple):
    """By how many map units an object's nearest and farthest parts lie outside an area."""

    nearest: int
    farthest: int


def _overstep(box: Area, area: Area) -> _Overstep:
    west, south, east, north = area
    return _Overstep(
        max(west - box.east, box.west - east, south - box.north, box.south - north),
        max(west - box.west, box.east - east, south - box.south, box.north - north),
    )


def _area_of(subdivision: Subdivision) -> Area:
    x, y = subdivision.centre
    across, along = (
        half << subdivision.shift if half < LARGEST_HALF else 2 * FARTHEST
        for half in (subdivision.half_width, subdivision.half_height)
    )
    return Area(x - across, y - along, x + across, y + along)


def _fault(rule: Rule, record: Record, number: int, level: int, text: str) -> Fault:
    subject = f"A {KIND_OF[record.segment]} of type {record.type_code:#04x}"
    message = f"{subject} in subdivision {number} (level {level}) {text}."
    return Fault(
        rule, message, record.offset, position=position_of(record.vertices[0], record.vertices[1])
    )


@dataclass(frozen=True)
class ObjectRules:
    targets: LabelTargets
    tile_area: Area
    level_limits: bytes
    has_huffman_geometry: bool

    def pointer_fault(self, record: Record, number: int, level: int) -> Fault | None:
        pointer, targets = record.pointer, self.targets
        if record.target == Target.POI:
            name, starts, limit = "POI record", targets.pois, targets.poi_limit
        elif record.target == Target.LABEL and pointer:
            name, starts, limit = "label", targets.labels, targets.label_limit
        else:
            return None
        if limit is not None and pointer >= limit:
            text = f"points to a {name} at {pointer:,}, but the {name}s end at {limit:,}"
            fault = _fault(RGN_LABEL_OUT_OF_RANGE, record, number, level, text)
            return fault._replace(expected=limit, actual=pointer)
        if starts is not None and not holds(starts, pointer):
            text = f"points to a {name} at {pointer:,}, where none starts"
            fault = _fault(RGN_LABEL_MISALIGNED, record, number, level, text)
            return fault._replace(actual=pointer)
        return None

    def tallied_faults(self, record: Record, number: int, home: Subdivision) -> Iterator[Fault]:
        level = home.level
        is_coded = record.segment in (Segment.EXTENDED_POLYGONS, Segment.EXTENDED_LINES)
        if not (is_coded and self.has_huffman_geometry) and (flaw := self._misplaced(record, home)):
            rule, text, excess = flaw
            text = f"{text} by {degrees(excess):.5f} degrees"
            yield _fault(rule, record, number, level, text)
        elif record.has_leftover:
            text = "has bits left over after its last vertex"
            yield _fault(RGN_GEOMETRY_LEFTOVER, record, number, level, text)
        limit = self.level_limits[slot(KIND_OF[record.segment], record.type_code)]
        if level >= limit:
            text = f"only up to level {limit - 1}" if limit else "nowhere"
            text = f"has a type that the TRE's overviews list {text}"
            yield _fault(RGN_TYPE_UNLISTED, record, number, level, text)

    def _misplaced(self, record: Record, home: Subdivision) -> tuple[Rule, str, int] | None:
        xs, ys = record.vertices[::2], record.vertices[1::2]
        box = Area(min(xs), min(ys), max(xs), max(ys))
        tile, own = _overstep(box, self.tile_area), _overstep(box, _area_of(home))
        slack = TOLERANCE << home.shift
        if tile.nearest > slack or min(tile.farthest, own.farthest) > slack:
            return RGN_OBJECT_OUTSIDE_TILE, "is outside the tile", tile.farthest
        if own.nearest > slack:
            return RGN_OBJECT_OUTSIDE_SUBDIVISION, "misses that subdivision", own.nearest
        if own.farthest > slack:
            return RGN_OBJECT_OVERHANGS, "reaches out of that subdivision", own.farthest
        if tile.farthest > slack:
            return RGN_OBJECT_OVERHANGS, "reaches out of the tile", tile.farthest
        return None
