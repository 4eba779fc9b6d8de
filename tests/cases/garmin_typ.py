from functools import partial

from tests.builders.garmin import patched, u
from tests.builders.garmin_typ import (
    BLUE,
    DOT,
    GREEN,
    GREY,
    RED,
    bitmap,
    draw_order,
    font,
    icon_set,
    labels,
    line,
    point,
    polygon,
    true_color,
    typ,
)
from tests.cases import case

NAMED = labels((4, "Café"), (2, "Kaffeehaus"))
TWO_POINTS = {0x2A01: point(label=NAMED), 0x2A02: point()}
LEN_HEADER = 91


def _with_every_section(len_header, **options):
    sections = {
        110: {"icons": {0x2F01: icon_set((2, 2, DOT, DOT), (1, 1, true_color([[RED]])))}},
        156: {"names": {0x2F01: b"Fuel"}},
        174: {"routing": {0x20: line(colors=[RED])}},
    }
    for since, more in sections.items():
        options |= more if since <= len_header else {}
    return typ(
        {0x2A0E: point(label=NAMED, lettering=font(2, RED, BLUE))},
        {0x06: line(0, [GREY, BLUE], widths=(3, 5))},
        {0x32: polygon(7, [BLUE, GREY]), 0x10101: polygon()},
        len_header=len_header,
        **options,
    )


CASES = {
    f"ok--header_{length}.typ": partial(_with_every_section, length)
    for length in (91, 110, 156, 164, 174)
}


@case(".typ")
def ok__header_longer_than_any_known_and_a_selection_of_its_own():
    return _with_every_section(180, shared_selection=False)


@case(".typ")
def ok__header_only():
    return typ()


@case(".typ")
def ok__as_maptk_with_wide_offsets_and_a_signature():
    return typ(lines={1: line()}, len_offset=3, signature=b"\0\0MapTk 3.4.5\0")


@case(".typ")
def ok__types_that_share_a_style():
    return typ(lines={1: line(), 2: line(), 0x10E02: line()})


@case(".typ")
def ok__night_palette_without_pixels():
    return typ({0x2A01: point(DOT, bitmap([BLUE, GREY], [], 16), night_pixels=False)})


@case(".typ")
def ok__icons_without_a_palette_as_others_write_them():
    invisible = point(bitmap([], [[0, 0], [0, 0]], 16), label=NAMED)
    padded = point(true_color([[(RED, 0)], [(BLUE, 5)]], 32, padded=True), size=(1, 2))
    return typ({0x2A01: invisible, 0x2A02: padded})


@case(".typ")
def ok__unknown_language_and_long_label():
    return typ(lines={1: line(label=labels((54, "x" * 130)))})


@case(".typ")
def typ_code_page_unknown__zero():
    return typ(code_page=0)


@case(".typ")
def typ_code_page_unknown():
    return typ(code_page=4711)


@case(".typ")
def typ_label_encoding_invalid():
    return typ(TWO_POINTS, code_page=65001)


def _second_offset(value):
    data = typ(TWO_POINTS)
    return patched(data, LEN_HEADER + sum(map(len, TWO_POINTS.values())) + 5, u(value, 1))


@case(".typ")
def typ_offset_out_of_range():
    return _second_offset(200)


@case(".typ")
def typ_offset_out_of_range__string():
    data = typ(icons={1: icon_set()}, names={1: b"A"}, len_header=156)
    return data[:-1] + b"\x09"


@case(".typ")
def typ_offset_out_of_range__routing():
    return typ(lines={1: line()}, routing={0x20: line()}, len_header=174)[:-1] + b"\x01"


@case(".typ")
def typ_style_malformed__offset_into_another_style():
    return _second_offset(6)


@case(".typ")
def typ_style_malformed__icon_too_high():
    return typ({0x2A01: point(size=(2, 9)), 0x2A02: point()})


@case(".typ")
def typ_style_malformed__past_the_section():
    return typ(lines={1: line(rows=[1, 2])[:-1]})


@case(".typ")
def typ_style_malformed__label_without_an_end():
    return typ(polygons={1: polygon(label=NAMED[:-1] + b"x")})


@case(".typ")
def typ_style_part_missing__night_color():
    return typ(lines={1: line(7, [RED])}, polygons={1: polygon(7, [RED], label=NAMED)})


@case(".typ")
def typ_style_part_missing__pattern():
    return typ(polygons={1: polygon(0, [RED, BLUE], rows=[0] * 32)[:7]})


@case(".typ")
def typ_color_mode_unknown():
    return typ({0x2A01: point(patched(DOT, 1, b"\x11"))})


@case(".typ")
def typ_palette_index_out_of_range():
    return typ({0x2A01: point(bitmap([RED, GREEN], [[0, 1], [2, 0]]))})


@case(".typ")
def typ_palette_index_out_of_range__at_night_past_the_transparent_one():
    return typ({0x2A01: point(DOT, bitmap([RED, GREEN], [[0, 1], [3, 0]], 16))})


@case(".typ")
def typ_color_scheme_unusual():
    return typ(polygons={1: polygon(2, [RED]), 2: polygon(4, [RED, BLUE])})


@case(".typ")
def typ_string_invalid():
    data = typ(icons={1: icon_set()}, names={1: b"Fuel"}, len_header=156)
    return data.replace(b"Fuel\0", b"Fuels")


@case(".typ")
def typ_type_duplicate():
    return typ(lines=[(1, line()), (1, line(colors=[RED]))])


@case(".typ")
def typ_table_unsorted():
    return typ(lines={2: line(), 1: line()})


@case(".typ")
def typ_polygon_not_in_draw_order():
    polygons = {0x01: polygon(), 0x32: polygon(), 0x10101: polygon(), 0x10102: polygon()}
    return typ(polygons=polygons, order=draw_order([0x32], [0x10101]))


@case(".typ")
def section_out_of_bounds__typ_cut_short():
    return _with_every_section(91)[:130]


@case(".typ")
def section_record_size_invalid__typ_table():
    return patched(typ(TWO_POINTS), 0x37, u(0, 2))


@case(".typ")
def subfile_header_truncated__typ():
    return typ()[:60]


@case(".typ")
def typ_style_leftover():
    return typ(lines={1: line() + b"\x07\x07", 2: line()})


@case(".typ")
def typ_style_malformed__offset_a_little_late():
    first, second = line(), line(0, [0, 0], widths=(3, 5), label=NAMED)
    data = typ(lines={1: first, 2: second})
    return patched(data, LEN_HEADER + len(first + second) + 5, u(len(first) + 1, 1))


@case(".typ")
def subfile_bytes_blank__typ_table():
    data = typ(lines=dict.fromkeys(range(1, 200), line()))
    return patched(data, len(data) - 520, bytes(512))


@case(".typ")
def subfile_bytes_blank__typ_styles():
    styles = {number: polygon(0, [RED, BLUE], rows=[number] * 32) for number in range(1, 7)}
    return patched(typ(polygons=styles), LEN_HEADER + 100, bytes(512))
