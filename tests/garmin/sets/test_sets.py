"""Which files are held against which. The corpus has one case for each rule."""

import pytest

import mapvet
from tests.builders.archives import zipped
from tests.builders.garmin import container, named
from tests.builders.garmin_gmp import gmp
from tests.builders.garmin_lists import mps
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
    tile_list,
    two_tiles,
    without,
)
from tests.builders.garmin_srt import srt
from tests.builders.garmin_tile import minimal_tile
from tests.builders.garmin_typ import typ
from tests.support import SAMPLES, needs_samples, write_files

TILES, OTHER_TILES = two_tiles(), two_tiles(first=50000001)
DEVICE, DESKTOP, GMAP = device_files(TILES), desktop_files(TILES), gmap_files(TILES)
OTHER_DEVICE = device_files(OTHER_TILES, family_id=5000)
OTHER_DESKTOP = desktop_files(OTHER_TILES, family_id=5000, stem="other")
BOTH_MPS = {"MAKEGMAP.MPS": DEVICE["MAKEGMAP.MPS"] + OTHER_DEVICE["MAKEGMAP.MPS"]}
ROUNDED_OUT = (0x10FFC0, 0x29FF80, 0x110840, 0x2A0880)

IN_ONE_PLACE = {"FIT_MAPS_HIDE_EACH_OTHER": 1}
FOLDERS = {
    "two families in a folder": (DESKTOP | OTHER_DESKTOP, {}),
    "two families in a container": (
        {"x.img": container(DEVICE | OTHER_DEVICE | BOTH_MPS)},
        IN_ONE_PLACE,
    ),
    "two maps on a card": (
        {"a.img": container(DEVICE), "b.img": container(OTHER_DEVICE)},
        IN_ONE_PLACE,
    ),
    "a spare TYP": (DESKTOP | {"spare.typ": typ(family_id=7)}, {}),
    "mkgmap's work files": (
        DESKTOP | {f"ovm_{FIRST}.img": container(named(FIRST, minimal_tile(FIRST, EAST_AREA)))},
        {},
    ),
    "a tile loose and as a GMP on the device": (
        without(DESKTOP, "mdr")
        | {"x.img": container(without(DEVICE, FIRST) | {f"{FIRST}.GMP": gmp(TILES[FIRST][1])})},
        {},
    ),
    "a GMP beside its split subfiles": (
        named(FIRST, TILES[FIRST][1] | {"GMP": gmp(TILES[FIRST][1])}),
        {},
    ),
    "upper-case names": ({name.upper(): data for name, data in DESKTOP.items()}, {}),
    "bounds rounded outward": (
        DESKTOP | {"set.tdb": tile_list(TILES | {FIRST: (ROUNDED_OUT, TILES[FIRST][1])})},
        {},
    ),
    "one family's TYP is wrong": (
        DESKTOP | OTHER_DESKTOP | {"other.typ": typ(family_id=7)},
        {"SET_TYP_FAMILY_MISMATCH": 1},
    ),
    "the same tiles in two families": (
        {"a.img": container(DEVICE), "b.img": container(device_files(TILES, family_id=5000))},
        {"SET_MAP_ID_DUPLICATE": 1},
    ),
    "a tile that only the other forms have": (
        without(DESKTOP, SECOND) | {"x.img": container(DEVICE)} | inside("set.gmap", GMAP),
        {"SET_TILE_MISSING": 1},
    ),
    "a tile missing from a .gmap": (
        inside("set.gmap", without(GMAP, SECOND)) | DESKTOP,
        {"SET_TILE_MISSING": 1},
    ),
    "a truncated tile": (
        DESKTOP | {f"{SECOND}.img": DESKTOP[f"{SECOND}.img"][:2600]},
        {"IMG_TRUNCATED": 1},
    ),
    "a truncated gmapsupp": (
        {"x.img": container(sorted(DEVICE.items(), key=lambda x: x[0][0] == "4"))[:-2000]},
        {"IMG_TRUNCATED": 1},
    ),
    "a tile that the TDB lacks": (
        without(DESKTOP, "mdr", "mdx") | {"set.tdb": tile_list({FIRST: TILES[FIRST]})},
        {"SET_TILE_UNLISTED": 1},
    ),
    "the index of another build": (
        DESKTOP | {"set_mdr.img": container({"SET.MDR": mdr((7, 8)), "SET.SRT": srt()})},
        {"SET_INDEX_TILE_MISSING": 1},
    ),
    "a gmapsupp of another family": (
        DESKTOP
        | {"x.img": container(without(DEVICE, "TYP") | {"MAKEGMAP.MPS": mps(TILES, family_id=9)})},
        {"SET_FAMILY_MISMATCH": 1},
    ),
    "a TDB of another code page": (
        DESKTOP | {"set.tdb": tile_list(TILES, code_page=1250)},
        {"SET_CODE_PAGE_MISMATCH": 1},
    ),
    "one tile of another code page": (
        desktop_files(two_tiles(code_page=1251)),
        {"SET_CODE_PAGE_MISMATCH": 1},
    ),
}


@pytest.mark.parametrize(("files", "counts"), FOLDERS.values(), ids=FOLDERS)
def test_folder_zip_and_quick_check_agree(tmp_path, monkeypatch, files, counts):
    write_files(tmp_path, inside("maps", files) | {"maps.zip": zipped(files)})
    assert mapvet.check(tmp_path / "maps").counts == counts
    assert mapvet.check(tmp_path / "maps.zip").counts == counts
    monkeypatch.chdir(tmp_path / "maps")
    assert mapvet.check(".", quick=True, ignore=["CHECK_QUICK"]).counts == counts


def test_files_not_given_are_not_missing(tmp_path):
    write_files(tmp_path, DESKTOP)
    for names in (["set.tdb"], ["set_mdr.img"], ["set.tdb", "set.mdx", f"{FIRST}.img"]):
        assert mapvet.check(*(tmp_path / name for name in names)).counts == {}


def test_files_given_together_are_held_against_each_other(tmp_path):
    files = without(DESKTOP, SECOND, "typ") | {"elsewhere/x.typ": typ(family_id=FAMILY + 1)}
    write_files(tmp_path, files)
    report = mapvet.check(*(tmp_path / name for name in files))
    assert report.counts == {"SET_TILE_MISSING": 1, "SET_TYP_FAMILY_MISMATCH": 1}


def test_duplicate_id_names_both_files(tmp_path):
    areas = {"a.img": WEST_AREA, "b.img": EAST_AREA}
    write_files(tmp_path, {n: container(named(7, minimal_tile(7, a))) for n, a in areas.items()})
    (finding,) = mapvet.check(tmp_path).findings
    assert (finding.path.endswith("b.img"), "a.img" in finding.message) == (True, True)


@needs_samples
def test_built_sets_are_clean_alone_and_together():
    sets = sorted((SAMPLES / "built").glob("*-mapset"))
    assert len(sets) == 3
    for paths in [*([folder] for folder in sets), sets]:
        report = mapvet.check(*paths)
        assert (report.passed(strict=True), report.complete) == (True, True)
        assert all(code.startswith("FIT_") for code in report.counts)
        decoded = sum(file.coverage.decoded for file in report.files)
        assert decoded >= 0.99 * sum(file.size - file.coverage.padding for file in report.files)


@needs_samples
@pytest.mark.parametrize(
    "folder", ["ln+garmin-osm/maptk", "drake2k+nemrod/mapset411", "TomasHubelbauer+garmin-img"]
)
def test_sets_of_other_producers_break_no_rule_between_files(folder):
    report = mapvet.check(SAMPLES / "third-party/garmin" / folder)
    assert (report.valid, [code for code in report.counts if code.startswith("SET_")]) == (True, [])
