"""What a parsed style looks like, in the terms of `core.styles`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum
from typing import Any, NamedTuple

from mapvet.core.styles import Picture
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.typ import pictures

_COLORS = ("day_foreground", "day_background", "night_foreground", "night_background")


class Look(NamedTuple):
    day: Picture
    night: Picture | None
    attributes: dict[str, Any]
    suffix: str = ""
    """Tells the icons of one set apart."""


def numbered(names: Iterable[str]) -> Iterator[str]:
    """The names, made unique: `a`, `a-2`."""
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name}-{seen[name]}"


def _name(value: Enum | int, noun: str) -> str:
    return value.name if isinstance(value, Enum) else f"{noun}_{value}"


def _hex(color: Any) -> str | None:
    return f"#{color.red:02x}{color.green:02x}{color.blue:02x}" if color else None


def stored_labels(style: Any) -> list[Any]:
    return list(style.labels.body.labels) if hasattr(style, "labels") else []


def labels_of(style: Any, code_page: int) -> dict[str, str]:
    labels = stored_labels(style)
    languages = numbered(_name(label.language, "language") for label in labels)
    return dict(zip(languages, (decode(label.text, code_page) for label in labels), strict=True))


def bitmaps_of(style: Any) -> list[Any]:
    if hasattr(style, "icons"):
        return [x for icon in style.icons for x in (icon.bitmap, *icon.additional_bitmaps)]
    return [getattr(style, time) for time in ("day", "night") if hasattr(style, time)]


def _font(style: Any) -> dict[str, Any]:
    font = getattr(style, "font", None)
    return {
        "font": _name(font.style, "font") if font else "standard",
        "day_font_color": _hex(getattr(font, "day_color", None)),
        "night_font_color": _hex(getattr(font, "night_color", None)),
    }


def _size(icon: Any) -> dict[str, Any]:
    return {"width": icon.width, "height": icon.height}


def _point(style: Any) -> Look:
    night = None
    if style.has_night and style.has_night_pixels:
        night = pictures.icon(style.night)
    elif style.has_night:
        night = pictures.icon(style.day, recolored_by=style.night)
    return Look(pictures.icon(style.day), night, _size(style) | _font(style))


def _icons(style: Any) -> Iterator[Look]:
    for icon in style.icons:
        for index, bitmap in enumerate((icon.bitmap, *icon.additional_bitmaps)):
            suffix = f"-{icon.width}x{icon.height}" + (f"-extra{index}" if index else "")
            yield Look(pictures.icon(bitmap), None, _size(icon), suffix)


def _line_or_polygon(style: Any) -> Look:
    colors = [getattr(style.colors, name, None) for name in _COLORS]
    attributes: dict[str, Any] = dict(zip(_COLORS, map(_hex, colors), strict=True))
    attributes["patterned"] = hasattr(style, "pattern")
    widths: tuple[int, ...] = ()
    if hasattr(style, "num_rows"):
        width = getattr(style, "line_width", style.num_rows)
        widths = (width, getattr(style, "total_width", width))
        attributes |= {"line_width": width, "total_width": widths[1]}
        attributes["follows_direction"] = not style.is_upright

    def draw(foreground: Any, background: Any) -> Picture:
        if attributes["patterned"]:
            return pictures.pattern(style.pattern, foreground, background)
        return pictures.swatch(foreground, background, *widths)

    night = draw(*colors[2:]) if colors[2] else None
    return Look(draw(*colors[:2]), night, attributes | _font(style))


def looks_of(style: Any) -> list[Look]:
    """One, except for a set of icons."""
    if hasattr(style, "icons"):
        return list(_icons(style))
    return [_point(style) if hasattr(style, "day") else _line_or_polygon(style)]
