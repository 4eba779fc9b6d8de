"""The worked examples of docs/regression-testing.md, run as they are written there."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.generators import JARS
from tests.support import ROOT, require, require_program

PAGE = (ROOT / "docs" / "regression-testing.md").read_text("utf-8")


def section(title):
    return re.search(rf"^### {title}\n(.*?)(?=^#+ [A-Z]|\Z)", PAGE, re.M | re.S)[1]


def block(language, text):
    return re.search(rf"```{language}\n(.*?)```", text, re.S)[1]


@pytest.mark.parametrize(
    ("title", "program", "test_file"),
    [
        ("With mkgmap", "mkgmap", "mkgmap/test_garmin_map.py"),
        ("With the Mapsforge writer", "osmosis", "mapsforge/test_mapsforge_map.py"),
    ],
)
def test_example_runs_as_written(tmp_path, title, program, test_file):
    for needed in (program, "sh", "sed"):
        require_program(needed)
    require(program == "mkgmap" or (JARS / "mapsforge-map-writer.jar").exists(), "the writer")
    examples = shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    text = section(title)
    assert block("python", text) in (examples / test_file).read_text("utf-8")

    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["sh", "-e", "-c", block("sh", text)],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert re.findall(r"1 (passed|failed) in", done.stdout) == ["passed", "passed", "failed"], done
    for line in block("text", text).splitlines():
        assert line in done.stdout
