"""The images of a raster tile come back as they were stored, and damage to them is found."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import mapvet
from mapvet.core import jpeg
from mapvet.garmin.tile.model import raster_images
from mapvet.reports.diff_text import diff_lines
from tests.builders.garmin import patched
from tests.builders.garmin_raster import grey_jpeg, placing, raster_tile
from tests.cases.garmin_rasters import EAST, IMAGES, WEST
from tests.damage import assert_engines_agree
from tests.garmin.rgn.test_decoding import in_memory
from tests.support import SAMPLES, codes, needs_samples, write_files

CORNER, SIDE = st.integers(-900, 0), st.integers(1, 900)
BOX = st.builds(lambda x, y, w, h: (x, y, x + w, y + h), CORNER, CORNER, SIDE, SIDE)


@settings(max_examples=10)
@given(st.lists(BOX, min_size=1, max_size=4), st.sampled_from([4, 256, 257]), st.integers(2, 4))
def test_images_round_trip(boxes, count, len_record):
    images = [grey_jpeg(n % 128) for n in range(count)]
    shown = list(enumerate(boxes, count - len(boxes)))
    polygons = [placing(n, box, len(images[n]), 1 + (count > 256)) for n, box in shown]
    files = raster_tile(images, polygons=polygons, len_record=len_record)
    found = raster_images(in_memory({name[2:]: data for name, data in files.items()}), "key")
    assert [(x.read(), tuple(round(s * (1 << 24) / 360) for s in x.bounds)) for x in found] == [
        (images[n], box) for n, box in shown
    ]


@pytest.mark.parametrize("options", [{}, {"progressive": True}, {"optimize": True}])
def test_a_jpeg_is_whole_only_with_all_of_its_bytes(options):
    out = io.BytesIO()
    Image.linear_gradient("L").resize((40, 24)).convert("RGB").save(out, "JPEG", **options)
    data = out.getvalue()
    assert jpeg.walk(data + b"\0")[:2] == (40, 24)
    for length in range(len(data)):
        with pytest.raises(jpeg.JpegError):
            jpeg.walk(data[:length])


def test_zeros_are_damage_unless_they_code_a_plain_area():
    plain, noisy = io.BytesIO(), io.BytesIO()
    Image.new("RGB", (512, 512), "blue").save(plain, "JPEG", optimize=True)
    assert bytes(512) in plain.getvalue()
    assert jpeg.walk(plain.getvalue()).width == 512
    Image.effect_noise((96, 96), 60).save(noisy, "JPEG")
    with pytest.raises(jpeg.JpegError, match="zeros"):
        jpeg.walk(noisy.getvalue()[:1024] + bytes(512) + noisy.getvalue()[1536:])


def test_a_raster_map_provides_images_and_gets_no_advice(tmp_path):
    report = assert_engines_agree(write_files(tmp_path, raster_tile(IMAGES, [WEST, EAST])))
    assert not report.findings
    assert any(file.provides.get("images") for file in report.files)


def test_one_wrong_record_is_one_finding_at_that_record(tmp_path):
    size = len(grey_jpeg())
    files = raster_tile([grey_jpeg()] * 3, [WEST, EAST, EAST], starts=[0, 9999, 2 * size])
    (finding,) = assert_engines_agree(write_files(tmp_path, files)).findings
    assert finding.message.startswith("Image 1 starts at offset 9,999")
    assert "more like it" not in finding.message


def test_an_index_of_no_whole_number_of_records_is_an_error(tmp_path):
    files = raster_tile(IMAGES, [WEST, EAST])
    files["t.LBL"] = patched(files["t.LBL"], 0x188, bytes([9]))
    assert codes(assert_engines_agree(write_files(tmp_path, files))) == {"LBL_IMAGE_OFFSET_INVALID"}


def test_diff_goes_by_the_pictures_and_not_their_order(tmp_path):
    def built(name, images, numbers):
        pairs = zip(numbers, (WEST, EAST), strict=True)
        polygons = [placing(n, box, len(images[n])) for n, box in pairs]
        return write_files(tmp_path / name, raster_tile(images, polygons=polygons))

    old = built("old", IMAGES, (0, 1))
    assert mapvet.diff(old, built("turned", IMAGES[::-1], (1, 0))).same
    changed = mapvet.diff(old, built("new", [IMAGES[0], grey_jpeg(7)], (0, 1)))
    assert "holds another picture at 0.00000, 0.00549" in str(list(diff_lines(changed)))


@needs_samples
@pytest.mark.parametrize(
    ("name", "found"),
    [("cartoload/red.img", set()), ("garmin/raster-huffman.GMP", {"LBL_IMAGE_OFFSET_INVALID"})],
)
def test_real_writers_place_their_images_as_expected(name, found):
    """Garmin's tile was rebuilt without its images."""
    report = mapvet.check(SAMPLES.parent / "cases/writers" / name)
    assert {code for code in codes(report) if "_IMAGE" in code} == found
