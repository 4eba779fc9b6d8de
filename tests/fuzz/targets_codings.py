"""Targets of one decoding step each: the kernel's function against its twin in Python."""

import json
import random
import struct
from array import array
from contextlib import suppress
from functools import partial

from mapvet.compare import unmatched
from mapvet.core import jpeg
from mapvet.core.run import load_kernel
from mapvet.export import feature_text
from mapvet.garmin.base.read_huffman import HuffmanTable, HuffmanTableError
from mapvet.garmin.dem import read as dem
from mapvet.garmin.dem import read_streams
from mapvet.garmin.lbl import read as lbl
from mapvet.garmin.lbl import read_coded, read_records, read_text
from mapvet.garmin.mdr import read_names
from mapvet.garmin.rgn.model_fields import meaning_of
from mapvet.garmin.rgn.read_fields import Fields
from mapvet.garmin.rgn.read_records import Segment
from mapvet.garmin.routing import model as routing
from tests.builders.garmin_fields import buoy, depth, light, navaid
from tests.builders.garmin_huffman import Code
from tests.builders.garmin_lbl import MULTI_BYTE, SINGLE_BYTE, SIX_BIT
from tests.builders.garmin_mdr import compressed_strings
from tests.builders.garmin_raster import grey_jpeg
from tests.cases.garmin_lbl import with_every_table, with_labels
from tests.export.made_up import feature
from tests.export.test_feature_text import GARMIN_UNITS
from tests.fuzz import agree, target
from tests.fuzz.benches import routing_tiles
from tests.garmin.lbl.loose import opened

TEXTS = [b"Mill Lane", b"A", b"\x05E1 Quay"]


def _twins(kernel, python, name, *arguments):
    agree(getattr(kernel, name)(*arguments), getattr(python, name)(*arguments))


@target(share=8)
def lbl_text():
    def try_input(coding, shift, data):
        _twins(kernel, read_text, "scan_labels", data, shift, coding)
        if 1 << shift < len(data):
            _twins(kernel, read_text, "label_bytes", data, 1, shift, coding)

    kernel = load_kernel(lbl.KERNEL)
    for coding in (SIX_BIT, SINGLE_BYTE, MULTI_BYTE):
        for shift in (0, 2):
            built = with_labels("Mill (Old)", "\x05E1", coding=coding, label_shift=shift)
            yield partial(try_input, coding, shift), [bytes(built.labels)]


@target("garmin/lbl/read_records", share=3)
def lbl_poi_record():
    def try_input(mask, counts, data):
        _twins(kernel, read_records, "poi_name", data, 0)
        both = (side.poi_details(data, 0, mask, counts) for side in (kernel, read_records))
        # A field that is 0 says nothing, whether it is given or not.
        agree(*(found and {key: x for key, x in found.items() if x} for found in both))

    kernel, sound = load_kernel(lbl.KERNEL), opened("LBL", with_every_table().build())
    seeds = [sound.poi_data[at : at + length] for at, length, _ in sound.pois()]
    for mask in (sound.header.poi_mask, 0xFF, 0x15, 0):
        for counts in ([1, 1, 1, 1], [300, 70_000, 300, 300]):
            yield partial(try_input, mask, counts), seeds


@target("garmin/base/read_huffman", share=3)
def huffman_table():
    def try_input(data):
        with suppress(HuffmanTableError):
            table = HuffmanTable(data)
            fast, slow = kernel.coded_reader(table), read_coded.coded_reader(table)
            agree(fast(data, table.length), slow(data, table.length))

    kernel = load_kernel(lbl.KERNEL)
    codes = [Code.for_texts([b"Mill"], width) for width in (8, 16, 32)]
    forms = [(0, True), (1, False), (2, True)]
    yield try_input, [code.table(*form) + code.text(b"Mill") for code in codes for form in forms]


@target(share=4)
def huffman_text():
    def try_input(fast, slow, data):
        agree(fast(data, 0), slow(data, 0))

    for width, quick, has_symbols in ((8, 4, True), (8, 0, False), (16, 2, True), (32, 1, True)):
        code = Code.for_texts(TEXTS, width)
        table = HuffmanTable(code.table(quick, has_symbols))
        readers = load_kernel(lbl.KERNEL).coded_reader(table), read_coded.coded_reader(table)
        yield partial(try_input, *readers), list(map(code.text, TEXTS))


@target(share=2)
def mdr_strings():
    def try_input(fast, slow, data):
        _twins(fast, slow, "name", data, 1)
        _twins(fast, slow, "starts", data, 0, len(data))

    kernel = load_kernel(read_names.KERNEL)
    for quick in (0, 5):
        stored, codes, _ = compressed_strings([b"AB", b"RUE"], quick)
        decoders = [side.NameDecoder(HuffmanTable(codes)) for side in (kernel, read_names)]
        yield partial(try_input, *decoders), [stored]


@target(share=6)
def dem_stream():
    def try_input(shape, data):
        _twins(kernel, read_streams, "measure", data, [(0, len(data), shape)])
        _twins(kernel, read_streams, "heights", data, shape, 32_700)

    kernel, rng = load_kernel(dem.KERNEL), random.Random(0)
    shapes = [(1, 1, 1, 1), (2, 3, 1, 0), (3, 3, 9, 9), (2, 4, 300, 298), (3, 2, 65_535, 65_535)]
    for shape in (*shapes, (1, 40, 2, 2)):
        yield partial(try_input, read_streams.Shape(*shape)), [rng.randbytes(12), b"\xff" * 4]


@target("garmin/routing/read_addresses", share=6)
def net_record():
    def try_input(widths, data):
        _twins(kernel, python, "labels", data, 0)
        agree(record := kernel.record(data, 0, widths), python.record(data, 0, widths))
        if record and record[3]:
            _twins(kernel, python, "address", record[3], widths, record[2])

    kernel, python, built = load_kernel(routing.KERNEL), routing.Engine(), routing_tiles()[0]
    roads = opened("NET", built.files["NET"]).road_bytes
    for widths in ((1, 1), (2, 3)):
        yield partial(try_input, widths), [roads[built.road_offsets[2] :]]


@target("garmin/rgn/model_fields", "garmin/rgn/model_marks", share=4)
def class_fields():
    def try_input(segment, type_code, data):
        """The first byte and the payload, which is also given as the local field of navaids."""
        if data:
            fields = Fields(data[0], data[1:], ((2, data[1:]),) * (type_code == 0x10900), b"")
            json.dumps(meaning_of(segment, type_code, fields, labels), allow_nan=False)

    labels, sectors = opened("LBL", with_labels("Note").build()), [(1, 5, 0), (2, 40, 900)]
    long = {
        0x10100: [light(sectors, 2, 300, 12, (1, 0, 1)), light(sectors[1:])],
        0x10200: [buoy(3, 1, 2, 30, (1,))],
        0x10900: [b"\xe0\1" + navaid(1, sectors)],
    }
    for type_code, seeds in long.items():
        without_lengths = [seed[:1] + seed[2:] for seed in seeds]
        yield partial(try_input, Segment.EXTENDED_POINTS, type_code), without_lengths
    for type_code in (0x10301, 0x10400, 0x10500, 0x10903, 0x11500):
        yield partial(try_input, Segment.EXTENDED_POINTS, type_code), [depth(9000)]
    yield partial(try_input, Segment.EXTENDED_LINES, 0x10400), [depth(9)]


@target("core/jpeg", share=2)
def jpeg_markers():
    def try_input(data):
        with suppress(jpeg.JpegError):
            assert min(jpeg.walk(data)) > 0

    yield try_input, [grey_jpeg(5)]


@target(share=3)
def unmatched_digests():
    def try_input(as_sets, data):
        # Few values, so that digests repeat, and high bits, so that slots collide.
        digests = array("Q", [byte << 56 for byte in data])
        sides = digests[1 : 1 + data[0]], digests[1 + data[0] :]
        agree(kernel.surplus(*sides, as_sets), unmatched._marks(*sides, as_sets))

    kernel = load_kernel(unmatched.KERNEL)
    for as_sets in (False, True):
        yield (lambda data, as_sets=as_sets: data and try_input(as_sets, data)), [b"\4abcaacd"]


@target("core/geojson", "core/antimeridian", share=4)
def geojson_text():
    def try_input(kind, units, shift, data):
        """The number of vertices of the outline, a name of 4 bytes, and the vertices."""
        stored = data[5:][: len(data[5:]) // 8 * 8]
        vertices = [(x >> shift, y) for x, y in struct.iter_unpack("<2i", stored)]
        count = data[0] if data else 0
        rings = [vertices[:count], vertices[count:]] if kind == "polygon" else [vertices]
        made = feature(kind, *rings, name=data[1:5].decode(errors="surrogateescape"), units=units)
        _twins(kernel, feature_text, "features_text", [made], b"\n")

    kernel = load_kernel("mapvet.export.feature_text_kernel")
    for kind, count in (("point", 1), ("line", 2), ("polygon", 3), ("polygon", 6)):
        for units, shift in ((1e6, 2), (GARMIN_UNITS, 7)):
            # A shape that went round the globe many times would be cut for most of the run.
            shift *= kind != "point"
            degrees = [(179, 0), (181, 4), (175, 5), (178, 1), (179, 2), (177, 3)][:count]
            stored = [
                struct.pack("<2i", int(x * units) << shift, int(y * units)) for x, y in degrees
            ]
            yield partial(try_input, kind, units, shift), [b'\3"\xc3\xa4\n' + b"".join(stored)]
