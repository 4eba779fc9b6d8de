"""What `info` and `dump` show of a DEM."""

from collections.abc import Iterator
from functools import partial

from mapvet.core.heights import VOID
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.core.shapes import Bounds
from mapvet.garmin.base.dump import header_info
from mapvet.garmin.base.units import FINE_UNITS_PER_DEGREE
from mapvet.garmin.dem.read import Dem
from mapvet.garmin.dem.read_levels import Level


def info(dem: Dem) -> JsonObject:
    levels = [
        {
            "level": level.record.number,
            "columns": level.columns,
            "rows": level.rows,
            "lowest": level.record.lowest,
            "highest": level.record.highest,
            "bounds": Bounds(*(edge / FINE_UNITS_PER_DEGREE for edge in level.edges)).to_json(),
        }
        for level in dem.levels
        if not level.record.layer
    ]
    return header_info(dem) | {"height_unit": dem.unit, "height_levels": levels}


def parts(dem: Dem) -> Iterator[Part]:
    yield Part("levels", lambda: [plain(level.record) for level in dem.levels])
    for index, level in enumerate(dem.readable_levels):
        yield Part(f"tiles/{index}", partial(_tile_records, dem, level))
        if level.holds_exact_heights:
            yield Part(f"heights/{index}", partial(_height_rows, dem, level))


def _tile_records(dem: Dem, level: Level) -> Iterator[JsonObject]:
    names = ("ofs_stream", "lowest", "span", "void_flags")
    records = zip(*dem.area(level).tiles, strict=True)
    return (dict(zip(names, record, strict=True)) for record in records)


def _height_rows(dem: Dem, level: Level) -> Iterator[list[int | None]]:
    width = level.columns
    return (
        [None if height == VOID else height for height in strip[start : start + width]]
        for strip in dem.area(level).strips()
        for start in range(0, len(strip), width)
    )
