"""ksy/compile.mjs, and the specs under the compiler."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.specs.sources import KSY, SPECS, Checkout, compile_specs, generate
from tests.support import REAL

UNTIDY = """
meta: {id: untidy}
seq:
  - {id: count, type: u1}
  - {id: rows, type: u1, repeat: expr, repeat-expr: count}
"""


@pytest.mark.parametrize(
    ("target", "suffix"),
    [
        ("python", ".py"),
        ("javascript", ".js"),
        ("java", ".java"),
        ("go", ".go"),
        ("rust", ".rs"),
        ("cpp_stl", ".cpp"),
        ("csharp", ".cs"),
    ],
)
def test_every_spec_compiles_without_warnings(target, suffix, tmp_path):
    written = {path.stem.lower() for path in generate(target, tmp_path) if path.suffix == suffix}
    assert all(name in written or name.replace("_", "") in written for name in SPECS)


def test_warnings_are_shown(tmp_path):
    (tmp_path / "untidy.ksy").write_text(UNTIDY)
    done = compile_specs("--out", tmp_path, tmp_path / "untidy.ksy")
    assert done.returncode == 0
    assert "warning: use `num_rows` instead of `count`" in done.stderr


@pytest.mark.parametrize(
    ("target", "package", "line"),
    [
        ("go", "maps", "package maps"),
        ("java", "org.example.maps", "package org.example.maps;"),
        ("python", "maps", "from maps import mapsforge_vbe_u"),
        ("csharp", "Example.Maps", "namespace Example.Maps"),
        ("cpp_stl", "maps", "namespace maps {"),
    ],
)
def test_one_spec_comes_with_its_imports_in_the_named_package(target, package, line, tmp_path):
    files = generate(target, tmp_path, "--package", package, "mapsforge_string")
    assert len({path.stem for path in files}) == 2
    assert any(line in path.read_text().splitlines() for path in files)


def test_check_notices_changed_output_and_writes_nothing(tmp_path):
    (parser,) = generate("python", tmp_path, "uint_le")
    assert compile_specs("--check", "--out", tmp_path, "uint_le").returncode == 0
    parser.write_text("edited")
    done = compile_specs("--check", "--out", tmp_path, "uint_le")
    assert (done.returncode, parser.read_text()) == (1, "edited")
    assert "uint_le.py" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--target", "go"], "--out is needed"),
        (["--target", "cobol", "--out", "x"], "the targets are"),
        (["--out", "x", "garmin_nothing"], "no spec is called garmin_nothing"),
        (["--outt", "x"], "Unknown option"),
    ],
)
def test_wrong_usage_is_explained(arguments, message, tmp_path):
    done = compile_specs(*arguments, cwd=tmp_path)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert message in done.stderr


def test_an_installed_copy_works_and_is_left_untouched(tmp_path):
    installed = tmp_path / "site-packages" / "mapvet_formats" / "ksy"
    shutil.copytree(KSY, installed, ignore=shutil.ignore_patterns("node_modules", ".*"))
    before = set((tmp_path / "site-packages").rglob("*"))
    options = {"folder": installed, "env": os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache")}}
    (parser,) = generate("go", tmp_path / "out", "uint_le", **options)
    assert "package formats" in parser.read_text()
    assert compile_specs(**options).returncode == 2
    assert set((tmp_path / "site-packages").rglob("*")) == before


def test_check_covers_stubs_layouts_and_files_whose_spec_is_gone(tmp_path):
    checkout = Checkout(tmp_path, untidy=UNTIDY).generate()
    assert checkout.compile("--check").returncode == 0
    edited = ["untidy.py", "untidy.pyi", "py.typed", "layouts/untidy.py", "layouts/untidy.pxd"]
    stale = ["gone.py", "gone.pyi", "layouts/gone.py", "layouts/gone.pxd"]
    fresh = {name: (checkout.package / name).read_text() for name in edited}
    for name in edited + stale:
        (checkout.package / name).write_text("edited")

    done = checkout.compile("--check")
    named = done.stderr.partition("out of date: ")[2].splitlines()[0].split(", ")
    assert (done.returncode, sorted(named)) == (1, sorted(edited + stale))
    checkout.generate()
    assert {name: (checkout.package / name).read_text() for name in edited} == fresh
    assert not any((checkout.package / name).exists() for name in stale)


def test_a_spec_that_only_instances_use_is_imported_on_first_use():
    program = """
import sys
from mapvet_formats.mapsforge_map import MapsforgeMap
slot = MapsforgeMap.from_file(sys.argv[1]).sub_files[0].slots[0]
assert "mapvet_formats.mapsforge_tile" not in sys.modules
assert type(slot.tile).__name__ == "MapsforgeTile"
"""
    subprocess.run([sys.executable, "-c", program, REAL / "mapsforge/helsinki.map"], check=True)
