"""`export --layer`, on entries that are made up."""

import json

import pytest

from mapvet.core.entries import Entry, EntryGroup
from mapvet.core.features import Bounds
from mapvet.garmin.map import GarminMap
from mapvet.reports.schema import schema_fault
from tests.export.test_export import garmin_map

ENTRIES = [
    Entry("junction", None, (10, 20), 10, {"arcs": 2}),
    Entry("arc", 'Hof "Ä"', (10, 20, 55, 20), 10, {"length": 4.8}),
    Entry("road", "Nowhere", (), 10, {}),
]


@pytest.fixture
def export(cli, tmp_path, monkeypatch):
    def entry_groups(self, layer):
        places = {"routing": Bounds(0, 0, 9, 9), "index": None}
        if layer in places:
            yield EntryGroup(layer, "1", places[layer], bytes, lambda numbers: iter(ENTRIES))

    monkeypatch.setattr(GarminMap, "entry_groups", entry_groups)
    (tmp_path / "in.img").write_bytes(garmin_map())
    return lambda name, *more: cli("export", tmp_path / "in.img", "-o", tmp_path / name, *more)


def test_entries_are_points_lines_or_without_geometry(export, tmp_path):
    assert export("out.geojson", "--layer", "routing").status == 0
    written = json.loads((tmp_path / "out.geojson").read_bytes())["features"]
    assert written == [entry.__geo_interface__ for entry in ENTRIES]
    assert not any(schema_fault("entry", each) for each in written)
    assert [each["geometry"] for each in written] == [
        {"type": "Point", "coordinates": [1, 2]},
        {"type": "LineString", "coordinates": [[1, 2], [5.5, 2]]},
        None,
    ]
    assert written[1]["properties"] == {"kind": "arc", "name": 'Hof "Ä"', "length": 4.8}


@pytest.mark.parametrize("layer", ["routing", "index"])
def test_a_box_keeps_the_entries_that_touch_it(layer, export, tmp_path):
    assert export("out.geojsonl", "--layer", layer, "--bbox", "3,1,4,3").status == 0
    (line,) = (tmp_path / "out.geojsonl").read_bytes().splitlines()
    assert json.loads(line)["properties"]["kind"] == "arc"


@pytest.mark.parametrize(
    ("name", "options", "said"),
    [
        ("out.json", "--layer water", "has no layer water"),
        ("out.tif", "--layer routing", "is written as GeoJSON"),
        ("out.json", "--layer routing --level 0", "--level does not apply"),
        ("out.json", "--layer routing --tile 2", "has no tile 2"),
        ("out.json", "--layer index --tile 1", "--tile does not apply"),
    ],
)
def test_what_cannot_be_written_is_refused(name, options, said, export, tmp_path):
    result = export(name, *options.split())
    assert (result.status, said in result.err, (tmp_path / name).exists()) == (2, True, False)
