"""What a comparison sees of a Mapsforge map, and that the kernel's digests are those of Python."""

import random
from collections import Counter
from contextlib import suppress

import pytest

import mapvet
from tests.builders.mapsforge import LINE, Interval, Map, Poi, Way
from tests.cases.mapsforge import CASES, HOLE, SQUARE, WORLD, holding, plain
from tests.mapsforge.test_engines import ROUNDS, SOURCES, damaged
from tests.support import REAL, require_kernels

ROAD_TAGS = (
    "highway=residential",
    "oneway=no",
    "oneway=yes",
    "sidewalk=left",
    "cycleway:right=lane",
    "junction=roundabout",
    "natural=cliff",
    "building=yes",
)


def assert_summaries_agree(path, by_kernel=True):
    with mapvet.open(path) as map:
        for tile in map.tiles():
            level = tile.levels[0]
            summary = tile.kernel_summary(level)
            try:
                features = list(tile.features(level))
            except mapvet.BadMapError:
                assert summary is None
                continue
            assert summary or not by_kernel
            summary = tile.summary(level)
            assert list(summary.digests) == [feature.digest() for feature in features]
            assert summary.categories == Counter(x for each in features for x in each.categories)
            for step in (1, 3):
                assert list(summary.pick(range(1, len(features), step))) == features[1::step]


def awkward():
    table = ("a=1", "a=2", "a=%b", "a=%h", "b=%s", "c=", "highway=path", "oneway=%s")
    names = ("", "\r", "a\rb", "\b", "\ren\b", "x\ren\by\bz\rde\bw\r", "en\bA\rB")
    tags = ((), (0, 0), (0, 1), ((2, 5), (3, 500)), ((4, ""), 5), (6, (7, "yes")), (6,))
    records = [Poi(name=name, house_number="", elevation=0) for name in names]
    records += [Way([[LINE], [SQUARE, HOLE], [SQUARE]], tags=x, ref="", layer=-2) for x in tags]
    records += [Way(label=label) for label in ((9_000_000, 0), (-7, -47_000_000))]
    return holding(*records, version=5, way_tags=table)


def test_summaries_of_the_corpus(stored):
    require_kernels()
    for name, build in CASES.items():
        if name.startswith("ok--"):
            assert_summaries_agree(stored(build()))
    assert_summaries_agree(stored(awkward()))
    assert_summaries_agree(stored(holding(Poi(name="\ren\bB\ren\bA"))), by_kernel=False)
    for path in sorted(REAL.glob("mapsforge/[ks]*.map")):
        assert_summaries_agree(path)


@pytest.mark.parametrize("source", [*SOURCES.values(), awkward], ids=[*SOURCES, "awkward"])
def test_summaries_of_damaged_copies(stored, source):
    require_kernels()
    data, chance, num_read = bytes(source()), random.Random(1), 0
    for _ in range(ROUNDS // 2):
        with suppress(mapvet.BadMapError):
            assert_summaries_agree(stored(damaged(data, chance)), by_kernel=False)
            num_read += 1
    assert num_read


@pytest.fixture
def digest(stored, engine):
    def of(way):
        with mapvet.open(stored(holding(way, way_tags=ROAD_TAGS)), engine=engine) as map:
            return list(next(map.tiles()).summary(14).digests)

    return of


@pytest.mark.parametrize(
    ("shape", "tags", "matters"),
    [
        (LINE, (0,), False),
        (LINE, (0, 1), False),
        (LINE, (0, 2), True),
        (LINE, (0, 3), True),
        (LINE, (0, 4), True),
        (LINE, (6,), True),
        (SQUARE, (0,), False),
        (SQUARE, (7,), False),
        (SQUARE, (0, 5), True),
        (SQUARE, (6,), True),
    ],
)
def test_direction_counts_where_the_tags_depend_on_it(digest, shape, tags, matters):
    assert (digest(Way([[shape]], tags=tags)) != digest(Way([[shape[::-1]]], tags=tags))) == matters


def test_a_roundabout_says_which_way_it_runs(stored):
    with mapvet.open(stored(holding(Way([[SQUARE]], tags=(0, 5)), way_tags=ROAD_TAGS))) as map:
        assert next(map.features()).properties["winding"] == "counterclockwise"


@pytest.fixture
def diff(stored):
    return lambda old, new: mapvet.diff(stored(old, "old.map"), stored(new, "new.map"))


@pytest.mark.parametrize("change", [{"sub_tiles": 0}, {"sub_tiles": 0xFFFE}, {"zoom": 14}])
def test_diff_names_a_way_that_is_drawn_elsewhere_or_later(diff, change):
    (feature,) = diff(holding(Way(name="Park")), holding(Way(name="Park", **change))).features
    assert (feature.change, feature.new.name) == ("retagged", "Park")


def test_diff_names_the_version(diff):
    assert [(x.key, x.old, x.new) for x in diff(plain(), plain(version=4)).settings] == [
        ("version", 3, 4)
    ]


def test_diff_names_the_tiles_whose_water_flag_changed(diff):
    west, east = plain(), plain()
    west.intervals[0].water, east.intervals[0].water = {0}, {1}
    assert [entry.text for entry in diff(west, east).entries] == [
        "tile 14/8601/5761 is no longer flagged as water",
        "tile 14/8602/5761 is now flagged as water",
    ]


def test_water_is_listed_across_pages_and_bands(stored, engine):
    numbers = [0, 4_095, 4_096, 4_200, 4**7 - 1]
    source = Map([Interval({}, 7, 7, 7, water=frozenset(numbers))], WORLD)
    with mapvet.open(stored(source), engine=engine) as map:
        assert [x.name for x in map.entries("water")] == [
            f"7/{n % 128}/{n // 128}" for n in numbers
        ]
        for group in map.entry_groups("water"):
            entries = list(group.entries())
            assert list(group.digests()) == [entry.digest() for entry in entries]
            assert list(group.read([len(entries) - 1])) == entries[-1:]
