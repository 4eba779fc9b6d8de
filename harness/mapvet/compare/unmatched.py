"""Find the digests that only one build has, so that nothing else needs to be read."""

from array import array
from collections import Counter
from collections.abc import Sequence
from itertools import compress, count

from mapvet.core.run import load_kernel

KERNEL = "mapvet.compare.unmatched_kernel"


def _marks(digests: Sequence[int], others: Sequence[int], as_sets: bool) -> bytearray:
    spare, marks = Counter(others), bytearray(len(digests))
    for number, digest in enumerate(digests):
        if not (left := spare.get(digest)):
            marks[number] = 1
        elif not as_sets:
            spare[digest] = left - 1
    return marks


def _packed(digests: Sequence[int]) -> Sequence[int]:
    return digests if isinstance(digests, array | memoryview) else array("Q", digests)


def _numbers(marks: bytearray) -> "array[int]":
    if marks.count(1) * 16 > len(marks):
        return array("I", compress(count(), marks))
    numbers, at = array("I"), -1
    while (at := marks.find(1, at + 1)) >= 0:
        numbers.append(at)
    return numbers


def surplus(digests: Sequence[int], others: Sequence[int], as_sets: bool = False) -> "array[int]":
    """List the rising numbers of the digests that have no partner among `others`.

    Of equal digests the first ones find partners, unless `as_sets` lets one serve them all.
    """
    if kernel := load_kernel(KERNEL):
        return _numbers(kernel.surplus(_packed(digests), _packed(others), as_sets))
    return _numbers(_marks(digests, others, as_sets))


def unmatched(old: Sequence[int], new: Sequence[int]) -> "tuple[array[int], array[int]]":
    """List the numbers of the digests without a partner, on each side."""
    return surplus(old, new), surplus(new, old)
