"""One cause gives one finding, in the right place, and the check goes on."""

import pytest

import mapvet
from mapvet.core.run import Progress
from tests.builders.mapsforge import Poi, Tile, Way, town
from tests.cases.mapsforge import CASES, holding, zeroed

WIDE_BOX = (9_000_000, 47_000_000, 9_300_000, 47_100_000)


@pytest.mark.parametrize("name", [name for name in CASES if not name.startswith("ok")])
def test_each_fault_is_one_finding(stored, name):
    assert list(mapvet.check(stored(CASES[name]())).counts.values()) == [1]


@pytest.mark.parametrize("debug", [False, True])
def test_a_download_cut_anywhere_is_one_finding(stored, debug):
    data = bytes(town(per_tile=1, debug=debug))
    for size in [*range(4, 600, 2), *range(600, len(data), 37)]:
        (finding,) = mapvet.check(stored(data[:size])).findings
        assert (finding.code, finding.offset) == ("MAPSFORGE_TRUNCATED", size)
        assert "Download it again" in finding.message


@pytest.mark.parametrize("quick", [False, True])
@pytest.mark.parametrize("debug", [False, True])
def test_a_tail_of_zeros_from_anywhere_is_one_finding(stored, debug, quick):
    data = bytes(town(per_tile=1, debug=debug))
    for start in [*range(20, 600, 3), *range(600, len(data) - 40, 37)]:
        report = mapvet.check(stored(zeroed(data, start)), quick=quick, ignore=["CHECK_QUICK"])
        (finding,) = report.findings
        assert finding.code == "MAPSFORGE_TAIL_ZEROED", start
        assert finding.offset == len(data[:start].rstrip(b"\0"))


def test_a_zeroed_sector_anywhere_is_one_finding(stored):
    data = bytes(town(WIDE_BOX, per_tile=1))
    for start in range(256, len(data) - 600, 211):
        report = mapvet.check(stored(zeroed(data, start, start + 512)))
        assert report.counts == {"MAPSFORGE_DATA_ZEROED": 1}, start


@pytest.mark.parametrize("error", [-10_000, -300, -7, -1, 1, 7, 300, 1 << 38])
def test_a_wrong_index_entry_is_one_finding(stored, error):
    for number in range(30, 36):
        source = town(WIDE_BOX)
        source.intervals[1].offset_errors[number] = max(error, -5_000)
        assert mapvet.check(stored(source)).counts == {"MAPSFORGE_INDEX_OFFSET_INVALID": 1}, number


def test_a_fault_is_placed_and_the_other_tiles_are_checked(stored, engine):
    source = town()
    healthy = mapvet.check(stored(source)).files[0]
    source.intervals[1].tiles[2].ways.append(Way(tags=(3,), sub_tiles=0xABCD, zoom=15))
    data = bytes(source)
    (file,) = mapvet.check(stored(data), engine=engine).files
    (finding,) = file.findings
    assert finding.offset == data.index(b"\xab\xcd") - 1
    assert (finding.lat, finding.lon) == pytest.approx((47.033, 9.042), abs=0.001)
    assert file.stats["pois"] == healthy.stats["pois"] - 6
    assert 0 < file.coverage.opaque < 600


def test_a_shifted_grid_is_one_finding_where_signatures_show_it(stored):
    source = town(debug=True)
    west, south, east, north = source.grid_box = source.box
    source.box = (west + 21_973, south, east + 21_973, north)
    assert mapvet.check(stored(source)).counts == {"MAPSFORGE_SIGNATURE_WRONG_TILE": 1}


def test_the_writer_bug_in_every_tile_is_one_finding(stored, engine):
    source = town(WIDE_BOX, per_tile=1)
    tiles = source.intervals[1].tiles.values()
    for tile in tiles:
        tile.pois[1].tags = ((1, b"\xff\xfb"),)
    (finding,) = mapvet.check(stored(source), engine=engine).findings
    assert (finding.code, finding.actual) == ("MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE", len(tiles))


def test_a_map_ruined_throughout_has_a_short_report(stored, engine):
    source = town(WIDE_BOX)
    tiles = source.intervals[1].tiles
    tiles.update(dict.fromkeys(tiles, Tile([Poi(tags=(9,))])))
    report = mapvet.check(stored(source), engine=engine)
    assert report.counts == {"DAMAGE_WIDESPREAD": 1, "MAPSFORGE_TAG_ID_OUT_OF_RANGE": 50}
    assert report.findings[0].actual == len(tiles) - 50


@pytest.mark.parametrize(
    ("nodes", "codes"),
    [
        (8_192, []),
        (32_767, ["MAPSFORGE_OLD_READER_LIMIT"]),
        (32_768, ["MAPSFORGE_NODE_COUNT_INVALID"]),
    ],
)
def test_node_limits(stored, engine, nodes, codes):
    source = holding(Way([[[(9_001_000 + n % 2, 47_001_000) for n in range(nodes)]]]))
    assert list(mapvet.check(stored(source), engine=engine).counts) == codes


def test_quick_checks_the_index_but_no_tile(stored):
    def errors(case):
        return mapvet.check(stored(CASES[case]()), quick=True, ignore=["CHECK_QUICK"]).counts

    assert errors("mapsforge_way_size_wrong.map") == {}
    assert errors("mapsforge_index_offset_invalid.map") == {"MAPSFORGE_INDEX_OFFSET_INVALID": 1}


@pytest.mark.parametrize("keep", [None, 100, 3_000])
def test_progress_adds_up_to_the_file(stored, keep):
    data, steps, progress = bytes(town())[:keep], [], Progress()
    progress.advance = steps.append
    mapvet.check(stored(data), progress=progress)
    assert sum(steps) == len(data)
    assert keep or len(steps) > 1
