from xml.etree import ElementTree

import mapvet
from tests.builders.garmin import container, named
from tests.builders.garmin_tile import minimal_tile
from tests.compare.villages import mapsforge_village, write


def junit(cli, *arguments):
    status, out, _ = cli("check", "--format=junit", *arguments)
    assert out.isascii()
    return status, ElementTree.fromstring(out.encode()).find("testsuite")


def test_each_file_is_a_test_and_a_fault_is_its_failure(cli, tmp_path):
    good = write(tmp_path / "good.map", mapsforge_village())
    bad = write(tmp_path / "bad.map", mapsforge_village(file_size_error=-1))
    status, suite = junit(cli, good, bad, tmp_path / "absent.map")
    assert status == 2
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert [case[0].tag for case in suite] == ["system-out", "failure", "error"]
    (finding,) = mapvet.check(bad).findings
    assert suite[1].get("name") == bad.as_posix()
    assert suite[1][0].get("type") == finding.code
    assert finding.message in suite[1][0].text


def test_a_warning_fails_only_if_strict(cli, tmp_path):
    path = write(tmp_path / "a.img", container(named("63240001", minimal_tile())) + b"more")
    status, suite = junit(cli, path)
    assert (status, suite.get("failures")) == (0, "0")
    assert "IMG_TRAILING_BYTES" in suite.findtext("testcase/system-out")
    status, suite = junit(cli, path, "--strict")
    assert (status, suite.find("testcase/failure").get("type")) == (1, "IMG_TRAILING_BYTES")


def test_a_partial_check_says_so(cli, tmp_path):
    _, suite = junit(cli, write(tmp_path / "a.map", mapsforge_village()), "--quick")
    assert suite.findtext("testcase/system-out").startswith("PARTLY CHECKED")


def test_any_name_stays_text(cli, tmp_path):
    _, suite = junit(cli, tmp_path / "<é&\x01]]>.map", write(tmp_path / "a.map", b""))
    assert suite[0].get("name").endswith("<é&\\x01]]>.map")
