"""Huffman-coded shapes equal their source, and damage to them is told from unknown forms."""

import json
import random
import struct
from collections import Counter
from dataclasses import replace
from itertools import groupby

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from tests.builders.garmin import patched, varint
from tests.builders.garmin_huffman import coded_shape, coded_tile, coding_options, shape_code
from tests.builders.garmin_lbl import HUFFMAN, LblBuilder
from tests.builders.garmin_tile import (
    Level,
    Line,
    Point,
    Polygon,
    Subdivision,
    build_tile,
    loose_tile,
    section_offset,
    tile,
)
from tests.damage import assert_engines_agree
from tests.garmin.gmp.test_relocation import meanings, pack_bytes, split_bytes
from tests.garmin.rgn.test_decoding import engines, in_memory
from tests.garmin.tile.test_summary import assert_kernel_summarises
from tests.support import SAMPLES, needs_samples, write_files

TRIANGLE = [(-100, -100), (100, -100), (0, 100)]
SHAPES = [Polygon(TRIANGLE, 0x10F04), Line([(0, 0), (31, -20), (-15, 41), (60, 45)], 0x10100)]
VERTEX = st.tuples(st.integers(-900, 900), st.integers(-3, 3) | st.integers(-900, 900))
PATH = st.lists(VERTEX, min_size=2, max_size=12).map(lambda path: [x for x, _ in groupby(path)])


def in_map_units(feature):
    scale = (1 << 24) / 360 / feature.units_per_degree
    return [value * scale for value in feature.rings[0]]


def features_of(folder, engine="auto"):
    with mapvet.open(folder, engine=engine) as map:
        return list(map.features())


@settings(max_examples=40)
@given(PATH, st.sampled_from([Line, Polygon]), st.integers(0, 7), st.integers(0, 4), st.booleans())
def test_shapes_round_trip(path, kind, fraction_bits, shift, is_sorted):
    """Only the last level has fractions."""
    shape = kind(sorted(set(path)) if is_sorted else path, 0x10101)
    code = shape_code([shape], fraction_bits)
    levels = [
        Level(1, 18, [Subdivision([coded_shape(code, shape, 0, 6)])]),
        Level(0, 24 - shift, [Subdivision([coded_shape(code, shape, fraction_bits, shift)])]),
    ]
    options = coding_options(varint(1) + b"?", code.table(), fraction_bits=fraction_bits)
    subfiles, flat = build_tile(levels, **options), [x for pair in shape.vertices for x in pair]
    for engine in ("auto", "generated"):
        stored = in_memory(subfiles, engine)
        (coarse,), (fine,) = map(stored.rgn.objects(stored.tre).of_subdivision, (1, 2))
        assert list(coarse.vertices) == [value << 6 for value in flat]
        exact = fine.fine_vertices or [value << 7 for value in fine.vertices]
        assert list(exact) == [value << shift + 7 - fraction_bits for value in flat]
        assert list(fine.vertices) == [value >> 7 for value in exact]
        assert not coarse.has_leftover
        assert not fine.has_leftover


@engines
def test_fractions_reach_features_and_export(tmp_path, cli, engine):
    folder = write_files(tmp_path / "map", loose_tile(coded_tile(SHAPES, fraction_bits=3)))
    polygon, line = features_of(folder, engine)
    assert in_map_units(polygon) == [-12.5, -12.5, 12.5, -12.5, 0, 12.5]
    assert in_map_units(line)[2:4] == [3.875, -2.5]
    assert cli("export", folder, "-o", tmp_path / "out.geojson").status == 0
    exported = json.loads((tmp_path / "out.geojson").read_bytes())["features"][1]["geometry"]
    assert exported["coordinates"][1] == [round(x * 360 / (1 << 24), 7) for x in (3.875, -2.5)]


def test_diff_sees_a_fraction_and_not_the_coding(tmp_path, cli):
    eighths = [replace(x, vertices=[(8 * a, 8 * b) for a, b in x.vertices]) for x in SHAPES]
    nudged = [eighths[0], replace(eighths[1], vertices=[(1, 0), *eighths[1].vertices[1:]])]
    builds = [tile(SHAPES), *(coded_tile(x, fraction_bits=3) for x in (eighths, nudged))]
    plain, coded, moved = (
        write_files(tmp_path / str(n), loose_tile(build)) for n, build in enumerate(builds)
    )
    assert [x.digest() for x in features_of(plain)] == [x.digest() for x in features_of(coded)]
    assert cli("diff", plain, coded).status == 0
    status, out, _ = cli("diff", coded, moved)
    assert (status, " by 0.3 m" in out) == (1, True), out
    assert_kernel_summarises(moved)


@engines
def test_shape_of_unknown_form_is_refused_not_shortened(tmp_path, engine):
    subfiles = coded_tile(SHAPES, [Polygon(TRIANGLE, 0x10F04, stream=b"\x80")])
    with pytest.raises(mapvet.BadMapError, match="not decoded"):
        features_of(write_files(tmp_path, loose_tile(subfiles)), engine)


def test_bytes_after_the_closing_pair_are_left_over(tmp_path):
    code = shape_code(SHAPES)
    stream = coded_shape(code, Polygon([(0, 0), (200, 0), (200, 0), (0, 200)], 0x10F04)).stream
    subfiles = coded_tile(SHAPES, [Polygon(TRIANGLE, 0x10F04, stream=stream)])
    report = assert_engines_agree(write_files(tmp_path, loose_tile(subfiles)))
    assert report.counts == {"RGN_GEOMETRY_LEFTOVER": 1}


def test_engines_agree_on_damaged_tables_and_streams(tmp_path):
    def records(subfiles, engine):
        stored = in_memory(subfiles, engine)
        try:
            return stored.rgn.objects(stored.tre).of_subdivision(2)
        except mapvet.BadMapError as error:
            return str(error)

    codes = Counter()
    for seed in range(80):
        rng, subfiles = random.Random(seed), coded_tile(SHAPES, fraction_bits=seed % 2 * 3)
        for _ in range(rng.randint(1, 2)):
            start = section_offset(subfiles["RGN"], 0x15)
            end = section_offset(subfiles["RGN"], 0x71) + 30
            subfiles["RGN"] = patched(subfiles["RGN"], rng.randrange(start, end), rng.randbytes(1))
        assert records(subfiles, "auto") == records(subfiles, "generated"), seed
        codes.update(assert_engines_agree(write_files(tmp_path, loose_tile(subfiles))).counts)
    assert {"RGN_HUFFMAN_TABLE_INVALID", "RGN_HUFFMAN_TABLE_IRREGULAR"} <= set(codes)


@pytest.mark.parametrize(
    ("notes", "code"),
    [
        (b"", "RGN_FORM_UNKNOWN"),
        (b"Copyright GARMIN Corporation\0", "RGN_FORM_UNKNOWN"),
        (b"Map created with mkgmap-r4905\0", "RGN_LABEL_OUT_OF_RANGE"),
    ],
)
def test_only_garmins_maps_have_unknown_forms(tmp_path, notes, code):
    points = [Subdivision([Point((5, 5), 0x11400, poi=1)]) for _ in range(9)]
    subfiles = build_tile([Level(0, 24, points)], notes=notes)
    report = assert_engines_agree(write_files(tmp_path, loose_tile(subfiles, LblBuilder(HUFFMAN))))
    assert set(report.counts) == {code, "LBL_LABELS_HUFFMAN"}


def garmins_gmp():
    return SAMPLES.parent / "cases/writers/garmin/raster-huffman.GMP"


@needs_samples
@engines
def test_garmins_polygons_fit_their_images(engine):
    fits = Counter()
    with mapvet.open(garmins_gmp(), engine=engine) as map:
        parts = [part for part in map.parts() if "RGN/level/" in part.name]
        for row in (row for part in parts for row in part.load()):
            if row["type"] != 0x10613:
                fits["no image"] += 1
                continue
            stored = bytes.fromhex(row["attributes"])
            # The class fields, whose size is in their second byte, end with the box and a u32.
            edges = struct.unpack_from("<4i", stored, 2 + stored[1] // 2 - 20)
            north, east, south, west = (round(edge * 360 / (1 << 32), 6) for edge in edges)
            xs, ys = zip(*row["coordinates"], strict=True)
            margins = north - max(ys), east - max(xs), min(ys) - south, min(xs) - west
            fits["outside" if min(margins) < 0 else "inside" if any(margins) else "exact"] += 1
    assert fits == {"exact": 415, "inside": 99, "no image": 5}


@needs_samples
def test_garmins_gmp_keeps_every_section(tmp_path):
    def sections(path):
        with mapvet.open(path) as map:
            return [(x.name, list(x.load())) for x in map.parts() if "RGN/level/" in x.name]

    separate = split_bytes(garmins_gmp().read_bytes(), tmp_path / "a")
    packed = pack_bytes(separate, tmp_path)
    assert meanings(split_bytes(packed, tmp_path / "b")) == meanings(separate)
    before, after = sections(garmins_gmp()), sections(tmp_path / "packed.GMP")
    assert [rows for _, rows in before] == [rows for _, rows in after]
    assert sum(len(rows) for _, rows in after) == 519
