"""Check a DEM: its levels, and the heights in their tiles."""

from collections.abc import Iterator
from itertools import chain, groupby, pairwise

from mapvet.core.faults import Fault, Tally
from mapvet.core.findings import Log
from mapvet.core.heights import VOID
from mapvet.core.ledger import Ledger
from mapvet.core.rules import Rule
from mapvet.core.shapes import Bounds, union
from mapvet.core.text import counted
from mapvet.core.unreadable import LIMIT_EXCEEDED
from mapvet.garmin.base.check import RULE_OF
from mapvet.garmin.base.units import TURN, Area
from mapvet.garmin.dem import rules
from mapvet.garmin.dem.read import MOST_LEVELS, Dem
from mapvet.garmin.dem.read_levels import GridError, Level, Stream, StreamArea, TileRecordError
from mapvet.garmin.dem.read_streams import LARGEST_SIDE, Ending, Measure
from mapvet_formats.layouts import garmin_dem as layout

_RULE_OF = {GridError: rules.DEM_GRID_INVALID, TileRecordError: rules.DEM_TILE_RECORD_TOO_SHORT}
_FINE_UNITS_PER_UNIT = (1 << 32) // TURN
_MOST_ALIGNMENT = 3
_BAD_CODES: dict[int, str] = {
    Ending.CODE_TOO_LONG: "more zero bits in a row than any code has",
    Ending.RUN_TOO_LONG: "a run that passes the end of its row",
    Ending.SAMPLE_OUT_OF_RANGE: "a height outside the tile's own range",
}
_SORT_OF = {
    rules.DEM_STREAM_OUT_OF_BOUNDS: "outside",
    rules.DEM_EDGE_TILE_UNCUT: "uncut",
    rules.DEM_HEIGHT_OUT_OF_RANGE: "out of range",
}


def check_outline(dem: Dem, ledger: Ledger, tile: Area | None) -> None:
    """Check the level records. `tile` is the area that the TRE states."""
    if dem.has_too_many_levels:
        count = dem.header.num_levels
        message = f"The DEM has {count:,} levels, above the limit of {MOST_LEVELS}."
        offset = dem.ofs_header + layout.NUM_LEVELS_OFFSET
        ledger.log.add(LIMIT_EXCEEDED, message, offset=offset, actual=count)
    if not dem.readable_levels:
        return
    if dem.is_unrelocated:
        _unrelocated(dem).report(ledger.log)
    for damage in () if dem.is_unrelocated else dem.table_damage:
        message = damage.message[0].upper() + damage.message[1:]
        Fault.of(RULE_OF[type(damage)], damage)._replace(message=message).report(ledger.log)
    for level in dem.readable_levels:
        if fault := _fault_of(dem, level):
            fault.report(ledger.log)
    for level in dem.placed_levels:
        ledger.bytes.claim(level.table.offset, level.table.length)
    section = dem.sections["levels"]
    num_known = sum(not level.record.layer and not level.damage for level in dem.readable_levels)
    ledger.bytes.claim(section.offset, section.length, decoded=num_known * layout.LEVEL_SIZE)
    # A tile whose own bounds make no sense is the TRE's fault.
    if tile and tile.west < tile.east and tile.south < tile.north:
        _check_place(dem, tile, ledger.log)


def _unrelocated(dem: Dem) -> Fault:
    level = min(dem.readable_levels, key=lambda level: level.record.ofs_tiles)
    stored, offset = level.record.ofs_tiles, level.ofs_record + layout.LEVEL_OFS_TILES_OFFSET
    message = (
        f"{level} has its tiles at byte {stored:,}, which counts from the DEM's header. Counted "
        f"from the start of the GMP, they are at {dem.ofs_header + stored:,}."
    )
    return Fault(rules.DEM_OFFSETS_NOT_RELOCATED, message, offset, dem.ofs_header + stored, stored)


def _fault_of(dem: Dem, level: Level) -> Fault | None:
    damage, layer = level.damage, level.record.layer
    # Other layers go with heights. Where there are none, the records were probably misread.
    if damage and (not layer or all(other.record.layer for other in dem.readable_levels)):
        return Fault.of(_RULE_OF[type(damage)], damage)
    if layer:
        message = f"{level} is of layer {layer}, not of heights."
        return Fault(rules.DEM_LEVEL_NOT_DECODED, message, level.ofs_record)
    if level not in dem.placed_levels:
        return None
    if tolerance := level.record.tolerance:
        message = f"{level} stores its heights with a tolerance of {tolerance}."
        offset = level.ofs_record + layout.LEVEL_TOLERANCE_OFFSET
        return Fault(rules.DEM_LEVEL_NOT_DECODED, message, offset)
    return Fault.of(LIMIT_EXCEEDED, excess) if (excess := level.excess) else None


def _check_place(dem: Dem, tile: Area, log: Log) -> None:
    for level in dem.placed_levels:
        west, south, east, north = (edge // _FINE_UNITS_PER_UNIT for edge in level.edges)
        # Samples stand for the ground around them, and a grid may cross the antimeridian.
        margin = max(level.record.lat_step, level.record.lon_step) // _FINE_UNITS_PER_UNIT + 1
        meets = south - margin <= tile.north and tile.south <= north + margin
        meets &= any(
            west + turn - margin <= tile.east and tile.west <= east + turn + margin
            for turn in (0, -TURN, TURN)
        )
        if not meets and not level.record.layer:
            lon, lat = level.corner(0)
            message = (
                f"{level} starts at latitude {lat:.4f}, longitude {lon:.4f} and nowhere meets its "
                f"tile, which starts at {tile.bounds.north:.4f}, {tile.bounds.west:.4f}."
            )
            offset = level.ofs_record + layout.LEVEL_WEST_OFFSET
            log.add(rules.DEM_GRID_OUTSIDE_TILE, message, offset=offset)
            return


def check_content(dem: Dem, ledger: Ledger) -> None:
    for level in dem.tile_tables:
        area = dem.area(level)
        if level.holds_exact_heights:
            _StreamCheck(area, ledger, end_is_exact=dem.end_is_exact(area)).run()
            ledger.stats["height_samples"] += level.rows * level.columns
        elif not dem.ofs_header and any(area.tiles.spans):
            ledger.bytes.claim(level.record.ofs_streams, area.end - level.record.ofs_streams)


class _StreamCheck:
    """Decode the streams of one level, and report the first tile with each sort of fault."""

    def __init__(self, area: StreamArea, ledger: Ledger, *, end_is_exact: bool) -> None:
        """`end_is_exact` says that the last stream should reach the end of the area."""
        self._area, self._ledger, self._end_is_exact = area, ledger, end_is_exact
        self._record = area.level.record
        self._faults: Tally[str, Fault] = Tally()
        self._lost: Bounds | None = None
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

        self._report()
        table, start = area.level.table, self._record.ofs_streams
        claim = self._ledger.bytes.claim
        claim(
            table.offset, table.length, decoded=len(area.tiles.spans) * area.level.len_tile_fields
        )
        length = self._end - start
        unused = length - self._decoded - self._padding - self._opaque
        claim(start, length, decoded=self._decoded, padding=self._padding, unreferenced=unused)

    def _streams(self) -> Iterator[Stream]:
        """Give one for each offset, so that no byte is decoded twice however many tiles name it."""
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
                self._add(rules.DEM_STREAM_OUT_OF_BOUNDS, tile, self._ofs_record(tile), predicate)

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
                self._add(rules.DEM_STREAM_OVERRUN, tile, self._ofs_record(tile), predicate)
            elif measure.highest >= 0:
                self._check_range(tile, measure.lowest, measure.highest)

    def _is_filler(self, stream: Stream, start: int, end: int) -> bool:
        rest = self._area.window.read(stream.offset + start, min(end, stream.reach) - start)
        # Erased flash memory reads as ones, which decode as a flat tile with many bytes to spare.
        return not rest.strip(b"\0\xff" if len(rest) <= _MOST_ALIGNMENT else b"\0")

    def _as_whole_tile(self, stream: Stream) -> Measure | None:
        """Measure an edge tile as a full one. None unless that uses exactly its bytes."""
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
        self._add(rules.DEM_EDGE_TILE_UNCUT, stream.tile, stream.offset, predicate)
        return measure

    def _add_damage(self, stream: Stream, measure: Measure) -> None:
        room = counted(stream.room, "byte")
        if measure.ending == Ending.WHOLE:
            rule, predicate = rules.DEM_STREAM_LEFTOVER, f"uses {measure.length:,} of its {room}"
        elif measure.ending == Ending.OVERRUN:
            rule, predicate = rules.DEM_STREAM_OVERRUN, f"needs more than its {room}"
        else:
            rule, predicate = rules.DEM_STREAM_CODE_INVALID, f"holds {_BAD_CODES[measure.ending]}"
        self._add(rule, stream.tile, stream.offset, predicate)

    def _check_range(self, tile: int, lowest_sample: int, highest_sample: int) -> None:
        base, record = self._area.tiles.lowest[tile], self._record
        lowest, highest = base + lowest_sample, base + highest_sample
        if (lowest < record.lowest or highest > record.highest) and highest != VOID:
            predicate = (
                f"has heights from {lowest:,} to {highest:,}, but the level states "
                f"{record.lowest:,} to {record.highest:,}"
            )
            self._add(rules.DEM_HEIGHT_OUT_OF_RANGE, tile, self._ofs_record(tile), predicate)

    def _ofs_record(self, tile: int) -> int:
        return self._record.ofs_tiles + tile * self._record.len_tile_record

    def _add(self, rule: Rule, tile: int, offset: int, predicate: str) -> None:
        level = self._area.level
        down, across = divmod(tile, level.tiles_across)
        message = f"The tile in row {down + 1}, column {across + 1} of {level} {predicate}."
        fault = Fault(rule, message, offset, position=level.corner(tile))
        self._faults.add(_SORT_OF.get(rule, "damaged"), fault)
        if rule.leaves_unchecked:
            area = level.bounds_of(tile)
            self._lost = union([area, self._lost or area])

    def _report(self) -> None:
        counts = self._faults.counts
        # A stream that has been moved away also leaves a gap behind the one before it.
        cause = next((sort for sort in ("outside", "damaged") if sort in counts), None)
        for sort in (cause, "uncut") if cause else ("uncut", "out of range"):
            if fault := self._faults.firsts.get(sort):
                if others := counts[sort] - 1:
                    more = f" The level has faults in {counted(others, 'more tile')}."
                    fault = fault._replace(message=fault.message + more)
                lost = self._lost if fault.rule.leaves_unchecked else None
                fault._replace(bounds=lost).report(self._ledger.log)
