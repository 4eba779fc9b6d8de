"""A real Windows CPython under Wine, in a prefix of its own."""

import os
import subprocess
import sys
from contextlib import contextmanager

from building import windows_python, zig
from tests.generators import run
from tests.support import ROOT, require_program

_VERSION = windows_python.NEWEST.split(".")[:2]
_SECONDS = 900


class Wine:
    def __init__(self, prefix):
        self.prefix = prefix
        self.home = prefix / "drive_c" / "python"
        ours = ("PYTHON", "PYTEST", "MAPVET_SAMPLES", "DISPLAY", "WAYLAND_DISPLAY")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(ours)} | {
            "WINEPREFIX": str(prefix),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
            "LC_ALL": "C.UTF-8",
        }

    def service(self, *command, check=True):
        """Runs what may start Wine's services. They would inherit a pipe and never close it."""
        with open(self.prefix / "services.log", "ab") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            subprocess.run(command, env=self.environment, timeout=_SECONDS, check=check, **streams)

    def python(self, *arguments):
        """Returns standard output."""
        done = subprocess.run(
            ["wine", self.home / "python.exe", *arguments],
            cwd=ROOT,
            env=self.environment,
            input=b"",
            capture_output=True,
            timeout=_SECONDS,
        )
        out, err = (x.decode("utf-8", "replace") for x in (done.stdout, done.stderr))
        assert done.returncode == 0, out[-20_000:] + err
        return out

    def install(self, *requirements):
        """Installs with the pip of Linux, which takes a fraction of the time."""
        run(
            *(sys.executable, "-m", "pip", "install", "--no-compile", "--only-binary=:all:"),
            *("--platform=win_amd64", f"--python-version={'.'.join(_VERSION)}", "--upgrade"),
            *("--target", self.home / "lib" / "site-packages", *requirements),
        )


def _forwarding_dll(dll, targets):
    definition = dll.with_suffix(".def")
    definition.write_text("\n".join(["EXPORTS", *(f"{a}={b}" for a, b in targets.items())]))
    # The linker writes no DLL unless it is given an object.
    empty = dll.with_suffix(".obj")
    zig.run("clang", "--target=x86_64-windows-gnu", "-xc", "-c", os.devnull, "-o", empty)
    zig.link_dll(dll, f"-def:{definition}", empty)


def _complete(home):
    """Fills the gaps of this build of Python, and those of Wine 8."""
    stable = (home / "libs" / "python3.lib").read_bytes().split(b"\0")
    names = {name[6:].decode() for name in stable if name.startswith(b"__imp_")}
    _forwarding_dll(home / "python3.dll", {x: f"python{''.join(_VERSION)}.{x}" for x in names})
    # For rpds-py, which jsonschema needs.
    _forwarding_dll(home / "bcryptprimitives.dll", {"ProcessPrng": "advapi32.SystemFunction036"})
    (home / "lib" / "_wmi.pyd").unlink()
    with open(home / "lib" / "site-packages" / "wine.pth", "w") as startup:
        startup.write("import _winapi; del _winapi.CopyFile2\n")


@contextmanager
def running_wine(prefix):
    require_program("wine")
    require_program("mvn")
    wine = Wine(prefix)
    windows_python.unpack(windows_python.NEWEST, wine.home)
    _complete(wine.home)
    try:
        # Kept between calls, but not for ever if these tests are killed.
        wine.service("wineserver", "-p120")
        wine.service("wine", "wineboot", "--init")
        wine.service("wine", "winecfg", "-v", "win10")
        yield wine
    finally:
        wine.service("wineserver", "--kill", check=False)
        wine.service("wineserver", "--wait", check=False)
