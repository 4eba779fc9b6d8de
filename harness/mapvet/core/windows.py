"""Read-only views of bytes: a file, a slice, a list of extents, a masked stream.

Windows hold no position and no open handle, so threads share them and nothing needs closing.
"""

import io
import os
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import TYPE_CHECKING, BinaryIO

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.errors import PathError, TooLargeError
from mapvet.core.paths import native

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer


class Window(ABC):
    size: int

    def read(self, offset: int = 0, length: int | None = None) -> bytes:
        """The bytes from `offset`; fewer than `length` where the window ends first."""
        available = self.size - offset
        length = available if length is None else min(length, available)
        if offset < 0 or length <= 0:
            return b""
        if length > limits.READ_BYTES:
            raise TooLargeError(
                f"a single structure of {length:,} bytes is above the limit of "
                f"{limits.READ_BYTES:,}"
            )
        return self._read(offset, length)

    @abstractmethod
    def _read(self, offset: int, length: int) -> bytes:
        """Read a non-empty range that lies inside the window."""

    def slice(self, offset: int, length: int) -> "Window":
        """Part of this window, cut off at its end."""
        return ExtentsWindow(self, [(offset, max(0, min(length, self.size - offset)))])

    def chunks(self, length: int = limits.MIB) -> Iterator[bytes]:
        for offset in range(0, self.size, length):
            yield self.read(offset, length)

    def start_of_zeros(self, end: int) -> int:
        """Where the run of zeros that ends at `end` begins; `end` if there is none."""
        while end:
            start = max(0, end - 64 * limits.KIB)
            if rest := self.read(start, end - start).rstrip(b"\0"):
                return start + len(rest)
            end = start
        return 0

    def stream(self) -> BinaryIO:
        """A seekable file object with a position of its own."""
        return io.BufferedReader(_WindowIO(self))


class BytesWindow(Window):
    def __init__(self, data: bytes) -> None:
        self._data = data
        self.size = len(data)

    def _read(self, offset: int, length: int) -> bytes:
        return self._data[offset : offset + length]


class FileWindow(Window):
    """Opens the file for each read: a set may have more files than a process may hold open."""

    def __init__(self, path: str, size: int) -> None:
        self._path = path
        self.size = size

    def _read(self, offset: int, length: int) -> bytes:
        try:
            with open(native(self._path), "rb") as file:
                file.seek(offset)
                data = file.read(length)
        except OSError as error:
            raise PathError.caused_by(self._path, error) from error
        if len(data) < length:
            raise PathError(f"{self._path}: the file became shorter while it was being read")
        return data


class ExtentsWindow(Window):
    """Ranges of another window, as (offset, length), joined in order."""

    def __init__(self, base: Window, extents: Iterable[tuple[int, int]]) -> None:
        self._base = base
        self._extents = list(extents)
        self._starts = list(accumulate((length for _, length in self._extents), initial=0))
        self.size = self._starts[-1]

    def _read(self, offset: int, length: int) -> bytes:
        pieces = []
        index = bisect_right(self._starts, offset) - 1
        skip = offset - self._starts[index]
        while length:
            start, size = self._extents[index]
            taken = min(length, size - skip)
            pieces.append(self._base.read(start + skip, taken))
            length, skip, index = length - taken, 0, index + 1
        return b"".join(pieces)


class XorWindow(Window):
    def __init__(self, base: Window, mask: int) -> None:
        self._base = base
        self._table = bytes(value ^ mask for value in range(256))
        self.size = base.size

    def _read(self, offset: int, length: int) -> bytes:
        return self._base.read(offset, length).translate(self._table)


class HeldWindow(Window):
    """A small window that is read whole at the first read, and then kept."""

    def __init__(self, base: Window) -> None:
        self._base = base
        self.size = base.size

    @cached
    def _data(self) -> bytes:
        return self._base.read()

    def _read(self, offset: int, length: int) -> bytes:
        return self._data[offset : offset + length]

    def stream(self) -> BinaryIO:
        return io.BytesIO(self._data)


class ReadAheadWindow(Window):
    """For many short reads in order, each of which would otherwise open the file."""

    _LEN_BLOCK = 256 * limits.KIB

    def __init__(self, base: Window) -> None:
        self._base = base
        self._held = (0, b"")
        self.size = base.size

    def _read(self, offset: int, length: int) -> bytes:
        if length > self._LEN_BLOCK // 4:
            return self._base.read(offset, length)
        start, block = self._held
        if not start <= offset <= start + len(block) - length:
            start, block = self._held = offset, self._base.read(offset, self._LEN_BLOCK)
        return block[offset - start : offset - start + length]


class _WindowIO(io.RawIOBase):
    def __init__(self, window: Window) -> None:
        self._window = window
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        origin = (0, self._position, self._window.size)[whence]
        if origin + offset < 0:
            raise EOFError("a position lies before the start of the data")
        self._position = origin + offset
        return self._position

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data = self._window.read(self._position, len(view))
        view[: len(data)] = data
        self._position += len(data)
        return len(data)
