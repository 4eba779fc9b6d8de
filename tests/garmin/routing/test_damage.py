"""Damaged copies of NET and NOD: what is noticed, and that both engines say the same."""

import random

import pytest

import mapvet
from tests.builders.garmin import container, named, patched, u
from tests.builders.garmin_routing import (
    CROSSING,
    RoutingBuilder,
    Street,
    crossroads,
    ladder,
    odd_numbers_on_left,
    routable_tile,
)
from tests.support import REAL, codes

SECTOR = 4096
ADDRESSED = {
    "vertices": [CROSSING, (0, -100), (0, -300)],
    "numbers": odd_numbers_on_left((1, 9), (11, 31)),
    "city": bytes([0x00, 1, 0x60, 1, 1]),
    "postcode": 1,
}


def real_tile():
    with mapvet.open(REAL / "garmin_tiles" / "code-page-routable.img") as map:
        return {kind: x.window.read() for kind, x in map.inventory.tiles[0].members.items()}


@pytest.fixture
def check(tmp_path):
    def run(files, engine="auto"):
        path = tmp_path / "tile.img"
        path.write_bytes(container(named("63240001", files)))
        return mapvet.check(path, engine=engine)

    return run


def damaged(rng, files):
    kind = rng.choice(["NET", "NOD", "NOD", "NOD", "NET", "RGN"])
    data = files[kind]
    for _ in range(rng.choice([1, 1, 1, 3, 20])):
        offset = rng.randrange(21, len(files[kind]))
        length = min(rng.choice([1, 3, 40, 600]), len(data) - offset)
        flipped = bytes([data[offset] ^ 1 << rng.randrange(8)])
        new = rng.choice([flipped, flipped, flipped, bytes(length), rng.randbytes(length)])
        data = patched(data, offset, new)
    files = files | {kind: data[: rng.randrange(len(data))] if rng.random() < 0.05 else data}
    absent = rng.choice(["NET", "RGN", "NOD"]) if rng.random() < 0.1 else None
    return {kind: data for kind, data in files.items() if kind != absent}


TILES = {
    "crossroads": (lambda: crossroads(ADDRESSED).files, 150),
    "odd": (lambda: crossroads(road_shift=2, compact_headings=True, after_tables=b"\0").files, 60),
    "ladder": (lambda: ladder(45).files, 40),
    "mkgmap": (real_tile, 4),
}


@pytest.mark.parametrize("name", TILES)
def test_engines_agree(name, check):
    build, trials = TILES[name]
    files, rng, invalid = build(), random.Random(name), 0
    for _ in range(trials):
        copy = damaged(rng, files)
        report = check(copy)
        assert report.to_json() == check(copy, "generated").to_json()
        invalid += not report.valid
    assert invalid > trials // 3


@pytest.mark.parametrize("kind", ["NET", "NOD"])
@pytest.mark.parametrize("build", [real_tile, lambda: ladder(250).files], ids=["mkgmap", "built"])
def test_every_zeroed_sector_is_an_error(build, kind, check):
    files = build()
    data = files[kind]
    starts = range(512, len(data) - 512, 512)
    assert starts
    for start in starts:
        zeroed = patched(data, start, bytes(len(data[start : start + SECTOR])))
        assert f"{kind}_BYTES_ZEROED" in codes(check(files | {kind: zeroed})), start


def test_zeros_in_the_index_are_not_taken_for_the_first_road(check):
    built = ladder(20)
    assert codes(check(built.patch("NET3", 6, bytes(9)))) == set()
    assert codes(check(built.patch("NET3", 6, bytes(12)))) == {"NET_INDEX_ENTRY_INVALID"}


def test_zeros_are_an_error_in_a_variant_of_the_format_too(check):
    files = ladder(60, nod_flags=0x110227).patch("NOD1", 100, bytes(1000))
    assert codes(check(files)) == {"NOD_BYTES_ZEROED"}


def test_moved_base_of_a_group_is_one_finding(check):
    built = ladder(80)
    report = check(built.patch("NOD1", built.table_offsets[1] + 1, u(5000, 3)))
    assert report.counts == {"NOD_NODE_OFF_ROAD": 1}


def test_check_goes_on_after_an_unreadable_group(check):
    built = ladder(120)
    built.patch("NOD1", 0, b"\xff")
    report = check(built.patch("NOD1", built.table_offsets[3] + 9, u(3, 3)))
    assert report.counts == {"NOD_NODE_UNREADABLE": 1, "NOD_ROAD_POINTER_INVALID": 1}


def test_road_pointer_of_zero_is_an_error_unless_nod2_has_a_spare_record(check):
    built = crossroads()
    files = built.patch("NOD1", built.table_offsets[1] + 9, bytes(3))
    assert codes(check(files)) == {"NOD_NODE_OFF_ROAD"}


def test_road_under_the_wrong_level_is_noticed(check):
    built = crossroads({"tail": b"\0"})
    files = built.patch("NET1", built.road_offsets[2] + 7, b"\x00\x81\x03\x02\x00\x01\x0e\x00")
    (finding,) = check(files).findings
    assert "under level 1, but it is in level 0" in finding.message


@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_long_arcs_and_many_outside_nodes_and_restrictions_are_clean(engine, check):
    ends = [(30 * n - 1000, 1000) for n in range(70)]
    builder = RoutingBuilder(
        [Street([(0, -3000), end]) for end in ends],
        restrictions=[[ends[0], (0, -3000), end] for end in ends[1:30]],
        group_of=lambda position: position[1],
        area=(-4000, -4000, 4000, 4000),
    )
    report = check(builder.build(), engine)
    assert (codes(report), report.files[0].stats["turn_restrictions"]) == (set(), 29)


def test_routable_tile_is_clean(check):
    boundary = [(-30000, 5), (30000, -70), (9, 20000)]
    assert codes(check(routable_tile(63240001, (-30000, -20000, 30000, 20000), boundary))) == set()


def test_net_beside_a_variant_nod_is_incomplete_and_not_corrupt(check):
    report = check(crossroads(nod_flags=0x110227).patch("NET1", 8, b"\x09"))
    assert (codes(report), report.valid, report.complete) == ({"NET_FORM_UNKNOWN"}, True, False)


def test_node_zeroed_after_its_first_byte_is_not_taken_for_a_group(check):
    built = ladder(80)
    files = built.patch("NOD1", built.node_offsets[-960, 0] + 1, bytes(1500))
    assert check(files).counts == {"NOD_BYTES_ZEROED": 1}
