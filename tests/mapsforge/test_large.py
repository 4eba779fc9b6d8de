"""Large files, tiles and indexes."""

import sys
import tracemalloc

import pytest

import mapvet
from mapvet.core.run import load_kernel
from mapvet.core.windows import FileWindow
from mapvet.mapsforge.read import KERNEL
from tests.builders.mapsforge import Interval, Map, Poi, Tile, index_entry, town, vbe_s
from tests.cases.mapsforge import EAST, NEXT_DOOR, WORLD, holding
from tests.support import require

GIB = 1 << 30
needs_sparse_files = pytest.mark.skipif(sys.platform == "win32", reason="seeking fills the disk")


@pytest.fixture
def kernel():
    require(load_kernel(KERNEL), "the compiled kernels")


def write_sparse(path, head, hole, tail):
    with path.open("wb") as file:
        file.write(head)
        file.seek(hole, 1)
        file.write(tail)
    return path


@needs_sparse_files
def test_sub_files_past_4_gib(stored, tmp_path, engine):
    source = town()
    near = mapvet.check(stored(source)).files[0]
    sub_files = [interval.encode(source) for interval in source.intervals]
    source.intervals[0].gap_before = 5 * GIB
    header = source.header(list(map(len, sub_files)))
    path = write_sparse(tmp_path / "far.map", header, 5 * GIB, b"".join(sub_files))
    (far,) = mapvet.check(path, engine=engine).files
    assert (far.counts, far.stats) == ({"MAPSFORGE_BYTES_UNUSED": 1}, near.stats)
    assert far.coverage.unreferenced == 5 * GIB


@needs_sparse_files
def test_a_tile_past_4_gib_in_its_sub_file(tmp_path, engine):
    interval = Interval({EAST: NEXT_DOOR}, offset_errors={EAST: 5 * GIB})
    source = Map([interval])
    sub_file = interval.encode(source)
    head = source.header([len(sub_file) + 5 * GIB]) + sub_file[:20]
    path = write_sparse(tmp_path / "far.map", head, 5 * GIB, sub_file[20:])
    (file,) = mapvet.check(path, engine=engine).files
    assert file.counts == {"LIMIT_EXCEEDED": 1, "MAPSFORGE_TILE_TOO_LARGE": 1}
    assert file.stats["pois"] == 1
    with mapvet.open(path, engine=engine) as map:
        huge, last = map.tiles()
        assert [poi.name for poi in last.features(14)] == ["Next door"]
        with pytest.raises(mapvet.BadMapError, match="above the limit"):
            huge.features(14)


@pytest.mark.parametrize(
    ("size", "code"),
    [(2_500_000, "MAPSFORGE_OLD_READER_LIMIT"), (10_000_000, "MAPSFORGE_TILE_TOO_LARGE")],
)
def test_tiles_above_the_limits_of_readers(stored, engine, size, code):
    report = mapvet.check(stored(holding(Poi(name="x" * size))), engine=engine)
    assert (report.counts, report.complete) == ({code: 1}, True)


def test_more_objects_than_old_readers_take(stored, kernel):
    for count, codes in ((65_536, []), (65_537, ["MAPSFORGE_OLD_READER_LIMIT"])):
        pois = [vbe_s(-(n // 300)) + vbe_s(n % 300) + b"\x50\0" for n in range(count)]
        assert list(mapvet.check(stored(holding(*pois))).counts) == codes


def ocean(zoom, entries=None):
    """The whole world, with a POI in the last tile."""
    count = 4**zoom
    interval = Interval({}, zoom, zoom, zoom)
    source = Map([interval], WORLD)
    tile = Tile([Poi((180_000_000, -86_000_000))]).encode(
        2**zoom - 1, 2**zoom - 1, interval, source
    )
    index = bytearray(index_entry(5 * count, is_water=True) * count)
    for number, error in (entries or {}).items():
        index[5 * number : 5 * number + 5] = index_entry(5 * count + error)
    return source.header([len(index) + len(tile)]) + index + tile


def test_a_huge_index_takes_little_memory(stored, kernel):
    path = stored(ocean(11))
    mapvet.check(stored(ocean(1), "warm-up.map"))
    tracemalloc.start()
    (file,) = mapvet.check(path).files
    with mapvet.open(path) as map:
        keys = [tile.key for tile in map.tiles()]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (file.counts, file.stats["water_tiles"], keys) == ({}, 4**11, ["11/2047/2047"])
    assert peak < file.size / 20


@pytest.mark.parametrize("error", [-1, 3, 1_000])
@pytest.mark.parametrize("number", [4_095, 4_096, 4_097])
def test_a_wrong_entry_where_two_pages_of_the_index_meet(stored, engine, number, error):
    (file,) = mapvet.check(stored(ocean(7, {number: error})), engine=engine).files
    (finding,) = file.findings
    assert (finding.code, finding.actual) == ("MAPSFORGE_INDEX_OFFSET_INVALID", 5 * 4**7 + error)
    assert file.stats["pois"] == 1


@pytest.fixture
def bytes_read(monkeypatch):
    lengths, read = [], FileWindow._read
    monkeypatch.setattr(
        FileWindow, "_read", lambda self, at, size: lengths.append(size) or read(self, at, size)
    )
    return lengths


def test_quick_and_info_read_no_content(stored, bytes_read):
    path = stored(holding(Poi(name="x" * 2_000_000)))
    assert mapvet.check(path, quick=True).valid
    with mapvet.open(path) as map:
        assert map.info()["version"] == 3
    assert sum(bytes_read) < 50_000


def test_entries_that_share_one_long_tile_do_not_multiply_the_work(stored, bytes_read):
    interval = Interval({}, 7, 7, 7)
    len_index, len_tile = 5 * 4**7, 1_000_000
    index = (index_entry(len_index) + index_entry(len_index + len_tile)) * (4**7 // 2)
    data = Map([interval], WORLD).header([len_index + len_tile]) + index + b"\1" * len_tile
    assert not mapvet.check(stored(data)).valid
    assert sum(bytes_read) < 4 * len(data)
