"""Record the styles of TYP files in a golden, and compare a map's with them."""

import hashlib
from collections.abc import Iterator

from mapvet.compare.matching import canonical
from mapvet.compare.result import Diff, Loss, StyleChange, ValueChange
from mapvet.compare.styles import distinct_sheets, pair_sheets, style_facts
from mapvet.compare.values import timeless, value_changes
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Map
from mapvet.corpus.layout import Table
from mapvet.corpus.vocabulary import Vocabulary


def _digest(facts: JsonObject, known: list[str]) -> str:
    text = canonical({key: facts[key] for key in known if facts.get(key) is not None})
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:8]


def _sheets(map: Map) -> dict[str, JsonObject]:
    return {
        key: Table({style.key: timeless(style_facts(style)) for style in sheet.styles})
        for key, sheet in distinct_sheets(map.style_sheets()).items()
    }


def _fact_names(sheets: dict[str, JsonObject]) -> list[str]:
    return sorted({name for sheet in sheets.values() for x in sheet.values() for name in x})


def record_styles(map: Map, room: int) -> JsonObject:
    sheets = _sheets(map)
    known = _fact_names(sheets)
    if len(canonical(sheets)) > room:
        sheets = {
            key: Table({name: _digest(facts, known) for name, facts in sheet.items()})
            for key, sheet in sheets.items()
        }
    return Table(known=known, sheets=Table(sheets)) if sheets else {}


def _changes(
    old: dict[str, JsonObject], new: dict[str, JsonObject], known: list[str]
) -> Iterator[StyleChange]:
    for old_key, new_key in pair_sheets(old, new):
        before, after, sheet = old.get(old_key, {}), new.get(new_key, {}), new_key or old_key
        for key in before | after:
            if key not in before or key not in after:
                yield StyleChange("added" if key in after else "removed", sheet, key, [])
            elif isinstance(before[key], str):
                if before[key] != (digest := _digest(after[key], known)):
                    details = [ValueChange("digest", before[key], digest)]
                    yield StyleChange("changed", sheet, key, details)
            else:
                facts = {name: after[key].get(name) for name in known}
                if details := list(value_changes(before[key], facts)):
                    yield StyleChange("changed", sheet, key, details)


def compare_styles(diff: Diff, stored: JsonObject, map: Map, vocabulary: Vocabulary) -> None:
    old, new = stored.get("sheets", {}), _sheets(map)
    known = stored.get("known", [])
    known = known + [x for x in _fact_names(new) if x not in known and vocabulary.knows("style", x)]
    diff.styles = list(_changes(old, new, known))
    before, after = (sum(len(sheet) for sheet in side.values()) for side in (old, new))
    if diff.tolerance.is_exceeded(before, after):
        diff.losses.append(Loss("type", "styles", before, after))
