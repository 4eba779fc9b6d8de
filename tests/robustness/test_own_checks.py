"""The checks that the other tests rest on can fail."""

import os
import subprocess
import sys

import pytest

from mapvet.core.coverage import ByteMap
from mapvet.corpus.cases import find_cases
from tests.damage import assert_claims_are_sound
from tests.support import REAL, ROOT, SYNTHETIC

VALID = SYNTHETIC / "garmin_container" / "ok--masked.img"


@pytest.mark.parametrize("case", find_cases(REAL), ids=lambda case: case.name)
def test_claims_on_real_maps_are_sound(case):
    assert_claims_are_sound(case.input)


@pytest.mark.parametrize(
    ("wrong_claim", "complaint"),
    [
        (lambda bytes: bytes.decoded(1, 2), "claimed twice"),
        (lambda bytes: bytes.decoded(bytes.size, 1), "passes the end"),
        (lambda bytes: bytes.claim(0, 1, decoded=1, padding=1), "more than 1 bytes"),
    ],
)
def test_wrong_claim_is_caught(monkeypatch, wrong_claim, complaint):
    assert assert_claims_are_sound(VALID).complete
    start = ByteMap.__init__

    def start_wrongly(bytes, size):
        start(bytes, size)
        wrong_claim(bytes)

    monkeypatch.setattr(ByteMap, "__init__", start_wrongly)
    with pytest.raises(AssertionError, match=complaint):
        assert_claims_are_sound(VALID)


COMPARISONS = f"""
import pytest
import mapvet
from tests import support
from tests.conftest import _no_engine_stands_in_for_the_other
from tests.damage import assert_engines_agree, read_everything

support.missing_kernels = lambda: ["one_kernel"]
PATH = {str(VALID)!r}

@pytest.mark.parametrize("helper", [assert_engines_agree, read_everything])
def test_by_a_helper(helper):
    helper(PATH)

def test_by_itself():
    assert mapvet.check(PATH) == mapvet.check(PATH, engine="generated")

@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_each(engine):
    assert mapvet.check(PATH, engine=engine).valid
"""


@pytest.mark.parametrize(
    ("ci", "outcome"), [("", "1 passed, 4 skipped"), ("1", "3 failed, 1 passed, 1 error")]
)
def test_engines_are_not_compared_without_kernels(tmp_path, ci, outcome):
    (tmp_path / "test_it.py").write_text(COMPARISONS, "utf-8")
    command = [sys.executable, "-m", "pytest", "-q", "--rootdir", tmp_path, tmp_path]
    run = subprocess.run(command, cwd=ROOT, env=os.environ | {"CI": ci}, capture_output=True)
    assert outcome in run.stdout.decode(errors="replace")
