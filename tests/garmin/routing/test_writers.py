"""The habits and the bugs of generators, and faults of the graph as a whole."""

import pytest

import mapvet
from mapvet.garmin.routing.read_graph import GraphError
from tests.builders.garmin import container, named, u
from tests.builders.garmin_routing import (
    CROSSING,
    NORTH,
    SOUTH,
    WEST,
    RoutingBuilder,
    Street,
    crossroads,
    ladder,
)
from tests.builders.garmin_tile import Line
from tests.support import codes


def image(files):
    return container(named("63240001", files))


@pytest.fixture(params=["auto", "generated"])
def check(request):
    return lambda files: mapvet.check(image(files), engine=request.param)


@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_boundary_latitudes_may_be_half_a_turn_off(engine):
    data = image(crossroads(boundary=(NORTH, SOUTH), latitude_bias=1 << 23).files)
    assert not mapvet.check(data, engine=engine).findings
    with mapvet.open(data, engine=engine) as map:
        assert map.inventory.tiles[0].nod.boundary_nodes() == [SOUTH, NORTH]


def test_a_spacer_that_reads_as_a_tiny_group_is_still_a_spacer(check):
    def is_trap(built):
        with mapvet.open(image(built.files)) as map:
            graph = map.inventory.tiles[0].nod.graph
            try:
                return bool(graph.group(graph.tables_of(0).end))
            except GraphError:
                return False

    ladders = (
        ladder(40, after_tables=b"\0", table_shift=3, group_of=lambda at, n=n: (at[0] + 1000) // n)
        for n in range(16, 100, 8)
    )
    report = check(next(filter(is_trap, ladders)).files)
    assert (codes(report), report.files[0].stats["routing_nodes"]) == (set(), 80)


def test_node_counts_may_all_be_zero(check):
    long = {"vertices": [CROSSING, (0, -100), SOUTH], "city": 1}
    assert not check(crossroads(long, counts_nodes=False).files).findings


def test_misnumbered_lines_are_one_finding_that_blames_the_generator(check):
    (finding,) = check(ladder(60, line_number=lambda n: n + (n > 20) + (n > 40)).files).findings
    assert (finding.code, finding.actual) == ("NET_LINES_MISNUMBERED", 52)
    assert '"Rung 0"' in finding.message
    assert "download" not in finding.rule.fix.lower()


def test_a_net_that_lacks_a_byte_of_its_last_road_is_still_an_error(check):
    files = RoutingBuilder([Street([WEST, CROSSING])]).build()
    assert not check(files | {"NET": files["NET"][:-1]}).valid


def test_an_arc_needs_a_reverse_that_runs_the_other_way(check):
    built = crossroads()
    (finding,) = check(built.flipped("NOD1", built.node_offsets[SOUTH] + 5, 6)).findings
    assert (finding.code, finding.actual) == ("NOD_ARC_REVERSE_MISSING", 2)
    assert 'on "Station Road"' in finding.message


def test_islands_leave_out_the_largest_part_and_those_that_leave_the_tile(check):
    main = Street([(0, 0), (10, 0), (20, 0), (30, 0)], "Main")
    others = [Street([(0, y), (10, y)], f"Lane {y}") for y in (100, 200)]
    isle = Street([(0, 300), (10, 300), (20, 300)], "Isle")
    (finding,) = check(RoutingBuilder([*others, isle, main], boundary=((0, 100),)).build()).findings
    assert (finding.code, finding.actual, finding.lat) == ("FIT_ROUTING_ISLANDS", 2, 0.006437)
    assert (
        'with 5 of the tile\'s 11 junctions. The largest: 3 junctions on "Isle"' in finding.message
    )


def test_only_a_routable_type_in_a_routable_tile_needs_a_road(check):
    def with_line(type_code):
        return crossroads(plain_lines=[Line([WEST, NORTH], type_code)]).files

    assert codes(check(with_line(0x16))) == {"FIT_ROUTABLE_TYPE_WITHOUT_ROAD"}
    assert not codes(check(with_line(0x18)))
    assert not codes(check({kind: x for kind, x in with_line(0x16).items() if kind != "NOD"}))


def test_a_finding_about_a_road_has_its_name_and_position(check):
    built = crossroads()
    (finding,) = check(built.patch("NET1", built.road_offsets[1] + 12, u(3, 2))).findings
    assert finding.message.endswith('The road is "Mill Lane".')
    assert (finding.lon, finding.lat) == (0, 0.006437)
