import random
from dataclasses import replace

import pytest

from mapvet.compare import features, matching
from mapvet.compare.result import CountChange, Loss, ValueChange
from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.features import Bounds
from tests.compare.plain_maps import Plain, changes, compare, feature, line, point, tile

SQUARE = [(0, 0), (900, 0), (900, 900), (0, 900)]
HOLES = [[(100, 100), (200, 100), (200, 200)], [(500, 500), (600, 500), (600, 600)]]
ROAD = [(0, 0), (10_000, 0), (20_000, 0)]


class Labelled(Plain):
    @property
    def properties(self):
        return self.tags


def between(old, new, **options):
    return compare([tile(old)], [tile(new)], **options)


def test_order_of_features_and_of_tags_means_nothing():
    old = [point(1, 1, "A", a="1", b="2"), point(1, 1, "B"), line(ROAD)]
    diff = between(old, [line(ROAD), point(1, 1, "B"), point(1, 1, "A", b="2", a="1")])
    assert diff.same
    assert diff.tile_counts == {"same": 1}


def test_start_direction_and_closing_of_a_polygon_mean_nothing():
    turned = (SQUARE[2:] + SQUARE[:3])[::-1]
    old, new = feature("polygon", [SQUARE, *HOLES]), feature("polygon", [turned, *HOLES[::-1]])
    assert between([old], [new]).same


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ([], [point(1, 1)], {"added": 1}),
        ([point(1, 1)] * 3, [point(1, 1)], {"removed": 2}),
        ([point(1, 1, "A")], [point(1, 1, "B")], {"renamed": 1}),
        ([point(1, 1, "A")], [point(1, 1)], {"renamed": 1}),
        ([point(1, 1, a="1")], [point(1, 1, a="2")], {"retagged": 1}),
        ([point(1, 1, "A", a="1")], [point(1, 1, "B", a="2")], {"renamed": 1, "retagged": 1}),
        ([point(1, 1, "A", a="1")], [point(99, 1, "A", a="2")], {"moved": 1, "retagged": 1}),
        ([point(1, 1)], [point(2, 1)], {"moved": 1}),
        ([point(1, 1)], [point(90_000, 1)], {"removed": 1, "added": 1}),
        ([point(1, 1, "A")], [point(900_000, 1, "A")], {"moved": 1}),
        ([line(ROAD)], [line(ROAD[::-1])], {"moved": 1}),
        ([line(ROAD)], [line([*ROAD, (90_000, 0)])], {"moved": 1}),
        ([line(SQUARE)], [feature("polygon", [SQUARE])], {"removed": 1, "added": 1}),
        ([feature("polygon", [SQUARE, *HOLES])], [feature("polygon", [SQUARE])], {"moved": 1}),
    ],
)
def test_each_change_is_told_apart(old, new, expected):
    diff = between(old, new)
    assert changes(diff) == expected
    assert not diff.same


def test_examples_give_old_and_new_text_and_the_place():
    old = [point(250_000, 500_000, "Inn", beds="4")]
    renamed, retagged = between(old, [point(250_000, 500_000, "Ink", beds="5")]).features
    assert (renamed.lat, renamed.lon, renamed.old.name) == (0.5, 0.25, "Inn")
    assert renamed.details == [ValueChange("name", "Inn", "Ink")]
    assert retagged.details == [ValueChange("tags.beds", "4", "5")]


def test_alike_features_are_matched_with_the_nearest():
    old = [point(x, 0, "Stop") for x in range(0, 5_000, 500)]
    diff = between(old, [point(x, 90, "Stop") for x in range(4_500, -1, -500)])
    assert [example.metres for example in diff.features] == [10.0] * 10


@pytest.mark.parametrize(
    ("new", "metres"),
    [
        ([(0, 90), (10_000, 90), (20_000, 90)], 10),
        ([(0, 0), (10_000, 900), (20_000, 0)], 100),
        ([(0, 0), (5_000, 90), (10_000, 0), (20_000, 0)], 10),
        ([(0, 0), (20_000, 90)], 10),
    ],
)
def test_a_move_below_the_tolerance_is_none(new, metres):
    assert between([line(ROAD)], [line(new)], min_move=metres * 1.05).same
    assert changes(between([line(ROAD)], [line(new)], min_move=metres * 0.95)) == {"moved": 1}


def test_a_label_that_barely_moves_is_no_change():
    old, new = (line(ROAD, label_position=place) for place in ([0.01, 0], [0.01, 0.00009]))
    old, new = (Labelled(f.kind, f.name, f.level, f.rings, f.tags) for f in (old, new))
    assert between([old], [new], min_move=11).same
    assert changes(between([old], [new], min_move=9)) == {"retagged": 1}


def test_a_step_into_the_next_tile_is_a_move():
    def build(west, east):
        return [tile(west), tile(east, "b", (1, 0, 2, 1))]

    old, new = build([point(999_990, 5)], []), build([], [point(1_000_010, 5)])
    assert changes(compare(old, new)) == {"moved": 1}
    assert compare(old, new, min_move=5).same


def test_counts_by_type_and_by_level():
    old = [point(x * 9_000, 0, shop="bakery") for x in range(3)] + [line(ROAD, level=1)]
    diff = compare([tile(old, levels=(0, 1))], [tile(old[:1], levels=(0, 1))])
    assert diff.categories == [CountChange("shop=bakery", 3, 1)]
    assert diff.levels == [CountChange("0", 3, 1), CountChange("1", 1, 0)]


def test_examples_are_capped_with_named_features_first():
    diff = between([point(x, 0) for x in range(900)] + [point(0, 9, "Last")], [], examples=5)
    assert changes(diff) == {"removed": 901}
    assert [example.old.name for example in diff.features] == ["Last", None, None, None, None]


def test_one_change_at_several_levels_is_one_example():
    def build(name):
        return [tile([line(ROAD, name, level=level) for level in (0, 1)], levels=(0, 1))]

    diff = compare(build("A"), build("B"))
    assert changes(diff) == {"renamed": 2}
    assert [example.level for example in diff.features] == [0]


def row_of_tiles(contents, reads=None):
    return [
        tile(features, str(x), (x, 0, x + 1, 1), reads=reads) for x, features in enumerate(contents)
    ]


def test_tiles_with_equal_fingerprints_are_not_read():
    reads = []
    old = row_of_tiles([[point(1, 1)], [point(2, 2)], []], reads)
    diff = compare(old, row_of_tiles([[point(1, 1)], [point(2, 2, "A")], []], reads)[::-1])
    assert reads == ["1", "1"]
    assert diff.tile_counts == {"changed": 1, "same": 2}


def test_counts_take_in_the_tiles_that_did_not_change():
    diff = compare(row_of_tiles([shops(3), shops(9, 1)]), row_of_tiles([[], shops(9, 1)]))
    assert diff.categories == [CountChange("shop=bakery", 12, 9)]
    assert diff.levels == [CountChange("0", 12, 9)]


def test_much_difference_is_counted_by_digests(monkeypatch):
    monkeypatch.setattr(features, "_MOST_READ_OF_UNRELATED", 10)
    old, new = (row_of_tiles([[point(x, 0, name) for x in range(5)]] * 3) for name in "AB")
    diff = compare(old, new)
    assert changes(diff) == {"renamed": 5, "removed": 10, "added": 10}
    assert (diff.unpaired, diff.tile_counts) == (["features"], {"changed": 3})
    assert "too much differs" in str(diff)


def test_tiles_that_differ_a_little_are_paired_for_longer(monkeypatch):
    monkeypatch.setattr(features, "_MOST_READ_OF_UNRELATED", 2)
    old, new = (row_of_tiles([[point(1, 1, name), *shops(9)]] * 3) for name in "AB")
    assert changes(compare(old, new)) == {"renamed": 3}


def test_tiles_that_differ_a_little_leave_room_for_one_that_differs_wholly(monkeypatch):
    monkeypatch.setattr(features, "_MOST_READ_OF_UNRELATED", 2)
    old, new = (
        row_of_tiles([[point(1, 1, name), *shops(9)]] * 3 + [[point(1, 1, name)]]) for name in "AB"
    )
    assert changes(compare(old, new)) == {"renamed": 4}


def test_moves_below_the_tolerance_are_paired_however_many(monkeypatch):
    monkeypatch.setattr(features, "_MOST_READ_OF_UNRELATED", 10)
    old, new = (row_of_tiles([[point(x * 999, y) for x in range(5)]] * 3) for y in (0, 1))
    assert compare(old, new, min_move=1).same


def test_tiles_added_removed_and_renumbered():
    old = [tile([point(1, 1)], "1"), tile([point(5_000_001, 1)], "2", (5, 0, 6, 1))]
    new = [tile([point(1, 1)], "7"), tile([line(ROAD)] * 2, "8", (8, 0, 9, 1))]
    diff = compare(old, new)
    fates = {(t.change, t.old, t.new) for t in diff.tiles}
    assert fates == {("renumbered", "1", "7"), ("removed", "2", None), ("added", None, "8")}
    assert changes(diff) == {"removed": 1, "added": 2}


def test_a_map_cut_into_other_tiles_keeps_its_features():
    points = [point(x * 100 + 50, x * 37 % 1_000_000, f"P{x}") for x in range(20_000)]

    def cut(features, *edges):
        return [
            tile([f for f in features if w <= f.bounds.west < e], str(key), (w, 0, e, 1))
            for key, (w, e) in enumerate(zip((0, *edges), (*edges, 2), strict=True))
        ]

    diff = compare(cut(points, 0.4), cut(points[1:], 1.2, 1.6), max_loss=0.01)
    assert changes(diff) == {"removed": 1}
    assert diff.tile_counts["added"] == 1
    assert diff.passed


def shops(number, x=0):
    return [point(x * 1_000_000 + y, 5_000 * y, shop="bakery") for y in range(number)]


def test_a_loss_is_a_share_of_the_whole_map():
    trees = [point(9, y, natural="tree") for y in range(90)]
    old = row_of_tiles([shops(10) + trees, shops(90, 1)])
    new = row_of_tiles([shops(2) + trees, shops(90, 1)])
    assert compare(old, new, max_loss=0.08).passed
    assert not compare(old, new, max_loss=0.08).same
    assert compare(old, new, max_loss=0.07).losses == [
        Loss("type", "shop=bakery", 100, 92),
        Loss("area", "0", 100, 92, Bounds(0, 0, 1, 1)),
    ]
    assert compare(old, new, max_loss=0.07, min_count=101).passed
    assert compare(new, old, max_loss=0).passed


def test_an_area_may_not_lose_what_another_gains():
    old, new = row_of_tiles([shops(10), shops(10, 1)]), row_of_tiles([[], shops(20, 1)])
    assert [(loss.scope, loss.key) for loss in compare(old, new, max_loss=0.5).losses] == [
        ("area", "0")
    ]


@pytest.mark.parametrize("wrong", [{"max_loss": 5}, {"min_move": float("nan")}, {"min_count": -1}])
def test_a_senseless_tolerance_is_refused(wrong):
    with pytest.raises(UsageError):
        between([], [], **wrong)


def test_a_damaged_tile_fails_and_the_others_are_compared():
    def damaged(level):
        raise BadMapError("tile 0 is damaged")

    old, new = row_of_tiles([shops(1), shops(1, 1)]), row_of_tiles([[], shops(2, 1)])
    diff = compare(old, [replace(new[0], features=damaged), new[1]], max_loss=1)
    assert diff.unreadable == ["tile 0 is damaged"]
    assert changes(diff) == {"added": 1}
    assert not diff.passed


@pytest.mark.parametrize("spread", [1, 300, 900_000])
def test_matching_stays_linear_when_everything_changed(monkeypatch, spread):
    measured = []
    monkeypatch.setattr(matching, "abs", lambda x: measured.append(1) or abs(x), raising=False)
    pick = random.Random(1).randrange
    old, new = ([point(pick(spread), 2 * pick(spread) + y) for _ in range(3_000)] for y in (0, 1))
    diff = between(old, new)
    assert diff.feature_counts["moved"] + diff.feature_counts["removed"] == 3_000
    assert len(measured) < 3_000 * 150
