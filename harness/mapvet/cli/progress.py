"""A progress bar on standard error, shown once work has lasted long enough to need one."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from mapvet.cli.common import say
from mapvet.core.run import Progress

if TYPE_CHECKING:
    import rich.progress

_PATIENCE_SECONDS = 0.7


class _Bar(Progress):
    def __init__(self, title: str) -> None:
        self._title = title
        self._total = self._done = 0
        self._show_at = time.monotonic() + _PATIENCE_SECONDS
        self._lock = threading.Lock()
        self._wanted = sys.stderr.isatty()
        self._display: rich.progress.Progress | None = None

    def expect(self, size: int) -> None:
        self._total += size

    def advance(self, size: int) -> None:
        with self._lock:
            self._done += size
            if self._wanted and time.monotonic() > self._show_at:
                self._display = display = self._display or self._start()
                display.update(display.task_ids[0], completed=self._done, total=self._total or None)

    def notice(self, text: str) -> None:
        say(text)

    def _start(self) -> "rich.progress.Progress":
        import rich.console
        import rich.progress

        display = rich.progress.Progress(
            console=rich.console.Console(stderr=True), transient=True, redirect_stdout=False
        )
        display.add_task(self._title)
        display.start()
        return display

    def close(self) -> None:
        with self._lock:
            self._wanted = False
            if self._display:
                self._display.stop()


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    bar = _Bar(title)
    try:
        yield bar
    finally:
        bar.close()
