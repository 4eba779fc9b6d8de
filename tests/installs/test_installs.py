"""The package as a stranger gets it. These fetch packages and compile, so only CI runs them."""

import json
import os
import subprocess
import sys
import venv

import pytest

import mapvet
from building import kernels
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


@pytest.fixture(autouse=True)
def _reuse_compiled_kernels(monkeypatch):
    """The cache goes by content, so a source that is left out of a package is still missed."""
    monkeypatch.setenv("MAPVET_BUILD_CACHE", str(kernels.CACHE))


def install(requirement, folder, num_kernels):
    """Returns what `mapvet --version` prints."""
    venv.create(folder / "env", with_pip=True)
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(programs / "python", "-m", "pip", "install", "--no-compile", requirement, cwd=folder)

    contents = json.loads(run(programs / "python", "-c", CONTENTS, cwd=folder))
    assert contents.pop("home").startswith(str(folder))
    assert contents == {
        "kernels": num_kernels,
        "schemas": len(list(ROOT.glob("harness/**/*.schema.json"))),
        "specs": sum(
            len(list(ROOT.glob(f"ksy/{x}/*.ksy"))) for x in ("common", "garmin", "mapsforge")
        ),
        "stubs": len(list(ROOT.glob("generated/**/*.pyi"))),
        "layouts": len(list(ROOT.glob("generated/**/*.pxd"))),
        "generators": len(list(ROOT.glob("ksy/*.mjs"))),
    }
    packages = {path.name for path in (folder / "env").glob("**/site-packages/*")}
    assert not packages & {"harness", "generated", "tests", "ksy", "typings", "building", "ziglang"}
    assert "kaitaistruct-stubs" in packages

    def output(*arguments):
        return subprocess.run([programs / "mapvet", *arguments], capture_output=True).stdout

    for path in MAPS:
        assert json.loads(output("check", "--format=json", path)) == mapvet.check(path).to_json()
    assert b"<svg" in output("check", "--format=html", MAPS[1])
    assert b" 0 failed" in output("corpus", "run", SYNTHETIC / "garmin_container")
    return output("--version").decode()


def test_wheel_built_from_the_sdist(tmp_path):
    require_module("build")
    run(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)
    version = install(next(tmp_path.glob("*.whl")), tmp_path, len(kernels.sources()))
    assert "compiled kernels" in version


def test_zig_is_fetched_where_there_is_no_c_compiler(tmp_path, monkeypatch):
    """With one small kernel. The wheels show that zig compiles the others."""
    require_program("git")
    tree = tmp_path / "tree"
    run("git", "clone", "--quiet", ROOT, tree)
    for pyx in tree.glob("harness/**/*.pyx"):
        if pyx.stem != "subdivisions_kernel":
            pyx.unlink()
    monkeypatch.setenv("CC", str(tmp_path / "no-such-compiler"))
    install(tree, tmp_path, num_kernels=1)


def test_git_url_with_neither_a_c_compiler_nor_zig(tmp_path, monkeypatch):
    require_program("git")
    (tmp_path / "constraints.txt").write_text("ziglang<0.0.1\n")
    monkeypatch.setenv("PIP_CONSTRAINT", str(tmp_path / "constraints.txt"))
    monkeypatch.setenv("CC", str(tmp_path / "no-such-compiler"))
    assert "generated parsers only" in install(f"git+{ROOT.as_uri()}", tmp_path, num_kernels=0)
