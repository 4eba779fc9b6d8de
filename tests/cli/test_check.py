import json
import os
import subprocess
import sys

import pytest

from mapvet.cli.main import COMMANDS
from mapvet.reports.schema import schema_fault
from tests.support import REAL, SYNTHETIC

HEALTHY = SYNTHETIC / "garmin_container" / "ok--plain.img"
TRUNCATED = SYNTHETIC / "garmin_container" / "img_truncated.img"
WARNED = SYNTHETIC / "garmin_container" / "img_trailing_bytes.img"
CITY = REAL / "mapsforge" / "helsinki.map"
MAPVET = [sys.executable, "-m", "mapvet"]
NOT_FOUND = "" if os.name == "nt" else "No such file"


@pytest.mark.parametrize(
    ("arguments", "status", "verdict"),
    [
        ([HEALTHY], 0, "VALID: no fault found"),
        ([WARNED], 0, "VALID: no error, 1 warning"),
        ([WARNED, "--strict"], 1, "FAILED: 1 warning, and --strict was given"),
        ([WARNED, "--strict", "--ignore", "img_trailing_bytes"], 0, "VALID: no fault found"),
        ([TRUNCATED], 1, "INVALID: 1 error"),
        ([HEALTHY, "--quick"], 0, "PARTLY CHECKED: no error in what could be checked"),
        ([TRUNCATED, "--ignore", "IMG_TRUNCATED"], 0, "PARTLY CHECKED"),
    ],
)
def test_verdict_comes_first(cli, arguments, status, verdict):
    result = cli("check", *arguments)
    assert (result.status, result.err) == (status, "")
    assert result.out.startswith(verdict)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["check", "nowhere.img"], f"nowhere.img: {NOT_FOUND}"),
        (["info", "nowhere.img"], f"nowhere.img: {NOT_FOUND}"),
        (["check", HEALTHY, "--ignore", "IMG_TRUNCATE"], "did you mean IMG_TRUNCATED?"),
        (["check", HEALTHY, "--jobs", "0"], "1 or more"),
        (["check", HEALTHY, "-o", HEALTHY], "inputs are never changed"),
        (["check", HEALTHY, "-o", "nowhere/report.txt"], "cannot write nowhere/report.txt"),
        (["dump", HEALTHY, "--select", "NOD"], "no part of"),
        (["rules", "NO_SUCH"], "no rule is called NO_SUCH"),
        ([], "required"),
    ],
)
def test_wrong_call_exits_2_and_says_why(cli, arguments, words):
    status, out, err = cli(*arguments)
    assert (status, out) == (2, "")
    assert words in err


def test_fault_in_mapvet_exits_3_without_a_traceback(cli, monkeypatch):
    monkeypatch.delenv("MAPVET_DEBUG")
    monkeypatch.setattr("mapvet.cli.check.check", lambda *paths, **options: 1 / 0)
    status, _, err = cli("check", HEALTHY)
    assert (status, "fault in mapvet" in err, "Traceback" in err) == (3, True, False)


def test_quick_report_says_what_it_left(cli):
    report = json.loads(cli("check", "--quick", "--format", "json", HEALTHY, CITY).out)
    assert (report["valid"], report["complete"]) == (True, False)
    assert report["counts"] == {"CHECK_QUICK": 2}
    assert all(file["coverage"]["opaque"] > 0 for file in report["files"])


@pytest.mark.parametrize("path", [HEALTHY, CITY, REAL / "garmin_sets"], ids=lambda path: path.name)
@pytest.mark.parametrize(
    ("schema", "command"),
    [
        ("report", ["check", "--format=json"]),
        ("info", ["info", "--format=json"]),
        ("dump", ["dump"]),
    ],
)
def test_json_follows_its_schema(cli, tmp_path, schema, command, path):
    cli(*command, path, "-o", tmp_path / "out.json")
    assert schema_fault(schema, json.loads((tmp_path / "out.json").read_bytes())) is None


def test_rules_follow_their_schema(cli):
    assert schema_fault("rules", json.loads(cli("rules", "--format", "json").out)) is None


def test_dump_selects_whole_steps_of_a_name(cli):
    def names(selector):
        return set(json.loads(cli("dump", HEALTHY, "--select", selector).out)["parts"])

    assert names("63240001.tre") == names("TRE") > names("TRE/header") == {"63240001.TRE/header"}


def test_dump_of_a_damaged_file_is_whole_json_and_fails(cli):
    status, out, _ = cli("dump", TRUNCATED)
    dump = json.loads(out)
    assert (status, len(dump["parts"]["directory"]), len(dump["damaged"])) == (1, 3, 1)


@pytest.mark.parametrize(
    "command", ["", *COMMANDS, "gmp split", "gmp pack", "corpus run", "corpus update"]
)
def test_every_help_has_an_example(cli, command):
    assert f"example:\n  mapvet {command}".rstrip() in cli(*command.split(), "--help").out


def test_ascii_console_gets_escapes_and_a_pipe_no_colour(tmp_path):
    (tmp_path / "Höhe 東.img").write_bytes(TRUNCATED.read_bytes())
    environment = os.environ | {"PYTHONIOENCODING": "ascii", "FORCE_COLOR": "1"}
    done = subprocess.run([*MAPVET, "check", tmp_path], capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (1, b"")
    assert b"H\\xf6he \\u6771.img" in done.stdout
    assert b"\x1b" not in done.stdout


def test_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*MAPVET, "dump", CITY], **pipes) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no full device here")
def test_full_disk_is_named():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*MAPVET, "check", HEALTHY], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, b"No space left" in done.stderr) == (2, True)


# Most of the time of a small check goes into loading modules.
NEEDLESS = {
    *("rich", "jsonschema", "jinja2", "PIL", "json", "shutil", "datetime", "hashlib", "pathlib"),
    *("zipfile", "lzma", "bz2", "tempfile", "concurrent.futures", "importlib.util"),
    *("mapvet.core.features", "mapvet.core.entries", "mapvet.core.map", "mapvet.fitness.targets"),
}


@pytest.mark.parametrize(
    ("path", "own", "other"),
    [
        (CITY, "mapsforge", "garmin"),
        (REAL / "garmin_tiles" / "code-page-routable.img", "garmin", "mapsforge"),
    ],
)
def test_check_loads_no_heavy_module(path, own, other):
    script = (
        "import sys; before = {*sys.modules}; from mapvet.cli.main import main; "
        "main(sys.argv[1:]); print(*sys.modules.keys() - before)"
    )
    done = subprocess.run([sys.executable, "-c", script, "check", path], capture_output=True)
    loaded = set(done.stdout.decode().split())
    assert f"mapvet.{own}.check" in loaded
    assert not loaded & {*NEEDLESS, f"mapvet.{other}.check"}
