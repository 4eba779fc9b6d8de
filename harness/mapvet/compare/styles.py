"""Comparing the styles of TYP files."""

import hashlib
from collections.abc import Iterable, Iterator

from mapvet.compare.result import StyleChange
from mapvet.compare.values import value_changes
from mapvet.core.jsonstream import JsonObject
from mapvet.core.styles import Picture, Style, StyleSheet


def _picture_facts(picture: Picture | None) -> str | None:
    if picture is None:
        return None
    pixels = bytearray(picture.rgba)
    # The colour of a transparent pixel means nothing.
    for at, alpha in enumerate(picture.rgba[3::4]):
        if not alpha:
            pixels[4 * at : 4 * at + 3] = bytes(3)
    return f"{picture.width}x{picture.height} pixels, {hashlib.sha256(pixels).hexdigest()[:8]}"


def style_facts(style: Style) -> JsonObject:
    """All that a style means, as JSON data."""
    night = None if style.night == style.day else style.night
    pictures = {"day_picture": _picture_facts(style.day), "night_picture": _picture_facts(night)}
    return style.attributes | {"labels": style.labels} | pictures


def distinct_sheets(sheets: Iterable[StyleSheet]) -> dict[str, StyleSheet]:
    """By family and product. A generator's folder holds one sheet several times."""
    found: dict[str, list[StyleSheet]] = {}
    for sheet in sheets:
        alike = found.setdefault(f"family {sheet.family_id}, product {sheet.product_id}", [])
        if all(sheet.styles != other.styles for other in alike):
            alike.append(sheet)
    return {
        f"{key} ({number + 1})" if number else key: sheet
        for key, alike in found.items()
        for number, sheet in enumerate(alike)
    }


def pair_sheets(old: Iterable[str], new: Iterable[str]) -> list[tuple[str, str]]:
    """Keys in pairs, with "" for a sheet that is lacking. A sheet may have changed its family."""
    old, new = list(old), list(new)
    gone, come = [key for key in old if key not in new], [key for key in new if key not in old]
    blanks = [""] * abs(len(gone) - len(come))
    rest = zip(gone + blanks, come + blanks, strict=False)
    return [(key, key) for key in old if key in new] + list(rest)


def style_changes(old: Iterable[StyleSheet], new: Iterable[StyleSheet]) -> Iterator[StyleChange]:
    sheets = distinct_sheets(old), distinct_sheets(new)
    for keys in pair_sheets(*sheets):
        before, after = (
            {style.key: style for style in side[key].styles} if key else {}
            for side, key in zip(sheets, keys, strict=True)
        )
        sheet = keys[1] or keys[0]
        for key in before | after:
            was, now = before.get(key), after.get(key)
            if was is None or now is None:
                yield StyleChange("added" if now else "removed", sheet, key, [], was, now)
            elif was != now and (details := [*value_changes(style_facts(was), style_facts(now))]):
                yield StyleChange("changed", sheet, key, details, was, now)
