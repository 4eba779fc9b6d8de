"""The rules of fitness tell a fault from the healthy maps that are most like it."""

import pytest

import mapvet
from tests.builders.garmin import container, named, u
from tests.builders.garmin_fitness import (
    LAND,
    SEA,
    SIDE,
    TRANSPARENT,
    box,
    cell,
    device_map,
    grid,
    one_tile_map,
    plain_tile,
    streets,
)
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_sets import FIRST, SECOND
from tests.builders.garmin_tile import Subdivision, build_tile, two_levels
from tests.support import SYNTHETIC, codes, write_files

CASES = SYNTHETIC / "garmin_fitness"


def cell_of(finding):
    """The column and row of the grid in which a finding lies."""
    x, y = (angle * 2**24 / 360 for angle in (finding.lon, finding.lat))
    return (x - cell(0)[0]) // SIDE, (y - cell(0)[1]) // SIDE


@pytest.mark.parametrize(
    ("picture", "options", "holes"),
    [
        ("XXX X.X XXX", {"roads": True}, [(1, 1)]),
        ("XXX X.X XXX", {"numbered": True}, [(1, 1)]),
        ("XXXXX X.X.X XXXXX", {"roads": True}, [(1, 1), (3, 1)]),
        ("XXXX X..X X.XX X.XX XXXX", {"roads": True}, [(1, 2)]),
        ("XXX X.X", {"roads": True}, [(1, 1)]),
        ("X . X", {"numbered": True}, [(0, 1)]),
        # What a splitter leaves out for being empty has no id, and no road leads into it.
        ("XXX X-X XXX", {"roads": True}, []),
        ("X-X XXX", {"roads": True}, []),
        ("XX X.", {"roads": True, "numbered": True}, []),
        ("XXX X.X XXX", {"numbered": True, "tre_fields": TRANSPARENT}, []),
        ("XXX XXX", {"roads": True}, []),
    ],
)
def test_holes_are_found_where_a_tile_was_meant_to_be(picture, options, holes):
    report = mapvet.check(device_map(grid(picture, **options)))
    assert codes(report) <= {"FIT_TILES_HOLE"}
    assert sorted(map(cell_of, report.findings)) == holes


def test_hole_says_how_many_roads_lead_into_it():
    (finding,) = mapvet.check(device_map(grid("XXX X.X XXX", roads=True, numbered=True))).findings
    assert f"4 roads lead into it. The map ids skip {FIRST + 4}." in finding.message


def test_tiles_named_one_by_one_leave_no_hole(tmp_path):
    tiles = grid("X.X", roads=True)
    write_files(tmp_path, {f"{n}.img": container(named(n, own)) for n, own in tiles.items()})
    assert codes(mapvet.check(tmp_path)) == {"FIT_TILES_HOLE"}
    assert codes(mapvet.check(*tmp_path.iterdir())) == set()


@pytest.mark.parametrize(("wet_rows", "is_flooded"), [(0, False), (3, False), (7, True)])
def test_flood_is_judged_by_streets_from_all_over_the_tile(wet_rows, is_flooded):
    squares = [(x, y) for y in range(10) for x in range(10)]
    parts = [
        Subdivision([*streets(cell(x, y)), *[box(cell(x, y), SEA)] * (y < wet_rows)], cell(x, y))
        for x, y in squares
    ]
    area = (*cell(0)[:2], *cell(9, 9)[2:])
    subfiles = build_tile(two_levels(*parts), area=area) | {"LBL": LblBuilder().build()}
    report = mapvet.check(container(named(FIRST, subfiles)))
    assert codes(report) == ({"FIT_LAND_FLOODED"} if is_flooded else set())
    assert all(cell_of(finding)[1] < wet_rows for finding in report.findings)


def test_sea_under_land_does_not_end_at_an_edge():
    under_land = plain_tile([box(cell(0), SEA), box(cell(0), LAND, west=1000)])
    inland = plain_tile(streets(cell(1)), SECOND, cell(1))
    assert codes(mapvet.check(device_map({FIRST: under_land, SECOND: inland}))) == set()


@pytest.mark.parametrize(
    ("shift", "fields", "expected"),
    [
        (500, {}, {"FIT_MAPS_HIDE_EACH_OTHER"}),
        (1800, {}, set()),
        (0, {0x40: u(30, 2)}, set()),
    ],
)
def test_maps_hide_each_other_only_at_one_priority_and_over_much_of_their_area(
    shift, fields, expected
):
    west, south, east, north = cell(0)
    other = one_tile_map(SECOND, 2, (west + shift, south, east + shift, north), tre_fields=fields)
    assert codes(mapvet.check(one_tile_map(FIRST, 1, cell(0)), other)) == expected


def test_two_builds_of_one_map_clash_only_on_a_card(tmp_path):
    builds = {"a.img": one_tile_map(FIRST, 1, cell(0)), "b.img": one_tile_map(SECOND, 1, cell(0))}
    for folder in ("builds", "Garmin"):
        write_files(tmp_path / folder, builds)
    assert codes(mapvet.check(tmp_path / "builds")) == set()
    assert "FIT_FAMILY_SHARED" in codes(mapvet.check(tmp_path / "Garmin"))


def test_invisible_polygons_are_named_and_placed():
    (finding,) = mapvet.check(CASES / "fit_polygons_not_drawn.img").findings
    assert "2 of the 4 polygon types in use: 0x50 (Forest), 0x10f05." in finding.message
    assert cell_of(finding) == (0, 0)


@pytest.mark.parametrize(("name", "count"), [("", 2), ("--six_bit", 3)])
def test_lost_names_are_counted(name, count):
    assert mapvet.check(CASES / f"lbl_names_lost{name}.mapset").findings[0].actual == count


def test_gmp_without_labels_gives_its_features():
    (point,) = mapvet.open(CASES / "ok--gmp_without_labels.GMP").features()
    assert (point.kind, point.name) == ("point", None)
