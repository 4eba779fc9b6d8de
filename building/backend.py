"""setuptools' build backend, which also asks for zig on a machine without a C compiler."""

import os
import subprocess
import sys
import tempfile
from typing import TypeAlias

from setuptools import build_meta
from setuptools.build_meta import *  # noqa: F403

from building import kernels, system, zig

Settings: TypeAlias = dict[str, str | list[str] | None] | None


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return build_meta.get_requires_for_build_wheel(config_settings) + _compiler_requirement()


def get_requires_for_build_editable(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return build_meta.get_requires_for_build_editable(config_settings) + _compiler_requirement()


def _compiler_requirement() -> list[str]:
    if not kernels.are_wanted() or system.find_compiler() or not zig.for_this_python():
        return []
    return [zig.ZIG] if zig.is_installed() or _can_be_fetched(zig.ZIG) else []


def _can_be_fetched(requirement: str) -> bool:
    """Try first, as a build requirement that cannot be had would end the whole install."""
    # pip hides itself from an isolated build by this variable.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def pip(*arguments: str) -> bool:
        command = [sys.executable, "-m", "pip", "--quiet", "--no-input", *arguments]
        return subprocess.run(command, env=environment).returncode == 0

    if not pip("--version"):
        # Another installer is at work, which cannot be asked.
        return True
    with tempfile.TemporaryDirectory() as folder:
        return pip("download", "--no-deps", "--only-binary=:all:", "--dest", folder, requirement)
