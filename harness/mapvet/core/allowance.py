"""A bound on work that many pointers to the same bytes would otherwise multiply."""

from mapvet.core.errors import TooLargeError


class Allowance:
    """So many units of work, set from the length of the input. `excess` words the refusal."""

    def __init__(self, units: int, excess: str) -> None:
        self._left = units
        self._excess = excess

    def spend(self, units: int) -> None:
        self._left -= units
        if self._left < 0:
            raise TooLargeError(self._excess)
