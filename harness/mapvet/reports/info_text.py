"""The facts of `mapvet info` as indented lines."""

from collections.abc import Iterator
from typing import Any

from mapvet.core.text import size_in_words
from mapvet.maps.families import TITLES
from mapvet.reports.terminal import Line

_LISTED_ITEMS = 12


def _inline(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return ", ".join(f"{_words(key)} {_inline(item)}" for key, item in _stated(value))
    if isinstance(value, list):
        return ("; " if any(isinstance(item, dict) for item in value) else ", ").join(
            map(_inline, value)
        )
    return str(value)


def _words(key: str) -> str:
    return key.replace("_", " ")


def _stated(facts: dict[str, Any]) -> list[tuple[str, Any]]:
    return [(key, value) for key, value in facts.items() if value not in (None, "", [], {})]


def _is_nested(value: Any) -> bool:
    return isinstance(value, dict) and any(isinstance(v, dict | list) for v in value.values())


def _fact_lines(facts: dict[str, Any], indent: str) -> Iterator[Line]:
    for key, value in _stated(facts):
        label = (f"{indent}{_words(key)}: ", "bold")
        if isinstance(value, list) and isinstance(value[0], dict):
            yield [label, str(len(value))]
            nested = any(map(_is_nested, value))
            shown = value[: 3 if nested else _LISTED_ITEMS]
            for item in shown:
                if nested:
                    (_, title), *rest = item.items()
                    yield [f"{indent}  {_inline(title)}"]
                    yield from _fact_lines(dict(rest), indent + "    ")
                else:
                    yield [f"{indent}  {_inline(item)}"]
            if len(value) > len(shown):
                more = len(value) - len(shown)
                yield [(f"{indent}  and {more:,} more; --format json lists all", "dim")]
        else:
            yield [label, _inline(value)]


def info_lines(info: dict[str, Any]) -> Iterator[Line]:
    title = TITLES.get(info["format"], info["format"])
    yield [(info["path"], "bold"), f": {title}, {size_in_words(info['size'])}"]
    shown = ("schema_version", "path", "format", "size", "files")
    yield from _fact_lines({key: info[key] for key in info if key not in shown}, "  ")
    for file in info.get("files", []):
        yield []
        yield from info_lines(file)
