"""TRE: header lengths, levels, the tree of subdivisions, and the tables that point elsewhere."""

from functools import partial

from tests.builders.garmin import named, patched, u
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import (
    Level,
    Line,
    Point,
    Subdivision,
    build_tile,
    loose_tile,
    minimal_tile,
    section_offset,
    tile,
    two_levels,
)
from tests.cases import case

HEADER_LENGTHS = (116, 120, 154, 188, 202, 206, 207, 211, 213, 273, 289, 295, 309, 317, 400)
WEST, EAST = (-1024, -1024, 0, 1024), (0, -1024, 1024, 1024)
EXTENDED_POINT = Point((5, 5), 0x11501)


def _minimal(**options):
    return named("t", minimal_tile(**options))


CASES = {
    f"ok--header-{length}.mapset": partial(_minimal, len_tre_header=length)
    for length in HEADER_LENGTHS
}


def _changed(subfiles, section, offset, value):
    """With other bytes in the TRE section that the header field at `section` points to."""
    tre = subfiles["TRE"]
    changed = patched(tre, section_offset(tre, section) + offset, value)
    return loose_tile(subfiles | {"TRE": changed})


def _halves(**west):
    return [Subdivision([Point((-500, 5))], WEST, **west), Subdivision([Point((500, 5))], EAST)]


def _three_levels(first_children, **west):
    """The root, two parents, and a child for each: numbers 4 and 5."""
    links = zip((WEST, EAST), first_children, strict=True)
    parents = [Subdivision(area=area, first_child=first) for area, first in links]
    levels = [
        Level(2, 18, [Subdivision()], inherited=True),
        Level(1, 22, parents),
        Level(0, 24, _halves(**{"is_last_child": True} | west)),
    ]
    return loose_tile(build_tile(levels))


@case(".mapset")
def ok__three_levels():
    return _three_levels((4, 5))


@case(".mapset")
def ok__childless_parent():
    return _three_levels((4, 0), is_last_child=False, first_child=None)


@case(".mapset")
def ok__empty_subdivision_far_from_its_parent():
    stray = Subdivision(area=(-1, -1, 1, 1))
    return loose_tile(build_tile(two_levels(stray), area=(90_000, 90_000, 92_000, 92_000)))


@case(".mapset")
def ok__no_closing_word():
    return _minimal(closing=False)


@case(".mapset")
def ok__east_edge_on_the_antimeridian():
    edge = Subdivision([Point((0x7FFFFF, 50))], (0x7FFFFE, 0, 0x800002, 100))
    return loose_tile(build_tile(two_levels(edge), area=(0x7FF000, 0, 0x800000, 0x1000)))


@case(".mapset")
def ok__across_the_antimeridian():
    return _minimal(area=(0x7FF000, 0, 0x802000, 0x1000))


@case(".mapset")
def ok__copyrights():
    lbl = LblBuilder()
    pointers = [lbl.label("Map data"), 0, lbl.label("Style")]
    return loose_tile(tile([Point((5, 5))], copyrights=pointers), lbl)


@case(".mapset")
def ok__point_overview_without_subtypes():
    return _minimal(tre_fields={0x6E: u(2, 2)}, tre_sections={0x66: b"\x2f\0"})


@case(".mapset")
def ok__extended_offsets_of_points_for_the_last_level_only():
    fields, starts = {0x84: u(4, 2), 0x86: u(4, 4)}, u(0, 4) + u(6, 4)
    return loose_tile(tile([EXTENDED_POINT], tre_fields=fields, tre_sections={0x7C: starts}))


@case(".mapset")
def tre_locked():
    scrambled = {0x21: bytes.fromhex("c3a91e775b02f4d8")}
    return _minimal(locked=True, tre_fields={0xAA: u(0x1234ABCD, 4)}, tre_sections=scrambled)


@case(".mapset")
def tre_bounds_invalid__north_below_south():
    return _minimal(tre_fields={0x15: u(-2000, 3) + u(1024, 3) + u(-1024, 3) + u(-1024, 3)})


@case(".mapset")
def tre_bounds_invalid__west_beyond_east():
    return _minimal(tre_fields={0x1E: u(2000, 3)})


@case(".mapset")
def tre_bounds_invalid__past_the_pole():
    return _minimal(tre_fields={0x15: u(0x500000, 3) + u(1024, 3) + u(-1024, 3) + u(-1024, 3)})


@case(".mapset")
def tre_tile_empty():
    return loose_tile(tile(tre_fields={0x15: u(-1, 3) * 2 + u(1, 3) * 2}))


@case(".mapset")
def tre_descriptor_blank__header_stretched_with_zeros():
    subfiles = minimal_tile(len_tre_header=309)
    return named("t", subfiles | {"TRE": patched(subfiles["TRE"], 188, bytes(309 - 188))})


@case(".mapset")
def tre_descriptor_blank__record_size_0():
    return _minimal(len_tre_header=273, tre_sections={0xE3: b"abcdef"})


@case(".mapset")
def tre_copyright_invalid__past_the_labels():
    return _minimal(copyrights=[500])


@case(".mapset")
def tre_copyright_invalid__inside_a_label():
    return _minimal(copyrights=[3])


@case(".mapset")
def tre_levels_invalid__none():
    return _minimal(tre_sections={0x21: b""})


@case(".mapset")
def tre_levels_invalid__25_bits():
    return _changed(tile([Point((5, 5))]), 0x21, 5, u(25, 1))


@case(".mapset")
def tre_levels_invalid__listed_twice():
    return _changed(tile([Point((5, 5))]), 0x21, 4, u(1, 1))


@case(".mapset")
def tre_levels_invalid__finer_level_with_fewer_bits():
    return _changed(tile([Point((5, 5))]), 0x21, 5, u(16, 1))


@case(".mapset")
def tre_subdivision_count_mismatch():
    return _changed(tile([Point((5, 5))]), 0x21, 6, u(2, 2))


@case(".mapset")
def tre_subdivision_count_mismatch__extended_offsets():
    return loose_tile(tile([EXTENDED_POINT], tre_sections={0x7C: bytes(4 * 13)}))


@case(".mapset")
def section_record_size_invalid__extended_offsets_too_short_for_their_flags():
    return loose_tile(tile([EXTENDED_POINT], tre_fields={0x84: u(3, 2)}))


@case(".mapset")
def tre_overview_count_mismatch():
    return loose_tile(tile([EXTENDED_POINT], tre_fields={0x94: u(3, 2)}))


@case(".mapset")
def tre_child_link_invalid__cycle():
    return _three_levels((4, 1))


@case(".mapset")
def tre_child_link_invalid__past_the_table():
    return _three_levels((4, 6))


@case(".mapset")
def tre_child_link_invalid__chain_without_end():
    return loose_tile(build_tile(two_levels(Subdivision([Point((5, 5))], is_last_child=False))))


@case(".mapset")
def tre_subdivision_shared():
    return _three_levels((4, 5), is_last_child=False)


@case(".mapset")
def tre_subdivision_unreachable():
    return _three_levels((4, 0))


@case(".mapset")
def tre_subdivision_outside_parent():
    return _changed(tile([Point((5, 5))]), 0x29, 16 + 4, u(90_000, 3))


@case(".mapset")
def tre_subdivision_degenerate():
    meridian = Subdivision([Line([(0, -50), (0, 50)])], (0, -50, 0, 50))
    return loose_tile(build_tile(two_levels(meridian)))


@case(".mapset")
def tre_object_offset_invalid__past_the_rgn():
    return _changed(build_tile(two_levels(*_halves())), 0x29, 30, u(5000, 2))


@case(".mapset")
def tre_object_offset_invalid__out_of_order():
    parts = [Subdivision([Point((5, y))]) for y in range(5)]
    return _changed(build_tile(two_levels(*parts)), 0x29, 16 + 3 * 14, u(2, 2))


@case(".mapset")
def tre_object_offset_invalid__extended():
    return _changed(tile([EXTENDED_POINT]), 0x7C, 2 * 13 + 8, u(7, 4))


@case(".mapset")
def tre_levels_unordered():
    return _minimal(tre_sections={0x21: bytes([0, 24, 1, 0, 0x81, 20, 1, 0])})
