"""Shapes in degrees as SVG paths in whole steps of a grid."""

import math
import zlib
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from mapvet.core.shapes import Bounds
from mapvet.reports.html.layers import AREAS, LINES, POINTS
from mapvet.reports.html.sampling import Shape

# The drawing's own units are about pixels; paths are finer, so that they bear zooming.
WIDTH = 1000
_HEIGHTS = (420, 860)
_STEPS = (4, 2, 1, 0.5, 0.25)
# With more shapes than this, the finest grid would only be tried in vain.
_MANY_SHAPES = 40_000
_METRES_PER_DEGREE = 111_195

_LABELS = 30
_LABEL_LETTERS = 40
_LETTER_WIDTH, _LABEL_HEIGHT = 7, 26
_DOTS = 4000

Spot = tuple[int, int]


class Label(NamedTuple):
    x: int
    y: int
    text: str
    layer: str


@dataclass(frozen=True)
class Frame:
    """An equirectangular view, true to scale at its middle latitude."""

    bounds: Bounds
    height: int

    @classmethod
    def around(cls, box: Bounds, least_metres: float = 200) -> "Frame":
        lon, lat = (box.west + box.east) / 2, (box.south + box.north) / 2
        shrink = max(math.cos(math.radians(lat)), 0.05)
        wide = 1.06 * max((box.east - box.west) * shrink, least_metres / _METRES_PER_DEGREE)
        tall = 1.06 * (box.north - box.south)
        height = round(min(max(WIDTH * tall / wide, _HEIGHTS[0]), _HEIGHTS[1]))
        per_unit = max(wide / WIDTH, tall / height)
        across, up = per_unit * WIDTH / shrink / 2, per_unit * height / 2
        return cls(Bounds(lon - across, lat - up, lon + across, lat + up), height)

    @property
    def metres(self) -> float:
        """From side to side."""
        return (self.bounds.north - self.bounds.south) * _METRES_PER_DEGREE * WIDTH / self.height

    def spot(self, lon: float, lat: float) -> Spot:
        west, south, east, north = self.bounds
        return (
            round((lon - west) / (east - west) * WIDTH),
            round((north - lat) / (north - south) * self.height),
        )

    def holds(self, lon: float, lat: float) -> bool:
        return self.bounds.intersects(Bounds(lon, lat, lon, lat))

    def outline(self, box: Bounds) -> str:
        (left, top), (right, bottom) = (
            self.spot(box.west, box.north),
            self.spot(box.east, box.south),
        )
        return f"M{left} {top}H{right}V{bottom}H{left}z"

    def trace(self, ring: Sequence[tuple[float, float]]) -> str:
        spots = [spot for spot, _ in groupby(self.spot(lon, lat) for lon, lat in ring)]
        return _path(spots) if spots else ""

    def scale_bar(self) -> tuple[int, str]:
        """Its length in the drawing's units, and in words."""
        power = 10 ** math.floor(math.log10(self.metres / 6))
        metres = max(n * power for n in (1, 2, 5) if n * power <= self.metres / 6)
        words = f"{metres // 1000:,} km" if metres >= 1000 else f"{metres} m"
        return round(metres / self.metres * WIDTH), words


def _sparser(
    lons: "array[int]", lats: "array[int]", stride: int, wide: float, tall: float
) -> "tuple[array[int], array[int]]":
    """One vertex for each run of `stride` that gets no further than `wide` and `tall`.

    Other runs stay whole: they hold the corners where an area was clipped to its tile.
    """
    kept_lons, kept_lats, last = array("i"), array("i"), len(lats) - 1
    for start in range(0, last, stride):
        end = min(start + stride, last)
        if abs(lons[end] - lons[start]) < wide and abs(lats[end] - lats[start]) < tall:
            end = start + 1
        kept_lons += lons[start:end]
        kept_lats += lats[start:end]
    return kept_lons + lons[-1:], kept_lats + lats[-1:]


def _snapped(ring: "array[int]", units: float, frame: Frame, steps: float) -> list[Spot]:
    """The ring on the grid, without repeats; empty if it lies outside the frame."""
    west, south, east, north = (edge * units for edge in frame.bounds)
    lons, lats = ring[::2], ring[1::2]
    if not lats:
        return []
    left, bottom, right, top = min(lons), min(lats), max(lons), max(lats)
    if right < west or left > east or top < south or bottom > north:
        return []
    across, down = WIDTH * steps / (east - west), frame.height * steps / (north - south)
    stride = int(len(lats) / ((right - left) * across + (top - bottom) * down + 3))
    if stride > 2:
        lons, lats = _sparser(lons, lats, stride, 3 / across, 3 / down)
    xs = [round((lon - west) * across) for lon in lons]
    ys = [round((north - lat) * down) for lat in lats]
    return [spot for spot, _ in groupby(zip(xs, ys, strict=False))]


def _path(spots: list[Spot]) -> str:
    moves = " ".join([f"{x1 - x0} {y1 - y0}" for (x0, y0), (x1, y1) in pairwise(spots)])
    return f"M{spots[0][0]} {spots[0][1]}l{moves or '0 0'}".replace(" -", "-")


def _shape_paths(shape: Shape, frame: Frame, steps: float) -> Iterator[str]:
    for number, ring in enumerate(shape.rings):
        spots = _snapped(ring, shape.units_per_degree, frame, steps)
        if shape.layer in AREAS:
            area = sum([x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(spots + spots[:1])])
            if area:
                # Outlines one way and holes the other: overlaps fill, and holes stay open.
                yield _path(spots if (area > 0) == (number == 0) else spots[::-1])
            elif number == 0:
                return
        elif len(spots) > 1 or (spots and shape.layer in POINTS):
            yield _path(spots)


class Paths(NamedTuple):
    by_layer: dict[str, str]
    steps: float
    """Path coordinates to one unit of the drawing."""
    thinned: bool


def paths(shapes: Sequence[Shape], frame: Frame, max_bytes: int) -> Paths:
    """The finest grid on which the shapes fit `max_bytes`; failing that, the top layers alone."""
    for steps in _STEPS[len(shapes) > _MANY_SHAPES :]:
        layers: dict[str, dict[str, None]] = {layer: {} for layer in (*AREAS, *LINES, *POINTS)}
        size = 0
        for shape in shapes:
            own = layers[shape.layer]
            if shape.layer in POINTS and len(own) >= _DOTS:
                continue
            path = "".join(_shape_paths(shape, frame, steps))
            if path and path not in own:
                own[path] = None
                size += len(path)
            if size > max_bytes and steps != _STEPS[-1]:
                break
        if size <= max_bytes:
            break
    by_layer = {layer: "".join(own) for layer, own in layers.items() if own}
    for layer in (*POINTS, "line", "area", "building", *AREAS, *LINES):
        if size > max_bytes:
            size -= len(by_layer.pop(layer, ""))
    return Paths(by_layer, steps, thinned=steps < 1 or len(layers["point"]) >= _DOTS)


def labels(shapes: Sequence[Shape], frame: Frame, taken: Sequence[Spot]) -> list[Label]:
    """Places by rank or, on a map with hardly any, whatever has a name; none over another."""
    named = []
    for shape in shapes:
        if shape.name and len(ring := shape.rings[0]) > 1:
            middle = len(ring) // 4 * 2
            lon, lat = (value / shape.units_per_degree for value in ring[middle : middle + 2])
            if frame.holds(lon, lat):
                # The checksum spreads equals over the map, in the same way every time.
                luck = zlib.crc32(shape.name.encode("utf-8", "replace"))
                order = (shape.layer != "place", shape.layer != "point", shape.rank, luck)
                named.append((order, Label(*frame.spot(lon, lat), shape.name, shape.layer)))
    named.sort(key=lambda entry: entry[0])
    places = [label for _, label in named if label.layer == "place"]
    boxes = [(x, y, 14.0) for x, y in taken[:_LABELS]]
    chosen: dict[str, Label] = {}
    for label in (places if len(places) > 2 else [label for _, label in named])[: 50 * _LABELS]:
        text = label.text[:_LABEL_LETTERS]
        reach = len(text) * _LETTER_WIDTH / 2 + 10
        x = round(min(max(label.x, reach), WIDTH - reach))
        y = min(max(label.y, _LABEL_HEIGHT), frame.height - 4)
        free = all(abs(x - bx) > reach + br or abs(y - by) > _LABEL_HEIGHT for bx, by, br in boxes)
        if free and text not in chosen and len(chosen) < _LABELS:
            boxes.append((x, y, reach))
            chosen[text] = Label(x, y, text, label.layer)
    return list(chosen.values())
