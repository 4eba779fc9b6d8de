import random
from array import array
from collections import Counter

import pytest

from mapvet.compare import unmatched
from tests.support import require_kernels


@pytest.fixture(params=["kernel", "python"])
def surplus(request, monkeypatch):
    if request.param == "kernel":
        require_kernels()
    else:
        monkeypatch.setattr(unmatched, "load_kernel", lambda name: None)
    return lambda *arguments: list(unmatched.surplus(*arguments))


def test_the_last_of_equal_digests_are_left(surplus):
    assert surplus([5, 0, 5, 2**64 - 1, 5], [5, 0, 7], False) == [2, 3, 4]
    assert surplus([5, 0, 5, 2**64 - 1, 5], [5, 0, 7], True) == [3]
    assert (surplus([], [1], False), surplus([1], [], False)) == ([], [0])


def test_more_digests_than_one_table_holds():
    require_kernels()
    others = array("Q", random.Random(1).randbytes(8 * 600_000))
    digests = others[5:] + others[7:9] + array("Q", [1])
    left = Counter(digests[number] for number in unmatched.surplus(digests, others))
    assert left == Counter([*others[7:9], 1])
