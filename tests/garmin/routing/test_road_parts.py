"""The kernel finds a road's parts as the generated parsers do, in any bytes."""

import random

import pytest

from mapvet.core.run import load_kernel
from mapvet.garmin.routing.model import KERNEL, Engine
from mapvet.garmin.routing.read_graph import Graph
from tests.support import require

TRIALS = 3000


def noise(rng):
    """Mostly small numbers, so that counts and lengths often fit."""
    common = [0, 0, 1, 2, 3, 0x1C, 0x50, 0x80, 0x81]
    length = rng.choice([5, 30, 300, 900])
    return bytes(
        rng.choice([*common, rng.randrange(256), rng.randrange(256)]) for _ in range(length)
    )


def arguments(name, rng):
    data = noise(rng)
    if name == "table_roads":
        return Graph(data, rng.randrange(3), rng.choice([4, 5, 7])), rng.randrange(len(data))
    widths = [(rng.randint(1, 3), rng.randint(1, 3))] if name == "record" else []
    return data, rng.randrange(len(data) + 3), *widths


@pytest.mark.parametrize("name", ["labels", "record", "routing_head", "table_roads"])
def test_engines_agree(name):
    kernel = load_kernel(KERNEL)
    require(kernel, "the compiled kernels")
    rng, readable = random.Random(name), 0
    for _ in range(TRIALS):
        given = arguments(name, rng)
        found = getattr(Engine(), name)(*given)
        # By their text, which tells True from 1 as JSON does.
        assert repr(getattr(kernel, name)(*given)) == repr(found), given
        readable += found is not None
    assert TRIALS // 20 < readable < TRIALS
