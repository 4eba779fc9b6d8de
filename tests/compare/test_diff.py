"""`mapvet diff` on files."""

import json
import random

import pytest

import mapvet
from mapvet.compare.result import ValueChange
from mapvet.reports.schema import schema_fault
from tests.builders import garmin_lists, garmin_typ
from tests.builders import mapsforge as mf
from tests.builders.garmin import container, named, timestamp
from tests.builders.garmin_gmp import gmp
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import Point, Polygon, tile
from tests.compare.plain_maps import changes
from tests.compare.villages import (
    PLACES,
    VILLAGES,
    garmin_subfiles,
    garmin_village,
    mapsforge_village,
    write,
)
from tests.support import SAMPLES, needs_samples

RENAMED = ("Copper Nettle", "Mill Street")
each_family = pytest.mark.parametrize("name", VILLAGES)


@pytest.fixture
def paths(tmp_path):
    def written(old, new, name="map.img"):
        return write(tmp_path / "old" / name, old), write(tmp_path / "new" / name, new)

    return written


def as_gmp(subfiles):
    return {"63240001.GMP": gmp({name[-3:]: data for name, data in subfiles.items()})}


@pytest.mark.parametrize(
    "other",
    [
        lambda: container(garmin_subfiles(), mask=0x5A),
        lambda: container(garmin_subfiles(), len_block=2048, arrange=lambda x: x[::-1]),
        lambda: container(as_gmp(garmin_subfiles())),
        lambda: garmin_village(date=timestamp(2031, 1, 2)),
        garmin_subfiles,
    ],
    ids=["masked", "other blocks", "gmp", "another day", "folder"],
)
def test_storage_of_a_garmin_map_means_nothing(cli, paths, other):
    status, out, _ = cli("diff", *paths(garmin_village(), other()))
    assert (status, out[:4]) == (0, "SAME")


def test_storage_of_a_mapsforge_map_means_nothing(paths):
    def build(tags, double_delta, order, **options):
        numbers = tuple(tags.index(tag) for tag in mf.WAY_TAGS)[::order]
        ways = [mf.Way(name=x, tags=numbers, double_delta=double_delta) for x in "AB"[::order]]
        return bytes(mf.Map([mf.Interval({2: mf.Tile([], ways)})], way_tags=tags, **options))

    new = build(mf.WAY_TAGS[::-1], True, -1, created=1_750_000_000_000, debug=True)
    assert mapvet.diff(*paths(build(mf.WAY_TAGS, False, 1), new, "a.map")).same


@each_family
def test_dates_in_text_mean_nothing_but_other_text_does(paths, name):
    old, later, other = (
        VILLAGES[name](note=note)
        for note in ("Made May 1, 2026", "Made September 30, 2026", "Mode May 1, 2026")
    )
    assert mapvet.diff(*paths(old, later, name)).same
    assert "Mode" in str(mapvet.diff(*paths(old, other, name)).settings)


@pytest.mark.parametrize(("type_code", "same"), [(0x4A, True), (0x17, False)])
def test_a_date_in_a_name_counts_unless_it_names_a_tile(paths, type_code, same):
    def build(name):
        lbl = LblBuilder()
        area = Polygon([(0, 0), (90, 0), (90, 90)], type_code, lbl.label(name))
        return container(named("63240001", tile([area]) | {"LBL": lbl.build()}))

    assert mapvet.diff(*paths(build("Of 8 May 1945"), build("Of 9 May 1945"))).same == same


@each_family
def test_one_letter_is_found_with_old_and_new_text_and_place(cli, paths, name):
    status, out, _ = cli("diff", *paths(VILLAGES[name](), VILLAGES[name](RENAMED), name))
    assert status == 1
    assert out.startswith("DIFFERENT")
    assert out.splitlines()[1] == "  features: 1 renamed"
    assert 'name: "Copper Kettle" -> "Copper Nettle"' in out
    assert PLACES[name] in out


@each_family
def test_json_follows_its_schema(cli, paths, tmp_path, name):
    both = paths(VILLAGES[name](cafes=9), VILLAGES[name](RENAMED, note="Town"), name)
    output = tmp_path / "diff.json"
    assert cli("diff", *both, "--format=json", "--max-loss=10%", "-o", output)[:2] == (1, "")
    document = json.loads(output.read_text())
    assert schema_fault("diff", document) is None
    assert (document["same"], document["passed"]) == (False, False)
    assert document["feature_counts"]["removed"] == 8
    assert {loss["scope"] for loss in document["losses"]} == {"type", "area"}


def test_a_change_in_an_address_alone_is_found(paths):
    def build(street):
        lbl = LblBuilder(poi_fields=("street",))
        inn = Point((5, 5), poi=lbl.poi("Inn", street=street))
        return container(named("63240001", tile([inn]) | {"LBL": lbl.build()}))

    (change,) = mapvet.diff(*paths(build("Mill Street"), build("Mall Street"))).features
    assert change.details == [ValueChange("street", "Mill Street", "Mall Street")]


def test_html_names_the_change(cli, paths):
    status, out, _ = cli("diff", *paths(garmin_village(), garmin_village(RENAMED)), "--format=html")
    assert status == 1
    assert "Copper Nettle" in out


@each_family
def test_a_tolerated_loss_passes(cli, paths, name):
    both = paths(VILLAGES[name](cafes=100), VILLAGES[name](cafes=96), name)
    status, out, _ = cli("diff", *both, "--max-loss", "5%")
    assert status == 0
    assert out.startswith("WITHIN TOLERANCE")
    status, out, _ = cli("diff", *both, "--max-loss", "0.03")
    assert status == 1
    assert "lost 4.0%: 100 -> 96" in out


def test_text_stays_short_and_harmless(cli, paths):
    old = mapsforge_village(("\x1b[2J\u202e", "x"), cafes=500)
    out = cli("diff", *paths(old, mapsforge_village(cafes=0), "a.map")).out
    assert len(out.splitlines()) < 40
    assert "and 490 more" in out
    assert not {"\x1b", "\u202e"} & set(out)


def test_a_renumbered_tile_keeps_its_features(paths):
    diff = mapvet.diff(*paths(garmin_village(), garmin_village(map_id=70000001)))
    assert [(t.change, t.old, t.new) for t in diff.tiles] == [
        ("renumbered", "63240001", "70000001")
    ]
    assert not changes(diff)
    assert not diff.same


def test_a_tile_that_is_lost_is_one_change(paths):
    both = container(garmin_subfiles() | garmin_subfiles(map_id=63240002, west=1024))
    diff = mapvet.diff(*paths(both, garmin_village()))
    assert diff.tile_counts == {"removed": 1, "same": 1}
    assert (changes(diff), diff.settings) == ({"removed": 2}, [])


def test_maps_of_one_area_in_a_folder_are_kept_apart(paths):
    old = {"a.map": mapsforge_village(), "b.map": mapsforge_village(RENAMED)}
    diff = mapvet.diff(*paths(old, {"a.map": old["b.map"], "b.map": old["b.map"]}, "maps"))
    assert [example.tile.split("/")[0] for example in diff.features] == ["a.map"]


def test_styles_that_changed_are_named(cli, paths):
    def sheet(colour, **more):
        return garmin_typ.typ(lines={0x06: garmin_typ.line(colors=(colour,))}, **more)

    old, new = sheet(0x1122EE, points={0x2A0E: garmin_typ.point()}), sheet(0xFF0000)
    diff = mapvet.diff(*paths(old, new, "a.typ"))
    assert {s.key: s.change for s in diff.styles} == {
        "point-0x2a0e": "removed",
        "line-0x06": "changed",
    }
    assert schema_fault("diff", diff.to_json()) is None
    out = cli("diff", diff.old_path, diff.new_path).out
    assert "#1122ee" in out
    assert "#ff0000" in out


def test_a_change_in_a_tdb_is_named(paths):
    diff = mapvet.diff(*paths(garmin_lists.tdb(name="One"), garmin_lists.tdb(name="Two"), "a.tdb"))
    assert ("One", "Two") in [(change.old, change.new) for change in diff.settings]


def test_a_header_change_is_named(paths):
    diff = mapvet.diff(*paths(mapsforge_village(), mapsforge_village(start_zoom=14), "a.map"))
    assert diff.settings == [ValueChange("start_zoom", None, 14)]


def test_findings_that_come_or_go_count_but_their_offsets_do_not(paths):
    sound = mapsforge_village()
    faulty, shifted = (
        mapsforge_village(file_size_error=-1, created_by=producer) for producer in ("a", "abc")
    )
    (new,) = mapvet.diff(*paths(sound, faulty, "a.map"), max_loss=1).findings
    (gone,) = mapvet.diff(*paths(faulty, sound, "a.map")).findings
    assert (new.old, new.new, gone.old, gone.new) == (0, 1, 1, 0)
    assert not mapvet.diff(*paths(sound, faulty, "a.map"), max_loss=1).passed
    assert not mapvet.diff(*paths(faulty, shifted, "a.map")).findings


@each_family
@pytest.mark.parametrize("kept", [0, 0.1, 0.7])
def test_a_truncated_map_fails_whatever_the_tolerance(cli, paths, name, kept):
    whole = VILLAGES[name](cafes=300)
    both = paths(whole, whole[: int(len(whole) * kept)], name)
    status, out, _ = cli("diff", *both, "--max-loss=100%")
    assert status == 1
    assert "Could not be compared" in out
    assert "new error" in out


@each_family
def test_any_damage_gives_a_result(cli, paths, name):
    whole, chance = VILLAGES[name](cafes=3), random.Random(5)
    places = [at for at, byte in enumerate(whole) if byte not in (0, 255)]
    for _ in range(60):
        damaged = bytearray(whole)
        damaged[chance.choice(places)] = chance.randrange(256)
        status, out, _ = cli("diff", *paths(whole, damaged, name), "--format=json")
        assert status == (0 if json.loads(out)["same"] else 1)


def test_two_files_that_are_no_maps_are_not_the_same_map(cli, paths):
    assert cli("diff", *paths(b"<html>", b"<html>")).status == 1


def test_wrong_calls(cli, paths, tmp_path):
    old, new = paths(garmin_village(), garmin_village(RENAMED))
    for arguments in ([tmp_path / "absent"], [new, "--max-loss=5"], [new, "-o", old]):
        status, out, err = cli("diff", old, *arguments)
        assert (status, out) == (2, "")
        assert err
    assert old.read_bytes() == garmin_village()


@needs_samples
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("monaco-mapset/42420001.img", "tiles/fragmented.img"),
        ("monaco-mapset/42420001.img", "tiles/xor-masked.img"),
        ("gmp/contiguous/42420007.GMP", "gmp/scattered/42420007.GMP"),
        ("gmp/separate", "gmp/in-container/42420007.img"),
    ],
)
def test_real_copies_are_the_same(old, new):
    assert mapvet.diff(SAMPLES / "built" / old, SAMPLES / "built" / new).same
