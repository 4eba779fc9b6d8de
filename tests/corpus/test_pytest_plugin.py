"""The plug-in as a generator's project meets it: through its entry point, in a fresh pytest."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.builders.garmin import timestamp
from tests.compare.villages import garmin_village, mapsforge_village, write
from tests.support import require_module

RENAMED = ("Copper Nettle", "Mill Street")
TESTS = b"""
from pathlib import Path
import pytest

BUILT = Path(__file__).parent / "built"

@pytest.mark.parametrize("name", ["a.img", "in/a.map"])
def test_map(mapvet_golden, name):
    mapvet_golden(BUILT / name)

class TestTolerant:
    def test_map(self, mapvet_golden):
        assert mapvet_golden(BUILT / "a.img", max_loss=0.1).valid
        mapvet_golden(BUILT / "in/a.map", max_loss=0.1)
"""


@pytest.fixture
def project(tmp_path):
    files = {
        "pytest.ini": b"[pytest]\n",
        "test_maps.py": TESTS,
        "built": {"a.img": garmin_village(cafes=20), "in/a.map": mapsforge_village()},
        "maps": {"b.img": garmin_village(), "in/b.map": mapsforge_village()},
    }
    return write(tmp_path / "project", files)


def run_pytest(folder, *arguments):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:hypothesispytest", *arguments]
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, errors="replace"
    )
    return done.stdout + done.stderr


def goldens(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*.golden.json")}


def test_fixture_from_the_first_golden_to_a_regression(project):
    out = run_pytest(project)
    assert "3 failed" in out
    assert "there is no golden" in out
    assert "--mapvet-update" in out
    assert "mapvet goldens written: 4" in run_pytest(project, "--mapvet-update")

    write(project / "built/a.img", garmin_village(cafes=20, date=timestamp(2031)))
    assert "mapvet goldens written: 0" in run_pytest(project, "--mapvet-update")

    write(project / "built/a.img", garmin_village(RENAMED, cafes=19))
    out = run_pytest(project)
    assert "1 failed, 2 passed" in out
    assert 'name: "Copper Kettle" -> "Copper Nettle"' in out
    assert 'point "Cafe 19"' in out
    assert 'point "Cafe 19"' in run_pytest(project, "--mapvet-update")


def test_an_invalid_map_fails_and_gets_no_golden(project):
    write(project / "built/a.img", garmin_village()[:-600])
    out = run_pytest(project, "--mapvet-update", "-k", "img")
    assert "1 failed" in out
    assert "INVALID" in out
    assert not goldens(project)


def test_a_golden_that_cannot_be_written_fails_the_run(project):
    write(project / "goldens", b"in the way")
    command = [sys.executable, "-m", "pytest", "--mapvet-update"]
    done = subprocess.run(command, cwd=project, capture_output=True)
    assert done.returncode == 1
    assert b"cannot write" in done.stdout


def test_a_corpus_is_one_test_for_each_case(project):
    write(project / "pytest.ini", b"[pytest]\nmapvet_corpus = maps\nmapvet_goldens = kept\n")
    assert "5 passed" in run_pytest(project, "--mapvet-update")
    assert (project / "kept/in/b.map.golden.json").exists()
    write(project / "maps/in/b.map", mapsforge_village(RENAMED))
    assert "3 passed" in run_pytest(project, "test_maps.py")
    out = run_pytest(project, "maps")
    assert "1 failed, 1 passed" in out
    assert "FAILED maps::in/b.map" in out
    assert 'name: "Copper Kettle" -> "Copper Nettle"' in out


def test_a_case_is_run_by_its_node_id(project):
    assert "1 passed" in run_pytest(project, "maps::in/b.map", "--mapvet-update")
    assert list(goldens(project)) == ["b.map.golden.json"]
    out = run_pytest(project, "--mapvet-corpus=maps", "maps::b.img", "test_maps.py::TestTolerant")
    assert "FAILED maps::b.img" in out
    assert "2 failed in" in out
    assert "has no case c.img" in run_pytest(project, "--mapvet-corpus=maps", "maps::c.img")


def test_a_corpus_that_is_not_there_is_an_error(project):
    assert "is not a folder" in run_pytest(project, "--mapvet-corpus=mops")


@pytest.mark.parametrize("remote", [False, True], ids=["local", "remote"])
def test_workers_compare_and_their_goldens_come_home(project, tmp_path, remote):
    require_module("xdist")
    machines = [tmp_path / "one", tmp_path / "two"] if remote else []

    def run(*arguments):
        workers = [f"--tx=popen//chdir={machine}" for machine in machines] or ["--tx=2*popen"]
        for machine in machines:
            shutil.copytree(project, machine, dirs_exist_ok=True)
        return run_pytest(project, "-d", *workers, "--mapvet-corpus=maps", *arguments)

    assert "5 passed" in run("--mapvet-update")
    assert len(goldens(project)) == 6
    assert not any(map(goldens, machines))
    write(project / "built/a.img", garmin_village(RENAMED, cafes=20))
    write(project / "maps/in/b.map", mapsforge_village(("Copper Kettle", "Mall Street")))
    out = run()
    assert "2 failed, 3 passed" in out
    assert "Copper Nettle" in out
    assert "Mall Street" in out
    out = run("--mapvet-update", "-k=b.map" if remote else "maps::in/b.map")
    assert "1 passed" in out
    assert '"Mill Street" -> "Mall Street"' in out


def test_loading_the_plugin_loads_little():
    code = "import sys, mapvet.corpus.pytest_plugin; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    own = {name for name in loaded if name.startswith("mapvet")}
    assert own == {"mapvet", "mapvet.corpus", "mapvet.corpus.pytest_plugin"}
