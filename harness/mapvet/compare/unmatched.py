"""Find the digests that only one build has, so that nothing else needs to be read."""

from array import array
from collections import Counter
from collections.abc import Sequence


def _surplus(digests: Sequence[int], others: Sequence[int]) -> "array[int]":
    spare, numbers = Counter(others), array("I")
    for number, digest in enumerate(digests):
        if left := spare.get(digest):
            spare[digest] = left - 1
        else:
            numbers.append(number)
    return numbers


def unmatched(old: Sequence[int], new: Sequence[int]) -> tuple[Sequence[int], Sequence[int]]:
    """List the rising numbers of the digests without a partner, on each side.

    Of equal digests, the first ones find partners.
    """
    return _surplus(old, new), _surplus(new, old)
