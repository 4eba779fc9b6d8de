"""A ZIP as the folder that it holds."""

import os
import tempfile
import weakref
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from copy import copy
from typing import IO

from mapvet.core import limits
from mapvet.core.errors import PathError
from mapvet.core.faults import Fault, FaultError
from mapvet.core.rules import Rule, error
from mapvet.core.windows import Window
from mapvet.maps.inputs import StreamData

ZIP_DAMAGED = error(
    "ZIP_DAMAGED",
    "The ZIP archive is damaged",
    why="What it holds cannot be unpacked. Most often the download stopped early.",
    fix="Download the archive again.",
    leaves_unchecked=True,
)
ZIP_UNSUPPORTED = error(
    "ZIP_UNSUPPORTED",
    "The ZIP archive cannot be opened here",
    why="It needs a password, or uses a compression method that mapvet does not have.",
    fix="Unpack it with another program and check the folder.",
    leaves_unchecked=True,
)
ZIP_LIMIT_EXCEEDED = error(
    "ZIP_LIMIT_EXCEEDED",
    "The ZIP archive unpacks to far more than any map does",
    why="Such an archive can fill a disk, so it is not unpacked.",
    fix="If you trust it, unpack it yourself and check the folder.",
    leaves_unchecked=True,
)


_DEFLATE64 = 9
_UTF8_FLAG = 0x800
# Deflate64 can expand 30,000 times, and its library takes no limit on the output.
_DEFLATE64_STEP = 2 * limits.KIB
_WRONG_CONTENT = "This member does not unpack to what was packed."


def _refusal(rule: Rule, message: str) -> FaultError:
    return FaultError(Fault(rule, message))


@contextmanager
def _unpacking(damage: str) -> Iterator[None]:
    try:
        yield
    except RuntimeError as cause:
        locked = "password" in str(cause)
        reason = "needs a password" if locked else "uses an unsupported ZIP feature"
        raise _refusal(ZIP_UNSUPPORTED, f"Unpacking this {reason}.") from cause
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError) as cause:
        raise _refusal(ZIP_DAMAGED, damage) from cause
    except OSError as cause:
        raise PathError.caused_by("cannot unpack into the temporary folder", cause) from cause


class Unpacked(StreamData):
    """A temporary file without a name. It goes with `close`, or with the last window on it."""

    path = "the temporary file"

    def __init__(self) -> None:
        with _unpacking("The archive cannot be unpacked."):
            self._file = tempfile.TemporaryFile(prefix="mapvet-")  # noqa: SIM115
        self.close = weakref.finalize(self, _discard, self._file)
        super().__init__(self._file)

    def append(self, chunks: Iterable[bytes]) -> Window:
        start = self.size
        with _unpacking(_WRONG_CONTENT):
            for chunk in chunks:
                # The chunks may come from this very file, and so move its position.
                self._file.seek(self.size)
                self._file.write(chunk)
                self._file.flush()
                self.size += len(chunk)
        return self.slice(start, self.size - start)

    def _fetch(self, offset: int, length: int) -> bytes:
        # Forked processes share the file's position, and no lock of ours.
        if hasattr(os, "pread"):
            return os.pread(self._file.fileno(), length, offset)
        return super()._fetch(offset, length)


def _discard(file: IO[bytes]) -> None:
    # On a full disk, closing fails to write what is left, which nobody needs.
    with suppress(OSError):
        file.close()


def _name_of(member: zipfile.ZipInfo) -> str:
    """Many packers write UTF-8 without its flag. Other text is hardly ever valid UTF-8."""
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")


class Archive:
    """Maps need random access, so members are unpacked to the end of `unpacked`."""

    def __init__(self, window: Window, unpacked: Unpacked) -> None:
        with _unpacking("The archive's directory is missing or damaged: an unfinished download."):
            self._zip = zipfile.ZipFile(window.stream())
        if len(self._zip.infolist()) > limits.ZIP_MEMBERS:
            raise _refusal(
                ZIP_LIMIT_EXCEEDED, f"The archive has more than {limits.ZIP_MEMBERS:,} members."
            )
        # One wrong size spoils only its member. Overlapping ones would all read the same bytes.
        packed = sum(min(member.compress_size, window.size) for member in self._zip.infolist())
        if packed > 2 * window.size:
            raise _refusal(ZIP_DAMAGED, "The members of the archive overlap.")
        self.members = {
            _name_of(member): member
            for member in self._zip.infolist()
            if member.filename and not member.is_dir()
        }
        self._allowance = max(limits.ZIP_RATIO * window.size, limits.ZIP_RATIO_EXEMPT_BYTES)
        self._unpacked = unpacked

    def head(self, name: str, length: int) -> bytes:
        head = b""
        for chunk in self._chunks(name, length):
            if len(head := head + chunk) >= length:
                break
        return head[:length]

    def unpack(self, name: str) -> Window:
        size = self.members[name].file_size
        if size > self._allowance:
            raise _refusal(
                ZIP_LIMIT_EXCEEDED,
                f"With these {size:,} bytes, the archive unpacks to more than "
                f"{limits.ZIP_RATIO} times its size.",
            )
        self._allowance -= size
        return self._unpacked.append(self._chunks(name, limits.MIB))

    def _chunks(self, name: str, length: int) -> Iterator[bytes]:
        member = self.members[name]
        with _unpacking(_WRONG_CONTENT):
            if member.compress_type == _DEFLATE64:
                yield from self._inflate64(member)
            elif member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                yield from self._read(member, length)
            else:
                # zipfile puts no bound on what one read of these may expand to.
                raise _refusal(ZIP_UNSUPPORTED, "This member is neither stored nor deflated.")

    def _read(self, member: zipfile.ZipInfo, length: int) -> Iterator[bytes]:
        with self._zip.open(member) as file:
            while chunk := file.read(length):
                yield chunk

    def _inflate64(self, member: zipfile.ZipInfo) -> Iterator[bytes]:
        """Unpack the method that Windows Explorer uses for large archives."""
        try:
            from inflate64 import Inflater
        except ImportError:
            message = "This member is in Deflate64, which needs the package inflate64."
            raise _refusal(ZIP_UNSUPPORTED, message) from None
        # As a stored member without a checksum, zipfile gives the packed bytes.
        packed = copy(member)
        packed.compress_type, packed.file_size = zipfile.ZIP_STORED, member.compress_size
        del packed.CRC
        inflater, size, checksum = Inflater(), 0, 0
        for piece in self._read(packed, _DEFLATE64_STEP):
            chunk = inflater.inflate(piece)
            size, checksum = size + len(chunk), zlib.crc32(chunk, checksum)
            if size > member.file_size:
                break
            yield chunk
        if (size, checksum) != (member.file_size, member.CRC):
            raise _refusal(ZIP_DAMAGED, _WRONG_CONTENT)
