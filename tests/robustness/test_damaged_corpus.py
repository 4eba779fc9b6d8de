"""Any damage to any corpus file yields a report, and the same one from both engines.

MAPVET_DAMAGE_ROUNDS multiplies the number of tries, and MAPVET_DAMAGE_SEED picks others.
"""

import os
import random
import shutil

import pytest

from mapvet.corpus.cases import find_cases
from tests.damage import DAMAGES, assert_engines_agree, read_everything
from tests.robustness.commands import run_commands
from tests.support import CORPUS

ROUNDS = int(os.environ.get("MAPVET_DAMAGE_ROUNDS", "1"))
SEED = os.environ.get("MAPVET_DAMAGE_SEED", "")
# The generated engine takes seconds on anything larger.
SMALL = 50_000
CASES = find_cases(CORPUS)


def damaged_copies(case, folder, rng, tries):
    """Gives one path again and again, each time with other damage to one of its files."""
    copy = folder / case.input.name
    (shutil.copytree if case.input.is_dir() else shutil.copyfile)(case.input, copy)
    files = sorted(p for p in folder.rglob("*") if p.is_file() and p.stat().st_size)
    for damage in rng.sample(DAMAGES, tries) * ROUNDS if files else ():
        file = rng.choice(files)
        original = file.read_bytes()
        file.write_bytes(damage(original, rng))
        yield copy
        file.write_bytes(original)


def is_small(case):
    files = [case.input, *case.input.rglob("*")]
    return sum(file.stat().st_size for file in files if file.is_file()) < SMALL


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_damage_yields_the_same_report_from_both_engines(case, tmp_path):
    small = is_small(case)
    rng = random.Random(f"{case.name} {SEED}")
    for copy in damaged_copies(case, tmp_path, rng, len(DAMAGES) if small else 1):
        assert_engines_agree(copy)
        if small:
            read_everything(copy)


@pytest.mark.parametrize("case", CASES[:: max(1, 8 // ROUNDS)], ids=lambda case: case.name)
def test_no_command_is_at_fault_on_a_damaged_file(case, tmp_path):
    rng = random.Random(f"commands {case.name} {SEED}")
    for number, copy in enumerate(damaged_copies(case, tmp_path, rng, int(is_small(case)))):
        outcomes = run_commands(copy, case.input, tmp_path / f"out{number}")
        assert {status for status, _ in outcomes.values()} <= {0, 1, 2}, outcomes
        assert all(err for status, err in outcomes.values() if status == 2)
