"""A level's stream area: where each tile's stream lies, and reading many of them at once."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from mapvet.core import limits
from mapvet.core.windows import Window
from mapvet.garmin.dem.level import Level, TileTable
from mapvet.garmin.dem.stream import Measure, Shape

_BATCH_BYTES = limits.MIB
_BATCH_STREAMS = 4096


class Stream(NamedTuple):
    tile: int
    """An index into the level's table."""
    offset: int
    """In the file."""
    room: int
    """Bytes up to the next stream, or to the end of the area."""
    shape: Shape

    @property
    def reach(self) -> int:
        """The bytes that a decoder could come to."""
        return min(self.room, self.shape.longest_stream)


@dataclass(frozen=True)
class StreamArea:
    window: Window
    codec: Any
    """The module stream.py, or its kernel."""
    level: Level
    tiles: TileTable
    end: int
    """Where the next known structure starts, or else the end of the file."""

    def stream(self, tile: int, end: int | None = None) -> Stream:
        offset = self.level.record.ofs_streams + self.tiles.offsets[tile]
        room = max(0, (self.end if end is None else min(end, self.end)) - offset)
        return Stream(tile, offset, room, self.level.shape(self.tiles, tile))

    def stored_order(self) -> list[int]:
        """The tiles that have a stream. Those that share one come together."""
        with_stream = (tile for tile, span in enumerate(self.tiles.spans) if span)
        return sorted(with_stream, key=self.tiles.offsets.__getitem__)

    def measure(self, streams: Iterable[Stream]) -> Iterator[tuple[Stream, Measure]]:
        """`streams` come in the order of their offsets."""
        batch: list[Stream] = []
        for stream in streams:
            if batch and (
                len(batch) == _BATCH_STREAMS or stream.offset - batch[0].offset > _BATCH_BYTES
            ):
                yield from self._measure_batch(batch)
                batch = []
            batch.append(stream)
        if batch:
            yield from self._measure_batch(batch)

    def _measure_batch(self, batch: list[Stream]) -> Iterator[tuple[Stream, Measure]]:
        start = batch[0].offset
        work = [(stream.offset - start, stream.reach, stream.shape) for stream in batch]
        data = self.window.read(start, max(offset + reach for offset, reach, _ in work))
        return zip(batch, map(Measure._make, self.codec.measure(data, work)), strict=True)
