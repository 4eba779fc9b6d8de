"""Running someone else's program on one input, within bounds of time and memory."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple

from mapvet.core.errors import UsageError

PLACEHOLDER = "{}"
KEPT_OUTPUT = 1 << 20
"""Bytes from the end of each of the two streams."""

_POLL_SECONDS = 0.05
_DRAIN_SECONDS = 2
# Windows runs a batch file through cmd.exe, from which no quoting protects these.
_BATCH_SUFFIXES = (".bat", ".cmd")
_SPECIAL_TO_CMD = frozenset('&|<>^%!()"')


class Ending(NamedTuple):
    status: int | None
    """As `subprocess` gives it; None if the program had to be stopped."""
    output: bytes
    errors: bytes


def split_command(command: str, *, windows: bool = sys.platform == "win32") -> list[str]:
    """Quotes group words as in a shell. On Windows a backslash is an ordinary character."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if windows:
        lexer.escape = ""
    try:
        words = list(lexer)
    except ValueError as error:
        raise UsageError(f"cannot split the reader's command: {str(error).lower()}") from None
    if not any(PLACEHOLDER in word for word in words[1:]):
        raise UsageError(f"the reader's command needs {PLACEHOLDER} where the input's path goes")
    return words


class _Tail(threading.Thread):
    """Empties a pipe, so that its writer never waits, and keeps the end."""

    def __init__(self, pipe: IO[bytes] | None) -> None:
        super().__init__(daemon=True)
        assert pipe
        self._pipe, self._kept = pipe, b""
        self.start()

    def run(self) -> None:
        with self._pipe:
            while chunk := self._pipe.read(KEPT_OUTPUT):
                self._kept = (self._kept + chunk)[-KEPT_OUTPUT:]

    def result(self) -> bytes:
        # A descendant that left the group may hold the pipe open for ever.
        self.join(_DRAIN_SECONDS)
        return self._kept


def _end_with_descendants(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    elif process.poll() is None:
        with suppress(OSError):
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    process.kill()
    process.wait()


class Program:
    """`run` may be called from several threads."""

    def __init__(self, command: str, timeout: float) -> None:
        name, *self._arguments = split_command(command)
        self._executable = shutil.which(name) or name
        self.timeout = timeout
        self._stopped = threading.Event()

    def stop(self) -> None:
        """Makes every `run` end its process now."""
        self._stopped.set()

    def _start(self, path: Path) -> "subprocess.Popen[bytes]":
        # Absolute, so that no name is taken for an option.
        name = str(path.absolute())
        if self._executable.lower().endswith(_BATCH_SUFFIXES) and _SPECIAL_TO_CMD & set(name):
            raise UsageError(f"a batch file cannot be given {name} safely; name the program itself")
        try:
            return subprocess.Popen(
                [self._executable, *(word.replace(PLACEHOLDER, name) for word in self._arguments)],
                bufsize=0,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
            )
        except OSError as error:
            reason = error.strerror or error
            raise UsageError(f"cannot start the reader {self._executable}: {reason}") from error

    def run(self, path: Path) -> Ending:
        process = self._start(path)
        deadline, status = time.monotonic() + self.timeout, None
        try:
            output, errors = _Tail(process.stdout), _Tail(process.stderr)
            while status is None and time.monotonic() < deadline and not self._stopped.is_set():
                with suppress(subprocess.TimeoutExpired):
                    status = process.wait(_POLL_SECONDS)
        finally:
            _end_with_descendants(process)
        return Ending(status, output.result(), errors.result())


def crash_of(status: int) -> str | None:
    """In words, if the status says that the program did not choose to end."""
    # Windows reports an exception by its NTSTATUS. The very highest values are small negatives.
    if 0x8000_0000 <= status < 0xE100_0000:
        return f"ended with the exception {status:#010x}"
    if status in (126, 127):
        return f"exit status {status}, by which a shell says that it cannot run a program"
    # A shell script reports its child's signal as 128 more.
    if status >= 0 and not 128 < status < 160:
        return None
    number = -status if status < 0 else status - 128
    name = next((each.name for each in signal.Signals if each == number), f"signal {number}")
    return f"killed by {name}" if status < 0 else f"exit status {status}, which stands for {name}"
