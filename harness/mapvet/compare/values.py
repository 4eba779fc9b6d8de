"""Comparing plain data: settings, attributes and findings."""

import json
import re
from collections.abc import Iterator, Mapping

from mapvet.compare.result import FindingChange, TileChange, ValueChange
from mapvet.core.findings import Finding
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.rules import Severity

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?"
)
_WEEKDAY = r"(?:\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
_YEAR = r"(?:19|20)\d\d"
_ZONE = r"(?:Z|[+-]\d\d:?\d\d| (?-i:[A-Z]{2,4}T|UTC)\b)"
_TIME = rf"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[ap]m\b)?{_ZONE}?"
_DAYS = (
    rf"{_YEAR}[-/._]\d\d?[-/._]\d\d?",
    rf"(?<![a-z]){_YEAR}(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])",
    rf"\d\d?[-/.]\d\d?[-/.]{_YEAR}",
    r"(?<=[ (])\d\d?/\d\d?/\d\d",
    rf"\d\d?\.?[ -]{_MONTH},?[ -]{_YEAR}",
    rf"\b{_MONTH} +\d\d?,? (?:{_TIME} )?{_YEAR}",
    rf"\b{_MONTH} {_YEAR}",
)
_DATE = re.compile(
    rf"(?<!\d)(?:{_WEEKDAY}(?:{'|'.join(_DAYS)})(?:(?:T|,? | at ){_TIME})?|\d\d:\d\d:\d\d)(?!\d)",
    re.IGNORECASE,
)
_LONG_TEXT = 40
_LONGEST_VALUE = 200
_DIGIT = re.compile(r"\d\d")
_OF_TILE = re.compile(r"\btile ([^\s:]+)")


def undated(text: str) -> str:
    """Generators write the day of the build into descriptions and copyright notes."""
    # Eight digits alone are a map id.
    return _DATE.sub("<date>", text) if _DIGIT.search(text) and not text.isdigit() else text


def timeless(value: Json) -> Json:
    """`value` as JSON would give it back, without the dates in its text."""
    if isinstance(value, str):
        return undated(value)
    if isinstance(value, dict):
        return {str(key): timeless(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(timeless, value))
    return value


def show_value(value: object) -> str:
    text = "nothing" if value is None else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _LONGEST_VALUE else text[: _LONGEST_VALUE - 3] + "..."


def describe_value(change: ValueChange) -> str:
    old, new = change.old, change.new
    if isinstance(old, list) and isinstance(new, list) and len(str(old + new)) > _LONGEST_VALUE:
        # Only the items that differ, which a value cut short might not show.
        gone, come = (
            set(map(str, old)) - set(map(str, new)),
            set(map(str, new)) - set(map(str, old)),
        )
        if gone or come:
            old, new = [x for x in old if str(x) in gone], [x for x in new if str(x) in come]
            return f"{change.key}: lost {show_value(old or None)}, gained {show_value(new or None)}"
    return f"{change.key}: {show_value(old)} -> {show_value(new)}"


def _differing_items(old: Json, new: Json) -> tuple[Json, Json]:
    """Of two long lists of names, only the names that one of them lacks."""
    if isinstance(old, str) and isinstance(new, str) and min(len(old), len(new)) > _LONG_TEXT:
        before, after = _differing_items(old.split("; "), new.split("; "))
        return "; ".join(before), "; ".join(after)
    if isinstance(old, list) and isinstance(new, list) and {*map(type, old + new)} == {str}:
        shared = set(old) & set(new)
        if len("".join(shared)) > _LONG_TEXT and set(old) != set(new):
            before, after = ([x for x in side if x not in shared] for side in (old, new))
            return ["...", *before], ["...", *after]
    return old, new


def value_changes(old: JsonObject, new: JsonObject, prefix: str = "") -> Iterator[ValueChange]:
    for key in {**old, **new}:
        before, after = old.get(key), new.get(key)
        if before == after:
            continue
        if isinstance(before, dict | None) and isinstance(after, dict | None):
            yield from value_changes(before or {}, after or {}, f"{prefix}{key}.")
        else:
            yield ValueChange(f"{prefix}{key}", *_differing_items(before, after))


def setting_changes(
    old: JsonObject,
    new: JsonObject,
    tiles: list[TileChange],
    only_old_keys: bool = False,
) -> list[ValueChange]:
    """Follows renumbered tiles, and leaves out the settings of those that came or went."""

    def kept(settings: JsonObject, fates: dict[str | None, str | None]) -> JsonObject:
        result = {}
        for key, value in settings.items():
            match = _OF_TILE.search(key)
            if not match or match[1] not in fates:
                result[key] = value
            elif fate := fates[match[1]]:
                result[key[: match.start(1)] + fate + key[match.end(1) :]] = value
        return result

    successors = {tile.old: tile.new for tile in tiles}
    unpaired = {tile.old or tile.new for tile in tiles if not (tile.old and tile.new)}
    before = kept(old, dict.fromkeys(unpaired) | successors)
    after = kept(new, dict.fromkeys(unpaired - {tile.new for tile in tiles if tile.old}))
    return list(value_changes(before, _within(before, after) if only_old_keys else after))


def _within(old: Json, new: Json) -> Json:
    """`new` without the keys that `old` lacks, at any depth."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: _within(value, new.get(key)) for key, value in old.items()}
    if isinstance(old, list) and isinstance(new, list):
        return [*map(_within, old, new), *new[len(old) :]]
    return new


def finding_changes(
    old: Mapping[str, int], new: Mapping[str, int], examples: list[Finding], by_number: bool
) -> list[FindingChange]:
    """From counts by code, since offsets and paths shift. `examples` has the new ones last.

    Numbers mislead between a container and a folder, which may hold each tile several times.
    """
    changes = []
    for code in sorted({*old, *new}):
        before, after = old.get(code, 0), new.get(code, 0)
        if before != after and (by_number or not (before and after)):
            own = [finding for finding in examples if finding.code == code]
            shown = own[-1 if after > before else 0]
            place = (shown.lat, shown.lon)
            changes.append(
                FindingChange(code, shown.severity, before, after, shown.message, *place)
            )
    return sorted(changes, key=lambda c: (c.new < c.old, list(Severity).index(c.severity)))
