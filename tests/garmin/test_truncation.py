"""A download that stopped early is one finding, wherever it stopped."""

import pytest

import mapvet
from mapvet.core.windows import BytesWindow
from mapvet.garmin.container.read import Container
from tests.builders.garmin import container, named
from tests.builders.garmin_gmp import gmp
from tests.support import REAL

STORED = Container(BytesWindow((REAL / "garmin_tiles/code-page-routable.img").read_bytes()))
TILE = {listing.kind: STORED.content(listing).read() for listing in STORED.listings}
HEADERS_FIRST = gmp(TILE, arrange=lambda pieces: sorted(pieces, key=lambda piece: piece[1] > 0))
FILES = {
    "container": (container(named("1", TILE)), "IMG_TRUNCATED", "IMG_UNFINISHED"),
    "masked": (container(named("1", TILE), mask=0x5A), "IMG_TRUNCATED", "IMG_UNFINISHED"),
    "GMP inside": (container({"1.GMP": HEADERS_FIRST}), "IMG_TRUNCATED", "IMG_UNFINISHED"),
    "GMP": (gmp(TILE), "SECTION_OUT_OF_BOUNDS", "SUBFILE_BYTES_BLANK"),
    "GMP, headers first": (HEADERS_FIRST, "SECTION_OUT_OF_BOUNDS", "SUBFILE_BYTES_BLANK"),
}


@pytest.mark.parametrize(("data", "if_cut", "if_zeros"), FILES.values(), ids=FILES)
def test_early_end_is_one_finding(tmp_path, data, if_cut, if_zeros):
    for size in range(5000, len(data) - 9000, 1100):
        for ending, code in ((b"", if_cut), (bytes(len(data) - size), if_zeros)):
            (tmp_path / "x").write_bytes(data[:size] + ending)
            assert mapvet.check(tmp_path / "x").counts == {code: 1}, size


def test_healthy_subfile_may_end_in_zeros(tmp_path):
    padded = TILE | {"NOD": TILE["NOD"] + bytes(20_000)}
    (tmp_path / "x").write_bytes(container(named("1", padded)))
    assert mapvet.check(tmp_path / "x").counts == {}
