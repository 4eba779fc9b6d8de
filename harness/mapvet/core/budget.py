"""Limit work that many pointers to the same bytes would otherwise multiply."""

from mapvet.core.errors import TooLargeError


class Budget:
    """Units of work, set by the size of the input. `excess` is said when they run out."""

    def __init__(self, units: int, excess: str) -> None:
        self._left = units
        self._excess = excess

    def spend(self, units: int) -> None:
        self._left -= units
        if self._left < 0:
            raise TooLargeError(self._excess)
