"""Comparing plain data: settings, attributes and findings."""

import json
from collections.abc import Iterator, Mapping

from mapvet.compare.result import FindingChange, ValueChange
from mapvet.core.dates import undated
from mapvet.core.findings import Finding
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.rules import Severity

_LONG_TEXT = 40
_LONGEST_VALUE = 200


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
