"""`check` and `info` say what a map provides, and what it does not."""

import json

import pytest

import mapvet
from mapvet.reports.schema import schema_fault
from tests.builders.garmin import container, named
from tests.builders.garmin_dem import Level, dem, hill
from tests.builders.garmin_fitness import box, cell, device_map, grid, plain_tile, streets
from tests.builders.garmin_routing import routable_tile
from tests.builders.garmin_sets import (
    FIRST,
    desktop_files,
    device_files,
    gmap_files,
    inside,
    tile_list,
    two_tiles,
    without,
)
from tests.builders.garmin_tile import minimal_tile
from tests.builders.mapsforge import town
from tests.support import write_files

BARE = dict.fromkeys(("routing", "address_search", "styles", "heights"), False)
BARE |= {"label_script": "Latin"}
BARE_LINE = "routing: no, address search: no, styles: no, heights: no, labels: Latin"
TILES = two_tiles()


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (device_map({FIRST: minimal_tile(FIRST)}), BARE),
        (device_map({FIRST: routable_tile(FIRST)}), BARE | {"routing": True}),
        (
            device_map({FIRST: minimal_tile(FIRST, code_page=1251) | {"DEM": dem(Level(hill()))}}),
            BARE | {"heights": True, "label_script": "Cyrillic"},
        ),
        (container(device_files(TILES)), BARE | {"address_search": True, "styles": True}),
        (
            bytes(town(languages="de,fr")),
            {"label_script": "Unicode", "version": 5, "languages": ["de", "fr"]},
        ),
    ],
    ids=["bare", "routable", "heights", "index and styles", "mapsforge"],
)
def test_check_quick_check_and_info_agree(data, expected):
    for quick in (False, True):
        assert mapvet.check(data, quick=quick).to_json()["files"][0]["provides"] == expected
    assert mapvet.open(data).info()["provides"] == expected


@pytest.mark.parametrize(
    ("files", "differences"),
    [
        (desktop_files(TILES), {}),
        (inside("set.gmap", gmap_files(TILES)), {}),
        (without(desktop_files(TILES), "typ", "mdr"), {"styles": False, "address_search": False}),
        (
            desktop_files(TILES) | {"set.tdb": tile_list(TILES, profiles=False)},
            {"elevation_profiles": False},
        ),
    ],
)
def test_tdb_stands_for_its_set(cli, tmp_path, files, differences):
    write_files(tmp_path, files)
    (tdb,) = (x for x in mapvet.check(tmp_path).files if x.provides and not x.is_part)
    full = BARE | dict.fromkeys(("styles", "address_search", "elevation_profiles"), True)
    assert (tdb.format, tdb.provides) == ("garmin_tdb", full | differences)
    for command in ("check", "info"):
        assert cli(command, tmp_path).out.count("routing: no, address search") == 1


@pytest.mark.parametrize("call", [["check"], ["info"], ["check", "--format=html"]])
def test_many_tiles_share_a_line(cli, tmp_path, call):
    tiles = grid("XXXX XXXX XXXX")
    write_files(tmp_path, {f"{n}.img": container(named(n, own)) for n, own in tiles.items()})
    (line,) = (x for x in cli(*call, tmp_path).out.splitlines() if BARE_LINE in x)
    assert f"{FIRST}.img and 11 more" in line


def test_info_counts_types_and_tags(cli, tmp_path):
    garmin = device_map({FIRST: plain_tile([*streets(cell(0), 5), box(cell(0), 0x50)])})
    write_files(tmp_path, {"a.img": garmin, "a.map": bytes(town())})
    info = json.loads(cli("info", tmp_path / "a.img", "--types", "--format=json").out)
    assert schema_fault("info", info) is None
    assert info["types"] == {
        "line 0x06 Residential street": {"0": 5},
        "polygon 0x50 Forest": {"0": 1},
    }
    map = mapvet.open(tmp_path / "a.map")
    tag = next(map.features()).categories[0]
    count = sum(tag in feature.categories for feature in map.features())
    assert f" {count}  {tag}\n" in cli("info", tmp_path / "a.map", "--tags").out
