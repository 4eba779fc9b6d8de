"""Each fuzz target still runs, on its seeds and on some damaged ones."""

import random

import pytest

from tests.damage import flipped
from tests.fuzz import all_targets
from tests.support import ROOT, require_kernels


@pytest.mark.parametrize("name", all_targets())
def test_target_takes_its_seeds_and_damaged_ones(name):
    require_kernels()
    target, rng = all_targets()[name], random.Random(name)
    for pattern in target.modules:
        assert any((ROOT / "harness/mapvet").glob(f"{pattern}.py")), pattern
    try_input, seeds = target.prepare()
    for seed in rng.sample(seeds, min(len(seeds), 4)):
        try_input(seed)
        try_input(seed[:1] + flipped(seed[1:], rng))
