"""Give the tiles that an index flags as open sea, as the layer `water`."""

from array import array
from collections.abc import Iterator, Sequence
from itertools import compress, count, pairwise

from mapvet.core.caching import cached
from mapvet.core.entries import Entry, EntryGroup
from mapvet.mapsforge.read import MapFile
from mapvet.mapsforge.read_grid import MICRO
from mapvet.mapsforge.read_header import Interval

_KIND = "water_tile"
# A group is a band of the world's rows, so its key does not depend on the map's bounding box.
_BAND_ROWS = 32


class _Band:
    def __init__(self, file: MapFile, interval: Interval, top: int, flags: bytes) -> None:
        self._kernel, self._interval, self._grid = file.kernel, interval, interval.grid
        self._top, self._flags = top, flags

    def group(self) -> EntryGroup:
        first = self._top - self._top % _BAND_ROWS
        key = f"{self._interval.name}/rows {first} to {first + _BAND_ROWS - 1}"
        return EntryGroup(
            "water", key, None, self._fingerprint, self._read, self._digests, self._kinds
        )

    def _fingerprint(self) -> bytes:
        grid = self._grid
        return repr((grid.zoom, grid.left, self._top, grid.columns)).encode() + self._flags

    def _kinds(self) -> dict[str, int]:
        return {_KIND: self._flags.count(1)}

    @cached
    def _centres(self) -> "list[array[int]]":
        """The longitude of each column, and the latitude of each row."""
        grid, row = self._grid, self._top - self._grid.top
        edges = (grid.column_edges, grid.row_edges[row : row + _BAND_ROWS + 1])
        return [array("i", [(a + b) // 2 for a, b in pairwise(axis)]) for axis in edges]

    def _read(self, numbers: Sequence[int] | None) -> Iterator[Entry]:
        grid, (lons, lats) = self._grid, self._centres
        places = array("q", compress(count(), self._flags))
        for place in places if numbers is None else map(places.__getitem__, numbers):
            row, column = divmod(place, grid.columns)
            name = f"{grid.zoom}/{grid.left + column}/{self._top + row}"
            yield Entry(_KIND, name, (lons[column], lats[row]), MICRO, {})

    def _digests(self) -> Sequence[int] | None:
        if not self._kernel:
            return None
        corner = (self._grid.zoom, self._grid.left, self._top)
        return self._kernel.digest_water(self._flags, _KIND, *corner, *map(bytes, self._centres))


def water_groups(file: MapFile, interval: Interval) -> Iterator[EntryGroup]:
    waiting, top = bytearray(), None
    for page in file.pages(interval):
        grid = interval.grid
        top = grid.top if top is None else top
        waiting += page.water
        while waiting:
            rows = min(_BAND_ROWS - top % _BAND_ROWS, grid.top + grid.rows - top)
            if len(waiting) < (size := rows * grid.columns):
                break
            if 1 in (flags := bytes(waiting[:size])):
                yield _Band(file, interval, top, flags).group()
            del waiting[:size]
            top += rows
