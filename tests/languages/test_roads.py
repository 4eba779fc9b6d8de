"""The JavaScript example reads named roads as their source has them."""

import json
from xml.etree import ElementTree

import pytest

from tests.generators import mkgmap, run
from tests.languages import toolchains
from tests.support import ROOT

VILLAGE = ROOT / "docs" / "examples" / "village.osm"
MAP_UNIT = 360 / 2**24


def source_roads():
    osm = ElementTree.parse(VILLAGE)
    nodes = {it.get("id"): [float(it.get("lon")), float(it.get("lat"))] for it in osm.iter("node")}
    return {
        way.find("tag[@k='name']").get("v").upper(): [nodes[it.get("ref")] for it in way.iter("nd")]
        for way in osm.iter("way")
        if way.find("tag[@k='highway']") is not None
    }


def test_roads_have_the_names_and_coordinates_of_the_source(tmp_path):
    toolchains.javascript(tmp_path, ["garmin_img_masked"])
    wanted = source_roads()
    assert len(wanted) == 2
    # 6-bit labels in a tile, and UTF-8 in a container of tiles.
    for option, name in [("--code-page=0", "63240001.img"), ("--unicode", "gmapsupp.img")]:
        mkgmap(tmp_path, "--route", "--gmapsupp", option, VILLAGE)
        printed = run("node", tmp_path / "roads.js", tmp_path / name)
        roads = list(map(json.loads, printed.splitlines()))
        assert sorted(road["properties"]["names"][0].upper() for road in roads) == sorted(wanted)
        for road in roads:
            source = wanted[road["properties"]["names"][0].upper()]
            assert road["geometry"]["coordinates"] == [
                pytest.approx(position, abs=MAP_UNIT) for position in source
            ]
