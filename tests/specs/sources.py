"""The specs as data, and the command that compiles them."""

import shutil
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


class Checkout:
    """A checkout in `folder` that has the generator, and no specs but those given to it."""

    def __init__(self, folder, **specs):
        self.ksy = folder / "ksy"
        self.package = folder / "generated" / "mapvet_formats"
        shutil.copytree(KSY, self.ksy, ignore=shutil.ignore_patterns("*.ksy", "node_modules"))
        self.package.mkdir(parents=True)
        for name, text in specs.items():
            (self.ksy / "common" / f"{name}.ksy").write_text(text)

    def compile(self, *arguments):
        return compile_specs(*arguments, folder=self.ksy)

    def generate(self):
        done = self.compile()
        assert done.returncode == 0, done.stderr
        return self
