"""Look at a few shapes of a Garmin tile, without decoding the rest of it."""

from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

from mapvet.fitness.rings import Point, encloses
from mapvet.garmin.base.units import Area
from mapvet.garmin.sets.facts import TileFacts, if_readable

if TYPE_CHECKING:
    from mapvet.garmin.rgn.read import Objects
    from mapvet.garmin.rgn.read_records import Record
    from mapvet.garmin.tre.read import Tre
    from mapvet.garmin.tre.read_subdivisions import Level

SEAS = frozenset((0x28, 0x32))
TILE_OUTLINE, BACKGROUND = 0x4A, 0x4B


def middle_of(area: Area) -> Point:
    return (area.west + area.east) // 2, (area.south + area.north) // 2


def overlap(one: Area, other: Area) -> Area | None:
    """Give what two areas share, if that is more than an edge."""
    west, south = max(one.west, other.west), max(one.south, other.south)
    east, north = min(one.east, other.east), min(one.north, other.north)
    return Area(west, south, east, north) if west < east and south < north else None


def grown(area: Area, margin: int) -> Area:
    return Area(area.west - margin, area.south - margin, area.east + margin, area.north + margin)


def holds(area: Area, point: Point) -> bool:
    return area.west <= point[0] <= area.east and area.south <= point[1] <= area.north


class Shapes:
    """Each subdivision is decoded once, when it is first asked for."""

    def __init__(self, tre: "Tre", objects: "Objects") -> None:
        self.area, self.table = tre.area, tre.subdivisions
        self.levels = [x for x in tre.levels if x.subdivisions and not x.is_inherited]
        """Those that are drawn, coarsest first."""
        self.decode = objects.of_subdivision
        self.polygons = cache(self._polygons)
        self.areas = cache(self._areas)

    @classmethod
    def of(cls, facts: TileFacts) -> "Shapes | None":
        """None for a tile that is locked, damaged, or draws nothing."""
        tile = facts.checked.tile.fresh()
        tre, rgn = tile.tre, tile.rgn
        shapes = if_readable(lambda: cls(tre, rgn.objects(tre))) if tre and rgn else None
        return shapes if shapes and shapes.levels else None

    def _polygons(self, number: int) -> "list[Record]":
        from mapvet.garmin.rgn.read_records import KIND_OF

        return [record for record in self.decode(number) if KIND_OF[record.segment] == "polygon"]

    def _areas(self, level: "Level") -> dict[int, Area]:
        rows = {number: self.table[number] for number in level.subdivisions}
        return {number: grown(row.area, 2 << row.shift) for number, row in rows.items()}

    def polygons_on(self, level: "Level") -> "Iterator[Record]":
        return (record for number in level.subdivisions for record in self._polygons(number))

    def types_at(self, point: Point, level: "Level") -> set[int]:
        """Find the types of the polygons that cover a point."""
        return {
            record.type_code
            for number, area in self.areas(level).items()
            if holds(area, point)
            for record in self.polygons(number)
            if encloses(record.vertices, point)
        }
