"""TDB, MPS, MDX and Info.xml. Areas are (west, south, east, north) in 24-bit map units."""

import struct
import zlib

from tests.builders.garmin import u

FAMILY = 4242
TILE = 63240001
OVERVIEW = 63240000
AREA = (1_162_000, 2_803_000, 1_163_000, 2_804_000)
SIZES = {"TRE": 300, "RGN": 5000, "LBL": 700}


def record(letter, body):
    return letter.encode("latin-1") + u(len(body), 2) + body


def string(text, encoding="cp1252"):
    return (text if isinstance(text, bytes) else text.encode(encoding)) + b"\0"


def _box(area):
    west, south, east, north = area
    return b"".join(u(edge * 256, 4) for edge in (north, east, south, west))


def tdb_product(
    version=407, family_id=FAMILY, product_id=1, code_page=1252, name="Synthetic map", profiles=True
):
    groups = {
        0: struct.pack("<3H", product_id, family_id, version) + string(name),
        300: u(120, 2) + string("Synthetic family"),
        400: bytes([0, 18, 1, 1, 1, 1, 0, 0, 0, 0]),
        402: bytes([24]),
        403: bytes([0, 8, 0]) + bytes(16),
        406: struct.pack("<2IB", code_page, 10000, 1),
        407: bytes([profiles, 0]),
        411: bytes(8) + b"\1" + bytes(9) + bytes(2),
    }
    return record("P", b"".join(fields for since, fields in groups.items() if since <= version))


def tdb_copyrights(*notices):
    return record("D", b"".join(bytes([6, 3, 0, 0]) + string(notice) for notice in notices))


def tdb_overview(number=OVERVIEW, area=AREA):
    return record("B", u(number, 4) + u(0, 4) + _box(area) + string("Overview"))


def tdb_tile(
    number=TILE, area=AREA, sizes=SIZES, *, parent=OVERVIEW, version=407, name="Tile", levels=()
):
    """`sizes` is {kind: bytes}. `levels` of None leaves out their count too, as mkgmap does."""
    body = u(number, 4) + u(parent, 4) + _box(area) + string(name)
    body += struct.pack(f"<2H{len(sizes)}IB", len(sizes) + 1, len(sizes), *sizes.values(), 1)
    if version >= 403:
        body += u(0xC3, 2) + u(255, 4) + b"".join(string(f"{number:08}.{x}") for x in sizes)
    if version >= 406 and levels is not None:
        body += u(len(levels), 2) + b"".join(bytes([1, level]) for level in levels)
    return record("L", body)


def checksummed(data):
    filler = bytearray(range(0xA0, 0xB4))
    filler[2], filler[9], filler[12], filler[17] = zlib.crc32(data).to_bytes(4, "big")
    return data + record("T", bytes(filler))


def tdb(tiles=None, *, version=407, overview=None, more=b"", **product):
    """`tiles` are from `tdb_tile`; `more` goes before the overview map."""
    tiles = [tdb_tile(version=version)] if tiles is None else tiles
    data = tdb_product(version, **product)
    if version >= 300:
        data += tdb_copyrights("© Nobody")
    data += more + (tdb_overview() if overview is None else overview) + b"".join(tiles)
    return checksummed(data) if version >= 400 else data


def mps_tile(number=TILE, map_id=None, *, family_id=FAMILY, product_id=1, name="Tile"):
    names = string("Series") + string(name) + string("Area")
    ids = struct.pack("<2HI", product_id, family_id, number)
    return record("L", ids + names + u(number if map_id is None else map_id, 4) + bytes(4))


def mps_product(family_id=FAMILY, product_id=1, name="Synthetic map"):
    return record("F", struct.pack("<2H", product_id, family_id) + string(name))


def mps_set_name(name="Synthetic set"):
    return record("V", string(name) + b"\0")


def mps(numbers=(TILE,), **ids):
    """One product, whose tiles have their numbers as map ids."""
    tiles = b"".join(mps_tile(number, **ids) for number in numbers)
    return tiles + mps_product(**ids) + mps_set_name()


def mdx(tiles=(TILE,), *, family_id=FAMILY, product_id=1, len_entry=12):
    """Each tile is a number, or (map id, number)."""
    pairs = [tile if isinstance(tile, tuple) else (tile, tile) for tile in tiles]
    entries = b"".join(
        struct.pack("<I2HI", map_id, product_id, family_id, number).ljust(len_entry, b"\0")
        for map_id, number in pairs
    )
    return b"Midx" + struct.pack("<H2I", 100, len_entry, len(pairs)) + entries


def _elements(indent, **values):
    return "".join(f"{indent}<{k}>{v}</{k}>\n" for k, v in values.items() if v is not None)


def info_xml(
    family_id=FAMILY,
    product_id=1,
    *,
    index=None,
    mdr=None,
    typ=None,
    directory="Product1",
    base_map="overview",
    tdb="set.tdb",
    encoding="UTF-8",
):
    product = {"ID": product_id, "BaseMap": base_map, "TDB": tdb, "Directory": directory}
    return (
        f'<?xml version="1.0" encoding="{encoding}"?>\n'
        '<MapProduct xmlns="http://www.garmin.com/xmlschemas/MapProduct/v1">\n'
        + _elements(" ", Name="Töölö", DataVersion=100, DataFormat="Original", ID=family_id)
        + _elements(" ", IDX=index, MDR=mdr, TYP=typ)
        + f" <SubProduct>\n{_elements('  ', Name='Synthetic map', **product)} </SubProduct>\n"
        "</MapProduct>\n"
    ).encode(encoding)
