"""The specs as data, and the command that compiles them."""

import subprocess

import yaml

from tests.support import ROOT, require_program

KSY = ROOT / "ksy"
PATHS = {path.stem: path for path in sorted(KSY.glob("*/*.ksy"))}
SPECS = {name: yaml.safe_load(path.read_text(encoding="utf-8")) for name, path in PATHS.items()}


def members(layout):
    """The fields and instances of a type, as (id or None, definition)."""
    return [
        *((field.get("id"), field) for field in layout.get("seq", [])),
        *layout.get("instances", {}).items(),
    ]


def compile_specs(*arguments, folder=KSY, **options):
    command = [require_program("node"), folder / "compile.mjs", *arguments]
    return subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)


def generate(target, out, *arguments, **options):
    """Returns the files in `out`. A warning from the compiler fails the test."""
    done = compile_specs("--target", target, "--out", out, *arguments, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return sorted(out.iterdir())
