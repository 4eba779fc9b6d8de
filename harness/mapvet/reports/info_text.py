"""The facts of `mapvet info` as indented lines."""

from collections.abc import Iterator

from mapvet.core.jsonstream import JsonObject
from mapvet.core.provides import offer_rows, provides_in_words
from mapvet.core.text import size_in_words
from mapvet.maps.families import TITLES
from mapvet.reports.terminal import Line

_LISTED_ROWS = 12
_LISTED_BLOCKS = 4
_IN_TITLE = ("schema_version", "path", "format", "size", "files", "provides", "is_part", "types")


def _words(key: str) -> str:
    return key.replace("_", " ")


def _stated(facts: JsonObject) -> JsonObject:
    return {key: value for key, value in facts.items() if value not in (None, "", [], {})}


def _inline(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        if value.keys() == {"level", "bits"}:
            return f"{value['level']} ({value['bits']} bits)"
        if value.keys() == {"name", "size"}:
            return f"{value['name']:12} {size_in_words(value['size']):>10}"
        return ", ".join(f"{_words(key)} {_inline(item)}" for key, item in _stated(value).items())
    return ", ".join(map(_inline, value)) if isinstance(value, list) else str(value)


def _item_lines(items: list[JsonObject], above: JsonObject, indent: str) -> Iterator[Line]:
    """Small items take a row each, and others a block that leaves out what `above` has said."""
    as_blocks = any(isinstance(value, dict | list) for item in items for value in item.values())
    shown = items[: _LISTED_BLOCKS if as_blocks else _LISTED_ROWS]
    for item in shown:
        if as_blocks:
            (_, title), *rest = item.items()
            yield [f"{indent}{_inline(title)}"]
            yield from _fact_lines({k: v for k, v in rest if above.get(k) != v}, indent + "  ")
        else:
            yield [f"{indent}{_inline(item)}"]
    if more := len(items) - len(shown):
        yield [(f"{indent}and {more:,} more; --format json lists all", "dim")]


def _fact_lines(facts: JsonObject, indent: str) -> Iterator[Line]:
    for key, value in _stated(facts).items():
        label = (f"{indent}{_words(key)}: ", "bold")
        if isinstance(value, list) and isinstance(value[0], dict) and key != "levels":
            yield [label, f"{len(value):,}"]
            yield from _item_lines(value, facts, indent + "  ")
        else:
            yield [label, _inline(value)]


def _type_lines(types: dict[str, dict[str, int]]) -> Iterator[Line]:
    """Make a table with a row for each type or tag, and a column for each level."""
    levels = sorted({level for counts in types.values() for level in counts}, key=int)
    heads = "".join(f"{f'level {level}':>11}" for level in levels)
    yield [(f"{heads}  type or tag" if types else "  The map has no features.", "bold")]
    for name, counts in types.items():
        cells = (f"{counts[level]:11,}" if level in counts else f"{'-':>11}" for level in levels)
        yield [f"{''.join(cells)}  {name}"]


def info_lines(info: JsonObject) -> Iterator[Line]:
    title = TITLES.get(info["format"], info["format"])
    yield [(info["path"], "bold"), f": {title}, {size_in_words(info['size'])}"]
    if info.get("provides"):
        yield [f"  {provides_in_words(info['provides'])}"]
    maps = [file for file in info.get("files", []) if not file.get("is_part")]
    folder = f"{info['path'].rstrip('/')}/"
    rows = offer_rows((file["path"].removeprefix(folder), file["provides"]) for file in maps)
    for name, words in rows:
        yield [f"  {name}: {words}"]
    yield from _fact_lines({key: info[key] for key in info if key not in _IN_TITLE}, "  ")
    for file in info.get("files", []):
        yield []
        yield from info_lines(file | {"provides": None})
    if "types" in info:
        yield []
        yield from _type_lines(info["types"])
