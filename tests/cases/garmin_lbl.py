"""LBL files, each in the smallest tile that can hold it."""

from functools import partial

from tests.builders.garmin import named, patched, u
from tests.builders.garmin_huffman import Code, CodedLbl
from tests.builders.garmin_lbl import HUFFMAN, MULTI_BYTE, SIX_BIT, LblBuilder
from tests.builders.garmin_tile import Point, loose_tile, tile
from tests.cases import case

HEADER_LENGTHS = (170, 196, 208, 236, 410, 422, 434, 458, 498, 528, 596, 618, 632, 660, 661, 681)


def in_tile(lbl, *arguments, **options):
    """Subdivision 2 has one indexed point and one plain one."""
    points = [Point((0, 0), 0x0B00, indexed=True), Point((5, 5))]
    stored = lbl if isinstance(lbl, bytes) else lbl.build(*arguments, **options)
    subfiles = tile(points, len_tre_header=120, len_rgn_header=29) | {"LBL": stored}
    return named("63240001", subfiles)


def with_labels(*texts, coding=9, code_page=1252, **options):
    lbl = LblBuilder(coding, code_page, **options)
    for text in texts:
        lbl.label(text)
    return lbl


def with_every_table(**options):
    lbl = LblBuilder(**options)
    region = lbl.region("UUSIMAA", lbl.country("FINLAND\x1dFIN"))
    city = lbl.city("ESPOO", region=region)
    lbl.city(country=1, point=(2, 1))
    postcode = lbl.postcode("02100")
    lbl.indexed_pois(0x2F, [(2, 2, 1)])
    highway = lbl.highway("\x04E18", region, exits=[(2, 2)])
    facility = lbl.exit_facility("FUEL", kind=2, direction=3, amenities=5)
    address = {"street": "MAIN ST", "city": city, "postcode": postcode}
    lbl.poi("SHOP", house_number="12-14", phone="+358 9", exit=("", highway, 0), **address)
    lbl.poi("EXIT 7", house_number="7B", phone="555", exit=("NORTH", highway, facility))
    lbl.poi(None)
    return lbl


def with_poi(name="SHOP", **fields):
    lbl = LblBuilder()
    lbl.poi(name, **fields)
    return in_tile(lbl)


def _with_header(length):
    lbl = LblBuilder(SIX_BIT, 0)
    lbl.country("A")
    return in_tile(lbl, length)


CASES = {f"ok--header_{n}.mapset": partial(_with_header, n) for n in (*HEADER_LENGTHS, 174, 700)}


@case(".mapset")
def ok__every_table():
    return in_tile(with_every_table())


@case(".mapset")
def ok__scaled_pointers():
    return in_tile(with_every_table(coding=SIX_BIT, label_shift=3, poi_shift=2))


@case(".mapset")
def ok__six_bit_shifts_and_control_codes():
    texts = ("A", "AB", "ABC", "ABCD", "\x02101", "Mt\x1bX\x1cy\x1eZ\x1f1200", "@!/:?[_`")
    return in_tile(with_labels(*texts, coding=SIX_BIT))


@case(".mapset")
def ok__cyrillic():
    return in_tile(with_labels("Москва", code_page=1251), sort_ids=(8, 1))


@case(".mapset")
def ok__shift_jis():
    return in_tile(with_labels("東京\x1f表", coding=MULTI_BYTE, code_page=932))


@case(".mapset")
def ok__code_page_0_with_accents():
    return in_tile(with_labels(b"Caf\xe9", code_page=0))


@case(".mapset")
def ok__longer_records():
    lbl = with_every_table()
    for name in ("countries", "regions", "cities"):
        lbl.tables[name] = [record + b"\xfe\xff" for record in lbl.tables[name]]
    lbl.tables["exit_facilities"] = [record[:4] for record in lbl.tables["exit_facilities"]]
    return in_tile(lbl)


@case(".mapset")
def ok__poi_type_size_misstated_as_by_maptk():
    return in_tile(with_every_table(), fields={0x6C: u(5, 2)})


@case(".mapset")
def ok__no_labels():
    return in_tile(LblBuilder(), sections={0x15: b""})


@case(".mapset")
def lbl_code_page_unicode():
    return in_tile(with_labels("Αθήνα 東京", coding=MULTI_BYTE, code_page=65001))


@case(".mapset")
def lbl_code_page_unknown():
    return in_tile(with_labels(b"Caf\xe9", code_page=12345))


@case(".mapset")
def lbl_coding_unknown():
    return in_tile(with_every_table(coding=7))


@case(".mapset")
def lbl_labels_huffman():
    lbl = LblBuilder(HUFFMAN)
    lbl.country(lbl.label(b"\x81\x9d\x33") + 1)
    return in_tile(lbl)


def _coded_labels(cut=0):
    lbl = CodedLbl(Code.for_texts([b"High\x80", b"Street", b"Mill"]))
    points = [Point((5, 5), label=lbl.label(text)) for text in (b"High\x80", "Street", "Mill")]
    del lbl.labels[len(lbl.labels) - cut :]
    subfiles = tile(points, rgn_sections={0x71: lbl.code.table()})
    return loose_tile(subfiles | {"LBL": lbl.build({0x80: "Street"})})


@case(".mapset")
def ok__huffman_labels():
    return _coded_labels()


@case(".mapset")
def lbl_labels_huffman__cut_short():
    return _coded_labels(cut=1)


@case(".mapset")
def lbl_shift_invalid__labels():
    return in_tile(patched(with_every_table().build(), 0x1D, b"\xff"))


@case(".mapset")
def lbl_shift_invalid__pois():
    return in_tile(patched(with_every_table().build(), 0x5F, b"\x0b"))


@case(".mapset")
def lbl_text_undecodable__utf_8_in_1252():
    return in_tile(with_labels("ok", "Ávila".encode()))


@case(".mapset")
def lbl_text_undecodable__half_a_character():
    return in_tile(with_labels(b"\x93\x8c\x8b", coding=MULTI_BYTE, code_page=932))


@case(".mapset")
def lbl_text_undecodable__six_bit():
    return in_tile(with_labels(b"\x71\x0f", coding=SIX_BIT))


@case(".mapset")
def lbl_label_unterminated():
    return in_tile(LblBuilder(), sections={0x15: b"\0One\0Two"})


@case(".mapset")
def lbl_label_unterminated__six_bit():
    return in_tile(with_labels("ONE", b"\x04\x20", coding=SIX_BIT))


@case(".mapset")
def lbl_labels_zeroed():
    lbl = with_labels("x" * 300)
    lbl.country("y" * 300)
    lbl.labels[50:562] = bytes(512)
    return in_tile(lbl)


@case(".mapset")
def lbl_label_out_of_range__country():
    lbl = LblBuilder()
    lbl.country(len(lbl.labels))
    return in_tile(lbl)


@case(".mapset")
def lbl_label_out_of_range__house_number():
    return with_poi(house_number=0x10001)


@case(".mapset")
def lbl_label_misaligned__postcode():
    lbl = LblBuilder()
    lbl.postcode(lbl.label("02100") + 1)
    return in_tile(lbl)


@case(".mapset")
def lbl_label_misaligned__street():
    return with_poi(street=2)


def _with_record(table, index, position, value):
    lbl = with_every_table()
    lbl.tables[table][index] = patched(lbl.tables[table][index], position, value)
    return in_tile(lbl)


CASES |= {
    f"{name}.mapset": partial(_with_record, *change)
    for name, change in {
        "lbl_record_number_out_of_range--region": ("regions", 0, 0, u(2, 2)),
        "lbl_record_number_out_of_range--city": ("cities", 0, 3, u(2, 2)),
        "lbl_record_number_out_of_range--poi_type": ("poi_types", 0, 1, u(2, 3)),
        "lbl_record_number_out_of_range--highway": ("highways", 0, 3, u(3, 2)),
        "lbl_record_number_out_of_range--highway_data": ("highway_data", 0, 1, u(2, 2)),
        "lbl_point_missing--city_not_indexed": ("cities", 1, 0, u(2, 1)),
        "lbl_point_missing--poi_index": ("poi_index", 0, 1, u(3, 2)),
        "lbl_point_missing--exit": ("highway_data", 1, 0, u(3, 1)),
    }.items()
}


@case(".mapset")
def lbl_record_number_out_of_range__poi_city():
    return with_poi(city=1)


@case(".mapset")
def lbl_poi_digits_invalid():
    lbl = LblBuilder()
    lbl.poi("SHOP", phone="1234")
    lbl.pois[-1] = 0x80 + 121
    return in_tile(lbl)


@case(".mapset")
def lbl_poi_truncated():
    lbl = LblBuilder()
    lbl.poi("SHOP", phone="123456")
    del lbl.pois[-1]
    return in_tile(lbl)


@case(".mapset")
def lbl_poi_fields_unknown__tide():
    return in_tile(with_every_table(), fields={0x60: b"\x7f"})


@case(".mapset")
def lbl_poi_fields_unknown__further_mask():
    return in_tile(with_every_table(), fields={0x61: u(0x0BC8, 2)})


@case(".mapset")
def section_record_size_invalid__cities():
    return in_tile(with_every_table(), fields={0x43: u(0, 2)})
