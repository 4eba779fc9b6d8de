"""The C++ and C# parsers type-check. Their runtimes are only declared, so nothing is run."""

from pathlib import Path

from tests.generators import run
from tests.specs.sources import SPECS, generate
from tests.support import require_program

DECLARATIONS = Path(__file__).with_name("declarations")


def test_cpp(tmp_path):
    compiler = require_program("g++")
    generate("cpp_stl", tmp_path)
    whole = tmp_path / "all.cpp"
    whole.write_text("".join(f'#include "{name}.cpp"\n' for name in SPECS))
    run(compiler, "-std=c++11", "-fsyntax-only", "-I", DECLARATIONS, whole)


def test_csharp(tmp_path):
    compiler = require_program("mcs")
    sources = generate("csharp", tmp_path)
    library = f"-out:{tmp_path / 'formats.dll'}"
    run(compiler, "-target:library", "-warn:0", library, DECLARATIONS / "Kaitai.cs", *sources)
