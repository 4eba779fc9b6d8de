"""What `mapvet.open` shows of a set, and what `info` says."""

import json

import pytest

import mapvet
from tests.builders.garmin import container, named
from tests.builders.garmin_sets import (
    EAST_AREA,
    FAMILY,
    FIRST,
    OVERVIEW,
    SECOND,
    desktop_files,
    device_files,
    gmap_files,
    inside,
    two_tiles,
)
from tests.builders.garmin_tile import minimal_tile
from tests.support import REAL, write_files

TILES = two_tiles()
GMAPSUPP = container(device_files(TILES), description="Two tiles")


def test_generator_s_folder_gives_each_tile_s_features_once(tmp_path):
    work_file = container(named(FIRST, minimal_tile(FIRST, EAST_AREA)))
    others = {"gmapsupp.img": GMAPSUPP, f"ovm_{FIRST}.img": work_file}
    write_files(tmp_path, desktop_files(TILES) | inside("x.gmap", gmap_files(TILES)) | others)
    with mapvet.open(tmp_path) as map:
        assert sorted(tile.key for tile in map.tiles()) == [
            f"{n}" for n in (FIRST, SECOND, OVERVIEW)
        ]
        assert [feature.tile for feature in map.features()] == [f"{FIRST}", f"{SECOND}"]


def test_tiles_that_share_an_id_are_both_read(tmp_path):
    tiles = two_tiles(map_id=FIRST)
    image = container(named(FIRST, tiles[FIRST][1]) | named(SECOND, tiles[SECOND][1]))
    with mapvet.open(write_files(tmp_path, {"x.img": image}) / "x.img") as map:
        assert [feature.tile for feature in map.features()] == [f"{FIRST}", f"{FIRST}~2"]


def test_content_of_a_truncated_container_is_refused_and_its_info_given(cli, tmp_path):
    path = write_files(tmp_path, {"x.img": GMAPSUPP[:-3000]}) / "x.img"
    with mapvet.open(path) as map, pytest.raises(mapvet.BadMapError, match="cannot be read"):
        list(map.features())
    assert "damaged: The file has" in cli("info", path).out


def test_info_of_a_container(cli, tmp_path):
    path = write_files(tmp_path, {"x.img": GMAPSUPP}) / "x.img"
    info = json.loads(cli("info", "--format=json", path).out)
    assert (info["description"], info["created"]) == ("Two tiles", "2024-05-17T12:30:45")
    assert (info["family_id"], info["code_page"]) == (FAMILY, 1252)
    assert [tile["map_id"] for tile in info["tiles"]] == [FIRST, SECOND]
    assert info["bounds"]["east"] == round(EAST_AREA[2] * 360 / 2**24, 6)


def test_one_letter_of_any_label_in_use_shows_in_a_diff(cli, tmp_path):
    """Names of features, but also of cities, streets in addresses and a road's further names."""
    (lbl,) = (REAL / "garmin_sets/helsinki.gmap").glob("Product1/*1/*.LBL")
    files = {path.name: path.read_bytes() for path in lbl.parent.iterdir()}
    stored = files[lbl.name]
    start, length = (int.from_bytes(stored[at : at + 4], "little") for at in (0x15, 0x19))
    labels = [x for x in stored[start : start + length].split(b"\0") if x.isalpha() and x[5:]]
    write_files(tmp_path / "old", files)
    for label in labels[:: len(labels) // 12]:
        changed = label[:-1] + b"Q"
        data = stored.replace(b"\0" + label + b"\0", b"\0" + changed + b"\0", 1)
        write_files(tmp_path / "new", files | {lbl.name: data})
        status, out, _ = cli("diff", tmp_path / "old", tmp_path / "new")
        assert (status, label.decode() in out, changed.decode() in out) == (1, True, True), label
