"""What `check`, `open` and `diff` take: paths, bytes and binary streams."""

import io
import os
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from threading import Lock, RLock
from typing import IO
from weakref import WeakValueDictionary

from mapvet.core.errors import PathError, UsageError
from mapvet.core.output import StrPath
from mapvet.core.paths import portable
from mapvet.core.windows import Window

Bytes = bytes | bytearray | memoryview
Stream = IO[bytes] | io.BufferedIOBase | io.RawIOBase
Input = StrPath | Bytes | Stream

# A stream has one position, so all windows on it share a lock, kept under the stream's id.
_LOCKS: "WeakValueDictionary[int, RLock]" = WeakValueDictionary()
_LOCK_OF_LOCKS = Lock()


class Data(Window):
    """An input that is no path. `path` is what reports call it."""

    path: str

    def _read(self, offset: int, length: int) -> bytes:
        try:
            data = self._fetch(offset, length)
        except Exception as error:
            # A stream can raise anything, and an EOFError must not pass for damage to the map.
            raise PathError(f"{self.path}: {error}") from error
        if len(data) < length:
            raise PathError(f"{self.path}: the data became shorter while it was being read")
        return data

    @abstractmethod
    def _fetch(self, offset: int, length: int) -> bytes:
        """Read a range, or as much of it as there is."""

    def restore(self) -> None:
        """Leave the input as it was given."""

    def __str__(self) -> str:
        return self.path


class _BytesData(Data):
    def __init__(self, data: Bytes) -> None:
        view = memoryview(data)
        # No view is kept, as it would stop the owner from resizing a bytearray afterwards.
        self._data = data if view.c_contiguous else view.tobytes()
        self.size = view.nbytes

    def _fetch(self, offset: int, length: int) -> bytes:
        return memoryview(self._data).cast("B")[offset : offset + length].tobytes()


class StreamData(Data):
    """A seekable stream from its first byte, wherever its position is."""

    def __init__(self, stream: Stream) -> None:
        self._stream = stream
        with _LOCK_OF_LOCKS:
            self._lock = _LOCKS.setdefault(id(stream), RLock())
        with self._lock:
            self._position = stream.tell()
            stream.seek(0, os.SEEK_END)
            self.size = stream.tell()
            stream.seek(self._position)

    def _fetch(self, offset: int, length: int) -> bytes:
        pieces = []
        with self._lock:
            self._stream.seek(offset)
            while length > 0 and (piece := self._stream.read(length)):
                pieces.append(piece)
                length -= len(piece)
        return b"".join(pieces)

    def restore(self) -> None:
        # Not after each read: in a compressed stream, each step back starts it anew.
        with self._lock, suppress(OSError, ValueError, EOFError):
            self._stream.seek(self._position)


def _data(given: Bytes | Stream) -> Data:
    if isinstance(given, Bytes):
        return _BytesData(given)
    if not hasattr(given, "read"):
        raise UsageError(f"a map is a path, bytes or a binary stream, not {type(given).__name__}")
    try:
        if isinstance(given.read(0), str):
            raise UsageError("the stream gives text; open it in binary mode, 'rb'")
        if hasattr(given, "seek") and getattr(given, "seekable", lambda: True)():
            return StreamData(given)
    except UsageError:
        raise
    except ValueError as error:
        raise UsageError(f"the stream is closed, or cannot read and seek: {error}") from error
    except Exception as error:
        raise PathError(f"the stream cannot be read: {error}") from error
    raise UsageError("the stream cannot seek; read it into bytes, or copy it to a file")


def _name(given: Bytes | Stream) -> str:
    name = getattr(given, "name", None)
    if name and isinstance(name, str | bytes | os.PathLike):
        return portable(os.fsdecode(name))
    return "<bytes>" if isinstance(given, Bytes) else "<stream>"


def take_inputs(inputs: Iterable[Input | Data]) -> list[str | Data]:
    """Turn paths into strings, and the rest into Data, each with a `path` of its own."""
    listed = [portable(x) if isinstance(x, str | os.PathLike) else x for x in inputs]
    names = {given for given in listed if isinstance(given, str)}
    taken: dict[int, str | Data] = {}
    for given in listed:
        if isinstance(given, str | Data):
            taken[id(given)] = given
        elif id(given) not in taken:
            data = taken[id(given)] = _data(given)
            data.path = _name(given)
            (stem, extension), number = os.path.splitext(data.path), 1
            while data.path in names:
                number += 1
                data.path = f"{stem}~{number}{extension}"
            names.add(data.path)
    return [taken[id(given)] for given in listed]


@contextmanager
def borrowed(inputs: Iterable[Input]) -> Iterator[list[str | Data]]:
    """Take inputs, and put streams back at their positions afterwards."""
    taken = take_inputs(inputs)
    try:
        yield taken
    finally:
        for each in taken:
            if isinstance(each, Data):
                each.restore()
