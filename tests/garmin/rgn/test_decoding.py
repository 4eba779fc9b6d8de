"""Decoded objects equal the data that they were built from."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from mapvet.core.parsing import stream_of
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.triage import Triage
from mapvet.core.windows import BytesWindow
from mapvet.garmin.kinds import class_of
from mapvet.garmin.rgn.read_records import decode_path
from mapvet.garmin.tile import model
from mapvet.garmin.tile.check import Audit
from mapvet.garmin.tile.read import TILE_KINDS, Tile
from mapvet_formats.garmin_rgn import GarminRgn
from mapvet_formats.garmin_tre import GarminTre
from tests.builders.garmin import container, named, timestamp
from tests.builders.garmin_tile import (
    Level,
    Line,
    Point,
    Polygon,
    Subdivision,
    build_tile,
    loose_tile,
    minimal_tile,
    tile,
)
from tests.cases import garmin_rgn as cases
from tests.support import REAL, write_files

engines = pytest.mark.parametrize("engine", ["auto", "generated"])


def in_memory(subfiles, engine="auto"):
    windows = {kind: BytesWindow(subfiles[kind]) for kind in TILE_KINDS if kind in subfiles}
    return Tile(
        {
            kind: class_of(kind)(Source(f"t.{kind}", kind, window), None, window, Run(engine))
            for kind, window in windows.items()
        }
    )


def feature_tile(subfiles, engine="auto"):
    return model.feature_tile(in_memory(subfiles, engine), "key")


def test_picked_records_are_those_of_the_whole_subdivision():
    with mapvet.open(REAL / "garmin_tiles" / "code-page-routable.img") as map:
        stored = map.inventory.tiles[0].fresh()
        objects = stored.rgn.objects(stored.tre)
        for number in range(1, objects.num_subdivisions + 1):
            records = objects.of_subdivision(number)
            assert objects.pick(number, range(0, len(records), 3)) == records[::3]


def pairs(numbers):
    return list(zip(numbers[::2], numbers[1::2], strict=True))


@pytest.mark.parametrize(
    ("stored", "has_node_flags", "vertices", "nodes"),
    [
        ("00543C0DEB", False, [(0, 0), (-3, 2), (-7, -3), (-7, -5), (-5, -6)], []),
        ("00CF07", False, [(0, 0), (0, -3), (-3, -4)], []),
        ("018FA600", True, [(0, 0), (-4, -2), (-8, -4)], [1]),
    ],
)
def test_streams_that_mkgmap_wrote(stored, has_node_flags, vertices, nodes):
    data = bytes.fromhex(stored)
    deltas = GarminRgn.DeltaStream(len(data) - 1, stream_of(data))
    path = decode_path(deltas, (0, 0), 0, extended=False, has_node_flags=has_node_flags)
    assert (pairs(path.vertices), path.nodes, path.has_leftover) == (vertices, nodes, False)


steps = st.integers(-30, 30) | st.integers(-4000, 4000)


@engines
@settings(max_examples=120)
@given(
    vertices=st.lists(st.tuples(steps, steps), min_size=2, max_size=12, unique=True),
    bases=st.none() | st.tuples(st.integers(0, 15), st.integers(0, 15)),
    shift=st.integers(0, 8),
    shape=st.sampled_from([(Line, 0x3F), (Polygon, 0x7F), (Line, 0x1FF1F), (Polygon, 0x10100)]),
)
def test_any_shape_comes_back_as_built(engine, vertices, bases, shift, shape):
    scaled = [(x << shift, y << shift) for x, y in vertices]
    built = shape[0](scaled, shape[1], bases=bases)
    subfiles = build_tile([Level(0, 24 - shift, [Subdivision([built])])])
    stored = in_memory(subfiles, engine)
    (record,) = stored.rgn.objects(stored.tre).of_subdivision(1)
    assert (record.type_code, pairs(record.vertices)) == (shape[1], scaled)


@engines
def test_properties_of_each_kind_of_record(engine):
    found = feature_tile(cases.every_kind(), engine)
    assert found.levels == (0, 1)
    features = list(found.features(0))
    assert [(f.kind, f.type_code, f.type_name, f.name) for f in features] == [
        ("point", 0x2A0E, "Food and drink cafe or diner", "Corner Cafe"),
        ("point", 0x6400, "Man made feature", None),
        ("point", 0x0B00, "Town 4 to 10k", "Oldtown"),
        ("line", 0x06, "Residential street", "High Street"),
        ("polygon", 0x50, "Forest", "Wood"),
        ("polygon", 0x10F04, None, None),
        ("line", 0x10E02, None, "Track"),
        ("point", 0x11501, None, "Corner Cafe"),
    ]
    assert features[3].properties == {
        "kind": "line",
        "name": "High Street",
        "type": 6,
        "type_name": "Residential street",
        "level": 0,
        "tile": "key",
        "directed": True,
    }
    assert features[0].properties["house_number"] == "12"
    assert pairs(features[0].rings[0]) == [(10, 20)]


@engines
def test_counts_and_road_lines_are_left_for_the_other_subfiles(engine):
    road = Line([(0, 0), (5, 5), (9, 5), (9, 5), (20, 0)], net=7, nodes=(2,))
    onward = Line([(20, 0), (30, 0)], net=9, nodes=(1,))
    objects = [Point((1, 1)), Point((2, 2), indexed=True), Line(cases.ZIGZAG), road, onward]
    audit = Audit(in_memory(tile(objects), engine), Triage())
    audit.carry_out()
    counts, roads = audit.objects, audit.road_lines
    assert [list(x) for x in (counts.points, counts.indexed_points, counts.lines)] == [
        [0, 0, 2],
        [0, 0, 1],
        [0, 0, 3],
    ]
    assert not any(counts.unknown)
    rows = [roads.rows[start : start + 7].tolist() for start in (0, 7)]
    assert [row[:4] + row[5:] for row in rows] == [[2, 2, 0, 7, 0, 3], [2, 3, 0, 9, 3, 2]]
    assert audit.tile.rgn.window.read(rows[0][4], 4) == b"\x06\x07\0\xc0"
    assert list(roads.marks) == [0, 0, 0, 9, 5, 1, 20, 0, 0, 20, 0, 0, 30, 0, 1]


def test_a_road_has_its_name_and_routing_facts():
    with mapvet.open(REAL / "garmin_tiles" / "code-page-routable.img") as map:
        roads = [f.properties for f in map.features() if f.name == "Bulevardi" and f.type_code < 8]
    assert roads
    assert all({"road_class", "speed_class", "one_way"} <= road.keys() for road in roads)


def test_the_specs_reach_the_records_by_themselves():
    subfiles = cases.every_kind()
    tre, rgn = GarminTre(stream_of(subfiles["TRE"])), GarminRgn(stream_of(subfiles["RGN"]))
    first, second, _ = tre.subdivisions.levels[1].entries
    assert tre.subdivisions.closing.ofs_end == len(rgn.objects)
    flags = (first.has_points, first.has_indexed_points, first.has_lines, first.has_polygons)
    stored = stream_of(rgn.objects[first.ofs_objects : second.ofs_objects])
    data = GarminRgn.SubdivisionData(*flags, first.has_road_references, stored)
    segments = (data.points, data.indexed_points, data.lines, data.polygons)
    types = [[record.main_type for record in segment.records] for segment in segments]
    assert types == [[0x2A, 0x64], [0x0B], [0x06], [0x50]]
    assert rgn.extended_lines.records[0].extra.short_payload == b"\x05"
    assert tre.extended_offsets[-1].ofs_polygons == rgn.len_extended_polygons


def test_fingerprint_follows_content_but_not_dates_or_layout():
    plain = feature_tile(minimal_tile()).fingerprint()
    moved = minimal_tile(date=timestamp(2001, 1, 1), notes=b"Other notes\0")
    renamed = minimal_tile()
    renamed["LBL"] = renamed["LBL"].replace(b"Middle", b"Muddle")
    assert feature_tile(moved).fingerprint() == plain
    assert feature_tile(renamed).fingerprint() != plain
    assert feature_tile(minimal_tile(area=(0, 0, 64, 64))).fingerprint() != plain


@pytest.mark.parametrize(
    ("build", "reason"),
    [
        (cases.rgn_record_truncated__stream_length, "needs more than"),
        (cases.rgn_huffman_unchecked, "Huffman-coded"),
        (cases.rgn_road_references_unchecked, "not decoded"),
        (lambda: loose_tile(minimal_tile(locked=True)), "locked"),
    ],
)
def test_features_that_cannot_be_read_are_refused_not_left_out(tmp_path, build, reason):
    folder = write_files(tmp_path, build())
    with pytest.raises(mapvet.BadMapError, match=reason), mapvet.open(folder) as map:
        list(map.features())


def test_dump_gives_names_and_degrees(tmp_path):
    path = tmp_path / "t.img"
    path.write_bytes(container(named("T", minimal_tile(area=(0, 0, 1 << 16, 1 << 15)))))
    with mapvet.open(path) as map:
        (point,) = next(part for part in map.parts() if part.name == "T.RGN/level/0").load()
    assert (point["name"], point["coordinates"]) == ("Middle", [[0.703125, 0.351562]])
