"""Translate the kernels to C and compile them, in parallel and through a cache keyed by content."""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from pathlib import Path
from typing import Protocol

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("MAPVET_BUILD_CACHE") or ROOT / "build" / "kernels").resolve()

# For gcc and clang. A fused multiply and add would round otherwise than Python does.
FLAGS = ("-O2", "-g0", "-DNDEBUG", "-fwrapv", "-ffp-contract=off")

_INCLUDED = ("harness", "generated")
# Kernels are neither pickled nor inspected, and the support for that is slow to compile.
_CYTHON_OPTIONS = ("-3", "-Xbinding=False", "-Xauto_pickle=False")


class CompileError(Exception):
    """The C compiler is missing or has failed."""


class Compiler(Protocol):
    @property
    def identity(self) -> str:
        """All that decides the result, besides the source."""

    def build(self, source: Path, module: Path) -> None:
        """Compile and link, or raise CompileError. The module's folder is free for other files."""


def are_wanted() -> bool:
    return os.environ.get("MAPVET_KERNELS") != "0"


def sources() -> dict[str, Path]:
    """Find each kernel's .pyx file, by the dotted name of its module."""
    paths = sorted((ROOT / "harness").rglob("*.pyx"))
    return {".".join(x.relative_to(ROOT / "harness").with_suffix("").parts): x for x in paths}


def translate(name: str) -> Path:
    """Give the C file of a kernel, which is the same for every platform."""
    pyx = sources()[name]

    def run_cython(out: Path) -> None:
        includes = [f"-I{folder}" for folder in _INCLUDED]
        arguments = [*_CYTHON_OPTIONS, *includes, pyx.relative_to(ROOT).as_posix(), "-o", str(out)]
        subprocess.run([sys.executable, "-m", "cython", *arguments], cwd=ROOT, check=True)

    inputs = sorted((x.relative_to(ROOT).as_posix(), text) for x, text in _inputs(pyx).items())
    return _cached(f"{name}.c", (version("Cython"), _CYTHON_OPTIONS, inputs), run_cython)


def build(name: str, compiler: Compiler) -> Path:
    """Give the compiled module of a kernel. The caller copies it, under the platform's name."""
    source = translate(name)
    key = (compiler.identity, source.read_bytes())
    return _cached(f"{name}.module", key, lambda out: compiler.build(source, out))


def build_all(compiler: Compiler) -> dict[str, Path]:
    """Build every kernel, on all cores, and give the modules by their dotted names."""
    # The largest first, so that no core is left alone with one at the end.
    sizes = {name: sum(map(len, _inputs(pyx).values())) for name, pyx in sources().items()}
    names = sorted(sizes, key=sizes.__getitem__, reverse=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return dict(zip(names, pool.map(lambda name: build(name, compiler), names), strict=True))


def _inputs(pyx: Path) -> dict[Path, str]:
    """Read a kernel and all that it may cimport or include: any file whose name it mentions."""
    shared = [path for folder in _INCLUDED for path in (ROOT / folder).rglob("*.px[di]")]
    texts: dict[Path, str] = {}
    waiting = {pyx, *(path for path in shared if path == pyx.with_suffix(".pxd"))}
    while waiting:
        path = waiting.pop()
        texts[path] = path.read_text("utf-8")
        words = set(re.findall(r"\w+", texts[path]))
        waiting |= {other for other in shared if other.stem in words and other not in texts}
    return texts


def _cached(name: str, key: object, make: Callable[[Path], None]) -> Path:
    path = CACHE / f"{hashlib.sha256(repr(key).encode()).hexdigest()[:16]}-{name}"
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            draft = Path(folder, "kernel" + path.suffix)
            make(draft)
            os.replace(draft, path)
    return path
