"""Reading the text that TYP compilers take, to say what their output must look like."""

import re
from typing import NamedTuple

CLEAR = bytes(4)
FONTS = {
    "nolabel": "hidden",
    "smallfont": "small",
    "normalfont": "normal",
    "largefont": "large",
    "default": "standard",
}


class Xpm(NamedTuple):
    colors: list[bytes]
    width: int
    height: int
    pixels: list
    """Indices into `colors`, or colors where there are none."""

    def picture(self, first=0):
        painted = (self.colors[first + x] for x in self.pixels) if self.colors else self.pixels
        return self.width, self.height, b"".join(painted)


class Expected(NamedTuple):
    key: str
    labels: list[str]
    day: tuple
    night: tuple | None
    attributes: dict


def _color(text, transparency=None):
    if text.lower() == "none":
        return CLEAR
    color = bytes.fromhex(text[1:].ljust(8, "f"))
    if transparency:
        color = color[:3] + bytes([255 - 17 * int(transparency)])
    return color if color[3] else CLEAR


def _xpm(head, lines):
    width, height, count, size = map(int, head.split('"')[1].split()[:4])
    quoted = [line[1 : line.rindex('"')] for line in lines]
    if not count:
        return Xpm([], width, height, [_color(x) for x in re.findall(r"#\w+", "".join(quoted))])
    colors = [
        _color(text.split()[-1], "".join(re.findall(r'" *alpha=(\d+)', line)))
        for text, line in zip(quoted[:count], lines, strict=False)
    ]
    index = {text[:size]: number for number, text in reversed(list(enumerate(quoted[:count])))}
    # One published source has rows that are too short.
    rows = [row.ljust(width * size) for row in quoted[count : count + height]]
    pixels = [index[row[at : at + size]] for row in rows for at in range(0, width * size, size)]
    return Xpm(colors, width, height, pixels)


def _sections(text):
    """(name, [(tag, value, quoted lines that follow)])."""
    sections = []
    for line in map(str.strip, text.split("\n")):
        if heading := re.fullmatch(r"\[(\w+)\]", line):
            sections.append((heading[1].lower(), []))
        elif line.startswith('"'):
            sections[-1][1][-1][2].append(line)
        elif sections and (tagged := re.match(r"([A-Za-z]+)\d* *[=:] *(.*)", line)):
            sections[-1][1].append((tagged[1].lower(), tagged[2], []))
    return sections


def _band(line, border, width, edge):
    return (
        32,
        width + 2 * edge,
        b"".join(x * 32 for x in [border] * edge + [line] * width + [border] * edge),
    )


def _drawn(kind, tags, xpm):
    """The day and night pictures of a line or polygon."""
    if xpm.height:
        return xpm.picture(), xpm.picture(2) if len(xpm.colors) == 4 else None
    width = int(tags["linewidth"]) if kind == "line" else 32
    edge = int(tags.get("borderwidth", 0))
    step = 2 if edge or len(xpm.colors) == 4 else 1
    bands = [
        _band(xpm.colors[at], xpm.colors[at + step - 1], width, edge)
        for at in range(0, len(xpm.colors), step)
    ]
    return bands[0], bands[1] if len(bands) > 1 else None


def _number(kind, tags):
    number = int(tags["type"].split(";")[0], 16)
    if "subtype" in tags or (kind == "point" and number < 0x100):
        return number << 8 | int(tags.get("subtype", "0"), 16)
    return number


def _font(tags):
    attributes = {"font": FONTS[tags.get("fontstyle", "default").split()[0].lower()]}
    for time in ("day", "night"):
        color = tags.get(f"{time}customcolor")
        attributes[f"{time}_font_color"] = color and color.lower()
    return attributes


def read_source(path):
    try:
        return path.read_text("utf-8-sig")
    except UnicodeDecodeError:
        return path.read_text("cp1252")


def expected_styles(text):
    sections = _sections(text)
    levels = {
        int(value.split(",")[0], 16): int(re.match(r" *\d+", value.split(",")[1])[0])
        for name, entries in sections
        if name == "_draworder"
        for _, value, _ in entries
    }
    for name, entries in sections:
        kind = name[1:]
        if kind not in ("point", "line", "polygon", "icons"):
            continue
        tags = {tag: value for tag, value, _ in entries}
        xpms = [(tag, _xpm(value, lines)) for tag, value, lines in entries if tag.endswith("xpm")]
        labels = [
            re.sub(r"^(0x\w+|\d+),", "", value) for tag, value, _ in entries if tag == "string"
        ]
        number = _number(kind, tags)
        if kind == "icons":
            for _, xpm in xpms:
                key = f"icon-0x{number:04x}-{xpm.width}x{xpm.height}"
                yield Expected(key, labels, xpm.picture(), None, {})
            continue
        attributes = _font(tags)
        if kind == "point":
            night = dict(xpms).get("nightxpm")
            day, night = xpms[0][1].picture(), night and night.picture()
        else:
            day, night = _drawn(kind, tags, xpms[0][1])
        if kind == "polygon":
            attributes["draw_level"] = levels.get(number)
        if kind == "line" and "useorientation" in tags:
            attributes["follows_direction"] = tags["useorientation"] == "Y"
        key = f"{kind}-0x{number:0{4 if kind == 'point' else 2}x}"
        yield Expected(key, labels, day, night, attributes)
