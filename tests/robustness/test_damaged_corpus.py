"""Any damage to any corpus file yields a report, and the same one from both engines.

MAPVET_DAMAGE_ROUNDS multiplies the number of tries.
"""

import os
import random
import shutil

import pytest

from mapvet.corpus.cases import find_cases
from tests.damage import DAMAGES, assert_engines_agree, read_everything
from tests.support import CORPUS

ROUNDS = int(os.environ.get("MAPVET_DAMAGE_ROUNDS", "1"))
# The generated engine takes seconds on anything larger.
SMALL = 50_000


@pytest.mark.parametrize("case", find_cases(CORPUS), ids=lambda case: case.name)
def test_damage_yields_the_same_report_from_both_engines(case, tmp_path):
    copy = tmp_path / case.input.name
    (shutil.copytree if case.input.is_dir() else shutil.copyfile)(case.input, copy)
    files = sorted(p for p in tmp_path.rglob("*") if p.is_file() and p.stat().st_size)
    is_small = sum(file.stat().st_size for file in files) < SMALL
    rng = random.Random(case.name)
    for damage in (DAMAGES if is_small else rng.sample(DAMAGES, 1)) * ROUNDS if files else ():
        file = rng.choice(files)
        original = file.read_bytes()
        file.write_bytes(damage(original, rng))
        assert_engines_agree(copy)
        if is_small:
            read_everything(copy)
        file.write_bytes(original)
