"""The content of a TYP, for `dump` and as a style sheet."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any

from mapvet.core.budget import Budget
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.core.findings import Log
from mapvet.core.parsing import plain
from mapvet.core.styles import Style
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.typ import rules
from mapvet.garmin.typ.looks import bitmaps_of, labels_of, looks_of, numbered
from mapvet.garmin.typ.tables import (
    STYLE_PARSERS,
    STYLE_TABLES,
    Slot,
    StyleTable,
    polygon_type_text,
)

if TYPE_CHECKING:
    from mapvet.garmin.typ.read import Typ

# Rows that share a set of icons each list all of them.
MOST_STYLES = 100_000
# A style counts for each row that points to it, and a letter of its labels as a pixel.
MOST_PIXELS = 1 << 24
MOST_PIXELS_PER_BYTE = 2048


def _sound_slots(typ: "Typ", name: str) -> dict[int, Slot]:
    """Raises BadMapError if a style of that section is lost."""
    tables = [table.name for table in STYLE_TABLES.values() if table.styles == name]
    for section in (name, *tables):
        typ.read(section)
    log = Log(typ.source.path)
    rules.check_slots(typ, name, log)
    if log.findings:
        raise BadMapError(f"{typ.title}: {log.findings[0].message}")
    return typ.slots[name]


def _icon_names(typ: "Typ") -> dict[int, dict[str, str]]:
    labels = {at: {"unspecified": decode(x, typ.code_page)} for at, x in typ.strings.items() if x}
    rows = (*typ.rows("strings_by_offset"), *typ.rows("strings_by_type"))
    return {row.code: labels[row.target] for row in rows if row.target in labels}


def _styles_in(typ: "Typ", table: StyleTable, allowance: Budget) -> Iterator[Style]:
    slots = _sound_slots(typ, table.styles)
    rows = typ.rows(table.name)
    targets = {row.target for row in rows}
    drawn = cache(lambda target: looks_of(slots[target].style))
    labels = {target: labels_of(slots[target].style, typ.code_page) for target in targets}
    names = _icon_names(typ) if rows and table.noun == "icon" else {}
    for row in sorted(rows, key=lambda row: row.code):
        for day, night, attributes, suffix in drawn(row.target):
            if table.kind == "polygon":
                level = typ.draw_levels.get(row.code, [None])[-1]
                attributes = attributes | {"draw_level": level}
            key = f"{table.noun}-{row.type_text}{suffix}"
            named = names.get(row.code, labels[row.target])
            allowance.spend(sum(picture.width * picture.height for picture in (day, night or day)))
            allowance.spend(sum(1 + len(label) for label in named.values()))
            yield Style(key, table.kind, row.type, named, day, night, attributes)


def styles(typ: "Typ") -> list[Style]:
    found: list[Style] = []
    most = min(MOST_PIXELS, MOST_PIXELS_PER_BYTE * typ.window.size)
    allowance = Budget(most, f"{typ.title}: its styles come to over {most:,} pixels and letters")
    for table in STYLE_TABLES.values():
        count = sum(
            len(slot.rows) * max(1, len(bitmaps_of(slot.style)))
            for slot in _sound_slots(typ, table.styles).values()
        )
        if count > MOST_STYLES:
            raise TooLargeError(f"{typ.title} has over {MOST_STYLES:,} {table.noun} pictures")
        found += _styles_in(typ, table, allowance)
    keys = numbered(style.key for style in found)
    return [replace(style, key=key) for style, key in zip(found, keys, strict=True)]


def _with_hex_colors(value: Any) -> Any:
    if isinstance(value, list):
        return [_with_hex_colors(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "red" in value:
        alpha = f"{255 - 17 * value['transparency']:02x}" if "transparency" in value else ""
        return "#{red:02x}{green:02x}{blue:02x}".format(**value) + alpha
    return {key: _with_hex_colors(item) for key, item in value.items() if key != "is_variant"}


def _dump_slot(slot: Slot, code_page: int) -> dict[str, Any]:
    fields: dict[str, Any] = {"offset": slot.offset, "for": [str(row) for row in slot.rows]}
    fields |= _with_hex_colors(plain(slot.style))
    return fields | ({"labels": labels_of(slot.style, code_page)} if "labels" in fields else {})


def dump(typ: "Typ", name: str) -> Any:
    """One section as JSON data."""
    if name in STYLE_PARSERS:
        return [_dump_slot(slot, typ.code_page) for slot in _sound_slots(typ, name).values()]
    if name == "strings":
        return [{"offset": at, "text": decode(x, typ.code_page)} for at, x in typ.strings.items()]
    if name == "draw_order":
        return [
            {"type": polygon_type_text(code), "levels": levels}
            for code, levels in typ.draw_levels.items()
        ]
    return [{"type": row.type_text, "offset": row.target} for row in typ.rows(name)]
