import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mapvet.core.antimeridian import cut_polygon, doubled_area
from mapvet.core.entries import Entry
from mapvet.core.features import Bounds
from mapvet.export import feature_text
from mapvet.reports.schema import schema_fault
from tests.export.made_up import feature
from tests.export.test_feature_text import kernel

M = 1_000_000


@pytest.fixture(params=["python", "kernel"])
def geometry(request):
    module = feature_text if request.param == "python" else kernel()

    def written(kind, *rings):
        made = feature(kind, *([(x * M, y * M) for x, y in ring] for ring in rings))
        found = json.loads(module.features_text([made], b""))["geometry"]
        assert found == made.__geo_interface__["geometry"]
        return found

    return written


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north)]


def corners(found):
    assert found["type"] == "MultiPolygon"
    return sorted([sorted(map(tuple, ring[1:])) for ring in part] for part in found["coordinates"])


def test_a_line_is_cut_each_time_it_crosses(geometry):
    assert geometry("line", [(179, 0), (181, 2), (179, 4)]) == {
        "type": "MultiLineString",
        "coordinates": [
            [[179, 0], [180, 1]],
            [[180, 3], [179, 4]],
            [[-180, 1], [-179, 2], [-180, 3]],
        ],
    }


@pytest.mark.parametrize(
    ("stored", "written"),
    [
        ([(180, 0), (181, 1)], [[-180, 0], [-179, 1]]),
        ([(-181, 0), (-180, 1)], [[179, 0], [180, 1]]),
    ],
)
def test_a_line_on_the_far_side_is_only_moved(geometry, stored, written):
    assert geometry("line", stored) == {"type": "LineString", "coordinates": written}


def test_a_hole_goes_with_its_side(geometry):
    found = geometry("polygon", box(178, 0, 184, 4), box(181, 1, 182, 2))
    far = [sorted(box(-180, 0, -176, 4)), sorted(box(-179, 1, -178, 2))]
    assert corners(found) == [far, [sorted(box(178, 0, 180, 4))]]


def test_a_hole_that_crosses_becomes_a_notch_on_each_side(geometry):
    found = geometry("polygon", box(178, 0, 182, 4), box(179, 1, 181, 2))
    assert corners(found) == [
        [sorted(box(-180, 0, -178, 4) + box(-180, 1, -179, 2))],
        [sorted(box(178, 0, 180, 4) + box(179, 1, 180, 2))],
    ]


def test_two_arms_become_two_parts(geometry):
    arms = [(178, 0), (182, 0), (182, 1), (179, 1), (179, 2), (182, 2), (182, 3), (178, 3)]
    far = [[sorted(box(-180, south, -178, south + 1))] for south in (0, 2)]
    assert corners(geometry("polygon", arms))[:2] == far


@settings(max_examples=100)
@given(st.lists(st.integers(-12, 32), min_size=1, max_size=8))
def test_the_parts_of_a_comb_add_up_to_it(teeth):
    steps = [(x, y + up) for y, x in enumerate(teeth) for up in (0, 1)]
    ring = [(-13, 0), *steps, (-13, len(teeth)), (-13, 0)]
    rings = [part[0] for part in cut_polygon([ring], 10)]
    assert sum(map(doubled_area, rings)) == doubled_area(ring)
    assert all(each[0] == each[-1] and all(abs(x) <= 10 for x, _ in each) for each in rings)


def test_an_entry_is_cut_too():
    written = Entry("arc", None, (179, 0, 181, 2), 1, {}).__geo_interface__
    assert written["geometry"]["type"] == "MultiLineString"
    assert not schema_fault("entry", written)


@pytest.mark.parametrize(
    ("asked", "touches"),
    [((-179.5, 0, -179, 1), True), ((179.9, 0, -179.9, 1), True), ((-178, 0, 178, 1), False)],
)
def test_boxes_meet_across_it(asked, touches):
    assert Bounds(*asked).touches(Bounds(179, 0, 181, 1)) == touches
