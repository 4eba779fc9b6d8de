"""What a golden holds, how it reads, and that it tells what `diff` tells."""

import difflib
import json
from array import array
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from mapvet.core.entries import Entry
from mapvet.corpus import recording, sketch, vocabulary
from mapvet.corpus.golden import load_golden, save_golden, validate
from mapvet.corpus.pytest_checks import GoldenAssertion
from mapvet.corpus.snapshot_rows import entry_row, row_entry
from mapvet.garmin.tile.model_features import GarminFeature
from mapvet.reports.diff_text import diff_lines
from mapvet.reports.terminal import plain_line
from tests.builders import garmin_lists
from tests.builders import mapsforge as mf
from tests.builders.garmin import container, timestamp
from tests.compare.villages import garmin_subfiles, garmin_village, mapsforge_village, write
from tests.support import REAL, SAMPLES, SYNTHETIC, require_kernels

ROUTABLE = SYNTHETIC / "garmin_nod/ok--header-160.mapset"
RENAMED = ("Copper Nettle", "Mill Street")


class Fixture:
    """`mapvet_golden` outside a pytest run of its own."""

    def __init__(self, folder):
        self.folder, self.accepted = folder, None
        self.golden = folder / "goldens/test/map.golden.json"

    def _save(self, item, golden, renewal):
        self.accepted = "\n".join(renewal.accepted)
        save_golden(renewal.text, golden)
        validate(load_golden(golden), golden)

    def _call(self, built, update, options):
        if not isinstance(built, Path):
            built = write(self.folder / "built", built)
        config = SimpleNamespace(getoption=lambda name: update)
        item = SimpleNamespace(path=self.folder / "test.py", config=config)
        GoldenAssertion(item, self._save)(built, "map", **options)

    def update(self, built, **options):
        self._call(built, True, options)
        return self.golden.read_text("utf-8")

    def failure(self, built, **options):
        try:
            self._call(built, False, options)
        except AssertionError as error:
            return str(error)
        return None


@pytest.fixture
def fixture(tmp_path):
    return Fixture(tmp_path)


@pytest.fixture(params=["full", "summed"])
def form(request, monkeypatch):
    if request.param == "summed":
        monkeypatch.setattr(recording, "FULL_ROOM", 0)
        monkeypatch.setattr("mapvet.corpus.snapshot.COMPACT_ROOM", 0)
    return request.param


def changed_lines(old, new):
    lines = difflib.unified_diff(old.splitlines(), new.splitlines(), n=0)
    return [line for line in list(lines)[2:] if line[0] in "+-"]


def town(tag):
    """Six pharmacies among 300 shops, of 50 sorts."""
    tags = (tag, *(f"shop=sort{x}" for x in range(50)))
    pois = [
        mf.Poi((9_001_000 + 7 * x, 47_001_000), name=f"Shop {x}", tags=[1 + x % 50])
        for x in range(300)
    ]
    pois += [mf.Poi((9_001_000 + 99 * x, 47_002_000), name=f"Pharmacy {x}") for x in range(6)]
    return bytes(mf.Map([mf.Interval({2: mf.Tile(pois)})], poi_tags=tags))


def test_six_changed_pharmacies_change_six_lines(fixture):
    old, new = (fixture.update(town(tag)) for tag in ("amenity=pharmacy", "shop=chemist"))
    lines = changed_lines(old, new)
    about = [line for line in lines if "Pharmacy" in line]
    assert len(about) == 2 * 6
    # The rest is the size of the file and the digest of its bytes.
    assert len(lines) - len(about) <= 6
    assert about[0].strip("-+ ,") == (
        '["point", "Pharmacy 0", {"tags": {"amenity": "pharmacy"}, "layer": 0, "min_zoom": 12}, '
        '"47.002000,9.001000"]'
    )
    assert "6 retagged" in fixture.accepted


def test_a_summed_golden_changes_in_few_lines(fixture, monkeypatch):
    monkeypatch.setattr(recording, "FULL_ROOM", 10_000)
    old, new = (fixture.update(town(tag)) for tag in ("amenity=pharmacy", "shop=chemist"))
    assert len(changed_lines(old, new)) <= 12
    assert '"Pharmacy 5" (shop=chemist) at 47.00200, 9.00150' in fixture.accepted


def test_a_garmin_rename_changes_one_row(fixture):
    old, new = (fixture.update(garmin_village(cafes=200, **x)) for x in ({}, {"names": RENAMED}))
    rows = [line for line in changed_lines(old, new) if '"input"' not in line]
    assert len(rows) == 2
    assert '"Copper Nettle", {"type": 10766}, "0.00500,0.01000"]' in rows[1]


@settings(max_examples=50)
@given(
    st.lists(st.tuples(*[st.integers(-(2**31), 2**31 - 1)] * 2), max_size=4),
    st.sampled_from([1_000_000, 2**24 / 360, 2**32 / 360]),
    st.booleans(),
)
def test_degrees_in_a_row_give_back_the_exact_units(vertices, scale, is_usual):
    entry = Entry("arc", "High Street", sum(vertices, ()), scale, {"length": 5})
    usual = scale if is_usual else 10
    assert row_entry(json.loads(json.dumps(entry_row(entry, usual))), usual) == entry


def test_the_sketch_is_the_same_without_its_kernel(monkeypatch):
    require_kernels()
    digests = array("Q", (x * 0x9E3779B97F4A7C15 % 2**64 for x in range(3_000)))
    fast, slow = sketch.Sketch(), sketch.Sketch()
    total = fast.add(digests)
    monkeypatch.setattr(sketch, "load_kernel", lambda name: None)
    assert (slow.add(digests), str(slow)) == (total, str(fast))


@pytest.mark.parametrize(
    ("source", "kind", "words"),
    [
        (REAL / "garmin_dem/terrain.img", "DEM", "height grids lost"),
        (REAL / "garmin_typ/mkgmap-western.typ", "TYP", "styles lost"),
        (ROUTABLE, "NOD", "routing: junction lost"),
    ],
    ids=["heights", "styles", "routing"],
)
def test_max_loss_fails_when_a_whole_part_is_lost(fixture, form, source, kind, words):
    if kind == "TYP":
        files = garmin_subfiles() | {"look.TYP": source.read_bytes()}
    elif kind == "DEM":
        with mapvet.open(source) as map:
            files = {x.name: x.window.read(0, x.window.size) for x in map.inventory.subfiles}
    else:
        files = {x.name: x.read_bytes() for x in source.iterdir()}
    fixture.update(container(files))
    assert fixture.failure(container(files)) is None
    rest = container({name: x for name, x in files.items() if not name.endswith(kind)})
    known = mapvet.check(rest).counts
    assert words in fixture.failure(rest, max_loss=0.5, ignore=known)


def stub(length, **options):
    """A sound tile beside one whose objects end early."""
    files = garmin_subfiles(map_id=11855, west=4096, **options)
    files["11855.RGN"] = files["11855.RGN"][:-length] + b"\xff" * length
    return files


def test_a_known_fault_is_held_by_its_bytes(fixture, form):
    built = container(garmin_subfiles() | stub(12))
    report = mapvet.check(built)
    codes = sorted({x.code for x in report.findings if x.severity == "error"})
    assert f"pass ignore={codes}" in fixture.failure(built)
    assert '"features of 11855": {"digest"' in fixture.update(built, ignore=codes)
    day = {"date": timestamp(2031)}
    rebuilt = container(garmin_subfiles(**day) | stub(12, **day))
    assert fixture.failure(rebuilt, ignore=codes) is None
    renamed = container(garmin_subfiles(RENAMED) | stub(12))
    assert "Copper Nettle" in fixture.failure(renamed, ignore=codes)
    other = container(garmin_subfiles() | stub(11))
    assert "other bytes now" in fixture.failure(other, ignore=codes, max_loss=1)


def test_noise_can_be_ignored_and_nothing_else(fixture, form):
    def build(note, names=RENAMED, other="Inn"):
        second = garmin_subfiles((other, "Lane"), map_id=2, west=1024)
        return container(garmin_subfiles(names, note=note) | second)

    options = {"ignore_settings": ["copyrights"], "ignore_tiles": [2]}
    text = fixture.update(build("abc"), **options)
    assert fixture.update(build("abd", other="Pub"), **options) == text
    assert fixture.failure(build("abd", other="Pub"), **options) is None
    assert fixture.failure(build("abd"), ignore_tiles=[2])
    assert fixture.failure(build("abc", ("Tin Kettle", "Mill Street")), **options)


def test_content_only_passes_another_packaging(fixture, form, tmp_path):
    fixture.update(container(garmin_subfiles() | {"LIST.MPS": garmin_lists.mps()}))
    folder = write(tmp_path / "loose", garmin_subfiles())
    assert fixture.failure(folder)
    assert fixture.failure(folder, content_only=True) is None


def test_a_copy_that_lost_its_typ_fails(fixture, form, tmp_path):
    typ = {"look.TYP": (REAL / "garmin_typ/mkgmap-western.typ").read_bytes()}
    files = garmin_subfiles()
    packed = files | {"LIST.MPS": garmin_lists.mps()}
    old = write(tmp_path / "a", {"gmapsupp.img": container(packed | typ), **files, **typ})
    new = write(tmp_path / "b", {"gmapsupp.img": container(packed), **files, **typ})
    fixture.update(old)
    assert fixture.failure(old) is None
    assert "gmapsupp.img: lost its TYP" in fixture.failure(new)


@pytest.fixture
def later_release(monkeypatch):
    """Makes this a release that gives every Garmin feature a new property."""

    def upgrade(is_listed):
        listed = vocabulary._first_met() | {("property", "novelty"): vocabulary.VOCABULARY + 1}
        monkeypatch.setattr(vocabulary, "VOCABULARY", vocabulary.VOCABULARY + 1)
        if is_listed:
            monkeypatch.setattr(vocabulary, "_first_met", lambda: listed)
        earlier = GarminFeature.properties.fget
        later = property(lambda feature: earlier(feature) | {"novelty": 1})
        monkeypatch.setattr(GarminFeature, "properties", later)

    return upgrade


def test_a_later_release_passes_over_its_new_names(fixture, form, later_release):
    fixture.update(garmin_village())
    later_release(is_listed=True)
    assert fixture.failure(reordered()) is None
    assert "Copper Nettle" in fixture.failure(garmin_village(RENAMED))


def reordered():
    """The same village in other bytes."""
    return container(dict(reversed(garmin_subfiles().items())), description="Village")


def test_a_later_release_passes_the_same_bytes_whatever_it_reads(fixture, later_release):
    fixture.update(garmin_village())
    later_release(is_listed=False)
    assert fixture.failure(garmin_village(date=timestamp(2031))) is None
    assert "novelty" in fixture.failure(reordered())


def test_an_edited_row_fails(fixture):
    text = fixture.update(mapsforge_village())
    fixture.golden.write_text(text.replace("Copper Kettle", "Tin Kettle"), "utf-8")
    assert '"Tin Kettle" -> "Copper Kettle"' in fixture.failure(mapsforge_village())
    fixture.golden.write_text(text.replace("47.001000,", "north,"), "utf-8")
    assert "is not a golden" in fixture.failure(mapsforge_village())


def changes():
    folders = sorted((SAMPLES.parent / "cases/changes").glob("*")) if SAMPLES else []
    pairs = ((old, new) for x in folders for old in x.glob("a.*") for new in x.glob("b.*"))
    maps = {".img", ".map", ".gmap"}
    return [
        pytest.param(old, new, id=f"{new.parent.name}/{new.name}")
        for old, new in pairs
        if {old.suffix, new.suffix} <= maps
    ]


@pytest.mark.parametrize("options", [{}, {"content_only": True}, {"max_loss": 0}], ids=str)
@pytest.mark.parametrize(("old", "new"), changes())
def test_the_fixture_tells_what_diff_tells(fixture, form, old, new, options):
    # The synthetic raster tile holds filler in place of a JPEG.
    known = {"ignore": ["LBL_IMAGE_DAMAGED"]}
    fixture.update(old, **known)
    diff, failure = mapvet.diff(old, new, **options), fixture.failure(new, **options, **known)
    if form == "summed":
        # Digests cannot see through another cut of the tiles.
        assert failure if not diff.passed else (not failure or options)
    elif diff.passed:
        assert failure is None
    elif options:
        assert failure
    else:
        told = [plain_line(line) for line in diff_lines(diff)]
        lines = failure.splitlines()[:-3]
        assert sorted(lines[1:]) == sorted(told[1:])
