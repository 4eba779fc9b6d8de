"""RGN: every kind of record, the bit stream, and the rules on segments and objects."""

from tests.builders.garmin import patched, u, varint
from tests.builders.garmin_huffman import coded_tile, shape_code
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import (
    LINES,
    POINTS,
    ROAD_REFERENCES,
    Level,
    Line,
    Point,
    Polygon,
    Subdivision,
    build_tile,
    loose_tile,
    section_offset,
    tile,
    two_levels,
)
from tests.cases import case

ZIGZAG = [(0, 0), (30, -20), (-15, 40), (60, 45)]
TRIANGLE = [(-100, -100), (100, -100), (0, 100)]
SMALL = (-100, -100, 100, 100)
EXTRA_FORMS = (b"\x61", b"\x80a", b"\xa0ab", b"\xc0abc", b"\xe0\x09\0\0\0\x01")


def _loose(*objects, **options):
    return loose_tile(tile(objects, **options))


def _one(subdivision, **options):
    return loose_tile(build_tile(two_levels(subdivision), **options))


def _changed(subfiles, offset, value):
    """With other bytes in RGN1."""
    rgn = subfiles["RGN"]
    return loose_tile(subfiles | {"RGN": patched(rgn, section_offset(rgn, 0x15) + offset, value)})


def every_kind():
    """TRE, RGN and LBL with each kind of record but roads, on two levels."""
    lbl = LblBuilder()
    cafe = lbl.poi("Corner Cafe", house_number="12", street="High Street")
    ordinary = [
        Point((10, 20), 0x2A0E, poi=cafe),
        Point((-40, 8), 0x6400),
        Point((0, 4), 0x0B00, lbl.label("Oldtown"), indexed=True),
        Line(ZIGZAG, label=lbl.label("High Street"), directed=True),
        Polygon(TRIANGLE, label=lbl.label("Wood")),
    ]
    extended = [
        Point((7, 7), 0x11501, poi=cafe),
        Line(ZIGZAG, 0x10E02, lbl.label("Track"), extra=b"\x80\x05"),
        Polygon(TRIANGLE, 0x10F04),
    ]
    coarse = Level(1, 22, [Subdivision([ordinary[2], ordinary[4], extended[2]])])
    fine = Level(0, 24, [Subdivision(ordinary), Subdivision(), Subdivision(extended)])
    return build_tile([coarse, fine]) | {"LBL": lbl.build()}


@case(".mapset")
def ok__every_kind_of_record():
    return loose_tile(every_kind())


@case(".mapset")
def ok__header_29():
    return _loose(Line(ZIGZAG), len_rgn_header=29)


@case(".mapset")
def ok__header_longer_than_known():
    return _loose(Line(ZIGZAG, 0x10E02), len_rgn_header=140)


@case(".mapset")
def ok__escapes_and_filler():
    return _loose(Line(ZIGZAG, bases=(0, 1)), Line([(0, 0), (0, -3), (-3, -4)], bases=(0, 0)))


@case(".mapset")
def ok__stream_with_a_16_bit_length():
    return _loose(Line([(-900, -900), (900, 900), (-900, 0)], bases=(0, 0)))


@case(".mapset")
def ok__extra_bytes():
    return _loose(*(Point((5, 5), 0x10301, extra=extra) for extra in EXTRA_FORMS))


@case(".mapset")
def ok__local_and_global_fields():
    """Polygons declare three fields and say which are there; points always have their two."""
    fields = {
        0x29: u(0x0201, 4) + u(1 << 29 | 0b10101, 4) + u(0b11_01_00, 4),
        0x65: u(0b11, 4) + u(0b11_10, 4),
    }
    local = varint(0b101) + b"a" + varint(4) + b"zone"
    return _loose(
        Polygon(TRIANGLE, 0x10D04, local=local, tail=b"xyz"),
        Polygon(TRIANGLE, 0x10D04, tail=b"xyz"),
        Point((5, 5), 0x11501, local=b"abc" + varint(200) + b"-" * 200),
        rgn_fields=fields,
    )


@case(".mapset")
def ok__empty_segment():
    return _one(Subdivision([Line(ZIGZAG)], raw={POINTS: b""}))


@case(".mapset")
def ok__rounded_out_of_its_subdivision():
    return _one(Subdivision([Line([(0, 0), (102, 0)])], SMALL))


@case(".mapset")
def ok__subdivision_too_large_for_its_size_field():
    wide = (-60_000, -100, 60_000, 100)
    return _loose(Line([(0, 0), (59_000, 0)]), area=wide)


@case(".mapset")
def rgn_label_out_of_range():
    return _loose(Line(ZIGZAG, label=4711))


@case(".mapset")
def rgn_label_out_of_range__poi():
    return _loose(Point((5, 5), poi=0))


@case(".mapset")
def rgn_label_out_of_range__extended():
    return _loose(Polygon(TRIANGLE, 0x10F04, label=4711))


@case(".mapset")
def rgn_label_misaligned():
    lbl = LblBuilder()
    return loose_tile(tile([Point((5, 5), label=lbl.label("Oldtown") + 3)]), lbl)


@case(".mapset")
def rgn_label_misaligned__poi():
    lbl = LblBuilder()
    return loose_tile(tile([Point((5, 5), poi=lbl.poi("Cafe") + 1)]), lbl)


@case(".mapset")
def rgn_segments_invalid__pointer_past_the_end():
    return _changed(tile([Point((5, 5)), Line(ZIGZAG)]), 0, u(900, 2))


@case(".mapset")
def rgn_segments_invalid__pointers_out_of_order():
    return _changed(tile([Point((5, 5)), Line(ZIGZAG), Polygon(TRIANGLE)]), 2, u(6, 2))


@case(".mapset")
def rgn_segments_invalid__no_flags():
    subfiles = tile([Point((5, 5))])
    tre = subfiles["TRE"]
    return loose_tile(subfiles | {"TRE": patched(tre, section_offset(tre, 0x29) + 19, b"\0")})


@case(".mapset")
def rgn_record_truncated__stream_length():
    return _changed(tile([Line(ZIGZAG)]), 8, u(200, 1))


@case(".mapset")
def rgn_record_truncated__bytes_after_the_last_point():
    return _one(Subdivision([Point((5, 5)), Line(ZIGZAG)], raw={POINTS: b"\x2f\0\0"}))


@case(".mapset")
def rgn_record_truncated__extra_bytes():
    return _loose(Point((5, 5), 0x10301, extra=b"\xe0" + varint(90)))


@case(".mapset")
def rgn_record_blank():
    return _one(Subdivision([Point((5, 5))], raw={POINTS: bytes(8)}))


@case(".mapset")
def rgn_data_zeroed():
    return _one(Subdivision([Line(ZIGZAG)], raw={LINES: bytes(4096)}))


@case(".mapset")
def rgn_geometry_invalid__empty_stream():
    return _loose(Line(ZIGZAG, stream=b"\x11"))


@case(".mapset")
def rgn_geometry_invalid__ends_after_an_escape():
    return _loose(Line(ZIGZAG, stream=bytes([0x00, 0b100_100_00])))


@case(".mapset")
def rgn_geometry_invalid__off_the_globe():
    far = [(step * 8_000_000, 0) for step in range(140)]
    return _loose(Line(far))


@case(".mapset")
def rgn_geometry_leftover():
    return _loose(Line(ZIGZAG, stream=bytes([0x33, 0b0001_0101, 0b1000_0010])))


@case(".mapset")
def rgn_object_outside_tile():
    return _loose(Point((5000, 5)))


@case(".mapset")
def rgn_object_outside_tile__shape_runs_away():
    return _loose(Line([(0, 0), (5000, 0)]))


@case(".mapset")
def rgn_object_outside_subdivision():
    return _one(Subdivision([Point((103, 0))], SMALL))


@case(".mapset")
def rgn_object_overhangs__subdivision():
    return _one(Subdivision([Line([(0, 0), (103, 0)])], SMALL))


@case(".mapset")
def rgn_object_overhangs__tile():
    return _one(Subdivision([Line([(0, 0), (1500, 0)])], (-2000, -100, 2000, 100)))


@case(".mapset")
def rgn_type_unlisted():
    return _loose(Line(ZIGZAG), tre_sections={0x4A: b"\x05\0"})


@case(".mapset")
def rgn_data_unreferenced():
    return _loose(Point((5, 5), 0x11501), tre_fields={0x86: u(3, 4)})


@case(".mapset")
def tre_subdivision_count_mismatch__extended_objects_unlisted():
    return _loose(Point((5, 5), 0x11501), tre_sections={0x7C: b""})


@case(".mapset")
def rgn_huffman_unchecked():
    coded = Polygon(TRIANGLE, 0x10F04, stream=b"\xff\xfe\xfd")
    return _loose(coded, rgn_fields={0x79: u(2, 4)}, rgn_sections={0x71: varint(3) + b"abc"})


_CODED = [Polygon(TRIANGLE, 0x10F04), Line(ZIGZAG, 0x10100)]


@case(".mapset")
def ok__huffman_shapes():
    return loose_tile(coded_tile(_CODED))


@case(".mapset")
def ok__huffman_shapes_between_map_units():
    return loose_tile(coded_tile(_CODED, fraction_bits=3))


@case(".mapset")
def rgn_huffman_unchecked__flag():
    return loose_tile(coded_tile(_CODED, [Polygon(TRIANGLE, 0x10F04, stream=b"\x80")]))


@case(".mapset")
def rgn_huffman_table_invalid():
    return loose_tile(coded_tile(_CODED, table=varint(3) + b"\x14\x0c\x08"))


@case(".mapset")
def rgn_huffman_table_irregular():
    """A table of 16 quick entries has a size of one byte, to which this adds a spare one."""
    table = shape_code(_CODED).table()
    return loose_tile(coded_tile(_CODED, table=varint(len(table)) + table[1:] + b"\0"))


@case(".mapset")
def rgn_geometry_invalid__huffman():
    return loose_tile(coded_tile(_CODED, [Polygon(TRIANGLE, 0x10F04, stream=b"")]))


@case(".mapset")
def rgn_form_unknown():
    return loose_tile(coded_tile(_CODED, [Point((5, 5), 0x11400, poi=1)]))


@case(".mapset")
def rgn_road_references_unchecked():
    return _one(Subdivision([Point((5, 5))], raw={ROAD_REFERENCES: varint(3) + b"abc"}))


@case(".mapset")
def rgn_subdivision_overflow():
    """The lines take more than 64 KiB, so the pointer to the polygons has wrapped round."""
    long_line = Line(ZIGZAG, stream=b"\x00" + b"\x55" * 33_000)
    return _loose(long_line, long_line, Polygon(TRIANGLE))


@case(".mapset")
def tile_subfile_missing__roads_without_a_net():
    return _loose(Line(ZIGZAG, net=0))
