"""A style source with every layout that mkgmap can write, and what mkgmap makes of it."""

import random
import shutil

from tests.generators import mkgmap

_KEYS = "abcdefghijklmnopqrstuvwxyz"


def _section(name, *lines):
    return "\n".join([f"[{name}]", *lines, "[end]", ""])


def _xpm(tag, draw, width, height, colors, used=None):
    """Pixels are chosen from the first `used` colors."""
    keys = [a + b for a in _KEYS for b in _KEYS][: len(colors)]
    rows = ("".join(draw.choices(keys[:used], k=width)) for _ in range(height))
    palette = (f"{key} c {color}" for key, color in zip(keys, colors, strict=True))
    head = f'{tag}="{width} {height} {len(colors)} 2"'
    return "\n".join([head, *(f'"{line}"' for line in (*palette, *rows))])


def _true_color(tag, width, colors):
    rows = (" ".join(colors[start : start + width]) for start in range(0, len(colors), width))
    return "\n".join([f'{tag}="{width} {len(colors) // width} 0 0"', *(f'"{x}"' for x in rows)])


def _colors(draw, count, alpha=False):
    def opacity():
        return f"{17 * draw.randrange(1, 15):02x}" if alpha else ""

    return [f"#{draw.randrange(1 << 24):06x}{opacity()}" for _ in range(count)]


def _icon_forms(draw):
    """Each takes the tag. Palettes lie on both sides of every step in the size of an index."""
    palettes = [_colors(draw, count) for count in (1, 2, 3, 4, 15, 16)]
    palettes += [[*_colors(draw, count), "none"] for count in (1, 2, 3, 14, 15)]
    palettes += [_colors(draw, count, alpha=True) for count in (1, 2, 3, 4, 16)]
    forms = [lambda tag, x=x: _xpm(tag, draw, 5, 3, x) for x in (*palettes, ["none"])]
    pixels = [_colors(draw, 15), [*_colors(draw, 14), "#12345600"], _colors(draw, 15, alpha=True)]
    return forms + [lambda tag, x=x: _true_color(tag, 5, x) for x in pixels]


def _day_and_night(draw):
    """Schemes 6, 0, 7, 3, 5 and 1."""
    for form in ("c-", "cc", "c-c-", "c-cc", "ccc-", "cccc"):
        yield ["none" if mark == "-" else _colors(draw, 1)[0] for mark in form]


def source(code_page, word):
    draw = random.Random(4)
    captions = [
        (),
        (f"String=0x04,{word}", "String=0x06,Kahvila", "FontStyle=SmallFont"),
        ("String=" + "Long " * 30 + "name", "FontStyle=NoLabel", "DayCustomColor=#112233"),
        ("FontStyle=LargeFont", "DayCustomColor=#445566", "NightCustomColor=#778899"),
    ]
    forms = _icon_forms(draw)
    bodies = {"_point": [(form("DayXpm"),) for form in forms], "_line": [], "_polygon": []}
    bodies["_point"] += [(forms[a]("DayXpm"), forms[b]("NightXpm")) for a, b in ((7, 13), (19, 2))]
    for colors in _day_and_night(draw):
        oriented = f"UseOrientation={draw.choice('YN')}"
        bodies["_line"].append((_xpm("Xpm", draw, 32, 3, colors, 2), oriented))
        bodies["_polygon"].append((_xpm("Xpm", draw, 32, 32, colors, 2),))
    for count, border in ((1, 0), (2, 0), (2, 1), (4, 2)):
        plain = _xpm("Xpm", draw, 0, 0, _colors(draw, count))
        bodies["_line"].append((plain, "LineWidth=3", f"BorderWidth={border}"))
    bodies["_polygon"] += [(_xpm("Xpm", draw, 0, 0, _colors(draw, count)),) for count in (1, 2)]

    sections, order = [], []
    for name, styles in bodies.items():
        for index, body in enumerate(styles):
            plain = 0x2A00 + index if name == "_point" else 1 + index
            number = f"0x{0x10E00 + index if index % 3 == 2 else plain:02x}"
            sections.append(_section(name, f"Type={number}", *body, *captions[index % 4]))
            order += [f"Type={number},{1 + index // 3}"] * (name == "_polygon")
    for number, name, chosen in ((0x2F01, word, (1, 8, 12)), (0x2F02, "Bank", (17, 18, 19))):
        icons = (forms[index]("IconXpm") for index in chosen)
        sections.append(_section("_icons", f"Type=0x{number:x}", f"String={name}", *icons))
    ids = _section("_id", "FID=4242", "ProductCode=3", f"CodePage={code_page}")
    return "\n".join(["; -*- coding: UTF-8 -*-", ids, _section("_drawOrder", *order), *sections])


# Name: code page, and a word that needs it.
STYLES = {"mkgmap-western": (1252, "Café"), "mkgmap-unicode": (65001, "Кафе 茶")}


def build(out, work):
    for name, (code_page, word) in STYLES.items():
        (work / f"{name}.txt").write_text(source(code_page, word), "utf-8")
        mkgmap(
            work, f"--code-page={code_page}", "--family-id=4242", "--product-id=3", f"{name}.txt"
        )
        shutil.copy(work / f"{name}.typ", out)
