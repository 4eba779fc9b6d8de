"""What `info` and `dump` show of a TYP."""

from collections.abc import Iterator
from functools import partial

from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.base.dump import header_info, header_part
from mapvet.garmin.typ.read import Typ
from mapvet.garmin.typ.read_styles import STYLE_PARSERS, labels_of, polygon_type_text
from mapvet_formats.layouts import garmin_typ as layout

# What mkgmap writes in fields of unknown meaning, whether it has icons or not.
_MKGMAP_LEN_HEADER = 156
_MKGMAP_MARKS = {
    layout.ICON_FLAGS_OFFSET: b"\x13",
    layout.STRINGS_BY_OFFSET_FLAGS_OFFSET: b"\x1b",
    layout.STRINGS_BY_TYPE_FLAGS_OFFSET: b"\x1b",
    layout.STRINGS_TRAILER_OFFSET: b"\0\0",
}


def info(typ: Typ) -> JsonObject:
    ids = {"family_id": typ.family_id, "product_id": typ.product_id}
    facts = {**ids, "code_page": typ.code_page, "producer": _producer(typ)}
    return facts | header_info(typ) | typ.counts


def _producer(typ: Typ) -> str | None:
    is_mkgmaps = typ.len_header == _MKGMAP_LEN_HEADER and all(
        typ.window.read(offset, len(mark)) == mark for offset, mark in _MKGMAP_MARKS.items()
    )
    return next(iter(typ.signatures.values()), "mkgmap" if is_mkgmaps else None)


def parts(typ: Typ) -> Iterator[Part]:
    yield header_part(typ)
    for name, section in typ.sections.items():
        if section.length:
            yield Part(name, partial(_section, typ, name))


def _section(typ: Typ, name: str) -> list[JsonObject]:
    if name in STYLE_PARSERS:
        return list(_styles(typ, name))
    if name == "strings":
        return [{"offset": at, "text": decode(x, typ.code_page)} for at, x in typ.strings.items()]
    if name == "draw_order":
        return [
            {"type": polygon_type_text(code), "levels": levels}
            for code, levels in typ.draw_levels.items()
        ]
    return [{"type": row.type_text, "offset": row.target} for row in typ.rows(name)]


def _styles(typ: Typ, name: str) -> Iterator[JsonObject]:
    for target, style in typ.styles(name).items():
        slot = typ.slots[name][target]
        fields: JsonObject = {"offset": slot.offset, "for": [str(row) for row in slot.rows]}
        fields |= _with_hex_colors(plain(style))
        yield fields | ({"labels": labels_of(style, typ.code_page)} if "labels" in fields else {})


def _with_hex_colors(value: Json) -> Json:
    if isinstance(value, list):
        return [_with_hex_colors(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "red" in value:
        alpha = f"{255 - 17 * value['transparency']:02x}" if "transparency" in value else ""
        return "#{red:02x}{green:02x}{blue:02x}".format(**value) + alpha
    return {key: _with_hex_colors(item) for key, item in value.items() if key != "is_variant"}
