"""zig as a C compiler: it installs as a Python package, and builds for every platform."""

import os
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.metadata import distribution, version
from importlib.util import find_spec
from pathlib import Path

from building.kernels import CACHE, FLAGS, CompileError

# Pinned, since building for Windows uses zig's inner commands and folders.
ZIG = "ziglang==0.17.1"

_UNIX_FLAGS = (*FLAGS, "-fPIC", "-shared", "-s")
_WINDOWS_FLAGS = (
    *FLAGS,
    *("--target=x86_64-windows-gnu", "-nostdinc", "-DMS_WIN64", "-D_UCRT", "-D_WIN32_WINNT=0x0A00"),
)
# All that kernels may take from Windows. Importing just these spares zig some minutes of building
# MinGW's library. A kernel that needs more fails to link, and the error names the function.
_WINDOWS_IMPORTS = {
    "ucrtbase.dll": """
        abort calloc free malloc realloc llabs
        memchr memcmp memcpy memmove memset strchr strcmp strlen strncmp strrchr
        ceil fabs floor fmod llrint nearbyint rint round sqrt trunc
    """,
    "ntdll.dll": "__chkstk",
}


def home() -> Path:
    return Path(str(distribution("ziglang").locate_file("ziglang")))


def run(*arguments: str | Path) -> None:
    caches = dict.fromkeys(("ZIG_GLOBAL_CACHE_DIR", "ZIG_LOCAL_CACHE_DIR"), str(CACHE / "zig"))
    try:
        subprocess.run([home() / "zig", *arguments], env=caches | dict(os.environ), check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise CompileError(f"zig {arguments[0]} failed: {error}") from error


@dataclass(frozen=True)
class UnixZig:
    headers: Path
    """The folder of Python.h."""
    flags: tuple[str, ...] = ()

    @property
    def identity(self) -> str:
        return _identity(self.headers, _UNIX_FLAGS, self.flags)

    def build(self, source: Path, module: Path) -> None:
        run("cc", *_UNIX_FLAGS, *self.flags, f"-I{self.headers}", source, "-o", module)


@dataclass(frozen=True)
class WindowsZig:
    """For x86-64."""

    headers: Path
    library: Path
    """python3.lib for the stable ABI, or that of one version."""
    flags: tuple[str, ...] = ()

    @property
    def identity(self) -> str:
        return _identity(self.headers, _WINDOWS_FLAGS, self.flags, self.library.name)

    def build(self, source: Path, module: Path) -> None:
        compiled, zig = module.with_suffix(".obj"), home() / "lib"
        run(
            *("clang", *_WINDOWS_FLAGS, *self.flags, f"-I{self.headers}"),
            *("-isystem", zig / "include", "-isystem", zig / "libc/include/any-windows-any"),
            *("-c", source, "-o", compiled),
        )
        imports = [
            _import_library(dll, names.split(), module.parent)
            for dll, names in _WINDOWS_IMPORTS.items()
        ]
        stack_probe = "-alternatename:___chkstk_ms=__chkstk"
        link_dll(module, stack_probe, compiled, self.library, *imports)


def link_dll(dll: Path, *inputs: str | Path) -> None:
    run("lld-link", "-dll", "-noentry", "-noimplib", "-machine:x64", f"-out:{dll}", *inputs)


def _import_library(dll: str, names: Iterable[str], folder: Path) -> Path:
    definition, library = folder / f"{dll}.def", folder / f"{dll}.lib"
    definition.write_text("\n".join([f"LIBRARY {dll}", "EXPORTS", *names]))
    run("dlltool", "-m", "i386:x86-64", "-d", definition, "-l", library)
    return library


def _identity(headers: Path, *options: object) -> str:
    python = [(headers / name).read_bytes() for name in ("patchlevel.h", "pyconfig.h")]
    return repr((version("ziglang"), python, options))


def for_this_python() -> UnixZig | WindowsZig | None:
    """Describe how zig would build for the running Python, if it can. It need not be installed."""
    headers = Path(sysconfig.get_path("include"))
    if not (headers / "Python.h").exists():
        return None
    if sysconfig.get_platform() == "win-amd64":
        name = "python{}{}.lib".format(*sys.version_info)
        library = Path(sys.base_prefix, "libs", name)
        is_usual = library.exists() and not sysconfig.get_config_var("Py_GIL_DISABLED")
        return WindowsZig(headers, library) if is_usual else None
    if sys.platform == "win32":
        return None
    lookup = ("-undefined", "dynamic_lookup") if sys.platform == "darwin" else ()
    # pip may hand the wheel on to a machine with another processor.
    return UnixZig(headers, ("-mcpu=baseline", *lookup))


def is_installed() -> bool:
    return find_spec("ziglang") is not None
