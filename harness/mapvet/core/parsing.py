"""Running the generated parsers on windows and bytes."""

import io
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

_INTEGER_TYPES = frozenset({"Uint24Le", "Sint24Le", "UintLe", "GarminVarint"})


def stream_of(data: Window | bytes, offset: int = 0) -> KaitaiStream:
    """A KaitaiStream over `data`, placed at `offset`."""
    stream = KaitaiStream(data.stream() if isinstance(data, Window) else io.BytesIO(data))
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
