"""The process that atheris drives. `python -m tests.fuzz` sets it up."""

import hashlib
import os
import pkgutil
import random
import sys
import tempfile
import traceback
from importlib import import_module
from pathlib import Path

import atheris

FOUND = Path(sys.argv.pop(1))

with atheris.instrument_imports(include=["mapvet", "mapvet_formats"]):
    # mapvet imports lazily, and what it imported later would give no coverage.
    package = import_module(f"mapvet.{FOUND.name}")
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        import_module(module.name)
    import_module("mapvet.export.feature_text_kernel")

from tests.damage import assert_engines_agree, read_everything  # noqa: E402
from tests.fuzz import SEPARATOR, write_input  # noqa: E402


def mutate(data, max_size, seed):
    """Mostly in place: a byte more or less moves every offset, and the header is refused."""
    rng = random.Random(seed)
    if not data or rng.random() < 0.15:
        return atheris.Mutate(data, max_size)
    at = rng.randrange(len(data))
    old = data[at : at + rng.choice([1, 2, 4, 8, 32])]
    new = atheris.Mutate(old, len(old))
    return (data[:at] + new + data[at + len(new) :])[:max_size]


def keep(data, error):
    """One input for each place that raises, so that a run goes on and finds them all."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    kind = f"{type(error)} {place.filename} {place.lineno}"
    if isinstance(error, AssertionError):
        kind += str(error)
    saved = FOUND / f"exception-{hashlib.sha1(kind.encode()).hexdigest()[:8]}"
    if not saved.with_suffix(".txt").exists():
        saved.write_bytes(data)
        saved.with_suffix(".txt").write_text("".join(traceback.format_exception(error)))
        print(f"{saved}: {error!r}", file=sys.stderr)


def try_input(data):
    with tempfile.TemporaryDirectory() as folder:
        write_input(data.split(SEPARATOR), Path(folder))
        try:
            assert_engines_agree(folder)
            read_everything(folder)
        except Exception as error:
            keep(data, error)


assert package.__file__.startswith(os.environ["PYTHONPATH"]), "not the sanitized build"
atheris.Setup(sys.argv, try_input, custom_mutator=mutate)
atheris.Fuzz()
