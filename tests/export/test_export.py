import json

import pytest
from PIL import Image

from mapvet.reports.schema import schema_fault
from tests.builders import garmin_dem, garmin_tile, garmin_typ
from tests.builders.garmin import container, named
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.mapsforge import Interval, Map, Poi, Tile, Way, town
from tests.support import REAL, require_module

UNIT = 360 / (1 << 24)
DEM_UNIT = 360 / (1 << 32)
OUTLINE = [(9_001_000, 47_001_000), (9_001_000, 47_002_000), (9_002_000, 47_001_000)]
HOLE = [(9_001_100, 47_001_100), (9_001_300, 47_001_100), (9_001_100, 47_001_300)]


def mapsforge_map():
    yard = Way([[OUTLINE + OUTLINE[:1], HOLE + HOLE[:1]]], tags=(1,), name='Hof "Ä"', zoom=14)
    tile = Tile([Poi(name="Säntis\ren\bPeak", layer=-1)], [yard])
    coarse = Interval({0: Tile([Poi(name="Coarse")])}, 10, 8, 11)
    return bytes(Map([coarse, Interval({2: tile})], version=4, languages="de,en"))


def garmin_map():
    lbl = LblBuilder(9, 1252)
    objects = [
        garmin_tile.Point((-500, -300), label=lbl.label("Café")),
        garmin_tile.Line([(10, 10), (40, 25)], label=lbl.label("High Street")),
        garmin_tile.Polygon([(100, 100), (100, 200), (200, 100)]),
    ]
    return container(named("63240001", garmin_tile.tile(objects) | {"LBL": lbl.build()}))


@pytest.fixture
def export(cli, tmp_path):
    """Exports the given bytes to a name in the test's folder."""

    def run(data, name, *options):
        (tmp_path / "input").write_bytes(data)
        return cli("export", tmp_path / "input", "-o", tmp_path / name, *options)

    return run


@pytest.fixture
def features(export, tmp_path):
    def run(data, *options):
        assert export(data, "out.geojson", *options).status == 0
        collection = json.loads((tmp_path / "out.geojson").read_bytes())
        assert collection["type"] == "FeatureCollection"
        assert not any(schema_fault("feature", each) for each in collection["features"])
        return collection["features"]

    return run


def names(features):
    return [feature["properties"]["name"] for feature in features]


def test_a_mapsforge_map_gives_its_names_tags_and_holes(features):
    poi, yard = features(mapsforge_map())
    assert poi["geometry"] == {"type": "Point", "coordinates": [9.001, 47.001]}
    assert poi["properties"] == {
        "kind": "point",
        "name": "Säntis",
        "tags": {"amenity": "cafe"},
        "names": {"en": "Peak"},
        "layer": -1,
        "min_zoom": 12,
    }
    assert yard["geometry"]["coordinates"] == [
        [[9.001, 47.001], [9.002, 47.001], [9.001, 47.002], [9.001, 47.001]],
        [[9.0011, 47.0011], [9.0011, 47.0013], [9.0013, 47.0011], [9.0011, 47.0011]],
    ]


def test_a_garmin_polygon_is_closed_and_turned(features):
    found = {each["properties"]["kind"]: each for each in features(garmin_map())}
    (ring,) = found["polygon"]["geometry"]["coordinates"]
    in_units = [(round(lon / UNIT), round(lat / UNIT)) for lon, lat in ring]
    assert in_units == [(100, 100), (200, 100), (100, 200), (100, 100)]
    expected = {"name": "High Street", "type": 6, "level": 0, "tile": "63240001"}
    assert expected.items() <= found["line"]["properties"].items()


@pytest.mark.parametrize("name", ["out.geojson", "out.geojsonl"])
@pytest.mark.parametrize(
    ("data", "labels", "extent"),
    [
        (mapsforge_map, {"Säntis", 'Hof "Ä"'}, (9.001, 47.001, 9.002, 47.002)),
        (garmin_map, {"Café", "High Street", None}, [n * UNIT for n in (-500, -300, 200, 200)]),
    ],
)
def test_gdal_reads_the_features(export, tmp_path, name, data, labels, extent):
    pyogrio = require_module("pyogrio")
    export(data(), name)
    info = pyogrio.read_info(tmp_path / name, force_total_bounds=True)
    assert info["crs"] == "EPSG:4326"
    assert info["total_bounds"] == pytest.approx(extent, abs=1e-7)
    *_, (column,) = pyogrio.raw.read(tmp_path / name, columns=["name"])
    assert set(column) == labels


def test_a_real_map_is_the_same_by_both_engines_and_in_both_forms(export, tmp_path):
    data = (REAL / "mapsforge" / "station-v4-languages.map").read_bytes()
    export(data, "out.geojsonl", "--engine", "generated")
    export(data, "out.geojson")
    lines = (tmp_path / "out.geojsonl").read_bytes().splitlines()
    whole = json.loads((tmp_path / "out.geojson").read_bytes())["features"]
    assert whole and [json.loads(line) for line in lines] == whole


def test_many_features_make_one_sound_collection(cli, tmp_path):
    (tmp_path / "town.map").write_bytes(bytes(made := town(per_tile=20)))
    found = json.loads(cli("export", tmp_path / "town.map", "-o", "-").out)["features"]
    assert len(found) == len(made.intervals[1].tiles) * 20 * 5


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--bbox", "-0.02,-0.02,-0.001,0"], ["Café"]),
        (["--bbox=-.02,-0.02,-0.001,0"], ["Café"]),
        (["--bbox", "170,-1,-0.001,0"], ["Café"]),
        (["--bbox", "0,0,0.001,0.001"], ["High Street"]),
        (["--bbox", "50,50,51,51"], []),
        (["--level", "1"], []),
    ],
)
def test_a_box_or_a_level_narrows_the_features(features, options, expected):
    assert names(features(garmin_map(), *options)) == expected


def test_a_mapsforge_level_is_a_base_zoom(features):
    assert names(features(mapsforge_map(), "--level", "10")) == ["Coarse"]
    assert names(features(mapsforge_map(), "--tile", "10/537/360")) == ["Coarse"]


def test_a_map_without_features_gives_an_empty_collection(features):
    assert features(bytes(Map([Interval()]))) == []


def a_typ():
    night = garmin_typ.bitmap([garmin_typ.BLUE], [[0, 0], [0, 0]])
    points = {0x2A01: garmin_typ.point(night=night)}
    return garmin_typ.typ(points, polygons={0x50: garmin_typ.polygon()})


@pytest.mark.parametrize(
    ("data", "name", "options", "status", "message"),
    [
        (mapsforge_map, "x.geojson", ["--level", "3"], 2, "no level 3; it has 10, 14"),
        (garmin_map, "x.geojson", ["--tile", "7"], 2, "no tile 7; its tiles include 63240001"),
        (garmin_map, "x.geojson", ["--bbox", "1,2,3"], 2, "not four numbers"),
        (garmin_map, "x.geojson", ["--bbox", "0,5,1,4"], 2, "south below north"),
        (garmin_map, "x.geojson", ["--bbox", "nan,0,1,1"], 2, "longitudes within 180"),
        (garmin_map, "x.shp", [], 2, "cannot tell what to write"),
        (garmin_map, "x.tif", [], 2, "no heights; for its features, give -o NAME.geojson"),
        (garmin_map, "none/x.geojson", [], 2, "cannot write"),
        (garmin_map, "input", ["--format", "geojson"], 2, "is an input"),
        (a_typ, "x.geojson", [], 2, "no features; for its styles, give -o FOLDER"),
        (a_typ, "icons", ["--level", "0"], 2, "do not apply to styles"),
        (lambda: b"Plain words.\n" * 9, "x.geojson", [], 1, "text"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(
    export, tmp_path, data, name, options, status, message
):
    outcome = export(data(), name, *options)
    assert outcome.status == status and message in outcome.err
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("input", data())]


def test_a_map_inside_an_input_folder_is_not_replaced(cli, tmp_path):
    (tmp_path / "map.json").write_bytes(garmin_map())
    assert cli("export", tmp_path, "-o", tmp_path / "map.json").status == 2
    assert (tmp_path / "map.json").read_bytes() == garmin_map()


def test_damage_halfway_leaves_the_earlier_output(export, tmp_path):
    (tmp_path / "out.geojson").write_text("earlier")
    tiles = {2: Tile([Poi()] * 600), 3: Tile(ways=[Way(size_error=9)])}
    outcome = export(bytes(Map([Interval(tiles)])), "out.geojson")
    assert outcome.status == 1 and "damaged" in outcome.err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["input", "out.geojson"]
    assert (tmp_path / "out.geojson").read_text() == "earlier"


def test_styles_become_pictures(export, tmp_path):
    assert export(a_typ(), "icons").status == 0
    pictures = {path.name: Image.open(path).copy() for path in (tmp_path / "icons").iterdir()}
    assert set(pictures) == {"point-0x2a01.png", "point-0x2a01-night.png", "polygon-0x50.png"}
    day = pictures["point-0x2a01.png"]
    assert (day.getpixel((0, 0)), day.getpixel((1, 0))) == ((255, 0, 0, 255), (0, 192, 0, 255))
    assert day.getpixel((0, 1))[3] == 0
    assert pictures["point-0x2a01-night.png"].getpixel((1, 1)) == (0x11, 0x22, 0xEE, 255)


def test_several_sheets_keep_their_pictures_apart_and_copies_count_once(export, tmp_path):
    first, second = (garmin_typ.typ({0x2A01: garmin_typ.point()}, family_id=n) for n in (1, 2))
    export(container({"A.TYP": first, "B.TYP": second, "C.TYP": first}), "icons")
    written = sorted(path.name for path in (tmp_path / "icons").iterdir())
    assert written == ["1-family-1-point-0x2a01.png", "2-family-2-point-0x2a01.png"]


def test_the_dems_of_a_container_become_one_raster(export, tmp_path):
    west, east = garmin_dem.hill(base=-20), garmin_dem.hill(base=900)
    east[2][3] = None
    files = {}
    for number, heights in enumerate((west, east)):
        level = garmin_dem.Level(heights, west=-4000 + number * 7 * 3312)
        tile = garmin_tile.minimal_tile(63240001 + number) | {"DEM": garmin_dem.dem(level)}
        files |= named(63240001 + number, tile)
    assert export(container(files), "out.tif").status == 0
    with require_module("rasterio").open(tmp_path / "out.tif") as tif:
        assert tif.read(1, masked=True).tolist() == [a + b for a, b in zip(west, east, strict=True)]
        assert tif.xy(0, 0) == pytest.approx((-4000 * DEM_UNIT, 4000 * DEM_UNIT), abs=1e-10)
        assert tif.res == pytest.approx((3312 * DEM_UNIT,) * 2)
