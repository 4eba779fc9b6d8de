"""`python -m building.wheels` runs these tests on the wheels that it has built."""

import json
import os
import sys
from pathlib import Path

import pytest

from mapvet.corpus.cases import find_cases
from tests.generators import run
from tests.support import CORPUS, ROOT, require_kernels

collect_ignore_glob = [] if os.environ.get("MAPVET_WHEELS") else ["*"]


@pytest.fixture(scope="session")
def wheel():
    def find(platform):
        (path,) = Path(os.environ["MAPVET_WHEELS"]).glob(f"mapvet-*-cp311-abi3-{platform}.whl")
        return path

    return find


@pytest.fixture(scope="session")
def assert_same_outcomes():
    """Compares the outcomes of another Python with those of this checkout."""
    require_kernels()
    script = "tests/wheels/outcomes.py"
    expected = json.loads(run(sys.executable, script, cwd=ROOT))
    assert len(expected) > len(find_cases(CORPUS)) > 0

    def compare(python):
        found = json.loads(python(script))
        assert found.keys() == expected.keys()
        differing = [name for name in expected if found[name] != expected[name]]
        assert not differing, (found[differing[0]], expected[differing[0]])

    return compare
