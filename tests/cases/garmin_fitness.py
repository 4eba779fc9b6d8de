"""Garmin maps that are well formed and do not work, and near misses that do."""

from tests.builders.garmin import container, named, patched, u
from tests.builders.garmin_dem import Level as DemLevel
from tests.builders.garmin_dem import dem, hill
from tests.builders.garmin_fitness import (
    LAND,
    SEA,
    TRANSPARENT,
    box,
    cell,
    device_map,
    grid,
    one_tile_map,
    plain_tile,
    streets,
)
from tests.builders.garmin_gmp import SLOTS, gmp
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_lists import mps, tdb, tdb_overview, tdb_tile
from tests.builders.garmin_sets import FAMILY, FIRST, OVERVIEW, SECOND, tile_list
from tests.builders.garmin_tile import (
    Level,
    Line,
    Point,
    Subdivision,
    build_tile,
    loose_tile,
    minimal_tile,
    section_offset,
    tile,
    two_levels,
)
from tests.builders.garmin_typ import draw_order, typ
from tests.cases import case

HERE, EAST = cell(0), cell(1)


def _town(*polygons):
    return container(named(FIRST, plain_tile([*streets(HERE), *polygons])))


def _styled(used, drawn):
    shapes = [box(HERE, code, 100, 100, 200, 200) for code in used]
    return device_map({FIRST: plain_tile(shapes)}, TYP=typ(order=draw_order(drawn)))


def _coasts(*eastern):
    west = plain_tile([box(HERE, SEA, north=900)])
    return device_map({FIRST: west, SECOND: plain_tile([*streets(EAST), *eastern], SECOND, EAST)})


def _listed(tiles, **product):
    """The TDB of {map id: subfiles}, all of which lie in one place."""
    return tile_list({number: (HERE, files) for number, files in tiles.items()}, **product)


def _named(*names, **coding):
    lbl = LblBuilder(**coding)
    return loose_tile(tile([Point((0, 0), label=lbl.label(name)) for name in names]), lbl)


@case(".img")
def img_without_tiles__only_styles():
    return container({"MAKEGMAP.MPS": mps(()), "LOOK.TYP": typ()})


@case(".mapset")
def fit_typ_left_out():
    return {"gmapsupp.img": one_tile_map(FIRST, FAMILY, HERE), "look.typ": typ()}


@case(".img")
def fit_polygons_not_drawn():
    return _styled(used=(0x13, 0x50, 0x10F04, 0x10F05), drawn=(0x13, 0x10F04))


@case(".img")
def fit_draw_order_selective():
    return _styled(used=range(1, 9), drawn=(1,))


@case(".img")
def ok__background_not_in_the_draw_order():
    return _styled(used=(0x4B, 0x50, 0x10F04), drawn=(0x50, 0x10F04))


@case(".img")
def fit_tiles_hole():
    return device_map(grid("X.X", roads=True))


@case(".mapset")
def fit_profiles_off():
    contour = Line([HERE[:2], HERE[2:]], 0x21)
    tiles = {FIRST: plain_tile([contour])}
    return {
        f"{FIRST}.img": container(named(FIRST, tiles[FIRST])),
        "set.img": container(named(OVERVIEW, minimal_tile(OVERVIEW, HERE))),
        "set.tdb": _listed(tiles, profiles=False),
    }


@case(".img")
def fit_land_flooded():
    return _town(box(HERE, SEA, south=900), box(HERE, 0x10, 100, 1000, 1000, 1950))


@case(".img")
def ok__sea_beside_the_town():
    return _town(box(HERE, SEA, north=900))


@case(".img")
def ok__land_drawn_on_top_of_the_sea():
    return _town(box(HERE, SEA), box(HERE, LAND, south=900))


@case(".img")
def fit_sea_enclosed():
    return _town(box(HERE, SEA, 300, 800, 1700, 900))


@case(".img")
def fit_sea_ends_at_edge():
    return _coasts()


@case(".img")
def ok__sea_goes_on_in_the_next_tile():
    return _coasts(box(EAST, SEA, north=900))


@case(".mapset")
def fit_family_shared():
    return {"a.img": one_tile_map(FIRST, FAMILY, HERE), "b.img": one_tile_map(SECOND, FAMILY, EAST)}


@case(".mapset")
def fit_maps_hide_each_other():
    return {"a.img": one_tile_map(FIRST, 1, HERE), "b.img": one_tile_map(SECOND, 2, HERE)}


@case(".mapset")
def ok__transparent_overlay():
    overlay = one_tile_map(SECOND, 2, HERE, tre_fields=TRANSPARENT)
    return {"a.img": one_tile_map(FIRST, 1, HERE), "b.img": overlay}


@case(".mapset")
def lbl_names_lost():
    return _named("Main Street", "????", "?? ??")


@case(".mapset")
def lbl_names_lost__six_bit():
    return _named("A", "???", "AB ????", "ABC ??", coding=6, code_page=0)


@case(".mapset")
def lbl_few_names_lost():
    return _named("???", *map(str, range(60)))


@case(".mapset")
def ok__names_that_ask():
    return _named("Why?", "What??", "?")


@case(".mapset")
def tre_level_empty():
    levels = [Level(2, 18, [Subdivision(first_child=2)], True), Level(1, 20, [])]
    return loose_tile(build_tile([*levels, Level(0, 24, [Subdivision([Point((0, 0))])])]))


@case(".mapset")
def tre_levels_all_inherited():
    root, detail = two_levels(Subdivision([Point((0, 0))]))
    detail.inherited = True
    return loose_tile(build_tile([root, detail]))


def _with_wild_offset(number, *subdivisions):
    subfiles = build_tile(two_levels(*subdivisions))
    record = section_offset(subfiles["TRE"], 0x29) + 16 + 14 * (number - 2)
    return loose_tile(subfiles | {"TRE": patched(subfiles["TRE"], record, u(999, 3))})


@case(".mapset")
def ok__unused_offset_is_wild():
    return _with_wild_offset(2, Subdivision(), Subdivision([Point((0, 0))]))


@case(".mapset")
def tre_unused_offset_wrong():
    return _with_wild_offset(3, Subdivision([Point((0, 0))]), Subdivision())


@case(".GMP")
def ok__gmp_without_labels():
    return gmp(tile([Point((0, 0))]))


@case(".GMP")
def dem_offsets_not_relocated():
    heights = dem(DemLevel(hill()))
    packed = gmp(minimal_tile() | {"DEM": heights})
    records = section_offset(packed, section_offset(packed, SLOTS["DEM"]) + 0x21)
    return patched(packed, records + 0x20, heights[-60:][0x20:0x28])


@case(".mapset")
def set_tiles_elsewhere__only_in_the_container():
    tiles = {FIRST: minimal_tile(FIRST, HERE)}
    overview = container(named(OVERVIEW, minimal_tile(OVERVIEW, HERE)))
    return {"gmapsupp.img": device_map(tiles), "set.tdb": _listed(tiles), "set.img": overview}


@case(".mapset")
def ok__tile_list_of_a_container():
    tiles = {number: minimal_tile(number, HERE) for number in (FIRST, OVERVIEW)}
    records = [tdb_tile(FIRST, HERE, parent=OVERVIEW)]
    listed = tdb(records, overview=tdb_overview(OVERVIEW, HERE), family_id=FAMILY)
    return {"gmapsupp.img": device_map(tiles), "gmapsupp.tdb": listed}


@case(".mapset")
def ok__tile_list_names_the_last_of_two_families():
    tiles = {FIRST: minimal_tile(FIRST, HERE), SECOND: minimal_tile(SECOND, EAST)}
    subfiles = named(FIRST, tiles[FIRST]) | named(SECOND, tiles[SECOND])
    lists = mps((FIRST,), family_id=1) + mps((SECOND,), family_id=FAMILY)
    return {f"{n}.img": container(named(n, own)) for n, own in tiles.items()} | {
        "gmapsupp.img": container({"MAKEGMAP.MPS": lists} | subfiles),
        "set.img": container(named(OVERVIEW, minimal_tile(OVERVIEW, HERE))),
        "set.tdb": tile_list({FIRST: (HERE, tiles[FIRST]), SECOND: (EAST, tiles[SECOND])}),
    }
