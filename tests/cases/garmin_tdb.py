from functools import partial

from tests.builders.garmin import patched, u
from tests.builders.garmin_lists import (
    AREA,
    TILE,
    checksummed,
    record,
    tdb,
    tdb_copyrights,
    tdb_overview,
    tdb_product,
    tdb_tile,
)
from tests.cases import case

_LEN_CHECKSUM = 23

CASES = {
    f"ok--version_{version}.tdb": partial(tdb, version=version)
    for version in (100, 300, 400, 402, 403, 406, 407, 411)
}


@case(".tdb")
def ok__version_412_with_every_record():
    bitmap = record("D", bytes([7, 2, 0, 15]) + b"LOGO.BMP\0")
    more = bitmap + record("R", b"\x01Map\0") + record("S", b"\x01\x01All\0\x01\x03North\0")
    return tdb([tdb_tile(sizes={"GMP": 9000}, levels=(1, 2))], version=412, more=more)


@case(".tdb")
def ok__unknown_record():
    return tdb(more=record("X", b"\x01\x02\x03"))


@case(".tdb")
def ok__as_mkgmap_with_no_code_page_and_no_level_count():
    return tdb([tdb_tile(levels=None)], code_page=0, more=record("D", b""))


@case(".tdb")
def ok__no_tiles_and_an_inside_out_overview():
    return tdb([], overview=tdb_overview(area=(1, 1, -1, -1)))


@case(".tdb")
def ok__cyrillic():
    return tdb([tdb_tile(name="Тверь".encode("cp1251"))], code_page=1251)


@case(".tdb")
def ok__whole_world():
    world = (-(1 << 23), -(1 << 22), 1 << 23, 1 << 22)
    return tdb([tdb_tile(area=world)], overview=tdb_overview(area=world))


@case(".tdb")
def tdb_truncated():
    return tdb()[:-40]


@case(".tdb")
def tdb_truncated__in_the_first_record():
    return tdb()[:12]


@case(".tdb")
def tdb_record_malformed__more_sizes_than_fit():
    tile = tdb_tile()
    return tdb([patched(tile, tile.index(b"Tile\0") + 7, u(0xFFFF, 2)), tdb_tile(TILE + 1)])


@case(".tdb")
def tdb_record_malformed__length_too_short():
    return tdb([patched(tdb_tile(), 1, u(32, 2))])


@case(".tdb")
def tdb_record_malformed__no_letter():
    return tdb(more=b"\xff" * 8)


@case(".tdb")
def record_kind_invalid():
    return tdb(more=record("\x07", b"abc"))


@case(".tdb")
def tdb_truncated__filled_up_with_zeros():
    return tdb()[:-_LEN_CHECKSUM] + bytes(200)


@case(".tdb")
def tdb_product_misplaced():
    return tdb(more=tdb_product())


@case(".tdb")
def tdb_product_incomplete():
    product = patched(tdb_product(403), 7, u(407, 2))
    return checksummed(product + tdb_copyrights() + tdb_overview() + tdb_tile())


@case(".tdb")
def tdb_version_unknown():
    return tdb(version=512)


@case(".tdb")
def tdb_code_page_unknown():
    return tdb(code_page=4711)


@case(".tdb")
def tdb_overview_missing():
    return tdb(overview=b"")


@case(".tdb")
def tdb_overview_missing__cut_between_records():
    return tdb_product() + tdb_copyrights("Nobody")


@case(".tdb")
def tdb_parent_unknown():
    return tdb([tdb_tile(parent=7), tdb_tile(TILE + 1, parent=7)])


@case(".tdb")
def tdb_tile_duplicate():
    return tdb([tdb_tile(), tdb_tile()])


@case(".tdb")
def tdb_bounds_invalid__upside_down():
    west, south, east, north = AREA
    return tdb([tdb_tile(area=(west, north, east, south))])


@case(".tdb")
def tdb_bounds_invalid__past_the_pole():
    return tdb([tdb_tile(area=(*AREA[:3], 5_000_000))])


@case(".tdb")
def tdb_crc_mismatch():
    return tdb().replace(b"Tile", b"Tyle")


@case(".tdb")
def tdb_crc_missing():
    return tdb()[:-_LEN_CHECKSUM]


@case(".tdb")
def tdb_trailing_bytes():
    return tdb() + b"\r\n"
