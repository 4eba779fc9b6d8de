"""Labels, addresses, exits and places in the model, against tiles built from known values."""

from itertools import count

import pytest

import mapvet
from mapvet.garmin.lbl.model_labels import road_label_facts
from tests.builders.garmin_lbl import SIX_BIT, LblBuilder
from tests.builders.garmin_tile import Line, Point, loose_tile, tile
from tests.generators import mkgmap
from tests.support import write_files

engines = pytest.mark.parametrize("engine", ["auto", "generated"])


def town(folder, *, name="ESPOO", at=(40, 50), region="UUSIMAA", point=(2, 1), listed=True):
    lbl = LblBuilder()
    owner = lbl.region(region, lbl.country("FINLAND\x1dFIN"))
    by_point, _ = lbl.city(point=point, region=owner), lbl.city("VAASA", country=1)
    postcode, highway = lbl.postcode("02100"), lbl.highway("\x05E18", owner, [(2, 3)])
    first = lbl.exit_facility("DINER", last=False, kind=3, direction=2, amenities=0x41)
    lbl.exit_facility("PUMP", kind=2, direction=7)
    lbl.indexed_pois(0x2A, [(2, 2, 0x0E)] * listed)
    cafe = lbl.poi("CAFE", street="RUE\x1eHAUTE", city=by_point, postcode=postcode)
    ramp = lbl.poi("EXIT 7", exit=(lbl.label("NORTH") | 1 << 22, highway, first))
    objects = [
        Point((1, 2), 0x2A0E, poi=cafe),
        Point((3, 4), 0x2000, poi=ramp),
        Point(at, 0x0800, lbl.label(name), indexed=True),
    ]
    return write_files(folder, loose_tile(tile(objects), lbl))


def meanings(path, engine="auto"):
    with mapvet.open(path, engine=engine) as map:
        return {feature.name: feature.meaning for feature in map.features()}


@engines
def test_points_have_their_whole_address_and_exit(tmp_path, engine):
    owners = {"region": "UUSIMAA", "country": "FINLAND (FIN)"}
    assert meanings(town(tmp_path), engine) == {
        "CAFE": {
            "name": "CAFE",
            "type": 0x2A0E,
            "city": "ESPOO",
            "postcode": "02100",
            **owners,
            "street": "RUE HAUTE",
            "street_label": "RUE~[0x1e]HAUTE",
        },
        "EXIT 7": {
            "name": "EXIT 7",
            "type": 0x2000,
            "highway": "E18",
            "exit_description": "NORTH",
            "overnight_parking": True,
            "exit_facilities": "DINER (kind 3, east, amenities 0x41); PUMP (kind 2)",
        },
        "ESPOO": {"name": "ESPOO", "type": 0x0800, "indexed": True},
    }


@engines
def test_places_are_told_by_content(tmp_path, engine):
    with mapvet.open(town(tmp_path), engine=engine) as map:
        found = [(x.kind, x.name, x.path, x.facts) for x in map.entries("places")]
        assert map.settings()["tile 63240001: city_names"] == "ESPOO; VAASA"
    country = {"country": "FINLAND (FIN)"}
    owners = {"region": "UUSIMAA"} | country
    assert found == [
        ("country", "FINLAND (FIN)", (), {"label": "FINLAND~[0x1d]FIN"}),
        ("region", "UUSIMAA", (), country),
        ("city", "ESPOO", (40, 50), owners),
        ("city", "VAASA", (), country),
        ("postcode", "02100", (), {}),
        ("highway", "E18", (), owners | {"exits": "EXIT 7", "shield": "box"}),
        ("exit", "EXIT 7", (3, 4), {"highway": "E18"}),
        ("listed_poi", "CAFE", (1, 2), {"listed_as": "0x2a0e"}),
    ]


@engines
@pytest.mark.parametrize("point", [(2, 2), (2, 0), (0, 1), (9, 1)])
def test_city_whose_point_is_missing_leaves_the_rest_of_the_address(tmp_path, engine, point):
    cafe = meanings(town(tmp_path, point=point), engine)["CAFE"]
    assert (cafe.get("city"), cafe["region"]) == (None, "UUSIMAA")


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({"listed": False}, 'point "CAFE" is gone from the tile\'s POI index'),
        ({"region": "NYLAND"}, 'city "ESPOO": region: "UUSIMAA" -> "NYLAND"'),
        ({"point": (2, 0)}, 'city "ESPOO" of UUSIMAA, FINLAND (FIN) is gone from the places'),
    ],
)
def test_diff_words_the_places(tmp_path, change, told):
    diff = mapvet.diff(town(tmp_path / "a"), town(tmp_path / "b", **change))
    assert told in [entry.text for entry in diff.entries]


def test_long_lists_are_compared_name_by_name(tmp_path):
    def build(folder, last):
        lbl = LblBuilder()
        for code in [*range(10_000, 11_000), last]:
            lbl.postcode(str(code))
        return write_files(tmp_path / folder, loose_tile(tile(), lbl))

    diff = mapvet.diff(build("a", 20_001), build("b", 20_002))
    assert diff.settings == []
    assert [(x.change, x.name) for x in diff.entries] == [("removed", "20001"), ("added", "20002")]


@engines
@pytest.mark.parametrize("coding", [SIX_BIT, 9])
def test_labels_that_are_drawn_differently_mean_different_things(tmp_path, engine, coding):
    expected = {
        "B7 X": {},
        "\x05B7 X": {"shield": "box"},
        "\x06B7 X": {"shield": "oval"},
        "B7 \x05X": {"label": "B7 ~[0x05]X"},
        "B7\x1eX": {"label": "B7~[0x1e]X"},
        "\x01B7\x1fX": {"shield": "interstate", "label": "B7~[0x1f]X"},
        "B\x1b7 \x1cX": {"label": "B~[0x1b]7 ~[0x1c]X"},
    }
    lbl = LblBuilder(coding)
    lines = [Line([(0, 0), (9, 9)], label=lbl.label(stored)) for stored in expected]
    with mapvet.open(write_files(tmp_path, loose_tile(tile(lines), lbl)), engine=engine) as map:
        found = [feature.meaning for feature in map.features()]
    assert found == [{"name": "B7 X", "type": 6} | codes for codes in expected.values()]


def test_other_names_of_a_road_keep_their_codes():
    assert road_label_facts(["HIGH ST", "\x06A1", "RUE\x1eHAUTE", "\x05B7"]) == {
        "other_names": "A1; RUE HAUTE; B7",
        "other_shields": "oval A1; box B7",
        "other_labels": "RUE~[0x1e]HAUTE",
    }


@pytest.mark.parametrize(
    ("type_code", "directed", "is_same"), [(6, False, True), (6, True, False), (0x1F, False, False)]
)
def test_only_a_two_way_road_is_the_same_from_its_other_end(tmp_path, type_code, directed, is_same):
    path = [(0, 0), (9, 2), (20, 30)]
    lines = [Line(x, type_code, directed=directed) for x in (path, path[::-1])]
    with mapvet.open(write_files(tmp_path, loose_tile(tile(lines)))) as map:
        forth, back = map.features()
        assert (forth.digest() == back.digest()) == is_same


def _osm(nodes, ways):
    def tags(given):
        return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in given.items())

    ids, points, lines = count(1), [], []
    for (lat, lon), given in nodes:
        points.append(f'<node id="{next(ids)}" lat="{lat}" lon="{lon}">{tags(given)}</node>')
    for members, given in ways:
        refs = "".join(f'<nd ref="{member}"/>' for member in members)
        lines.append(f'<way id="{next(ids)}">{refs}{tags(given)}</way>')
    bounds = '<bounds minlat="50" minlon="10" maxlat="50.02" maxlon="10.02"/>'
    return f'<osm version="0.6">{bounds}{"".join(points + lines)}</osm>'


def test_what_mkgmap_was_given_is_read_back(tmp_path):
    where = {"mkgmap:city": "Testham", "mkgmap:region": "Shire", "mkgmap:country": "DEU"}
    junction = {"highway": "motorway_junction", "name": "Westend", "exit:road_ref": "A7"}
    junction |= {"exit:to": "Harbour", "exit:facility": "0x02,N,0x41,Pumps"}
    nodes = [
        ((50.001, 10.001), {}),
        ((50.001, 10.009), junction),
        ((50.005, 10.009), {}),
        ((50.01, 10.01), {"place": "town", "name": "Testham"} | where),
        ((50.011, 10.01), {"amenity": "cafe", "name": "Mocca"} | where),
        ((50.015, 10.015), {"natural": "peak", "name": "Knoll", "ele": "304.8"}),
    ]
    ways = [
        ((1, 2), {"highway": "motorway", "ref": "A7", "oneway": "yes"}),
        ((2, 3), {"highway": "residential", "name": "Quay Way"} | where),
    ]
    (tmp_path / "town.osm").write_text(_osm(nodes, ways))
    mkgmap(tmp_path, "--route", "--poi-address", "--make-poi-index", "town.osm")
    with mapvet.open(tmp_path / "63240001.img") as map:
        found = {feature.name: feature for feature in map.features()}
        places = {(entry.kind, entry.name): entry for entry in map.entries("places")}
    cafe, street, ramp = (found[name].properties for name in ("MOCCA", "QUAY WAY", "WESTEND"))
    assert (cafe["city"], cafe["region"]) == ("TESTHAM", "SHIRE")
    assert (street["cities"], street["regions"]) == ("TESTHAM", "SHIRE")
    assert (ramp["highway"], ramp["exit_description"]) == ("A7", "HARBOUR")
    assert ramp["exit_facilities"] == "PUMPS (kind 2, north, amenities 0x41)"
    assert found["KNOLL 1000"].properties["label"] == "KNOLL~[0x1f]1000"
    assert found["A7"].properties["shield"] == "banded box"
    assert (found["A7"].is_two_way, found["QUAY WAY"].is_two_way) == (False, True)
    assert places["city", "TESTHAM"].coordinates == [pytest.approx((10.01, 50.01), abs=3e-5)]
    assert places["exit", "WESTEND"].coordinates == [pytest.approx((10.009, 50.001), abs=3e-5)]
    assert places["listed_poi", "MOCCA"].facts == {"listed_as": f"{cafe['type']:#x}"}
