"""The text of a golden: JSON with one line for each thing, so that it diffs well."""

import json

from mapvet.core.jsonstream import Json

_LONGEST_LINE = 240

one_line = json.JSONEncoder(ensure_ascii=False).encode


class Table(dict[str, Json]):
    """An object with a line for each key. A value takes more only if it is a Table or Rows."""


class Rows(list[Json]):
    """An array with a line for each item, however long or short."""


def _enclosed(brackets: str, lines: list[str], indent: str) -> str:
    body = f",\n{indent} ".join(lines)
    return f"{brackets[0]}\n{indent} {body}\n{indent}{brackets[1]}" if lines else brackets


def _by_thing(value: Json, indent: str) -> str:
    if isinstance(value, Table):
        lines = [f"{one_line(key)}: {_by_thing(x, f'{indent} ')}" for key, x in value.items()]
        return _enclosed("{}", lines, indent)
    if isinstance(value, Rows):
        return _enclosed("[]", list(map(one_line, value)), indent)
    return one_line(value)


def _is_record(item: object) -> bool:
    return isinstance(item, dict) or (isinstance(item, list) and str in map(type, item))


def _by_length(value: Json, indent: str) -> str:
    if isinstance(value, Table | Rows):
        return _by_thing(value, indent)
    text = one_line(value)
    if len(text) <= _LONGEST_LINE or not isinstance(value, dict | list):
        return text
    if isinstance(value, dict):
        return _object(value, indent)
    if not any(map(_is_record, value)):
        return text
    return _enclosed("[]", [_by_length(item, f"{indent} ") for item in value], indent)


def _object(value: dict[str, Json], indent: str) -> str:
    lines = [f"{one_line(key)}: {_by_length(x, f'{indent} ')}" for key, x in value.items()]
    return _enclosed("{}", lines, indent)


def golden_text(golden: dict[str, Json]) -> str:
    # A file's name may hold surrogates, which only JSON's escapes can carry.
    return _object(golden, "").encode(errors="backslashreplace").decode() + "\n"
