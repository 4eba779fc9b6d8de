"""Builds a copy of each example reader, with all the parsers. Each returns the command to run."""

import os
import re
import shutil
from pathlib import Path

from tests.generators import run
from tests.languages import probe
from tests.specs.sources import SPECS, generate
from tests.support import ROOT, require_program

_EXAMPLES = ROOT / "docs" / "examples" / "readers"
_RUST_STAND_IN = Path(__file__).with_name("rust_runtime")
_GO_PROBE = """package main

import "reader/formats"

func init() { parsers["PROBE"] = parser[formats.GarminProbe] }
"""


def _prepare(language, folder, parsers, specs=None):
    shutil.copytree(_EXAMPLES / language, folder, dirs_exist_ok=True)
    generate(language, folder / parsers, *(specs or [*SPECS, probe.SPEC]))


def javascript(folder, specs=None):
    _prepare("javascript", folder, "formats", specs)
    run(require_program("npm"), "install", "--no-audit", "--no-fund", cwd=folder)
    load_all = "for (const name of fs.readdirSync('formats')) require(`./formats/${name}`)"
    run("node", "--eval", load_all, cwd=folder)
    return ["node", folder / "reader.js"]


def java(folder):
    _prepare("java", folder, "src/mapvet/formats")
    run(
        require_program("mvn"),
        "--batch-mode",
        "-q",
        "compile",
        "dependency:copy-dependencies",
        cwd=folder,
    )
    classes = os.pathsep.join(str(folder / "target" / name) for name in ("classes", "dependency/*"))
    return ["java", "-cp", classes, "Reader"]


def go(folder):
    _prepare("go", folder, "formats")
    (folder / "probe.go").write_text(_GO_PROBE)
    run(require_program("go"), "build", "-mod=mod", "-buildvcs=false", cwd=folder)
    return [folder / "reader"]


def rust(folder):
    _prepare("rust", folder, "src/formats")
    # The official runtime is in no registry, so without a checkout of it a stand-in is used.
    runtime = os.environ.get("MAPVET_RUST_RUNTIME") or _RUST_STAND_IN
    shutil.copytree(runtime, folder / "runtime", dirs_exist_ok=True)
    manifest = folder / "Cargo.toml"
    manifest.write_text(re.sub(r"\{ git = .*", '{ path = "runtime" }', manifest.read_text()))
    run(require_program("cargo"), "build", "--quiet", "--target-dir", "target", cwd=folder)
    return [folder / "target" / "debug" / "reader"]
