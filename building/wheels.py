"""Build wheels for the stable ABI of Python 3.11, and test them: `python -m building.wheels`."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from building import kernels, windows_python
from building.zig import UnixZig, WindowsZig

_STABLE_ABI = "-DPy_LIMITED_API=0x030B0000"
_HEADERS = Path(sysconfig.get_path("include"))


def _linux(target: str) -> Callable[[Path], kernels.Compiler]:
    # On ARM, `char` would be unsigned.
    return lambda _: UnixZig(_HEADERS, (_STABLE_ABI, f"--target={target}", "-fsigned-char"))


def _windows(work: Path) -> kernels.Compiler:
    python = work / "python"
    windows_python.unpack(windows_python.OLDEST, python)
    return WindowsZig(python / "include", python / "libs" / "python3.lib", (_STABLE_ABI,))


def _macos(work: Path) -> kernels.Compiler:
    """Borrow the headers of Linux, less what macOS lacks."""
    headers = Path(shutil.copytree(_HEADERS, work / "include"))
    lacking = r"(?m)^#define HAVE_(CRYPT_H|ENDIAN_H|SYS_SYSMACROS_H|LINUX_\w+) .*"
    (headers / "pyconfig.h").write_text(re.sub(lacking, "", (_HEADERS / "pyconfig.h").read_text()))
    target = ("--target=aarch64-macos.11.0", "-undefined", "dynamic_lookup")
    return UnixZig(headers, (_STABLE_ABI, *target))


class Platform(NamedTuple):
    tag: str
    suffix: str
    compiler: Callable[[Path], kernels.Compiler]
    """Is given a folder for its own files."""
    test: str | None
    """The tests that install the wheel and run it. Without them it is untested."""


PLATFORMS = {
    "linux": Platform(
        "manylinux_2_17_x86_64", ".abi3.so", _linux("x86_64-linux-gnu.2.17"), "test_linux.py"
    ),
    "windows": Platform("win_amd64", ".pyd", _windows, "test_windows.py"),
    "linux-arm": Platform(
        "manylinux_2_17_aarch64", ".abi3.so", _linux("aarch64-linux-gnu.2.17"), None
    ),
    "macos-arm": Platform("macosx_11_0_arm64", ".abi3.so", _macos, None),
}


def _python(*arguments: str | Path, **variables: str) -> None:
    command = [sys.executable, "-m", *arguments]
    subprocess.run(command, cwd=kernels.ROOT, env=os.environ | variables, check=True)


def _build_wheel(platform: Platform, pure_wheel: Path, folder: Path) -> None:
    """Add the kernels of a platform to the wheel that has none."""
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        tree = work / "tree"
        shutil.unpack_archive(pure_wheel, tree, "zip")
        for module, path in kernels.build_all(platform.compiler(work)).items():
            shutil.copy(path, tree / (module.replace(".", "/") + platform.suffix))
        (metadata,) = tree.glob("*.dist-info/WHEEL")
        text = metadata.read_text().replace("Root-Is-Purelib: true", "Root-Is-Purelib: false")
        metadata.write_text(text.replace("py3-none-any", f"cp311-abi3-{platform.tag}"))
        folder.mkdir(parents=True, exist_ok=True)
        for earlier in folder.glob(f"mapvet-*-{platform.tag}.whl"):
            earlier.unlink()
        _python("wheel", "pack", tree, "--dest-dir", folder)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m building.wheels", description=__doc__)
    parser.add_argument(
        "--platform",
        action="append",
        choices=PLATFORMS,
        help="default: linux and windows; those for ARM are only linked, and go to DIR/untested",
    )
    parser.add_argument("-o", "--output", type=Path, default=kernels.ROOT / "dist", metavar="DIR")
    parser.add_argument("--no-test", action="store_true", help="only build")
    options = parser.parse_args()
    if sysconfig.get_platform() != "linux-x86_64":
        parser.error("the wheels are built on Linux x86-64")
    folder = options.output.resolve()
    platforms = [PLATFORMS[name] for name in options.platform or ("linux", "windows")]

    with tempfile.TemporaryDirectory() as work:
        # By way of the sdist, so that nothing left in build/ gets in.
        _python("build", "--quiet", "--no-isolation", "--outdir", work, MAPVET_KERNELS="0")
        (pure_wheel,) = Path(work).glob("*.whl")
        for platform in platforms:
            _build_wheel(platform, pure_wheel, folder if platform.test else folder / "untested")
    tests = [f"tests/wheels/{platform.test}" for platform in platforms if platform.test]
    if tests and not options.no_test:
        # As in CI, a missing tool must fail a test and not skip it.
        _python("pytest", *tests, MAPVET_WHEELS=str(folder), CI="true")


if __name__ == "__main__":
    try:
        main()
    except (kernels.CompileError, subprocess.CalledProcessError, FileNotFoundError) as error:
        sys.exit(f"building.wheels: {error}")
