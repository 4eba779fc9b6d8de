import pytest

from mapvet.core.errors import UsageError
from mapvet.core.features import Bounds
from mapvet.core.heights import VOID
from mapvet.core.run import Progress
from mapvet.export.geotiff import write_geotiff
from mapvet.export.mosaic import Mosaic
from mapvet.export.selection import Selection
from tests.export.made_up import grid
from tests.support import require_module


@pytest.fixture
def raster(tmp_path):
    """Exports grids, and opens the result with GDAL."""

    def export(*grids, **selection):
        with open(tmp_path / "heights.tif", "wb") as out:
            write_geotiff(Mosaic.of("x", list(grids), Selection(**selection)), out, Progress())
        return require_module("rasterio").open(tmp_path / "heights.tif")

    return export


def test_a_grid_of_several_blocks_keeps_every_height_and_its_place(raster):
    rows = [[(x * 31 - y * 57) % 9000 - 400 for x in range(530)] for y in range(300)]
    with raster(grid("1", -70.5, -33.0, rows, unit="foot")) as tif:
        assert tif.read(1).tolist() == rows
        assert (tif.dtypes, tif.nodata, tif.crs.to_epsg()) == (("int16",), VOID, 4326)
        assert (tif.tags()["AREA_OR_POINT"], tif.units) == ("Point", ("foot",))
        assert tif.xy(0, 0) == pytest.approx((-70.5, -33.0), abs=1e-9)
        assert tif.xy(299, 529) == pytest.approx((-65.21, -35.99), abs=1e-9)


def test_tiles_join_and_a_void_never_covers_a_height(raster):
    east = grid("2", 7.01, 49.99, [[VOID, 6], [7, 8]])
    west = grid("1", 7.00, 50.00, [[1, 2], [3, 4]])
    for order in ((east, west), (west, east)):
        with raster(*order) as tif:
            assert tif.read(1).tolist() == [[1, 2, VOID], [3, 4, 6], [VOID, 7, 8]]
            assert tif.xy(0, 0) == pytest.approx((7.0, 50.0))


def test_the_space_between_distant_tiles_is_void(raster):
    with raster(grid("1", 0, 10, [[1]]), grid("2", 6, 4, [[2]])) as tif:
        heights = tif.read(1, masked=True)
        assert (heights[0, 0], heights[600, 600], heights.count()) == (1, 2, 2)


def test_a_box_crops_and_a_level_selects(raster):
    grids = [grid("1", 0, 3, [[1, 2, 3], [4, 5, 6], [7, 8, 9]], 1), grid("1", 0, 3, [[0]], 2, 1)]
    with raster(*grids, bbox=Bounds(0.5, 1.5, 2, 2.5)) as tif:
        assert (tif.read(1).tolist(), tif.xy(0, 0)) == ([[5, 6]], (1, 2))
    with raster(*grids, level=1) as tif:
        assert tif.read(1).tolist() == [[0]]
    with pytest.raises(UsageError, match="no level 2; it has 0, 1"):
        raster(*grids, level=2)
    with pytest.raises(UsageError, match="no heights in the area"):
        raster(*grids, bbox=Bounds(10, 10, 11, 11))


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (grid("2", 1, 0, [[5]], step=0.02), "36 by 36 and 72 by 72 arc seconds"),
        (grid("2", 1.005, 0, [[5]]), "do not line up"),
        (grid("2", 1, 0, [[5]], unit="foot"), "by the metre and by the foot"),
    ],
)
def test_grids_that_differ_are_exported_apart(raster, other, cause):
    grids = [grid("1", 0, 0, [[1]]), other]
    with pytest.raises(UsageError, match=f"{cause}.*--tile 1"):
        raster(*grids)
    with raster(*grids, tiles=("2",)) as tif:
        assert tif.read(1).tolist() == [[5]]


def test_a_vast_raster_is_refused_at_once(raster):
    with pytest.raises(UsageError, match="too large"):
        raster(grid("1", -170, 80, [[1]], step=1e-5), grid("2", 170, -80, [[1]], step=1e-5))
