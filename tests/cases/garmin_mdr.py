"""Search indexes. Faults that need no tile are shown in an index alone."""

from functools import partial

from tests.builders.garmin import container, patched, u
from tests.builders.garmin_mdr import (
    CITY,
    IndexedMap,
    Table,
    descriptor_position,
    mdr,
    prefix_list,
    reverse_index,
)
from tests.builders.garmin_srt import UNICODE, srt
from tests.cases import case

HEADER_LENGTHS = (232, 286, 426, 568, 668, 708, 764, 772, 784, 800)


def _edited(section, row, column, value, **options):
    indexed = IndexedMap(**options)
    indexed.sections[section].rows[row][column] = value
    return indexed


def _with_sort_table(indexed):
    """As a PC has it: the index in a container of its own."""
    return container({"INDEX.MDR": indexed.index(), "INDEX.SRT": srt(indexed.code_page)})


def _header_of(length):
    cities = Table((1, 1, 3), [[1, 1, 0x800001]], 0x10)
    return mdr(sections={5: cities}, len_header=length)


CASES = {f"ok--header_{length}.mdr": partial(_header_of, length) for length in HEADER_LENGTHS}


@case(".img")
def ok__device():
    return IndexedMap().image()


@case(".img")
def ok__pc():
    return IndexedMap(is_pc=True).image()


@case(".img")
def ok__mapsource_forms():
    indexed = IndexedMap()
    indexed.sections[11].flags, indexed.sections[22].flags = 0x71, 0x600E
    return indexed.image()


@case(".img")
def ok__garmins_forms():
    return IndexedMap().in_garmins_forms().image()


@case(".img")
def ok__compressed_strings():
    return IndexedMap(is_pc=True).compressed().image()


@case(".mdr")
def mdr_strings_undecoded():
    indexed = IndexedMap(is_pc=True).compressed()
    (stored,) = indexed.sections[15].rows[0]
    indexed.sections[15] = stored[:-2]
    return indexed.index()


@case(".mdr")
def mdr_form_unknown():
    indexed = IndexedMap().in_garmins_forms()
    indexed.sections[11].rows[1][4] = 0x800009
    return indexed.index()


@case(".mdr")
def mdr_strings_missing():
    indexed = IndexedMap(is_pc=True)
    del indexed.sections[15]
    return indexed.index()


@case(".mdr")
def mdr_strings_missing__zeroed():
    indexed = IndexedMap(is_pc=True)
    indexed.sections[15] = bytes(len(indexed.strings))
    return indexed.index()


@case(".mdr")
def fit_streets_without_city():
    return mdr(sections={7: IndexedMap().sections[7]})


@case(".img")
def mdr_repeat_mark_wrong__poi():
    return _edited(10, 2, 1, 0x03).image()


@case(".img")
def ok__six_bit_labels():
    return IndexedMap(coding=6).image()


@case(".mdr")
def ok__device_index_alone():
    return IndexedMap().index()


@case(".img")
def ok__characters_without_weights():
    names = (CITY, "B 😀 Z", "B 東京", "B A", "ВОДА")
    indexed = IndexedMap(is_pc=True, code_page=UNICODE, coding=10, pois=names)
    indexed.sections[10].rows += [[1, 0x84], [1, 0x85]]
    indexed.reverse |= {10: range(1, 6), 11: range(1, 6)}
    return _with_sort_table(indexed)


@case(".mdr")
def ok__placeholder_records():
    return mdr(sections={5: Table((11,), [[0]], 0x1D), 14: Table((6,), [[0]]), 15: b"\0"})


@case(".mdr")
def ok__short_reverse_index():
    indexed = IndexedMap(is_pc=True)
    return indexed.index(reverse=[reverse_index(indexed.reverse, 62)])


@case(".mdr")
def ok__last_descriptor_past_the_end():
    return patched(mdr(), descriptor_position(40), u(1 << 20, 4) + u(12, 4))


def _words(*offsets):
    index = Table((2, 2), [[offset, 0] for offset in offsets])
    return mdr(sections={30: index, 31: b"LAKERIVER", 32: Table((2, 2), [[0, 0]]), 33: b"ROAD"})


@case(".mdr")
def ok__word_tables():
    return _words(0, 4)


@case(".mdr")
def mdr_record_pointer_invalid__word():
    return _words(0, 10)


@case(".mdr")
def mdr_record_pointer_invalid__city_of_poi():
    return _edited(11, 1, 4, 0x8002).index()


@case(".mdr")
def mdr_record_pointer_invalid__backwards():
    return _edited(18, 0, 1, 3).index()


@case(".mdr")
def mdr_record_pointer_invalid__prefix():
    indexed = IndexedMap()
    indexed.prefix_lists[1] = prefix_list([(b"AL", 2)], 2)
    return indexed.index()


@case(".mdr")
def mdr_tile_number_invalid():
    return _edited(7, 2, 0, 2).index()


@case(".mdr")
def mdr_string_pointer_invalid():
    return _edited(11, 0, 5, 2, is_pc=True).index()


@case(".mdr")
def mdr_string_unterminated():
    indexed = IndexedMap(is_pc=True)
    indexed.strings.pop()
    return indexed.index()


@case(".img")
def mdr_label_pointer_invalid():
    return _edited(7, 0, 1, 0x800002).image()


@case(".img")
def mdr_place_missing():
    return _edited(5, 0, 1, 2).image()


@case(".img")
def mdr_point_missing():
    return _edited(11, 2, 1, 4).image()


@case(".mdr")
def mdr_prefix_list_invalid():
    indexed = IndexedMap()
    indexed.prefix_lists[3] = indexed.prefix_lists[3][:-5]
    return indexed.index()


@case(".mdr")
def mdr_reverse_index_invalid():
    indexed = IndexedMap(is_pc=True)
    return indexed.index(reverse=[patched(reverse_index(indexed.reverse), 6, u(1 << 30, 4))])


@case(".mdr")
def mdr_reverse_index_mismatch():
    indexed = IndexedMap(is_pc=True)
    indexed.reverse[7] = [1, 2, 2]
    return indexed.index()


@case(".img")
def mdr_names_unsorted():
    return IndexedMap(pois=(CITY, "BANK", "APOTHEKE")).image()


@case(".img")
def mdr_name_offset_invalid():
    return _edited(20, 0, 3, 6).image()


@case(".img")
def mdr_repeat_mark_wrong():
    return _edited(7, 1, 4, 0).image()


@case(".mdr")
def mdr_layout_unknown__record_size():
    return mdr(sections={7: Table((5,), [[0xFF], [0xFF]], 0x66, len_record=7)})


@case(".mdr")
def mdr_layout_unknown__flags():
    return mdr(sections={11: Table((9,), [[0xFF]], 0x8071), 8: b"unknown"})


@case(".mdr")
def mdr_layout_unknown__compressed_strings():
    indexed = IndexedMap(is_pc=True)
    indexed.sections[15] = Table((40,), [[b"\xa7" * 40]], flags=1)
    return indexed.index()


@case(".mdr")
def section_record_size_invalid():
    return mdr(sections={4: Table((3,), [[9]], len_record=0)})


@case(".mdr")
def section_out_of_bounds():
    return IndexedMap().index()[:-20]


@case(".mdr")
def subfile_bytes_blank__names():
    indexed = IndexedMap(is_pc=True)
    indexed.strings += bytes(512)
    return indexed.index()


@case(".mdr")
def subfile_bytes_blank__table():
    return mdr(sections={5: Table((1, 1, 3), [[0xFF, 0xFF, 0xFFFFFF]] * 110, 0x10)})
