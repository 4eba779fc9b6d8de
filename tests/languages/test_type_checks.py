"""The C++ and C# parsers type-check. C++ is also run if its runtime is at hand."""

import json
import os
from pathlib import Path

import pytest

from tests.generators import run
from tests.specs.sources import SPECS, generate
from tests.support import REAL, require_program

DECLARATIONS = Path(__file__).with_name("declarations")
CPP_RUNTIME = os.environ.get("MAPVET_CPP_RUNTIME")


def cpp_parsers(folder):
    """Returns one source file that includes all the parsers."""
    generate("cpp_stl", folder)
    whole = folder / "all.cpp"
    whole.write_text("".join(f'#include "{name}.cpp"\n' for name in SPECS))
    return whole


def test_cpp(tmp_path):
    compiler = require_program("g++")
    run(compiler, "-std=c++11", "-fsyntax-only", "-I", DECLARATIONS, cpp_parsers(tmp_path))


@pytest.mark.skipif(not CPP_RUNTIME, reason="MAPVET_CPP_RUNTIME is not set")
def test_cpp_walks_a_map_with_the_official_runtime(tmp_path):
    compiler, program = require_program("g++"), tmp_path / "count_roads"
    options = ["-std=c++11", "-DKS_STR_ENCODING_NONE", "-I", CPP_RUNTIME, "-o", program]
    runtime = Path(CPP_RUNTIME, "kaitai", "kaitaistream.cpp")
    main = Path(__file__).with_name("count_roads.cpp")
    whole = cpp_parsers(tmp_path)
    whole.write_text(whole.read_text() + main.read_text())
    run(compiler, *options, whole, runtime)
    path = REAL / "garmin_sets" / "helsinki-unicode.img"
    (file,) = json.loads(path.with_name(f"{path.name}.golden.json").read_bytes())["files"]
    wanted = [file["stats"][key] for key in ("lines", "roads", "routing_nodes")]
    assert list(map(int, run(program, path).split())) == wanted


def test_csharp(tmp_path):
    compiler = require_program("mcs")
    sources = generate("csharp", tmp_path)
    library = f"-out:{tmp_path / 'formats.dll'}"
    run(compiler, "-target:library", "-warn:0", library, DECLARATIONS / "Kaitai.cs", *sources)
