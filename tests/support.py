"""Paths and helpers for all tests."""

import os
import shutil
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
CORPUS = ROOT / "corpus"
SYNTHETIC = CORPUS / "synthetic"
REAL = CORPUS / "real"
SAMPLES = Path(os.environ["MAPVET_SAMPLES"]).resolve() if os.environ.get("MAPVET_SAMPLES") else None

needs_samples = pytest.mark.skipif(SAMPLES is None, reason="MAPVET_SAMPLES is not set")


def samples(*suffixes):
    """External samples with these lower-case suffixes, as parameters; none without the folder."""
    paths = sorted(SAMPLES.rglob("*")) if SAMPLES else []
    return [
        pytest.param(path, id=path.relative_to(SAMPLES).as_posix())
        for path in paths
        if path.is_file() and path.suffix.lower() in suffixes
    ]


def require(present, what):
    """Skips on a user's machine for lack of a tool, but fails in CI."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def require_program(name):
    require(shutil.which(name), name)
    return shutil.which(name)


def require_module(name):
    try:
        return import_module(name)
    except ImportError:
        return require(False, f"the module {name}")


@cache
def missing_kernels():
    harness = ROOT / "harness"
    names = (".".join(x.relative_to(harness).with_suffix("").parts) for x in harness.rglob("*.pyx"))
    return sorted(name for name in names if not find_spec(name))


def require_kernels():
    """Without its kernel, the engine "auto" is the generated one, and agrees with itself."""
    require(not missing_kernels(), f"the compiled kernels {', '.join(missing_kernels())}")


def codes(report):
    return set(report.counts)


def write_files(folder, files):
    """Writes {relative path: bytes} and returns the folder."""
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder
