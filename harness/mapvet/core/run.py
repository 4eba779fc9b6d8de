"""The options of one piece of work, and its threads and kernels."""

import os
import sys
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from itertools import chain, islice
from typing import Any, Literal, TypeVar

from mapvet.core.errors import UsageError

Item = TypeVar("Item")
Result = TypeVar("Result")
Engine = Literal["auto", "generated"]
ENGINES = ("auto", "generated")

# Each thread holds a unit in memory, and past this many they only wait for the GIL.
_DEFAULT_JOBS = min(4, os.cpu_count() or 1)


def has_threads() -> bool:
    """Whether a thread can be started, which it cannot in WebAssembly."""
    return sys.platform not in ("emscripten", "wasi")


@cache
def load_kernel(module: str) -> Any | None:
    """A compiled kernel, or None if the package was installed without a C compiler."""
    try:
        return import_module(module)
    except ModuleNotFoundError as error:
        if error.name != module:
            raise
        return None


class Progress:
    """Hears how work is going. This one ignores it."""

    def expect(self, size: int) -> None:
        """`size` more bytes are to be worked through."""

    def advance(self, size: int) -> None:
        """`size` more bytes are done. Called from any thread."""

    def notice(self, text: str) -> None:
        """Something to tell the user that is no result."""


@dataclass(frozen=True)
class Run:
    engine: Engine = "auto"
    quick: bool = False
    jobs: int | None = None
    progress: Progress = Progress()  # noqa: RUF009 - it holds no state
    memory: dict[Hashable, Any] | None = field(default=None, compare=False, repr=False)
    """Given where several checks will meet the same units: what was found in each."""
    vocabulary: int | None = None
    """Given where a map is read for an older golden: its vocabulary (corpus/vocabulary.py)."""

    def __post_init__(self) -> None:
        if self.engine not in ENGINES:
            raise UsageError(f"the engine is 'auto' or 'generated', not {self.engine!r}")
        if self.jobs is not None and self.jobs < 1:
            raise UsageError(f"the number of jobs is 1 or more, not {self.jobs}")

    def predates(self, vocabulary: int) -> bool:
        """Whether to give a value as it was before that vocabulary corrected it."""
        return self.vocabulary is not None and self.vocabulary < vocabulary

    def kernel(self, module: str) -> Any | None:
        """The kernel of that dotted name, or None where the generated parsers must do."""
        return load_kernel(module) if self.engine == "auto" else None

    @property
    def has_kernels(self) -> bool:
        """An install has all the kernels or none, so any one tells."""
        return self.kernel("mapvet.mapsforge.tile_kernel") is not None

    def map(self, work: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """`map` on threads: results come in order, and only a few are held at a time."""
        jobs = (self.jobs or _DEFAULT_JOBS) if has_threads() else 1
        rest = iter(items)
        first = list(islice(rest, 2))
        if jobs == 1 or len(first) < 2 or self.engine == "generated":
            yield from map(work, chain(first, rest))
            return

        from concurrent.futures import Future, ThreadPoolExecutor

        pool = ThreadPoolExecutor(jobs)
        pending: deque[Future[Result]] = deque()
        try:
            for item in chain(first, rest):
                pending.append(pool.submit(work, item))
                if len(pending) > 2 * jobs:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
