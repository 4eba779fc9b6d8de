"""What a check says of a DEM, its limits, and the sections that relocation moves."""

import pytest

import mapvet
from mapvet.core.errors import TooLargeError
from mapvet.garmin.dem import read_streams
from mapvet.garmin.dem.model import height_grids
from tests.builders.garmin import u
from tests.builders.garmin_dem import Level, Tile, dem, hill
from tests.cases import garmin_dem as cases
from tests.garmin.lbl.loose import codes_on_which_engines_agree, opened
from tests.support import REAL, codes, samples


@pytest.fixture
def check(tmp_path):
    def run(data, **options):
        (tmp_path / "x.dem").write_bytes(data)
        return mapvet.check(tmp_path / "x.dem", **options)

    return run


def test_mkgmap_output_is_decoded_but_for_unknown_header_fields(check):
    with mapvet.open(REAL / "garmin_dem" / "terrain.img") as source:
        data = source.window(source.path, "63240301.DEM").read()
    report = check(data)
    assert report.findings == []
    assert report.files[0].coverage.decoded == len(data) - 13


def test_damage_is_placed_and_counted(check):
    level = Level(hill(8, 8), side=4, west=0, north=0, step=1 << 20)
    for tile in level.tiles[1:3]:
        tile.stream = bytes(len(tile.stream))
    (finding,) = check(dem(level)).findings
    assert finding.offset == 41 + 4 * 7 + len(level.tiles[0].stream)
    assert (finding.lat, finding.lon) == (0, pytest.approx(4 * 360 / 4096, abs=1e-6))
    assert "row 1, column 2" in finding.message
    assert "1 more tile" in finding.message


def test_quick_check_reads_level_records_and_no_streams(check):
    assert codes(check(cases.dem_stream_overrun(), quick=True)) == {"CHECK_QUICK"}
    assert "DEM_GRID_INVALID" in codes(check(cases.dem_grid_invalid__no_spacing(), quick=True))


@pytest.mark.parametrize(
    "data",
    [
        dem(Level(hill(), step=1, fields={0x0A: u(1 << 29, 4), 0x0E: u(1 << 29, 4)})),
        dem(*[Level([[1]])] * 33),
    ],
    ids=["samples", "levels"],
)
def test_huge_claims_are_refused(check, data):
    assert codes(check(data)) == {"LIMIT_EXCEEDED"}
    with pytest.raises(mapvet.BadMapError):
        list(height_grids(opened("DEM", data), "key"))


def test_a_row_of_tiles_too_wide_to_hold_is_refused():
    level = Level([[0]], side=256, step=1, fields={0x0A: u(255, 4), 0x14: u(999, 4)})
    level.tiles *= 1000
    (grid,) = height_grids(opened("DEM", dem(level)), "key")
    with pytest.raises(TooLargeError):
        next(grid.strips())


def test_a_stream_that_many_tiles_share_is_decoded_once(check, monkeypatch):

    level = Level(hill(64, 64), fields={0x14: u(999, 4)})
    level.tiles += [Tile(100, level.tiles[0].span, 0, b"", offset=0)] * 999
    decoded, measure = [], read_streams.measure
    monkeypatch.setattr(read_streams, "measure", lambda *x: decoded.extend(x[1]) or measure(*x))
    assert check(dem(level), engine="generated").findings == []
    assert len(decoded) == 1


def test_inner_sections_name_their_offset_fields():
    levels = (cases.four_tiles(), Level([[5, 5]]), Level(hill(3, 3)))
    data = dem(*levels, tables_first=True)
    sections = opened("DEM", data).inner_sections()
    assert [data[x.offset : x.end] for x in sections] == [
        piece for level in levels for piece in level.table_and_streams()
    ]
    assert all(data[x.ofs_field : x.ofs_field + 4] == u(x.offset, 4) for x in sections)


@pytest.mark.parametrize(
    "build",
    [
        cases.dem_stream_overrun__last,
        cases.dem_stream_out_of_bounds__tile,
        cases.section_out_of_bounds__tile_table,
        cases.section_record_size_invalid__levels,
    ],
)
def test_damage_gives_neither_sections_nor_heights(build):
    member = opened("DEM", build())
    with pytest.raises(mapvet.BadMapError):
        member.inner_sections()
    with pytest.raises(mapvet.BadMapError):
        [list(grid.strips()) for grid in height_grids(member, "key")]


def test_lossy_level_can_be_moved_but_not_read():
    member = opened("DEM", cases.dem_level_not_decoded__tolerance())
    assert member.inner_sections()[1].length == len(cases.four_tiles().table_and_streams()[1])
    with pytest.raises(mapvet.BadMapError, match="not decoded"):
        next(height_grids(member, "key")).strips()


def test_engines_agree_on_damaged_copies(tmp_path):
    rough = [[(x * x * 7919 + y * 104729) % 60000 - 30000 for x in range(9)] for y in range(7)]
    steps = [[None if x == y else x // 9 + y // 5 for x in range(30)] for y in range(14)]
    data = dem(Level(hill(14, 18), side=8), Level(rough), Level(steps, 12, merge_edges=True))
    found = codes_on_which_engines_agree(tmp_path, {"DEM": data}, "DEM")
    assert {"DEM_STREAM_OVERRUN", "DEM_STREAM_LEFTOVER", "DEM_STREAM_CODE_INVALID"} <= found


@pytest.mark.parametrize("path", samples(".dem"))
def test_samples_are_valid_and_decoded(path):
    report = mapvet.check(path)
    assert (report.valid, report.complete) == (True, True)
    assert report.files[0].coverage.decoded == path.stat().st_size - 13
