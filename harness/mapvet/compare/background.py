"""Checking both builds on another thread, while their tiles are compared."""

import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from threading import Thread

from mapvet.core.report import Report
from mapvet.core.run import Engine, Progress, Run
from mapvet.maps.checking import check_in_turn

# A check wants the GIL for a moment between two kernels, and would wait 5 ms for it each time.
_SWITCH_SECONDS = 0.0002


class _Relay(Progress):
    """Passes progress on, and is the place where a check that nobody awaits is stopped."""

    def __init__(self, listener: Progress) -> None:
        self._listener = listener
        self.abandoned = False

    def expect(self, size: int) -> None:
        self._listener.expect(size)

    def advance(self, size: int) -> None:
        if self.abandoned:
            raise CancelledError
        self._listener.advance(size)

    def notice(self, text: str) -> None:
        self._listener.notice(text)


@contextmanager
def checking_meanwhile(
    paths: Sequence[str], engine: Engine, progress: Progress | None
) -> Iterator[Future[list[Report]]]:
    relay = _Relay(progress or Progress())
    reports: Future[list[Report]] = Future()

    def work() -> None:
        try:
            reports.set_result(check_in_turn(paths, Run(engine, progress=relay)))
        except BaseException as error:
            reports.set_exception(error)

    usual_interval = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    # Not an executor, which would make Ctrl-C wait for the tile in hand.
    Thread(target=work, daemon=True).start()
    try:
        yield reports
    finally:
        relay.abandoned = True
        sys.setswitchinterval(usual_interval)
