"""The layer `routing`: what it holds, what it is blind to, and how `diff` words it."""

import random
from collections import Counter
from contextlib import suppress
from itertools import product

import pytest

import mapvet
from mapvet.core.parsing import PARSE_ERRORS
from mapvet.garmin.routing.model import RoadFacts
from mapvet.garmin.tile.model_places import places_of
from tests.builders.garmin import container, named, u
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_routing import (
    CROSSING,
    EAST,
    NORTH,
    SOUTH,
    WEST,
    RoutingBuilder,
    Street,
    bits,
    crossroads,
    odd_numbers_on_left,
)
from tests.garmin.routing.test_damage import ADDRESSED, damaged, real_tile
from tests.generators import mkgmap
from tests.support import require_kernels

ENGINES = ("auto", "generated")


def image(files):
    return container(named("63240001", files))


def entries(source, engine="auto"):
    with mapvet.open(source, engine=engine) as map:
        return list(map.entries("routing"))


def graph(**options):
    return Counter(entry.digest() for entry in entries(image(crossroads(**options).files)))


def said(old, new):
    return [x.text for x in mapvet.diff(image(old.files), image(new.files)).entries]


@pytest.mark.parametrize("engine", ENGINES)
def test_entries_are_what_was_built(engine):
    found = entries(image(crossroads({"access": 0x49}).files), engine)
    facts = {(x.kind, x.name, x.path): x.facts for x in found}
    assert Counter(x.kind for x in found) == Counter(
        junction=5, arc=8, road=3, restriction=1, boundary_node=1, major_boundary_node=1
    )
    assert facts["junction", None, CROSSING] == {
        "roads": ["High Street", "Mill Lane", "Station Road"],
        "arcs": 4,
        "road_class": 1,
    }
    assert facts["arc", "Station Road", SOUTH + CROSSING] == {
        "road_class": 1,
        "speed_class": 2,
        "closed_to": "car truck",
        "carpool": True,
        "destination_class": 0,
        "length": 720,
        "heading": 0x42 * 360 / 256,
    }
    assert facts["arc", "Mill Lane", NORTH + CROSSING]["one_way"] == "with"
    assert facts["arc", "Mill Lane", CROSSING + NORTH]["one_way"] == "against"
    assert facts["restriction", "Mill Lane", NORTH + CROSSING + EAST] == {
        "roads": ["Mill Lane", "High Street"],
        "via": 1,
    }
    assert facts["boundary_node", None, WEST] == {"roads": ["High Street"]}
    assert facts["road", "High Street", WEST] == {
        "length": 3417.6,
        "listings": [1],
        "points": 3,
        "junctions": 3,
    }


@pytest.mark.parametrize(
    "options",
    [
        {"group_of": lambda position: position[0] > 0, "table_shift": 6},
        {"road_shift": 2, "len_boundary_record": 10, "after_tables": b"\0"},
        {"latitude_bias": 1 << 23},
        {"third": {"vertices": [SOUTH, CROSSING]}},
    ],
)
def test_storage_and_the_direction_of_a_two_way_road_do_not_count(options):
    assert graph(**options) == graph()


def test_junctions_in_one_place_are_told_apart_by_their_neighbours():
    def crossing(*pairs):
        streets = [Street([one, (0, 0, deck), other]) for deck, (one, other) in enumerate(pairs)]
        found = entries(image(RoutingBuilder(streets).build()))
        return Counter(x.digest() for x in found if x.kind == "junction")

    assert crossing((WEST, EAST), (NORTH, SOUTH)) != crossing((WEST, NORTH), (EAST, SOUTH))


def numbers_on_right(first, last):
    """Falling odd numbers in the second interval."""
    formats = [(0, 2), (5, 4), (1, 2), (8, 4), (1, 1), (0, 5), (0, 2), (0, 2), (2, 2)]
    skip = [(0b110, 3), (0, 1), (0, 5)]
    return bits(*formats, *skip, (1, 1), (0, 2), (first, 10), (first - last + 1, 10))


def test_addresses_are_compared_from_one_end_of_the_road():
    def road(vertices, numbers, runs):
        lbl = LblBuilder()
        for city in ("Town", "Village"):
            lbl.city(city, country=1)
        lbl.country("Land")
        street = Street(vertices, "Lane", numbers=numbers, city=bytes(runs))
        return image(RoutingBuilder([street], lbl=lbl).build())

    there, back = [WEST, CROSSING, EAST], [EAST, CROSSING, WEST]
    drawn = road(there, odd_numbers_on_left((3, 17)), [0x60, 1, 2, 0x00, 2])
    turned = road(back, numbers_on_right(17, 3), [0x00, 2, 0x60, 2, 1])
    with mapvet.open(turned) as map:
        (line,) = (x for x in map.features() if x.name == "Lane")
    assert line.properties["house_numbers"] == "right odd 17-3"
    assert line.properties["house_number_stretches"] == "2"
    assert line.properties["city_stretches"] == (
        "1-1 left Village; 1-1 right Village; 2-2 left Village; 2-2 right Town"
    )
    assert mapvet.diff(drawn, turned).same
    moved = road(back, odd_numbers_on_left((3, 17)), [0x00, 2, 0x60, 2, 1])
    assert not mapvet.diff(drawn, moved).same


def outcome(files, engine):
    """Give the entries and the roads' digests, each None for damage."""
    found = [None, None]
    with mapvet.open(image(files), engine=engine) as map:
        try:
            (group,) = map.entry_groups("routing")
            found[0] = list(group.entries())
            assert list(group.digests()) == [entry.digest() for entry in found[0]]
            assert group.kinds() == Counter(entry.kind for entry in found[0])
            assert list(group.read(range(1, len(found[0]), 7))) == found[0][1::7]
        except mapvet.BadMapError:
            pass
        tile = map.inventory.tiles[0]
        try:
            if not tile.net:
                return found
            pointers = [pointer for pointer, _ in tile.net.roads(tile.lbl)]
            facts = RoadFacts(tile.net, tile.nod, places_of(tile, tile.lbl), False)
            found[1] = [list(column) for column in facts.digests(pointers)]
        except (mapvet.BadMapError, *PARSE_ERRORS):
            pass
    return found


@pytest.mark.parametrize(
    ("build", "trials"), [(lambda: crossroads(ADDRESSED).files, 60), (real_tile, 0)]
)
def test_engines_agree(build, trials):
    require_kernels()
    files, rng = build(), random.Random(trials)
    assert all(outcome(files, "auto"))
    for copy in [files, *(files | damaged(rng, files) for _ in range(trials))]:
        assert outcome(copy, "auto") == outcome(copy, "generated")


def test_engines_decode_any_address_alike():
    require_kernels()
    from mapvet.garmin.routing import model, model_kernel

    rng, decoded = random.Random(1), 0
    for _ in range(1500):
        blocks = [rng.randbytes(rng.randrange(size)) + b"\0" * 4 for size in (3, 3, 20)]
        stored = u(rng.randrange(9), 2) + b"".join(u(len(x), 1) + x for x in blocks)
        arguments = (stored, (1, 2), rng.random() < 0.5)
        expected = model.Engine().address(*arguments)
        assert model_kernel.address(*arguments) == expected
        decoded += bool(expected and expected.ranges)
    assert decoded > 100


def test_every_changed_bit_of_a_road_or_node_is_noticed():
    built = crossroads({"access": 0x10})
    spans = {"NET1": range(built.road_offsets[2], built.road_offsets[2] + 14), "NET3": range(6, 9)}
    spans |= {"NOD1": range(built.node_offsets[SOUTH] + 1, built.node_offsets[SOUTH] + 10)}
    spans |= {"NOD2": range(14, 20)}
    before, unnoticed = entries(image(built.files)), []
    for section, offsets in spans.items():
        for offset, bit in product(offsets, range(8)):
            copy = image(built.flipped(section, offset, bit))
            with suppress(mapvet.BadMapError):
                is_quiet = entries(copy) == before and not mapvet.check(copy).findings
                if is_quiet and mapvet.diff(image(built.files), copy).same:
                    unnoticed.append((section, offset - offsets[0], bit))
    # The side on which house numbers would start, if there were any, and a pointer's width.
    assert unnoticed == [("NET1", 3, 5), ("NET1", 11, 0)]


@pytest.mark.parametrize(
    ("change", "texts"),
    [
        (
            {"third": {"vertices": [(*CROSSING, "apart"), SOUTH]}},
            ['"Station Road" no longer joins "High Street" and "Mill Lane"'],
        ),
        (
            {"restrictions": ([NORTH, CROSSING, EAST], [WEST, CROSSING, SOUTH])},
            [
                'traffic may not turn from "High Street" into "Station Road" '
                "(going south, coming from the west)"
            ],
        ),
        (
            {"boundary": (WEST, SOUTH)},
            ['new boundary node on "Station Road", where routes may leave the tile'],
        ),
        ({"third": {"name": "Halt Road"}}, []),
        ({"third": {"access": 0x08}}, []),
    ],
)
def test_wording(change, texts):
    assert said(crossroads(), crossroads(**change)) == texts


def test_wording_of_a_road_that_is_joined_or_reversed():
    apart = crossroads({"vertices": [(*CROSSING, "apart"), SOUTH]})
    assert said(apart, crossroads()) == ['"Station Road" now joins "High Street" and "Mill Lane"']
    back = crossroads({"one_way": True, "vertices": [SOUTH, CROSSING]})
    assert said(crossroads({"one_way": True}), back) == [
        'one-way "Station Road": direction reversed'
    ]


NODES = {1: (0, 0), 2: (4, 0), 3: (8, 0), 4: (12, 0), 5: (4, 4), 6: (7, 3), 7: (4, -3)}
WAYS = {
    "Main": ([1, 2, 3, 4], "primary"),
    "Up": ([2, 5], "residential"),
    "Bend": ([5, 6, 3], "residential"),
    "Down": ([2, 7], "residential"),
}


def compiled(folder, reverse):
    """Build a town at 50 N, 8 E, whose NODES are in thousandths of a degree."""
    text = "".join(
        f'<node id="{n}" lon="{8 + x / 1000}" lat="{50 + y / 1000}"/>'
        for n, (x, y) in NODES.items()
    )
    for number, (name, (nodes, kind)) in enumerate(WAYS.items(), 1):
        text += f'<way id="{number}">'
        text += "".join(f'<nd ref="{n}"/>' for n in (nodes[::-1] if reverse else nodes))
        text += f'<tag k="highway" v="{kind}"/><tag k="name" v="{name}"/></way>'
    text += (
        '<relation id="1"><member type="way" ref="2" role="from"/><member type="node" ref="2" '
        'role="via"/><member type="way" ref="4" role="to"/><tag k="type" v="restriction"/>'
        '<tag k="restriction" v="no_straight_on"/><tag k="except" v="bicycle"/></relation>'
    )
    folder.mkdir()
    (folder / "in.osm").write_text(f'<osm version="0.6">{text}</osm>')
    mkgmap(folder, "--route", "in.osm")
    return folder / "63240001.img"


def test_graph_is_that_of_a_source_that_mkgmap_compiles(tmp_path):
    drawn = compiled(tmp_path / "drawn", False)
    found, node_at = entries(drawn), {place: n for n, place in NODES.items()}

    def nodes(entry):
        places = ((round((x - 8) * 1000), round((y - 50) * 1000)) for x, y in entry.coordinates)
        return tuple(map(node_at.get, places))

    arcs = {nodes(x): x for x in found if x.kind == "arc"}
    ends = {(1, 2): "MAIN", (2, 3): "MAIN", (3, 4): "MAIN", (2, 5): "UP", (5, 3): "BEND"}
    ends |= {(2, 7): "DOWN"}
    ends |= {pair[::-1]: name for pair, name in ends.items()}
    assert {pair: arc.name for pair, arc in arcs.items()} == ends
    assert arcs[2, 5].facts["length"] == pytest.approx(445, abs=5)
    assert [arcs[2, n].facts["heading"] for n in (5, 3, 7, 1)] == [0, 90, 180, 270]
    bend = arcs[5, 3].facts
    assert bend["length"] == pytest.approx(242 + 341, abs=8)
    assert bend["heading"] == pytest.approx(117, abs=12)
    assert bend["bearing"] == pytest.approx(147, abs=12)
    assert bend["straightness"] == pytest.approx(529 / 583, abs=0.07)
    (ban,) = (x for x in found if x.kind == "restriction")
    assert (nodes(ban), ban.facts["roads"]) == ((5, 2, 7), ["UP", "DOWN"])
    assert ban.facts["exempt"] == "bicycle foot emergency"
    assert mapvet.diff(drawn, compiled(tmp_path / "reversed", True)).same
