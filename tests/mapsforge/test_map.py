"""A Mapsforge file as `mapvet.open` gives it."""

from dataclasses import replace

import pytest

import mapvet
from tests.builders.mapsforge import Interval, Map, Poi, Tile, Way, town
from tests.cases.mapsforge import CASES, HOME, holding, plain


def test_info(stored):
    source = plain(languages="en,de", start_position=(9_001_000, 47_002_000), version=4)
    with mapvet.open(stored(source)) as map:
        info = map.info()
    assert (info["producer"], info["created"]) == ("builder", "2023-11-14T22:13:20Z")
    assert (info["version"], info["languages"]) == (4, ["en", "de"])
    assert info["bounds"] == {"west": 9.0, "south": 47.0, "east": 9.01, "north": 47.02}
    assert info["start_position"] == {"lat": 47.002, "lon": 9.001}
    assert [(each["columns"], each["rows"]) for each in info["intervals"]] == [(2, 2)]


def test_settings_hold_meaning_but_no_storage_choice(stored):
    def settings(source):
        with mapvet.open(stored(source)) as map:
            return map.settings()

    rebuilt = plain(created=2 * 10**12, debug=True, created_by="x", way_tags=("a=b",))
    assert settings(rebuilt) == settings(plain())
    assert settings(plain(start_zoom=3)) != settings(plain())
    west, east = plain(), plain()
    west.intervals[0].water, east.intervals[0].water = {0}, {1}
    assert settings(plain()) != settings(west) != settings(east)


def test_fingerprint_follows_the_tile_and_what_its_bytes_mean(stored):
    def fingerprint(source):
        with mapvet.open(stored(source)) as map:
            return next(map.tiles()).fingerprint()

    shifted = plain()
    shifted.intervals[0].min_zoom, shifted.intervals[0].max_zoom = 11, 14
    variants = [plain(), plain(way_tags=("a=b",)), holding(Poi(name="Cafe"), Way()), shifted]
    assert len(set(map(fingerprint, variants))) == len(variants)
    assert fingerprint(plain(created=2 * 10**12, comment="New")) == fingerprint(plain())


def test_features_default_to_the_most_detailed_interval(stored):
    source = town()
    with mapvet.open(stored(replace(source, intervals=source.intervals[::-1]))) as map:
        assert {feature.level for feature in map.features()} == {14}
        assert {feature.level for feature in map.features(level=10)} == {10}


def test_intervals_that_share_a_base_zoom_have_distinct_keys(stored):
    tiles = {HOME: Tile([Poi()])}
    with mapvet.open(stored(Map([Interval(tiles, 14, 0, 11), Interval(tiles)]))) as map:
        assert [tile.key for tile in map.tiles()] == ["14@0/8601/5762", "14@12/8601/5762"]


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        ("mapsforge_truncated", "Download it again"),
        ("mapsforge_truncated--in_index", "Download it again"),
        ("mapsforge_version_unsupported", "version is 6"),
        ("mapsforge_index_grid_shifted", "tile border"),
        ("mapsforge_index_offset_invalid", "past the sub-file's end"),
        ("mapsforge_way_size_wrong", "tile 14/8601/5762 is damaged"),
    ],
)
def test_damaged_content_is_refused_with_its_cause(stored, engine, case, cause):
    path = stored(CASES[f"{case}.map"]())
    with pytest.raises(mapvet.BadMapError, match=cause), mapvet.open(path, engine=engine) as map:
        list(map.features())


def test_info_works_on_an_unfinished_download(stored):
    with mapvet.open(stored(bytes(town())[:1000])) as map:
        assert map.info()["version"] == 5
