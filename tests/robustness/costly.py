"""Small inputs that ask for far more time, memory or output than their length justifies.

Each gives a file's bytes, or {relative path: bytes}.
"""

import struct
import zipfile
import zlib
from dataclasses import replace
from typing import NamedTuple

from tests.builders import garmin_dem as dem
from tests.builders import garmin_lists as lists
from tests.builders import garmin_typ as typ
from tests.builders import mapsforge
from tests.builders.archives import with_directory_field, zipped
from tests.builders.garmin import container, container_head, named, patched, subfile, u
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_mdr import Table, mdr, reverse_index
from tests.builders.garmin_routing import Street, routable_tile
from tests.builders.garmin_srt import srt
from tests.builders.garmin_tile import (
    MAP_ID,
    Level,
    Line,
    Point,
    Subdivision,
    build_tile,
    minimal_tile,
    two_levels,
)


class Costly(NamedTuple):
    build: object
    code: str | None
    """One that `check` must give; None if it must find no error."""
    refusals: dict
    """{command: words of the message with which it must stop}"""


COSTLY = {}


def costly(code=None, **refusals):
    def register(build):
        COSTLY[build.__name__] = Costly(build, code, refusals)
        return build

    return register


def _tile_of(objects, **others):
    parts = [Subdivision(objects[at : at + 250]) for at in range(0, len(objects), 250)]
    return container(named(MAP_ID, build_tile(two_levels(*parts)) | others))


def _long_labels(count):
    """An LBL, and so many pointers, each to another 4,096 letters of one label."""
    lbl = LblBuilder()
    first = lbl.label("".join(f"{number:x}" for number in range(count))[: count + 4096])
    return lbl, range(first, first + count)


# The container


@costly("IMG_BLOCK_SHARED")
def subfiles_that_share_their_blocks():
    blocks = list(range(4000, 4240))
    head = container_head([(f"{n}.RGN", 240 * 512, blocks) for n in range(1000)], 512)
    return head.ljust(4240 * 512, b"\1")


@costly("IMG_DIRECTORY_INVALID", extract="directory")
def subfile_that_repeats_one_block():
    count = 240 * 20_000
    return container_head([("1.RGN", 512 * count, [20_500] * count)], 512).ljust(20_501 * 512)


@costly()
def hundreds_of_tiny_tiles():
    return container([x for n in range(1, 201) for x in named(n, minimal_tile(n)).items()])


# Tiles


@costly("TRE_CHILD_LINK_INVALID")
def subdivisions_that_are_their_own_children():
    parents = [Subdivision(first_child=number) for number in range(1, 10_001)]
    levels = [Level(1, 20, parents), Level(0, 24, [Subdivision()])]
    return container(named(MAP_ID, minimal_tile() | build_tile(levels)))


@costly("TRE_SUBDIVISION_SHARED")
def subdivisions_that_all_have_the_same_children():
    parents = [Subdivision(first_child=10_001)] * 10_000
    levels = [Level(1, 20, parents), Level(0, 24, [Subdivision()] * 10_000)]
    return container(named(MAP_ID, minimal_tile() | build_tile(levels)))


@costly("SECTION_RECORD_SIZE_INVALID")
def records_of_no_size():
    lbl = LblBuilder()
    lbl.city("Town", country=lbl.country("Land"))
    files = routable_tile() | {"LBL": lbl.build(fields={0x27: u(0, 2), 0x43: u(0, 2)})}
    files["NET"] = patched(files["NET"], 0x2F, u(0, 2))
    files["NOD"] = patched(files["NOD"], 0x23, u(0, 2))
    files["TRE"] = patched(files["TRE"], 0x52, u(0, 2))
    files |= {"MDR": mdr(sections={7: Table((4,), [[1]], len_record=0)})}
    return container(
        named(MAP_ID, files | {"TYP": patched(typ.typ({1: typ.point()}), 0x37, b"\0")})
    )


@costly("RGN_LABEL_MISALIGNED", features="long labels")
def points_named_by_every_letter_of_a_long_label():
    lbl, pointers = _long_labels(150_000)
    return _tile_of([Point((0, 0), label=pointer) for pointer in pointers], LBL=lbl.build())


@costly("LBL_LABEL_MISALIGNED", dump="long labels")
def countries_named_by_every_letter_of_a_long_label():
    lbl, pointers = _long_labels(150_000)
    for pointer in pointers:
        lbl.country(pointer)
    return _tile_of([Point((0, 0))], LBL=lbl.build())


@costly()
def points_that_share_a_long_poi_record():
    lbl = LblBuilder()
    pointer = lbl.poi("Shop", phone="1" * 400_000)
    return _tile_of([Point((0, 0), poi=pointer)] * 5000, LBL=lbl.build())


@costly("NET_LINE_REFERENCE_INVALID", features="overlap")
def lines_that_point_into_overlapping_roads():
    # From each start, a road with no name and 15 levels of 127 lines.
    road = u(1 << 23, 3) + bytes(4) + b"\x7f" * 15 + b"\x80"
    lines = [Line([(0, 0), (9, 9)], net=len(road) * n) for n in range(20_000)]
    net = subfile("NET", 55, {}, {0x15: road * 20_300})
    return _tile_of(lines, LBL=LblBuilder().build(), NET=net)


def _with_nod(count, nodes, records, table_shift=0):
    """So many streets, each with 7 bytes of `records`, over a NOD1 of `nodes`."""
    streets = [Street([(n % 1000, n // 1000), (n % 1000, 100 + n // 1000)]) for n in range(count)]
    lines = [Line(street.vertices, net=14 * n) for n, street in enumerate(streets)]
    roads = b"".join(
        u(1 << 23, 3) + b"\x44\1\0\0\x81" + u(n % 250 + 1, 1) + u(n // 250 + 2, 2) + b"\1"
        + u(7 * n, 2)
        for n in range(count)
    )  # fmt: skip
    fields = {0x1D: u(0x227, 4) + u(table_shift, 2) + u(5, 2)}
    nod = subfile("NOD", 63, fields, {0x15: nodes, 0x25: records})
    net = subfile("NET", 55, {}, {0x15: roads})
    return _tile_of(lines, LBL=LblBuilder().build(), NET=net, NOD=nod)


@costly("NOD_NODE_UNREADABLE", features="damaged")
def roads_that_lead_to_overlapping_tables():
    # A locator, then tables with 255 roads and 255 outside nodes.
    tables = bytes(8) + b"\xff\xff"
    records = b"".join(b"\1" + u(len(tables) * n, 3) + u(2, 2) + b"\3" for n in range(9000))
    return _with_nod(9000, tables * 9300, records)


@costly("NOD_ROAD_RECORD_INVALID", dump="overlap")
def routing_records_that_overlap():
    return _with_nod(9000, b"", (b"\1" + u(0, 3) + u(0xFFFF, 2) + b"\3") * 10_500)


@costly()
def height_tiles_that_share_one_stream():
    level = dem.Level(dem.hill(64, 64))
    (first,) = level.tiles
    level.tiles += [dem.Tile(first.lowest, first.span, 0, b"", offset=0)] * 999
    level.fields[0x14] = u(39, 4) + u(24, 4)
    return dem.dem(level)


@costly(heights="above the limit", dump="above the limit")
def flat_height_tiles_by_the_billion_samples():
    level = dem.Level([[7] * 256] * 256, side=256, step=16, record_format=0)
    level.tiles *= 40_000
    level.fields[0x14] = u(199, 4) + u(199, 4)
    return dem.dem(level)


# Styles and indexes


@costly(styles="pixels")
def styles_that_share_a_large_icon():
    icon = typ.point(typ.bitmap([typ.RED], [[0] * 255] * 255), size=(255, 255))
    return typ.typ([((8 + n // 32) << 8 | n % 32, icon) for n in range(20_000)])


@costly(styles="pixels")
def styles_that_share_a_long_label():
    style = typ.point(label=typ.labels((4, "x" * 1_000_000)))
    return typ.typ([((8 + n // 32) << 8 | n % 32, style) for n in range(20_000)])


@costly()
def index_entries_that_share_a_long_name():
    postcodes = Table((1, 1, 3), [[1, 1, 1]] * 20_000, 4)
    index = mdr(sections={6: postcodes, 15: b"\0" + b"A" * 1_000_000 + b"\0"})
    return named("1", {"MDR": index, "SRT": srt()})


@costly("MDR_REVERSE_INDEX_INVALID")
def tiles_that_share_a_reverse_index():
    tiles = Table((4, 4), [[number, 568] for number in range(1, 10_001)], flags=1)
    shared = reverse_index({6: [1] * 500_000})
    return mdr([1], sections={1: tiles, 6: Table((2, 1), [[1, 1]])}, reverse=[shared])


# Rules between files


def _copies(count, kind, data):
    return [(f"{number}.{kind}", data) for number in range(count)]


def _products(count):
    return b"".join(lists.mps_product(n % 60_000, n // 60_000) for n in range(count))


@costly("LIMIT_EXCEEDED")
def products_by_the_thousand_with_as_many_styles():
    return container([("ALL.MPS", _products(10_000)), *_copies(500, "TYP", typ.typ())])


@costly("LIMIT_EXCEEDED")
def products_by_the_thousand_whose_tiles_are_missing():
    tiles = b"".join(lists.mps_tile(10_000 + n, family_id=n) for n in range(5000))
    return container([("ALL.MPS", tiles), *_copies(1000, "BIN", b"x")])


@costly("LIMIT_EXCEEDED")
def indexes_and_sort_tables_by_the_thousand():
    return container([*_copies(1200, "MDR", mdr(len_header=232)), *_copies(1200, "SRT", srt())])


@costly("LIMIT_EXCEEDED")
def tile_lists_by_the_hundred_and_a_long_tile_index():
    files = dict(_copies(300, "tdb", lists.tdb()))
    return files | {"set.mdx": lists.mdx(range(1, 50_001))}


@costly("LIMIT_EXCEEDED")
def tile_list_that_repeats_the_number_of_many_tiles():
    tiles = dict(_copies(300, "img", container(named(MAP_ID, minimal_tile()))))
    return tiles | {"set.tdb": lists.tdb([lists.tdb_tile(sizes={})] * 10_000)}


@costly("LIMIT_EXCEEDED")
def tiles_that_all_touch_each_other():
    edge = [(0, y) for y in range(1, 21)]
    sides = [routable_tile(1, area, edge) for area in ((-999, 0, 0, 999), (0, 0, 999, 999))]
    return container([x for n in range(600) for x in named(n, sides[n % 2]).items()])


def _manifest(declarations, content):
    root = '<MapProduct xmlns="http://www.garmin.com/xmlschemas/MapProduct/v1">'
    return f'<?xml version="1.0"?>{declarations}{root}{content}</MapProduct>'.encode()


@costly("INFO_XML_MALFORMED", info="entities")
def manifest_with_entities_that_multiply():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    return _manifest(f'<!DOCTYPE MapProduct [<!ENTITY e0 "x">{entities}]>', "<Name>&e12;</Name>")


@costly("INFO_XML_ELEMENT_INVALID")
def manifest_nested_very_deep():
    return _manifest("", "<a>" * 140_000 + "</a>" * 140_000)


# Mapsforge


def _one_tile(tile, **options):
    return bytes(mapsforge.Map([mapsforge.Interval({0: tile})], **options))


@costly("MAPSFORGE_INDEX_SIZE_WRONG")
def grid_of_a_trillion_tiles():
    world = (-180_000_000, -85_000_000, 180_000_000, 85_000_000)
    interval = mapsforge.Interval({}, 20, 18, 21)
    return bytes(mapsforge.Map([interval], world, grid_box=(9_000_000, 47_000_000) * 2))


@costly("MAPSFORGE_SUB_FILES_OVERLAP")
def intervals_that_share_one_sub_file():
    interval = mapsforge.Interval({0: mapsforge.Tile([mapsforge.Poi()] * 100_000)})
    map = mapsforge.Map([interval])
    stored = interval.encode(map)
    map.intervals = [replace(interval, start_error=-n * len(stored)) for n in range(127)]
    map.file_size_error = -126 * len(stored)
    return map.header([len(stored)] * 127) + stored


@costly("MAPSFORGE_POI_SECTION_MISMATCH")
def tile_that_counts_two_billion_objects():
    most = (1 << 31) - 2
    tile = mapsforge.Tile([mapsforge.Poi()], poi_count_error=most, way_count_error=most)
    return _one_tile(tile)


@costly(features="repeat")
def pois_that_share_a_long_tag():
    pois = [mapsforge.Poi(tags=(0,))] * 5000
    return _one_tile(mapsforge.Tile(pois), poi_tags=("note=" + "x" * 900_000,))


@costly(features="repeat")
def way_blocks_that_share_a_long_name():
    way = mapsforge.Way([[mapsforge.LINE]] * 5000, name="x" * 900_000)
    return _one_tile(mapsforge.Tile(ways=[way]))


# Archives and folders


def _bomb():
    return zipped({"a.map": bytes(mapsforge.town()) + bytes(70 << 20)}, zipfile.ZIP_DEFLATED)


@costly("ZIP_LIMIT_EXCEEDED", dump="times its size")
def zip_bomb():
    return _bomb()


@costly("ZIP_DAMAGED")
def zip_bomb_that_understates_its_size():
    return with_directory_field(_bomb(), 24, u(10_000, 4))


@costly("ZIP_DAMAGED", dump="overlap")
def zip_members_that_overlap():
    """Each member passes over the headers of the later ones, then over 1 MB of nothing."""
    count, empty_block = 1500, b"\0\0\0\xff\xff"
    body, directory = empty_block * 200_000 + b"\1\0\0\xff\xff", []
    for number in range(count):
        name = b"%04d.img" % number
        fields = struct.pack("<5H3I2H", 20, 0, 8, 0, 33, zlib.crc32(b""), len(body), 9, 8, 0)
        body = b"PK\3\4" + fields + name + body
        directory.append((fields, len(body), name))
        if number < count - 1:
            body = empty_block + body
    entries = b"".join(
        b"PK\1\2\x14\0" + fields + bytes(10) + u(len(body) - rest, 4) + name
        for fields, rest, name in directory
    )
    end = struct.pack("<4H2IH", 0, 0, count, count, len(entries), len(body), 0)
    return body + entries + b"PK\5\6" + end


@costly("ZIP_LIMIT_EXCEEDED", dump="members")
def zip_of_very_many_members():
    one = zipped({"a": b""})
    start, end = one.index(b"PK\1\2"), one.index(b"PK\5\6")
    entries = one[start:end] * 100_001
    return one[:start] + entries + patched(one[end:], 12, u(len(entries), 4))


@costly("ZIP_NESTED")
def zip_within_zip_within_zip():
    archive = _bomb()
    for _ in range(5):
        archive = zipped({f"{n}.zip": archive for n in range(4)}, zipfile.ZIP_DEFLATED)
    return archive
