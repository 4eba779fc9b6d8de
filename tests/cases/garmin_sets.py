"""The rules between files."""

from tests.builders.garmin import container, named
from tests.builders.garmin_lists import info_xml, mdx, mps
from tests.builders.garmin_mdr import mdr
from tests.builders.garmin_sets import (
    EAST_AREA,
    FAMILY,
    FIRST,
    SECOND,
    WEST_AREA,
    desktop_files,
    device_files,
    gmap_files,
    inside,
    neighbours,
    tile_list,
    two_tiles,
    without,
)
from tests.builders.garmin_srt import srt
from tests.builders.garmin_tile import minimal_tile
from tests.builders.garmin_typ import typ
from tests.cases import case

TILES = two_tiles()
DEVICE, DESKTOP, GMAP = device_files(TILES), desktop_files(TILES), gmap_files(TILES)
ONLY_FIRST = {FIRST: TILES[FIRST]}
MDR, SRT, TYP = f"{FAMILY:08}.MDR", f"{FAMILY:08}.SRT", f"{FAMILY}.TYP"


@case(".mapset")
def ok__every_form_of_one_set():
    return DESKTOP | {"gmapsupp.img": container(DEVICE)} | inside("set.gmap", GMAP)


@case(".mapset")
def ok__roads_meet_at_the_edge():
    return neighbours([100, 900], [100, 900])


@case(".mapset")
def ok__road_only_touches_the_edge():
    return neighbours([100, 500, 900], [100, 900])


@case(".mapset")
def set_boundary_nodes_unmatched():
    return neighbours([100, 900], [100, 902])


@case(".img")
def set_map_id_duplicate__in_one_container():
    tiles = two_tiles(map_id=FIRST)
    return container(named(FIRST, tiles[FIRST][1]) | named(SECOND, tiles[SECOND][1]))


@case(".mapset")
def set_map_id_duplicate__in_two_maps():
    return {
        "north.img": container(named(FIRST, minimal_tile(FIRST, WEST_AREA))),
        "south.img": container(named(FIRST, minimal_tile(FIRST, EAST_AREA))),
    }


@case(".mapset")
def set_tile_repeated():
    return dict.fromkeys(["a.img", "copy of a.img"], DESKTOP[f"{FIRST}.img"])


@case(".mapset")
def set_tile_missing():
    return without(DESKTOP, SECOND)


@case(".mapset")
def set_tiles_elsewhere():
    return {"set.tdb": DESKTOP["set.tdb"]}


@case(".img")
def set_mps_tile_missing():
    return container(without(DEVICE, SECOND, "MDR"))


@case(".img")
def set_tile_unlisted():
    return container(DEVICE | {"MAKEGMAP.MPS": mps((FIRST,), family_id=FAMILY)})


@case(".mapset")
def set_tdb_stale__size():
    tile = TILES[SECOND][1]
    grown = container(named(SECOND, tile | {"LBL": tile["LBL"] + bytes(2)}))
    return without(DESKTOP, "mdr") | {f"{SECOND}.img": grown}


@case(".mapset")
def set_tdb_stale__bounds():
    listed = tile_list(TILES | {SECOND: (WEST_AREA, TILES[SECOND][1])})
    return without(DESKTOP, "mdr") | {"set.tdb": listed}


@case(".gmap")
def set_mdx_stale():
    return GMAP | {"set.mdx": mdx((FIRST, SECOND + 1), family_id=FAMILY)}


@case(".img")
def set_index_tile_missing():
    return container(device_files(ONLY_FIRST) | {MDR: DEVICE[MDR]})


@case(".img")
def set_typ_family_mismatch():
    return container(device_files(ONLY_FIRST) | {TYP: typ(family_id=1)})


@case(".img")
def set_typ_duplicate():
    return container(device_files(ONLY_FIRST) | {"CONTOURS.TYP": DEVICE[TYP]})


@case(".gmap")
def set_typ_name_risky():
    return {name.replace("set.typ", "Set.typ"): data for name, data in GMAP.items()}


@case(".gmap")
def set_family_mismatch__in_the_manifest():
    return GMAP | {"Info.xml": info_xml(FAMILY + 1)}


@case(".gmap")
def set_family_mismatch__in_the_mdx():
    return GMAP | {"set.mdx": mdx(tuple(TILES), family_id=FAMILY, product_id=2)}


@case(".gmap")
def set_file_missing():
    return without(GMAP, "set.typ")


@case(".img")
def set_code_page_mismatch():
    return container(device_files(ONLY_FIRST) | {TYP: typ(family_id=FAMILY, code_page=1251)})


@case(".img")
def set_index_code_page_mismatch():
    return container(device_files(ONLY_FIRST) | {MDR: mdr((FIRST,), code_page=1250)})


@case(".img")
def set_sort_mismatch():
    return container(device_files(ONLY_FIRST) | {SRT: srt(sort_ids=(12, 1))})


@case(".mapset")
def set_tiles_elsewhere__only_packed_here():
    packed = {"gmapsupp.img": container(without(DEVICE, "MDR", "SRT", "TYP"))}
    return {name: DESKTOP[name] for name in ("set.tdb", "set.img")} | packed


@case(".mapset")
def ok__overview_of_another_name_and_id():
    basemap = container(named(1, minimal_tile(1, WEST_AREA)))
    return without(DESKTOP, "set.img", "mdr") | {"basemap.img": basemap}


@case(".mapset")
def set_overview_missing():
    return without(DESKTOP, "set.img", "mdr")


@case(".mapset")
def set_tile_misnamed():
    return without(DESKTOP, SECOND, "mdr") | {"east.img": DESKTOP[f"{SECOND}.img"]}
