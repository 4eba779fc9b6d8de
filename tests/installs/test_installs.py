"""The package as a stranger gets it. These fetch packages and compile, so only CI runs them."""

import json
import os
import subprocess
import sys
import venv

import pytest

import mapvet
from tests.generators import run
from tests.support import REAL, ROOT, SYNTHETIC, require_module, require_program

pytestmark = pytest.mark.skipif(not os.environ.get("CI"), reason="slow; set CI=true to run")

MAPS = [
    REAL / "mapsforge" / "helsinki.map",
    REAL / "garmin_sets" / "helsinki.gmap",
    SYNTHETIC / "garmin_container" / "img_truncated.img",
]
CONTENTS = """
import importlib.resources, json, mapvet
def count(package, pattern):
    return len(list(importlib.resources.files(package).rglob(pattern)))
print(json.dumps({
    "home": mapvet.__file__,
    "kernels": count("mapvet", "*_kernel.*.so") + count("mapvet", "*_kernel.*.pyd"),
    "schemas": count("mapvet", "*.schema.json"),
    "specs": count("mapvet_formats", "*.ksy"),
    "stubs": count("mapvet_formats", "*.pyi"),
    "layouts": count("mapvet_formats", "*.pxd"),
    "generators": count("mapvet_formats", "*.mjs"),
}))
"""


def install(requirement, folder, kernels):
    venv.create(folder / "env", with_pip=True)
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(programs / "python", "-m", "pip", "install", "--no-cache-dir", requirement, cwd=folder)

    contents = json.loads(run(programs / "python", "-c", CONTENTS, cwd=folder))
    assert contents.pop("home").startswith(str(folder))
    assert contents == {
        "kernels": len(list(ROOT.glob("harness/**/*.pyx"))) if kernels else 0,
        "schemas": len(list(ROOT.glob("harness/**/*.schema.json"))),
        "specs": sum(
            len(list(ROOT.glob(f"ksy/{x}/*.ksy"))) for x in ("common", "garmin", "mapsforge")
        ),
        "stubs": len(list(ROOT.glob("generated/**/*.pyi"))),
        "layouts": len(list(ROOT.glob("generated/**/*.pxd"))),
        "generators": len(list(ROOT.glob("ksy/*.mjs"))),
    }
    packages = {path.name for path in (folder / "env").glob("**/site-packages/*")}
    assert not packages & {"harness", "generated", "tests", "ksy", "typings"}
    assert "kaitaistruct-stubs" in packages

    def output(*arguments):
        return subprocess.run([programs / "mapvet", *arguments], capture_output=True).stdout

    for path in MAPS:
        assert json.loads(output("check", "--format=json", path)) == mapvet.check(path).to_json()
    assert b"<svg" in output("check", "--format=html", MAPS[1])
    assert b" 0 failed" in output("corpus", "run", SYNTHETIC / "garmin_container")


def test_wheel_built_from_the_sdist(tmp_path, monkeypatch):
    require_module("build")
    monkeypatch.setenv("CFLAGS", "-O0 -g0")
    run(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)
    install(next(tmp_path.glob("*.whl")), tmp_path, kernels=True)


def test_git_url_without_a_c_compiler(tmp_path, monkeypatch):
    require_program("git")
    monkeypatch.setenv("CC", str(tmp_path / "no-such-compiler"))
    install(f"git+{ROOT.as_uri()}", tmp_path, kernels=False)
