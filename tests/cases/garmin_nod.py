"""NOD: nodes, arcs, tables, restrictions, road records and boundary nodes."""

from tests.builders.garmin import u
from tests.builders.garmin_routing import CROSSING, EAST, NORTH, SOUTH, WEST, crossroads, ladder
from tests.builders.garmin_tile import Line
from tests.cases.garmin_net import folder, mapset, with_third

# Within a node with a narrow position, up to its first arc.
FLAGS, POSITION, TARGET, ROAD_INDEX = 1, 2, 6, 8
# Within the tables of the first group: three roads, one outside node, one restriction.
ROADS, OUTSIDE_NODES, RESTRICTION = 9, 24, 28


def built_with(**options):
    return folder(crossroads(**options).files)


def in_node(position, offset, new):
    built = crossroads()
    return folder(built.patch("NOD1", built.node_offsets[position] + offset, new))


def in_tables(offset, new):
    built = crossroads()
    return folder(built.patch("NOD1", built.table_offsets[0] + offset, new))


def in_section(section, offset, new):
    return folder(crossroads().patch(section, offset, new))


CASES = {
    f"ok--header-{length}.mapset": lambda length=length: built_with(len_nod_header=length)
    for length in (63, 127, 160)
}


@mapset
def ok__compact_headings_and_a_zero_after_the_tables():
    return built_with(compact_headings=True, after_tables=b"\0")


@mapset
def ok__other_record_sizes():
    return built_with(len_table_road=4, len_boundary_record=10, table_shift=0)


@mapset
def ok__rounded_vertices():
    return built_with(third={"vertices": [CROSSING, (3, -301)]}, bits=22)


@mapset
def nod_form_unknown__longer_road_record():
    return with_third(routing_tail=b"\x01\x03\x55")


@mapset
def nod_form_unknown__restriction_kind():
    return in_tables(RESTRICTION, b"\x07")


@mapset
def nod_form_unknown__nt_blocks():
    return built_with(nod_sections={0x67: b"\x9c" * 20})


@mapset
def nod_form_unknown__variant_header():
    return folder(crossroads(nod_flags=0x110227).patch("NOD1", 0, b"\x9c" * 30))


@mapset
def nod_header_invalid():
    return in_section("NOD", 0x23, u(0, 2))


@mapset
def nod_class_lengths_invalid():
    return in_section("NOD", 0x4B, u(1000, 4))


@mapset
def nod_node_unreadable__table_locator():
    return in_node(EAST, 0, b"\x40")


@mapset
def nod_node_unreadable__road_index():
    return in_node(EAST, ROAD_INDEX, b"\x09")


@mapset
def nod_road_pointer_invalid():
    return in_tables(ROADS + 5, u(3, 3))


@mapset
def nod_node_off_road():
    return in_node(NORTH, POSITION, b"\x77")


@mapset
def nod_arc_target_invalid__inside_a_node():
    return in_node(WEST, TARGET + 1, b"\x03")


@mapset
def nod_arc_target_invalid__node_of_another_road():
    return in_node(WEST, TARGET + 1, u(crossroads().node_offsets[NORTH], 1))


@mapset
def nod_arc_target_invalid__outside_node():
    return in_tables(OUTSIDE_NODES, u(5000, 3))


@mapset
def nod_restriction_invalid__node():
    return in_tables(RESTRICTION + 3, u(0x8001, 2))


@mapset
def nod_restriction_invalid__road():
    return in_tables(RESTRICTION + 9, b"\x09")


@mapset
def nod_road_attributes_differ():
    return in_tables(ROADS + 3, b"\x47")


@mapset
def nod_road_not_in_net():
    return with_third(vertices=[CROSSING, SOUTH], in_net=False)


@mapset
def nod_road_record_invalid():
    return in_section("NOD2", 8, u(3, 3))


@mapset
def nod_road_nodes_mismatch():
    return in_section("NOD2", 4, u(7, 2))


@mapset
def nod_road_bitmap_short():
    vertices = [(0, -30 * step) for step in range(9)]
    return built_with(third={"vertices": vertices}, short_bitmaps=True)


@mapset
def nod_boundary_node_invalid__position():
    return in_section("NOD3", 3, u(7, 3))


@mapset
def nod_boundary_node_invalid__major_pointer():
    return in_section("NOD4", 6, u(2, 3))


@mapset
def nod_boundary_flag_mismatch():
    return in_node(EAST, FLAGS, b"\x49")


@mapset
def nod_bytes_zeroed():
    return folder(ladder(14).patch("NOD1", 30, bytes(520)))


@mapset
def ok__shifted_boundary_latitudes_and_zero_node_counts():
    third = {"vertices": [CROSSING, (0, -100), SOUTH], "city": 1}
    return built_with(third=third, latitude_bias=1 << 23, counts_nodes=False)


@mapset
def nod_arc_reverse_missing():
    return with_third(vertices=[SOUTH, CROSSING], one_way=True, has_reverse_arcs=False)


@mapset
def fit_routing_islands():
    return with_third(vertices=[(0, -100), SOUTH])


@mapset
def fit_routable_type_without_road():
    return built_with(plain_lines=[Line([WEST, NORTH], 0x16)])


@mapset
def fit_routable_type_in_older_map():
    return built_with(plain_lines=[Line([WEST, NORTH], 0x07)], len_nod_header=63)
