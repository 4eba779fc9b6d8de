"""The meaning of a TYP: its settings, and what its styles look like."""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from mapvet.core.budget import Budget
from mapvet.core.entries import Entry
from mapvet.core.errors import TooLargeError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Lose, sparing
from mapvet.core.parsing import optional
from mapvet.core.styles import Picture, Style, StyleSheet
from mapvet.garmin.base import model as base
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.typ import read_styles
from mapvet.garmin.typ.read import Typ
from mapvet.garmin.typ.read_styles import STRING_TABLES, STYLE_TABLES, StoredStyle, StyleTable
from mapvet_formats.garmin_typ_bitmap import GarminTypBitmap
from mapvet_formats.garmin_typ_color import GarminTypColor
from mapvet_formats.garmin_typ_icon_set import GarminTypIconSet
from mapvet_formats.garmin_typ_line import GarminTypLine
from mapvet_formats.garmin_typ_point import GarminTypPoint
from mapvet_formats.garmin_typ_polygon import GarminTypPolygon
from mapvet_formats.layouts import garmin_typ_bitmap as layout
from mapvet_formats.layouts import garmin_typ_color as color_layout
from mapvet_formats.layouts.garmin_typ_line import PATTERN_WIDTH

Color = GarminTypColor | GarminTypBitmap.AlphaColor | None

CLEAR = bytes(4)
_NOTHING = Picture(1, 1, CLEAR)
# Rows that share a set of icons each list all of them.
MOST_STYLES = 100_000
# A style counts for each row that points to it, and a letter of its labels as a pixel.
MOST_PIXELS = 1 << 24
MOST_PIXELS_PER_BYTE = 2048

_LONGEST_NAME = 100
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
            facts[f"draw level of polygon {read_styles.polygon_type_text(code)}"] = levels[-1]
    if others := _other_icon_names(typ):
        facts["other_icon_names"] = others
    return {f"{_product(typ)} {name}": value for name, value in facts.items()}


def _product(typ: Typ) -> str:
    return f"family {typ.family_id} product {typ.product_id}"


def _other_icon_names(typ: Typ) -> list[str]:
    """List what the tables of names say, where that is not the label of an icon's style."""
    labels, icons = _icon_names(typ), {row.code for row in typ.rows("icon_table")}
    others = set()
    for table in STRING_TABLES:
        for row in typ.rows(table):
            name = decode(typ.strings.get(row.target, b""), typ.code_page)
            is_label = row.code in icons and name in labels.get(row.code, {}).values()
            if table == "selected_strings" or not is_label:
                others.add(f"{table} {row.type_text}: {name[:_LONGEST_NAME]}")
    return sorted(others)


def undecoded(typ: Typ) -> Iterator[Entry]:
    yield from base.subfile_entries(typ)
    title = f"TYP of {_product(typ)}"
    for table in STYLE_TABLES.values():
        stored = typ.styles(table.styles)
        for row in typ.rows(table.name):
            yield from _unknown_flags(f"{title}, {row}", stored[row.target])
    for name in (*STYLE_TABLES, *STRING_TABLES, "draw_order"):
        for index, record in enumerate(typ.records(name), 1):
            label = typ.sections[name].field.label
            yield from base.field_entries(f"{title}, record {index} of {label}", record)


def _unknown_flags(title: str, style: StoredStyle) -> Iterator[Entry]:
    if not isinstance(style, GarminTypIconSet):
        flags = {"other_flags": style.other_flags}
        flags["font.other_flags"] = style.font.other_flags if style.has_font else 0
        for name, value in flags.items():
            if value:
                yield base.entry("field", f"{title}, {name}", base.value_facts(value))


def polygon_looks(typ: Typ) -> dict[int, tuple[int, int]]:
    """Give each polygon type that is drawn its draw level, and the first type that looks alike."""
    stored = typ.styles(STYLE_TABLES["polygon_table"].styles)
    targets = {row.code: row.target for row in typ.rows("polygon_table")}
    drawn = cache(lambda target: _looks(stored[target])[0])
    first_with: dict[tuple[Picture, Picture], int] = {}
    looks = {}
    for code, levels in sorted(typ.draw_levels.items()):
        alike = type_code = read_styles.Row("polygon_table", 0, code, 0).type
        if code in targets:
            day, night, *_ = drawn(targets[code])
            if not any(day.rgba) and not any((night or day).rgba):
                continue
            alike = first_with.setdefault((day, night or day), type_code)
        looks[type_code] = levels[-1], alike
    return looks


def style_sheets(typ: Typ, lose: Lose | None = None) -> Iterator[StyleSheet]:
    found: list[Style] = []
    most = min(MOST_PIXELS, MOST_PIXELS_PER_BYTE * typ.window.size)
    budget = Budget(most, f"{typ.title}: its styles come to over {most:,} pixels and letters")
    for table in STYLE_TABLES.values():
        with sparing(typ.title, lose, None) if lose else nullcontext():
            stored = typ.styles(table.styles, intact=bool(lose))
            for damage in typ.style_damage(table.styles) if lose else ():
                assert lose
                lose(f"{typ.title}: {damage}", None)
            count = sum(
                len(typ.slots[table.styles][target].rows) * max(1, len(read_styles.bitmaps_of(x)))
                for target, x in stored.items()
            )
            if count > MOST_STYLES:
                raise TooLargeError(f"{typ.title} has over {MOST_STYLES:,} {table.noun} pictures")
            found += _styles_in(typ, table, stored, budget)
    keys = read_styles.numbered(style.key for style in found)
    styles = [replace(style, key=key) for style, key in zip(found, keys, strict=True)]
    yield StyleSheet(typ.file_name, typ.family_id, typ.product_id, styles)


def _icon_names(typ: Typ) -> dict[int, dict[str, str]]:
    labels = {at: {"unspecified": decode(x, typ.code_page)} for at, x in typ.strings.items() if x}
    rows = (*typ.rows("strings_by_offset"), *typ.rows("strings_by_type"))
    return {row.code: labels[row.target] for row in rows if row.target in labels}


def _styles_in(
    typ: Typ, table: StyleTable, stored: dict[int, StoredStyle], budget: Budget
) -> Iterator[Style]:
    rows = [row for row in typ.rows(table.name) if row.target in stored]
    targets = {row.target for row in rows}
    drawn = cache(lambda target: _looks(stored[target]))
    labels = {target: read_styles.labels_of(stored[target], typ.code_page) for target in targets}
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
        "font": read_styles.name_of(style.font.style, "font") if style.has_font else "standard",
        "day_font_color": _hex(optional(lambda: style.font.day_color, None)),
        "night_font_color": _hex(optional(lambda: style.font.night_color, None)),
    }


def _size(icon: GarminTypPoint | GarminTypIconSet.Icon) -> JsonObject:
    return {"width": icon.width, "height": icon.height}


def _point(style: GarminTypPoint) -> Look:
    night = None
    if style.has_night and style.has_night_pixels:
        night = _draw_bitmap(style.night)
    elif style.has_night:
        night = _draw_bitmap(style.day, recolored_by=style.night)
    return Look(_draw_bitmap(style.day), night, _size(style) | _font(style))


def _icons(style: GarminTypIconSet) -> Iterator[Look]:
    for icon in style.icons:
        for index, bitmap in enumerate((icon.bitmap, *icon.additional_bitmaps)):
            suffix = f"-{icon.width}x{icon.height}" + (f"-extra{index}" if index else "")
            yield Look(_draw_bitmap(bitmap), None, _size(icon), suffix)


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
            return _draw_pattern(pattern, foreground, background)
        return _draw_swatch(foreground, background, *widths)

    return Look(draw(*day), draw(*night) if night[0] else None, attributes | _font(style))


def _rgba(color: Color) -> bytes:
    """Give a color's four bytes. All invisible colors are the same, as on a device."""
    alpha = 255 - 17 * color.transparency if isinstance(color, GarminTypBitmap.AlphaColor) else 255
    return bytes((color.red, color.green, color.blue, alpha)) if color and alpha else CLEAR


def _palette(bitmap: GarminTypBitmap) -> list[bytes]:
    if bitmap.mode_code == layout.COLOR_MODE_ALPHA:
        return list(map(_rgba, bitmap.alpha_palette.colors))
    has_clear = bitmap.mode_code == layout.COLOR_MODE_ONE_TRANSPARENT
    return [*map(_rgba, bitmap.colors), *[CLEAR] * has_clear]


def _true_colors(bitmap: GarminTypBitmap) -> Iterator[bytes]:
    if bitmap.mode_code != layout.COLOR_MODE_ALPHA:
        clear = _rgba(optional(lambda: bitmap.transparent_color, None))
        for start in range(0, len(bitmap.pixels), color_layout.SIZE):
            color = bitmap.pixels[start : start + color_layout.SIZE][::-1] + b"\xff"
            yield CLEAR if color == clear else color
        return
    size = bitmap.bits_per_pixel // 4
    nibbles = read_styles.without_padding(
        bitmap, read_styles.unpack(bitmap.pixels, 4), size * bitmap.width
    )
    for start in range(0, len(nibbles), size):
        b0, b1, g0, g1, r0, r1, transparency = nibbles[start : start + size]
        alpha = 255 - 17 * transparency
        yield bytes((r1 << 4 | r0, g1 << 4 | g0, b1 << 4 | b0, alpha)) if alpha else CLEAR


def _painted(pixels: bytes, colors: list[bytes]) -> bytes:
    return b"".join(map((colors + [CLEAR] * (256 - len(colors))).__getitem__, pixels))


def _draw_bitmap(bitmap: GarminTypBitmap, recolored_by: GarminTypBitmap | None = None) -> Picture:
    """Draw a bitmap, with the palette of `recolored_by` if that is given."""
    if not bitmap.pixels:
        return _NOTHING
    if bitmap.is_true_color:
        pixels = b"".join(_true_colors(bitmap))
    else:
        pixels = _painted(read_styles.indices(bitmap), _palette(recolored_by or bitmap))
    return Picture(bitmap.width, bitmap.height, pixels)


def _draw_pattern(packed: bytes, foreground: Color, background: Color) -> Picture:
    pixels = _painted(read_styles.unpack(packed, 1), [_rgba(background), _rgba(foreground)])
    return Picture(PATTERN_WIDTH, len(packed) * 8 // PATTERN_WIDTH, pixels)


def _draw_swatch(
    foreground: Color, background: Color, width: int = PATTERN_WIDTH, total: int = 0
) -> Picture:
    """Draw a band of `width` within borders that make it `total`, cut off at a square."""
    width = min(width, PATTERN_WIDTH)
    border = max(0, min(total, PATTERN_WIDTH) - width)
    edge = _rgba(background)
    rows = [*[edge] * (border // 2), *[_rgba(foreground)] * width, *[edge] * (border - border // 2)]
    pixels = b"".join(row * PATTERN_WIDTH for row in rows)
    return Picture(PATTERN_WIDTH, len(rows), pixels) if rows else _NOTHING
