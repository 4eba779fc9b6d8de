"""Check that the sea of Garmin tiles is where a sea can be, by probing a few points."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import chain

from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.fitness import rules
from mapvet.fitness.review import Review
from mapvet.fitness.rings import Point
from mapvet.fitness.shapes import SEAS, Shapes, grown, holds
from mapvet.garmin.base.units import Area, position_of
from mapvet.garmin.rgn.read_records import Segment
from mapvet.garmin.sets.facts import TileFacts, if_readable
from mapvet.garmin.sets.survey import SharedEdge, shared_edges
from mapvet.garmin.tre.read_subdivisions import Level

# Not motorways and trunk roads, which have the long bridges, nor paths, which have the piers.
_STREETS = frozenset((0x03, 0x04, 0x05, 0x06, 0x07, 0x0A))
# Settlements, parks, water and vegetation. Any other polygon over the sea may be land, since
# `--generate-sea=polygons` fills the tile with sea and draws the land on top.
_NOT_LAND = frozenset((*range(0x27), 0x28, 0x29, 0x32, *range(0x3B, 0x54)))
_MOST_STREETS = 32
_FEWEST_WET_STREETS = 3
_DECISIVE_DRY_LEAD = 6
_GOLDEN_SECTION = 0.618034
_PROBES_ON_AN_EDGE = 8
_FEWEST_LONE_PROBES = 2
# Steps of a level by which rounding may move a vertex off the tile's edge.
_ROUNDING = 3
_STEPS_OF_AN_EDGE = 500
_OPEN_TILES = 4


class _Coast:
    """A tile with sea."""

    def __init__(self, shapes: Shapes, highest_level: int) -> None:
        self._shapes = shapes
        self.finest = shapes.levels[-1]
        self.coarsest = next((x for x in shapes.levels if x.number <= highest_level), self.finest)
        """The coarsest level with sea, which is cheap to read but leaves out small polygons."""

    @classmethod
    def of(cls, tile: TileFacts) -> "_Coast | None":
        levels = [tile.polygon_levels[code] for code in SEAS & tile.polygon_levels.keys()]
        shapes = Shapes.of(tile) if levels else None
        return cls(shapes, max(levels)) if shapes else None

    def is_wet(self, point: Point, level: Level) -> bool:
        types = self._shapes.types_at(point, level)
        return bool(types & SEAS) and types <= _NOT_LAND

    def _streets(self) -> Iterator[Point]:
        """Give points on streets, in such an order that the first few are far apart."""
        flags = self._shapes.table.column("segments")
        numbers = [n for n in self.finest.subdivisions if flags[n - 1] >> Segment.LINES & 1]
        numbers = sorted(numbers, key=lambda n: n * _GOLDEN_SECTION % 1)[:_MOST_STREETS]
        for number in numbers:
            records = self._shapes.decode(number)
            streets = [x for x in records if x.segment == Segment.LINES and x.type_code in _STREETS]
            share = _MOST_STREETS // len(numbers)
            for street in streets[:: max(1, len(streets) // share)][:share]:
                start = max(0, len(street.vertices) // 4 * 2 - 2)
                xs, ys = (street.vertices[start + axis : start + 4 : 2] for axis in (0, 1))
                yield sum(xs) // len(xs), sum(ys) // len(ys)

    def flood(self, name: str) -> Fault | None:
        wet: list[Point] = []
        num_dry = 0
        for point in self._streets():
            if self.is_wet(point, self.finest):
                wet.append(point)
            elif (num_dry := num_dry + 1) - len(wet) >= _DECISIVE_DRY_LEAD:
                return None
        if len(wet) < max(_FEWEST_WET_STREETS, num_dry + 1):
            return None
        sample = counted(len(wet) + num_dry, "street")
        message = f"Of a sample of {sample} in tile {name}, {len(wet)} lie inside a sea polygon."
        return Fault(rules.FIT_LAND_FLOODED, message, position=position_of(*wet[0]))

    def _reaches_an_edge(self, level: Level) -> bool:
        inner = grown(self._shapes.area, -(_ROUNDING << level.shift))
        return any(
            not holds(inner, (min(xs), min(ys))) or not holds(inner, (max(xs), max(ys)))
            for number, area in self._shapes.areas(level).items()
            if not holds(inner, area[:2]) or not holds(inner, area[2:])
            for record in self._shapes.polygons(number)
            if record.type_code in SEAS
            for xs, ys in [(record.vertices[::2], record.vertices[1::2])]
        )

    def enclosure(self, name: str) -> Fault | None:
        # A coarse step may be as wide as a small tile, and then everything is at an edge.
        area, step = self._shapes.area, 1 << self.coarsest.shift
        is_large = min(area.east - area.west, area.north - area.south) > 64 * step
        levels = (self.coarsest, self.finest) if is_large else (self.finest,)
        if any(map(self._reaches_an_edge, levels)):
            return None
        for record in chain.from_iterable(map(self._shapes.polygons_on, levels)):
            if record.type_code in SEAS:
                message = f"The sea of tile {name} has land all round it."
                position = position_of(*record.vertices[:2])
                return Fault(rules.FIT_SEA_ENCLOSED, message, position=position)
        return None


def _probe(edge: SharedEdge, along: int, inward: int) -> Point:
    across = edge.position + inward
    return (along, across) if edge.axis else (across, along)


def _lone_sea(
    edge: SharedEdge, coasts: list[_Coast | None], level_of: Callable[[_Coast], Level]
) -> tuple[int, list[int]] | None:
    """Find which of the two tiles alone has sea along the edge, and where."""
    step = len(edge.span) / _PROBES_ON_AN_EDGE
    places = [edge.span[int((n + 0.5) * step)] for n in range(_PROBES_ON_AN_EDGE)]
    wet = []
    for coast, sign in zip(coasts, (-1, 1), strict=True):
        level = level_of(coast) if coast else None
        inward = sign * (_ROUNDING << level.shift) if level else 0
        wet.append(
            [x for x in places if coast and level and coast.is_wet(_probe(edge, x, inward), level)]
        )
    side = 0 if wet[0] else 1
    return (
        (side, wet[side])
        if len(set(wet[side])) >= _FEWEST_LONE_PROBES and not wet[1 - side]
        else None
    )


def _edge_fault(edge: SharedEdge, coasts: list[_Coast | None]) -> Fault | None:
    if not _lone_sea(edge, coasts, lambda coast: coast.coarsest):
        return None
    if not (found := _lone_sea(edge, coasts, lambda coast: coast.finest)):
        return None
    side, places = found
    wet, dry = edge.tiles[side], edge.tiles[1 - side]
    message = (
        f"Along about {len(places) / _PROBES_ON_AN_EDGE:.0%} of their common edge, tile {wet.name} "
        f"has sea and tile {dry.name} has none."
    )
    position = position_of(*_probe(edge, places[len(places) // 2], 0))
    return Fault(rules.FIT_SEA_ENDS_AT_EDGE, message, position=position)


def check_sea(review: Review) -> None:
    coast_of = lru_cache(_OPEN_TILES)(_Coast.of)
    for group in review.survey.groups:
        tiles = review.sound(group)
        explained = set()
        for tile in tiles:
            if coast := coast_of(tile):
                flood = if_readable(partial(coast.flood, tile.name))
                if fault := flood or if_readable(partial(coast.enclosure, tile.name)):
                    review.report(tile.first, fault)
                if flood:
                    explained.add(tile)
        areas: dict[TileFacts, Area] = {
            tile: tile.area
            for tile in tiles
            if tile.area and tile not in explained and not (tile.is_transparent or tile.is_locked)
        }
        for edge in shared_edges(areas, review.survey.budget):
            coasts = list(map(coast_of, edge.tiles))
            if any(coasts):
                review.survey.budget.spend(_STEPS_OF_AN_EDGE)
                if fault := if_readable(partial(_edge_fault, edge, coasts)):
                    review.report(edge.tiles[0].first, fault)
