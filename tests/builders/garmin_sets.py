"""Whole map sets of minimal tiles, as {relative path: bytes}."""

from tests.builders.garmin import container, named
from tests.builders.garmin_lists import info_xml, mdx, mps, tdb, tdb_overview, tdb_tile
from tests.builders.garmin_mdr import mdr
from tests.builders.garmin_routing import routable_tile
from tests.builders.garmin_srt import srt
from tests.builders.garmin_tile import minimal_tile
from tests.builders.garmin_typ import typ

FAMILY = 4242
FIRST, SECOND, OVERVIEW = 42420001, 42420002, 63240000
WEST_AREA = (0x110000, 0x2A0000, 0x110800, 0x2A0800)
EAST_AREA = (0x110800, 0x2A0000, 0x111000, 0x2A0800)
WHOLE_AREA = (*WEST_AREA[:2], *EAST_AREA[2:])


def two_tiles(first=FIRST, **second):
    """{number: (area, subfiles)}. The options go to the second tile."""
    return {
        first: (WEST_AREA, minimal_tile(first, WEST_AREA)),
        first + 1: (EAST_AREA, minimal_tile(**{"map_id": first + 1, "area": EAST_AREA} | second)),
    }


def tile_list(tiles, **product):
    records = [
        tdb_tile(number, area, {kind: len(data) for kind, data in files.items()}, parent=OVERVIEW)
        for number, (area, files) in tiles.items()
    ]
    overview = tdb_overview(OVERVIEW, WHOLE_AREA)
    return tdb(records, overview=overview, **{"family_id": FAMILY} | product)


def device_files(tiles, family_id=FAMILY):
    """The subfiles of a gmapsupp.img."""
    files = {"MAKEGMAP.MPS": mps(tuple(tiles), family_id=family_id)}
    for number, (_, subfiles) in tiles.items():
        files |= named(number, subfiles)
    index = {"MDR": mdr(tuple(tiles)), "SRT": srt()}
    return files | named(f"{family_id:08}", index) | {f"{family_id}.TYP": typ(family_id=family_id)}


def desktop_files(tiles, family_id=FAMILY, stem="set"):
    files = {f"{n}.img": container(named(n, subfiles)) for n, (_, subfiles) in tiles.items()}
    return files | {
        f"{stem}.tdb": tile_list(tiles, family_id=family_id),
        f"{stem}.img": container(named(OVERVIEW, minimal_tile(OVERVIEW, WHOLE_AREA))),
        f"{stem}.mdx": mdx(tuple(tiles), family_id=family_id),
        f"{stem}.typ": typ(family_id=family_id),
        f"{stem}_mdr.img": container({"SET.MDR": mdr(tuple(tiles)), "SET.SRT": srt()}),
    }


def gmap_files(tiles):
    files = {
        "Info.xml": info_xml(FAMILY, index="set.mdx", mdr="set_mdr", typ="set.typ"),
        "Product1/set.tdb": tile_list(tiles),
        "set.mdx": mdx(tuple(tiles), family_id=FAMILY),
        "set.typ": typ(family_id=FAMILY),
        "set_mdr/SET.MDR": mdr(tuple(tiles)),
        "set_mdr/SET.SRT": srt(),
    }
    files |= named(f"Product1/overview/{OVERVIEW}", minimal_tile(OVERVIEW, WHOLE_AREA))
    for number, (_, subfiles) in tiles.items():
        files |= named(f"Product1/{number}/{number}", subfiles)
    return files


def neighbours(west_roads, east_roads):
    """Two routable tiles whose roads reach their shared edge so many units north of its end."""
    edge, south = EAST_AREA[:2]
    tiles = ((FIRST, WEST_AREA, west_roads), (SECOND, EAST_AREA, east_roads))
    files = {}
    for number, area, roads in tiles:
        files |= named(number, routable_tile(number, area, [(edge, south + y) for y in roads]))
    return files


def without(files, *words):
    return {name: data for name, data in files.items() if not any(str(w) in name for w in words)}


def inside(folder, files):
    return {f"{folder}/{name}": data for name, data in files.items()}
