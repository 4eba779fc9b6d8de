"""The rules on the tiles of a level and the heights in them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, groupby, pairwise

from mapvet.core.heights import VOID
from mapvet.core.ledger import Ledger
from mapvet.core.rules import REBUILD, REDOWNLOAD, Rule, error, warning
from mapvet.core.text import counted
from mapvet.garmin.dem.area import Stream, StreamArea
from mapvet.garmin.dem.stream import LARGEST_SIDE, Ending, Measure

DEM_STREAM_OUT_OF_BOUNDS = error(
    "DEM_STREAM_OUT_OF_BOUNDS",
    "A tile's heights are said to lie outside their area",
    why="Readers take other bytes for heights, or fail.",
    fix=REDOWNLOAD,
)
DEM_STREAM_OVERRUN = error(
    "DEM_STREAM_OVERRUN",
    "A tile's heights run on into what follows them",
    why="The stream, or the record that describes it, is damaged, so the heights are wrong.",
    fix=REDOWNLOAD,
)
DEM_STREAM_LEFTOVER = error(
    "DEM_STREAM_LEFTOVER",
    "A tile's heights end before their bytes do",
    why="Streams follow each other directly. One that ends early has been decoded out of step, "
    "so the heights are wrong.",
    fix=REDOWNLOAD,
)
DEM_STREAM_CODE_INVALID = error(
    "DEM_STREAM_CODE_INVALID",
    "A tile's heights hold a code that cannot occur",
    why="The stream is damaged. Readers show spikes and pits from there on, or fail.",
    fix=REDOWNLOAD,
)
DEM_EDGE_TILE_UNCUT = warning(
    "DEM_EDGE_TILE_UNCUT",
    "Tiles at the edge of a level hold more heights than stated",
    why="The writer stored whole tiles where the level calls for cut ones. Readers carry on, but "
    "get wrong heights in a tile that is narrower than stored.",
    fix=REBUILD,
)
DEM_HEIGHT_OUT_OF_RANGE = warning(
    "DEM_HEIGHT_OUT_OF_RANGE",
    "Heights lie outside the range that their level states",
    why="Either the range or a tile's record is wrong. Programs scale shading and profiles by it.",
    fix=REBUILD,
)

_MOST_ALIGNMENT = 3
_BAD_CODES: dict[int, str] = {
    Ending.CODE_TOO_LONG: "more zero bits in a row than any code has",
    Ending.RUN_TOO_LONG: "a run that passes the end of its row",
    Ending.SAMPLE_OUT_OF_RANGE: "a height outside the tile's own range",
}


@dataclass
class _Tally:
    """Tiles with one kind of fault, of which the first is described."""

    count: int = 0
    first: tuple[Rule, int, int, str] | None = None

    def add(self, rule: Rule, tile: int, offset: int, predicate: str) -> None:
        self.count += 1
        self.first = self.first or (rule, tile, offset, predicate)


class LevelCheck:
    def __init__(self, area: StreamArea, ledger: Ledger, *, end_is_exact: bool) -> None:
        """`end_is_exact` says that the last stream should reach the end of the area."""
        self._area, self._ledger, self._end_is_exact = area, ledger, end_is_exact
        self._record = area.level.record
        self._outside, self._damaged = _Tally(), _Tally()
        self._uncut, self._out_of_range = _Tally(), _Tally()
        self._sharers: dict[int, list[int]] = {}
        self._decoded = self._padding = self._opaque = 0
        self._end = self._record.ofs_streams

    def run(self) -> None:
        area = self._area
        for tile, span in enumerate(area.tiles.spans):
            if not span and not area.tiles.void_flags[tile]:
                self._check_range(tile, 0, 0)
        for stream, measure in area.measure(self._streams()):
            self._check_stream(stream, measure)

        # A stream that has been moved away also leaves a gap behind the one before it.
        for tally in (self._outside if self._outside.count else self._damaged, self._uncut):
            self._report(tally)
        if not self._outside.count and not self._damaged.count:
            self._report(self._out_of_range)
        table, start = area.level.table, self._record.ofs_streams
        claim = self._ledger.bytes.claim
        claim(
            table.offset, table.length, decoded=len(area.tiles.spans) * area.level.len_tile_fields
        )
        length = self._end - start
        unused = length - self._decoded - self._padding - self._opaque
        claim(start, length, decoded=self._decoded, padding=self._padding, unreferenced=unused)

    def _streams(self) -> Iterator[Stream]:
        """One for each offset, so that no byte is decoded twice however many tiles name it."""
        area = self._area
        by_offset = groupby(area.stored_order(), area.tiles.offsets.__getitem__)
        groups = ((self._record.ofs_streams + offset, list(tiles)) for offset, tiles in by_offset)
        for (offset, tiles), (end, _) in pairwise(chain(groups, [(area.end, [])])):
            if offset < area.end:
                if len(tiles) > 1:
                    self._sharers[tiles[0]] = tiles[1:]
                yield area.stream(tiles[0], end)
                continue
            predicate = (
                f"has its stream at byte {offset:,}, but the level's streams must start at "
                f"{self._record.ofs_streams:,} and end by {area.end:,}"
            )
            for tile in tiles:
                self._outside.add(DEM_STREAM_OUT_OF_BOUNDS, tile, self._ofs_record(tile), predicate)

    def _check_stream(self, stream: Stream, measure: Measure) -> None:
        sharers = self._sharers.pop(stream.tile, [])
        is_last = stream.offset + stream.room == self._area.end
        owned = stream.room if self._end_is_exact or not is_last else measure.length
        self._end = stream.offset + owned
        if measure.ending != Ending.WHOLE or not self._is_filler(stream, measure.length, owned):
            whole = self._as_whole_tile(stream)
            if whole is None:
                self._opaque += owned
                self._add_damage(stream, measure)
                return
            measure = whole
        self._decoded += measure.length
        self._padding += min(owned, stream.reach) - min(measure.length, stream.reach)
        for tile in (stream.tile, *sharers):
            if tile != stream.tile and self._area.stream(tile).shape != stream.shape:
                predicate = "shares its stream with a tile of another size or range"
                self._damaged.add(DEM_STREAM_OVERRUN, tile, self._ofs_record(tile), predicate)
            elif measure.highest >= 0:
                self._check_range(tile, measure.lowest, measure.highest)

    def _is_filler(self, stream: Stream, start: int, end: int) -> bool:
        rest = self._area.window.read(stream.offset + start, min(end, stream.reach) - start)
        # Erased flash memory reads as ones, which decode as a flat tile with many bytes to spare.
        return not rest.strip(b"\0\xff" if len(rest) <= _MOST_ALIGNMENT else b"\0")

    def _as_whole_tile(self, stream: Stream) -> Measure | None:
        """Its measure if it is an edge tile whose bytes are exactly those of a full one."""
        rows, columns = self._record.tile_rows, self._record.tile_columns
        whole = stream.shape._replace(rows=rows, columns=columns)
        if whole == stream.shape or max(rows, columns) > LARGEST_SIDE:
            return None
        _, measure = next(self._area.measure([stream._replace(shape=whole)]))
        if measure.ending != Ending.WHOLE or measure.length != stream.room:
            return None
        predicate = (
            f"should have {stream.shape.columns} by {stream.shape.rows} heights, but its stream "
            f"holds {columns} by {rows}"
        )
        self._uncut.add(DEM_EDGE_TILE_UNCUT, stream.tile, stream.offset, predicate)
        return measure

    def _add_damage(self, stream: Stream, measure: Measure) -> None:
        room = counted(stream.room, "byte")
        if measure.ending == Ending.WHOLE:
            rule, predicate = DEM_STREAM_LEFTOVER, f"uses {measure.length:,} of its {room}"
        elif measure.ending == Ending.OVERRUN:
            rule, predicate = DEM_STREAM_OVERRUN, f"needs more than its {room}"
        else:
            rule, predicate = DEM_STREAM_CODE_INVALID, f"holds {_BAD_CODES[measure.ending]}"
        self._damaged.add(rule, stream.tile, stream.offset, predicate)

    def _check_range(self, tile: int, lowest_sample: int, highest_sample: int) -> None:
        base, record = self._area.tiles.lowest[tile], self._record
        lowest, highest = base + lowest_sample, base + highest_sample
        if (lowest < record.lowest or highest > record.highest) and highest != VOID:
            predicate = (
                f"has heights from {lowest:,} to {highest:,}, but the level states "
                f"{record.lowest:,} to {record.highest:,}"
            )
            self._out_of_range.add(DEM_HEIGHT_OUT_OF_RANGE, tile, self._ofs_record(tile), predicate)

    def _ofs_record(self, tile: int) -> int:
        return int(self._record.ofs_tiles + tile * self._record.len_tile_record)

    def _report(self, tally: _Tally) -> None:
        if tally.first:
            rule, tile, offset, predicate = tally.first
            level = self._area.level
            down, across = divmod(tile, level.tiles_across)
            message = f"The tile in row {down + 1}, column {across + 1} of {level} {predicate}."
            if tally.count > 1:
                message += f" The level has faults in {counted(tally.count - 1, 'more tile')}."
            lat, lon = level.corner(tile)
            self._ledger.log.add(rule, message, offset=offset, lat=lat, lon=lon)
