"""The machine's own C compiler, as setuptools finds it."""

import shutil
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Distribution, Extension
from setuptools.command.build_ext import build_ext

from building.kernels import FLAGS, CompileError

_PROBE = "#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return NULL; }\n"


class _SetUp(build_ext):
    """Configures `compiler` for this Python, and builds nothing."""

    def build_extensions(self) -> None:
        pass


class SystemCompiler:
    def __init__(self) -> None:
        extension = Extension("probe", [])
        command = _SetUp(Distribution({"ext_modules": [extension]}))
        command.ensure_finalized()
        command.run()
        self._compiler = command.compiler
        self._libraries = command.get_libraries(extension)
        # Given last, these override CFLAGS, which would otherwise replace Python's optimisation.
        self._flags = ["/O2"] if self._compiler.compiler_type == "msvc" else list(FLAGS)
        commands = [getattr(self._compiler, name, None) for name in ("compiler_so", "linker_so")]
        python = (sys.version, sysconfig.get_config_var("EXT_SUFFIX"))
        self.identity = repr((commands, self._flags, python))

    def build(self, source: Path, module: Path) -> None:
        # The object's path repeats the source's, and Windows limits its length.
        short = shutil.copy(source, module.with_name("k.c"))
        try:
            objects = self._compiler.compile(
                [str(short)], output_dir=str(module.parent), extra_postargs=self._flags
            )
            self._compiler.link_shared_object(objects, str(module), libraries=self._libraries)
        except Exception as error:
            raise CompileError(str(error)) from error


def find_compiler() -> SystemCompiler | None:
    """Give the compiler only if it does build an extension module."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text(_PROBE)
        try:
            compiler = SystemCompiler()
            compiler.build(source, Path(folder, "probe.module"))
        except Exception:  # Each platform says in its own way that there is none.
            return None
    return compiler
