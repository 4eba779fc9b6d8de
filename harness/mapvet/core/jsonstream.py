"""JSON text from data in which iterators stand for long lists."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

Json = Any
"""JSON data, in which an iterator may stand for a long list. Schemas give its shape."""
JsonObject = dict[str, Json]


class _HoldsIteratorError(Exception):
    pass


def _refuse(value: object) -> None:
    if isinstance(value, Iterator):
        raise _HoldsIteratorError
    raise TypeError(f"{type(value).__name__} is not JSON data")


@cache
def _encoder() -> Callable[[object], str]:
    """Most modules come here only for the types, and should not wait for `json` to load."""
    import json

    return json.JSONEncoder(default=_refuse, allow_nan=False).encode


def json_pieces(value: Json) -> Iterator[str]:
    """ASCII text, one line for each item of an iterator."""
    try:
        yield _encoder()(value)
        return
    except _HoldsIteratorError:
        pass
    if isinstance(value, dict):
        for number, (key, item) in enumerate(value.items()):
            yield f"{', ' if number else '{'}{_encoder()(str(key))}: "
            yield from json_pieces(item)
        yield "}"
    else:
        yield "["
        for number, item in enumerate(value):
            yield ",\n" if number else "\n"
            yield from json_pieces(item)
        yield "]"
