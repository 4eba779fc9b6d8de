"""Sort tables."""

from tests.builders.garmin import patched, u
from tests.builders.garmin_srt import UNICODE, srt, srt_tables
from tests.cases import case

CHARACTERS, EXPANSIONS, PAGE_INDEX = 0x0C, 0x1C, 0x3C
OFS_DIRECTORY = 29
OFS_COLLATION = OFS_DIRECTORY + 16 + len("Sort\0")


def _few(code_page=1252, **options):
    """With the control characters and the space alone, to keep the golden short."""
    tables = srt_tables(code_page, **options)
    size, characters = tables[CHARACTERS]
    tables[CHARACTERS][1] = characters[: 32 * size]
    return tables


@case(".srt")
def ok__code_page():
    return srt()


@case(".srt")
def ok__unicode():
    return srt(UNICODE, (19, 4), tables=_few(UNICODE))


@case(".srt")
def ok__east_asian_weights():
    return srt(932, (9, 1), tables=_few(932, len_weight=3))


@case(".srt")
def ok__header_37():
    return srt(tables=_few(), len_header=37)


@case(".srt")
def ok__header_37_second_entry():
    return srt(tables=_few(), len_header=37, entry=1)


@case(".srt")
def ok__collation_header_44():
    return srt(tables=_few(), len_collation_header=44)


@case(".srt")
def section_out_of_bounds():
    return srt()[:-100]


@case(".srt")
def section_overlap():
    return patched(srt(), OFS_COLLATION + EXPANSIONS, u(0x34, 4))


@case(".srt")
def srt_table_invalid__short_directory():
    return patched(srt(), 0x1B, u(8, 2))


@case(".srt")
def srt_table_invalid__short_header():
    return patched(srt(), OFS_COLLATION, u(20, 2))


@case(".srt")
def srt_table_invalid__past_the_collation():
    return patched(srt(), OFS_COLLATION + EXPANSIONS + 4, u(400, 4))


@case(".srt")
def srt_table_invalid__record_size_zero():
    return patched(srt(), OFS_COLLATION + CHARACTERS + 8, u(0, 2))


@case(".srt")
def srt_table_invalid__no_characters():
    return srt(tables=srt_tables() | {CHARACTERS: [3, b""]})


@case(".srt")
def srt_pointer_invalid__expansion():
    return srt(tables=srt_tables() | {EXPANSIONS: [2, bytes(6)]})


@case(".srt")
def srt_pointer_invalid__page():
    return srt(UNICODE, tables=_few(UNICODE) | {PAGE_INDEX: [4, u(5, 4)]})


@case(".srt")
def srt_code_page_unknown():
    return srt(1234, tables=_few())


@case(".srt")
def srt_layout_unknown():
    return srt(tables={CHARACTERS: [7, bytes(70)], EXPANSIONS: [6, b""]})
