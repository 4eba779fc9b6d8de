from array import array
from dataclasses import replace

import pytest

from mapvet.compare.heights import compare_heights
from mapvet.compare.result import Diff, TileChange, Tolerance, ValueChange
from mapvet.compare.settings import compare_settings
from mapvet.core.dates import undated
from mapvet.core.features import Bounds
from mapvet.core.heights import HeightGrid


@pytest.mark.parametrize(
    "date",
    [
        "2026-12-20",
        "2026-12-20T01:02:03Z",
        "2026-12-20 01:02:03+01:00",
        "20261220",
        "20.12.2026",
        "1/2/27, 9:05 AM",
        "September 3, 2026",
        "Dec 20, 2026, 1:02:03\u202fPM",
        "3 May 2026",
        "Sun Dec 20 01:02:03 UTC 2026",
        "Sunday, 20 December 2026",
    ],
)
def test_dates_are_taken_out_of_text(date):
    assert undated(f"Built {date} from OSM") == "Built <date> from OSM"


@pytest.mark.parametrize("text", ["20240101", "Area 63240001", "v1.2.3", "+37792057686", "A 2026"])
def test_other_numbers_stay(text):
    assert undated(text) == text


def test_settings_follow_their_tiles():
    area = Bounds(0, 0, 1, 1)
    fates = [TileChange("renumbered", "1", "2", area), TileChange("removed", "2", None, area)]
    old = {"tile 1: priority": 25, "tile 1: levels": 3, "tile 2: priority": 9}
    new = {"tile 2: priority": 26, "tile 2: levels": 3}
    compare_settings(diff := Diff("old", "new"), old, new, fates)
    assert diff.settings == [ValueChange("tile 2: priority", 25, 26)]


def grid(heights, rows_per_strip=1, level=0, columns=3):
    def strips():
        step = columns * rows_per_strip
        return (array("h", heights[at : at + step]) for at in range(0, len(heights), step))

    layout = (10.0, 50.0, 0.5, 0.25, columns, len(heights) // columns, "metre")
    return HeightGrid("1", level, *layout, lambda: bytes([rows_per_strip, *heights]), strips)


def height_changes(old, new, fates):
    compare_heights(diff := Diff("old", "new"), old, new, fates)
    return diff.heights


def test_heights_are_compared_however_they_are_stored():
    assert not list(height_changes([grid([1, 2, 3, 4, 5, 6])], [grid([1, 2, 3, 4, 5, 6], 2)], []))


def test_the_height_that_changed_most_is_placed():
    (change,) = height_changes([grid([1, 2, 3, 4, 5, 6])], [grid([2, 2, 3, 4, 5, 60], 2)], [])
    assert (change.samples, change.lat, change.lon) == (2, 49.75, 11.0)
    assert change.details == [ValueChange("height in metres", 6, 60)]


def test_grids_added_removed_and_reshaped():
    old, new = [grid([0] * 6), grid([0] * 3, level=1)], [grid([0] * 9), grid([0] * 3, level=2)]
    assert [(c.change, c.level, c.details) for c in height_changes(old, new, [])] == [
        ("changed", 0, [ValueChange("rows", 2, 3)]),
        ("added", 2, []),
        ("removed", 1, []),
    ]


@pytest.mark.parametrize(("flat", "passes"), [(1, True), (2, False), (9, False)])
def test_heights_that_turn_to_zero_are_lost(flat, passes):
    diff = Diff("old", "new", Tolerance(max_loss=0.2))
    compare_heights(diff, [grid([7] * 9)], [grid([0] * flat + [7] * (9 - flat))], [])
    assert diff.passed == passes


def test_heights_are_followed_across_another_cut():
    def cut(*spans, bump=None):
        grids = []
        for start, end in spans:
            heights = [x + y + ((x, y) == bump) for y in range(7) for x in range(start, end)]
            grids.append(replace(grid(heights, columns=end - start), west=10 + start / 2))
        return grids

    fates = [TileChange("changed", "1", None, Bounds(0, 0, 1, 1), is_recut=True)]
    old = cut((0, 12), (8, 30))
    assert not height_changes(old, cut((0, 22), (18, 30)), fates)
    (change,) = height_changes(old, cut((0, 22), (18, 30), bump=(15, 3)), fates)
    assert (change.lon, change.samples) == (17.5, 1)
    assert [x.change for x in height_changes(old, cut((0, 12)), fates)] == ["removed"]
