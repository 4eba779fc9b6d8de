"""The meaning of a DEM: grids of heights."""

from array import array
from collections.abc import Iterator
from functools import partial

from mapvet.core.entries import Entry
from mapvet.core.features import union
from mapvet.core.heights import VOID, HeightGrid
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Lose, sparing
from mapvet.garmin.base import model as base
from mapvet.garmin.base.units import FINE_UNITS_PER_DEGREE
from mapvet.garmin.dem.read import Dem
from mapvet.garmin.dem.read_levels import Level, StreamArea
from mapvet_formats.layouts import garmin_dem as layout


def settings(dem: Dem) -> JsonObject:
    return {"height_unit": dem.unit}


def undecoded(dem: Dem) -> Iterator[Entry]:
    """Give the unknown bits of the levels, and the levels that do not hold exact heights."""
    yield from base.record_entries(dem, dem.sections["levels"], layout.LEVEL_SIZE)
    for level in dem.readable_levels:
        record = level.record
        yield from base.field_entries(str(level), record)
        if level not in dem.tile_tables:
            continue
        table = level.table._replace(len_record=record.len_tile_record)
        yield from base.record_entries(dem, table, level.len_tile_fields)
        if not level.holds_exact_heights:
            place = (record.west, record.north, record.lon_step, record.lat_step)
            digest = base.digest_of([repr(place).encode(), _fingerprint(dem.area(level))])
            yield base.entry("section", f"{level}, layer {record.layer}", {"digest": digest})


def height_grids(dem: Dem, key: str, lose: Lose | None = None) -> Iterator[HeightGrid]:
    for level in dem.levels:
        record = level.record
        if not record.layer:
            angles = (record.west, record.north, record.lon_step, record.lat_step)
            west, north, lon_step, lat_step = (x / FINE_UNITS_PER_DEGREE for x in angles)
            yield HeightGrid(
                *(key, record.number, west, north, lon_step, lat_step),
                *(level.columns, level.rows, dem.unit),
                fingerprint=partial(_fingerprint, dem.area(level)),
                strips=partial(_strips, dem, level, lose),
            )


def _strips(dem: Dem, level: Level, lose: Lose | None) -> "Iterator[array[int]]":
    return _intact_strips(dem, level, lose) if lose else dem.decodable_area(level).strips()


def _intact_strips(dem: Dem, level: Level, lose: Lose) -> "Iterator[array[int]]":
    def lose_tile(tile: int) -> None:
        lose(f"{dem.title}: heights of {level} are damaged", level.bounds_of(tile))

    rows, last = 0, level.tiles_across * level.tiles_down - 1
    with sparing(dem.title, lose, union(map(level.bounds_of, (0, last)))):
        for strip in dem.decodable_area(level).strips(lose_tile):
            rows += len(strip) // level.columns
            yield strip
    yield from (array("h", [VOID]) * level.columns for _ in range(rows, level.rows))


def _fingerprint(area: StreamArea) -> bytes:
    """Hash a level as stored. Taking in what follows the streams saves decoding the last one."""
    import hashlib

    record = area.level.record
    cut = (record.tile_rows, record.tile_columns, record.tolerance)
    digest = hashlib.sha256(repr((area.level.rows, area.level.columns, *cut)).encode())
    digest.update(repr((area.level.tiles_across, area.level.tiles_down)).encode())
    for column in area.tiles:
        digest.update(column)
    if order := area.stored_order():
        last = area.stream(order[-1])
        length = last.offset + last.reach - record.ofs_streams
        for chunk in area.window.slice(record.ofs_streams, length).chunks():
            digest.update(chunk)
    return digest.digest()
