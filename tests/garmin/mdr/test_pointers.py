"""Every pointer of every table is followed."""

import pytest

from tests.builders.garmin import patched, u
from tests.builders.garmin_mdr import IndexedMap, Table, descriptor_position, mdr, prefix_list
from tests.builders.garmin_tile import MAP_ID
from tests.garmin.mdr.indexes import bench_of

TILE, RECORD = "MDR_TILE_NUMBER_INVALID", "MDR_RECORD_POINTER_INVALID"
LABEL, STRING = "MDR_LABEL_POINTER_INVALID", "MDR_STRING_POINTER_INVALID"
PLACE, POINT = "MDR_PLACE_MISSING", "MDR_POINT_MISSING"

# Section: {field: (code, wrong values...)}
BOTH = {
    5: {0: (TILE, 0, 2), 1: (PLACE, 0, 2), 2: (LABEL, 2, 0x3FFFFF), 5: (RECORD, 5)},
    6: {0: (TILE, 2), 1: (PLACE, 0, 2)},
    7: {0: (TILE, 2), 1: (LABEL, 2)},
    9: {1: (RECORD, 0, 5)},
    10: {1: (RECORD, 0x80, 4)},
    11: {0: (TILE, 2), 1: (POINT, 0, 4), 2: (POINT, 0, 3), 3: (LABEL, 2), 4: (PLACE, 2, 0x4002)},
    12: {1: (RECORD, 0, 4)},
    24: {0: (TILE, 2), 1: (PLACE, 0, 2), 2: (LABEL, 2)},
    25: {0: (RECORD, 0, 2)},
    29: {0: (RECORD, 0, 2), 2: (RECORD, 5), 3: (RECORD, 3), 4: (RECORD, 4)},
}
DEVICE = {
    18: {1: (RECORD, 5)},
    19: {0: (RECORD, 0, 0x84)},
    20: {0: (TILE, 2), 1: (LABEL, 2)},
    22: {0: (TILE, 2), 1: (LABEL, 2)},
}
PC = {
    5: {3: (PLACE, 2, 0x4002), 4: (STRING, 2, 0xFFFFFF)},
    6: {2: (STRING, 2)},
    7: {2: (STRING, 2)},
    11: {4: (RECORD, 0x8002), 5: (STRING, 2)},
    13: {0: (TILE, 2), 1: (PLACE, 0, 2), 2: (PLACE, 2), 3: (STRING, 2)},
    14: {0: (TILE, 2), 1: (PLACE, 2), 2: (STRING, 2)},
    20: {0: (RECORD, 1, 8)},
    21: {0: (RECORD, 1, 8)},
    22: {0: (RECORD, 1, 8)},
    23: {0: (TILE, 2), 1: (PLACE, 2), 2: (PLACE, 2), 3: (LABEL, 2)},
    26: {0: (RECORD, 2)},
    27: {0: (RECORD, 2)},
    28: {0: (RECORD, 2), 1: (STRING, 2), 2: (RECORD, 5), 3: (RECORD, 3)},
    29: {1: (STRING, 2)},
}
FAULTS = [
    (is_pc, section, field, code, value)
    for is_pc, faults in ((False, BOTH), (False, DEVICE), (True, BOTH), (True, PC))
    for section, fields in faults.items()
    for field, (code, *values) in fields.items()
    for value in values
]


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    return bench_of(IndexedMap(), tmp_path_factory.mktemp("index"))


@pytest.mark.parametrize(("is_pc", "section", "field", "code", "value"), FAULTS)
def test_a_wrong_pointer_is_found_where_it_is(bench, is_pc, section, field, code, value):
    indexed = IndexedMap(is_pc)
    table = indexed.sections[section]
    table.rows[0][field] = value
    data = indexed.index()
    (finding,) = bench.findings(data)
    start = int.from_bytes(data[descriptor_position(section) :][:4], "little")
    assert (finding.code, finding.offset) == (code, start + sum(table.widths[:field]))


def test_many_faults_of_one_kind_make_one_finding(bench):
    indexed = IndexedMap()
    for section in (7, 20):
        for row in indexed.sections[section].rows:
            row[1] += 1
    (finding,) = bench.findings(indexed.index())
    assert finding.message.endswith(f"tile {MAP_ID}. There are 6 such faults, in MDR7, MDR20.")


def test_pointers_into_an_absent_tile_are_let_pass(bench):
    sections = {6: Table((1, 1), [[1, 1], [2, 200]])}
    assert bench.findings(mdr([MAP_ID, 7], sections=sections)) == []
    assert [f.code for f in bench.findings(mdr([7, MAP_ID], sections=sections))] == [PLACE]


@pytest.mark.parametrize(("count", "width"), [(127, 1), (128, 2), (32767, 2), (32768, 3)])
def test_a_flagged_number_widens_with_its_table(bench, count, width):
    pois = Table((1, 1, 2, 3, 2), [[1, 1, 2, 0, 0]] * count, 0x11)
    top = 1 << 8 * width - 1
    by_type = Table((width,), [[top | count], [0]], width - 1)
    (finding,) = bench.findings(mdr(sections={11: pois, 19: by_type}))
    assert finding.message.startswith("Record 2 of MDR19 points to 0 in MDR11")


@pytest.mark.parametrize("len_length", [1, 2, 3, 4])
def test_every_form_of_a_prefix_list_length_is_read(bench, len_length):
    indexed = IndexedMap()
    indexed.prefix_lists[1] = prefix_list([(b"AL", 1)], 2, 3, len_length=len_length)
    findings, coverage = bench.check(indexed.index())
    assert findings == []
    assert coverage.opaque == bench.check(bench.stored)[1].opaque


def test_prefix_lists_of_an_unknown_shape_are_opaque(bench):
    indexed = IndexedMap()
    indexed.prefix_lists[0] = patched(indexed.prefix_lists[0], 1, b"\x00\x80")
    findings, coverage = bench.check(indexed.index())
    assert [finding.code for finding in findings] == ["MDR_LAYOUT_UNKNOWN"]
    assert coverage.opaque >= len(b"".join(indexed.prefix_lists))


def test_tiles_cannot_share_a_reverse_index(bench):
    data = mdr([MAP_ID, 7], reverse=[u(70, 70), b""])
    assert data[-4:] == u(568 + 70, 4)
    (finding,) = bench.findings(data[:-4] + u(568, 4))
    assert finding.message.endswith("overlaps that of another tile.")


def test_a_misfit_with_a_tile_by_garmin_is_an_unknown_form(tmp_path):
    indexed = IndexedMap()
    indexed.sections[5].rows[0][1] = 0x81
    bench = bench_of(indexed, tmp_path)
    assert [x.code for x in bench.findings(bench.stored)] == ["MDR_PLACE_MISSING"]
    bench.tiles = {key: x._replace(is_garmins_own=True) for key, x in bench.tiles.items()}
    assert [x.code for x in bench.findings(bench.stored)] == ["MDR_FORM_UNKNOWN"]
