"""`python -m tests.real [AREA...]` rebuilds real files and their goldens."""

import pkgutil
import shutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import tests.real
from mapvet.cli.main import main
from tests.support import REAL

modules = [module.name for module in pkgutil.iter_modules(tests.real.__path__)]
for area in sys.argv[1:] or [name for name in modules if not name.startswith("_")]:
    with tempfile.TemporaryDirectory() as scratch:
        out, work = Path(scratch, "out"), Path(scratch, "work")
        out.mkdir()
        work.mkdir()
        import_module(f"tests.real.{area}").build(out, work)
        shutil.rmtree(REAL / area, ignore_errors=True)
        shutil.move(out, REAL / area)
    if status := main(["corpus", "update", str(REAL / area)]):
        sys.exit(status)
