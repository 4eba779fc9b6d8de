"""The objects that the Python API gives."""

import copy
import json
import pickle
import pydoc
import subprocess
import sys
from contextlib import ExitStack

import pytest

import mapvet
from tests.builders.garmin import container
from tests.builders.garmin_sets import device_files, two_tiles
from tests.builders.mapsforge import Poi
from tests.cases.mapsforge import holding
from tests.support import REAL, SYNTHETIC, write_files

GARMIN = REAL / "garmin_tiles" / "code-page-routable.img"
MAPSFORGE = REAL / "mapsforge" / "helsinki.map"
VALID = SYNTHETIC / "garmin_container" / "ok--masked.img"
INVALID = SYNTHETIC / "garmin_container" / "img_truncated.img"
WARNED = SYNTHETIC / "garmin_container" / "img_blocks_surplus.img"
both_families = pytest.mark.parametrize("path", [GARMIN, MAPSFORGE], ids=lambda path: path.name)


@pytest.mark.parametrize(
    ("path", "passes", "strictly"),
    [(VALID, True, True), (WARNED, True, False), (INVALID, False, False)],
)
def test_passed_says_the_same_called_or_not(path, passes, strictly):
    report = mapvet.check(path)
    assert bool(report.passed) is report.passed() is mapvet.Report.passed(report) is passes
    assert (report.passed == passes, report.passed != passes) == (True, False)
    assert repr(report.passed) == f"{report.passed}" == str(passes)
    assert json.loads(json.dumps(report.passed)) == passes
    assert report.passed(True) is report.passed(strict=True) is strictly
    assert pickle.loads(pickle.dumps(report.passed))(strict=True) is strictly


def test_passed_of_a_diff_is_a_plain_bool():
    assert mapvet.diff(VALID, VALID).passed is True
    assert mapvet.diff(VALID, INVALID).passed is False


def test_a_result_taken_for_its_verdict_warns():
    report = mapvet.check(INVALID)
    for result in (report, report.files[0], mapvet.diff(VALID, INVALID)):
        with pytest.warns(UserWarning, match="is always true; test its") as caught:
            assert result
        assert caught[0].filename == __file__


def test_count_takes_the_word_of_a_severity():
    report = mapvet.check(INVALID)
    for each in (report, report.files[0]):
        assert each.count("error") == each.count(mapvet.Severity.ERROR) == 1
        assert each.count("warning") == 0
        with pytest.raises(mapvet.UsageError, match="not 'errors'"):
            each.count("errors")


def test_finding_leads_to_its_rule(cli):
    (finding,) = mapvet.check(INVALID).findings
    (rule,) = json.loads(cli("rules", "--format=json", finding.code).out)["rules"]
    assert (finding.title, finding.why, finding.fix) == (rule["title"], rule["why"], rule["fix"])
    assert isinstance(finding.rule, mapvet.Rule)


def test_report_works_in_a_process_that_checked_nothing():
    report = mapvet.check(INVALID)
    script = (
        "import pickle, sys; r = pickle.load(sys.stdin.buffer); "
        "print(r.passed, r.count('error'), r.findings[0].why, r.to_json())"
    )
    out = subprocess.check_output([sys.executable, "-c", script], input=pickle.dumps(report))
    assert out.decode().strip() == f"False 1 {report.findings[0].why} {report.to_json()}"


def test_report_prints_readably():
    report = mapvet.check(INVALID.read_bytes())
    (finding,) = report.findings
    assert repr(report) == "<Report of 1 file, INVALID: 1 error>"
    assert repr(report.files[0]) == "<FileReport of '<bytes>', INVALID: 1 error>"
    assert repr(finding) == "<Finding error IMG_TRUNCATED: <bytes>, byte 4,095>"
    assert str(finding) == f"error IMG_TRUNCATED: <bytes>, byte 4,095: {finding.message}"
    assert str(report) == f"INVALID: 1 error\n{finding}\n  What to do: {finding.fix}"
    assert str(report.files[0]) == str(report)
    assert "\n  and 2 more\n" in str(mapvet.check(*(bytearray() for _ in range(5))))


def test_diff_map_and_feature_print_readably():
    old, new = (bytes(holding(Poi(name=name))) for name in ("Inn", "Pub"))
    diff, map = mapvet.diff(old, new), mapvet.open(old)
    assert repr(diff) == "<Diff DIFFERENT: <bytes> -> <bytes>~2>"
    assert str(diff).splitlines()[1:] == ["  features: 1 renamed", "  tiles: 1 changed"]
    assert repr(map) == f"<Map '<bytes>': mapsforge, {len(old)} bytes>"
    (feature,) = map.features()
    assert repr(feature) == f"<Feature {feature}>"
    assert str(feature).startswith("point 'Inn'")
    assert str(feature).endswith(f"level {feature.level}, 1 vertex")
    assert max(len(repr(each)) for each in mapvet.open(GARMIN).features()) < 200


def test_printed_text_cannot_steer_a_terminal():
    with INVALID.open("rb", buffering=0) as file:
        file.name = "\x1b[2J"
        report = mapvet.check(file)
        shown = [report, *report.files, *report.findings, mapvet.diff(file, VALID)]
        shown += [mapvet.open(file), *mapvet.open(bytes(holding(Poi(name="\x1b[2J")))).features()]
    for each in shown:
        assert "\x1b" not in f"{each} {each!r}"
        assert "\\x1b" in str(each)


def test_dir_and_help_show_the_api():
    assert [name for name in dir(mapvet) if name[0] != "_"] == sorted(mapvet.__all__)
    text = pydoc.render_doc(mapvet, renderer=pydoc.plaintext)
    for shown in ("check(*paths", "open(path", "diff(old", "class Report", "passed(self", "levels"):
        assert shown in text


@both_families
def test_bounds_and_levels_are_those_of_the_headers(path):
    map = mapvet.open(path)
    info = map.info()
    assert map.bounds.to_json() == info["bounds"]
    if path == GARMIN:
        assert map.levels == tuple(sorted(level["level"] for level in info["levels"]))
    else:
        assert map.levels == (14, 10, 5)
    assert list(map.features(map.levels[0])) == list(map.features())


def test_bounds_and_levels_of_several_maps(tmp_path):
    files = {"a.img": container(device_files(two_tiles())), "b.map": MAPSFORGE.read_bytes()}
    whole = mapvet.open(write_files(tmp_path, files))
    garmin, mapsforge = (mapvet.open(tmp_path / name) for name in files)
    assert garmin.bounds.to_json() == garmin.info()["bounds"]
    assert sorted(whole.levels) == sorted(garmin.levels + mapsforge.levels)
    west, south, east, north = zip(garmin.bounds, mapsforge.bounds, strict=True)
    assert whole.bounds == (min(west), min(south), max(east), max(north))


def test_map_without_features_has_no_bounds_and_no_levels():
    map = mapvet.open(next((SYNTHETIC / "garmin_typ").glob("ok*.typ")))
    assert (map.bounds, map.levels) == (None, ())


@both_families
@pytest.mark.parametrize("level", [13, "0"])
def test_level_that_a_map_lacks_is_refused_at_the_call(path, level):
    with pytest.raises(mapvet.UsageError, match=f"has no level {level!r}; it has \\d+, "):
        mapvet.open(path).features(level)


def test_level_that_is_declared_and_empty_is_no_error():
    map = mapvet.open(bytes(holding()))
    assert list(map.features(map.levels[0])) == []


def test_open_is_a_context_manager_and_fails_at_the_call(tmp_path):
    with ExitStack() as stack:
        map = stack.enter_context(mapvet.open(GARMIN))
        assert isinstance(map, mapvet.Map)
    assert next(map.features())
    with pytest.raises(mapvet.PathError):
        mapvet.open(tmp_path / "absent")


@both_families
@pytest.mark.parametrize(
    "clone", [lambda x: pickle.loads(pickle.dumps(x)), copy.copy, copy.deepcopy]
)
def test_features_are_copied_with_their_lazy_properties(tmp_path, path, clone):
    own = write_files(tmp_path, {"x": path.read_bytes()}) / "x"
    copies = [clone(feature) for feature in mapvet.open(own).features()]
    own.unlink()
    originals = list(mapvet.open(path).features())
    assert copies == originals
    assert [each.properties for each in copies] == [each.properties for each in originals]
    assert max(len(pickle.dumps(each)) for each in copies if each.kind == "point") < 2000


@both_families
def test_geo_interface_is_what_export_writes(cli, tmp_path, path):
    assert cli("export", path, "-o", tmp_path / "out.geojson").status == 0
    written = json.loads((tmp_path / "out.geojson").read_bytes())["features"]
    assert [each.__geo_interface__ for each in mapvet.open(path).features()] == written
    assert {each["geometry"]["type"] for each in written} == {"Point", "LineString", "Polygon"}
