import codecs

from tests.builders.garmin import patched, u
from tests.builders.garmin_lists import (
    TILE,
    info_xml,
    mdx,
    mps,
    mps_product,
    mps_set_name,
    mps_tile,
    record,
)
from tests.cases import case


@case(".mps")
def ok__mps_with_every_record():
    properties = record("P", u(1, 2) + u(4242, 2) + u(40, 2) + u(1, 4))
    unlock = record("U", b"A" * 25 + b"\0")
    return mps_tile(map_id=77) + mps_set_name() + properties + unlock + mps_product()


@case(".mps")
def ok__mps_of_a_marine_chart():
    return record("M", bytes(range(10))) + record("D", bytes(range(8))) + mps_tile()


@case(".mps")
def ok__mps_of_two_products_filled_up_with_zeros():
    return mps() + mps([TILE + 1], product_id=2) + bytes(20)


@case(".mps")
def mps_truncated():
    return mps()[:-3]


@case(".mps")
def mps_truncated__in_the_first_record():
    return mps()[:20]


@case(".mps")
def mps_record_malformed():
    return mps_tile() + record("F", bytes(4) + b"No end") + mps_set_name()


@case(".mps")
def mps_tile_duplicate():
    return mps([TILE, TILE])


@case(".mps")
def mps_product_unlisted():
    return mps_tile(family_id=7) + mps_tile(TILE + 1, family_id=7) + mps_product()


@case(".mdx")
def ok__mdx_with_long_entries():
    return mdx([TILE, (77, TILE + 1)], len_entry=16)


@case(".mdx")
def ok__mdx_of_no_tiles():
    return mdx([])


@case(".mdx")
def mdx_truncated():
    return patched(mdx(), 10, u(-1, 4))


@case(".mdx")
def mdx_truncated__in_the_header():
    return mdx()[:9]


@case(".mdx")
def mdx_header_invalid__entries_of_no_bytes():
    return patched(mdx(), 6, u(0, 4) + u(-1, 4))


@case(".mdx")
def mdx_header_invalid__signature():
    return b"m" + mdx()[1:]


@case(".mdx")
def mdx_trailing_bytes():
    return patched(mdx([TILE, TILE + 1]), 10, u(1, 4))


@case(".mdx")
def mdx_map_id_duplicate():
    return mdx([TILE, (TILE, TILE + 1)])


@case(".xml")
def ok__info_xml_with_bom_and_crlf():
    named = info_xml(index="set.mdx", mdr="set_mdr", typ="style.typ")
    return codecs.BOM_UTF8 + named.replace(b"\n", b"\r\n")


@case(".xml")
def ok__info_xml_in_utf16():
    return codecs.BOM_UTF16_BE + info_xml(encoding="UTF-16BE")


@case(".xml")
def ok__info_xml_without_a_family_id():
    return info_xml(None)


@case(".xml")
def info_xml_malformed__cut_short():
    return info_xml()[:200]


@case(".xml")
def info_xml_malformed__entities():
    return b'<!DOCTYPE MapProduct [<!ENTITY a "text">]>\n<MapProduct><Name>&a;</Name></MapProduct>'


@case(".xml")
def info_xml_malformed__unknown_encoding():
    return info_xml().replace(b"UTF-8", b"UTF-9")


@case(".xml")
def info_xml_element_invalid__family_id():
    return info_xml(65536)


@case(".xml")
def info_xml_element_invalid__no_tdb():
    return info_xml(tdb=None)


@case(".xml")
def info_xml_element_invalid__no_product():
    return info_xml().replace(b"SubProduct", b"Other")
