"""DEM files. A DEM is checked alone, so most cases are one loose file."""

from tests.builders.garmin import named, patched, u
from tests.builders.garmin_dem import Level, Tile, dem, from_bits, hill, tile_of
from tests.builders.garmin_tile import minimal_tile
from tests.cases import case


def four_tiles(**options):
    return Level(hill(), side=4, **options)


def with_fields(fields):
    return dem(four_tiles(fields=fields))


def with_first_tile(**changes):
    level = four_tiles()
    vars(level.tiles[0]).update(changes)
    return dem(level)


def in_tile(level):
    return named("63240001", minimal_tile() | {"DEM": dem(level)})


CASES = {
    f"ok--header_{length}.dem": lambda length=length: dem(four_tiles(), len_header=length)
    for length in (37, 41, 50)
}


@case(".mapset")
def ok__in_tile():
    return in_tile(four_tiles())


@case(".dem")
def ok__voids_flats_and_depths():
    rows = [[None, None, 7, 7, -420, None], [None, None, 7, 7, 8848, -1]]
    return dem(Level(rows, side=2), feet=True)


@case(".dem")
def ok__narrow_records_and_wide_edge_tiles():
    return dem(Level(hill(5, 9, base=-100), side=4, merge_edges=True, record_format=0))


@case(".dem")
def ok__longer_records():
    return dem(four_tiles(record_format=0x1F, record_tail=b"\1"), record_tail=b"\2\3")


@case(".dem")
def ok__tables_before_streams():
    return dem(four_tiles(), Level([[5, 5]]), Level(hill(3, 3), step=9936), tables_first=True)


@case(".dem")
def ok__shared_stream():
    level = Level([[1, 2, 11, 12], [4, 3, 14, 13]], side=2)
    level.tiles[1].offset, level.tiles[1].stream = 0, b""
    return dem(level)


@case(".dem")
def ok__filler_between_streams():
    return with_first_tile(stream=four_tiles().tiles[0].stream + bytes(3))


@case(".dem")
def ok__no_levels():
    return dem()


@case(".dem")
def dem_grid_invalid__empty_tiles():
    return with_fields({0x02: u(0, 4)})


@case(".dem")
def dem_grid_invalid__no_spacing():
    return with_fields({0x34: u(0, 4)})


@case(".dem")
def dem_grid_invalid__billions_of_rows():
    return with_fields({0x0A: u(0xFFFFFFFF, 4)})


@case(".dem")
def dem_grid_invalid__past_the_pole():
    return with_fields({0x2C: u(0x7F000000, 4)})


@case(".mapset")
def dem_grid_outside_tile():
    return in_tile(four_tiles(west=1 << 28))


@case(".dem")
def dem_tile_record_too_short():
    return with_fields({0x1E: u(0, 2)})


@case(".dem")
def dem_level_not_decoded__tolerance():
    return with_fields({0x12: u(2, 2)})


@case(".dem")
def dem_grid_invalid__and_no_layer_of_heights():
    return with_fields({0: b"\1", 2: u(0, 4)})


@case(".dem")
def dem_level_not_decoded__layer():
    return dem(four_tiles(), four_tiles(fields={0: b"\1"}))


@case(".dem")
def dem_stream_out_of_bounds__tile():
    level = four_tiles()
    level.tiles[1].offset = 5000
    return dem(level)


@case(".dem")
def dem_stream_out_of_bounds__area_in_header():
    return with_fields({0x24: u(0, 4)})


@case(".dem")
def dem_stream_overrun():
    return with_first_tile(stream=four_tiles().tiles[0].stream[:-1])


@case(".dem")
def dem_stream_overrun__last():
    level = four_tiles()
    level.tiles[-1].stream = level.tiles[-1].stream[:-1]
    return dem(level)


@case(".dem")
def dem_stream_overrun__shared_by_unlike_tiles():
    level = four_tiles()
    level.tiles[1].offset, level.tiles[1].stream = 0, b""
    return dem(level)


@case(".dem")
def dem_stream_leftover():
    return with_first_tile(stream=four_tiles().tiles[0].stream + b"\x5a\xa5")


@case(".dem")
def dem_stream_leftover__erased():
    return with_first_tile(stream=b"\xff" * len(four_tiles().tiles[0].stream))


@case(".dem")
def dem_stream_code_invalid__zeroed():
    return with_first_tile(stream=bytes(12))


@case(".dem")
def dem_stream_code_invalid__run_past_row():
    level = Level([[0, 0, 0, 0, 1]])
    level.tiles = [Tile(0, 1, 0, from_bits("1111" + "01"))]
    return dem(level)


@case(".dem")
def dem_stream_code_invalid__height_outside_span():
    level = Level([[0, 1]])
    level.tiles = [Tile(0, 1, 0, from_bits("0" + "0000000001" + "0"))]
    return dem(level)


@case(".dem")
def dem_edge_tile_uncut():
    level = four_tiles()
    level.tiles[1] = tile_of(hill(4, 4))
    return dem(level)


@case(".dem")
def dem_height_out_of_range():
    return with_fields({0x3A: u(120, 2)})


@case(".dem")
def dem_height_out_of_range__flat_tile():
    return dem(Level([[5, 5]], fields={0x38: u(6, 2)}))


@case(".dem")
def section_out_of_bounds__tile_table():
    return with_fields({0x14: u(5000, 4)})


@case(".dem")
def section_out_of_bounds__cut_short():
    return dem(four_tiles())[:-10]


@case(".dem")
def section_overlap__tile_tables():
    return dem(four_tiles(), four_tiles(fields={0x20: u(41, 4)}))


@case(".dem")
def section_record_size_invalid__levels():
    return patched(dem(four_tiles()), 0x1F, u(0, 2))
