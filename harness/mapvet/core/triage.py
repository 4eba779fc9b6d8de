"""Deciding which damaged units get findings of their own, the same way for both engines."""

from collections.abc import Callable
from typing import TypeVar

from mapvet.core import limits
from mapvet.core.findings import Log
from mapvet.core.rules import EITHER_CAUSE, error

Result = TypeVar("Result")

DAMAGE_WIDESPREAD = error(
    "DAMAGE_WIDESPREAD",
    "More parts are damaged than are listed",
    why="After the first faults, further damaged parts are counted and not described, so that a "
    "ruined file is still quick to check.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)


class Triage:
    """One file's allowance for describing damage. Use it from one thread, in file order.

    The engines agree past the allowance only if a kernel calls a unit suspect exactly when the
    rules find an error in it. So kernels tally warnings, and do not call them suspect.
    """

    def __init__(self, units: int = limits.EXPLAINED_UNITS) -> None:
        self._units = units
        self._bytes = limits.EXPLAINED_BYTES
        self.passed_over = 0

    @property
    def spent(self) -> bool:
        return self._units <= 0 or self._bytes <= 0

    def examine(
        self, log: Log, size: int, rules: Callable[[Log], Result], *, suspect: bool
    ) -> Result | None:
        """Run `rules` on a unit of `size` bytes; None if it is damaged and only counted.

        `suspect` says that a kernel has already rejected the unit.
        """
        if suspect and self.spent:
            self.passed_over += 1
            return None
        scratch = log.scratch()
        result = rules(scratch)
        if scratch.has_error:
            if self.spent:
                self.passed_over += 1
                return None
            self._units -= 1
            self._bytes -= size
        log.absorb(scratch)
        return result

    def conclude(self, log: Log) -> None:
        if self.passed_over:
            log.add(
                DAMAGE_WIDESPREAD,
                f"Damaged parts beyond those listed: {self.passed_over:,}.",
                actual=self.passed_over,
            )
