"""What is read is what was written, or what the specification says."""

import struct

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from mapvet.core.parsing import stream_of
from mapvet.mapsforge.read_features import float_text
from mapvet.mapsforge.read_grid import Box, Grid
from mapvet.mapsforge.read_tile import decode_axis
from mapvet_formats.mapsforge_map import MapsforgeMap
from mapvet_formats.mapsforge_vbe_s import MapsforgeVbeS
from mapvet_formats.mapsforge_vbe_u import MapsforgeVbeU
from tests.builders import mapsforge as build
from tests.builders.mapsforge import Interval, Map, Poi, Tile, Way
from tests.cases.mapsforge import HOLE, SQUARE, WORLD, holding, wildcards


def features(path, engine="auto"):
    with mapvet.open(path, engine=engine) as map:
        return list(map.features())


def test_double_delta_example_of_the_specification():
    decoded = decode_axis(52_123_456, [-8286, -57, 129, -15, -129], double_delta=True)
    assert decoded == [52_115_170, 52_115_113, 52_115_185, 52_115_242, 52_115_170]


@given(st.integers(0, 2**31 - 1), st.sampled_from([1, -1]))
def test_variable_length_numbers(magnitude, sign):
    unsigned = MapsforgeVbeU(stream_of(build.vbe_u(magnitude)))
    assert (unsigned.value, unsigned.width) == (magnitude, len(build.vbe_u(magnitude)))
    assert MapsforgeVbeS(stream_of(build.vbe_s(sign * magnitude))).value == sign * magnitude


@pytest.mark.parametrize(
    ("box", "zoom", "expected"),
    [
        (WORLD, 5, (0, 0, 32, 32)),
        ((180_000_000, 90_000_000, 180_000_000, 90_000_000), 3, (7, 0, 1, 1)),
        ((-180_000_000, -90_000_000, -180_000_000, -86_000_000), 3, (0, 7, 1, 1)),
        # An east or south edge on a border adds a column or a row.
        ((-1, 0, 0, 1), 1, (0, 0, 2, 2)),
        ((13_377_000, 52_516_000, 13_378_000, 52_517_000), 14, (8800, 5373, 1, 1)),
    ],
)
def test_grid(box, zoom, expected):
    grid = Grid(Box(*box), zoom)
    assert (grid.left, grid.top, grid.columns, grid.rows) == expected


@given(st.floats(width=32, allow_nan=False))
def test_float_text_is_stored_as_the_same_bits(value):
    assert struct.pack("f", float(float_text(value))) == struct.pack("f", value)


def test_variable_tag_values_read_as_in_openstreetmap(stored, engine):
    poi, way = features(stored(wildcards()), engine)
    expected = {"a": "-5", "b": "-300", "c": "70000", "d": "2.1", "e": "é"}
    expected |= {"f": "50%", "g": "%x", "h": "", "roof:colour": "#00ff00"}
    assert poi.tags == way.tags == expected
    assert {"a=*", "f=50%"} < set(way.categories)


def test_values_of_one_key_are_joined(stored):
    (way,) = features(stored(holding(Way(tags=(0, 1)), way_tags=("a=y", "a=x"))))
    assert way.tags == {"a": "x;y"}


@pytest.mark.parametrize(
    ("text", "name", "names"),
    [
        ("Wien", "Wien", {}),
        ("Wien\rzh\b维也纳\ren\bVienna", "Wien", {"en": "Vienna", "zh": "维也纳"}),
        ("en\bVienna\rfr\bVienne", None, {"en": "Vienna", "fr": "Vienne"}),
        ("Two\rlines", "Two\rlines", {}),
    ],
)
def test_names(stored, engine, text, name, names):
    (poi,) = features(stored(holding(Poi(name=text), version=4)), engine)
    assert (poi.properties["name"], poi.properties["names"]) == (name, names)


def test_each_block_is_a_feature_and_all_share_the_label(stored, engine):
    way = Way([[SQUARE, [*HOLE, HOLE[0]]], [HOLE], [SQUARE]], label=(9_001_500, 47_001_400))
    found = features(stored(holding(way)), engine)
    assert [feature.kind for feature in found] == ["polygon", "line", "polygon"]
    assert [feature.properties["label_position"] for feature in found] == [[9.0015, 47.0014]] * 3


TABLE = ("a=b", "n=%i", "s=%s")
positions = st.tuples(st.integers(-180_000_000, 180_000_000), st.integers(-90_000_000, 90_000_000))
texts = st.none() | st.text(st.characters(codec="utf-8", exclude_characters="\b"), min_size=1)
tags = st.tuples(
    st.just(0), st.tuples(st.just(1), st.integers(-(2**31), 2**31 - 1)), st.just((2, "x"))
)
common = {
    "tags": tags | st.just(()),
    "layer": st.integers(-5, 5),
    "zoom": st.integers(0, 3),
    "name": texts,
    "house_number": texts,
    "osm_id": st.integers(-(10**16), 10**17),
}
pois = st.builds(Poi, positions, st.none() | st.integers(-500, 9000), **common)
rings = st.lists(st.lists(positions, min_size=2, max_size=6), min_size=1, max_size=3)
ways = st.builds(
    Way,
    st.lists(rings, min_size=1, max_size=3),
    texts,
    st.none() | positions,
    st.booleans(),
    **common,
)


def attributes(record):
    values = {"a": "b", "n": str(record.tags[1][1]), "s": "x"} if record.tags else {}
    return values, record.layer, record.zoom, record.name, record.house_number


@settings(max_examples=60)
@given(pois=st.lists(pois, max_size=3), ways=st.lists(ways, max_size=3), debug=st.booleans())
@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_round_trip(tmp_path_factory, engine, pois, ways, debug):
    path = tmp_path_factory.getbasetemp() / "round-trip.map"
    interval = Interval({0: Tile(pois, ways)}, 0, 0, 3)
    options = {"version": 5, "debug": debug, "poi_tags": TABLE, "way_tags": TABLE}
    path.write_bytes(bytes(Map([interval], WORLD, **options)))
    expected = [
        (attributes(poi), [[poi.position]], poi.elevation, None, None, debug and poi.osm_id)
        for poi in sorted(pois, key=lambda poi: poi.zoom)
    ] + [
        (attributes(way), block, None, way.ref, way.label, debug and way.osm_id)
        for way in sorted(ways, key=lambda way: way.zoom)
        for block in way.blocks
    ]
    assert expected == [
        (
            (each.tags, each.layer, each.min_zoom, each.name, each.house_number),
            [list(zip(ring[::2], ring[1::2], strict=True)) for ring in each.rings],
            *(each.elevation, each.ref, each.label_position, debug and each.osm_id),
        )
        for each in features(path, engine)
    ]
    report = mapvet.check(path, engine=engine)
    assert report.valid
    assert report.files[0].stats["way_blocks"] == sum(len(way.blocks) for way in ways)


@pytest.mark.parametrize("debug", [False, True])
def test_the_spec_alone_reads_one_tile_and_no_other(debug):
    source = build.town(debug=debug)
    source.intervals[1].tiles[0] = b"\xff" * 40
    slots = MapsforgeMap.from_bytes(bytes(source)).sub_files[1].slots
    assert len(slots) == 12
    assert (slots[1].entry.is_water, slots[2].entry.is_water, slots[4].tile) == (True, False, None)
    tile = slots[-1].tile
    assert (len(tile.poi_section.pois), len(tile.ways)) == (6, 6)
    assert tile.poi_section.pois[1].tagging.tag_values[1].text_value.value == "山"
    _, height, whole_height = tile.ways[1].body.tagging.tag_values
    assert (height.float32_value, whole_height.int16_value) == (2.5, 300)
