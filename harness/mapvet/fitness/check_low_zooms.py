"""Find Mapsforge tiles that are empty at low zoom, where the next interval shows they cannot be.

Tags decide the zoom at which an object appears. So if one tile of an interval shows objects with
certain tags, every tile must show those that lie in it.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from mapvet.core import limits
from mapvet.core.faults import Fault
from mapvet.fitness import rules
from mapvet.mapsforge.read import MapFile, StoredTile
from mapvet.mapsforge.read_header import Interval
from mapvet_formats.layouts import mapsforge_tile as layout

if TYPE_CHECKING:
    from mapvet.mapsforge.read_features import MapsforgeFeature

_LARGEST_GRID = 1 << 18
_TILES_TRIED = 8
_LONGEST_TILE = 2 * limits.MIB
# Of each interval, this much is decoded, or a hundredth of the file if that is more.
_DECODED_BYTES = 256 * limits.KIB
# Writers may drop a way that is no larger than this many pixels.
_SPECK = 4


def check_low_zooms(file: MapFile) -> Iterator[Fault]:
    for low, deep in pairwise(sorted(file.intervals, key=lambda interval: interval.min_zoom)):
        if low.base_zoom > deep.base_zoom or low.grid.count > _LARGEST_GRID:
            continue
        filled = {tile.number: tile for tile in _filled_tiles(file, low)}
        if 0 < len(filled) < low.grid.count and (under := _under_gaps(file, low, deep, filled)):
            yield from _Search(file, low, deep, filled).faults(under)


def _filled_tiles(file: MapFile, interval: Interval) -> Iterator[StoredTile]:
    blank = layout.TILE_HEADER_SIGNATURE_SIZE * interval.has_signatures
    blank += layout.ZOOM_ROW_MIN_SIZE * interval.num_levels + layout.TILE_HEADER_MIN_SIZE
    return (tile for tile in file.tiles(interval) if _size(tile) > blank)


def _size(tile: StoredTile) -> int:
    return tile.end - tile.start


def _under_gaps(
    file: MapFile, low: Interval, deep: Interval, filled: dict[int, StoredTile]
) -> dict[int, list[StoredTile]]:
    """List the largest tiles of `deep` that lie in each empty tile of `low`, by its number."""
    under: defaultdict[int, list[StoredTile]] = defaultdict(list)
    grid, shift = low.grid, deep.base_zoom - low.base_zoom
    for tile in _filled_tiles(file, deep):
        x, y = deep.grid.position(tile.number)
        number = ((y >> shift) - grid.top) * grid.columns + (x >> shift) - grid.left
        if number not in filled and 0 <= number < grid.count:
            tiles = under[number]
            tiles.append(tile)
            if len(tiles) > _TILES_TRIED:
                tiles.remove(min(tiles, key=_size))
    return under


class _Search:
    def __init__(
        self, file: MapFile, low: Interval, deep: Interval, filled: dict[int, StoredTile]
    ) -> None:
        from mapvet.mapsforge.read_features import FeatureDecoder

        self._low, self._deep, self._unread = low, deep, dict(filled)
        self._decoders = {interval: FeatureDecoder(file, interval) for interval in (low, deep)}
        self._room = dict.fromkeys((low, deep), max(_DECODED_BYTES, file.window.size // 100))
        self._shown: dict[tuple[bool, tuple[str, ...]], StoredTile] = {}
        self._neighbourhoods = _TILES_TRIED

    def faults(self, under: dict[int, list[StoredTile]]) -> Iterator[Fault]:
        for number, tiles in sorted(under.items(), key=lambda each: -sum(map(_size, each[1]))):
            for feature in self._early_features(sorted(tiles, key=_size, reverse=True), number):
                if neighbour := self._shown.get((feature.kind == "point", feature.categories)):
                    yield self._fault(number, feature, neighbour)
                    break

    def _decode(self, tile: StoredTile) -> "list[MapsforgeFeature]":
        if self._room[tile.interval] <= 0 or _size(tile) > _LONGEST_TILE:
            return []
        self._room[tile.interval] -= _size(tile)
        return self._decoders[tile.interval].decode(tile)

    def _early_features(self, tiles: list[StoredTile], gap: int) -> "Iterator[MapsforgeFeature]":
        """Give those that may be due in the lower interval, having read the gap's neighbours."""
        low, has_looked_around = self._low, False
        speck = _SPECK * 360 / (max(1, low.header.fields.tile_pixels) << low.max_zoom)
        area = low.grid.box(gap).bounds
        for feature in (each for tile in tiles for each in self._decode(tile)):
            if feature.min_zoom > self._deep.min_zoom or not feature.categories:
                continue
            west, south, east, north = bounds = feature.bounds
            is_visible = feature.kind == "point" or max(east - west, north - south) > speck
            if is_visible and bounds.intersects(area):
                if not has_looked_around:
                    self._look_around(gap)
                    has_looked_around = True
                yield feature

    def _look_around(self, gap: int) -> None:
        if not self._neighbourhoods:
            return
        self._neighbourhoods -= 1
        grid = self._low.grid
        centre = complex(*grid.position(gap))
        for number in heapq.nsmallest(
            _TILES_TRIED, self._unread, key=lambda n: abs(complex(*grid.position(n)) - centre)
        ):
            tile = self._unread.pop(number)
            for feature in self._decode(tile):
                self._shown.setdefault((feature.kind == "point", feature.categories), tile)

    def _fault(self, number: int, feature: "MapsforgeFeature", neighbour: StoredTile) -> Fault:
        low = self._low
        message = (
            f"Tile {low.grid.name(number)} is empty at {low}. From zoom {self._deep.min_zoom} on "
            f"it shows {feature.label}, and tile {neighbour.name} shows such objects earlier."
        )
        position = feature.coordinates[0][0]
        return Fault(rules.FIT_LOW_ZOOM_TILE_EMPTY, message, low.start, position=position)
