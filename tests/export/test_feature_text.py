import json
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mapvet.core.run import load_kernel
from mapvet.export import feature_text
from tests.export.made_up import feature
from tests.support import require

M = 1_000_000
GARMIN_UNITS = (1 << 24) / 360
CLOCKWISE = [(0, 0), (0, 4 * M), (4 * M, 4 * M), (4 * M, 0)]
HOLE = [(M, M), (2 * M, M), (2 * M, 2 * M)]


def kernel():
    module = load_kernel("mapvet.export.feature_text_kernel")
    require(module, "the compiled kernels")
    return module


@pytest.fixture(params=["python", "kernel"])
def geometry(request):
    module = feature_text if request.param == "python" else kernel()
    return lambda made: json.loads(module.features_text([made], b""))["geometry"]


@pytest.mark.parametrize("outline", [CLOCKWISE, [*CLOCKWISE, (0, 0)], [(0, 0), *CLOCKWISE[::-1]]])
def test_rings_are_closed_and_wound_by_the_right_hand_rule(geometry, outline):
    assert geometry(feature("polygon", outline, HOLE)) == {
        "type": "Polygon",
        "coordinates": [
            [[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]],
            [[1, 1], [2, 2], [2, 1], [1, 1]],
        ],
    }


def test_a_polygon_round_the_world_keeps_its_winding(geometry):
    world = [(-180 * M, -90 * M), (180 * M, -90 * M), (180 * M, 90 * M), (-180 * M, 90 * M)]
    assert geometry(feature("polygon", world))["coordinates"][0][:2] == [[-180, -90], [180, -90]]


@pytest.mark.parametrize(
    ("made", "type", "coordinates"),
    [
        (feature("polygon", [(0, 0), (M, M), (0, 0)]), "LineString", [[0, 0], [1, 1], [0, 0]]),
        (feature("polygon", [(M, M)] * 4), "Point", [1, 1]),
        (feature("line", [(M, -M)]), "Point", [1, -1]),
        (feature("point", [(-1, 10)]), "Point", [-0.000001, 0.00001]),
        (feature("point", [(200 * M, -95 * M)]), "Point", [-160, -90]),
        (feature("point", [(1, -1)], units=GARMIN_UNITS), "Point", [0.0000215, -0.0000215]),
    ],
)
def test_geometry_is_what_is_left_of_it(geometry, made, type, coordinates):
    assert geometry(made) == {"type": type, "coordinates": coordinates}


def test_rounding_gives_a_straight_ring_no_area(geometry):
    straight = feature("polygon", [(0, 0), (1, 2), (2, 4), (3, 6)], units=GARMIN_UNITS)
    assert geometry(straight)["type"] == "LineString"


def test_holes_without_area_are_dropped(geometry):
    made = feature("polygon", CLOCKWISE, [], [(M, M), (2 * M, M)], HOLE)
    assert len(geometry(made)["coordinates"]) == 2


def test_a_feature_without_vertices_has_no_geometry(geometry):
    assert geometry(feature("line", [])) is None
    assert geometry(feature("line")) is None


values = st.integers(-3, 3) | st.integers(-(2**31), 2**31 - 1) | st.integers(-90 * M, 90 * M)
texts = st.text(st.characters(codec=None) | st.sampled_from('"\\\n\x7f\ud800a'), max_size=5)
data = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(-1e9, 1e9) | texts,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts | st.integers(), inner),
    max_leaves=5,
)
features = st.builds(
    lambda kind, rings, **rest: feature(kind, *rings, **rest),
    st.sampled_from(["point", "line", "polygon", "polygon"]),
    st.lists(st.lists(st.tuples(values, values), max_size=6), max_size=3),
    name=st.none() | texts,
    units=st.sampled_from([1e6, GARMIN_UNITS]),
    tags=data,
)


@settings(max_examples=300)
@given(st.lists(features, max_size=3))
def test_the_kernel_and_python_give_the_same_sound_text(made):
    text = feature_text.features_text(made, b"\n")
    assert kernel().features_text(made, b"\n") == text
    for each, line in zip(made, text.splitlines(), strict=True):
        assert each.__geo_interface__["geometry"] == json.loads(line)["geometry"]
        geometry = json.loads(line, parse_float=Fraction)["geometry"]
        if geometry and geometry["type"] == "Polygon":
            for number, ring in enumerate(geometry["coordinates"]):
                area = sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(ring))
                assert len(ring) >= 4 and ring[0] == ring[-1]
                assert area < 0 if number else area > 0
