"""How a change of shape is told."""

import pytest

from mapvet.reports.diff_text import describe_feature
from mapvet.reports.schema import schema_fault
from tests.compare.plain_maps import Plain, compare, feature, line, point, tile
from tests.compare.test_features import HOLES, ROAD, SQUARE

LOOP = [*SQUARE, SQUARE[0]]


class TwoWay(Plain):
    is_two_way = True


def two_way(vertices, name=None):
    return TwoWay("line", name, 0, line(vertices).rings)


def told(old, new, **options):
    diff = compare([tile([old])], [tile([new])], **options)
    assert schema_fault("diff", diff.to_json()) is None
    return diff.summary()[0], describe_feature(diff.features[0]).partition(" [tile")[0]


@pytest.mark.parametrize(
    ("old", "new", "word", "text"),
    [
        (ROAD, ROAD[::-1], "reversed", ": direction reversed at 0.00000, 0.01000"),
        (LOOP, LOOP[::-1], "reversed", ": direction reversed at 0.00090, 0.00090"),
        (ROAD, ROAD[::2], "reshaped", ": vertex removed at 0.00000, 0.01000"),
        (
            ROAD[::2],
            [(0, 0), (5_000, 0), (9_000, 90), (20_000, 0)],
            "reshaped",
            ": 2 vertices added (by up to 10.0 m) at 0.00009, 0.00900",
        ),
        (
            ROAD,
            [(0, 900), *ROAD[1:]],
            "moved",
            " by 100.1 m, from 0.00000, 0.00000 to 0.00090, 0.00000",
        ),
    ],
)
def test_a_line(old, new, word, text):
    assert told(line(old), line(new)) == (f"features: 1 {word}", f"line{text}")


def test_an_inner_ring_is_shown_where_it_is():
    both, one = (feature("polygon", [SQUARE, *holes]) for holes in (HOLES, HOLES[:1]))
    for old, new, word in ((both, one, "removed"), (one, both, "added")):
        text = told(old, new)[1]
        assert text.startswith(f"polygon: inner ring {word}")
        assert text.endswith("at 0.00050, 0.00060")


def test_the_smallest_move_has_a_length_and_two_ends():
    text = told(point(0, 70_000_000), point(1, 70_000_000))[1]
    assert text == "point by less than 0.1 m, from 70.000000, 0.000000 to 70.000000, 0.000001"


def test_a_reversal_is_no_small_move():
    assert told(line(ROAD), line(ROAD[::-1]), min_move=1e6)[0] == "features: 1 reversed"


def test_a_two_way_road_has_no_direction():
    assert compare([tile([two_way(ROAD)])], [tile([two_way(ROAD[::-1])])]).same
    assert told(two_way(ROAD, "A"), two_way(ROAD[::-1], "B"))[0] == "features: 1 renamed"
