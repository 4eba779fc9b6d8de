"""Run and update cases."""

import json
import os
import signal
from collections.abc import Callable, Generator
from contextlib import suppress
from typing import NamedTuple, TypeVar

from mapvet.core.errors import BadMapError, PathError
from mapvet.core.report import Report
from mapvet.core.run import Engine, Progress, Run
from mapvet.corpus.cases import Case
from mapvet.corpus.golden import BadGoldenError, Golden, blaming, load_golden, validate
from mapvet.corpus.layout import golden_text
from mapvet.corpus.mismatch import mismatches
from mapvet.corpus.recording import make_case_golden
from mapvet.maps.checking import check

Result = TypeVar("Result")

# Less input than this is done before more processes would have started.
_WORTH_PROCESSES = 1_000_000
_COST_OF_A_CASE = 5_000
# A case is checked, its features are summed, and then its layers.
_PASSES = 3


class Renewal(NamedTuple):
    text: str
    """What the golden should hold."""
    accepted: list[str]
    """How the map departs from the golden that this replaces."""


def _check(case: Case, run: Run) -> Report:
    return check(case.input, engine=run.engine, progress=run.progress)


def run_case(case: Case, engine: Engine = "auto", progress: Progress | None = None) -> list[str]:
    """Give lines that say how the case departs from its golden; none if it passes."""
    run = Run(engine, progress=progress or Progress())
    try:
        golden = load_golden(case.golden)
        with blaming(golden, case.golden):
            lines = mismatches(golden, case.input, _check(case, run), run)
        if lines:
            validate(golden, case.golden)
    except (PathError, BadMapError) as fault:
        return [str(fault)]
    return lines


def _is_of_another_day(stored: Golden, fresh: Golden) -> bool:
    """Tell whether two goldens differ at most in digests that take in dates."""
    dated = {"input", "dates", "stored"} if stored.get("dates") != fresh.get("dates") else {"input"}
    return all(stored.get(key) == fresh.get(key) for key in {*stored, *fresh} - dated)


def renew_case(
    case: Case, engine: Engine = "auto", full: bool = False, progress: Progress | None = None
) -> Renewal | None:
    """Make the golden anew, unless it is as it should be. A full golden stays full."""
    run, stored = Run(engine, progress=progress or Progress()), {}
    with suppress(BadGoldenError):
        stored = load_golden(case.golden)
    report = _check(case, run)
    fresh = make_case_golden(case.input, report, run, full or stored.get("full", False))
    text, accepted = golden_text(fresh), []
    if stored:
        if _is_of_another_day(stored, json.loads(text)):
            return None
        with suppress(BadGoldenError), blaming(stored, case.golden):
            accepted = mismatches(stored, case.input, report, Run(engine), fresh)
    return Renewal(text, accepted)


def _cost(case: Case) -> int:
    with suppress(OSError):
        paths = case.input.rglob("*") if case.input.is_dir() else [case.input]
        return _COST_OF_A_CASE + sum(path.stat().st_size for path in paths)
    return _COST_OF_A_CASE


class _Share(Progress):
    """Passes on the progress within one case, as a part of all."""

    def __init__(self, whole: Progress, cost: int) -> None:
        self._whole, self._left = whole, cost * _PASSES

    def advance(self, size: int) -> None:
        step = min(size, self._left)
        self._left -= step
        self._whole.advance(step)

    def notice(self, text: str) -> None:
        self._whole.notice(text)

    def finish(self) -> None:
        self.advance(self._left)


def each_case(
    work: Callable[..., Result], cases: list[Case], jobs: int | None, progress: Progress
) -> Generator[Result, None, None]:
    """`map` on processes. `work` must write nothing, as they are ended without warning.

    It is given a case and, where it runs in this process, `progress`.
    """
    costs = list(map(_cost, cases))
    progress.expect(sum(costs) * _PASSES)
    shares = [_Share(progress, cost) for cost in costs]
    if jobs is None:
        jobs = min(4, os.cpu_count() or 1) if sum(costs) > _WORTH_PROCESSES else 1
    if min(jobs, len(cases)) < 2:
        for case, share in zip(cases, shares, strict=True):
            result = work(case, progress=share)
            share.finish()
            yield result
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
        for share in shares:
            result = futures.pop().result()
            share.finish()
            yield result
    except BaseException:
        for process in set(multiprocessing.active_children()) - others:
            process.terminate()
        raise
    finally:
        pool.shutdown()
