"""The meaning of a TYP: its settings, and what its styles look like."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from mapvet.core.budget import Budget
from mapvet.core.errors import TooLargeError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import optional
from mapvet.core.styles import Picture, Style, StyleSheet
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.typ import model_pictures as pictures
from mapvet.garmin.typ.model_pictures import Color
from mapvet.garmin.typ.read import Typ
from mapvet.garmin.typ.read_styles import (
    STYLE_TABLES,
    StoredStyle,
    StyleTable,
    bitmaps_of,
    labels_of,
    name_of,
    numbered,
    polygon_type_text,
)
from mapvet_formats.garmin_typ_icon_set import GarminTypIconSet
from mapvet_formats.garmin_typ_line import GarminTypLine
from mapvet_formats.garmin_typ_point import GarminTypPoint
from mapvet_formats.garmin_typ_polygon import GarminTypPolygon

# Rows that share a set of icons each list all of them.
MOST_STYLES = 100_000
# A style counts for each row that points to it, and a letter of its labels as a pixel.
MOST_PIXELS = 1 << 24
MOST_PIXELS_PER_BYTE = 2048

_COLORS = ("day_foreground", "day_background", "night_foreground", "night_background")


class Look(NamedTuple):
    day: Picture
    night: Picture | None
    attributes: JsonObject
    suffix: str = ""
    """Tells the icons of one set apart."""


def settings(typ: Typ) -> JsonObject:
    styled = {row.code for row in typ.rows("polygon_table")}
    facts: JsonObject = {"code_page": typ.code_page}
    # The level of a styled polygon is one of its style's attributes.
    for code, levels in typ.draw_levels.items():
        if code not in styled:
            facts[f"draw level of polygon {polygon_type_text(code)}"] = levels[-1]
    prefix = f"family {typ.family_id} product {typ.product_id}"
    return {f"{prefix} {name}": value for name, value in facts.items()}


def style_sheets(typ: Typ) -> Iterator[StyleSheet]:
    found: list[Style] = []
    most = min(MOST_PIXELS, MOST_PIXELS_PER_BYTE * typ.window.size)
    budget = Budget(most, f"{typ.title}: its styles come to over {most:,} pixels and letters")
    for table in STYLE_TABLES.values():
        count = sum(
            len(typ.slots[table.styles][target].rows) * max(1, len(bitmaps_of(style)))
            for target, style in typ.styles(table.styles).items()
        )
        if count > MOST_STYLES:
            raise TooLargeError(f"{typ.title} has over {MOST_STYLES:,} {table.noun} pictures")
        found += _styles_in(typ, table, budget)
    keys = numbered(style.key for style in found)
    styles = [replace(style, key=key) for style, key in zip(found, keys, strict=True)]
    yield StyleSheet(typ.file_name, typ.family_id, typ.product_id, styles)


def _icon_names(typ: Typ) -> dict[int, dict[str, str]]:
    labels = {at: {"unspecified": decode(x, typ.code_page)} for at, x in typ.strings.items() if x}
    rows = (*typ.rows("strings_by_offset"), *typ.rows("strings_by_type"))
    return {row.code: labels[row.target] for row in rows if row.target in labels}


def _styles_in(typ: Typ, table: StyleTable, budget: Budget) -> Iterator[Style]:
    stored = typ.styles(table.styles)
    rows = typ.rows(table.name)
    targets = {row.target for row in rows}
    drawn = cache(lambda target: _looks(stored[target]))
    labels = {target: labels_of(stored[target], typ.code_page) for target in targets}
    names = _icon_names(typ) if rows and table.noun == "icon" else {}
    for row in sorted(rows, key=lambda row: row.code):
        for day, night, attributes, suffix in drawn(row.target):
            if table.kind == "polygon":
                levels = typ.draw_levels.get(row.code)
                attributes = attributes | {"draw_level": levels[-1] if levels else None}
            key = f"{table.noun}-{row.type_text}{suffix}"
            named = names.get(row.code, labels[row.target])
            budget.spend(sum(picture.width * picture.height for picture in (day, night or day)))
            budget.spend(sum(1 + len(label) for label in named.values()))
            yield Style(key, table.kind, row.type, named, day, night, attributes)


def _looks(style: StoredStyle) -> list[Look]:
    """Draw a style. Only a set of icons has several looks."""
    if isinstance(style, GarminTypIconSet):
        return list(_icons(style))
    return [_point(style) if isinstance(style, GarminTypPoint) else _line_or_polygon(style)]


def _hex(color: Color) -> str | None:
    return f"#{color.red:02x}{color.green:02x}{color.blue:02x}" if color else None


def _font(style: GarminTypPoint | GarminTypLine | GarminTypPolygon) -> JsonObject:
    return {
        "font": name_of(style.font.style, "font") if style.has_font else "standard",
        "day_font_color": _hex(optional(lambda: style.font.day_color, None)),
        "night_font_color": _hex(optional(lambda: style.font.night_color, None)),
    }


def _size(icon: GarminTypPoint | GarminTypIconSet.Icon) -> JsonObject:
    return {"width": icon.width, "height": icon.height}


def _point(style: GarminTypPoint) -> Look:
    night = None
    if style.has_night and style.has_night_pixels:
        night = pictures.icon(style.night)
    elif style.has_night:
        night = pictures.icon(style.day, recolored_by=style.night)
    return Look(pictures.icon(style.day), night, _size(style) | _font(style))


def _icons(style: GarminTypIconSet) -> Iterator[Look]:
    for icon in style.icons:
        for index, bitmap in enumerate((icon.bitmap, *icon.additional_bitmaps)):
            suffix = f"-{icon.width}x{icon.height}" + (f"-extra{index}" if index else "")
            yield Look(pictures.icon(bitmap), None, _size(icon), suffix)


def _line_or_polygon(style: GarminTypLine | GarminTypPolygon) -> Look:
    colors = style.colors
    day = colors.day_foreground, optional(lambda: colors.day_background, None)
    night = (
        optional(lambda: colors.night_foreground, None),
        optional(lambda: colors.night_background, None),
    )
    attributes: JsonObject = dict(zip(_COLORS, map(_hex, day + night), strict=True))
    pattern = optional(lambda: style.pattern, None)
    attributes["patterned"] = pattern is not None
    widths: tuple[int, ...] = ()
    if isinstance(style, GarminTypLine):
        width = style.num_rows or style.line_width
        widths = (width, optional(lambda: style.total_width, width))
        attributes |= {"line_width": width, "total_width": widths[1]}
        attributes["follows_direction"] = not style.is_upright

    def draw(foreground: Color, background: Color) -> Picture:
        if pattern is not None:
            return pictures.pattern(pattern, foreground, background)
        return pictures.swatch(foreground, background, *widths)

    return Look(draw(*day), draw(*night) if night[0] else None, attributes | _font(style))
