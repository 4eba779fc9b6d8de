"""No count, size or pointer costs more time, memory or output than the file's length justifies."""

import json
import os
import subprocess
import sys

import pytest

from tests.builders import mapsforge
from tests.builders.garmin import container, named
from tests.builders.garmin_tile import MAP_ID, minimal_tile
from tests.robustness.costly import COSTLY
from tests.support import ROOT, write_files

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")

TILE = container(named(MAP_ID, minimal_tile()))


def run_capped(path, tmp_path, other=TILE, names=()):
    """The report of `check`, and the outcome of each command."""
    write_files(tmp_path, {"other": other})
    arguments = (path, tmp_path / "other", tmp_path / "out", *names)
    command = [sys.executable, "-m", "tests.robustness.commands", *arguments]
    process = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert process.returncode == 0, process.stderr
    outcomes = json.loads(process.stdout)
    for name, (status, err) in outcomes.items():
        assert status < 3 and "cannot write" not in err, name
    return json.loads((tmp_path / "out" / "check").read_text("utf-8")), outcomes


def found(report):
    return {finding["code"] for finding in report["findings"]}


@pytest.mark.parametrize("name", COSTLY)
def test_costly_input_is_judged_or_refused_within_the_caps(name, tmp_path):
    build, code, refusals = COSTLY[name]
    built, path, other = build(), tmp_path / "input", TILE
    if isinstance(built, dict):
        write_files(path, built)
    else:
        path.write_bytes(built)
        other = bytes(mapsforge.town()) if built.startswith(b"mapsforge") else TILE
    # The rules between files run in `check` alone, and their inputs are slow to read.
    names = ["check"] if code == "LIMIT_EXCEEDED" else []
    report, outcomes = run_capped(path, tmp_path, other, names)
    assert code in found(report) if code else report["valid"], found(report)
    for command, words in refusals.items():
        status, err = outcomes[command]
        assert status == 1 and words in err, (command, err)


def test_diff_of_tiles_that_all_lie_on_each_other(tmp_path):
    def stack(first):
        tiles = (named(n, minimal_tile(n, (0, 0, n, n))) for n in range(first, first + 300))
        return container([subfile for files in tiles for subfile in files.items()])

    write_files(tmp_path, {"input": stack(1000)})
    _, outcomes = run_capped(tmp_path / "input", tmp_path, stack(2000), ["check", "diff"])
    assert outcomes["diff"] == [1, ""]


def test_links_that_lead_to_each_other_are_followed_once(tmp_path):
    folders = [tmp_path / "maps" / str(number) for number in range(10)]
    for folder in folders:
        folder.mkdir(parents=True)
        (folder / "itself.img").symlink_to("itself.img")
        for other in folders:
            (folder / f"to{other.name}").symlink_to(other)
    write_files(folders[-1], {"tile.img": TILE})
    report, _ = run_capped(tmp_path / "maps", tmp_path)
    assert [file["format"] for file in report["files"]].count("garmin_img") == 1
    assert found(report) == {"FILE_UNREADABLE"}


def test_very_deep_folder_is_searched_down_to_the_limit(tmp_path):
    top = write_files(tmp_path / "maps", {"a/" * 99 + "tile.img": TILE})
    deeper = [top / ("a/" * depth) for depth in range(100, 1200)]
    for folder in deeper:
        folder.mkdir()
    try:
        report, _ = run_capped(top, tmp_path)
    finally:
        # pytest's own clean-up would recurse too deep.
        for folder in reversed(deeper):
            os.rmdir(folder)
    assert (found(report), report["complete"]) == ({"LIMIT_EXCEEDED"}, False)
    assert "garmin_img" in [file["format"] for file in report["files"]]
