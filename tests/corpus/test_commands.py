"""`mapvet corpus run` and `mapvet corpus update`."""

import json
from types import SimpleNamespace

import pytest

from mapvet.corpus import structure
from mapvet.corpus.cases import find_cases
from mapvet.corpus.running import each_case, renew_case
from tests.builders import garmin_lists, garmin_typ
from tests.builders import mapsforge as mf
from tests.builders.garmin import timestamp
from tests.compare.villages import PLACES, VILLAGES, garmin_village, mapsforge_village, write
from tests.support import SAMPLES, needs_samples

each_family = pytest.mark.parametrize("name", VILLAGES)
RENAMED = ("Copper Nettle", "Mill Street")
# Cafes that a golden holds in full, with their names only, and as digests only.
SIZES = pytest.mark.parametrize("cafes", [1, 1_000, 4_000])


@pytest.fixture
def rerun(cli, tmp_path):
    """Writes the golden of one build, and runs another against it."""

    def run(name, old, new, edit=None):
        write(tmp_path / name, old)
        assert cli("corpus", "update", tmp_path).status == 0
        if edit:
            path = tmp_path / f"{name}.golden.json"
            golden = json.loads(path.read_text("utf-8"))
            edit(golden)
            path.write_text(json.dumps(golden))
        write(tmp_path / name, new)
        return cli("corpus", "run", tmp_path)

    return run


@each_family
@SIZES
def test_one_changed_letter_fails_and_shows_where(rerun, tmp_path, name, cafes):
    build = VILLAGES[name]
    status, out, _ = rerun(name, build(cafes=cafes), build(RENAMED, cafes=cafes))
    assert status == 1
    assert "Copper Nettle" in out
    assert PLACES[name] in out
    assert ("Copper Kettle" in out) == (cafes < 4_000)
    assert "Cafe " not in out.replace("Cafe o", "")
    assert (tmp_path / f"{name}.golden.json").stat().st_size < 50_000


def test_a_full_golden_names_what_a_large_map_lost_and_stays_full(cli, tmp_path):
    write(tmp_path / "a.map", mapsforge_village(cafes=3_000))
    cli("corpus", "update", tmp_path, "--full")
    assert "0 written" in cli("corpus", "update", tmp_path).out
    write(tmp_path / "a.map", mapsforge_village(cafes=2_999))
    assert '"Cafe 2999"' in cli("corpus", "run", tmp_path).out


@pytest.mark.parametrize("later", ["Made May 9, 2031", "Made September 30, 2031"])
@pytest.mark.parametrize(
    ("name", "options", "day"),
    [
        ("village.img", {}, {"date": timestamp(2031, 9, 30)}),
        ("village.map", {}, {"created": 1_750_000_000_000}),
        ("village.map", {"file_size_error": -1}, {}),
    ],
)
def test_a_rebuild_on_another_day_passes(rerun, name, options, day, later):
    old = VILLAGES[name](note="Made May 1, 2026", **options)
    assert rerun(name, old, VILLAGES[name](note=later, **options, **day)).status == 0


def test_a_checksum_over_a_date_passes(rerun):
    old, new = (garmin_lists.tdb(name=f"Map of {day}") for day in ("2026-01-02", "2027-11-12"))
    assert rerun("a.tdb", old, new).status == 0


def test_a_change_in_structure_alone_fails(rerun):
    status, out, _ = rerun("a.map", mapsforge_village(), mapsforge_village(created_by="Builder"))
    assert status == 1
    assert 'content.header.producer: expected "builder", found "Builder"' in out


def test_a_new_finding_fails(rerun):
    status, out, _ = rerun("a.map", mapsforge_village(), mapsforge_village(file_size_error=-1))
    assert status == 1
    assert "new error" in out


@pytest.mark.parametrize("lines", [1, 300])
def test_a_changed_style_is_named(rerun, lines):
    def sheet(colour):
        styles = {
            0x10000 + (x // 32 << 8) + x % 32: garmin_typ.line() for x in range(32, 31 + lines)
        }
        return garmin_typ.typ(lines={0x06: garmin_typ.line(colors=(colour,))} | styles)

    status, out, _ = rerun("a.typ", sheet(0), sheet(0xFF0000))
    assert status == 1
    assert "styles: 1 changed" in out
    assert "changed line-0x06" in out


def test_a_golden_of_an_earlier_release_passes(rerun, monkeypatch):
    def age(golden):
        monkeypatch.setattr("mapvet.corpus.vocabulary.VOCABULARY", golden["vocabulary"] + 1)
        del golden["input"]
        golden["findings"][0]["message"] = "Other words."
        del golden["files"][0]["stats"]["pois"]
        golden["files"][0]["coverage"]["decoded"] += 1

    faulty = mapsforge_village(file_size_error=-1)
    assert rerun("a.map", faulty, faulty, age).status == 0


def test_the_first_feature_to_have_a_property_is_a_change(rerun):
    old, new = (
        bytes(mf.Map([mf.Interval({2: mf.Tile([mf.Poi(elevation=x)])})])) for x in (None, 7)
    )
    assert "elevation: nothing -> 7" in rerun("a.map", old, new).out


@each_family
def test_a_large_map_is_held_by_its_bytes_without_their_dates(rerun, monkeypatch, tmp_path, name):
    monkeypatch.setattr(structure, "_LARGEST_DUMPED", 0)
    build, is_garmin = VILLAGES[name], name.endswith(".img")
    day = {"date": timestamp(2031)} if is_garmin else {"created": 1_750_000_000_000}
    assert rerun(name, build(), build(**day)).status == 0
    assert rerun(name, build(note="Of 2026-01-02"), build(note="Of 2031-11-12")).status == 0
    golden = json.loads((tmp_path / f"{name}.golden.json").read_bytes())
    assert not golden["digests"]
    assert all(part.endswith("header") for part in golden["content"])
    other = build()[:-1] + b"x" if is_garmin else build(created_by="Builder")
    assert "stored.the file: expected" in rerun(name, build(), other).out


def test_an_update_prints_what_it_accepts(cli, tmp_path):
    write(tmp_path / "a.img", garmin_village())
    cli("corpus", "update", tmp_path)
    write(tmp_path / "a.img", garmin_village(date=timestamp(2031)))
    assert cli("corpus", "update", tmp_path).out == "0 written, 1 unchanged\n"
    write(tmp_path / "a.img", garmin_village(RENAMED))
    assert 'name: "Copper Kettle" -> "Copper Nettle"' in cli("corpus", "update", tmp_path).out


def test_progress_adds_up_and_moves_within_a_case(tmp_path):
    write(tmp_path, {"a.img": garmin_village(), "b.map": mapsforge_village()})
    expected, steps = [], []
    progress = SimpleNamespace(expect=expected.append, advance=steps.append)
    assert all(each_case(renew_case, find_cases(tmp_path), 1, progress))
    assert sum(steps) == sum(expected)
    assert len([step for step in steps if step]) > 2


def test_digests_notice_a_changed_field(rerun, monkeypatch):
    monkeypatch.setattr(structure, "_FULL_TOTAL", 0)
    out = rerun("a.map", mapsforge_village(), mapsforge_village(created_by="Builder")).out
    assert "digests.header" in out


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda g: g["files"][0]["stats"].update(points=7), "stats.points: expected 7, found 1"),
        (lambda g: g.update(schema_version=3), "needs a newer mapvet"),
        (lambda g: g.pop("files"), "is not a golden"),
        (lambda g: g["counts"].update(NO_SUCH=1), "is not a golden"),
        (lambda g: g["meaning"]["features"].update(tiles=[]), "is not a golden"),
    ],
)
def test_a_golden_that_is_wrong_fails_clearly(rerun, edit, words):
    status, out, _ = rerun("a.img", garmin_village(), garmin_village(), edit)
    assert status == 1
    assert words in out


def test_processes_give_the_same_result_and_leave_the_inputs_alone(cli, tmp_path):
    maps = write(tmp_path / "maps", {f"{x}/a.map": mapsforge_village() for x in "abc"})
    options = (maps, "--goldens", tmp_path / "goldens")
    assert cli("corpus", "run", *options).out.count("there is no golden") == 3
    assert "3 written" in cli("corpus", "update", *options, "--jobs=2").out
    assert not list(maps.rglob("*.json"))
    write(maps / "b" / "a.map", mapsforge_village(RENAMED))
    (maps / "c" / "a.map").unlink()
    alone = cli("corpus", "run", *options, "--jobs=1")
    assert alone.out.endswith("1 passed, 2 failed\n")
    assert cli("corpus", "run", *options, "--jobs=2") == alone


@needs_samples
def test_the_external_samples_match_goldens_kept_elsewhere(cli, tmp_path):
    before = sorted(SAMPLES.rglob("*"))
    assert cli("corpus", "update", SAMPLES, "--goldens", tmp_path).status == 0
    status, out, _ = cli("corpus", "run", SAMPLES, "--goldens", tmp_path)
    assert status == 0, out
    assert out == f"{len(list(tmp_path.rglob('*.golden.json')))} passed, 0 failed\n"
    assert sorted(SAMPLES.rglob("*")) == before
