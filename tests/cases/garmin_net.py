"""NET: road records, their addresses and index, and the polylines that point to them."""

from functools import partial

from tests.builders.garmin import named, u
from tests.builders.garmin_routing import (
    CROSSING,
    RoutingBuilder,
    Street,
    bits,
    crossroads,
    ladder,
    odd_numbers_on_left,
)
from tests.cases import case

folder = partial(named, "63240001")
mapset = case(".mapset")

# Within a road record that has one label and one polyline.
LEVELS, REFERENCE, ADDRESS = 7, 8, 11


def third_road(offset, new, **third):
    built = crossroads(third)
    return folder(built.patch("NET1", built.road_offsets[2] + offset, new))


def with_third(**third):
    return folder(crossroads(third).files)


def third_line_pointing_to(pointer):
    built = crossroads()
    files = built.files
    old = b"\x06" + u(built.road_offsets[2] | 1 << 23, 3)
    assert files["RGN"].count(old) == 1
    return folder(files | {"RGN": files["RGN"].replace(old, b"\x06" + u(pointer | 1 << 23, 3))})


CASES = {
    f"ok--header-{length}.mapset": lambda length=length: folder(
        crossroads(len_net_header=length).files
    )
    for length in (55, 67, 100, 140)
}


@mapset
def ok__addresses():
    return with_third(
        vertices=[CROSSING, (0, -100), (0, -300)],
        numbers=odd_numbers_on_left((1, 9), (11, 31)),
        city=bytes([0x00, 1, 0x80]),
        postcode=1,
    )


@mapset
def ok__shifted_pointers():
    return folder(crossroads(road_shift=2).files)


@mapset
def ok__unknown_flag_in_a_known_layout():
    return with_third(flags=0x80)


@mapset
def ok__no_nod():
    return folder({kind: data for kind, data in crossroads().files.items() if kind != "NOD"})


@mapset
def net_form_unknown__longer_record():
    return with_third(flags=0x80, tail=b"\x12\x34")


@mapset
def net_form_unknown__nt_roads():
    return folder(crossroads(len_net_header=100, net_sections={0x43: b"\x9c" * 20}).files)


@mapset
def net_header_invalid():
    return folder(crossroads().patch("NET", 0x1D, b"\x20"))


@mapset
def net_road_unreadable__past_the_end():
    return third_road(LEVELS, b"\x85")


@mapset
def net_road_unreadable__over_the_next():
    return folder(crossroads().patch("NET1", LEVELS, b"\x83"))


@mapset
def net_label_invalid():
    return third_road(0, u(5000 | 1 << 23, 3))


@mapset
def net_line_reference_invalid__no_such_line():
    return third_road(REFERENCE, b"\x09")


@mapset
def net_line_reference_invalid__line_of_another_road():
    return third_road(REFERENCE, b"\x01")


@mapset
def net_place_invalid():
    return with_third(city=2)


@mapset
def net_house_numbers_invalid():
    return with_third(numbers=bits((0, 2), (15, 4), (0, 6), (1, 6), (1, 1), (0, 4), (1, 1)))


@mapset
def net_node_count_mismatch():
    return third_road(ADDRESS, b"\x03", city=1)


@mapset
def net_address_too_long():
    return with_third(numbers=odd_numbers_on_left((1, 9), (11, 31)))


@mapset
def net_index_entry_invalid__inside_a_road():
    return folder(crossroads().patch("NET3", 3, u(5, 3)))


@mapset
def net_index_entry_invalid__no_such_label():
    return folder(crossroads().patch("NET3", 0, u(1 << 22, 3)))


@mapset
def net_routing_pointer_invalid__inside_a_record():
    return third_road(ADDRESS + 1, u(3, 2))


@mapset
def net_routing_pointer_invalid__record_of_another_road():
    return third_road(ADDRESS + 1, u(0, 2))


@mapset
def net_bytes_zeroed():
    files = ladder(44).patch("NET1", 30, bytes(520))
    return folder({kind: data for kind, data in files.items() if kind != "NOD"})


@mapset
def rgn_road_pointer_invalid__inside_a_road():
    return third_line_pointing_to(5)


@mapset
def rgn_road_pointer_invalid__past_the_end():
    return third_line_pointing_to(5000)


@mapset
def rgn_road_not_mutual():
    return third_road(LEVELS, b"\0\0\0\x80")


@mapset
def net_lines_misnumbered():
    return folder(crossroads(line_number=lambda number: number + (number > 1)).files)


@mapset
def net_roads_length_overstated():
    built = RoutingBuilder([Street([CROSSING, (0, -300)])])
    built.build()
    return folder(built.patch("NET", 0x19, u(15, 4)))


@mapset
def net_routing_record_shared():
    built = RoutingBuilder([Street([CROSSING, end], "Lane") for end in ((0, -300), (400, 0))])
    built.build()
    return folder(built.patch("NET1", built.road_offsets[1] + ADDRESS + 1, u(0, 2)))
