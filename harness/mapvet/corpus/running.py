"""Running and updating cases."""

import os
import signal
from collections.abc import Callable, Generator
from contextlib import suppress
from typing import TypeVar

from mapvet.core.errors import BadMapError, PathError
from mapvet.core.run import Engine
from mapvet.corpus.cases import Case
from mapvet.corpus.golden import BadGoldenError, golden_text, load_golden, make_golden
from mapvet.corpus.mismatch import mismatches

Result = TypeVar("Result")

# Less input than this is done before more processes would have started.
_WORTH_PROCESSES = 1_000_000
_COST_OF_A_CASE = 5_000


def run_case(case: Case, engine: Engine = "auto") -> list[str]:
    """Lines that say how the case departs from its golden; none if it passes."""
    try:
        return mismatches(load_golden(case.golden), case.input, engine)
    except (PathError, BadMapError) as fault:
        return [str(fault)]


def renewed_golden(case: Case, engine: Engine = "auto", full: bool = False) -> str | None:
    """The text that the golden should have, unless it has it. A full golden stays full."""
    stored = {}
    with suppress(BadGoldenError):
        stored = load_golden(case.golden)
    text = golden_text(make_golden(case.input, engine, full or stored.get("full", False)))
    return None if stored and text == golden_text(stored) else text


def _cost(case: Case) -> int:
    with suppress(OSError):
        paths = case.input.rglob("*") if case.input.is_dir() else [case.input]
        return _COST_OF_A_CASE + sum(path.stat().st_size for path in paths)
    return _COST_OF_A_CASE


def each_case(
    work: Callable[[Case], Result], cases: list[Case], jobs: int | None = None
) -> Generator[Result, None, None]:
    """`map` on processes. `work` must write nothing, as they are ended without warning."""
    if jobs is None:
        jobs = min(4, os.cpu_count() or 1) if sum(map(_cost, cases)) > _WORTH_PROCESSES else 1
    if min(jobs, len(cases)) < 2:
        yield from map(work, cases)
        return

    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(
        min(jobs, len(cases)),
        multiprocessing.get_context("spawn"),
        initializer=signal.signal,
        initargs=(signal.SIGINT, signal.SIG_IGN),
    )
    try:
        # Not `pool.map`, which cancels its futures under the pool that is about to fail them.
        futures = [pool.submit(work, case) for case in cases][::-1]
        while futures:
            yield futures.pop().result()
    except BaseException:
        for process in set(multiprocessing.active_children()) - others:
            process.terminate()
        raise
    finally:
        pool.shutdown()
