"""`mapvet.diff`."""

import operator
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager
from threading import Thread

from mapvet.compare.content import ContentComparison, counted_findings
from mapvet.compare.result import Diff, Ignored, Tolerance, noting_damage
from mapvet.compare.values import finding_changes
from mapvet.core.errors import PathError, UsageError
from mapvet.core.report import Report
from mapvet.core.run import Engine, Progress, Run, has_threads
from mapvet.core.windows import FileWindow, Window
from mapvet.maps.checking import check_in_turn
from mapvet.maps.inputs import Data, Input, borrowed
from mapvet.maps.opening import open as open_map

EXAMPLES = 100
# A check wants the GIL for a moment between two kernels, and would wait 5 ms for it each time.
_SWITCH_SECONDS = 0.0002


class _Relay(Progress):
    """Passes progress on, and stops a check whose result is no longer wanted."""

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
def _checking_meanwhile(
    paths: Sequence[str | Data], engine: Engine, progress: Progress | None
) -> Iterator[Future[list[Report]]]:
    """Check both builds on another thread, while their tiles are compared, or else first."""
    relay = _Relay(progress or Progress())
    reports: Future[list[Report]] = Future()

    def work() -> None:
        try:
            reports.set_result(check_in_turn(paths, Run(engine, progress=relay)))
        except BaseException as error:
            reports.set_exception(error)

    if not has_threads():
        work()
        yield reports
        return
    usual_interval = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    # Not an executor, which would make Ctrl-C wait for the tile in hand.
    Thread(target=work, daemon=True).start()
    try:
        yield reports
    finally:
        relay.abandoned = True
        sys.setswitchinterval(usual_interval)


def _file_window(given: str | Data) -> Window | None:
    if isinstance(given, Data):
        return given
    try:
        return FileWindow(given, os.path.getsize(given)) if os.path.isfile(given) else None
    except OSError as error:
        raise PathError.caused_by(given, error) from error


def _are_identical_files(old: str | Data, new: str | Data) -> bool:
    a, b = _file_window(old), _file_window(new)
    return bool(a and b and a.size == b.size and all(map(operator.eq, a.chunks(), b.chunks())))


def diff(
    old: Input,
    new: Input,
    *,
    max_loss: float | None = None,
    min_count: int = 1,
    min_move: float = 0.0,
    content_only: bool = False,
    ignore_settings: Iterable[str] = (),
    ignore_tiles: Iterable[str | int] = (),
    examples: int = EXAMPLES,
    engine: Engine = "auto",
    progress: Progress | None = None,
) -> Diff:
    """What changed in meaning between two files, folders or ZIP archives.

    Each is a path or, for a file or an archive, bytes or a seekable binary stream. With `max_loss`,
    a share from 0 to 1, changes pass unless a type or area of at least `min_count` features loses
    more. A move under `min_move` metres is none. `content_only` leaves out the packaging and the
    cut of tiles. `ignore_settings` and `ignore_tiles` take keys, or patterns for them. `examples`
    caps what is listed for each kind of change. Damage is part of the result: PathError is raised
    only for what cannot be read.
    """
    if examples < 0:
        raise UsageError(f"the number of examples is 0 or more, not {examples}")
    with borrowed([old, new]) as paths, ExitStack() as cleanup:
        result = Diff(str(paths[0]), str(paths[1]), Tolerance(max_loss, min_count, min_move))
        result.ignored = Ignored.of(content_only, ignore_settings, ignore_tiles)
        maps = []
        for path in paths:
            with noting_damage(result, str(path)):
                maps.append(cleanup.enter_context(open_map(path, engine=engine)))
        if len(maps) == 2 and _are_identical_files(*paths):
            return result
        checks = cleanup.enter_context(_checking_meanwhile(paths, engine, progress))
        if len(maps) == 2:
            ContentComparison(result, maps[0], maps[1], examples, progress or Progress()).compare()
        before, after = checks.result()
    by_number = len(before.files) == len(after.files) and not content_only
    findings = before.findings + after.findings
    had, has = (counted_findings(result.ignored, x.counts, x.findings) for x in (before, after))
    result.findings = finding_changes(had, has, findings, by_number)
    return result
