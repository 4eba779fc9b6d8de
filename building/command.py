"""The step of an install that builds the kernels: all of them, or none."""

import shutil
import sys
from pathlib import Path

from setuptools import Extension
from setuptools.command.build_ext import build_ext

from building import kernels, system, zig


def extensions() -> list[Extension]:
    """List the kernels. They are optional, since the generated engine can do all the work."""
    wanted = kernels.sources() if kernels.are_wanted() else {}
    return [
        Extension(name, [pyx.relative_to(kernels.ROOT).as_posix()], optional=True)
        for name, pyx in wanted.items()
    ]


class BuildKernels(build_ext):
    def build_extensions(self) -> None:
        modules = _build()
        for extension in self.extensions:
            path = Path(self.get_ext_fullpath(extension.name))
            path.parent.mkdir(parents=True, exist_ok=True)
            # One left by an earlier build may be of other sources.
            path.unlink(missing_ok=True)
            if modules:
                shutil.copy(modules[extension.name], path)


def _build() -> dict[str, Path]:
    compiler = system.find_compiler() or (zig.for_this_python() if zig.is_installed() else None)
    try:
        if not compiler:
            raise kernels.CompileError("there is no C compiler, or Python's headers are missing")
        return kernels.build_all(compiler)
    except kernels.CompileError as error:
        print(f"warning: mapvet is built without kernels: {error}", file=sys.stderr)
        return {}
