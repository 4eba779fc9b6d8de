"""The images of a raster map as a GeoTIFF and in the HTML report."""

import base64
import io
import re

import pytest
from PIL import Image

import mapvet
from mapvet.core.run import Run
from mapvet.export.geotiff import write_geotiff
from mapvet.export.images import ImageMosaic
from mapvet.export.selection import Selection
from mapvet.reports.html.check import write_check_html
from tests.builders.garmin_raster import grey_jpeg, placing, raster_tile
from tests.cases.garmin_rasters import EAST, WEST
from tests.support import require_module, write_files

DEGREE = 360 / (1 << 24)


def exported(tmp_path, files, **selection):
    with mapvet.open(write_files(tmp_path / "map", files)) as map:
        mosaic = ImageMosaic.of("map", list(map.raster_images()), Selection(**selection))
        with open(tmp_path / "out.tif", "wb") as out:
            write_geotiff(mosaic, out, Run().progress)
    return require_module("rasterio").open(tmp_path / "out.tif")


def test_gdal_finds_every_pixel_in_its_place(tmp_path):
    noise, right = io.BytesIO(), grey_jpeg(100, 300)
    Image.merge("RGB", [Image.effect_noise((300, 300), 50) for _ in "RGB"]).save(noise, "JPEG")
    half = placing(1, EAST, len(right), outline=[(0, -256), (512, -256), (0, 256)])
    polygons = [placing(0, WEST, noise.tell()), half]
    files = raster_tile([noise.getvalue(), right], polygons=polygons)
    with exported(tmp_path, files) as tif:
        assert (tif.crs.to_epsg(), tif.width, tif.height) == (4326, 600, 300)
        assert list(tif.bounds) == pytest.approx([x * DEGREE for x in (-512, -256, 512, 256)])
        pixels = tif.read().transpose(1, 2, 0)
    assert pixels[:, :300, :3].tobytes() == Image.open(noise).tobytes()
    assert (list(pixels[290, 310]), pixels[10, 590, 3]) == ([228, 228, 228, 255], 0)
    with exported(tmp_path, files, bbox=mapvet.Bounds(-256 * DEGREE, -1, -1e-9, 0)) as tif:
        assert (tif.read().transpose(1, 2, 0) == pixels[150:, 150:300]).all()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (b"\x08\0\x08\0\x08\x01", b"\x08\xff\xff\xff\xff\x01", "above the limit"),
        (b"\x08\0\x08\0\x08\x01", b"\x08\0\x08\0\x08\x09", "cannot be decoded"),
        (b"\xff\xd9", b"", "cut short"),
    ],
)
def test_a_bad_image_is_refused_with_its_cause(tmp_path, old, new, cause):
    with pytest.raises(mapvet.BadMapError, match=cause):
        exported(tmp_path, raster_tile([grey_jpeg().replace(old, new)], [WEST]))


def test_the_report_shows_the_images_and_tints_a_damaged_one(tmp_path):
    folder, out = (
        write_files(tmp_path, raster_tile([grey_jpeg(50), b"no"], [WEST, EAST])),
        io.StringIO(),
    )
    write_check_html(mapvet.check(folder), [folder], False, out)
    (stored,) = re.findall(r"data:image/jpeg;base64,([^\"]+)", out.getvalue())
    picture = Image.open(io.BytesIO(base64.b64decode(stored)))
    left, right = (picture.getpixel((x, picture.height // 2)) for x in (250, 750))
    assert left == pytest.approx((178, 178, 178), abs=3)
    assert right[0] > right[1] + 50
