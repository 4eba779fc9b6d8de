"""Pyodide, which is CPython for browsers, and how zig builds kernels for it."""

import base64
import hashlib
import re
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from importlib.metadata import version
from pathlib import Path

from building import zig
from building.kernels import CACHE, FLAGS, CompileError

VERSION = "314.0.8"
_SHA512 = "74Wq1kXOC+CCEzAfxuRAO701nAcCMLjf8NrwvWpu8S41dVMXwXmLQ05dYB+F4e46AdnGo0oq7YHSVUpHsoarLQ=="
_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
_LOCK = "pyodide-lock.json"

# With the stable ABI, the headers of whichever Python runs this will do for Pyodide's.
_COMPILE = (
    *FLAGS,
    *("--target=wasm32-unknown-emscripten", "-DPy_LIMITED_API=0x030B0000"),
    *("-fPIC", "-fvisibility=default", "-nostdinc"),
)
_LINK = (
    *("-shared", "--experimental-pic", "--import-memory", "--strip-debug"),
    *("--unresolved-symbols=import-dynamic", "--export-dynamic"),
    *("--export-if-defined=__wasm_call_ctors", "--export-if-defined=__wasm_apply_data_relocs"),
)
# Emscripten's C library is musl. zig has musl's headers for other 32-bit machines, which agree on
# all that kernels may use: memory, strings and rounding.
_MUSL = ("libc/include/riscv32-linux-musl", "libc/include/generic-musl")
_DEFINED = re.compile(
    r"'((?:HAVE|SIZEOF|ALIGNOF|WITH|DOUBLE_IS|PY_|Py_|STDC|PTHREAD_KEY|SYS_SELECT)\w*)': ([1-9]\d*)"
)


def unpack(folder: Path) -> None:
    """Put the runtime into a new folder, fetching it from npm only once."""
    folder.mkdir()
    with tarfile.open(_tarball()) as archive:
        for name in (*_FILES, _LOCK):
            member = archive.extractfile(f"package/{name}")
            assert member is not None
            (folder / name).write_bytes(member.read())


def _tarball() -> Path:
    path = CACHE / f"pyodide-{VERSION}.tgz"
    if path.exists():
        return path
    if not (npm := shutil.which("npm")):
        raise CompileError("npm is needed to fetch Pyodide; install Node.js")
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as drafts:
        command = [npm, "pack", "--loglevel=error", f"pyodide@{VERSION}"]
        if subprocess.run(command, cwd=drafts, stdout=subprocess.DEVNULL).returncode:
            raise CompileError(f"npm could not fetch Pyodide {VERSION}")
        draft = Path(drafts, path.name)
        if hashlib.sha512(draft.read_bytes()).digest() != base64.b64decode(_SHA512):
            raise CompileError(f"what npm fetched is not Pyodide {VERSION} as published")
        return draft.replace(path)


class WasmZig:
    """Builds Emscripten side modules without Emscripten."""

    def __init__(self, runtime: Path, headers: Path) -> None:
        """`runtime` is what `unpack` filled. The headers are put into the new folder `headers`."""
        self._headers = headers
        shutil.copytree(sysconfig.get_path("include"), headers)
        config = _pyconfig(runtime)
        (headers / "pyconfig.h").write_text(config)
        # Emscripten's size_t is a long.
        types = (zig.home() / "lib" / _MUSL[0] / "bits/alltypes.h").read_text()
        types = types.replace("#define _Addr int", "#define _Addr long")
        (headers / "bits").mkdir()
        (headers / "bits/alltypes.h").write_text(types)
        python = (headers / "patchlevel.h").read_bytes()
        self.identity = repr((version("ziglang"), python, config, _COMPILE, _LINK))

    def build(self, source: Path, module: Path) -> None:
        compiled = module.with_suffix(".o")
        includes = [f"-isystem{zig.home() / 'lib' / folder}" for folder in ("include", *_MUSL)]
        zig.run("clang", *_COMPILE, f"-I{self._headers}", *includes, "-c", source, "-o", compiled)
        zig.run("wasm-ld", *_LINK, compiled, "-o", module)


def _pyconfig(runtime: Path) -> str:
    """Make pyconfig.h, which npm's package lacks, from the values that sysconfig keeps."""
    with zipfile.ZipFile(runtime / "python_stdlib.zip") as library:
        source = library.read("_sysconfigdata__emscripten_wasm32-emscripten.py")
    lines = [f"#define {name} {value}" for name, value in _DEFINED.findall(source.decode())]
    return "\n".join(["#pragma once", "#define _GNU_SOURCE 1", *lines, ""])
