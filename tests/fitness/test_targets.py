"""`check --for` and `targets`."""

import json
import pickle
from xml.etree import ElementTree

import pytest

import mapvet
from mapvet.fitness.targets import TARGETS
from mapvet.maps.catalogue import all_rules
from mapvet.reports.schema import schema_fault
from tests.builders.garmin import container, named, patched
from tests.builders.garmin_fitness import (
    BACKGROUND,
    PARAMETERS,
    TRANSPARENT,
    box,
    cell,
    device_map,
    plain_tile,
    streets,
)
from tests.builders.garmin_gmp import gmp
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_lists import tdb, tdb_tile
from tests.builders.garmin_sets import FIRST
from tests.builders.mapsforge import Interval, Map, town
from tests.support import ROOT, SYNTHETIC, codes, write_files

HERE = cell(0)
TILE = plain_tile([*streets(HERE), box(HERE, BACKGROUND)], tre_fields=PARAMETERS)
HEALTHY = device_map({FIRST: TILE})
UNICODE = device_map({FIRST: TILE | {"LBL": LblBuilder(10, 65001).build()}})
GARMIN_TARGETS = [name for name, target in TARGETS.items() if "garmin" in target.families]


def mapsforge(version, **options):
    return bytes(Map([Interval({})], version=version, **options))


def loud(report):
    return {x.code: x.severity for x in report.findings if x.severity != "info"}


@pytest.mark.parametrize("name", GARMIN_TARGETS)
def test_healthy_garmin_map_suits_every_garmin_target(name):
    assert mapvet.check(HEALTHY, for_target=name).findings == []


@pytest.mark.parametrize("name", TARGETS)
def test_wrong_family_is_an_error(name):
    for family, data in (("garmin", HEALTHY), ("mapsforge", mapsforge(3))):
        report = mapvet.check(data, for_target=name)
        is_wrong = family not in TARGETS[name].families
        assert report.valid is not is_wrong
        assert ("TARGET_FORMAT_UNSUPPORTED" in codes(report)) is is_wrong


REFUSED = [
    ("garmin-recent", "LBL_CODE_PAGE_UNICODE", {"a.img": UNICODE}),
    ("garmin-old", "TARGET_FILE_NAME_IGNORED", {"Garmin/alps.img": HEALTHY}),
    ("garmin-old", "TARGET_CONTAINER_NEEDED", named("t", TILE)),
    (
        "garmin-alpha100",
        "TARGET_BACKGROUND_MISSING",
        {"a.img": device_map({FIRST: plain_tile(streets(HERE), tre_fields=PARAMETERS)})},
    ),
    (
        "garmin-alpha100",
        "TARGET_PARAMETERS_BLANK",
        {"a.img": device_map({FIRST: plain_tile(streets(HERE), tre_fields=TRANSPARENT)})},
    ),
    ("basecamp", "TARGET_MAP_HIDDEN", {"a.img": patched(HEALTHY, 0x0E, b"\1")}),
    (
        "mapsource",
        "TARGET_TILES_TOO_MANY",
        {"a.tdb": tdb([tdb_tile(FIRST + n) for n in range(2026)])},
    ),
    ("qmapshack", "TARGET_GMP_UNSUPPORTED", {"a.img": device_map({FIRST: {"GMP": gmp(TILE)}})}),
    (
        "qmapshack",
        "TARGET_BLOCKS_SCATTERED",
        {
            "a.img": container(
                named(FIRST, TILE | {"LBL": TILE["LBL"] + bytes(600)}), arrange=reversed
            )
        },
    ),
    ("gpxsee", "TARGET_SIGNATURES_UNSUPPORTED", {"a.map": bytes(town(debug=True))}),
    ("wahoo", "TARGET_LZMA_NEEDED", {"a.map": mapsforge(3)}),
    ("mapsforge-v3", "TARGET_VERSION_UNSUPPORTED", {"a.map": mapsforge(4)}),
    ("mapsforge-v4", "TARGET_VERSION_UNSUPPORTED", {"a.map": mapsforge(5)}),
]


@pytest.mark.parametrize(("name", "code", "files"), REFUSED, ids=[x[1] for x in REFUSED])
def test_limit_counts_only_for_its_target(tmp_path, name, code, files):
    write_files(tmp_path, files)
    paths = [tmp_path / path for path in files]
    (limit,) = (limit for limit in TARGETS[name].limits if limit.code == code)
    assert mapvet.check(*paths).passed(strict=True)
    assert loud(mapvet.check(*paths, for_target=name)) == {code: limit.severity}
    assert mapvet.check(*paths, for_target=name, ignore=[code]).passed(strict=True)


def test_version_at_the_limit_passes():
    assert mapvet.check(mapsforge(4), for_target="mapsforge-v4").passed(strict=True)


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("mapsource", "SET_SORT_MISMATCH"),
        ("mapsource", "IMG_NAME_INVALID"),
        ("basecamp", "NOD_CLASS_LENGTHS_INVALID"),
        ("qmapshack", "TYP_CODE_PAGE_UNKNOWN"),
        ("qmapshack", "TRE_LOCKED"),
        ("gpxsee", "TRE_LEVELS_ALL_INHERITED"),
        ("gpxsee-7.35", "TRE_SUBDIVISION_DEGENERATE"),
    ],
)
def test_what_breaks_a_target_is_an_error_for_it(name, code):
    case = min(x for x in SYNTHETIC.glob(f"*/{code.lower()}*") if x.suffix != ".json")
    assert mapvet.check(case).valid
    assert loud(mapvet.check(case, for_target=name))[code] == "error"


def test_unicode_passes_in_a_map_that_garmin_has_locked():
    locked = TILE | {"TRE": patched(TILE["TRE"], 0x0D, b"\x80")}
    data = device_map({FIRST: locked | {"LBL": LblBuilder(10, 65001).build()}})
    assert mapvet.check(data, for_target="garmin-recent").valid


def test_all_outputs_agree_on_a_raised_severity(cli, tmp_path):
    write_files(tmp_path, {"a.img": UNICODE})
    assert cli("check", tmp_path, "--strict").status == 0
    shown = {}
    for format in ("text", "json", "junit", "html"):
        status, shown[format], _ = cli("check", tmp_path, "--for", "garmin-old", "--format", format)
        assert status == 1
    assert shown["text"].startswith("INVALID: 1 error for garmin-old\n")
    assert "\nerror: Labels are in Unicode" in shown["text"]
    assert "--latin1" in shown["text"]
    document = json.loads(shown["json"])
    assert schema_fault("report", document) is None
    assert (document["target"], document["valid"]) == ("garmin-old", False)
    assert (document["files"][0]["valid"], document["findings"][0]["severity"]) == (False, "error")
    failure = ElementTree.fromstring(shown["junit"]).find(".//failure")
    assert failure.get("type") == "LBL_CODE_PAGE_UNICODE"
    assert '<span class="badge error">error</span> Labels are in Unicode' in shown["html"]

    report = pickle.loads(pickle.dumps(mapvet.check(tmp_path, for_target="garmin-old")))
    assert (report.count("error"), report.count("info"), bool(report.passed)) == (1, 0, False)
    assert report.findings[0].rule.severity == "error"
    assert mapvet.check(tmp_path).findings[0].rule.severity == "info"


def test_fixture_judges_for_a_target(mapvet_golden, tmp_path):
    write_files(tmp_path, {"a.img": UNICODE})
    with pytest.raises(AssertionError, match="INVALID: 1 error for garmin-recent"):
        mapvet_golden(tmp_path / "a.img", for_target="garmin-recent")


@pytest.mark.parametrize(
    ("typed", "hint"),
    [("qmapshak", "qmapshack?"), ("garmin", "garmin-old or garmin-recent"), ("", "lists them")],
)
def test_unknown_target_is_a_wrong_call(cli, tmp_path, typed, hint):
    for call in (("check", tmp_path, "--for", typed), ("targets", typed)):
        status, out, err = cli(*call)
        assert (status, out, hint in err) == (2, "", True)


def test_every_limit_has_a_rule_and_a_source(cli):
    document = json.loads(cli("targets", "--format=json").out)
    assert schema_fault("targets", document) is None
    page = (ROOT / "docs" / "targets.md").read_text("utf-8")
    for name, target in TARGETS.items():
        own, shown = [limit.code for limit in target.limits], cli("targets", name).out
        assert len(own) == len(set(own))
        assert ("TARGET_FORMAT_UNSUPPORTED" in own) == (len(target.families) == 1)
        assert all(limit.source in shown for limit in target.limits)
        assert f"`{name}`" in page
    used = {limit.code for target in TARGETS.values() for limit in target.limits}
    assert {code for code in all_rules() if code.startswith("TARGET_")} <= used
