"""What `dump`, `diff` and features learn from NET and NOD."""

from contextlib import ExitStack
from itertools import count

import pytest

import mapvet
from mapvet.garmin.lbl.model_places import Places
from mapvet.garmin.routing import model
from mapvet.garmin.routing.read_graph import Graph
from tests.builders.garmin import container, named
from tests.builders.garmin_routing import (
    CROSSING,
    EAST,
    NORTH,
    SOUTH,
    WEST,
    crossroads,
    odd_numbers_on_left,
)
from tests.generators import mkgmap
from tests.support import REAL, samples


@pytest.fixture
def opened(tmp_path):
    numbers = count()
    with ExitStack() as stack:

        def open_tile(files, **options):
            path = tmp_path / f"{next(numbers)}.img"
            path.write_bytes(container(named("63240001", files)))
            return stack.enter_context(mapvet.open(path, **options))

        yield open_tile


def part(map, name):
    return list(next(part for part in map.parts() if part.name.endswith(name)).load())


def test_graph_is_that_which_was_built(opened):
    groups = part(opened(crossroads(compact_headings=True).files), "NOD/nodes")
    nodes = {node["offset"]: node for group in groups for node in group["nodes"]}
    at = {offset: tuple(node["position"]) for offset, node in nodes.items()}
    crossing = next(node for offset, node in nodes.items() if at[offset] == CROSSING)
    assert [
        (at[x["target"]], x["forward"], x["length"], x["heading"]) for x in crossing["arcs"]
    ] == [
        (WEST, False, 512, 0x20),
        (EAST, True, 200, 0x40),
        (NORTH, False, 150, 0x20),
        (SOUTH, True, 150, 0x40),
    ]
    assert [at[node] for node in groups[0]["restrictions"][0]["nodes"]] == [NORTH, CROSSING, EAST]


@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_boundary_nodes(engine, opened):
    files = crossroads(boundary=(WEST, SOUTH), len_boundary_record=10).files
    assert opened(files, engine=engine).inventory.tiles[0].nod.boundary_nodes() == [WEST, SOUTH]


def road_properties(tile, pointer):
    return model.RoadFacts(tile.net, tile.nod, Places(tile.lbl), False).properties(pointer)


@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_road_properties(engine, opened):
    third = {"access": 0x41, "road_class": 3, "city": 1, "postcode": bytes([0x20, 1])}
    built = crossroads(third | {"numbers": odd_numbers_on_left((3, 17))})
    tile = opened(built.files, engine=engine).inventory.tiles[0]
    assert road_properties(tile, built.road_offsets[2]) == {
        "one_way": False,
        "road_class": 3,
        "speed_class": 2,
        "toll": False,
        "closed_to": "car truck",
        "postcodes": "1234",
        "cities": "Town",
        "countries": "Land",
        "house_numbers": "left odd 3-17",
        "postcode_stretches": "1-1 left 1234",
        "turned": {"house_numbers": "right odd 17-3", "postcode_stretches": "1-1 right 1234"},
    }


def test_road_properties_are_those_of_a_source_that_mkgmap_compiles(tmp_path):
    ways = {
        "One": "highway=residential oneway=yes",
        "Toll": "highway=primary toll=yes bicycle=no",
        "Gravel": "highway=residential surface=gravel",
        "Boat": "route=ferry toll=yes",
    }
    nodes = "".join(f'<node id="{n + 1}" lat="50.{n}" lon="8.00{n}"/>' for n in range(5))
    for n, (name, tags) in enumerate(ways.items(), 1):
        pairs = (tag.split("=") for tag in f"{tags} name={name}".split())
        nodes += f'<way id="{n}"><nd ref="{n}"/><nd ref="{n + 1}"/>'
        nodes += "".join(f'<tag k="{key}" v="{value}"/>' for key, value in pairs) + "</way>"
    (tmp_path / "in.osm").write_text(f'<osm version="0.6">{nodes}</osm>')
    mkgmap(tmp_path, "--route", "--drive-on=left", "in.osm")
    with mapvet.open(tmp_path / "63240001.img") as map:
        tile = map.inventory.tiles[0]
        assert model.settings(tile.nod)["drives_on_left"]
        found = {
            tile.lbl.text(road["labels"][0]).title(): road_properties(tile, road["pointer"])
            for road in part(map, "NET/roads")
        }
    assert {name: (x["one_way"], x["toll"], x.get("road_kind")) for name, x in found.items()} == {
        "One": (True, False, None),
        "Toll": (False, True, None),
        "Gravel": (False, False, "unpaved"),
        "Boat": (False, True, "ferry"),
    }
    assert found["Toll"]["closed_to"] == "bicycle"


@pytest.mark.parametrize(
    ("flags", "stored", "exempt"),
    [
        (0x20, b"", []),
        (0x2A, b"\x23", ["car", "bus", "bicycle", "foot"]),
        (0x2C, b"\x54", ["taxi", "delivery", "truck", "emergency"]),
    ],
)
def test_restrictions_name_what_they_exempt(flags, stored, exempt):
    path = bytes([5, flags, 0]) + stored + b"\x01\x80\x01\x80\0"
    tables = b"\1" + bytes(6) + b"\1\0" + bytes(5) + bytes([len(path)]) + path
    assert Graph(b"\0" + tables, 0, 5).tables_of(0).restrictions[0].exempt == exempt


def test_settings_follow_restrictions_and_not_storage(opened):
    def settings(**options):
        return model.settings(opened(crossroads(**options).files).inventory.tiles[0].nod)

    assert settings() == settings(group_of=bool, table_shift=6)
    assert settings() != settings(restrictions=([NORTH, CROSSING, WEST],))


def test_engines_give_equal_settings():
    found = []
    for engine in ("auto", "generated"):
        with mapvet.open(REAL / "garmin_tiles" / "code-page-routable.img", engine=engine) as map:
            found.append(model.settings(map.inventory.tiles[0].nod))
    assert found[0] == found[1]
    assert found[0]["turn_restrictions"]


@pytest.mark.parametrize("path", samples(".img"))
def test_samples_have_no_routing_fault(path):
    findings = mapvet.check(path).findings
    routing = [x for x in findings if x.code.startswith(("NET_", "NOD_", "RGN_ROAD_"))]
    assert [x.message for x in routing if x.severity != "info"] == []
