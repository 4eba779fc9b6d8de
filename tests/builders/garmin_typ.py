"""TYP files. Colors are 0xRRGGBB, or (0xRRGGBB, transparency) in mode 32."""

from tests.builders.garmin import subfile, u, varint

RED, GREEN, BLUE, GREY = 0xFF0000, 0x00C000, 0x1122EE, 0x808182


def _packed(values, bits):
    number = sum(value << bits * index for index, value in enumerate(values))
    return u(number, -(-bits * len(values) // 8))


def _color_values(colors, mode):
    return [color[0] | color[1] << 24 for color in colors] if mode == 32 else colors


def bitmap(palette, rows, mode=0):
    """`rows` of indices."""
    count = len(palette) + (mode == 16)
    bits = 1 if count < 2 else 2 if count < 4 else 4 if count < 16 else 8
    stored = _packed(_color_values(palette, mode), 28 if mode == 32 else 24)
    return bytes([len(palette), mode]) + stored + b"".join(_packed(row, bits) for row in rows)


def true_color(rows, mode=0, transparent=None, *, padded=False):
    runs = rows if padded else [[color for row in rows for color in row]]
    pixels = (_packed(_color_values(run, mode), 28 if mode == 32 else 24) for run in runs)
    return bytes([0, mode]) + (u(transparent, 3) if mode == 16 else b"") + b"".join(pixels)


def labels(*pairs):
    """(language code, text)."""
    body = b"".join(
        bytes([code]) + (text if isinstance(text, bytes) else text.encode("cp1252")) + b"\0"
        for code, text in pairs
    )
    return varint(len(body)) + body


def font(style, day=None, night=None):
    flags = style | 8 * (day is not None) | 16 * (night is not None)
    return bytes([flags]) + b"".join(u(color, 3) for color in (day, night) if color is not None)


DOT = bitmap([RED, GREEN], [[0, 1], [2, 0]], 16)


def point(day=DOT, night=b"", *, size=(2, 2), label=b"", lettering=b"", night_pixels=True):
    flags = night_pixels | 2 * bool(night) | 4 * bool(label) | 8 * bool(lettering)
    return bytes([flags, *size]) + day + night + label + lettering


def line(scheme=6, colors=(BLUE,), *, widths=(3,), rows=(), label=b"", lettering=b"", upright=0):
    """`rows` of a pattern are 32-bit numbers, and take the place of `widths`."""
    flags = [scheme | len(rows) << 3, bool(label) | 2 * upright | 4 * bool(lettering)]
    shape = _packed(rows, 32) if rows else bytes(widths)
    return bytes(flags) + _packed(colors, 24) + shape + label + lettering


def polygon(scheme=6, colors=(GREEN,), *, rows=(), label=b"", lettering=b""):
    flags = scheme | 8 * bool(rows) | 16 * bool(label) | 32 * bool(lettering)
    return bytes([flags]) + _packed(colors, 24) + _packed(rows, 32) + label + lettering


def icon_set(*icons):
    """Each icon is (width, height, bitmap, additional bitmaps...)."""
    bodies = [varint(len(maps) - 1) + bytes([w, h]) + b"".join(maps) for w, h, *maps in icons]
    return bytes([len(icons)]) + b"".join(varint(len(body)) + body for body in bodies)


def code(number):
    """The stored form of 0x06, 0x2a0e or 0x10e02."""
    return number << 5 if number < 0x100 else (number >> 8) << 5 | number & 31


def draw_order(*levels):
    def entry(number):
        if number < 0x100:
            return u(number, 5)
        return u(number >> 8, 1) + u(1 << (number & 31), 4)

    return bytes(5).join(b"".join(map(entry, level)) for level in levels)


def _width(section):
    return max(1, (len(section).bit_length() + 7) // 8)


def _laid_out(styles):
    """Equal styles are stored once. Gives the section, and [(key, offset)]."""
    section, offsets = bytearray(), {}
    pairs = list(styles.items() if isinstance(styles, dict) else styles)
    for _, style in pairs:
        if style not in offsets:
            offsets[style] = len(section)
            section += style
    return bytes(section), [(key, offsets[style]) for key, style in pairs]


def typ(
    points=(),
    lines=(),
    polygons=(),
    *,
    order=None,
    icons=(),
    names=(),
    routing=(),
    family_id=4242,
    product_id=1,
    code_page=1252,
    len_header=91,
    len_offset=None,
    signature=b"",
    shared_selection=True,
):
    """Styles and icon `names` are {type: bytes}; `routing` is {selector: line}.

    `order` is from `draw_order`, by default one level with every polygon.
    """
    fields = {0x15: u(code_page, 2), 0x2F: u(family_id, 2) + u(product_id, 2)}
    body = bytearray()

    def place(position, content, len_record=None):
        record = b"" if len_record is None else u(len_record if content else 0, 2)
        fields[position] = u(len_header + len(body), 4) + record + u(len(content), 4)
        body.extend(content)

    def place_table(position, entries, len_key, width, stored=code):
        table = b"".join(u(stored(key), len_key) + u(at, width) for key, at in entries)
        place(position, table, len_key + width)

    lines = list(lines.items() if isinstance(lines, dict) else lines)
    for styles, ofs_styles, ofs_table in ((polygons, 0x27, 0x47), (points, 0x17, 0x33)):
        section, entries = _laid_out(styles)
        place(ofs_styles, section)
        place_table(ofs_table, entries, 2, len_offset or _width(section))
    section, entries = _laid_out([*lines, *dict(routing).items()])
    place(0x1F, section)
    place_table(0x3D, entries[: len(lines)], 2, len_offset or _width(section))
    place_table(0xA4, entries[len(lines) :], 4, 2, stored=int)
    body.extend(signature)
    place(0x51, draw_order(list(dict(polygons))) if order is None else order, 5)

    section, entries = _laid_out(icons)
    place(0x66, section)
    place_table(0x5B, entries, 3, _width(section))
    if names:
        section, entries = _laid_out([(0, b"\0"), *((k, v + b"\0") for k, v in names.items())])
        width = _width(section)
        place(0x72, section)
        place(0x82, b"".join(u(at, width) + u(code(key), 3) for key, at in entries[1:]))
        by_type = b"".join(u(code(key), 3) + u(at, width) for key, at in sorted(entries[1:]))
        place(0x92, by_type)
        fields |= {0x7A: u(3 + width, 4), 0x8A: u(3 + width, 4), 0x9C: fields[0x92]}
        if not shared_selection:
            place(0x9C, by_type[: 3 + width])
    return subfile("TYP", len_header, fields) + bytes(body)
