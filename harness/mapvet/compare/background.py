"""Checking both builds on another thread, while their tiles are compared."""

from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from threading import Thread

from mapvet.core.report import Report
from mapvet.core.run import Engine, Progress
from mapvet.maps.checking import check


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
            reports.set_result([check(path, engine=engine, progress=relay) for path in paths])
        except BaseException as error:
            reports.set_exception(error)

    # Not an executor, which would make Ctrl-C wait for the tile in hand.
    Thread(target=work, daemon=True).start()
    try:
        yield reports
    finally:
        relay.abandoned = True
