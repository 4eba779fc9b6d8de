"""Running the generated parsers on windows and bytes."""

import io
import struct
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum
from typing import TypeVar, cast

from kaitaistruct import KaitaiStream, KaitaiStruct, KaitaiStructError

from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import Json
from mapvet.core.windows import Window

Field = TypeVar("Field")
Default = TypeVar("Default")

# What a generated parser raises on bad bytes.
PARSE_ERRORS = (KaitaiStructError, EOFError, UnicodeDecodeError)

# The runtime guards longer reads against a length that the file does not have.
_SHORT_READ = 4096

_INTEGER_TYPES = frozenset({"Uint24Le", "Sint24Le", "UintLe", "GarminVarint"})


def _integer_reader(code: str) -> Callable[["_Stream"], int]:
    size, unpack = struct.calcsize(code), struct.Struct(code).unpack

    def read(stream: "_Stream") -> int:
        stream.bits_left = stream.bits = 0
        data = stream._io.read(size)
        if len(data) < size:
            stream._io.seek(-len(data), io.SEEK_CUR)
            data = stream.read_bytes(size)
        number: int = unpack(data)[0]
        return number

    return read


class _Stream(KaitaiStream):
    """Reads the usual fields in one Python call, where the runtime takes four."""

    read_u1 = _integer_reader("B")
    read_u2le = _integer_reader("<H")
    read_u4le = _integer_reader("<I")
    read_s2le = _integer_reader("<h")

    def read_bytes(self, n: int) -> bytes:
        if 0 <= n <= _SHORT_READ:
            self.bits_left = self.bits = 0
            data = self._io.read(n)
            if len(data) == n:
                return data
            self._io.seek(-len(data), io.SEEK_CUR)
        return super().read_bytes(n)


def stream_of(data: Window | bytes, offset: int = 0) -> KaitaiStream:
    """A KaitaiStream over `data`, placed at `offset`."""
    stream = _Stream(data.stream() if isinstance(data, Window) else io.BytesIO(data))
    if offset:
        stream.seek(offset)
    return stream


@contextmanager
def readable(what: str) -> Iterator[None]:
    """For code that wants content rather than findings: bad bytes become a BadMapError."""
    try:
        yield
    except PARSE_ERRORS as error:
        raise BadMapError(f"{what} is damaged; `mapvet check` says how") from error


def optional(field: Callable[[], Field], default: Default) -> Field | Default:
    """Read a conditional field, as in `optional(lambda: header.map_id, 0)`.

    A generated parser has no attribute for an absent field. Unlike `getattr`, this lets mypy check
    the name.
    """
    try:
        return field()
    except AttributeError:
        return default


def plain(value: Json) -> Json:
    """A parsed value as JSON data: the named `seq` fields, bytes as hex, enums by name."""
    if isinstance(value, KaitaiStruct):
        if type(value).__name__ in _INTEGER_TYPES:
            return cast(Json, value).value
        return {name: plain(field) for name, field in vars(value).items() if name[0] != "_"}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, bytes):
        return value.hex()
    if isinstance(value, Enum):
        return value.name
    return value
