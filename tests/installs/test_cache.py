"""A kernel is built again exactly when something that it is made from has changed."""

import pytest

from building import kernels, zig
from tests.support import ROOT, write_files

FILES = {
    "harness/a/a_kernel.pyx": b'from a.near cimport x\ninclude "part.pxi"\n',
    "harness/a/near.pxd": b"from layouts cimport far as layout\n",
    "harness/a/part.pxi": b"",
    "harness/a/unused.pxd": b"",
    "generated/layouts/far.pxd": b"",
}


class CountingCompiler:
    identity = "one"
    builds = 0

    def build(self, source, module):
        self.builds += 1
        module.write_bytes(source.read_bytes())


@pytest.fixture
def compiler(tmp_path, monkeypatch):
    def cython(command, **options):
        with open(command[-1], "wb") as out:
            out.writelines((tmp_path / name).read_bytes() for name in FILES)

    monkeypatch.setattr(kernels, "ROOT", write_files(tmp_path, FILES))
    monkeypatch.setattr(kernels, "CACHE", tmp_path / "cache")
    monkeypatch.setattr(kernels, "version", lambda package: "1")
    monkeypatch.setattr(kernels.subprocess, "run", cython)
    compiler = CountingCompiler()
    assert list(kernels.build_all(compiler)) == ["a.a_kernel"]
    return compiler


@pytest.mark.parametrize("changed", FILES)
def test_change_of_a_source(tmp_path, compiler, changed):
    (tmp_path / changed).write_bytes(FILES[changed] + b"# changed\n")
    kernels.build_all(compiler)
    assert compiler.builds == (1 if "unused" in changed else 2)


def test_change_of_the_compiler(compiler):
    compiler.identity = "another"
    kernels.build_all(compiler)
    assert compiler.builds == 2


def test_wheels_and_installs_use_one_zig():
    assert f'"{zig.ZIG}"' in (ROOT / "pyproject.toml").read_text("utf-8")
