"""Maps that can be read and do not work: each finding names the place, and healthy ones pass."""

import re

import pytest

import mapvet
from tests.builders.mapsforge import Interval, Map, Poi, Tile, Way, corner, tile_at
from tests.cases.mapsforge import CASES, HOME, SQUARE, holding, rebased
from tests.cases.mapsforge_fitness import CASES as FITNESS_CASES
from tests.cases.mapsforge_fitness import COAST_TAGS, LAND, SEA, area, coast, streets, two_towns


@pytest.fixture
def findings(stored, engine):
    return lambda source: mapvet.check(stored(source), engine=engine).findings


@pytest.mark.parametrize(
    ("case", "words", "place"),
    [
        ("fit_start_position_outside", "were swapped", (47.01, 9.005)),
        ("fit_low_zoom_tile_empty", "5/17/11 is empty at zoom 0 to 7.*'Easton'", (11.35, 46.95)),
        ("fit_land_polygons_missing", "14/8601/5762 .* 3 streets, such as 'Quay'", (9.001, 47.001)),
        ("mapsforge_way_hidden", "none of .*'Park', building=yes", (9.001, 47.001)),
        ("mapsforge_objects_doubled", ": 3, .*'Café', amenity=cafe", (9.001, 47.001)),
        ("mapsforge_way_size_wrong", r"way 1 of 2 \(highway=path\)", (9.001, 47.001)),
    ],
)
def test_a_finding_names_its_object_and_its_place(findings, case, words, place):
    (finding,) = findings((CASES | FITNESS_CASES)[f"{case}.map"]())
    assert finding.code == case.upper()
    assert re.search(words, finding.message)
    assert (finding.lon, finding.lat) == place


def test_an_object_that_is_due_later_leaves_the_low_tile_empty(findings):
    assert not findings(two_towns(east_zoom=9))


def test_one_street_is_flooded_only_in_a_map_without_land(findings):
    assert findings(coast(area(SEA), *streets(1)))[0].code == "FIT_LAND_POLYGONS_MISSING"
    assert not findings(coast(area(SEA), *streets(1), next_door=[area(LAND)]))


def test_many_flooded_tiles_are_a_warning_though_others_have_land(findings):
    interval, box = Interval(), (9_000_000, 47_000_000, 9_220_000, 47_001_000)
    columns, (row,) = interval.grid(box)
    for number, column in enumerate(columns):
        west = corner(column, row, 14)[0]
        lines = ([(west + 90 * n, 47_000_100), (west + 900, 47_000_900)] for n in range(1, 4))
        ground = area(SEA if number else LAND, west, west + 22_000)
        interval.tiles[number] = Tile([], [ground, *(Way([[line]]) for line in lines)])
    (finding,) = findings(Map([interval], box, way_tags=COAST_TAGS))
    assert (finding.code, finding.actual) == ("FIT_LAND_POLYGONS_MISSING", len(columns) - 1)


@pytest.mark.parametrize("bit", range(16))
def test_each_sub_tile_has_its_own_bit(findings, bit):
    (x, y), (row, column) = tile_at(9_001_000, 47_001_000, 14), divmod(15 - bit, 4)
    west, north = corner(4 * x + column, 4 * y + row, 16)
    line = [(west + 10, north - 10), (west + 900, north - 900)]
    assert not findings(holding(Way([[line]], sub_tiles=1 << bit)))
    (finding,) = findings(holding(Way([[line]], sub_tiles=0xFFFF ^ 1 << bit)))
    assert finding.code == "MAPSFORGE_WAY_HIDDEN"


def test_a_way_with_no_node_in_its_tile(findings):
    across = [(8_980_000, 47_001_000), (9_010_000, 47_001_000)]
    beside = [(9_009_000, 47_001_000), (9_010_000, 47_001_000)]
    assert findings(holding(Way([[across]], sub_tiles=0)))[0].code == "MAPSFORGE_WAY_HIDDEN"
    assert not findings(holding(Way([[beside]], sub_tiles=0)))


def test_a_large_map_is_judged_by_the_first_node_of_each_way(findings, monkeypatch):
    monkeypatch.setattr("mapvet.mapsforge.check_objects._FOLLOWED_BYTES", 0)
    assert findings(CASES["mapsforge_way_hidden.map"]())[0].code == "MAPSFORGE_WAY_HIDDEN"
    line = [(9_001_000, 47_001_000), (8_995_000, 47_001_000)]
    assert findings(holding(Way([[line]], sub_tiles=0xCCCC)))[0].code == "MAPSFORGE_WAY_HIDDEN"
    assert not findings(holding(Way([[line]], sub_tiles=0x3333)))


def test_bitmaps_do_not_matter_up_to_the_base_zoom(findings):
    assert not findings(Map([Interval({HOME: Tile([], [Way(sub_tiles=0)])}, max_zoom=14)]))


def test_a_few_duplicates_are_no_merge(findings):
    pois = [Poi((9_001_000 + n, 47_001_000)) for n in range(20)]
    assert not findings(holding(*pois, *pois[:5]))
    assert not findings(holding(*(Poi(name=f"Shop {n}") for n in range(9))))
    assert findings(holding(*pois, *pois[:7]))[0].actual == 7


def test_a_merge_is_seen_through_debug_signatures(findings):
    ways = [Way([[SQUARE]], layer=n % 3, osm_id=n, name="x" * (1 + n % 3)) for n in range(6)]
    assert findings(holding(*ways, debug=True))[0].actual == 3


@pytest.mark.parametrize("stated", [8, 9, 11])
def test_a_changed_base_zoom_is_named_with_the_true_one(findings, stated):
    assert not findings(rebased(10))
    (finding,) = findings(rebased(stated))
    assert (finding.code, finding.expected) == ("MAPSFORGE_BASE_ZOOM_WRONG", 10)


def test_an_index_of_another_length_hints_at_the_base_zoom(findings):
    source = bytes(holding(Poi())).replace(b"\x0e\x0c\x0f", b"\x0c\x0c\x0f")
    assert "which would fit base zoom 1" in findings(source)[0].message


def test_signatures_padded_with_zeros_are_read_in_full(stored, engine):
    path = stored(CASES["mapsforge_signature_padding.map"]())
    with mapvet.open(path, engine=engine) as map:
        assert [feature.osm_id for feature in map.features()] == [7, 7]
