"""`mapvet diff` on whole Garmin builds: noise, loss, copies and damage."""

import json

import pytest

import mapvet
from mapvet.core.run import Progress
from mapvet.reports.diff_text import describe_copy
from mapvet.reports.schema import schema_fault
from tests.builders.garmin import container, named, patched, timestamp
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_routing import RoutingBuilder, Street
from tests.builders.garmin_sets import (
    EAST_AREA,
    FIRST,
    SECOND,
    desktop_files,
    device_files,
    gmap_files,
    inside,
    two_tiles,
    without,
)
from tests.builders.garmin_tile import Line, Point, Polygon, tile
from tests.compare.plain_maps import changes
from tests.compare.villages import garmin_subfiles, garmin_village, mapsforge_village, write

RENAMED = ("Copper Nettle", "Mill Street")


@pytest.fixture
def diff(tmp_path):
    calls = iter(range(99))

    def compare(old, new, **options):
        folder = tmp_path / str(next(calls))
        result = mapvet.diff(write(folder / "old", old), write(folder / "new", new), **options)
        assert schema_fault("diff", result.to_json()) is None
        return result

    return compare


def device(tiles=None, *lacking, **options):
    return container(without(device_files(tiles or two_tiles()), *lacking), **options)


def gmap(tiles=None):
    return inside("set.gmap", gmap_files(tiles or two_tiles()))


def build_folder(tiles=None, packed=None):
    tiles = tiles or two_tiles()
    files = desktop_files(tiles) | gmap(tiles)
    return files | {"gmapsupp.img": packed or device(tiles)}


def with_an_inn():
    lbl = LblBuilder()
    inn = Point((EAST_AREA[0] + 1024, EAST_AREA[1] + 1024), label=lbl.label("Inn"))
    subfiles = tile([inn], map_id=SECOND, area=EAST_AREA) | {"LBL": lbl.build()}
    return two_tiles() | {SECOND: (EAST_AREA, subfiles)}


@pytest.mark.parametrize(
    ("lacking", "item"),
    [("TYP", "TYP of family 4242"), ("MDR", "search index"), (SECOND, f"tile {SECOND}")],
)
@pytest.mark.parametrize("options", [{}, {"max_loss": 0.9}, {"content_only": True}])
def test_loose_copies_do_not_hide_what_the_gmapsupp_lost(diff, lacking, item, options):
    result = diff(build_folder(), build_folder(packed=device(None, lacking)), **options)
    assert not result.passed
    assert list(map(describe_copy, result.copies)) == [
        f"gmapsupp.img: lost its {item}, which another copy still has"
    ]


def test_a_change_in_all_copies_is_told_once(diff):
    result = diff(build_folder(), build_folder(with_an_inn()))
    assert (changes(result), result.copies) == ({"renamed": 1}, [])


def test_a_change_in_one_copy_is_told_with_that_copy(diff):
    result = diff(build_folder(), build_folder(packed=device(with_an_inn())))
    assert changes(result) == {"renamed": 1}
    assert {(x.change, x.item) for x in result.copies} == {("differs", f"tile {SECOND}")}
    assert "gmapsupp.img" in describe_copy(result.copies[0])


def test_a_copy_that_is_no_longer_built_is_packaging(diff):
    builds = build_folder(), without(build_folder(), ".gmap")
    assert [(x.change, x.copy) for x in diff(*builds).copies] == [("removed", "set.gmap")]
    assert diff(*builds, content_only=True).same


def test_content_only_sees_through_the_packaging(diff):
    assert not diff(device(), gmap()).same
    result = diff(device(), gmap(), content_only=True)
    assert result.same
    assert "ignored: containers" in str(result)
    assert changes(diff(device(), gmap(with_an_inn()), content_only=True)) == {"renamed": 1}


def test_a_lone_tile_has_no_room_for_an_index_or_a_typ(diff):
    one = {FIRST: two_tiles()[FIRST]}
    result = diff(device(one), container(named(FIRST, one[FIRST][1])), content_only=True)
    assert result.same
    assert "ignored: the index and the TYP" in str(result)
    assert not diff(device(one), device(one, "TYP", "MDR", "SRT"), content_only=True).same


@pytest.mark.parametrize("lacking", ["TYP", "MDR", SECOND])
def test_no_option_hides_a_loss(diff, lacking):
    options = {"content_only": True, "ignore_settings": "*"}
    assert not diff(device(), device(None, lacking), **options).same
    assert not diff(device(), device(None, lacking), max_loss=0.4, **options).passed


def town(cut, *, park_end=700, lane=True, backwards=False, twice=False):
    """A slanting one-way street and a park, in two tiles that meet at `cut`."""

    def half(map_id, west, east):
        lbl = LblBuilder()
        ends = [(x, round(x * 0.37)) for x in (max(west, -900), min(east, 900))]
        left, right = max(west, -700), min(east, park_end)
        street = Line(ends[::-1] if backwards else ends, 0x18, lbl.label("High Street"))
        objects = [
            *[street] * (1 + twice),
            Polygon([(left, 500), (right, 500), (right, 800), (left, 800)], 0x17),
            Polygon([(west, -1024), (east, -1024), (east, 1024), (west, 1024)], 0x4B),
        ]
        if lane and west < 10 < east:
            objects.append(Line([(10, -500), (10, -400)], label=lbl.label("Lane")))
        subfiles = tile(objects, map_id=map_id, area=(west, -1024, east, 1024))
        return named(map_id, subfiles | {"LBL": lbl.build()})

    return container(half(FIRST, -1024, cut) | half(FIRST + 9 + cut % 2, cut, 1024))


def test_another_cut_is_the_same_content(diff):
    assert not diff(town(-256), town(257)).same
    result = diff(town(-256), town(257), content_only=True, max_loss=0)
    assert (result.same, result.losses, result.categories) == (True, [], [])


@pytest.mark.parametrize(
    "change", [{"lane": False}, {"park_end": 690}, {"backwards": True}, {"twice": True}]
)
def test_another_cut_hides_no_change(diff, change):
    assert changes(diff(town(-256), town(257, **change), content_only=True))


def network(cut, *, joined=True, turn=(600, 300)):
    """High Street crosses the cut, and meets a lane at each end."""
    a, b, edge = (-600, 0), (600, 0), (cut, 0)
    west = [Street([a, edge], "High Street"), Street([a, (-600, 300)], "West Lane")]
    east = [
        Street([edge, b], "High Street"),
        Street([(600, -300), b, (600, 300)] if joined else [(600, -300), (600, 300)], "East Lane"),
    ]
    turns = ([edge, b, turn],) if joined else ()
    halves = [
        RoutingBuilder(west, (edge,), map_id=FIRST, area=(-1024, -1024, cut, 1024)),
        RoutingBuilder(east, (edge,), turns, map_id=SECOND, area=(cut, -1024, 1024, 1024)),
    ]
    return container(named(FIRST, halves[0].build()) | named(SECOND, halves[1].build()))


def test_routing_is_followed_across_another_cut(diff):
    assert "routing" in diff(network(-256), network(256)).entry_counts
    assert diff(network(-256), network(256), content_only=True).same
    for change in ({"turn": (600, -300)}, {"joined": False}):
        result = diff(network(-256), network(256, **change), content_only=True)
        assert "routing" in result.entry_counts


def test_lost_routing_fails_any_tolerance(diff):
    subfiles = RoutingBuilder([Street([(0, 0), (90, 0)], "High Street")]).build()
    old, new = (container(named(FIRST, x)) for x in (subfiles, without(subfiles, "NOD")))
    assert "routing: arc" in [loss.key for loss in diff(old, new, max_loss=0.9).losses]


def test_a_setting_can_be_ignored(cli, tmp_path):
    builds = [write(tmp_path / x, device(description=f"Build {x}")) for x in ("a1f", "b2e")]
    assert cli("diff", *builds, "--ignore-setting", "code_page").status == 1
    for pattern in ("IMG: description", "*descr*", "description"):
        status, out, _ = cli("diff", *builds, "--ignore-setting", "x", "--ignore-setting", pattern)
        assert status == 0
        assert f"ignored: settings x, {pattern} (1 changed)" in out


def test_a_tile_can_be_ignored(cli, diff, tmp_path):
    builds = write(tmp_path / "a", device()), write(tmp_path / "b", device(with_an_inn()))
    assert cli("diff", *builds, "--ignore-tile", FIRST).status == 1
    status, out, _ = cli("diff", *builds, "--ignore-tile", SECOND, "--format=json")
    assert (status, json.loads(out)["ignored"]["tiles"]) == (0, [str(SECOND)])
    builds = mapsforge_village(), mapsforge_village(RENAMED)
    assert diff(*builds, ignore_tiles=[diff(*builds).features[0].tile]).same


def with_a_stub(*names, stub=b"\x01", **options):
    broken = garmin_subfiles(map_id=63240002, west=1024, **options)
    broken["63240002.RGN"] = patched(broken["63240002.RGN"], 0, b"\xff\x7f") + stub
    return container(broken | garmin_subfiles(*names, **options), **options)


def test_damage_with_the_same_bytes_is_the_same(diff):
    result = diff(with_a_stub(), with_a_stub(date=timestamp(2031, 1, 2)))
    assert (result.same, result.same_bytes) == (True, ["tile 63240002"])
    assert not diff(with_a_stub(), with_a_stub(stub=b"\x02"), max_loss=1).passed


def test_a_damaged_tile_does_not_blind_the_others(diff):
    result = diff(with_a_stub(), with_a_stub(RENAMED))
    assert (changes(result), result.unreadable) == ({"renamed": 1}, [])
    sound = container(garmin_subfiles(map_id=63240002, west=1024) | garmin_subfiles())
    result = diff(sound, with_a_stub(RENAMED))
    assert changes(result) == {"renamed": 1}
    assert result.unreadable


def test_two_builds_of_a_locked_map_are_compared_by_their_bytes(diff):
    def locked(*names, **options):
        subfiles = garmin_subfiles(*names, **options)
        return container(
            subfiles | {"63240001.TRE": patched(subfiles["63240001.TRE"], 13, b"\x80")}
        )

    assert diff(locked(), locked(date=timestamp(2031, 1, 2))).same
    assert not diff(locked(), locked(RENAMED)).same


def test_a_truncated_mapsforge_map_is_the_same_on_another_day(diff):
    old, new = (
        mapsforge_village(created=day)[:-9] for day in (1_700_000_000_000, 1_750_000_000_000)
    )
    assert diff(old, new).same
    assert not diff(old, new[:-1]).same


def test_progress_covers_the_comparison(diff):
    class Heard(Progress):
        expected = done = 0

        def expect(self, size):
            self.expected += size

        def advance(self, size):
            self.done += size

    old, heard = garmin_village(), Heard()
    diff(old, garmin_village(RENAMED), progress=heard)
    assert heard.done > 2 * len(old)
    assert heard.expected >= heard.done
